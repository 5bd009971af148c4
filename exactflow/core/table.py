"""The table of problems. Every call and every command finds a problem's parts through it.

A row names modules and loads none, so checking one problem imports no other, and no solver.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, cast

from exactflow.errors import InputError
from exactflow.model.network import Problem
from exactflow.support.wording import unknown_choice

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation
    from exactflow.core.judging import Judge
    from exactflow.core.presenting import Command, View
    from exactflow.core.reading import Reader
    from exactflow.core.sampling.sampler import Sampler
    from exactflow.core.solving import Solver
    from exactflow.model.certificate import Certificate
    from exactflow.model.graph import Extra, Graph
    from exactflow.model.verdict import Verdict

Obligations: TypeAlias = "Callable[[Graph, Any], tuple[Encoder, list[Obligation]]]"


class Checker(NamedTuple):
    certificates: tuple[type[Certificate], ...]
    require: Callable[[Graph], None]  # Raises InputError unless the graph poses this problem.
    verify: Callable[[Graph, Any], Verdict]


@dataclass(frozen=True)
class Kind:
    """A row. Each property is a constant in the module of that name in the problem's folder."""

    name: str  # As in `--problem` and in a certificate's "question".
    folder: str
    class_path: str
    command_name: str
    summary: str
    uses: tuple[Extra, ...] = ()  # A graph that has any other extra is refused.

    @cached_property
    def problem_class(self) -> type[Problem[Any]]:
        module, _, name = self.class_path.rpartition(".")
        return cast("type[Problem[Any]]", getattr(import_module(f"exactflow.{module}"), name))

    @cached_property
    def checker(self) -> Checker:
        return cast("Checker", self._part("checking", "CHECKER"))

    @cached_property
    def obligations(self) -> Obligations:
        return cast("Obligations", self._part("obligations", "obligations"))

    @cached_property
    def solver(self) -> Solver:
        return cast("Solver", self._part("solving", "SOLVER"))

    @cached_property
    def view(self) -> View:
        return cast("View", self._part("view", "VIEW"))

    @cached_property
    def reader(self) -> Reader | None:
        """None if the problem is read as any network is."""
        return cast("Reader | None", self._optional_part("reading", "READER"))

    @cached_property
    def judge(self) -> type[Judge] | None:
        """None if only certificates are checked, and no other solver's answers."""
        return cast("type[Judge] | None", self._optional_part("judging", "JUDGE"))

    @cached_property
    def command(self) -> Command | None:
        """None if the command takes only what all do."""
        return cast("Command | None", self._optional_part("command", "COMMAND"))

    @cached_property
    def sampler(self) -> Sampler | None:
        """None if no instances are generated to test other solvers."""
        return cast("Sampler | None", self._optional_part("sampling", "SAMPLER"))

    def require(self, graph: Graph) -> None:
        graph.require_only(self.uses)
        self.checker.require(graph)

    def require_posed_by(self, problem: Problem[Any]) -> None:
        if not isinstance(problem, self.problem_class):
            asked = kind_of(problem)
            raise InputError(
                f"the problem is {asked.name}, and not {self.name}; "
                f"use `exactflow {asked.command_name}`, or solve in Python"
            )
        self.require(problem.graph)

    def _part(self, module: str, name: str) -> object:
        return getattr(import_module(f"exactflow.problems.{self.folder}.{module}"), name)

    def _optional_part(self, module: str, name: str) -> object:
        is_there = find_spec(f"exactflow.problems.{self.folder}.{module}") is not None
        return self._part(module, name) if is_there else None

    def __reduce__(self) -> tuple[object, ...]:
        return kind_named, (self.name,)


_NETWORK = "model.network.Network"
_ROWS = (
    Kind(
        "max-flow",
        "max_flow",
        _NETWORK,
        "solve",
        "find a maximum flow and a minimum cut, and certify them",
    ),
    Kind(
        "node-capacities",
        "node_capacities",
        _NETWORK,
        "solve",
        "the same, with capacities on nodes",
        ("node capacities",),
    ),
    Kind(
        "parametric",
        "parametric",
        _NETWORK,
        "parametric",
        "solve for every λ in a range at once",
        ("λ",),
    ),
    Kind(
        "min-cost",
        "min_cost",
        "problems.min_cost.problem.CostNetwork",
        "mincost",
        "find a minimum-cost flow, and certify it",
        ("costs", "wide costs"),
    ),
    Kind(
        "matching",
        "matching",
        "problems.matching.problem.MatchingProblem",
        "match",
        "find a maximum matching in a table of pairs",
    ),
    Kind(
        "closure",
        "closure",
        "problems.closure.problem.ClosureProblem",
        "closure",
        "find the heaviest set of nodes that holds all that its nodes need",
        ("weights",),
    ),
    Kind(
        "densest",
        "density",
        "problems.density.problem.DensityProblem",
        "densest",
        "find the set of nodes with the most weight inside it per node",
    ),
    Kind(
        "cut-tree",
        "cut_tree",
        "problems.cut_tree.problem.CutTreeProblem",
        "tree",
        "find the minimum cuts between all pairs of nodes",
    ),
    Kind(
        "global-cut",
        "global_cut",
        "problems.global_cut.problem.GlobalCutProblem",
        "mincut",
        "find the least cut of an undirected graph, whichever nodes it parts",
    ),
    Kind(
        "assignment",
        "assignment",
        "problems.assignment.problem.AssignmentProblem",
        "assign",
        "give each row of a matrix of costs a column of its own, at the least cost",
        ("costs",),
    ),
    Kind(
        "transport",
        "transport",
        "problems.transport.problem.TransportProblem",
        "transport",
        "send supplies to demands through a matrix of costs, at the least cost",
        ("costs",),
    ),
)
PROBLEMS = {kind.name: kind for kind in _ROWS}
# All that a certificate can answer. Divergence is asked of a script, so it has no solver.
_DIVERGENCE = Kind("divergence", "divergence", _NETWORK, "diverge", "a script never ends")
QUESTIONS = ChainMap({_DIVERGENCE.name: _DIVERGENCE}, PROBLEMS)


def kind_named(name: str) -> Kind:
    if name not in QUESTIONS:
        raise InputError(unknown_choice("problem", name, PROBLEMS))
    return QUESTIONS[name]


def kind_of(problem: object) -> Kind:
    """The problem that an object asks: the first row of its class that uses all that it holds."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"expected a Network or another problem, not a {type(problem).__name__}; "
            "make one with Network(...), read(...) or from_networkx(...)"
        )
    classes = {f"{x.__module__}.{x.__name__}" for x in type(problem).__mro__}
    rows = [kind for kind in PROBLEMS.values() if f"exactflow.{kind.class_path}" in classes]
    return kind_for(problem.graph, rows)


def kind_for(graph: Graph, rows: Iterable[Kind] = PROBLEMS.values()) -> Kind:
    """The first row that uses all that the graph holds. If none does, one that will refuse it."""
    extras = set(graph.extras)
    return max(rows, key=lambda kind: len(extras.intersection(kind.uses)))
