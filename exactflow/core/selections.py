"""What the judges of answers that are no flows share: of matchings, sets of nodes and trees."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from exactflow.answers.context import Context, Syntax
from exactflow.answers.selections import Selection, interpret_selection
from exactflow.checkers.flows import UNEXPLAINED, giving_verdict, membership
from exactflow.core.judging import Findings, JudgeOf, difference
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate, Nodes
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.text import show
from exactflow.support.wording import show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation, Part


@dataclass(frozen=True, repr=False)
class Tie(Certificate):
    """Numbers and sets that are claimed to equal the optimum of a certificate.

    A certificate may hold only one of several best sets, such as the smallest.
    """

    best: Certificate
    figures: Sequence[Number] = ()
    node_sets: Sequence[Nodes] = ()

    @property
    def status(self) -> str:  # type: ignore[override]
        return self.best.status

    @property
    def objective(self) -> Number | None:
        return self.best.objective


class SelectionJudge(JudgeOf[Selection]):
    """An answer is right if its certificate is sound, and its numbers equal that one's optimum."""

    witnesses: tuple[str, ...] = ()
    optimum_name: ClassVar[str]  # As in "the true maximum".

    @abstractmethod
    def completed(self, answer: Selection, /) -> Certificate:
        """Our certificate, with what the answer chooses in place of our choice."""

    @abstractmethod
    def examine(self, answer: Selection, findings: Findings) -> None:
        """Add what is right and wrong in what it chooses, and draw it."""

    @property
    def optimum(self) -> Number:
        return self.truth.objective

    def interpret(self, syntax: Syntax, context: Context) -> Selection:
        answer = interpret_selection(syntax, context)
        denials = [x for x in answer.statuses if x != self.truth.status]
        for status in denials[:1]:
            context.refute(f"it calls the problem {status}, and it is {self.truth.status}")
        return replace(answer, faults=context.faults)

    def has_true_status(self, answer: Selection) -> bool:
        return self.truth.status in answer.statuses

    def claims_of(self, answer: Selection) -> Sequence[Certificate]:
        return [Tie(self.completed(answer), answer.figures)]

    def findings(self, answer: Selection) -> Findings | None:
        optimum = self.optimum
        findings = Findings(f"the {self.optimum_name} is {show(optimum)}", Scene(self.graph))
        findings.add_several(answer.faults, "further fault")
        self.examine(answer, findings)
        for figure in answer.figures:
            findings.compare(f"the {self.vocabulary.objective} claimed", figure, optimum)
        return findings

    def checked(self, claim: Certificate) -> Verdict:
        if not isinstance(claim, Tie):
            return super().checked(claim)
        is_ours = claim.best is self.truth  # `solve` has had that checked.
        verdict = self.solution.verdict if is_ours else super().checked(claim.best)
        if verdict and not (tied := giving_verdict(self._require_tie)(claim)):
            return tied
        return replace(verdict, scene=Scene(self.graph, claim=self._drawn(claim)))

    def certificate_in(self, claim: Certificate) -> Certificate:
        return claim.best if isinstance(claim, Tie) else claim

    def _require_tie(self, claim: Tie) -> str:
        for figure in claim.figures:
            if not are_equal(figure, claim.objective):
                raise Rejection(f"the optimum is {show(claim.objective)}, not {show(figure)}")
        return ""

    def _drawn(self, claim: Tie) -> Certificate:
        return claim.best

    def obligations(self, claim: Certificate) -> tuple[Encoder, list[Obligation]]:
        from exactflow.checkers.smt.encoding import Obligation

        if not isinstance(claim, Tie):
            return super().obligations(claim)
        encoder, obligations = super().obligations(claim.best)
        if parts := self._equations(encoder, claim):
            obligations = [Obligation("the answer attains the optimum", parts), *obligations]
        return encoder, obligations

    def _equations(self, encoder: Encoder, claim: Tie) -> list[Part]:
        from exactflow.checkers.smt.encoding import Part

        return [
            Part(equation(encoder, [figure], claim.objective), f"{show(figure)} is not the optimum")
            for figure in claim.figures
        ]


class NodeSetJudge(SelectionJudge):
    """A set is best if it is feasible, and its value is that of our certified one."""

    nodes_field: ClassVar[str] = "nodes"  # That of the certificate.
    value_name: ClassVar[str]  # As in "the set has the weight 3".

    @abstractmethod
    def is_best(self, inside: list[bool], size: int, /) -> bool:
        """It alone accepts a set, by the proved functions. `size` counts idle nodes too."""

    @abstractmethod
    def value_of(self, inside: list[bool], size: int, /) -> Number:
        """For an explanation. Raises Rejection unless the set is feasible."""

    @abstractmethod
    def attains(self, encoder: Encoder, inside: list[bool], size: int, /) -> list[Part]:
        """For z3: that the set is feasible, and has the value of our certificate."""

    def faulty_arcs(self, _inside: list[bool], /) -> Sequence[int]:
        """Those that make the set infeasible."""
        return ()

    def completed(self, _answer: Selection, /) -> Certificate:
        return self.truth

    def claims_of(self, answer: Selection) -> Sequence[Certificate]:
        if self.optimum is None:
            self._value_of(getattr(self.truth, self.nodes_field))  # It says why there is none.
        return [Tie(self.truth, answer.figures, answer.node_sets)]

    def examine(self, answer: Selection, findings: Findings) -> None:
        for nodes in answer.node_sets:
            findings.scene = Scene(self.graph, source_side=nodes)
            try:
                value = self._value_of(nodes)
            except Rejection as rejection:
                findings.add(str(rejection))
                chosen = set(nodes)
                faulty = self.faulty_arcs([node in chosen for node in self.graph.nodes])
                findings.scene = replace(findings.scene, faulty_arcs=frozenset(faulty))
                continue
            if are_equal(value, self.optimum):
                findings.remarks.append("the set is one of the best")
            else:
                self._show_better(nodes, value, findings)

    def certificate_in(self, claim: Certificate) -> Certificate:
        best = super().certificate_in(claim)
        own = getattr(best, self.nodes_field)
        if isinstance(claim, Tie) and any(set(nodes) != set(own) for nodes in claim.node_sets):
            raise InputError(
                f"its set is right, but our certificate is for another, {show_nodes(own)}",
                advice="to save that one, solve the problem with -o or --flows",
            )
        return best

    def _show_better(self, nodes: Nodes, value: Number, findings: Findings) -> None:
        best = getattr(self.truth, self.nodes_field)
        gap = difference(value, self.optimum)
        better = f"{show_nodes(best)} is better{'' if gap is INF else f' by {show(gap)}'}"
        findings.add(f"the set has the {self.value_name} {show(value)}, and {better}", gap)
        differing = set(nodes).symmetric_difference(best)
        changed = [node for node in self.graph.nodes if node in differing]
        findings.scene = replace(findings.scene, faulty_nodes=changed)

    def _value_of(self, nodes: Nodes) -> Number:
        return self.value_of(self._membership(nodes), len(nodes))

    def _membership(self, nodes: Nodes) -> list[bool]:
        inside, seen = membership(self.graph, nodes), set()
        for node in nodes:
            if node in seen:
                raise Rejection(f"the set holds {show_node(node)} twice")
            seen.add(node)
        return inside

    def _require_tie(self, claim: Tie) -> str:
        if not all(self.is_best(self._membership(x), len(x)) for x in claim.node_sets):
            raise Rejection(UNEXPLAINED)
        return super()._require_tie(claim)

    def _drawn(self, claim: Tie) -> Certificate:
        if not claim.node_sets:
            return claim.best
        return replace(claim.best, **{self.nodes_field: claim.node_sets[0]})

    def _equations(self, encoder: Encoder, claim: Tie) -> list[Part]:
        of_sets = (self.attains(encoder, self._membership(x), len(x)) for x in claim.node_sets)
        return [*super()._equations(encoder, claim), *(x for parts in of_sets for x in parts)]


def are_equal(first: Number, second: Number) -> bool:
    if isinstance(first, Infinity) or isinstance(second, Infinity):
        return first is second
    return bool(first == second)


def equation(encoder: Encoder, addends: Sequence[Number], result: Number) -> str:
    """That the addends sum to the result. Any of them may be infinite."""
    from exactflow.checkers.smt.encoding import total

    if infinite := [x for x in addends if isinstance(x, Infinity)]:
        return "true" if infinite[0] is result else "false"
    if result is INF:
        return "false"
    return f"(= {total(encoder.terms(addends))} {encoder.roots.term(result)})"
