"""Results as plain text, in the user's own node names. On a big network they are summaries."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice, repeat
from typing import TYPE_CHECKING

from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.model.certificate import Nodes
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show, to_portable_text
from exactflow.problems.max_flow.checking import Infeasible, Optimal, Unbounded
from exactflow.support.wording import counted, node_text, show_nodes, show_route

if TYPE_CHECKING:
    from exactflow.model.verdict import Verdict
    from exactflow.problems.max_flow.decomposition import Decomposition
    from exactflow.problems.max_flow.solving import Solution


MOST_ROWS = 20
# A fraction that stands alone, and is no exponent, with the decimal that may be beside it.
_FRACTION = re.compile(
    r"(?<![\w./*])(?<!\*\*\()([0-9]{1,99}/[1-9][0-9]{0,99})(?![\w/*]|\.[0-9])( \(about [^)]*\))?"
)


def explain_solution(solution: Solution, verdict: Verdict | None = None) -> Iterator[str]:
    yield from explain_answer(solution)
    yield from conclusion(solution.verdict if verdict is None else verdict, solution.network)


def explain_answer(solution: Solution) -> Iterator[str]:
    network, claim = solution.network, solution.certificate
    match claim:
        case Optimal(value, flow, source_side):
            yield f"maximum flow: {_show(value, network)}"
            yield f"minimum cut: source side {show_nodes(source_side)}"
            yield from crossing_bounds(network, membership(network, source_side))
            yield from flow_table(network, flow)
        case Infeasible(nodes):
            yield "infeasible: no flow meets all the bounds"
            yield from _explain_obstacle(network, nodes)
        case Unbounded(_, path):
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(path)} is infinite"
        case _:
            yield f"{claim.status}: the flow so far has the value {_show(claim.value, network)}"
            yield from flow_table(network, claim.flow)


def _show(number: Number, network: Network) -> str:
    return show(number, in_decimals=is_in_decimals(network))


def _explain_obstacle(network: Network, nodes: Nodes) -> Iterator[str]:
    inside = membership(network, nodes)
    most = most_net_outflow(network._indexed, inside)
    is_flooded = most is not INF and most < network._indexed.zero
    trouble = (
        "take in more than it can let out" if is_flooded else "let out more than it can take in"
    )
    yield f"{show_nodes(nodes)} must {trouble}:"
    yield from crossing_bounds(network, inside if is_flooded else [not x for x in inside])


def crossing_bounds(network: Network, inside: list[bool]) -> Iterator[str]:
    """The bounds that limit what a node set can send out."""
    indexed = network._indexed
    leaving, entering = indexed.crossing_arcs(inside)
    outward = [*leaving, *sorted(network._undirected_arcs.intersection(entering))]
    back = sorted(network._forced_arcs.intersection(entering))
    crossing = chain(zip(outward, repeat(False)), zip(back, repeat(True)))
    rows = (
        [
            network._describe_arc(arc),
            f"lower bound {spelt_for(network, indexed.lower[arc])}, coming back"
            if is_back
            else f"capacity {spelt_for(network, indexed.upper[arc])}",
        ]
        for arc, is_back in crossing
    )
    yield from table(rows, len(outward) + len(back), "arc")


def flow_table(network: Network, flow: Flow) -> Iterator[str]:
    if len(flow) > MOST_ROWS:
        yield f"flow: not listed for {network._describe_size()}; --flows FILE writes all of it"
    elif flow:
        yield "flow:"
        rows = (
            [network._describe_arc(arc), " of ".join(spelt_for(network, x) for x in pair)]
            for arc, pair in enumerate(zip(flow, network._indexed.upper, strict=True))
        )
        yield from table(rows, len(flow), "arc")


def explain_decomposition(decomposition: Decomposition, network: Network) -> Iterator[str]:
    from exactflow.numbers.conversion import public_text

    for title, routes in (("paths", decomposition.paths), ("cycles", decomposition.cycles)):
        if routes:
            yield f"{title}:"
        for route in routes:
            yield f"  {retold(public_text(route.amount), network)} along {show_route(route.nodes)}"


def table(rows: Iterable[Sequence[str]], total: int, noun: str) -> Iterator[str]:
    shown = list(islice(rows, MOST_ROWS))
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    for row in shown:
        yield (
            "  "
            + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
        )
    if total > len(shown):
        yield f"  and {counted(total - len(shown), f'more {noun}')}"


def is_in_decimals(network: Network) -> bool:
    return network._reading is not None and network._reading.in_decimals


def spelt_for(network: Network, number: Number) -> str:
    """Short, and in decimals if the network is."""
    return brief(number, in_decimals=is_in_decimals(network))


def retold(sentence: str, network: Network) -> str:
    """A checker's sentence, with 1527/20 as 76.35 if the network is written that way."""
    if not is_in_decimals(network) or not _FRACTION.search(sentence):
        return sentence
    names = " ".join(name for name in map(node_text, network._names) if "/" in name)

    def as_decimal(found: re.Match[str]) -> str:
        number = Fraction(found[1])
        if found[1] in names or "." not in to_portable_text(number):
            return found[0]
        return brief(number, in_decimals=True)

    return _FRACTION.sub(as_decimal, sentence)


def explain_reading(network: Network) -> list[str]:
    """One line, or none if the format left no freedom."""
    if network._reading is None or not network._reading.format:
        return []
    return [network._reading.sentence(network._describe_directions())]


def explain_verdict(verdict: Verdict, network: Network) -> list[str]:
    return [retold(str(verdict), network), *explain_reading(network)]


def conclusion(verdict: Verdict, network: Network) -> list[str]:
    """The last lines of a longer report, which ends on its verdict."""
    return [*explain_reading(network), retold(str(verdict), network)]
