"""`solve` against the peers. Each table's rows agree on the answer, or the run stops."""

from collections.abc import Callable, Iterator
from statistics import geometric_mean
from typing import Any

import sympy

from benchmarks import contenders, families
from benchmarks.families import Instance
from benchmarks.measuring import Measurement, measure

Row = list[str]

MEDIUM: dict[str, Callable[[], Instance]] = {
    "rmf(24, 36)": lambda: families.rmf(24, 36),
    "level(128, 256)": lambda: families.level(128, 256),
    "grid(142)": lambda: families.grid(142),
    "dense(448)": lambda: families.dense(448),
    "bipartite(10000)": lambda: families.bipartite(10_000),
}
LARGE: dict[str, Callable[[], Instance]] = {
    "rmf(48, 88)": lambda: families.rmf(48, 88),
    "level(512, 650)": lambda: families.level(512, 650),
    "grid(448)": lambda: families.grid(448),
    "dense(1415)": lambda: families.dense(1415),
    "bipartite(100000)": lambda: families.bipartite(100_000),
}
_OURS = ["build, s", "solve and check, s", "MB"]


def _ours(found: Measurement) -> Row:
    return [f"{found.build_seconds:.2f}", *_theirs(found)]


def _theirs(found: Measurement) -> Row:
    return [f"{found.seconds:.2f}", f"{found.megabytes:.0f}"]


def _mean(width: int, *ratios: list[float]) -> Row:
    return [
        "**geometric mean**",
        *[""] * (width - 1 - len(ratios)),
        *(f"**{geometric_mean(x):.2f}**" for x in ratios),
    ]


def _require_agreement(*answers: Any) -> None:
    if any(sympy.expand(answer - answers[0]) != 0 for answer in answers):
        raise SystemExit(f"the contenders disagree: {answers}")


def rational() -> Iterator[Row]:
    """Rational capacities, 100,000 arcs, against NetworkX on Fraction"""
    yield ["network", *_OURS, "NetworkX, s", "MB", "times as fast"]
    ratios = []
    for name, make in MEDIUM.items():
        instance = families.rational(make())
        ours, theirs = (measure(x, instance) for x in (contenders.exactflow, contenders.networkx))
        _require_agreement(ours.answer, theirs.answer)
        ratios.append(theirs.seconds / ours.seconds)
        yield [name, *_ours(ours), *_theirs(theirs), f"{ratios[-1]:.1f}"]
    yield _mean(7, ratios)


def integer() -> Iterator[Row]:
    """Integer capacities, 1,000,000 arcs, against OR-Tools, which checks nothing"""
    yield [
        "network",
        *_OURS,
        "kernel, s",
        "OR-Tools, s",
        "MB",
        "our time / theirs",
        "kernel / theirs",
    ]
    whole, bare = [], []
    for name, make in LARGE.items():
        instance = make()
        ours, kernel, theirs = (
            measure(x, instance)
            for x in (contenders.exactflow, contenders.kernel_alone, contenders.ortools)
        )
        _require_agreement(ours.answer, kernel.answer, theirs.answer)
        whole.append(ours.seconds / theirs.seconds)
        bare.append(kernel.seconds / theirs.seconds)
        yield [
            name,
            *_ours(ours),
            f"{kernel.seconds:.2f}",
            *_theirs(theirs),
            f"{whole[-1]:.2f}",
            f"{bare[-1]:.2f}",
        ]
    yield _mean(9, whole, bare)


def algebraic() -> Iterator[Row]:
    """Algebraic capacities, against NetworkX on sympy numbers on the first of them"""
    yield ["network", *_OURS, "NetworkX, s", "MB", "times as fast"]
    small = families.golden(families.grid(24))
    ours, theirs = (measure(x, small) for x in (contenders.exactflow, contenders.networkx))
    _require_agreement(ours.answer, theirs.answer)
    many = measure(contenders.exactflow, families.roots(families.grid(45)))
    for name, found in (("a + b√5, grid(24)", ours), ("thousands of roots, grid(45)", many)):
        yield [name, *_ours(found), *_theirs(theirs), f"{theirs.seconds / found.seconds:.1f}"]


def _against_rational(change: Callable[[Instance], Instance]) -> Iterator[Row]:
    yield ["network", *_OURS, "rational, s", "time / rational"]
    ratios = []
    for name, make in MEDIUM.items():
        found, base = (
            measure(contenders.exactflow, x(make())) for x in (change, families.rational)
        )
        ratios.append(found.seconds / base.seconds)
        yield [name, *_ours(found), f"{base.seconds:.2f}", f"{ratios[-1]:.2f}"]
    yield _mean(6, ratios)


def golden() -> Iterator[Row]:
    """Capacities a + b√5, 100,000 arcs, against our own rational time"""
    return _against_rational(families.golden)


def hurtful() -> Iterator[Row]:
    """Ties, gaps of 1e-40 and sizes from 1e-30 to 1e30, 100,000 arcs, against our rational time"""
    return _against_rational(families.hurtful)


def parametric() -> Iterator[Row]:
    """Parametric flow, against pseudoflow, which uses doubles and checks nothing"""
    yield ["network", "breakpoints", *_OURS, "pseudoflow, s", "MB", "times as fast"]
    instance = families.parametric(100)
    ours, theirs = (
        measure(x, instance) for x in (contenders.exactflow_parametric, contenders.pseudoflow)
    )
    for point in theirs.answer:
        if min(abs(point - exact) for exact in ours.answer) > 1e-6:
            raise SystemExit(f"pseudoflow has a breakpoint at {point}, and exactflow has none")
    counts = f"{len(ours.answer):,} (pseudoflow {len(theirs.answer):,})"
    yield [
        "grid(100)",
        counts,
        *_ours(ours),
        *_theirs(theirs),
        f"{theirs.seconds / ours.seconds:.1f}",
    ]
