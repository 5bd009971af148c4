"""The attributes of a graph as a whole: each is a terminal, or harmless, or stops the reading."""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from exactflow.errors import InputError
from exactflow.formats.headings import NO_CHOICES, roles_among
from exactflow.formats.headings.fitting import hint, holds_an_amount, is_among, word_set, words_of
from exactflow.formats.headings.roles import (
    CAPACITY,
    COST,
    DEMAND,
    DIRECTION_ROLES,
    LOWER,
    NO,
    REVERSE,
    SUPPLY,
    YES,
)
from exactflow.formats.networks.arcs import means_two_way
from exactflow.formats.networks.attributes import Attributes
from exactflow.formats.options import ReadOptions
from exactflow.formats.tabular.cells import is_number
from exactflow.model.reading import Passed
from exactflow.support.wording import quote, show_nodes

Keys: TypeAlias = Sequence[tuple[str, object]]  # No dict, since a file can repeat a key.
GRAPH_PREFIX = "graph."  # By it `--ignore` tells the graph's attribute from one of the edges.
_SPELLINGS = {"source": ("source",), "sink": ("sink", "target")}  # The first that is there counts.
_MORE_ARCS = re.compile(r"(?i)@?((un)?directed|extra|more|other)?[ _-]?(arc|edge|link)s?[ _-]?\d*")
_STATISTICS = word_set("max min total mean average cut expected optimal")
_KINDS = word_set("type kind mode")
_AIM = re.compile(r"(max|min)(imi[sz]\w*)?")


def terminal_among(
    keys: Keys, role: str, is_node: Callable[[str], bool], options: ReadOptions
) -> tuple[list[str], Keys]:
    """The source or the sink, if a key gives it, and the other keys.

    A value that is no node is no terminal: a map's `Source` is where its data came from.
    """
    for spelling in _SPELLINGS[role]:
        found = [
            (key, value)
            for key, value in keys
            if key.lower() == spelling and isinstance(value, str) and is_node(value)
            if not _is_ignored(key, options.ignore)
        ]
        nodes = list(dict.fromkeys(str(value) for _, value in found))
        if len(nodes) > 1 and getattr(options, f"{role}s") is None:
            raise InputError(
                f"the graph's attributes give more than one {role}, {show_nodes(nodes)}",
                advice=f"keep one, or choose with --{role} ({role}= in Python)",
            )
        if nodes:
            return nodes if len(nodes) == 1 else [], [x for x in keys if x not in found]
    return [], keys


def passed_over_keys(
    keys: Keys, of_edges: Attributes, undirected: Sequence[bool], options: ReadOptions
) -> list[Passed]:
    """Refuses any that could change the answer. `undirected` is what the format says of edges."""
    passed = {}
    for key, value in keys:
        passed[key] = passed_over_key(key, of_edges, options.ignore)
        if (name := passed[key].name) is not None and (
            (not options.undirected and _disputes_direction(key, value, undirected))
            or _adds_to_the_network(key, value, options)
            or _reverses_the_aim(key, value, "max" if options.with_costs else "min")
        ):
            raise InputError(
                f"the key {quote(key)} is unknown, and may be meant to change the answer",
                advice=f"pass it over with {hint('ignore', name)}",
            )
    return list(passed.values())


def passed_over_key(key: str, of_edges: Attributes, ignore: Sequence[str]) -> Passed:
    name = GRAPH_PREFIX + key if of_edges.has(key) else key
    return Passed(quote(key), None if _is_ignored(key, ignore) else name)


def _is_ignored(key: str, ignore: Sequence[str]) -> bool:
    return is_among(key, ignore) or is_among(GRAPH_PREFIX + key, ignore)


def _adds_to_the_network(key: str, value: object, options: ReadOptions) -> bool:
    roles = [CAPACITY, LOWER, REVERSE, *([COST, SUPPLY, DEMAND] if options.with_costs else [])]
    found = roles_among([key], roles, NO_CHOICES)
    words = words_of(key)
    if isinstance(value, list | dict):
        is_a_flow = "flow" in words and "max" in words  # An answer that is kept with its network.
        return bool(value) and ((bool(found) and not is_a_flow) or bool(_MORE_ARCS.fullmatch(key)))
    is_statistic = bool(words & _STATISTICS) and words != {"min", "flow"}
    # Zero is the usual lower bound, cost or supply, but as a capacity it shuts an arc.
    matters = holds_an_amount([str(value)]) or ("capacity" in found and is_number(str(value)))
    return bool(found) and not is_statistic and matters


def _disputes_direction(key: str, value: object, undirected: Sequence[bool]) -> bool:
    roles = roles_among([key], DIRECTION_ROLES, NO_CHOICES)
    if not roles and words_of(key) & _KINDS:
        roles = {"direction"}
    said = {means_two_way(role, value) for role in roles} - {None}
    return bool(said and undirected) and said.isdisjoint(undirected)


def _reverses_the_aim(key: str, value: object, opposite: str) -> bool:
    """Whether it asks for the dearest flow or the least one, whatever the key is called."""
    if isinstance(value, dict):
        return any(_reverses_the_aim(*member, opposite) for member in value.items())
    if not isinstance(value, str | bool):
        return False
    if (aim := _aim_of(key, opposite)) and (flag := str(value).lower()) in YES | NO:
        is_a_verb = any(word not in ("max", "min") for word in words_of(key) if _AIM.match(word))
        return (aim == opposite) == (flag in YES) and (is_a_verb or isinstance(value, bool))
    return _aim_of(str(value), opposite) == opposite


def _aim_of(text: str, opposite: str) -> str | None:
    """Either "max" or "min", if the text is such a word and at most what it applies to."""
    words = words_of(text)
    aims = [found[1] for word in words if (found := _AIM.fullmatch(word))]
    # Beside costs a maximum flow is nothing amiss, and without them neither is a least cost or cut.
    amounts = {"cost", "profit", "weight"} if opposite == "max" else {"flow"}
    others = {word for word in words if not _AIM.fullmatch(word)} - {"total"}
    return aims[0] if len(aims) == 1 and others <= amounts else None
