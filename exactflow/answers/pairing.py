"""Finds the left and the right node of each pair in an answer. The sides may share names."""

from collections.abc import Hashable, Sequence
from itertools import product

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.naming import Stranger, number_in
from exactflow.answers.statements import Index, Pair, Pairs
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, SIDES, Member
from exactflow.support.wording import show_node

_NUMBERINGS = {"names": 0, "from-0": 1, "from-1": -1, "positions": 0}  # What each adds.
_ORDERS = ("left-right", "right-left", "either-order")


def match_pairs(stated: Pairs, context: Context) -> list[Pair]:
    """Each as (left, right). A name that means no node of its side becomes a `Stranger`."""
    return _Pairing(stated, context).pairs()


def arcs_of_pairs(graph: Graph, pairs: Sequence[Pair]) -> dict[Pair, int]:
    """For those of the pairs that the problem allows."""
    lefts, rights = (graph.sides[side] for side in SIDES)
    found = ((lefts.get(x, -1), rights.get(y, -1)) for x, y in pairs)
    pair_at = {ends: pair for ends, pair in zip(found, pairs, strict=True) if min(ends) >= 0}
    return {pair_at[ends]: arc for ends, arc in graph.indexed.arcs_between(pair_at.keys()).items()}


class _Pairing:
    def __init__(self, stated: Pairs, context: Context) -> None:
        self._stated, self._context, graph = stated, context, context.network
        self._nodes = {side: list(graph.sides[side]) for side in SIDES}
        self._is_numbered = {
            side: all(number_in(x) is not None for x in nodes)
            for side, nodes in self._nodes.items()
        }
        self._has_indices = any(isinstance(x, Index) for pair in stated.pairs for x in pair)

    def pairs(self) -> list[Pair]:
        context = self._context
        numbering = next(filter(context.follows, _NUMBERINGS), "names")
        order = next(filter(context.follows, _ORDERS), None) or self._order_shown(numbering)
        pairs = self._read(numbering, order)
        if self._has_indices and numbering == "names" and not all(self._is_numbered.values()):
            context.adopt("positions")
        if not self._are_allowed(pairs):
            self._doubt_others(numbering, order)
        if order == "either-order":
            pairs = self._without_mirrors(pairs, numbering)
        self._judge_unmatched(pairs, numbering, order)
        return pairs

    def _order_shown(self, numbering: str) -> str:
        """Names show their side if the sides share none. A list of mates shows it by fitting."""
        context, stated = self._context, self._stated
        if stated.is_by_position:
            order = next((x for x in _ORDERS[:2] if self._fits(numbering, x)), None)
            count = len(stated.pairs) + len(stated.unmatched)
            is_by_right = len(self._nodes[LEFT]) != count == len(self._nodes[RIGHT])
            context.adopt(order := order or _ORDERS[is_by_right])
            return order
        if self._has_indices or not context.names.are_sides_apart:
            return "left-right"
        if self._read(numbering, "either-order") != self._read(numbering, "left-right"):
            context.adopt("either-order")
        return "either-order"

    def _doubt_others(self, numbering: str, order: str) -> None:
        for other, turn in product(_NUMBERINGS, _ORDERS[:2]):
            if other == numbering and turn != order and self._fits(other, turn):
                self._context.doubt(turn, Weight.HINT)
            elif other != numbering and self._fits(other, turn):
                self._context.doubt(other, Weight.HINT)

    def _fits(self, numbering: str, order: str) -> bool:
        return self._are_allowed(self._read(numbering, order))

    def _are_allowed(self, pairs: Sequence[Pair]) -> bool:
        return arcs_of_pairs(self._context.network, pairs).keys() >= set(pairs)

    def _read(self, numbering: str, order: str) -> list[Pair]:
        turned = (
            pair[::-1] if self._side_of_first(pair[0], numbering, order) == RIGHT else pair
            for pair in self._stated.pairs
        )
        return [
            (self._find(x, LEFT, numbering), self._find(y, RIGHT, numbering)) for x, y in turned
        ]

    def _side_of_first(self, name: Hashable, numbering: str, order: str) -> str:
        if order != "either-order":
            return RIGHT if order == "right-left" else LEFT
        is_on = [not isinstance(self._find(name, side, numbering), Stranger) for side in SIDES]
        return RIGHT if is_on == [False, True] else LEFT

    def _find(self, name: Hashable, side: str, numbering: str) -> Hashable:
        if numbering == "names" and not isinstance(name, Index):
            return self._context.names.on_side(name, side)
        number = name.position if isinstance(name, Index) else number_in(name)
        if number is None:
            return Stranger(name)
        if numbering != "positions" and self._is_numbered[side]:
            node = self._context.names.on_side(number + _NUMBERINGS[numbering], side)
            return Stranger(number) if isinstance(node, Stranger) else node
        nodes, position = self._nodes[side], number - (numbering == "from-1")
        return nodes[position] if 0 <= position < len(nodes) else Stranger(number)

    def _without_mirrors(self, pairs: Sequence[Pair], numbering: str) -> list[Pair]:
        """If any pair is given from both of its ends, all have to be, and each counts once."""
        given: dict[str, list[Pair]] = {LEFT: [], RIGHT: []}
        for (first, _), pair in zip(self._stated.pairs, pairs, strict=True):
            given[self._side_of_first(first, numbering, "either-order")].append(pair)
        forward, back = set(given[LEFT]), set(given[RIGHT])
        if forward.isdisjoint(back):
            return list(pairs)
        for pair in [x for x in pairs if (x in forward) != (x in back)][:1]:
            one, other = map(show_node, pair if pair in forward else pair[::-1])
            self._context.refute(f"it gives {one} the mate {other}, but not {other} the mate {one}")
        return max(given.values(), key=len)

    def _judge_unmatched(self, pairs: Sequence[Pair], numbering: str, order: str) -> None:
        """A node that is in no possible pair is unknown to the problem, and rightly unmatched."""
        matched = {Member(*end) for pair in pairs for end in zip(SIDES, pair, strict=True)}
        for name in self._stated.unmatched:
            side = self._side_of_first(name, numbering, order)
            if (node := Member(side, self._find(name, side, numbering))) in matched:
                self._context.refute(f"it calls {show_node(node)} both matched and unmatched")
