"""Certificates of assignment and of transport."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import exactflow as xf
from exactflow.core.table import kind_of
from tests.forgeries.running import Case, Kind
from tests.tableau_oracle import random_sample

NUMBERS = {"integer": range(-3, 8), "rational": [Fraction(x, 6) for x in range(-5, 12)]}


def changed(chance, part, errors):
    if not isinstance(part, tuple):
        return part + chance.choice(errors)
    items, at = list(part), chance.randrange(len(part) or 1)
    if not items or chance.random() < 0.2:
        return items[:at] + items[at + 1 :] if chance.random() < 0.5 else items + items[at : at + 1]
    if isinstance(items[at], tuple):
        cell, field = list(items[at]), chance.randrange(len(items[at]))
        cell[field] += chance.choice(errors if field == 2 else [-1, 1])
        items[at] = tuple(cell)
    else:
        items[at] += chance.choice(errors)
    return items


def forged(chance, claim):
    if claim.status == "infeasible":
        lines = ([x for x in range(3) if chance.random() < 0.5] for _ in range(2))
        return type(claim)(chance.choice(["rows", "columns"]), *lines)
    name = chance.choice(list(vars(claim)))
    return replace(claim, **{name: changed(chance, getattr(claim, name), [-1, 1, Fraction(1, 6)])})


def case(numbers, chance, *, is_assignment):
    """The best forgeries are sound for a tableau that differs in one cell, or in its options."""
    sample = random_sample(chance, NUMBERS[numbers], is_assignment=is_assignment)
    problem, optimum = sample.problem(), sample.optimum()
    others = [sample._replace(maximize=not sample.maximize), sample._replace(at_most="supplies")]
    for cost in (None, -9, 9):
        costs = [list(row) for row in sample.costs]
        chance.choice(costs)[chance.randrange(len(costs[0]))] = cost
        others.append(sample._replace(costs=costs))
    sound, *borrowed = (xf.solve(x.problem()).certificate for x in [sample, *others])
    unused = list(borrowed)

    def is_true(claim):
        if claim.status == "infeasible":
            return optimum is None
        return optimum is not None and sample.cost_of(claim.cells()) == claim.cost == optimum

    return Case(
        sample,
        [sound],
        lambda: unused.pop() if unused else forged(chance, chance.choice([sound, *borrowed])),
        lambda claim: bool(kind_of(problem).checker.verify(problem.graph, claim)),
        is_true,
    )


KINDS = [
    Kind(f"{name}, {numbers}", 2, partial(case, numbers, is_assignment=name == "assignment"))
    for name in ("assignment", "transport")
    for numbers in NUMBERS
]
