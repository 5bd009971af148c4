"""Seeded graphs in arrays, for the problems other than plain flows. Sizes are approximate."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exactflow.support.compiling import Array

_SEED = 1


class Edges(NamedTuple):
    node_count: int
    tails: Array
    heads: Array
    weights: Array

    def rows(self) -> Array:
        return np.column_stack(self[1:])


def pairs(count: int) -> Array:
    """Rows of (left, right), five for each node. Right nodes with low numbers are popular."""
    random, size = np.random.default_rng(_SEED), count // 5
    lefts = random.integers(0, size, count)
    rights = (size * random.random(count) ** 2).astype(np.int64)
    return np.column_stack(_distinct(size, lefts, rights))


def power_law(count: int) -> Edges:
    """Chung and Lu's graph of exponent 2.5 and mean degree 16, with a ring to connect it."""
    random, size = np.random.default_rng(_SEED), count // 8
    appeal, ring = np.arange(1, size + 1) ** (-2 / 3), np.arange(size)
    names = random.permutation(size)
    drawn = names[random.choice(size, (2, count - size), p=appeal / appeal.sum())]
    ends = np.sort(np.hstack([drawn, [ring, np.roll(ring, 1)]]), axis=0)
    tails, heads = _distinct(size, *ends[:, ends[0] != ends[1]])
    return Edges(size, tails, heads, random.integers(1, 101, len(tails)))


def mesh(count: int) -> Edges:
    width = round((count / 2) ** 0.5)
    tails, heads = _steps((width, width), [(0, 1), (1, 0)]).T
    return Edges(width**2, tails, heads, np.random.default_rng(_SEED).integers(1, 101, len(tails)))


def pit(blocks: int) -> tuple[Array, Array]:
    """The weights, and rows of (block, needed): the five above it. The ore lies in six lenses."""
    random, depth = np.random.default_rng(_SEED), round((blocks / 9) ** (1 / 3))
    shape = (depth, 3 * depth, 3 * depth)
    places = np.indices(shape).reshape(3, -1).T / shape
    grade = np.zeros(len(places))
    for centre in random.uniform(0.3, 0.7, (6, 3)):
        grade += np.exp(-(((places - centre) / [0.2, 0.08, 0.08]) ** 2).sum(axis=1))
    worth = 900 * grade * random.lognormal(0, 0.7, len(places)) - 100 - 50 * places[:, 0]
    above = [(-1, 0, 0), (-1, 1, 0), (-1, -1, 0), (-1, 0, 1), (-1, 0, -1)]
    return np.rint(worth).astype(np.int64), _steps(shape, above)


def depots(count: int) -> tuple[Edges, Array]:
    """Lanes from node 0 to the last, three from each depot to the next of 15 layers; and limits."""
    random, width = np.random.default_rng(_SEED), count // 44
    first, sink = np.arange(1, width + 1), 15 * width + 1
    inner = np.arange(1, sink - width).repeat(3)
    onward = ((inner - 1) // width + 1) * width + random.integers(1, width + 1, len(inner))
    tails = np.concatenate([np.zeros_like(first), inner, sink - first])
    heads = np.concatenate([first, onward, np.full_like(first, sink)])
    lanes = Edges(sink + 1, tails, heads, random.integers(1, 101, len(tails)))
    return lanes, random.integers(1, 101, sink - 1)


def _distinct(size: int, tails: Array, heads: Array) -> tuple[Array, Array]:
    return np.divmod(np.unique(tails * size + heads), size)


def _steps(shape: Sequence[int], offsets: Sequence[Sequence[int]]) -> Array:
    """Rows of (cell, cell + offset), for the cells of a box that stay in it."""
    places, rows = np.indices(shape).reshape(len(shape), -1).T, []
    for offset in offsets:
        moved = places + offset
        cells = np.flatnonzero(((moved >= 0) & (moved < shape)).all(axis=1))
        rows.append(np.column_stack([cells, np.ravel_multi_index(tuple(moved[cells].T), shape)]))
    return np.concatenate(rows)
