"""The parts that an answer can have, and which of them a label names.

Each problem fills in a `Vocabulary`. The labels of keys, attributes and lines all go through it.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from itertools import dropwhile, takewhile
from typing import NamedTuple

from exactflow.errors import InputError
from exactflow.formats.headings.fitting import word_set

STATUSES = ("optimal", "infeasible", "unbounded")
_FILLERS = word_set("the a an of is in on for from to possible final computed found get")
_SUPERLATIVES = word_set("max maximum maximal min minimum minimal optimal best total")
_CLOCKS = word_set("time times timing seconds secs sec ms millis runtime elapsed duration cpu")
_REMARKS = word_set(
    "name id label title comment comments note notes description message log meta metadata stats "
    "statistics solver algorithm algo method version author date timestamp file instance problem "
    "graph network seed run test case memory iterations iters steps phases rounds pushes relabels "
    "augmentations gaps operations ops count num number n m nodes vertices arcs edges threads "
    "tolerance epsilon eps"
)


class Form(Enum):
    """What a part holds, and so how it is read."""

    STATUS = "one of `STATUSES`"
    SUCCESS = "true, for the status optimal"
    FIGURE = "a number"
    NODES = "a list of nodes"
    ARC_IDS = "a list of the ids of arcs"
    FLOW = "an amount for each arc"
    RESIDUAL = "a residual network that holds its flow"
    PRICES = "an amount for each node"
    SIDE = "one side of a cut"
    PARTITION = "both sides of a cut"
    CUT_ARCS = "the arcs that cross a cut"
    TERMINAL = "the sources, or the sinks"
    TERMINAL_OR_SIDE = "a terminal if it is one node, and else that terminal's side"
    SIDES = "one side of each of several cuts"
    PAIRS = "pairs of a left and a right node"
    EDGES = "edges, each with a value"
    NUMBERS = "a list of numbers"
    LINES = "linear functions, each with its interval"


_MAIN_FORMS = (
    Form.STATUS,
    Form.FIGURE,
    Form.FLOW,
    Form.PRICES,
    Form.SIDE,
    Form.PARTITION,
    Form.LINES,
)


class Part(NamedTuple):
    name: str
    form: Form
    labels: str  # With commas between them.
    as_number: str = ""  # The figure that is meant where its label stands before one number.
    is_plural: bool = False


STATUS = Part("status", Form.STATUS, "status, solver status")
OPTIMUM_LABELS = "value, val, objective, objective value, obj, optimum, answer, ans, result"


@dataclass(frozen=True)
class Vocabulary:
    """How the answers to one problem are worded.

    >>> words = Vocabulary((Part("source_side", Form.SIDE, "source side, reachable"),))
    >>> [words.role_of(x) for x in ("The source side is", "sourceSide", "Time")]
    ['source_side', 'source_side', None]
    """

    parts: tuple[Part, ...] = ()  # As a verdict orders them. A label goes to the last that has it.
    unlabelled: tuple[str, ...] = ()  # The figures that numbers alone are. The objective is last.
    minimised: tuple[str, ...] = ()  # The figures that can be minus infinity.
    usual: tuple[str, ...] = ()  # The parts that an error suggests. The witness is last.
    synonyms: Mapping[str, str] = field(default_factory=dict)  # Labels that override the parts'.
    superlatives: Mapping[str, str] = field(default_factory=dict)  # The part that "max" alone is.
    claim_words: str = ""  # A pattern. No label that holds it is passed over.
    foreign_words: str = ""  # A pattern for the labels of another problem's answers.
    foreign_advice: str = ""  # What to do about those.
    sample_lines: str = ""  # Labelled lines, for an error to suggest.
    dimacs_problem: str = ""  # The word after "p".
    dimacs_lines: str = ""  # The lines of a solution, for an error to suggest.
    dimacs_claims: tuple[str, ...] = ()  # Words that start with a c, and yet start no comment.
    columns: tuple[str, ...] = ()  # For a table that holds no flow, the headings of each column.
    tabulated: str = ""  # The part that such a table holds, if that is not the selection.

    @cached_property
    def part_named(self) -> dict[str, Part]:
        return {part.name: part for part in self.parts}

    @cached_property
    def _roles(self) -> dict[str, str]:
        roles = {label: part.name for part in self.parts for label in part.labels.split(", ")}
        return {**roles, **self.synonyms}

    @property
    def objective(self) -> str:
        return self.unlabelled[-1]

    @property
    def has_flow(self) -> bool:
        return "flow" in self.part_named

    @property
    def selection(self) -> Part:
        """Where there is no flow, what a collection without a label is."""
        return self.part_named[self.usual[-1]]

    def order_of(self, headings: Sequence[str]) -> list[int] | None:
        """Where each of `columns` is. None unless each is there once."""
        found = [
            [at for at, heading in enumerate(headings) if heading.lower() in words.split()]
            for words in self.columns
        ]
        return [at for (at,) in found] if all(len(places) == 1 for places in found) else None

    def role_of(self, label: str) -> str | None:
        """The name of the part that it labels."""
        words = words_in(label)
        telling = [word for word in words if word not in _FILLERS and word not in _SUPERLATIVES]
        if telling or " ".join(words) in self._roles:
            return self._roles.get(" ".join(words)) or self._roles.get(" ".join(telling))
        roles = self.superlatives.items()
        return next((role for stem, role in roles if any(x.startswith(stem) for x in words)), None)

    def part_of(self, label: str) -> Part | None:
        return self.part_named.get(self.role_of(label) or "")

    def form_of(self, role: str) -> Form:
        if role not in self.part_named:
            raise InputError("this problem's answers have none", advice=self.advice_on(role))
        return self.part_named[role].form

    def is_main(self, label: str) -> bool:
        """Whether it shows that what holds it is an answer. Any graph has a "source"."""
        part = self.part_of(label)
        return part is not None and (part.form in _MAIN_FORMS or part.name in self.usual)

    def is_remark(self, label: str) -> bool:
        """Whether it is about the run and not about the answer."""
        words = set(words_in(label))
        if self.sounds_like_a_claim(" ".join(words - {"max", "total"})):
            return _is_about_a_clock(label)
        return bool(words & (_CLOCKS | _REMARKS))

    def sounds_like_a_claim(self, label: str) -> bool:
        return bool(re.search(self.claim_words, label, re.IGNORECASE))

    def advice_on(self, label: str) -> str:
        """For a label that names no part."""
        return self.foreign_advice if re.search(self.foreign_words, label, re.IGNORECASE) else ""


def _is_about_a_clock(label: str) -> bool:
    """Whether a clock is the head of the phrase, and is not merely mentioned in it.

    >>> [_is_about_a_clock(x) for x in ("Flow time (ms)", "CPU time for the flow", "Flow on CPU")]
    [True, True, False]
    """
    words = words_in(label.partition("(")[0])
    head = list(takewhile(lambda word: word not in _FILLERS, dropwhile("the".__eq__, words)))
    has_figure = any(word[0].isdigit() for word in words_in(label))
    return bool(head) and head[-1] in _CLOCKS - {"cpu"} and not has_figure


def words_in(label: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label).lower()
    spaced = re.sub(r"(max|min)(?=flow|cut|cost)", r"\1 ", spaced)
    return re.findall(r"[^\W_]+", spaced)
