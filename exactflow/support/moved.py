"""Keeps imports such as `from exactflow.network import Network` working after a name has moved.

Editors import a name from the module that defines it, and pickles name a class by that module. So
each module listed here answers for the names that it has lost, whether or not it still exists.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# The public names that each module defined in a release. `errors` and `steps` never move.
_PUBLIC = {
    "analysis.cuts": "MinimumCuts minimum_cuts",
    "analysis.decomposition": "Decomposition Route decompose without_cycles",
    "analysis.node_capacities": "NodeCapacitySolution solve_with_node_capacities",
    "arcs": "Arc",
    "auditing": "audit",
    "batch": "Outcome check_many solve_many",
    "divergence.diverging": "Divergence diverge",
    "formats.reading": "read",
    "formats.writing": "write write_trace",
    "interop.columns": "from_columns",
    "interop.flow_func": "flow_func",
    "interop.frames": "from_pandas",
    "interop.graph_export": "to_networkx",
    "interop.graphs": "from_networkx to_networkx",
    "interop.matrices": "from_columns from_matrix from_pandas",
    "interop.network_simplex": "network_simplex",
    "judging.batch": "Outcome check_many solve_many",
    "judging.checking": "check check_with_z3",
    "limits": "using_limits",
    "model.arcs": "Arc",
    "model.cost_network": "CostNetwork",
    "model.costs": "CostArc",
    "model.network": "Network",
    "model.verdict": "Verdict",
    "network": "Network",
    "parametric.solution": "ParametricSolution Piece",
    "parametric.solving": "solve_parametric",
    "problems.closure": "Closure maximum_closure",
    "problems.cut_tree.solving": "CutTree cut_tree",
    "problems.density": "DensestSubgraph densest_subgraph",
    "problems.matching.solving": "Matching maximum_matching",
    "problems.max_flow.cuts": "MinimumCuts minimum_cuts",
    "problems.max_flow.decomposition": "Decomposition Route decompose without_cycles",
    "problems.max_flow.limited.solution": "NodeCapacitySolution",
    "problems.max_flow.solution": "Solution",
    "problems.max_flow.solving": "solve",
    "problems.min_cost.solution": "CostSolution",
    "problems.min_cost.solving": "solve_min_cost",
    "problems.node_capacities": "solve_with_node_capacities",
    "problems.parametric.solution": "ParametricSolution Piece PieceCut",
    "problems.parametric.solving": "solve_parametric",
    "solution": "Solution",
    "solvers.rules": "Script",
    "solving": "solve",
    "support.limits": "using_limits",
    "testing.assertions": "assert_answer assert_invariants assert_solver",
    "testing.conformance": "assert_number_type",
    "testing.cost_strategies": "cost_networks",
    "testing.strategies": "networks",
    "traces.auditing": "audit",
    "traces.divergence.diverging": "Divergence diverge",
    "traces.tracing": "trace",
    "tracing": "trace",
    "verdict": "Verdict",
}
# The internal classes that the releases' pickles name. `core/migrations.py` stands in for them.
_PICKLED = {
    "analysis.node_capacities": "_Half",
    "certificate": "Infeasible Optimal Unbounded Unfinished",
    "model.arc_sets": "MarkedArcs",
    "model.claims": "Infeasible Optimal Unbounded Unfinished",
    "model.cost_claims": "CostInfeasible CostOptimal CostUnbounded Cut ValueUnbounded",
    "model.cost_scene": "CostScene",
    "model.costs": "IndexedCosts",
    "model.indexed": "IndexedNetwork",
    "model.nodes": "NodeList NumberedNodes ScatteredNodes _DigitNames",
    "model.parametric_claims": "EndFlows NestedCuts ParametricCertificate Stretch",
    "model.questions.closure": "BestClosure Requirements",
    "model.questions.cut_tree": "TreeEdge TreeOfCuts",
    "model.questions.density": "Densest",
    "model.questions.matching": "Matched Member PairNetwork",
    "model.questions.node_capacities": "LimitedInfeasible LimitedOptimal LimitedUnbounded",
    "model.reading": "Reading",
    "model.scene": "Scene",
    "numbers.algebraic": "Algebraic",
    "numbers.columns": "Column",
    "numbers.indices": "Indices",
    "numbers.isolation": "Interval",
    "numbers.kinds": "Infinity",
    "numbers.linear": "Linear",
    "numbers.polynomial_roots": "PolynomialRoot",
    "numbers.radicals": "Radical",
    "numbers.surds": "Surd",
    "numbers.terms": "Monomial",
    "parametric_certificate": "EndFlows NestedCuts ParametricCertificate Stretch",
    "problem": "Problem",
    "scene": "Scene",
    "solvers.questions.splitting": "_Half",
}
# Today's module of each name that imports or pickles need, and that is not in `exactflow.__all__`.
_HOMES = {
    "CostArc": "problems.min_cost.problem",
    "Decomposition": "problems.max_flow.decomposition",
    "Divergence": "traces.divergence",
    "MinimumCuts": "problems.max_flow.cuts",
    "Outcome": "core.batch",
    "Piece": "problems.parametric.solving",
    "PieceCut": "problems.parametric.solving",
    "Route": "problems.max_flow.decomposition",
    "Splitting": "problems.node_capacities.solving",
    "_Half": "problems.node_capacities.solving",
    "assert_answer": "testing",
    "assert_invariants": "testing",
    "assert_number_type": "testing",
    "assert_solver": "testing",
    "cost_networks": "testing",
    "networks": "testing",
}
_PREFIX = "exactflow."
_PACKAGES = {
    module[:end] for module in (*_PUBLIC, *_PICKLED) for end, x in enumerate(module) if x == "."
}
MODULES = {*_PUBLIC, *_PICKLED, *_PACKAGES}


def named(name: str) -> Any:
    """Today's class or function of this name."""
    return getattr(import_module(_PREFIX + _HOMES[name] if name in _HOMES else "exactflow"), name)


def _lost_name(module: str, name: str) -> object:
    if name in _PUBLIC.get(module, "").split():
        return named(name)
    if name in _PICKLED.get(module, "").split():
        return import_module(_PREFIX + "core.migrations").stand_in(name)
    if f"{module}.{name}" in MODULES:
        return import_module(f"{_PREFIX}{module}.{name}")
    raise AttributeError(f"module {_PREFIX + module!r} has no attribute {name!r}")


class _Loader:
    """Runs the module's own loader, if it has one, and then has it answer for its lost names."""

    def __init__(self, own: Any) -> None:
        self._own = own

    def create_module(self, spec: ModuleSpec) -> Any:
        return self._own and self._own.create_module(spec)

    def exec_module(self, module: ModuleType) -> None:
        if self._own and module.__spec__:
            module.__loader__ = module.__spec__.loader = self._own
            self._own.exec_module(module)
        path = module.__name__.removeprefix(_PREFIX)
        vars(module).setdefault("__getattr__", partial(_lost_name, path))
        if path in _PACKAGES:  # It may be a single file today.
            vars(module).setdefault("__path__", [])

    def __getattr__(self, name: str) -> Any:
        return getattr(self._own, name)


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(_PREFIX) or name.removeprefix(_PREFIX) not in MODULES:
            return None
        others = [x for x in sys.meta_path if type(x).__module__ != __name__]
        specs = (x.find_spec(name, path, target) for x in others if hasattr(x, "find_spec"))
        # An upgrade in place can leave a folder that holds only bytecode, and that has no origin.
        spec = next((x for x in specs if x and x.origin), None) or ModuleSpec(name, None)
        spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec


def forward_moved_names() -> None:
    sys.meta_path.insert(0, _Finder())
