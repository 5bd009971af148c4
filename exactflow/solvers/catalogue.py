"""The algorithms by name, and the choice that `auto` makes."""

from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.kinds import Infinity
from exactflow.solvers.augmenting import edmonds_karp, ford_fulkerson, naive, shortest_path
from exactflow.solvers.blocking import dinitz, dinitz_large_referent, mpm
from exactflow.solvers.dynamic_trees import push_relabel_dynamic_trees
from exactflow.solvers.preflow import (
    OutOfWork,
    highest_within,
    push_relabel,
    push_relabel_fifo,
    push_relabel_highest,
)
from exactflow.solvers.reductions import Engine, MaximumFlow, engine_of
from exactflow.solvers.residual import Algorithm
from exactflow.solvers.rules import path_rule, selection_rule
from exactflow.support.wording import unknown_choice

ALGORITHMS: dict[str, Algorithm] = {
    "naive": naive,
    "ford-fulkerson": ford_fulkerson,
    "edmonds-karp": edmonds_karp,
    "shortest-path": shortest_path,
    "dinitz": dinitz,
    "dinitz-large-referent": dinitz_large_referent,
    "mpm": mpm,
    "push-relabel": push_relabel,
    "push-relabel-fifo": push_relabel_fifo,
    "push-relabel-highest": push_relabel_highest,
    "push-relabel-dynamic-trees": push_relabel_dynamic_trees,
}
BEST_GENERIC = "push-relabel-highest"

# From this many arcs, the kernel repays the half second that it takes to load.
FAST_FROM = {int: 20_000, Fraction: 5_000, Algebraic: 1_000}
# The generic solver makes about this many pushes for each of those arcs in the same time.
_PUSHES_PER_ARC = 6
_LEAST_DEFAULT_BUDGET = 10_000


def maximize_auto(indexed: IndexedNetwork, start: Flow, *, repeats: int = 1) -> MaximumFlow:
    """The quickest engine for a network that is to be solved about `repeats` times.

    A small network can be hard, so the generic solver gives way to the kernel once its work
    would have paid for loading that. Work is counted, not timed: the answer is always the same.
    """
    kinds = indexed.number_types - {Infinity} or {int}
    if not kinds <= FAST_FROM.keys():
        return engine_of(push_relabel_highest)(indexed, start)
    large = min(FAST_FROM[kind] for kind in kinds) // repeats
    if indexed.arc_count < large:
        with suppress(OutOfWork):
            return engine_of(partial(highest_within, pushes=_PUSHES_PER_ARC * large))(
                indexed, start
            )
    return maximize_fast(indexed, start)


def maximize_fast(indexed: IndexedNetwork, start: Flow) -> MaximumFlow:
    """For int, Fraction and Algebraic bounds. What fits a kernel in no unit is rounded first."""
    from exactflow.solvers.compiled.whole import maximize_whole
    from exactflow.support.compiling import can_compile

    if not can_compile():
        return engine_of(push_relabel_highest)(indexed, start)
    if (found := maximize_whole(indexed, start)) is not None:
        return found
    from exactflow.solvers.compiled.finishing import round_and_finish

    return round_and_finish(indexed, start)


class Steering(NamedTuple):
    """How the user would have an algorithm run. `solve` says what each field means."""

    rule: object = None
    budget: int | None = None
    heuristics: bool = True


def choose_algorithm(
    network: Graph, name: str, steering: Steering, start: Flow | None = None
) -> Algorithm:
    """The named generic algorithm, steered. It refuses any steering that does not apply to it."""
    _require_steerable(name, steering)
    rule, budget, heuristics = steering
    options: dict[str, Any] = {} if heuristics else {"heuristics": False}
    if name == "ford-fulkerson":
        options["rule"] = path_rule(network, "depth-first" if rule is None else rule)
        options["budget"] = _default_budget(network.indexed, start) if budget is None else budget
    elif rule is not None:
        options["select"] = selection_rule(network, rule)
    return partial(ALGORITHMS[BEST_GENERIC if name == "auto" else name], **options)


def _require_steerable(name: str, steering: Steering) -> None:
    rule, budget, heuristics = steering
    if name != "auto" and name not in list(ALGORITHMS):
        raise InputError(unknown_choice("algorithm", name, ["auto", *ALGORITHMS]))
    if budget is not None and name != "ford-fulkerson":
        raise InputError(f"only ford-fulkerson takes a budget; {name} always ends")
    if budget is not None and (type(budget) is not int or budget < 0):
        raise InputError(f"the budget is a whole number of augmentations, not {budget!r}")
    if rule is not None and name not in ("ford-fulkerson", "push-relabel"):
        raise InputError(f"only ford-fulkerson and push-relabel take a rule, and {name} does not")
    if not isinstance(heuristics, bool):
        raise InputError(f"heuristics is True or False, not {heuristics!r}")
    if not heuristics and name != "auto" and not name.startswith("push-relabel"):
        variants = ", ".join(x for x in ALGORITHMS if x.startswith("push-relabel"))
        raise InputError(f"{name} has no heuristics to turn off; choose one of {variants}")


def feasibility_engine(name: str) -> Engine:
    """What finds the first feasible flow: the algorithm itself, if it is sure to succeed."""
    if name in ("auto", "naive", "ford-fulkerson"):
        return maximize_auto
    return engine_of(ALGORITHMS[name])


def _default_budget(indexed: IndexedNetwork, start: Flow | None) -> int | None:
    """None where Ford-Fulkerson is sure to end."""
    if indexed.is_rational and (start is None or Algebraic not in map(type, start)):
        return None
    return max(_LEAST_DEFAULT_BUDGET, 10 * indexed.arc_count)
