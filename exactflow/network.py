"""The model: named nodes, an ordered list of arcs, sources and sinks."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import chain, groupby
from typing import Any

from exactflow.arcs import Arc, ArcTable, describe_arc, is_numbered_in
from exactflow.errors import InputError
from exactflow.numbers.algebraic import Algebraic, Real
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy, to_public, to_real
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.sign import require_low_degree
from exactflow.numbers.text import brief
from exactflow.problem import Problem
from exactflow.wording import counted, node_text, show_node, show_nodes

_MOST_TO_SPELL_OUT = 100


class Network:
    """An immutable flow network. An arc's position in `arcs` is its id.

    Args:
        arcs: `(tail, head, capacity)` or `(tail, head, capacity, lower)` tuples, or `Arc`s.
        source: a node, or a list of nodes.
        sink: a node, or a list of nodes.
        nodes: further nodes, which no arc need touch.
        undirected: make every arc an edge that carries flow either way.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.
        range: the (lowest, highest) λ, where capacities depend on it.
        clamp: read a capacity that λ takes below zero as zero.

    >>> Network([("s", "a", "1/3"), ("a", "t", 2)], source="s", sink="t")
    <Network: 3 nodes, 2 arcs, from {s} to {t}>
    """

    def __init__(
        self,
        arcs: Iterable[Any] | ArcTable,
        source: Any,
        sink: Any,
        *,
        nodes: Iterable[Hashable] = (),
        undirected: bool = False,
        floats: FloatReading = "decimal",
        range: Sequence[Any] | None = None,  # noqa: A002 (the name that files use)
        clamp: bool = False,
    ) -> None:
        table = arcs if isinstance(arcs, ArcTable) else ArcTable(floats)
        for node in nodes:
            table.add_node(node)
        if not isinstance(arcs, ArcTable):
            if not isinstance(arcs, Iterable) or isinstance(arcs, str):
                raise InputError("arcs must be a list of (tail, head, capacity[, lower])")
            table.add_rows(arcs)
        self._index = table.node_index
        self._declared_numbers = table.declared_numbers
        self._has_sympy_input = table.has_sympy_input
        self.nodes: tuple[Hashable, ...] = tuple(table.node_index)
        self.sources = self._terminals(source, "source")
        self.sinks = self._terminals(sink, "sink")
        if shared := set(self.sources) & set(self.sinks):
            raise InputError(f"{show_node(min(shared, key=node_text))} is both source and sink")
        self.clamp = bool(clamp)

        # The rest is for the package's own use.
        self.exact_range = None if range is None else to_range(range, floats)
        self.undirected_arcs = frozenset(_positions(table) if undirected else table.undirected)
        self.forced_arcs = frozenset(table.lower_bounds)  # Those with a lower bound.
        self.problem = self._problem(table)
        require_low_degree(chain.from_iterable(x.terms for x in self._irrationals))

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        return tuple(
            arc._replace(capacity=self.public(arc.capacity), lower=self.public(arc.lower))
            for arc in self.exact_arcs()
        )

    @property
    def range(self) -> tuple[Any, Any] | None:
        if self.exact_range is None:
            return None
        return self.public(self.exact_range[0]), self.public(self.exact_range[1])

    @property
    def is_parametric(self) -> bool:
        return Linear in self.problem.number_types

    def __repr__(self) -> str:
        return (
            f"<Network: {self.describe_size()}, "
            f"from {show_nodes(self.sources, 3)} to {show_nodes(self.sinks, 3)}>"
        )

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        """Hypothesis shows a failing example through this, so a small one can be pasted."""
        from exactflow.network_code import as_code

        is_small = self.problem.arc_count + len(self.nodes) <= _MOST_TO_SPELL_OUT
        printer.text(as_code(self) if is_small else repr(self))

    def _repr_html_(self) -> str:
        from exactflow.report.notebook import network_html

        return network_html(self)

    def exact_arcs(self) -> Iterable[Arc]:
        """The arcs, with the package's own numbers."""
        problem, nodes = self.problem, self.nodes
        columns = zip(problem.tails, problem.heads, problem.upper, problem.lower, strict=True)
        for position, (tail, head, capacity, lower) in enumerate(columns):
            is_edge = position in self.undirected_arcs
            yield Arc(
                nodes[tail], nodes[head], capacity, problem.zero if is_edge else lower, is_edge
            )

    def indices_of(self, nodes: Iterable[Hashable]) -> list[int]:
        """The nodes' positions in `self.nodes`, less any that a file declares but never uses."""
        index = self._index
        try:
            return [index[x] for x in nodes if x in index or not self._is_declared_only(x)]
        except KeyError as error:
            raise InputError(f"{show_node(error.args[0])} is not a node of the network") from None
        except TypeError as error:
            raise InputError(f"nodes must be given as a list of hashables ({error})") from None

    def index_of(self, node: Hashable) -> int:
        indices = self.indices_of([node])
        if not indices:
            raise InputError(f"no arc touches the node {show_node(node)}")
        return indices[0]

    def has_node(self, node: Hashable) -> bool:
        return node in self._index or self._is_declared_only(node)

    def names_of(self, indices: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(map(self.nodes.__getitem__, indices))

    @property
    def gives_sympy(self) -> bool:
        return self._has_sympy_input or bool(self._irrationals)

    def public(self, number: Number) -> Any:
        """A number of this network's as its user gets it."""
        return to_public(number, as_sympy=self.gives_sympy)

    def own_number(self, number: Number) -> Number:
        """A number from an answer or a trace, once it is seen to mix with the capacities."""
        zero = self.problem.zero
        if type(zero) is int and type(number) in BUILT_IN_TYPES:
            return number
        if type(number) is int and number == 0:
            return zero
        if type(zero) is int or not _mixes(zero, number):
            raise InputError(f"a {type(number).__name__} does not mix with the network's numbers")
        return number

    def over(self, ends: Sequence[Any] | None, *, clamp: bool) -> Network:
        """The same network, with another range of λ if one is given, and clamped if asked."""
        other = self._copy()
        other.clamp = self.clamp or clamp
        if ends is not None:
            other.exact_range = to_range(ends)
            other._has_sympy_input |= any(map(is_sympy, ends))
            require_low_degree(chain.from_iterable(x.terms for x in other._irrationals))
        return other

    def at(self, point: Real, *, as_sympy: bool = False) -> Network:
        """The network without λ that this one is at a point of its range."""
        other = self._copy()
        other._has_sympy_input |= as_sympy or self.gives_sympy
        other.problem = self.problem.at(point, clamp=self.clamp)
        other.exact_range, other.clamp = None, False
        return other

    def bends(self) -> list[Real]:
        """The λ strictly inside the range at which clamping bends a capacity, rising."""
        if not self.clamp or self.exact_range is None:
            return []
        low, high = self.exact_range
        roots = (x.root() for x in self.problem.upper if isinstance(x, Linear) and x.slope)
        return [root for root, _ in groupby(sorted(x for x in roots if low < x < high))]

    def _copy(self) -> Network:
        other = copy(self)
        for cached in ("arcs", "_irrationals"):
            vars(other).pop(cached, None)
        return other

    def describe_arc(self, arc: int) -> str:
        tail, head = self.names_of([self.problem.tails[arc], self.problem.heads[arc]])
        return describe_arc(arc, tail, head, arc in self.undirected_arcs)

    def describe_size(self) -> str:
        return f"{counted(len(self.nodes), 'node')}, {counted(self.problem.arc_count, 'arc')}"

    def _is_declared_only(self, node: Hashable) -> bool:
        return is_numbered_in(node, self._declared_numbers)

    @cached_property
    def _irrationals(self) -> list[Algebraic]:
        parts: list[Number] = list(self.exact_range or ())
        if self.problem.number_types & {Algebraic, Linear}:
            for bound in chain(self.problem.upper, self.problem.lower):
                parts += (bound.constant, bound.slope) if isinstance(bound, Linear) else (bound,)
        return [part for part in parts if isinstance(part, Algebraic)]

    def _terminals(self, given: Any, role: str) -> tuple[Hashable, ...]:
        # A tuple can be one node, such as a grid point, or a list of nodes.
        is_several = isinstance(given, Iterable) and not isinstance(given, str | bytes)
        if is_several and isinstance(given, tuple | frozenset):
            is_several = not _is_key(given, self._index)
        terminals = list(given) if is_several else [given]
        if not terminals:
            raise InputError(f"the network has no {role}")
        for node in terminals:
            if not _is_key(node, self._index):
                twin = next((x for x in self.nodes if node_text(x) == node_text(node)), None)
                hint = f"; the nodes are {show_nodes(self.nodes, 8)}"
                raise InputError(
                    f"the {role} {show_node(node)} is not a node of the network"
                    + (hint if twin is None else f"; did you mean {twin!r}?")
                )
        return self.names_of(dict.fromkeys(self.indices_of(terminals)))

    def _problem(self, table: ArcTable) -> Problem:
        zero = _common_zero(table)
        upper = tuple(table.capacities)
        lower = [zero] * len(upper)
        if type(zero) is not int:
            upper = tuple(zero if type(x) is int and x == 0 else x for x in upper)
        for arc, bound in table.lower_bounds.items():
            if arc in self.undirected_arcs:
                tail, head = self.names_of([table.tails[arc], table.heads[arc]])
                place = describe_arc(arc, tail, head, undirected=True)
                raise InputError(f"{place}: an undirected edge cannot have a lower bound")
            lower[arc] = bound
        for arc in self.undirected_arcs:
            lower[arc] = NEG_INF if upper[arc] is INF else zero - upper[arc]
        sources, sinks = self.indices_of(self.sources), self.indices_of(self.sinks)
        return Problem(
            len(self.nodes), table.tails, table.heads, tuple(lower), upper, sources, sinks, zero
        )


def require_network(network: object) -> None:
    if not isinstance(network, Network):
        raise InputError(
            f"expected a Network, not a {type(network).__name__}; "
            "make one with Network(...), read(...) or from_networkx(...)"
        )


def require_constant(network: Network) -> None:
    require_network(network)
    if network.is_parametric:
        raise InputError(
            "the capacities depend on λ; use `exactflow parametric`, or solve_parametric in Python"
        )


def require_range(network: Network) -> tuple[Real, Real]:
    """The range of λ, once every capacity is seen to stay above its lower bound throughout."""
    require_network(network)
    if network.exact_range is None:
        raise InputError(
            'λ has no range; give one with --range LO HI, as "range" in the file, '
            "or as solve_parametric(network, (LO, HI))"
        )
    if not network.problem.number_types <= BUILT_IN_TYPES:
        raise InputError("parametric flow needs rational or algebraic numbers")
    if network.clamp:
        if network.forced_arcs:
            raise InputError("clamping is for networks without lower bounds")
        return network.exact_range
    for arc, capacity in enumerate(network.problem.upper):
        if isinstance(capacity, Linear):
            lower = 0 if arc in network.undirected_arcs else network.problem.lower[arc]
            for end in network.exact_range:
                if capacity.at(end) < lower:
                    advice = "" if network.forced_arcs else ", or read it as 0 with --clamp"
                    raise InputError(
                        f"{network.describe_arc(arc)}: the capacity {brief(capacity)} is "
                        f"{brief(capacity.at(end))} at λ = {brief(end)}; it reaches its lower bound "
                        f"{brief(lower)} at λ = {brief((capacity - lower).root())}; narrow the range{advice}"
                    )
    return network.exact_range


def to_range(ends: Sequence[Any], floats: FloatReading = "decimal") -> tuple[Real, Real]:
    if isinstance(ends, str) or not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError("the range of λ must be a pair: (lowest, highest)")
    try:
        low, high = to_real(ends[0], floats), to_real(ends[1], floats)
    except InputError as error:
        raise error.at("the range of λ") from None
    if low > high:
        raise InputError(
            f"the range of λ is reversed: {brief(low)} is above {brief(high)}; give the lower first"
        )
    return low, high


def _positions(table: ArcTable) -> range:
    return range(len(table.tails))


def _is_key(node: Any, index: dict[Hashable, int]) -> bool:
    try:
        return node in index
    except TypeError:
        return False


def _common_zero(table: ArcTable) -> Number:
    """0, or the zero of the user's own number type, with which every bound has to mix."""
    bounds = [*table.capacities, *table.lower_bounds.values()]
    if BUILT_IN_TYPES.issuperset(map(type, bounds)):
        return 0
    sample = next(bound for bound in bounds if type(bound) not in BUILT_IN_TYPES)
    zero = sample - sample
    for arc, bound in chain(enumerate(table.capacities), table.lower_bounds.items()):
        is_typeless = isinstance(bound, Infinity) or (type(bound) is int and bound == 0)
        if not is_typeless and not _mixes(zero, bound):
            kinds = f"{type(bound).__name__} does not mix with {type(sample).__name__}"
            raise InputError(f"arc {arc}: the number type {kinds}")
    return zero


def _mixes(zero: Number, number: Number) -> bool:
    try:
        return bool(zero + number <= number + zero)
    except (TypeError, AttributeError):
        return False
