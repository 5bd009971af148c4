"""`check`: the verdict on a certificate, a solution, or any other solver's answer."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from exactflow.answers.statements import Answer, is_from
from exactflow.checkers.smt.encoding import script
from exactflow.core.judging import Judge, judge_for
from exactflow.core.table import QUESTIONS, certificates_of
from exactflow.errors import InputError, blaming
from exactflow.formats.certificate import (
    FORMAT,
    calls_itself_a_certificate,
    parse_document,
    read_certificate,
)
from exactflow.formats.files import Readable, name_of, read_text
from exactflow.model.any_network import AnyNetwork, without_costs
from exactflow.model.certificate import AnyCertificate, Unfinished
from exactflow.model.network import Network, require_network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.json_text import dump
from exactflow.support.limits import DEFAULT_Z3_SECONDS, current_limits, using_limits
from exactflow.support.progress import report_progress


def check(
    network: AnyNetwork,
    answer: Any = None,
    *,
    value: Any = None,
    flow: Any = None,
    source_side: Any = None,
    tolerance: Any = None,
    floats: FloatReading = "decimal",
    z3: bool = False,
    timeout: float = DEFAULT_Z3_SECONDS,
    assume: str | Iterable[str] = (),
    cost: Any = None,
    prices: Any = None,
    source: Any = None,
    sink: Any = None,
) -> Verdict:
    """A verdict that is truthy only when the checker has accepted all that the answer says.

    A certificate, a flow with a cut, or a flow with its cost and prices takes O(n + m) operations.
    Anything less, and any wrong answer, also takes one solve.

    Args:
        network: the `Network` or `CostNetwork` as it was given to the solver.
        answer: a solution, the path of a certificate or answer file, or what a solver returned.
        value: the claimed maximum.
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
    network = as_asked(network, answer, source, sink)
    try:
        claim = claim_of(network, answer, parts, floats, assume)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return judge(network, claim, tolerance, timeout if z3 else None)


def check_with_z3(
    network: AnyNetwork, answer: Any, *, timeout: float = DEFAULT_Z3_SECONDS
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

    network = as_asked(network, answer)
    try:
        claim = as_certificate(network, claim_of(network, answer, {}))
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))
    return ask_z3(network, claim, timeout)


def as_certificate(network: AnyNetwork, claim: Answer | AnyCertificate) -> AnyCertificate:
    """An answer with the witnesses that it lacks added, and nothing judged yet."""
    if not isinstance(claim, Answer):
        return claim
    if claim.faults:
        raise Rejection(claim.faults[0].text)
    first, *others = judge_for(network).claims_of(claim)
    if others:
        raise InputError("the answer holds two values, costs or cuts, and a certificate holds one")
    return first


def judge(
    network: AnyNetwork,
    claim: Answer | AnyCertificate,
    tolerance: Any,
    z3_timeout: float | None,
    its_judge: Judge | None = None,
) -> Verdict:
    """A certificate goes to the checker alone. Only another kind of answer loads a solver."""
    allowed = None if tolerance is None else _tolerance(without_costs(network), tolerance)
    report_progress("checking")
    if isinstance(claim, Answer):
        from exactflow.core.judging import judge_answer

        verdict, claim = judge_answer(its_judge or judge_for(network), claim, allowed)
    else:
        verdict = certificates_of(claim.question).check(network, claim)
    return (
        verdict if z3_timeout is None else with_second_opinion(network, claim, verdict, z3_timeout)
    )


def with_second_opinion(
    network: AnyNetwork, claim: AnyCertificate, verdict: Verdict, timeout: float
) -> Verdict:

    if verdict.status == "within-tolerance":
        return replace(
            verdict, details=(*verdict.details, "z3 was not asked: it judges only exact answers")
        )
    second = ask_z3(network, claim, timeout)
    if verdict and not second:
        return replace(
            verdict,
            status=second.status,
            reason=second.reason,
            details=(f"the checker found: {verdict.reason}", *verdict.details),
        )
    agrees = verdict.status == second.status
    return replace(verdict, details=(*verdict.details, second.reason)) if agrees else verdict


def _tolerance(network: Network, tolerance: Any) -> Number:
    with blaming("the tolerance"):
        allowed = network._own_number(to_finite(tolerance))
        if allowed < network._indexed.zero:
            raise InputError("it cannot be negative")
    return allowed


def as_asked(network: AnyNetwork, answer: Any, source: Any = None, sink: Any = None) -> AnyNetwork:
    """With the terminals given, or with those that our own solution was asked for."""
    are_given = source is not None or sink is not None
    if not isinstance(network, CostNetwork):
        if are_given:
            raise InputError("source= and sink= are for a CostNetwork; a Network has its own")
        return network
    is_open = not are_given and network._is_circulation
    if is_open and _is_cost_solution(answer) and answer.network.sources:
        source, sink = list(answer.network.sources), list(answer.network.sinks)
    return network._between(source, sink)


def claim_of(
    network: AnyNetwork,
    answer: Any,
    parts: Mapping[str, Any],
    floats: FloatReading = "decimal",
    assume: str | Iterable[str] = (),
) -> Answer | AnyCertificate:
    require_network(without_costs(network), needs_terminals=False, honours_node_capacities=True)
    claim: Answer | AnyCertificate
    if answer is None:
        from exactflow.answers.interpreting import answer_of_parts

        claim = answer_of_parts(parts, network, floats, assume)
    elif any(part is not None for part in parts.values()):
        raise InputError("give either an answer or its parts (value, flow and so on), not both")
    elif (own := _own_claim(answer, network)) is not None:
        claim = own
    elif isinstance(answer, AnswerFile):
        claim = answer.claim(network, assume=assume)
    elif is_file(answer):
        claim = AnswerFile.read(answer).claim(network, assume=assume)
    elif calls_itself_a_certificate(answer):
        claim = parse_answer(dump(answer), network)
    else:
        from exactflow.answers.interpreting import answer_of_object

        claim = answer_of_object(answer, network, floats, assume)
    return _fit_for(network, claim)


def is_file(answer: Any) -> bool:
    return isinstance(answer, str | os.PathLike) or hasattr(answer, "read")


def _own_claim(result: Any, network: AnyNetwork) -> Answer | AnyCertificate | None:
    """The claim of one of our own results. Another's object may say more than its certificate."""
    own = getattr(result, "certificate", result) if is_from(result, "exactflow") else None
    if not isinstance(own, AnyCertificate | Unfinished):
        return None
    if isinstance(solved := getattr(result, "network", None), Network | CostNetwork):
        zero, other = (without_costs(x)._indexed.zero for x in (network, solved))
        if type(zero) is not type(other):
            raise InputError(
                "the solution is of a network whose numbers do not mix with this network's"
            )
    if not isinstance(own, Unfinished):
        return own
    if isinstance(network, CostNetwork):
        raise InputError("the solution is of maximum flow, but the network asks for a minimum cost")
    return Answer(values=[own.value], flow=own.flow)


class AnswerFile(NamedTuple):
    """Read before its network, since a certificate says for which question that is to be read."""

    name: str
    text: str

    @classmethod
    def read(cls, file: Readable, encoding: str | None = None) -> "AnswerFile":
        report_progress("reading the answer")
        with blaming(name_of(file)):
            return cls(name_of(file), read_text(file, encoding))

    @property
    def question(self) -> str | None:
        """Only a guess from its looks. If it is wrong, `claim` refuses the network."""
        if FORMAT not in self.text or not re.match(r"\s*\{", self.text):
            return None
        named = re.findall(r'"question"\s*:\s*"([\w-]+)"', self.text)
        return next((name for name in named if name in QUESTIONS), "max-flow")

    def claim(
        self, network: AnyNetwork, decimal: str | None = None, assume: str | Iterable[str] = ()
    ) -> Answer | AnyCertificate:
        with blaming(self.name):
            return _fit_for(network, parse_answer(self.text, network, decimal, assume=assume))


def question_of(answer: Any) -> str | None:
    if _is_cost_solution(answer):
        return "min-cost"
    return answer.question if isinstance(answer, AnswerFile) else None


def _is_cost_solution(answer: Any) -> bool:
    return is_from(answer, "exactflow") and isinstance(
        getattr(answer, "network", None), CostNetwork
    )


def _fit_for(network: AnyNetwork, claim: Answer | AnyCertificate) -> Answer | AnyCertificate:
    question = None if isinstance(claim, Answer) else claim.question
    if isinstance(network, CostNetwork):
        if question is not None and question != "min-cost":
            raise InputError(
                f"the certificate is of `exactflow {QUESTIONS[question].command}`, "
                "which knows no costs, but the network asks for a minimum-cost flow"
            )
        return claim
    require_network(
        network,
        needs_terminals=question is None or not QUESTIONS[question].reader,
        honours_node_capacities=question == "node-capacities",
    )
    if network.is_parametric and question != "parametric":
        raise InputError(
            "the capacities depend on λ, so the answer has to be "
            "a certificate from `exactflow parametric`"
        )
    return claim


def parse_answer(
    text: str, network: AnyNetwork, decimal: str | None = None, *, assume: str | Iterable[str] = ()
) -> Answer | AnyCertificate:
    if not (first := re.search(r"\S", text)):
        raise InputError("the answer is empty")
    if first[0] not in "{[":
        from exactflow.answers.interpreting import answer_of_lines

        return answer_of_lines(text, network, decimal, assume)
    document = parse_document(text, without_costs(network))
    if calls_itself_a_certificate(document):
        return _certificate(document, text, without_costs(network))
    if isinstance(document, dict) and isinstance(document.get("arcs"), list):
        raise InputError("this is a network, where an answer was expected")
    from exactflow.answers.interpreting import answer_of_json

    return answer_of_json(document, network, assume)


def _certificate(document: dict[str, Any], text: str, network: Network) -> AnyCertificate:
    # A sum of fractions has more digits than any of them. What is written out in full is cheap.
    digits = current_limits().digits
    long_numbers = (
        re.finditer(rf'"[^"]{{{min(digits, 1000)},}}+', text) if len(text) > digits else ()
    )
    with using_limits(digits=max([digits, *(len(match[0]) for match in long_numbers)])):
        return read_certificate(document, network)


def ask_z3(network: AnyNetwork, claim: AnyCertificate, timeout: float) -> Verdict:
    from exactflow.checkers.smt.deciding import decide

    if isinstance(timeout, bool) or not isinstance(timeout, int | float) or not timeout >= 0:
        raise InputError(f"the timeout is a number of seconds, not {timeout!r}")
    try:
        return decide(*certificates_of(claim.question).obligations(network, claim), timeout)
    except Rejection as rejection:
        return Verdict("refuted", str(rejection))


def obligations_text(network: AnyNetwork, claim: AnyCertificate) -> Iterator[str]:
    try:
        return script(*certificates_of(claim.question).obligations(network, claim))
    except Rejection as rejection:
        raise InputError(str(rejection)) from None
