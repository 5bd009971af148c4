from types import SimpleNamespace

import pytest
from hypothesis import strategies as st

import exactflow as xf
from exactflow.testing import searching
from exactflow.testing.searching import Fault, find_smallest_failure
from exactflow.testing.shrinking import shrink


def count_down(number, still_fails):
    while still_fails(number - 1):
        number -= 1


def search(fault_on, **limits):
    return find_smallest_failure(
        fault_on, st.integers(1000, 2000), count_down, examples=50, seed=0, **limits
    )


@pytest.mark.parametrize("fault", [None, Fault("wrong", "")])
def test_the_search_takes_half_of_the_time_and_shrinking_the_rest(fault, monkeypatch):
    runs = []  # Each takes a second.
    monkeypatch.setattr(searching, "time", SimpleNamespace(monotonic=lambda: len(runs)))
    search(lambda case: runs.append(case) or fault, seconds=20)
    assert len(runs) == pytest.approx(20 if fault else 10, abs=1)


def test_shrinking_keeps_the_kind_of_fault():
    found = search(lambda number: Fault("wrong" if number >= 990 else "crash", ""))
    assert (found.case, found.fault.kind) == (990, "wrong")


def test_a_fault_that_needs_isolated_nodes_keeps_only_those():
    failing = []

    def still_fails(net):
        if len(net.nodes) >= 7:
            failing.append(net)
        return len(net.nodes) >= 7

    shrink(xf.Network([(node, node + 1, 5) for node in range(20)], 0, 20), still_fails)
    assert (len(failing[-1].nodes), len(failing[-1].arcs)) == (7, 0)
