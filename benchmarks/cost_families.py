"""Large sparse networks with costs. Each function takes about how many arcs are wanted."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# The rows of tails, heads, capacities and costs; and the supplies.
Arrays: TypeAlias = tuple[NDArray[Any], NDArray[Any]]
Family: TypeAlias = Callable[[int], Arrays]


def _columns(*groups: tuple[Any, ...]) -> NDArray[Any]:
    """Each group has the four columns, in which a number stands for a constant one."""
    return np.hstack([np.reshape(np.broadcast_arrays(*group), (4, -1)) for group in groups])


def netgen(arcs: int) -> Arrays:
    """Like NETGEN's: √n suppliers, each with a roomy chain to four customers, and random arcs."""
    random, count = np.random.default_rng(1), arcs // 8
    ends = round(count**0.5)
    supplies = np.zeros(count, np.int64)
    groups: list[tuple[Any, ...]] = []
    inner = random.permutation(np.arange(ends, count - ends))
    for supplier, chain in enumerate(np.array_split(inner, ends)):
        customers, amounts = random.integers(count - ends, count, 4), random.integers(1, 500, 4)
        supplies[supplier] = amounts.sum()
        np.subtract.at(supplies, customers, amounts)
        tails, heads = np.r_[supplier, chain[:-1], random.choice(chain, 4)], np.r_[chain, customers]
        groups.append((tails, heads, amounts.sum(), random.integers(1, 10_001, len(tails))))
    tails = random.integers(0, count - ends, arcs - count)
    heads = random.integers(ends, count, arcs - count)
    tails, heads = np.divmod(np.unique((tails * count + heads)[tails != heads]), count)
    capacities, costs = (random.integers(1, most + 1, len(tails)) for most in (1000, 10_000))
    columns = _columns(*groups, (tails, heads, capacities, costs))
    return columns[:, np.argsort(columns[0], kind="stable")], supplies


def roads(arcs: int) -> Arrays:
    """Planar, of mean degree 2.8. The cost is the length, and few nodes give or take."""
    random, side = np.random.default_rng(1), round((arcs / 2.8) ** 0.5)
    grid = np.arange(side * side).reshape(side, side)
    points = np.stack(np.divmod(grid.ravel(), side), 1) + random.uniform(-0.45, 0.45, (side**2, 2))
    west, north = grid[:, :-1].ravel(), grid[:-1].ravel()
    north = north[(random.random(len(north)) < 0.36) | (north % side % 16 == 0)]
    one, other = np.r_[west, north], np.r_[west + 1, north + side]
    lengths = np.rint(1000 * np.linalg.norm(points[one] - points[other], axis=1)).astype(np.int64)
    lanes, ends = random.choice([40, 60, 80, 100], len(one)), side // 10
    supplies = np.zeros(side * side, np.int64)
    supplies[random.choice(side * side, 2 * ends, replace=False)] = np.repeat([20, -20], ends)
    return _columns((one, other, lanes, lengths), (other, one, lanes, lengths)), supplies


def line(arcs: int) -> Arrays:
    """A path with arcs both ways and a supply at each node: earth mover's distance on a line."""
    random, count = np.random.default_rng(1), arcs // 2
    left, piles = np.arange(count - 1), random.integers(0, 100, count)
    terms = piles.sum(), random.integers(1, 100, count - 1)
    columns = _columns((left, left + 1, *terms), (left + 1, left, *terms))
    return columns, piles - random.permutation(piles)


def lot_sizing(arcs: int) -> Arrays:
    """One product over many periods: make it, store it, or deliver it late."""
    random, count = np.random.default_rng(1), arcs // 3
    periods, demands = 1 + np.arange(count), random.integers(0, 100, count)
    make = (0, periods, random.integers(40, 120, count), random.integers(50, 150, count))
    store = (periods[:-1], periods[1:], demands.sum(), random.integers(1, 5, count - 1))
    late = (periods[1:], periods[:-1], demands.sum(), random.integers(10, 30, count - 1))
    return _columns(make, store, late), np.r_[demands.sum(), -demands]


def tracking(arcs: int) -> Arrays:
    """Tracking by detection (Zhang, Li and Nevatia): 50 detections a frame, of capacity 1."""
    random, each, frames = np.random.default_rng(1), 50, arcs // 400
    places = random.uniform(0, 100, (each, 2)) + random.normal(0, 1, (frames, each, 2)).cumsum(0)
    places = np.abs((places + 100) % 200 - 100)
    is_false = random.random((frames, each)) < 0.1
    places[is_false] = random.uniform(0, 100, (is_false.sum(), 2))
    enter = 1 + 2 * np.arange(frames * each).reshape(frames, each)
    sink = 2 * enter.size + 1
    scores = np.rint(random.normal(np.where(is_false, 100, -400), 200)).astype(np.int64)
    groups: list[tuple[Any, ...]] = [(0, enter, 1, 1500), (enter, enter + 1, 1, scores)]
    groups += [(enter + 1, sink, 1, 1500), (0, sink, enter.size, 0)]
    for gap, links in ((1, 3), (2, 2)):
        far = np.linalg.norm(places[:-gap, :, None] - places[gap:, None], axis=3)
        near = np.argsort(far, 2)[..., :links]
        costs = np.rint(60 * np.take_along_axis(far, near, 2) + 200 * (gap - 1)).astype(np.int64)
        groups.append((enter[:-gap, :, None] + 1, enter[gap:, :1, None] + 2 * near, 1, costs))
    return _columns(*groups), np.r_[enter.size, np.zeros(sink - 1, np.int64), -enter.size]


SPARSE = tracking, netgen, roads, lot_sizing
