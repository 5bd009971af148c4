"""Keeps imports such as `from exactflow.network import Network` working after a module has moved.

Editors import a public name from the module that defines it, so programs hold such paths.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Where a released module is now. A module that only held others has no successor.
MOVED = {
    "analysis": None,
    "analysis.cuts": "problems.max_flow.cuts",
    "analysis.decomposition": "problems.max_flow.decomposition",
    "analysis.node_capacities": "problems.node_capacities",
    "arcs": "model.arcs",
    "auditing": "traces.tracing",
    "batch": "judging.batch",
    "divergence": None,
    "divergence.diverging": "traces.divergence",
    "interop.graph_export": "interop.graphs",
    "limits": "support.limits",
    "network": "model.network",
    "parametric": None,
    "parametric.solution": "problems.parametric.solution",
    "parametric.solving": "problems.parametric.solving",
    "solution": "problems.max_flow.solution",
    "solving": "problems.max_flow.solving",
    "traces.auditing": "traces.tracing",
    "tracing": "traces.tracing",
    "verdict": "model.verdict",
}
_PREFIX = "exactflow."


class _Forwarder:
    """Finds and loads each old module, as one that holds the names of the new one."""

    def find_spec(self, name: str, _path: object, _target: object = None) -> ModuleSpec | None:
        old = name.removeprefix(_PREFIX)
        if old == name or old not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=MOVED[old] is None)  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if new := MOVED[module.__name__.removeprefix(_PREFIX)]:
            names = vars(import_module(_PREFIX + new))
            vars(module).update({name: x for name, x in names.items() if name[:2] != "__"})


def forward_moved_modules() -> None:
    # It goes first, since an upgrade in place can leave an old folder that holds only bytecode.
    sys.meta_path.insert(0, _Forwarder())
