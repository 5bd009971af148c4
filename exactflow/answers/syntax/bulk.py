"""Reads a large DIMACS solution with no object for each line, if it is of the plainest kind.

Whatever `lines.py` and the matching of rows could note, doubt or refuse is left to them.
"""

import re
from typing import NamedTuple

import numpy as np

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.statements import ByArc, Prices, Side, Statements
from exactflow.answers.syntax.lines import HAS_NUMBER, statements_of_lines
from exactflow.answers.syntax.tables import note_comments
from exactflow.errors import InputError
from exactflow.formats.dimacs_scanning import SplitLines, split_lines
from exactflow.formats.tabular.cells import Row
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.nodes import NodeList, NumberedNodes
from exactflow.numbers.bulk.scanning import are_plain, scan_scaled
from exactflow.numbers.kinds import Number
from exactflow.numbers.storage import Indices
from exactflow.support.compiling import Array

_NUMBER, _NODE = r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,2})?", r"[1-9][0-9]{0,8}"
_OTHER_LINE = re.compile(
    rf"n (?P<inside>{_NODE})|[pd] (?P<priced>{_NODE}) (?P<price>{_NUMBER})"
    rf"|(?P<comment>c(?: .*)?)|(?P<general>s {_NUMBER}|p (?:max|min) [0-9]+ [0-9]+)"
)
_LONGEST_WHOLE = 40


class _Others(NamedTuple):
    """The lines that are no flows."""

    inside: list[int]
    priced: list[str]
    prices: list[str]
    comments: list[Row]  # Those that hold a number.
    general: list[str]


def statements_in_bulk(text: str, decimal: str | None, context: Context) -> Statements | None:
    """What `statements_of_lines` finds, with the flow by arc. None if only that can tell."""
    network, has_prices = context.network, "prices" in context.vocabulary.part_named
    if context.settled or context.has_ignored_names or not _is_as_in_dimacs(network):
        return None
    lines = split_lines(text, text.count("\n"), "f", 1)
    if not lines.ends.size or (others := _sorted_out(lines)) is None:
        return None
    last = max([int(lines.ends.max()) + 1, *others.inside, *map(int, others.priced)])
    if last > len(network.names) or (others.priced and not has_prices):
        return None
    keys = _keys(*(Indices.of(x).array for x in (network.indexed.tails, network.indexed.heads)))
    ordered = np.sort(keys)
    has_parallel_arcs = bool((ordered[1:] == ordered[:-1]).any())
    if (flow := _flow(lines, keys, has_parallel_arcs=has_parallel_arcs)) is None:
        return None
    try:
        prices = _prices(others.prices, context)
        # One flow is enough to show the dialect.
        said = statements_of_lines("\n".join([*others.general, "f 1 1 0"]), decimal, context)
    except InputError:  # The plain way raises it too, and knows the line.
        return None

    note_comments(others.comments, context)
    if last < len(network.names):
        context.doubt("from-0", Weight.HINT)
    if has_parallel_arcs:
        context.doubt("any-order", Weight.HINT)
    said.flow = ByArc(flow)
    if others.inside:
        positions = Indices.of(np.array(others.inside) - 1)
        said.sides.append(Side(NodeList(network.names, positions), has_nodes=True))
    if prices:
        said.prices = Prices(others.priced, prices, has_nodes=True)
    return said


def _is_as_in_dimacs(network: Graph) -> bool:
    """Its nodes are numbered from 1 in order, and its arcs are directed and rational."""
    index = network.index
    is_numbered = isinstance(index, NumberedNodes) and index.as_text and index.numbers.start == 1
    return is_numbered and network.indexed.columns is not None and not network.undirected_arcs


def _sorted_out(lines: SplitLines) -> _Others | None:
    others = _Others([], [], [], [], [])
    for number, line in lines.others:
        if (found := _OTHER_LINE.fullmatch(line)) is None:
            return None
        if found.lastgroup == "inside":
            others.inside.append(int(found["inside"]))
        elif found.lastgroup == "price":
            others.priced.append(found["priced"])
            others.prices.append(found["price"])
        elif found.lastgroup == "general":
            others.general.append(line)
        elif HAS_NUMBER.search(line):
            others.comments.append(Row(number, [line]))
    return others


def _prices(texts: list[str], context: Context) -> list[Number]:
    """Each matches `_NUMBER`, so `int` reads the short, whole ones as the parser would."""
    is_short = max(map(len, texts), default=0) <= _LONGEST_WHOLE
    if texts and is_short and "".join(texts).replace("-", "").isdigit():
        return [context.amount(texts[0]), *map(int, texts[1:])]  # One shows whether they mix.
    return list(map(context.amount, texts))


def _flow(lines: SplitLines, keys: Array, *, has_parallel_arcs: bool) -> Flow | None:
    """The lines list every arc in order; or else some, each once, and no two arcs are parallel."""
    [spans], listed = lines.spans, _keys(*lines.ends)
    amounts = scan_scaled(lines.content, *spans) if are_plain(lines.content, *spans) else None
    if amounts is None or amounts.has_infinite or amounts.multiples.min() < 0:
        return None
    if not np.array_equal(listed, keys):
        if has_parallel_arcs or (lines.ends[0] == lines.ends[1]).any():
            return None
        order = np.argsort(keys)
        arcs = order[np.minimum(np.searchsorted(keys[order], listed), len(keys) - 1)]
        if (keys[arcs] != listed).any() or np.bincount(arcs).max() > 1:
            return None
        amounts = amounts.spread(arcs, len(keys))
    return amounts.column() or amounts


def _keys(tails: Array, heads: Array) -> Array:
    keys: Array = tails.astype(np.uint64) << np.uint64(32) | heads
    return keys
