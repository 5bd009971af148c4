"""The costs that docs/parametric.md states, in whole solves and in work."""

from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric import search
from exactflow.problems.parametric.search import find_nested_cuts, probe
from exactflow.solvers.augmenting import shortest_path
from exactflow.solvers.catalogue import maximize_auto
from exactflow.solvers.reductions import engine_of
from tests.solvers.counting import lines_run
from tests.solvers.hard_networks import zadeh

K = 32


def test_the_search_solves_at_about_two_points_for_each_breakpoint(monkeypatch):
    arcs = [arc for k in range(1, K + 1) for arc in (("s", k, 99), (k, -k, "λ"), (-k, "t", k))]
    probes = []
    monkeypatch.setattr(search, "probe", lambda *given: probes.append(given) or probe(*given))
    solution = xf.solve_parametric(xf.Network(arcs, "s", "t"), (0, K + 1))
    assert solution.breakpoints == list(range(1, K + 1))
    assert len(probes) <= 2 * K + 2
    assert [last is None for *_, last in probes].count(True) == 1


def test_a_solve_that_starts_from_the_last_flow_has_little_left_to_do():
    arcs = [(tail, head, size) for tail, head, size, *_ in zadeh(6).arcs]
    arcs.append(("s", "t", "λ"))
    indexed, point = xf.Network(arcs, "s", "t").graph.indexed, Fraction(1, 1000)
    engine = engine_of(shortest_path)
    last = probe(indexed, 0, engine, None)
    cold = lines_run(lambda: probe(indexed, point, engine, None))
    assert lines_run(lambda: probe(indexed, point, engine, last)) < cold / 2


def test_flows_take_no_denominator_from_the_points_before():
    arcs = [arc for k in range(1, 9) for arc in (("s", k, 9), (k, -k, f"{k}λ"), (-k, "t", 1))]
    evidence = xf.solve_parametric(xf.Network(arcs, "s", "t"), (0, 2)).certificate.evidence
    for knot, flow in zip(evidence.knots, evidence.flows, strict=True):
        assert all(knot.denominator % amount.denominator == 0 for amount in flow)


@pytest.mark.parametrize(
    ("weight", "least", "most"),
    [(lambda _: 1, 3, 8), (lambda k: K ** (2 * k), K, K + 2)],
    ids=["even splits take log K", "uneven ones take K"],
)
def test_the_solves_for_nested_cuts(weight, least, most):
    arcs = [("s", k, Linear(0, weight(k))) for k in range(1, K + 1)]
    arcs += [(k, "t", k * weight(k)) for k in range(1, K + 1)]
    solves = []

    def engine(*given):
        solves.append(given)
        return maximize_auto(*given)

    cuts = find_nested_cuts(xf.Network(arcs, "s", "t").graph, (0, K + 1), "source", engine)
    assert cuts.knots == tuple(range(K + 2))
    assert least <= len(solves) <= most
