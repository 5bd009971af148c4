"""Prepares a claim for z3, or for any other SMT solver."""

from collections.abc import Iterator

from exactflow.checkers.smt.encoding import script
from exactflow.errors import InputError
from exactflow.model.any_network import AnyNetwork
from exactflow.model.claims import AnyCertificate
from exactflow.model.verdict import Rejection, Verdict
from exactflow.problems.questions import certificates_of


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
