"""The graph of a transport or an assignment: rows, columns, and a cost for each route between them.

A route is a cell that is not forbidden, and is an arc from its row to its column. The routes are in
the order of the cells, row by row. Rows and columns together are lines, and are the graph's nodes.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, Literal, SupportsIndex, TypeAlias, get_args

from exactflow.errors import InputError
from exactflow.model.containers import as_flag, require_choice
from exactflow.model.graph import Graph
from exactflow.model.network import Exact, Name, Problem, Solved_co
from exactflow.model.nodes import LEFT, AnyNode, LeftT, RightT
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Number, plain
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import counted, show_node

AtMost: TypeAlias = Literal["supplies", "demands"]
Side: TypeAlias = Literal["rows", "columns"]
SIDES: tuple[Side, Side] = ("rows", "columns")


@dataclass(frozen=True, eq=False, repr=False)
class Tableau(Graph):
    is_assignment: bool = False  # Then every amount is one, and the graph holds none.
    maximize: bool = False
    at_most: AtMost | None = None  # The side whose lines may fall short of their amounts.

    @classmethod
    def of(cls, graph: Graph, **options: Any) -> Tableau:
        return cls(**{x.name: getattr(graph, x.name) for x in fields(Graph)}, **options)

    @property
    def row_count(self) -> int:
        return len(self.sides[LEFT])

    @property
    def rows(self) -> range:
        return range(self.row_count)

    @property
    def columns(self) -> range:
        return range(self.row_count, self.indexed.node_count)

    def lines_of(self, side: Side) -> range:
        return self.rows if side == "rows" else self.columns

    def labels_of(self, lines: Sequence[int]) -> list[AnyNode]:
        return [self.plain_names[line] for line in lines]

    @cached_property
    def amounts(self) -> Sequence[Number]:
        """By line: a row's supply, or a column's demand."""
        if self.is_assignment:
            return (1,) * self.indexed.node_count
        supplies, zero = tuple(self.indexed.supplies), self.indexed.zero
        return supplies[: self.row_count] + tuple(zero - x for x in supplies[self.row_count :])

    @property
    def no_amount(self) -> Number:
        return 0 if self.is_assignment else self.indexed.zero

    def total_of(self, lines: Sequence[int]) -> Number:
        return total([self.amounts[line] for line in lines], self.no_amount)

    @cached_property
    def optional(self) -> Sequence[bool]:
        """By line: whether it may fall short of its amount."""
        of_rows, of_columns = (self.at_most == "supplies",), (self.at_most == "demands",)
        return of_rows * len(self.rows) + of_columns * len(self.columns)

    @property
    def is_dense(self) -> bool:
        return self.indexed.arc_count == len(self.rows) * len(self.columns)

    def route_at(self, row: int, column: int) -> int | None:
        """None if the cell is forbidden."""
        tails, heads = self.indexed.tails, self.indexed.heads
        if self.is_dense:
            route = row * len(self.columns) + column - self.row_count
        else:
            route = bisect_left(heads, column, bisect_left(tails, row), bisect_left(tails, row + 1))
        return (
            route if route < len(tails) and (tails[route], heads[route]) == (row, column) else None
        )

    def labels_at(self, route: int) -> tuple[AnyNode, AnyNode]:
        names, indexed = self.plain_names, self.indexed
        return names[indexed.tails[route]], names[indexed.heads[route]]

    def describe_line(self, line: int) -> str:
        return f"{'row' if line < self.row_count else 'column'} {show_node(self.plain_names[line])}"

    def describe_arc(self, arc: int) -> str:
        return describe_cell(*self.labels_at(arc))

    def describe_size(self) -> str:
        forbidden = len(self.rows) * len(self.columns) - self.indexed.arc_count
        sizes = [counted(len(self.rows), "row"), counted(len(self.columns), "column")]
        return ", ".join(sizes + [counted(forbidden, "forbidden pair")] * bool(forbidden))

    def asking(
        self, *, maximize: object = False, at_most: Any = None, normalize: object = False
    ) -> Tableau:
        """With these options, as well as any that it has."""
        if at_most is not None:
            require_choice("at_most", at_most, get_args(AtMost))
        if at_most and self.at_most not in (None, at_most):
            raise InputError(f"the {self.at_most} are upper limits already; only one side can be")
        asked = replace(
            self,
            maximize=as_flag(maximize, "maximize") or self.maximize,
            at_most=at_most or self.at_most,
        )
        return asked._normalized() if as_flag(normalize, "normalize") else asked

    def _normalized(self) -> Tableau:
        supplies: list[Number] = []
        for name, lines in (("supplies", self.rows), ("demands", self.columns)):
            whole = self.total_of(lines)
            if type(whole) not in REAL_TYPES:
                raise InputError(f"normalize divides, and a {type(whole).__name__} need not")
            if whole == 0:
                raise InputError(f"the {name} add up to 0, so they cannot be scaled to 1")
            factor = Fraction(1) / whole
            shares = (self.indexed.supplies[line] * factor for line in lines)
            supplies += map(tidy, shares)
        return replace(self, indexed=replace(self.indexed, supplies=tuple(supplies)))


def tidy(number: Number) -> Number:
    """A sum of fractions may be whole, and is then shown as an int is."""
    return plain(number) if type(number) is Fraction else number


def describe_cell(row: Hashable, column: Hashable) -> str:
    return f"{show_node(row)} -> {show_node(column)}"


class TableauProblem(Problem[Solved_co], Generic[Solved_co, LeftT, RightT]):
    graph: Tableau

    @property
    def rows(self) -> tuple[LeftT, ...]:
        return tuple(self.graph.labels_of(self.graph.rows))

    @cached_property
    def costs(self) -> Mapping[tuple[LeftT, RightT], Number]:
        """By (row, column), for each pair that is not forbidden."""
        costs = self.graph.all_public(self.graph.indexed.costs)
        return FrozenDict((self.graph.labels_at(route), x) for route, x in enumerate(costs))

    @property
    def columns(self) -> tuple[RightT, ...]:
        return tuple(self.graph.labels_of(self.graph.columns))

    @property
    def maximize(self) -> bool:
        return self.graph.maximize

    def arguments(self) -> dict[str, object]:
        """The first row names every column, to keep their order and those that have no route."""
        graph = self.graph
        costs: dict[Name, dict[Name, Exact]] = {Name(row): {} for row in self.rows}
        for row in self.rows[:1]:
            costs[Name(row)] = dict.fromkeys(map(Name, self.columns), Exact(INF))
        for route, cost in enumerate(graph.indexed.costs):
            row, column = graph.labels_at(route)
            costs[Name(row)][Name(column)] = Exact(cost)
        return {"costs": costs} | ({"maximize": True} if self.maximize else {})

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        """The versioned state holds a plain graph, so the options follow it."""
        own = fields(Tableau)[len(fields(Graph)) :]
        return *super().__reduce_ex__(protocol), {x.name: getattr(self.graph, x.name) for x in own}

    def __setstate__(self, options: dict[str, Any]) -> None:
        self._initialize(graph=Tableau.of(self.graph, **options))
