"""What the theorems are about. Tests hold these definitions to the checker and the audit."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import z3

from proofs.theorem import Term

Quantifier = Callable[[Callable[[Term], Term]], Term]


class Bounds(NamedTuple):
    """An arc's bounds. One that it does not have is infinite."""

    lower: Term
    upper: Term
    has_lower: Term
    has_upper: Term

    def allow(self, flow: Term) -> Term:
        return z3.And(
            z3.Implies(self.has_lower, flow >= self.lower),
            z3.Implies(self.has_upper, flow <= self.upper),
        )

    def is_finite_across(self, tail_inside: Term, head_inside: Term) -> Term:
        return across(tail_inside, head_inside, self.has_upper, self.has_lower, True)

    def most_across(self, tail_inside: Term, head_inside: Term) -> Term:
        """The arc's share of a cut's capacity."""
        return across(tail_inside, head_inside, self.upper, -self.lower, 0)


def across(
    tail_inside: Term, head_inside: Term, leaving: Term, entering: Term, neither: Term
) -> Term:
    return z3.If(tail_inside == head_inside, neither, z3.If(tail_inside, leaving, entering))


def flow_across(tail_inside: Term, head_inside: Term, flow: Term) -> Term:
    """The arc's share of the net flow out of a node set."""
    return across(tail_inside, head_inside, flow, -flow, 0)


def outflow_at(node: Term, tail: Term, head: Term, flow: Term) -> Term:
    """The arc's share of the net flow out of one node."""
    return z3.If(node == tail, flow, 0) - z3.If(node == head, flow, 0)


@dataclass(frozen=True)
class State:
    """A state of push-relabel. `every` quantifies over nodes, of any number or of a given list."""

    every: Quantifier
    room: Callable[[Term, Term], Term]
    excess: Callable[[Term], Term]
    label: Callable[[Term], Term]
    source: Term
    sink: Term
    n: Term

    def every_pair(self, claim: Callable[[Term, Term], Term]) -> Term:
        return self.every(lambda v: self.every(lambda w: claim(v, w)))

    def is_preflow(self) -> Term:
        return z3.And(
            self.every_pair(lambda v, w: self.room(v, w) >= 0),
            self.every(lambda v: z3.Or(v == self.source, self.excess(v) >= 0)),
        )

    def is_valid_labeling(self) -> Term:
        return z3.And(
            self.label(self.source) == self.n,
            self.label(self.sink) == 0,
            self.every_pair(
                lambda v, w: z3.Implies(self.room(v, w) > 0, self.label(v) <= self.label(w) + 1)
            ),
        )

    def is_active(self, v: Term) -> Term:
        return z3.And(v != self.source, v != self.sink, self.excess(v) > 0)

    def is_admissible(self, v: Term, w: Term) -> Term:
        return z3.And(self.room(v, w) > 0, self.label(v) == self.label(w) + 1)

    def push_applies(self, v: Term, w: Term, amount: Term) -> Term:
        least = z3.If(self.excess(v) < self.room(v, w), self.excess(v), self.room(v, w))
        return z3.And(self.is_active(v), self.is_admissible(v, w), amount == least)

    def can_relabel(self, v: Term) -> Term:
        no_way_down = self.every(
            lambda w: z3.Implies(self.room(v, w) > 0, self.label(v) <= self.label(w))
        )
        return z3.And(self.is_active(v), no_way_down)

    def is_next_label(self, v: Term, label: Term) -> Term:
        """One above the lowest residual neighbour."""
        return z3.And(
            self.every(lambda w: z3.Implies(self.room(v, w) > 0, label <= self.label(w) + 1)),
            z3.Not(
                self.every(lambda w: z3.Implies(self.room(v, w) > 0, label != self.label(w) + 1))
            ),
        )

    def after_push(self, v: Term, w: Term, amount: Term) -> "State":
        def moved(x: Term, y: Term) -> Term:
            return z3.If(z3.And(x == v, y == w), amount, 0)

        return replace(
            self,
            room=lambda x, y: self.room(x, y) - moved(x, y) + moved(y, x),
            excess=lambda x: self.excess(x) - outflow_at(x, v, w, amount),
        )

    def after_relabel(self, v: Term, label: Term) -> "State":
        return replace(self, label=lambda x: z3.If(x == v, label, self.label(x)))


Node = z3.DeclareSort("Node")


def every_node(claim: Callable[[Term], Term]) -> Term:
    node = z3.FreshConst(Node)
    return z3.ForAll([node], claim(node))


def any_bounds() -> Bounds:
    return Bounds(*z3.Reals("lower upper"), *z3.Bools("has_lower has_upper"))


def sequence(name: str, sort: Term = None) -> Term:
    """A function of a position: a running sum, or the nodes of a path."""
    return z3.Function(name, z3.IntSort(), z3.RealSort() if sort is None else sort)
