"""Factors of a polynomial over the integers, by Zassenhaus's method and within the limit on work.

sympy does the arithmetic. The search through subsets of the factors modulo a prime is here, since
it can take exponential time and so has to be charged as it goes.
"""

from collections.abc import Iterator
from itertools import combinations, islice
from math import prod

from sympy import ZZ, Dummy, Poly, nextprime
from sympy.polys.factortools import dup_zz_hensel_lift, dup_zz_mignotte_bound
from sympy.polys.galoistools import gf_factor_sqf, gf_from_int_poly, gf_sqf_p

from exactflow.support.limits import STEP, gmp_gcd, gmp_product, spend

_UNKNOWN = Dummy()
_PRIMES_TO_TRY = 3
_FEW_FACTORS = 10


def irreducible_factors(coefficients: tuple[int, ...]) -> Iterator[tuple[Poly, int]]:
    """Each factor as a primitive Poly that leads with a positive number, and its multiplicity."""
    degree, bits = len(coefficients) - 1, max(value.bit_length() for value in coefficients)
    spend(gmp_gcd(degree * bits) * degree)
    for part, repeats in Poly(coefficients[::-1], _UNKNOWN).sqf_list()[1]:
        yield from ((factor, repeats) for factor in _split(part))


def _split(polynomial: Poly) -> Iterator[Poly]:
    """For a polynomial without repeated factors."""
    modulus, pieces = _lifted_factors(polynomial)
    size = 1
    while 2 * size <= len(pieces):
        for subset in combinations(pieces, size):
            if (factor := _factor_from(subset, polynomial, modulus)) is not None:
                yield factor
                polynomial = polynomial.exquo(factor)
                pieces = [piece for piece in pieces if piece not in subset]
                break
        else:
            size += 1
    yield polynomial


def _lifted_factors(polynomial: Poly) -> tuple[int, list[list[int]]]:
    """A modulus that is large enough to show any true factor, and the monic factors modulo it."""
    dense = polynomial.rep.to_list()
    tried = []
    for prime, factors in islice(_factors_modulo_primes(dense), _PRIMES_TO_TRY):
        tried.append((len(factors), prime, factors))
        if len(factors) <= _FEW_FACTORS:
            break
    count, prime, factors = min(tried)
    bits = int(2 * dense[0] * dup_zz_mignotte_bound(dense, ZZ)).bit_length()
    exponent = bits // (prime.bit_length() - 1) + 1
    spend(len(dense) ** 2 * (count - 1).bit_length() * 20 * gmp_product(bits))
    return prime**exponent, dup_zz_hensel_lift(ZZ(prime), dense, factors, exponent, ZZ)


def _factors_modulo_primes(dense: list[int]) -> Iterator[tuple[int, list[list[int]]]]:
    prime = 2
    while True:
        prime = nextprime(prime)
        spend(STEP * len(dense) ** 2 // 4 + sum(int(value).bit_length() for value in dense))
        image = gf_from_int_poly(dense, prime)
        if len(image) == len(dense) and gf_sqf_p(image, prime, ZZ):
            yield prime, gf_factor_sqf(image, prime, ZZ)[1]


def _factor_from(subset: tuple[list[int], ...], polynomial: Poly, modulus: int) -> Poly | None:
    """The true factor that is the product of these, or None. The constant terms rule out most."""
    dense = polynomial.rep.to_list()
    leading, one_product = dense[0], gmp_product(modulus.bit_length())
    spend(3 * STEP + len(subset) ** 2 * one_product)
    constant = leading * prod(piece[-1] for piece in subset) % modulus
    constant -= modulus if 2 * constant > modulus else 0
    if dense[-1] and (not constant or leading * dense[-1] % constant):
        return None
    spend(len(dense) ** 2 * (STEP + 4 * one_product))
    candidate = Poly([leading], _UNKNOWN)
    for piece in subset:
        candidate = (candidate * Poly(piece, _UNKNOWN)).trunc(modulus)
    factor = candidate.primitive()[1]
    return factor if polynomial.rem(factor, auto=False).is_zero else None
