"""Exact maximum flow, with a proof that a small independent checker accepts.

>>> import exactflow as xf
>>> network = xf.Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")
>>> xf.solve(network)
<Solution: optimal, value 1/3, certified>

The public interface is `__all__`, `exactflow.steps` and `exactflow.testing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from exactflow.analysis.cuts import minimum_cuts
    from exactflow.analysis.decomposition import decompose, without_cycles
    from exactflow.analysis.node_capacities import solve_with_node_capacities
    from exactflow.arcs import Arc
    from exactflow.auditing import audit
    from exactflow.batch import check_many, solve_many
    from exactflow.divergence.diverging import diverge
    from exactflow.errors import ExactflowError, InputError, InputWarning, LimitError, SolverError
    from exactflow.formats.reading import read
    from exactflow.formats.writing import write, write_trace
    from exactflow.interop.flow_func import flow_func
    from exactflow.interop.graphs import from_networkx, to_networkx
    from exactflow.interop.matrices import from_columns, from_matrix, from_pandas
    from exactflow.judging.checking import check, check_with_z3
    from exactflow.limits import using_limits
    from exactflow.network import Network
    from exactflow.parametric.solution import ParametricSolution
    from exactflow.parametric.solving import solve_parametric
    from exactflow.solution import Solution
    from exactflow.solvers.rules import Script
    from exactflow.solving import solve
    from exactflow.tracing import trace
    from exactflow.verdict import Verdict

__all__ = [
    "Arc",
    "ExactflowError",
    "InputError",
    "InputWarning",
    "LimitError",
    "Network",
    "ParametricSolution",
    "Script",
    "Solution",
    "SolverError",
    "Verdict",
    "audit",
    "check",
    "check_many",
    "check_with_z3",
    "decompose",
    "diverge",
    "flow_func",
    "from_columns",
    "from_matrix",
    "from_networkx",
    "from_pandas",
    "minimum_cuts",
    "read",
    "solve",
    "solve_many",
    "solve_parametric",
    "solve_with_node_capacities",
    "to_networkx",
    "trace",
    "using_limits",
    "without_cycles",
    "write",
    "write_trace",
]

# Names load on first use, so that a checker runs without any solver being imported.
_MODULES = {
    "analysis.cuts": ["minimum_cuts"],
    "analysis.decomposition": ["decompose", "without_cycles"],
    "analysis.node_capacities": ["solve_with_node_capacities"],
    "arcs": ["Arc"],
    "auditing": ["audit"],
    "batch": ["check_many", "solve_many"],
    "divergence.diverging": ["diverge"],
    "errors": ["ExactflowError", "InputError", "InputWarning", "LimitError", "SolverError"],
    "formats.reading": ["read"],
    "formats.writing": ["write", "write_trace"],
    "interop.flow_func": ["flow_func"],
    "interop.graphs": ["from_networkx", "to_networkx"],
    "interop.matrices": ["from_columns", "from_matrix", "from_pandas"],
    "judging.checking": ["check", "check_with_z3"],
    "limits": ["using_limits"],
    "network": ["Network"],
    "parametric.solution": ["ParametricSolution"],
    "parametric.solving": ["solve_parametric"],
    "solution": ["Solution"],
    "solvers.rules": ["Script"],
    "solving": ["solve"],
    "tracing": ["trace"],
    "verdict": ["Verdict"],
}

if not TYPE_CHECKING:  # A type checker would otherwise let any misspelt name pass.

    def __getattr__(name: str) -> object:
        if name in ("steps", "testing"):
            return import_module(f"{__name__}.{name}")
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "steps", "testing"]
