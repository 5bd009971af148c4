"""The proved functions for minimum cost. The oracle works in whole numbers, by enumeration.

The checker gets the same problem with its amounts and its costs each in a unit of their own.
"""

from dataclasses import dataclass, fields
from functools import partial
from importlib import import_module
from itertools import product

from exactflow.checkers.adapter.deciding import accepts
from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.kinds import INF
from exactflow.proved import flows
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import SIZES, in_columns
from tests.forgeries.running import Case, Kind

_NODES = range(3)
_MOST_NEEDED = 9  # If any flow is feasible, then so is one with no more than this on any arc.


@dataclass
class Cheapest:
    flow: list
    price: list
    total: int


@dataclass
class CheapestMaximum(Cheapest):
    inside: tuple
    value: int


@dataclass
class Obstacle:
    inside: tuple
    side: bool


@dataclass
class EverCheaper:
    flow: list
    path: list
    path_arcs: list


FUNCTIONS = {
    Cheapest: flows.is_min_cost,
    CheapestMaximum: flows.is_cheapest_max_flow,
    Obstacle: flows.is_infeasible,
    EverCheaper: flows.is_cost_unbounded,
}


@dataclass
class Problem:
    arcs: list  # (tail, head, lower, upper or None)
    cost: list
    supply: list
    roles: str  # For each node: s, t or a dot.

    def outflows(self, flow):
        outflow = [0 for _ in _NODES]
        for (tail, head, _, _), amount in zip(self.arcs, flow, strict=True):
            outflow[tail] += amount
            outflow[head] -= amount
        return outflow

    def is_feasible(self, flow):
        if len(flow) != len(self.arcs):
            return False
        for (_, _, lower, upper), amount in zip(self.arcs, flow, strict=True):
            if amount < lower or (upper is not None and amount > upper):
                return False
        nodes = zip(self.roles, self.outflows(flow), self.supply, strict=True)
        return all(role != "." or sent == supply for role, sent, supply in nodes)

    def value(self, flow):
        return sum(
            x for role, x in zip(self.roles, self.outflows(flow), strict=True) if role == "s"
        )

    def total(self, flow):
        return sum(cost * amount for cost, amount in zip(self.cost, flow, strict=True))

    def feasible_flows(self):
        ranges = [
            range(low, (_MOST_NEEDED if up is None else up) + 1) for _, _, low, up in self.arcs
        ]
        return [list(flow) for flow in product(*ranges) if self.is_feasible(flow)]

    def neighbours(self, flow, step=1):
        """If any flow is better, then so is one that differs by a unit round a cycle or a path."""
        near = product(*((amount - step, amount, amount + step) for amount in flow))
        return [other for other in near if self.is_feasible(other)]

    def is_beaten(self, flow, step=1):
        rivals = (x for x in self.neighbours(flow, step) if self.value(x) == self.value(flow))
        return any(self.total(other) < self.total(flow) for other in rivals)


def is_true(problem, feasible, claim):
    if isinstance(claim, Obstacle):
        return not feasible
    if not problem.is_feasible(claim.flow):
        return False
    if isinstance(claim, EverCheaper):
        return problem.is_beaten(claim.flow, step=10**6)
    if isinstance(claim, CheapestMaximum):
        most = max(map(problem.value, problem.neighbours(claim.flow)))
        if not claim.value == problem.value(claim.flow) == most:
            return False
    return claim.total == problem.total(claim.flow) and not problem.is_beaten(claim.flow)


def random_problem(chance):
    arcs = []
    for position in range(chance.randint(2, 4)):
        lower, is_infinite = int(chance.random() < 0.2), position < 2 and chance.random() < 0.5
        upper = None if is_infinite else chance.randint(lower, 2)
        arcs.append((*chance.choices(_NODES, k=2), lower, upper))
    supply = chance.choice([[0, 0, 0]] * 4 + [[1, 0, -1], [1, -1, 0], [1, 0, 0], [0, -1, 0]])
    roles = chance.choice(["...", "...", "s.t", "s.t", "sst", "stt"])
    return Problem(arcs, [chance.randint(-2, 3) for _ in arcs], supply, roles)


def prices_for(problem, flow):
    """Bellman and Ford's distances in the residual graph, with like terminals joined."""
    steps = [
        (u, v, 0) for u, v in product(_NODES, _NODES) if problem.roles[u] == problem.roles[v] != "."
    ]
    for (tail, head, lower, upper), cost, amount in zip(
        problem.arcs, problem.cost, flow, strict=True
    ):
        steps += [(tail, head, cost)] * (amount != upper) + [(head, tail, -cost)] * (
            amount != lower
        )
    price = [0 for _ in _NODES]
    for start, end, cost in steps * len(_NODES):
        price[end] = min(price[end], price[start] + cost)
    return price


def proposals(problem, feasible, chance):
    """Witnesses that are well made, and among which is a sound one of each status that holds."""
    sets = list(product([True, False], repeat=len(_NODES)))
    if not feasible:
        return [Obstacle(inside, side) for inside in sets for side in (True, False)]
    best = min(feasible, key=lambda flow: (-problem.value(flow), problem.total(flow)))
    found = [Obstacle(chance.choice(sets), chance.random() < 0.5)]
    for flow in (best, chance.choice(feasible)):
        parts = flow, prices_for(problem, flow), problem.total(flow)
        found += [Cheapest(*parts)] * 2
        if "s" in problem.roles:
            cuts = [inside for inside in sets if inside[0] and not inside[2]]
            found += [CheapestMaximum(*parts, inside, problem.value(flow)) for inside in cuts]
    for walk in ([0], [1], [0, 1]):
        path = [problem.arcs[walk[0]][0], *(problem.arcs[arc][1] for arc in walk)]
        found.append(EverCheaper(best, path, walk))
    return found


def checker_for(problem, amount_unit, cost_unit, *, is_compiled):
    tails, heads, lower, upper = zip(*problem.arcs, strict=True)
    bounds = ([INF if x is None else x * amount_unit for x in column] for column in (lower, upper))
    terminals = ([node for node in _NODES if problem.roles[node] == role] for role in "st")
    indexed = IndexedNetwork(len(_NODES), tails, heads, *bounds, *terminals)
    if is_compiled:
        import_module("numba")  # Columns are checked compiled once it is loaded.
        indexed = in_columns(indexed)
    supply, cost = [x * amount_unit for x in problem.supply], [x * cost_unit for x in problem.cost]
    units = {
        "flow": amount_unit,
        "value": amount_unit,
        "price": cost_unit,
        "total": amount_unit * cost_unit,
    }

    def is_accepted(claim):
        parts = {field.name: getattr(claim, field.name) for field in fields(claim)}
        for name in parts.keys() & units.keys():
            part, unit = parts[name], units[name]
            parts[name] = part * unit if isinstance(part, int) else [x * unit for x in part]
        costs = {} if isinstance(claim, Obstacle) else {"cost": cost}
        return accepts(FUNCTIONS[type(claim)], indexed, supply=supply, **costs, **parts)

    return is_accepted


def case(numbers, chance):
    problem = random_problem(chance)
    feasible, units = problem.feasible_flows(), chance.choices(SIZES[numbers], k=2)
    seeds, mutator = proposals(problem, feasible, chance), Mutator(chance, _NODES, [1, 1, 2])
    is_accepted = checker_for(problem, *units, is_compiled=numbers == "64-bit")
    truth = partial(is_true, problem, feasible)
    sound = [seed for seed in seeds if type(seed) is Cheapest and truth(seed)]
    unused = list(seeds)

    def forge():
        return unused.pop() if unused else mutator.forged(chance.choice(seeds))

    return Case((problem, units), sound, forge, is_accepted, truth)


KINDS = [
    Kind(f"minimum cost, {numbers}", share, partial(case, numbers))
    for numbers, share in [("integer", 22), ("rational", 6), ("algebraic", 4), ("64-bit", 3)]
]
