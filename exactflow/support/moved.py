"""Keeps imports such as `from exactflow.network import Network` working after a name has moved.

Editors import a public name from the module that defines it, so programs hold such paths.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# The released modules that are gone.
GONE = {
    "analysis",
    "analysis.cuts",
    "analysis.decomposition",
    "analysis.node_capacities",
    "arcs",
    "auditing",
    "batch",
    "divergence",
    "divergence.diverging",
    "formats.reading",
    "formats.writing",
    "interop.graph_export",
    "judging",
    "judging.batch",
    "judging.checking",
    "limits",
    "model.cost_network",
    "network",
    "parametric",
    "parametric.solution",
    "parametric.solving",
    "problems.max_flow.solution",
    "problems.min_cost.solution",
    "problems.parametric.solution",
    "solution",
    "solving",
    "traces.auditing",
    "traces.divergence.diverging",
    "tracing",
    "verdict",
}
# Where the classes are that the manual describes, but that are not in `__all__`.
_OTHER_HOMES = {
    "Decomposition": "problems.max_flow.decomposition",
    "Divergence": "traces.divergence",
    "MinimumCuts": "problems.max_flow.cuts",
    "Outcome": "core.batch",
    "Piece": "problems.parametric.solving",
    "Route": "problems.max_flow.decomposition",
}
_PREFIX = "exactflow."


def public_name(name: str) -> object:
    """The `__getattr__` of a module that once defined public names."""
    home = import_module(_PREFIX + _OTHER_HOMES[name] if name in _OTHER_HOMES else "exactflow")
    if name not in (*_OTHER_HOMES, *sys.modules["exactflow"].__all__):
        raise AttributeError(f"exactflow has no public name {name!r}")
    return getattr(home, name)


class _Forwarder:
    def find_spec(self, name: str, _path: object, _target: object = None) -> ModuleSpec | None:
        if not name.startswith(_PREFIX) or name.removeprefix(_PREFIX) not in GONE:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = public_name


def forward_moved_modules() -> None:
    # It goes first, since an upgrade in place can leave an old folder that holds only bytecode.
    sys.meta_path.insert(0, _Forwarder())
