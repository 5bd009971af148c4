"""A plan as a tableau: its amounts in the cells, and its prices in the margins."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from exactflow.checkers.tableaux import HallSet, Priced, loads_of, shipments_of
from exactflow.core.presenting import Columns, View, columns_of
from exactflow.model.scene import Scene
from exactflow.model.tableau import Tableau, tidy
from exactflow.numbers.kinds import Number
from exactflow.report.pictures import ByArc, Look, Picture
from exactflow.report.text import MOST_ROWS, shown_for, spelt_for, table
from exactflow.support.wording import counted, listing, show_node, show_nodes

if TYPE_CHECKING:
    from exactflow.problems.transport.solving import TableauResult
    from exactflow.report.pages import Page

_MOST_COLUMNS, _WIDEST_LINE, _MOST_ON_A_PAGE = 12, 120, 40


class Cell(NamedTuple):
    kind: str  # "used", "unused", "forbidden", "label" or "margin".
    value: Any = ""


def grid(tableau: Tableau, claim: Priced, spell: Callable[[Number], Any]) -> list[list[Cell]]:
    """An unused cell holds its reduced cost. A margin that would say nothing is left out."""
    shipments, prices = shipments_of(tableau, claim.cells()), claim.prices
    amounts, loads = dict(shipments), loads_of(tableau, shipments)

    def cell(row: int, column: int) -> Cell:
        if (route := tableau.route_at(row, column)) is None:
            return Cell("forbidden")
        cost, both = tableau.indexed.costs[route], prices[row] + prices[column]
        if route in amounts:
            return Cell("used", spell(cost if tableau.is_assignment else amounts[route]))
        return Cell("unused", spell(both - cost if tableau.maximize else cost - both))

    def margins(lines: range, amount: str, rest: str) -> dict[str, list[Number]]:
        found = {} if tableau.is_assignment else {amount: [tableau.amounts[x] for x in lines]}
        if found and any(tableau.optional[x] for x in lines):
            found[rest] = [tableau.amounts[x] - loads[x] for x in lines]
        return found | {"price": [prices[x] for x in lines]}

    right, below = (
        margins(tableau.rows, "supply", "unused"),
        margins(tableau.columns, "demand", "unmet"),
    )
    names = [Cell("label", show_node(label)) for label in tableau.plain_names]
    lines = [[Cell("label"), *names[tableau.row_count :], *(Cell("label", x) for x in right)]]
    for row in tableau.rows:
        margin = (Cell("margin", spell(numbers[row])) for numbers in right.values())
        lines.append([names[row], *(cell(row, column) for column in tableau.columns), *margin])
    for name, numbers in below.items():
        margin = (Cell("margin", spell(number)) for number in numbers)
        lines.append([Cell("label", name), *margin, *[Cell("margin")] * len(right)])
    return lines


def _key(tableau: Tableau) -> str:
    used = (
        "a chosen pair shows its cost" if tableau.is_assignment else "a used cell shows its amount"
    )
    move = "rise" if tableau.maximize else "fall"
    forbidden = "; x is forbidden" * (not tableau.is_dense)
    return f"{used}; (d) is unused, and its cost must {move} by more than d to gain{forbidden}"


def explain(result: TableauResult) -> Iterator[str]:
    tableau, claim = result.graph, result.certificate
    if isinstance(claim, HallSet):  # The verdict names the lines.
        wanted = "assignment fills the shorter side" if tableau.is_assignment else "plan fits"
        yield f"infeasible: no {wanted}{' the supplies and demands' * (not tableau.is_assignment)}"
        return
    headline = "maximum total" if tableau.maximize else "minimum cost"
    yield f"{headline}: {shown_for(tableau, claim.cost)}"
    yield from _as_tableau(tableau, claim) or _as_list(tableau, claim)
    yield from _left_over(tableau, claim)


def _as_tableau(tableau: Tableau, claim: Priced) -> list[str]:
    """Nothing, if it would not fit in a terminal."""
    if not (0 < len(tableau.rows) <= MOST_ROWS and 0 < len(tableau.columns) <= _MOST_COLUMNS):
        return []
    forms = {"unused": "({})", "forbidden": "x "}
    cells = grid(tableau, claim, lambda number: spelt_for(tableau, number))
    texts = [[forms.get(x.kind, "{} ").format(x.value) for x in row] for row in cells]
    first, *widths = (max(map(len, column)) for column in zip(*texts, strict=True))
    lines = [
        "  ".join(["", name.ljust(first), *map(str.rjust, row, widths)]).rstrip()
        for name, *row in texts
    ]
    return [*lines, _key(tableau)] if max(map(len, lines)) <= _WIDEST_LINE else []


def _as_list(tableau: Tableau, claim: Priced) -> Iterator[str]:
    shipments = shipments_of(tableau, claim.cells())

    def row(route: int, amount: Number) -> list[str]:
        carried = [] if tableau.is_assignment else [spelt_for(tableau, amount)]
        cost = spelt_for(tableau, tableau.indexed.costs[route])
        return [tableau.describe_arc(route), *carried, f"at {cost}"]

    yield from table((row(*x) for x in shipments), len(shipments), "pair")
    if len(shipments) > MOST_ROWS:
        yield "--flows FILE writes all of them"
    for side, lines in (("row", tableau.rows), ("column", tableau.columns)):
        yield f"{side} prices: {_by_line(tableau, lines, claim.prices)}"


def _by_line(tableau: Tableau, lines: Sequence[int], numbers: Sequence[Number]) -> str:
    names = tableau.plain_names
    items = (f"{show_node(names[x])}: {spelt_for(tableau, numbers[x])}" for x in lines)
    return f"{{{listing(items, len(lines))}}}"


def _left_over(tableau: Tableau, claim: Priced) -> Iterator[str]:
    loads = loads_of(tableau, shipments_of(tableau, claim.cells()))
    rests = [amount - load for amount, load in zip(tableau.amounts, loads, strict=True)]
    lines = [line for line, rest in enumerate(rests) if rest != tableau.no_amount]
    if lines and tableau.is_assignment:
        noun = "row" if tableau.at_most == "supplies" else "column"
        yield f"{counted(len(lines), noun)} left out: {show_nodes(tableau.labels_of(lines))}"
    elif lines:
        what = "unused supply" if tableau.at_most == "supplies" else "unmet demand"
        whole = sum((rests[line] for line in lines), tableau.no_amount)
        yield f"{what}: {spelt_for(tableau, whole)}, at {_by_line(tableau, lines, rests)}"


def columns(graph: Any, claim: Priced) -> Columns:
    shipments = shipments_of(graph, claim.cells())
    labels = [graph.labels_at(route) for route, _ in shipments]
    return columns_of(
        {"row": [x[0] for x in labels], "column": [x[1] for x in labels]},
        {
            "flow": [amount for _, amount in shipments],
            "cost": [graph.indexed.costs[route] for route, _ in shipments],
        },
    )


class RoutesPicture(Picture):
    """The routes with their costs. Those of a plan, or of a Hall set, stand out."""

    key = "Lines are the pairs that are allowed, with their costs."

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        graph, claim = self.graph, self.claim
        self._faulty = self.positions(scene.faulty_nodes)
        has_plan = isinstance(graph, Tableau) and isinstance(claim, Priced)
        self._used = dict(shipments_of(graph, claim.cells())) if has_plan else {}  # type: ignore[arg-type,union-attr]
        self.graph = replace(graph, names=graph.plain_names)  # A node's place shows its side.
        self.legend = {"cut": "used", "idle": "unused", "fault": "Hall set"}

    def describe(self) -> str:
        return f"Tableau of {self.graph.describe_size()}"

    def arc_look(self, arc: int, /) -> Look:
        mark = "cut" if arc in self._used else "idle" if self._used else ""
        return Look([self.spell(self.graph.indexed.costs[arc])], mark)

    def node_look(self, node: int, /) -> Look:
        return Look(mark="fault" * (node in self._faulty))

    def columns(self) -> ByArc:
        return {"cost": self.graph.indexed.costs.__getitem__}

    def focus(self) -> tuple[str, Sequence[int]]:
        return (
            ("in use", list(self._used))
            if self._used
            else ("", range(self.graph.indexed.arc_count))
        )


def with_tableau(result: TableauResult, page: Page) -> Page:
    """It takes the place of the picture, which is better only where there is no plan to show."""
    from exactflow.report.pages import mathml
    from exactflow.report.tableau import cell_html

    tableau, claim = result.graph, result.certificate
    if isinstance(claim, HallSet):
        return page
    details = [*page.details, *_left_over(tableau, claim)]
    if max(len(tableau.rows), len(tableau.columns)) > _MOST_ON_A_PAGE:
        return replace(page, details=details)
    cells = grid(tableau, claim, lambda number: mathml(tidy(number), tableau))
    headings, *rows = ([cell_html(*cell) for cell in row] for row in cells)
    details.append(f"In the tableau, {_key(tableau)}.")
    return replace(
        page, picture=None, frames=(), details=details, columns=headings, rows=rows, rows_left_out=0
    )


VIEW = View("Best plan", explain, columns, RoutesPicture, with_tableau)
