"""The strategy for whole networks.

A draw costs Hypothesis as much as a small solve, so a network comes from one seed. A seed does not
shrink. So Hypothesis also draws one string of bytes, the shrink parameters. At nearly every value a
parameter does nothing, but at its lowest it simplifies its part of the network.
"""

from collections.abc import Sequence
from enum import IntEnum
from random import Random
from typing import Literal, NamedTuple, TypeAlias

from hypothesis import strategies as st

from exactflow.core.sampling.families import (
    FAMILIES,
    KINDS,
    SINK,
    SOURCE,
    Families,
    Palette,
    Shape,
    Width,
    palette_of,
    random_palette,
    random_shape,
)
from exactflow.errors import InputError
from exactflow.model.arcs import Arc
from exactflow.model.network import Network
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear
from exactflow.support.wording import unknown_choice

# Further arcs share parameters. With more, one would nearly always be low, and cut a long path.
_MOST_ARC_PARAMETERS = 160
DEFAULT_NODES = 40
ARCS_PER_NODE = 4
SEEDS = st.integers(0, 2**32)
_NOW_AND_THEN = 1 / 4
NumberKind: TypeAlias = Literal["small-integer", "integer", "decimal", "rational", "algebraic"]
Numbers: TypeAlias = NumberKind | st.SearchStrategy[object]


class _Simplified(IntEnum):
    """The low values of an arc's shrink parameter."""

    DELETED = 0
    CONTRACTED = 1
    UNIT = 2  # Plain, and with the simplest capacity.
    PLAIN = 3  # Directed, with a finite and constant capacity, and no lower bound.


class _ShrinkParameters(NamedTuple):
    capacity_bits: int  # No capacity is above 2 to this power.
    isolated_nodes: int  # At most this many nodes are kept that no arc touches.
    terminals: int  # Its lowest bits ask for a second source and a second sink.
    arcs: Sequence[int]


class _Features(NamedTuple):
    """The options of `networks` that allow an arc to be more than plain."""

    lower_bounds: bool = False
    infinity: bool = False
    undirected: bool = False
    parametric: bool = False


_PLAIN = _Features()


class _Bounds(NamedTuple):
    """The sizes that one arc may use, and the features that it has."""

    capacity: Real
    lower: Real
    at_one: Real  # The capacity at λ = 1.
    features: _Features


def networks(
    numbers: Numbers = "integer",
    *,
    lower_bounds: bool = False,
    parallel_arcs: bool = True,
    loops: bool = False,
    infinity: bool = False,
    undirected: bool = False,
    several_terminals: bool = False,
    parametric: bool = False,
    max_nodes: int | None = None,
    max_arcs: int | None = None,
    max_capacity: object = None,
) -> st.SearchStrategy[Network[int]]:
    """Networks on the nodes 0 to n - 1, from the source 0 to the sink n - 1.

    They favour ties, capacities at the edges of machine integers, paths that have to be undone,
    long paths, many phases, gaps in the labels, and excess that has to return. A network costs
    time linear in its size, and shrinks arc by arc.

    Args:
        numbers: "small-integer", "integer", "decimal", "rational", "algebraic", or a strategy.
        lower_bounds: some arcs have one, so some networks are infeasible.
        parallel_arcs: two arcs may have the same tail and head. Opposite arcs always may.
        loops: an arc may end where it starts.
        infinity: some capacities are infinite, so some networks are unbounded.
        undirected: some arcs are undirected edges.
        several_terminals: there may be a second source and a second sink.
        parametric: some capacities are linear in λ, over the range [0, 1].
        max_nodes: at least 2. It is 40 by default, or 8 if only `max_arcs` is given.
        max_arcs: at least 0. It is 160 by default, or 16 if only `max_nodes` is given.
        max_capacity: no finite capacity is larger.

    Returns:
        A Hypothesis strategy, for `@given` or `assert_solver`.

    Raises:
        InputError: there is no such kind of number, or a limit is too low.

    >>> from hypothesis import find
    >>> find(networks(max_nodes=2), lambda network: len(network.arcs) > 0)
    <Network: 2 nodes, 1 arc, from {0} to {1}>
    """
    return shaped_networks(
        FAMILIES,
        numbers,
        allowed=_Features(lower_bounds, infinity, undirected, parametric),
        parallel_arcs=parallel_arcs,
        loops=loops,
        several_terminals=several_terminals,
        max_nodes=max_nodes,
        max_arcs=max_arcs,
        max_capacity=max_capacity,
    )


def shaped_networks(
    families: Families,
    numbers: Numbers,
    *,
    allowed: _Features = _PLAIN,
    parallel_arcs: bool,
    loops: bool = False,
    several_terminals: bool = False,
    max_nodes: int | None,
    max_arcs: int | None,
    max_capacity: object,
) -> st.SearchStrategy[Network]:
    require_known(numbers)
    most_nodes, most_arcs = size_limits(max_nodes, max_arcs)
    if most_nodes < 2 or most_arcs < 0 or (max_capacity is not None and to_real(max_capacity) < 0):
        raise InputError("a network has at least 2 nodes, and no count or capacity is negative")

    ceilings = [] if max_capacity is None else [to_real(max_capacity)]

    @st.composite
    def network(draw: st.DrawFn) -> Network:
        random = Random(draw(SEEDS))
        shape = random_shape(random, families, most_nodes, most_arcs, loops=loops)
        parameters = _draw_parameters(draw, len(shape.links))
        palette, unit = _draw_palette(draw, random, numbers, shape, parameters, ceilings)
        # Deleted links get bounds too, so that shrinking one arc leaves the others as they are.
        bounds = [_random_bounds(random, palette, link.width, allowed) for link in shape.links]
        count, ends = _remaining_graph(shape, parameters)
        arcs = [_arc(*pair, bounds[i], parameters.arcs[i], unit) for i, pair in ends.items()]
        if not parallel_arcs:
            arcs = list({arc[:2]: arc for arc in arcs}.values())
        sources, sinks = [0], [count - 1]
        if several_terminals and count >= 4:
            sources += [1] * (parameters.terminals % 2)
            sinks += [count - 2] * (parameters.terminals // 2 % 2)
        return Network(
            arcs, sources, sinks, nodes=range(count), range=(0, 1) if allowed.parametric else None
        )

    return network()


def require_known(numbers: Numbers) -> None:
    if isinstance(numbers, str) and numbers not in KINDS:
        raise InputError(unknown_choice("kind of number", numbers, KINDS))


def size_limits(max_nodes: int | None, max_arcs: int | None) -> tuple[int, int]:
    """Whoever limits the size at all may have an oracle that is exponential in the other count."""
    for name, limit in (("max_nodes", max_nodes), ("max_arcs", max_arcs)):
        if limit is not None and not hasattr(limit, "__index__"):
            raise InputError(f"{name} is a whole number, not {limit!r}")
    if max_nodes is None and max_arcs is None:
        return DEFAULT_NODES, DEFAULT_NODES * ARCS_PER_NODE
    return 8 if max_nodes is None else max_nodes, 16 if max_arcs is None else max_arcs


def _draw_parameters(draw: st.DrawFn, arc_count: int) -> _ShrinkParameters:
    count = min(arc_count, _MOST_ARC_PARAMETERS)
    *arcs, bits, isolated, terminals = draw(st.binary(min_size=count + 3, max_size=count + 3))
    return _ShrinkParameters(
        bits, isolated, terminals, [arcs[i * count // arc_count] for i in range(arc_count)]
    )


def _remaining_graph(
    shape: Shape, parameters: _ShrinkParameters
) -> tuple[int, dict[int, tuple[int, int]]]:
    """The count n of nodes, and the ends of each link that is left, by its position in the shape.

    The nodes are renumbered, from the source 0 to the sink n - 1.
    """
    leader = _leaders(shape, parameters)
    ends = {
        position: (leader[tail], leader[head])
        for position, (tail, head, _) in enumerate(shape.links)
        if parameters.arcs[position] != _Simplified.DELETED
        and (leader[tail] != leader[head] or tail == head)
    }
    inner = set(leader) - {SOURCE, SINK}
    isolated = sorted(inner.difference(*ends.values()))
    nodes = [SOURCE, *sorted(inner.difference(isolated[parameters.isolated_nodes :])), SINK]
    name = {node: number for number, node in enumerate(nodes)}
    return len(nodes), {
        position: (name[tail], name[head]) for position, (tail, head) in ends.items()
    }


def _leaders(shape: Shape, parameters: _ShrinkParameters) -> list[int]:
    """For each node, the lowest that it is contracted with. The terminals stay apart."""
    parent = list(range(shape.node_count))

    def leader(node: int) -> int:
        while parent[node] != node:
            node = parent[node]
        return node

    for link, parameter in zip(shape.links, parameters.arcs, strict=True):
        if parameter == _Simplified.CONTRACTED:
            kept, gone = sorted([leader(link.tail), leader(link.head)])
            if gone != SINK:
                parent[gone] = kept
    return list(map(leader, parent))


def draw_sizes(draw: st.DrawFn, numbers: st.SearchStrategy[object]) -> list[Real]:
    return draw(st.lists(numbers.map(to_real), min_size=1, max_size=16))


def _draw_palette(
    draw: st.DrawFn,
    random: Random,
    numbers: Numbers,
    shape: Shape,
    parameters: _ShrinkParameters,
    ceilings: list[Real],
) -> tuple[Palette, Real]:
    """The palette, and the simplest capacity. Neither exceeds any of the ceilings."""
    unit: Real
    if isinstance(numbers, str):
        palette, unit = random_palette(random, KINDS[numbers], shape.node_count), 1
        ceilings = [*ceilings, 2**parameters.capacity_bits]
    else:
        sizes = draw_sizes(draw, numbers)
        palette, unit = palette_of(sizes), sizes[0]
    capped: Palette = {
        width: [min([size, *ceilings]) for size in choices] for width, choices in palette.items()
    }
    return capped, min([unit, *ceilings])


def _random_bounds(random: Random, palette: Palette, width: Width, allowed: _Features) -> _Bounds:
    is_edge = allowed.undirected and random.random() < _NOW_AND_THEN
    features = _Features(
        lower_bounds=allowed.lower_bounds and not is_edge and random.random() < _NOW_AND_THEN,
        infinity=allowed.infinity and random.random() < _NOW_AND_THEN,
        undirected=is_edge,
        parametric=allowed.parametric and random.random() < 1 / 2,
    )
    capacity, lower, at_one = random.choices(palette[width], k=3)
    return _Bounds(capacity, lower, at_one, features)


def _arc(tail: int, head: int, bounds: _Bounds, parameter: int, unit: Real) -> Arc:
    if parameter <= _Simplified.PLAIN:
        return Arc(tail, head, unit if parameter <= _Simplified.UNIT else bounds.capacity)
    lower: Real = 0
    capacity: Number = bounds.capacity
    if bounds.features.lower_bounds:
        lower, capacity = sorted([bounds.lower, capacity])
    if bounds.features.infinity:
        capacity = INF
    elif bounds.features.parametric and (at_one := max(lower, bounds.at_one)) != capacity:
        capacity = Linear(capacity, at_one - capacity)
    return Arc(tail, head, capacity, lower, bounds.features.undirected)
