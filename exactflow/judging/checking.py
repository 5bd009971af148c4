"""`check`: the verdict on a certificate, a solution, or any other solver's answer."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from exactflow.answers.statements import Answer
from exactflow.errors import InputError, blaming
from exactflow.judging.claims import as_asked, claim_of
from exactflow.judging.judge import Judge
from exactflow.judging.judges import judge_for
from exactflow.model.any_network import AnyNetwork, without_costs
from exactflow.model.claims import AnyCertificate
from exactflow.model.network import Network
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.problems.questions import certificates_of
from exactflow.support.limits import DEFAULT_Z3_SECONDS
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
    from exactflow.problems.second_opinion import ask_z3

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
        from exactflow.judging.comparing import judge_answer

        verdict, claim = judge_answer(its_judge or judge_for(network), claim, allowed)
    else:
        verdict = certificates_of(claim.question).check(network, claim)
    return (
        verdict if z3_timeout is None else with_second_opinion(network, claim, verdict, z3_timeout)
    )


def with_second_opinion(
    network: AnyNetwork, claim: AnyCertificate, verdict: Verdict, timeout: float
) -> Verdict:
    from exactflow.problems.second_opinion import ask_z3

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
