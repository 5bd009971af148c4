"""The lists and dicts in which the further questions are asked."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any, TypeVar

from exactflow.errors import InputError
from exactflow.model.arcs import ArcTable, mixes
from exactflow.model.network import Network
from exactflow.model.row_lists import fields_of, require_rows
from exactflow.numbers.algebraic import Algebraic
from exactflow.numbers.conversion import BUILT_IN_TYPES, is_sympy
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.sign import require_low_degree
from exactflow.support.wording import quote, show_node

Kind = TypeVar("Kind", bound=Network)


def rows_of(given: Any, noun: str, shape: str, lengths: set[int]) -> list[tuple[Any, ...]]:
    """Tuples of one of these lengths. An error calls a row `noun`, and asks for `shape`."""
    require_rows(given, f"the {noun}s", shape)
    rows = [row if type(row) is tuple else fields_of(row) or (row,) for row in given]
    if not lengths.issuperset(map(len, rows)):
        position, row = next((at, x) for at, x in enumerate(rows) if len(x) not in lengths)
        raise InputError(f"{noun} {position} is not {shape}: {quote(', '.join(map(repr, row)))}")
    return rows


def undirected_network(edges: list[tuple[Any, ...]], noun: str) -> Network:
    """Of (u, v, amount) rows, with no terminals. An error calls an amount `noun`."""
    table = ArcTable()
    try:
        table.add_rows(edges)
    except InputError as error:  # It speaks of arcs and capacities.
        message = str(error).replace("arc", "edge", 1).replace(" -> ", " -- ", 1)
        raise type(error)(message.replace("the capacity", f"the {noun}", 1)) from None
    return Network._with_optional_terminals(table, undirected=True)


def numbers_of_nodes(
    network: Kind, given: Mapping[Hashable, Any], noun: str, convert: Callable[[Any], Number]
) -> tuple[Kind, dict[int, Number]]:
    """Each node's number by position, and the network made ready to compute with those."""
    numbers = {}
    for node, value in given.items():
        try:
            numbers[network._index_of(node)] = convert(value)
        except InputError as error:
            raise error.at(f"the {noun} of node {show_node(node)}") from None
    irrationals = [x for x in numbers.values() if type(x) is Algebraic]
    require_low_degree(chain.from_iterable(x.terms for x in irrationals + network._irrationals))
    if irrationals or any(map(is_sympy, {type(x): x for x in given.values()}.values())):
        network = network._with(_has_sympy_input=True)
    own = [x for x in (network._indexed.zero, *numbers.values()) if type(x) not in BUILT_IN_TYPES]
    return _in_users_type(network, numbers, own[0] - own[0], noun) if own else (network, numbers)


def _in_users_type(
    network: Kind, numbers: dict[int, Number], zero: Number, noun: str
) -> tuple[Kind, dict[int, Number]]:
    def adopted(number: Number, place: str = "a bound of an arc") -> Number:
        if type(number) is int and number == 0:
            return zero
        if not isinstance(number, Infinity) and not mixes(zero, number):
            kinds = f"{type(number).__name__} does not mix with {type(zero).__name__}"
            raise InputError(f"{place}: the number type {kinds}")
        return number

    indexed = network._indexed
    lower, upper = (tuple(map(adopted, bounds)) for bounds in (indexed.lower, indexed.upper))
    return network._with(_indexed=replace(indexed, lower=lower, upper=upper, zero=zero)), {
        node: adopted(number, f"the {noun} of node {show_node(network.nodes[node])}")
        for node, number in numbers.items()
    }
