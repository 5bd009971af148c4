"""CPU time and peak memory, of a call or of a whole process."""

import atexit
import gc
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from math import ceil
from multiprocessing import get_context
from pathlib import Path
from tempfile import mkdtemp
from typing import Any, NamedTuple, TypeVar

Result = TypeVar("Result")
Word = str | os.PathLike[str]

PATIENCE = 10  # The CPU seconds after which a peer's process is stopped.
_MOST_RUNS, _ENOUGH_SECONDS = 5, 2
_LONG_RUN = 30  # Seconds, beside which loading a kernel is nothing.


class Timing(NamedTuple):
    seconds: float
    answer: Any


def timed(work: Callable[[], object]) -> Timing:
    gc.collect()
    began = time.process_time()
    answer = work()
    return Timing(time.process_time() - began, answer)


def time_ours(work: Callable[[], object]) -> Timing:
    """It runs at least twice, since the first run may load or compile a kernel."""
    return _best(lambda: timed(work), fewest_runs=2)


def time_peer(work: Callable[[], object]) -> Timing:
    return _best(lambda: timed(work), fewest_runs=1)


def time_process(*words: Word) -> Timing:
    """A fresh Python with these arguments, from start to exit. The answer is what it prints."""
    return _best(lambda: _run(words), fewest_runs=2)


def time_peer_process(script: str, *words: Word) -> Timing:
    """Likewise for a script that may never end. If it has to be stopped, it has no answer."""
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_CPU, ({PATIENCE}, {PATIENCE}))"
    try:
        return _best(lambda: _run(["-c", f"{limit}\n{script}", *words]), fewest_runs=1)
    except subprocess.CalledProcessError as error:
        if not is_stopped(error.returncode):
            raise
        return Timing(PATIENCE, None)


def limit_cpu_time(seconds: int) -> None:
    """The system stops this process once it has used so much more."""
    limit = ceil(time.process_time()) + seconds
    resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))


def is_stopped(exit_code: int | None) -> bool:
    return exit_code in (-signal.SIGKILL, -signal.SIGXCPU)


def _run(words: Sequence[Word]) -> Timing:
    before = _seconds_of_children()
    done = subprocess.run([sys.executable, *words], stdout=subprocess.PIPE, check=True)  # noqa: S603
    return Timing(_seconds_of_children() - before, done.stdout.decode())


def _best(run: Callable[[], Timing], fewest_runs: int) -> Timing:
    times: list[float] = []
    while len(times) < fewest_runs or (len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS):
        seconds, answer = run()
        times.append(seconds)
        if seconds > _LONG_RUN:
            break
    return Timing(min(times), answer)


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def in_own_process(function: Callable[..., Result], *arguments: Any) -> Result:
    """Forked from a small server, so that its peak memory is its own."""
    with ProcessPoolExecutor(1, get_context("forkserver")) as process:
        return process.submit(function, *arguments).result()


def peak_bytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak


@cache
def scratch_folder() -> Path:
    """It lasts until the run ends."""
    folder = mkdtemp()
    atexit.register(shutil.rmtree, folder)
    return Path(folder)
