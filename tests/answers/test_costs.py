"""Other solvers' answers about minimum cost."""

import io
import itertools
import json
import math
import random
from fractions import Fraction
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import exactflow as xf
from exactflow.problems.min_cost.judging import improving_cycle

ARCS = [(1, 2, 3, 1), (1, 3, 3, 3), (2, 3, 2, 1), (2, 4, 2, 4), (3, 4, 3, 1)]
NET = xf.CostNetwork(ARCS, {1: 4, 4: -4})
BETWEEN = xf.CostNetwork(ARCS, source=1, sink=4)
WITHOUT_COSTS = xf.Network([arc[:3] for arc in BETWEEN.arcs], BETWEEN.sources, BETWEEN.sinks)
RIGHT = SimpleNamespace(cost=15, flow=[3, 1, 2, 1, 3], prices={1: 0, 2: 1, 3: 3, 4: 5})
WRONG = {"cost": 14, "flow": [2, 2, 0, 2, 2], "prices": {1: 0, 2: 1, 3: 3, 4: 6}}
PARALLEL = xf.CostNetwork([("a", "b", 2, 5), ("a", "b", 2, 1)], {"a": 2, "b": -2})
SHORT = xf.CostNetwork([("a", "b", 1, 1)], {"a": 2, "b": -2})
ENDLESS = xf.CostNetwork([("a", "b", "inf", 9), ("a", "b", "inf", 1), ("b", "a", "inf", -2)])


def rows(answer):
    return [(*arc[:2], amount) for arc, amount in zip(ARCS, answer.flow, strict=True)]


def nested(answer):
    flow = {node: {} for node in NET.nodes}
    for tail, head, amount in rows(answer):
        flow[tail][head] = amount
    return flow


def lines(template, entries):
    return "".join(template.format(*entry) + "\n" for entry in entries)


def graph(answer):
    result = nx.DiGraph(flow_cost=answer.cost)
    result.add_nodes_from((node, {"potential": x}) for node, x in answer.prices.items())
    result.add_edges_from((u, v, {"flow": x, "cost": 1}) for u, v, x in rows(answer))
    return result


# Each spelling, and the parts that it holds.
SPELLINGS = [
    ("cost", lambda x: x.cost),
    ("cost", lambda x: f"{x.cost}\n"),
    ("cost", lambda x: f"Minimum cost: {x.cost}\nTime: 0.1 s\n"),
    ("cost", lambda x: f"Case #1: {x.cost}\n"),
    ("cost", lambda x: {"objective": x.cost, "status": "OPTIMAL"}),
    ("flow", lambda x: np.array(x.flow)),
    ("flow", nested),
    ("flow", lambda x: pd.DataFrame(rows(x), columns=["from", "to", "flow"])),
    ("cost flow", lambda x: (x.cost, nested(x))),
    ("cost flow", lambda x: (x.flow, x.cost)),
    ("cost flow", lambda x: {"flowCost": x.cost, "flowDict": nested(x)}),
    ("cost flow", lambda x: f"c by hand\ns {x.cost}\n" + lines("f {} {} {}", rows(x))),
    ("cost flow", lambda x: "s 15\n" + lines("f {} {} {}", rows(x)) + f"cost {x.cost}\n"),
    ("cost flow", lambda x: f"Cost: {x.cost}\nfrom,to,flow\n" + lines("{},{},{}", rows(x))),
    ("cost flow", lambda x: f"total cost = {x.cost}\n" + lines("{} -> {}: {}", rows(x))),
    ("cost prices", lambda x: f"s {x.cost}\n" + lines("p {} {}", x.prices.items())),
    ("prices", lambda x: f"potentials: {list(x.prices.values())}\n"),
    ("cost flow prices", lambda x: x),
    ("cost flow prices", lambda x: (x.cost, x.flow, x.prices)),
    ("cost flow prices", lambda x: (x.cost, x.flow, pd.Series(x.prices)[::-1])),
    ("cost flow prices", lambda x: json.dumps(vars(x))),
    ("cost flow prices", graph),
]


def judged(network, answer, **options):
    return xf.check(network, io.StringIO(answer) if isinstance(answer, str) else answer, **options)


@pytest.mark.parametrize(("parts", "spell"), SPELLINGS)
def test_every_part_of_every_spelling_is_judged(parts, spell):
    verdict = judged(NET, spell(RIGHT))
    assert (verdict.status, verdict.optimum) == ("certified", 15)
    assert [part for part in verdict.judged if part != "status"] == parts.split()
    for part in parts.split():
        lie = SimpleNamespace(**vars(RIGHT) | {part: WRONG[part]})
        assert judged(NET, spell(lie)).status == "refuted"


def test_a_dear_flow_is_shown_its_cycle():
    verdict = xf.check(NET, flow=WRONG["flow"])
    assert verdict.reason == (
        "the flow of cost 18 is not cheapest: sending 1 round the cycle 2 -> 3 -> 4 -> 2 saves 2; "
        "the true minimum cost is 15"
    )
    assert sorted(verdict.scene.path_arcs) == [2, 3, 4]


def test_a_missed_supply_is_named():
    reason = xf.check(NET, flow=[2, 1, 2, 0, 3]).reason
    assert "node 1, whose supply is 4, takes in 0 but lets out 3: off by 1" in reason


def random_network(draw, **terminals):
    arcs = [
        (*draw.choices(range(4), k=2), draw.randint(0, 2), draw.randint(-3, 4)) for _ in "12345"
    ]
    supplies = None if terminals else draw.choice([[1, 0, 0, -1], [0] * 4])
    return xf.CostNetwork(arcs, supplies, nodes=range(4), **terminals)


def measured(net, flow):
    """By definition: None if it is infeasible, and else (minus its value, its cost)."""
    sent = [0] * 4
    for arc, amount in zip(net.arcs, flow, strict=True):
        sent[arc.tail] += amount
        sent[arc.head] -= amount
    if any(sent[x] != net.supplies.get(x, 0) for x in {0, 1, 2, 3} - {*net.sources, *net.sinks}):
        return None
    cost = sum(arc.cost * amount for arc, amount in zip(net.arcs, flow, strict=True))
    return -sum(sent[x] for x in net.sources), cost


@pytest.mark.parametrize("terminals", [{}, {"source": 0, "sink": 3}, {"source": [0, 1], "sink": 3}])
def test_verdicts_and_cycles_agree_with_enumeration(terminals):
    draw, cycles = random.Random(2), 0
    for _ in range(25):
        net = random_network(draw, **terminals)
        flows = list(itertools.product(*(range(arc.capacity + 1) for arc in net.arcs)))
        feasible = {flow: x for flow in flows if (x := measured(net, flow)) is not None}
        best = min(feasible.values(), default=None)
        for flow in [*list(feasible)[-6:], draw.choice(flows)]:
            assert bool(xf.check(net, flow=flow)) == (flow in feasible and feasible[flow] == best)
            if flow in feasible and feasible[flow] > best and feasible[flow][0] == best[0]:
                cycle = improving_cycle(net.graph.indexed, flow, xf.solve_min_cost(net).flow)
                better = list(flow)
                for step in cycle.steps:
                    better[step.arc] += cycle.amount if step.is_forward else -cycle.amount
                saved = cycle.amount * cycle.saving
                assert saved > 0
                assert feasible[tuple(better)] == (best[0], feasible[flow][1] - saved)
                cycles += 1
    assert cycles > 5


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ({("a", "b"): 2}, "certified"),
        ("s 2\nf a b 2\n", "certified"),
        ("s 10\nf a b 2\n", "refuted"),
        ("f a b 2\nf a b 0\n", "refuted"),
        ({"a": {"b": {0: 2, 1: 0}}}, "refuted"),
        ("from,to,flow,cost\na,b,2,1\n", "certified"),
        ("from,to,flow,cost\na,b,2,2\n", "certified"),
        ("from,to,flow,cost\na,b,2,5\n", "refuted"),
        ("from,to,flow,cost\na,b,2,10\n", "refuted"),
        ("from,to,flow,cost\na,b,2,3\n", "refuted"),
        ("from,to,flow,unit cost\na,b,2,2\n", "refuted"),
        ("from,to,flow,total cost\na,b,2,1\n", "refuted"),
        ("from,to,flow,cost\na,b,0,7\na,b,2,1\n", "refuted"),
        ("Arc Flow / Capacity Cost\na -> b 0 / 2 0\na -> b 2 / 2 2\n", "certified"),
    ],
)
def test_parallel_arcs_and_the_costs_beside_flows(answer, status):
    assert judged(PARALLEL, answer).status == status


@pytest.mark.parametrize(
    ("network", "answer", "status"),
    [
        (SHORT, {"status": "infeasible"}, "certified"),
        (SHORT, {"obstacle": ["a"]}, "certified"),
        (SHORT, math.inf, "certified"),
        (SHORT, {"obstacle": []}, "refuted"),
        (SHORT, {"status": "infeasible", "cost": 0}, "refuted"),
        (SHORT, [1], "refuted"),
        (NET, "infeasible\n", "refuted"),
        (NET, -math.inf, "refuted"),
        (NET, {"cost": 15, "objective": 16}, "refuted"),
        (NET, {"prices": {1: 0, 2: 1, 3: 3}}, "refuted"),
        (NET, {"prices": RIGHT.prices | {9: 0}}, "refuted"),
        (ENDLESS, "s unbounded\n", "certified"),
        (ENDLESS, {"cost": -math.inf, "cycle": ["a", "b"]}, "certified"),
        (ENDLESS, {"cycle_arcs": [2, 1]}, "certified"),
        (ENDLESS, {"cycle_arcs": [2, 0]}, "refuted"),
        (ENDLESS, {"cycle": []}, "refuted"),
        (ENDLESS, {"status": "unbounded", "flow": [1, 0, 0]}, "refuted"),
        (ENDLESS, {"status": "unbounded", "path": ["a", "b"]}, "refuted"),
        (ENDLESS, 0, "refuted"),
        (ENDLESS.between("a", "b"), {"value": math.inf, "path": ["a", "b"]}, "certified"),
        (ENDLESS.between("a", "b"), {"cost": -math.inf}, "refuted"),
        (BETWEEN, (5, 21), "certified"),
        (BETWEEN, "5 21\n", "certified"),
        (BETWEEN, "5\n21\n", "certified"),
        (BETWEEN, "Max flow: 5\nMin cost: 21\nSource side: 1 2 3\n", "certified"),
        (BETWEEN, "Max flow: 5\nMin cost: 21\nSource side: 1\n", "refuted"),
        (BETWEEN, (4, 21), "refuted"),
        (BETWEEN, (5, 20), "refuted"),
        (BETWEEN, RIGHT.flow, "refuted"),
    ],
)
def test_other_outcomes_and_terminals(network, answer, status):
    assert judged(network, answer).status == status


@pytest.mark.parametrize(
    ("network", "answer", "convention"),
    [
        (NET, {"prices": [0, -1, -3, -5]}, "negated-prices"),
        (xf.CostNetwork([(1, 0, 2, 3)], {1: 1, 0: -1}), {"prices": [3, 0]}, "prices-by-number"),
        (BETWEEN, (21, 5), "cost-value"),
    ],
)
def test_another_convention_is_only_hinted_at(network, answer, convention):
    verdict = xf.check(network, answer)
    assert (verdict.status, f"--assume {convention}" in str(verdict)) == ("refuted", True)
    assert xf.check(network, answer, assume=convention)


@pytest.mark.parametrize(
    ("network", "answer", "message"),
    [
        (NET, {"cost": 15, "max_flow": 4}, "no source or sink"),
        (NET, {"cost": 15, "reduced_costs": [0]}, "'reduced_costs' is unknown"),
        (NET, "from,to,flow,price\n1,2,3,9\n", "'price' cannot be judged"),
        (NET, {"prices": [0, 1]}, "2 prices do not fit 4 nodes"),
        (NET, xf.solve(WITHOUT_COSTS), "the problem is min-cost"),
        (WITHOUT_COSTS, {"value": 5, "cost": 21}, "--mincost"),
        (WITHOUT_COSTS, xf.solve_min_cost(BETWEEN), "no costs"),
    ],
)
def test_what_cannot_be_judged_is_refused_by_name(network, answer, message):
    with pytest.raises(xf.InputError, match=message):
        judged(network, answer)


def test_a_keyword_of_another_problem_is_refused():
    with pytest.raises(xf.InputError, match=r"the cost: .*--mincost"):
        xf.check(WITHOUT_COSTS, cost=21)


def test_terminals_come_from_the_caller_or_from_our_own_solution():
    net = xf.CostNetwork(ARCS)
    assert xf.check(net, cost=21, source=1, sink=4)
    assert not xf.check(net, cost=21)
    solution = xf.solve_min_cost(net, source=1, sink=4)
    assert "from {1} to {4}" in xf.check(net, solution).reason
    assert not xf.check(net, solution, source=1, sink=3)
    assert xf.check_with_z3(net, solution)


def test_a_tolerance_covers_the_cost_and_never_certifies():
    net = xf.CostNetwork([("a", "b", 5, 0.1)], {"a": 3, "b": -3})
    assert xf.check(net, cost=0.1 * 3, tolerance=1e-9).status == "within-tolerance"
    assert xf.check(net, cost=0.4, tolerance=1e-9).status == "refuted"
    dear = xf.CostNetwork([("a", "b", 5, 10**6)], {"a": 3, "b": -3})
    assert xf.check(dear, flow=[3.0001], tolerance=0.001).status == "refuted"


def test_networkx_and_or_tools():
    multigraph = nx.MultiDiGraph()
    multigraph.add_nodes_from([("a", {"demand": -2}), ("b", {"demand": 2})])
    multigraph.add_edges_from(("a", "b", {"capacity": 2, "weight": x}) for x in (5, 1))
    assert xf.check(PARALLEL, nx.network_simplex(multigraph), z3=True)

    solver = pytest.importorskip("ortools.graph.python.min_cost_flow").SimpleMinCostFlow()
    for arc in ARCS:
        solver.add_arc_with_capacity_and_unit_cost(*arc)
    solver.set_node_supply(1, 4)
    solver.set_node_supply(4, -4)
    with pytest.raises(xf.InputError, match="optimal_cost"):
        xf.check(NET, solver)
    solver.solve()
    assert xf.check(NET, (solver.optimal_cost(), solver.flows(np.arange(5)))).judged == (
        "cost",
        "flow",
    )


def test_batches(tmp_path):
    (table := tmp_path / "net.csv").write_text("from,to,capacity,cost\na,b,5,1/3\n")
    reading = {"source": "a", "sink": "b"}
    xf.write(xf.solve_min_cost(xf.read(table, cost=True, **reading)), tmp_path / "cost.json")
    xf.write(xf.solve(xf.read(table, **reading)), tmp_path / "max.json")
    pairs = [(table, tmp_path / name) for name in ("cost.json", "max.json", "cost.json")]
    assert all(xf.check_many(pairs, **reading))
    outcomes = xf.check_many([(NET, 15), (NET, Fraction(1, 2))])
    assert [(x.verdict, x.value) for x in outcomes] == [("certified", "15"), ("refuted", "15")]
    assert [x.value for x in xf.solve_many([NET, SHORT])] == ["15", None]


def test_an_answer_to_a_network_without_nodes():
    empty = xf.CostNetwork([])
    assert xf.check(empty, io.StringIO("p min 0 0\ns 0"))
    assert not xf.check(empty, io.StringIO("p min 1 0\ns 0"))
    assert not xf.check(empty, flow=np.ones((2, 2)))
