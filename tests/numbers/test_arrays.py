import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import exactflow as xf
from exactflow.numbers.arrays import double_array, numbers_of_array
from exactflow.numbers.bulk.doubles import shortest_decimals
from exactflow.numbers.bulk.scanning import scan_numbers
from exactflow.numbers.columns import Column
from exactflow.numbers.conversion import to_number
from exactflow.numbers.long_columns import LongColumn
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.storage import limbs_of, sealed


@pytest.mark.parametrize("floats", ["decimal", "binary"])
def test_many_different_doubles_are_read_as_each_is(floats):
    rng = np.random.default_rng(1)
    values = rng.normal(size=17_000) * 10.0 ** rng.integers(-5, 5)
    assert numbers_of_array(values, floats) == [to_number(x, floats) for x in values.tolist()]


def test_the_shortest_decimals_are_those_of_repr():
    rng = np.random.default_rng(1)
    scales = 2.0 ** rng.integers(-25, 55, 4000)
    short = rng.integers(1, 10 ** rng.integers(1, 18, 4000)) / 10.0 ** rng.integers(0, 22, 4000)
    ties = rng.integers(2**20, 2 ** rng.integers(21, 54, 4000)) / 2.0 ** rng.integers(1, 30, 4000)
    edges = np.array([*(2.0**k for k in range(-25, 55)), *(10.0**k for k in range(-8, 17))])
    beside = [np.nextafter(x, way) for x in (edges, short) for way in (0, np.inf)]
    doubles = np.concatenate([rng.normal(size=4000) * scales, short, ties, edges, *beside])
    is_settled, digits, places = shortest_decimals(doubles)
    assert 0.7 < is_settled.mean() < 1
    found = [Decimal(x).scaleb(-k) for x, k in zip(digits.tolist(), places.tolist(), strict=True)]
    assert found == [Decimal(repr(x)) for x in doubles[is_settled].tolist()]


def test_scanning_agrees_with_the_parser():
    pieces = ["", "-", "0", "7", "50", ".", "/", "e", "E-", "e+"]
    texts = {"".join(parts) for parts in product(pieces, repeat=4)}
    texts |= {str(2**63 + step) for step in range(-12, 2)} | {"inf", "-oo", "1.5e-7", "2**3"}
    texts |= {"0." + "0" * 70 + "1", "1e400", "1e401", "0e999999", f"1/{2**63}", "-.5e1", "1e5x"}
    for text in texts:
        try:
            expected = Column.of([parse_number(text)])
        except xf.InputError:
            expected = None
        assert scan_numbers(text.encode(), np.array([0]), np.array([len(text)])) == expected, text


@pytest.mark.parametrize("denominator", [1, 2, 3, 2**53 + 1, 2**90, 10**30, 2**1100, 10**300])
def test_doubles_are_correctly_rounded(denominator):
    rng = random.Random(1)
    for most_bits in (53, 63, 127, 255, 1020):
        counts = [0, 2**most_bits - 1, 2 ** (most_bits - 1)]
        for _ in range(200):
            count = rng.getrandbits(rng.randint(1, most_bits))
            below = count / denominator
            tie = (Fraction(below) + Fraction(math.nextafter(below, 0))) / 2 * denominator
            counts += [count, *(max(int(tie) + step, 0) for step in (-1, 0, 1))]
        counts = [rng.choice([x, -x]) for x in counts if x < 2**most_bits]
        column = LongColumn(sealed(limbs_of(counts, 18)), denominator, 18)
        if (short := Column.of(counts)) is not None:
            column = Column.of_counts(short.counts, denominator)
        assert double_array(column).tolist() == [count / denominator for count in counts]


def test_irrational_numbers_are_correctly_rounded():
    texts = ["sqrt(2)", "sqrt(2)/10**300", "1 + 1/2**53 + sqrt(2)/10**40"]
    nearest = [math.sqrt(2), float(Fraction(math.isqrt(2 * 10**80), 10**340)), 1 + 2**-52]
    assert double_array(list(map(parse_number, texts))).tolist() == nearest
    with pytest.raises(xf.InputError, match="too large for a double"):
        double_array([10**400])
