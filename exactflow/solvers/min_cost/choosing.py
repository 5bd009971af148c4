"""Which solver takes a minimum-cost problem."""

from fractions import Fraction

from exactflow.model.indexed import IndexedNetwork
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import Infinity
from exactflow.solvers.min_cost.simplex import Outcome, simplex
from exactflow.solvers.reductions import HoffmanSet

# From this many arcs, the kernel repays the half second that it takes to load.
FAST_FROM = {int: 3_000, Fraction: 1_500, Algebraic: 750}
_ARCS_FOR_A_NODE = 6  # On a long path, the work grows with the square of the nodes.


def minimize(problem: IndexedNetwork) -> Outcome:
    """For a problem without terminals."""
    kinds = problem.all_number_types - {Infinity}
    if total(problem.supplies, problem.zero) != problem.zero:
        return HoffmanSet(range(problem.node_count))
    size = max(problem.arc_count, _ARCS_FOR_A_NODE * min(problem.node_count, problem.arc_count))
    if not kinds <= FAST_FROM.keys() or size < min(FAST_FROM[kind] for kind in kinds):
        return simplex(problem)
    from exactflow.solvers.min_cost.proposing import minimize_fast

    return minimize_fast(problem)
