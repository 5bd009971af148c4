"""`diverge`: does Ford-Fulkerson, following a script, ever end?"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import islice, zip_longest

from exactflow.checkers.flows import net_outflow
from exactflow.core.solving import solve
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.network import Network, graph_of
from exactflow.numbers.algebraic import Real, approximate, divide, simplified
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.text import brief
from exactflow.problems.divergence.checking import (
    Recurrence,
    check_recurrence,
    require_exact_numbers,
)
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.max_flow.solving import Solution
from exactflow.solvers.augmenting import ford_fulkerson
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.reductions import HoffmanSet, find_feasible_flow
from exactflow.solvers.residual import ResidualGraph
from exactflow.solvers.rules import Script, path_rule
from exactflow.steps import Augment
from exactflow.support.wording import counted, for_console, unknown_choice
from exactflow.traces.tracing import steps_by_index

_FLOAT_STEPS = 400
_LONGEST_PERIOD = 6  # In rounds.


@dataclass(frozen=True, repr=False, eq=False)
class Divergence:
    """What `diverge` found. It prints as a report, and Jupyter shows the run.

    Attributes:
        outcome: "diverges", "ends" or "undecided".
        reason: why, in a sentence.
        proved: whether the checker has accepted a proof that the run never ends.
        recurrence: that proof, which `check` takes with `solution.network`; or None.
        values: the flow's value after each of the first `rounds` rounds.
        limit: the value that the run approaches; None without a proof.
        factor: by which each period shrinks the distance from the limit; None without a proof.
        maximum: the network's maximum flow value, which `solution` certifies.
        float_step: the first of 400 augmentations that floats get wrong, or None.
        augmentations_of: how many Edmonds-Karp and Dinitz need, by their names.

    The last two cost further runs, which are made when they are first read.

    >>> result = diverge("golden")
    >>> result.outcome, result.maximum
    ('diverges', 9)
    """

    outcome: str
    reason: str
    solution: Solution
    run: ScriptedRun
    rounds: int
    budget: int
    recurrence: Recurrence | None = None

    def __str__(self) -> str:
        from exactflow.traces.animation.divergence_text import explain_divergence

        return for_console("\n".join(explain_divergence(self)))

    def _repr_html_(self) -> str:
        from exactflow.report.rendering import render
        from exactflow.traces.animation.divergence import divergence_page

        return render(divergence_page(self), "fragment.html")

    @property
    def proved(self) -> bool:
        """Whether the checker has accepted a proof that the run never ends."""
        return self.outcome == "diverges"

    @property
    def values(self) -> list[Number]:
        """The flow's value after each round."""
        return list(map(self.run.network.public, self.exact_values))

    @property
    def limit(self) -> Number:
        return None if self.exact_limit is None else self.run.network.public(self.exact_limit)

    @property
    def factor(self) -> Number:
        """What each period of the script does to the distance from the limit."""
        return self.recurrence and self.run.network.public(self.recurrence.factor)

    @property
    def maximum(self) -> Number:
        return self.solution.value

    @cached_property
    def float_step(self) -> int | None:
        """The first augmentation that the same script gets wrong in floats, if it comes early."""
        return _float_departure(self.run)

    @cached_property
    def augmentations_of(self) -> dict[str, int]:
        """How many augmentations Edmonds-Karp and Dinitz need on the same network."""
        return {
            name: sum(
                isinstance(x, Augment) for x in steps_by_index(self.run.network, name, None, None)
            )
            for name in ("edmonds-karp", "dinitz")
        }

    @property
    def exact_values(self) -> list[Real]:
        return self.run.values[1 : self.rounds + 1]

    @property
    def exact_maximum(self) -> Real:
        value: Real = self.solution.certificate.value  # type: ignore[union-attr]
        return value

    @property
    def exact_limit(self) -> Real | None:
        claim = self.recurrence
        return None if claim is None else net_outflow(self.run.network.indexed, claim.limit)

    def __reduce__(self) -> tuple[object, ...]:
        """Only the question is kept, so loading runs the script and checks the proof again."""
        ask = partial(diverge, rounds=self.rounds, budget=self.budget)
        return ask, (self.solution.network, self.run.script)

    def __repr__(self) -> str:
        limit = f", with the limit {brief(self.exact_limit)}" if self.proved else ""
        return f"<Divergence: {self.outcome}{limit}>"


def diverge(
    network: Network | str = "golden",
    script: Script | None = None,
    *,
    rounds: int = 10,
    budget: int = 200,
) -> Divergence:
    """Run Ford-Fulkerson on a repeating list of paths, and prove that it never ends, if so.

    Args:
        network: a network, or the example "golden" or "cubic".
        script: the paths, for a network of your own.
        rounds: how many rounds to report.
        budget: how many rounds to search for an end or for a proof.

    Returns:
        A `Divergence`. Its outcome is "diverges" only if the checker has accepted the proof.

    Raises:
        InputError: a path is not one of the network, nothing repeats, a count is negative, the
            network has no maximum, or its numbers are neither rational nor algebraic.

    It costs one solve and up to max(`rounds`, `budget`) rounds of the script, each of which keeps
    a copy of the flow. The numbers grow by a few digits a round.

    >>> diverge().limit
    2 + sqrt(5)
    """
    network, script = _subject(network, script)
    for name, count in (("rounds", rounds), ("budget", budget)):
        if type(count) is not int or count < 0:
            raise InputError(f"{name} must be a whole number that is not negative, not {count!r}")
    solution, graph = solve(network), network.graph
    start = find_feasible_flow(graph.indexed, maximize_auto)
    if isinstance(start, HoffmanSet) or not isinstance(solution.certificate, Optimal):
        raise InputError(f"the network is {solution.status}, so there is no maximum to approach")

    run = ScriptedRun(graph, graph.indexed, script, start)
    run.extend_to(rounds)
    for recurrence in _guess_recurrences(run, budget):
        if verdict := check_recurrence(graph, recurrence):
            return Divergence("diverges", verdict.reason, solution, run, rounds, budget, recurrence)
    if run.has_ended:
        reason = (
            f"after {counted(len(run.steps), 'augmentation')}, at the value "
            f"{brief(run.graph.value())}, the script's next path has no room"
        )
        return Divergence("ends", reason, solution, run, rounds, budget)
    if graph.indexed.is_rational:
        reason = "the capacities are rational, so each augmentation gains at least a fixed amount"
        return Divergence("ends", reason, solution, run, rounds, budget)
    reason = f"{counted(budget, 'round')} showed neither an end nor a pattern that repeats"
    return Divergence("undecided", reason, solution, run, rounds, budget)


def _subject(network: Network | str, script: Script | None) -> tuple[Network, Script]:
    if isinstance(network, str):
        if network not in EXAMPLES:
            raise InputError(unknown_choice("example", network, EXAMPLES))
        network, own_script = EXAMPLES[network]()
        script = own_script if script is None else script
    require_exact_numbers(graph_of(network))
    if isinstance(script, list | tuple):
        script = Script(repeat=script)
    if not isinstance(script, Script) or not script.repeat:
        raise InputError("give a script with at least one path to repeat")
    return network, script


class ScriptedRun:
    """`flows[k]` and `values[k]` hold after k rounds, the script's first paths included."""

    def __init__(
        self, network: Graph, indexed: IndexedNetwork, script: Script, start: Flow
    ) -> None:
        self.network, self.script, self.start = network, script, start
        self.graph = ResidualGraph(indexed, start, is_traced=True)
        self._solver = ford_fulkerson(self.graph, path_rule(network, script))
        self.steps: list[Augment] = []
        self.flows: list[Flow] = []
        self.values: list[Number] = []
        self.has_ended = False
        self._follow(len(script.first))

    def extend_to(self, rounds: int) -> bool:
        """Whether the run lasts that long."""
        while len(self.flows) <= rounds and not self.has_ended:
            self._follow(len(self.script.repeat))
        return len(self.flows) > rounds

    def steps_of(self, round_number: int) -> list[Augment]:
        """Rounds count from 1."""
        start = len(self.script.first) + (round_number - 1) * len(self.script.repeat)
        return self.steps[start : start + len(self.script.repeat)]

    def _follow(self, count: int) -> None:
        steps = [step for step in islice(self._solver, count) if isinstance(step, Augment)]
        self.steps += steps
        self.has_ended = len(steps) < count
        if not self.has_ended:
            self.flows.append(self.graph.flow())
            self.values.append(self.graph.value())


def _float_departure(exact: ScriptedRun) -> int | None:
    """The first augmentation that, in floats, is off by a tenth or cannot be made at all."""
    indexed, rounds = exact.network.indexed, _FLOAT_STEPS // len(exact.script.repeat) + 1
    try:
        lower, upper, start = (
            [*map(_to_float, x)] for x in (indexed.lower, indexed.upper, exact.start)
        )
        rounded = ScriptedRun(
            exact.network, replace(indexed, lower=lower, upper=upper), exact.script, start
        )
    except OverflowError:
        return None
    exact.extend_to(rounds)
    rounded.extend_to(rounds)
    pairs = zip_longest(exact.steps[:_FLOAT_STEPS], rounded.steps[:_FLOAT_STEPS])
    for number, (true, seen) in enumerate(pairs, start=1):
        if (
            true is None
            or seen is None
            or 10 * abs(Fraction(seen.amount) - true.amount) > true.amount
        ):
            return number
    return None


def _to_float(number: Real | Infinity) -> float | Infinity:
    return number if isinstance(number, Infinity) else float(approximate(number, 1100))


def _guess_recurrences(run: ScriptedRun, rounds: int) -> Iterator[Recurrence]:
    """Wherever two periods in a row change the flow in the same proportions."""
    for last in range(2, rounds + 1):
        if not run.extend_to(last):
            return
        for period in range(1, min(last // 2, _LONGEST_PERIOD) + 1):
            marks = (last - 2 * period, last - period, last)
            first, second, third = (run.values[mark] for mark in marks)
            gain, next_gain = second - first, third - second
            states = list(zip(*(run.flows[mark] for mark in marks), strict=True))
            if next_gain < gain and all(
                (z - y) * gain == (y - x) * next_gain for x, y, z in states
            ):
                factor = simplified(divide(next_gain, gain))
                whole_series = divide(1, 1 - factor)
                yield Recurrence(
                    run.start,
                    [*run.script.first, *list(run.script.repeat) * marks[0]],
                    list(run.script.repeat) * period,
                    factor,
                    [simplified(x + (y - x) * whole_series) for x, y, _ in states],
                )


def golden() -> tuple[Network, Script]:
    """The textbook network, usually credited to Zwick (1995). It stays far below the maximum."""
    outer = (
        [(tail, head, 4) for tail, head in ("sa", "sb", "sd")],
        [(tail, "t", 4) for tail in "acd"],
    )
    inner = [("b", "a", 1), ("b", "c", 1), ("d", "c", "(sqrt(5)-1)/2")]
    network = Network([*outer[0], *inner, *outer[1]], source="s", sink="t")
    return network, Script(first=["sbct"], repeat=["sdcbat", "sbcdt", "sdcbat", "sabct"])


def cubic() -> tuple[Network, Script]:
    """Eight arcs, with r³ + r = 1. The run never ends although its limit is the maximum."""
    r = "CRootOf(x**3+x-1, 0)"
    inner = [("a", "c", 1), ("a", "d", 1), ("b", "c", r), ("b", "d", f"{r}**2")]
    arcs = [("s", "a", 3), ("s", "b", 3), *inner, ("c", "t", 3), ("d", "t", 3)]
    script = Script(first=["sact"], repeat=["sbcadt", "sacbdt", "sadbct", "sbdact"])
    return Network(arcs, source="s", sink="t"), script


EXAMPLES = {"golden": golden, "cubic": cubic}
