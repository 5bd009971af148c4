"""exactflow as a NetworkX backend, by NetworkX's own tests and by what they cannot show."""

import os
import re
import subprocess
import sys
import warnings
from fractions import Fraction

import networkx as nx
import pytest

from tests.common import ROOT

SUITES = [
    *(f"flow.tests.test_{name}" for name in ("maxflow", "mincost", "networksimplex", "gomory_hu")),
    "connectivity.tests.test_stoer_wagner",
    "bipartite.tests.test_matching",
]
# The first are slow. The last expect one particular matching, of six that are maximum.
LEFT_OUT = "test_large or les_miserables or karate or davis or matching_simple"
TENTHS = [("s", "a", 0.3), ("a", "t", 0.1), ("a", "b", 0.2), ("b", "t", 0.2)]


def graph_of(edges, kind=nx.DiGraph):
    graph = kind()
    graph.add_edges_from((u, v, {"capacity": x, "weight": x}) for u, v, x in edges)
    return graph


def python(*words, **environment):
    command = [sys.executable, *words]
    options = {"cwd": ROOT, "env": os.environ | environment, "capture_output": True, "text": True}
    return subprocess.run(command, check=False, **options)


def test_networkxs_own_tests_pass_through_it():
    pytest.importorskip("networkx.algorithms.flow.tests.test_maxflow")
    options = ["-q", "-c", os.devnull, "-p", "no:cacheprovider", "--noconftest", "--assert=plain"]
    options += ["-p", "tests.interop.test_backend", "-m", "not slow", "-k", f"not ({LEFT_OUT})"]
    suites = [f"networkx.algorithms.{name}" for name in SUITES]
    ran = python(
        "-m", "pytest", *options, "--pyargs", *suites, NETWORKX_BACKEND_PRIORITY="exactflow"
    )
    assert ran.returncode == 0, ran.stdout[-4000:]
    assert int(re.search(r"exactflow answered (\d+) calls", ran.stdout)[1]) > 300


def pytest_configure():
    """In that run this file is a plugin, which counts the answers that the checker accepted."""
    from exactflow.core import solving

    def counting(*arguments):
        pytest_configure.calls += 1
        return accepted(*arguments)

    accepted, solving.accepted, pytest_configure.calls = solving.accepted, counting, 0


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"exactflow answered {pytest_configure.calls} calls")


def test_floats_give_exact_results():
    arcs, edges, ours = graph_of(TENTHS), graph_of(TENTHS, nx.Graph), {"backend": "exactflow"}
    assert nx.maximum_flow(arcs, "s", "t", **ours)[0] == Fraction(3, 10)
    assert nx.minimum_cut(arcs, "s", "t", **ours) == (Fraction(3, 10), ({"s", "a", "b"}, {"t"}))
    assert nx.max_flow_min_cost(arcs, "s", "t", **ours)["a"] == {
        "t": Fraction(1, 10),
        "b": Fraction(1, 5),
    }
    assert nx.stoer_wagner(edges, **ours)[0] == Fraction(3, 10)
    weights = {x for _, _, x in nx.gomory_hu_tree(edges, **ours).edges(data="weight")}
    assert weights == {Fraction(3, 10)}


def test_a_changed_graph_is_read_again_without_a_warning():
    graph = graph_of(TENTHS)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        nx.maximum_flow_value(graph, "s", "t", backend="exactflow")
        graph["s"]["a"]["capacity"] = 0.25
        assert nx.maximum_flow_value(graph, "s", "t", backend="exactflow") == Fraction(1, 4)


@pytest.mark.parametrize(
    "options",
    [{"flow_func": lambda *_, **__: None}, {"flow_func": nx.flow.edmonds_karp, "cutoff": 1}],
)
def test_it_declines_what_it_cannot_honour(options):
    with pytest.raises(NotImplementedError):
        nx.maximum_flow(graph_of(TENTHS), "s", "t", backend="exactflow", **options)


def test_importing_networkx_loads_nothing_of_ours():
    program = "import sys, networkx; print({'exactflow', 'sympy', 'numba'} & {*sys.modules})"
    assert python("-c", program).stdout == "set()\n"
