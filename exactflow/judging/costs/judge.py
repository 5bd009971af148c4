"""The judge of answers about minimum cost."""

from typing import Any

from exactflow.answers.statements import Answer
from exactflow.judging.costs.completing import claimed_kinds, completed_cost_claims
from exactflow.judging.costs.findings import CostFindings
from exactflow.judging.findings import Findings
from exactflow.judging.judge import Judge
from exactflow.model.cost_claims import CostCertificate, CostOptimal
from exactflow.model.cost_network import CostNetwork
from exactflow.model.verdict import Verdict
from exactflow.problems.min_cost.solution import CostSolution


class MinimumCostJudge(Judge):
    network: CostNetwork

    def __init__(self, network: CostNetwork) -> None:
        self.network = network
        self.witnesses = ("flow", "prices", "cut") if network.sources else ("flow", "prices")

    def _solve(self) -> CostSolution:
        from exactflow.problems.min_cost.solving import solve_min_cost

        return solve_min_cost(self.network)

    def claims_of(self, answer: Answer) -> list[CostCertificate]:
        return completed_cost_claims(self.network, answer, lambda: self.truth)

    def findings(self) -> Findings | None:
        ours = self.truth.certificate
        return CostFindings(self.network, ours) if isinstance(ours, CostOptimal) else None

    def has_true_status(self, answer: Answer) -> bool:
        return type(self.truth.certificate) in claimed_kinds(answer)

    def optimum_of(self, claim: CostCertificate, verdict: Verdict) -> Any:
        return CostSolution(self.network, claim, verdict).cost
