"""Whole columns must give the network, or the error, that the same rows give one by one."""

import math
import pickle
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import exactflow as xf
from exactflow.model.arcs import ArcTable
from exactflow.model.graph import Graph
from exactflow.numbers import columns

WHOLES = [0, 1, 7, 2**53 + 1, 2**62, 2**63 - 1]
DOUBLES = [0.0, -0.0, 0.1, 0.5, 3.0, 1 / 3, 1e-7, 2.5e-13, 1e15, 1e16, 1e22, 2.0**63, math.inf]
RARE_DOUBLES = [math.nan, -math.inf, -0.25, 5e-324, 1e-30, 2.0**126, 2.0**127, 1e308]


def outcome(build):
    try:
        net = build()
    except xf.InputError as error:
        return str(error)
    arcs = [(*arc, *map(type, arc)) for arc in net.arcs]
    positions = [net.graph.index[node] for node in net.nodes]
    marked = (
        set(net.graph.forced_arcs),
        set(net.graph.undirected_arcs),
        list(net.graph.indexed.lower),
    )
    return arcs, [(x, type(x)) for x in net.nodes], positions, net.sources, net.sinks, marked


def random_ends(rng, count):
    names = rng.choice([range(6), range(1, 5), [0, 1, 9, 4], [0, 1, -3, 10**12], [0, 1, "a"]])
    ends = [[first, *rng.choices(names, k=count - 1)] for first in (names[0], names[1])]
    if "a" not in names:
        kinds = [np.int64] if -3 in names else [np.int64, np.int8, np.uint64]
        ends = [np.array(column, rng.choice(kinds)) for column in ends]
    return ends, names[0], rng.choice([names[1]] * 9 + [77, names[0]])


def random_bounds(rng, count):
    if rng.random() < 0.4:
        kind, rare = rng.choice([(np.int64, [-1, -(2**63)]), (np.uint64, [2**63, 2**64 - 1])])
        return np.array(rng.choices([*rng.sample(WHOLES, 3) * 6, *rare], k=count), kind)
    doubles = rng.choices([*rng.sample(DOUBLES, 3) * 6, rng.choice(RARE_DOUBLES)], k=count)
    with np.errstate(over="ignore"):
        array = np.array(doubles, rng.choice(["f8", "f8", ">f8", "f4", "f2"]))
    return rng.choice([array, array, array[::-1], doubles])


def test_columns_and_rows_agree(monkeypatch):
    rng, kinds = random.Random(1), []
    for _ in range(900):
        count = rng.randint(1, 6)
        ends, source, sink = random_ends(rng, count)
        capacities = random_bounds(rng, count)
        options = {
            "floats": rng.choice(["decimal", "binary"]),
            "undirected": rng.random() < 0.2,
            "nodes": rng.choice([(), (), range(10), range(1, 6), range(3), [4, "x", 4, 1.0]]),
            "lower": rng.choice([None, None, capacities, random_bounds(rng, count)]),
        }

        def build():
            return xf.from_columns(*ends, capacities, source, sink, **options)  # noqa: B023

        expected = outcome(build)
        with monkeypatch.context() as patch:
            patch.setattr(columns, "FEWEST_PACKED", 1)
            assert outcome(build) == expected
            bounds = None if isinstance(expected, str) else build().graph.indexed.columns or ()
        kinds.append("error" if bounds is None else bounds and bounds[1].is_wide)
    assert min(map(kinds.count, ["error", (), False, True])) > 20


@pytest.mark.parametrize(
    "capacity",
    [
        *(Fraction(4, 2), Fraction(-1, 2), Fraction(np.int64(1), 3), Fraction(1, 10**30), True),
        *(-1, 10**18, "1/3", "x", "-2", "sqrt(2)", "inf", 0.1, math.nan),
    ],
)
def test_a_column_reads_as_each_arc_does(capacity):
    def arc_by_arc():
        table = ArcTable()
        table.add_rows(rows)
        return xf.Network.of_graph(Graph.of_table(table, "s", "t"))

    for rows in ([("s", "t", capacity)] * 2, [("s", "t", 1), ("s", "a", capacity)]):
        assert outcome(lambda rows=rows: xf.Network(rows, "s", "t")) == outcome(arc_by_arc)


@pytest.mark.parametrize("count", [columns.FEWEST_PACKED - 1, columns.FEWEST_PACKED])
def test_arrays_are_copied_on_both_sides_of_the_threshold(count):
    tails, capacities = np.arange(count), np.full(count, 3)
    net = xf.from_columns(tails, pd.Series(tails + 1), capacities, 0, count)
    tails[:], capacities[:] = 1, 0
    assert (net.graph.indexed.columns is not None) == (count == columns.FEWEST_PACKED)
    assert pickle.loads(pickle.dumps(net)).arcs[-1] == (count - 1, count, 3, 0, False)


def test_masked_entries_and_digit_limits_are_not_passed_over(monkeypatch):
    monkeypatch.setattr(columns, "FEWEST_PACKED", 1)
    ends = np.array([0]), np.array([1])
    with pytest.raises(xf.InputError, match="arc 0"):
        xf.from_columns(*ends, np.ma.array([1], mask=[True]), 0, 1)
    for capacity in (1000, 1e-5):
        with xf.using_limits(digits=3), pytest.raises(xf.LimitError, match="arc 0"):
            xf.from_columns(*ends, np.array([capacity]), 0, 1)
    with pytest.raises(xf.InputError, match="capacities must be a list or an array, not 5"):
        xf.from_columns(*ends, 5, 0, 1)


@pytest.mark.parametrize("nodes", [range(4), ()])
def test_numbered_nodes_are_found_as_in_a_dict(monkeypatch, nodes):
    monkeypatch.setattr(columns, "FEWEST_PACKED", 1)
    net = xf.from_columns(np.array([3]), np.array([1]), np.array([1]), 3.0, True, nodes=nodes)
    as_dict = {node: position for position, node in enumerate(net.nodes)}
    for node in (0, 1, np.int8(3), Fraction(3), 2**61, -1, 4, "1", 1.5, None):
        assert net.graph.index.get(node) == as_dict.get(node)
