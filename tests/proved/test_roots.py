import operator
import random
from types import SimpleNamespace

import pytest

from exactflow.numbers.parsing import parse_number
from exactflow.numbers.text import to_text
from exactflow.proved import roots
from exactflow.proved.readers.amounts import floor_of_root, read_amount


def enclosed(degree, radicand, low, high):
    return SimpleNamespace(degree=degree, radicand=radicand, low=low, high=high)


def raised(degree, radicand, times):
    return SimpleNamespace(degree=degree, radicand=radicand, times=times)


TWO, THREE = enclosed(2, 2, 141, 142), enclosed(2, 3, 173, 174)


@pytest.mark.parametrize(
    ("coefficients", "rows", "unit", "answer"),
    [
        ([-1, 1], [TWO, THREE], 100, 1),
        ([1, -1], [TWO, THREE], 100, -1),
        ([0, 0], [TWO, THREE], 100, 0),
        ([], [], 1, 0),
        ([1, -1], [TWO, TWO], 100, 2),
        ([1000, -816], [TWO, THREE], 100, 2),
        ([1], [TWO, THREE], 100, 2),
        ([1], [enclosed(2, 2, 142, 143)], 100, 2),
        ([1], [enclosed(2, 2, 140, 141)], 100, 2),
        ([1], [enclosed(2, 2, 0, -142)], 100, 2),
        ([1], [enclosed(0, 1, -2, 5)], 100, 2),
        ([1], [enclosed(2, 2, 0, 0)], 0, 2),
    ],
)
def test_a_sign_is_true_or_left_open(coefficients, rows, unit, answer):
    assert roots.sign(coefficients, rows, unit) == answer


def test_only_a_true_product_is_accepted():
    six, ten, fifteen = raised(2, 6, 1), raised(2, 10, 1), raised(2, 15, 1)
    assert roots.is_product(six, ten, 2, 1, fifteen)
    assert roots.is_product(raised(2, 2, 3), raised(3, 2, 2), 1, 1, raised(6, 32, 1))
    for top, bottom in ((3, 1), (-2, 1), (2, -1), (0, 0)):
        assert not roots.is_product(six, ten, top, bottom, fifteen)
    assert not roots.is_product(raised(3, 6, 1), ten, 2, 1, fifteen)
    assert not roots.is_product(six, raised(3, 10, 1), 2, 1, fifteen)
    assert not roots.is_product(raised(2, 6, 0), raised(2, 10, 0), 2, 1, raised(2, 15, 0))


def test_the_floor_of_a_root():
    for degree in (1, 2, 3, 7):
        for number in (*range(1, 300), 10**70 - 1, 10**70):
            floor = floor_of_root(number, degree)
            assert floor**degree <= number < (floor + 1) ** degree


def test_the_standalone_numbers_compare_as_the_package_s_do():
    chance = random.Random(0)
    spellings = ["1", "1/3", "sqrt(2)", "sqrt(8)/2", "4**(1/4)", "2*3**(1/3)/5", "sqrt(4)"]
    spellings += [f"sqrt({2 * 1009**2})/1009", f"sqrt({10**80 + 1})/{10**40}", "sqrt(6)", "sqrt(3)"]
    for _ in range(300):
        texts = [chance.choice([" + ", " - "]).join(chance.sample(spellings, 2)) for _ in range(3)]
        (a, b, c), (x, y, z) = map(read_amount, texts), map(parse_number, texts)
        for compare in (operator.lt, operator.eq, operator.ne):
            assert compare(a, b) == compare(x, y), texts
            assert compare(a * b, c) == compare(x * y, z), texts
        assert a * b - c == read_amount(to_text(x * y - z)), texts
