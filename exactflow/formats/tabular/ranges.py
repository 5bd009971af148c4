"""Rectangles of cells, named as a spreadsheet names them: D6:G8."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from exactflow.errors import InputError
from exactflow.formats.tabular.cells import Grid
from exactflow.support.wording import quote

_CELL = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"
_RANGE = re.compile(rf"=?(?:'?(.+?)'?!)?{_CELL}(?::{_CELL})?")


def column_name(column: int) -> str:
    """
    >>> column_name(0), column_name(26)
    ('A', 'AA')
    """
    before, last = divmod(column, 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + last)


def _column_number(name: str) -> int:
    return sum(26**at * (ord(x) - ord("A") + 1) for at, x in enumerate(reversed(name.upper()))) - 1


class Block(NamedTuple):
    lines: range  # From 1, as in the sheet.
    columns: range  # From 0.

    def __str__(self) -> str:
        corners = (f"{column_name(self.columns[at])}{self.lines[at]}" for at in (0, -1))
        return ":".join(dict.fromkeys(corners))

    def places(self) -> Iterator[tuple[int, int]]:
        return ((line, column) for line in self.lines for column in self.columns)

    def holds(self, line: int, column: int) -> bool:
        return line in self.lines and column in self.columns


def parse_range(text: str) -> tuple[str | None, Block]:
    """The sheet, if the text names one, and the cells.

    >>> parse_range("'Plan B'!$D$6:$G$8")
    ('Plan B', Block(lines=range(6, 9), columns=range(3, 7)))
    """
    if not (found := _RANGE.fullmatch(text.strip())):
        raise InputError(f"{quote(text)} is no range of cells, such as D6:G8")
    left, right = sorted(_column_number(x) for x in (found[2], found[4] or found[2]))
    top, bottom = sorted(int(x) for x in (found[3], found[5] or found[3]))
    return found[1], Block(range(top, bottom + 1), range(left, right + 1))


class Cells:
    """A grid's cells by their places."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._by_line = {row.line: row.cells for row in grid.rows}

    def at(self, line: int, column: int) -> str:
        cells = self._by_line.get(line, ())
        return cells[column] if 0 <= column < len(cells) else ""

    def filled(self) -> Iterator[tuple[int, int, str]]:
        for line, cells in self._by_line.items():
            yield from ((line, column, cell) for column, cell in enumerate(cells) if cell)

    def blocks(self, belongs: Callable[[int, int], bool]) -> list[Block]:
        """The bounds of each group of such cells that touch, if only at a corner."""
        left = {(line, column): None for line, column, _ in self.filled() if belongs(line, column)}
        found = []
        for start in list(left):
            if left.pop(start, start):
                continue
            group, done = [start], 0
            while done < len(group):
                line, column = group[done]
                around = Block(range(line - 1, line + 2), range(column - 1, column + 2))
                group += [x for x in around.places() if not left.pop(x, x)]
                done += 1
            found.append(Block(*(range(min(x), max(x) + 1) for x in zip(*group, strict=True))))
        return found
