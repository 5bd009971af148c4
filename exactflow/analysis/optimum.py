"""The starting point of every analysis: a network with a certified maximum flow."""

from exactflow.certificate import Optimal
from exactflow.errors import InputError
from exactflow.network import Network
from exactflow.solution import Solution
from exactflow.solving import solve


def optimum_of(subject: Network | Solution, wanted: str) -> tuple[Network, Optimal]:
    solution = subject if isinstance(subject, Solution) else solve(subject)
    if not isinstance(solution.certificate, Optimal):
        raise InputError(
            f"there is no {wanted}: the outcome is {solution.status} ({solution.verdict.reason})"
        )
    return solution.network, solution.certificate
