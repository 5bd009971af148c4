"""Pickles of every release and every state version load, and no wrong result loads at all.

In `data/frozen/pickles`, `NAME.kinds.pickle.gz` maps a description to a pickle and to the public
attributes that the object had when it was made. No entry in them ever changes.
"""

import copy
import gzip
import io
import pickle
import pickletools
import subprocess
import sys
from dataclasses import fields, replace
from fractions import Fraction

import numpy as np
import pytest
import sympy

import exactflow as xf
from exactflow.core import pickling
from exactflow.core.table import PROBLEMS
from exactflow.model.certificate import Unfinished
from exactflow.numbers.columns import Column
from exactflow.support.frozen import Pickled
from tests.common import DATA, network
from tests.problems.test_table import SAMPLES

FROZEN = DATA / "frozen" / "pickles"
RELEASES = ["55f3aab", "0747f49"]


def unzipped(name):
    return gzip.decompress((FROZEN / f"{name}.pickle.gz").read_bytes())


KINDS = {x: pickle.loads(unzipped(f"{x}.kinds")) for x in [*RELEASES, "state-v1"]}
PROBLEM_SAMPLES = [problem for _, samples in SAMPLES.values() for problem, _ in samples]


def spelt(value):
    if isinstance(value, str | int | float | Fraction | sympy.Basic | None):
        return str(value)
    if isinstance(value, set | frozenset):
        return sorted(map(str, value))
    if isinstance(value, dict):
        return [[str(key), spelt(item)] for key, item in value.items()]
    return [spelt(x) for x in value] if isinstance(value, tuple | list) else type(value).__name__


def through_pickle(subject, protocol=None):
    return pickle.loads(pickle.dumps(subject, protocol))


def paths_in(stream):
    texts = (text for _, text, _ in pickletools.genops(stream) if isinstance(text, str))
    return {text for text in texts if text.startswith("exactflow")}


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_pickle_is_the_first_thing_that_a_process_loads(release):
    program = """import pickle, sys
loaded = pickle.load(sys.stdin.buffer)
import exactflow as xf
assert loaded["solution"].value == xf.solve(loaded["network"]).value == 4
assert str(loaded["roots"].value) == "sqrt(2)" and len(loaded["parametric"].pieces) == 2
assert all(xf.check(x.problem, x) for x in loaded.values() if isinstance(x, xf.Result))
"""
    subprocess.run([sys.executable, "-c", program], input=unzipped(release), check=True)


@pytest.mark.parametrize(("origin", "name"), [(x, name) for x in KINDS for name in KINDS[x]])
def test_a_frozen_pickle_loads_whole_and_pickles_again(origin, name):
    stream, class_name, attributes = KINDS[origin][name]
    loaded = pickle.loads(stream)
    for twin in (loaded, through_pickle(loaded), copy.copy(loaded), copy.deepcopy(loaded)):
        assert type(twin).__name__ == class_name
        assert {x: spelt(getattr(twin, x)) for x in attributes} == attributes
    if isinstance(loaded, Pickled):
        assert paths_in(pickle.dumps(loaded)) == {"exactflow"}
    if isinstance(loaded, xf.Result):
        assert bool(loaded.verdict) == (loaded.status != "undecided")
        assert not loaded.verdict or xf.check(loaded.problem, loaded)


def test_every_problem_has_a_frozen_state():
    loaded = (pickle.loads(stream) for stream, *_ in KINDS["state-v1"].values())
    assert {x.kind.name for x in loaded if isinstance(x, xf.Result)} == PROBLEMS.keys()


@pytest.mark.parametrize("problem", PROBLEM_SAMPLES, ids=repr)
def test_every_problem_pickles_as_plain_data(problem):
    result = xf.solve(problem)
    verdict = xf.check(problem, result)
    for protocol in (0, pickle.HIGHEST_PROTOCOL):
        twin, twin_verdict = through_pickle((result, verdict), protocol)
        assert (twin.certificate, twin.verdict) == (result.certificate, result.verdict)
        assert twin_verdict == verdict
    assert paths_in(pickle.dumps((result, verdict))) == {"exactflow"}
    entry, arguments = pickling.reduced(result.certificate)
    assert entry(*arguments) == result.certificate
    assert paths_in(pickle.dumps(arguments)) == set()


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_records_of_a_problem_can_be_told_apart(name):
    shapes = [
        (getattr(x, "status", None), *sorted(pickling._field_names(x)))
        for x in pickling.records_of(name)
    ]
    assert len(set(shapes)) == len(shapes) >= len(PROBLEMS[name].checker.certificates)


class Tampering(pickle._Unpickler):
    """Changes one attribute of each object that has it, as it arrives."""

    def __init__(self, stream, name, change):
        super().__init__(io.BytesIO(stream))
        self.name, self.change = name, change
        self.dispatch = self.dispatch | {pickle.BUILD[0]: Tampering.build}

    def build(self):
        state = self.stack[-1]
        if isinstance(state, dict) and self.name in state:
            state[self.name] = self.change(state[self.name])
        self.load_build()


def raised(amounts):
    return [x + 1 for x in amounts]


@pytest.mark.parametrize(
    ("release", "name", "attribute", "change"),
    [
        *((x, "solution plain", "value", lambda value: value + 1) for x in RELEASES),
        *((x, "solution plain", "upper", raised) for x in RELEASES),
        *((x, "limited plain", "flow", raised) for x in RELEASES),
        *((x, "parametric nested", "breakpoints", raised) for x in RELEASES),
        *((x, "solution undecided", "status", lambda _: "certified") for x in RELEASES),
        *((x, "solution undecided", "status", lambda _: "optimal") for x in RELEASES),
        ("0747f49", "cost solution plain", "costs", raised),
        ("0747f49", "matching", "size", lambda size: size + 1),
        ("0747f49", "closure", "_weights", raised),
        ("0747f49", "densest", "weight", lambda weight: weight + 1),
        ("0747f49", "tree", "minimum_value", lambda value: value + 1),
    ],
)
def test_a_tampered_old_result_is_refused(release, name, attribute, change):
    stream = KINDS[release][name][0]
    assert Tampering(stream, attribute, lambda same: same).load().status
    with pytest.raises(xf.InputError, match="in this pickle"):
        Tampering(stream, attribute, change).load()


@pytest.mark.parametrize("release", RELEASES)
def test_what_an_old_result_had_derived_is_not_believed(release):
    stream = KINDS[release]["solution plain"][0]
    assert Tampering(stream, "cut_arcs", raised).load().cut_arcs == pickle.loads(stream).cut_arcs


@pytest.mark.parametrize("release", RELEASES)
def test_an_old_flow_on_edges_at_a_limited_node_is_of_those_edges(release):
    loaded = pickle.loads(KINDS[release]["limited edges"][0])
    assert [arc.undirected for arc in loaded.network.arcs] == [True, False, False, True]


def test_a_forged_result_of_today_is_refused():
    solution = xf.solve(network(("sa", 3), ("at", 2)))
    for claim in (replace(solution.certificate, value=3), Unfinished("undecided", 0, (0, 0))):
        with pytest.raises(xf.InputError, match="in this pickle"):
            through_pickle(replace(solution, certificate=claim))


def test_a_later_version_is_refused():
    entry, (version, state) = xf.Verdict("refuted", "no").__reduce_ex__(5)
    with pytest.raises(xf.InputError, match=f"version {version + 1}.*upgrade exactflow"):
        entry(version + 1, state)


def test_the_state_leaves_out_no_field_of_a_graph():
    graph = network(("st", 1)).graph
    derived = {"indexed", "index", "names", "sides", "node_count"}
    names = {x.name for x in (*fields(graph), *fields(graph.indexed))}
    assert names - derived == {*pickling.GRAPH_PARTS, *pickling.INDEXED_PARTS}


def test_a_large_network_travels_as_its_arrays_and_only_once():
    nodes = np.arange(20_000)
    net = xf.from_columns(nodes, nodes + 1, nodes % 7 + 1, source=0, sink=len(nodes))
    solution = xf.solve(net)
    stream = pickle.dumps((net, solution, xf.check(net, solution)))
    assert len(list(pickletools.genops(pickle.dumps(net)))) < 300
    twin, twin_solution, verdict = pickle.loads(stream)
    assert isinstance(twin.graph.indexed.upper, Column)
    assert twin_solution.network is twin
    assert verdict.scene.network is twin.graph


class Pipes(xf.Network):
    def __init__(self, owner):
        super().__init__([("s", "t", 2)], "s", "t")
        vars(self)["owner"] = owner


def test_a_subclass_keeps_its_class_and_its_attributes():
    twin = through_pickle(xf.solve(Pipes("Ann"))).network
    assert (type(twin), twin.owner, twin.arcs[0].capacity) == (Pipes, "Ann", 2)


def test_nodes_that_look_like_a_state_stay_themselves():
    nodes = [("infinity", "inf"), "tuple", frozenset({1}), 0, (("a", 1), ())]
    net = xf.Network([(nodes[0], node, 1) for node in nodes[1:]], [nodes[0]], [0])
    twin = through_pickle(net)
    assert (twin.nodes, twin.arcs) == (net.nodes, net.arcs)
