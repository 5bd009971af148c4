"""A large certificate's lists of numbers or of numbered nodes, with no Python object for each."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from exactflow.model.network import Network
from exactflow.model.nodes import NodeList, positions_of_numbers
from exactflow.numbers.columns import NARROW_BITS, Column
from exactflow.numbers.kinds import ratio
from exactflow.numbers.text import to_text
from exactflow.support.frozen import Packed

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

_BLOCK_ITEMS = 1 << 16


class NumberTexts(Packed[str]):
    """The exact texts of a finite column's entries, to be written."""

    _column: Column

    def __init__(self, column: Column) -> None:
        self._initialize(_column=column)

    def __len__(self) -> int:
        return len(self._column)

    def _item(self, position: int) -> str:
        return to_text(self._column[position])

    def json_pieces(self) -> Iterator[str]:
        """What `json.dumps` gives for the list of them."""
        yield "["
        for start in range(0, len(self), _BLOCK_ITEMS):
            yield ", " if start else ""
            yield _quoted(
                self._column.counts[start : start + _BLOCK_ITEMS], self._column.denominator
            )
        yield "]"


def _quoted(counts: Array, denominator: int) -> str:
    from exactflow.numbers.bulk.scanning import quoted_fractions

    if counts.ndim == 1 and denominator.bit_length() <= NARROW_BITS:
        return quoted_fractions(counts, denominator)

    @lru_cache(maxsize=_BLOCK_ITEMS)
    def item(count: int) -> str:
        return f'"{to_text(ratio(count, denominator))}"'

    return ", ".join(map(item, Column.of_counts(counts).whole_counts()))


class ScannedTexts(Packed[str]):
    """The items `text[starts[i]:ends[i]]` of a list that is being read."""

    _text: bytes
    _starts: Array
    _ends: Array

    def __init__(self, text: bytes, starts: Array, ends: Array) -> None:
        self._initialize(_text=text, _starts=starts, _ends=ends)

    def __len__(self) -> int:
        return len(self._starts)

    def _item(self, position: int) -> str:
        return self._text[self._starts[position] : self._ends[position]].decode()

    def as_numbers(self) -> Column | None:
        """None unless all are finite, and fit in a column."""
        from exactflow.numbers.bulk.scanning import scan_numbers

        column = scan_numbers(self._text, self._starts, self._ends)
        return None if column is None or column.has_infinite else column

    def as_nodes(self, network: Network) -> NodeList | None:
        """None unless all are numbered nodes of the network."""
        from exactflow.numbers.bulk.scanning import scan_names

        numbers = scan_names(self._text, self._starts, self._ends)
        positions = None if numbers is None else positions_of_numbers(numbers, network._index)
        return None if positions is None else NodeList(network._names, positions)
