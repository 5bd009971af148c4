"""The one interpretation of every answer: syntax -> statements -> conventions -> claim."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import Any

from exactflow.answers.conventions import Reading, Weight
from exactflow.answers.entries import show_pair
from exactflow.answers.flows import lay
from exactflow.answers.naming import Names, Naming, Stranger, choose_naming
from exactflow.answers.parallel_arcs import Ways
from exactflow.answers.statements import (
    Answer,
    Pair,
    Prices,
    Rival,
    Side,
    Statements,
    named_entries,
)
from exactflow.answers.syntax.shapes import stated_flow
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.wording import show_node, show_nodes


def interpret(
    syntax: Callable[[Reading], Statements],
    network: Graph,
    floats: FloatReading = "decimal",
    assume: str | Iterable[str] = (),
) -> Answer:
    """`syntax` is called again for each other convention that has to be tried."""
    reading, ways = Reading(network, floats, assume), Ways(network)
    said = syntax(reading)
    _require_terminals(said, reading)
    naming = choose_naming(
        named_entries(said.flow),
        set(said.names_outside_the_flow()),
        Names(reading.network, is_text=said.is_text),
        ways,
        reading,
        is_dimacs=said.is_dimacs,
    )
    flow = None if said.flow is None else lay(said.flow, naming, ways, reading)
    sides = source_sides(said, naming, ways, reading)
    prices = None if said.prices is None else _prices(said.prices, naming, reading)
    _judge_terminals(said, naming, reading)
    if len(set(said.statuses)) > 1:
        reading.refute(f"it calls the network both {' and '.join(sorted(set(said.statuses)))}")

    reread = partial(interpret, syntax, network, floats)
    answer = Answer(
        status=next(iter(said.statuses), None),
        values=said.values,
        flow=flow,
        source_sides=sides,
        obstacle=_nodes(said.obstacle, naming),
        path=_nodes(said.path, naming),
        path_arcs=said.path_arcs,
        costs=said.costs,
        prices=prices,
        cycle=_nodes(said.cycle, naming),
        cycle_arcs=said.cycle_arcs,
        faults=reading.faults,
        notes=list(reading.notes),
        rivals=[
            Rival(convention, *doubt, partial(reread, reading.settled | {convention}))
            for convention, doubt in reading.doubts.items()
        ],
    )
    if not answer.given_parts():
        parts = "cost, flow or prices" if reading.has_costs else "value, flow or source side"
        raise InputError("; ".join([f"the answer holds no {parts}", *answer.notes]))
    return answer


def _require_terminals(said: Statements, reading: Reading) -> None:
    has_cut = said.sides or said.cut_arcs is not None
    if (said.values or has_cut) and not reading.network.sources:
        raise InputError(
            f"it gives {'a cut' if has_cut else 'the value of a flow'}, but the network has no "
            "source or sink; leave that out, or for the cheapest maximum flow name them with "
            "--source and --sink (source= and sink= in Python)"
        )


def _prices(stated: Prices, naming: Naming, reading: Reading) -> dict[Hashable, Number]:
    """For every node. One that no arc touches may be left out, since any price would do."""
    network, amounts = reading.network, stated.amounts
    if "negated-prices" in reading.settled:
        reading.adopt("negated-prices")
        amounts = [reading.zero - amount for amount in amounts]
    reading.doubt("negated-prices", Weight.HINT)
    prices: dict[Hashable, Number] = {}
    for name, amount in zip(stated.names, amounts, strict=True):
        node = name if stated.has_nodes else naming[name]
        if isinstance(node, Stranger):
            reading.refute(f"it gives a price to {show_node(name)}, which is not a node")
        elif prices.setdefault(node, amount) != amount:
            reading.refute(f"it gives {show_node(name)} two prices")
    touched = network.names_of(sorted({*network.indexed.tails, *network.indexed.heads}))
    if unpriced := [node for node in touched if node not in prices]:
        reading.refute(f"it gives no price to {show_nodes(unpriced)}")
    return {node: prices.get(node, reading.zero) for node in network.nodes}


def _nodes(names: Sequence[Hashable] | None, naming: Naming) -> list[Hashable] | None:
    return None if names is None else [naming[name] for name in names]


def _judge_terminals(said: Statements, naming: Naming, reading: Reading) -> None:
    terminals = {"source": reading.network.sources, "sink": reading.network.sinks}
    for role, name in said.terminals:
        if naming[name] not in terminals[role]:
            reading.refute(f"it takes {show_node(name)} for a {role}, and the network does not")


def source_sides(said: Statements, naming: Naming, ways: Ways, reading: Reading) -> list[Nodes]:
    """A source side and a sink side need not be of one cut, so each is judged on its own."""
    sides = [_found(side, naming) for side in said.sides]
    cuts = [_source_side(side, reading) for side in sides]
    sink_side = {node for side in sides if not side.is_source_side for node in side.names}
    for side in sides if sink_side else ():
        if side.is_source_side and (shared := [x for x in side.names if x in sink_side]):
            reading.refute(f"it puts {show_node(shared[0])} on both sides of the cut")
    if said.cut_arcs is not None:
        arcs = _arcs(said.cut_arcs, naming, ways, reading)
        cuts = cuts or [_reached_without(arcs, ways, reading)]
        _judge_arcs(arcs, set(cuts[0]), ways, reading)
    return cuts


def _found(side: Side, naming: Naming) -> Side:
    if side.has_nodes:
        return side
    rest = None if side.rest is None else [naming[name] for name in side.rest]
    return side._replace(names=[naming[name] for name in side.names], rest=rest)


def _source_side(side: Side, reading: Reading) -> Nodes:
    network = reading.network
    if side.is_source_side and side.rest is None:
        return side.names
    others = side.rest or () if side.is_source_side else side.names
    if strangers := [node for node in others if not network.has_node(node)]:
        reading.refute(f"{show_node(strangers[0])} is not a node of the network")
    outside = set(others)
    inside = [node for node in network.names if node not in outside]
    if side.is_source_side and not (outside.isdisjoint(side.names) and {*inside} <= {*side.names}):
        reading.refute("the two sides of the cut are not a partition of the nodes")
    return side.names if side.is_source_side else inside


def _arcs(stated: Sequence[int | Pair], naming: Naming, ways: Ways, reading: Reading) -> set[int]:
    """A pair of nodes stands for all the parallel arcs from the one to the other."""
    arcs: set[int] = set()
    for arc in dict.fromkeys(stated):
        if isinstance(arc, tuple):
            leading = ways.leading((naming[arc[0]], naming[arc[1]]))
            arcs.update(way.arc for way in leading)
            if not leading:
                reading.refute(f"it cuts an arc {show_pair(arc)}, and there is none")
        elif arc < len(ways.pairs):
            arcs.add(arc)
        else:
            reading.refute(f"it cuts arc {arc}, and there is none")
    return arcs


def _reached_without(arcs: set[int], ways: Ways, reading: Reading) -> Nodes:
    network = reading.network
    if network.forced_arcs:
        raise InputError("with lower bounds, its arcs do not determine a cut; give its source side")
    onward: dict[Hashable, list[Hashable]] = {}
    for (tail, head), leading in ways.by_pair.items():
        if any(way.arc not in arcs and way.upper != reading.zero for way in leading):
            onward.setdefault(tail, []).append(head)
    reached, frontier = dict.fromkeys(network.sources), list(network.sources)
    while frontier:
        fresh = [node for node in onward.get(frontier.pop(), ()) if node not in reached]
        reached.update(dict.fromkeys(fresh))
        frontier += fresh
    if any(sink in reached for sink in network.sinks):
        reading.refute("the arcs of the cut leave a path from source to sink")
    return list(reached)


def _judge_arcs(arcs: set[int], inside: set[Hashable], ways: Ways, reading: Reading) -> None:
    """An arc of no capacity costs nothing, so it may be listed or not."""
    network = reading.network
    leaving = {
        way.arc
        for (tail, head), leading in ways.by_pair.items()
        if tail in inside and head not in inside
        for way in leading
    }
    for arc in sorted(arcs ^ leaving):
        if network.indexed.upper[arc] != reading.zero:
            fault = "is listed but does not cross" if arc in arcs else "is not listed but crosses"
            reading.refute(f"{network.describe_arc(arc)} {fault} the cut")


def flow_by_arc(flow: Any, network: Graph, floats: FloatReading = "decimal") -> Flow:
    """Raises InputError unless every entry belongs to an arc. No bound or balance is judged."""
    reading, ways = Reading(network, floats, assume="names"), Ways(network)
    stated = stated_flow(flow, reading)
    naming = choose_naming(named_entries(stated), (), Names(network), ways, reading)
    amounts = lay(stated, naming, ways, reading)
    if reading.faults:
        raise InputError(reading.faults[0].text)
    if len(amounts) != network.indexed.arc_count:
        raise InputError(
            f"the flow has {len(amounts)} entries for {network.indexed.arc_count} arcs"
        )
    return amounts
