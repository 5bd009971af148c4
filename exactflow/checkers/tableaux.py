"""What the checkers of transport and assignment share. The proved functions alone accept.

Each claim takes two of them. The first looks at every route, and is compiled for a large tableau.
The second looks only at the lines and the routes in use, and is always interpreted.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

from exactflow.checkers.adapter.arguments import as_amounts, as_costs, as_total, exact_types
from exactflow.checkers.adapter.deciding import may_compile
from exactflow.checkers.flows import UNEXPLAINED
from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Amounts, Certificate, LeftNode, RightNode
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT
from exactflow.model.scene import Scene
from exactflow.model.tableau import SIDES, Side, Tableau, describe_cell, tidy
from exactflow.model.verdict import Rejection
from exactflow.numbers.columns import WIDE_BITS, Column, aligned
from exactflow.numbers.kinds import Number
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import brief, show
from exactflow.proved import transport
from exactflow.support.wording import counted, show_node

Shipments = Sequence[tuple[int, Number]]  # Routes, each with its amount.


@dataclass(frozen=True, repr=False)
class Priced(Certificate):
    """An optimum. A cell's two prices add up to no more than its cost; for a maximum, no less."""

    status = "optimal"
    cost: Amount
    row_prices: Amounts
    column_prices: Amounts

    @property
    def objective(self) -> Number:
        return self.cost

    @property
    def prices(self) -> list[Number]:
        """By line."""
        return [*self.row_prices, *self.column_prices]

    def cells(self) -> Iterable[tuple[Hashable, Hashable, Number]]:
        """The row, the column and the amount of each that is used."""
        raise NotImplementedError


@dataclass(frozen=True, repr=False)
class HallSet(Certificate):
    """The lines of the `short` side need more than their only partners, on the other, have."""

    status = "infeasible"
    short: Side
    rows: Sequence[LeftNode]
    columns: Sequence[RightNode]

    def scene(self, graph: Graph, /) -> Scene:
        side, labels = (LEFT, self.rows) if self.short == "rows" else (RIGHT, self.columns)
        return Scene(graph, faulty_nodes=[(side, label) for label in labels])


def require_tableau(graph: Graph, *, is_assignment: bool) -> None:
    if not isinstance(graph, Tableau) or graph.is_assignment != is_assignment:
        wanted = "an assignment" if is_assignment else "a transport problem"
        raise InputError(f"the certificate is of {wanted}, and this is not one")


def line_named(tableau: Tableau, side: Side, label: Hashable) -> int:
    line = tableau.sides[LEFT if side == "rows" else RIGHT].get(label)
    if line is None:
        raise Rejection(f"there is no {side[:-1]} {show_node(label)}")
    return line


def shipments_of(tableau: Tableau, cells: Iterable[tuple[Hashable, Hashable, Number]]) -> Shipments:
    amounts: dict[int, Number] = {}
    for row, column, amount in cells:
        ends = line_named(tableau, "rows", row), line_named(tableau, "columns", column)
        if (route := tableau.route_at(*ends)) is None:
            raise Rejection(f"the pair {describe_cell(row, column)} is forbidden")
        if route in amounts:
            raise Rejection(f"the pair {describe_cell(row, column)} is given twice")
        amounts[route] = amount
    return list(amounts.items())


def prices_of(tableau: Tableau, claim: Priced) -> list[Number]:
    for side, prices in zip(SIDES, (claim.row_prices, claim.column_prices), strict=True):
        if len(prices) != (lines := len(tableau.lines_of(side))):
            raise Rejection(f"there are {len(prices):,} prices for {counted(lines, side[:-1])}")
    return claim.prices


def accepts_optimum(
    function: Callable[..., bool], tableau: Tableau, claim: Priced, **witness: Any
) -> bool:
    """Whether the prices bound every route, and then the function accepts the witness."""
    indexed, prices = tableau.indexed, prices_of(tableau, claim)
    numbers = {"cost": as_costs(indexed.costs), "price": as_costs(prices)}
    numbers |= {"total": as_total(claim.cost), "supply": as_amounts(indexed.supplies)}
    exact_types(indexed, numbers | {"plan": as_amounts(witness.get("shipped", ()))})
    routes: list[Any] = [indexed.tails, indexed.heads, indexed.costs, prices, tableau.maximize]
    rest = {"optional": tableau.optional, "total": claim.cost, "zero": indexed.zero}
    return _bounds_every_route(tableau, prices) and function(*routes, **rest, **witness) is True


def _bounds_every_route(tableau: Tableau, prices: Sequence[Number]) -> bool:
    indexed, function = tableau.indexed, transport.bounds_every_route
    ends: list[Any] = [indexed.tails, indexed.heads]
    numbers: list[Any] = [indexed.costs, prices]
    if isinstance(indexed.costs, Column) and (columns := aligned(*numbers)):
        # The only arithmetic is the sum of two prices, which then cannot wrap.
        if may_compile(indexed) and columns[1].bits < WIDE_BITS:
            from exactflow.checkers.adapter.compiled import compiled_form
            from exactflow.numbers.wide import items_of

            counts = items_of(columns[0].counts), items_of(columns[1].widened().counts)
            arrays = (Indices.of(x).array for x in ends)
            return compiled_form(function)(*arrays, *counts, tableau.maximize) is True
        ends, numbers = list(map(list, ends)), [list(x.whole_counts()) for x in columns]
    return function(ends[0], ends[1], numbers[0], numbers[1], tableau.maximize) is True


def hall_lines(tableau: Tableau, claim: HallSet) -> tuple[list[int], list[int]]:
    """The lines that are short, and their partners."""
    if claim.short not in SIDES:
        raise Rejection("the side that is short is neither the rows nor the columns")
    rows = [line_named(tableau, "rows", label) for label in claim.rows]
    columns = [line_named(tableau, "columns", label) for label in claim.columns]
    if len({*rows, *columns}) < len(rows) + len(columns):
        raise Rejection("a row or a column is named twice")
    return (rows, columns) if claim.short == "rows" else (columns, rows)


def require_hall_set(tableau: Tableau, claim: HallSet) -> tuple[list[int], list[int]]:
    """`hall_lines`, once the proved functions have found that they leave no plan."""
    indexed, (short, partners) = tableau.indexed, hall_lines(tableau, claim)
    exact_types(indexed, {"supply": indexed.supplies})
    inside, partner = (
        [x in own for x in range(indexed.node_count)] for own in map(set, (short, partners))
    )
    amounts: Any = tableau.amounts, tableau.optional
    if _is_hall_set(tableau, inside, partner) and (
        transport.outweighs(amounts[0], amounts[1], inside, partner, tableau.no_amount) is True
    ):
        return short, partners
    for line in (x for x in short if tableau.optional[x]):
        raise Rejection(f"{tableau.describe_line(line)} may fall short, so it proves nothing")
    for route, (tail, head) in enumerate(zip(indexed.tails, indexed.heads, strict=True)):
        if (inside[tail] and not partner[head]) or (inside[head] and not partner[tail]):
            raise Rejection(f"the pair {tableau.describe_arc(route)} leads out of the Hall set")
    needed, had = (brief(tableau.total_of(lines)) for lines in (short, partners))
    raise Rejection(
        f"the {claim.short} of the Hall set need {needed}, and their partners have {had}"
    )


def _is_hall_set(tableau: Tableau, inside: list[bool], partner: list[bool]) -> bool:
    indexed = tableau.indexed
    if not may_compile(indexed):
        return transport.is_hall_set(list(indexed.tails), list(indexed.heads), inside, partner)
    import numpy as np

    from exactflow.checkers.adapter.compiled import compiled_form

    ends = (Indices.of(x).array for x in (indexed.tails, indexed.heads))
    return compiled_form(transport.is_hall_set)(*ends, np.array(inside), np.array(partner)) is True


# Puts into words why the proved functions refused an optimum. None of this has a way to accept.


def loads_of(tableau: Tableau, shipments: Shipments) -> list[Number]:
    """What each line moves."""
    loads = [tableau.no_amount] * tableau.indexed.node_count
    for route, amount in shipments:
        for line in (tableau.indexed.tails[route], tableau.indexed.heads[route]):
            loads[line] = loads[line] + amount
    return loads


def cost_of(tableau: Tableau, shipments: Shipments) -> Number:
    cost, costs = tableau.indexed.zero, tableau.indexed.costs
    for route, amount in shipments:
        cost = cost + (
            costs[route] if type(amount) is int and amount == 1 else costs[route] * amount
        )
    return tidy(cost)


def describe_load(tableau: Tableau, line: int, load: Number) -> str:
    name = tableau.describe_line(line)
    if tableau.is_assignment:
        return f"{name} is in {counted(load, 'pair')}" if load else f"{name} is in no pair"
    verb, noun = ("sends", "supply") if line in tableau.rows else ("gets", "demand")
    return f"{name} {verb} {show(load)}, but its {noun} is {show(tableau.amounts[line])}"


def require_plan(tableau: Tableau, shipments: Shipments) -> None:
    for route, amount in shipments:
        if amount < tableau.no_amount:
            raise Rejection(f"{tableau.describe_arc(route)} carries {brief(amount)}, below 0")
    for line, load in enumerate(loads_of(tableau, shipments)):
        amount = tableau.amounts[line]
        if load != amount and not (tableau.optional[line] and load < amount):
            raise Rejection(describe_load(tableau, line, load))


def prices_at(tableau: Tableau, prices: Sequence[Number], route: int) -> Number:
    return prices[tableau.indexed.tails[route]] + prices[tableau.indexed.heads[route]]


def most_gainful(tableau: Tableau, prices: Sequence[Number]) -> int | None:
    """The route that is better than its two prices by the most, if any is."""
    indexed, costs = tableau.indexed, tableau.indexed.costs
    best, least, numbers = None, indexed.zero, iter(costs)
    if isinstance(costs, Column) and (columns := aligned(costs, prices)):
        numbers, prices = columns[0].whole_counts(), list(columns[1].whole_counts())
    cells = zip(indexed.tails, indexed.heads, numbers, strict=True)
    for route, (tail, head, cost) in enumerate(cells):
        both = prices[tail] + prices[head]
        if (reduced := both - cost if tableau.maximize else cost - both) < least:
            best, least = route, reduced
    return best


def explain_optimum(tableau: Tableau, claim: Priced, shipments: Shipments) -> NoReturn:
    indexed, prices, maximize = tableau.indexed, claim.prices, tableau.maximize
    require_plan(tableau, shipments)
    if (cost := cost_of(tableau, shipments)) != claim.cost:
        raise Rejection(f"it comes to {show(cost)}, not {show(claim.cost)} as claimed")
    for line, load in enumerate(loads_of(tableau, shipments)):
        price, name = prices[line], tableau.describe_line(line)
        if load != tableau.amounts[line] and price != indexed.zero:
            raise Rejection(f"{name} is not used up, so its price must be 0, not {brief(price)}")
        if tableau.optional[line] and transport.is_better(indexed.zero, price, maximize):
            raise Rejection(f"{name} may fall short, so its price cannot be {brief(price)}")
    suspects = [(route, "used") for route, amount in shipments if amount != tableau.no_amount]
    if (route := most_gainful(tableau, prices)) is not None:
        suspects.append((route, "unused"))
    for route, state in suspects:
        cost, both = indexed.costs[route], prices_at(tableau, prices, route)
        if cost != both:
            raise Rejection(
                f"{tableau.describe_arc(route)} is {state} and costs {brief(cost)}, "
                f"but its two prices add up to {brief(both)}"
            )
    raise Rejection(UNEXPLAINED)


def no_better(tableau: Tableau) -> str:
    return f"prices show that none {'comes to more' if tableau.maximize else 'is cheaper'}"
