"""The JSON of a problem that is no network. Its members are the arguments of its class."""

from collections.abc import Iterator
from inspect import signature
from typing import Any

from exactflow.errors import InputError
from exactflow.formats.files import Opened, text_of
from exactflow.model.network import Exact, Name, Problem
from exactflow.numbers.text import to_text
from exactflow.support.json_text import (
    as_object,
    as_text,
    dump_document,
    list_of,
    member,
    parse_json,
    require_version,
)
from exactflow.support.wording import node_text, unknown_choice

PROBLEM_FORMAT = "exactflow-problem"
VERSION = 1
_HEADER = ("format", "version", "problem")


def write_problem(name: str, problem: Problem[Any]) -> Iterator[str]:
    header = {"format": PROBLEM_FORMAT, "version": VERSION, "problem": name}
    return dump_document(header | {key: _as_json(x) for key, x in problem.arguments().items()})


def _as_json(argument: object) -> object:
    match argument:
        case Name(node):
            return node_text(node)
        case Exact(number):
            return to_text(number)
        case dict():
            return {_as_json(key): _as_json(x) for key, x in argument.items()}
        case list() | tuple():
            return list(map(_as_json, argument))
    return argument


def problem_document(file: Opened, encoding: str | None) -> dict[str, Any] | None:
    """The file's members, if it calls itself a problem."""
    content = file.content
    if isinstance(content, bytes):
        # This much spares decoding any other file twice. UTF-16 and UTF-32 add zeros to ASCII.
        content = content.replace(b"\0", b"") if b"\0" in content[:8] else content
        if b"{" not in content[:4096] or PROBLEM_FORMAT.encode() not in content:
            return None
    text = text_of(file.content, encoding, file.name)
    if PROBLEM_FORMAT not in text or not text.lstrip().startswith("{"):
        return None
    document = as_object(parse_json(text), "a problem")
    if document.get("format") != PROBLEM_FORMAT:
        return None
    require_version(document, VERSION)
    return document


def read_arguments(problem_class: type[Problem[Any]], document: dict[str, Any]) -> Problem[Any]:
    """Numbers are read from their digits, so the file has no say in how floats are read."""
    parameters = signature(problem_class).parameters
    known = {key: x for key, x in parameters.items() if key not in ("floats", "count_once")}
    for key in document:
        if key not in (*_HEADER, *known):
            raise InputError(unknown_choice("key", key, known))
    wanted = [key for key, x in known.items() if key in document or x.default is x.empty]
    return problem_class(**{key: member(document, key, _as_option) for key in wanted})


def _as_option(value: object) -> object:
    return value if isinstance(value, bool) else _as_argument(value)


def _as_argument(value: object) -> object:
    if isinstance(value, dict):
        return {key: member(value, key, _as_argument) for key in value}
    return list_of(_as_argument)(value) if isinstance(value, list) else as_text(value)
