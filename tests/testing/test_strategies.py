from fractions import Fraction
from random import Random

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.core.sampling.families import FAMILIES
from exactflow.testing import networks


@pytest.mark.parametrize(
    ("limits", "most_nodes", "most_arcs"),
    [
        ({}, 40, 160),
        ({"max_nodes": 12}, 12, 16),
        ({"max_arcs": 30}, 8, 30),
        ({"max_nodes": 2, "max_arcs": 0}, 2, 0),
    ],
)
def test_sizes_reach_their_limits_and_no_further(limits, most_nodes, most_arcs):
    sizes = []

    @settings(max_examples=100)
    @given(networks(**limits))
    def measure(net):
        assert net.nodes == tuple(range(len(net.nodes)))
        assert (net.sources, net.sinks) == ((0,), (len(net.nodes) - 1,))
        sizes.append((len(net.nodes), len(net.arcs)))

    measure()
    assert 0.9 * most_nodes <= max(nodes for nodes, _ in sizes) <= most_nodes
    assert 0.7 * most_arcs <= max(arcs for _, arcs in sizes) <= most_arcs


@given(networks(parallel_arcs=False, max_capacity=100))
def test_options_are_obeyed(net):
    assert len({arc[:2] for arc in net.arcs}) == len(net.arcs)
    assert all(arc.capacity <= 100 and arc.tail != arc.head and arc.lower == 0 for arc in net.arcs)


@given(networks(st.sampled_from([5, "7/2"]), lower_bounds=True, max_nodes=6))
def test_a_strategy_of_numbers_gives_every_capacity(net):
    assert {arc.capacity for arc in net.arcs} <= {5, Fraction(7, 2)}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_keeps_to_its_nodes(family):
    for count in range(2, 20):
        for tail, head, _ in family(Random(count), count):
            assert tail != head
            assert {tail, head} <= set(range(count))


@pytest.mark.parametrize(
    ("options", "is_wanted", "capacity"),
    [
        ({}, lambda net: xf.solve(net).value > 0, 1),
        ({}, lambda net: any(arc.capacity >= 2**31 for arc in net.arcs), 2**31),
        ({"infinity": True}, lambda net: xf.solve(net).status == "unbounded", float("inf")),
    ],
)
def test_hypothesis_alone_shrinks_them_well(options, is_wanted, capacity):
    smallest = find(networks(max_nodes=12, max_arcs=24, **options), is_wanted, random=Random(0))
    assert len(smallest.nodes) <= 4
    assert [arc.capacity for arc in smallest.arcs] == [capacity]
