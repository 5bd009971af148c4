"""Ranges of supply, negative bounds, edges, reverse costs and forbidden arcs."""

import pickle
from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy as np
import pytest
import z3
from hypothesis import strategies as st

import exactflow as xf
from exactflow.checkers.smt.encoding import script
from exactflow.numbers.kinds import INF
from exactflow.problems.min_cost.checking import CostInfeasible, check_cost_certificate
from exactflow.problems.min_cost.obligations import obligations
from exactflow.proved.readers.min_cost import main as standalone
from exactflow.report.code import as_code
from tests.common import DATA, subsets
from tests.cost_oracle import random_wide_case

FROZEN = DATA / "frozen" / "cost-networks-v2"
MILLS = [("north", "port", 40, 2), ("south", "port", 40, 5)]
STOCK = {"north": 20, "south": 30, "port": -35}
SAMPLE = {
    "arcs": [
        ("a", "b", 5, 1),
        ("c", "b", "inf", "1/2"),
        ("a", "c", 4, "inf"),
        ("a", "b", 3, 9, -1),
    ],
    "supplies": {"a": (0, 3), "b": (-6, -2), "c": ("-inf", 1)},
    "reverse_costs": [4, "inf", None, None],
}


def cases(count, **features):
    return (random_wide_case(Random(seed), **features) for seed in range(count))


@pytest.mark.parametrize("has_terminals", [False, True])
def test_the_optimum_is_that_of_trying_every_whole_flow(has_terminals):
    seen = set()
    for case in cases(400, has_terminals=has_terminals):
        solution = xf.solve(case.network())
        assert solution.verdict
        assert solution.cost == case.least_cost(), case
        assert solution.flow is None or case.cost_if_allowed(solution.flow) == solution.cost
        seen.add(solution.status)
    assert seen == {"optimal", "infeasible"}


@pytest.mark.parametrize("has_terminals", [False, True])
def test_an_infinite_bound_is_as_one_that_is_large_enough(has_terminals):
    seen = set()
    for case in cases(400, has_terminals=has_terminals, has_infinities=True):
        ours, large, larger = (xf.solve(case.network(x)) for x in (INF, 1000, 2000))
        grows = (large.cost, large.value) != (larger.cost, larger.value)
        assert ours.status == ("unbounded" if grows else large.status), case
        assert grows or ours.cost == large.cost
        seen.add(ours.status)
    assert len(seen) == 3


@pytest.mark.parametrize("has_terminals", [False, True])
def test_z3_json_pickles_code_and_pages_hold_the_whole_model(has_terminals, tmp_path):
    for case in cases(40, has_terminals=has_terminals, has_infinities=True):
        net = case.network()
        solution = xf.solve(net)
        assert xf.check(net, solution, z3=True).status == "certified"
        for subject, name in ((net, "p.json"), (solution, "c.json"), (solution, "page.html")):
            xf.write(subject, tmp_path / name)
        unpickled = pickle.loads(pickle.dumps(solution)).network
        for copy in (xf.read(tmp_path / "p.json"), unpickled, eval(as_code(net), {"xf": xf})):
            for part in ("arcs", "supplies", "reverse_costs", "sources", "sinks"):
                assert getattr(copy, part) == getattr(net, part)
            assert xf.check(copy, tmp_path / "c.json")
        assert str(solution)


@pytest.mark.parametrize("has_terminals", [False, True])
def test_the_checker_that_stands_alone_gives_our_verdict(has_terminals, tmp_path):
    files, verdicts = [str(tmp_path / name) for name in ("p.json", "c.json")], set()
    for seed, case in enumerate(cases(120, has_terminals=has_terminals, has_infinities=True)):
        xf.write(case.network(), files[0])
        xf.write(xf.solve(case.network()), files[1])
        assert standalone(files) == 0
        other = with_one_change(Random(1000 + seed), case).network()
        xf.write(other, files[0])
        verdicts.add(is_certified := bool(xf.check(other, files[1])))
        assert standalone(files) == (0 if is_certified else 1)
    assert verdicts == {True, False}


def with_one_change(chance, case):
    other = random_wide_case(chance, has_terminals=bool(case.ends), has_infinities=True)
    if case.ranges and chance.random() < 0.5:
        return case._replace(ranges=case.ranges | {"s": other.ranges["s"]})
    return case._replace(rows=[(*case.rows[0][:2], *other.rows[0][2:]), *case.rows[1:]])


def test_no_changed_certificate_is_accepted_unless_it_is_true():
    verdicts = set()
    for seed, case in enumerate(cases(150)):
        chance, net, least = Random(seed), case.network(), case.least_cost()
        for side in subsets(net.nodes):
            assert least is None or not check_cost_certificate(net.graph, CostInfeasible(side))
        if least is None:
            continue
        claim = xf.solve(net).certificate
        for flow in chance.choices(list(case.flows()), k=25):
            prices = [x + chance.choice([0, 0, -1, 1]) for x in claim.prices]
            cost = net.graph.indexed.cost_of(flow)
            verdict = check_cost_certificate(
                net.graph, replace(claim, flow=flow, cost=cost, prices=prices)
            )
            assert not verdict or case.cost_if_allowed(flow) == cost == least
            assert "proved checker refuses" not in verdict.reason
            verdicts.add(bool(verdict))
    assert verdicts == {True, False}


def test_z3_refutes_prices_that_leave_the_cheap_supply_unused():
    net = xf.CostNetwork(MILLS, STOCK, at_most="supplies")
    right = xf.solve(net).certificate
    wrong = replace(right, flow=(5, 30), cost=160)
    assert "north is priced 3 above node south" in xf.check(net, wrong).reason
    for claim, is_refuted in ((right, False), (wrong, True)):
        text = "".join(script(*obligations(net.graph, claim)))
        context = z3.Context()
        answers = z3.Z3_eval_smtlib2_string(context.ref(), text).split()
        assert ("sat" in answers) == is_refuted


def test_a_path_is_unbounded_only_between_ranges_without_ends():
    arcs = [("a", "b", "inf", -1), ("c", "b", "inf", 0)]
    ranges = {"a": (0, "inf"), "c": ("-inf", 0)}
    solution = xf.solve(xf.CostNetwork(arcs, ranges, reverse_costs=[None, "1/2"]))
    assert (solution.cycle, solution.cycle_arcs) == (("a", "b", "c"), (0, 1))
    for supplies, reverse in ((ranges | {"c": (-9, 0)}, "1/2"), (ranges, 1), (ranges, "inf")):
        net = xf.CostNetwork(arcs, supplies, reverse_costs=[None, reverse])
        assert xf.check(net, solution.certificate).status == "refuted"


def test_bounds_that_leave_a_forbidden_arc_open_certify_nothing():
    shut = xf.CostNetwork([("a", "b", 5, "inf")], {"a": 1, "b": -1})
    free = xf.solve(xf.CostNetwork([("a", "b", 5, 0)], {"a": 1, "b": -1}))
    assert "forbidden" in str(xf.solve(shut))
    assert not xf.check(shut, free.certificate)
    forged = replace(shut.graph, indexed=free.graph.indexed)
    assert not check_cost_certificate(forged, free.certificate)


def test_the_result_says_what_is_unused_or_unmet():
    spare = xf.solve(xf.CostNetwork(MILLS, STOCK, at_most="supplies"))
    assert (spare.cost, spare.unused, spare.unmet) == (115, {"south": 15}, {})
    assert "unused supply: 15 (15 at south)" in str(spare)
    short = xf.solve(xf.CostNetwork(MILLS, STOCK | {"port": -60}, at_most="demands"))
    assert (short.cost, short.unused, short.unmet) == (190, {}, {"port": 10})


@pytest.mark.parametrize(("demand", "option"), [(-35, "supplies"), (-60, "demands")])
def test_totals_that_differ_name_the_option_that_fits(demand, option):
    solution = xf.solve(xf.CostNetwork(MILLS, STOCK | {"port": demand}))
    assert solution.status == "infeasible"
    assert f"--at-most {option}" in solution.verdict.reason


def test_roots_are_exact():
    net = xf.CostNetwork([(0, 1, 9, "sqrt(2)")], [-2, (0, "sqrt(5)")], undirected=True)
    solution = xf.solve(net)
    assert (str(solution.cost), str(solution.unused[1])) == ("2*sqrt(2)", "-2 + sqrt(5)")
    assert xf.check(net, solution, z3=True)


def test_large_arrays_give_what_pairs_of_arcs_do():
    random = np.random.default_rng(1)
    tails, heads, capacities, costs = random.integers(1, 300, (4, 6000)) - 1
    supplies = np.r_[[400] * 20, [0] * 259, [-300] * 20]
    edges = xf.CostNetwork.from_columns(
        tails, heads, capacities, costs / 4, supplies, undirected=True, at_most="supplies"
    )
    rows = np.c_[
        np.r_[tails, heads], np.r_[heads, tails], np.tile([capacities, costs], 2).T
    ].tolist()
    rows += [(node, 299, 400, 0) for node in range(20)]
    pairs = xf.CostNetwork(rows, [*supplies, -2000])
    assert xf.solve(edges).cost == Fraction(xf.solve(pairs).cost, 4)


@pytest.mark.parametrize(
    ("row", "options", "message"),
    [
        ((5, -1), {"undirected": True}, "edge cannot have the negative cost -1"),
        ((5, 1), {"reverse_costs": [-2]}, "edge cannot have the negative cost -2"),
        ((5, 1), {"reverse_costs": []}, "0 reverse costs for 1 arc"),
        ((5, 1), {"reverse_costs": ["x"]}, "the reverse cost of arc 0"),
        ((5, 1, 1), {"undirected": True}, "edge cannot have a lower bound"),
        ((5, "-inf"), {}, "cost of arc 0.*cannot be -inf"),
        ((5, "inf", 1), {}, "forbids it, but its bounds"),
        ((-1, 1), {}, "capacity -1 is negative"),
        ((-3, 1, -2), {}, "lower bound -2 is above"),
        (("-inf", 1, -2), {}, "is negative"),
        ((5, 1), {"supplies": {"a": (0, -5)}}, "node a: no amount is at least 0 and at most -5"),
        ((5, 1), {"supplies": {"a": ("inf", "inf")}}, "no amount"),
        ((5, 1), {"supplies": {"a": (1, 2, 3)}}, r"a range is \(least, most\)"),
        ((5, 1), {"supplies": {"a": (0, 1)}, "source": "a", "sink": "b"}, "not both"),
        ((5, 1), {"supplies": {"a": 1}, "at_most": "supply"}, "supplies"),
        ((5, 1), {"at_most": "demands"}, "none are given"),
    ],
)
def test_what_has_no_meaning_is_refused(row, options, message):
    with pytest.raises(xf.InputError, match=message):
        xf.CostNetwork([("a", "b", *row)], **options)


@pytest.mark.parametrize("name", ["dimacs", "supplies"])
def test_other_formats_refuse_a_range(name, tmp_path):
    with pytest.raises(xf.InputError, match="Only JSON"):
        xf.write(xf.CostNetwork(MILLS, STOCK, at_most="supplies"), tmp_path / "net", name)


def test_a_drawing_shows_the_network_as_it_was_given(tmp_path):
    net = xf.CostNetwork(**SAMPLE)
    for subject in (net, xf.solve(net)):
        xf.write(subject, tmp_path / "net.dot")
        text = (tmp_path / "net.dot").read_text()
        for shown in ("supply -6 to -2", "supply -inf to 1", "5 at 1, or 4 backwards", "4 at inf"):
            assert shown in text


def as_rows(net, flow):
    """Those that carry flow, each in the direction in which an edge's runs."""
    for arc, reverse, amount in zip(net.arcs, net.reverse_costs, flow, strict=True):
        if amount < 0 and reverse is not None:
            yield arc.head, arc.tail, -amount
        elif amount:
            yield arc.tail, arc.head, amount


@pytest.mark.parametrize("has_terminals", [False, True])
def test_a_foreign_flow_is_certified_just_if_it_is_cheapest(has_terminals):
    verdicts = set()
    for seed, case in enumerate(cases(120, has_terminals=has_terminals)):
        chance, net = Random(seed), case.network()
        if (ours := xf.solve(net)).status != "optimal":
            continue
        has_lone_arcs = len({frozenset(x[:2]) for x in net.arcs if x[0] != x[1]}) == len(net.arcs)
        for flow in [ours.flow, *chance.choices(list(case.flows()), k=6)]:
            cost = net.graph.indexed.cost_of(flow)
            own = replace(ours.certificate, flow=flow, cost=cost)
            is_right = bool(check_cost_certificate(net.graph, own))
            assert not is_right or case.cost_if_allowed(flow) == case.least_cost()
            verdict = xf.check(net, flow=list(flow))
            assert (bool(verdict), verdict.optimum) == (is_right, ours.cost), case
            assert bool(xf.check(net, flow=list(flow), cost=cost, prices=ours.prices)) == is_right
            assert bool(xf.check(net, cost=cost)) == (cost == ours.cost)
            if has_lone_arcs and any(flow) and min(x[2] for x in as_rows(net, flow)) > 0:
                assert (
                    bool(xf.check(net, flow=list(as_rows(net, flow)), assume="any-order"))
                    == is_right
                )
            is_close = xf.check(net, flow=list(flow), tolerance="1/2").status != "refuted"
            assert is_close == is_right  # Every number here is whole.
            verdicts.add(is_right)
    assert verdicts == {True, False}


@pytest.mark.parametrize("has_terminals", [False, True])
def test_foreign_prices_are_faulted_just_if_the_checker_refuses_them(has_terminals):
    verdicts = set()
    for seed, case in enumerate(cases(200, has_terminals=has_terminals)):
        chance, net = Random(seed), case.network()
        if (ours := xf.solve(net)).status == "optimal":
            prices = {node: x + chance.choice([0, 0, -1, 1]) for node, x in ours.prices.items()}
            verdict = xf.check(net, prices=prices)
            loose, tight = (xf.check(net, prices=prices, tolerance=x).status for x in (2, "1/2"))
            expected = ("certified",) * 2 if verdict else ("within-tolerance", "refuted")
            assert (loose, tight) == expected, case
            verdicts.add(bool(verdict))
    assert verdicts == {True, False}


def test_a_range_is_named_where_a_foreign_flow_leaves_it():
    net = xf.CostNetwork(MILLS, STOCK, at_most="supplies")
    assert "north, whose supply is 20, takes in 0 but lets out 25" in xf.check(net, [25, 10]).reason
    assert "the flow's cost, 160, is too high by 45" in xf.check(net, np.array([5, 30])).reason
    assert xf.check(net, flow=[20 + 1e-12, 15], tolerance=1e-9).status == "within-tolerance"


@pytest.mark.parametrize(
    ("arcs", "rows", "words"),
    [
        ([("a", "b", 9, 1)], [("a", "b", 3), ("b", "a", 1)], "is the second on its edge"),
        ([("a", "b", 9, 1), ("b", "a", 9, 2)], [("a", "b", 2)], "could belong to several"),
    ],
)
def test_flows_on_edges_with_costs_are_neither_netted_nor_shared_out(arcs, rows, words):
    net = xf.CostNetwork(arcs, {"a": 2, "b": -2}, undirected=True)
    with pytest.raises(xf.InputError, match=words):
        xf.check(net, flow=rows)


def test_a_foreign_answer_is_judged_under_negative_bounds_and_forbidden_arcs():
    net = xf.CostNetwork(
        [("a", "b", 4, 3, -2), ("a", "b", 9, 1), ("a", "b", 9, "inf")], {"a": 1, "b": -1}
    )
    assert xf.check(net, {"flow": [-2, 3, 0], "cost": -3})
    assert "saves 4" in xf.check(net, {"flow": [0, 1, 0]}).reason
    assert xf.check(net, {"flow": [-2, 0, 3]}).status == "refuted"


def test_the_frozen_sample_is_what_is_written_and_opens_whole(tmp_path):
    net = xf.CostNetwork(**SAMPLE)
    xf.write(net, tmp_path / "net.json")
    assert (tmp_path / "net.json").read_text() == (FROZEN / "net.json").read_text()
    for copy in (xf.read(FROZEN / "net.json"), pickle.loads((FROZEN / "net.pickle").read_bytes())):
        assert (copy.arcs, copy.supplies) == (net.arcs, net.supplies)
        assert copy.reverse_costs == (4, net.arcs[2].cost, None, None)
        assert xf.check(copy, FROZEN / "certificate.json")


@pytest.mark.parametrize("has_terminals", [False, True])
def test_our_cycle_is_certified_by_its_nodes_or_its_arcs_alone(has_terminals):
    shapes = set()
    for case in cases(600, has_terminals=has_terminals, has_infinities=True):
        net = case.network()
        solution = xf.solve(net)
        if (cycle := solution.cycle) is None:
            continue
        nodes, arcs = {"cycle": list(cycle)}, {"cycle_arcs": list(solution.cycle_arcs)}
        is_closed = cycle[0] == cycle[-1]
        for answer in [nodes, arcs, nodes | arcs, *[{"cycle": list(cycle[:-1])}] * is_closed]:
            assert xf.check(net, answer).status == "certified", (case, answer)
        shapes.add(is_closed)
    assert shapes == ({True} if has_terminals else {True, False})


def test_a_cycle_goes_back_along_the_edge_that_is_cheapest_that_way():
    rows = [("a", "b", "inf", -5), ("a", "b", "inf", 1), ("a", "b", "inf", 9)]
    net = xf.CostNetwork(rows, reverse_costs=[None, 9, 1])
    right = [{"cycle": ["a", "b"]}, {"cycle_arcs": [0, 2]}, {"cycle_arcs": [2, 0]}]
    wrong = [{"cycle": ["a"]}, {"cycle_arcs": [0, 1]}, {"cycle_arcs": [0]}, {"cycle_arcs": []}]
    assert {xf.check(net, answer).status for answer in right} == {"certified"}
    assert {xf.check(net, answer).status for answer in wrong} == {"refuted"}


@pytest.mark.parametrize(
    "net",
    [
        xf.CostNetwork(MILLS, STOCK, at_most="supplies"),
        xf.CostNetwork(MILLS, {"north": -5, "port": 5}, undirected=True),
        xf.CostNetwork([*MILLS, ("north", "south", 9, "inf")], {"north": 5, "port": -5}),
        xf.CostNetwork(**SAMPLE),
    ],
)
def test_shrinking_gives_a_solver_no_network_that_has_lost_a_part_of_the_model(net):
    seen = []
    with pytest.raises(AssertionError) as failure:
        xf.testing.assert_solver(lambda x: seen.append(x) or 77, st.just(net), examples=1)
    assert {as_code(x) for x in [*seen, failure.value.network]} == {as_code(net)}


def test_a_cycle_goes_back_along_an_edge_that_is_forbidden_forwards():
    rows = [("a", "b", "inf", -5), ("a", "b", 1, 0), ("a", "b", "inf", "inf")]
    net = xf.CostNetwork(rows, reverse_costs=[None, 0, 1])
    assert xf.check(net, {"cycle": ["a", "b"]}).status == "certified"
