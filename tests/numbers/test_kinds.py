import pickle
from fractions import Fraction

from exactflow.numbers.columns import FEWEST_PACKED, Column
from exactflow.numbers.kinds import denominators, numerators, of_lowest_terms, with_whole_as_int

NUMBERS = [0, -7, 10**40, Fraction(0), Fraction(6, 2), Fraction(2, -6), Fraction(1, 10**40)]


def test_the_terms_are_the_public_ones():
    assert numerators(NUMBERS) == [x.numerator for x in NUMBERS]
    assert denominators(NUMBERS) == [x.denominator for x in NUMBERS]


def test_whole_numbers_become_ints():
    found = with_whole_as_int(NUMBERS)
    assert found == NUMBERS
    assert [type(x) for x in found] == [int] * 5 + [Fraction] * 2


def test_a_fraction_made_of_its_terms_is_like_any_other():
    for number in NUMBERS:
        made = of_lowest_terms(*number.as_integer_ratio())
        assert (made, hash(made), made + 1) == (number, hash(number), number + 1)
        assert pickle.loads(pickle.dumps(made)) == number


def test_an_entry_outside_the_sample_still_counts_in_a_column():
    numbers = [Fraction(1, 3)] * FEWEST_PACKED
    numbers[1] = Fraction(1, 7)
    assert list(Column.of(numbers)) == numbers
    numbers[1] = Fraction(1, 2**200)
    assert Column.of(numbers) is None
