"""Nothing is dropped for the way that it is written, and `strict` and `ignore` say what may be."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import exactflow as xf
from exactflow.cli.main import main
from tests.answers.test_laws import options_in, status_of
from tests.answers.test_statements import NET, ROWS, TABLE, check

PARALLEL = xf.Network([("s", "t", 5), ("s", "t", 3)], "s", "t")


@pytest.mark.parametrize("name", ["C", "c", "s", "f", "p", "#1", "cost", "Cairo"])
@pytest.mark.parametrize("start", ["", "Max flow: 3\n", "s 3\n"])
def test_an_arrow_is_a_flow_whatever_its_first_node_is_called(name, start):
    net = xf.Network([("X", "Z", 3), ("X", name, 4), (name, "Z", 0)], "X", "Z")
    assert check(f"{start}X -> Z: 3\n{name} -> Z: 0", net)
    assert check(f"{start}X -> Z: 3\n{name} -> Z: 99", net).status == "refuted"


@pytest.mark.parametrize(
    "line",
    [
        "Max flow (found in 2 ms): 99",
        "Max flow on CPU: 99",
        "CPU flow = 99",
        "Flow after 3 seconds: 99",
        "Network flow: 4",
        "Gesamter Fluss 4",
        "Gesamter Fluss: 0",
    ],
)
def test_a_line_that_may_be_a_claim_is_refused_and_can_be_ignored(line):
    with pytest.raises(xf.InputError, match="cannot be judged") as refusal:
        check(f"{ROWS}{line}\n")
    option = refusal.value.advice.partition("claims nothing")[2]
    verdict = check(f"{ROWS}{line}\n", **options_in(option))
    assert verdict
    assert line in verdict.notes[0]


@pytest.mark.parametrize("label", ["Max flow time", "Time for max flow", "Flow time (ms)", "CPU"])
def test_a_running_time_is_a_remark(label):
    assert check(f"{ROWS}{label}: 99\n").notes == (f"the line '{label}: 99' was passed over",)


def test_dimacs_drops_no_number_in_silence():
    assert check("s 4\nComputed flow: 99").status == "refuted"
    assert check("s 4\nc flow 99\nc done").notes == ("it was read without the comment on line 2",)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ({"status": "optimal"}, {"status": "infeasible"}),
        ({"source_side": {1, 2}}, {"source_side": {1}}),
        ({"min_cut": 4, "source": "a survey"}, {"min_cut": 99}),
        ({"sink": 3}, {"sink": 2}),
    ],
)
def test_the_attributes_of_a_graph_are_judged(right, wrong):
    edges = [(1, 2, {"flow": 4}), (2, 3, {"flow": 4})]
    assert check(nx.DiGraph(edges, **right))
    assert check(nx.DiGraph(edges, **wrong)).status == "refuted"


def test_the_index_of_a_series_is_asked_about():
    flow = pd.Series({1: 3, 0: 5})
    with pytest.raises(xf.InputError, match="--assume by-position or --assume by-index"):
        check(flow, PARALLEL)
    assert check(flow, PARALLEL, assume="by-index")
    assert not check(flow, PARALLEL, assume="by-position")
    assert xf.check(PARALLEL, source_side=pd.Series({"t": 0, "s": 1}))
    assert not xf.check(PARALLEL, source_side=pd.Series({"t": 1, "s": 0}))


def test_what_lies_under_a_mask_is_no_flow():
    assert not check(np.ma.array([[0, 8], [0, 0]], mask=True), PARALLEL)


def test_a_source_that_no_arc_touches_needs_no_price():
    net = xf.CostNetwork([("s", "t", 2, 1)], source=["s", "z"], sink="t", nodes=["z"])
    assert xf.check(net, prices={"s": 1, "t": 2})
    assert not xf.check(net, prices={"s": 1, "t": 2, "z": 0})


def test_rows_order_parallel_arcs_only_if_all_follow_the_network():
    net = xf.CostNetwork([(3, 2, 5, 1), (1, 3, 5, 2), (1, 3, 4, 9)], {1: 3, 2: -3})
    by_tail, by_arc = "f 1 3 0\nf 1 3 3\nf 3 2 3", "f 3 2 3\nf 1 3 0\nf 1 3 3"
    assert check(by_tail, net)
    assert not check(by_tail, net, assume="each-arc")
    assert "--assume any-order " in str(check(by_arc, net))
    assert check(by_arc, net, assume="any-order")
    assert check(by_arc, net, assume="totals")
    assert not check("from,to,flow,capacity\n1,3,3,4\n1,3,0,5\n3,2,3,5", net)


def test_totals_hide_no_negative_entry():
    assert not check("s,t,9\ns,t,-1", PARALLEL, assume="totals")


def test_a_convention_is_idle_for_a_certificate():
    assert "--assume totals was not used" in str(check(xf.solve(NET), assume="totals"))


@pytest.mark.parametrize(
    "answer",
    [
        ROWS + "Time: 3 ms",
        "My solver\n" + TABLE,
        "from,to,flow,colour\n1,2,4,red\n2,3,4,red",
        ",from,to,flow\n7,1,2,4\n9,2,3,4",
        "0 1 4\n1 2 4",
        {"value": 4, "_seen": 7, "seconds": 1},
        nx.DiGraph([(1, 2, {"flow": 4, "capacity": 99}), (2, 3, {"flow": 4})], name="roads"),
    ],
)
def test_a_strict_reading_names_what_it_needs(answer):
    assert check(answer)
    with pytest.raises(xf.InputError, match="a strict reading does not") as refusal:
        check(answer, strict=True)
    assert check(answer, strict=True, **options_in(refusal.value.advice))


def test_a_batch_can_be_strict():
    def verdicts(**options):
        pairs = [(NET, 4), (NET, {"value": 4, "seconds": 1})]
        return [x.verdict for x in xf.check_many(pairs, strict=True, **options)]

    assert verdicts() == ["certified", "error"]
    assert verdicts(ignore="seconds") == ["certified", "certified"]


def test_a_name_to_ignore_goes_to_the_file_that_has_it(tmp_path):
    net, answer = tmp_path / "net.csv", tmp_path / "answer.json"
    net.write_text("from,to,capacity,value\ns,t,4,9\n")

    def code(content, *options):
        answer.write_text(json.dumps(content))
        return main(["check", str(net), str(answer), "--source", "s", "--sink", "t", *options])

    timed = {"value": 4, "seconds": 1}
    assert code(timed, "--strict", "--ignore", "value") == 2
    assert code(timed, "--strict", "--ignore", "value", "--ignore", "answer.seconds") == 0
    assert code({"flow": [4], "value": 99}, "--ignore", "value") == 1
    assert code({"value": 4, "score": 1}, "--ignore", "score") == 0
    assert code(timed, "--ignore", "valeu") == 2
    net.write_text("p max 2 1\nn 1 s\nn 2 t\na 1 2 4\n")
    assert all(xf.check_many([(net, timed)], strict=True, ignore="seconds"))


def test_a_row_is_no_comment_or_remark_for_the_names_of_its_nodes():
    spaced = xf.Network([("A", "C Town", 3), ("C Town", "B", 3)], "A", "B")
    assert check("A\tC Town\t3\nC Town\tB\t3", spaced)
    for tail, head, line in [
        ("C Town", "B", "C Town -> B: 99"),
        ("time", "cost", "time cost: 99"),
        ("#1", "#2", "#1 #2 99"),
        ("#1", "#2", "#1,#2,99"),
        ("c", "d", "c x 99"),
    ]:
        net = xf.Network([(tail, head, 3)], tail, head)
        assert status_of(net, io.StringIO(f"3\n{line}")) != "certified", line


def test_parallel_arcs_with_roots_for_capacities_match_in_any_order():
    net = xf.Network([("a", "t", 9), ("s", "a", 1), ("s", "a", "sqrt(2)")], "s", "t")
    assert check([("s", "a", "sqrt(2)"), ("s", "a", 1), ("a", "t", "1 + sqrt(2)")], net)
