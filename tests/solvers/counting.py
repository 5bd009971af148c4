"""Work measured in lines of the solvers' code that run, which is the same on every machine."""

import sys
from collections import deque
from pathlib import Path

import exactflow.solvers
from exactflow.solvers.catalogue import ALGORITHMS
from exactflow.solvers.residual import ResidualGraph

_SOLVERS = str(Path(exactflow.solvers.__file__).parent)


def lines_run(job, leaving_out=()):
    """Each turn of a loop or a comprehension counts. A loop inside a built-in does not."""
    count = 0

    def on_line(*_):
        nonlocal count
        count += 1
        return on_line

    def on_call(frame, *_):
        file = frame.f_code.co_filename
        return on_line if file.startswith(_SOLVERS) and not file.endswith(leaving_out) else None

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        job()
    finally:
        sys.settrace(previous)
    return count


def work(algorithm, net, **options):
    """An operation on the dynamic trees counts as one line; they have a bound of their own."""
    graph = ResidualGraph(net.graph.indexed, net.graph.indexed.zero_flow())
    steps = ALGORITHMS[algorithm](graph, **options)
    count = lines_run(lambda: deque(steps, maxlen=0), leaving_out="link_cut.py")
    assert graph.source_side() is not None
    return count
