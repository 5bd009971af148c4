"""The proved functions for node capacities, cut trees and nested cuts test their own arguments."""

from fractions import Fraction
from types import SimpleNamespace

import pytest

import exactflow as xf
from exactflow.checkers.flows import UNEXPLAINED
from exactflow.proved import cut_tree, nested_cuts, node_capacities
from exactflow.proved.cut_tree import is_cut_tree
from exactflow.proved.nested_cuts import are_nested_cuts
from exactflow.proved.node_capacities import (
    is_limited_infeasible,
    is_limited_max_flow,
    is_limited_unbounded,
)
from tests.common import network


def flags(count, *members):
    return [node in members for node in range(count)]


def net(ends, lower, upper):
    """From the first node to the last. None is an infinite bound."""
    count = 1 + max(map(max, ends))
    return SimpleNamespace(
        tails=[tail for tail, _ in ends],
        heads=[head for _, head in ends],
        lower=[bound or 0 for bound in lower],
        upper=[bound or 0 for bound in upper],
        has_lower=[bound is not None for bound in lower],
        has_upper=[bound is not None for bound in upper],
        is_source=flags(count, 0),
        is_sink=flags(count, count - 1),
        supply=[0] * count,
        zero=0,
    )


def pipe(least, *limited):
    arcs = net([(0, 1), (1, 2)], [least] * 2, [None] * 2)
    return {"net": arcs, "limit": [2] * 3, "has_limit": flags(3, *limited)}


ACCEPTED = {
    is_limited_max_flow: pipe(0, 1)
    | {"flow": [2, 2], "entered": flags(3, 0, 1), "left": flags(3, 0), "value": 2},
    is_limited_infeasible: pipe(3, 1)
    | {"entered": flags(3, 1), "left": flags(3), "has_terminals": False, "value": -1},
    is_limited_unbounded: pipe(0) | {"flow": [2, 2], "path": [0, 1, 2], "path_arcs": [0, 1]},
    is_cut_tree: {
        "net": net([(0, 1), (1, 2), (0, 2), (2, 3)], [-3, -1, -1, None], [3, 1, 1, None]),
        "parents": [0, 0, 1, 2],
        "weights": [0, 4, 2, 0],
        "is_finite": flags(4, 1, 2),
        "inside": flags(4, 2, 3),
        "value": 2,
        "has_value": True,
        "ranks": [0, 1, 2, 3],
        "spans": [1, 1, 2, 1],
        "is_upward": flags(4),
        "starts": [0, 0, 3, 6, 7],
        "arcs": [0, 1, 2, 0, 1, 2, 3],
        "amounts": [3, -1, 1, -1, 1, 1, 0],
    },
    are_nested_cuts: {
        "net": net([(0, 1), (1, 2), (2, 3)], [0] * 3, [0, 1, 5]),
        "slopes": [1, 0, 0],
        "knots": [-1, 0, 1, 2],
        "constants": [0, 0, 1],
        "rates": [0, 1, 0],
        "ranks": [0, 2, 3, 3],
        "bends": [1, 0, 0],
        "flow": [0, 1, 0],
    },
}


def with_column(arguments, name, change):
    if name in arguments:
        return arguments | {name: change(arguments[name])}
    columns = vars(arguments["net"])
    return arguments | {"net": SimpleNamespace(**columns | {name: change(columns[name])})}


@pytest.mark.parametrize("function", ACCEPTED)
def test_a_column_of_another_length_is_refused(function):
    arguments = ACCEPTED[function]
    assert function(**arguments) is True
    for name, part in (arguments | vars(arguments["net"])).items():
        if isinstance(part, list):
            for change in (lambda x: x[:-1], lambda x: [*x, x[-1]]):
                assert function(**with_column(arguments, name, change)) is False, name


@pytest.mark.parametrize("function", ACCEPTED)
@pytest.mark.parametrize("position", [-1, 99])
def test_a_position_out_of_range_is_refused(function, position):
    arguments = ACCEPTED[function]
    witnesses = {"path", "path_arcs", "parents", "ranks", "starts", "arcs", "bends"}
    for name in {"tails", "heads"} | (witnesses & arguments.keys()):
        assert function(**with_column(arguments, name, lambda x: [*x[:-1], position])) is False


@pytest.mark.parametrize(
    ("function", "change"),
    [
        (is_limited_max_flow, {"limit": [2, 3, 2]}),
        (is_limited_max_flow, {"has_limit": flags(3, 1, 2), "limit": [2, 2, 1]}),
        (is_limited_infeasible, {"limit": [3] * 3, "value": 0}),
        (is_limited_unbounded, {"has_limit": flags(3, 2)}),
        (is_cut_tree, {"parents": [0, 2, 1, 2]}),
        (is_cut_tree, {"spans": [1, 1, 1, 1]}),
        (is_cut_tree, {"is_upward": flags(4, 1)}),
        (is_cut_tree, {"is_finite": flags(4, 2)}),
        (is_cut_tree, {"has_value": False}),
        (are_nested_cuts, {"knots": [-1, 0, Fraction(1, 2), 2]}),
        (are_nested_cuts, {"bends": [0, 0, 0], "rates": [1, 1, 0]}),
        (are_nested_cuts, {"constants": [0, 0, 2]}),
    ],
)
def test_a_false_claim_or_witness_is_refused(function, change):
    assert function(**ACCEPTED[function] | change) is False


def limited(*arcs, **limits):
    return xf.solve_with_node_capacities(network(*arcs), limits)


@pytest.mark.parametrize(
    ("module", "solved"),
    [
        (node_capacities, lambda: limited(("sa", 5), ("at", 5), a=2)),
        (node_capacities, lambda: limited(("sa", 5, 3), ("at", 5), a=2)),
        (node_capacities, lambda: limited(("sa", 1), ("st", "inf"), a=2)),
        (cut_tree, lambda: xf.cut_tree([("a", "b", 3), ("b", "c", "inf")])),
        (nested_cuts, lambda: xf.solve_parametric(network(("sa", "λ"), ("at", 1), range=(0, 2)))),
    ],
)
def test_nothing_is_certified_that_the_proved_function_refuses(module, solved, monkeypatch):
    solution = solved()
    monkeypatch.setattr(module, "is_well_formed", lambda _: False)
    verdict = xf.check(solution.network, solution.certificate)
    assert verdict.status == "refuted"
    assert UNEXPLAINED in verdict.reason or solution.status == "infeasible"
