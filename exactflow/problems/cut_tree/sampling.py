"""Random undirected graphs, for testing other builders of cut trees."""

from exactflow.core.sampling.drafts import Draft, edges_of
from exactflow.core.sampling.families import CUT_FAMILIES
from exactflow.core.sampling.sampler import Sampler
from exactflow.problems.cut_tree.problem import CutTreeProblem


def _made(draft: Draft) -> CutTreeProblem:
    return CutTreeProblem(edges_of(draft), nodes=draft.nodes)


SAMPLER = Sampler(
    lambda scope: scope.drafts(CUT_FAMILIES, undirected=True).map(_made),
    _made,
    lambda capacity, _cost: CutTreeProblem([(0, 1, capacity)]),
    layouts={"n m": {}},
)
