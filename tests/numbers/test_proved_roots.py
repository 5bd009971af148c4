"""Sums of surds are decided by proved code, which refuses a wrong proposal."""

import pytest

from exactflow.numbers import sign, terms
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.terms import Monomial, Surd


def test_a_wrong_enclosure_is_not_let_through(monkeypatch):
    number, true_root = parse_number("sqrt(100000007)"), terms.integer_root
    monkeypatch.setattr(terms, "integer_root", lambda *given: true_root(*given) + 1)
    with pytest.raises(AssertionError, match="proved code refused"):
        bool(number)


def test_a_wrong_rewriting_is_not_let_through(monkeypatch):
    first, second = {Monomial(Surd(2, 100000037)): 1}, {Monomial(Surd(3, 100000039)): 1}
    monkeypatch.setattr(terms, "_simplest_root", lambda *_: (3, Surd(2, 2)))
    with pytest.raises(AssertionError, match="proved code refused"):
        terms.take_root(8, 2)
    with pytest.raises(AssertionError, match="proved code refused"):
        terms.multiply(first, second)


def test_a_wrong_ratio_of_surds_is_not_let_through(monkeypatch):
    monkeypatch.setattr(terms, "_exact_root", lambda *_: 1)
    with pytest.raises(AssertionError, match="proved code refused"):
        terms.merge_surds({Monomial(Surd(3, 100000049)): 1, Monomial(Surd(3, 100000073)): -1})


def test_only_generators_rest_on_the_separation_bound(monkeypatch):
    nested = parse_number("sqrt(2 + sqrt(2))")
    monkeypatch.setattr(sign, "_sign_by_separation", lambda *_: "unproved")
    near = parse_number(f"sqrt({10**80 + 1}) - {10**40}")
    hidden = parse_number(f"sqrt({2 * 1009**2})") - parse_number("1009*sqrt(2)")
    signs = [sign.sign_of(x.terms) for x in (near, -near, hidden, nested)]
    assert signs == [1, -1, 0, "unproved"]
