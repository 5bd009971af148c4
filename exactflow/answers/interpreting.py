"""Puts the statements about a flow in the network's terms: its nodes, arcs, prices and cuts."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from exactflow.answers.context import Context, Syntax
from exactflow.answers.conventions import Weight
from exactflow.answers.entries import show_pair
from exactflow.answers.flows import match_rows
from exactflow.answers.naming import Names, Naming, Stranger, number_in
from exactflow.answers.statements import (
    Answer,
    Entry,
    Pair,
    Prices,
    Side,
    Statements,
    named_entries,
)
from exactflow.answers.syntax.shapes import stated_flow
from exactflow.answers.syntax.vocabulary import Vocabulary
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.wording import show_node, show_nodes


@dataclass(frozen=True)
class FlowAnswer(Answer):
    """Any subset of these. A figure may be infinite."""

    status: str | None = None
    figures: Mapping[str, Sequence[Number]] = field(default_factory=dict)
    flow: Flow | None = None
    prices: Mapping[Hashable, Number] | None = None
    source_sides: Sequence[Nodes] = ()
    node_lists: Mapping[str, Nodes] = field(default_factory=dict)
    arc_ids: Mapping[str, Sequence[int]] = field(default_factory=dict)


def interpret(syntax: Syntax, context: Context) -> FlowAnswer:
    """`syntax` is called again for each other convention that has to be tried."""
    said = syntax(context)
    naming = choose_naming(said, context)
    flow = None if said.flow is None else match_rows(said.flow, naming, context)
    sides = source_sides(said, naming, context)
    prices = None if said.prices is None else _prices(said.prices, naming, context)
    _judge_terminals(said, naming, context)
    if len(set(said.statuses)) > 1:
        context.refute(f"it calls the network both {' and '.join(sorted(set(said.statuses)))}")

    given = {*said.figures, *said.node_lists, *(x.removesuffix("_arcs") for x in said.arc_ids)}
    others = {"status": said.statuses or None, "flow": flow, "prices": prices, "cut": sides or None}
    given.update(name for name, content in others.items() if content is not None)
    return FlowAnswer(
        stated_parts(given, context),
        context.faults,
        list(context.notes),
        context.rivals(partial(interpret, syntax)),
        status=next(iter(said.statuses), None),
        figures=said.figures,
        flow=flow,
        prices=prices,
        source_sides=sides,
        node_lists={part: [naming[x] for x in names] for part, names in said.node_lists.items()},
        arc_ids=said.arc_ids,
    )


def stated_parts(given: set[str], context: Context) -> tuple[str, ...]:
    """In the vocabulary's order. An answer with none is refused."""
    vocabulary = context.vocabulary
    if not given:
        *usual, last = (name.replace("_", " ") for name in vocabulary.usual)
        missing = f"the answer holds no {', '.join(usual)} or {last}"
        raise InputError("; ".join([missing, *context.notes]))
    return tuple(sorted(given, key=[part.name for part in vocabulary.parts].index))


def flow_by_arc(flow: object, network: Graph, floats: FloatReading = "decimal") -> Flow:
    """Raises InputError unless every entry belongs to an arc. No bound or balance is judged."""
    context = Context(network, Vocabulary(), floats, assume="names")
    stated = stated_flow(flow, context)
    amounts = match_rows(stated, choose_naming(Statements(flow=stated), context), context)
    if context.faults:
        raise InputError(context.faults[0].text)
    if len(amounts) != (count := network.indexed.arc_count):
        raise InputError(f"the flow has {len(amounts)} entries for {count} arcs")
    return amounts


def choose_naming(said: Statements, context: Context) -> Naming:
    """The node for each name in the entries, or elsewhere, as in a cut.

    Names count as they are written. Another numbering is adopted only if the answer shows it, by a
    name that is no node, and if it then explains every name and every flow.
    """
    entries, is_dimacs = named_entries(said.flow), said.is_dimacs
    names = Names(context.network, is_text=said.is_text)
    used = {name for entry in entries for name in entry.pair}.union(said.names_outside_the_flow())
    moving = [entry for entry in entries if entry.amount != context.zero]

    def under(convention: str) -> Naming:
        return {name: names.find(name, convention) for name in used}

    def explains_all(naming: Naming) -> bool:
        return not _has_stranger(naming) and all(
            context.arcs.joins((naming[entry.tail], naming[entry.head])) for entry in moving
        )

    def adopted(convention: str) -> Naming:
        if used and (convention != "names" or convention in context.settled):
            context.adopt(convention)
        return under(convention)

    for convention in context.settled & {"names", "from-0", "from-1", "dimacs"}:
        return adopted(convention)
    if not used:
        return {}
    if (
        is_dimacs
        and not names.counts_from_one
        and _lists_the_arcs(entries, under("dimacs"), context)
    ):
        return adopted("dimacs")
    written = under("names")
    if explains_all(written):
        if names.counts_from_one and not _has_stranger(under("from-0")):
            context.doubt("from-0", Weight.HINT)
        return written

    fitting = [x for x in names.other_numberings(is_dimacs=is_dimacs) if explains_all(under(x))]
    # Nodes alone fit almost any numbering, so they show one only where numbers are the rule.
    is_shown = _has_stranger(written) and (bool(moving) or is_dimacs)
    has_zero = any(number_in(name) == 0 for name in used)
    chosen = next((x for x in fitting if is_shown and (x != "from-0" or has_zero)), "names")
    for convention in fitting:
        if convention != chosen:
            context.doubt(convention, Weight.ASK, chosen)
    return adopted(chosen)


def _lists_the_arcs(entries: Sequence[Entry], naming: Naming, context: Context) -> bool:
    pairs = [(naming[entry.tail], naming[entry.head]) for entry in entries]
    return bool(pairs) and pairs == context.arcs.pairs


def _has_stranger(naming: Naming) -> bool:
    return any(isinstance(node, Stranger) for node in naming.values())


def _prices(stated: Prices, naming: Naming, context: Context) -> dict[Hashable, Number]:
    """For every node. One with no arc and no range may be left out, since any price would do."""
    network, amounts = context.network, stated.amounts
    if "negated-prices" in context.settled:
        context.adopt("negated-prices")
        amounts = [context.zero - amount for amount in amounts]
    context.doubt("negated-prices", Weight.HINT)
    prices: dict[Hashable, Number] = {}
    for name, amount in zip(stated.names, amounts, strict=True):
        node = name if stated.has_nodes else naming[name]
        if isinstance(node, Stranger):
            context.refute(f"it gives a price to {show_node(name)}, which is not a node")
        elif prices.setdefault(node, amount) != amount:
            context.refute(f"it gives {show_node(name)} two prices")
    touched = network.names_of(sorted({*network.indexed.tails, *network.indexed.heads}))
    if unpriced := [node for node in touched if node not in prices]:
        context.refute(f"it gives no price to {show_nodes(unpriced)}")
    ranged = network.names_of(sorted(network.indexed.supply_ranges))
    if not unpriced and (unpriced := [node for node in ranged if node not in prices]):
        raise InputError(
            f"it gives no price to {show_nodes(unpriced)}",
            advice="a node with a range of supply needs one, even if no arc touches it",
        )
    for terminals in (network.sources, network.sinks):  # Each group has to share one price.
        common = next((prices[node] for node in terminals if node in prices), context.zero)
        prices = dict.fromkeys(terminals, common) | prices
    return {node: prices.get(node, context.zero) for node in network.nodes}


def _judge_terminals(said: Statements, naming: Naming, context: Context) -> None:
    terminals = {"source": context.network.sources, "sink": context.network.sinks}
    for role, name in said.terminals:
        if naming[name] not in terminals[role]:
            context.refute(f"it takes {show_node(name)} for a {role}, and the network does not")


def source_sides(said: Statements, naming: Naming, context: Context) -> list[Nodes]:
    """A source side and a sink side need not be of one cut, so each is judged on its own."""
    sides = [_found(side, naming) for side in said.sides]
    cuts = [_source_side(side, context) for side in sides]
    sink_side = {node for side in sides if not side.is_source_side for node in side.names}
    for side in sides if sink_side else ():
        if side.is_source_side and (shared := [x for x in side.names if x in sink_side]):
            context.refute(f"it puts {show_node(shared[0])} on both sides of the cut")
    if said.cut_arcs is not None:
        arcs = _arcs(said.cut_arcs, naming, context)
        cuts = cuts or [_reached_without(arcs, context)]
        _judge_arcs(arcs, set(cuts[0]), context)
    return cuts


def _found(side: Side, naming: Naming) -> Side:
    if side.has_nodes:
        return side
    rest = None if side.rest is None else [naming[name] for name in side.rest]
    return side._replace(names=[naming[name] for name in side.names], rest=rest)


def _source_side(side: Side, context: Context) -> Nodes:
    network = context.network
    if side.is_source_side and side.rest is None:
        return side.names
    others = side.rest or () if side.is_source_side else side.names
    if strangers := [node for node in others if not network.has_node(node)]:
        context.refute(f"{show_node(strangers[0])} is not a node of the network")
    outside = set(others)
    inside = [node for node in network.names if node not in outside]
    if side.is_source_side and not (outside.isdisjoint(side.names) and {*inside} <= {*side.names}):
        context.refute("the two sides of the cut are not a partition of the nodes")
    return side.names if side.is_source_side else inside


def _arcs(stated: Sequence[int | Pair], naming: Naming, context: Context) -> set[int]:
    """A pair of nodes stands for all the parallel arcs from the one to the other."""
    arcs: set[int] = set()
    for arc in dict.fromkeys(stated):
        if isinstance(arc, tuple):
            leading = context.arcs.leading((naming[arc[0]], naming[arc[1]]))
            arcs.update(x.id for x in leading)
            if not leading:
                context.refute(f"it cuts an arc {show_pair(arc)}, and there is none")
        elif arc < len(context.arcs.pairs):
            arcs.add(arc)
        else:
            context.refute(f"it cuts arc {arc}, and there is none")
    return arcs


def _reached_without(arcs: set[int], context: Context) -> Nodes:
    network = context.network
    if network.forced_arcs:
        raise InputError("with lower bounds, its arcs do not determine a cut; give its source side")
    onward: dict[Hashable, list[Hashable]] = {}
    for (tail, head), leading in context.arcs.by_pair.items():
        if any(arc.id not in arcs and arc.upper != context.zero for arc in leading):
            onward.setdefault(tail, []).append(head)
    starts = network.sources or network.nodes[:1]  # A global cut has no terminals.
    reached, frontier = dict.fromkeys(starts), list(starts)
    while frontier:
        fresh = [node for node in onward.get(frontier.pop(), ()) if node not in reached]
        reached.update(dict.fromkeys(fresh))
        frontier += fresh
    if any(sink in reached for sink in network.sinks):
        context.refute("the arcs of the cut leave a path from source to sink")
    return list(reached)


def _judge_arcs(arcs: set[int], inside: set[Hashable], context: Context) -> None:
    """An arc of no capacity costs nothing, so it may be listed or not."""
    network = context.network
    leaving = {
        arc.id
        for (tail, head), leading in context.arcs.by_pair.items()
        if tail in inside and head not in inside
        for arc in leading
    }
    for arc in sorted(arcs ^ leaving):
        if network.indexed.upper[arc] != context.zero:
            fault = "is listed but does not cross" if arc in arcs else "is not listed but crosses"
            context.refute(f"{network.describe_arc(arc)} {fault} the cut")
