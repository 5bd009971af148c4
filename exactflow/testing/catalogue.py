"""The strategy of any problem in the table."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, overload

from hypothesis import strategies as st

from exactflow.core.sampling.networks import Numbers
from exactflow.core.sampling.sampler import Sampler, Scope
from exactflow.core.table import Kind, kind_named
from exactflow.errors import InputError
from exactflow.model.network import Problem
from exactflow.support.wording import unknown_choice

if TYPE_CHECKING:
    import exactflow as xf


@overload
def problems(
    name: Literal["max-flow", "node-capacities", "parametric"],
    numbers: Numbers = ...,
    **options: Any,
) -> st.SearchStrategy[xf.Network[int]]: ...
@overload
def problems(
    name: Literal["min-cost"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.CostNetwork[int]]: ...
@overload
def problems(
    name: Literal["matching"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.MatchingProblem[int, int]]: ...
@overload
def problems(
    name: Literal["closure"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.ClosureProblem[int]]: ...
@overload
def problems(
    name: Literal["densest"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.DensityProblem[int]]: ...
@overload
def problems(
    name: Literal["cut-tree"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.CutTreeProblem[int]]: ...
@overload
def problems(
    name: Literal["global-cut"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.GlobalCutProblem[int]]: ...
@overload
def problems(
    name: Literal["assignment"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.AssignmentProblem[int, int]]: ...
@overload
def problems(
    name: Literal["transport"], numbers: Numbers = ..., **options: Any
) -> st.SearchStrategy[xf.TransportProblem[int, int]]: ...
def problems(
    name: str, numbers: Numbers = "integer", **options: Any
) -> st.SearchStrategy[Problem[Any]]:
    """Instances of the named problem, from families that are hard for it.

    The nodes are 0, 1, 2, ..., on each side if there are two. An instance costs time linear in its
    size.

    Args:
        name: that of a problem, as in `--problem`.
        numbers: as for `networks`.
        options: any problem takes `max_nodes`, `max_arcs`, `max_capacity`, `max_cost` and
            `parallel_arcs`, as `cost_networks` does. docs/testing.md lists the others.

    Returns:
        A Hypothesis strategy, for `@given` or `assert_solver`.

    Raises:
        InputError: there is no such problem, option or kind of number, or a limit is too low.

    >>> from hypothesis import find
    >>> find(problems("cut-tree", max_nodes=2), lambda problem: len(problem.edges) > 0)
    <CutTreeProblem: 2 nodes, 1 edge>
    """
    sampler = sampler_of(kind_named(name))
    known = [*Scope._fields[1:], *sampler.features]
    for option in options:
        if option not in known:
            raise InputError(unknown_choice(f"option of {name}", option, known))
    limits = {field: options.pop(field) for field in Scope._fields if field in options}
    return sampler.strategy(Scope(numbers, **limits), **options)


def sampler_of(kind: Kind) -> Sampler:
    if kind.sampler is None:
        raise InputError(f"the problem {kind.name} has no strategy")
    return kind.sampler
