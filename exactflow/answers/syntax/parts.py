"""Reads the labelled parts of an answer: a dict's keys, an object's attributes, JSON's members."""

import re
from collections.abc import Hashable, Mapping, Sequence, Set
from enum import Enum
from typing import Any

from exactflow.answers.conventions import Reading, Weight
from exactflow.answers.naming import Names, number_in
from exactflow.answers.statements import Pair, Side, Statements
from exactflow.answers.syntax.libraries import flow_of_graph, is_graph
from exactflow.answers.syntax.shapes import is_collection, is_name, quoted, stated_flow
from exactflow.answers.syntax.tables import flow_of_frame, flow_of_records, is_frame, is_records
from exactflow.answers.syntax.vocabulary import (
    MAIN_ROLES,
    STATUSES,
    is_about_costs,
    is_remark,
    role_of,
    sounds_like_a_claim,
    stated_prices,
    words_in,
)
from exactflow.errors import InputError, blaming
from exactflow.numbers.kinds import NEG_INF
from exactflow.numbers.linear import Linear
from exactflow.numbers.storage import Indices
from exactflow.numbers.text import show
from exactflow.support.wording import counted, misspelt_word, node_text, quote, unknown_choice

NO_COSTS = "To judge costs, give --mincost (a CostNetwork in Python)"
_GRAPH_PARTS = frozenset({"nodes", "vertices", "arcs", "edges"})
_USUAL_KEYS = ("status", "value", "flow", "source_side")
_USUAL_COST_KEYS = ("status", "cost", "flow", "prices")
_STARTS_AS_NUMBER = re.compile(r"\s*([-+.(]*[0-9]|sqrt|inf(inity)?$)", re.IGNORECASE)


def take_labelled(parts: Mapping[Any, Any], noun: str, said: Statements, reading: Reading) -> None:
    """Each part is taken, or passed over with a note, or refused by name."""
    for key, content in parts.items():
        label = str(key)
        role = None if label.startswith("_") else role_of(label, reading)
        if content is None:
            continue
        if role is not None:
            with blaming(f'"{label}"'):
                take(_role_by_shape(role, content, reading), content, said, reading)
        elif label.startswith("_") or _claims_nothing(label, content, reading):
            reading.note(f"the {noun} {quote(label)} was passed over")
        else:
            advice = "Rename it, or start its name with _ if it claims nothing"
            if is_about_costs(label) and not reading.has_costs:
                advice += f". {NO_COSTS}"
            usual = ", ".join(_usual_keys(reading))
            raise InputError(
                f"the {noun} {quote(label)} is unknown; an answer has {usual}. {advice}"
            )


def _usual_keys(reading: Reading) -> tuple[str, ...]:
    return _USUAL_COST_KEYS if reading.has_costs else _USUAL_KEYS


def objective(reading: Reading) -> str:
    """The role of a number that has no label."""
    return "cost" if reading.has_costs else "value"


def take(role: str, content: Any, said: Statements, reading: Reading) -> None:
    content = content if role == "prices" else plain(content)
    match role:
        case "status":
            said.statuses.append(_status(content))
        case "success":
            if not (is_flag(content) and content):
                raise InputError("only true can be judged; otherwise give a status")
            said.statuses.append("optimal")
        case "value" | "cost":
            take_figure(role, content, said, reading)
        case "prices":
            said.state_once(role, stated_prices(content, reading))
        case "flow":
            _take_flow(content, said, reading)
        case "source_side" | "sink_side":
            is_source_side = role == "source_side"
            said.sides.append(stated_side(content, reading, is_source_side=is_source_side))
        case "partition":
            said.sides.append(stated_partition(content))
        case "source" | "sink":
            is_one = not is_collection(content) or Names(reading.network).is_node(content)
            said.terminals += [(role, x) for x in node_list([content] if is_one else content)]
        case "cut_arcs":
            said.state_once(role, arc_list(content))
        case "path_arcs" | "cycle_arcs":
            said.state_once(role, _arc_ids(content))
        case _:
            said.state_once(role, node_list(content))


def _arc_ids(content: Any) -> object:
    arcs = arc_list(content)
    if not all(isinstance(arc, int) for arc in arcs):
        raise InputError("expected the arcs' ids")
    return arcs


def take_figure(role: str, content: Any, said: Statements, reading: Reading) -> None:
    """A value or a cost."""
    figure = reading.number(content[()] if getattr(content, "shape", None) == () else content)
    if isinstance(figure, Linear) or (figure is NEG_INF and role == "value"):
        raise InputError(f"{show(figure)} cannot be the {role} of a flow")
    (said.values if role == "value" else said.costs).append(figure)


def plain(content: Any) -> Any:
    """A pandas series as a dict where its index has a meaning, and otherwise as an array."""
    if not (hasattr(content, "iloc") and content.ndim == 1):
        return content
    index, values = content.index, content.to_numpy()
    is_by_pair = index.nlevels > 1
    if is_by_pair and not index.is_unique:
        return [(*key, amount) for key, amount in zip(index, values, strict=True)]
    is_by_node = is_mask(values) and list(index) != list(range(len(index)))
    if is_by_node and not index.is_unique:
        raise InputError("a node stands twice in the index of the series")
    return dict(zip(index, values, strict=True)) if is_by_pair or is_by_node else values


def _take_flow(flow: Any, said: Statements, reading: Reading) -> None:
    if is_graph(flow):
        said.state_once("flow", flow_of_graph(flow, said, reading))
    elif is_frame(flow):
        flow_of_frame(flow, said, reading)
    elif is_records(flow):
        flow_of_records(flow, said, reading)
    else:
        said.state_once("flow", stated_flow(flow, reading))


def _role_by_shape(role: str, content: Any, reading: Reading) -> str:
    """`max_flow` can be a number or the flow itself, and `cut` a number, nodes or arcs."""
    is_several = is_collection(content) or hasattr(content, "tocoo")
    if role == "residual":
        if not is_graph(content):
            raise InputError("residual capacities cannot be judged; give the flow")
        return "flow"
    if role in ("s", "t"):
        terminal = "source" if role == "s" else "sink"
        is_side = is_several and not Names(reading.network).is_node(content)
        return f"{terminal}_side" if is_side else terminal
    if role == "cost_or_flow":
        return "flow" if is_several else "cost"
    if role in ("flow", "cut") and not is_several:
        return "value"
    if role != "cut":
        return role
    names = Names(reading.network)
    are_pairs = all(is_collection(x) and len(x) == 2 and not names.is_node(x) for x in content)
    if not (are_pairs and len(content)) or all(isinstance(x, Set) for x in content):
        return "source_side"
    if is_partition(content, reading):
        raise InputError("it could be two arcs or two sides; call it cut_arcs or partition")
    return "cut_arcs"


def _status(content: Any) -> str:
    is_named = isinstance(content, Enum) or hasattr(type(content), "__members__")
    status = node_text(content.name if is_named else content).strip().lower()
    if status not in STATUSES:
        raise InputError(unknown_choice("status", status, STATUSES))
    return status


def _claims_nothing(label: str, content: Any, reading: Reading) -> bool:
    """A count of `edges` is a remark, but a list of them may be a flow or a cut."""
    if not is_remark(label, reading):
        return _is_prose(label, content, reading)
    if isinstance(content, Mapping) and any(
        role_of(str(key), reading) in MAIN_ROLES for key in content
    ):
        return False
    return not is_collection(content) or _GRAPH_PARTS.isdisjoint(words_in(label))


def _is_prose(label: str, content: Any, reading: Reading) -> bool:
    """Words under a label that suggests no part. A number or a list could be one under any."""
    if sounds_like_a_claim(label, reading) or misspelt_word(label, _usual_keys(reading)):
        return False
    if not isinstance(content, str):
        return is_flag(content)
    return not (_STARTS_AS_NUMBER.match(content) or content.lower() in STATUSES)


def is_flag(value: Any) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def is_mask(value: Any) -> bool:
    """Booleans, in a sequence or by node."""
    if getattr(getattr(value, "dtype", None), "kind", "O") != "O":
        return bool(value.dtype.kind == "b")
    flags = value.values() if isinstance(value, Mapping) else value
    is_sized = isinstance(value, Mapping | Sequence) or getattr(value, "ndim", 0) == 1
    return is_sized and len(flags) > 0 and all(map(is_flag, flags))


def is_partition(value: Any, reading: Reading) -> bool:
    """Two sets, as NetworkX gives; or two lists that between them hold each node once."""
    if not isinstance(value, tuple | list) or len(value) != 2 or not all(map(is_collection, value)):
        return False
    names = Names(reading.network)
    if any(map(names.is_node, value)):
        return False
    if all(isinstance(half, Set) for half in value):
        return True
    both = [name for half in value if not isinstance(half, Mapping) for name in half]
    is_whole = all(map(names.is_node, both)) and len(both) >= reading.network.indexed.node_count
    return is_whole and len(set(both)) == len(both)


def stated_side(side: Any, reading: Reading, *, is_source_side: bool = True) -> Side:
    if not is_collection(side):
        raise InputError("a side of a cut is a collection of nodes, or a mask")
    if is_partition(side, reading) and is_source_side:
        return stated_partition(side)
    if isinstance(side, Mapping):
        return _by_node(side, reading, is_source_side=is_source_side)
    if _has_flag_nodes(reading):
        return Side(node_list(side), is_source_side)
    if is_mask(side) or _is_mask_of_digits(side, reading):
        return Side(_masked(side, reading), is_source_side, has_nodes=True)
    names = node_list(side)
    if any(map(is_flag, names)):
        raise InputError("booleans are a mask only in a list that has one for each node")
    return Side(names, is_source_side)


def stated_partition(halves: Any) -> Side:
    if not is_collection(halves) or len(halves) != 2:
        raise InputError("a partition is a pair: the source side and the sink side")
    inside, outside = map(node_list, halves)
    return Side(inside, rest=outside)


def node_list(nodes: Any) -> list[Hashable]:
    if not is_collection(nodes):
        raise InputError("expected a list of nodes")
    names = list(nodes)
    for name in names:
        if not is_name(name):
            raise InputError(f"{quoted(name)} cannot be a node")
    return names


def arc_list(arcs: Any) -> list[int | Pair]:
    """Each is an id or a pair of nodes."""
    if not is_collection(arcs) or isinstance(arcs, Mapping):
        raise InputError("expected a list of arcs")
    return [_arc(arc) for arc in arcs]


def _arc(arc: Any) -> int | Pair:
    if is_collection(arc):
        ends = node_list(arc)
        if len(ends) == 2:
            return ends[0], ends[1]
    elif (position := number_in(arc)) is not None:
        return position
    raise InputError(f"an arc is an id or (tail, head), not {quoted(arc)}")


def _has_flag_nodes(reading: Reading) -> bool:
    network = reading.network
    return any(x in network.index and is_flag(network.names[network.index[x]]) for x in (0, 1))


def _is_mask_of_digits(side: Any, reading: Reading) -> bool:
    """A 0 or 1 for each node. Read as nodes, it would say nothing but {0, 1}."""
    count = reading.network.indexed.node_count
    if not (isinstance(side, Sequence) or hasattr(side, "ndim")) or len(side) != count:
        return False
    if not all(is_name(x) and number_in(x) in (0, 1) for x in side):
        return False
    if all(map(Names(reading.network).is_node, side)):
        raise InputError(
            "its 0s and 1s could be a mask or the nodes of those names; "
            "give a mask as booleans, and nodes as a set"
        )
    return True


def _masked(mask: Any, reading: Reading) -> Sequence[Hashable]:
    network = reading.network
    count = network.indexed.node_count
    if getattr(mask, "ndim", 1) != 1 or len(mask) != count:
        shape = getattr(mask, "shape", (len(mask),))
        raise InputError(f"a mask of the shape {shape} does not fit {counted(count, 'node')}")
    if hasattr(mask, "nonzero") and is_mask(mask):
        positions: Sequence[int] = Indices.of(mask.nonzero()[0])
    else:
        positions = [at for at, x in enumerate(mask) if (x if is_flag(x) else number_in(x))]
    if "mask-by-number" in reading.settled and (numbers := Names(network).numbers):
        reading.adopt("mask-by-number")
        by_number = sorted(range(count), key=numbers.__getitem__)
        return network.names_of(by_number[position] for position in positions)
    reading.note("its mask is in the order of the network's nodes")
    reading.doubt("mask-by-number", Weight.HINT)
    return network.node_list(positions)


def _by_node(side: Mapping[Any, Any], reading: Reading, *, is_source_side: bool) -> Side:
    if is_mask(side):
        inside = [node for node in side if side[node]]
        outside = [node for node in side if not side[node]]
        is_whole = is_source_side and len(side) >= reading.network.indexed.node_count
        if not is_whole and not all(map(Names(reading.network).is_node, outside)):
            raise InputError("a mask by node has a key that is no node")
        return Side(inside, is_source_side, rest=outside if is_whole else None)
    # What a search leaves, such as each node's parent, has a key for each node that it reached.
    names = Names(reading.network)
    far_ends = reading.network.sinks if is_source_side else reading.network.sources
    has_far_end = not set(far_ends).isdisjoint(map(names.as_written, side))
    is_like_mask = {number_in(x) if is_name(x) else None for x in side.values()} in ({0, 1}, {0})
    if has_far_end or is_like_mask:
        raise InputError("a dict is a side of a cut only if it holds True or False for its nodes")
    reading.note("the keys of its dict are the side of the cut")
    return Side(list(side), is_source_side)
