"""What a solver claims, with the witness that proves it.

A certificate is a frozen dataclass. The types of its fields say what each holds, and from them
`formats/certificate.py` writes and reads its JSON.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import Enum, auto
from functools import cache
from types import UnionType
from typing import (
    Annotated,
    ClassVar,
    NamedTuple,
    TypeAlias,
    Union,
    cast,
    get_args,
    get_origin,
    get_type_hints,
)

from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, AnyNode
from exactflow.model.scene import Scene
from exactflow.numbers.kinds import Number
from exactflow.support.frozen import Pickled, frozen_sequence


class Key(NamedTuple):
    """The field has another name in the file."""

    name: str


class KeyedBy(NamedTuple):
    """The file has one object for this field and the list of nodes that it goes with."""

    field: str


class OnSide(NamedTuple):
    """The node is named without its side of a bipartite graph."""

    side: str


class Mark(Enum):
    AMOUNT = auto()
    AMOUNT_OR_INFINITY = auto()
    NODE = auto()
    INLINE = auto()  # The members of this record stand among those of the one that holds it.


Amount: TypeAlias = Annotated[Number, Mark.AMOUNT]
AmountOrInfinity: TypeAlias = Annotated[Number, Mark.AMOUNT_OR_INFINITY]
Amounts: TypeAlias = Sequence[Amount]
Node: TypeAlias = Annotated[AnyNode, Mark.NODE]
Nodes: TypeAlias = Sequence[Node]
LeftNode: TypeAlias = Annotated[AnyNode, OnSide(LEFT)]
RightNode: TypeAlias = Annotated[AnyNode, OnSide(RIGHT)]


@dataclass(frozen=True, repr=False)
class Record(Pickled):
    """Whatever lists it is given, it keeps sequences that nobody can change."""

    def __post_init__(self) -> None:
        values = vars(self)
        for name, depth in _sequence_depths(cast("type", type(self))):
            if values[name] is not None:
                items = map(frozen_sequence, values[name]) if depth > 1 else values[name]
                values[name] = frozen_sequence(items)


@cache
def _sequence_depths(kind: type) -> list[tuple[str, int]]:
    hints = get_type_hints(kind)
    return [(x.name, depth) for x in fields(kind) if (depth := _depth_of(hints[x.name]))]


def _depth_of(hint: object) -> int:
    origin, inner = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _depth_of(inner[0])
    return 1 + _depth_of(inner[0]) if origin in (Sequence, tuple) else 0


class Claim(Record):
    """The outcome of a run."""

    status: str

    @property
    def objective(self) -> Number | None:
        """The optimum that it claims, or None if there is no one number."""
        return None

    def scene(self, _graph: Graph, /) -> Scene | None:
        """What a picture of the verdict on it shows. It may be forged, and fit the graph badly."""
        return None


class Certificate(Claim):
    """A subclass sets `status`, or has it as a field."""

    problem: ClassVar[str]  # Its row in the table of problems.

    @property
    def question(self) -> str:
        """`problem`, by the name that it has in the file."""
        return self.problem


@dataclass(frozen=True, repr=False)
class Unfinished(Claim):
    """No certificate: the feasible flow at which an algorithm stopped short of the maximum."""

    status: str  # "undecided" if its budget ran out, "suboptimal" if it found no more paths.
    value: Amount
    flow: Amounts

    def scene(self, graph: Graph, /) -> Scene:
        return Scene(graph, self.flow)
