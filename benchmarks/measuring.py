"""Times one contender on one instance, in a process of its own, so that peak memory is its own."""

import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, NamedTuple, TypeVar

from benchmarks import contenders
from benchmarks.families import Instance

Result = TypeVar("Result")

_MOST_RUNS, _ENOUGH_SECONDS = 5, 6


class Measurement(NamedTuple):
    seconds: float
    build_seconds: float
    megabytes: float
    answer: Any


def measure(contender: Callable[[Instance], contenders.Solve], instance: Instance) -> Measurement:
    return in_own_process(_measure, contender, instance)


def in_own_process(function: Callable[..., Result], *arguments: Any) -> Result:
    with ProcessPoolExecutor(1, get_context("forkserver")) as process:
        return process.submit(function, *arguments).result()


def _measure(contender: Callable[[Instance], contenders.Solve], instance: Instance) -> Measurement:
    if contender in (
        contenders.exactflow,
        contenders.kernel_alone,
        contenders.exactflow_parametric,
    ):
        contenders.load_kernel()
    times: list[float] = []
    # Built afresh for each run, so that nothing that a solve leaves behind helps the next.
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS:
        build_seconds, solve = timed(lambda: contender(instance))
        seconds, answer = timed(solve)
        times.append(seconds)
        del solve
    return Measurement(
        min(times),
        build_seconds,
        peak_bytes(resource.getrusage(resource.RUSAGE_SELF)) / 1e6,
        answer,
    )


def timed(work: Callable[[], Result]) -> tuple[float, Result]:
    began = time.perf_counter()
    result = work()
    return time.perf_counter() - began, result


def best_of(runs: int, work: Callable[[], object]) -> float:
    return min(timed(work)[0] for _ in range(runs))


def peak_bytes(usage: resource.struct_rusage) -> int:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
