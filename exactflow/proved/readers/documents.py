"""Strict JSON, the names of nodes, and the course of a check."""

import json
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

Verdict = tuple[bool, str]  # Whether proved code accepts the certificate, and what that claims.


class RefutedError(Exception):
    """The certificate can be read, but does not fit the problem. This says what it should show."""


def require(condition: object, complaint: str, *shown: object) -> None:
    if not condition:
        raise ValueError(complaint.format(*(ascii(part)[:80] for part in shown)))


def expect(condition: object, claim: str) -> None:
    if not condition:
        raise RefutedError(claim)


def of_type(kind: type, value: Any) -> Any:
    require(type(value) is kind, "{} is no JSON " + kind.__name__, value)
    return value


def list_of(kind: type, value: Any) -> list[Any]:
    return [of_type(kind, entry) for entry in of_type(list, value)]


def row_of(length: int, value: Any) -> list[str]:
    require(len(list_of(str, value)) == length, "{} does not have {} entries", value, length)
    return list(value)


def with_keys(value: Any, needed: str, optional: str = "") -> Any:
    for key in sorted(of_type(dict, value).keys() - f"{needed} {optional}".split()):
        require(False, "the key {} is unknown here", key)
    for key in sorted(needed.split() - value.keys()):
        require(False, "the key {} is missing", key)
    return value


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(members := dict(pairs)) == len(pairs), "a key is repeated in {}", pairs)
    return members


def parse(text: str) -> Any:
    return of_type(dict, json.loads(text, object_pairs_hook=without_repeats))


def body_of(document: Any, kind: str, **header: str) -> Any:
    """The members that are left once the format, the version and `header` are found as expected."""
    for key, wanted in {"format": f"exactflow-{kind}", **header}.items():
        require(document.pop(key, None) == wanted, f"the {key} is not {wanted}")
    require(of_type(int, document.pop("version", None)) == 1, "only version 1 is known")
    return document


def optimum_in(document: Any, question: str, keys: str) -> Any:
    """The certificate of a problem that always has one."""
    return with_keys(body_of(document, "certificate", question=question, status="optimal"), keys)


def positions_of(names: Any, positions: dict[str, int]) -> list[int]:
    expect(positions.keys() >= set(list_of(str, names)), "each of its nodes is in the problem")
    return [positions[name] for name in names]


def flags_of(members: Iterable[int], count: int) -> list[bool]:
    return list(map(set(members).__contains__, range(count)))


def set_of(names: Any, positions: dict[str, int]) -> list[bool]:
    """For a list whose length counts."""
    expect(len(set(members := positions_of(names, positions))) == len(names), "no node is repeated")
    return flags_of(members, len(positions))


def check(files: list[str], read: Callable[[str], Any], judge: Callable[..., Verdict]) -> int:
    """The exit code: 0 for certified, 1 for refuted, and 2 for unreadable."""
    place = "usage"
    try:
        require(len(files) == 2, "python THIS_FILE PROBLEM CERTIFICATE")
        problem = read(Path(place := files[0]).read_text("utf-8-sig"))
        is_accepted, claim = judge(problem, parse(Path(place := files[1]).read_text("utf-8-sig")))
    except RefutedError as error:
        is_accepted, claim = False, str(error)
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        print(f"unreadable: {place}: {str(error) or 'out of memory'}", file=sys.stderr)
        return 2
    print(f"certified: {claim}" if is_accepted else f"refuted: it does not show that {claim}")
    return 0 if is_accepted else 1
