"""The other side of each two-sided check, and each field of a step that could go unread."""

import pytest

import exactflow as xf
from exactflow.steps import (
    Advance,
    Augment,
    Clean,
    Crossing,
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
    Subinterval,
)
from tests.common import network
from tests.traces.audit.preflow_misses import PREFLOW_MISSES
from tests.traces.audit.test_breaches import (
    BOTH_PUSHES,
    DETOUR,
    ENDLESS,
    FORK,
    LABELS,
    LINE,
    LONG,
    RISING,
)

TWO_SINKS = xf.Network([("s", "t", 1), ("s", "u", 1)], "s", [*"tu"])
LARGE, MPM = Start("dinitz-large-referent"), [Start("mpm"), Phase(2)]
FROM_SOURCE, TO_SINK = {"s": 0, "a": 1, "t": 2}, {"s": 2, "a": 1, "t": 0}
REPAIRED = [LARGE, Repair(FROM_SOURCE, TO_SINK)]
TWO_LENGTHS = network(*[(ends, 1) for ends in ["sa", "at", "sb", "bc", "ct"]])
NARROWS = network(*[(ends, 1) for ends in ["sa", "ab", "ac", "bt", "ct"]])
BY_C = [Push(*ends, 1) for ends in ["sa", "ac", "ct"]]
OPEN = [Start("partitioning"), Subinterval(0, 1, [0, 0])]
HALF = [*OPEN, Augment([*"sat"], "2*lambda"), Crossing("1/2")]
UNLIMITED = network(("sa", "inf"), ("at", "inf"), ("st", "lambda"), range=(0, 1))

# (invariant, network, steps, waived)
NEAR_MISSES = [
    *PREFLOW_MISSES,
    ("well-formed", LINE, [Start("dinitz"), Start("dinitz")], []),
    ("well-formed", LINE, [Augment([*"s"], 1)], []),
    ("well-formed", LINE, [Augment([*"sat"], 1000, [0])], []),
    ("well-formed", LINE, [Augment([*"sat"], 1000, [0, -1])], []),
    ("well-formed", LINE, [Augment([*"sat"], 1000, [0, 2])], []),
    ("well-formed", LINE, [Augment([*"sat"], 1000), OutOfBudget(0)], []),
    ("well-formed", LINE, [Augment([*"sat"], 1000), OutOfBudget(2)], []),
    ("well-formed", LINE, [Start("dinitz", None, -1), Finish(0)], []),
    ("well-formed", LINE, [Start("dinitz"), Phase(2), Clean([])], []),
    ("well-formed", LINE, [Start("mpm"), Round("a", 0, [], [*"a"])], []),
    ("well-formed", RISING, [Start("partitioning"), Crossing(1)], []),
    ("well-formed", RISING, [*OPEN, Crossing(-1)], []),
    ("well-formed", RISING, [*OPEN, Crossing("lambda")], []),
    ("well-formed", RISING, [OPEN[0], Subinterval(0, "lambda", [0, 0])], []),
    ("well-formed", RISING, [OPEN[0], Subinterval(0, "1/4", [0, 0]), *HALF[2:]], []),
    ("well-formed", RISING, [*HALF, Subinterval("3/4", 1, [0, 0])], []),
    (
        "feasible-start",
        network(("sa", 1), ("at", 3, 2)),
        [Start("mpm", [9, 9]), Obstacle([*"a"])],
        [],
    ),
    ("feasible-start", RISING, [OPEN[0], Subinterval(0, 1, [1, 1])], []),
    ("maximum-flow", LINE, [Augment([*"sat"], 1000), Finish(1001)], []),
    ("maximum-flow", RISING, OPEN, []),
    ("maximum-flow", RISING, HALF, []),
    ("maximum-flow", RISING, [*OPEN, Crossing(1)], []),
    ("witness", UNLIMITED, [OPEN[0], Subinterval(0, 1, [0] * 3), InfinitePath([*"st"], [2])], []),
    ("stand-in", ENDLESS, [Start("dinitz", None, 0), Augment([*"sabt"], 1), OutOfBudget(1)], []),
    ("residual-path", DETOUR, [Augment([*"at"], 2)], []),
    ("residual-path", network(("sa", 1), ("as", 1), ("st", 1)), [Augment([*"sast"], 1)], []),
    ("bottleneck", LINE, [Augment([*"sat"], 0)], []),
    ("bottleneck", LINE, [Augment([*"sat"], -1)], []),
    ("bottleneck", network(("st", "inf")), [Augment([*"st"], 1)], []),
    (
        "distance-non-decrease",
        network(
            ("sa", 2),
            ("ab", 1),
            ("bc", 1),
            ("cd", 1),
            ("dt", 1),
            ("at", 1),
            ("sb", 1),
            ("sc", 1),
            ("sd", 1),
        ),
        [Start("edmonds-karp"), Augment([*"sabcdt"], 1)],
        ["shortest-path"],
    ),
    (
        "shrinking-referent",
        DETOUR,
        [Start("edmonds-karp"), Augment([*"sabt"], 1)],
        ["shortest-path", "bottleneck"],
    ),
    (
        "shrinking-referent",
        network(*[(ends, 1) for ends in ["sp", "pu", "ut", "sv", "vq", "qt", "uv"]]),
        [Start("edmonds-karp"), Augment([*"spuvqt"], 1)],
        ["shortest-path"],
    ),
    (
        "no-dead-ends",
        LINE,
        [Start("dinitz"), Phase(2, [0, 1]), Augment([*"sat"], 1000), Clean([0])],
        [],
    ),
    ("distance-labels", FORK, [*LABELS, GlobalRelabel({"s": 1})], []),
    ("distance-labels", FORK, [Start("shortest-path"), GlobalRelabel({"t": 1})], []),
    ("distance-labels", FORK, [Start("shortest-path"), GlobalRelabel({"s": -1})], []),
    ("distance-labels", TWO_SINKS, [Start("shortest-path"), GlobalRelabel({"u": 1})], []),
    (
        "distance-labels",
        DETOUR,
        [
            Start("shortest-path"),
            GlobalRelabel({"b": 1}),
            Augment([*"sbt"], 3),
            GlobalRelabel({"b": 2}),
        ],
        [],
    ),
    ("advance", FORK, [Start("shortest-path"), Advance("s", "a")], []),
    ("advance", FORK, [*LABELS, Augment([*"sat"], 1), Advance("s", "a")], []),
    ("advance", FORK, [*LABELS, Advance("s", "a"), Augment([*"sat"], 1)], []),
    ("retreat", LINE, [Start("shortest-path"), GlobalRelabel({"a": 1}), Retreat("s", 1)], []),
    ("retreat", LINE, [Start("shortest-path"), Retreat("a", 1)], []),
    ("phase-growth", FORK, [Start("dinitz"), Phase(1)], []),
    ("phase-growth", FORK, [Start("dinitz"), Phase(2), Phase(2)], ["blocking-flow"]),
    ("no-dead-ends", LINE, [Start("dinitz"), Phase(2, [0, 2]), Clean([])], ["referent"]),
    (
        "distance-labels",
        LONG,
        [LABELS[0], GlobalRelabel({"a": 2, "b": 1}), Augment([*"sabt"], 1)],
        [],
    ),
    ("phase-growth", TWO_LENGTHS, [*MPM, Augment([*"sat"], 1), Augment([*"sbct"], 1)], []),
    ("referent", DETOUR, [Start("dinitz"), Phase(2, [0, 1, 3])], []),
    ("referent", LINE, [Start("dinitz"), Phase(2, [0, 1, 2])], []),
    ("referent", FORK, [Start("dinitz"), Phase(2, [0, 1, 2, 3]), Clean([0, 2])], []),
    ("referent", FORK, [Start("dinitz"), Phase(2, [0, 1, 2, 3]), Clean([7])], []),
    (
        "referent",
        FORK,
        [Start("dinitz"), Phase(2, [0, 1, 2, 3]), Augment([*"sat"], 1), Augment([*"sbt"], 1)],
        [],
    ),
    *[
        ("repaired-distances", LINE, [LARGE, Repair(*distances)], [])
        for node in "sat"
        for wrong in (None, -1, 3)
        for distances in [
            (FROM_SOURCE | {node: wrong}, TO_SINK),
            (FROM_SOURCE, TO_SINK | {node: wrong}),
        ]
    ],
    ("repaired-distances", LINE, [LARGE, Repair(FROM_SOURCE, {})], []),
    ("repaired-distances", LINE, [LARGE, Repair(FROM_SOURCE, {"s": 3, "a": 2, "t": 1})], []),
    ("repaired-distances", LINE, [*REPAIRED, Augment([*"sat"], 1000)], []),
    (
        "repaired-distances",
        LINE,
        [*REPAIRED, Augment([*"sat"], 1000), Repair(dict.fromkeys("at"), {})],
        [],
    ),
    (
        "repaired-distances",
        TWO_SINKS,
        [LARGE, Repair({"s": 0, "t": 1}, {"s": 1, "t": 0, "u": 1})],
        [],
    ),
    ("least-throughput", DETOUR, [*MPM, Round("b", 2, [], [*"b"])], []),
    ("least-throughput", DETOUR, [*MPM, Round("a", 1, BOTH_PUSHES, [*"a"])], []),
    ("feasible-round", FORK, [*MPM, Round("a", 1, [*BOTH_PUSHES, Push("s", "b", 0)], [*"a"])], []),
    ("feasible-round", NARROWS, [Start("mpm"), Phase(3), Round("b", 1, BY_C, [*"b"])], []),
    (
        "feasible-round",
        DETOUR,
        [*MPM, Round("a", 2, [Push(*x, 2) for x in ["sa", "ab", "bt"]], [*"a"])],
        [],
    ),
    (
        "fill-in-turn",
        network(("sb", 3), ("sc", 3), ("ba", 3), ("ca", 3), ("at", 2)),
        [
            Start("mpm"),
            Phase(3),
            Round(
                "a",
                2,
                [Push("a", "t", 2), *(Push(*x, 1) for x in ["sb", "sc", "ba", "ca"])],
                [*"a"],
            ),
        ],
        [],
    ),
    (
        "round-removes-node",
        FORK,
        [*MPM, Round("a", 1, BOTH_PUSHES, [*"a"]), Round("a", 0, [], [*"a"])],
        [],
    ),
]


@pytest.mark.parametrize(
    ("invariant", "net", "steps", "waived"), NEAR_MISSES, ids=[x[0] for x in NEAR_MISSES]
)
def test_a_near_miss_is_caught_by_its_invariant(invariant, net, steps, waived):
    verdict = xf.audit(net, steps, waive=waived)
    assert (verdict.status, verdict.invariant) == ("refuted", invariant), verdict.reason


@pytest.mark.parametrize("way", [1, -1], ids=["pushing", "pulling"])
def test_two_part_filled_arcs_are_caught_on_either_side_of_the_reference_node(way):
    arcs = [("sa", 2), ("ab", 3), ("ac", 3), ("bt", 1), ("ct", 1), ("bt", 3), ("ct", 3)]
    net = xf.Network([(*ends[::way], residual) for ends, residual in arcs], *"st"[::way])
    pushes = [Push(*arcs[arc][0][::way], 1 if arc else 2, arc) for arc in range(5)]
    verdict = xf.audit(net, [Start("mpm"), Phase(3), Round("a", 2, pushes, [*"a"])])
    assert verdict.invariant == "fill-in-turn"
    assert ": a fills neither" in verdict.reason


def test_an_operation_with_no_active_node_is_refuted_in_any_order():
    for algorithm in ("push-relabel-highest", "push-relabel-fifo"):
        verdict = xf.audit(network(("at", 1), nodes="s"), [Relabel("a", 1)], algorithm=algorithm)
        assert verdict.invariant == "relabel-applies"
