"""Many files at once, on any `concurrent.futures` executor. One bad file does not stop the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from exactflow.core.checking import AnswerFile, Examiner, as_asked, as_the_answers, is_file
from exactflow.core.reading import options_of, read_problem
from exactflow.core.solving import Result, solve
from exactflow.core.table import Kind, kind_named, kind_of
from exactflow.errors import ExactflowError, InputError
from exactflow.formats.files import FilePath, name_of
from exactflow.formats.options import as_names
from exactflow.model.containers import fields_of
from exactflow.model.network import Problem
from exactflow.model.verdict import Rejection, Status, Verdict
from exactflow.numbers.conversion import public_text
from exactflow.support.limits import Limits, current_limits, using_limits

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True)
class Outcome:
    """What became of one file in a batch. It is immutable, and truthy only when certified.

    Attributes:
        name: the file's name, or else its position in the batch.
        verdict: a verdict's status, or "error".
        reason: why, in one line.
        value: the true optimum, as exact text, where there is one.
        judged: the parts of another solver's answer that were judged.
        notes: each convention by which that answer was read, and what was passed over in it.

    >>> from exactflow import Network
    >>> [outcome] = check_many([(Network([("s", "t", 3)], source="s", sink="t"), 2)])
    >>> bool(outcome), outcome.verdict, outcome.value
    (False, 'refuted', '3')
    """

    name: str
    verdict: Status | Literal["error"]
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
    def of_result(cls, result: Result, verdict: Verdict) -> Outcome:
        if not verdict:
            return cls.of(verdict)
        reason = f"{result.status}: {verdict.reason}"
        return cls.of(replace(verdict, reason=reason, optimum=result.objective))


class LatestProblem:
    """Keeps the problem that was last asked for, and its solution, for the next answer to it."""

    def __init__(self, examine: Callable[[Kind | None, Any], Examiner]) -> None:
        self._examine = examine
        self._kept: tuple[Kind | None, object, Examiner] | None = None

    def get(self, kind: Kind | None, subject: object) -> Examiner:
        if (kept := self._kept) is not None:  # Another thread may replace it meanwhile.
            asked, read, examiner = kept
            # A certificate and another solver's answer can share a reading, where both agree.
            if read == subject and kind in (asked, asked or kind_of(examiner.problem)):
                return examiner
        examiner = self._examine(kind, subject)
        self._kept = kind, subject, examiner
        return examiner

    def __reduce__(self) -> tuple[object, ...]:
        return LatestProblem, (self._examine,)


Job = tuple[str, Callable[[], Outcome]]


def solve_many(
    networks: Iterable[Problem[Any] | FilePath],
    executor: Executor | None = None,
    *,
    algorithm: str = "auto",
    **reading: Any,
) -> Iterator[Outcome]:
    """An outcome for each problem or file, in order.

    Each costs one reading and one solve.

    Args:
        networks: networks or other problems, or their files.
        executor: any `concurrent.futures` executor.
        algorithm: as for `solve`.
        reading: options of `read`, for the files. `source` and `sink` also ask a `CostNetwork`
            that has neither supplies nor terminals for the cheapest of its maximum flows.

    Returns:
        The outcomes. The verdict on a bad network is "error".

    Raises:
        InputError: if `networks` is not a list of them.

    >>> from exactflow import Network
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
    pairs: Iterable[tuple[Problem[Any] | FilePath, Any]],
    executor: Executor | None = None,
    *,
    tolerance: Any = None,
    assume: str | Iterable[str] = (),
    ignore: str | Sequence[str] = (),
    strict: bool = False,
    problem: str | None = None,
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
        ignore: as for `read`, and as for `check` where a name starts with "answer." or the
            network has no use for it.
        strict: as for `read` and for `check`.
        problem: what the files ask, such as "matching", where neither file of a pair says.
        reading: as for `solve_many`.

    Returns:
        The outcomes. The verdict on a bad network or answer is "error".

    Raises:
        InputError: if `pairs` is not a list of pairs, or a convention or the problem is unknown.

    >>> from exactflow import Network
    >>> network = Network([("s", "t", 3)], source="s", sink="t")
    >>> [outcome.verdict for outcome in check_many([(network, 3), (network, 4)])]
    ['certified', 'refuted']
    """
    from exactflow.answers.conventions import conventions_named

    asked = None if problem is None else kind_named(problem)
    latest = LatestProblem(
        partial(_examiner, asked, as_names(ignore) or (), {**reading, "strict": strict})
    )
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
        return Outcome(name, "error", _reason_of(error, name))
    except Exception as error:  # Such as a worker that ran out of memory.
        return Outcome(name, "error", f"{type(error).__name__}: {error}")


def _reason_of(error: ExactflowError, name: str) -> str:
    """An outcome has the file's name already."""
    if isinstance(error, InputError) and error.places[:1] == (name,):
        error = InputError(error.cause, advice=error.advice, places=error.places[1:])
    return str(error)


def _solve(subject: Problem[Any] | FilePath, algorithm: str, reading: dict[str, Any]) -> Outcome:
    result = solve(_problem(None, subject, reading), algorithm)
    return Outcome.of_result(result, result.verdict)


def _check(
    latest: LatestProblem, tolerance: object, assume: Iterable[str], subject: object, answer: object
) -> Outcome:
    answer = AnswerFile.read(answer) if is_file(answer) else answer
    examiner = latest.get(answer.kind if isinstance(answer, AnswerFile | Result) else None, subject)
    if (asked := as_asked(examiner.problem, answer)) is not examiner.problem:
        examiner = Examiner(asked, examiner.ignore, strict=examiner.is_strict)
    try:
        claim = examiner.claim_of(answer, assume=assume)
    except Rejection as rejection:
        return Outcome("", "refuted", str(rejection))
    return Outcome.of(examiner.verdict_on(claim, tolerance, assume=assume))


def _examiner(
    asked: Kind | None,
    ignore: Sequence[str],
    reading: dict[str, Any],
    kind: Kind | None,
    subject: Any,
) -> Examiner:
    def read(names: Sequence[str]) -> Problem[Any]:
        problem = _problem(asked or kind, subject, {**reading, "ignore": names})
        if asked is not None:
            asked.require_posed_by(problem)
        return problem

    if isinstance(subject, Problem):
        return Examiner(read(()), as_the_answers(ignore), strict=reading["strict"])
    return Examiner.reading(read, ignore, strict=reading["strict"])


def _problem(
    kind: Kind | None, subject: Problem[Any] | FilePath, reading: dict[str, Any]
) -> Problem[Any]:
    if not isinstance(subject, Problem):
        return read_problem(kind, subject, options_of(**reading))
    if subject.lacks_terminals:
        return subject.between(reading.get("source"), reading.get("sink"))
    return subject


def _name(subject: Any, position: int) -> str:
    return (
        name_of(subject)
        if isinstance(subject, str) or hasattr(subject, "__fspath__")
        else f"#{position}"
    )
