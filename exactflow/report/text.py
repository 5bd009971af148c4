"""Results as plain text, in the user's own node names. On a big network they are summaries."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat
from typing import TYPE_CHECKING

from exactflow.checkers.max_flow import membership, most_net_outflow
from exactflow.model.claims import Infeasible, Nodes, Optimal, Unbounded
from exactflow.model.indexed import Flow
from exactflow.model.network import Network
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import show, show_interval, spelt, to_text
from exactflow.report.terms import conclusion, is_in_decimals, retold, spelt_for
from exactflow.support.wording import counted, listing, show_nodes, show_route

if TYPE_CHECKING:
    from exactflow.model.verdict import Verdict
    from exactflow.problems.max_flow.decomposition import Decomposition
    from exactflow.problems.max_flow.solution import Solution
    from exactflow.problems.parametric.solution import ParametricSolution
    from exactflow.traces.divergence import Divergence

MOST_ROWS = 20
OUTCOMES = {
    "diverges": "proved that the run never ends",
    "ends": "the run ends",
    "undecided": "undecided",
}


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


def explain_parametric(
    solution: ParametricSolution, verdict: Verdict | None = None
) -> Iterator[str]:
    network, claim = solution.network, solution.certificate
    yield f"range: λ in {retold(show_interval(claim.range), network)}"
    if claim.feasible != claim.range:
        yield f"feasible: {retold(show_interval(claim.feasible), network)}"
        yield from (f"  elsewhere {show_nodes(nodes)} cannot balance" for nodes in claim.obstacles)
    if path := getattr(claim.evidence, "path", None):
        yield f"unbounded: every arc on {show_route(path)} is infinite"
    if claim.pieces:
        yield f"breakpoints: {_points(claim.breakpoints, network)}"
        yield "pieces (λ, maximum flow, source side of a minimum cut):"
        rows = (
            [
                retold(show_interval((start, end)), network),
                show_line(line, in_decimals=is_in_decimals(network)),
                show_source_side(network, side),
            ]
            for (start, end, line), side in solution._stretches_by_cut()
        )
        yield from table(rows, count_stretches(solution), "piece")
    if solution.partition_points is not None and claim.evidence is not None:
        yield f"partition points: {_points(claim.evidence.knots[1:-1], network)}"
    yield from conclusion(solution.verdict if verdict is None else verdict, network)


def count_stretches(solution: ParametricSolution) -> int:
    """Only a clamped capacity changes the cut within a piece."""
    if not solution.network.clamp:
        return len(solution.certificate.pieces)
    return sum(len(piece._cuts) for piece in solution.pieces)


def _points(points: Flow, network: Network) -> str:
    return listing((spelt_for(network, x) for x in points), len(points), MOST_ROWS) or "none"


def show_line(line: Linear, *, in_decimals: bool = False) -> str:
    return spelt(line, in_decimals=in_decimals).replace("*lambda", "·λ").replace("lambda", "λ")


def show_source_side(network: Network, side: frozenset[object]) -> str:
    return show_nodes([node for node in network.nodes if node in side], 8)


def explain_divergence(result: Divergence) -> Iterator[str]:
    from exactflow.report.powers import Powers

    run, network, powers = result.run, result.run.network, Powers.of(result)
    yield f"Ford-Fulkerson on {network._describe_size()}, following a script:"
    yield from (f"  first  {show_route(path)}" for path in run.script.first)
    yield from (f"  repeat {show_route(path)}" for path in run.script.repeat)
    if powers is not None:
        yield powers.definition()
    if run.script.first and run.values:
        yield f"start: value {show(run.values[0])}"
    for number, value in enumerate(result.exact_values, start=1):
        amounts = [step.amount for step in run.steps_of(number)]
        sent = ", ".join(powers.spell(x, 0) if powers else to_text(x) for x in amounts)
        total = powers.show(value, result.exact_limit) if powers else show(value)
        yield f"round {number}: value {total}, after sending {sent}"
    if powers is not None:
        exact, in_r = show(result.exact_limit), powers.spell(result.exact_limit)
        yield f"limit: {exact}" + ("" if exact.startswith(in_r) else f", which is {in_r}")
    yield f"maximum: {show(result.exact_maximum)} (certified)"
    yield f"{OUTCOMES[result.outcome]}: {powers.retold(result.reason) if powers else result.reason}"
    yield from explain_contrasts(result)


def explain_contrasts(result: Divergence) -> Iterator[str]:
    for name, count in result.augmentations_of.items():
        yield f"{name} reaches the maximum in {counted(count, 'augmentation')}"
    if result.float_step is not None:
        yield f"in floats, the same script parts from the truth at augmentation {result.float_step}"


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
