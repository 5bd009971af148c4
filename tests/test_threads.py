"""Every public call gives from several threads what it gives alone.

The threads run in a new interpreter. So they race for the first import and for each empty cache,
and a crash fails a test instead of ending the run. That is why libraries are imported late here.
"""

import inspect
import io
import pickle
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path
from threading import Barrier

import exactflow as xf

THREADS = 4
CUBIC = "CRootOf(x**3+x-1, 0)"
PAIRS = [("ann", "lathe"), ("bo", "lathe"), ("bo", "mill")]


def arcs(k):
    return [("s", "a", k + 2), ("a", "t", "sqrt(2)"), ("s", "t", CUBIC), ("a", "t", f"1/{k + 1}")]


def plain_arcs(k):
    return [("s", "a", k + 2), ("a", "t", 3), ("s", "t", k)]


def net(k):
    return xf.Network(arcs(k), "s", "t")


def plain(k):
    return xf.Network(plain_arcs(k), "s", "t")


def costly(k):
    return xf.CostNetwork([("a", "b", 9, "sqrt(3)"), ("a", "b", 1, 1)], {"a": k, "b": -k})


def digraph(k):
    graph = import_module("networkx").DiGraph()
    graph.add_weighted_edges_from(plain_arcs(k), "capacity")
    return graph


def written(write, subject, suffix, load=Path.read_text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"file.{suffix}")
        write(subject, path)
        return load(path)


def limited(k):
    with xf.using_limits(degree=2 + k % 2):
        try:
            return xf.solve(xf.Network([("s", "t", "5**(1/3)")], "s", "t"))
        except xf.LimitError as error:
            return str(error)


SHARED = {}  # One object for all threads, whose lazy parts they race to work out.

CALLS = {
    "Arc": lambda k: xf.Arc("s", "t", k),
    "ClosureProblem": lambda k: xf.solve(xf.ClosureProblem({"a": k, "b": -1}, [("a", "b")])),
    "CostNetwork": lambda k: xf.solve(costly(k)),
    "GlobalCutProblem": lambda k: xf.solve(xf.GlobalCutProblem(plain_arcs(k))),
    "AssignmentProblem": lambda k: xf.solve(xf.AssignmentProblem([[k, 2], [3, "sqrt(2)"]])),
    "TransportProblem": lambda k: xf.solve(xf.TransportProblem([1, 2], [2, 1], [[k, 2], [3, 1]])),
    "linear_sum_assignment": lambda k: [
        list(x) for x in xf.linear_sum_assignment([[k, 2], [3, 1]])
    ],
    "to_pandas": lambda k: xf.to_pandas(xf.solve(plain(k))).to_dict(),
    "CutTreeProblem": lambda k: xf.solve(xf.CutTreeProblem(plain_arcs(k))),
    "DensityProblem": lambda k: xf.solve(xf.DensityProblem(plain_arcs(k))),
    "MatchingProblem": lambda k: xf.solve(xf.MatchingProblem(PAIRS[:k])),
    "Network": lambda k: (net(k).arcs, pickle.loads(pickle.dumps(net(k))).arcs),
    "Script": lambda k: xf.solve(plain(k), "ford-fulkerson", rule=xf.Script(["sat", "st"])),
    "audit": lambda k: xf.audit(net(k), xf.trace(net(k), "dinitz")),
    "check": lambda k: [xf.check(plain(i), xf.solve(plain(i)), z3=True) for i in range(k, 25)],
    "check_many": lambda k: list(xf.check_many([(plain(k), 3), (plain(k), 4)])),
    "check_with_z3": lambda k: xf.check_with_z3(plain(k), 4).status,
    "cut_tree": lambda k: xf.cut_tree(plain_arcs(k)),
    "decompose": lambda k: xf.decompose(xf.solve(net(k))),
    "densest_subgraph": lambda k: xf.densest_subgraph(plain_arcs(k)),
    "diverge": lambda k: xf.diverge(rounds=k).values,
    "flow_func": lambda k: xf.flow_func(digraph(k), "s", "t").graph["flow_value"],
    "from_columns": lambda k: xf.solve(xf.from_columns([0, 1], [1, 2], [k, 2], source=0, sink=2)),
    "from_matrix": lambda k: xf.from_matrix([[0, k], [0, 0]], source=0, sink=1).arcs,
    "from_networkx": lambda k: xf.from_networkx(digraph(k), "s", "t").arcs,
    "from_pandas": lambda k: (
        xf.from_pandas(
            import_module("pandas").DataFrame(plain_arcs(k), columns=["from", "to", "capacity"]),
            source="s",
            sink="t",
        ).arcs
    ),
    "maximum_closure": lambda k: xf.maximum_closure({"a": k, "b": -1}, [("a", "b")]),
    "maximum_matching": lambda k: xf.maximum_matching(PAIRS[:k]),
    "minimum_cuts": lambda k: [sorted(cut) for cut in xf.minimum_cuts(plain(k))],
    "network_simplex": lambda k: xf.network_simplex(digraph(k)),
    "practice": lambda k: xf.practice(net(k), "dinitz").hint(),
    "read": lambda k: [
        written(xf.write, plain(k), suffix, lambda x: xf.read(x).arcs)
        for suffix in ("json", "graphml", "max")
    ],
    "solve": lambda k: (xf.solve(SHARED.setdefault("network", net(0))).flow, xf.solve(net(k))),
    "solve_many": lambda k: list(xf.solve_many([plain(k), net(k)])),
    "solve_min_cost": lambda k: xf.solve_min_cost(costly(k)),
    "solve_parametric": lambda k: xf.solve_parametric(
        xf.Network([("s", "a", "lambda"), ("a", "t", k)], "s", "t"), (0, 9)
    ),
    "solve_with_node_capacities": lambda k: xf.solve_with_node_capacities(plain(k), {"a": 1}),
    "to_networkx": lambda k: list(xf.to_networkx(plain(k)).edges(data=True)),
    "trace": lambda k: list(xf.trace(net(k), "push-relabel")),
    "using_limits": limited,
    "without_cycles": lambda k: xf.without_cycles(xf.solve(net(k))),
    "write": lambda k: written(xf.write, xf.solve(net(k)), "html"),
    "write_trace": lambda k: written(
        partial(xf.write_trace, plain(k)), xf.trace(plain(k), "dinitz"), "jsonl"
    ),
}


def large(k):
    """Large enough for columns and for compiled code."""
    size = 6000
    ends = import_module("numpy").arange(size + 1)
    return xf.solve(xf.from_columns(ends[:-1], ends[1:], ends[1:] + k, source=0, sink=size))


def plotted(k):
    network = xf.Network([("s", "a", "lambda"), ("a", "t", k)], "s", "t")
    return written(xf.write, xf.solve_parametric(network, (0, 9)), "html")


def long_cell(k):
    text = f"from,to,capacity\n{'s' * 140_000 * k},t,1\n" + "a,t,1\n" * 300
    return xf.read(io.StringIO(text), format="csv", source="a", sink="t").arcs[1]


def together(call):
    start = Barrier(THREADS)

    def when_all_are_ready(k):
        start.wait()
        return repr(call(k))

    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(when_all_are_ready, range(1, THREADS + 1)))


def race():
    """Prints each call that went wrong."""
    sys.setswitchinterval(1e-4)
    for name, call in (CALLS | {x.__name__: x for x in (large, plotted, long_cell)}).items():
        if together(call) != [repr(call(k)) for k in range(1, THREADS + 1)]:
            print(name)


def test_no_public_call_is_left_out():
    never_called = (xf.Result, xf.Verdict, Exception)  # Users only receive these.
    public = {name: getattr(xf, name) for name in xf.__all__}
    received = {
        x for x in public if inspect.isclass(public[x]) and issubclass(public[x], never_called)
    }
    assert CALLS.keys() == public.keys() - received


def test_threads_get_what_one_thread_gets():
    done = subprocess.run(
        [sys.executable, "-c", "from tests.test_threads import race; race()"],
        cwd=Path(__file__).parent.parent,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
