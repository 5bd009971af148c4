"""A user's typed code. It is only type-checked, and each ignored error has to be there."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, assert_type

import numpy as np
from hypothesis.strategies import SearchStrategy

import exactflow as xf
from exactflow.testing import assert_solver, cost_networks, networks, problems


def my_max_flow(count: int, arcs: list[tuple[int, int, int]], source: int, sink: int) -> int:
    return count + len(arcs) + source + sink


def an_adapter_needs_no_cast() -> None:
    def adapter(network: xf.Network) -> int:
        arcs = [(arc.tail, arc.head, arc.capacity) for arc in network.arcs]
        return my_max_flow(len(network.nodes), arcs, network.sources[0], network.sinks[0])

    def of_names(network: xf.Network[str]) -> int:
        return len(network.sources[0])

    assert_solver(adapter)
    assert_solver(lambda network: my_max_flow(2, [], network.sources[0], network.sinks[0]))
    assert_solver(adapter, networks("rational"))
    assert_type(cost_networks(), SearchStrategy[xf.CostNetwork[int]])
    assert_type(problems("matching"), SearchStrategy[xf.MatchingProblem[int, int]])
    assert_solver(of_names)  # type: ignore[arg-type]
    assert_solver(adapter, problems("closure"))  # type: ignore[arg-type]


def nodes_keep_their_type() -> None:
    network = xf.Network([("s", "a", "1/3"), ("a", "t", 2)], "s", "t")
    assert_type(network, xf.Network[str])
    assert_type(xf.solve(network).source_side, frozenset[str] | None)
    assert_type(xf.solve(network).network.arcs[0].head, str)
    assert_type(xf.minimum_cuts(network).smallest, frozenset[str])
    assert_type(xf.decompose(xf.solve(network)).paths[0].nodes, tuple[str, ...])
    assert_type(xf.solve_with_node_capacities(network, {"a": 1}).cut_nodes, frozenset[str] | None)
    assert_type(xf.solve_parametric(network).pieces[0].cuts[0].source_side, frozenset[str])
    assert_type(xf.Arc(1, 2, Fraction(3), undirected=True).head, int)
    assert_type(xf.from_columns([0], [1], [2.5], 0, 1), xf.Network[int])

    priced = xf.solve(xf.CostNetwork([("a", "b", 5, 3)], {"a": 2, "b": -2}))
    assert_type(priced.prices, Mapping[str, Any] | None)
    assert_type(xf.maximum_matching([("ann", 7)]).pairs, tuple[tuple[str, int], ...])
    assert_type(xf.solve(xf.MatchingProblem([("ann", 7)])).right_cover, frozenset[int])
    assert_type(xf.solve(xf.ClosureProblem({"a": 1, "b": -1}, [("a", "b")])).nodes, frozenset[str])
    assert_type(xf.densest_subgraph([(1, 2)]).nodes, frozenset[int])
    assert_type(xf.solve(xf.GlobalCutProblem([(1, 2, 3)])).side, frozenset[int])
    xf.cut_tree([("a", "b", 3)]).value(1, "b")  # type: ignore[arg-type]

    assigned = xf.solve(xf.AssignmentProblem({("ann", 7): 2}))
    assert_type(assigned.pairs, tuple[tuple[str, int], ...] | None)
    planned = xf.solve(xf.TransportProblem({"mill": 1}, {7: 1}, [[3]]))
    assert_type(planned.column_prices, Mapping[int, Any] | None)


def other_forms_leave_it_open() -> None:
    assert_type(xf.Network(np.ones((2, 3), int), 0, 1), xf.Network[Any])
    assert_type(xf.Network([["s", "t", 3]], "s", "t"), xf.Network[Any])
    assert_type(xf.AssignmentProblem([[1, 2]]), xf.AssignmentProblem[Any, Any])
    mixed = xf.Network([("s", 1, 2), (1, "t", 2)], "s", "t")
    stated: xf.Network[int] = xf.Network(np.ones((2, 3), int), 0, 1)
    xf.check(mixed, xf.solve(stated))


def a_misspelt_word_is_seen(result: xf.Result) -> bool:
    networks("integers")  # type: ignore[arg-type]
    problems("mincost")  # type: ignore[call-overload]
    is_certified = result.verdict.status == "verified"  # type: ignore[comparison-overlap]
    return is_certified or result.status == "optimum"  # type: ignore[comparison-overlap]
