"""`solve`: a solver proposes, and the checker has to accept before anything is returned."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from inspect import signature
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar, cast

from exactflow.core.table import PROBLEMS, Kind, kind_of
from exactflow.errors import InputError, SolverError
from exactflow.model.certificate import Certificate, Claim
from exactflow.model.graph import Graph
from exactflow.model.network import Problem
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import Number
from exactflow.support.display import Explained
from exactflow.support.frozen import FrozenDict
from exactflow.support.progress import report_progress

ResultStatus: TypeAlias = Literal["optimal", "infeasible", "unbounded", "suboptimal", "undecided"]
Solved = TypeVar("Solved")
Released = TypeVar("Released", bound="Result")


@dataclass(frozen=True, repr=False, eq=False)
class Result(Explained):
    """What every result has. Each attribute takes O(1) time.

    Attributes:
        problem: what was asked, in the form that `check` and `write` take.
        certificate: the claim and its witness, which `write` saves.
        verdict: the checker's.

    >>> from exactflow import MatchingProblem
    >>> result = solve(MatchingProblem([("ann", "weld"), ("bob", "weld")]))
    >>> result.status, result.objective, result.verdict.status
    ('optimal', 1, 'certified')
    """

    problem: Problem[Any]
    certificate: Claim
    verdict: Verdict

    @property
    def status(self) -> ResultStatus:
        """ "optimal", "infeasible" or "unbounded"; or how an algorithm stopped short."""
        return cast("ResultStatus", self.certificate.status)

    @property
    def objective(self) -> Number | None:
        """The optimum, which is infinite if unbounded. None where there is no one number."""
        claimed = self.certificate.objective
        return None if claimed is None else self.graph.public(claimed)

    @property
    def graph(self) -> Graph:
        return self.problem.graph

    @property
    def kind(self) -> Kind:
        claim = self.certificate
        return PROBLEMS[claim.problem] if isinstance(claim, Certificate) else kind_of(self.problem)


def taking_network(result_class: type[Released]) -> type[Released]:
    """A release named the first field of this class `network`, and callers may still do so."""
    initialize = result_class.__init__

    @wraps(initialize)
    def with_either_name(self: Released, *arguments: Any, **keywords: Any) -> None:
        if "network" in keywords:
            keywords["problem"] = keywords.pop("network")
        initialize(self, *arguments, **keywords)

    result_class.__init__ = with_either_name  # type: ignore[assignment,method-assign]
    return result_class


class Proposal(NamedTuple):
    """What a solver returns where its result holds more than a certificate."""

    claim: Claim
    details: Mapping[str, object] = FrozenDict()  # The result's further fields.
    # Only for a run that is unfinished, or a certificate that the checker itself drew up.
    verdict: Verdict | None = None


class Solver(NamedTuple):
    propose: Callable[..., Certificate | Proposal]  # It takes the graph, and its own options.
    result: type[Result]


def solve(
    network: Problem[Solved],
    algorithm: str = "auto",
    *,
    rule: object = None,
    budget: int | None = None,
    heuristics: bool = True,
    start: object = None,
) -> Solved:
    """The optimum of any problem, or the proof that there is none; already checked.

    Args:
        network: a `Network`, a `CostNetwork` or any other problem. A `Network` asks for its
            maximum flow: within any node capacities that it has, and for every λ if it has one.
        algorithm: "auto", or one of those in docs/algorithms.md.
        rule: how `ford-fulkerson` picks a path, or `push-relabel` an active node.
        budget: the most augmentations that `ford-fulkerson` may make.
        heuristics: False runs a push-relabel algorithm as Goldberg and Tarjan's pure loop,
            without global relabeling or the gap rule. "auto" is then push-relabel-highest.
        start: a feasible flow to go on from: a list or array by arc, a dict by (tail, head), a
            dict of dicts, a matrix, or an earlier solution, also of a network that has changed.
            An earlier solution that no longer fits is repaired.

    Returns:
        The outcome with its witness and the checker's verdict. The cost is the algorithm's,
        and O(n + m) for checking.

    Raises:
        InputError: if an option does not apply to the problem or the algorithm,
            or the start is not feasible.
        SolverError: if the checker rejects the answer.

    >>> from exactflow import Network
    >>> solve(Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")).value
    Fraction(1, 3)
    """
    given = {"algorithm": algorithm != "auto", "heuristics": heuristics is not True}
    options = {
        "algorithm": algorithm,
        "rule": rule,
        "budget": budget,
        "heuristics": heuristics,
        "start": start,
    }
    chosen = {name: x for name, x in options.items() if given.get(name, x is not None)}
    return cast("Solved", solve_as(kind_of(network), network, **chosen))


def solve_as(kind: Kind, problem: Problem[Any], **options: object) -> Result:
    kind.require_posed_by(problem)
    for name in options and options.keys() - signature(kind.solver.propose).parameters.keys():
        raise InputError(f"the option {name} does not apply to the problem {kind.name}")
    report_progress("solving")
    return accepted(kind, problem, kind.solver.propose(problem.graph, **options))


def accepted(kind: Kind, problem: Problem[Any], proposed: Certificate | Proposal) -> Result:
    claim, details, verdict = proposed if isinstance(proposed, Proposal) else Proposal(proposed)
    if verdict is None:
        report_progress("checking")
        verdict = kind.checker.verify(problem.graph, claim)
    if not verdict and isinstance(claim, Certificate):
        raise rejected(verdict.reason)
    return kind.solver.result(problem, claim, verdict, **details)


def rejected(reason: str) -> SolverError:
    return SolverError(
        "the checker rejected exactflow's own answer, which is a bug in exactflow or in a "
        f"number type that is not exact: {reason}"
    )
