"""Random weights and requirements, for testing other solvers. A link is to what its tail needs."""

from collections.abc import Hashable
from math import isqrt
from random import Random

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft
from exactflow.core.sampling.families import Families, Link, path, tangle
from exactflow.core.sampling.sampler import Sampler, Scope, draw_random
from exactflow.problems.closure.problem import ClosureProblem


def _shared_tools(random: Random, count: int) -> list[Link]:
    """No project may pay for its tools alone, while several together do."""
    tools = range(count // 2, count)
    return [
        Link(project, tool)
        for project in range(count // 2)
        for tool in random.sample(tools, min(random.randint(1, 3), len(tools)))
    ]


def _pit(_random: Random, count: int) -> list[Link]:
    """Each block of a mine needs the three above it, so the cones overlap."""
    width = isqrt(count) + 1
    return [
        Link(block, block - width + step)
        for block in range(width, count)
        for step in (-1, 0, 1)
        if 0 <= block % width + step < width
    ]


def _chain(random: Random, count: int) -> list[Link]:
    """Needs that reach far, and sometimes come round."""
    return path([*range(count), *[0] * random.randrange(2)])


_FAMILIES: Families = {_shared_tools: 4, _pit: 2, _chain: 2, tangle: 2}


def _strategy(scope: Scope) -> st.SearchStrategy[ClosureProblem]:
    """`max_capacity` limits the size of a weight."""
    drafts = scope.drafts(_FAMILIES)

    @st.composite
    def problem(draw: st.DrawFn) -> ClosureProblem:
        draft, random = draw(drafts), draw_random(draw)
        sizes = scope.sizes(draw, random, len(draft.nodes), scope.max_capacity)
        needed, is_by_role = {arc.head for arc in draft.arcs}, random.random() < 1 / 2

        def weight(node: Hashable) -> object:
            size, is_loss = random.choice(sizes), random.random() < 1 / 2
            return -size if (node in needed if is_by_role else is_loss) else size

        return _made(draft._replace(amounts={node: weight(node) for node in draft.nodes}))

    return problem()


def _made(draft: Draft) -> ClosureProblem:
    weights = {node: draft.amounts.get(node, 0) for node in draft.nodes}
    return ClosureProblem(weights, [arc[:2] for arc in draft.arcs])


SAMPLER = Sampler(
    _strategy, _made, lambda size, _cost: ClosureProblem([size, -min(size, 2)], [(0, 1)])
)
