"""A maximum flow as text. Its table and its picture are those of any flow."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.core.presenting import View, flow_columns
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.numbers.conversion import public_text
from exactflow.numbers.kinds import INF
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.problems.max_flow.solving import Solution
from exactflow.report.pictures import FlowPicture
from exactflow.report.text import crossing_bounds, flow_table, retold, shown_for
from exactflow.support.wording import show_nodes, show_route

if TYPE_CHECKING:
    from exactflow.problems.max_flow.decomposition import Decomposition


def explain(solution: Solution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    match claim:
        case Optimal(value, flow, source_side):
            yield f"maximum flow: {shown_for(network, value)}"
            yield f"minimum cut: source side {show_nodes(source_side)}"
            yield from crossing_bounds(network, membership(network, source_side))
            yield from flow_table(network, flow)
        case Infeasible(nodes):
            yield "infeasible: no flow meets all the bounds"
            yield from _explain_obstacle(network, nodes)
        case Unbounded(_, path):
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(path)} is infinite"
        case _:
            so_far = shown_for(network, claim.value)
            yield f"{claim.status}: the flow so far has the value {so_far}"
            yield from flow_table(network, claim.flow)


def _explain_obstacle(network: Graph, nodes: Nodes) -> Iterator[str]:
    inside = membership(network, nodes)
    most = most_net_outflow(network.indexed, inside)
    is_flooded = most is not INF and most < network.indexed.zero
    trouble = (
        "take in more than it can let out" if is_flooded else "let out more than it can take in"
    )
    yield f"{show_nodes(nodes)} must {trouble}:"
    yield from crossing_bounds(network, inside if is_flooded else [not x for x in inside])


def explain_decomposition(decomposition: "Decomposition", network: Graph) -> Iterator[str]:
    for title, routes in (("paths", decomposition.paths), ("cycles", decomposition.cycles)):
        if routes:
            yield f"{title}:"
        for route in routes:
            yield f"  {retold(public_text(route.amount), network)} along {show_route(route.nodes)}"


VIEW = View("Maximum flow", explain, flow_columns, FlowPicture)
