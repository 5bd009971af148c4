"""Small pieces of English shared by messages and reports."""

import re
import sys
from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import islice

from exactflow.support.digits import integer_to_text

_NEEDS_NO_QUOTES = re.compile(r"[\w.:/+@#-]+( [\w.:/+@#-]+)*")
_LONGEST_QUOTE = 60
_STAND_INS = {"λ": "lambda", "·": "*", "→": "->", "∞": "inf", "≈": "~", "√": "sqrt", "…": "..."}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "0123456789")


def node_text(node: Hashable) -> str:
    """The name that a node has in files."""
    return integer_to_text(node) if type(node) is int else str(node)


def show_node(node: Hashable) -> str:
    """A node's name for a message, quoted where it could be misread or control a terminal."""
    text = node_text(node)
    is_clear = _NEEDS_NO_QUOTES.fullmatch(text) if isinstance(node, str) else text.isprintable()
    return text if is_clear else repr(text)


def show_nodes(nodes: Collection[Hashable], most: int = 12) -> str:
    return "{" + listing(map(show_node, nodes), len(nodes), most) + "}"


def show_route(nodes: Sequence[Hashable], most: int = 30) -> str:
    if len(nodes) <= most:
        return " -> ".join(map(show_node, nodes))
    ends = most // 2
    skipped = f"({len(nodes) - 2 * ends:,} more)"
    return f"{show_route(nodes[:ends])} -> {skipped} -> {show_route(nodes[-ends:])}"


def listing(items: Iterable[str], total: int, most: int = 12) -> str:
    """The first few of `total` items, and how many more there are."""
    shown = ", ".join(islice(items, most))
    return shown if total <= most else f"{shown} and {total - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def quote(text: str) -> str:
    """A piece of the user's input, cut short and safe to print."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + "...")


def misspelt_word(word: str, known: Iterable[str]) -> str | None:
    """The known word of which `word` looks like a misspelling, if any."""
    from difflib import get_close_matches

    word = word.strip().lower()
    # With another first letter it is more likely another word: "power" is no slip for "lower".
    alike = [other for other in known if other[:1] == word[:1] or other[1:] == word]
    return next(iter(get_close_matches(word, alike, n=1, cutoff=0.72)), None)


def unknown_choice(kind: str, given: object, choices: Collection[str]) -> str:
    guess = misspelt_word(str(given), choices)
    advice = f"did you mean {guess}?" if guess else f"choose from {', '.join(choices)}"
    return f"there is no {kind} {quote(str(given))}; {advice}"


def printable(text: str) -> str:
    """The text with its control characters spelt out."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def for_console(text: str) -> str:
    """The text, with what standard output cannot encode spelt in ASCII."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if text.isascii():
        return text
    for sign, stand_in in _STAND_INS.items():
        if sign in text and not sign.encode(encoding, "ignore"):
            text = text.replace(sign, stand_in)
    if not "⁰".encode(encoding, "ignore"):
        text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda found: f"^{found[0].translate(_LOWERED)}", text)
    return text.encode(encoding, "backslashreplace").decode(encoding)
