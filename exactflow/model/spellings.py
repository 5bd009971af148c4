"""Names that are one name spelt in two ways, and names that are so alike that one may be a slip."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from unicodedata import combining, normalize

from exactflow.errors import warn
from exactflow.support.wording import node_text, show_node

_NO_BREAK_SPACES = dict.fromkeys(map(ord, "\xa0\u2007\u202f"), " ")
_LONGEST_COMPARED = 60  # A name has a variant for each letter, so this keeps the time linear.


def as_seen(name: str) -> str:
    """The same for names that differ only in Unicode form or in a no-break space."""
    return name if name.isascii() else normalize("NFC", name).translate(_NO_BREAK_SPACES)


def in_one_spelling(*columns: list[str]) -> Sequence[list[str]]:
    """A name with several spellings gets the composed one. Any other stays as it was written."""
    if all(map(str.isascii, chain(*columns))):
        return columns
    spelling: dict[str, str] = {}
    for name in set(chain(*columns)):
        seen = as_seen(name)
        spelling[seen] = seen if seen in spelling else name
    return [[spelling[as_seen(name)] for name in column] for column in columns]


def speller(nodes: Collection[Hashable]) -> Callable[[str], str]:
    """Gives a name the spelling that it has among the nodes, if it has one there."""
    spelling: dict[str, str] = {}

    def spelt(name: str) -> str:
        if name in nodes:
            return name
        if not spelling:
            spelling.update((as_seen(node), node) for node in nodes if isinstance(node, str))
        return spelling.get(as_seen(name), name)

    return spelt


def warn_of_twin_names(nodes: Iterable[Hashable]) -> None:
    """'Leeds' and 'leeds ', or 7 and 7.0, are two nodes, and that is seldom what was meant."""
    first_spelling: dict[str, Hashable] = {}
    for node in nodes:
        if (twin := first_spelling.setdefault(_likeness(node_text(node)), node)) is not node:
            show = repr if node_text(twin) == node_text(node) else show_node
            warn(f"{show(twin)} and {show(node)} are read as two different nodes")
            return


def _likeness(name: str) -> str:
    return "".join(normalize("NFKC", name).casefold().split()).removesuffix(".0")


def warn_of_misspelt_dead_ends(dead_ends: Iterable[str], nodes: Iterable[str]) -> None:
    """A slip in a name makes a new node, at which flow stops. It takes linear time.

    Two names are close if they have the same numbers, and are equal but for accents and
    punctuation once each has lost at most one letter.
    """
    suspects: dict[tuple[str, ...], dict[str, list[str]]] = {}
    for name in dead_ends:
        for variant in _variants(name):
            alike = suspects.setdefault(_numbers_in(name), {}).setdefault(variant, [])
            if len(alike) < 2 and name not in alike:  # Of two, one is not the node itself.
                alike.append(name)
    for node in nodes if suspects else ():
        by_variant = suspects.get(_numbers_in(node), {})
        for variant in _variants(node) if by_variant else ():
            for name in by_variant.get(variant, ()):
                if _likeness(name) != _likeness(node):
                    warn(f"{show_node(name)} is a dead end; is it meant to be {show_node(node)}?")
                    return


def _numbers_in(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+", name))


def _variants(name: str) -> Iterator[str]:
    """A short word or a capital tells nodes apart, as in `Tank A` and `TankB`, so it is kept."""
    if len(name) > _LONGEST_COMPARED:
        return
    bare = (
        name if name.isascii() else "".join(x for x in normalize("NFKD", name) if not combining(x))
    )
    words = re.findall(r"[^\W\d_]+", bare)
    letters, start = "".join(words), 0
    if letters:
        yield letters.casefold()
    for word in words:
        for at in range(start + 1, start + len(word)) if len(word) > 3 else ():
            if letters[at].islower() or word.isupper():
                yield (letters[:at] + letters[at + 1 :]).casefold()
        start += len(word)
