"""Random matrices of costs, and their drafts."""

from collections.abc import Callable, Sequence
from math import isqrt
from random import Random
from typing import Any

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, draft_of, plain_name, side_of
from exactflow.core.sampling.networks import size_limits
from exactflow.core.sampling.sampler import Scope, draw_random
from exactflow.model.nodes import LEFT
from exactflow.model.tableau import TableauProblem
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import INF, Number

_Cell = Callable[[int, int], Real]
MATRIX_FEATURES = ("negative_costs", "forbidden", "maximize")


def _unrelated(random: Random, sizes: Sequence[Real], _count: int) -> _Cell:
    return lambda _row, _column: random.choice(sizes)


def _nearly_tied(random: Random, sizes: Sequence[Real], count: int) -> _Cell:
    """A price for the row and one for the column, so that only the small remainders decide."""
    of_row, of_column = (random.choices(sizes, k=count) for _ in range(2))
    return lambda row, column: of_row[row] + of_column[column] + random.choice([0, min(sizes)])


def _products(random: Random, sizes: Sequence[Real], _count: int) -> _Cell:
    """All rows prefer the same columns, so each new row displaces all the others."""
    unit = random.choice(sizes)
    return lambda row, column: unit * ((row + 1) * (column + 1))


def _distances(random: Random, sizes: Sequence[Real], count: int) -> _Cell:
    """Between points on a line, where many plans tie."""
    here, there = (random.choices(sizes, k=count) for _ in range(2))
    return lambda row, column: max(here[row] - there[column], there[column] - here[row])


_FAMILIES = [_unrelated, _unrelated, _nearly_tied, _nearly_tied, _products, _distances]


def matrices(
    scope: Scope, *, square: bool = False, negative_costs: bool = False, forbidden: bool = False
) -> st.SearchStrategy[list[list[Number]]]:
    """`max_nodes` limits each side, and `max_arcs` the cells."""
    scope.require_sound()
    most_nodes, most_arcs = size_limits(scope.max_nodes, scope.max_arcs)
    sides = st.integers(1, max(min(most_nodes, isqrt(most_arcs)), 1))
    # Sums and multiples would leave the numbers of a user's strategy.
    families = _FAMILIES if isinstance(scope.numbers, str) else [_unrelated]
    ceilings = [] if scope.max_cost is None else [to_real(scope.max_cost)]

    @st.composite
    def matrix(draw: st.DrawFn) -> list[list[Number]]:
        height, random = draw(sides), draw_random(draw)
        width = height if square or random.random() < 1 / 2 else draw(sides)
        count = max(height, width)
        sizes = scope.sizes(draw, random, height * width, scope.max_cost)
        cell = random.choice(families)(random, sizes, count)
        share_negative = random.choice([0, 0.5, 1]) if negative_costs else 0
        share_forbidden = random.choice([0, 0.2, 0.6]) if forbidden else 0

        def cost(row: int, column: int) -> Number:
            size = min([cell(row, column), *ceilings])
            signed = -size if random.random() < share_negative else size
            return INF if random.random() < share_forbidden else signed

        return [[cost(row, column) for column in range(width)] for row in range(height)]

    return matrix()


def tableau_draft(problem: TableauProblem[Any]) -> Draft:
    return draft_of(problem)._replace(keywords={"maximize": problem.maximize})


def costs_of(draft: Draft) -> dict[object, dict[object, Number]]:
    costs = {arc[:2]: arc.cost for arc in draft.arcs if arc.is_arc}
    rows, columns = lines_of(draft)
    return {plain_name(u): {plain_name(v): costs.get((u, v), INF) for v in columns} for u in rows}


def tableau_traits(problem: TableauProblem[Any]) -> set[str]:
    has = {
        "forbidden": not problem.graph.is_dense,
        "no cell": not (problem.rows and problem.columns),
    }
    return {trait for trait in has if has[trait]}


def lines_of(draft: Draft) -> tuple[list[Any], list[Any]]:
    rows = [node for node in draft.nodes if side_of(node) == LEFT]
    return rows, [node for node in draft.nodes if side_of(node) != LEFT]
