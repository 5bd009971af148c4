"""A frame is one state of a picture: what each arc and node says, and how it is marked."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Literal, NamedTuple

from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.scene import Scene
from exactflow.numbers.kinds import Infinity, Number
from exactflow.report.text import retold
from exactflow.report.typesetting import label_in

MOST_NODES, MOST_ARCS = 30, 60


class Pose(NamedTuple):
    """Where the nodes stand: each in its layer, or at its height. No layer is `inf`."""

    axis: Literal["layers", "heights"]
    levels: tuple[float, ...]

    def tags(self) -> list[str]:
        if self.axis == "heights":
            return [f"d={level}" for level in self.levels]
        return ["unreached" if level == inf else f"layer {level}" for level in self.levels]


class Figure(NamedTuple):
    """A number to show beside the picture."""

    name: str
    value: str
    remark: str = ""


@dataclass
class Frame:
    """The lists follow the order of the `Part` drawn."""

    arc_labels: list[list[str]]
    arc_marks: list[str]
    node_marks: list[str]
    node_notes: list[str]
    has_flow: bool
    caption: str = ""
    facts: list[str] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    points: list[tuple[float, float]] = field(default_factory=list)  # One in each plot.
    residual_labels: list[list[str]] = field(default_factory=list)
    pose: Pose | None = None


class Part(NamedTuple):
    """The nodes and arcs that are drawn, with a note if that is not all of them."""

    nodes: Sequence[int]
    arcs: Sequence[int]
    note: str = ""


def part_to_draw(scene: Scene) -> Part:
    network, indexed = scene.network, scene.network.indexed
    if indexed.node_count <= MOST_NODES and indexed.arc_count <= MOST_ARCS:
        return Part(range(indexed.node_count), range(indexed.arc_count))
    what, focus = _focus(scene)
    centre_arcs = focus[: MOST_NODES // 6]
    arcs = dict.fromkeys(centre_arcs)
    centre = {end for arc in arcs for end in (indexed.tails[arc], indexed.heads[arc])}
    nodes = set(centre) or set(indexed.sources[:1])
    # A few arcs before and after each, so that a node of high degree does not take all the room.
    before = Counter(2 * [*{indexed.tails[arc] for arc in arcs} - indexed.terminals])
    after = Counter(2 * [*{indexed.heads[arc] for arc in arcs} - indexed.terminals])
    for arc, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
        is_near = before[head] > 0 or after[tail] > 0
        if is_near and arc not in arcs and len(nodes | {tail, head}) <= MOST_NODES:
            before[head] -= 1
            after[tail] -= 1
            arcs[arc] = None
            nodes |= {tail, head}
    note = (
        f"The network ({network.describe_size()}) is too large to draw. "
        f"This is the neighbourhood of {len(centre_arcs)} of the {len(focus):,} arcs {what}."
    )
    return Part(sorted(nodes), sorted(arcs), note)


def _focus(scene: Scene) -> tuple[str, list[int]]:
    indexed = scene.network.indexed

    def crossing(nodes: set[int]) -> list[int]:
        leaving, entering = indexed.crossing_arcs([x in nodes for x in range(indexed.node_count)])
        return leaving or entering

    network = scene.network
    candidates = {
        "at fault": sorted(scene.faulty_arcs) + crossing(_indices(network, scene.faulty_nodes)),
        "on the path": [arc for arc in scene.path_arcs if 0 <= arc < indexed.arc_count],
        "in the cut": crossing(_indices(network, scene.source_side or ())),
        "at the source": crossing(set(indexed.sources)),
    }
    return next((item for item in candidates.items() if item[1]), ("at the source", []))


def frame_of(scene: Scene, part: Part, caption: str = "") -> Frame:
    network, indexed = scene.network, scene.network.indexed
    inside, faulty = (
        _indices(network, nodes or ()) for nodes in (scene.source_side, scene.faulty_nodes)
    )

    backward = _crossed_backwards(scene)

    def arc_mark(arc: int) -> str:
        leaves, enters = indexed.tails[arc] in inside, indexed.heads[arc] in inside
        if arc in scene.faulty_arcs:
            return "fault"
        if arc in scene.path_arcs:
            return "path backward" if arc in backward else "path"
        if leaves != enters and (leaves or arc in network.undirected_arcs):
            return "cut"
        return "idle" if scene.flow is not None and scene.flow[arc] == indexed.zero else ""

    return Frame(
        [arc_label(network, arc, scene.flow) for arc in part.arcs],
        [arc_mark(arc) for arc in part.arcs],
        ["fault" if node in faulty else "inside" if node in inside else "" for node in part.nodes],
        [_node_note(network, node) for node in part.nodes],
        scene.flow is not None,
        retold(caption, network),
    )


def _node_note(network: Graph, node: int) -> str:
    if weights := network.indexed.weights:
        return label_in(network)(weights[node])
    capacity = network.node_capacities.get(node)
    return "" if capacity is None else f"capacity {label_in(network)(capacity)}"


def _crossed_backwards(scene: Scene) -> set[int]:
    """Found by walking the scene's path. There are none unless it leads from source to sink."""
    indexed = scene.network.indexed
    arcs = [arc for arc in scene.path_arcs if 0 <= arc < indexed.arc_count]
    backward, reached = set(), set(indexed.sources)
    for arc in arcs:
        tail, head = indexed.tails[arc], indexed.heads[arc]
        if tail in reached:
            reached = {head}
        elif head in reached:
            reached = {tail}
            backward.add(arc)
        else:
            return set()
    return backward if reached <= set(indexed.sinks) else set()


def arc_label(
    network: Graph,
    arc: int,
    flow: Flow | None,
    spell: Callable[[Number], str] | None = None,
    amount: str = "",
) -> list[str]:
    """One line or two. Only between whole numbers is a slash no invitation to divide.

    `amount` is the arc's flow as text, if the caller spells that in a way of its own.
    """
    spell, indexed = spell or label_in(network), network.indexed
    bounds = spell(indexed.upper[arc])
    if arc in network.forced_arcs:
        bounds = f"[{spell(indexed.lower[arc])}, {bounds}]"
    if flow is None:
        return [bounds]
    amount = amount or spell(flow[arc])
    is_whole = indexed.number_types <= {int, Infinity} and type(flow[arc]) is int
    return [f"{amount} / {bounds}"] if is_whole else [amount, f"of {bounds}"]


def _indices(network: Graph, nodes: Iterable[object]) -> set[int]:
    return set(network.indices_of(filter(network.has_node, nodes)))
