"""The invariants by name, and the record of which have been checked."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable

from exactflow.errors import InputError
from exactflow.support.wording import unknown_choice

INVARIANTS = {
    "well-formed": "steps belong to the algorithm, come in order, and name real nodes and arcs",
    "feasible-start": "the run starts from a feasible flow",
    "stand-in": "a finite capacity that stands in for an infinite one is too large to matter",
    "maximum-flow": "Lemma 3: the run ends in a flow that has no augmenting path",
    "witness": "a run that finds no maximum shows why there is none",
    # Augmenting paths.
    "residual-path": "an augmenting path is a simple residual path from source to sink",
    "bottleneck": "an augmentation sends the least residual capacity on its path",
    # Shortest paths (Edmonds and Karp; Dinitz).
    "shortest-path": "every augmenting path is a shortest one",
    "distance-non-decrease": "l(s, v) and l(v, t) never decrease",
    "shrinking-referent": "while l(s, t) stays the same, the referent strictly shrinks",
    "phase-count": "there are at most n - 1 phases",
    "augmentation-count": "a phase has at most m augmentations",
    # Distance labels (Parpalea and Ciurea).
    "distance-labels": "d(t) = 0, and d(v) <= d(w) + 1 on every residual arc",
    "advance": "the partial path grows by an admissible arc, and it is the path augmented",
    "retreat": "a node retreats when it has no admissible arc, to one above its lowest neighbour",
    "crossing": "a subinterval's flow stays feasible and maximum up to its partition point",
    # Phases (Dinitz; Malhotra, Kumar and Maheshwari).
    "blocking-flow": "a phase ends with a blocking flow",
    "phase-growth": "l(s, t) grows from phase to phase",
    "referent": "the referent is the union of all shortest paths",
    "no-dead-ends": "the referent has no dead ends after cleaning",
    "repaired-distances": "the large referent holds the true l(s, v) and l(v, t)",
    "feasible-round": "a round uses only the layered network, and leaves a feasible flow",
    "least-throughput": "a round carries the throughput of a node that has the least",
    "fill-in-turn": "in a round, a node leaves at most one of the arcs that it uses part full",
    "round-removes-node": "a round removes its reference node, and only nodes that are spent",
    # Push-relabel (Goldberg and Tarjan).
    "preflow": "no push exceeds its arc's residual capacity or its node's excess",
    "push-applies": "an active node pushes min(excess, residual capacity) over an admissible arc",
    "relabel-applies": "an active node with no admissible arc goes one above its lowest neighbour",
    "lemma-1": "Lemma 1: an active node can push or relabel, so the run ends with none",
    "lemma-2": "Lemma 2: the labeling is valid",
    "lemma-4": "Lemma 4: the sink is not reachable from the source",
    "lemma-5": "Lemma 5: the source is reachable from every node with excess",
    "lemma-6": "Lemma 6: labels never decrease, and a relabel increases one",
    "lemma-7": "Lemma 7: no label exceeds 2n - 1",
    "lemma-8": "Lemma 8: a node is relabeled at most 2n - 1 times",
    "lemma-9": "Lemma 9: there are at most 2nm saturating pushes",
    "lemma-10": "Lemma 10: there are at most 4n²m other pushes",
    "lemma-11": "Lemma 11: there are O(n²m) basic operations in all",
    "gap": "the gap rule lifts to n, or n + 1, only nodes above a level that it leaves empty",
    "global-relabel": "a global relabeling gives each node that reaches the sink its distance",
    "fifo-order": "active nodes are discharged first in, first out",
    "highest-label": "the node discharged is the highest active one, or the highest below n",
    "tree-edge": "the trees link roots by admissible arcs, and excess is sent along them to a root",
    "tree-size": "no tree has more than n²/m nodes",
}
# Without these, a pass would say nothing about the answer.
_ESSENTIAL = ("well-formed", "feasible-start", "maximum-flow", "witness")


class Breach(Exception):  # noqa: N818 (a finding, not an error)
    def __init__(self, invariant: str, finding: str) -> None:
        super().__init__(finding)
        self.invariant = invariant


class Monitor:
    """Every check goes through here, so that it has a name, can be waived, and is on record."""

    def __init__(self, waived: Collection[str] = ()) -> None:
        for name in waived:
            if name not in INVARIANTS:
                raise InputError(unknown_choice("invariant", name, INVARIANTS))
            if name in _ESSENTIAL:
                raise InputError(f"the invariant {name} cannot be waived")
        self.waived = sorted(set(waived))
        self.held: set[str] = set()
        self.counts: Counter[str] = Counter()
        self.bounds: dict[str, str] = {}
        self.has_doubt = False  # An amount on parallel arcs could be neither confirmed nor refuted.

    def require(self, invariant: str, holds: object, finding: Callable[[], str]) -> None:
        if holds:
            self.held.add(invariant)
        elif invariant not in self.waived:
            raise Breach(invariant, finding())

    def forbid(self, invariant: str, findings: Iterable[str]) -> None:
        """The invariant holds if there is no finding."""
        finding = next(iter(findings), None)
        self.require(invariant, finding is None, lambda: str(finding))

    def at_most(self, invariant: str, what: str, count: int, bound: int, formula: str) -> None:
        """Hold a count to its bound, and keep the largest seen for the report."""
        if count > self.counts[what]:
            self.counts[what] = count
            self.bounds[what] = f"{formula} = {bound:,}"
        self.require(
            invariant, count <= bound, lambda: f"{count:,} {what}, above {formula} = {bound:,}"
        )
