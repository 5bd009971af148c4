"""What a checker concludes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from exactflow.model.scene import Scene
from exactflow.support.display import Pictured
from exactflow.support.frozen import FrozenDict
from exactflow.support.wording import for_console

Status: TypeAlias = Literal["certified", "refuted", "within-tolerance", "undecided"]


@dataclass(frozen=True, repr=False)
class Verdict(Pictured):
    """The outcome of a check. It is immutable, and truthy only when it is "certified".

    It holds what the check found, so each attribute takes O(1) time.

    Attributes:
        status: "certified", "refuted", "within-tolerance" or "undecided".
        reason: why, in one line.
        optimum: the true maximum or minimum cost, where it was computed.
        details: further lines for a person. The `notes` are among them.
        invariant: the invariant that failed, in an audit.
        counts: how often each operation was done, in an audit.
        scene: what its picture shows.
        judged: the parts of another solver's answer that were judged, such as "value" and "cut".
        notes: each convention by which that answer was read, and what was passed over in it.

    >>> from exactflow import Network, check
    >>> verdict = check(Network([("s", "t", 3)], source="s", sink="t"), value=2)
    >>> bool(verdict), verdict.status, verdict.optimum, verdict.judged
    (False, 'refuted', 3, ('value',))
    """

    status: Status
    reason: str
    optimum: Any = None
    details: tuple[str, ...] = ()
    invariant: str | None = None
    counts: Mapping[str, int] = field(default_factory=dict, hash=False)
    scene: Scene | None = field(default=None, compare=False)
    judged: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "counts", FrozenDict(self.counts))
        for name in ("details", "judged", "notes"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    def __bool__(self) -> bool:
        return self.status == "certified"

    def __str__(self) -> str:
        scope = scope_of(self.status, self.judged)
        return for_console("\n  ".join([f"{self.status}: {self.reason}", *self.details, *scope]))

    def __repr__(self) -> str:
        return for_console(f"<Verdict {self.status}: {'; '.join([self.reason, *self.notes])}>")


def scope_of(status: str, judged: Sequence[str]) -> list[str]:
    """The line that names the parts judged. The reason for certifying them names them already."""
    return [f"judged: the {in_words(judged)}"] if judged and status != "certified" else []


def in_words(parts: Sequence[str]) -> str:
    *rest, last = parts
    return f"{', '.join(rest)} and {last}" if rest else last


class Rejection(Exception):  # noqa: N818 (a finding, not an error)
    """Raised inside a checker at the first thing that is wrong; it becomes a refutation."""
