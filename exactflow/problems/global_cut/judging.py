"""Judges another solver's global cut. Our pushes bound every cut, so they prove any least one."""

from dataclasses import replace
from itertools import compress
from typing import cast

from exactflow.answers.syntax.vocabulary import OPTIMUM_LABELS, STATUS, Form, Part, Vocabulary
from exactflow.checkers.flows import most_net_outflow
from exactflow.checkers.smt import encoding
from exactflow.core.selections import NodeSetJudge, equation
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import Number
from exactflow.problems.global_cut.checking import LeastCut, check_global_cut

VOCABULARY = Vocabulary(
    (
        STATUS,
        Part("value", Form.FIGURE, f"cut value, cut capacity, capacity, weight, {OPTIMUM_LABELS}"),
        Part(
            "side",
            Form.SIDE,
            "side, cut, global cut, cut side, source side, nodes, set, mask",
            as_number="value",
        ),
        Part("partition", Form.PARTITION, "partition, sides"),
        Part("cut_arcs", Form.CUT_ARCS, "cut edges, cut arcs, cutset, cut set, edges cut"),
    ),
    unlabelled=("value",),
    usual=("value", "side"),
    superlatives={"min": "value"},
    claim_words="cut|side|partition|weight|value|optim|object",
    sample_lines="'value: N' and 'side: NODES', or a node to a line",
    columns=("node nodes vertex name side",),
)


class GlobalCutJudge(NodeSetJudge):
    vocabulary = VOCABULARY
    nodes_field, optimum_name, value_name = "side", "true minimum", "cut"

    def is_best(self, inside: list[bool], _size: int, /) -> bool:
        side = list(compress(self.graph.nodes, inside))
        return bool(check_global_cut(self.graph, replace(cast("LeastCut", self.truth), side=side)))

    def value_of(self, inside: list[bool], _size: int, /) -> Number:
        if all(inside) or not any(inside):
            raise Rejection("a cut needs a node on each side")
        return most_net_outflow(self.graph.indexed, inside)

    def attains(
        self, encoder: encoding.Encoder, inside: list[bool], _size: int, /
    ) -> list[encoding.Part]:
        indexed = self.graph.indexed
        edges = zip(indexed.tails, indexed.heads, indexed.upper, strict=True)
        crossing = [capacity for tail, head, capacity in edges if inside[tail] != inside[head]]
        return [
            encoding.Part(f"(< 0 {sum(inside)} {len(inside)})", "a side is empty"),
            encoding.Part(equation(encoder, crossing, self.optimum), "the cut is larger"),
        ]


JUDGE = GlobalCutJudge
