"""The judge of answers about maximum flow, and the choice of a judge for a network."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from exactflow.answers.statements import Answer
from exactflow.judging.judge import Judge
from exactflow.model.any_network import AnyNetwork
from exactflow.model.claims import Certificate, Optimal
from exactflow.model.cost_network import CostNetwork
from exactflow.model.network import Network
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow.solution import Solution

if TYPE_CHECKING:
    from exactflow.judging.findings import Findings


class _MaximumFlowJudge(Judge):
    network: Network
    witnesses = ("flow", "cut")

    def __init__(self, network: Network) -> None:
        self.network = network

    def _solve(self) -> Solution:
        from exactflow.problems.max_flow.solving import solve

        return solve(self.network)

    def claims_of(self, answer: Answer) -> list[Certificate]:
        from exactflow.judging.completing import completed_claims

        return completed_claims(self.network, answer, lambda: self.truth)

    def findings(self) -> Findings | None:
        from exactflow.judging.findings import Findings

        ours = self.truth.certificate
        return Findings(self.network, ours) if isinstance(ours, Optimal) else None

    def has_true_status(self, answer: Answer) -> bool:
        return answer.claimed_statuses() == {self.truth.status}

    def optimum_of(self, claim: Certificate, verdict: Verdict) -> Any:
        return Solution(self.network, claim, verdict).value


def judge_for(network: AnyNetwork) -> Judge:
    if isinstance(network, CostNetwork):
        from exactflow.judging.costs.judge import MinimumCostJudge

        return MinimumCostJudge(network)
    return _MaximumFlowJudge(network)
