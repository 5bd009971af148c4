"""Judges another solver's closure, which need not be the smallest of the best."""

from collections.abc import Sequence
from itertools import compress

from exactflow.answers.syntax.vocabulary import OPTIMUM_LABELS, STATUS, Form, Part, Vocabulary
from exactflow.checkers.adapter.deciding import laid_out
from exactflow.checkers.smt import encoding
from exactflow.core.selections import NodeSetJudge, equation
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import Number
from exactflow.proved.closure import is_sealed
from exactflow.proved.flows import sum_over
from exactflow.support.wording import show_node

VOCABULARY = Vocabulary(
    (
        STATUS,
        Part("value", Form.FIGURE, f"weight, profit, closure weight, {OPTIMUM_LABELS}"),
        Part("closure", Form.SIDE, "closure, nodes, set, chosen, selected, taken, mask, projects"),
    ),
    unlabelled=("value",),
    usual=("value", "closure"),
    superlatives={"max": "value"},
    claim_words="closure|weight|profit|value|chosen|select|optim|object|max",
    sample_lines="'value: N' and 'nodes: NODES', or a node to a line",
    columns=("node nodes name project block item",),
)


class ClosureJudge(NodeSetJudge):
    vocabulary = VOCABULARY
    witnesses = ("flow",)
    optimum_name, value_name = "true maximum", "weight"

    def faulty_arcs(self, inside: list[bool], /) -> Sequence[int]:
        return self.graph.indexed.crossing_arcs(inside)[0]

    def is_best(self, inside: list[bool], _size: int, /) -> bool:
        indexed = self.graph.indexed
        parts = {"supply": indexed.weights, "flow": indexed.zero_flow(), "inside": inside}
        given = laid_out(indexed, value=self.optimum, **parts)
        net, members = given["net"], given["inside"]
        is_closed = is_sealed(net, given["flow"], members)
        return is_closed and bool(sum_over(net, net.supply, members) == given["value"])

    def value_of(self, inside: list[bool], _size: int, /) -> Number:
        indexed = self.graph.indexed
        for arc in self.faulty_arcs(inside):
            ends = self.graph.names_of([indexed.tails[arc], indexed.heads[arc]])
            taken, needed = map(show_node, ends)
            raise Rejection(f"the set holds {taken} but not {needed}, which it needs")
        return total(list(compress(indexed.weights, inside)), indexed.zero)

    def attains(
        self, encoder: encoding.Encoder, inside: list[bool], _size: int, /
    ) -> list[encoding.Part]:
        indexed = self.graph.indexed
        weighs = equation(encoder, list(compress(indexed.weights, inside)), self.optimum)
        return [
            encoding.Part(weighs, "the set has another weight"),
            *(
                encoding.Part(f"(<= {inside[x]:d} {inside[y]:d})", "the set breaks a requirement")
                for x, y in zip(indexed.tails, indexed.heads, strict=True)
            ),
        ]


JUDGE = ClosureJudge
