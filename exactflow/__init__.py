"""Exact flows, cuts, matchings and assignments, with certificates that a proved checker accepts.

`solve` answers a problem, `check` judges any solver's answer, `exactflow.testing` searches for a
solver's faults, and `trace` runs an algorithm step by step.

>>> import exactflow as xf
>>> network = xf.Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")
>>> xf.solve(network)
<Solution: optimal, value 1/3, certified>

The public interface is `__all__`, `exactflow.steps` and `exactflow.testing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from exactflow.support import display as _display
from exactflow.support import moved as _moved

__version__ = "0.2.0"

_moved.forward_moved_names()
_display.present_with("exactflow.core.presenting")

if TYPE_CHECKING:
    from exactflow.core.batch import check_many, solve_many
    from exactflow.core.checking import check, check_with_z3
    from exactflow.core.reading import read
    from exactflow.core.solving import Result, solve
    from exactflow.core.writing import write, write_trace
    from exactflow.errors import ExactflowError, InputError, InputWarning, LimitError, SolverError
    from exactflow.interop.columns import from_columns
    from exactflow.interop.flow_func import flow_func
    from exactflow.interop.graphs import from_networkx, to_networkx
    from exactflow.interop.linear_sum_assignment import linear_sum_assignment
    from exactflow.interop.matrices import from_matrix, from_pandas
    from exactflow.interop.network_simplex import network_simplex
    from exactflow.interop.results import to_pandas
    from exactflow.model.arcs import Arc
    from exactflow.model.network import Network
    from exactflow.model.verdict import Verdict
    from exactflow.problems.assignment.problem import AssignmentProblem
    from exactflow.problems.assignment.solving import Assignment
    from exactflow.problems.closure.problem import ClosureProblem
    from exactflow.problems.closure.solving import Closure, maximum_closure
    from exactflow.problems.cut_tree.problem import CutTreeProblem
    from exactflow.problems.cut_tree.solving import CutTree, cut_tree
    from exactflow.problems.density.problem import DensityProblem
    from exactflow.problems.density.solving import DensestSubgraph, densest_subgraph
    from exactflow.problems.global_cut.problem import GlobalCutProblem
    from exactflow.problems.global_cut.solving import GlobalCut
    from exactflow.problems.matching.problem import MatchingProblem
    from exactflow.problems.matching.solving import Matching, maximum_matching
    from exactflow.problems.max_flow.cuts import minimum_cuts
    from exactflow.problems.max_flow.decomposition import decompose, without_cycles
    from exactflow.problems.max_flow.solving import Solution
    from exactflow.problems.min_cost.problem import CostNetwork
    from exactflow.problems.min_cost.solving import CostSolution, solve_min_cost
    from exactflow.problems.node_capacities.solving import (
        NodeCapacitySolution,
        solve_with_node_capacities,
    )
    from exactflow.problems.parametric.solving import ParametricSolution, solve_parametric
    from exactflow.problems.transport.problem import TransportProblem
    from exactflow.problems.transport.solving import Transport
    from exactflow.solvers.rules import Script
    from exactflow.support.limits import using_limits
    from exactflow.traces.divergence import diverge
    from exactflow.traces.practice import practice
    from exactflow.traces.tracing import audit, trace

__all__ = [
    "Arc",
    "Assignment",
    "AssignmentProblem",
    "Closure",
    "ClosureProblem",
    "CostNetwork",
    "CostSolution",
    "CutTree",
    "CutTreeProblem",
    "DensestSubgraph",
    "DensityProblem",
    "ExactflowError",
    "GlobalCut",
    "GlobalCutProblem",
    "InputError",
    "InputWarning",
    "LimitError",
    "Matching",
    "MatchingProblem",
    "Network",
    "NodeCapacitySolution",
    "ParametricSolution",
    "Result",
    "Script",
    "Solution",
    "SolverError",
    "Transport",
    "TransportProblem",
    "Verdict",
    "audit",
    "check",
    "check_many",
    "check_with_z3",
    "cut_tree",
    "decompose",
    "densest_subgraph",
    "diverge",
    "flow_func",
    "from_columns",
    "from_matrix",
    "from_networkx",
    "from_pandas",
    "linear_sum_assignment",
    "maximum_closure",
    "maximum_matching",
    "minimum_cuts",
    "network_simplex",
    "practice",
    "read",
    "solve",
    "solve_many",
    "solve_min_cost",
    "solve_parametric",
    "solve_with_node_capacities",
    "to_networkx",
    "to_pandas",
    "trace",
    "using_limits",
    "without_cycles",
    "write",
    "write_trace",
]

# Names load on first use, so that a checker runs without any solver being imported.
_MODULES = {
    "core.batch": ["check_many", "solve_many"],
    "core.checking": ["check", "check_with_z3"],
    "core.reading": ["read"],
    "core.solving": ["Result", "solve"],
    "core.writing": ["write", "write_trace"],
    "errors": ["ExactflowError", "InputError", "InputWarning", "LimitError", "SolverError"],
    "interop.columns": ["from_columns"],
    "interop.flow_func": ["flow_func"],
    "interop.graphs": ["from_networkx", "to_networkx"],
    "interop.linear_sum_assignment": ["linear_sum_assignment"],
    "interop.matrices": ["from_matrix", "from_pandas"],
    "interop.network_simplex": ["network_simplex"],
    "interop.results": ["to_pandas"],
    "model.arcs": ["Arc"],
    "model.network": ["Network"],
    "model.verdict": ["Verdict"],
    "problems.assignment.problem": ["AssignmentProblem"],
    "problems.assignment.solving": ["Assignment"],
    "problems.closure.problem": ["ClosureProblem"],
    "problems.closure.solving": ["Closure", "maximum_closure"],
    "problems.cut_tree.problem": ["CutTreeProblem"],
    "problems.cut_tree.solving": ["CutTree", "cut_tree"],
    "problems.density.problem": ["DensityProblem"],
    "problems.density.solving": ["DensestSubgraph", "densest_subgraph"],
    "problems.global_cut.problem": ["GlobalCutProblem"],
    "problems.global_cut.solving": ["GlobalCut"],
    "problems.matching.problem": ["MatchingProblem"],
    "problems.matching.solving": ["Matching", "maximum_matching"],
    "problems.max_flow.cuts": ["minimum_cuts"],
    "problems.max_flow.decomposition": ["decompose", "without_cycles"],
    "problems.max_flow.solving": ["Solution"],
    "problems.min_cost.problem": ["CostNetwork"],
    "problems.min_cost.solving": ["CostSolution", "solve_min_cost"],
    "problems.node_capacities.solving": ["NodeCapacitySolution", "solve_with_node_capacities"],
    "problems.parametric.solving": ["ParametricSolution", "solve_parametric"],
    "problems.transport.problem": ["TransportProblem"],
    "problems.transport.solving": ["Transport"],
    "solvers.rules": ["Script"],
    "support.limits": ["using_limits"],
    "traces.divergence": ["diverge"],
    "traces.practice": ["practice"],
    "traces.tracing": ["audit", "trace"],
}

if not TYPE_CHECKING:  # A type checker would otherwise let any misspelt name pass.

    def __getattr__(name: str) -> object:
        if name in ("steps", "testing", *_moved.MODULES):
            return import_module(f"{__name__}.{name}")
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def _unpickle(version: int, state: object) -> object:
    """Every pickle names this function, so it never moves."""
    return import_module("exactflow.core.pickling").load(version, state)


def __dir__() -> list[str]:
    return [*__all__, "steps", "testing"]
