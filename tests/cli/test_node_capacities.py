"""Every route either honours node capacities or refuses them by name."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import exactflow as xf

ARCS = [{"from": tail, "to": head, "capacity": 5, "cost": 1} for tail, head in ("sa", "at")]
PLAIN = {"source": "s", "sink": "t", "arcs": ARCS}
NODE_LINK = {
    "directed": True,
    "nodes": [{"id": "s"}, {"id": "t"}],
    "links": [{"source": "s", "target": "t", "capacity": 5}],
}
TABLE = ["plain.json", "--node-capacities", "nodes.csv"]
either_way = pytest.mark.parametrize("net", [["limited.json"], TABLE], ids=["key", "table"])


@pytest.fixture(autouse=True)
def files(run):
    Path("plain.json").write_text(json.dumps(PLAIN))
    Path("limited.json").write_text(json.dumps(PLAIN | {"node_capacities": {"a": 2}}))
    Path("nodes.csv").write_text("node,capacity\na,2\n")
    Path("five.txt").write_text("5\n")
    run("solve", "plain.json", "-o", "plain.cert")


def assert_refused(result):
    assert (result.code, result.out) == (2, "")
    assert "node capacities" in result.err.replace("-", " ").replace("_", " ")


@either_way
def test_solve_check_and_export_honour_them(run, net):
    solved = run("solve", *net, "--z3", "-o", "cert.json", "--html", "page.html")
    assert solved.code == 0
    assert "maximum flow: 2\n" in solved.out
    assert "node a: capacity 2" in solved.out
    assert "2 of 2" in Path("page.html").read_text(encoding="utf-8")
    assert run("check", *net, "cert.json", "--z3").code == 0
    assert run("check", "plain.json", "cert.json").code == 1
    assert json.loads(run("export", *net, "--to", "json").out)["node_capacities"] == {"a": "2"}
    assert "(<= x0 2)" in run("export", *net, "--to", "smt2").out
    assert "node capacities" in run("export", *net, "cert.json", "--to", "csv").err


@either_way
@pytest.mark.parametrize(
    "words",
    [
        "solve --paths",
        "check plain.cert",
        "check plain.cert --z3",
        "check five.txt --mincost",
        "cuts",
        "trace",
        "parametric --range 0 1",
        "mincost",
        "tree --undirected",
        "export plain.cert --to smt2",
        *(f"export --to {name}" for name in ("dimacs", "csv", "graphml", "dot")),
    ],
)
def test_other_commands_refuse_them(run, net, words):
    command, *rest = words.split()
    assert_refused(run(command, *net, *rest))


def test_batches(run):
    lines = run("solve", "limited.json", "plain.json", "--json", "--jobs", "1").out.splitlines()
    assert [json.loads(line)["value"] for line in lines] == ["2", "5"]
    assert [x.value for x in xf.solve_many(["limited.json"])] == ["2"]
    plain, five = xf.check_many([("limited.json", "plain.cert"), ("limited.json", 5)])
    assert (plain.verdict, "node capacities" in plain.reason) == ("error", True)
    assert (five.verdict, five.value) == ("refuted", "2")


@pytest.mark.parametrize(
    "call",
    [
        lambda net: xf.solve(net, start=[0, 0]),
        lambda net: xf.solve(net, "ford-fulkerson", rule=xf.Script([["s", "a", "t"]], [])),
        lambda net: xf.check(net, xf.solve(xf.read("plain.json"))),
        lambda net: xf.check_with_z3(net, "plain.cert"),
        xf.minimum_cuts,
        lambda net: xf.minimum_cuts(xf.solve(net)),
        xf.decompose,
        lambda net: xf.without_cycles(xf.solve(net)),
        lambda net: list(xf.trace(net)),
        lambda net: xf.audit(net, list(xf.trace(xf.read("plain.json")))),
        lambda net: xf.write_trace(net, [], "run.jsonl"),
        lambda net: xf.solve_parametric(net, (0, 1)),
        lambda net: xf.diverge(net, xf.Script([], [["s", "a", "t"]])),
        xf.cut_tree,
        lambda net: xf.write(net, "net.max"),
    ],
)
def test_other_calls_refuse_them(call):
    with pytest.raises(xf.InputError, match="node capacities"):
        call(xf.read("limited.json"))


def test_a_network_shows_them():
    net = xf.read("limited.json")
    assert xf.solve(net, "dinitz").throughput == {"a": 2}
    assert "a capacity on 1 node" in repr(net)
    assert "capacity 2" in net._repr_html_()
    assert xf.solve(xf.read("limited.json", ignore="node_capacities")).value == 5


def test_the_standalone_checker_refuses_them(run):
    run("checker", "-o", "checker.py")
    run("export", "limited.json", "--to", "json", "-o", "exported.json")
    words = [sys.executable, "-I", "checker.py", "exported.json", "plain.cert"]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert (done.returncode, "node_capacities" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a 3\n", "3"),
        ("Limits\nSite;Region;Capacity (t)\ns;north;inf\na;south;2,5\n", "5/2"),
        ("name,supply\ns,1/3\n", "1/3"),
    ],
)
def test_tables(run, text, value):
    Path("nodes.csv").write_text(text)
    assert run("solve", *TABLE, "--json").json["value"] == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("node,capacity\nb,2\n", "line 2: b is not a node"),
        ("a,2\na,3\n", "line 2: a has a capacity already"),
        ("node,capacity\na,\ns,1\n", "line 2: the capacity is empty"),
        ("a,-2\n", "line 1: the capacity -2 is negative"),
        ("a,lambda\n", "cannot depend on λ"),
        ("node,capacity,supply\ns,4,3\n", "headed node and capacity"),
        ("node,capacity,demand\nt,4,3\n", "'demand' may be a lower bound"),
        ("node,capacity,open\na,4,no\n", "headed node and capacity"),
        ("from,to,capacity\ns,a,4\n", "headed node and capacity"),
        ("node,capacity\n", "no row holds"),
    ],
)
def test_bad_tables(run, text, message):
    Path("nodes.csv").write_text(text)
    result = run("solve", *TABLE)
    assert (result.code, "nodes.csv" in result.err, message in result.err) == (2, True, True)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (PLAIN | {"node_capacities": [["a", 2]]}, "node_capacities"),
        (PLAIN | {"node_capacities": {"b": 2}}, "b is not a node"),
        (PLAIN | {"node_capacities": {"a": None}}, "node_capacities"),
        (PLAIN | {"nodeCapacities": {"a": 2}}, "nodeCapacities"),
        (PLAIN | {"node_limits": {"a": 2}}, "node_limits"),
        (NODE_LINK | {"node_capacities": {"s": 2}}, "node_capacities"),
        (NODE_LINK | {"graph": {"node_capacities": {"s": 2}}}, "node_capacities"),
    ],
)
def test_bad_keys(run, document, message):
    Path("net.json").write_text(json.dumps(document))
    result = run("solve", "net.json", "--source", "s", "--sink", "t")
    assert (result.code, message in result.err) == (2, True)


def test_two_capacities_for_a_node_and_overwriting_are_refused(run):
    assert "already" in run("solve", "limited.json", "--node-capacities", "nodes.csv").err
    for command, *rest in (["solve"], ["export", "--to", "json"]):
        assert "overwritten" in run(command, *TABLE, *rest, "-o", "nodes.csv").err


def test_several_tables_all_hold(run):
    Path("plants.csv").write_text("s,3\n")
    assert run("solve", *TABLE, "--node-capacities", "plants.csv", "--json").json["value"] == "2"
