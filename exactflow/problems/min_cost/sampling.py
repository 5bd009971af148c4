"""The strategy for networks with costs: those of `networks`, with costs and supplies added."""

from collections.abc import Sequence
from random import Random

from hypothesis import strategies as st

from exactflow.core.sampling.families import KINDS, Width, random_palette
from exactflow.core.sampling.networks import SEEDS, draw_sizes, networks
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import INF, Number
from exactflow.problems.min_cost.problem import CostNetwork

_LONGEST_SHIPMENT = 8


def cost_networks(
    numbers: str | st.SearchStrategy[object] = "integer",
    *,
    negative_costs: bool = False,
    infeasible: bool = False,
    terminals: bool = False,
    lower_bounds: bool = False,
    parallel_arcs: bool = True,
    loops: bool = False,
    infinity: bool = False,
    max_nodes: int | None = None,
    max_arcs: int | None = None,
    max_capacity: object = None,
    max_cost: object = None,
) -> st.SearchStrategy[CostNetwork]:
    """The graphs of `networks`, with costs that favour ties, and supplies that some flow meets.

    By default each has a cheapest flow. A network costs time linear in its size.

    Args:
        numbers: as for `networks`, for capacities and costs alike.
        negative_costs: some costs are negative, and so are some cycles.
        infeasible: in some networks the supplies, which add up to zero, cannot be met.
        terminals: instead of supplies, the source is 0 and the sink n - 1.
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
    ceilings = [] if max_cost is None else [to_real(max_cost)]
    if any(ceiling < 0 for ceiling in ceilings):
        raise InputError("the largest cost cannot be negative")
    if infeasible and terminals:
        raise InputError("a network with terminals has no supplies that could be infeasible")

    @st.composite
    def cost_network(draw: st.DrawFn) -> CostNetwork:
        graph, random = draw(without_costs).graph, Random(draw(SEEDS))
        sizes = [min([size, *ceilings]) for size in _draw_costs(draw, random, numbers, graph)]
        share_negative = random.choice([0, 0.1, 0.5]) if negative_costs else 0
        rows = [
            (*arc[:3], _signed(random, random.choice(sizes), share_negative), arc.lower)
            for arc in graph.exact_arcs()
        ]
        if terminals:
            return CostNetwork(rows, source=0, sink=len(graph.nodes) - 1, nodes=graph.nodes)
        supplies = graph.indexed.net_outflows(_random_flow(random, graph))
        if infeasible and random.random() < 1 / 2:
            sender, taker = random.sample(range(len(supplies)), 2)
            extra = random.choice([1, *supplies])
            supplies[sender], supplies[taker] = supplies[sender] + extra, supplies[taker] - extra
        return CostNetwork(rows, supplies, nodes=graph.nodes)

    return cost_network()


def _draw_costs(
    draw: st.DrawFn, random: Random, numbers: str | st.SearchStrategy[object], graph: Graph
) -> Sequence[Real]:
    if not isinstance(numbers, str):
        return draw_sizes(draw, numbers)
    sizes = random_palette(random, KINDS[numbers], len(graph.nodes))[Width.ANY]
    return [*sizes, *[0] * random.choice([0, 0, 1, len(sizes)])]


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
