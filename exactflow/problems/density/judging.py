"""Judges another solver's densest set, which need not be the largest."""

from typing import cast

from exactflow.answers.syntax.vocabulary import OPTIMUM_LABELS, STATUS, Form, Part, Vocabulary
from exactflow.checkers.adapter.deciding import laid_out
from exactflow.checkers.smt import encoding
from exactflow.core.selections import NodeSetJudge
from exactflow.model.verdict import Rejection
from exactflow.numbers.balances import multiple, quotient, total
from exactflow.numbers.kinds import Number
from exactflow.problems.density.checking import Densest
from exactflow.proved.density import weight_within

VOCABULARY = Vocabulary(
    (
        STATUS,
        Part("density", Form.FIGURE, f"density, greatest density, {OPTIMUM_LABELS}"),
        Part("set", Form.SIDE, "set, nodes, vertices, subgraph, densest subgraph, chosen, mask"),
    ),
    unlabelled=("density",),
    usual=("density", "set"),
    superlatives={"max": "density"},
    claim_words="dens|subgraph|weight|value|chosen|optim|object|max",
    sample_lines="'density: N' and 'nodes: NODES', or a node to a line",
    columns=("node nodes vertex name",),
)


class DensityJudge(NodeSetJudge):
    vocabulary = VOCABULARY
    optimum_name, value_name = "greatest density", "density"

    def is_best(self, inside: list[bool], size: int, /) -> bool:
        ours = cast("Densest", self.truth)
        given = laid_out(self.graph.indexed, inside=inside, value=ours.weight)
        weight = weight_within(given["net"], given["inside"])
        return size > 0 and multiple(weight, len(ours.nodes)) == multiple(given["value"], size)

    def value_of(self, inside: list[bool], size: int, /) -> Number:
        if not size:
            raise Rejection("the set is empty, so it has no density")
        return quotient(total(self._inner_weights(inside), self.graph.indexed.zero), size)

    def attains(
        self, encoder: encoding.Encoder, inside: list[bool], size: int, /
    ) -> list[encoding.Part]:
        weight = encoding.total(encoder.terms(self._inner_weights(inside)))
        density = encoder.roots.term(self.optimum)
        return [
            encoding.Part(f"(< 0 {size})", "the set is empty"),
            encoding.Part(f"(= {weight} (* {size} {density}))", "the set has another density"),
        ]

    def _inner_weights(self, inside: list[bool]) -> list[Number]:
        indexed = self.graph.indexed
        edges = zip(indexed.tails, indexed.heads, indexed.upper, strict=True)
        return [weight for tail, head, weight in edges if inside[tail] and inside[head]]


JUDGE = DensityJudge
