"""Tells which parts of an answer a solver's result holds. JSON is read as the objects it spells."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import repeat
from typing import Any, TypeGuard

from exactflow.answers.context import Context
from exactflow.answers.conventions import Weight
from exactflow.answers.statements import Statements
from exactflow.answers.syntax.libraries import is_from, takes_result
from exactflow.answers.syntax.parts import (
    is_mask,
    is_partition,
    plain,
    roles_of_two_numbers,
    take,
    take_labelled,
)
from exactflow.answers.syntax.shapes import is_collection, is_mapping
from exactflow.errors import InputError, blaming
from exactflow.model.containers import (
    COLUMNS,
    kind_of,
    pairs_of,
)
from exactflow.numbers.conversion import is_sympy

_MOST_PARTS = 4  # In a tuple: two figures, a flow, and its witness.


def statements_of_parts(parts: Mapping[str, object], context: Context) -> Statements:
    """From `check`'s own keywords, whose meanings leave nothing open."""
    said = Statements()
    for role, content in parts.items():
        if content is not None:
            vocabulary = context.vocabulary  # A matching's `value` is its size.
            own = role if vocabulary.has_flow else vocabulary.role_of(role) or role
            _take(own, content, said, context)
    return said


def statements_of(result: object, context: Context, *, is_text: bool = False) -> Statements:
    said, result = Statements(is_text=is_text), plain(result)
    if takes_result(result, said, context):
        return said
    if not context.vocabulary.has_flow:
        _take_selection(result, said, context)
    elif is_mapping(result) and _has_labels(result, context, is_text=is_text):
        take_labelled(result, "key", said, context)
    elif attributes := _attributes(result, context):
        take_labelled(attributes, "attribute", said, context)
    elif _is_two_numbers(result, context):
        _take_numbers(result, said, context)
    elif _has_several_parts(result, context):
        _take_in_order(result, said, context)
    else:
        _take(_role_of_shape(result, context), result, said, context)
    return said


def lasting(content: object, depth: int = 1) -> object:
    """The same, with each iterator made a list: an answer may have to be read twice."""
    if isinstance(content, Iterator):
        return list(content)
    if depth and type(content) is tuple and len(content) <= _MOST_PARTS:
        return tuple(lasting(part, depth - 1) for part in content)
    return content


def _take(role: str, content: object, said: Statements, context: Context) -> None:
    if role == "flow":  # Its errors name the place already.
        take(role, content, said, context)
        return
    with blaming(f"the {role.replace('_', ' ')}"):
        take(role, content, said, context)


def _take_selection(result: Any, said: Statements, context: Context) -> None:
    """An answer that is no flow: labelled parts, a number, what it chooses, or those two."""
    is_record = hasattr(result, "_asdict") or not _is_several(result)
    if is_mapping(result) and any(_is_label(key, x, context) for key, x in result.items()):
        take_labelled(result, "key", said, context)
    elif is_record and (attributes := _attributes(result, context)):
        take_labelled(attributes, "attribute", said, context)
    else:
        for role, part in _unlabelled_parts(result, context):
            _take(role, part, said, context)


def _unlabelled_parts(result: Any, context: Context) -> Iterable[tuple[str, object]]:
    vocabulary = context.vocabulary
    halves = list(result) if isinstance(result, tuple | list) and len(result) == 2 else []
    if not vocabulary.unlabelled:  # With no one optimum, two lists are its two usual parts.
        parts = halves if halves and all(map(_is_several, halves)) else [result]
        return zip(vocabulary.usual[::-1], parts, strict=False)
    several = [half for half in halves if _is_several(half)]
    is_split = len(several) == 1 and not context.names.is_node(several[0])
    return [(_role_of(part, context), part) for part in (halves if is_split else [result])]


def _is_several(part: object) -> bool:
    return is_collection(part) or is_from(part, "igraph")


def _role_of(part: object, context: Context) -> str:
    """A set of edges is a cut too, as from NetworkX's `minimum_edge_cut`."""
    vocabulary, items = context.vocabulary, part if isinstance(part, Set) else ()
    if not _is_several(part):
        return vocabulary.objective
    are_edges = (isinstance(x, tuple) and not context.names.is_node(x) for x in items)
    is_cut = "cut_arcs" in vocabulary.part_named and items and all(are_edges)
    return "cut_arcs" if is_cut else vocabulary.selection.name


def _is_label(key: object, content: object, context: Context) -> bool:
    """A node can be called "size", and then has a mate, or a flag in a mask."""
    if not isinstance(key, str) or not context.vocabulary.is_main(key):
        return False
    is_node = context.names.is_node
    has_mate = bool(context.network.sides) and (content is None or is_node(content))
    return not (is_node(key) and (has_mate or is_mask([content])))


def _has_labels(result: Mapping[Hashable, object], context: Context, *, is_text: bool) -> bool:
    """Its keys are nodes if it is a flow or a mask, and a node can be called "flow"."""
    if not result:
        return is_text
    is_flow = all(is_mapping(x) or isinstance(key, tuple) for key, x in result.items())
    if not (is_flow or is_mask(result)):
        return True
    names, vocabulary = context.names, context.vocabulary
    return any(
        isinstance(key, str)
        and len(key) > 1
        and (vocabulary.is_main(key) or vocabulary.role_of(key) == "success")
        for key in result
        if not names.is_node(key)
    )


def _attributes(result: object, context: Context) -> dict[str, object]:
    """All the public data of an object that names some part of an answer, and else nothing."""
    if hasattr(result, "_asdict"):
        found = dict(result._asdict())
        if _goes_by_position(list(found), context):
            return {}
    elif is_sympy(result) or kind_of(result) in ("frame", "graph"):
        return {}
    else:
        names = [name for name in dir(result) if not name.startswith("_")]
        labels = set(names) - {"max", "maximum", "argmax"}
        # A number of the user's type may keep its amount in an attribute called `value`.
        if not any(map(context.vocabulary.is_main, labels)) or _mixes_as_a_number(result):
            return {}
        found = {name: getattr(result, name, None) for name in names}
    data = {name: lasting(x) for name, x in found.items() if not callable(x)}
    return data if any(map(context.vocabulary.is_main, data)) else {}


def _goes_by_position(fields: list[str], context: Context) -> bool:
    """A named tuple such as (total, flow) is (value, flow), whatever it calls the value."""
    has_remark = any(context.vocabulary.is_remark(name) for name in fields)
    if len(fields) not in (2, 3) or has_remark or context.vocabulary.role_of(fields[0]):
        return False
    return {context.vocabulary.role_of(name) for name in fields} <= {
        None,
        "flow",
        "cut",
        "source_side",
    }


def _mixes_as_a_number(result: object) -> bool:
    return hasattr(result, "__sub__") and not hasattr(result, "flow")


def _is_two_numbers(result: object, context: Context) -> TypeGuard[Sequence[object]]:
    """A tuple such as (value, cost). A list of a number for each arc is a flow."""
    if not isinstance(result, tuple | list) or len(result) != 2:
        return False
    if any(part is None or is_collection(part) or _is_status(part) for part in result):
        return False
    is_flow = isinstance(result, list) and context.network.indexed.arc_count == 2
    if is_flow and context.is_open("two-flows"):
        return False
    return roles_of_two_numbers(context, may_be_flows=True) is not None


def _has_several_parts(result: object, context: Context) -> TypeGuard[Sequence[object]]:
    """(value, flow), (value, cut), (value, flow, cut) and the like, and not rows of a flow."""
    is_priced = "prices" in context.vocabulary.part_named
    most = _MOST_PARTS if is_priced else _MOST_PARTS - 1
    if not isinstance(result, tuple | list) or not 2 <= len(result) <= most:
        return False
    if is_partition(result, context) or all(map(_is_by_node, result)):  # Records are rows.
        return False
    kinds = {is_collection(part) for part in result if part is not None}
    has_cut = any(isinstance(part, Set) or is_mask(part) for part in result)
    has_gap = isinstance(result, tuple) and any(part is None for part in result[1:])
    has_more = is_priced and (any(map(_is_by_node, result[1:])) or any(map(_is_status, result)))
    return len(kinds) == 2 or has_cut or has_gap or has_more


def _take_in_order(parts: Sequence[object], said: Statements, context: Context) -> None:
    """A list is the flow if it comes first. After the flow it is the source side, or prices."""
    singles = [part for part in parts if part is not None and not is_collection(part)]
    for status in filter(_is_status, singles):
        _take("status", status, said, context)
    _take_numbers([part for part in singles if not _is_status(part)], said, context)
    if "prices" in context.vocabulary.part_named:
        for part in filter(is_collection, parts):
            role = _role_of_shape(part, context)
            is_priced = role == "flow" and (said.flow is not None or _is_by_node(part))
            _take("prices" if is_priced else role, part, said, context)
        return
    several = [plain(part) for part in parts if is_collection(part)]
    if len(several) == 2 and all(isinstance(part, Set) for part in several):
        _take("partition", several, said, context)
        return
    for part in several:
        role = _role_of_shape(part, context)
        is_second = said.flow is not None or (len(parts) == 3 and parts[1] is None)
        is_only_list = len(parts) == 2 and len(several) == 1
        if role == "flow" and (is_second or (is_only_list and _is_cut_list(part, context))):
            role = "source_side"
        _take(role, part, said, context)


def _is_by_node(part: object) -> bool:
    """Whether it is a dict of numbers whose keys are no pairs, as no flow is."""
    pairs = pairs_of(part) if is_mapping(part) else []
    return bool(pairs) and not any(isinstance(key, tuple) or is_collection(x) for key, x in pairs)


def _is_status(part: object) -> bool:
    word = part if isinstance(part, str) else ""
    return word.isalpha() and (word.lower() == "infeasible" or not word.startswith("inf"))


def _take_numbers(numbers: Sequence[object], said: Statements, context: Context) -> None:
    roles = roles_of_two_numbers(context, may_be_flows=False) if len(numbers) == 2 else None
    for role, number in zip(roles or repeat(context.vocabulary.objective), numbers, strict=False):
        _take(role, number, said, context)


def _is_cut_list(part: Any, context: Context) -> bool:
    """A list beside the value is a flow by arc, unless it can only be a list of nodes."""
    if not context.is_open("cut-list"):
        return not context.follows("flow-list") and context.follows("cut-list")
    network, names = context.network, context.names
    if kind_of(part) not in COLUMNS or len(part) > network.indexed.node_count + len(
        network.declared_numbers
    ):
        return False
    if not (len(part) and all(map(names.is_node, part))):
        return False
    nodes = set(map(names.as_written, part))
    if len(nodes) < len(part):
        return False
    could_be_flow = len(part) == network.indexed.arc_count and not any(map(_is_word, part))
    if could_be_flow and nodes.issuperset(network.sources):
        context.adopt("flow-list")
        context.doubt("cut-list", Weight.ASK, "flow-list")
    if not could_be_flow:
        context.adopt("cut-list")
    return not could_be_flow


def _is_word(item: object) -> bool:
    return is_collection(item) or (isinstance(item, str) and not any(map(str.isdigit, item)))


def _role_of_shape(part: object, context: Context) -> str:
    if not is_collection(part):
        return context.vocabulary.objective
    if isinstance(part, Set) or is_mask(part) or is_partition(part, context):
        return "source_side"
    if is_from(part, "igraph"):
        raise InputError("give the result of igraph's maxflow or mincut by itself")
    return "flow"
