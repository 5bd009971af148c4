"""Random problems of transport, for testing other solvers."""

from itertools import product

from hypothesis import strategies as st

from exactflow.core.sampling.drafts import Draft, DraftArc, plain_name, side_of
from exactflow.core.sampling.matrices import (
    MATRIX_FEATURES,
    costs_of,
    matrices,
    tableau_draft,
    tableau_traits,
)
from exactflow.core.sampling.sampler import Sampler, Scope, draw_random
from exactflow.model.nodes import LEFT
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import Number
from exactflow.problems.transport.problem import TransportProblem


def _strategy(
    scope: Scope, *, maximize: bool = False, **features: bool
) -> st.SearchStrategy[TransportProblem]:
    """The amounts are those of a random plan. A sparse one makes the bases degenerate.

    `max_capacity` limits each supply and demand.
    """
    all_costs = matrices(scope, **features)
    limit = None if scope.max_capacity is None else to_real(scope.max_capacity)

    @st.composite
    def problem(draw: st.DrawFn) -> TransportProblem:
        costs, random = draw(all_costs), draw_random(draw)
        supplies: list[Number] = [0] * len(costs)
        demands: list[Number] = [0] * len(costs[0])
        lines = len(supplies) + len(demands)
        sizes = scope.sizes(draw, random, lines, limit)
        cells = list(product(range(len(supplies)), range(len(demands))))
        for row, column in random.choices(cells, k=random.choice([lines // 2, lines, 3 * lines])):
            amount = random.choice(sizes)
            if limit is None or max(supplies[row], demands[column]) + amount <= limit:
                supplies[row], demands[column] = supplies[row] + amount, demands[column] + amount
        return TransportProblem(supplies, demands, costs, maximize=maximize)

    return problem()


def _draft_of(problem: TransportProblem) -> Draft:
    """Links carry the plan of the north-west corner, so the totals stay equal when a line goes."""
    draft, graph = tableau_draft(problem), problem.graph
    left, nodes, links = list(graph.amounts), graph.nodes, []
    for row, column in product(graph.rows, graph.columns):
        if (amount := min(left[row], left[column])) != 0:
            left[row], left[column] = left[row] - amount, left[column] - amount
            links.append(DraftArc(nodes[row], nodes[column], 0, carried=amount, is_arc=False))
    for line, rest in enumerate(left):
        if rest != 0:
            carried = rest if line in graph.rows else -rest
            links.append(DraftArc(nodes[line], nodes[line], 0, carried=carried, is_arc=False))
    keywords = {**draft.keywords, "at_most": problem.at_most}
    return draft._replace(arcs=draft.arcs + links, keywords=keywords)


def _made(draft: Draft) -> TransportProblem:
    amounts = draft.supplies.items()
    supplies = {plain_name(line): x for line, x in amounts if side_of(line) == LEFT}
    demands = {plain_name(line): -x for line, x in amounts if side_of(line) != LEFT}
    return TransportProblem(supplies, demands, costs_of(draft), **draft.keywords)


def _probe(amount: Number, cost: Number, *, maximize: bool = False, **_: bool) -> TransportProblem:
    return TransportProblem([amount], [amount], [[cost]], maximize=maximize)


SAMPLER = Sampler(
    _strategy, _made, _probe, features=MATRIX_FEATURES, draft_of=_draft_of, traits=tableau_traits
)
