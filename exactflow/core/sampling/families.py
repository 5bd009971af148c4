"""Random graphs and capacities that drive solvers into parts of their code that are seldom run.

A family takes a count of nodes and links at most that many. Here 0 is the source and 1 the sink.
Capacities tie, nearly tie, and sit at the edges of machine integers.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise
from math import isqrt
from random import Random
from typing import NamedTuple

from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real

SOURCE, SINK = 0, 1
_SMALL = 8  # Most faults show on this many nodes, where they are cheap to find and to shrink.
_SKELETONS = [
    [[0, 1]],
    [[0, 2, 1]],
    [[0, 2, 1], [0, 3, 1]],
    [[0, 2, 5, 1], [0, 3, 5], [0, 4, 5]],  # Several arcs feed one.
    [[0, 2, 3], [0, 2, 1]],  # A dead end.
    [[0, 2, 3, 1], [0, 3], [2, 1]],  # A depth-first path has to be partly undone.
    [[0, 2, 3, 1], [0, 4, 3], [2, 5, 1]],  # So has one of the shortest paths.
    [[0, 2, 3, 1], [0, 4, 6, 3], [2, 5, 7, 1]],  # So has the only shortest path.
]


class Width(Enum):
    """What a family asks of a capacity."""

    ANY = auto()
    NARROW = auto()
    WIDE = auto()  # Enough to feed every narrow link at once.


class Link(NamedTuple):
    tail: int
    head: int
    width: Width = Width.ANY


class Shape(NamedTuple):
    node_count: int
    links: list[Link]


Families = Mapping[Callable[[Random, int], list[Link]], int]  # With how often each is drawn.


def _skeleton(random: Random, count: int) -> list[Link]:
    """One of the textbook examples, the larger ones more often."""
    fitting = [paths for paths in _SKELETONS if max(map(max, paths)) < count]
    position = max(random.randrange(len(fitting)) for _ in range(2))
    return [link for nodes in fitting[position] for link in path(nodes)]


def tangle(random: Random, count: int) -> list[Link]:
    """Random arcs, from sparse to dense, with no two alike."""
    wanted = min(count * random.choice([2, 3, 4, 8]), count * (count - 1))
    steps = [divmod(x, count - 1) for x in random.sample(range(count * (count - 1)), wanted)]
    return [Link(tail, (tail + 1 + step) % count) for tail, step in steps]


def _staircase(_random: Random, count: int) -> list[Link]:
    """Disjoint paths of 1, 2, 3, ... arcs: a phase for each, whatever the capacities."""
    links: list[Link] = []
    first, inner = 2, 0
    while first + inner <= count:
        links += path([SOURCE, *range(first, first + inner), SINK])
        first, inner = first + inner, inner + 1
    return links


def _comb(_random: Random, count: int) -> list[Link]:
    """A wide spine with a narrow tooth from each node to the sink: a phase for each node."""
    spine = [SOURCE, *range(2, count)]
    return [*path(spine, Width.WIDE), *(Link(node, SINK, Width.NARROW) for node in spine)]


def _long_path(random: Random, count: int) -> list[Link]:
    """One path through every node, with arcs that lead back along it."""
    nodes = [SOURCE, *range(2, count), SINK]
    stretches = [sorted(random.sample(range(count), 2)) for _ in range(random.randrange(count))]
    return [*path(nodes), *(Link(nodes[late], nodes[early]) for early, late in stretches)]


def _zigzag(_random: Random, count: int) -> list[Link]:
    """A matching in which the last augmenting path may have to undo all the others."""
    lefts, rights = range(2, count - 1, 2), range(3, count, 2)
    pairs = [
        *((SOURCE, left) for left in lefts),
        *zip(lefts, rights[1:], strict=False),  # Tempting, and in no perfect matching.
        *zip(lefts, rights, strict=True),
        *((right, SINK) for right in rights),
    ]
    return [Link(tail, head, Width.NARROW) for tail, head in pairs]


def _flood(random: Random, count: int) -> list[Link]:
    """A wide tree with a few narrow outlets.

    A preflow fills the tree. Each outlet that saturates leaves a gap in the labels, and most of the
    excess has to climb back to the source, round any cycles.
    """
    tree = [SOURCE, *range(2, count)]
    reach = random.choice([1, 2, count])  # How far back a parent may be: a path, or a bush.
    branches = [(tree[max(i - random.randint(1, reach), 0)], tree[i]) for i in range(1, len(tree))]
    returns = [(head, tail) for tail, head in branches if random.random() < 0.2]
    outlets = random.choices(tree[len(tree) // 3 :], k=random.randint(1, 4))
    return [
        *(Link(tail, head, Width.WIDE) for tail, head in branches + returns),
        *(Link(node, SINK, Width.NARROW) for node in outlets),
    ]


def _bypasses(random: Random, count: int) -> list[Link]:
    """A path that narrows, with longer ways round: excess has to back up, and then go on."""
    used = max(count // 3, 2)
    road = [SOURCE, *range(2, used), SINK]
    links = [Link(*ends, random.choice([Width.WIDE, Width.NARROW])) for ends in pairwise(road)]
    while used < count:
        start, end = sorted(random.sample(range(len(road)), 2))
        inner = min(end - start + random.randrange(3), count - used)
        links += path([road[start], *range(used, used + inner), road[end]])
        used += inner
    return links


def _layers(random: Random, count: int) -> list[Link]:
    """Many shortest paths that cross, so that a blocking flow is far from maximum."""
    breadth = random.randint(2, isqrt(count) + 2)
    inner = [range(first, min(first + breadth, count)) for first in range(2, count, breadth)]
    links: list[Link] = []
    rows: list[Sequence[int]] = [[SOURCE], *inner, [SINK]]
    for tails, heads in pairwise(rows):
        for tail in tails:
            degree = len(heads) if tail == SOURCE else min(random.randint(1, 3), len(heads))
            links += (Link(tail, head) for head in random.sample(heads, degree))
    return links


def clusters(random: Random, count: int) -> list[Link]:
    """Tight groups with narrow links between them, so that a least cut is round no one node."""
    size = random.randint(2, min(count // 2 + 1, 5))
    groups = [range(first, min(first + size, count)) for first in range(0, count, size)]
    links = [Link(*pair, Width.WIDE) for group in groups for pair in combinations(group, 2)]
    for position, group in enumerate(groups[1:], start=1):
        others = random.choices(groups[:position], k=random.randint(1, 2))
        links += (Link(random.choice(x), random.choice(group), Width.NARROW) for x in others)
    return links


def _ring(random: Random, count: int) -> list[Link]:
    """A cycle with a few chords. Its least cuts tie, and cross each other."""
    chords = [random.sample(range(count), 2) for _ in range(random.randrange(3))]
    return [*path([*range(count), 0]), *(Link(u, v) for u, v in chords)]


def _tree(random: Random, count: int) -> list[Link]:
    """Every edge is a cut, and the cuts are nested."""
    return [Link(random.randrange(max(node - 3, 0), node), node) for node in range(1, count)]


def path(nodes: Iterable[int], width: Width = Width.ANY) -> list[Link]:
    return [Link(tail, head, width) for tail, head in pairwise(nodes)]


FAMILIES: Families = {
    _skeleton: 3,
    tangle: 5,
    _layers: 3,
    _flood: 2,
    _bypasses: 2,
    _comb: 3,
    _staircase: 1,
    _long_path: 2,
    _zigzag: 1,
}
CUT_FAMILIES: Families = {clusters: 4, _ring: 2, _tree: 1, tangle: 3, _layers: 1}  # Undirected.


def random_shape(
    random: Random, families: Families, max_nodes: int, max_arcs: int, *, loops: bool
) -> Shape:
    """The source is 0 and the sink is 1. Links may be parallel."""
    count = _node_count(random, max_nodes)
    [family] = random.choices(list(families), list(families.values()))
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


_WORD_EDGES = [2**31, 2**30, 2**32, 2**53, 2**62, 2**63, 2**64]
_ROOTS = [
    "sqrt(2)",
    "sqrt(3)",
    "(sqrt(5)-1)/2",
    "sqrt(8)",
    "sqrt(5+2*sqrt(6))",
    "2**(1/3)",
    "sqrt(2+sqrt(2))",
]
_parsed = cache(to_real)
_Size = Callable[[Random], Real]
Palette = dict[Width, Sequence[Real]]  # What one network's capacities are chosen from.


def _small(random: Random) -> int:
    return random.randint(1, 10)


def _medium(random: Random) -> int:
    return random.randint(1, 1000)


def _large(random: Random) -> int:
    return random.choice(_WORD_EDGES) + random.choice([-1, 0, 1])


def _decimal(random: Random) -> Fraction:
    return Fraction(random.randint(1, 99), random.choice([10, 100]))


def _ratio(random: Random) -> Fraction:
    return Fraction(_small(random), _small(random))


def _square_root(random: Random) -> Real:
    return _parsed(random.choice(_ROOTS[:3]))


def _root(random: Random) -> Real:
    return _parsed(random.choice(_ROOTS))


class _Kind(NamedTuple):
    """A kind of number: the ways to draw a size, and the small amounts by which a tie is missed."""

    sizes: list[_Size]
    nudges: list[Real]


KINDS = {
    "small-integer": _Kind([_small], [1]),
    "integer": _Kind([_small, _small, _small, _medium, _large, _large], [1]),
    "decimal": _Kind([_decimal], [Fraction(1, 10), Fraction(1, 10**12)]),
    "rational": _Kind(
        [_small, _decimal, _ratio, _large], [1, Fraction(1, 10**12), Fraction(1, 10**40)]
    ),
    "algebraic": _Kind([_small, _square_root, _root], [1, Fraction(1, 10**40)]),
}


def random_palette(random: Random, kind: _Kind, node_count: int) -> Palette:
    """Mostly a few sizes and their sums and neighbours, which makes ties likely."""
    ways = random.choices(kind.sizes, k=random.randint(1, 3))

    def some_sizes(count: int) -> list[Real]:
        return [random.choice(ways)(random) for _ in range(count)]

    sizes = some_sizes(random.randint(1, 4))
    style = random.choice(["tied", "related", "related", "unrelated", "unrelated"])
    if style == "tied":
        usual = sizes
    elif style == "related":
        usual = [*sizes * 3, *_relatives(random, sizes, random.choice(kind.nudges)), *some_sizes(2)]
    else:
        usual = some_sizes(2 * node_count)
    if random.random() < 1 / 4:
        return dict.fromkeys(Width, usual)
    return {Width.ANY: usual, Width.NARROW: sizes, Width.WIDE: [max(sizes) * node_count]}


def _relatives(random: Random, sizes: list[Real], nudge: Real) -> list[Real]:
    relatives: list[Real] = [0] * random.randrange(2)
    for size in sizes:
        relatives += [size + random.choice(sizes), size + nudge, max(size - nudge, 0)]
    return relatives


def palette_of(sizes: Sequence[Real]) -> Palette:
    """For the sizes of a user's strategy, to which nothing may be added."""
    return {Width.ANY: sizes, Width.NARROW: [min(sizes)], Width.WIDE: [max(sizes)]}
