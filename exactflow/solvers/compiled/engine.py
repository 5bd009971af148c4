"""The fast engine: a kernel solves whole numbers, and the rest is rounded and finished exactly."""

from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.solvers.compiled.whole import maximize_whole
from exactflow.solvers.preflow import push_relabel_highest
from exactflow.solvers.reductions import MaximumFlow, engine_of
from exactflow.support.progress import report_progress

# Each round sees about 12 more decimal digits.
MOST_ROUNDS = 64


def maximize_fast(indexed: IndexedNetwork, start: Flow) -> MaximumFlow:
    """For int, Fraction and Algebraic bounds."""
    return maximize_whole(indexed, start) or _round_and_finish(indexed, start)


def _round_and_finish(indexed: IndexedNetwork, start: Flow) -> MaximumFlow:
    """If finishing fails, round more finely."""
    from exactflow.solvers.compiled.finishing import finish
    from exactflow.solvers.compiled.rounded import RoundedFlow

    rounded = RoundedFlow(indexed, start)
    for round_number in range(1, MOST_ROUNDS + 1):
        rounded.refine()
        # Finishing costs more than a round, so it is tried less often the more often it fails.
        is_due = round_number.bit_count() <= 2 or rounded.is_exact
        if is_due and (exact := finish(rounded)) is not None:
            return exact
        report_progress(f"solving, round {round_number + 1}")
    report_progress("solving the last digits in exact arithmetic")
    return engine_of(push_relabel_highest)(indexed, rounded.flow())
