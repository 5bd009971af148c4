"""The obligations of an answer for a whole range, with λ as a variable."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from exactflow.checkers.smt.encoding import LAMBDA, MIX, Encoder, Obligation, Part
from exactflow.core.solving import solve
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.problems.parametric.certificate import NestedCuts, ParametricCertificate
from exactflow.problems.parametric.checking import network_of


def obligations(network: Graph, claim: ParametricCertificate) -> tuple[Encoder, list[Obligation]]:
    encoder = Encoder(network_of(network, claim))
    return encoder, list(_obligations(encoder, claim, *_flows_at_knots(encoder.network, claim)))


def _flows_at_knots(network: Graph, claim: ParametricCertificate) -> tuple[list[Real], list[Flow]]:
    """Nested cuts come without flows, so a solver proposes some. z3 takes none on trust."""
    if claim.evidence is None:
        return [], []
    knots = list(claim.evidence.knots)
    if not isinstance(claim.evidence, NestedCuts):
        return knots, list(claim.evidence.flows)
    solved = (
        solve(Network.of_graph(network.at(knot))).certificate
        for knot in knots
        if claim.range[0] <= knot <= claim.range[1]
    )
    return knots, [getattr(certificate, "flow", []) for certificate in solved]


def _obligations(
    encoder: Encoder, claim: ParametricCertificate, knots: Sequence[Number], flows: Sequence[Flow]
) -> Iterator[Obligation]:
    """The flows at the knots are mixed to give one for every λ between them."""
    term = encoder.roots.term

    def within(low: Number, high: Number) -> str:
        return f"(<= {term(low)} {LAMBDA} {term(high)})"

    yield Obligation("the pieces fit together", list(_shape(encoder, claim, knots, len(flows))))
    outside = "true" if claim.feasible is None else f"(not {within(*claim.feasible)})"
    yield encoder.no_flow(
        "no other λ has a feasible flow", f"(and {within(*claim.range)} {outside})"
    )

    for (start, first), (end, last) in pairwise(zip(knots, flows, strict=False)):
        mixed = [_mix(term(x), term(y)) for x, y in zip(first, last, strict=False)]
        parts = encoder.feasible(mixed)
        for low, high, line in claim.pieces if len(mixed) == len(encoder.free_flow) else ():
            # Our comparison only picks the piece; the last part has z3 confirm the choice.
            if low <= start and end <= high:
                parts = [
                    *encoder.valued(mixed, term(line)),
                    Part(within(low, high), "it leaves its piece"),
                ]
                break
        else:
            if claim.status == "optimal":
                parts = [Part("false", "no piece covers it")]
        given = f"(and (<= 0 {MIX} 1) (= {LAMBDA} {_mix(term(start), term(end))}))"
        yield Obligation(
            f"every λ from {brief(start)} to {brief(end)} has a flow as claimed", parts, given
        )

    for low, high, line in claim.pieces:
        is_better = f"(and {within(low, high)} (> {encoder.value(encoder.free_flow)} {term(line)}))"
        yield encoder.no_flow(
            f"no flow is better for λ from {brief(low)} to {brief(high)}", is_better
        )
    if claim.status == "unbounded":
        path, path_arcs = (
            getattr(claim.evidence, name, None) or () for name in ("path", "path_arcs")
        )
        yield encoder.ray(path, path_arcs)


def _mix(first: str, last: str) -> str:
    return first if first == last else f"(+ {first} (* {MIX} (- {last} {first})))"


def _shape(
    encoder: Encoder, claim: ParametricCertificate, knots: Sequence[Number], flow_count: int
) -> Iterator[Part]:
    def related(relation: str, first: Number, second: Number, otherwise: str) -> Part:
        return Part(
            f"({relation} {encoder.roots.term(first)} {encoder.roots.term(second)})", otherwise
        )

    pieces, feasible = claim.pieces, claim.feasible
    status = "infeasible" if feasible is None else "optimal" if pieces else "unbounded"
    is_complete = len(knots) == flow_count > 1 if feasible else not pieces
    if claim.status != status or not is_complete or len(claim.breakpoints) != len(pieces[1:]):
        yield Part("false", "the status, the pieces, the breakpoints and the flows do not match")
    elif feasible is not None:
        yield related("<=", claim.range[0], feasible[0], "the feasible interval leaves the range")
        yield related("<=", feasible[1], claim.range[1], "the feasible interval leaves the range")
        yield related("<=", *feasible, "the feasible interval is reversed")
        for ends in [
            (knots[0], knots[-1]),
            *[(pieces[0].start, pieces[-1].end) for _ in pieces[:1]],
        ]:
            for end, claimed in zip(ends, feasible, strict=True):
                yield related("=", end, claimed, "they do not end where the feasible interval does")
        for (left, right), point in zip(pairwise(pieces), claim.breakpoints, strict=True):
            for end in (left.end, right.start):
                yield related(
                    "=", end, point, f"two pieces do not meet at the breakpoint {brief(point)}"
                )
            yield related("<", left.start, left.end, "a piece is empty")
            yield related("<", right.start, right.end, "a piece is empty")
            yield related(
                "distinct", left.line.slope, right.line.slope, f"{brief(point)} is no breakpoint"
            )
