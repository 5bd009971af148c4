import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest

from exactflow.numbers.columns import Column, aligned
from exactflow.numbers.kinds import INF, NEG_INF
from exactflow.numbers.storage import Indices

EDGES = [
    sign * (2**bits + step)
    for bits in (0, 31, 62, 63, 64, 65, 126)
    for step in (-1, 0, 1)
    for sign in (1, -1)
]


@pytest.mark.parametrize("denominator", [1, 10])
def test_a_column_holds_its_numbers_on_both_sides_of_each_width(denominator):
    for count in [*EDGES, 2**127 - 1, 1 - 2**127]:
        numbers = [Fraction(count, denominator), 0, INF, Fraction(1, denominator)]
        column = Column.of(numbers)
        assert list(column) == [column[i] for i in range(-4, 0)] == list(column[:]) == numbers
        assert column.is_wide == (abs(count) >= 2**63)
        assert column.bits == max(count, ~count, 1).bit_length()
        slack = column.total_size - (abs(count) + 1)
        assert 0 <= slack <= (2**67 if column.is_wide else 0)
        assert column.negated() == [NEG_INF if x is INF else -x for x in numbers]
        assert column.in_unit(denominator, is_wide=True).bits == column.bits
        assert Column.of_counts(column.counts, denominator, column.infinite) == column


def test_what_does_not_fit_is_no_column():
    many_denominators = [Fraction(1, n) for n in range(1, 1000)]
    for numbers in ([2**127], [-(2**127)], [INF, NEG_INF], [0.5], [True], many_denominators):
        assert Column.of(numbers) is None
    assert aligned([2**126], [Fraction(1, 2)]) is None


def test_aligning_keeps_every_number():
    for count in EDGES[:-6]:
        given = [count, INF], [Fraction(-1, 3), 1], [0, 0]
        columns = aligned(*given)
        assert columns == list(given)
        assert {(x.denominator, x.is_wide) for x in columns} == {(3, abs(3 * count) >= 2**63)}


def test_a_finer_unit_keeps_every_number_that_fits():
    for count in EDGES:
        for factor in (3, 2**32 + 1, 10**18, 2**64 - 1, 10**30):
            finer = Column.of([count, 1]).in_unit(factor)
            assert finer == ([count, 1] if abs(count * factor) < 2**127 else None)


def test_an_empty_column_is_one_too():
    for counts in (np.zeros(0, np.int64), np.zeros((0, 2), np.uint64)):
        assert Column.of_counts(counts).negated() == Indices.of(np.zeros(0, int)) == ()


def test_nothing_can_change_a_column():
    counts = np.array([1, 2])
    column, indices = Column.of_counts(counts, 2), Indices.of(counts)
    counts[0] = 7
    assert (column, indices) == ((Fraction(1, 2), 1), (1, 2))
    for view in (column.counts, column.infinite, indices.array, np.asarray(indices)):
        with pytest.raises(ValueError, match="WRITEABLE"):
            view.flags.writeable = True
    with pytest.raises(AttributeError, match="immutable"):
        column.denominator = 1
    for packed in (column, indices):
        assert pickle.loads(pickle.dumps(packed)) == copy.deepcopy(packed) == packed
        assert hash(packed) == hash(tuple(packed))
