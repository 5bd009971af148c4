"""What judging needs to know of the question that a network asks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from exactflow.answers.conventions import CONVENTIONS, Weight
from exactflow.answers.statements import Answer, Rival
from exactflow.core.table import certificates_of
from exactflow.errors import InputError
from exactflow.model.any_network import AnyNetwork
from exactflow.model.verdict import Verdict, in_words
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief
from exactflow.problems.min_cost.problem import CostNetwork

if TYPE_CHECKING:
    from exactflow.problems.max_flow.judging import Findings
    from exactflow.answers.statements import Answer
    from exactflow.model.any_network import AnyNetwork
    from exactflow.model.verdict import Verdict
    from exactflow.problems.max_flow.checking import FlowCertificate
    from exactflow.problems.max_flow.solving import Solution
    from exactflow.problems.min_cost.checking import CostCertificate
    from exactflow.problems.min_cost.solving import CostSolution


AnyClaim: TypeAlias = "FlowCertificate | CostCertificate"
_WORST_FIRST = ("refuted", "within-tolerance", "certified")


class Judge(ABC):
    """For one network, which it solves once at most, and only when an answer makes it."""

    network: AnyNetwork
    witnesses: tuple[str, ...]  # The parts that prove an optimum.

    @cached_property
    def truth(self) -> Any:
        return self._solve()

    @abstractmethod
    def _solve(self) -> Solution | CostSolution: ...

    @abstractmethod
    def claims_of(self, answer: Answer) -> Sequence[AnyClaim]:
        """Certificates that are all sound only if each part of the answer is right."""

    @abstractmethod
    def findings(self) -> Findings | None:
        """Blank ones, for comparing an answer with the optimum. None if there is no optimum."""

    @abstractmethod
    def has_true_status(self, answer: Answer) -> bool: ...

    @abstractmethod
    def optimum_of(self, claim: Any, verdict: Verdict) -> Any:
        """What a certified claim gives as the maximum or the minimum, as users get numbers."""


def judge_answer(
    judge: Judge, answer: Answer, tolerance: Number | None
) -> tuple[Verdict, AnyClaim]:
    """The verdict, and the certificate made of the answer's parts with ours where it has none.

    Raises InputError where the verdict hangs on a convention that the answer does not show.
    """
    verdict, claim = _judge_reading(judge, answer, tolerance)
    hints = []
    for rival in answer.rivals:
        if not verdict or rival.weight is Weight.EQUAL:
            other = _status_under(rival, judge, tolerance) or verdict.status
            gain = _WORST_FIRST.index(other) - _WORST_FIRST.index(verdict.status)
            if gain > 0 or (gain and rival.weight is Weight.EQUAL):
                hints.append(_hint_or_question(rival, verdict, other))
    details = (*verdict.details, *hints, *(f"note: {note}" for note in answer.notes))
    judged, notes = answer.given_parts(), tuple(answer.notes)
    return replace(verdict, details=details, judged=judged, notes=notes), claim


def _status_under(rival: Rival, judge: Judge, tolerance: Number | None) -> str | None:
    try:
        return _judge_reading(judge, rival.read(), tolerance)[0].status
    except InputError:
        return None  # It cannot even be read that way.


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


def _judge_reading(
    judge: Judge, answer: Answer, tolerance: Number | None
) -> tuple[Verdict, AnyClaim]:
    for claim in judge.claims_of(answer):
        if not (checked := _checked(judge, claim)):
            break
    if checked and not answer.faults:
        return _acceptance(judge, answer, claim, checked), claim
    if (findings := judge.findings()) is not None:
        verdict = _errors_found(findings, answer, checked, tolerance)
    else:
        verdict = _without_optimum(judge, answer, checked)
    optimum = judge.optimum_of(judge.truth.certificate, judge.truth.verdict)
    return replace(verdict, optimum=optimum), claim


def _checked(judge: Judge, claim: AnyClaim) -> Verdict:
    return certificates_of(claim.question).check(judge.network, claim)


def _acceptance(judge: Judge, answer: Answer, claim: AnyClaim, checked: Verdict) -> Verdict:
    parts, optimum = answer.given_parts(), judge.optimum_of(claim, checked)
    are_right = f"the {in_words(parts)} {'are' if parts[1:] or 'prices' in parts else 'is'} right"
    if claim.status != "optimal":
        reason = f"the network is {claim.status}: {checked.reason}"
        return Verdict("certified", reason, optimum, (are_right,), scene=checked.scene)
    computed = tuple(
        f"the {part} for the proof {'were' if part == 'prices' else 'was'} computed here"
        for part in judge.witnesses
        if part not in parts
    )
    reason = f"{are_right}: {checked.reason}"
    return Verdict("certified", reason, optimum, computed, scene=checked.scene)


def _errors_found(
    findings: Findings, answer: Answer, checked: Verdict, tolerance: Number | None
) -> Verdict:
    findings.examine(answer)
    first, *others = [text for _, text in findings.errors] or [checked.reason]
    worst, best = worst_of(findings.errors), findings.optimum
    details = (*others, *dict.fromkeys(findings.remarks))
    if tolerance is not None and worst is not INF and worst <= tolerance:
        reason = f"it is not exact, but no error exceeds {brief(worst)}; {best}"
        return Verdict("within-tolerance", reason, details=(first, *details), scene=findings.scene)
    return Verdict("refuted", f"{first}; {best}", details=details, scene=findings.scene)


def _without_optimum(judge: Judge, answer: Answer, checked: Verdict) -> Verdict:
    status, ours = judge.truth.status, _checked(judge, judge.truth.certificate)
    reason = f"the network is {status}: {ours.reason}"
    if judge.has_true_status(answer):
        fault = answer.faults[0].text if answer.faults else checked.reason
        reason = f"the network is {status}, but the answer does not show it: {fault}"
    return Verdict("refuted", reason, scene=ours.scene)


def judge_for(network: AnyNetwork) -> Judge:
    if isinstance(network, CostNetwork):
        from exactflow.problems.min_cost.judging import MinimumCostJudge

        return MinimumCostJudge(network)
    from exactflow.problems.max_flow.judging import _MaximumFlowJudge

    return _MaximumFlowJudge(network)


def worst_of(errors: Sequence[tuple[Number, str]]) -> Number:
    sizes = [size for size, _ in errors]
    return INF if not sizes or any(size is INF for size in sizes) else max(sizes)
