"""The near misses of push-relabel."""

from exactflow.steps import (
    Cut,
    Gap,
    GlobalRelabel,
    Link,
    Push,
    Relabel,
    Send,
    Start,
)
from tests.common import network
from tests.traces.audit.test_breaches import (
    FILL_FORK,
    FILL_LINE,
    FILL_LONG,
    FORK,
    LINE,
    LONG,
    PREFLOW,
    TREES,
)

RETURNING = [*FILL_LONG, Relabel("a", 1), Push("a", "b", 2), Relabel("b", 1), Push("b", "t", 1)]
AT_GAP = [*RETURNING, Relabel("b", 2), Push("b", "a", 1), Relabel("a", 3)]  # Level 1 is empty.
LINKED = [TREES, *FILL_LONG[1:], Relabel("a", 1), Link("a", "b")]
TWIN_TREES = [TREES, Push("s", "a", 2), Relabel("a", 1), Link("a", "t", 1)]
TWINS = network(("sa", 2), ("at", 1), ("at", 1))
CHAIN = network(*[(ends, 1) for ends in ["sa", "ab", "bc", "ct"]])

# (invariant, network, steps, waived)
PREFLOW_MISSES = [
    ("well-formed", LINE, [PREFLOW, Push("s", "a", 0, 1)], []),
    ("well-formed", LONG, [*LINKED, Link("a", "b")], []),
    ("well-formed", LONG, [*LINKED, Link("b", "a")], []),
    ("well-formed", LONG, [*LINKED, Cut("b")], []),
    (
        "lemma-2",
        CHAIN,
        [GlobalRelabel({"b": 2, "c": 1}), Push("s", "a", 1), Push("a", "b", 1)],
        ["push-applies"],
    ),
    ("relabel-applies", LINE, [*FILL_LINE, Relabel("a", 1), Relabel("a", 1)], ["lemma-6"]),
    ("preflow", LINE, [PREFLOW, Push("s", "a", -1)], []),
    ("preflow", LINE, [*FILL_LINE, Relabel("a", 1), Push("a", "t", 0)], []),
    (
        "preflow",
        network(("sa", 1), ("at", 5)),
        [Push("s", "a", 1), Relabel("a", 1), Push("a", "t", 2)],
        [],
    ),
    ("push-applies", LONG, [*RETURNING, Push("b", "a", 1)], []),
    ("relabel-applies", network(("sa", 1), ("tb", 1)), [Push("s", "a", 1), Relabel("a", 4)], []),
    ("relabel-applies", network(("sa", 1), ("tb", 1)), [Push("s", "a", 1), Relabel("a", 1)], []),
    ("lemma-2", LONG, [*RETURNING[:3], GlobalRelabel({"s": 5})], []),
    (
        "lemma-2",
        network(("sa", 1), ("tb", 1)),
        [GlobalRelabel({"a": 6}), Push("s", "a", 1), Relabel("a", 7)],
        [],
    ),
    ("lemma-2", network(("sa", "inf"), ("at", 1)), [Push("s", "a", 1), Relabel("a", 1)], []),
    (
        "lemma-2",
        LONG,
        [
            PREFLOW,
            GlobalRelabel({"b": 1, "a": 2}),
            Push("s", "a", 2),
            Push("a", "b", 2),
            Push("b", "t", 1),
            Relabel("b", 3),
            Push("b", "a", 1),
            GlobalRelabel({"b": 5}),
        ],
        [],
    ),
    ("lemma-6", LONG, [*RETURNING, GlobalRelabel({"a": 0})], []),
    ("global-relabel", LONG, [*FILL_LONG, Relabel("a", 1), GlobalRelabel({})], []),
    ("gap", LONG, [*AT_GAP, Gap(-1, {"a": 4, "b": 4})], []),
    ("gap", LONG, [*AT_GAP, Gap(1, {"b": 3})], []),
    ("gap", LONG, [*AT_GAP, Gap(1, {"a": 6, "b": 6})], []),
    ("gap", LONG, [*AT_GAP, Gap(2, {"a": 4})], []),
    ("gap", LONG, [*AT_GAP, Gap(3, {"a": 4, "b": 4})], []),
    ("gap", FORK, [*FILL_FORK, Relabel("a", 1), Gap(0, {})], []),
    ("gap", FORK, [*FILL_FORK, Relabel("a", 1), Relabel("b", 1), Gap(0, {})], []),
    ("gap", LONG, [*RETURNING, Gap(1, {"a": 4, "b": 4})], []),
    (
        "fifo-order",
        FORK,
        [
            Start("push-relabel-fifo"),
            *FILL_FORK,
            Relabel("a", 1),
            Relabel("b", 1),
            Push("b", "t", 1),
            Relabel("b", 5),
        ],
        [],
    ),
    (
        "fifo-order",
        network(("sa", 2), ("sb", 1), ("at", 1), ("bt", 1)),
        [
            Start("push-relabel-fifo"),
            Push("s", "a", 2),
            Push("s", "b", 1),
            Relabel("a", 1),
            Push("a", "t", 1),
            Relabel("b", 1),
        ],
        [],
    ),
    ("tree-edge", LONG, [*LINKED, Push("a", "b", 2)], []),
    ("tree-edge", LONG, [*LINKED, Relabel("a", 2)], []),
    ("tree-edge", LONG, [*LINKED, Send([*"abt"], 1)], []),
    ("tree-edge", LONG, [*LINKED, Send([*"ab"], 2), Relabel("b", 1)], []),
    ("tree-edge", LONG, [*LINKED, Send([*"ab"], 2)], []),
    ("tree-edge", LONG, [TREES, GlobalRelabel({"b": 1}), Push("s", "a", 2), Link("b", "t")], []),
    ("tree-edge", TWINS, [*TWIN_TREES, Send([*"at"], 1, [2])], []),
    ("tree-edge", TWINS, [*TWIN_TREES, Send([*"at"], 1, [1]), Cut("a"), Link("a", "t", 1)], []),
    (
        "tree-edge",
        network(("sa", 1), ("ab", 2), ("bt", 1)),
        [
            TREES,
            Push("s", "a", 1),
            Relabel("a", 1),
            Link("a", "b"),
            Send([*"ab"], 1),
            Relabel("b", 1),
        ],
        [],
    ),
    (
        "tree-edge",
        network(("sa", 1), ("ab", 2), ("tc", 1), ("bc", 0)),
        [TREES, Push("s", "a", 1), Relabel("a", 1), Link("a", "b"), GlobalRelabel({"b": 1})],
        [],
    ),
]
