"""Tells which parts of an answer a solver's result holds. JSON is read as the objects it spells."""

from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import repeat
from typing import Any

from exactflow.answers.conventions import Reading, Weight
from exactflow.answers.naming import Names
from exactflow.answers.statements import Statements, is_from
from exactflow.answers.syntax import libraries
from exactflow.answers.syntax.parts import (
    NO_COSTS,
    is_mask,
    is_partition,
    objective,
    plain,
    take,
    take_labelled,
)
from exactflow.answers.syntax.shapes import is_collection
from exactflow.answers.syntax.tables import is_frame
from exactflow.answers.syntax.vocabulary import (
    MAIN_ROLES,
    is_by_node,
    is_remark,
    role_of,
    roles_of_two_numbers,
)
from exactflow.errors import InputError, blaming
from exactflow.numbers.conversion import is_sympy

_MOST_PARTS = 4  # The value, the cost, the flow and the prices.


def statements_of_parts(parts: Mapping[str, Any], reading: Reading) -> Statements:
    """From `check`'s own keywords, whose meanings leave nothing open."""
    said = Statements()
    for role, content in parts.items():
        if content is not None:
            if role in ("cost", "prices") and not reading.has_costs:
                raise InputError(f"the network has no costs. {NO_COSTS}")
            _take(role, content, said, reading)
    return said


def statements_of(result: Any, reading: Reading, *, is_text: bool = False) -> Statements:
    said, result = Statements(is_text=is_text), plain(result)
    if is_from(result, "igraph") and hasattr(result, "partition"):
        libraries.take_igraph_cut(result, said, reading)
    elif is_from(result, "ortools") and hasattr(result, "get_source_side_min_cut"):
        libraries.take_ortools_solver(result, said, reading)
    elif is_from(result, "ortools") and hasattr(result, "optimal_cost"):
        # It cannot tell whether it holds a flow, and crashes if asked for one that it lacks.
        raise InputError(
            "a SimpleMinCostFlow does not show whether it has solved; "
            "give (solver.optimal_cost(), solver.flows(arcs)) instead"
        )
    elif isinstance(result, Mapping) and _has_labels(result, reading, is_text=is_text):
        take_labelled(result, "key", said, reading)
    elif attributes := _attributes(result, reading):
        take_labelled(attributes, "attribute", said, reading)
    elif _is_two_numbers(result, reading):
        _take_numbers(result, said, reading)
    elif _has_several_parts(result, reading):
        _take_in_order(result, said, reading)
    else:
        _take(_role_of_shape(result, reading), result, said, reading)
    return said


def lasting(content: Any, depth: int = 1) -> Any:
    """The same, with each iterator made a list: an answer may have to be read twice."""
    if isinstance(content, Iterator):
        return list(content)
    if depth and type(content) is tuple and len(content) <= _MOST_PARTS:
        return tuple(lasting(part, depth - 1) for part in content)
    return content


def _take(role: str, content: Any, said: Statements, reading: Reading) -> None:
    if role == "flow":  # Its errors name the place already.
        take(role, content, said, reading)
        return
    with blaming(f"the {role.replace('_', ' ')}"):
        take(role, content, said, reading)


def _has_labels(result: Mapping[Any, Any], reading: Reading, *, is_text: bool) -> bool:
    """Its keys are nodes if it is a flow or a mask, and a node can be called "flow"."""
    if not result:
        return is_text
    is_flow = all(isinstance(x, Mapping) or isinstance(key, tuple) for key, x in result.items())
    if not (is_flow or is_mask(result)):
        return True
    names = Names(reading.network)
    return any(
        isinstance(key, str) and len(key) > 1 and role_of(key, reading) in (*MAIN_ROLES, "success")
        for key in result
        if not names.is_node(key)
    )


def _attributes(result: Any, reading: Reading) -> dict[str, Any]:
    """All the public data of an object that names some part of an answer, and else nothing."""
    if hasattr(result, "_asdict"):
        found = dict(result._asdict())
        if _goes_by_position(list(found), reading):
            return {}
    elif is_sympy(result) or is_frame(result) or libraries.is_graph(result):
        return {}
    else:
        names = [name for name in dir(result) if not name.startswith("_")]
        roles = {
            role_of(name, reading) for name in names if name not in ("max", "maximum", "argmax")
        }
        # A number of the user's type may keep its amount in an attribute called `value`.
        if roles.isdisjoint(MAIN_ROLES) or _mixes_as_a_number(result):
            return {}
        found = {name: getattr(result, name, None) for name in names}
    data = {name: lasting(x) for name, x in found.items() if not callable(x)}
    return data if any(role_of(name, reading) in MAIN_ROLES for name in data) else {}


def _goes_by_position(fields: list[str], reading: Reading) -> bool:
    """A named tuple such as (total, flow) is (value, flow), whatever it calls the value."""
    has_remark = any(is_remark(name, reading) for name in fields)
    if len(fields) not in (2, 3) or has_remark or role_of(fields[0], reading):
        return False
    return {role_of(name, reading) for name in fields} <= {None, "flow", "cut", "source_side"}


def _mixes_as_a_number(result: Any) -> bool:
    return hasattr(result, "__sub__") and not hasattr(result, "flow")


def _is_two_numbers(result: Any, reading: Reading) -> bool:
    """A tuple such as (value, cost). A list of a number for each arc is a flow."""
    if not isinstance(result, tuple | list) or len(result) != 2:
        return False
    if any(part is None or _is_several(part) or _is_status(part) for part in result):
        return False
    is_flow = isinstance(result, list) and reading.network.indexed.arc_count == 2
    if is_flow and reading.is_open("two-flows"):
        return False
    return roles_of_two_numbers(reading, may_be_flows=True) is not None


def _has_several_parts(result: Any, reading: Reading) -> bool:
    """(value, flow), (value, cut), (value, flow, cut) and the like, and not rows of a flow."""
    most = _MOST_PARTS if reading.has_costs else 3
    if not isinstance(result, tuple | list) or not 2 <= len(result) <= most:
        return False
    if is_partition(result, reading):
        return False
    kinds = {_is_several(part) for part in result if part is not None}
    has_cut = any(isinstance(part, Set) or is_mask(part) for part in result)
    has_gap = isinstance(result, tuple) and any(part is None for part in result[1:])
    has_prices = reading.has_costs and any(map(is_by_node, result[1:]))
    has_status = reading.has_costs and any(map(_is_status, result))
    return len(kinds) == 2 or has_cut or has_gap or has_prices or has_status


def _take_in_order(parts: Sequence[Any], said: Statements, reading: Reading) -> None:
    """A list is the flow if it comes first. After the flow it is the source side, or prices."""
    singles = [part for part in parts if part is not None and not _is_several(part)]
    for status in filter(_is_status, singles):
        _take("status", status, said, reading)
    _take_numbers([part for part in singles if not _is_status(part)], said, reading)
    if reading.has_costs:
        for part in filter(_is_several, parts):
            role = _role_of_shape(part, reading)
            is_priced = role == "flow" and (said.flow is not None or is_by_node(part))
            _take("prices" if is_priced else role, part, said, reading)
        return
    several = [plain(part) for part in parts if _is_several(part)]
    if len(several) == 2 and all(isinstance(part, Set) for part in several):
        _take("partition", several, said, reading)
        return
    for part in several:
        role = _role_of_shape(part, reading)
        is_second = said.flow is not None or (len(parts) == 3 and parts[1] is None)
        is_only_list = len(parts) == 2 and len(several) == 1
        if role == "flow" and (is_second or (is_only_list and _is_cut_list(part, reading))):
            role = "source_side"
        _take(role, part, said, reading)


def _is_status(part: Any) -> bool:
    is_word = isinstance(part, str) and part.isalpha()
    return is_word and (part.lower() == "infeasible" or not part.startswith("inf"))


def _take_numbers(numbers: Sequence[Any], said: Statements, reading: Reading) -> None:
    roles = roles_of_two_numbers(reading, may_be_flows=False) if len(numbers) == 2 else None
    for role, number in zip(roles or repeat(objective(reading)), numbers, strict=False):
        _take(role, number, said, reading)


def _is_cut_list(part: Any, reading: Reading) -> bool:
    """A list beside the value is a flow by arc, unless it can only be a list of nodes."""
    if not reading.is_open("cut-list"):
        return "cut-list" in reading.settled
    network, names = reading.network, Names(reading.network)
    is_list = isinstance(part, Sequence) or getattr(part, "ndim", 0) == 1
    if not is_list or len(part) > network.indexed.node_count + len(network.declared_numbers):
        return False
    if not (len(part) and all(map(names.is_node, part))):
        return False
    nodes = set(map(names.as_written, part))
    if len(nodes) < len(part):
        return False
    could_be_flow = len(part) == network.indexed.arc_count and not any(map(_is_word, part))
    if could_be_flow and nodes.issuperset(network.sources):
        reading.adopt("flow-list")
        reading.doubt("cut-list", Weight.ASK, "flow-list")
    if not could_be_flow:
        reading.adopt("cut-list")
    return not could_be_flow


def _is_word(item: Any) -> bool:
    return is_collection(item) or (isinstance(item, str) and not any(map(str.isdigit, item)))


def _role_of_shape(part: Any, reading: Reading) -> str:
    if not _is_several(part):
        return objective(reading)
    if isinstance(part, Set) or is_mask(part) or is_partition(part, reading):
        return "source_side"
    if is_from(part, "igraph"):
        raise InputError("give the result of igraph's maxflow or mincut by itself")
    return "flow"


def _is_several(part: Any) -> bool:
    return is_collection(part) or hasattr(part, "tocoo")
