"""Claims as SMT-LIB formulas. No name of the user's ever becomes a symbol."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import compress, pairwise
from typing import NamedTuple

from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.numbers.algebraic import Algebraic, Real
from exactflow.numbers.conversion import BUILT_IN_TYPES
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.polynomial_roots import PolynomialRoot
from exactflow.numbers.terms import ONE, UNIT, Generator, Monomial, Terms, enclose
from exactflow.support.digits import integer_to_text
from exactflow.support.wording import show_node

LAMBDA = "lam"
MIX = "mix"  # From 0 to 1 across a gap between two knots.


def rational(number: int | Fraction) -> str:
    text = integer_to_text(abs(number.numerator))
    if number.denominator > 1:
        text = f"(/ {text} {integer_to_text(number.denominator)})"
    return f"(- {text})" if number < 0 else text


def apply(operator: str, operands: Iterable[str], empty: str) -> str:
    """SMT-LIB's n-ary operators need at least two operands."""
    parts = list(operands)
    return f"({operator} {' '.join(parts)})" if len(parts) > 1 else next(iter(parts), empty)


def total(operands: Iterable[str]) -> str:
    return apply("+", operands, "0")


def every(operands: Iterable[str]) -> str:
    return apply("and", operands, "true")


def if_positive(term: str) -> str:
    return f"(ite (> {term} 0) {term} 0)"


def declarations(names: Iterable[str]) -> str:
    return "".join(f"(declare-fun {name} () Real)\n" for name in names)


class Roots:
    """Gives each irrational monomial a constant, and the polynomial constraints that define it."""

    def __init__(self) -> None:
        self.names: dict[Monomial, str] = {}
        self.definitions: dict[str, str] = {}

    def term(self, number: Real | Linear) -> str:
        if isinstance(number, Linear):
            return f"(+ {self.term(number.constant)} (* {self.term(number.slope)} {LAMBDA}))"
        return self._sum(number.terms) if isinstance(number, Algebraic) else rational(number)

    def enclosure(self, monomial: Monomial, bits: int) -> str:
        """A hint from our own arithmetic, which the solver has to prove before it may use it."""
        low, high = (rational(Fraction(end, 1 << bits)) for end in enclose({monomial: 1}, bits))
        return f"(<= {low} {self.names[monomial]} {high})"

    def _sum(self, terms: Terms) -> str:
        return total(
            rational(value) if monomial == ONE else f"(* {rational(value)} {self._name(monomial)})"
            for monomial, value in terms.items()
        )

    def _name(self, monomial: Monomial) -> str:
        if monomial not in self.names:
            name = self.names[monomial] = f"r{len(self.names)}"
            self.definitions[name] = self._definition(name, monomial)
        return self.names[monomial]

    def _definition(self, name: str, monomial: Monomial) -> str:
        surd, powers = monomial
        if not powers:
            return f"(and (> {name} 0) (= {_power(name, surd.degree)} {rational(surd.radicand)}))"
        factors = [Monomial(surd)] * (surd != UNIT)
        factors += [Monomial(UNIT, frozenset({(g, 1)})) for g, n in powers for _ in range(n)]
        if len(factors) > 1:
            return f"(= {name} (* {' '.join(map(self._name, factors))}))"
        [(generator, _)] = powers
        return self._generator_definition(name, generator)

    def _generator_definition(self, name: str, generator: Generator) -> str:
        if not isinstance(generator, PolynomialRoot):
            radicand = self._sum(generator.top_power)
            return f"(and (> {name} 0) (= {_power(name, generator.degree)} {radicand}))"
        polynomial = total(
            apply("*", [rational(value), *[name] * n], "")
            for n, value in enumerate(generator.coefficients)
        )
        *ends, scale = generator.isolating
        low, high = (rational(Fraction(end, scale)) for end in ends)
        return f"(and (<= {low} {name} {high}) (= {polynomial} 0))"


def _power(name: str, exponent: int) -> str:
    return apply("*", [name] * exponent, "1")


class Part(NamedTuple):
    formula: str
    otherwise: str  # What it means if the formula is false.


class Obligation(NamedTuple):
    """For all values of the variables: if `given` holds, so do all the parts."""

    statement: str
    parts: list[Part]
    given: str = "true"
    has_free_flow: bool = False

    @property
    def counterexample(self) -> str:
        return f"(and {self.given} (not {every(part.formula for part in self.parts)}))"


class Encoder:
    def __init__(self, network: Graph, cut_nodes: Nodes = ()) -> None:
        if not network.indexed.all_number_types <= BUILT_IN_TYPES:
            raise InputError("z3 can judge only rational and algebraic numbers")
        self.network, self.indexed, self.roots = network, network.indexed, Roots()
        self._limits = {v: x for v, x in network.node_capacities.items() if x is not INF}
        self.cut_nodes = set(cut_nodes)  # Only a node with a capacity can be one.
        self.node_variables: list[str] = []
        self.free_flow = [f"x{arc}" for arc in range(self.indexed.arc_count)]

    def free_nodes(self) -> list[str]:
        """A variable for each node, for a problem that chooses nodes."""
        self.node_variables = [f"y{node}" for node in range(self.indexed.node_count)]
        return self.node_variables

    def terms(self, flow: Flow) -> list[str]:
        return [self.roots.term(amount) for amount in flow]

    def feasible(self, flow: Sequence[str]) -> list[Part]:
        if len(flow) != self.indexed.arc_count:
            return [
                Part("false", f"the flow has {len(flow)} entries for {self.indexed.arc_count} arcs")
            ]
        parts = []
        for arc, amount in enumerate(flow):
            lower, upper = self.indexed.lower[arc], self.indexed.upper[arc]
            place = self.network.describe_arc(arc)
            if lower is not NEG_INF:
                formula = f"(>= {amount} {self._bound(lower, '<')})"
                parts.append(Part(formula, f"{place} is below its lower bound"))
            if upper is not INF:
                formula = f"(<= {amount} {self._bound(upper, '>')})"
                parts.append(Part(formula, f"{place} is above its capacity"))
        parts += self.balanced(flow, self.indexed.supplies)
        for node, load in self._loads(flow).items():
            formula = f"(<= {load} {self.roots.term(self._limits[node])})"
            parts.append(Part(formula, f"{self._name(node)} is above its capacity"))
        return parts

    def valued(self, flow: Sequence[str], value: str) -> list[Part]:
        parts = self.feasible(flow)
        if len(flow) == self.indexed.arc_count:
            parts.append(
                Part(f"(= {self.value(flow)} {value})", "the flow does not have the value claimed")
            )
        return parts

    def value(self, flow: Sequence[str]) -> str:
        sources = set(self.indexed.sources)
        leaving, entering = (
            total(amount for end, amount in zip(ends, flow, strict=True) if end in sources)
            for ends in (self.indexed.tails, self.indexed.heads)
        )
        return f"(- {leaving} {entering})"

    def no_flow(self, statement: str, condition: str) -> Obligation:
        given = every([condition, *(part.formula for part in self.feasible(self.free_flow))])
        return Obligation(statement, [Part("false", "here is one")], given, has_free_flow=True)

    def ray(self, path: Nodes, path_arcs: Sequence[int]) -> Obligation:
        """Any multiple of the path, added to a feasible flow, leaves it feasible and gains."""
        steps = [0] * self.indexed.arc_count
        for start, arc in zip(path, path_arcs, strict=False):
            if 0 <= arc < len(steps):
                steps[arc] += 1 if self.network.nodes[self.indexed.tails[arc]] == start else -1
        direction = self.terms(steps)
        parts = [
            Part(f"(> {self.value(direction)} 0)", "the path gains nothing"),
            *self.balanced(direction),
        ]
        for arc, step in enumerate(direction):
            for bound, within in ((self.indexed.lower[arc], ">="), (self.indexed.upper[arc], "<=")):
                if not isinstance(bound, Infinity):
                    parts.append(
                        Part(f"({within} {step} 0)", f"{self.network.describe_arc(arc)} is finite")
                    )
        parts.append(self.joins(path, path_arcs))
        arcs = [arc for arc in path_arcs if 0 <= arc < len(steps)]
        passed = {ends[arc] for arc in arcs for ends in (self.indexed.tails, self.indexed.heads)}
        parts += [Part("false", f"{self._name(x)} is finite") for x in passed & self._limits.keys()]
        return Obligation("the flow can grow without end along the path", parts)

    def joins(self, nodes: Nodes, arcs: Sequence[int]) -> Part:
        """Each of the arcs lies between one of the nodes and the next."""
        indexed, names_of = self.indexed, self.network.names_of
        ends = [
            set(names_of([indexed.tails[arc], indexed.heads[arc]]))
            for arc in arcs
            if 0 <= arc < indexed.arc_count
        ]
        is_joined = len(ends) == len(arcs) and ends == list(map(set, pairwise(nodes)))
        return Part("true" if is_joined else "false", "its nodes are not those of its arcs")

    def _name(self, node: int) -> str:
        return f"node {show_node(self.network.nodes[node])}"

    def _loads(self, flow: Sequence[str]) -> dict[int, str]:
        """What leaves each limited source, and what enters each other limited node."""
        terms: dict[int, list[str]] = {node: [] for node in self._limits}
        sources, indexed = set(self.indexed.sources), self.indexed
        arcs = zip(indexed.tails, indexed.heads, flow, strict=True) if terms else ()
        for arc, (tail, head, x) in enumerate(arcs):
            ways = [(tail, head, x)]
            if arc in self.network.undirected_arcs:
                ways = [(tail, head, if_positive(x)), (head, tail, if_positive(f"(- {x})"))]
            for start, end, amount in ways:
                if start in terms and start in sources:
                    terms[start].append(amount)
                if end in terms and end not in sources:
                    terms[end].append(amount)
        return {node: total(amounts) for node, amounts in terms.items()}

    def _bound(self, bound: Number, side: str) -> str:
        term = self.roots.term(bound)
        return f"(ite ({side} {term} 0) {term} 0)" if self.network.clamp else term

    def balanced(self, flow: Sequence[str], supplies: Sequence[Number] = ()) -> list[Part]:
        indexed = self.indexed
        entering: list[list[str]] = [[] for _ in range(indexed.node_count)]
        leaving: list[list[str]] = [[] for _ in range(indexed.node_count)]
        for node, supply in enumerate(self.terms(supplies)):
            entering[node].append(supply)
        for tail, head, amount in zip(indexed.tails, indexed.heads, flow, strict=True):
            leaving[tail].append(amount)
            entering[head].append(amount)
        return [
            Part(
                f"(= {total(entering[index])} {total(leaving[index])})",
                f"node {show_node(node)} does not balance",
            )
            for index, node in enumerate(self.network.nodes)
            if index not in indexed.terminals
        ]

    def tight_cut(self, source_side: Nodes, value: str) -> list[Part]:
        network, side = self.network, set(source_side)
        holds_no_sink = (side - self.cut_nodes).isdisjoint(network.sinks)
        if not (self._is_node_set(side) and side.issuperset(network.sources) and holds_no_sink):
            return [Part("false", "the source side is not that of a cut")]
        if (capacity := self._capacity(side)) is None:
            return [Part("false", "the cut is infinite")]
        return [Part(f"(= {capacity} {value})", "the cut's capacity is not the value claimed")]

    def cannot_balance(self, obstacle: set[Hashable]) -> Part:
        """The set cannot let out its supply, or the other nodes cannot send it its demand."""
        network, whole = self.network, obstacle - self.cut_nodes
        if not self._is_node_set(obstacle):
            return Part("false", "it is not a set of the network's nodes")
        is_inside = map(obstacle.__contains__, network.nodes)
        supply = total(self.terms(list(compress(self.indexed.supplies, is_inside))))
        senders = []
        if obstacle.isdisjoint(network.sources) and whole.isdisjoint(network.sinks):
            senders.append((obstacle, supply))
        if obstacle.isdisjoint(network.sinks) and whole.isdisjoint(network.sources):
            senders.append((set(network.nodes) - whole, f"(- {supply})"))
        shortages = (
            f"(< {capacity} {amount})"
            for side, amount in senders
            if (capacity := self._capacity(side)) is not None
        )
        return Part(apply("or", shortages, "false"), "the bounds let it balance")

    def _is_node_set(self, side: set[Hashable]) -> bool:
        return side >= self.cut_nodes and all(map(self.network.has_node, side))

    def _capacity(self, side: set[Hashable]) -> str | None:
        """The most that the side can send out, net. None if that is infinite."""
        network, whole = self.network, side - self.cut_nodes
        limits = network.node_capacities
        most_out = [limits.get(node, INF) for node in network.indices_of(self.cut_nodes)]
        least_in = []
        for tail, head, capacity, lower, is_edge in network.exact_arcs():
            goes_back_out = is_edge and head in whole and tail not in side
            if (tail in whole and head not in side) or goes_back_out:
                most_out.append(capacity)
            elif head in side and tail not in whole:
                least_in.append(lower)
        if any(bound is INF for bound in most_out):
            return None
        return f"(- {total(self.terms(most_out))} {total(self.terms(least_in))})"


def script(encoder: Encoder, obligations: Sequence[Obligation]) -> Iterator[str]:
    """It asks for a counterexample to any of them, so `unsat` confirms the answer."""
    roots = encoder.roots
    yield _comment("The obligations of an answer, written by exactflow. unsat confirms it.")
    yield "(set-info :smt-lib-version 2.6)\n"
    # The mix of two flows multiplies a variable by a difference, which strict QF_LRA refuses.
    is_linear = not roots.names and not any(MIX in x.given for x in obligations)
    yield f"(set-logic {'QF_LRA' if is_linear else 'QF_NRA'})\n"
    yield declarations([LAMBDA, MIX, *roots.definitions, *encoder.node_variables])
    for arc, name in enumerate(encoder.free_flow):
        yield f"(declare-fun {name} () Real) " + _comment(encoder.network.describe_arc(arc))
    for definition in roots.definitions.values():
        yield f"(assert {definition})\n"
    for position, obligation in enumerate(obligations):
        yield _comment(f"It is false that {obligation.statement}:")
        yield f"(define-fun fails{position} () Bool {obligation.counterexample})\n"
    failures = (f"fails{position}" for position in range(len(obligations)))
    yield f"(assert {apply('or', failures, 'false')})\n(check-sat)\n"


def _comment(text: str) -> str:
    """Escaping keeps a name on its line, so that it cannot become a command."""
    return "; " + text.replace("λ", "lambda").encode("unicode_escape").decode() + "\n"
