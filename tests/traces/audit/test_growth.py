"""An audit grows as its trace and its network do. Growth is counted in lines run, never timed."""

import sys
from dataclasses import replace

import pytest

import exactflow as xf
from exactflow.steps import Cut, GlobalRelabel, Link, Push, Send
from exactflow.traces.audit.replay import Replay


class CountedNode(int):
    """A search through a list of terminals runs no line of Python, but it does compare."""

    comparisons = 0
    __hash__ = int.__hash__

    def __eq__(self, other):
        CountedNode.comparisons += 1
        return int(self) == other


def star(k):
    spokes = [arc for v in range(k) for arc in (("s", v, 2 + v), (v, "t", 1 + v))]
    return xf.Network(spokes, "s", "t")


def hub(k):
    spokes = [arc for v in range(k) for arc in (("hub", v, 1), (v, "t", 1))]
    return xf.Network([("s", "hub", 2 * k), *spokes], "s", "t")


def many_terminals(k):
    arcs = [arc for v in range(k) for arc in ((f"s{v}", v, 2), (v, f"t{v}", 1))]
    return xf.Network(arcs, [f"s{v}" for v in range(k)], [f"t{v}" for v in range(k)])


def parallel_arcs(k):
    return xf.Network([("s", "a", k), *[("a", "t", 1)] * k], "s", "t")


def lines_run(net, steps, algorithm=None):
    lines = 0

    def count(*_):
        nonlocal lines
        lines += 1
        return count

    if before := sys.gettrace():  # A tool that records coverage cannot see the counted run.
        xf.audit(net, steps, algorithm=algorithm)
    sys.settrace(count)
    try:
        verdict = xf.audit(net, steps, algorithm=algorithm)
    finally:
        sys.settrace(before)
    assert verdict, verdict.reason
    return lines


def assert_linear(run_of_size):
    small, large = (lines_run(*run_of_size(k)) for k in (16, 64))
    assert large < 4.4 * small


@pytest.mark.parametrize(
    ("algorithm", "family"),
    [
        ("shortest-path", star),
        ("dinitz", many_terminals),
        ("dinitz", parallel_arcs),
        ("dinitz-large-referent", hub),
        ("mpm", star),
        ("push-relabel-fifo", many_terminals),
        ("push-relabel-highest", star),
        ("push-relabel-dynamic-trees", hub),
    ],
)
def test_wide_networks_take_linear_work(algorithm, family):
    assert_linear(lambda k: (family(k), list(xf.trace(family(k), algorithm))))


def test_a_long_tree_is_cut_to_pieces_in_linear_work():
    def run(k):
        net = xf.Network([(v, v + 1, 2 if v else 1) for v in range(k)], 0, k)
        steps = [Push(0, 1, 1)]
        steps.append(GlobalRelabel({v: k - v for v in range(1, k)}))
        for v in range(1, k):
            steps += [Link(v, v + 1), Send([v, v + 1], 1)]
        return net, [*steps, *map(Cut, range(1, k))], "push-relabel-dynamic-trees"

    assert_linear(run)


def test_the_terminals_are_not_searched_for_each_terminal():
    net = many_terminals(50)
    indexed = replace(net.graph.indexed, sources=list(map(CountedNode, net.graph.indexed.sources)))
    CountedNode.comparisons = 0
    Replay(net.graph, indexed, indexed.zero_flow(), None)
    assert CountedNode.comparisons < 10 * 50
