"""The costs of a transport or an assignment, and the parts that their certificates share."""

from typing import Any

from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    expect,
    of_type,
    positions_of,
    require,
    set_of,
    with_keys,
)
from exactflow.proved.transport import bounds_every_route, is_hall_set, outweighs


class Tableau:
    """Rows and columns are counted together, so a name is given its side as a prefix."""

    def __init__(self, document: Any, rows: list[str], columns: list[str]) -> None:
        names = [f"row {x}" for x in rows] + [f"column {x}" for x in columns]
        self.lines = {name: line for line, name in enumerate(names)}
        self.sizes = len(rows), len(columns)
        self.amount = read_amounts(["1"] * len(names))
        self.optional = [False] * len(names)
        require(type(document.get("maximize", False)) is bool, "maximize is true or false")
        self.maximize = document.get("maximize") is True
        self.zero = read_amount("0")
        self.routes: dict[tuple[int, int], int] = {}
        self.costs: list[Any] = []
        for row, cells in of_type(dict, document["costs"]).items():
            for column, cost in of_type(dict, cells).items():
                ends = f"row {row}", f"column {column}"
                require(all(x in self.lines for x in ends), "{} or {} has no amount", *ends)
                if cost != "inf":
                    self.routes[self.lines[ends[0]], self.lines[ends[1]]] = len(self.costs)
                    self.costs.append(read_amount(cost))
        self.tails, self.heads = [x for x, _ in self.routes], [x for _, x in self.routes]

    def relax(self, of_rows: bool, of_columns: bool) -> None:
        self.optional = [of_rows] * self.sizes[0] + [of_columns] * self.sizes[1]

    def route_at(self, row: str, column: str) -> int:
        tail, head = positions_of([f"row {row}", f"column {column}"], self.lines)
        expect((tail, head) in self.routes, "no forbidden pair is used")
        return self.routes[tail, head]

    def priced(self, claim: Any, witness: str) -> list[Any]:
        """The first five arguments of a function that follows `bounds_every_route`."""
        with_keys(claim, f"status cost row_prices column_prices {witness}")
        expect(claim["status"] == "optimal", "its status is known")
        of_rows, of_columns = (
            read_amounts(claim["row_prices"]),
            read_amounts(claim["column_prices"]),
        )
        expect((len(of_rows), len(of_columns)) == self.sizes, "each row and column has a price")
        arguments: list[Any] = [
            self.tails,
            self.heads,
            self.costs,
            of_rows + of_columns,
            self.maximize,
        ]
        expect(bounds_every_route(*arguments), "the prices bound every pair")
        return arguments

    def judge_hall_set(self, claim: Any) -> Verdict:
        with_keys(claim, "status short rows columns")
        require(claim["short"] in ("rows", "columns"), "{} is no side", claim["short"])
        rows, columns = (
            set_of(
                [f"{side} {of_type(str, x)}" for x in of_type(list, claim[f"{side}s"])], self.lines
            )
            for side in ("row", "column")
        )
        inside, partner = (rows, columns) if claim["short"] == "rows" else (columns, rows)
        is_confined = is_hall_set(self.tails, self.heads, inside, partner)
        is_short = is_confined and outweighs(self.amount, self.optional, inside, partner, self.zero)
        return is_short, "the problem is infeasible"
