"""The verdict on another solver's answer: the checker's, with what a person needs to know.

Checking one of our own certificates loads none of this.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import groupby
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar, cast

from exactflow.answers.context import Context, Syntax
from exactflow.answers.conventions import CONVENTIONS, Weight, idle_note
from exactflow.answers.statements import Answer, Fault, Rival, Statements
from exactflow.answers.syntax.lines import statements_of_lines
from exactflow.answers.syntax.listings import statements_of_listing
from exactflow.answers.syntax.objects import lasting, statements_of, statements_of_parts
from exactflow.answers.syntax.vocabulary import Vocabulary
from exactflow.checkers.flows import distance
from exactflow.core.solving import Result, solve_as
from exactflow.core.table import Kind
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, Unfinished
from exactflow.model.network import Problem
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict, in_words
from exactflow.numbers.columns import is_very_large
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import brief, show
from exactflow.support.wording import counted

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation

MOST_LISTED = 10
_WORST_FIRST = ("refuted", "within-tolerance", "certified")
Assumed: TypeAlias = str | Iterable[str]


_A = TypeVar("_A", bound=Answer)


@dataclass
class Findings:
    """An answer held against the true optimum."""

    optimum: str  # What that is, in words.
    scene: Scene
    errors: list[Fault] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # What is right.

    def add(self, text: str, size: Number = INF) -> None:
        self.errors.append(Fault(size, text))

    def add_several(self, errors: Sequence[Fault], noun: str) -> None:
        self.errors += errors[:MOST_LISTED]
        if rest := errors[MOST_LISTED:]:
            self.add(f"and {counted(len(rest), noun)}", _worst_of(rest))

    def compare(self, what: str, claimed: Number, true: Number) -> None:
        if isinstance(claimed, Infinity) or isinstance(true, Infinity):
            if claimed is not true:
                self.add(f"{what}, {show(claimed)}, is wrong")
        elif claimed != true:
            error, side = distance(claimed, true), "high" if claimed > true else "low"
            self.add(f"{what}, {show(claimed)}, is too {side} by {show(error)}", error)

    def verdict(self, checked: Verdict, tolerance: Number | None) -> Verdict:
        def is_excused(error: Fault) -> bool:
            return tolerance is not None and error.size is not INF and error.size <= tolerance

        errors = sorted(self.errors, key=is_excused)  # The reason is one that refutes it.
        first, *others = [error.text for error in errors] or [checked.reason]
        worst, details = _worst_of(self.errors), (*others, *dict.fromkeys(self.remarks))
        if tolerance is not None and worst is not INF and worst <= tolerance:
            reason = f"it is not exact, but no error exceeds {brief(worst)}; {self.optimum}"
            return Verdict("within-tolerance", reason, details=(first, *details), scene=self.scene)
        return Verdict("refuted", f"{first}; {self.optimum}", details=details, scene=self.scene)


class JudgeOf(ABC, Generic[_A]):
    """For one problem, which it solves once at most, and only when an answer makes it.

    A problem's `judging.py` says how its answers are worded and held, completes them to
    certificates, and explains what is wrong. Only the checker accepts.
    """

    def __init__(
        self, kind: Kind, problem: Problem[Any], ignore: Sequence[str] = (), *, strict: bool = False
    ) -> None:
        self._kind, self._problem, self.graph = kind, problem, problem.graph
        self._ignore, self._is_strict = ignore, strict

    @property
    @abstractmethod
    def vocabulary(self) -> Vocabulary: ...

    @property
    @abstractmethod
    def witnesses(self) -> tuple[str, ...]:
        """The parts that prove an optimum."""

    @abstractmethod
    def interpret(self, syntax: Syntax, context: Context) -> _A:
        """What `syntax` finds stated, in the terms of the graph."""

    @abstractmethod
    def claims_of(self, answer: _A) -> Sequence[Certificate]:
        """Certificates that are all sound only if each part of the answer is right."""

    @abstractmethod
    def findings(self, answer: _A) -> Findings | None:
        """None if there is no optimum."""

    @abstractmethod
    def has_true_status(self, answer: _A) -> bool: ...

    @cached_property
    def solution(self) -> Result:
        return solve_as(self._kind, self._problem)

    @property
    def truth(self) -> Certificate:
        return cast("Certificate", self.solution.certificate)

    def answer_of_lines(self, text: str, decimal: str | None, assume: Assumed) -> _A:
        syntax = _statements_of_flows if self.vocabulary.has_flow else statements_of_listing
        return self._read(partial(syntax, text, decimal), "decimal", assume)

    def answer_of_json(self, document: object, assume: Assumed) -> _A:
        return self._read(partial(statements_of, document, is_text=True), "decimal", assume)

    def answer_of_object(self, result: object, floats: FloatReading, assume: Assumed) -> _A:
        return self._read(partial(statements_of, lasting(result)), floats, assume)

    def answer_of_parts(
        self, parts: Mapping[str, object], floats: FloatReading, assume: Assumed
    ) -> _A:
        kept = {role: lasting(part) for role, part in parts.items()}
        return self._read(partial(statements_of_parts, kept), floats, assume)

    def answer_of_run(self, _run: Unfinished, /) -> _A:
        raise InputError(f"an unfinished run is no answer to {self._kind.name}")

    def _read(self, syntax: Syntax, floats: FloatReading, assume: Assumed) -> _A:
        context = Context(self.graph, self.vocabulary, floats, assume, self._ignore)
        answer = self.interpret(syntax, context)
        if self._is_strict:
            context.require_all_named()
        notes = [*answer.notes, *map(idle_note, context.idle_conventions())]
        return replace(answer, notes=notes, lacks_ignored=context.lacks_ignored)

    def verdict_on(self, answer: _A, tolerance: Number | None) -> tuple[Verdict, Certificate]:
        """The verdict, and the certificate made of the answer's parts, with ours where it has none.

        Raises InputError where the verdict hangs on a convention that the answer does not show.
        """
        verdict, claim = self._judge_reading(answer, tolerance)
        hints = []
        for rival in answer.rivals:
            if not verdict or rival.weight is Weight.EQUAL:
                other = self._status_under(rival, tolerance) or verdict.status
                gain = _WORST_FIRST.index(other) - _WORST_FIRST.index(verdict.status)
                if gain > 0 or (gain and rival.weight is Weight.EQUAL):
                    hints.append(_hint_or_ask(rival, verdict, other))
        details = (*verdict.details, *hints, *(f"note: {note}" for note in answer.notes))
        judged, notes = answer.parts, tuple(answer.notes)
        scene = verdict.scene and replace(verdict.scene, problem=self._kind.name)
        return replace(verdict, details=details, scene=scene, judged=judged, notes=notes), claim

    def _status_under(self, rival: Rival, tolerance: Number | None) -> str | None:
        try:
            return self._judge_reading(cast("_A", rival.read()), tolerance)[0].status
        except InputError:
            return None  # It cannot even be read that way.

    def _judge_reading(self, answer: _A, tolerance: Number | None) -> tuple[Verdict, Certificate]:
        for claim in self.claims_of(answer):
            if not (checked := self.checked(claim)):
                break
        if checked and not answer.faults:
            return self._acceptance(answer, claim, checked), claim
        if (findings := self.findings(answer)) is not None:
            verdict = findings.verdict(checked, tolerance)
        else:
            verdict = self._without_optimum(answer, checked)
        return replace(verdict, optimum=self._optimum_of(self.truth)), claim

    def checked(self, claim: Certificate) -> Verdict:
        return replace(self._kind.checker.verify(self.graph, claim), scene=claim.scene(self.graph))

    def obligations(self, claim: Certificate) -> tuple[Encoder, list[Obligation]]:
        """For z3, of a claim that `claims_of` gave."""
        return self._kind.obligations(self.graph, claim)

    def certificate_in(self, claim: Certificate) -> Certificate:
        """What can be saved of a claim that `claims_of` gave, once it has been accepted."""
        return claim

    def _optimum_of(self, claim: Certificate) -> Number | None:
        return None if claim.objective is None else self.graph.public(claim.objective)

    def _acceptance(self, answer: _A, claim: Certificate, checked: Verdict) -> Verdict:
        parts, optimum = answer.parts, self._optimum_of(claim)
        plurals = {part.name for part in self.vocabulary.parts if part.is_plural}
        are_right = (
            f"the {in_words(parts)} {'are' if parts[1:] or parts[0] in plurals else 'is'} right"
        )
        if claim.status != "optimal":
            reason = f"the network is {claim.status}: {checked.reason}"
            return Verdict("certified", reason, optimum, (are_right,), scene=checked.scene)
        computed = tuple(
            f"the {part} for the proof {'were' if part.endswith('s') else 'was'} computed here"
            for part in self.witnesses
            if part not in parts
        )
        reason = f"{are_right}: {checked.reason}"
        return Verdict("certified", reason, optimum, computed, scene=checked.scene)

    def _without_optimum(self, answer: _A, checked: Verdict) -> Verdict:
        status, ours = self.truth.status, self.checked(self.truth)
        reason = f"the network is {status}: {ours.reason}"
        if self.has_true_status(answer):
            fault = answer.faults[0].text if answer.faults else checked.reason
            reason = f"the network is {status}, but the answer does not show it: {fault}"
        return Verdict("refuted", reason, scene=ours.scene)


Judge: TypeAlias = JudgeOf[Answer]  # Its callers only hand back what it gave them.


def difference(first: Number, second: Number) -> Number:
    """How far apart two unequal numbers are. Either may be infinite."""
    return INF if first is INF or second is INF else distance(first, second)


def _statements_of_flows(text: str, decimal: str | None, context: Context) -> Statements:
    if is_very_large(context.network.indexed.arc_count) and "\nf " in text:
        from exactflow.answers.syntax.bulk import statements_in_bulk

        if (said := statements_in_bulk(text, decimal, context)) is not None:
            return said
    return statements_of_lines(text, decimal, context)


def _hint_or_ask(rival: Rival, verdict: Verdict, other: str) -> str:
    name = rival.convention
    condition = f"{other} if {CONVENTIONS[name]}"
    if rival.weight is Weight.HINT:
        return f"it would be {condition}; if so, say --assume {name} (assume= in Python)"
    raise InputError(
        f"the answer can be read in two ways: it is {verdict.status} if "
        f"{CONVENTIONS[rival.instead_of]}, and {condition}",
        advice=f"say which with --assume {rival.instead_of} or --assume {name} (assume= in Python)",
    )


def _worst_of(errors: Sequence[Fault]) -> Number:
    sizes = [fault.size for fault, _ in groupby(errors)]  # One may be repeated a million times.
    return INF if not sizes or any(size is INF for size in sizes) else max(sizes)
