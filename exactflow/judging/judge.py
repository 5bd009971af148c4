"""What judging needs to know of the question that a network asks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from exactflow.answers.statements import Answer
    from exactflow.judging.findings import Findings
    from exactflow.model.any_network import AnyNetwork
    from exactflow.model.claims import Certificate
    from exactflow.model.cost_claims import CostCertificate
    from exactflow.model.verdict import Verdict
    from exactflow.problems.max_flow.solution import Solution
    from exactflow.problems.min_cost.solution import CostSolution

AnyClaim: TypeAlias = "Certificate | CostCertificate"


class Judge(ABC):
    """For one network, which it solves once at most, and only when an answer makes it."""

    network: AnyNetwork
    witnesses: tuple[str, ...]  # The parts that prove an optimum.

    @cached_property
    def truth(self) -> Any:
        return self._solve()

    @abstractmethod
    def _solve(self) -> Solution | CostSolution: ...

    @abstractmethod
    def claims_of(self, answer: Answer) -> Sequence[AnyClaim]:
        """Certificates that are all sound only if each part of the answer is right."""

    @abstractmethod
    def findings(self) -> Findings | None:
        """Blank ones, for comparing an answer with the optimum. None if there is no optimum."""

    @abstractmethod
    def has_true_status(self, answer: Answer) -> bool: ...

    @abstractmethod
    def optimum_of(self, claim: Any, verdict: Verdict) -> Any:
        """What a certified claim gives as the maximum or the minimum, as users get numbers."""
