"""What an audit counts, and what else it keeps up to date from step to step."""

from collections import Counter
from math import inf

import pytest

import exactflow as xf
from exactflow.steps import Augment, Phase
from exactflow.traces.audit.phases import _Throughputs
from exactflow.traces.audit.replay import Replay
from exactflow.traces.audit.runs import Audit
from tests.common import network
from tests.traces.audit import textbook

# n = 5 and m = 6. Shortest paths take two phases, and a preflow has excess to return.
NET = network(("sa", 9), ("sb", 1), ("at", 2), ("bt", 4), ("ac", 3), ("cb", 5))
COUNTED = {
    "Augment": "augmentations",
    "Advance": "advances",
    "Retreat": "retreats",
    "Round": "rounds",
    "Relabel": "relabels",
    "Gap": "gaps",
    "Link": "links",
    "Cut": "cuts",
}


def run_of(solver):
    return list(solver(textbook.Graph(NET, "named")))


def verdict_on(solver):
    return xf.audit(NET, run_of(solver), algorithm=textbook.SOLVERS[solver])


@pytest.mark.parametrize("solver", textbook.SOLVERS)
def test_each_kind_of_step_is_counted(solver):
    kinds, counts = (
        Counter(type(step).__name__ for step in run_of(solver)),
        verdict_on(solver).counts,
    )
    assert {kind: counts.get(name, 0) for kind, name in COUNTED.items()} == {
        kind: kinds[kind] for kind in COUNTED
    }
    assert counts["steps"] == kinds.total()


@pytest.mark.parametrize(
    ("solver", "details"),
    [
        (
            textbook.shortest_path,
            [
                "augmentations in one phase: 2 (at most m = 6)",
                "phases: 2 (at most n - 1 = 4)",
                "retreats of one node: 2 (at most n = 5)",
            ],
        ),
        (textbook.mpm, ["phases: 2 (at most n - 1 = 4)", "rounds in one phase: 4 (at most n = 5)"]),
        (
            textbook.highest_label,
            [
                "basic operations: 7 (at most 2n² + 2nm + 4n²m = 710)",
                "global relabelings: 1",
                "highest label: 6 (at most 2n - 1 = 9)",
                "other pushes: 2 (at most 4n²m = 600)",
                "relabels of one node: 2 (at most 2n - 1 = 9)",
                "saturating pushes: 3 (at most 2nm = 60)",
            ],
        ),
        (textbook.dynamic_trees, ["nodes in one tree: 3 (at most n²/m = 4)"]),
    ],
)
def test_counts_stand_beside_the_papers_bounds(solver, details):
    assert set(details) <= set(verdict_on(solver).details)


@pytest.mark.parametrize(
    ("algorithm", "levels"),
    [
        ("edmonds-karp", [0, 1, 1, 2, 2]),
        ("dinitz", [0, 1, 1, 2, 2]),
        ("shortest-path", [2, 1, 1, 0, 2]),
        ("push-relabel", [5, 0, 0, 0, 0]),
    ],
)
def test_a_picture_gets_the_layers_or_the_labels(algorithm, levels):
    audit = Audit(NET.graph)
    assert all(map(audit.feed, list(xf.trace(NET, algorithm))[:2]))
    assert list(audit.auditor.levels()) == levels


def test_throughputs_follow_infinite_edges_that_come_and_go():
    net = network(("sa", "inf"), ("at", 5), ("sb", 2), ("ba", 3))
    replay, a = (
        Replay(net.graph, net.graph.indexed, net.graph.indexed.zero_flow(), None),
        net.nodes.index("a"),
    )
    assert _Throughputs(replay, [0, 2, 4]).lowest() == 2
    throughputs = _Throughputs(replay, [0, 2, 4, 6])
    throughputs.update([0])
    assert throughputs.of(a) == 5
    throughputs.remove([0])
    assert throughputs.of(a) == 3


@pytest.mark.parametrize(("opening", "levels"), [([Phase(1)], [0, 1]), ([], [0, inf])])
def test_the_levels_are_those_of_the_phase_if_one_was_announced(opening, levels):
    audit = Audit(network(("st", 1)).graph, "dinitz")
    assert all(map(audit.feed, [*opening, Augment([*"st"], 1)]))
    assert list(audit.auditor.levels()) == levels
