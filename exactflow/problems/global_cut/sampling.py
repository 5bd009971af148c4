"""Random undirected graphs, for testing other finders of global minimum cuts."""

from exactflow.core.sampling.drafts import Draft, edges_of
from exactflow.core.sampling.families import CUT_FAMILIES
from exactflow.core.sampling.sampler import Sampler
from exactflow.problems.global_cut.problem import GlobalCutProblem


def _made(draft: Draft) -> GlobalCutProblem:
    return GlobalCutProblem(edges_of(draft), nodes=draft.nodes)


SAMPLER = Sampler(
    lambda scope: scope.drafts(CUT_FAMILIES, undirected=True).map(_made),
    _made,
    lambda capacity, _cost: GlobalCutProblem([(0, 1, capacity)]),
    layouts={"n m": {}},
)
