"""Steps that do not say which of several arcs between two nodes they took."""

import pytest

import exactflow as xf
from exactflow.steps import Augment, Clean, Phase, Push, Relabel, Start
from exactflow.traces.audit import replay
from exactflow.traces.audit.runs import Audit
from tests.common import Opaque, network

TWINS = [("sa", 3), ("sb", 99), ("ba", 99), ("at", 10), ("at", 10)]


def sends(*steps):
    return [Augment([*path], amount) for path, amount in steps]


def is_sound(net, steps):
    return all(map(Audit(net.graph).feed, steps))


@pytest.mark.parametrize("number", [int, Opaque])
def test_an_amount_is_the_total_or_a_residual_that_one_arc_can_have(number):
    net = network(*[(ends, number(capacity)) for ends, capacity in TWINS])

    def possible(*earlier):
        before = sends(("sat", number(3)), *[("sbat", number(x)) for x in earlier])
        return [x for x in range(20) if is_sound(net, [*before, *sends(("sbat", number(x)))])]

    assert possible() == [7, 10, 17]
    assert (possible(7), possible(10)) == ([10], [7])


def test_an_arc_that_had_to_be_filled_is_full():
    net = network(("sa", 99), ("at", 2), ("at", 5), ("at", 9))
    after_two = [x for x in range(20) if is_sound(net, sends(("sat", 2), ("sat", x)))]
    assert after_two == [5, 9, 14]


def test_either_of_two_bundles_may_have_been_the_bottleneck():
    net = network(("sa", 2), ("sa", 9), ("at", 2), ("at", 20))
    assert [x for x in range(20) if is_sound(net, sends(("sat", 2), ("sat", x)))] == [2, 7, 9]


def test_a_path_that_fills_one_arc_needs_one_arc_for_each_hop():
    net = network(("sa", 5), ("sa", 9), ("at", 4), ("at", 4))
    assert [x for x in range(20) if is_sound(net, sends(("sat", x)))] == [4, 8]


def test_an_infinite_arc_is_never_filled():
    net = network(("sa", 5), ("sa", "inf"), ("at", 9))
    assert [x for x in range(20) if is_sound(net, sends(("sat", x)))] == [5, 9]


@pytest.mark.parametrize("ends", ["ab", "ba"])
def test_an_edge_may_be_two_opposite_arcs(ends):
    outer = [("s", "a", 3), ("b", "t", 3), ("s", "b", 99), ("a", "t", 99)]
    net = xf.Network([*outer, xf.Arc(*ends, 10, 0, True)], "s", "t")
    along = 3 if ends == "ab" else -3
    for before in (sends(("sabt", 3)), [Start("ford-fulkerson", [3, 3, 0, 0, along])]):
        assert [x for x in range(20) if is_sound(net, [*before, *sends(("sbat", x))])] == [
            3,
            10,
            13,
        ]


def test_a_named_arc_is_held_to_its_own_residual_until_a_step_leaves_that_open():
    net = network(*TWINS)
    seven, ten = (Augment([*"sbat"], amount, [1, 2, 4]) for amount in (7, 10))
    named, unnamed = Augment([*"sat"], 3, [0, 3]), Augment([*"sat"], 3)
    assert is_sound(net, [named, ten])
    assert not is_sound(net, [named, seven])
    assert is_sound(net, [unnamed, seven])
    assert is_sound(net, [unnamed, Augment([*"sbat"], 10, [1, 2, 3])])


def test_a_referent_may_list_any_arc_of_a_bundle_that_has_residual():
    net = network(("at", 2), ("at", 2), ("sa", 9))
    opening = [Start("dinitz"), Phase(2, [0, 1, 2]), *sends(("sat", 2))]
    assert is_sound(net, [*opening, Clean([0])])
    assert is_sound(net, [*opening, Clean([1])])
    assert not is_sound(net, [*opening, Clean([0, 1])])


def test_a_push_is_held_to_the_same():
    net = network(("sa", 10), ("at", 4), ("at", 5), ("ta", 10))
    opening = [Push("s", "a", 10), Relabel("a", 1)]
    assert [x for x in range(12) if is_sound(net, [*opening, Push("a", "t", x)])] == [4, 5, 9]


def test_past_so_many_ways_a_doubtful_amount_is_neither_passed_nor_refuted(monkeypatch):
    monkeypatch.setattr(replay, "MOST_WAYS", 1)
    fan = [("at", capacity) for capacity in (10, 20, 30, 40, 50, 60)]
    net = network(*TWINS[:1], ("sb", 999), ("ba", 999), *fan)

    def status(amount, **options):
        steps = sends(("sat", 3), ("sbat", amount), ("sbat", 207 - amount))
        return xf.audit(net, steps, **options).status

    assert [status(7), status(57), status(27), status(1)] == ["certified"] * 2 + ["undecided"] * 2
    assert status(1, waive=["bottleneck"]) == "certified"
    assert status(208) == "refuted"


@pytest.mark.parametrize("path", ["sat", "sbt"])
def test_parallel_arcs_may_be_added_up_and_an_opposite_one_kept_apart(path):
    """Both ways round, since a bundle runs from its earlier node to its later one."""
    node = path[1]
    arcs = [("s" + node, 99), (node + "t", 2), (node + "t", 3), ("t" + node, 9)]
    net, start = network(*arcs, nodes="atb"), Start("ford-fulkerson", [0, 1, 0, 1])
    assert [x for x in range(9) if is_sound(net, [start, *sends((path, x))])] == [1, 3, 4, 5]


def test_an_amount_may_lie_on_either_of_two_unlike_arcs():
    net = network(("sa", 1), ("sb", 99), ("ba", 99), ("at", 5), ("at", 20), ("ta", "inf"))
    after_one = [x for x in range(30) if is_sound(net, sends(("sat", 1), ("sbat", x)))]
    assert after_one == [4, 5, 19, 20, 24]


def test_flow_may_lie_on_an_infinite_edge():
    edges = [("s", "a", 1), ("s", "b", 99), ("b", "a", 99), ("a", "t", 5)]
    net = xf.Network([*edges, xf.Arc("a", "t", "inf", 0, True)], "s", "t")
    assert [x for x in range(9) if is_sound(net, sends(("sat", 1), ("sbat", x)))] == [4, 5]


@pytest.mark.parametrize(("outer", "middle"), [(5, 9), (9, 5)])
def test_arcs_are_alike_only_if_both_their_residuals_are(outer, middle, monkeypatch):
    monkeypatch.setattr(replay, "MOST_WAYS", 2)
    members = [replay.Member(0, residual, 5, None) for residual in (outer, middle, outer)]
    bundle = replay.Bundle(members, 0)
    bundle.note(0, 1)
    assert set(bundle.possible_residuals(0, replay.Layout.AS_GIVEN)) == {4, 5, 8, 9}
    assert not bundle.has_lost_ways


def test_only_the_flow_above_a_lower_bound_can_be_sent_back():
    net = network(("sa", 3), ("ab", 9, 2), ("bt", 3), ("ba", 10), ("sb", 99), ("at", 99))
    start = Start("ford-fulkerson", [3, 3, 3, 0, 0, 0])
    assert [x for x in range(15) if is_sound(net, [start, *sends(("sbat", x))])] == [1, 10, 11]
