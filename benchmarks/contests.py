"""Us beside a peer, each in a process of its own, for both time and memory."""

from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from math import ceil
from typing import NamedTuple

from benchmarks.measuring import (
    Timing,
    in_own_process,
    limit_cpu_time,
    peak_bytes,
    time_ours,
    time_peer,
)
from benchmarks.tables import Cells, side_by_side

HEADINGS = ["peer", "ours, MB", "theirs, MB", "ours, s", "theirs, s", "our time / theirs"]
_OUR_PATIENCE, _LEAST_PATIENCE = 300, 60  # CPU seconds.


class Contest(NamedTuple):
    ours: Callable[[], object]
    theirs: Callable[[], object]


class Run(NamedTuple):
    timing: Timing
    megabytes: float | str = ""


def measure(peer: str, make: Callable[[], Contest]) -> Cells:
    return beside(peer, make, our_run(make))


def our_run(make: Callable[[], Contest]) -> Run:
    return _in_time(make, _OUR_PATIENCE, is_ours=True)


def beside(peer: str, make: Callable[[], Contest], ours: Run) -> Cells:
    """The cells under `HEADINGS`."""
    theirs = _in_time(make, patience_after(ours.timing), is_ours=False)
    return [peer, ours.megabytes, theirs.megabytes, *side_by_side(ours.timing, theirs.timing)]


def patience_after(ours: Timing) -> int:
    """A peer has twice our time, so that we are known to be ahead of one that is stopped."""
    return _OUR_PATIENCE if ours.answer is None else max(_LEAST_PATIENCE, ceil(2 * ours.seconds))


def _in_time(make: Callable[[], Contest], patience: int, *, is_ours: bool) -> Run:
    try:
        return in_own_process(partial(_run, make, patience, is_ours=is_ours))
    except BrokenProcessPool:
        return Run(Timing(patience, None))


def _run(make: Callable[[], Contest], patience: int, *, is_ours: bool) -> Run:
    contest = make()
    limit_cpu_time(patience)
    timing = time_ours(contest.ours) if is_ours else time_peer(contest.theirs)
    return Run(timing, peak_bytes() / 1e6)
