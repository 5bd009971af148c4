"""Reads each part of an answer by its form, and the labelled parts of a dict, an object or JSON.

A cut has the most forms: a list of nodes, a mask, a dict by node, both sides, or its arcs.
"""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from enum import Enum
from typing import Any

from exactflow.answers.context import Context, ignoring_advice
from exactflow.answers.conventions import Weight
from exactflow.answers.naming import number_in
from exactflow.answers.statements import Pair, Side, Statements
from exactflow.answers.syntax.libraries import flow_of_graph, igraph_pairs, is_from, take_tree
from exactflow.answers.syntax.selections import (
    stated_edges,
    stated_lines,
    stated_numbers,
    stated_pairs,
)
from exactflow.answers.syntax.shapes import (
    is_collection,
    is_mapping,
    is_name,
    quoted,
    stated_flow,
    stated_prices,
)
from exactflow.answers.syntax.tables import flow_of_frame, flow_of_records, is_records
from exactflow.answers.syntax.vocabulary import STATUSES, Form, Part, Vocabulary, words_in
from exactflow.errors import InputError, blaming
from exactflow.formats.networks.graphs import OWN_PREFIX
from exactflow.model.containers import (
    COLUMNS,
    array_of,
    has_default_labels,
    is_ordered_set,
    items_of,
    kind_of,
    names_of,
    pairs_of,
)
from exactflow.numbers.kinds import NEG_INF
from exactflow.numbers.linear import Linear
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import show
from exactflow.support.wording import counted, misspelt_word, node_text, quote, unknown_choice

_GRAPH_PARTS = frozenset({"nodes", "vertices", "arcs", "edges"})
# What yields nodes or arcs. A frame would yield its labels.
_LISTS = COLUMNS | {"set", "mapping", "matrix", "graph", "edges"}
_STARTS_AS_NUMBER = re.compile(r"\s*([-+.(]*[0-9]|sqrt|inf(inity)?$)", re.IGNORECASE)


def take_labelled(
    parts: Mapping[Any, object], noun: str, said: Statements, context: Context
) -> None:
    """Each part is taken, or passed over with a note, or refused by name."""
    vocabulary = context.vocabulary
    for key, content in parts.items():
        label = str(key)
        what, is_private = f"the {noun} {quote(label)}", label.startswith("_")
        if content is None or context.ignores(label, what):
            continue
        if not is_private and (part := vocabulary.part_of(label)):
            with blaming(f'"{label}"'):
                take(_role_by_shape(part, content, context), content, said, context)
        elif is_private or _claims_nothing(label, content, vocabulary):
            context.pass_over(label, what)
        else:
            usual = ", ".join(("status", *vocabulary.usual))
            advice = f"rename it, or start its name with _; or, {ignoring_advice(label)}"
            raise InputError(
                f"{what} is unknown; an answer has {usual}",
                advice="; ".join(filter(None, [advice, vocabulary.advice_on(label)])),
            )


def take(role: str, content: object, said: Statements, context: Context) -> None:
    """`role` is the name of a part."""
    form = context.vocabulary.form_of(role)
    content = content if form is Form.PRICES else plain(content)
    match form:
        case Form.STATUS | Form.SUCCESS:
            said.statuses.append(_status(content, form))
        case Form.FIGURE:
            take_figure(role, content, said, context)
        case Form.PRICES:
            said.state_once("prices", stated_prices(content, context))
        case Form.FLOW:
            _take_flow(content, said, context)
        case Form.SIDE:
            said.sides.append(_side(content, context, is_source_side=role != "sink_side"))
        case Form.PARTITION:
            said.sides.append(_partition(content))
        case Form.TERMINAL:
            is_one = not is_collection(content) or context.names.is_node(content)
            said.terminals += [(role, x) for x in _node_list([content] if is_one else content)]
        case Form.CUT_ARCS:
            said.state_once("cut_arcs", _arc_list(content))
        case Form.ARC_IDS:
            said.state_once(role, ids := _arc_list(content), said.arc_ids)
            if not all(isinstance(arc, int) for arc in ids):
                raise InputError("expected the arcs' ids")
        case Form.NODES:
            said.state_once(role, _node_list(content), said.node_lists)
        case _:
            _take_selection(role, form, content, said, context)


def _take_selection(
    role: str, form: Form, content: object, said: Statements, context: Context
) -> None:
    match form:
        case Form.PAIRS if is_from(content, "igraph"):
            said.state_once("pairs", igraph_pairs(content, context))
        case Form.PAIRS:
            said.state_once("pairs", stated_pairs(content, context))
        case Form.EDGES if kind_of(content) == "graph" or is_from(content, "igraph"):
            take_tree(content, said, context)
        case Form.EDGES:
            said.state_once("edges", stated_edges(content, context))
        case Form.NUMBERS:
            said.state_once(role, stated_numbers(content, context), said.number_lists)
        case Form.LINES:
            said.state_once(role, stated_lines(content, context), said.number_lists)
        case Form.SIDES:
            said.sides += _sides(content, context)
        case _:  # Its label is first resolved by the shape of what follows.
            raise InputError(f"the {role} cannot be judged in this form")


def take_figure(role: str, content: Any, said: Statements, context: Context) -> None:
    figure = context.number(content[()] if getattr(content, "shape", None) == () else content)
    is_negative = figure is NEG_INF and role not in context.vocabulary.minimised
    if isinstance(figure, Linear) or is_negative:
        raise InputError(f"{show(figure)} cannot be the {role}")
    said.add_figure(role, figure)


def roles_of_two_numbers(context: Context, *, may_be_flows: bool) -> tuple[str, ...] | None:
    """None unless the problem has two figures, or if the numbers are flows."""
    roles = context.vocabulary.unlabelled
    if len(roles) != 2 or (may_be_flows and context.follows("two-flows")):
        return None
    usual, turned = "-".join(roles), "-".join(roles[::-1])  # The names of two conventions.
    if turned in context.settled:
        context.adopt(turned)
        return roles[::-1]
    context.adopt(usual)
    context.doubt(turned, Weight.HINT)
    if may_be_flows and context.network.indexed.arc_count == 2:
        context.doubt("two-flows", Weight.ASK, usual)
    return roles


def plain(content: object) -> object:
    """A series as a dict where its labels have a meaning: they are pairs, or a mask's nodes."""
    if kind_of(content) != "series":
        return content
    pairs: list[tuple[Any, object]] = [] if has_default_labels(content) else pairs_of(content)
    is_by_pair = all(isinstance(label, tuple) for label, _ in pairs)
    if not pairs:
        return items_of(content) if (array := array_of(content)) is None else array
    if not (is_by_pair or is_mask(content)):
        return content  # What its labels mean depends on the part.
    if len(by_label := dict(pairs)) == len(pairs):
        return by_label
    if not is_by_pair:
        raise InputError("a node stands twice in the index of the series")
    return [(*label, amount) for label, amount in pairs]


def _take_flow(flow: object, said: Statements, context: Context) -> None:
    if kind_of(flow) == "graph":
        said.state_once("flow", flow_of_graph(flow, said, context))
        _take_graph_attributes(flow, said, context)
    elif kind_of(flow) == "frame":
        flow_of_frame(flow, said, context)
    elif is_records(flow):
        flow_of_records(flow, said, context)
    else:
        said.state_once("flow", stated_flow(flow, context))


def _take_graph_attributes(graph: Any, said: Statements, context: Context) -> None:
    """Like a dict's keys, except that a graph holds much that is not about its flow."""
    vocabulary, names = context.vocabulary, context.names
    for key, content in graph.graph.items():
        label = str(key)
        part = vocabulary.part_of(label)
        if part is None:
            is_claim = _has_claim_word(label, vocabulary) or _holds_a_part(content, vocabulary)
        else:  # Its "source" may be where the data came from.
            is_terminal = part.form in (Form.TERMINAL, Form.TERMINAL_OR_SIDE)
            is_claim = not (is_terminal and isinstance(content, str)) or names.is_node(content)
        if is_claim:
            take_labelled({label: content}, "graph's attribute", said, context)
        else:
            context.pass_over(label, f"the graph's attribute {quote(label)}")


def _has_claim_word(label: str, vocabulary: Vocabulary) -> bool:
    """What `to_networkx` records has our name in its label, and our name holds "flow"."""
    return vocabulary.sounds_like_a_claim(label.removeprefix(OWN_PREFIX))


def _holds_a_part(content: object, vocabulary: Vocabulary) -> bool:
    return is_mapping(content) and any(vocabulary.is_main(str(key)) for key in content)


def _role_by_shape(part: Part, content: object, context: Context) -> str:
    """`max_flow` can be a number or the flow itself, and `cut` a number, nodes or arcs."""
    is_several, is_node = is_collection(content), context.names.is_node
    if part.form is Form.RESIDUAL:
        if kind_of(content) != "graph":
            raise InputError("residual capacities cannot be judged", advice="give the flow")
        return "flow"
    if part.form is Form.TERMINAL_OR_SIDE:
        return terminal_or_side(part, is_side=is_several and not is_node(content))
    if part.as_number and not is_several and not is_from(content, "igraph"):
        return part.as_number
    if part.name != "cut" or kind_of(content) not in _LISTS:
        return part.name
    items = names_of(content)
    are_pairs = all(is_collection(x) and len(x) == 2 and not is_node(x) for x in items)
    if not are_pairs or all(isinstance(x, Set) for x in items):
        return "source_side"
    if is_partition(content, context):
        raise InputError(
            "it could be two arcs or two sides", advice="call it cut_arcs or partition"
        )
    return "cut_arcs"


def terminal_or_side(part: Part, *, is_side: bool) -> str:
    return {"s": "source", "t": "sink"}[part.name] + ("_side" if is_side else "")


def _status(content: Any, form: Form) -> str:
    if form is Form.SUCCESS:
        if not (_is_flag(content) and content):
            raise InputError("only true can be judged", advice="otherwise give a status")
        return "optimal"
    is_named = isinstance(content, Enum) or hasattr(type(content), "__members__")
    status = node_text(content.name if is_named else content).strip().lower()
    if status not in STATUSES:
        raise InputError(unknown_choice("status", status, STATUSES))
    return status


def _claims_nothing(label: str, content: object, vocabulary: Vocabulary) -> bool:
    """A count of `edges` is a remark, but a list of them may be a flow or a cut."""
    if not vocabulary.is_remark(label):
        return _is_prose(label, content, vocabulary)
    if _holds_a_part(content, vocabulary):
        return False
    return not is_collection(content) or _GRAPH_PARTS.isdisjoint(words_in(label))


def _is_prose(label: str, content: object, vocabulary: Vocabulary) -> bool:
    """Words under a label that suggests no part. A number or a list could be one under any."""
    if vocabulary.sounds_like_a_claim(label) or misspelt_word(label, ("status", *vocabulary.usual)):
        return False
    if not isinstance(content, str):
        return _is_flag(content)
    return not (_STARTS_AS_NUMBER.match(content) or content.lower() in STATUSES)


def _is_flag(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def _is_column(value: object) -> bool:
    """Its items have positions, and looking at them does not use them up."""
    return kind_of(value) in COLUMNS and not isinstance(value, Iterator | Set)


def is_mask(value: object) -> bool:
    """Booleans, in a sequence or by node."""
    if (array := array_of(value)) is not None and array.dtype.kind != "O":
        return array.dtype.kind == "b"
    if is_mapping(value):
        value = list(value.values())
    if not _is_column(value):
        return False
    flags = value if isinstance(value, Sequence) else items_of(value)
    return len(flags) > 0 and all(map(_is_flag, flags))


def is_partition(value: object, context: Context) -> bool:
    """Two sets, as NetworkX gives; or two lists that between them hold each node once."""
    if not isinstance(value, tuple | list) or len(value) != 2 or not all(map(is_collection, value)):
        return False
    names = context.names
    if any(map(names.is_node, value)):
        return False
    if all(isinstance(half, Set) for half in value) or not context.vocabulary.has_flow:
        return True
    both = [name for half in value if not is_mapping(half) for name in half]
    is_whole = all(map(names.is_node, both)) and len(both) >= context.network.indexed.node_count
    return is_whole and len(set(both)) == len(both)


def _side(side: object, context: Context, *, is_source_side: bool = True) -> Side:
    if kind_of(side) not in _LISTS - {"matrix"}:
        what = "a side of a cut" if context.network.sources else "a set"
        raise InputError(f"{what} is a collection of nodes, or a mask")
    if kind_of(side) == "graph" and not context.vocabulary.has_flow:
        raise InputError("a graph's edges cannot be judged", advice="give its nodes, as set(graph)")
    if is_partition(side, context) and is_source_side:
        return _partition(side)
    if is_mapping(side):
        return _by_node(side, context, is_source_side=is_source_side)
    if kind_of(side) == "series" and _is_mask_of_digits(side, context):
        flags = {node: number_in(digit) == 1 for node, digit in pairs_of(side)}
        if len(flags) == len(pairs_of(side)) and all(map(context.names.is_node, flags)):
            return _by_node(flags, context, is_source_side=is_source_side)
        context.pass_over("index", "the index of the series")
    if _has_flag_nodes(context):
        return Side(_node_list(side), is_source_side)
    if is_mask(side) or _is_mask_of_digits(side, context):
        return Side(_masked(side, context), is_source_side, has_nodes=True)
    names = _node_list(side)
    if any(map(_is_flag, names)):
        raise InputError("booleans are a mask only in a list that has one for each node")
    return Side(names, is_source_side)


def _sides(cuts: object, context: Context) -> list[Side]:
    """A list of sides; or for each node a list that has 1 where it is on the source side."""
    if is_mapping(cuts):
        marks = [_node_list(x) for x in cuts.values()]
        digits = {int(x) if _is_flag(x) else number_in(x) for row in marks for x in row}  # type: ignore[call-overload]
        if len(set(map(len, marks))) != 1 or not digits <= {0, 1}:
            raise InputError("in a dict of cuts, each node has a 0 or a 1 for each cut")
        columns = (
            [x is True or number_in(x) == 1 for x in row] for row in zip(*marks, strict=True)
        )
        cuts = [dict(zip(cuts, column, strict=True)) for column in columns]
    if kind_of(cuts) not in COLUMNS | {"matrix"} or not (listed := names_of(cuts)):
        raise InputError("expected a list with a source side for each piece")
    return [_side(side, context) for side in listed]


def _partition(halves: Any) -> Side:
    if not is_collection(halves) or len(halves) != 2:
        raise InputError("a partition is a pair: the source side and the sink side")
    inside, outside = map(_node_list, halves)
    return Side(inside, rest=outside)


def _node_list(nodes: object) -> list[Hashable]:
    if kind_of(nodes) not in _LISTS:
        raise InputError("expected a list of nodes")
    names = names_of(nodes)
    for name in names:
        if not is_name(name):
            raise InputError(f"{quoted(name)} cannot be a node")
    return names


def _arc_list(arcs: object) -> list[int | Pair]:
    """Each is an id or a pair of nodes."""
    if kind_of(arcs) not in _LISTS - {"mapping"}:
        raise InputError("expected a list of arcs")
    return [_arc(arc) for arc in names_of(arcs)]


def _arc(arc: object) -> int | Pair:
    if is_collection(arc):
        ends = _node_list(arc)
        if len(ends) == 2:
            return ends[0], ends[1]
    elif (position := number_in(arc)) is not None:
        return position
    raise InputError(f"an arc is an id or (tail, head), not {quoted(arc)}")


def _has_flag_nodes(context: Context) -> bool:
    network = context.network
    return any(x in network.index and _is_flag(network.names[network.index[x]]) for x in (0, 1))


def _is_mask_of_digits(side: Any, context: Context) -> bool:
    """A 0 or 1 for each node. Read as nodes, it would say nothing but {0, 1}."""
    count = context.network.indexed.node_count
    if not _is_column(side) or len(side) != count:
        return False
    if not all(is_name(x) and number_in(x) in (0, 1) for x in side):
        return False
    if all(map(context.names.is_node, side)):
        raise InputError(
            "its 0s and 1s could be a mask or the nodes of those names; "
            "give a mask as booleans, and nodes as a set"
        )
    return True


def _masked(mask: Any, context: Context) -> Sequence[Hashable]:
    if len(mask) != (count := context.network.indexed.node_count):
        raise InputError(
            f"a mask of the shape ({len(mask)},) does not fit {counted(count, 'node')}"
        )
    if (array := array_of(mask)) is not None and array.dtype.kind == "b":
        positions: Sequence[int] = Indices.of(array.nonzero()[0])
    else:
        flags = (x if _is_flag(x) else number_in(x) for x in items_of(mask))
        positions = [position for position, flag in enumerate(flags) if flag]
    note = "its mask is in the order of the network's nodes"
    if nodes := context.nodes_in_order("mask-by-number", note):
        return [nodes[position] for position in positions]
    return context.network.node_list(positions)


def _by_node(side: Mapping[Hashable, object], context: Context, *, is_source_side: bool) -> Side:
    if is_mask(side):
        inside = [node for node in side if side[node]]
        outside = [node for node in side if not side[node]]
        is_whole = is_source_side and len(side) >= context.network.indexed.node_count
        if not is_whole and not all(map(context.names.is_node, outside)):
            raise InputError("a mask by node has a key that is no node")
        return Side(inside, is_source_side, rest=outside if is_whole else None)
    if not context.vocabulary.has_flow and not is_ordered_set(side):
        raise InputError("a dict is a set of nodes only if it holds True or False for each")
    # What a search leaves, such as each node's parent, has a key for each node that it reached.
    names = context.names
    far_ends = context.network.sinks if is_source_side else context.network.sources
    has_far_end = not set(far_ends).isdisjoint(map(names.as_written, side))
    is_like_mask = {number_in(x) if is_name(x) else None for x in side.values()} in ({0, 1}, {0})
    if has_far_end or is_like_mask:
        raise InputError("a dict is a side of a cut only if it holds True or False for its nodes")
    context.note("the keys of its dict are the side of the cut")
    if any(content is not None for content in side.values()):
        context.pass_over("values", "what that dict holds for each node")
    return Side(list(side), is_source_side)
