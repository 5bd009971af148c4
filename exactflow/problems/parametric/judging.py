"""Judges a parametric solver's breakpoints, pieces and cuts.

Its cuts take the place of ours in the evidence, beside a flow of ours at each end of each piece.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import cast

from exactflow.answers.context import Context, Syntax
from exactflow.answers.selections import Selection
from exactflow.answers.statements import Fault, Statements
from exactflow.answers.syntax.vocabulary import STATUS, Form, Part, Vocabulary
from exactflow.checkers.flows import cut_membership, distance, most_net_outflow
from exactflow.checkers.smt import encoding
from exactflow.core.judging import Findings, difference
from exactflow.core.selections import SelectionJudge, Tie, are_equal, equation
from exactflow.model.certificate import Nodes
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.kinds import INF
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief, show, show_interval
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.parametric.certificate import EndFlows, ParametricCertificate, Stretch
from exactflow.problems.parametric.checking import show_piece
from exactflow.problems.parametric.solving import ParametricSolution
from exactflow.support.wording import counted, listing, show_nodes

VOCABULARY = Vocabulary(
    (
        STATUS,
        Part("breakpoints", Form.NUMBERS, "breakpoints, break points, lambdas", is_plural=True),
        Part("pieces", Form.LINES, "pieces, lines", is_plural=True),
        Part("cuts", Form.SIDES, "cuts, cut, source sides, source side, sides", is_plural=True),
    ),
    usual=("cuts", "breakpoints"),
    claim_words="break|lambda|λ|cut|side|piece|slope|flow|value|optim|feasib|range",
    sample_lines="'breakpoints: NUMBERS', and 'cut: NODES' for each piece, "
    "or give a certificate from `exactflow parametric`",
    columns=("from start", "to end", "constant intercept", "slope"),
    tabulated="pieces",
)


class ParametricJudge(SelectionJudge):
    vocabulary = VOCABULARY

    @cached_property
    def _solved(self) -> ParametricSolution:
        return cast("ParametricSolution", self.solution)

    @property
    def _ours(self) -> ParametricCertificate:
        return self._solved.certificate

    @cached_property
    def _knots(self) -> list[Real]:
        """Between two of these, the maximum and each cut's capacity are lines."""
        low, high = self._ours.pieces[0].start, self._ours.pieces[-1].end
        inner = sorted([*self._ours.breakpoints, *self._solved.clamping_bends])
        return [low, *(x for before, x in pairwise([low, *inner]) if before < x < high), high]

    def interpret(self, syntax: Syntax, context: Context) -> Selection:
        def without_range_end(reading: Context) -> Statements:
            said, pieces = syntax(reading), self._ours.pieces
            points = said.number_lists.get("breakpoints")
            if points and pieces and points[-1] == pieces[-1].end:  # No breakpoint can be there.
                reading.adopt("upper-ends")
                said.number_lists["breakpoints"] = points[:-1]
            return said

        answer = super().interpret(without_range_end, context)
        if (status := self._ours.status) != "optimal" and answer.parts != ("status",):
            context.refute(f"the network is {status}, so it has no breakpoints, pieces or cuts")
        return answer

    def completed(self, answer: Selection, /) -> ParametricCertificate:
        claim, cuts = self._ours, answer.node_sets
        if (points := answer.number_lists.get("breakpoints")) is not None:
            claim = replace(claim, breakpoints=points)
        if (pieces := _pieces_of(answer)) is not None:
            claim = replace(claim, pieces=pieces)
        if not (cuts and self._ours.pieces):
            return claim
        fits = len(cuts) == len(self._ours.pieces)  # If not, the checker finds no cut for a gap.
        sides = [cuts[bisect_right(self._ours.breakpoints, x)] for x in self._knots[:-1] if fits]
        flows = [cast("Optimal", self._solved.at(x).certificate).flow for x in self._knots]
        return replace(claim, evidence=EndFlows(self._knots, flows, sides))

    def claims_of(self, answer: Selection) -> Sequence[Tie]:
        return [Tie(self.completed(answer), node_sets=answer.node_sets)]

    def _equations(self, encoder: encoding.Encoder, claim: Tie) -> list[encoding.Part]:
        """The obligations of a certificate pass over its evidence, and so over the cuts."""
        cuts, pieces = claim.node_sets, self._ours.pieces
        counts = encoding.Part(
            f"(= {len(cuts)} {len(pieces)})", "it has not one cut for each piece"
        )
        parts = [counts] if cuts else []
        for side, (start, end, line) in zip(cuts, pieces, strict=False):
            inside = cut_membership(self.graph, side)
            for point in self._knots_within(start, end):
                capacity = most_net_outflow(self.graph.at(point).indexed, inside)
                formula = equation(encoder, [capacity], line.at(point))
                parts.append(encoding.Part(formula, f"a cut is not minimum at λ = {show(point)}"))
        return parts

    def _knots_within(self, start: Real, end: Real) -> list[Real]:
        return self._knots[bisect_left(self._knots, start) : bisect_right(self._knots, end)]

    def findings(self, answer: Selection) -> Findings | None:
        if not self._ours.pieces:
            return None
        points = self._ours.breakpoints
        listed = listing(map(brief, points), len(points))
        truth = f"the true breakpoints are {listed}" if points else "there is no breakpoint"
        findings = Findings(truth, Scene(self.graph))
        findings.add_several(answer.faults, "further fault")
        self.examine(answer, findings)
        return findings

    def examine(self, answer: Selection, findings: Findings) -> None:
        found = {
            "breakpoints": self._wrong_points(answer.number_lists.get("breakpoints")),
            "pieces": self._wrong_pieces(_pieces_of(answer)),
            "cuts": self._wrong_cuts(answer.node_sets, findings),
        }
        for part in filter(found.__contains__, answer.parts):
            findings.add_several(found[part], "further fault")
            findings.remarks += [] if found[part] else [f"the {part} are right"]

    def _wrong_points(self, points: Sequence[Real] | None) -> list[Fault]:
        ours = self._ours.breakpoints
        if points is None:
            return []
        if any(later <= earlier for earlier, later in pairwise(points)):
            return [Fault(INF, "its breakpoints do not rise")]
        if len(points) == len(ours):
            return [
                Fault(distance(x, true), f"the slope changes at {show(true)}, and not at {show(x)}")
                for x, true in zip(points, ours, strict=True)
                if x != true
            ]
        missed = [
            f"it misses the breakpoint {show(after.start)}, where the slope changes from "
            f"{show(before.line.slope)} to {show(after.line.slope)}"
            for before, after in pairwise(self._ours.pieces)
            if after.start not in points
        ]
        idle = [f"the slope does not change at {show(x)}" for x in points if x not in ours]
        return [Fault(INF, text) for text in missed + idle]

    def _wrong_pieces(self, pieces: Sequence[Stretch] | None) -> list[Fault]:
        ours = self._ours.pieces
        if pieces is not None and len(pieces) != len(ours):
            return [Fault(INF, f"it has {counted(len(pieces), 'piece')}, and not {len(ours):,}")]
        return [
            Fault(
                max(map(distance, _numbers_of(piece), _numbers_of(true))),
                f"the maximum is {show_piece(true)}, and not {show_piece(piece)}",
            )
            for piece, true in zip(pieces or (), ours, strict=False)
            if piece != true
        ]

    def _wrong_cuts(self, cuts: Sequence[Nodes], findings: Findings) -> list[Fault]:
        """The first that is not minimum is drawn, at a λ where it is not."""
        graph, ours, faults = self.graph, self._ours, list[Fault]()
        if cuts and len(cuts) != len(ours.pieces):
            counts = counted(len(cuts), "cut"), counted(len(ours.pieces), "piece")
            return [Fault(INF, "it has {}, and the maximum has {}".format(*counts))]
        for side, (start, end, line) in zip(cuts, ours.pieces, strict=False):
            try:
                inside = cut_membership(graph, side)
            except Rejection as rejection:
                faults.append(Fault(INF, f"on {show_interval((start, end))}, {rejection}"))
                continue
            for point in self._knots_within(start, end):
                there, least = graph.at(point), line.at(point)
                if not are_equal(capacity := most_net_outflow(there.indexed, inside), least):
                    findings.scene = findings.scene if faults else Scene(there, source_side=side)
                    text = (
                        f"at λ = {show(point)}, the cut with the source side {show_nodes(side)} "
                        f"has capacity {show(capacity)}, and the minimum is {show(least)}"
                    )
                    faults.append(Fault(difference(capacity, least), text))
        return faults


def _pieces_of(answer: Selection) -> list[Stretch] | None:
    if (numbers := answer.number_lists.get("pieces")) is None:
        return None
    rows = (numbers[at : at + 4] for at in range(0, len(numbers), 4))
    return [Stretch(start, end, Linear(constant, slope)) for start, end, constant, slope in rows]


def _numbers_of(piece: Stretch) -> tuple[Real, ...]:
    return piece.start, piece.end, piece.line.constant, piece.line.slope


JUDGE = ParametricJudge
