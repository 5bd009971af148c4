"""What the audits of all algorithms have in common."""

from collections.abc import Sequence

from exactflow.checkers.audit.invariants import Breach, Monitor
from exactflow.checkers.audit.replay import Replay
from exactflow.steps import Step


class Auditor:
    """A subclass accepts a kind of step by having its method: `on_augment` for Augment."""

    def __init__(self, replay: Replay, monitor: Monitor) -> None:
        self.replay = replay
        self.monitor = monitor

    def apply(self, step: Step) -> None:
        """Check the step's preconditions, take it, and check what must hold after it."""
        kind = type(step).__name__
        handler = getattr(self, f"on_{kind.lower()}", None)
        if handler is None:
            raise Breach("well-formed", f"this algorithm has no {kind} step")
        handler(step)

    def conclude(self) -> None:
        """Check what must hold when the run has ended."""

    def levels(self) -> Sequence[float] | None:
        """Each node's label or layer, for a picture."""
        return None
