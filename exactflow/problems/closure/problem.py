"""Weighted nodes that require each other, and the claim that a closure is the smallest best one."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import repeat
from operator import itemgetter
from typing import Any

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable
from exactflow.model.network import Network
from exactflow.model.questions.rows import numbers_of_nodes, rows_of
from exactflow.numbers.conversion import to_finite
from exactflow.numbers.kinds import INF, Number
from exactflow.support.wording import show_node


class Requirements(Network):
    """An infinite arc from each node to each that it needs, and no terminals."""

    _weights: tuple[Number, ...]

    @classmethod
    def _of(cls, weights: Any, requires: Any) -> Requirements:
        if not isinstance(weights, Mapping):
            kind = type(weights).__name__
            raise InputError(f"the weights must be a dict from node to weight, not a {kind}")
        rows = rows_of(requires, "requirement", "(a, b), where taking a needs b", {2})
        table = ArcTable()
        table.add_new_nodes(weights)
        tails, heads = (_positions(table, map(itemgetter(end), rows)) for end in (0, 1))
        table.add_sound_arcs(tails, heads, repeat(INF, len(rows)))
        unweighted = cls._with_optional_terminals(table)
        network, numbers = numbers_of_nodes(unweighted, weights, "weight", to_finite)
        return network._with(_weights=tuple(numbers.values()))


def _positions(table: ArcTable, nodes: Iterable[Hashable]) -> list[int]:
    try:
        return list(map(table.node_index.__getitem__, nodes))
    except KeyError as error:
        problem = f"a requirement names {show_node(error.args[0])}, which has no weight"
        raise InputError(f"{problem}; give it one, or 0") from None
    except TypeError as error:
        raise InputError(f"a node must be hashable ({error})") from None
