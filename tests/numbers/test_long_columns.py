"""Doubles of very different sizes, in long columns, against the same ones as Python's numbers."""

import math
import pickle
from fractions import Fraction
from itertools import product
from random import Random

import numba
import numpy as np
import pytest

import exactflow as xf
from exactflow.checkers.adapter import compiled
from exactflow.checkers.adapter.deciding import accepts
from exactflow.numbers import columns
from exactflow.numbers.long_columns import LongColumn
from exactflow.numbers.storage import LIMB_COUNTS, limbs_of, sealed
from exactflow.numbers.wide import Wide, WideColumn
from exactflow.problems.max_flow.solving import find_certificate
from exactflow.proved import flows
from exactflow.solvers import catalogue
from exactflow.solvers.compiled import counts, finishing
from tests.numbers.test_wide import operations


def edges_of(limb_count):
    bits = [0, *(64 * place + step for place in range(1, limb_count) for step in (-1, 0))]
    powers = [sign * 2**x for sign in (1, -1) for x in (*bits[:5], *bits[-2:], 64 * limb_count - 2)]
    return [power + step for power in powers for step in (-1, 0, 1)]


def wrapped(number, limb_count):
    half = 2 ** (64 * limb_count - 1)
    return (number + half) % (2 * half) - half


def column(whole_numbers, limb_count=4):
    return LongColumn(sealed(limbs_of(whole_numbers, limb_count)), 1, limb_count)


@pytest.mark.parametrize("limb_count", LIMB_COUNTS)
def test_arithmetic_carries_across_every_limb(limb_count):
    lefts, rights = zip(*product(edges_of(limb_count), repeat=2), strict=True)
    run, sums, differences = numba.njit(operations), [], []
    for a, b in zip(lefts, rights, strict=True):
        numbers, truths = operations(a, b)
        numbers = tuple(wrapped(x, limb_count) for x in numbers)
        assert run(Wide(a, limb_count), Wide(b, limb_count)) == (numbers, truths)
        sums.append(numbers[0])
        differences.append(numbers[1])
    left, right = limbs_of(lefts, limb_count), limbs_of(rights, limb_count)
    assert np.array_equal(counts.plus(left, right), limbs_of(sums, limb_count))
    assert np.array_equal(counts.minus(left, right), limbs_of(differences, limb_count))
    assert counts.total(left[:-5]) == sum(lefts[:-5])
    assert [WideColumn(right)[at] for at in range(60)] == list(rights[:60])
    assert list(column(rights, limb_count).negated()) == [-x for x in rights]


def test_two_widths_do_not_mix():
    with pytest.raises(numba.TypingError):
        numba.njit(operations)(Wide(1, 2), Wide(1, 4))


@pytest.fixture
def all_large(monkeypatch):
    monkeypatch.setattr(columns, "FEWEST_PACKED", 0)
    monkeypatch.setattr(catalogue, "FAST_FROM", dict.fromkeys(catalogue.FAST_FROM, 0))


def random_arguments(random, least_power):
    count, nodes = random.randint(1, 30), range(random.randint(2, 8))
    sizes = [0, 1, 0.1, 10.0**least_power, *(10 ** random.uniform(least_power, 2) for _ in nodes)]
    sizes += [math.inf] * random.choice([0, 0, 2])
    capacities = np.array([10.0**least_power, 3.3, *random.choices(sizes, k=count)])
    ends = (np.array(random.choices(nodes, k=len(capacities))) for _ in range(2))
    options = {"undirected": random.random() < 0.3, "floats": random.choice(["decimal", "binary"])}
    return (*ends, capacities, 0, 1), {"nodes": nodes, **options}


@pytest.mark.parametrize(("least_power", "limb_count"), [(-45, 4), (-300, 18)])
@pytest.mark.usefixtures("all_large")
def test_the_answer_is_that_of_the_plain_way(monkeypatch, least_power, limb_count):
    monkeypatch.setattr(finishing, "round_and_finish", lambda *_: pytest.fail("it had to round"))
    for random in map(Random, range(150)):
        arguments, options = random_arguments(random, least_power)
        net = xf.from_columns(*arguments, **options)
        assert net.graph.indexed.upper.limb_count == limb_count
        rows = zip(*(x.tolist() for x in arguments[:3]), strict=True)
        plain = xf.Network([xf.Arc(*row) for row in rows], 0, 1, **options)
        assert (net.arcs, plain.graph.indexed.packed_bounds) == (plain.arcs, None)
        ours, expected = xf.solve(net), xf.solve(plain, "dinitz")
        for part in ("status", "value", "source_side", "cut_arcs"):
            assert getattr(ours, part) == getattr(expected, part)
        assert ours.flow_array(float).tolist() == list(map(float, ours.flow))
        assert xf.check(plain, ours.certificate)
        assert xf.check(net, expected.certificate)
        again = find_certificate(net.graph, catalogue.maximize_fast, None, ours.certificate.flow)
        assert xf.check(plain, again)


@pytest.mark.usefixtures("all_large")
def test_the_compiled_checker_sees_the_least_unit():
    tiny, ends = Fraction(1e-45), (np.array([0, 2, 2]), np.array([2, 1, 1]))
    net = xf.from_columns(*ends, np.array([2, 1, 1e-45]), 0, 1, nodes=range(3), floats="binary")
    indexed, unit, inside = net.graph.indexed, Fraction(1, tiny.denominator), [True, False, True]
    right = [1 + tiny, 1, tiny, 1 + tiny]
    for place, step in product(range(4), (0, unit, -unit, 2**40)):
        *flow, value = (x + step * (at == place) for at, x in enumerate(right))
        parts = {"flow": flow, "inside": inside, "value": value}
        assert compiled.arguments_for(indexed, parts) is not None
        assert accepts(flows.is_max_flow, indexed, **parts) == (step == 0)


@pytest.mark.usefixtures("all_large")
def test_a_flow_whose_sums_would_wrap_is_not_compiled():
    ends, capacities = (np.zeros(5, int), np.full(5, 2)), np.array([math.inf] * 4 + [1e-45])
    ends, capacities = (np.append(ends[0], 2), np.append(ends[1], 1)), np.append(capacities, 1)
    net = xf.from_columns(*ends, capacities, 0, 1, nodes=range(3), floats="binary")
    indexed = net.graph.indexed
    flow = indexed.upper.with_counts(limbs_of([2**254] * 4 + [0, 0], 4))
    assert compiled.arguments_for(indexed, {"flow": flow}) is None
    assert not accepts(flows.is_feasible, indexed, flow=flow)


@pytest.mark.usefixtures("all_large")
def test_all_else_takes_it_as_a_sequence(tmp_path):
    ends = np.array([0, 0, 2, 2, 3]), np.array([2, 3, 3, 1, 1])
    net = xf.from_columns(*ends, np.array([2, 1e-45, 1e-44, 1, 5]), 0, 1)
    solution, value = xf.solve(net), 1 + Fraction(11, 10**45)
    assert type(solution.certificate.flow) is LongColumn
    assert pickle.loads(pickle.dumps(solution)).flow == solution.flow
    xf.write(net, tmp_path / "net.json")
    xf.write(solution, tmp_path / "answer.json")
    assert xf.check(xf.read(tmp_path / "net.json"), tmp_path / "answer.json")
    assert xf.check(net, solution.flow_array(float), tolerance=1e-9).status == "within-tolerance"
    assert xf.solve(net, start=solution).value == value
    assert xf.solve_with_node_capacities(net, {2: 1}).value == 1 + Fraction(1, 10**45)


@pytest.mark.parametrize("count", [10 * columns.FEWEST_PACKED - 1, 10 * columns.FEWEST_PACKED])
def test_both_sides_of_the_threshold(count):
    capacities = np.resize([1, 1e-45], count)
    net = xf.from_columns(np.zeros(count, int), np.ones(count, int), capacities, 0, 1)
    assert (type(net.graph.indexed.upper) is LongColumn) == (count == 10 * columns.FEWEST_PACKED)
    assert xf.solve(net).value == (count + 1) // 2 + Fraction(count // 2, 10**45)


@pytest.mark.usefixtures("all_large")
def test_what_no_long_column_holds_is_still_exact():
    net = xf.from_columns(np.zeros(2, int), np.ones(2, int), np.array([1e300, 1e-300]), 0, 1)
    assert xf.solve(net).value == 10**300 + Fraction(1, 10**300)
