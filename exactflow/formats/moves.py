"""Moves as a person types them: `s a t 3`, `push a b 3`, `relabel a 2`, `hint` and `undo`."""

import json
import re
from collections.abc import Hashable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from exactflow.errors import InputError, Numbered, blaming
from exactflow.model.graph import Graph, node_finder
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import to_text
from exactflow.steps import Augment, Push, Relabel
from exactflow.support.wording import misspelt_word, node_text, quote, show_nodes

Move: TypeAlias = Augment | Push | Relabel
Request: TypeAlias = Literal["hint", "undo"]

_REQUESTS: dict[str, Request] = {"hint": "hint", "undo": "undo"}
_COMMANDS = ("push", "relabel", *_REQUESTS)
_ARROWS = ("->", "→")
_WORD = re.compile(r"""("(?:[^"\\]|\\.)*"|'[^']*')(?!\S)|\S+""")
_NEEDS_NO_QUOTES = re.compile(r"\w[\w.:/+@'-]*")
_PATH_FORM = "a move is a path and then an amount, as in: s a t 3"
_PREFLOW_FORMS = "a move is push FROM TO AMOUNT, or relabel NODE LABEL"


class _Word(NamedTuple):
    text: str
    is_bare: bool


class Notation:
    """Reads and writes the moves on one network. A word in quotes is never a command.

    The algorithm settles a line such as `push a t 3` where a source is called "push".
    """

    def __init__(self, network: Graph, algorithm: str | None) -> None:
        self._network, self._algorithm = network, algorithm
        self._find = node_finder(network)
        self._is_preflow = algorithm is not None and algorithm.startswith("push-relabel")
        self._sources = set(map(node_text, network.names_of(network.indexed.sources)))
        self._sinks = set(map(node_text, network.names_of(network.indexed.sinks)))
        self._spaced = [x for x in map(node_text, network.nodes) if len(x.split()) > 1]

    @property
    def forms(self) -> str:
        return _PREFLOW_FORMS if self._is_preflow else _PATH_FORM

    def read(self, line: str) -> Move | Request | None:
        """A line that is blank, or a comment, holds nothing."""
        words = self._words(line)
        if not words:
            return None
        first, *rest = words
        command = first.text.lower() if first.is_bare else ""
        if command in _REQUESTS and not rest:
            return _REQUESTS[command]
        if command in _COMMANDS and not self._begins_a_path(first.text):
            return self._operation(command, rest)
        is_slip = not self._is_node(first.text) or (not rest and len(command) > 2)
        if is_slip and (meant := misspelt_word(command, _COMMANDS)):
            self._require_no_split_name(words[:-1])
            raise InputError(f"there is no move {quote(first.text)}; did you mean {meant}?")
        return self._augmentation(words)

    def write(self, move: Move) -> str:
        """The line that `read` takes for this move."""
        match move:
            case Augment(path, amount):
                return f"{self._names(path)} {_amount_text(amount)}"
            case Push(tail, head, amount):
                return f"push {self._names([tail, head])} {_amount_text(amount)}"
            case Relabel(node, label):
                return f"relabel {self._names([node])} {label}"

    def _words(self, line: str) -> list[_Word]:
        words: list[_Word] = []
        for found in _WORD.finditer(line):
            text = found[0]
            if found[1]:
                words.append(_Word(_unquoted(text), is_bare=False))
            elif self._is_node(text):
                words.append(_Word(text, is_bare=True))
            elif text == "#" or (text.startswith("#") and not words):
                break
            elif text[0] in "\"'":
                raise InputError(f"the quote in {quote(text)} is not closed at the end of a word")
            elif text not in _ARROWS or not words:
                words.append(_Word(text, is_bare=True))
        return words

    def _begins_a_path(self, command: str) -> bool:
        if command not in self._sources:
            return False
        if self._algorithm is None and command.lower() not in _REQUESTS:
            raise InputError(
                f"{quote(command)} is both a move and the source",
                advice="name the algorithm with --algorithm (algorithm= in Python)",
            )
        return not self._is_preflow

    def _operation(self, command: str, words: list[_Word]) -> Push | Relabel:
        if command in _REQUESTS:
            raise InputError(f"{command} stands alone on its line")
        self._require_no_split_name(words[:-1])
        if command == "push":
            if len(words) != 3:
                raise InputError("push takes two nodes and an amount, as in: push a b 3")
            return Push(self._node(words[0]), self._node(words[1]), _amount(words[2]))
        if len(words) != 2 or not re.fullmatch("[0-9]{1,18}", words[1].text):
            raise InputError(
                "relabel takes a node and its new label, a whole number, as in: relabel a 2"
            )
        return Relabel(self._node(words[0]), int(words[1].text))

    def _augmentation(self, words: list[_Word]) -> Augment:
        *path, last = words
        if path and last.text in self._sinks and path[-1].text not in self._sinks:
            raise InputError(f"the path ends at the sink, but has no amount; {self.forms}")
        if len(path) < 2:
            raise InputError(self.forms)
        self._require_no_split_name(path)
        return Augment(tuple(map(self._node, path)), _amount(last))

    def _require_no_split_name(self, words: Sequence[_Word]) -> None:
        """Even if each part is a node too: the line could then mean either."""
        bare = " ".join(word.text if word.is_bare else "\n" for word in words)
        for name in self._spaced:
            if f" {' '.join(name.split())} " in f" {bare} ":
                advice = f"write {_quoted(name)} for that node"
                if all(map(self._is_node, name.split())):
                    advice += f", or {' '.join(map(_quoted, name.split()))} for the nodes in turn"
                raise InputError("a name that holds a space needs quotes", advice=advice)

    def _is_node(self, text: str) -> bool:
        return self._network.has_node(self._find(text))

    def _node(self, word: _Word) -> Hashable:
        if not self._is_node(word.text):
            nodes = show_nodes(self._network.nodes)
            raise InputError(f"there is no node {quote(word.text)}; the nodes are {nodes}")
        return self._find(word.text)

    def _names(self, nodes: Sequence[Hashable]) -> str:
        parts = {part for name in self._spaced for part in name.split()}
        return " ".join(
            text
            if _NEEDS_NO_QUOTES.fullmatch(text) and not (text.lower() in _COMMANDS or text in parts)
            else _quoted(text)
            for text in map(node_text, nodes)
        )


def read_moves(text: str, network: Graph, algorithm: str | None) -> list[Move]:
    """The moves that stand at the end. `undo` strikes out the last, and `hint` makes none."""
    notation = Notation(network, algorithm)
    moves: list[Move] = []
    for number, line in enumerate(text.split("\n"), start=1):
        with blaming(Numbered("line", number)):
            entry = notation.read(line)
            if isinstance(entry, Move):
                moves.append(entry)
            elif entry == "undo":
                if not moves:
                    raise InputError("there is no move to undo")
                moves.pop()
    return moves


def _amount(word: _Word) -> Number:
    with blaming("the amount"):
        return to_finite(to_number(word.text))


def _amount_text(amount: Number) -> str:
    return to_text(amount).replace(" ", "")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _unquoted(word: str) -> str:
    """Double quotes take JSON's escapes, and single ones none."""
    try:
        return word[1:-1] if word[0] == "'" else str(json.loads(word, strict=False))
    except ValueError:
        raise InputError(f"{quote(word)} has an unknown escape; write a backslash twice") from None
