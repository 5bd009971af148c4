"""`check`: the verdict on a certificate, a result, or any other solver's answer."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeGuard, cast

from exactflow.answers import ANSWER_PREFIX
from exactflow.core.solving import Result
from exactflow.core.table import PROBLEMS, QUESTIONS, Kind, kind_of
from exactflow.errors import InputError, blaming
from exactflow.formats.certificate import (
    FORMAT,
    UNNAMED_PROBLEM,
    calls_itself_a_certificate,
    open_certificate,
    parse_document,
    read_certificate,
)
from exactflow.formats.files import Readable, name_of, read_text
from exactflow.formats.options import as_names
from exactflow.formats.problem_json import PROBLEM_FORMAT
from exactflow.model.certificate import Certificate, Claim, Unfinished
from exactflow.model.graph import Graph
from exactflow.model.network import Network, Problem
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.frozen import FrozenDict
from exactflow.support.json_text import dump
from exactflow.support.limits import DEFAULT_Z3_SECONDS, current_limits, using_limits
from exactflow.support.progress import report_progress

if TYPE_CHECKING:
    from exactflow.answers.statements import Answer
    from exactflow.core.judging import Judge

Assumed: TypeAlias = str | Iterable[str]
TOLERANCE = "the tolerance"  # The place of an error in it.


def check(
    network: Problem[Any],
    answer: object = None,
    *,
    value: object = None,
    flow: object = None,
    source_side: object = None,
    tolerance: object = None,
    floats: FloatReading = "decimal",
    z3: bool = False,
    timeout: float = DEFAULT_Z3_SECONDS,
    assume: str | Iterable[str] = (),
    cost: object = None,
    prices: object = None,
    source: object = None,
    sink: object = None,
    ignore: str | Sequence[str] = (),
    strict: bool = False,
) -> Verdict:
    """A verdict that is truthy only when the checker has accepted all that the answer says.

    A certificate, a flow with a cut, or a flow with its cost and prices takes O(n + m) operations.
    Anything less, and any wrong answer, also takes one solve.

    Args:
        network: the `Network`, or any other problem, as it was given to the solver.
        answer: a solution, the path of a certificate or answer file, or what a solver returned.
            Any optimal one is certified: pairs or mates, a set of nodes, a tree's edges, or
            (breakpoints, cuts). docs/judging.md has all the forms.
        value: the claimed maximum flow; or a matching's size, or any other problem's optimum.
        flow: a list or array by arc, rows of (tail, head, flow), a dict by (tail, head), a dict
            of dicts, a matrix, a data frame, or a NetworkX graph with `flow` on its edges.
        source_side: the nodes on the source side of the claimed minimum cut, or a boolean for
            each of `network.nodes`.
        tolerance: call an inexact answer "within-tolerance" if no error is larger than this.
        floats: how to read floats; see `Network`.
        z3: certify only if z3 agrees.
        timeout: the seconds that z3 may take.
        assume: a convention that the answer follows, such as "from-0", or a list of them.
        cost: for a `CostNetwork`, the claimed minimum.
        prices: for a `CostNetwork`, a dict by node, or a list with one for each of its nodes.
        source: with `sink`, asks a `CostNetwork` for the cheapest of the maximum flows.
        sink: see `source`.
        ignore: a label, key, attribute or column of the answer to pass over, or a list of them.
        strict: refuse to pass over or assume anything that `ignore` or `assume` does not name.

    Returns:
        The verdict. It names the parts `judged`, and its `notes` say how they were read.

    Raises:
        InputError: a part of the answer cannot be judged, or the verdict hangs on a convention
            that the answer does not show. The message then names what to `assume`.

    >>> from exactflow import CostNetwork, Network
    >>> check(Network([("s", "t", 3)], source="s", sink="t"), value=2).reason
    'the value claimed, 2, is too low by 1; the true maximum is 3'
    >>> check(CostNetwork([("a", "b", 5, 3)], {"a": 2, "b": -2}), flow=[2], cost=6).status
    'certified'
    """
    parts = {"value": value, "flow": flow, "source_side": source_side}
    parts |= {"cost": cost, "prices": prices}
    ignored = as_the_answers(as_names(ignore) or ())
    examiner = Examiner(as_asked(network, answer, source, sink), ignored, strict=strict)
    try:
        claim = examiner.claim_of(answer, parts, floats, assume)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return examiner.verdict_on(claim, tolerance, timeout if z3 else None, assume)


def check_with_z3(
    network: Problem[Any], answer: object, *, timeout: float = DEFAULT_Z3_SECONDS
) -> Verdict:
    """The verdict of z3 alone. Our checker has no say in it.

    It costs a linear program for each obligation, which is far more than `check` does.

    Args:
        network: as for `check`.
        answer: as for `check`.
        timeout: the seconds that z3 may take.

    Returns:
        The verdict, which is "undecided" if the time runs out.

    Raises:
        InputError: as for `check`; for a number type of your own; or if the answer holds two
            values, costs or cuts.

    >>> check_with_z3(Network([("s", "t", 3)], source="s", sink="t"), 3).status
    'certified'
    """
    examiner = Examiner(as_asked(network, answer))
    try:
        claim = examiner.claim_of(answer)
        certificate = examiner.completed(claim)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    judge = None if claim is certificate else examiner.judge
    return _ask_z3(examiner.graph, certificate, timeout, judge)


def as_asked(
    problem: Problem[Any], answer: object, source: object = None, sink: object = None
) -> Problem[Any]:
    """With the terminals given, or with those that our own result was asked for."""
    kind_of(problem)
    is_open = source is None and sink is None and problem.lacks_terminals
    if is_open and isinstance(answer, Result) and type(answer.problem) is type(problem):
        source, sink = list(answer.graph.sources) or None, list(answer.graph.sinks) or None
    return problem.between(source, sink)


class AnswerFile(NamedTuple):
    """Read before its problem, since a certificate says as which problem that is to be read."""

    name: str
    text: str

    @classmethod
    def read(cls, file: Readable, encoding: str | None = None) -> AnswerFile:
        report_progress("reading the answer")
        with blaming(name_of(file)):
            return cls(name_of(file), read_text(file, encoding))

    @property
    def kind(self) -> Kind | None:
        """Only a guess from its looks. If it is wrong, the certificate is refused."""
        if FORMAT not in self.text or not re.match(r"\s*\{", self.text):
            return None
        named = re.findall(r'"question"\s*:\s*"([\w-]+)"', self.text)
        return QUESTIONS[next((name for name in named if name in QUESTIONS), UNNAMED_PROBLEM)]


def is_file(answer: object) -> TypeGuard[Readable]:
    return isinstance(answer, str | os.PathLike) or hasattr(answer, "read")


class Examiner:
    """Checks answers to one problem. It solves that once at most, if an answer makes it."""

    def __init__(
        self, problem: Problem[Any], ignore: Sequence[str] = (), *, strict: bool = False
    ) -> None:
        self.problem, self.graph = problem, problem.graph
        self.ignore, self.is_strict = ignore, strict
        self._unless_in_answer: InputError | None = None  # The network's refusal of `ignore`.

    @classmethod
    def reading(
        cls, read: Callable[[Sequence[str]], Problem[Any]], ignore: Sequence[str], *, strict: bool
    ) -> Examiner:
        """`read` is given the names to ignore. If it has no use for them, they are the answer's."""
        shared = [name for name in ignore if not name.startswith(ANSWER_PREFIX)]
        try:
            return cls(read(shared), ignore, strict=strict)
        except InputError as refusal:
            if not shared:
                raise
            try:
                examiner = cls(read(()), as_the_answers(ignore), strict=strict)
            except InputError:
                raise refusal from None
            examiner._unless_in_answer = refusal
            return examiner

    @cached_property
    def judge(self) -> Judge:
        """Raises InputError if the problem takes only certificates."""
        problem, kind = self.problem, kind_of(self.problem)
        if isinstance(problem, Network) and self.graph.sides:  # A matching's `network`.
            kind = PROBLEMS["matching"]
            problem = kind.problem_class.of_graph(self.graph)
        if kind.judge is None:
            raise InputError(
                f"the problem is {kind.name.replace('-', ' ')}, so the answer has to be "
                f"a certificate from `exactflow {kind.command_name}`"
            )
        kind.require(self.graph)
        return kind.judge(kind, problem, self.ignore, strict=self.is_strict)

    def claim_of(
        self,
        answer: object,
        parts: Mapping[str, object] = FrozenDict(),
        floats: FloatReading = "decimal",
        assume: Assumed = (),
    ) -> Answer | Certificate:
        """Raises InputError for what cannot be read, and Rejection for the wrong set of parts."""
        if answer is None:
            return self.judge.answer_of_parts(parts, floats, assume)
        if any(part is not None for part in parts.values()):
            raise InputError("give either an answer or its parts (value, flow and so on), not both")
        if isinstance(answer, Result | Claim):
            return self._own_claim(answer)
        if isinstance(answer, AnswerFile):
            return self.claim_in_file(answer, assume=assume)
        if is_file(answer):
            return self.claim_in_file(AnswerFile.read(answer), assume=assume)
        if calls_itself_a_certificate(answer):
            return self.claim_in_text(dump(answer))
        return self.judge.answer_of_object(answer, floats, assume)

    def claim_in_file(
        self, file: AnswerFile, decimal: str | None = None, assume: Assumed = ()
    ) -> Answer | Certificate:
        with blaming(file.name):
            return self.claim_in_text(file.text, decimal, assume)

    def claim_in_text(
        self, text: str, decimal: str | None = None, assume: Assumed = ()
    ) -> Answer | Certificate:
        if not (first := re.search(r"\S", text)):
            raise InputError("the answer is empty")
        if first[0] not in "{[":
            return self.judge.answer_of_lines(text, decimal, assume)
        document = parse_document(text, self.graph)
        if calls_itself_a_certificate(document):
            name, body = open_certificate(document, QUESTIONS)
            self._require_answered_by(QUESTIONS[name])
            with using_limits(digits=_most_digits(text)):
                return read_certificate(body, QUESTIONS[name].checker.certificates, self.graph)
        if isinstance(document, dict) and isinstance(document.get("arcs"), list):
            raise InputError("this is a network, where an answer was expected")
        if isinstance(document, dict) and document.get("format") == PROBLEM_FORMAT:
            raise InputError("this is a problem, where an answer was expected")
        return self.judge.answer_of_json(document, assume)

    def completed(self, claim: Answer | Certificate) -> Certificate:
        """An answer with the witnesses that it lacks added, and nothing judged yet."""
        self._require_ignored_in(claim)
        if isinstance(claim, Certificate):
            return claim
        if claim.faults:
            raise Rejection(claim.faults[0].text)
        first, *others = self.judge.claims_of(claim)
        if others:
            raise InputError(
                "the answer holds two values, costs or cuts, and a certificate holds one"
            )
        return first

    def verdict_on(
        self,
        claim: Answer | Certificate,
        tolerance: object = None,
        z3_timeout: float | None = None,
        assume: Assumed = (),
    ) -> Verdict:
        """A certificate goes to the checker alone. Only another kind of answer loads a solver."""
        self._require_ignored_in(claim)
        allowed = None if tolerance is None else self._tolerance(tolerance)
        report_progress("checking")
        judge = None
        if isinstance(claim, Certificate):
            verdict = _noting_idle(verify(self.graph, claim), assume)
        else:
            judge = self.judge
            verdict, claim = judge.verdict_on(claim, allowed)
        if z3_timeout is None:
            return verdict
        return with_second_opinion(self.graph, claim, verdict, z3_timeout, judge)

    def _require_ignored_in(self, claim: Answer | Certificate) -> None:
        """A name that is in neither file may be a slip for one of the network's columns."""
        if self._unless_in_answer and (isinstance(claim, Certificate) or claim.lacks_ignored):
            raise self._unless_in_answer

    def _own_claim(self, given: Result | Claim) -> Answer | Certificate:
        claim = given.certificate if isinstance(given, Result) else given
        zero = self.graph.indexed.zero
        if isinstance(given, Result) and type(given.graph.indexed.zero) is not type(zero):
            raise InputError(
                "the solution is of a network whose numbers do not mix with this network's"
            )
        if isinstance(claim, Unfinished):
            self._require_answered_by(QUESTIONS[UNNAMED_PROBLEM])
            return self.judge.answer_of_run(claim)
        certificate = cast("Certificate", claim)
        self._require_answered_by(QUESTIONS[certificate.problem])
        return certificate

    def _require_answered_by(self, kind: Kind) -> None:
        """A `Network` can be asked whatever its graph suits. Any other class asks one thing."""
        if not isinstance(self.problem, Network | kind.problem_class):
            asked = kind_of(self.problem)
            raise InputError(
                f"the certificate is of `exactflow {kind.command_name}`, "
                f"but the problem is {asked.name}, which `exactflow {asked.command_name}` answers"
            )
        kind.require(self.graph)

    def _tolerance(self, tolerance: object) -> Number:
        with blaming(TOLERANCE):
            allowed = self.graph.own_number(to_finite(tolerance))
            if allowed < self.graph.indexed.zero:
                raise InputError("it cannot be negative")
        return allowed


def as_the_answers(names: Iterable[str]) -> list[str]:
    return [ANSWER_PREFIX + name.removeprefix(ANSWER_PREFIX) for name in names]


def _noting_idle(verdict: Verdict, assume: Assumed) -> Verdict:
    """A certificate is read in one way only."""
    if not assume:
        return verdict
    from exactflow.answers.conventions import conventions_named, idle_note

    notes = tuple(map(idle_note, sorted(conventions_named(assume))))
    return replace(verdict, details=(*verdict.details, *(f"note: {x}" for x in notes)), notes=notes)


def _most_digits(text: str) -> int:
    """A sum of fractions has more digits than any of them. What is written out in full is cheap."""
    digits = current_limits().digits
    long_numbers = (
        re.finditer(rf'"[^"]{{{min(digits, 1000)},}}+', text) if len(text) > digits else ()
    )
    return max([digits, *(len(match[0]) for match in long_numbers)])


def verify(graph: Graph, certificate: Certificate) -> Verdict:
    """The checker's verdict, with a scene to draw."""
    verdict = QUESTIONS[certificate.problem].checker.verify(graph, certificate)
    return replace(
        verdict, scene=replace(certificate.scene(graph) or Scene(graph), claim=certificate)
    )


def with_second_opinion(
    graph: Graph, claim: Certificate, verdict: Verdict, timeout: float, judge: Judge | None = None
) -> Verdict:
    """`judge` is the one that made the claim, if it was made of another solver's answer."""
    if verdict.status == "within-tolerance":
        return replace(
            verdict, details=(*verdict.details, "z3 was not asked: it judges only exact answers")
        )
    second = _ask_z3(graph, claim, timeout, judge)
    if verdict and not second:
        return replace(
            verdict,
            status=second.status,
            reason=second.reason,
            details=(f"the checker found: {verdict.reason}", *verdict.details),
        )
    agrees = verdict.status == second.status
    return replace(verdict, details=(*verdict.details, second.reason)) if agrees else verdict


def _ask_z3(graph: Graph, claim: Certificate, timeout: float, judge: Judge | None) -> Verdict:
    from exactflow.checkers.smt.deciding import decide

    if isinstance(timeout, bool) or not isinstance(timeout, int | float) or not timeout >= 0:
        raise InputError(f"the timeout is a number of seconds, not {timeout!r}")
    try:
        if judge is not None:
            return decide(*judge.obligations(claim), timeout)
        return decide(*QUESTIONS[claim.problem].obligations(graph, claim), timeout)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
