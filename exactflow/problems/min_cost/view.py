"""A minimum-cost flow as text, as a table and as a picture, each with the costs as given."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import compress

from exactflow.checkers.flows import membership, most_net_outflow
from exactflow.core.presenting import Columns, View, columns_of, flow_columns
from exactflow.model.arcs import Arc, is_negative
from exactflow.model.graph import Graph, describe_terminals
from exactflow.model.indexed import Flow
from exactflow.numbers.balances import total
from exactflow.numbers.kinds import INF, Number
from exactflow.problems.min_cost.checking import (
    CostInfeasible,
    CostOptimal,
    CostUnbounded,
    ValueUnbounded,
    steps_of,
)
from exactflow.problems.min_cost.solving import CostSolution, left_over
from exactflow.problems.min_cost.wide_checking import easiest_supplies
from exactflow.report.pictures import ByArc, FlowPicture, Look
from exactflow.report.text import (
    MOST_ROWS,
    crossing_bounds,
    flow_table,
    shown_for,
    spelt_for,
    table,
)
from exactflow.support.wording import listing, show_node, show_nodes, show_route


def explain(solution: CostSolution) -> Iterator[str]:
    network, claim = solution.graph, solution.certificate
    match claim:
        case CostOptimal():
            yield from _explain_optimum(network, claim)
        case CostInfeasible():
            yield "infeasible: no flow meets all the supplies and bounds"
            yield from _explain_obstacle(network, claim)
        case CostUnbounded():
            yield "unbounded: there is no minimum cost"
            yield f"every arc on {show_route(claim.cycle)} is infinite, and they cost less than 0:"
            rows = (
                [network.describe_arc(arc), _at(network, arc, is_forward=is_forward)]
                for arc, is_forward in steps_of(network, claim)
            )
            yield from table(rows, len(claim.cycle_arcs), "arc")
        case ValueUnbounded():
            yield "unbounded: there is no maximum flow"
            yield f"every arc on {show_route(claim.path)} is infinite"


def _explain_optimum(network: Graph, claim: CostOptimal) -> Iterator[str]:
    yield f"minimum cost: {shown_for(network, claim.cost)}"
    if claim.cut is not None:
        ends = describe_terminals(network.sources, network.sinks)
        yield f"maximum flow {ends}: {shown_for(network, claim.cut.value)}"
    yield from _explain_left_over(network, claim.flow)
    yield from _flow_table(network, claim.flow)
    prices = (
        f"{show_node(node)}: {spelt_for(network, price)}"
        for node, price in zip(claim.nodes, claim.prices, strict=True)
    )
    yield f"prices: {{{listing(prices, len(claim.prices))}}}"


def _explain_left_over(network: Graph, flow: Flow) -> Iterator[str]:
    indexed = network.indexed
    for title, amounts in (
        ("unused supply", left_over(indexed, flow, "supply")),
        ("unmet demand", left_over(indexed, flow, "demand")),
    ):
        if amounts:
            whole = shown_for(network, total(list(amounts.values()), indexed.zero))
            each = (
                f"{spelt_for(network, amount)} at {show_node(network.names[node])}"
                for node, amount in amounts.items()
            )
            yield f"{title}: {whole} ({listing(each, len(amounts))})"


def _at(network: Graph, arc: int, *, is_forward: bool) -> str:
    indexed = network.indexed
    return (
        f"at {spelt_for(network, indexed.costs[arc] if is_forward else indexed.reverse_cost(arc))}"
    )


def _flow_table(network: Graph, flow: Flow) -> Iterator[str]:
    if not (network.forbidden or network.undirected_arcs) or len(flow) > MOST_ROWS:
        yield from flow_table(network, flow)
        return
    spell = partial(spelt_for, network)
    rows = (
        [network.describe_arc(at), f"{spell(flow[at])} of {spell(arc.capacity)}", _costs(spell, *x)]
        for at, (arc, *x) in enumerate(network.arcs_with_costs())
    )
    yield "flow, and the cost of a unit:"
    yield from table(rows, len(flow), "arc")


def _costs(spell: Callable[[Number], str], cost: Number, reverse: Number | None) -> str:
    is_alike = reverse is None or spell(reverse) == spell(cost)
    return f"at {spell(cost)}" + ("" if is_alike else f", back at {spell(reverse)}")


def _explain_obstacle(network: Graph, claim: CostInfeasible) -> Iterator[str]:
    indexed, inside = network.indexed, membership(network, claim.obstacle)
    if all(inside):  # The verdict gives the difference between supplies and demands.
        return
    zero, most = indexed.zero, most_net_outflow(indexed, inside)
    least_due, most_due = (
        None if ends is None else total(list(compress(ends, inside)), zero)
        for ends in (easiest_supplies(indexed, inside, side) for side in (True, False))
    )
    is_flooded = most is not INF and least_due is not None and most < least_due
    owed, task = ("supply", "let out") if is_flooded else ("demand", "take in")
    amount = spelt_for(network, least_due if is_flooded else zero - most_due)
    if any(inside[node] for node in indexed.supply_ranges):
        amount = f"at least {amount}"
    bounds = list(_crossing_bounds(network, inside if is_flooded else [not x for x in inside]))
    trouble = f"these bounds do not let it {task} that:" if bounds else f"no arc can {task} any"
    yield f"{show_nodes(claim.obstacle)} has a net {owed} of {amount}, and {trouble}"
    yield from bounds


def _crossing_bounds(network: Graph, inside: list[bool]) -> Iterator[str]:
    if not network.forbidden:
        return crossing_bounds(network, inside)
    indexed, edges = network.indexed, network.undirected_arcs
    leaving, entering = indexed.crossing_arcs(inside)

    def limit(arc: int, *, is_forward: bool) -> str:
        if arc in network.forbidden and network.forbidden[arc][2 if is_forward else 3]:
            return "forbidden"
        if is_forward or arc in edges:
            room = indexed.upper[arc] if is_forward else indexed.zero - indexed.lower[arc]
            return f"capacity {spelt_for(network, room)}"
        return f"lower bound {spelt_for(network, indexed.lower[arc])}, coming back"

    back = [arc for arc in entering if arc in edges or arc in network.forced_arcs]
    rows = [[network.describe_arc(arc), limit(arc, is_forward=True)] for arc in leaving]
    rows += [[network.describe_arc(arc), limit(arc, is_forward=False)] for arc in back]
    return table(rows, len(rows), "arc")


def _table(network: Graph, claim: CostOptimal) -> Columns:
    columns = flow_columns(network, claim)
    if not (network.forbidden or network.undirected_arcs):
        return columns
    given = _as_given(network)
    others = [column for column in columns[2:] if column.heading not in given]
    return [*columns[:2], *columns_of({}, given), *others]


def _as_given(network: Graph) -> dict[str, Sequence[Number]]:
    """With a column of reverse costs if any differs."""
    rows = list(network.arcs_with_costs())
    given: dict[str, Sequence[Number]] = {
        "capacity": [arc.capacity for arc, _, _ in rows],
        "cost": [cost for _, cost, _ in rows],
    }
    if any(back is not None and back is not cost and back != cost for _, cost, back in rows):
        given["reverse_cost"] = [
            back if arc.undirected else _of_going_back(arc, cost) for arc, cost, back in rows
        ]
    return given


def _of_going_back(arc: Arc, cost: Number) -> Number:
    return cost - cost - cost if cost is not INF and is_negative(arc.lower) else INF


class CostPicture(FlowPicture):
    """It shows ranges, reverse costs and forbidden arcs as they were given."""

    @cached_property
    def _rows(self) -> list[tuple[Arc, Number, Number | None]]:
        return list(self.graph.arcs_with_costs())

    def arc_look(self, arc: int, /) -> Look:
        look = super().arc_look(arc)
        if arc not in self.graph.forbidden and arc not in self.graph.undirected_arcs:
            return look
        given, cost, reverse = self._rows[arc]
        flow, capacity = self.scene.flow, self.spell(given.capacity)
        amounts = capacity if flow is None else f"{self.spell(flow[arc])} of {capacity}"
        return look._replace(lines=[amounts, _costs(self.spell, cost, reverse)])

    def node_look(self, node: int, /) -> Look:
        look = super().node_look(node)
        if (ends := self.graph.indexed.supply_ranges.get(node)) is None:
            return look
        return look._replace(lines=[" to ".join(map(self.spell, ends)), *look.lines])

    def columns(self) -> ByArc:
        columns = dict(super().columns())
        if self.graph.forbidden or self.graph.undirected_arcs:
            titles = {"cost": "cost of a unit", "reverse_cost": "cost of a unit going back"}
            given = _as_given(self.graph).items()
            columns |= {titles.get(name, name): numbers.__getitem__ for name, numbers in given}
        return columns


VIEW = View("Minimum cost", explain, _table, CostPicture)
