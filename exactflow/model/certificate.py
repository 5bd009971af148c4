"""What a solver claims about a network, with the witness that proves it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from exactflow.model.indexed import Flow
from exactflow.numbers.kinds import Number
from exactflow.support.frozen import freeze_sequences

Nodes: TypeAlias = Sequence[Hashable]


class AnyCertificate:
    """The base of every question's certificates."""

    question: ClassVar[str]  # Its row in the table of questions.


@dataclass(frozen=True, repr=False)
class Unfinished:
    """No certificate: the feasible flow at which an algorithm stopped short of the maximum."""

    status: str  # "undecided" if its budget ran out, "suboptimal" if it found no more paths.
    value: Number
    flow: Flow

    def __post_init__(self) -> None:
        freeze_sequences(self, "flow")
