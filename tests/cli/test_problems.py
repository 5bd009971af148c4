"""The tables that `match`, `tree`, `closure` and `densest` read, and `check` on their results."""

import json
from pathlib import Path

import pytest
from openpyxl import Workbook

from tests.common import DATA, EXAMPLES

FROZEN = DATA / "frozen" / "v1" / "questions"
PAIRS = "ann,weld\nbob,weld\ncy,paint\n"
EDGES = "a,b,3\nb,c,0.5\na,c,1\n"


def table(text):
    Path("table.csv").write_text(text, encoding="utf-8")
    return "table.csv"


@pytest.mark.parametrize(
    ("text", "options", "size"),
    [
        (PAIRS, [], 2),
        ("Worker ID,Job\n" + PAIRS, [], 2),
        ("Rota for May\n# a remark\nleft,right\n" + PAIRS, [], 2),
        ("id;from;to;note\n1;a;a;new\n2;b;a;\n", [], 1),
        ("1 1\n2 2\n3 1\n", [], 2),
        ("w1\tj1\nw2\tj2\n", [], 2),
        ("a,x\nb,y\n", [], 2),
        ("who,what\n1,1\n2,2\n", [], 2),
        ("who,what\n" + PAIRS, ["--header", "yes"], 2),
        ("who,what\n" + PAIRS, ["--header", "no"], 3),
        ("worker,job\n" + PAIRS, ["--header", "no"], 3),
        ("3 3\n1 1\n2 1\n3 2\n", ["--header", "yes"], 2),
        ("worker,job,score\nann,weld,3\n", ["--ignore", "score"], 1),
        ("1,ann,weld\n2,bob,weld\n", ["--columns", "-,left,right"], 1),
        ("n,who,what\n1,ann,weld\n", ["--columns", "-,left,right", "--header", "yes"], 1),
    ],
)
def test_match_reads_a_table(run, text, options, size):
    assert run("match", table(text), "--json", *options).json["size"] == size


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("who,what\n" + PAIRS, [], "--header yes"),
        ("who,what\n" + PAIRS, ["--columns", "left,right"], "--header yes"),
        ("u,v\nu,w\n", [], "--header yes"),
        ("3 3\n1 1\n2 1\n3 2\n", [], "--header yes"),
        ("worker,job,allowed\nann,weld,no\n", [], "--ignore allowed"),
        ("worker,job,job 2\nann,weld,paint\n", [], "--ignore 'job 2'"),
        ("ann,weld,paint\nbob,weld\n", [], "--columns"),
        ("worker,job\nann,weld\nsum,max\n", [], "line 3: 'sum, max' could be a pair"),
        ("worker,job\n#1,weld\nbob,paint\n", [], "line 2: '#1, weld' could be a pair"),
        ("worker,job\nann,\nbob,paint\n", [], "line 2: the 'right' cell is empty"),
        ("ann\nbob\n", [], "no row holds two names"),
        ('{"arcs": []}', [], "looks like json"),
        ("", [], "empty"),
        (PAIRS, ["--sheet", "x"], "only to a workbook"),
        (PAIRS, ["-o", "table.csv"], "would be overwritten"),
    ],
)
def test_match_asks_before_it_guesses(run, text, options, message):
    result = run("match", table(text), *options)
    assert (result.code, result.out) == (2, "")
    assert message in result.err


def test_match_reads_a_marked_matrix_under_a_header(run):
    result = run("match", table(",weld,paint\nann,1,0\nbob,1,0\n"), "--header", "yes")
    assert (result.code, result.out.splitlines()[0]) == (0, "maximum matching: 1 pair")


def test_match_reads_a_workbook(run):
    book = Workbook()
    book.active.append(["See the next sheet"])
    sheet = book.create_sheet("rota")
    for row in [("student", "project"), (1, 1), (2, 1)]:
        sheet.append(row)
    book.save("book.xlsx")
    assert "on sheet 'rota': 2 possible pairs" in run("match", "book.xlsx").out


def test_match_says_who_is_left_out_and_why(run):
    assert "as {ann, bob} can pair only with {weld}" in run("match", table(PAIRS)).out


@pytest.mark.parametrize(
    ("text", "options", "least"),
    [
        (EDGES, [], "3/2"),
        ("From;To;Capacity\na;b;2,5\n", [], "5/2"),
        ("from,to\na,b\nb,c\n", ["--empty-capacity", "1"], "1"),
        ("3 2\n1 2 5\n2 3 4\n", [], "4"),
        ("4 2\n1 2 5\n2 3 4\n", ["--format", "contest"], "0"),
        ("from,to,capacity,type\na,b,2,undirected\n", [], "2"),
        ("a,b,2\nb,a,2\n", ["--undirected"], "4"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 7\n", ["--undirected"], "7"),
    ],
)
def test_tree_reads_a_table(run, text, options, least):
    assert run("tree", table(text), "--json", *options).json["minimum_value"] == least


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a,b,2\nb,a,2\n", [], "one edge or two"),
        ("from,to,capacity,directed\na,b,2,yes\n", [], "is directed"),
        ("from,to,capacity,reverse capacity\na,b,2,3\n", [], "is directed"),
        ("from,to,capacity,lower\na,b,2,1\n", [], "cannot have a lower bound"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 7\n", [], "--undirected"),
        (EDGES, ["--source", "a"], "--source does not apply"),
        ("a,b,1234\n", ["--max-digits", "3"], "--max-digits"),
    ],
)
def test_tree_asks_before_it_guesses(run, text, options, message):
    result = run("tree", table(text), *options)
    assert (result.code, result.out) == (2, "")
    assert message in result.err


@pytest.mark.parametrize(("command", "text"), [("match", PAIRS), ("tree", EDGES)])
def test_the_results_are_as_for_solve(run, command, text):
    result = run(command, table(text), "--z3", "-o", "cert.json", "--html", "page.html")
    assert result.code == 0
    assert "z3 confirms" in result.out
    assert "<svg" in Path("page.html").read_text(encoding="utf-8")
    assert run(command, "table.csv", "--json").json == json.loads(Path("cert.json").read_text())
    assert run(command, "table.csv", "--z3", "--timeout", "0").code == 3


@pytest.mark.parametrize(
    ("command", "text", "changed"),
    [("match", PAIRS, PAIRS + "bob,sand\n"), ("tree", EDGES, EDGES + "c,a,1\n")],
)
def test_check_judges_the_certificate_against_the_table(run, command, text, changed):
    run(command, table(text), "-o", "cert.json")
    assert run("check", "table.csv", "cert.json", "--z3", "--html", "page.html").code == 0
    assert "(check-sat)" in run("export", "table.csv", "cert.json", "--to", "smt2").out
    assert run("check", "table.csv", "cert.json", "--source", "a").code == 2
    assert run("check", table(changed), "cert.json").code == 1


def test_check_takes_the_reading_options_of_match(run):
    run("match", table("who,what\n" + PAIRS), "--header", "yes", "-o", "cert.json")
    codes = [run("check", "table.csv", "cert.json", "--header", x).code for x in ("yes", "no")]
    assert codes == [0, 1]


@pytest.mark.parametrize(
    ("command", "text", "old", "new", "code"),
    [
        ("match", PAIRS, '"size": 2', '"size": 3', 1),
        ("match", PAIRS, '"size": 2', '"size": 2, "best": true', 1),
        ("match", PAIRS, '"left_cover"', '"cover"', 1),
        ("match", PAIRS, '"optimal"', '"unbounded"', 1),
        ("match", PAIRS, '"cy", "paint"', '"cy"', 2),
        ("tree", EDGES, '"minimum_value": "3/2"', '"minimum_value": "inf"', 1),
        ("tree", EDGES, '"arcs": [0', '"arcs": [1', 1),
        ("tree", EDGES, '"ends": [', '"ends": ["a", ', 2),
        ("tree", EDGES, '"value"', '"weight"', 1),
    ],
)
def test_an_edited_certificate_is_not_certified(run, command, text, old, new, code):
    Path("cert.json").write_text(run(command, table(text), "--json").out.replace(old, new))
    assert run("check", "table.csv", "cert.json").code == code


@pytest.mark.parametrize("sample", sorted(FROZEN.glob("*.certificate.json")), ids=lambda x: x.name)
def test_a_certificate_that_a_release_wrote_is_accepted(run, sample):
    [network] = FROZEN.glob(f"{sample.name.partition('.')[0]}.network.*")
    assert run("check", network, sample).code == 0


BLOCKS = "block,value\nore,5.5\nleft,-2\nright,-1\n"


def closure_of(run, weights, requires, *options):
    Path("needs.csv").write_text(requires, encoding="utf-8")
    return run("closure", table(weights), "--requires", "needs.csv", "--json", *options)


@pytest.mark.parametrize(
    ("requires", "value"),
    [
        ("block,needs\nore,left\nore,right\n", "5/2"),
        ("needs,block\nleft,ore\nright,ore\n", "5/2"),
        ("predecessor;successor\nleft;ore\n", "7/2"),
        ("ore,left\nore,right\n", "5/2"),
        ("left,ore\n", "11/2"),
        ("node,needs\n", "11/2"),
    ],
)
def test_closure_reads_which_node_needs_which(run, requires, value):
    assert closure_of(run, BLOCKS, requires, "-o", "c.json").json["value"] == value
    assert run("check", "table.csv", "c.json", "--requires", "needs.csv").code == 0


@pytest.mark.parametrize(
    ("weights", "requires", "words"),
    [
        (BLOCKS, "above,below\nleft,ore\n", "which node needs which"),
        (BLOCKS, "ore,rock\n", "rock has no weight"),
        (BLOCKS, "ore,left,right\n", "line 1"),
        (BLOCKS + "ore,1\n", "ore,left\n", "line 5"),
        ("block,value,cost\nore,5,1\nleft,0,2\n", "ore,left\n", "'cost'"),
        ("block,value\nore,5\nleft,\n", "ore,left\n", "line 3"),
    ],
)
def test_closure_refuses_what_it_cannot_account_for(run, weights, requires, words):
    refused = closure_of(run, weights, requires)
    assert (refused.code, words in refused.err) == (2, True)


def test_closure_needs_its_requirements(run):
    assert "--requires" in run("closure", table(BLOCKS)).err


@pytest.mark.parametrize(
    ("text", "density"),
    [
        ("from,to\na,b\nb,c\nc,a\nc,d\n", "1"),
        ("a,b\nb,c\nc,a\nc,d\n", "1"),
        ("1 2\n2 3\n3 1\n3 4\n", "1"),
        ("from,to,weight\na,b,3\nb,c,0.5\n", "3/2"),
        (EDGES, "3/2"),
    ],
)
def test_densest_reads_edges_with_weights_or_without(run, text, density):
    assert run("densest", table(text), "--json", "-o", "c.json").json["density"] == density
    assert run("check", "table.csv", "c.json").code == 0


@pytest.mark.parametrize("text", ["from,to,strength\na,b,3\n", "from,to,weight\na,b,3\nb,c,\n"])
def test_densest_gives_no_weight_of_its_own_where_the_file_may_have_one(run, text):
    assert run("densest", table(text)).code == 2


def test_export_turns_a_table_into_its_problem(run):
    run("export", table(PAIRS), "--problem", "matching", "--to", "json", "-o", "p.json")
    assert run("match", "p.json", "--json").json["size"] == 2


def test_cuts_refuses_a_range_of_lambda(run):
    assert "exactflow parametric" in run("cuts", EXAMPLES / "tariff.json").err
