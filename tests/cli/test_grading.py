import json
from pathlib import Path

import pytest

import exactflow as xf
from exactflow.steps import Start
from tests.common import detour, network

GOOD, LONG = "s a t 2\ns b t 3\n", "s a b t 2\n"
HEAD_START = (
    '{"format": "exactflow-trace", "version": 1}\n'
    '{"step": "start", "algorithm": "edmonds-karp", "flow": [2, 3, 0, 2, 3]}\n'
)


@pytest.fixture
def grade(run):
    xf.write(detour(), "net.json")
    files = {"ann": GOOD, "bo/run": LONG, "cy": "s a t 2\ns x t 3", "di": HEAD_START, ".junk": "?"}
    for name, text in files.items():
        Path("in", name).parent.mkdir(exist_ok=True)
        Path("in", name).write_text(text)
    Path("in/ed").mkdir()
    return lambda *words: run("trace", "net.json", "-a", "edmonds-karp", *words)


def test_a_folder_gets_a_line_for_each_file_and_a_summary(grade):
    code, out, _ = grade("--audit", "in", "--from-zero")
    ann, bo, cy, di, ed, summary = out.splitlines()
    assert ann.startswith("in/ann: certified")
    assert ann.endswith("(the run started from the zero flow)")
    assert bo.startswith("in/bo/run: refuted: step 1 (augment s -> a -> b -> t by 2) breaks short")
    assert cy.startswith("in/cy: error: line 2: there is no node 'x'")
    assert di.startswith("in/di: refuted: a start from the zero flow is required")
    assert ed == "in/ed: error: the folder holds no files"
    assert (code, summary) == (2, "5 files: 1 certified, 2 refuted, 2 error")


@pytest.mark.parametrize("between", [[], ["--audit"]])
def test_every_file_named_is_graded(grade, between):
    code, out, _ = grade("--json", "--audit", "in/bo/run", *between, "in/ann")
    assert [json.loads(x)["verdict"] for x in out.splitlines()] == ["refuted", "certified"]
    assert code == 1


def test_the_network_may_follow_a_single_run(grade, run):
    assert run("trace", "--audit", "in/ann", "net.json") == run(
        "trace", "net.json", "--audit", "in/ann"
    )
    assert "the run started from the zero flow\ncertified" in grade("--audit", "in/ann").out


def test_a_head_start_is_named_and_can_be_refuted(grade):
    code, out, _ = grade("--audit", "in/di")
    assert code == 0
    assert "the run started from a given flow of value 5" in out
    assert grade("--audit", "in/di", "--from-zero", "--html", "page.html").code == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["in/ann"], "put --audit before"),
        (["--audit", "in", "-o", "x"], "takes one file"),
        (["--audit", "in", "--html", "x"], "takes one file"),
        (["--audit", "in", "--waive", "botleneck"], "did you mean bottleneck"),
    ],
)
def test_bad_usage_is_refused_once(grade, words, message):
    code, out, err = grade(*words)
    assert (code, out) == (2, "")
    assert message in err


def test_from_zero_looks_at_every_arc_and_not_at_the_value():
    net = network(("st", 0), ("ab", 1), ("ba", 1))
    assert xf.audit(net, [Start("dinitz", [0, 0, 0])], from_zero=True)
    assert xf.audit(net, [Start("dinitz", [0, 1, 1])])
    for flow in ([0, 1, 1], [1], [0]):
        assert xf.audit(net, [Start("dinitz", flow)], from_zero=True).status == "refuted"
