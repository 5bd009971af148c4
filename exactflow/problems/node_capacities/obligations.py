"""The obligations of maximum flow. The encoder adds a bound for each node that has a capacity."""

from exactflow.checkers.smt.encoding import Encoder, Obligation
from exactflow.model.graph import Graph
from exactflow.problems.max_flow.obligations import flow_obligations
from exactflow.problems.node_capacities.checking import NodeCapacityCertificate


def obligations(network: Graph, claim: NodeCapacityCertificate) -> tuple[Encoder, list[Obligation]]:
    encoder = Encoder(network, getattr(claim, "cut_nodes", ()))
    return encoder, flow_obligations(encoder, claim)
