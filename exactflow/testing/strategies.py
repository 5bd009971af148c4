"""The strategy for whole networks."""

from collections.abc import Sequence
from enum import IntEnum
from random import Random
from typing import Any, NamedTuple

from hypothesis import strategies as st

from exactflow.errors import InputError
from exactflow.model.arcs import Arc
from exactflow.model.network import Network
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import INF
from exactflow.numbers.linear import Linear
from exactflow.support.wording import unknown_choice
from exactflow.testing.capacities import KINDS, Palette, palette_of, random_palette
from exactflow.testing.families import FAMILIES, SINK, SOURCE, Link, Width

_SMALL = 8  # Most faults show on this many nodes, where they are cheap to find and to shrink.
# Further arcs share dials. With more, some dial would nearly always be low, and cut a long path.
_MOST_ARC_DIALS = 160
DEFAULT_NODES = 40
ARCS_PER_NODE = 4
_SEEDS = st.integers(0, 2**32)
_NOW_AND_THEN = 1 / 4


class Shape(NamedTuple):
    node_count: int
    links: list[Link]


def random_shape(random: Random, max_nodes: int, max_arcs: int, *, loops: bool) -> Shape:
    """The source is 0 and the sink is 1. Links may be parallel."""
    count = _node_count(random, max_nodes)
    [family] = random.choices(list(FAMILIES), list(FAMILIES.values()))
    # A family takes about two links for each node, and loses its point if they are cut off.
    links = family(random, min(count, max_arcs // 2 + 2))
    for _ in range(random.choice([0, 0, 0, 1, 2, 3, count // 2, count])):
        links.append(_stray_link(random, count, links, loops=loops))
    return Shape(count, _disguised(random, count, links[:max_arcs]))


def _node_count(random: Random, max_nodes: int) -> int:
    most = random.choice([min(max_nodes, _SMALL), max_nodes])
    return max(random.randint(2, most), random.randint(2, most))


def _stray_link(random: Random, count: int, links: list[Link], *, loops: bool) -> Link:
    """Any link, or one that is parallel or opposite to another, or a loop."""
    tail, head = random.sample(range(count), 2)
    choices = [Link(tail, head)] * 3
    if links:
        twin = random.choice(links)
        choices += [Link(twin.tail, twin.head), Link(twin.head, twin.tail)]
    if loops:
        choices.append(Link(tail, tail))
    return random.choice(choices)


def _disguised(random: Random, count: int, links: list[Link]) -> list[Link]:
    """Perhaps renumbered, mirrored and reordered, since solvers break ties by number and order."""
    name = list(range(count))
    if random.random() < 1 / 2:
        name[2:] = random.sample(name[2:], count - 2)
    if random.random() < 1 / 4:
        name[SOURCE], name[SINK] = SINK, SOURCE
        links = [Link(head, tail, width) for tail, head, width in links]
    links = random.choice([links, links[::-1], random.sample(links, len(links))])
    return [Link(name[tail], name[head], width) for tail, head, width in links]


# What lets Hypothesis shrink a network that it did not draw arc by arc.
#
# A draw costs Hypothesis as much as a small solve, so a network comes from one seed. A seed does
# not shrink. So Hypothesis also draws one string of bytes, the dials. At nearly every setting a
# dial does nothing, but at its lowest it simplifies its part of the network, and shrinking turns it
# down.


class Setting(IntEnum):
    """The low settings of an arc's dial."""

    DELETED = 0
    CONTRACTED = 1
    UNIT = 2  # Plain, and with the simplest capacity.
    PLAIN = 3  # Directed, with a finite and constant capacity, and no lower bound.


class Dials(NamedTuple):
    capacity_bits: int  # No capacity is above 2 to this power.
    isolated_nodes: int  # At most this many nodes are kept that no arc touches.
    terminals: int  # Its lowest bits ask for a second source and a second sink.
    arcs: Sequence[int]


def draw_dials(draw: st.DrawFn, arc_count: int) -> Dials:
    count = min(arc_count, _MOST_ARC_DIALS)
    *arcs, bits, isolated, terminals = draw(st.binary(min_size=count + 3, max_size=count + 3))
    return Dials(
        bits, isolated, terminals, [arcs[i * count // arc_count] for i in range(arc_count)]
    )


def remaining_graph(shape: Shape, dials: Dials) -> tuple[int, dict[int, tuple[int, int]]]:
    """The count n of nodes, and the ends of each link that is left, by its position in the shape.

    The nodes are renumbered, from the source 0 to the sink n - 1.
    """
    leader = _leaders(shape, dials)
    ends = {
        position: (leader[tail], leader[head])
        for position, (tail, head, _) in enumerate(shape.links)
        if dials.arcs[position] != Setting.DELETED
        and (leader[tail] != leader[head] or tail == head)
    }
    inner = set(leader) - {SOURCE, SINK}
    isolated = sorted(inner.difference(*ends.values()))
    nodes = [SOURCE, *sorted(inner.difference(isolated[dials.isolated_nodes :])), SINK]
    name = {node: number for number, node in enumerate(nodes)}
    return len(nodes), {
        position: (name[tail], name[head]) for position, (tail, head) in ends.items()
    }


def _leaders(shape: Shape, dials: Dials) -> list[int]:
    """For each node, the lowest that it is contracted with. The terminals stay apart."""
    parent = list(range(shape.node_count))

    def leader(node: int) -> int:
        while parent[node] != node:
            node = parent[node]
        return node

    for link, dial in zip(shape.links, dials.arcs, strict=True):
        if dial == Setting.CONTRACTED:
            kept, gone = sorted([leader(link.tail), leader(link.head)])
            if gone != SINK:
                parent[gone] = kept
    return list(map(leader, parent))


class _Features(NamedTuple):
    """The options of `networks` that allow an arc to be more than plain."""

    lower_bounds: bool
    infinity: bool
    undirected: bool
    parametric: bool


class _Bounds(NamedTuple):
    """The sizes that one arc may use, and the features that it has."""

    capacity: Real
    lower: Real
    at_one: Real  # The capacity at λ = 1.
    features: _Features


def networks(
    numbers: str | st.SearchStrategy[Any] = "integer",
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
    max_capacity: Any = None,
) -> st.SearchStrategy[Network]:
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
    if isinstance(numbers, str) and numbers not in KINDS:
        raise InputError(unknown_choice("kind of number", numbers, KINDS))
    most_nodes, most_arcs = _size_limits(max_nodes, max_arcs)
    if most_nodes < 2 or most_arcs < 0 or (max_capacity is not None and to_real(max_capacity) < 0):
        raise InputError("a network has at least 2 nodes, and no count or capacity is negative")

    allowed = _Features(lower_bounds, infinity, undirected, parametric)
    ceilings = [] if max_capacity is None else [to_real(max_capacity)]

    @st.composite
    def network(draw: st.DrawFn) -> Network:
        random = Random(draw(_SEEDS))
        shape = random_shape(random, most_nodes, most_arcs, loops=loops)
        dials = draw_dials(draw, len(shape.links))
        palette, unit = _draw_palette(draw, random, numbers, shape, dials, ceilings)
        # Deleted links get bounds too, so that turning one dial leaves the other arcs as they are.
        bounds = [_random_bounds(random, palette, link.width, allowed) for link in shape.links]
        count, ends = remaining_graph(shape, dials)
        arcs = [_arc(*pair, bounds[i], dials.arcs[i], unit) for i, pair in ends.items()]
        if not parallel_arcs:
            arcs = list({arc[:2]: arc for arc in arcs}.values())
        sources, sinks = [0], [count - 1]
        if several_terminals and count >= 4:
            sources += [1] * (dials.terminals % 2)
            sinks += [count - 2] * (dials.terminals // 2 % 2)
        return Network(
            arcs, sources, sinks, nodes=range(count), range=(0, 1) if parametric else None
        )

    return network()


def _size_limits(max_nodes: int | None, max_arcs: int | None) -> tuple[int, int]:
    """Whoever limits the size at all may have an oracle that is exponential in the other count."""
    if max_nodes is None and max_arcs is None:
        return DEFAULT_NODES, DEFAULT_NODES * ARCS_PER_NODE
    return 8 if max_nodes is None else max_nodes, 16 if max_arcs is None else max_arcs


def _draw_palette(
    draw: st.DrawFn,
    random: Random,
    numbers: str | st.SearchStrategy[Any],
    shape: Shape,
    dials: Dials,
    ceilings: list[Real],
) -> tuple[Palette, Real]:
    """The palette, and the simplest capacity. Neither exceeds any of the ceilings."""
    unit: Real
    if isinstance(numbers, str):
        palette, unit = random_palette(random, KINDS[numbers], shape.node_count), 1
        ceilings = [*ceilings, 2**dials.capacity_bits]
    else:
        sizes = draw(st.lists(numbers.map(to_real), min_size=1, max_size=16))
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


def _arc(tail: int, head: int, bounds: _Bounds, dial: int, unit: Real) -> Arc:
    if dial <= Setting.PLAIN:
        return Arc(tail, head, unit if dial <= Setting.UNIT else bounds.capacity)
    lower: Real = 0
    capacity: Any = bounds.capacity
    if bounds.features.lower_bounds:
        lower, capacity = sorted([bounds.lower, capacity])
    if bounds.features.infinity:
        capacity = INF
    elif bounds.features.parametric and (at_one := max(lower, bounds.at_one)) != capacity:
        capacity = Linear(capacity, at_one - capacity)
    return Arc(tail, head, capacity, lower, bounds.features.undirected)
