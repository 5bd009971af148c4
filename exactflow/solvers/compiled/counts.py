"""Arithmetic on arrays of whole numbers of any width: int64, or rows of int64 limbs."""

import numpy as np

from exactflow.numbers.storage import limbs_of
from exactflow.support.compiling import Array

# A capacity that stands for "more than can ever be used". A sum may reach four times as much, and
# still take one more without overflow.
NARROW_AMPLE, WIDE_AMPLE = 2**60, 2**124
AMPLES_IN_A_SUM = 4


def ample(counts: Array) -> int:
    return NARROW_AMPLE if counts.ndim == 1 else WIDE_AMPLE << 64 * (counts.shape[1] - 2)


def zeros(length: int, like: Array) -> Array:
    return np.zeros((length, *like.shape[1:]), np.int64)


def single(value: int, like: Array) -> Array:
    """An array of one count."""
    return np.array([value], np.int64) if like.ndim == 1 else limbs_of([value], like.shape[1])


def plus(left: Array, right: Array) -> Array:
    return _with_carries(left + right, left, np.less, 1)


def minus(left: Array, right: Array) -> Array:
    return _with_carries(left - right, left, np.greater, -1)


def _with_carries(result: Array, left: Array, has_wrapped: np.ufunc, step: int) -> Array:
    """Finishes a sum or a difference that was made limb by limb."""
    if result.ndim == 2:
        limbs, before = result.view(np.uint64), left.view(np.uint64)
        carries = has_wrapped(limbs[:, 0], before[:, 0])
        for place in range(1, result.shape[1]):
            result[:, place] += step * carries
            if place + 1 < result.shape[1]:
                is_back = carries & (limbs[:, place] == before[:, place])
                carries = has_wrapped(limbs[:, place], before[:, place]) | is_back
    return result


def total(counts: Array) -> int:
    """Exact, for fewer than 2**31 counts."""
    if counts.ndim == 2:
        *lower, highest = counts.T
        limbs = [*(limb.view(np.uint64) for limb in lower), highest]
        return sum(total(limb) << 64 * place for place, limb in enumerate(limbs))
    return (int((counts >> 32).sum()) << 32) + int((counts & 0xFFFFFFFF).sum())


def narrowed(counts: Array) -> Array:
    """As int64 if they all fit, and can be negated there."""
    if counts.ndim == 1:
        return counts
    low, high = counts.T
    return low.copy() if np.array_equal(low >> 63, high) and -(2**63) not in low else counts
