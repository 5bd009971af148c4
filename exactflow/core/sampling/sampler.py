"""What a problem's `sampling.py` says, so that it can be generated, shrunk and laid out."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from random import Random
from typing import Any, NamedTuple

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, DraftArc, draft_of
from exactflow.core.sampling.families import KINDS, Families, Width, random_palette
from exactflow.core.sampling.networks import (
    SEEDS,
    Numbers,
    draw_sizes,
    require_known,
    shaped_networks,
)
from exactflow.errors import InputError
from exactflow.model.network import Problem
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_real


class Scope(NamedTuple):
    """What a solver claims to handle. A limit on what a problem does not have holds of itself."""

    numbers: Numbers = "integer"
    max_nodes: int | None = None
    max_arcs: int | None = None
    max_capacity: object = None
    max_cost: object = None
    parallel_arcs: bool = True

    @property
    def without_costs(self) -> dict[str, Any]:
        """As the keywords of `networks`."""
        return {name: x for name, x in self._asdict().items() if name != "max_cost"}

    def drafts(self, families: Families, *, undirected: bool = False) -> st.SearchStrategy[Draft]:
        """Graphs of these families, with capacities, and with no terminals."""

        def as_draft(network: Problem[Any]) -> Draft:
            draft = draft_of(network)._replace(sources=(), sinks=())
            return with_distinct_edges(draft) if undirected and not self.parallel_arcs else draft

        return shaped_networks(families, **self.without_costs).map(as_draft)

    def sizes(
        self, draw: st.DrawFn, random: Random, node_count: int, limit: object
    ) -> Sequence[Real]:
        """What a further column of numbers is chosen from. They favour ties, as capacities do."""
        if isinstance(self.numbers, str):
            sizes = [*random_palette(random, KINDS[self.numbers], node_count)[Width.ANY]]
            sizes += [0] * random.choice([0, 0, 1, len(sizes)])
        else:
            sizes = draw_sizes(draw, self.numbers)
        return sizes if limit is None else [min(size, to_real(limit)) for size in sizes]

    def require_sound(self) -> None:
        require_known(self.numbers)
        if self.max_cost is not None and to_real(self.max_cost) < 0:
            raise InputError("the largest cost cannot be negative")


class Sampler(NamedTuple):
    strategy: Callable[..., st.SearchStrategy[Problem[Any]]]  # Of a `Scope` and any `features`.
    made: Callable[[Draft], Problem[Any]]  # Raises InputError if the draft poses no such problem.
    # Of a capacity, a cost and any `features`: one that is right for any program that can read it.
    probe: Callable[..., Problem[Any]]
    features: Collection[str] = ()
    draft_of: Callable[[Any], Draft] = draft_of
    # What a solver may never have promised to handle. Shrinking adds none of them. One that is
    # named after a feature is ruled out by making that False.
    traits: Callable[[Any], set[str]] = lambda _: set()
    steps: Sequence[Callable[[Draft], Iterator[Draft]]] = ()  # Its own ways to be smaller.
    layouts: Mapping[str, Mapping[str, object]] = {}  # With the features that each one needs.
    format: str = "json"  # What a program reads if no layout is named.
    suffix: str = ".json"
    both_ways: Callable[[Any], Problem[Any]] | None = None  # With each arc read as an edge.
    short_form: str = ""  # The public function that gives its strategy, if it has one.


def draw_random(draw: st.DrawFn) -> Random:
    return Random(draw(SEEDS))


def with_distinct_edges(draft: Draft) -> Draft:
    """Opposite arcs are parallel once they are edges."""
    arcs: dict[object, DraftArc] = {(frozenset(x[:2]), x.is_arc): x for x in draft.arcs}
    return draft._replace(arcs=list(arcs.values()))
