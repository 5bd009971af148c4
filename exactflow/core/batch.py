"""Many files at once, on any `concurrent.futures` executor. One bad file does not stop the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from exactflow.answers.conventions import conventions_named
from exactflow.core.reading import options_of, read_for
from exactflow.errors import ExactflowError, InputError
from exactflow.formats.files import FilePath, name_of
from exactflow.model.any_network import AnyNetwork
from exactflow.model.network import Network
from exactflow.model.row_lists import fields_of
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.conversion import public_text
from exactflow.problems.max_flow.solving import Solution
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.limits import Limits, current_limits, using_limits

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from exactflow.core.judging import Judge
    from exactflow.problems.min_cost.solving import CostSolution


@dataclass(frozen=True)
class Outcome:
    """What became of one file in a batch. It is immutable, and truthy only when certified.

    Attributes:
        name: the file's name, or else its position in the batch.
        verdict: a verdict's status, or "error".
        reason: why, in one line.
        value: the true maximum, or minimum cost, as exact text, where there is one.
        judged: the parts of another solver's answer that were judged.
        notes: each convention by which that answer was read, and what was passed over in it.

    >>> [outcome] = check_many([(Network([("s", "t", 3)], source="s", sink="t"), 2)])
    >>> bool(outcome), outcome.verdict, outcome.value
    (False, 'refuted', '3')
    """

    name: str
    verdict: str
    reason: str
    value: str | None = None
    judged: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in ("judged", "notes"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    def __bool__(self) -> bool:
        return self.verdict == "certified"

    @classmethod
    def of(cls, verdict: Verdict) -> Outcome:
        value = None if verdict.optimum is None else public_text(verdict.optimum)
        return cls("", verdict.status, verdict.reason, value, verdict.judged, verdict.notes)

    @classmethod
    def of_solution(cls, solution: Solution | CostSolution, verdict: Verdict) -> Outcome:
        if not verdict:
            return cls.of(verdict)
        optimum = getattr(solution, "cost", solution.value)
        return cls.of(
            replace(verdict, reason=f"{solution.status}: {verdict.reason}", optimum=optimum)
        )


class LatestNetwork:
    """Keeps the network that was last asked for, and its solution, for the next answer to it."""

    def __init__(self, read_network: Callable[[str | None, Any], AnyNetwork]) -> None:
        self._read = read_network
        self._kept: tuple[Any, Judge] | None = None

    def get(self, question: str | None, subject: Any) -> Judge:
        from exactflow.core.judging import judge_for

        kept = self._kept  # Another thread may replace it meanwhile.
        if kept is None or not self._serves(kept, question, subject):
            kept = self._kept = (question, subject), judge_for(self._read(question, subject))
        return kept[1]

    @staticmethod
    def _serves(kept: tuple[Any, Judge], question: str | None, subject: Any) -> bool:
        """A certificate and another solver's answer can share a reading, where both agree."""
        (asked, read), its_judge = kept
        usual = "min-cost" if isinstance(its_judge.network, CostNetwork) else "max-flow"
        return bool(read == subject) and (asked == question or (asked, question) == (None, usual))

    def __reduce__(self) -> tuple[Any, ...]:
        return LatestNetwork, (self._read,)


Job = tuple[str, Callable[[], Outcome]]


def solve_many(
    networks: Iterable[AnyNetwork | FilePath],
    executor: Executor | None = None,
    *,
    algorithm: str = "auto",
    **reading: Any,
) -> Iterator[Outcome]:
    """An outcome for each network or file, in order. One with costs gets its minimum-cost flow.

    Each costs one reading and one solve.

    Args:
        networks: networks, or their files.
        executor: any `concurrent.futures` executor.
        algorithm: as for `solve`.
        reading: options of `read`, for the files. `source` and `sink` also ask a `CostNetwork`
            that has neither supplies nor terminals for the cheapest of its maximum flows.

    Returns:
        The outcomes. The verdict on a bad network is "error".

    Raises:
        InputError: if `networks` is not a list of them.

    >>> networks = [Network([("s", "t", 3)], source="s", sink="t"), "no-such-file.max"]
    >>> [(outcome.verdict, outcome.value) for outcome in solve_many(networks)]
    [('certified', '3'), ('error', None)]
    """
    _require_several(networks, "networks or files")
    jobs = [
        (_name(x, position), partial(_solve, x, algorithm, reading))
        for position, x in enumerate(networks)
    ]
    return run_jobs(jobs, executor)


def check_many(
    pairs: Iterable[tuple[AnyNetwork | FilePath, Any]],
    executor: Executor | None = None,
    *,
    tolerance: Any = None,
    assume: str | Iterable[str] = (),
    **reading: Any,
) -> Iterator[Outcome]:
    """An outcome for each (network, answer), in order.

    Each costs what `check` does. Without an executor, a run of answers to one network reads and
    solves it once.

    Args:
        pairs: networks and their answers. Either may be a file.
        executor: any `concurrent.futures` executor.
        tolerance: as for `check`.
        assume: as for `check`.
        reading: as for `solve_many`.

    Returns:
        The outcomes. The verdict on a bad network or answer is "error".

    Raises:
        InputError: if `pairs` is not a list of pairs, or a convention is unknown.

    >>> network = Network([("s", "t", 3)], source="s", sink="t")
    >>> [outcome.verdict for outcome in check_many([(network, 3), (network, 4)])]
    ['certified', 'refuted']
    """
    latest = LatestNetwork(partial(_network, reading=reading))
    check_pair = partial(_check, latest, tolerance, conventions_named(assume))
    jobs = [
        (_name(answer, position), partial(check_pair, network, answer))
        for position, (network, answer) in enumerate(_as_pairs(pairs))
    ]
    return run_jobs(jobs, executor)


def _require_several(given: Any, of_what: str) -> None:
    if not isinstance(given, Iterable) or isinstance(given, str):
        raise InputError(f"expected a list of {of_what}, not a {type(given).__name__}")


def _as_pairs(pairs: Any) -> Iterator[tuple[Any, ...]]:
    _require_several(pairs, "(network, answer)")
    for position, pair in enumerate(pairs):
        if len(fields := fields_of(pair)) != 2:
            raise InputError(f"entry {position} is not (network, answer)")
        yield fields


def run_jobs(jobs: Sequence[Job], executor: Executor | None) -> Iterator[Outcome]:
    limits = current_limits()  # A worker does not inherit them.
    if executor is None:
        return (_guarded(*job, limits) for job in jobs)
    futures = [(name, executor.submit(_guarded, name, work, limits)) for name, work in jobs]
    return (_unless_it_fails(name, future.result) for name, future in futures)


def _guarded(name: str, work: Callable[[], Outcome], limits: Limits) -> Outcome:
    with using_limits(**limits._asdict()):
        return _unless_it_fails(name, work)


def _unless_it_fails(name: str, work: Callable[[], Outcome]) -> Outcome:
    try:
        return replace(work(), name=name)
    except ExactflowError as error:
        return Outcome(name, "error", str(error).removeprefix(f"{name}: "))
    except Exception as error:  # Such as a worker that ran out of memory.
        return Outcome(name, "error", f"{type(error).__name__}: {error}")


def _solve(subject: AnyNetwork | FilePath, algorithm: str, reading: dict[str, Any]) -> Outcome:
    from exactflow.problems.max_flow.solving import solve
    from exactflow.problems.min_cost.solving import solve_min_cost

    network = _network(None, subject, reading)
    if isinstance(network, CostNetwork) and algorithm != "auto":
        raise InputError(f"{algorithm} finds maximum flows, and the network has costs")
    solution = (
        solve_min_cost(network) if isinstance(network, CostNetwork) else solve(network, algorithm)
    )
    return Outcome.of_solution(solution, solution.verdict)


def _check(
    latest: LatestNetwork, tolerance: Any, assume: Iterable[str], subject: Any, answer: Any
) -> Outcome:
    from exactflow.core.checking import AnswerFile, as_asked, claim_of, is_file, judge, question_of

    answer = AnswerFile.read(answer) if is_file(answer) else answer
    its_judge = latest.get(question_of(answer), subject)
    network = as_asked(its_judge.network, answer)
    try:
        claim = claim_of(network, answer, {}, assume=assume)
    except Rejection as rejection:
        return Outcome("", "refuted", str(rejection))
    return Outcome.of(
        judge(network, claim, tolerance, None, its_judge if network is its_judge.network else None)
    )


def _network(
    question: str | None, subject: AnyNetwork | FilePath, reading: dict[str, Any]
) -> AnyNetwork:
    if isinstance(subject, CostNetwork) and subject._is_circulation:
        return subject._between(reading.get("source"), reading.get("sink"))
    if isinstance(subject, Network | CostNetwork):
        return subject
    return read_for(question, subject, options_of(**reading))


def _name(subject: Any, position: int) -> str:
    return (
        name_of(subject)
        if isinstance(subject, str) or hasattr(subject, "__fspath__")
        else f"#{position}"
    )
