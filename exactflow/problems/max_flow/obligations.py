"""What has to be true of a network, for each kind of claim about its maximum flow."""

from exactflow.checkers.smt.encoding import Encoder, Obligation
from exactflow.model.graph import Graph
from exactflow.problems.max_flow.checking import FlowCertificate, Infeasible, Optimal, Unbounded


def obligations(network: Graph, claim: FlowCertificate) -> tuple[Encoder, list[Obligation]]:
    encoder = Encoder(network)
    return encoder, flow_obligations(encoder, claim)


def flow_obligations(encoder: Encoder, claim: FlowCertificate) -> list[Obligation]:
    match claim:
        case Optimal(value, flow, source_side):
            claimed = encoder.roots.term(value)
            return [
                Obligation(
                    "the flow is feasible and has the value",
                    encoder.valued(encoder.terms(flow), claimed),
                ),
                encoder.no_flow(
                    "no flow is better", f"(> {encoder.value(encoder.free_flow)} {claimed})"
                ),
                Obligation(
                    "the cut has the same capacity", encoder.tight_cut(source_side, claimed)
                ),
            ]
        case Infeasible(nodes):
            return [
                encoder.no_flow("no flow is feasible", "true"),
                Obligation("the obstacle shows it", [encoder.cannot_balance(set(nodes))]),
            ]
        case Unbounded(flow, path, path_arcs):
            return [
                Obligation("the flow is feasible", encoder.feasible(encoder.terms(flow))),
                encoder.ray(path, path_arcs),
            ]
