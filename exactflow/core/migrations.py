"""Opens the pickles of the releases 55f3aab and 0747f49, which hold their objects' attributes.

`pickle` makes an empty object of today's class, or of a stand-in, and hands it those attributes.
Only what defines the object is taken from them. All that had been derived is dropped, and every
result goes to today's checker.
"""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from exactflow.core.pickling import (
    Sides,
    checked_again,
    graph_of_parts,
    rebuilt,
    record_of,
    records_of,
)
from exactflow.core.solving import Result
from exactflow.core.table import PROBLEMS, kind_of
from exactflow.errors import InputError
from exactflow.model.arcs import Arc, MarkedArcs
from exactflow.model.certificate import Certificate, Record, Unfinished
from exactflow.model.graph import Graph
from exactflow.model.network import Network, Problem
from exactflow.model.nodes import Member, NodeList, NumberedNodes, ScatteredNodes
from exactflow.model.reading import Reading
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.balances import quotient
from exactflow.numbers.columns import Column
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.polynomial_roots import Interval, PolynomialRoot
from exactflow.numbers.radicals import Radical
from exactflow.numbers.storage import Indices
from exactflow.numbers.terms import Monomial, Surd
from exactflow.support.frozen import FrozenDict
from exactflow.support.moved import named

Attributes: TypeAlias = dict[str, Any]

# The problem that each record of a certificate belongs to.
_RECORDS = {
    name: problem
    for problem, names in {
        "max-flow": "Optimal Infeasible Unbounded",
        "node-capacities": "LimitedOptimal LimitedInfeasible LimitedUnbounded",
        "parametric": "ParametricCertificate EndFlows NestedCuts",
        "min-cost": "CostOptimal CostInfeasible CostUnbounded ValueUnbounded Cut",
        "matching": "Matched",
        "closure": "BestClosure",
        "densest": "Densest",
        "cut-tree": "TreeOfCuts",
    }.items()
    for name in names.split()
}
_STATUSES = ("infeasible", "unbounded")  # A certificate's class had its status in its name.
_UNCHANGED = (
    *(Algebraic, Column, Indices, Infinity, Interval, Linear, Monomial, PolynomialRoot, Radical),
    *(Surd, MarkedArcs, Member, NodeList, NumberedNodes, Reading, ScatteredNodes),
)


class _Attributes:
    """Stands in for a class whose attributes its holder reads."""


class _OldRecord:
    """Stands in for a certificate or a record in one, and turns into today's."""

    def __setstate__(self, attributes: Attributes) -> None:
        record = _record(type(self).__name__, attributes)
        self.__class__ = type(record)  # type: ignore[assignment]
        vars(self).update(vars(record))


class _TreeEdge(NamedTuple):
    start: Hashable
    end: Hashable
    value: Number
    flow: Mapping[int, Number]


def stand_in(name: str) -> object:
    """The class for an old pickle to use in place of the internal one of this name."""
    if name in _RECORDS or name == "Unfinished":
        return type(name, (_OldRecord,), {})
    if name == "_Half":
        return named(name)
    if name == "Stretch":
        return next(x for x in records_of("parametric") if issubclass(x, tuple))
    classes: dict[str, type] = {x.__name__: x for x in _UNCHANGED}
    classes |= {"PairNetwork": Network, "Requirements": Network, "TreeEdge": _TreeEdge}
    return classes.get(name, _Attributes)


def migrate(empty: Any, old: Attributes) -> None:
    """Fill an object of today's class from the attributes that it had in a release."""
    if isinstance(empty, Problem):
        added = {name: x for name, x in old.items() if _is_added(type(empty), name)}
        vars(empty).update(added, graph=_cost_graph(old) if "_problem" in old else _graph(old))
    elif isinstance(empty, Result):
        vars(empty).update(vars(_result(old)))
        for piece in old.get("pieces", ()):
            migrate(piece, vars(piece))
    elif isinstance(empty, Verdict):
        today = {"optimum": _today(old["optimum"]), "scene": old["scene"] and _scene(old["scene"])}
        vars(empty).update(vars(Verdict(**old | today)))
    elif type(empty).__name__ == "MinimumCuts":
        empty.__init__(old["network"])
    elif type(empty).__name__ == "Piece":
        _fill_piece(empty, old)
    else:
        vars(empty).update(old)


def _take_terms(number: Algebraic, state: tuple[None, Attributes]) -> None:
    slots = state[1]
    Algebraic.__init__(number, slots["terms" if "terms" in slots else "_terms"])


# The slot had another name in 55f3aab. Its terms name `numbers.surds`, which loads this module.
Algebraic.__setstate__ = _take_terms  # type: ignore[attr-defined]


def _today(value: Any) -> Any:
    """The value with today's numbers in it, and tuples for its lists and arrays."""
    if isinstance(value, Linear):
        # Of 55f3aab's slots, (None, {name: value}), the dataclass has made its two fields.
        slots: Any = value.slope if value.constant is None else None
        ends = (slots["constant"], slots["slope"]) if slots else (value.constant, value.slope)
        return Linear(*map(_today, ends))
    if isinstance(value, Algebraic):
        return rebuilt(value)
    if type(value).__name__ == "Stretch":
        return value._make(map(_today, value))
    if type(value) in (tuple, list) or hasattr(value, "typecode"):
        return tuple(value if set(map(type, value)) <= {int, str} else map(_today, value))
    return value


def _is_added(problem_class: type, name: str) -> bool:
    """Whether a user's subclass gave the problem this attribute."""
    known = "index names declared_numbers has_sympy_input exact_range undirected_arcs forced_arcs"
    known += " problem indexed irrationals reading node_capacities network"
    known += " weights positions plain_names"
    return not hasattr(problem_class, name) and name.removeprefix("_") not in known.split()


def _graph(old: Attributes) -> Graph:
    own = {name.removeprefix("_"): x for name, x in old.items()}  # 0747f49 made them private.
    parts = own | vars(own["indexed" if "indexed" in own else "problem"])
    parts = {name: _today(x) for name, x in parts.items() if name not in ("arcs", "nodes", "names")}
    if limits := parts.get("node_capacities"):
        parts["node_capacities"] = FrozenDict({node: _today(x) for node, x in limits.items()})
    return graph_of_parts(Sides(own["positions"]) if "positions" in own else own["index"], parts)


def _cost_graph(old: Attributes) -> Graph:
    graph: Graph = old["_network"].graph
    costs, supplies = _today(old["_problem"].costs), _today(old["_problem"].supplies)
    indexed = replace(graph.indexed, has_costs=True, costs=costs, supplies=supplies)
    return replace(graph, indexed=indexed)


def _scene(scene: object) -> Scene:
    old = dict(vars(scene))
    network, priced = old.pop("network"), old.pop("priced", None)
    if priced is not None:
        old |= {"priced_nodes": priced.nodes, "prices": priced.prices}
    graph = old.pop("with_costs", network).graph
    return Scene(graph, **{name: _today(x) for name, x in old.items()})


def _record(name: str, old: Attributes) -> Record:
    parts = {field: _today(x) for field, x in old.items()}
    if name == "Unfinished":
        return Unfinished(**parts)
    kind = PROBLEMS[_RECORDS[name]]
    if name == "EndFlows":  # It served for unbounded flows too.
        unused = ("path", "path_arcs") if parts["path"] is None else ("source_sides",)
        parts = {field: x for field, x in parts.items() if field not in unused}
    elif name == "Densest":
        parts["density"] = None
        with suppress(InputError, ZeroDivisionError):
            parts["density"] = quotient(parts["weight"], len(parts["nodes"]))
    elif name == "TreeOfCuts":
        parts["edges"] = [record_of(kind, _tree_edge(edge)) for edge in parts["edges"]]
    status = next((x for x in _STATUSES if name.lower().endswith(x)), "optimal")
    record: Record = record_of(kind, parts, status)
    return record


def _tree_edge(edge: _TreeEdge) -> Attributes:
    arcs = sorted(edge.flow)
    value, amounts = _today(edge.value), _today([edge.flow[arc] for arc in arcs])
    return {"ends": (edge.start, edge.end), "value": value, "arcs": arcs, "amounts": amounts}


def _result(old: Attributes) -> Result:
    details = {name: old[name] for name in ("algorithm", "split") if name in old}
    if "verdict" not in old:  # With node capacities, 55f3aab kept only the split network.
        graph = _unsplit(old["split"], old["flow"])
        claim = named("Splitting")(graph).merged(old["split"].certificate)
        verdict = old["split"].verdict
    else:
        network, claim = ("_network", "_claim") if "_claim" in old else ("network", "certificate")
        graph, claim, verdict = old[network].graph, old[claim], old["verdict"]
    is_certificate = isinstance(claim, Certificate)
    kind = PROBLEMS[claim.problem] if is_certificate else kind_of(Network.of_graph(graph))
    problem = old.get("network")
    if not isinstance(problem, kind.problem_class):
        problem = kind.problem_class.of_graph(graph)
    return checked_again(kind, problem, claim, verdict, **details)


def _fill_piece(piece: Any, old: Attributes) -> None:
    """A piece and its solution hold each other, so it is filled once both have arrived."""
    if not old:
        return
    solution, stretch = old["_solution"], old["_stretch"]
    vars(piece).clear()
    if vars(solution):
        piece.__init__(solution, _today(stretch))
    else:
        vars(piece).update(_solution=solution, _stretch=stretch)


def _unsplit(split: Any, flow: Sequence[Any] | None) -> Graph:
    """The graph in which each limited node is whole again. The arcs between halves come last."""
    half = named("_Half")

    def whole(node: Any) -> Any:
        return node.node if isinstance(node, half) else node

    arcs = list(split.graph.exact_arcs())
    first_limit = len(arcs) - sum(isinstance(x, half) for x in split.graph.nodes) // 2
    arcs = [arc._replace(tail=whole(arc.tail), head=whole(arc.head)) for arc in arcs]
    arcs, limits = arcs[:first_limit], {arc.tail: arc.capacity for arc in arcs[first_limit:]}
    if flow is not None:
        arcs = _with_edges_joined(arcs, limits, split.certificate.flow, [*map(to_number, flow)])
    sources, sinks = ([*map(whole, x)] for x in (split.graph.sources, split.graph.sinks))
    graph = Network(arcs, sources, sinks, nodes=map(whole, split.graph.nodes)).graph
    by_position = FrozenDict({graph.index[node]: x for node, x in limits.items()})
    indexed = replace(graph.indexed, node_capacities=by_position)
    return replace(graph, indexed=indexed, has_sympy_input=split.graph.has_sympy_input)


def _with_edges_joined(
    arcs: list[Arc], limited: Mapping[Hashable, Number], amounts: Sequence[Number], flow: list[Any]
) -> list[Arc]:
    """An edge at a limited node became two opposite arcs. The flow tells which pairs were one."""
    # ways[i][k] leads back from the first i arcs, if they can stand for the first k of the flow.
    ways: list[dict[int, tuple[int, Arc] | None]] = [{0: None}, *({} for _ in arcs)]
    for i, arc in enumerate(arcs):
        opposite = arc._replace(tail=arc.head, head=arc.tail)
        may_be_edge = arcs[i + 1 : i + 2] == [opposite] and not limited.keys().isdisjoint(arc[:2])
        for k in ways[i].keys() - {len(flow)}:
            if flow[k] == amounts[i]:
                ways[i + 1][k + 1] = i, arc
            if may_be_edge and not arc.lower and flow[k] == amounts[i] - amounts[i + 1]:
                ways[i + 2][k + 1] = i, arc._replace(undirected=True)
    if len(flow) not in ways[-1]:
        raise InputError("the flow in this pickle is not that of its own certificate")
    joined: list[Arc] = []
    i = len(arcs)
    while step := ways[i][len(flow) - len(joined)]:
        i, arc = step
        joined.append(arc)
    return joined[::-1]
