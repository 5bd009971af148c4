"""Every line, field, key and attribute is judged, or is a remark, or is refused by name."""

import io
import math
from collections import namedtuple
from dataclasses import dataclass
from datetime import timedelta
from types import SimpleNamespace

import pytest

import exactflow as xf
from tests.common import network

NET = xf.Network([(1, 2, 7), (2, 3, 4)], 1, 3)
ROWS = "1 2 4\n2 3 4\n"
TABLE = "from,to,flow\n1,2,4\n2,3,4\n"


def check(answer, net=NET, **options):
    return xf.check(net, io.StringIO(answer) if isinstance(answer, str) else answer, **options)


@pytest.mark.parametrize(
    "template",
    [
        "{}\n" + ROWS,
        ROWS + "{}\n",
        "{},,\n" + TABLE,
        "Max flow: {}",
        "max_flow = {}.0\nTime: 3 ms",
        "Case #1: {}",
        "Test 2: {}\n" + ROWS,
        "Max flow:\n{}\nFlows:\n" + ROWS,
        "The maximum possible flow is {}.",
        "Maximum flow,{}\n" + TABLE,
        TABLE + ",Maximum Flow,{}\n",
        "Max flow: 4\nMin cut: {}",
        "# by hand\nOptimal\nobjective {}",
        "c a comment\ns 4\ncut: {}",
        "3 {} 2\n" + ROWS,
        "p max 3 2\ns {}\na 1 2 4\na 2 3 4",
        "Max flow: 4\n\n Arc  Flow / Capacity\n1 -> 2  4 / 7\n2 -> 3  4 / {}\n",
        '{{"value": 4, "min_cut_value": {}}}',
        '[{}, {{"1": {{"2": 4}}, "2": {{"3": 4}}}}]',
    ],
)
def test_a_figure_is_judged_wherever_it_stands(template):
    assert check(template.format(4))
    assert check(template.format(99)).status == "refuted"


@pytest.mark.parametrize(
    ("answer", "named"),
    [
        ("Débit 99\n" + ROWS, "Débit 99"),
        ("99 units\n" + TABLE, "99 units"),
        (TABLE + "Total,,8\n", "Total 8"),
        ("the cut holds 1\n" + TABLE, "the cut holds 1"),
        ("s 4\ncutset 1 2", "cutset 1 2"),
        ("Flow 99 in 3 seconds\n" + TABLE, "Flow 99"),
        ("Time: 3 ms, flow: 99\n" + TABLE, "flow: 99"),
        ("Min cut:\n2 3 4", "'Min cut'"),
        ({"value": 4, "edges": [(1, 2, 99)]}, "'edges'"),
        ({"flow": [4, 4], "stats": {"value": 99}}, "'stats'"),
        ({"value": 4, "residual": {1: {2: 3}}}, "residual"),
        ("residual: 1", "residual"),
        ([4, None], "arc 1"),
        ({"flow": [[10**5000, 1]]}, "a flow's row"),
        ("4\n4\n4\n4", "4 lines"),
        ("Cut: 1", "a node or a capacity"),
        ("from,to,flow,side\n1,2,4,S\n2,3,4,S", "'side'"),
        ("from,to,capacity\n1,2,4\n2,3,4", "from, to and flow"),
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 4", "this is a network"),
        ("3 2\n" + ROWS, "line 1"),
        ({"value": 4, "seen": [1]}, "'seen'"),
        ({"value": 4, "total": 99}, "'total'"),
        ({"value": 4, "optimal": False}, "optimal"),
        ({"flow": [4, 4], "flows": [0, 0]}, "given twice"),
        (SimpleNamespace(value=4, flow=[4, 4], left={1}), "'left'"),
        (SimpleNamespace(value=99, certificate=xf.solve(NET).certificate), "'certificate'"),
        ([{"from": 1, "to": 2, "flow": 4, "net_value": 9}], "'net_value'"),
    ],
)
def test_what_cannot_be_judged_is_refused_by_name(answer, named):
    with pytest.raises(xf.InputError) as refusal:
        check(answer)
    assert named in str(refusal.value)
    assert "--columns" not in str(refusal.value)


@dataclass(slots=True)
class Result:
    flow_value: int
    min_cut: set
    iterations: int = 3


@pytest.mark.parametrize(
    "spell",
    [
        lambda side: namedtuple("R", "value flow cut")(4, [4, 4], side),
        lambda side: namedtuple("R", "flow_value flow source_side")(4, [4, 4], side),
        lambda side: namedtuple("R", "total flow cut")(4, [4, 4], side),
        lambda side: Result(4, side),
        lambda side: {"value": 4, "S": side, "_seen": 7},
        lambda side: (4, side, {1, 2, 3} - side),
        lambda side: (4, None, iter(side)),
        lambda side: {"source_side": dict.fromkeys(side)},
        lambda side: {"source_side": {1, 2}, "sink_side": {1, 2, 3} - side},
        lambda side: {"cut": [(max(side), max(side) + 1)]},
        lambda side: {"source_side": {1, 2}, "cut_arcs": [len(side) - 1]},
        lambda side: f"from,to,flow,in cut\n1,2,4,{2 not in side}\n2,3,4,{2 in side}",
        lambda side: f"4\nMin cut: {side}",
    ],
)
def test_a_cut_is_judged_however_it_is_given(spell):
    assert "cut" in check(spell({1, 2})).judged
    assert check(spell({1, 2}))
    assert check(spell({1})).status == "refuted"


@pytest.mark.parametrize("arcs", [[], [0, 1], [5], [(3, 2)]])
def test_the_arcs_of_a_cut_are_all_of_them_and_no_more(arcs):
    assert check({"cut_arcs": arcs}).status == "refuted"


def test_the_terminals_that_an_answer_names_are_judged():
    assert check({"value": 4, "source": 1, "sink": 3})
    assert not check({"value": 4, "source": 2, "sink": 3})


def test_witnesses_that_there_is_no_maximum_are_judged():
    blocked, endless = network(("sa", 1), ("at", 3, 2)), network(("st", 1), ("st", "inf"))
    assert check({"status": "infeasible", "obstacle": ["a"]}, blocked)
    assert not check({"status": "infeasible", "obstacle": ["t", "nonsense"]}, blocked)
    for right, wrong in [
        ({"path": ["s", "t"]}, {"path": ["t", "zz"]}),
        ({"path_arcs": [1]}, {"path_arcs": [0]}),
        ({"flow": [1, 7]}, {"flow": [2, 7]}),
        ({"status": "unbounded"}, {"status": "optimal"}),
    ]:
        assert check({"value": math.inf, **right}, endless)
        assert check({"value": math.inf, **wrong}, endless).status == "refuted"


def test_nodes_can_be_called_what_lines_start_with():
    net = network(("sc", 2), ("cf", 2), ("fn", 2), ("nt", 2))
    rows = "s c 2\nc f 2\nf n 2\nn t 2\n"
    assert check(rows, net)
    assert not check(rows.replace("c f 2", "c f 1"), net)


def test_a_solution_with_another_number_type_is_refused():
    with pytest.raises(xf.InputError, match="do not mix"):
        xf.check(network(("st", 1)), xf.solve(network(("st", timedelta(1)))))


def test_only_a_number_written_out_in_full_may_pass_the_limit_on_digits():
    with xf.using_limits(digits=50):
        assert check("s 1" + "0" * 80).status == "refuted"
        with pytest.raises(xf.LimitError):
            check("s 1e80\n" + "c padding\n" * 20)


@pytest.mark.parametrize("nodes", ["sabt", (3, 0, 1, 2), (7, 2, 9, 4)])
def test_a_dimacs_solution_holds_its_cut(nodes, tmp_path):
    s, a, b, t = nodes
    net = xf.Network([(s, a, 5), (a, b, 1), (b, t, 5)], s, t)
    xf.write(xf.solve(net), tmp_path / "out.sol", format="dimacs")
    verdict = xf.check(net, tmp_path / "out.sol")
    assert (verdict.status, verdict.judged) == ("certified", ("value", "flow", "cut"))
