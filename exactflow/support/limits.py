"""Limits that keep a few bytes of input from costing hours or gigabytes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import isqrt
from typing import NamedTuple

from exactflow.errors import InputError, LimitError

DEFAULT_Z3_SECONDS = 60.0
MEANINGS = {
    "digits": "digits in a number",
    "nesting": "levels of nesting",
    "degree": "on the degree of a number field",
    "unpacked_bytes": "bytes unpacked from a compressed file",
}
# What Python spends on one step of a loop over small fractions.
STEP = 3_000
# Text of this length earns a further allowance: what is written out may be read.
_CHARACTERS_PER_ALLOWANCE = 2_000


class Limits(NamedTuple):
    digits: int = 100_000
    nesting: int = 100
    degree: int = 64
    unpacked_bytes: int = 2**30


_in_force = ContextVar("exactflow limits", default=Limits())  # noqa: B039 (immutable)


def current_limits() -> Limits:
    return _in_force.get()


@contextmanager
def using_limits(**changes: int) -> Iterator[None]:
    """Change `digits`, `nesting`, `degree` or `unpacked_bytes` inside a `with` block.

    Args:
        **changes: a positive integer for each limit that is to change.
            digits: in a number, 100,000 by default. The work allowed on roots grows with it.
            nesting: levels of brackets in number text, 100 by default.
            degree: of a number field, 64 by default. Plain square roots do not count.
            unpacked_bytes: from a compressed file or a workbook, 2**30 by default.

    Returns:
        A context manager, which takes constant time. It holds for its own thread or task alone.

    Raises:
        InputError: there is no such limit, or its value is not a positive integer.

    >>> from exactflow import Network
    >>> with using_limits(degree=100):
    ...     network = Network([("s", "t", "2**(1/100)")], source="s", sink="t")
    """
    for name, limit in changes.items():
        if name not in Limits._fields:
            raise InputError(f"there is no limit {name!r}; there are {', '.join(Limits._fields)}")
        if type(limit) is not int or limit < 1:
            raise InputError(f"the limit {name!r} must be a positive integer, not {limit!r}")
    token = _in_force.set(current_limits()._replace(**changes))
    try:
        yield
    finally:
        _in_force.reset(token)


def limit_flag(name: str) -> str:
    return f"--max-{name.replace('_', '-')}"


def past_limit(name: str) -> LimitError:
    """The error for input past the named limit, saying how to raise it."""
    return LimitError(
        f"past the limit of {getattr(current_limits(), name):,} {MEANINGS[name]}; "
        f"raise it with {limit_flag(name)}, or using_limits({name}=...) in Python"
    )


# The limit on work: digits and degree can each be in bounds while their product is not.
#
# Arithmetic is charged before it is done, by the lengths of its operands, so no clock decides. The
# unit is about a nanosecond. Results that are remembered from earlier work are not charged again.


@dataclass
class _Budget:
    left: int


_budget_in_force: ContextVar[_Budget | None] = ContextVar("exactflow work", default=None)


@contextmanager
def one_task(characters: int = 0) -> Iterator[None]:
    """The block shares one allowance, or that of a task around it."""
    allowances = 1 + characters // _CHARACTERS_PER_ALLOWANCE
    token = _budget_in_force.set(_budget_in_force.get() or _Budget(allowances * _allowance()))
    try:
        yield
    finally:
        _budget_in_force.reset(token)


def spend(work: int) -> None:
    """Outside a task, each charge has an allowance to itself."""
    budget = _budget_in_force.get() or _Budget(_allowance())
    budget.left -= work
    if budget.left < 0:
        raise LimitError(
            "its digits and its degree together need more work than the limit of "
            f"{_digits():,} digits allows; raise it with --max-digits, "
            "or using_limits(digits=...) in Python"
        )


def python_division(bits: int, other_bits: int) -> int:
    """Python's division and gcd are quadratic, and every operation on a Fraction has some."""
    return STEP + bits * other_bits // 400


def gmp_product(bits: int) -> int:
    return STEP // 10 + bits * min(isqrt(bits) // 100 + 1, 16)


def gmp_gcd(bits: int) -> int:
    return 20 * gmp_product(bits)


def _allowance() -> int:
    """About ten divisions of the longest integers."""
    return _digits() ** 2 * 3 // 10


def _digits() -> int:
    return max(current_limits().digits, Limits().digits)
