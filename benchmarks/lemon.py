"""LEMON's minimum-cost solvers, where a C++ compiler and Debian's `liblemon-dev` are installed."""

import shutil
import subprocess
from functools import cache, partial
from pathlib import Path

import numpy as np

from benchmarks.cost_families import Arrays
from benchmarks.measuring import Timing, is_stopped, limit_cpu_time, scratch_folder

METHODS = ("scaling", "simplex")


@cache
def _program() -> Path | None:
    if (compiler := shutil.which("c++")) is None:
        return None
    source, program = Path(__file__).with_suffix(".cpp"), scratch_folder() / "lemon"
    words = [compiler, "-std=c++14", "-O3", "-DNDEBUG", str(source), "-o", str(program)]
    done = subprocess.run(words, capture_output=True, check=False)  # noqa: S603
    return None if done.returncode else program


def time_lemon(method: str, network: Arrays, patience: int) -> Timing | None:
    """None if it is not installed. If it has to be stopped, it has no answer."""
    if (program := _program()) is None:
        return None
    columns, supplies = network
    words = np.r_[len(supplies), columns.shape[1], columns.ravel(), supplies].astype(np.int64)
    done = subprocess.run(  # noqa: S603
        [program, method],
        input=words.tobytes(),
        stdout=subprocess.PIPE,
        preexec_fn=partial(limit_cpu_time, patience),
        check=False,
    )
    if is_stopped(done.returncode):
        return Timing(patience, None)
    done.check_returncode()
    seconds, cost = done.stdout.split()
    return Timing(float(seconds), int(cost))
