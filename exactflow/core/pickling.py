"""The versioned state through which problems, results, certificates and verdicts are pickled.

A state is plain data. A list in it is `[tag, *parts]`, and anything else stands for itself; no
node or number is a list. Tags and parts are a format: to change one is to begin a new version.
A problem is known by its name in the table, and a record by the names of its fields.
"""

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import cache, cached_property, partial
from itertools import chain, count
from typing import Any, get_args, get_type_hints
from weakref import WeakValueDictionary

from exactflow.core.solving import Result
from exactflow.core.table import QUESTIONS, Kind, kind_named, kind_of
from exactflow.errors import InputError
from exactflow.model.arcs import MarkedArcs
from exactflow.model.certificate import Certificate, Claim, Record, Unfinished
from exactflow.model.graph import Graph
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.network import Problem
from exactflow.model.nodes import Member, NodeList, NumberedNodes, ScatteredNodes, names_in
from exactflow.model.reading import Reading
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import Infinity
from exactflow.numbers.linear import Linear
from exactflow.numbers.polynomial_roots import PolynomialRoot, isolating_intervals
from exactflow.numbers.radicals import Radical
from exactflow.numbers.storage import Indices
from exactflow.numbers.terms import Monomial, Surd
from exactflow.support.frozen import FrozenDict, Packed, Pickled
from exactflow.support.moved import named

VERSION = 1
# Only a "wide graph" has these parts. A release that would pass them over does not know that tag.
_WIDE_PARTS = ("reverse_costs", "supply_ranges", "forbidden")
_FINISHED = ("optimal", "infeasible", "unbounded")
# The parts of a graph's state, beside its nodes.
INDEXED_PARTS = (
    *("tails", "heads", "lower", "upper", "sources", "sinks", "zero"),
    *("has_costs", "costs", "supplies", "weights", "node_capacities"),
    *("reverse_costs", "supply_ranges"),
)
GRAPH_PARTS = (
    *("undirected_arcs", "forced_arcs", "declared_numbers", "exact_range", "clamp"),
    *("has_sympy_input", "reading", "forbidden"),
)


def reduced(subject: object) -> tuple[Any, ...] | None:
    """What `__reduce__` returns, or None for an internal object that has no state of its own."""
    state = _state_of(subject)
    return None if state is None else (named("_unpickle"), (VERSION, state))


def load(version: int, state: object) -> object:
    if version != VERSION:
        raise InputError(
            f"this pickle has state version {version}, and this exactflow reads up to {VERSION}",
            advice="upgrade exactflow",
        )
    return _Loader().value(state)


def rebuilt(number: Any) -> Any:
    """The number made again from its definition, without what had been computed about it."""
    return _Loader().value(_flat(number))


class _SharedGraph(Pickled):
    """Stands for a graph, so that a pickle holds that once however many objects refer to it."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph


_SHARED: WeakValueDictionary[int, _SharedGraph] = WeakValueDictionary()


def _shared(graph: Graph) -> _SharedGraph:
    return _SHARED.setdefault(id(graph), _SharedGraph(graph))


def _state_of(subject: Any) -> list[Any] | None:
    """Another object that has a state stays in this one as it is, and `pickle` comes back to it."""
    match subject:
        case _SharedGraph(graph=graph):
            return _graph_state(graph)
        case Problem():
            kind = kind_of(subject)
            state = ["problem", kind.name, _shared(subject.graph)]
            return state if type(subject) is kind.problem_class else state + _subclass_of(subject)
        case Result():
            parts = _flat_fields(subject, subject.graph)
            return ["result", subject.kind.name, parts.pop("problem"), parts]
        case Claim():
            return _record_state(subject, None)
        case Verdict():
            return ["verdict", _flat_fields(subject, None)]
    if _is_ours(subject, "MinimumCuts"):
        return ["minimum cuts", subject.network]
    if _is_ours(subject, "Piece"):
        solution = subject._solution
        return ["piece", solution, solution.certificate.pieces.index(subject._stretch)]
    return None


def _is_ours(subject: object, name: str) -> bool:
    """For the classes of a problem's folder, which load only with that problem."""
    return type(subject).__name__ == name and type(subject) is named(name)


def _subclass_of(problem: Problem[Any]) -> list[Any]:
    """A user's own class, and the attributes that it added."""
    added = {
        name: value
        for name, value in vars(problem).items()
        if name != "graph" and not isinstance(getattr(type(problem), name, None), cached_property)
    }
    return [type(problem), added]


def _graph_state(graph: Graph) -> list[Any]:
    index = graph.index
    nodes: list[Any]
    if graph.sides:
        nodes = ["sides", {side: _flat(tuple(names)) for side, names in graph.sides.items()}]
    elif isinstance(index, NumberedNodes):
        nodes = ["numbered", index.numbers, index.as_text]
    elif isinstance(index, ScatteredNodes):
        nodes = ["scattered", _flat(index.numbers), _flat(index.positions)]
    else:
        nodes = ["named", _flat(tuple(graph.names))]
    parts = {name: _flat(getattr(graph.indexed, name)) for name in INDEXED_PARTS}
    parts |= {name: _flat(getattr(graph, name)) for name in GRAPH_PARTS}
    if "wide costs" in graph.extras:
        return ["wide graph", nodes, parts]
    return ["graph", nodes, {name: x for name, x in parts.items() if name not in _WIDE_PARTS}]


def _record_state(record: Any, graph: Graph | None) -> list[Any]:
    parts = _flat_fields(record, graph)
    if isinstance(record, Certificate):
        return ["certificate", record.problem, record.status, parts]
    return ["record", parts]


def _flat_fields(record: Any, graph: Graph | None) -> dict[str, Any]:
    return {name: _flat(getattr(record, name), graph) for name in _field_names(type(record))}


def _field_names(record: Any) -> Sequence[str]:
    return [x.name for x in fields(record)] if is_dataclass(record) else record._fields


def _flat(value: Any, graph: Graph | None = None) -> Any:
    """Nodes of this graph that are held as positions stay so."""
    if type(value) is tuple:
        return value if _are_plain(value) else ["tuple", *(_flat(x, graph) for x in value)]
    if type(value) not in (list, dict) and not _is_internal(type(value)):
        return value
    match value:
        case Graph():
            return _shared(value)
        case Scene():
            parts = _flat_fields(value, value.network)
            return ["scene", parts.pop("network"), parts]
        case Reading():
            return ["reading", *value]
        case Member():
            return ["member", value.side, _flat(value.name)]
        case dict() | list() | Packed() | MarkedArcs():
            return _flat_collection(value, graph)
    if _is_ours(value, "_Half"):
        return ["half", _flat(value.node), value.side]
    return _record_state(value, graph) if isinstance(value, Record | tuple) else _flat_number(value)


def _flat_collection(items: Any, graph: Graph | None) -> Any:
    match items:
        case Indices() | Column():
            arguments: Any = items.__reduce__()[1]
            return ["column" if isinstance(items, Column) else "indices", *map(_flat, arguments)]
        case NodeList() if graph is not None and items.names is graph.names:
            return ["nodes at", _flat(items.positions)]
        case MarkedArcs():
            return ["marked arcs", items._marks]
        case dict():
            return ["dict", _flat(tuple(items)), _flat(tuple(items.values()))]
    return _flat(tuple(items), graph)


def _flat_number(value: Any) -> Any:
    match value:
        case Infinity():
            return ["infinity", value.value]
        case Linear():
            return ["linear", _flat(value.constant), _flat(value.slope)]
        case Algebraic():
            return ["algebraic", _flat_terms(value.terms)]
        case Radical():
            return ["radical", _flat_terms(value.top_power), value.degree]
        case PolynomialRoot():
            return ["root", value.coefficients, value.position]
    return value


def _flat_terms(terms: Mapping[Monomial, Any]) -> list[Any]:
    rows = ((*surd, tuple(powers), factor) for (surd, powers), factor in terms.items())
    return ["terms", *map(_flat, rows)]


def _is_internal(kind: type) -> bool:
    return kind.__module__.startswith("exactflow.")


def _are_plain(items: Collection[Any]) -> bool:
    """Whether the items stand for themselves. Most do, and need no call each."""
    kinds = set(map(type, items))
    if list in kinds or any(map(_is_internal, kinds)):
        return False
    inner = chain.from_iterable(x for x in items if type(x) is tuple)
    return tuple not in kinds or _are_plain(list(inner))


class _Loader:
    """Makes values from states, within the graph and the problem that they belong to."""

    def __init__(self, graph: Graph | None = None, kind: Kind | None = None) -> None:
        self._graph, self._kind = graph, kind

    def value(self, state: Any) -> Any:
        return self._made(state) if type(state) is list else state

    def _made(self, state: list[Any]) -> Any:
        match state:
            case ["problem", name, graph]:
                return kind_named(name).problem_class.of_graph(graph)
            case ["problem", _, graph, subclass, added]:
                problem = subclass.of_graph(graph)
                vars(problem).update(added)
                return problem
            case ["result", name, problem, parts]:
                parts = _Loader(problem.graph)._values(parts)
                return checked_again(kind_named(name), problem, **parts)
            case ["certificate", name, status, parts]:
                kind = kind_named(name)
                return record_of(kind, _Loader(self._graph, kind)._values(parts), status)
            case ["record", parts]:
                return record_of(self._kind, self._values(parts))
            case ["verdict", parts]:
                return Verdict(**self._values(parts))
            case ["scene", graph, parts]:
                return Scene(graph, **_Loader(graph)._values(parts))
            case ["graph" | "wide graph", nodes, parts]:
                return graph_of_parts(self.value(nodes), self._values(parts))
            case ["sides", sides]:
                return Sides(self._values(sides))
            case ["nodes at", positions] if self._graph is not None:
                return NodeList(self._graph.names, self.value(positions))
            case [tag, *parts] if tag in _MAKERS:
                return _MAKERS[tag](*map(self.value, parts))
        raise InputError("this pickle is damaged: a part of its state is of no known kind")

    def _values(self, states: Mapping[str, Any]) -> dict[str, Any]:
        return {name: self.value(state) for name, state in states.items()}


def _make(name: str, *arguments: object) -> object:
    return named(name)(*arguments)


_MAKERS: dict[str, Callable[..., Any]] = {
    "tuple": lambda *items: items,
    "dict": lambda keys, values: FrozenDict(zip(keys, values, strict=True)),
    "indices": Indices,
    "column": Column,
    "marked arcs": MarkedArcs,
    "reading": Reading,
    "named": lambda names: dict(zip(names, count())),
    "numbered": lambda numbers, as_text: NumberedNodes(numbers, as_text=as_text),
    "scattered": ScatteredNodes,
    "member": Member,
    "half": partial(_make, "_Half"),
    "infinity": Infinity,
    "linear": Linear,
    "algebraic": Algebraic,
    "radical": Radical,
    "root": lambda polynomial, k: PolynomialRoot(polynomial, k, isolating_intervals(polynomial)[k]),
    "terms": lambda *rows: {
        Monomial(Surd(degree, radicand), frozenset(powers)): factor
        for degree, radicand, powers, factor in rows
    },
    "minimum cuts": partial(_make, "MinimumCuts"),
    "piece": lambda solution, position: solution.pieces[position],
}


class Sides(dict[str, Collection[Hashable]]):
    """The nodes of a bipartite graph: each side's names, in order."""


def graph_of_parts(nodes: Mapping[Hashable, int] | Sides, parts: Mapping[str, Any]) -> Graph:
    """Parts that are left out have their defaults."""
    index: Mapping[Hashable, int]
    of_graph = {name: parts[name] for name in GRAPH_PARTS if name in parts}
    if isinstance(nodes, Sides):
        members = (Member(side, name) for side, names in nodes.items() for name in names)
        index, positions = dict(zip(members, count())), count()
        of_graph["sides"] = {x: dict(zip(nodes[x], positions, strict=False)) for x in nodes}
    else:
        index = nodes
    indexed = IndexedNetwork(len(index), **{x: parts[x] for x in INDEXED_PARTS if x in parts})
    return Graph(indexed, index, names_in(index), **of_graph)


def record_of(kind: Kind | None, parts: Mapping[str, Any], status: str | None = None) -> Any:
    """The record of this problem that has just these fields, and this status if that is fixed."""
    for record in (Unfinished,) if kind is None else records_of(kind.name):
        if parts.keys() == {*_field_names(record)} and getattr(record, "status", status) == status:
            return record(**parts)
    raise InputError(f"this pickle is damaged: no certificate has the parts {', '.join(parts)}")


@cache
def records_of(problem: str) -> tuple[type, ...]:
    """A problem's certificates, and every record that the types of their fields lead to."""

    def within(hint: Any) -> Iterator[type]:
        inner: Collection[object] = get_args(hint)
        if isinstance(hint, type) and issubclass(hint, Record | tuple):
            yield hint
            inner = get_type_hints(hint).values()
        yield from chain.from_iterable(map(within, inner))

    return tuple(dict.fromkeys(chain(*map(within, QUESTIONS[problem].checker.certificates))))


def checked_again(
    kind: Kind, problem: Problem[Any], certificate: Claim, verdict: Verdict, **details: object
) -> Result:
    """The result with today's verdict. Other calls trust a result, so a wrong one is not made."""
    kind.require_posed_by(problem)
    if isinstance(certificate, kind.checker.certificates):
        verdict = kind.checker.verify(problem.graph, certificate)
        if not verdict:
            raise InputError(f"the checker rejects the result in this pickle: {verdict.reason}")
    elif verdict or not isinstance(certificate, Unfinished) or certificate.status in _FINISHED:
        raise InputError("the result in this pickle claims an outcome, but has no certificate")
    return kind.solver.result(problem, certificate, verdict, **details)
