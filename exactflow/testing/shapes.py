"""Strategies for graphs with the shapes that break solvers."""

from itertools import pairwise, product

from hypothesis import strategies as st

Pair = tuple[int, int]

# Here 0 is the source and 1 the sink, so that adding a node renumbers nothing.
_SKELETONS: list[list[list[int]]] = [
    [[0, 1]],
    [[0, 2, 1]],
    [[0, 2, 1], [0, 3, 1]],
    [[0, 2, 5, 1], [0, 3, 5], [0, 4, 5]],  # Several arcs feed one.
    [[0, 2, 3], [0, 2, 1]],  # A dead end.
    [[0, 2, 3, 1], [0, 3], [2, 1]],  # A depth-first path has to be partly undone.
    [[0, 2, 3, 1], [0, 4, 3], [2, 5, 1]],  # So has one of the shortest paths.
    [[0, 2, 3, 1], [0, 4, 6, 3], [2, 5, 7, 1]],  # So has the only shortest path.
    [],
]


@st.composite
def shapes(
    draw: st.DrawFn, max_nodes: int, max_arcs: int, *, loops: bool
) -> tuple[int, list[Pair]]:
    """The number of nodes, and the arcs' ends. The source is 0, and the sink is the last node."""
    skeletons = [[pair for path in paths for pair in pairwise(path)] for paths in _SKELETONS]
    fitting = [x for x in skeletons if len(x) <= max_arcs and _node_count(x) <= max_nodes]
    pairs = draw(st.sampled_from(fitting))
    count = draw(st.integers(_node_count(pairs), max_nodes))
    nodes = st.integers(0, count - 1)
    further = st.tuples(nodes, st.integers(0 if loops else 1, count - 1))
    room = max_arcs - len(pairs)
    if draw(st.booleans()):
        # Lists are short and repetitive unless made otherwise, and some faults need a dense graph.
        steps = draw(st.permutations(list(product(range(count), range(1, count)))))[:room]
    else:
        steps = draw(st.lists(further, max_size=room))
    pairs = [*pairs, *((tail, (tail + step) % count) for tail, step in steps)]
    if draw(st.booleans()):
        pairs = list(draw(st.permutations(pairs)))
    name = [0, count - 1, *range(1, count - 1)]
    return count, [(name[tail], name[head]) for tail, head in pairs]


def _node_count(pairs: list[Pair]) -> int:
    return 1 + max([1, *(node for pair in pairs for node in pair)])
