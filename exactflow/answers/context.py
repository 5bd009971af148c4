"""What one reading of an answer goes by, and what it has assumed, doubted or found false."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from exactflow.answers import ANSWER_PREFIX
from exactflow.answers.conventions import CONVENTIONS, GROUPS, Weight, conventions_named
from exactflow.answers.naming import Names
from exactflow.answers.parallel_arcs import ArcIndex
from exactflow.answers.statements import Answer, Fault, Rival, Statements
from exactflow.errors import InputError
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
        ignore: Sequence[str] = (),
    ) -> None:
        require_float_reading(floats)
        self.network, self.vocabulary, self.floats = network, vocabulary, floats
        self.names, self.arcs = Names(network), ArcIndex(network)
        self.zero = network.indexed.zero
        self.settled = conventions_named(assume)
        self.notes: dict[str, None] = {}  # In order, each once.
        self.doubts: dict[str, tuple[str, Weight]] = {}
        self.faults: list[Fault] = []
        self._ignored = set(map(_folded, ignore))
        self._adopted: dict[str, str] = {}  # Each convention in use, with its note.
        self._passed_over: dict[str, str] = {}  # Each note, by the name that `ignore` takes.

    def is_open(self, convention: str) -> bool:
        """Whether the user has named neither it nor one that excludes it."""
        return all(self.settled.isdisjoint(group) for group in GROUPS if convention in group)

    def adopt(self, convention: str, note: str = "") -> None:
        self.note(self._adopted.setdefault(convention, note or CONVENTIONS[convention]))

    def follows(self, convention: str) -> bool:
        """Whether the user has named it. It is then adopted, so ask only where it applies."""
        if convention in self.settled:
            self.adopt(convention)
        return convention in self.settled

    def pass_over(self, name: str, what: str) -> None:
        """`name` is what `ignore` calls it."""
        self._passed_over.setdefault(name, what)
        self.note(f"{what} was passed over")

    def ignores(self, name: str, what: str) -> bool:
        """Whether the user has named it as the answer's. It is then passed over, claim or not."""
        if is_named := _folded(ANSWER_PREFIX + name) in self._ignored:
            self.pass_over(name, what)
        return is_named

    @property
    def has_ignored_names(self) -> bool:
        return bool(self._ignored)

    @property
    def lacks_ignored(self) -> bool:
        found = {_folded(ANSWER_PREFIX + name) for name in self._passed_over}
        return any(name.startswith(ANSWER_PREFIX) for name in self._ignored - found)

    def idle_conventions(self) -> list[str]:
        return sorted(self.settled.difference(self._adopted))

    def require_all_named(self) -> None:
        """For a strict reading, once it is over."""
        needs: dict[str, str] = {}
        for group in GROUPS:  # One name settles a group, and the first adopted implies the rest.
            name = next((x for x in self._adopted if x in group), None)
            if name is not None and self.is_open(name):
                rivals = [x for x, (instead_of, _) in self.doubts.items() if instead_of == name]
                otherwise = "".join(f" (or else --assume {x})" for x in rivals)
                needs[f"--assume {name}{otherwise}"] = f"assume that {self._adopted[name]}"
        for name, what in self._passed_over.items():
            if self._ignored.isdisjoint(map(_folded, (name, ANSWER_PREFIX + name))):
                needs[ignore_option(name)] = f"pass over {what}"
        if needs:
            raise InputError(
                f"a strict reading does not {', nor '.join(needs.values())}",
                advice=f"to allow that, say {' '.join(needs)} (assume= and ignore= in Python)",
            )

    def note(self, text: str) -> None:
        self.notes[text] = None

    def doubt(self, convention: str, weight: Weight, instead_of: str = "") -> None:
        """Record that the answer may mean it. Unless it is a hint, name the convention in use."""
        if self.is_open(convention):
            self.doubts[convention] = instead_of, weight

    def rivals(self, read: Callable[[Context], Answer]) -> list[Rival]:
        """A new reading under each convention in doubt, which is made only if it is wanted."""

        def under(name: str) -> Answer:
            assume, ignore = self.settled | {name}, list(self._ignored)
            return read(Context(self.network, self.vocabulary, self.floats, assume, ignore))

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

    def cost(self, stated: object) -> Number:
        """An amount, or the INF that forbids an arc."""
        return INF if self.number(stated) is INF else self.amount(stated)

    def number(self, stated: object) -> Number:
        # A sum of fractions has more digits than any of them. What is written out in full is cheap.
        if isinstance(stated, str) and len(stated) > current_limits().digits:
            with using_limits(digits=len(stated)):
                number = to_number(stated)
        else:
            number = to_number(stated, self.floats)
        return number if isinstance(number, Infinity) else self.network.own_number(number)


def ignore_option(name: str) -> str:
    return f"--ignore {shlex.quote(ANSWER_PREFIX + name)}"


def ignoring_advice(name: str) -> str:
    return f"if it claims nothing, say {ignore_option(name)} (ignore= in Python)"


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())
