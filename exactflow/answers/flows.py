"""Matches the rows of a stated flow to the arcs.

It tells net flows, totals and flows by arc apart, and uses any keys and ids.
"""

from collections.abc import Hashable, Sequence
from typing import TypeAlias

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.entries import (
    PairMatcher,
    by_direction,
    one_number_each,
    show_pair,
    with_slashes_settled,
)
from exactflow.answers.figures import judge_capacities, judge_costs
from exactflow.answers.naming import Names, Naming, Stranger, number_in
from exactflow.answers.statements import ByArc, Entry, Pair, Scope, StatedFlow
from exactflow.errors import InputError
from exactflow.model.indexed import Flow
from exactflow.support.wording import node_text

Bundle: TypeAlias = list[Entry]  # The entries between two nodes, both ways, in their order.


def match_rows(stated: StatedFlow, naming: Naming, context: Context) -> Flow:
    """An amount for each arc. What fits no arc goes to `context.faults`; no bound is judged."""
    if isinstance(stated, ByArc):
        return _signed_by_arc(stated.amounts, context)
    named = stated.entries
    if not stated.has_nodes:
        named = [Entry(naming[entry.tail], naming[entry.head], *entry[2:]) for entry in named]
    named = with_slashes_settled(named, context)
    judge_capacities(named, context)
    entries = _with_ids_as_keys(named, context)
    flow: Flow = [entry.amount for entry in entries]
    if not _is_plainly_by_arc(entries, stated.scope, context):
        flow = _RowMatcher(entries, stated.scope, context).flow()
    elif context.arcs.has_parallel_arcs:
        context.doubt("any-order", Weight.HINT)
    judge_costs(entries, flow, context)
    return flow


def _is_plainly_by_arc(entries: Sequence[Entry], scope: Scope, context: Context) -> bool:
    """The usual case, which needs no index of the arcs: each is listed in turn, with no sign."""
    return (
        scope is not Scope.PAIR
        and context.is_open("each-arc")
        and [entry.pair for entry in entries] == context.arcs.pairs
        and all(entry.key is None and entry.amount >= context.zero for entry in entries)
    )


def _signed_by_arc(amounts: Flow, context: Context) -> Flow:
    network, indexed = context.network, context.network.indexed
    if not network.undirected_arcs or len(amounts) != indexed.arc_count:
        return amounts
    if "igraph-signs" not in context.settled:
        context.doubt("igraph-signs", Weight.HINT)
        return amounts
    context.adopt("igraph-signs")
    rank = Names(network).numbers or range(indexed.node_count)
    flow = list(amounts)
    for arc in network.undirected_arcs:
        if rank[indexed.tails[arc]] > rank[indexed.heads[arc]]:
            flow[arc] = context.zero - flow[arc]
    return flow


class _RowMatcher:
    def __init__(self, entries: Sequence[Entry], scope: Scope, context: Context) -> None:
        self._entries, self._scope, self._context = entries, scope, context
        self._arcs = context.arcs
        pairs = [entry.pair for entry in entries]
        self._is_ordered = "each-arc" in context.settled or (
            "any-order" not in context.settled and context.arcs.are_in_order(pairs)
        )
        self._order = "each-arc" if self._is_ordered else "any-order"
        self._zero, self._matcher = context.zero, PairMatcher(context, is_ordered=self._is_ordered)
        self._is_keyed = any(entry.key is not None for entry in entries)
        self._lists_every_arc = self._is_ordered and pairs == context.arcs.pairs
        self._is_by_arc = not context.settled.isdisjoint({"each-arc", "any-order"})
        bundles: dict[frozenset[Hashable], Bundle] = {}
        for entry in entries:
            bundles.setdefault(frozenset(entry.pair), []).append(entry)
        self._loops = [bundle for ends, bundle in bundles.items() if len(ends) == 1]
        self._bundles = [bundle for ends, bundle in bundles.items() if len(ends) == 2]

    def flow(self) -> Flow:
        for convention in ("each-arc", "any-order", "totals"):
            self._context.follows(convention)
        idle_ends = (end for x in self._entries if x.amount == self._zero for end in x.pair)
        if any(isinstance(end, Stranger) for end in idle_ends):
            self._context.pass_over("zeros", "each entry of zero that names no node")
        is_net = self._are_net_flows()
        if self._lists_every_arc and not (is_net or self._is_keyed or self._may_be_totals()):
            return [entry.amount for entry in self._entries]
        if is_net:
            self._context.adopt("net-flows")
        are_totals = self._are_totals(is_net=is_net)
        if self._arcs.two_way_with_costs:
            for bundle in self._bundles + self._loops:
                self._require_no_choice(bundle, is_net=is_net, are_totals=are_totals)
        if is_net and are_totals:
            self._match_net_totals()
        else:
            for bundle in self._bundles:
                self._match(bundle, is_net=is_net, are_totals=are_totals)
        for loop in self._loops:
            if not self._moves(loop):
                self._pass_over_idle(loop)
                continue
            is_mirrored = is_net and self._is_mirrored(loop, loop)
            self._match(
                loop, is_net=is_mirrored, are_totals=are_totals and not (is_net and loop[1:])
            )
        return self._matcher.flow

    def _require_no_choice(self, bundle: Bundle, *, is_net: bool, are_totals: bool) -> None:
        """Where flow can run backwards at a cost, to net it or share it out changes the answer."""
        pair, index = bundle[0].pair, self._arcs
        ids = index.between(pair)
        edges, two_way = self._context.network.undirected_arcs, index.two_way_with_costs & {*ids}
        moving = sum(entry.amount != self._zero for entry in bundle)
        # A total of zero may hide a flow back along one arc, and on along another.
        if not two_way or not (moving or (are_totals and any(x not in edges for x in two_way))):
            return
        has_keys = self._is_keyed and not (are_totals or self._is_by_arc)
        if is_net:
            is_clear = len(ids) == 1 and (are_totals or moving < 2)
        elif has_keys and _in_key_order(bundle, self._context) is not None:
            is_clear = True
        elif any(arc in edges for arc in ids):
            is_clear = len(ids) == 1
        else:
            is_clear = not self._has_parallel_arcs(bundle) or (self._is_ordered and not are_totals)
        if not is_clear:
            raise one_number_each(f"the flow {show_pair(pair)} could belong to several arcs")

    def _pass_over_idle(self, loop: Bundle) -> None:
        """A loop is its own reverse, so its zeros may be listed any number of times."""
        keys = range(len(self._arcs.leading(loop[0].pair)))
        if not all(number_in(entry.key) in keys for entry in loop):
            self._pass_over_keys(loop)

    def _moves(self, bundle: Bundle) -> bool:
        return any(entry.amount != self._zero for entry in bundle)

    def _may_be_totals(self) -> bool:
        return self._scope is Scope.PAIR or "totals" in self._context.settled

    def _are_net_flows(self) -> bool:
        """They are if some entry is negative, and every entry has its negative opposite it."""
        context = self._context
        lopsided = next((x for x in self._bundles if not self._is_antisymmetric(x)), None)
        if "net-flows" in context.settled and lopsided:
            pair = show_pair(lopsided[0].pair)
            context.refute(f"the net flow {pair} is not the negative of the one back")
        negatives = [x for bundle in self._bundles for x in bundle if x.amount < self._zero]
        if lopsided or not negatives or self._is_by_arc or "net-flows" in context.settled:
            return not lopsided and "net-flows" in context.settled
        if self._is_keyed or "totals" in context.settled or not self._could_be_own(negatives):
            return True
        if self._lists_every_arc and self._scope is not Scope.PAIR:
            context.adopt("each-arc")
            context.doubt("net-flows", Weight.ASK, "each-arc")
            return False
        weight = Weight.ASK if self._scope is Scope.PAIR else Weight.EQUAL
        context.doubt("each-arc", weight, "net-flows")
        return True

    def _could_be_own(self, negatives: Sequence[Entry]) -> bool:
        """Two opposite arcs, of which one runs backwards, look like a net flow and its mirror."""
        owners = (self._arcs.own(pair) for pair in {entry.pair for entry in negatives})
        return all(any(arc.may_run_backwards for arc in arcs) for arcs in owners) and all(
            len(listed) <= len(self._arcs.own(pair))
            for bundle in self._bundles
            for pair, listed in by_direction(bundle).items()
        )

    def _is_antisymmetric(self, bundle: Bundle) -> bool:
        there, *back = by_direction(bundle).values()
        return self._is_mirrored(there, back[0] if back else [])

    def _is_mirrored(self, there: Sequence[Entry], back: Sequence[Entry]) -> bool:
        zero = self._zero
        forward = [(node_text(x.key), x.amount) for x in there if x.amount != zero]
        backward = [(node_text(x.key), zero - x.amount) for x in back if x.amount != zero]
        return len(forward) == len(backward) and sorted(forward) == sorted(backward)

    def _are_totals(self, *, is_net: bool) -> bool:
        has_repeats = any(len(x) > len(by_direction(x)) for x in self._bundles if len(x) > 1)
        if "totals" in self._context.settled and not is_net:
            return True
        if self._is_keyed or has_repeats or self._is_by_arc:
            return False
        # A net flow is by its nature one between two nodes.
        if is_net or self._may_be_totals():
            return True
        if any(len(self._arcs.leading(entry.pair)) > 1 for entry in self._entries):
            weight = Weight.HINT if self._scope is Scope.ARC else Weight.ASK
            self._context.doubt("totals", weight, self._order)
        return False

    def _match_net_totals(self) -> None:
        """Each net flow becomes the least totals, one each way, that give it."""
        matcher = self._matcher
        net = {entry.pair: entry.amount for bundle in self._bundles for entry in bundle}
        matched_apart = {loop[0].pair for loop in self._loops if self._moves(loop)}
        for pair in dict.fromkeys([*net, *self._arcs.by_pair]):
            through = net.get(pair, self._zero) + matcher.forced(pair[::-1])
            total = max(matcher.forced(pair), through)
            if self._is_lone_and_two_way(pair):
                total = net.get(pair, self._zero) if self._arcs.own(pair) else self._zero
            if pair not in matched_apart:
                matcher.share_totals([Entry(*pair, total)])

    def _is_lone_and_two_way(self, pair: Pair) -> bool:
        two_way = self._arcs.two_way_with_costs
        return bool(two_way) and len(ids := self._arcs.between(pair)) == 1 and ids[0] in two_way

    def _match(self, bundle: Bundle, *, is_net: bool, are_totals: bool) -> None:
        if are_totals:
            self._matcher.share_totals(self._summed(bundle))
            return
        keyed = self._by_key(bundle)
        if is_net:
            bundle = self._without_mirrors(keyed or bundle)
        else:
            self._matcher.require_no_repeats(bundle)
            bundle = keyed or bundle
        if self._has_parallel_arcs(bundle) and keyed is None:
            self._context.adopt(self._order)
            if self._is_ordered:
                self._context.doubt("any-order", Weight.HINT)
        if keyed is not None:
            self._matcher.match_by_key(bundle)
        elif bundle and (is_net or not self._matcher.match_one_each(bundle)):
            self._matcher.match_each_direction(bundle)

    def _summed(self, bundle: Bundle) -> Bundle:
        """One entry each way. There are more only where the user has named totals."""
        totals = []
        for pair, listed in by_direction(bundle).items():
            if listed[1:]:
                self._context.note("its entries from one node to another were added up")
                self._matcher.require_no_negatives(listed)
            totals.append(Entry(*pair, sum((x.amount for x in listed[1:]), listed[0].amount)))
        self._pass_over_keys(bundle)
        return totals

    def _pass_over_keys(self, bundle: Bundle) -> None:
        if any(entry.key is not None for entry in bundle):
            self._context.pass_over("key", "each key that was not taken for an arc's position")

    def _has_parallel_arcs(self, bundle: Bundle) -> bool:
        return any(len(self._arcs.leading(pair)) > 1 for pair in by_direction(bundle))

    def _by_key(self, bundle: Bundle) -> Bundle | None:
        if not self._is_keyed or self._is_by_arc:
            self._pass_over_keys(bundle)
            return None
        if (keyed := _in_key_order(bundle, self._context)) is None:
            if "keys" in self._context.settled:
                raise InputError(
                    f"the keys {show_pair(bundle[0].pair)} do not count the parallel arcs from 0",
                    advice="leave out --assume keys (assume= in Python)",
                )
            self._pass_over_keys(bundle)
        elif self._context.follows("keys") or self._has_parallel_arcs(bundle):
            self._context.adopt("keys")
            # A multigraph lists its edges as they were added, whatever their keys.
            if len(keyed) == len(bundle) and by_direction(keyed) != by_direction(bundle):
                self._context.doubt("each-arc", Weight.ASK, "keys")
        return keyed

    def _without_mirrors(self, bundle: Bundle) -> Bundle:
        """Where a direction lists every arc, a mirror leaves a zero, so that no other moves."""
        kept: Bundle = []
        for pair, listed in by_direction(bundle).items():
            is_complete = self._is_keyed or len(listed) == len(self._arcs.between(pair))
            kept += [
                entry._replace(amount=max(entry.amount, self._zero))
                for entry in listed
                if is_complete or entry.amount > self._zero
            ]
        return kept


def _with_ids_as_keys(entries: Sequence[Entry], context: Context) -> Sequence[Entry]:
    """Ids that count the network's arcs, from 0 or from 1, tell parallel arcs apart."""
    if not entries or any(entry.arc_id is None for entry in entries):
        return entries
    rank = {
        (pair, arc.id): position
        for pair, leading in context.arcs.by_pair.items()
        for position, arc in enumerate(leading)
    }
    ids = [(entry.pair, number_in(entry.arc_id)) for entry in entries]
    for first in (1, 0):
        keys = [
            None if number is None else rank.get((pair, number - first)) for pair, number in ids
        ]
        if None not in keys:
            context.note(f"its ids count the network's arcs from {first}")
            return [entry._replace(key=key) for entry, key in zip(entries, keys, strict=True)]
    context.pass_over("id", "each id, as the ids do not count the network's arcs,")
    return entries


def _in_key_order(entries: Sequence[Entry], context: Context) -> list[Entry] | None:
    """The entries of one pair of nodes, with one for every arc in each direction that has any.

    Keys that count from 0 are positions among the parallel arcs. For other keys this is None.
    """
    ordered: list[Entry] = []
    for pair, listed in by_direction(entries).items():
        count = len(context.arcs.leading(pair))
        by_position = {number_in(entry.key): entry for entry in listed}
        if not count:
            ordered += listed
        elif all(position is not None and position < count for position in by_position):
            if len(by_position) < len(listed):
                context.refute(f"it gives two flows for one arc {show_pair(pair)}")
            absent = Entry(*pair, context.zero)
            ordered += [by_position.get(position, absent) for position in range(count)]
        else:
            return None
    return ordered
