"""Arithmetic on arrays of whole numbers of either width: int64, or rows of two int64 limbs."""

import numpy as np

from exactflow.support.compiling import Array

# A capacity that stands for "more than can ever be used". A sum may reach four times as much, and
# still take one more without overflow.
NARROW_AMPLE, WIDE_AMPLE = 2**60, 2**124
AMPLES_IN_A_SUM = 4


def ample(counts: Array) -> int:
    return NARROW_AMPLE if counts.ndim == 1 else WIDE_AMPLE


def zeros(length: int, like: Array) -> Array:
    return np.zeros((length, *like.shape[1:]), np.int64)


def single(value: int, like: Array) -> Array:
    """An array of one count."""
    if like.ndim == 1:
        return np.array([value], np.int64)
    return np.frombuffer(value.to_bytes(16, "little", signed=True), "<i8").reshape(1, 2)


def plus(left: Array, right: Array) -> Array:
    result: Array = left + right
    if result.ndim == 2:
        result[:, 1] += _low_limbs(result) < _low_limbs(left)
    return result


def minus(left: Array, right: Array) -> Array:
    result: Array = left - right
    if result.ndim == 2:
        result[:, 1] -= _low_limbs(left) < _low_limbs(right)
    return result


def total(counts: Array) -> int:
    """Exact, for fewer than 2**31 counts."""
    if counts.ndim == 2:
        return (total(counts[:, 1]) << 64) + total(_low_limbs(counts))
    return (int((counts >> 32).sum()) << 32) + int((counts & 0xFFFFFFFF).sum())


def narrowed(counts: Array) -> Array:
    """As int64 if they all fit, and can be negated there."""
    if counts.ndim == 1:
        return counts
    low, high = counts.T
    return low.copy() if np.array_equal(low >> 63, high) and -(2**63) not in low else counts


def _low_limbs(counts: Array) -> Array:
    return counts[:, 0].view(np.uint64)
