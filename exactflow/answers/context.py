"""What one reading of an answer goes by, and what it has assumed, doubted or found false."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from exactflow.answers.conventions import CONVENTIONS, GROUPS, Weight, conventions_named
from exactflow.answers.naming import Names
from exactflow.answers.parallel_arcs import ArcIndex
from exactflow.answers.statements import Answer, Fault, Rival, Statements
from exactflow.model.graph import Graph
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.support.limits import current_limits, using_limits

if TYPE_CHECKING:
    from exactflow.answers.syntax.vocabulary import Vocabulary

Syntax: TypeAlias = Callable[["Context"], Statements]  # Reads one answer, as often as is needed.


class Context:
    """The syntax and the interpretation share one. Each reading of an answer has a new one."""

    def __init__(
        self,
        network: Graph,
        vocabulary: Vocabulary,
        floats: FloatReading = "decimal",
        assume: str | Iterable[str] = (),
    ) -> None:
        require_float_reading(floats)
        self.network, self.vocabulary, self.floats = network, vocabulary, floats
        self.names, self.arcs = Names(network), ArcIndex(network)
        self.zero = network.indexed.zero
        self.settled = conventions_named(assume)
        self.notes: dict[str, None] = {}  # In order, each once.
        self.doubts: dict[str, tuple[str, Weight]] = {}
        self.faults: list[Fault] = []

    def is_open(self, convention: str) -> bool:
        """Whether the user has named neither it nor one that excludes it."""
        return all(self.settled.isdisjoint(group) for group in GROUPS if convention in group)

    def adopt(self, convention: str) -> None:
        self.note(CONVENTIONS[convention])

    def note(self, text: str) -> None:
        self.notes[text] = None

    def doubt(self, convention: str, weight: Weight, instead_of: str = "") -> None:
        """Record that the answer may mean it. Unless it is a hint, name the convention in use."""
        if self.is_open(convention):
            self.doubts[convention] = instead_of, weight

    def rivals(self, read: Callable[[Context], Answer]) -> list[Rival]:
        """A new reading under each convention in doubt, which is made only if it is wanted."""

        def under(name: str) -> Answer:
            return read(Context(self.network, self.vocabulary, self.floats, self.settled | {name}))

        return [Rival(name, *doubt, partial(under, name)) for name, doubt in self.doubts.items()]

    def refute(self, text: str, size: Number = INF) -> None:
        self.faults.append(Fault(size, text))

    def nodes_in_order(self, convention: str, note: str) -> Sequence[Hashable] | None:
        """For a list with an item for each node. None if that is in the network's own order."""
        if convention in self.settled and (numbers := self.names.numbers):
            self.adopt(convention)
            return self.network.names_of(sorted(range(len(numbers)), key=numbers.__getitem__))
        self.note(note)
        self.doubt(convention, Weight.HINT)
        return None

    def amount(self, stated: object) -> Number:
        """A finite number that mixes with the network's."""
        number = self.number(stated)
        # `to_finite` words the refusal. It is not given the rest, which may be long.
        return to_finite(number) if isinstance(number, Infinity | Linear) else number

    def number(self, stated: object) -> Number:
        # A sum of fractions has more digits than any of them. What is written out in full is cheap.
        if isinstance(stated, str) and len(stated) > current_limits().digits:
            with using_limits(digits=len(stated)):
                number = to_number(stated)
        else:
            number = to_number(stated, self.floats)
        return number if isinstance(number, Infinity) else self.network.own_number(number)
