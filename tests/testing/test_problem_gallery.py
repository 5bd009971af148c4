"""Classic bugs of solvers of the other problems. `assert_solver` finds each with its defaults."""

import pytest

import exactflow as xf
from exactflow.numbers.linear import as_linear
from exactflow.testing import assert_solver, problems
from tests.testing import entries, textbook


def on_edges(algorithm):
    return lambda problem, bug: algorithm(len(problem.nodes), problem.edges, bug)


def limited(network, bug):
    arcs = [arc[:3] for arc in network.arcs]
    return textbook.split_nodes(len(network.nodes), arcs, network.graph.node_capacities, bug)


def shortest_paths(network, bug):
    count = len(network.nodes)
    arcs = [arc[:4] for arc in network.arcs]
    arcs += [
        (count, x, y, 0) if y > 0 else (x, count + 1, -y, 0) for x, y in network.supplies.items()
    ]
    number = {count: 0, count + 1: count + 1} | {node: node + 1 for node in range(count)}
    arcs = [(number[u], number[v], *rest) for u, v, *rest in arcs]
    return entries.cheapest(count + 2, arcs, float("inf"), {bug})[1]


def matrix_of(problem):
    costs, width = problem.graph.indexed.costs, len(problem.columns)
    return [list(costs[start : start + width]) for start in range(0, len(costs), width)]


def assign(problem, bug):
    costs = matrix_of(problem)
    if len(costs) > len(costs[0]):
        costs = list(zip(*costs, strict=True))
    return sum(costs[row][column] for row, column in textbook.hungarian(costs, bug))


def ship(problem, bug):
    costs, height = matrix_of(problem), len(problem.rows)
    supplies, demands = dict(problem.supplies), dict(problem.demands)
    cells = [(costs[row][column], row, column) for row in supplies for column in demands]
    if bug == "fills the cheapest cells first":
        total = 0
        for cost, row, column in sorted(cells):
            amount = min(supplies[row], demands[column])
            supplies[row], demands[column] = supplies[row] - amount, demands[column] - amount
            total += amount * cost
        return total
    arcs = [(row, height + column, supplies[row], cost) for cost, row, column in cells]
    amounts = [*supplies.values(), *(-x for x in demands.values())]
    return shortest_paths(xf.CostNetwork(arcs, amounts), bug)


def breakpoints(network, bug):
    lines = [(*arc[:2], as_linear(arc.capacity)) for arc in network.graph.exact_arcs()]
    arcs = [(tail, head, line.constant, line.slope) for tail, head, line in lines]
    return textbook.eisner_severance(len(network.nodes), arcs, bug)


SOLVERS = {
    "parametric": breakpoints,
    "assignment": assign,
    "transport": ship,
    "matching": lambda problem, bug: textbook.kuhn(problem.pairs, bug),
    "closure": lambda x, bug: textbook.picard([*x.weights.values()], x.requires, bug),
    "densest": on_edges(textbook.goldberg),
    "cut-tree": on_edges(textbook.gusfield),
    "global-cut": on_edges(textbook.stoer_wagner),
    "node-capacities": limited,
    "min-cost": shortest_paths,
}
# The problem, the bug, and the most arcs that there may be once it is shrunk.
GALLERY = [
    ("assignment", "costs in doubles", 4),
    ("assignment", "column prices never fall", 16),
    ("transport", "fills the cheapest cells first", 6),
    ("transport", "never undoes flow", 6),
    ("matching", "gives up on long paths", 25),
    ("matching", "never clears its marks", 3),
    ("closure", "10**9 as infinity", 1),
    ("closure", "takes only what pays alone", 3),
    ("densest", "only peels", 11),
    ("densest", "takes one step", 4),
    ("cut-tree", "no swap", 3),
    ("cut-tree", "never moves a node", 3),
    ("global-cut", "returns the last phase's cut", 2),
    ("global-cut", "parallel edges overwritten", 2),
    ("node-capacities", "terminals unlimited", 1),
    ("node-capacities", "limits each arc", 4),
    ("parametric", "splits only once", 8),
    ("min-cost", "never undoes flow", 6),
]


@pytest.mark.parametrize(("name", "bug", "most_arcs"), GALLERY)
def test_it_is_found_and_shrunk(name, bug, most_arcs):
    solver = SOLVERS[name]
    with pytest.raises(AssertionError) as failure:
        assert_solver(lambda problem: solver(problem, bug), problems(name))
    smallest = failure.value.network
    assert xf.check(smallest, solver(smallest, bug)).status == "refuted"
    assert xf.check(smallest, solver(smallest, None))
    assert smallest.graph.indexed.arc_count <= most_arcs


@pytest.mark.parametrize("name", SOLVERS)
def test_without_its_bugs_it_passes(name):
    assert_solver(lambda x: SOLVERS[name](x, None), problems(name, max_nodes=8), examples=25)
