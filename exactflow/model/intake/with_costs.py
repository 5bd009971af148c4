"""A table of arcs, its costs and its supplies become the graph of a minimum-cost problem."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from exactflow.errors import InputError
from exactflow.model import containers
from exactflow.model.arcs import ArcTable, is_negative
from exactflow.model.graph import Forbidden, Graph
from exactflow.model.indexed import IndexedNetwork, types_in
from exactflow.model.intake.by_node import NodeColumn, read_supplies
from exactflow.model.intake.entries import COST, REVERSE_COST, exact_numbers
from exactflow.model.nodes import terminal_positions
from exactflow.numbers.columns import Column, is_large
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.text import brief
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import node_text


def cost_graph(
    table: ArcTable,
    costs: object,
    supplies: object,
    source: object,
    sink: object,
    *,
    at_most: object = None,
    undirected: bool = False,
) -> Graph:
    """For a reader's table, with its costs and supplies as text, numbers or `Column`s.

    - A cost of `inf` forbids its arc.
    - A supply may be a pair, of the least and the most. `at_most` is "supplies" or "demands", and
      makes each of those a range that reaches to zero. Several tables are merged by the reader.
    - The arcs in `table.undirected` are edges, and with `undirected` all are. An edge costs the
      same each way, unless `table.reverse_costs` has an entry for it, which also makes an arc an
      edge. Its two ways share its capacity, so a row with a reverse capacity is two arcs instead.
      Edges in `table.undirected` are refused unless the reader has set `table.takes_edges`.
    - For negative bounds, set `table.has_signed_bounds` before the arcs are added. `sound_bounds`
      declines them, so a compiled scanner then falls back to `add_arc`.
    """
    if table.undirected and not (undirected or table.takes_edges or table.reverse_costs):
        raise InputError(
            f"{table.place_of(min(table.undirected))} is undirected, and a cost is for "
            "one direction; write an arc each way"
        )
    column = containers.column_in(costs, "costs")
    if len(column) != len(table.tails):
        raise InputError(f"there are {len(column):,} costs for {len(table.tails):,} arcs")
    table.costs, has_sympy = exact_numbers(column, COST, table.floats, table.place_of)
    table.has_sympy_input |= has_sympy
    given = read_supplies(supplies, table.floats, at_most=at_most)
    return supplied_graph(table, given, source, sink, undirected=undirected)


def supplied_graph(
    table: ArcTable, supplies: NodeColumn, source: object, sink: object, *, undirected: bool = False
) -> Graph:
    """Of a table that has its costs. It gains any node that only the supplies name."""
    by_position = _by_position(table, supplies)
    ranges = FrozenDict((table.node_index[node], x) for node, x in supplies.ranges.items())
    reverse = _reverse_costs(table)
    graph = Graph.of_table(table, undirected=undirected)
    if graph.is_parametric:
        raise InputError("the capacities depend on λ, which minimum-cost flow does not take")
    costs, by_position = (
        (is_large(len(x)) and Column.of(x)) or tuple(x) for x in (table.costs, by_position)
    )
    indexed = replace(
        graph.indexed, has_costs=True, costs=costs, supplies=by_position, supply_ranges=ranges
    )
    if reverse or graph.undirected_arcs or Infinity in types_in(costs):
        graph = _with_ways(replace(graph, indexed=indexed), reverse)
        indexed = graph.indexed
    graph = graph.with_numbers(indexed, has_sympy=supplies.has_sympy)
    return graph if source is None and sink is None else with_terminals(graph, source, sink)


def _reverse_costs(table: ArcTable) -> dict[int, Number]:
    """Their arcs become edges."""
    arcs, given = list(table.reverse_costs), list(table.reverse_costs.values())
    if not arcs:
        return {}
    costs, has_sympy = exact_numbers(
        given, REVERSE_COST, table.floats, lambda at: table.place_of(arcs[at])
    )
    table.has_sympy_input |= has_sympy
    table.undirected.update(arcs)
    return dict(zip(arcs, costs, strict=True))


def _with_ways(graph: Graph, reverse: Mapping[int, Number]) -> Graph:
    """With a cost for each way along each arc, and the ways shut whose cost is infinite."""
    indexed, edges = graph.indexed, graph.undirected_arcs
    lower, upper, costs = list(indexed.lower), list(indexed.upper), list(indexed.costs)
    backs: list[Number] = []
    forbidden: dict[int, Forbidden] = {}
    for arc, cost in enumerate(indexed.costs):
        back = reverse.get(arc, cost)
        if cost is NEG_INF or back is NEG_INF:
            place = f"the cost of {graph.describe_arc(arc)}"
            raise InputError("it cannot be -inf", advice="inf forbids an arc").at(place)
        try:
            _require_costs(cost, back, lower[arc], upper[arc], is_edge=arc in edges)
        except InputError as error:
            raise error.at(graph.describe_arc(arc)) from None
        if cost is INF or back is INF:
            forbidden[arc] = lower[arc], upper[arc], cost is INF, back is INF
        if cost is INF:
            upper[arc] = costs[arc] = 0
        if back is INF:
            lower[arc] = back = 0
        backs.append(back if arc in edges else back - back - back)
    ways: IndexedNetwork = replace(
        indexed,
        lower=tuple(lower),
        upper=tuple(upper),
        costs=tuple(costs),
        reverse_costs=tuple(backs) if edges else (),
    )
    return replace(graph, indexed=ways, forbidden=FrozenDict(forbidden))


def _require_costs(
    cost: Number, back: Number, lower: Number, upper: Number, *, is_edge: bool
) -> None:
    if is_edge and (is_negative(cost) or is_negative(back)):
        raise InputError(
            f"an undirected edge cannot have the negative cost "
            f"{brief(cost if is_negative(cost) else back)}",
            advice="write an arc for each way that flow may go",
        )
    if cost is INF and not is_edge and (is_negative(upper) or lower - lower < lower):
        raise InputError("its cost of inf forbids it, but its bounds make it carry flow")


def _by_position(table: ArcTable, supplies: NodeColumn) -> Sequence[Number]:
    index, given = table.node_index, len(supplies.nodes)
    strangers = [x for x in supplies.nodes if x not in index] if supplies.is_labelled else []
    # A series that nobody has labelled stands for a list, unless its labels are all nodes.
    is_list = not supplies.is_labelled or (supplies.has_default_labels and strangers)
    if is_list and given != len(index) + len(strangers):
        raise InputError(
            f"there are {given:,} supplies for {len(index) + len(strangers):,} nodes",
            advice="a list is for the nodes 0, 1, 2, ... or those in nodes=, a series is for its "
            "labels, and other nodes need a dict",
        )
    if not supplies.is_labelled:
        return supplies.numbers
    _refuse_twins(strangers, index)
    stated = dict(zip(map(table.add_node, supplies.nodes), supplies.numbers, strict=True))
    return [stated.get(position, 0) for position in range(len(table.node_index))]


def _refuse_twins(strangers: list[Hashable], nodes: Iterable[Hashable]) -> None:
    """A supply at "7" is no use to arcs that meet at 7."""
    by_text = {node_text(node): node for node in nodes} if strangers else {}
    for node in strangers:
        if node_text(node) in by_text:
            twin = by_text[node_text(node)]
            raise InputError(f"{node!r} has a supply but is not a node; did you mean {twin!r}?")


def with_terminals(graph: Graph, source: object, sink: object) -> Graph:
    if graph.indexed.has_supplies:
        raise InputError(
            "give either supplies, or a source and a sink for the cheapest maximum flow; not both"
        )
    for role, given in (("source", source), ("sink", sink)):
        if given is None:
            raise InputError(f"the network has no {role}; name one with --{role}, or {role}=")
    sources = terminal_positions(source, "source", graph.index)
    return graph.between(sources, terminal_positions(sink, "sink", graph.index))
