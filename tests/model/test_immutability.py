import copy
import pickle

import pytest

import exactflow as xf
from exactflow.model.graph import Graph
from exactflow.numbers import columns
from exactflow.numbers.kinds import Infinity
from exactflow.problems.max_flow.checking import Optimal
from tests.common import INTERNAL


def results():
    net = xf.Network([(0, 1, 5), (1, 2, 1)], 0, 2)
    unbounded = xf.Network([(0, 1, "inf")], 0, 1)
    infeasible = xf.Network([(0, 1, 1), (1, 2, 3, 2)], 0, 2)
    solutions = [xf.solve(x) for x in (net, unbounded, infeasible)]
    unfinished = xf.solve(net, "ford-fulkerson", budget=0)
    verdicts = [xf.check(net, solutions[0]), xf.check(net, flow=[0, 0])]
    analyses = [xf.minimum_cuts(net), xf.decompose(net), xf.solve_with_node_capacities(net, {1: 1})]
    return [net, *solutions, unfinished, *verdicts, *analyses]


def parts_of(thing):
    """The thing and all that its public attributes lead to."""
    if isinstance(thing, Graph | Infinity):  # They are the package's own.
        return
    yield thing
    if isinstance(thing, tuple | frozenset):
        for item in thing:
            yield from parts_of(item)
    elif type(thing).__module__.startswith("exactflow") and not isinstance(thing, dict):
        for name in public_attributes(thing):
            if type(thing).__name__ not in ("Column",):
                yield from parts_of(getattr(thing, name))


def public_attributes(thing):
    shown = (x for x in dir(thing) if not x.startswith("_") and x not in INTERNAL)
    return [x for x in shown if not callable(getattr(thing, x))]


@pytest.mark.parametrize("fewest_packed", [1, columns.FEWEST_PACKED])
def test_nothing_that_a_result_shows_can_be_changed(monkeypatch, fewest_packed):
    monkeypatch.setattr(columns, "FEWEST_PACKED", fewest_packed)
    for part in parts_of(tuple(results())):
        assert not isinstance(part, list | set | bytearray)
        if isinstance(part, dict):
            with pytest.raises(TypeError, match="immutable"):
                part.clear()
        elif type(part).__module__.startswith("exactflow"):
            for name in [*public_attributes(part), "anything"]:
                with pytest.raises(AttributeError):
                    setattr(part, name, None)
                with pytest.raises(AttributeError):
                    delattr(part, name)


@pytest.mark.parametrize("fewest_packed", [1, columns.FEWEST_PACKED])
def test_results_pickle_and_copy(monkeypatch, fewest_packed):
    monkeypatch.setattr(columns, "FEWEST_PACKED", fewest_packed)
    for result in results():
        for twin in (pickle.loads(pickle.dumps(result)), copy.copy(result), copy.deepcopy(result)):
            assert repr(twin) == repr(result)
            for name in ("arcs", "flow", "source_side", "certificate", "throughput", "largest"):
                assert getattr(twin, name, None) == getattr(result, name, None)


def test_what_was_handed_in_is_not_kept():
    arcs, sinks, flow, side = [["s", "t", 1]], ["t"], [1], ["s"]
    net, claim = xf.Network(arcs, "s", sinks), Optimal(1, flow, side)
    arcs[0][2] = flow[0] = 9
    sinks[0], side[0] = side[0], sinks[0]
    assert xf.check(net, claim)
