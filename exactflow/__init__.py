"""Exact maximum flow, with a proof that a small independent checker accepts.

>>> import exactflow as xf
>>> network = xf.Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")
>>> xf.solve(network)
<Solution: optimal, value 1/3, certified>

The public interface is `__all__`, `exactflow.steps` and `exactflow.testing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

# Names load on first use, so that a checker runs without any solver being imported.
_HOMES = {
    "Arc": "arcs",
    "ExactflowError": "errors",
    "InputError": "errors",
    "InputWarning": "errors",
    "LimitError": "errors",
    "Network": "network",
    "Script": "solvers.rules",
    "Solution": "solution",
    "SolverError": "errors",
    "Verdict": "verdict",
    "read": "formats.reading",
    "solve": "solving",
    "using_limits": "limits",
}


def __getattr__(name: str) -> Any:
    if name in ("steps", "testing"):
        return import_module(f"{__name__}.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    return value
