import json
import subprocess
import sys

import pytest

import exactflow as xf
from exactflow.cli.main import main as exactflow
from exactflow.proved import reader
from exactflow.proved.readers import amounts
from tests.common import CASES, DATA, EXAMPLES, network

ARC = {"from": "s", "to": "t", "capacity": "5/2"}
NET = {"format": "exactflow-network", "version": 1, "source": "s", "sink": "t"}
NET |= {"nodes": ["s", "t"], "arcs": [ARC]}
HEADER = {"format": "exactflow-certificate", "version": 1}
CLAIM = HEADER | {"status": "optimal", "value": "5/2", "flow": ["5/2"], "source_side": ["s"]}
DIMACS = "c a comment\np max 9 1\nn 1 s\nn 2 t\n\na 1 2 2.50\n"
NUMBERED = CLAIM | {"source_side": ["1", "9"]}
ENDLESS = HEADER | {"status": "unbounded", "flow": ["0"], "path": ["s", "t"], "path_arcs": [0]}


@pytest.fixture
def check(tmp_path, capsys):
    def run(*contents):
        paths = [tmp_path / "net", tmp_path / "claim"]
        for path, content in zip(paths, contents, strict=True):
            text = json.dumps(content) if isinstance(content, dict) else content
            path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return reader.main(list(map(str, paths))), "".join(capsys.readouterr())

    return run


def with_arc(**changes):
    return NET | {"arcs": [ARC | changes]}


def without(document, key):
    return {name: part for name, part in document.items() if name != key}


@pytest.mark.parametrize(
    ("net", "claim"),
    [
        (NET, CLAIM),
        (DIMACS, NUMBERED),
        ("\ufeff" + DIMACS.replace("\n", "\r\n"), NUMBERED),
        (DIMACS.replace("max 9", f"max {10**30}"), NUMBERED),
        (with_arc(lower="5/2", undirected=False), CLAIM),
        (with_arc(capacity="inf"), ENDLESS),
        (with_arc(capacity="inf", undirected=True, to="s", **{"from": "t"}), ENDLESS),
        (with_arc(undirected=True, to="s", **{"from": "t"}), CLAIM | {"flow": ["-5/2"]}),
    ],
)
def test_a_sound_certificate_exits_0(check, net, claim):
    code, output = check(net, claim)
    assert (code, output[:10]) == (0, "certified:")


@pytest.mark.parametrize(
    ("net", "claim"),
    [
        (NET, CLAIM | {"value": "3"}),
        (NET, CLAIM | {"value": "2", "flow": ["2"]}),
        (NET, CLAIM | {"flow": ["5/2", "0"]}),
        (NET, CLAIM | {"source_side": ["s", "x"]}),
        (DIMACS, CLAIM | {"source_side": ["1", "10"]}),
        (DIMACS, CLAIM | {"source_side": ["1", "09"]}),
        (NET, HEADER | {"status": "infeasible", "obstacle": []}),
        (NET, ENDLESS),
        (with_arc(capacity="inf"), CLAIM | {"value": "0", "flow": ["0"]}),
        (with_arc(capacity="inf", lower="1"), ENDLESS),
        (with_arc(capacity="inf", to="s", **{"from": "t"}), ENDLESS),
        (with_arc(capacity="inf"), ENDLESS | {"path_arcs": [-1]}),
    ],
)
def test_a_forgery_exits_1(check, net, claim):
    code, output = check(net, claim)
    assert (code, output[:8]) == (1, "refuted:")


UNREADABLE_NETWORKS = [
    *((NET | {key: {}}, f"'{key}' is unknown") for key in ("node_capacities", "range", "clamp")),
    *((without(NET, key), f"'{key}' is missing") for key in ("source", "sink", "nodes", "arcs")),
    (with_arc(cost="1"), "'cost' is unknown"),
    (json.dumps(NET).replace('"to"', '"capacity": "9", "to"'), "a key is repeated"),
    (NET | {"format": "other"}, "the format"),
    (NET | {"version": 2}, "only version 1"),
    (NET | {"version": True}, "no JSON int"),
    (NET | {"nodes": ["s", "t", "s"]}, "listed twice"),
    (NET | {"sink": ["t", "s"]}, "a terminal twice"),
    (NET | {"source": ["s", "t"]}, "a terminal twice"),
    (NET | {"sink": []}, "a source or a sink is missing"),
    (with_arc(to="x"), "'x' is no node"),
    (with_arc(to="1"), "'1' is no node"),
    (with_arc(to=1), "no JSON str"),
    (with_arc(capacity=2.5), "no JSON str"),
    (with_arc(undirected="no"), "no JSON bool"),
    (with_arc(lower="3"), "is above"),
    (with_arc(lower="1", undirected=True), "an undirected edge"),
    *(
        (with_arc(capacity=x), "no plain number")
        for x in ("1/0", "1e3", "٣", "1_0", "sqrt(٣)", "sqrt(1 + sqrt(2))", "2*lambda", "1 +")
    ),
    *((with_arc(capacity=x), "is negative") for x in ("-1", "1 - sqrt(2)")),
    ('{"a":' * 100_000, "recursion"),
    (b"\xff", "decode"),
    ("", "does not begin"),
    (DIMACS.replace("max", "sp"), "does not begin"),
    (DIMACS + "a 1 2 1\n", "it has 2 arcs"),
    (DIMACS.replace("9 1", "9 2"), "it has 1 arcs"),
    (DIMACS + "n 3 s\n", "one source and one sink"),
    (DIMACS.replace("n 1 s\n", ""), "one source and one sink"),
    (DIMACS.replace("2.50", "0 2.50"), "is no arc"),
    (DIMACS.replace("a 1 2", "e 1 2"), "is no arc"),
    (DIMACS.replace("a 1 2", "a 0 2"), "'0' is no node"),
]
UNREADABLE_CLAIMS = [
    (CLAIM | {"obstacle": []}, "'obstacle' is unknown"),
    (without(CLAIM, "value"), "'value' is missing"),
    (CLAIM | {"status": "fine"}, "the status"),
    (CLAIM | {"status": []}, "no JSON str"),
    (CLAIM | {"flow": "5"}, "no JSON list"),
    (CLAIM | {"value": "--5/2"}, "no plain number"),
    (ENDLESS | {"path_arcs": [False]}, "no JSON int"),
    (NET, "the format"),
    ("[]", "no JSON dict"),
    (json.dumps(CLAIM)[:-1], "Expecting"),
]


def test_all_else_exits_2_and_says_why(check):
    cases = [(net, CLAIM, "net: ", words) for net, words in UNREADABLE_NETWORKS]
    cases += [(NET, claim, "claim: ", words) for claim, words in UNREADABLE_CLAIMS]
    for net, claim, place, words in cases:
        code, output = check(net, claim)
        assert (code, place in output, words in output) == (2, True, True), output
    assert reader.main(["one file"]) == reader.main(["no such", "files"]) == 2


def test_a_number_that_python_misreads_is_not_let_through(check, monkeypatch):
    monkeypatch.setattr(amounts, "Fraction", lambda *_: 7)
    assert "misread" in check(with_arc(capacity="70707"), CLAIM)[1]


@pytest.mark.parametrize(
    "net",
    [
        *(xf.read(CASES / f"{name}.json") for name in ("lower-bounds", "unbounded-path")),
        network(("sa", 3, 3), ("at", 1)),
        network(("sa", 1), ("at", 3, 3)),
        xf.Network([(0, "é", "1/3"), (1, "é", 2), (2, "é", 2)], [0, 1], 2, undirected=True),
    ],
)
def test_it_reads_what_we_write(net, tmp_path):
    xf.write(net, path := tmp_path / "net.json")
    assert exactflow(["solve", str(path), "-o", claim := str(tmp_path / "claim.json")]) == 0
    assert reader.main([str(path), claim]) == 0


def test_the_single_file_runs_alone(tmp_path):
    checker, net, claim = (str(tmp_path / name) for name in ("checker.py", "net", "claim"))
    assert exactflow(["checker", "-o", checker]) == 0

    def run(*files):
        done = subprocess.run(
            [sys.executable, "-IS", checker, *files], capture_output=True, check=False
        )
        return done.returncode

    exactflow(["export", str(CASES / "over-4300-digits.json"), "--to", "json", "-o", net])
    exactflow(["solve", net, "-o", claim])
    assert run(net, claim) == 0
    frozen = DATA / "frozen" / "v1"
    assert run(frozen / "plain.network.max", frozen / "plain.certificate.json") == 0
    assert run(EXAMPLES / "detour.max", claim) == 1
    assert run() == 2
    exactflow(["solve", str(EXAMPLES / "pipes.json"), "-o", claim])
    assert run(EXAMPLES / "pipes.json", claim) == 0


MIN = "p min 2 1\nn 1 2\nn 2 -2\na 1 2 1 5 -3\n"
PRICED = HEADER | {"question": "min-cost", "status": "optimal", "cost": "-6", "flow": ["2"]}
PRICED |= {"prices": {"1": "0", "2": "-3"}}
COSTED = NET | {"format": "exactflow-cost-network", "arcs": [ARC | {"cost": "1"}]}
SUPPLIED = without(without(COSTED, "source"), "sink") | {"supplies": {"s": "2", "t": "-2"}}
BETWEEN = HEADER | {"question": "min-cost", "sources": ["s"], "sinks": ["t"]}
CHEAPEST = BETWEEN | CLAIM | {"cost": "5/2", "prices": {"s": "0", "t": "1"}}
LOOP = {"from": "s", "to": "s", "capacity": "inf", "cost": "-1"}
LOOPED = {"arcs": [*COSTED["arcs"], LOOP]}
CYCLING = {"status": "unbounded", "cycle": ["s", "s"], "cycle_arcs": [1]}
CYCLING |= HEADER | {"question": "min-cost", "flow": ["2", "0"]}
CYCLING_AT_MOST = BETWEEN | CLAIM | CYCLING | {"flow": ["5/2", "0"]}
STUCK = HEADER | {"question": "min-cost", "status": "infeasible", "obstacle": ["1"]}
LONG_NAME = with_arc(**{"from": "st"}) | {"source": "st", "nodes": ["st", "t"]}


@pytest.mark.parametrize(
    ("net", "claim", "code"),
    [
        (LONG_NAME, CLAIM | {"source_side": ["st"]}, 0),
        (" \n" + json.dumps(NET), CLAIM, 0),
        (DIMACS.replace("n 1 s", "x 1 s"), NUMBERED, 2),
        (DIMACS + "n 3 x\n", NUMBERED, 2),
        (DIMACS.replace("a 1 2", "a 2 1"), NUMBERED | {"flow": ["-5/2"]}, 1),
        (MIN, PRICED, 0),
        (MIN.replace("min 2", "min 3"), PRICED, 1),
        (MIN.replace("min 2", "min 3"), PRICED | {"prices": PRICED["prices"] | {"3": "0"}}, 0),
        (MIN.replace("min 2", "min 9999"), PRICED | {"prices": PRICED["prices"] | {"3": "0"}}, 0),
        (with_arc(capacity="sqrt(8)"), CLAIM | {"value": "2*sqrt(2)", "flow": ["64**(1/4)"]}, 0),
        (with_arc(capacity="sqrt(8)"), CLAIM | {"value": "sqrt(7)", "flow": ["sqrt(7)"]}, 1),
        (MIN, PRICED | {"prices": {"1": "0"}}, 1),
        (MIN, PRICED | {"prices": PRICED["prices"] | {"3": "0"}}, 1),
        (MIN, PRICED | {"sources": ["1"], "sinks": ["2"]}, 1),
        (MIN.replace("1 5", "3 5"), PRICED, 1),
        (MIN + "n 1 2\n", PRICED, 2),
        (MIN.replace("1 5", "5"), PRICED, 2),
        (MIN, NUMBERED, 2),
        (DIMACS, PRICED, 2),
        (COSTED, CLAIM, 2),
        (COSTED | {"supplies": {}}, PRICED, 2),
        (COSTED | {"arcs": [ARC]}, PRICED, 2),
        (with_arc(cost="1"), CLAIM, 2),
        (MIN + "n 1 7\n", PRICED, 2),
        (MIN.replace("a 1", "x 1"), PRICED, 2),
        (MIN.replace("1 5", "0 1"), STUCK, 0),
        (MIN, STUCK, 1),
        (SUPPLIED, PRICED | {"cost": "2", "prices": CHEAPEST["prices"]}, 0),
        (SUPPLIED | {"format": NET["format"], "arcs": [ARC]}, CLAIM, 2),
        (COSTED, CHEAPEST, 0),
        (COSTED, CHEAPEST | {"source_side": ["t"]}, 1),
        (COSTED | {"arcs": [ARC | {"capacity": "inf", "cost": "1"}]}, BETWEEN | ENDLESS, 0),
        (SUPPLIED | LOOPED, CYCLING, 0),
        (SUPPLIED | LOOPED, CYCLING | {"cycle_arcs": [0]}, 1),
        (COSTED | LOOPED, CYCLING_AT_MOST, 0),
        (COSTED | LOOPED, CYCLING_AT_MOST | {"flow": ["2", "0"], "value": "2"}, 1),
    ],
)
def test_each_line_and_key_counts_as_it_is_written(check, net, claim, code):
    assert check(net, claim)[0] == code


def test_it_says_among_which_flows_the_cost_is_least(check):
    assert "the least that feasible flows can" in check(MIN, PRICED)[1]
    assert "the least that maximum flows, of value 5/2, can" in check(COSTED, CHEAPEST)[1]
