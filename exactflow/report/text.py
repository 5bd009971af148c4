"""Results as plain text, in the user's own node names. On a big network they are summaries."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice, repeat

from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief, show, to_portable_text
from exactflow.support.wording import counted, node_text

MOST_ROWS = 20
# A fraction that stands alone, and is no exponent, with the decimal that may be beside it.
_FRACTION = re.compile(
    r"(?<![\w./*])(?<!\*\*\()([0-9]{1,99}/[1-9][0-9]{0,99})(?![\w/*]|\.[0-9])( \(about [^)]*\))?"
)


def is_in_decimals(network: Graph) -> bool:
    return network.reading is not None and network.reading.in_decimals


def spelt_for(network: Graph, number: Number) -> str:
    """Short, and in decimals if the network is."""
    return brief(number, in_decimals=is_in_decimals(network))


def shown_for(network: Graph, number: Number) -> str:
    """The same in full, with a decimal beside a number that needs one."""
    return show(number, in_decimals=is_in_decimals(network))


def retold(sentence: str, network: Graph) -> str:
    """A checker's sentence, with 1527/20 as 76.35 if the network is written that way."""
    if not is_in_decimals(network) or not _FRACTION.search(sentence):
        return sentence
    names = " ".join(name for name in map(node_text, network.names) if "/" in name)

    def as_decimal(found: re.Match[str]) -> str:
        number = Fraction(found[1])
        if found[1] in names or "." not in to_portable_text(number):
            return found[0]
        return brief(number, in_decimals=True)

    return _FRACTION.sub(as_decimal, sentence)


def table(rows: Iterable[Sequence[str]], total: int, noun: str) -> Iterator[str]:
    """The first rows, indented and aligned, and how many more there are."""
    shown = list(islice(rows, MOST_ROWS))
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    for row in shown:
        yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()
    if total > len(shown):
        yield f"  and {counted(total - len(shown), f'more {noun}')}"


def flow_table(network: Graph, flow: Flow) -> Iterator[str]:
    def row(arc: int) -> list[str]:
        amount, capacity = (spelt_for(network, x[arc]) for x in (flow, network.indexed.upper))
        return [network.describe_arc(arc), f"{amount} of {capacity}", *unit_cost(network, arc)]

    if len(flow) > MOST_ROWS:
        yield f"flow: not listed for {network.describe_size()}; --flows FILE writes all of it"
    elif flow:
        yield "flow, and the cost of a unit:" if network.has_costs else "flow:"
        yield from table(map(row, range(len(flow))), len(flow), "arc")


def unit_cost(network: Graph, arc: int) -> list[str]:
    """A cell for a row, or none if the arcs have no costs."""
    return [f"at {spelt_for(network, network.indexed.costs[arc])}"] if network.has_costs else []


def crossing_bounds(network: Graph, inside: list[bool]) -> Iterator[str]:
    """The bounds that limit what a node set can send out."""
    indexed = network.indexed
    leaving, entering = indexed.crossing_arcs(inside)
    outward = [*leaving, *sorted(network.undirected_arcs.intersection(entering))]
    back = sorted(network.forced_arcs.intersection(entering))
    crossing = chain(zip(outward, repeat(False)), zip(back, repeat(True)))
    rows = (
        [
            network.describe_arc(arc),
            f"lower bound {spelt_for(network, indexed.lower[arc])}, coming back"
            if is_back
            else f"capacity {spelt_for(network, indexed.upper[arc])}",
        ]
        for arc, is_back in crossing
    )
    yield from table(rows, len(outward) + len(back), "arc")


def explain_reading(network: Graph) -> list[str]:
    """One line, or none if the format left no freedom."""
    if network.reading is None or not network.reading.format:
        return []
    return [network.reading.sentence(network.describe_directions())]


def explain_verdict(verdict: Verdict, network: Graph) -> list[str]:
    return [retold(str(verdict), network), *explain_reading(network)]


def conclusion(verdict: Verdict, network: Graph) -> list[str]:
    """The last lines of a longer report, which ends on its verdict."""
    return [*explain_reading(network), retold(str(verdict), network)]
