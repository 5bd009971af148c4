"""A solution with node capacities as text and as a picture."""

from collections.abc import Iterator

from exactflow.checkers.flows import membership
from exactflow.core.presenting import View
from exactflow.problems.max_flow.view import explain_answer, flow_columns
from exactflow.problems.node_capacities.checking import (
    LimitedInfeasible,
    LimitedOptimal,
    MixedCut,
    loads_of,
)
from exactflow.problems.node_capacities.solving import NodeCapacitySolution
from exactflow.report.sketches import Look, Sketch, first_lines, page_from
from exactflow.report.text import flow_table, is_in_decimals, spelt_for
from exactflow.support.wording import show_node, show_nodes


def explain(solution: NodeCapacitySolution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    if isinstance(claim, LimitedOptimal):
        yield f"maximum flow: {spelt_for(network, claim.value)}"
        yield f"minimum cut: source side {show_nodes(claim.source_side)}"
        bounds = list(_cut_bounds(solution, claim))
        yield from first_lines(bounds, len(bounds), "the certificate")
        yield from flow_table(network, claim.flow)
    elif isinstance(claim, LimitedInfeasible):
        yield "infeasible: no flow meets all the bounds"
        if claim.cut_nodes:
            yield f"the capacities of the nodes {show_nodes(claim.cut_nodes)} are among the causes"
    else:
        yield from explain_answer(solution)


def _cut_bounds(solution: NodeCapacitySolution, claim: LimitedOptimal) -> Iterator[str]:
    network, indexed = solution.graph, solution.graph.indexed
    cut = MixedCut.of(network, membership(network, claim.source_side), claim.cut_nodes)
    for node in cut.nodes():
        capacity = spelt_for(network, network.node_capacities[node])
        yield f"node {show_node(network.nodes[node])}: capacity {capacity}"
    outward, back = cut.arcs(network)
    for arc in outward:
        yield f"{network.describe_arc(arc)}: capacity {spelt_for(network, indexed.upper[arc])}"
    for arc in sorted(network.forced_arcs.intersection(back)):
        lower = spelt_for(network, indexed.lower[arc])
        yield f"{network.describe_arc(arc)}: lower bound {lower}, coming back"


def sketch(solution: NodeCapacitySolution) -> Sketch:
    from exactflow.report.frames import arc_label
    from exactflow.report.typesetting import label

    network, claim, indexed = solution.graph, solution.certificate, solution.graph.indexed
    scene, cut_arcs = claim.scene(network), set(solution.cut_arcs or ())
    flow, is_optimal = scene.flow, isinstance(claim, LimitedOptimal)
    loads = None if flow is None else loads_of(network, flow)
    marks = dict.fromkeys(solution.source_side or (), "inside")
    marks |= dict.fromkeys(solution.obstacle or (), "fault")
    marks |= dict.fromkeys(solution.cut_nodes or (), "active")

    def arc_look(arc: int) -> Look:
        mark = "idle" if flow is not None and flow[arc] == indexed.zero else ""
        mark = "cut" if arc in cut_arcs else "path" if arc in scene.path_arcs else mark
        return Look(arc_label(network, arc, flow), mark)

    def node_look(node: int) -> Look:
        limits = network.node_capacities
        numbers = [limits[node]] if node in limits else []
        if numbers and loads is not None:
            numbers.insert(0, loads[node])
        note = " of ".join(label(x, in_decimals=is_in_decimals(network)) for x in numbers)
        return Look([note], marks.get(network.nodes[node], ""))

    named = set(network.indices_of(solution.cut_nodes or solution.obstacle or ()))
    ends = enumerate(zip(indexed.tails, indexed.heads, strict=True))
    columns = {} if flow is None else {"flow": flow.__getitem__}
    return Sketch(
        "Maximum flow" if is_optimal else solution.status.capitalize(),
        claim.value if isinstance(claim, LimitedOptimal) else None,
        network,
        arc_look,
        node_look,
        key=f"Arcs and limited nodes show {'' if flow is None else 'flow and '}capacity.",
        meanings={"active": "node of the cut"},
        arcs_first=[
            *scene.path_arcs,
            *(x for x, pair in ends if named.intersection(pair)),
            *cut_arcs,
        ],
        numbers=columns | {"capacity": indexed.upper.__getitem__},
    )


VIEW = View(explain, page_from(sketch), flow_columns)
