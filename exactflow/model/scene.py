"""What a picture of an answer shows: its flow and cut, and where it goes wrong."""

from __future__ import annotations

from dataclasses import dataclass

from exactflow.model.certificate import AnyCertificate, Nodes, Unfinished
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.support.frozen import freeze_sequences


@dataclass(frozen=True)
class Scene:
    network: Network
    flow: Flow | None = None
    source_side: Nodes | None = None
    faulty_arcs: frozenset[int] = frozenset()
    faulty_nodes: Nodes = ()
    path_arcs: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        freeze_sequences(self, "flow", "source_side", "faulty_nodes")

    @classmethod
    def of(cls, network: Network, claim: AnyCertificate | Unfinished) -> Scene:
        """It shows as much of a forged claim as fits the network."""
        flow = getattr(claim, "flow", None)
        return cls(
            network,
            flow if flow is not None and len(flow) == network._indexed.arc_count else None,
            getattr(claim, "source_side", None),
            faulty_nodes=getattr(claim, "nodes", ()),
            path_arcs=tuple(getattr(claim, "path_arcs", ())),
        )
