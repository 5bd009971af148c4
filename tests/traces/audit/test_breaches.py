"""For each invariant, a broken trace that it catches.

Some invariants are theorems: no trace can break one without breaking a precondition first. To
show that they are checked all the same, those cases waive what stands in front of them.
"""

import pytest

import exactflow as xf
from exactflow.steps import (
    Advance,
    Augment,
    Clean,
    Crossing,
    Finish,
    Gap,
    GlobalRelabel,
    InfinitePath,
    Link,
    Obstacle,
    Phase,
    Push,
    Relabel,
    Repair,
    Retreat,
    Round,
    Send,
    Start,
    Subinterval,
)
from exactflow.traces.audit.invariants import INVARIANTS
from tests.common import detour, network

DETOUR = detour()
LINE = network(("sa", 1000), ("at", 1000))
FORK = network(("sa", 1), ("sb", 1), ("at", 1), ("bt", 1))
LONG = network(("sa", 2), ("ab", 2), ("bt", 1))
RISING = network(("sa", "2*lambda"), ("at", 1), range=(0, 1))
ENDLESS = network(("sa", 1), ("at", "inf"), ("ab", 1), ("bt", 1))
DIAMOND = network(("sa", 2), ("ab", 3), ("ac", 3), ("bt", 3), ("ct", 3))
CLIQUE = network(*[(ends, 9) for ends in ["sa", "ab", "bt", "ab", "ab", "ab", "ab", "ab", "ab"]])

PREFLOW, TREES = Start("push-relabel"), Start("push-relabel-dynamic-trees")
FILL_LINE = [PREFLOW, Push("s", "a", 1000)]
FILL_FORK = [Push("s", "a", 1), Push("s", "b", 1)]
NOT_SHORTEST = [Start("edmonds-karp"), Augment([*"sabt"], 2)]
SMALL_STEPS = [Start("edmonds-karp"), *[Augment([*"sat"], 1)] * 3]
LABELS = [Start("shortest-path"), GlobalRelabel({"s": 2, "a": 1, "b": 1})]
TO_AND_FRO = [PREFLOW, Push("s", "a", 2), *[Push("a", "b", 2), Push("b", "a", 2)] * 13]
LOOSE = ["push-applies", "lemma-2", "lemma-4"]
BOTH_PUSHES = [Push("a", "t", 1), Push("s", "a", 1)]
FILL_LONG = [PREFLOW, Push("s", "a", 2)]
SPREAD = [Push("s", "a", 2), *(Push(*ends, 1) for ends in ["ab", "ac", "bt", "ct"])]

# (invariant, network, steps, waived)
BREACHES = [
    ("well-formed", DETOUR, [Augment([*"st"], 1)], []),
    ("well-formed", DETOUR, [Augment([*"sxt"], 1)], []),
    ("well-formed", DETOUR, [Augment([*"sat"], 2, [0, 4])], []),
    ("well-formed", DETOUR, [Start("dinitz"), Relabel("a", 1)], []),
    ("well-formed", LINE, [Augment([*"sat"], 1000), Finish(1000), Finish(1000)], []),
    ("feasible-start", network(("st", 2, 1)), [Augment([*"st"], 2)], []),
    ("feasible-start", LINE, [Start("dinitz", [1000, 0]), Finish(1000)], []),
    ("maximum-flow", DETOUR, [], []),
    ("maximum-flow", DETOUR, [Augment([*"sabt"], 2), Augment([*"sbt"], 2)], []),
    ("maximum-flow", LINE, [Augment([*"sat"], 1000), Finish(999)], []),
    ("maximum-flow", LINE, [Augment([*"sat"], 2000)], ["bottleneck"]),
    ("maximum-flow", network(("st", "inf")), [Start("dinitz", None, 5), Augment([*"st"], 5)], []),
    ("maximum-flow", RISING, [Start("partitioning")], []),
    ("stand-in", ENDLESS, [Start("edmonds-karp", None, 0), Augment([*"sabt"], 1)], []),
    ("fill-in-turn", DIAMOND, [Start("mpm"), Phase(3), Round("a", 2, SPREAD, [*"a"])], []),
    ("global-relabel", LONG, [*FILL_LONG, Relabel("a", 1), GlobalRelabel({"b": 1})], []),
    ("witness", DETOUR, [Obstacle([*"a"])], []),
    ("witness", DETOUR, [InfinitePath([*"sat"], [0, 3])], []),
    ("residual-path", DETOUR, [Augment([*"sbat"], 1)], []),
    ("residual-path", DETOUR, [Augment([*"sa"], 2)], []),
    ("bottleneck", DETOUR, [Augment([*"sat"], 1)], []),
    ("bottleneck", DETOUR, [Augment([*"sat"], 3)], []),
    ("shortest-path", DETOUR, NOT_SHORTEST, []),
    (
        "distance-non-decrease",
        network(("sa", 1), ("ab", 1), ("bc", 1), ("cd", 1), ("dt", 1), ("sd", 1)),
        [Start("edmonds-karp"), Augment([*"sabcdt"], 1)],
        ["shortest-path"],
    ),
    ("shrinking-referent", LINE, SMALL_STEPS, ["bottleneck"]),
    ("augmentation-count", LINE, SMALL_STEPS, ["bottleneck", "shrinking-referent"]),
    (
        "phase-count",
        network(("st", 1)),
        [Start("edmonds-karp"), Augment([*"st"], 1), Augment([*"st"], 1)],
        ["residual-path", "bottleneck", "shortest-path"],
    ),
    ("distance-labels", FORK, [Start("shortest-path"), GlobalRelabel({"s": 3, "a": 1})], []),
    ("distance-labels", FORK, [*LABELS, Retreat("s", 3)], []),
    ("advance", FORK, [*LABELS, Advance("a", "t")], []),
    ("advance", FORK, [*LABELS, Advance("s", "a"), Advance("a", "t"), Augment([*"sbt"], 1)], []),
    ("retreat", FORK, [*LABELS, Retreat("s", 2)], []),
    (
        "crossing",
        RISING,
        [
            Start("partitioning"),
            Subinterval(0, 1, [0, 0]),
            Augment([*"sat"], "2*lambda"),
            Crossing(1),
        ],
        [],
    ),
    ("blocking-flow", FORK, [Start("dinitz"), Phase(2), Augment([*"sat"], 1), Phase(2)], []),
    ("blocking-flow", FORK, [Start("mpm"), Phase(2)], []),
    ("phase-growth", FORK, [Start("dinitz"), Phase(3)], []),
    ("referent", DETOUR, [Start("dinitz"), Phase(2, [0, 1, 2, 3, 4])], []),
    (
        "referent",
        FORK,
        [Start("dinitz"), Phase(2, [0, 1, 2, 3]), Augment([*"sat"], 1), Clean([])],
        [],
    ),
    (
        "no-dead-ends",
        DETOUR,
        [Start("dinitz"), Phase(2, [0, 1, 3, 4]), Augment([*"sbt"], 3), Clean([1])],
        [],
    ),
    (
        "repaired-distances",
        LINE,
        [Start("dinitz-large-referent"), Repair({"s": 0, "a": 1, "t": 1}, {})],
        [],
    ),
    ("least-throughput", DETOUR, [Start("mpm"), Phase(2), Round("b", 3, [], [*"b"])], []),
    ("feasible-round", FORK, [Start("mpm"), Phase(2), Round("a", 1, BOTH_PUSHES[:1], [*"a"])], []),
    ("round-removes-node", FORK, [Start("mpm"), Phase(2), Round("a", 1, BOTH_PUSHES, [])], []),
    ("round-removes-node", FORK, [Start("mpm"), Phase(2), Round("a", 1, BOTH_PUSHES, [*"ab"])], []),
    ("preflow", LINE, [PREFLOW, Push("s", "a", 1001)], []),
    ("push-applies", LINE, [*FILL_LINE, Push("a", "t", 1000)], []),
    ("push-applies", LINE, [*FILL_LINE, Relabel("a", 1), Push("a", "t", 5)], []),
    ("relabel-applies", LONG, [PREFLOW, Push("s", "a", 2), Relabel("b", 1)], []),
    ("lemma-1", LINE, FILL_LINE, []),
    ("lemma-2", LINE, [*FILL_LINE, Relabel("a", 2)], []),
    ("lemma-2", LINE, [PREFLOW, Push("s", "a", 999), Relabel("a", 1)], []),
    ("lemma-2", LINE, [*FILL_LINE, GlobalRelabel({"t": 1})], []),
    ("lemma-4", LINE, [PREFLOW, Push("s", "a", 999), Relabel("a", 1)], ["lemma-2"]),
    ("lemma-5", LONG, [PREFLOW, Push("s", "a", 2), Push("b", "t", -1)], ["preflow", *LOOSE]),
    ("lemma-6", LINE, [*FILL_LINE, Relabel("a", 1), Relabel("a", 0)], []),
    ("lemma-6", LINE, [*FILL_LINE, Relabel("a", 0)], []),
    ("lemma-7", LINE, [*FILL_LINE, Relabel("a", 6)], []),
    ("lemma-8", LINE, [*FILL_LINE, *[Relabel("a", 1)] * 6], ["lemma-6", "relabel-applies"]),
    ("lemma-9", LONG, TO_AND_FRO, LOOSE),
    (
        "lemma-10",
        network(("sa", 1), ("ab", 5), ("ba", 5), ("bt", 1)),
        [
            PREFLOW,
            Push("s", "a", 1),
            *[Push("a", "b", 1, 1), Push("b", "a", 1, 2)] * 2,
            *[Push("a", "b", 1), Push("b", "a", 1)] * 200,
        ],
        [*LOOSE, "lemma-9"],
    ),
    ("lemma-11", LONG, [*TO_AND_FRO, *TO_AND_FRO[2:] * 10], [*LOOSE, "lemma-9"]),
    ("gap", LONG, [PREFLOW, Push("s", "a", 2), Relabel("a", 1), Gap(0, {"a": 4})], []),
    ("fifo-order", FORK, [Start("push-relabel-fifo"), *FILL_FORK, Relabel("b", 1)], []),
    (
        "highest-label",
        FORK,
        [Start("push-relabel-highest"), *FILL_FORK, Relabel("b", 1), Relabel("a", 1)],
        [],
    ),
    ("tree-edge", LINE, [TREES, Push("s", "a", 1000), Link("a", "t")], []),
    ("tree-edge", LINE, [TREES, Push("s", "a", 1000), Relabel("a", 1), Send([*"at"], 1000)], []),
    ("tree-size", CLIQUE, [TREES, Push("s", "a", 9), Relabel("a", 1), Link("a", "b")], []),
]


def test_every_invariant_has_a_case():
    assert {invariant for invariant, *_ in BREACHES} == set(INVARIANTS)


@pytest.mark.parametrize(
    ("invariant", "net", "steps", "waived"), BREACHES, ids=[x[0] for x in BREACHES]
)
def test_a_broken_trace_is_caught_by_its_invariant(invariant, net, steps, waived):
    verdict = xf.audit(net, steps, waive=waived)
    assert (verdict.status, verdict.invariant) == ("refuted", invariant), verdict.reason


def test_a_failure_names_the_step_the_lemma_and_the_nodes():
    assert xf.audit(LINE, [*FILL_LINE, Relabel("a", 2)]).reason == (
        "step 3 (relabel a to 2) breaks lemma-2 (Lemma 2: the labeling is valid): "
        "the residual arc a (label 2) -> t (label 0) is too steep"
    )


def test_a_path_is_blamed_by_its_own_nodes():
    assert xf.audit(DETOUR, [Augment([*"sab"], 2)]).reason.endswith("it leads from s to b")
    assert xf.audit(DETOUR, [Augment([*"sbat"], 1)]).reason.endswith("no room from b to a")


def test_an_infinite_arc_at_the_source_asks_for_a_stand_in():
    steps = [Push("s", "a", 1), Relabel("a", 1)]
    assert "`infinity`" in xf.audit(network(("sa", "inf"), ("at", 1)), steps).reason
    assert "`infinity`" not in xf.audit(LINE, steps).reason


def test_a_small_run_is_searched_after_every_step():
    verdict = xf.audit(LINE, [Push("s", "a", 1), Relabel("a", 1)], waive=["lemma-2"])
    assert verdict.reason.startswith("step 2 ")
    verdict = xf.audit(LINE, [*[Push("s", "a", 1)] * 2, Relabel("a", 1)], waive=["lemma-2"])
    assert verdict.reason.startswith("step 3 ")


def test_a_wrong_distance_is_named():
    def reason(*distances):
        return xf.audit(LINE, [Start("dinitz-large-referent"), Repair(*distances)]).reason

    assert reason({"s": 0, "a": 2}, {}).endswith("l(s, a) is 1, not 2")
    assert reason({"s": 0, "a": 1, "t": 2}, {"s": 1}).endswith("l(s, t) is 2, not 1")


def test_an_arc_is_named_where_the_step_names_one():
    assert "no arc between" in xf.audit(LINE, [Augment([*"st"], 1)]).reason
    assert "no arc 1 between" in xf.audit(LINE, [Augment([*"st"], 1, [1])]).reason
    steps = [Start("dinitz"), Phase(2), Augment([*"sat"], 1)]
    assert "through arc 1 " in xf.audit(FORK, steps).reason


def test_what_makes_a_pass_mean_something_cannot_be_waived():
    with pytest.raises(xf.InputError, match="cannot be waived"):
        xf.audit(DETOUR, [], waive=["maximum-flow"])


def test_a_pass_says_what_was_waived():
    verdict = xf.audit(LINE, [Augment([*"sat"], 400), Augment([*"sat"], 600)], waive="bottleneck")
    assert verdict
    assert "bottleneck (waived)" in verdict.reason
