"""Details on which solvers differ, and how a run may end. Whole runs are tested apart."""

import io

import pytest

import exactflow as xf
from exactflow.steps import (
    Augment,
    Finish,
    GlobalRelabel,
    InfinitePath,
    Obstacle,
    OutOfBudget,
    Phase,
    Push,
    Relabel,
    Repair,
    Retreat,
    Round,
    Start,
)
from exactflow.traces.audit.runs import Audit
from tests.common import CORRECT_ALGORITHMS, Opaque, detour, network

SPARSE = xf.read(io.StringIO("p max 2000 2\nn 1 s\nn 3 t\na 1 2 2\na 2 3 1\n"))
RELAY = xf.Network([(*ends, 1) for ends in ["sa", "ar", "rt", "tu"]], [*"sr"], [*"tu"])
FAN = network(("sa", 1), ("sc", 1), ("sb", 1), ("at", 1), ("bt", 1), ("ct", 1), nodes="bac")
TWO_WAYS = network(("sa", "inf"), ("at", 5), ("sb", "inf"), ("bt", 5))
BOTH_WAYS = [Augment([*"sat"], 5), Augment([*"sbt"], 5)]
WHOLE_MODEL = xf.Network(
    [
        *[("s", "a", 7, 1), ("r", "a", "inf"), ("r", "b", 3), ("s", "r", 2), ("a", "a", 1)],
        *[xf.Arc("b", "a", 4, 0, True), ("a", "t", 2), ("b", "u", "inf"), ("t", "s", 2, 1)],
    ],
    [*"sr"],
    [*"tu"],
)


def returning_at(label):
    rise = [Push("1", "2", 2), Relabel("2", 1), Push("2", "3", 1), Relabel("2", label)]
    return [*rise, Push("2", "1", 1)]


def test_n_is_the_number_of_nodes_in_use_or_the_number_declared():
    labels = [3, 4, 5, 2000, 2001, 2002]
    assert [x for x in labels if xf.audit(SPARSE, returning_at(x))] == [4, 2001]
    assert (
        "highest label: 2,001 (at most 2n - 1 = 3,999)"
        in xf.audit(SPARSE, returning_at(2001)).details
    )


def test_a_node_that_is_only_declared_may_be_listed():
    assert xf.audit(SPARSE, [GlobalRelabel({"7": 2000, "1": 2000}), *returning_at(2001)])
    assert not xf.audit(SPARSE, [GlobalRelabel({"2001": 0}), *returning_at(2001)])


@pytest.mark.parametrize("path", ["rt", "sart", "rtu", "sartu"])
def test_a_path_may_pass_through_terminals(path):
    assert xf.audit(RELAY, [Augment([*path], 1)])


def test_further_terminals_have_the_first_ones_label_or_none():
    fill = [Push("s", "a", 1), Push("r", "t", 1), Relabel("a", 6), Push("a", "r", 1)]
    assert [x for x in range(7) if xf.audit(RELAY, [GlobalRelabel({"u": x}), *fill])] == [0, 5, 6]
    repair = Repair({"s": 0, "r": 0, "a": 1, "t": 1, "u": None}, {"s": 1, "a": 2, "t": 0, "u": 0})
    assert Audit(RELAY.graph, "dinitz-large-referent").feed(repair)


@pytest.mark.parametrize("order", ["abc", "acb", "bac", "bca", "cab", "cba"])
def test_the_first_queue_follows_the_pushes_the_nodes_or_their_names(order):
    steps = [Push("s", v, 1) for v in "acb"]
    steps += [step for v in order for step in (Relabel(v, 1), Push(v, "t", 1))]
    verdict = xf.audit(FAN, steps, algorithm="push-relabel-fifo")
    assert verdict.invariant == (None if order in ("acb", "bac", "abc") else "fifo-order")


def test_the_opening_may_push_nothing_anywhere():
    assert xf.audit(network(("at", 1), nodes="s"), [Push("s", v, 0) for v in "sat"])


def test_a_loop_may_count_as_a_neighbour():
    def passes(loop, *labels):
        steps = [Push("s", "a", 1), *(Relabel("a", x) for x in labels), Push("a", "s", 1)]
        return bool(xf.audit(network(("sa", 1), ("aa", loop), nodes="t"), steps))

    assert [passes(1, 4), passes(1, 1, 2, 3, 4)] == [True, True]
    assert [passes(1, 2, 4), passes(0, 1, 4)] == [False, False]


def test_a_retreat_may_go_to_n_or_beyond_where_the_sink_is_out_of_reach():
    net, start = network(("at", 1), nodes="s"), Start("shortest-path")
    assert [x for x in range(6) if xf.audit(net, [start, Retreat("s", x)])] == [3, 4, 5]


def test_a_stand_in_is_too_small_only_if_it_fills_below_what_the_run_adds():
    def passes(infinity):
        return xf.audit(TWO_WAYS, [Start("edmonds-karp", None, infinity), *BOTH_WAYS])

    assert (passes(5).invariant, passes(6).status) == ("stand-in", "certified")
    assert xf.audit(TWO_WAYS, [Start("edmonds-karp", [5, 5, 0, 0], 5), BOTH_WAYS[1]])
    assert xf.audit(network(("sa", "inf"), ("at", 0)), [Start("dinitz", None, 0)])


@pytest.mark.parametrize("algorithm", CORRECT_ALGORITHMS)
def test_our_runs_pass_on_the_whole_model_and_on_any_number_type(algorithm):
    opaque = xf.Network([(*arc[:2], Opaque(arc.capacity)) for arc in detour().arcs], "s", "t")
    for net in (WHOLE_MODEL, opaque):
        verdict = xf.audit(net, xf.trace(net, algorithm))
        assert verdict, verdict.reason


@pytest.mark.parametrize(
    ("net", "steps", "status", "optimum"),
    [
        (detour(), [Augment([*"sat"], 2), OutOfBudget(1)], "undecided", None),
        (network(("sa", 1), ("at", 3, 2)), [Obstacle(["a"])], "certified", None),
        (network(("st", "inf")), [InfinitePath([*"st"], [0])], "certified", float("inf")),
        (network(("st", 0)), [Finish(0)], "certified", 0),
        (network(("st", 0)), [], "certified", 0),
    ],
)
def test_each_way_for_a_run_to_end(net, steps, status, optimum):
    verdict = xf.audit(net, steps)
    assert (verdict.status, verdict.optimum) == (status, optimum)


def test_a_trace_that_does_not_name_its_algorithm_is_asked_to():
    with pytest.raises(xf.InputError, match=r"step 1: .*Phase steps has to name its algorithm"):
        xf.audit(detour(), [Phase(2)])
    with pytest.raises(xf.InputError, match="did you mean dinitz"):
        xf.audit(detour(), [Start("dinic")])


def test_an_infinite_edge_needs_no_stand_in_for_any_number_type():
    net = xf.Network([("s", "a", Opaque(2)), xf.Arc("t", "a", "inf", 0, True)], "s", "t")
    assert xf.audit(net, [Augment([*"sat"], Opaque(2), [0, 1])])


@pytest.mark.parametrize(
    ("labels", "invariant"),
    [({"a": 0, "b": 4}, "lemma-1"), ({"a": 4, "b": 5}, "highest-label")],
)
def test_only_a_node_below_n_may_go_before_a_higher_one(labels, invariant):
    steps = [GlobalRelabel(labels), Push("s", "a", 1), Push("s", "b", 1), Relabel("a", 5)]
    net = network(("sa", 1), ("sb", 1), nodes="t")
    assert xf.audit(net, steps, algorithm="push-relabel-highest").invariant == invariant


def test_an_infinite_arc_limits_no_throughput():
    net = network(("sa", "inf"), ("at", 5))
    carry = Round("a", 5, [Push("s", "a", 5), Push("a", "t", 5)], ["a"])
    assert xf.audit(net, [Start("mpm"), Phase(2), carry])


def test_the_replayed_flow_follows_the_steps():
    audit = Audit(TWO_WAYS.graph)
    audit.feed(Start("ford-fulkerson", [5, 5, 0, 0]))
    assert list(audit.replayed_flow()) == [5, 5, 0, 0]
    audit.feed(BOTH_WAYS[1])
    assert list(audit.replayed_flow()) == [5, 5, 5, 5]


def test_a_longer_path_that_is_waived_may_shrink_the_referent():
    net = network(*[(ends, 1) for ends in ["sa", "at", "sb", "bt", "ac", "ct"]])
    steps = [Start("edmonds-karp"), Augment([*"sact"], 1), Augment([*"sbt"], 1)]
    assert xf.audit(net, steps, waive=["shortest-path"]).status == "certified"
