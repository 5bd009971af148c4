"""What an audit keeps up to date from step to step."""

from math import inf

import pytest

from exactflow.steps import Augment, Phase
from exactflow.traces.audit.phases import _Throughputs
from exactflow.traces.audit.replay import Replay
from exactflow.traces.audit.runs import Audit
from tests.common import network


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
