"""The task that a program is meant to solve: its problem, its limits, and the form of its input."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import Any, NamedTuple

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import plain_name
from exactflow.core.sampling.networks import SEEDS
from exactflow.core.sampling.sampler import Sampler, Scope, with_distinct_edges
from exactflow.core.table import Kind
from exactflow.core.writing import problem_text
from exactflow.formats.layouts import ContestInput
from exactflow.model.network import Problem
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import Number
from exactflow.testing.catalogue import sampler_of

Cases = tuple[Problem[Any], ...]  # What one run of the program reads.
_MOST_CASES = 3
# No count or node of the probe is one of these, so a misreading gives another answer.
_PROBE_CAPACITY, _PROBE_COST = 7, 5


class Task(NamedTuple):
    kind: Kind
    scope: Scope = Scope()
    features: Mapping[str, object] = {}
    layout: str | None = None  # Without one, the input has the problem's own format.
    first_node: int = 1
    undirected: bool = False  # The input is the same, but its arcs are meant as edges.
    has_cases: bool = False

    @property
    def sampler(self) -> Sampler:
        return sampler_of(self.kind)

    @property
    def suffix(self) -> str:
        return ".txt" if self.layout or self.has_cases else self.sampler.suffix

    @property
    def format_options(self) -> str:
        """How to ask `hunt` for input of this form."""
        if self.layout is None:
            return "no --layout"
        numbering = "" if self.layout == "n" else f" --first-node {self.first_node}"
        return f"--layout '{self.layout}'{numbering}{' --cases' * self.has_cases}"

    def describe(self) -> str:
        count = "a count of cases, and for each " * self.has_cases
        if self.layout is None:
            return count + self.sampler.format.upper()
        if self.layout == "n":
            return f"{count}'n' and then a matrix"
        line = " ".join(["u", "v", "c", "cost"][: len(self._rows(self.probe()[0])[0])])
        return f"{count}'{self.layout}' and then lines '{line}', with nodes from {self.first_node}"

    def other_formats(self) -> list[Task]:
        """The other ways in which a program could expect this problem, the nearest first."""
        layouts = self.sampler.layouts
        tasks = [self._replace(layout=None, first_node=1, has_cases=False)] + [
            self._replace(layout=layout, first_node=first, has_cases=has_cases)
            for has_cases in (False, True)
            for layout in layouts
            for first in (1, 0)
        ]
        others = [task for task in tasks if task.format_options != self.format_options]
        return sorted(others, key=lambda task: task.layout != self.layout)

    def strategy(self) -> st.SearchStrategy[Cases]:
        single = self.sampler.strategy(self.scope, **self._all_features)
        if self.undirected and not self.scope.parallel_arcs:
            single = single.map(self._with_distinct_edges)
        if self.layout == "n m s t":  # The terminals are any two nodes.
            single = st.builds(self._shuffled, single, SEEDS)
        if not self.has_cases:
            return st.tuples(single)
        return st.lists(single, min_size=1, max_size=_MOST_CASES).map(tuple)

    def probe(self) -> Cases:
        """So small that any program gets it right, if it can read its input."""
        limits = {_PROBE_CAPACITY: self.scope.max_capacity, _PROBE_COST: self.scope.max_cost}
        sizes = (size if x is None else min(size, to_real(x)) for size, x in limits.items())
        return (self.sampler.probe(*sizes, **self._all_features),)

    def as_meant(self, problem: Problem[Any]) -> Problem[Any]:
        """What the program is to solve, with the numbers that it knows the nodes by."""
        written, both_ways = self._as_written(problem), self.sampler.both_ways
        return both_ways(written) if self.undirected and both_ways else written

    def text_of(self, cases: Cases) -> str:
        count = [f"{len(cases)}\n"] if self.has_cases else []
        return "".join([*count, *(line for problem in cases for line in self._lines(problem))])

    @property
    def _all_features(self) -> dict[str, object]:
        return {**self.features, **self.sampler.layouts.get(self.layout or "", {})}

    def _as_written(self, problem: Problem[Any]) -> Problem[Any]:
        if self.layout is None and self.sampler.format == "json":
            return problem
        return self.sampler.made(self.sampler.draft_of(problem).numbered(self.first_node))

    def _lines(self, problem: Problem[Any]) -> Iterator[str]:
        written = self._as_written(problem)
        if self.layout is None:
            return problem_text(written, self.sampler.format)
        graph, rows = written.graph, self._rows(written)
        sizes = tuple(max(len(side), 1) for side in graph.sides.values()) or (len(graph.nodes),)
        terminals: Any = (*graph.sources, *graph.sinks) or None
        amount = graph.indexed.supplies[0] if self.layout == "n m F" else None
        return ContestInput(self.layout, sizes, rows, self.first_node, terminals, amount).lines()

    def _rows(self, problem: Problem[Any]) -> Sequence[Sequence[Number]]:
        draft = self.sampler.draft_of(problem)
        arcs = [arc for arc in draft.arcs if arc.is_arc]
        if self.layout == "n":
            costs = {arc[:2]: arc.cost for arc in arcs}
            size = len(draft.nodes) // 2
            return [[costs[u, v] for v in draft.nodes[size:]] for u in draft.nodes[:size]]
        width = 2 if self.layout == "l r m" else 4 if problem.graph.has_costs else 3
        return [[*map(plain_name, arc[:2]), arc.capacity, arc.cost][:width] for arc in arcs]

    def _shuffled(self, problem: Problem[Any], seed: int) -> Problem[Any]:
        draft = self.sampler.draft_of(problem)
        order = Random(seed).sample(draft.nodes, len(draft.nodes))
        return self.sampler.made(draft._replace(nodes=order).numbered())

    def _with_distinct_edges(self, problem: Problem[Any]) -> Problem[Any]:
        return self.sampler.made(with_distinct_edges(self.sampler.draft_of(problem)))
