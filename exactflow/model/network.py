"""`Problem`, the base of all that can be asked, and `Network`, which three problems share."""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    NamedTuple,
    Protocol,
    Self,
    TypedDict,
    TypeVar,
    Unpack,
    overload,
)

from exactflow.errors import InputError
from exactflow.model.arcs import Arc
from exactflow.model.containers import as_flag
from exactflow.model.graph import Extra, Graph, describe_terminals
from exactflow.model.intake import ARCS, TWO_WAY_ARCS, read_table
from exactflow.model.nodes import NodeT
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.display import Pictured, presenter
from exactflow.support.frozen import Frozen, FrozenDict
from exactflow.support.keywords import with_known_keywords
from exactflow.support.wording import counted

if TYPE_CHECKING:
    from exactflow.problems.max_flow.solving import Solution  # noqa: F401

Solved_co = TypeVar("Solved_co", covariant=True)
Tail_co = TypeVar("Tail_co", covariant=True)
Head_co = TypeVar("Head_co", covariant=True)


class Rows(Protocol[Tail_co, Head_co]):
    """Tuples show a type checker what the nodes are; a second overload takes any other rows.

    From a plain `Iterable` of them, pyright would infer the very names, and not their type.
    """

    def __iter__(
        self,
    ) -> Iterator[
        tuple[Tail_co, Head_co]
        | tuple[Tail_co, Head_co, object]
        | tuple[Tail_co, Head_co, object, object]
        | tuple[Tail_co, Head_co, object, object, object]
    ]: ...


class Printer(Protocol):
    def text(self, text: str, /) -> None: ...


class Problem(Frozen, Pictured, Generic[Solved_co]):
    """A public class that holds a `Graph`. Its parameter is the class of its result."""

    graph: Graph

    @classmethod
    def of_graph(cls, graph: Graph) -> Self:
        problem = cls.__new__(cls)
        problem._initialize(graph=graph)
        return problem

    def arguments(self) -> dict[str, object]:
        """Those from which the class makes this problem again. Its JSON has the same members.

        Nodes and numbers stand in tuples, lists and dicts, marked as `Name` and `Exact`.
        """
        raise NotImplementedError

    def between(self, source: object, sink: object) -> Self:
        """The problem with these terminals, where it lets them be chosen."""
        if source is not None or sink is not None:
            kind = type(self).__name__
            raise InputError(f"source= and sink= are for a CostNetwork, and not for a {kind}")
        return self

    @property
    def lacks_terminals(self) -> bool:
        """Whether it asks one thing as it is, and another once terminals are named."""
        return False

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.graph.describe_size()}>"

    def _repr_pretty_(self, printer: Printer, _is_cycle: bool) -> None:
        """Hypothesis shows a failing example through this, so a small one can be pasted."""
        printer.text(presenter().as_pasteable(self))


class Name(NamedTuple):
    node: Hashable


class Exact(NamedTuple):
    number: Number


class EdgeOptions(TypedDict, total=False):
    nodes: Iterable[Hashable]
    count_once: bool
    floats: FloatReading


class EdgeProblem(Problem[Solved_co], Generic[Solved_co, NodeT]):
    """A problem about undirected edges that have one number each."""

    @property
    def nodes(self) -> tuple[NodeT, ...]:
        return self.graph.nodes

    @cached_property
    def edges(self) -> tuple[tuple[NodeT, NodeT, Number], ...]:
        public = self.graph.public
        return tuple((x.tail, x.head, public(x.capacity)) for x in self.graph.exact_arcs())

    def arguments(self) -> dict[str, object]:
        arcs = list(self.graph.exact_arcs())
        arguments: dict[str, object] = {
            "edges": [(Name(x.tail), Name(x.head), Exact(x.capacity)) for x in arcs]
        }
        if self.nodes != tuple(dict.fromkeys(end for arc in arcs for end in arc[:2])):
            arguments["nodes"] = list(map(Name, self.nodes))
        return arguments

    def __repr__(self) -> str:
        indexed = self.graph.indexed
        size = f"{counted(indexed.node_count, 'node')}, {counted(indexed.arc_count, 'edge')}"
        return f"<{type(self).__name__}: {size}>"


class FlowProblem(Problem[Solved_co], Generic[Solved_co, NodeT]):
    """A problem about flow on arcs. It is written in the formats of networks."""

    @property
    def nodes(self) -> tuple[NodeT, ...]:
        return self.graph.nodes

    @property
    def sources(self) -> tuple[NodeT, ...]:
        return self.graph.sources

    @property
    def sinks(self) -> tuple[NodeT, ...]:
        return self.graph.sinks


class _NetworkOptions(TypedDict, total=False):
    nodes: Iterable[Hashable]
    undirected: bool
    floats: FloatReading
    range: Sequence[object] | None
    clamp: bool


class Network(FlowProblem["Solution[NodeT]", NodeT]):
    """An immutable flow network. An arc's position in `arcs` is its id.

    The input is copied, in O(n + m) time. A large network builds `nodes` and `arcs` only when they
    are asked for.

    Args:
        arcs: `(tail, head, capacity)` or `(tail, head, capacity, lower)` rows, or `Arc`s, or
            an array with a row for each arc.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        nodes: further nodes, which no arc need touch.
        undirected: make every arc an edge that carries flow either way.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.
        range: the (lowest, highest) λ, where capacities depend on it.
        clamp: read a capacity that λ takes below zero as zero.

    Raises:
        InputError: for a bad arc, which it names, or a terminal that is no node.

    >>> Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")
    <Network: 3 nodes, 2 arcs, from {s} to {t}>
    """

    @overload
    def __init__(
        self,
        arcs: Rows[NodeT, NodeT],
        source: object,
        sink: object,
        **options: Unpack[_NetworkOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: Network[Any],
        arcs: Iterable[object],
        source: object,
        sink: object,
        **options: Unpack[_NetworkOptions],
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        arcs: Iterable[object],
        source: object,
        sink: object,
        *,
        nodes: Iterable[Hashable] = (),
        undirected: bool = False,
        floats: FloatReading = "decimal",
        range: Sequence[object] | None = None,  # noqa: A002 (the name that files use)
        clamp: bool = False,
    ) -> None:
        undirected = as_flag(undirected, "undirected")
        table = read_table(arcs, TWO_WAY_ARCS if undirected else ARCS, nodes, floats)
        graph = Graph.of_table(
            table, source, sink, undirected=undirected, ends_of_range=range, clamp=clamp
        )
        self._initialize(graph=graph)

    @cached_property
    def arcs(self) -> tuple[Arc[NodeT], ...]:
        public = self.graph.public
        return tuple(
            arc._replace(capacity=public(arc.capacity), lower=public(arc.lower))
            for arc in self.graph.exact_arcs()
        )

    @property
    def range(self) -> tuple[Number, Number] | None:
        if (ends := self.graph.exact_range) is None:
            return None
        return self.graph.public(ends[0]), self.graph.public(ends[1])

    @cached_property
    def node_capacities(self) -> Mapping[NodeT, Number]:
        graph = self.graph
        return FrozenDict(
            (graph.names[v], graph.public(x)) for v, x in graph.node_capacities.items()
        )

    @property
    def clamp(self) -> bool:
        return self.graph.clamp

    @property
    def is_parametric(self) -> bool:
        return self.graph.is_parametric

    def __repr__(self) -> str:
        limited = len(self.graph.node_capacities)
        limits = f"a capacity on {counted(limited, 'node')}, " if limited else ""
        ends = describe_terminals(self.sources, self.sinks)
        return f"<Network: {self.graph.describe_size()}, {limits}{ends}>"


def graph_of(
    network: object, *, using: Container[Extra] = (), needs_terminals: bool = True
) -> Graph:
    """The graph of a `Network` that a user gave to a call which honours only these extras."""
    if not isinstance(network, Network):
        advice = "make one with Network(...), read(...) or from_networkx(...)"
        advice = "that is for solve" if isinstance(network, Problem) else advice
        raise InputError(f"expected a Network, not a {type(network).__name__}; {advice}")
    network.graph.require_only(using)
    if needs_terminals:
        network.graph.require_terminals()
    return network.graph
