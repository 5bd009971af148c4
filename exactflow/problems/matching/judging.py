"""Judges another solver's matching. One that is too small has an alternating path (Berge)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from exactflow.answers.naming import Stranger
from exactflow.answers.pairing import arcs_of_pairs
from exactflow.answers.selections import Selection
from exactflow.answers.statements import Fault, Pair
from exactflow.answers.syntax.vocabulary import OPTIMUM_LABELS, STATUS, Form, Part, Vocabulary
from exactflow.checkers.flows import AugmentingPath, search_residual_graph
from exactflow.core.judging import Findings
from exactflow.core.selections import SelectionJudge
from exactflow.model.nodes import LEFT, RIGHT, SIDES, Member
from exactflow.model.scene import Scene
from exactflow.numbers.kinds import INF
from exactflow.problems.matching.checking import Matched
from exactflow.support.wording import counted, show_node, show_route

VOCABULARY = Vocabulary(
    (
        STATUS,
        Part("size", Form.FIGURE, f"size, cardinality, matching size, {OPTIMUM_LABELS}"),
        Part(
            "pairs",
            Form.PAIRS,
            "pairs, matching, matches, match, matched, mates, mate, assignment, edges",
            as_number="size",
            is_plural=True,
        ),
    ),
    unlabelled=("size",),
    usual=("size", "pairs"),
    superlatives={"max": "size"},
    claim_words="match|pair|mate|size|cover|value|optim|object|max|perfect",
    sample_lines="'size: N', and a row 'LEFT RIGHT' for each pair",
    columns=(
        "left from source tail u row worker person student applicant agent machine",
        "right to target head v column col job task project position school",
    ),
)


class MatchingJudge(SelectionJudge):
    vocabulary = VOCABULARY
    witnesses = ("cover",)
    optimum_name = "true maximum"

    def completed(self, answer: Selection) -> Matched:
        ours = cast("Matched", self.truth)
        if answer.pairs is None:
            return ours
        return replace(ours, size=len(answer.pairs), pairs=answer.pairs)

    def examine(self, answer: Selection, findings: Findings) -> None:
        if answer.pairs is None:
            return
        graph, indexed = self.graph, self.graph.indexed
        arc_of, flow = arcs_of_pairs(graph, answer.pairs), [0] * indexed.arc_count
        chosen = set(arc_of.values())
        for arc in chosen:
            flow[arc] = 1
        faults = _faults_of(answer.pairs, arc_of)
        findings.add_several([Fault(INF, text) for text, _ in faults], "further fault")
        findings.scene = Scene(graph, flow, faulty_nodes=[x for _, ends in faults for x in ends])
        if faults:
            return
        if len(chosen) == self.optimum or (path := self._alternating_path(flow)) is None:
            findings.remarks.append("the pairs are a maximum matching")
            return
        route = show_route([graph.plain_names[node] for node in path.nodes])
        findings.add(
            f"the matching of {counted(len(chosen), 'pair')} is not maximum: "
            f"the alternating path {route} gains a pair",
            self.optimum - len(chosen),
        )
        backward = frozenset(chosen.intersection(path.arcs))
        findings.scene = Scene(graph, flow, path_arcs=path.arcs, backward_arcs=backward)

    def _alternating_path(self, flow: Sequence[int]) -> AugmentingPath | None:
        """An augmenting path from the unmatched left nodes to the unmatched right ones."""
        indexed, sides = self.graph.indexed, self.graph.sides
        used = indexed.net_outflows(flow)
        sources, sinks = (
            [x for x in sides[side].values() if not used[x]] for side in (LEFT, RIGHT)
        )
        found = search_residual_graph(replace(indexed, sources=sources, sinks=sinks), flow)
        return found if isinstance(found, AugmentingPath) else None


def _faults_of(pairs: Sequence[Pair], allowed: dict[Pair, int]) -> list[tuple[str, list[Member]]]:
    """Each with the nodes that it is about."""
    faults: list[tuple[str, list[Member]]] = []
    mates: dict[Member, object] = {}
    for pair in pairs:
        ends = [Member(*end) for end in zip(SIDES, pair, strict=True)]
        if strangers := [end for end in ends if isinstance(end.name, Stranger)]:
            faults += [(f"{x.name} is not a node on the {x.side}", []) for x in strangers]
            continue
        if pair not in allowed:
            faults.append(
                (f"({', '.join(map(show_node, pair))}) is not one of the pairs given", ends)
            )
        for end, mate in zip(ends, pair[::-1], strict=True):
            if end in mates:
                both = f"with {show_node(mates[end])} and with {show_node(mate)}"
                faults.append((f"{show_node(end.name)} is matched twice: {both}", [end]))
            mates[end] = mate
    return faults


JUDGE = MatchingJudge
