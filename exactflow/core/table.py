"""The table of questions, which `check`, z3, the certificate files and the commands all read.

A row names modules and loads none, so that checking one question imports no other, and no solver.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, cast

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation
    from exactflow.model.certificate import AnyCertificate
    from exactflow.model.verdict import Verdict


class Question(NamedTuple):
    package: str  # In `problems/`. Its module `certificates` is a `Certificates`.
    command: str  # The module in `cli/commands/` that answers it.
    summary: str
    # The module in `formats/` whose `read_with(file, options, *, excused)` reads what is asked,
    # unless that is a network with a source and a sink.
    reader: str = ""


QUESTIONS = {
    "max-flow": Question(
        "max_flow", "solve", "find a maximum flow and a minimum cut, and certify them"
    ),
    "parametric": Question("parametric", "parametric", "solve for every λ in a range at once"),
    "matching": Question(
        "matching",
        "match",
        "find a maximum matching in a table of pairs",
        "problems.matching.reading",
    ),
    "cut-tree": Question(
        "cut_tree",
        "tree",
        "find the minimum cuts between all pairs of nodes",
        "problems.cut_tree.reading",
    ),
    "min-cost": Question(
        "min_cost",
        "mincost",
        "find a minimum-cost flow, and certify it",
        "problems.min_cost.reading",
    ),
}
QUESTIONS["node-capacities"] = QUESTIONS["max-flow"]._replace(package="node_capacities")


class Certificates(Protocol):
    """What a question says about its certificates, each time for the network as it was asked."""

    def check(self, network: Any, certificate: Any) -> Verdict:
        """The checker's verdict, with a scene to draw."""

    def obligations(self, network: Any, certificate: Any) -> tuple[Encoder, list[Obligation]]:
        """What an SMT solver has to confirm."""

    def to_body(self, certificate: Any) -> dict[str, Any]:
        """The members of its file, from "status" on."""

    def from_body(self, body: dict[str, Any], network: Any) -> AnyCertificate:
        """Raises InputError for what cannot be read, and Rejection for the wrong set of parts."""


def certificates_of(question: str) -> Certificates:
    module = import_module(f"exactflow.problems.{QUESTIONS[question].package}.certificates")
    return cast(Certificates, module)
