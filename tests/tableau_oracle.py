"""Small tableaux, and their optima by trying every whole plan. It shares no code with exactflow."""

from itertools import product
from typing import NamedTuple

import exactflow as xf


class Sample(NamedTuple):
    costs: list  # None forbids a pair.
    supplies: list
    demands: list
    at_most: str | None
    maximize: bool
    is_assignment: bool

    def problem(self):
        if self.is_assignment:
            return xf.AssignmentProblem(self.costs, self.maximize)
        options = {"at_most": self.at_most, "maximize": self.maximize}
        return xf.TransportProblem(self.supplies, self.demands, self.costs, **options)

    def cost_of(self, cells):
        """None unless the (row, column, amount)s are a plan."""
        sent, got, cost = [0] * len(self.supplies), [0] * len(self.demands), 0
        for row, column, amount in cells:
            is_there = row in range(len(sent)) and column in range(len(got))
            if not is_there or amount < 0 or self.costs[row][column] is None:
                return None
            sent[row] += amount
            got[column] += amount
            cost += self.costs[row][column] * amount
        for name, loads in (("supplies", sent), ("demands", got)):
            for load, amount in zip(loads, getattr(self, name), strict=True):
                if load > amount or (load < amount and self.at_most != name):
                    return None
        return cost

    def optimum(self):
        """Whole amounts have a whole optimum. None if there is no plan."""
        choices = []
        for row, supply in enumerate(self.supplies):
            ways = product(*(range(min(supply, x) + 1) for x in self.demands))
            fitting = (way for way in ways if sum(way) <= supply)
            choices.append([[(row, *x) for x in enumerate(way) if x[1]] for way in fitting])
        costs = (self.cost_of([x for row in plan for x in row]) for plan in product(*choices))
        return (max if self.maximize else min)((x for x in costs if x is not None), default=None)


def random_sample(chance, numbers, *, is_assignment):
    height, width = chance.randint(1, 3), chance.randint(1, 3)
    costs = [
        [None if chance.random() < 0.25 else chance.choice(numbers) for _ in range(width)]
        for _ in range(height)
    ]
    maximize = chance.random() < 0.3
    if is_assignment:
        at_most = None if height == width else "supplies" if height > width else "demands"
        return Sample(costs, [1] * height, [1] * width, at_most, maximize, True)
    supplies, demands = [chance.randint(0, 2) for _ in range(height)], [0] * width
    for _ in range(sum(supplies) + chance.choice([-1, 0, 0, 0, 1])):
        demands[chance.randrange(width)] += 1
    at_most = chance.choice([None, "supplies", "demands"])
    return Sample(costs, supplies, demands, at_most, maximize, False)
