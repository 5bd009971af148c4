"""What a picture of an answer shows: its flow, cut and prices, and where it goes wrong."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import Number
from exactflow.support.frozen import freeze_sequences

if TYPE_CHECKING:
    from exactflow.model.certificate import Claim


@dataclass(frozen=True)
class Scene:
    network: Graph
    flow: Flow | None = None
    source_side: Sequence[Hashable] | None = None
    faulty_arcs: frozenset[int] = frozenset()
    faulty_nodes: Sequence[Hashable] = ()
    path_arcs: Sequence[int] = ()  # Of a path that adds flow, or a cycle that lowers the cost.
    backward_arcs: frozenset[int] = frozenset()  # Those on which that cycle lowers the flow.
    priced_nodes: Sequence[Hashable] = ()
    prices: Sequence[Number] = ()
    claim: "Claim | None" = None  # For its problem's view, which knows what else to draw of it.
    problem: str = ""  # Whose answer it shows: a refuted one has no claim that would say.

    def __post_init__(self) -> None:
        if self.flow is not None and len(self.flow) != self.network.indexed.arc_count:
            object.__setattr__(self, "flow", None)  # A forged one cannot be drawn.
        freeze_sequences(self, "flow", "source_side", "faulty_nodes", "path_arcs")
