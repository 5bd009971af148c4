"""The strategy for networks with costs: those of `networks`, with costs and supplies added."""

from collections.abc import Iterator
from random import Random
from typing import Any

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, DraftArc, draft_of, shipments
from exactflow.core.sampling.networks import Numbers, networks
from exactflow.core.sampling.sampler import Sampler, Scope, draw_random
from exactflow.core.solving import solve
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.network import Network
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import INF, Number
from exactflow.problems.min_cost.checking import CostInfeasible
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.problems.min_cost.solving import solve_min_cost

_LONGEST_SHIPMENT = 8
_PROBE_SUPPLY = 3
# A draft has no place for ranges or reverse costs, and less those it would pose another problem.
# So a network with wide costs, which only a user's own strategy gives, is shown as it was found.
_NO_DRAFT = Draft([], [], keywords={"wide costs": True})


def cost_networks(
    numbers: Numbers = "integer",
    *,
    negative_costs: bool = False,
    negative_cycles: bool = True,
    infeasible: bool = False,
    terminals: bool = False,
    amount: bool = False,
    lower_bounds: bool = False,
    parallel_arcs: bool = True,
    loops: bool = False,
    infinity: bool = False,
    max_nodes: int | None = None,
    max_arcs: int | None = None,
    max_capacity: object = None,
    max_cost: object = None,
) -> st.SearchStrategy[CostNetwork[int]]:
    """The graphs of `networks`, with costs that favour ties, and supplies that some flow meets.

    By default each has a cheapest flow. A network costs time linear in its size.

    Args:
        numbers: as for `networks`, for capacities and costs alike.
        negative_costs: some costs are negative, and so are some cycles.
        negative_cycles: if False, the negative costs close no cycle.
        infeasible: in some networks the supplies, which add up to zero, cannot be met.
        terminals: instead of supplies, the source is 0 and the sink n - 1.
        amount: the only supplies send an amount from 0 to n - 1, which in some networks is more
            than can be sent.
        lower_bounds: some arcs have one. With `terminals`, some networks are then infeasible.
        parallel_arcs: two arcs may have the same tail and head. Opposite arcs always may.
        loops: an arc may end where it starts.
        infinity: some capacities are infinite. With `negative_costs` or `terminals`, some
            networks are then unbounded.
        max_nodes: as for `networks`.
        max_arcs: as for `networks`.
        max_capacity: no finite capacity is larger.
        max_cost: no cost is further from zero.

    Returns:
        A Hypothesis strategy, for `@given` or `assert_solver`.

    Raises:
        InputError: there is no such kind of number, or a limit is too low.

    >>> from hypothesis import find
    >>> find(cost_networks(max_nodes=2), lambda network: len(network.supplies) > 0)
    <CostNetwork: 2 nodes, 1 arc>
    """
    without_costs = networks(
        numbers,
        lower_bounds=lower_bounds,
        parallel_arcs=parallel_arcs,
        loops=loops,
        infinity=infinity,
        max_nodes=max_nodes,
        max_arcs=max_arcs,
        max_capacity=max_capacity,
    )
    scope = Scope(numbers, max_cost=max_cost)
    scope.require_sound()
    if terminals and (infeasible or amount):
        raise InputError("a network with terminals has no supplies that could be infeasible")

    @st.composite
    def cost_network(draw: st.DrawFn) -> CostNetwork:
        network, random = draw(without_costs), draw_random(draw)
        graph = network.graph
        sizes = scope.sizes(draw, random, len(graph.nodes), max_cost)
        share_negative = random.choice([0, 0.1, 0.5]) if negative_costs and negative_cycles else 0
        costs = [_signed(random, random.choice(sizes), share_negative) for _ in network.arcs]
        if negative_costs and not negative_cycles:
            costs = _tilted(costs, graph, random.choices(sizes, k=len(graph.nodes)), max_cost)
        rows = [(*x[:3], cost, x.lower) for x, cost in zip(graph.exact_arcs(), costs, strict=True)]
        last = len(graph.nodes) - 1
        if terminals:
            return CostNetwork(rows, source=0, sink=last, nodes=graph.nodes)
        if amount:
            sent = _random_amount(random, network, max_capacity)
            return CostNetwork(rows, {0: sent, last: -sent}, nodes=graph.nodes)
        supplies = graph.indexed.net_outflows(_random_flow(random, graph))
        if infeasible and random.random() < 1 / 2:
            sender, taker = random.sample(range(len(supplies)), 2)
            extra = random.choice([1, *supplies])
            supplies[sender], supplies[taker] = supplies[sender] + extra, supplies[taker] - extra
        return CostNetwork(rows, supplies, nodes=graph.nodes)

    return cost_network()


def _tilted(costs: list[Real], graph: Graph, prices: list[Real], limit: object) -> list[Real]:
    """No cost is below the fall in price along its arc, and round a cycle those add up to zero."""
    arcs = zip(costs, graph.indexed.tails, graph.indexed.heads, strict=True)
    tilted = [cost + prices[tail] - prices[head] for cost, tail, head in arcs]
    return tilted if limit is None else [min(cost, to_real(limit)) for cost in tilted]


def _random_amount(random: Random, network: Network, limit: object) -> Number:
    """All that can be sent, or a part, or just too much. Never nothing."""
    most = solve(network).certificate.objective
    most = 1 if most is None or most is INF else most
    capacities = [x for x in network.graph.indexed.upper if x is not INF and x < most]
    sent = random.choice([most, most, most - 1, most + 1, 1, random.choice(capacities or [most])])
    sent = sent if limit is None else min(sent, to_real(limit))
    return sent if sent > 0 else 1


def _signed(random: Random, size: Real, share_negative: float) -> Real:
    return -size if random.random() < share_negative else size


def _random_flow(random: Random, graph: Graph) -> list[Number]:
    """Within the bounds, and along walks, so that its supplies have several ways to be met."""
    indexed = graph.indexed
    flow = list(indexed.lower)
    leaving: dict[int, list[int]] = {}
    for arc, tail in enumerate(indexed.tails):
        leaving.setdefault(tail, []).append(arc)
    is_from_source = random.random() < 1 / 2
    for _ in range(random.choice([1, 2, 4, indexed.node_count]) if leaving else 0):
        node = 0 if is_from_source else random.choice(list(leaving))
        walk: dict[int, Number] = {}  # The residual capacity of each of its arcs.
        for _ in range(random.choice([_LONGEST_SHIPMENT, indexed.node_count])):
            onward = [
                x for x in leaving.get(node, ()) if flow[x] != indexed.upper[x] and x not in walk
            ]
            if onward:
                arc = random.choice(onward)
                upper, node = indexed.upper[arc], indexed.heads[arc]
                walk[arc] = INF if upper is INF else upper - flow[arc]
        most = min((x for x in walk.values() if x is not INF), default=1)
        amount = random.choice([most, most, min(most, 1)])
        for arc in walk:
            flow[arc] = flow[arc] + amount
    return flow


def _sends_an_amount(network: CostNetwork) -> bool:
    supplies = network.graph.indexed.supplies
    first, *inner, last = supplies if len(supplies) > 1 else (0, 0)
    return bool(first > 0 and first + last == 0 and all(x == 0 for x in inner))


def _draft_of(network: CostNetwork) -> Draft:
    """The arcs carry a cheapest flow, so that the supplies can still be met when one goes."""
    draft, graph = draft_of(network), network.graph
    if "wide costs" in graph.extras:
        return _NO_DRAFT
    links = shipments(zip(graph.nodes, graph.indexed.supplies, strict=True))
    if graph.sources or _sends_an_amount(network):
        return draft._replace(arcs=draft.arcs + links)
    claim = solve_min_cost(network).certificate
    if isinstance(claim, CostInfeasible):
        return draft._replace(arcs=draft.arcs + links)
    arcs = [x._replace(carried=y) for x, y in zip(draft.arcs, claim.flow, strict=True)]
    return draft._replace(arcs=arcs)


def _made(draft: Draft) -> CostNetwork:
    if draft.keywords == _NO_DRAFT.keywords:
        raise InputError("a network with ranges of supply, edges or forbidden arcs has no draft")
    rows = [(x.tail, x.head, x.capacity, x.cost, x.lower) for x in draft.arcs if x.is_arc]
    source, sink = [*draft.sources] or None, [*draft.sinks] or None
    return CostNetwork(rows, draft.supplies, source=source, sink=sink, nodes=draft.nodes)


def _less_to_send(draft: Draft) -> Iterator[Draft]:
    """An arc goes, and with it as much of the amount as it could carry."""
    links = [arc for arc in draft.arcs if not arc.is_arc]
    for position, arc in enumerate(draft.arcs if len(links) == 1 else ()):
        if arc.is_arc and arc.capacity is not INF and arc.capacity < links[0].carried:
            others = [x for at, x in enumerate(draft.arcs) if x.is_arc and at != position]
            less = links[0]._replace(carried=links[0].carried - arc.capacity)
            yield draft._replace(arcs=[*others, less])


def _traits(network: CostNetwork) -> set[str]:
    has = {
        "no cheapest flow": solve_min_cost(network).status != "optimal",
        "other supplies than an amount": not _sends_an_amount(network),
        "negative_cycles": _has_negative_cycle(network),
    }
    return {trait for trait in has if has[trait]}


def _has_negative_cycle(network: CostNetwork) -> bool:
    """Whatever the capacities, since a search for shortest paths may not look at them."""
    arcs = draft_of(network).arcs
    if all(arc.cost >= 0 for arc in arcs):
        return False
    circulation = solve_min_cost(CostNetwork([(x.tail, x.head, 1, x.cost) for x in arcs]))
    return circulation.certificate.objective != 0


def _both_ways(network: CostNetwork) -> CostNetwork:
    draft = _draft_of(network)
    back = [DraftArc(x.head, x.tail, x.capacity, cost=x.cost) for x in draft.arcs if x.is_arc]
    return _made(draft._replace(arcs=draft.arcs + back))


def _probe(
    capacity: Real, cost: Real, *, terminals: bool = False, amount: bool = False, **_: Any
) -> CostNetwork:
    if terminals:
        return CostNetwork([(0, 1, capacity, cost)], source=0, sink=1)
    supply = (capacity or 1) if amount else min(_PROBE_SUPPLY, capacity)
    return CostNetwork([(0, 1, capacity, cost)], [supply, -supply])


SAMPLER = Sampler(
    lambda scope, **features: cost_networks(**scope._asdict(), **features),
    _made,
    _probe,
    features=(
        *("negative_costs", "negative_cycles", "infeasible", "terminals", "amount"),
        *("lower_bounds", "loops", "infinity"),
    ),
    draft_of=_draft_of,
    traits=_traits,
    steps=[_less_to_send],
    layouts={"n m": {"terminals": True}, "n m s t": {"terminals": True}, "n m F": {"amount": True}},
    format="dimacs",
    suffix=".min",
    both_ways=_both_ways,
    short_form="cost_networks",
)
