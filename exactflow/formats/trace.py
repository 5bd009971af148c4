"""Traces as JSON Lines: a header, and then a step to a line. Typed moves are read too."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from exactflow import steps
from exactflow.errors import InputError, Numbered, blaming
from exactflow.formats.files import Readable, name_of, read_text
from exactflow.formats.moves import read_moves
from exactflow.model.graph import Graph, node_finder, require_writable
from exactflow.model.steps import FIELDS, StepTranslator
from exactflow.numbers.conversion import to_number
from exactflow.numbers.text import to_text
from exactflow.support.json_text import (
    as_index,
    as_object,
    as_text,
    dump,
    list_of,
    member,
    parse_json,
    require_version,
)
from exactflow.support.wording import node_text, quote, unknown_choice

FORMAT = "exactflow-trace"
VERSION = 1
_NAMES: dict[type[steps.Step], str] = {
    kind: re.sub("(?<=.)([A-Z])", r"-\1", kind.__name__).lower() for kind in FIELDS
}
_KINDS = {name: kind for kind, name in _NAMES.items()}
_KEYS = {"tail": "from", "head": "to"}  # As in a network's arcs.
_START_KEYS = ["algorithm", "algo", "flow", "infinity", "step"]
_as_text = StepTranslator(node_text, lambda amount: to_text(to_number(amount)))
_SCRIPT_KEYS = ("first", "repeat")


def header_line(network: Graph) -> str:
    require_writable(network)
    return dump({"format": FORMAT, "version": VERSION}) + "\n"


def step_line(step: steps.Step) -> str:
    return dump(_members_of(_as_text(step))) + "\n"


def trace_text(network: Graph, trace: Iterable[steps.Step]) -> Iterator[str]:
    yield header_line(network)
    yield from map(step_line, trace)


def _members_of(step: steps.Step) -> dict[str, Any]:
    members: dict[str, Any] = {"step": _NAMES[type(step)]}
    for name, _ in FIELDS[type(step)]:
        if (value := getattr(step, name)) is not None:
            members[_KEYS.get(name, name)] = (
                list(map(_members_of, value)) if name == "pushes" else value
            )
    return members


def read_trace(
    file: Readable, network: Graph, algorithm: str | None = None
) -> Iterator[steps.Step]:
    """The steps of a file of JSON Lines, or of typed moves of the algorithm."""
    with blaming(name_of(file)):
        text = read_text(file)
        if (first := re.search(r"\S+", text)) is None:
            raise InputError("the file is empty")
        if first[0][0] in "{[" and not network.has_node(node_finder(network)(first[0])):
            yield from _read_json_lines(text, network)
        else:
            yield from read_moves(text, network, algorithm)


def _read_json_lines(text: str, network: Graph) -> Iterator[steps.Step]:
    """An algorithm in the header opens the steps with a Start, unless one follows."""
    find_node = node_finder(network)
    exact = StepTranslator(
        lambda x: find_node(as_text(x)), lambda x: to_number(as_text(x)), as_index
    )
    lines = _numbered_objects(text)
    place, header = next(lines)
    with blaming(place):
        opening = _read_header(header)
    for place, members in lines:
        with blaming(place):
            step = exact(step_from_members(members))
            if opening is not None and isinstance(step, steps.Start):
                _require_same_algorithm(opening, step)
                opening = None
        yield from [step] if opening is None else [opening, step]
        opening = None
    if opening is not None:
        yield opening


def _numbered_objects(text: str) -> Iterator[tuple[Numbered, dict[str, Any]]]:
    for number, line in enumerate(re.finditer(".*\n?", text), start=1):
        if line[0].strip():
            with blaming(place := Numbered("line", number)):
                members = as_object(parse_json(line[0], is_one_line=True), "a line")
            yield place, members


def _read_header(members: dict[str, Any]) -> steps.Start | None:
    """Further keys are comments, but for any that could be meant as a part of the start step."""
    if members.get("format") != FORMAT:
        raise InputError(f"a trace begins with {dump({'format': FORMAT, 'version': VERSION})}")
    require_version(members, VERSION)
    for key in members:
        if key != "algorithm" and get_close_matches(key.lower(), _START_KEYS, cutoff=0.8):
            raise InputError(
                f'the header cannot use {quote(key)}: it takes "algorithm", '
                'and a start step also "flow" and "infinity"'
            )
    return steps.Start(as_text(members["algorithm"])) if "algorithm" in members else None


def _require_same_algorithm(header: steps.Start, start: steps.Start) -> None:
    if header.algorithm != start.algorithm:
        raise InputError(
            f"the header names the algorithm {quote(header.algorithm)}, "
            f"and the start step {quote(start.algorithm)}"
        )


def step_from_members(members: Mapping[str, Any]) -> steps.Step:
    """The step that a line's object stands for, its values not yet checked."""
    name = members.get("step")
    if not isinstance(name, str) or name not in _KINDS:
        raise InputError(unknown_choice("step", name, _KINDS))
    fields = {_KEYS.get(field, field): is_optional for field, is_optional in FIELDS[_KINDS[name]]}
    for key in members.keys() - {"step", *fields}:
        raise InputError(f"a {name} step has {', '.join(fields)}, and no {quote(str(key))}")
    for key, is_optional in fields.items():
        if key not in members and not is_optional:
            raise InputError(f'the {name} step lacks "{key}"')
    values = {key: members.get(key) for key in fields}
    if isinstance(pushes := values.get("pushes"), list):
        values["pushes"] = [step_from_members(as_object(push, "a push")) for push in pushes]
    return _KINDS[name](*values.values())


def read_script(file: Readable) -> list[list[list[Hashable]]]:
    """The paths to take first, and those to repeat."""
    with blaming(name_of(file)):
        document = as_object(
            parse_json(read_text(file)), 'a script, {"first": [...], "repeat": [...]},'
        )
        for key in document.keys() - _SCRIPT_KEYS:
            raise InputError(unknown_choice("key", key, _SCRIPT_KEYS))
        return [
            member({key: []} | document, key, list_of(list_of(as_text))) for key in _SCRIPT_KEYS
        ]
