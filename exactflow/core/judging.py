"""The verdict on another solver's answer: the checker's, with what a person needs to know.

Checking one of our own certificates loads none of this.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, Protocol, TypeAlias, cast

from exactflow.answers.conventions import CONVENTIONS, Weight
from exactflow.answers.interpreting import interpret
from exactflow.answers.statements import Answer, Rival
from exactflow.answers.syntax.lines import statements_of_lines
from exactflow.answers.syntax.objects import lasting, statements_of, statements_of_parts
from exactflow.core.solving import solve_as
from exactflow.core.table import Kind
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, Unfinished
from exactflow.model.network import Problem
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict, in_words
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief

_WORST_FIRST = ("refuted", "within-tolerance", "certified")
Assumed: TypeAlias = str | Iterable[str]


class Comparison(Protocol):
    """An answer held against the true optimum."""

    optimum: str  # What that is, in words.
    errors: list[tuple[Number, str]]  # Each has a size, INF if no tolerance can excuse it.
    remarks: list[str]  # What is right.
    scene: Scene

    def examine(self, answer: Answer) -> None: ...


class Judge(ABC):
    """For one problem, which it solves once at most, and only when an answer makes it."""

    def __init__(self, kind: Kind, problem: Problem[Any]) -> None:
        self._kind, self._problem, self.graph = kind, problem, problem.graph

    @property
    @abstractmethod
    def witnesses(self) -> tuple[str, ...]:
        """The parts that prove an optimum."""

    @abstractmethod
    def claims_of(self, answer: Answer) -> Sequence[Certificate]:
        """Certificates that are all sound only if each part of the answer is right."""

    @abstractmethod
    def findings(self) -> Comparison | None:
        """Blank ones, for comparing an answer with the optimum. None if there is no optimum."""

    @abstractmethod
    def has_true_status(self, answer: Answer) -> bool: ...

    @cached_property
    def truth(self) -> Certificate:
        return cast("Certificate", solve_as(self._kind, self._problem).certificate)

    def answer_of_lines(self, text: str, decimal: str | None, assume: Assumed) -> Answer:
        return interpret(partial(statements_of_lines, text, decimal), self.graph, assume=assume)

    def answer_of_json(self, document: object, assume: Assumed) -> Answer:
        return interpret(partial(statements_of, document, is_text=True), self.graph, assume=assume)

    def answer_of_object(self, result: object, floats: FloatReading, assume: Assumed) -> Answer:
        return interpret(partial(statements_of, lasting(result)), self.graph, floats, assume)

    def answer_of_parts(
        self, parts: Mapping[str, object], floats: FloatReading, assume: Assumed
    ) -> Answer:
        kept = {role: lasting(part) for role, part in parts.items()}
        return interpret(partial(statements_of_parts, kept), self.graph, floats, assume)

    def answer_of_run(self, run: Unfinished) -> Answer:
        return Answer(values=[run.value], flow=run.flow)

    def verdict_on(self, answer: Answer, tolerance: Number | None) -> tuple[Verdict, Certificate]:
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
                    hints.append(_hint_or_question(rival, verdict, other))
        details = (*verdict.details, *hints, *(f"note: {note}" for note in answer.notes))
        judged, notes = answer.given_parts(), tuple(answer.notes)
        return replace(verdict, details=details, judged=judged, notes=notes), claim

    def _status_under(self, rival: Rival, tolerance: Number | None) -> str | None:
        try:
            return self._judge_reading(rival.read(), tolerance)[0].status
        except InputError:
            return None  # It cannot even be read that way.

    def _judge_reading(
        self, answer: Answer, tolerance: Number | None
    ) -> tuple[Verdict, Certificate]:
        for claim in self.claims_of(answer):
            if not (checked := self._checked(claim)):
                break
        if checked and not answer.faults:
            return self._acceptance(answer, claim, checked), claim
        if (findings := self.findings()) is not None:
            verdict = _errors_found(findings, answer, checked, tolerance)
        else:
            verdict = self._without_optimum(answer, checked)
        return replace(verdict, optimum=self._optimum_of(self.truth)), claim

    def _checked(self, claim: Certificate) -> Verdict:
        return replace(self._kind.checker.verify(self.graph, claim), scene=claim.scene(self.graph))

    def _optimum_of(self, claim: Certificate) -> Number | None:
        return None if claim.objective is None else self.graph.public(claim.objective)

    def _acceptance(self, answer: Answer, claim: Certificate, checked: Verdict) -> Verdict:
        parts, optimum = answer.given_parts(), self._optimum_of(claim)
        are_right = (
            f"the {in_words(parts)} {'are' if parts[1:] or 'prices' in parts else 'is'} right"
        )
        if claim.status != "optimal":
            reason = f"the network is {claim.status}: {checked.reason}"
            return Verdict("certified", reason, optimum, (are_right,), scene=checked.scene)
        computed = tuple(
            f"the {part} for the proof {'were' if part == 'prices' else 'was'} computed here"
            for part in self.witnesses
            if part not in parts
        )
        reason = f"{are_right}: {checked.reason}"
        return Verdict("certified", reason, optimum, computed, scene=checked.scene)

    def _without_optimum(self, answer: Answer, checked: Verdict) -> Verdict:
        status, ours = self.truth.status, self._checked(self.truth)
        reason = f"the network is {status}: {ours.reason}"
        if self.has_true_status(answer):
            fault = answer.faults[0].text if answer.faults else checked.reason
            reason = f"the network is {status}, but the answer does not show it: {fault}"
        return Verdict("refuted", reason, scene=ours.scene)


def _errors_found(
    findings: Comparison, answer: Answer, checked: Verdict, tolerance: Number | None
) -> Verdict:
    findings.examine(answer)
    first, *others = [text for _, text in findings.errors] or [checked.reason]
    worst, best = worst_of(findings.errors), findings.optimum
    details = (*others, *dict.fromkeys(findings.remarks))
    if tolerance is not None and worst is not INF and worst <= tolerance:
        reason = f"it is not exact, but no error exceeds {brief(worst)}; {best}"
        return Verdict("within-tolerance", reason, details=(first, *details), scene=findings.scene)
    return Verdict("refuted", f"{first}; {best}", details=details, scene=findings.scene)


def _hint_or_question(rival: Rival, verdict: Verdict, other: str) -> str:
    name = rival.convention
    condition = f"{other} if {CONVENTIONS[name]}"
    if rival.weight is Weight.HINT:
        return f"it would be {condition}; if so, say --assume {name} (assume= in Python)"
    raise InputError(
        f"the answer can be read in two ways: it is {verdict.status} if "
        f"{CONVENTIONS[rival.instead_of]}, and {condition}; "
        f"say which with --assume {rival.instead_of} or --assume {name} (assume= in Python)"
    )


def worst_of(errors: Sequence[tuple[Number, str]]) -> Number:
    sizes = [size for size, _ in errors]
    return INF if not sizes or any(size is INF for size in sizes) else max(sizes)
