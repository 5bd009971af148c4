import random
from fractions import Fraction

from exactflow.checkers.adapter.interpreted import PendingSum
from exactflow.numbers.parsing import parse_number

NUMBERS = [0, 3, Fraction(1, 6), Fraction(-3, 4)]
NUMBERS += map(parse_number, ["sqrt(2)/3", "1/10 - sqrt(8)", "sqrt(3 + 2*sqrt(2))"])


def test_it_compares_as_the_plain_sum_does():
    chance = random.Random(1)
    for _ in range(200):
        pending, plain = PendingSum(), 0
        for number in chance.choices(NUMBERS, k=chance.randrange(6)):
            addend = chance.choice([number, PendingSum() + number])
            if chance.random() < 0.5:
                pending, plain = pending + addend, plain + number
            else:
                pending, plain = pending - addend, plain - number
        for other in (plain, *NUMBERS):
            expected = plain == other, plain != other, plain < other
            for form in (other, PendingSum() + other):
                assert (pending == form, pending != form, pending < form) == expected


def test_adding_leaves_the_earlier_sum_as_it_was():
    one = PendingSum() + 1
    assert ((one + 1).value(), (one - 1).value(), one.value()) == (2, 0, 1)
