"""Assertions for tests of flow code. A failure shows the network as code to paste."""

import traceback
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from typing import Any, TypeVar, overload

from hypothesis import strategies as st

from exactflow.answers.syntax.vocabulary import STATUSES
from exactflow.core.checking import TOLERANCE, check
from exactflow.core.sampling.networks import networks
from exactflow.core.table import kind_of
from exactflow.errors import InputError
from exactflow.model.network import Network, Problem
from exactflow.model.verdict import Verdict
from exactflow.numbers.conversion import to_number
from exactflow.numbers.floats import FloatReading
from exactflow.report.code import as_code
from exactflow.steps import Step
from exactflow.testing.catalogue import sampler_of
from exactflow.testing.searching import Fault, find_smallest_failure
from exactflow.testing.shrinking import shrink_within_its_fault, size_hints
from exactflow.traces.tracing import audit

Asked = TypeVar("Asked", bound=Problem[object])
_PASSES = ("certified", "within-tolerance")


@overload
def assert_solver(
    solver: Callable[[Network[int]], object],
    strategy: None = None,
    *,
    tolerance: object = None,
    floats: FloatReading = "decimal",
    examples: int = 500,
    seed: int = 0,
) -> None: ...
@overload
def assert_solver(
    solver: Callable[[Asked], object],
    strategy: st.SearchStrategy[Asked],
    *,
    tolerance: object = None,
    floats: FloatReading = "decimal",
    examples: int = 500,
    seed: int = 0,
) -> None: ...
def assert_solver(
    solver: Callable[[Any], object],
    strategy: st.SearchStrategy[Problem[object]] | None = None,
    *,
    tolerance: object = None,
    floats: FloatReading = "decimal",
    examples: int = 500,
    seed: int = 0,
) -> None:
    """Fail, with a smallest network, unless the solver is right on every one tried.

    It costs a call of the solver and a check for each example, and some hundreds more to shrink.

    Args:
        solver: takes a network or another problem, and returns anything that `check` takes, such
            as the optimum; or a status, such as "infeasible".
        strategy: where the networks come from; `networks()` by default, and `problems(name)`
            for any other problem.
        tolerance: let an answer pass if no error is larger than this.
        floats: how to read floats in the answer; see `Network`.
        examples: how many networks to try.
        seed: another seed tries other networks.

    Returns:
        None, if every answer passes.

    Raises:
        AssertionError: its `network` is the failing one. If the solver raised an exception, that
            is its cause, and the message holds the traceback.

    >>> assert_solver(lambda network: 0)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: the solver fails on
    <BLANKLINE>
        network = xf.Network([(0, 1, 1)], source=0, sink=1)
    ...
    """
    __tracebackhide__ = True

    def fault_on(network: Problem[object]) -> Fault | None:
        __tracebackhide__ = True
        try:
            answer = solver(network)
        except Exception as error:
            return Fault(type(error).__name__, f"it raised {type(error).__name__}: {error}", error)
        try:
            verdict = check(network, _never_a_file(answer), tolerance=tolerance, floats=floats)
        except InputError as error:
            if TOLERANCE in error.places:  # That is no fault of the solver.
                raise
            return Fault("unreadable", f"its answer cannot be read: {error}")
        return None if verdict.status in _PASSES else Fault("wrong", str(verdict))

    strategy = networks() if strategy is None else strategy
    shrink = partial(shrink_within_its_fault, fault_on)
    search = find_smallest_failure(fault_on, strategy, shrink, examples=examples, seed=seed)
    if search.case is not None and search.fault is not None:
        kind = kind_of(search.case)
        short_form = sampler_of(kind).short_form
        call = f"{short_form}(" if short_form else f'problems("{kind.name}", '
        limits = {noun: (f"{call}max_{noun}=...)", False) for noun in ("capacity", "cost")}
        hints = size_hints(search.case.graph, limits)
        why = "\n".join([search.fault.description, *_frames_of(search.fault.error), *hints])
        raise _failure("the solver fails", search.case, why) from search.fault.error


def _never_a_file(answer: object) -> object:
    """Text that a solver returns is a status or a number."""
    if not isinstance(answer, str):
        return answer
    return {"status": answer} if answer.lower() in STATUSES else to_number(answer)


def _frames_of(error: Exception | None) -> list[str]:
    """The lines of its traceback, from the user's solver inwards."""
    if error is None or error.__traceback__ is None:
        return []
    return "".join(traceback.format_tb(error.__traceback__.tb_next)).splitlines()


def assert_answer(network: Problem[object], answer: object = None, **options: Any) -> None:
    """Fail unless `check` certifies the answer, or finds it within the tolerance.

    It costs one `check`.

    Args:
        network: as for `check`.
        answer: as for `check`.
        options: the keywords of `check`, such as `value` and `tolerance`.

    Returns:
        None, if the answer passes.

    Raises:
        AssertionError: with the verdict, and the network as code and as its `network`.
        InputError: as for `check`.

    >>> assert_answer(Network([("s", "t", 3)], source="s", sink="t"), value=3, flow=[3])
    """
    __tracebackhide__ = True
    _require(check(network, answer, **options), "the answer is wrong", network)


def assert_invariants(
    network: Network,
    steps: Iterable[Step | Mapping[str, object]],
    *,
    algorithm: str | None = None,
    waive: Collection[str] = (),
) -> None:
    """Fail unless `audit` certifies the trace. It costs one `audit`.

    Args:
        network: the network that the algorithm ran on.
        steps: its trace.
        algorithm: as for `audit`.
        waive: as for `audit`.

    Returns:
        None, if the trace passes.

    Raises:
        AssertionError: with the verdict, and the network as code and as its `network`.
        InputError: as for `audit`.

    >>> from exactflow import trace
    >>> network = Network([("s", "a", 2), ("a", "t", 1)], source="s", sink="t")
    >>> assert_invariants(network, trace(network, "push-relabel"))
    """
    __tracebackhide__ = True
    _require(
        audit(network, steps, algorithm=algorithm, waive=waive),
        "the trace fails its audit",
        network,
    )


def _require(verdict: Verdict, what: str, network: Problem[object]) -> None:
    __tracebackhide__ = True
    if verdict.status not in _PASSES:
        raise _failure(what, network, str(verdict))


def _failure(what: str, network: Problem[object], why: str) -> AssertionError:
    code = as_code(network)
    error = AssertionError(f"{what} on\n\n    network = {code}\n\n{why}")
    error.network = network  # type: ignore[attr-defined]
    return error
