"""The files that people have, through the commands, and results in their terms."""

import io
import json
import re
import shlex
import sys
from pathlib import Path

import pytest

import exactflow as xf
from tests.formats.samples import FILES

ENDS = ("--source", "s", "--sink", "t")
DECIMALS = "from,to,capacity,km\ns,a,76.35,1\na,t,80,2\n"


def saved(text, name="net.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


@pytest.mark.parametrize(
    "case", json.loads((FILES / "expected.json").read_bytes()), ids=lambda case: case["run"]
)
def test_files_as_people_save_them(run, case):
    command, name, *options = case["run"].split()
    result = run(command, FILES / name, *options, "--json")
    if result.code or "refusal_naming" in case:
        assert result.code == 2
        assert case.get("refusal_naming", case.get("or_refusal_naming")) in result.err
        return
    assert result.json["status"] == case.get("status", "optimal")
    assert result.json.get("value") == case.get("value")
    assert "arcs" not in case or len(result.json["flow"]) == case["arcs"]


@pytest.mark.parametrize(
    ("text", "option", "value"),
    [
        ("u,v,Capacity (MW),cap 2030\ns,t,4,9", "--capacity", 4),
        ("u,v,cap,Flow direction\ns,t,4,0", "--ignore", 4),
        ("u,v,cap,Flow direction\nt,s,4,0", "--undirected", 4),
        ("u,v,cap,it's min flow\ns,t,4,9", "--ignore", 4),
        ("from_id,from_name,to,cap\ns,Leeds,t,4", "--ignore", 4),
        ("u,v\ns,t\ns,t", "--empty-capacity", 2),
        ("s,t,4,9,9", "--columns", 4),
        ('{"links": [{"source": "t", "target": "s", "cap": 4}]}', "--undirected", 4),
    ],
)
def test_following_a_hint_gives_the_right_answer(run, text, option, value):
    refusal = run("solve", saved(text), *ENDS).err
    hinted = re.search(rf"{option}(?:, in the manner of)?(.*?)( \(\w+= in Python\)|$)", refusal)
    result = run("solve", "net.csv", *ENDS, option, *shlex.split(hinted[1]), "--json")
    assert result.json["value"] == str(value)


def test_columns_may_start_with_a_dash(run):
    result = run("solve", saved("7,s,t,4"), *ENDS, "--columns", "-,from,to,capacity", "--json")
    assert result.json["value"] == "4"


@pytest.mark.parametrize("command", ["solve", "solve --paths", "cuts", "parametric --range 0 1"])
def test_results_are_in_the_users_terms(run, command):
    page = [] if command == "cuts" else ["--html", "page.html"]
    out = run(*command.split(), saved(DECIMALS), *ENDS, *page).out
    assert (
        out.count("read as CSV: 2 directed arcs; capacity from 'capacity'; passed over 'km'") == 1
    )
    for text in [out, *(Path(name).read_text(encoding="utf-8") for name in page[1:])]:
        assert "76.35" in text
        assert "1527" not in text
        assert "read as CSV" in text


@pytest.mark.parametrize("command", ["trace", "solve net.csv", "check --suffix .txt"])
def test_so_are_traces_verdicts_and_batches(run, command):
    saved("76.35", "net.txt")
    out = run(*command.split(), saved(DECIMALS), *ENDS).out
    assert ("76.35" in out, "1527" in out, "read as CSV" in out) == (True, False, True)


def test_certificates_and_fractions_stay_as_they_are(run):
    assert run("solve", saved(DECIMALS), *ENDS, "--json").json["value"] == "1527/20"
    assert "flow: 3/4\n" in run("solve", saved("s,t,0.5\ns,t,1/4"), *ENDS).out
    dimacs = saved("c 1/2\np max 2 1\nn 1 s\nn 2 t\na 1 2 0.5\n", "net.max")
    assert "flow: 0.5\n" in run("solve", dimacs).out


def test_flows_are_written_in_one_step(run):
    assert run("solve", saved(DECIMALS), *ENDS, "--flows", "flows.csv").code == 0
    table = "from,to,capacity,flow\ns,a,76.35,76.35\na,t,80,76.35\n"
    assert Path("flows.csv").read_text(encoding="utf-8") == table
    assert run("solve", "net.csv", *ENDS, "--flows", "-").out == table
    assert run("check", "net.csv", "flows.csv", *ENDS).code == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--flows net.csv", "overwritten"),
        ("net.csv --flows out.csv", "one network"),
        ("--flows - --json", "not both"),
        ("--flows out.xls", "writes CSV"),
        ("--flows out.csv", "no flows were written to out.csv: the result is unbounded"),
    ],
)
def test_flows_that_cannot_be_written(run, words, message):
    assert message in run("solve", saved("s,t,inf"), *ENDS, *words.split()).err
    assert [path.name for path in Path().iterdir()] == ["net.csv"]


@pytest.mark.parametrize("name", ["json", "dimacs", "csv", "graphml", "dot"])
def test_converting_needs_no_terminals(run, name):
    result = run("export", saved("1,2,0.5"), "--to", name)
    assert (result.code, "read as CSV" in result.err) == (0, True)
    if name != "dot":
        converted = saved(result.out, "converted")
        assert "names no source" in run("solve", converted).err
        assert run("solve", converted, "--source", 1, "--sink", 2, "--json").json["value"] == "1/2"


def test_converting_says_what_it_cannot_keep_without_terminals(run):
    assert "kept only with --source" in run("export", FILES / "roads.tntp", "--to", "json").err


def test_the_decimal_mark_may_be_meant_for_the_answer(run):
    files = saved("p max 2 1\nn 1 s\nn 2 t\na 1 2 1.234\n", "net.max"), saved("1;2;1,234")
    assert run("check", *files, "--decimal", "comma").code == 0
    assert "does not apply to DIMACS" in run("solve", files[0], "--decimal", "comma").err


def test_printing_on_a_legacy_console(monkeypatch):
    network = xf.Network([("s", "Łódź", "λ"), ("Łódź", "t", 1)], "s", "t", range=(0, 2))
    solution = xf.solve_parametric(network)
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(file := io.BytesIO(), "cp1252"))
    print(solution, solution.at(2), solution.verdict, network, *solution.pieces, flush=True)
    assert b"range: lambda in [0, 2]" in file.getvalue()
    assert "\\u0141ód\\u017a".encode("cp1252") in file.getvalue()


@pytest.mark.parametrize("option", ["--cost", "--capacity", "--sheet"])
def test_a_repeated_option_does_not_drop_its_first_value(run, option):
    result = run("mincost", "net.csv", option, "first", option, "second")
    assert result.code == 2
    assert f"{option} takes one value" in result.err


def test_standard_output_holds_one_thing(run):
    assert "not both" in run("parametric", "net.json", "--at", "1", "-o", "-").err
    assert "not both" in run("trace", "net.json", "--json", "-o", "-").err


def test_a_built_in_network_takes_no_option_for_reading(run):
    assert "--undirected does not apply" in run("diverge", "--undirected").err


def test_columns_of_pairs_may_reach_past_their_header(run, tmp_path):
    (tmp_path / "pairs.csv").write_text("worker,job\n1,ann,weld\n2,bob,weld\n")
    result = run("match", "pairs.csv", "--columns", "-,left,right")
    assert (result.code, result.out.splitlines()[0]) == (0, "maximum matching: 1 pair")
