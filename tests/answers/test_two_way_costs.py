"""Answers where flow can run backwards at a cost: on edges, and under negative lower bounds."""

import io
from collections import Counter
from contextlib import suppress
from random import Random

import pytest

import exactflow as xf
from exactflow.core.writing import answer_text
from tests.cost_oracle import random_wide_case


def solved_cases(count):
    """Most of their arcs are parallel or opposite to another."""
    for seed in range(count):
        chance = Random(seed)
        case = random_wide_case(chance, has_terminals=seed % 3 == 0)
        rows = [(*chance.choice(["st", "st", "ts", "sa"]), *row[2:]) for row in case.rows]
        case = case._replace(rows=rows)
        if (solution := xf.solve(case.network())).status == "optimal":
            yield chance, case, solution


def as_listed(case, flow):
    return [(*row[:2], amount) for row, amount in zip(case.rows, flow, strict=True)]


def as_running(case, flow):
    """Those with flow, and each edge the way that its flow runs."""
    rows = zip(case.rows, flow, strict=True)
    return [
        (v, u, -x) if x < 0 and back is not None else (u, v, x) for (u, v, *_, back), x in rows if x
    ]


def as_totals(case, flow):
    totals = Counter()
    for tail, head, amount in as_listed(case, flow):
        totals[tail, head] += amount
    return dict(totals)


@pytest.mark.parametrize("spell", [as_listed, as_running, as_totals])
def test_a_flow_is_certified_just_if_it_spells_a_cheapest_one(spell):
    verdicts = Counter()
    for chance, case, solution in solved_cases(250):
        flows, source = list(case.flows()), case.ends.get("source")
        best = (solution.cost, case.sent(solution.flow, source))
        right = [
            spell(case, x) for x in flows if (case.cost_if_allowed(x), case.sent(x, source)) == best
        ]
        for answer in filter(None, [chance.choice(right), spell(case, chance.choice(flows))]):
            with suppress(xf.InputError):
                verdict = xf.check(solution.network, flow=answer)
                assert bool(verdict) == (answer in right), (case, answer)
                verdicts[verdict.status] += 1
    assert min(verdicts["certified"], verdicts["refuted"]) > 20


def test_our_own_table_is_certified_and_every_figure_in_it_matters():
    for chance, _, solution in solved_cases(250):
        text = "".join(answer_text(solution.graph, solution.certificate, "csv"))
        assert xf.check(solution.network, io.StringIO(text)), text
        header, *rows = (line.split(",") for line in text.splitlines())
        figures = {"capacity", "cost", "reverse_cost"}.intersection(header)
        chance.choice(rows)[header.index(chance.choice(sorted(figures)))] = "77"
        changed = "\n".join(map(",".join, [header, *rows]))
        assert xf.check(solution.network, io.StringIO(changed)).status == "refuted", changed


@pytest.mark.parametrize(
    ("heading", "row", "status"),
    [
        ("unit cost", "b,a,2,3", "certified"),
        ("unit cost", "b,a,2,1", "refuted"),
        ("total cost", "b,a,2,6", "certified"),
        ("total cost", "a,b,-2,6", "certified"),
        ("total cost", "a,b,-2,-2", "refuted"),
        ("unit cost", "b,a,2,3\na,b,0,1", "certified"),
        ("unit cost", "b,a,2,3\na,b,0,3", "refuted"),
        ("unit cost", "b,a,2,inf", "refuted"),
    ],
)
def test_a_cost_beside_an_edges_flow_is_that_of_its_direction(heading, row, status):
    net = xf.CostNetwork([("a", "b", 5, 1)], {"a": -2, "b": 2}, reverse_costs=[3])
    assert xf.check(net, io.StringIO(f"from,to,flow,{heading}\n{row}")).status == status


@pytest.mark.parametrize(("cost", "status"), [("inf", "certified"), (0, "refuted")])
def test_a_forbidden_arc_has_the_figures_that_were_given(cost, status):
    net = xf.CostNetwork([("a", "b", 5, 1), ("b", "a", 4, "inf")], {"a": 2, "b": -2})
    table = f"from,to,flow,capacity,cost\na,b,2,5,1\nb,a,0,4,{cost}"
    assert xf.check(net, io.StringIO(table)).status == status


def test_two_idle_arcs_cannot_both_have_the_cost_of_one():
    net = xf.CostNetwork([("a", "b", 5, 1), ("a", "b", 5, 2)])
    assert not xf.check(net, io.StringIO("from,to,flow,unit cost\na,b,0,1\na,b,0,1"))


@pytest.mark.parametrize("arc", [("a", "b", 5, 1, -3), ("a", "b", 5, 1)])
def test_a_net_flow_on_a_lone_arc_or_edge(arc):
    net = xf.CostNetwork([arc], {"a": -2, "b": 2}, undirected=len(arc) == 4)
    assert xf.check(net, flow={("a", "b"): -2, ("b", "a"): 2})
    assert xf.check(net, flow={("a", "b"): 2, ("b", "a"): -2}).status == "refuted"


def test_opposite_arcs_that_look_like_a_net_flow_are_not_read_as_one():
    arcs = [("a", "b", 2, 1, -2), ("b", "a", 2, -5)]
    wrong = xf.CostNetwork([("a", "b", 0, 0, -2), ("b", "a", 2, -5)], {"a": -2, "b": 2})
    rows = [("a", "b", -2), ("b", "a", 2)]
    assert xf.check(xf.CostNetwork(arcs, {"a": -4, "b": 4}), flow=rows)
    assert xf.check(wrong, flow=rows).status == "refuted"
    with pytest.raises(xf.InputError, match="one number for each arc"):
        xf.check(wrong, flow={row[:2]: row[2] for row in rows})


def test_keys_tell_parallel_edges_apart():
    net = xf.CostNetwork([("a", "b", 2, 5), ("a", "b", 2, 1)], {"a": 2, "b": -2}, undirected=True)
    assert xf.check(net, flow={("a", "b", 1): 2})
    assert xf.check(net, flow={("a", "b", 0): 2}).status == "refuted"
    with pytest.raises(xf.InputError, match="second on its edge"):
        xf.check(net, flow={("a", "b", 1): 2, ("a", "b", 0): 1, ("b", "a", 0): 1})


def test_a_node_with_a_range_needs_a_price_though_no_arc_touches_it():
    net = xf.CostNetwork([("a", "b", 5, 1)], {"a": (0, 3), "b": -2, "z": (0, 4)}, nodes=["z"])
    assert xf.check(net, prices={"a": -9, "b": -8, "z": -9})
    with pytest.raises(xf.InputError, match=r"no price to \{z\}"):
        xf.check(net, prices={"a": -9, "b": -8})
