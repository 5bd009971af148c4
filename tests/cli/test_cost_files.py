"""Matrices, tableaux and contest input as people write them, through the commands."""

import random
import re
import shlex
from itertools import permutations
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import scipy.io

ROTA = "Staff,Early,Late,Night\nAnn,4,1,3\nBob,2,0,5\nCy,3,2,2\n"
TABLEAU = (
    ",Leeds,York,Bath,Supply\nHull,4,6,9,30\nDerby,5,3,7,40\nStoke,8,5,2,20\nDemand,25,35,30,\n"
)
SOLVER_SHEET = [
    ["Shipping plan"],
    [],
    [None, "Shipments", "Leeds", "York", "Bath", "Total out", None, "Supply"],
    [None, "Hull", 0, 0, 0, 0, "=", 30],
    [None, "Derby", 0, 0, 0, 0, "=", 40],
    [None, "Stoke", 0, 0, 0, 0, "=", 20],
    [None, "Total in", 0, 0, 0],
    [None, "Demand", 25, 35, 30],
    [],
    [None, "Unit cost", "Leeds", "York", "Bath"],
    [None, "Hull", 4, 6, 9],
    [None, "Derby", 5, 3, 7],
    [None, "Stoke", 8, 5, 2],
]


@pytest.fixture
def ask(run):
    def asked(line, text):
        Path("in.txt").write_text(text, encoding="utf-8")
        command, *options = shlex.split(line)
        return run(command, "in.txt", *options, "--json")

    return asked


def optimum(result):
    assert result.code == 0, result.err
    keys = ("cost", "size", "density", "minimum_value", "value")
    return next(str(result.json[key]) for key in keys if key in result.json)


@pytest.mark.parametrize(
    ("line", "text", "expected"),
    [
        ("assign", "4,1,3\n2,0,5\n3,2,2", 5),
        ("assign", "4 1 3\n2 0 5\n3 2 2", 5),
        ("assign", "1 2 3\n4 5 6", 6),
        ("assign", "Ann,4,1,3\nBob,2,0,5\nCy,3,2,2", 5),
        ("assign", "Early,Late,Night\n4,1,3\n2,0,5\n3,2,2", 5),
        ("assign", "    A B C\nAnn 4 1 3\nBob 2 0 5\nCy  3 2 2", 5),
        ("assign", f"Rota for May\n\n{ROTA}\nAsk Dee about Sundays", 5),
        ("assign", ";A;B\nAnn;1,5;4\nBob;2;0,25", "7/4"),
        ("assign", ",A,B\nAnn,$1,$4\nBob,$2,inf", 6),
        ("assign", ",A,B\nAnn,,4\nBob,2,0", 6),
        ("assign", "Staff,A,B\nAnn,1,4\nBob,2,9", 6),
        ("assign", ",1,2\n1,5,4\n2,2,9", 6),
        ("assign --maximize", ",A,B\nAnn,-inf,4\nBob,2,inf", 6),
        ("assign --header yes", "Staff,1,2\nAnn,5,4\nBob,2,9", 6),
        ("assign", "3\n4 1\n3 2 0 5 3\n2 2", 5),
        ("assign", "2 3\n4 1 3\n2 0 5", 3),
        ("assign --layout n", "2\n1 4\n2 9", 6),
        ("assign --layout 'l r m'", "2 2 3\n1 1 1\n1 2 4\n2 1 2", 6),
        ("assign", "ann,cut,4\nann,sew,1\nbob,cut,2", 3),
        ("assign", "Who,What,Hours\nann,cut,4\nann,sew,1\nbob,cut,2", 3),
        ("assign", "i,j,cost\n1,1,4\n1,2,1\n2,1,2", 3),
        ("assign --maximize", "worker,job,score\nann,cut,4\nann,sew,1", 4),
        ("assign --cost km", "worker,job,km\nann,cut,4\nann,sew,1", 1),
        ("assign --cells B2:D4", TABLEAU, 9),
        ("transport", TABLEAU.replace("30,\n", "30,90\n"), 325),
        ("transport", TABLEAU.replace("Supply", "Capacity (t)").replace(",", "\t"), 325),
        ("transport", ",Hull,Derby,Demand\nLeeds,4,5,25\nYork,6,3,35\nSupply,20,40,", 210),
        ("transport", ",Leeds,York,,Supply\nHull,4,6,,20\nDerby,5,3,,40\n\nDemand,25,35", 210),
        ("transport", "From/To,1,2,Supply\n1,4,6,20\n2,5,3,40\nDemand,25,35,", 210),
        ("transport", ",Demand 1,Demand 2,Supply\nSupply 1,4,6,5\nDemand,2,3,", 26),
        ("transport --at-most supplies", ",A,B,Supply\nHull,4,6,50\nDemand,2,3,", 26),
        ("transport --normalize", ",A,B,Supply\nHull,4,6,50\nDemand,1,1,", 5),
        (
            "transport --cells A1:B2 --supply-cells C1:C2 --demand-cells A3:B3",
            "4,6,20\n5,3,40\n25,35",
            210,
        ),
        (
            "transport --cells A1:B2 --supply-cells A3:B3 --demand-cells C1:C2",
            "4,5,25\n6,3,35\n20,40",
            210,
        ),
        ("match", "Staff,A,B\nAnn,yes,no\nBob,yes,no", 1),
        ("match", "Who,A,B,C\nAnn,X,,\nBob,,,\nCy,,X,", 2),
        ("match", "1 0 0\n1 0 0\n0 1 1", 2),
        ("match --layout n", "2\n1 0\n1 0", 1),
        ("solve --layout 'n m'", "3 2\n1 2 5\n2 3 4", 4),
        ("solve --layout 'n m s t'", "3 2 0 1\n0 1 5\n1 2 4", 5),
        ("solve --layout n --source 1 --sink 2", "2\n0 3\n1 0", 3),
        ("mincost --layout 'n m'", "3 2\n1 2 5 1\n2 3 4 2", 12),
        ("mincut --layout 'n m'", "3 3\n1 2\n2 3\n3 1", 2),
        ("mincut --layout n", "2\n0 3\n3 0", 3),
        ("mincut --count-once", "a,b,3\nb,a,3", 3),
    ],
)
def test_spellings(ask, line, text, expected):
    assert optimum(ask(line, text)) == str(expected)


@pytest.mark.parametrize(
    ("line", "text", "cause"),
    [
        ("assign", TABLEAU, "exactflow transport.*--cells B2:D4"),
        ("assign", ROTA + "Total,9,3,10", "'Total'.*--cells B2:D4"),
        ("assign", f"{ROTA}\n{ROTA}", "several blocks.*B2:D4, B7:D9"),
        ("assign", "Staff,1,2\nAnn,5,4\nBob,2,9", "--header yes"),
        ("assign", "Id,A,B\n1,5,4\n2,2,9", "--cells B2:C3 if they are labels"),
        ("assign", "1 3 4\n1 4 1\n2 3 2\n2 4 9", "--format matrix or --columns"),
        ("assign", "2 2\n1 4\n2 9", "--format contest or --format matrix"),
        ("assign", "3\n1 2 3\n4 5 6", "3 by 3 matrix, and 6 numbers"),
        ("assign", ",A,B\nAnn,M,4\nBob,2,0", "cell B2: 'M' is no cost"),
        ("assign", ",A,A\nAnn,1,4\nBob,2,0", "two columns have the label 'A'"),
        ("assign", "worker,job,cost\nann,cut,4\nann,cut,1", "line 3: .*a cost already"),
        ("assign", "worker,job,cost,quota\nann,cut,4,2", "--ignore quota"),
        ("assign", "worker,job,profit\nann,cut,4", "--maximize"),
        ("assign", "p asn 2 1\nn 1\na 2 1 5", "line 3: an arc leads from"),
        ("assign", "p asn 2 2\nn 1\na 1 2 5", "header says 2"),
        ("assign --cells B2:D9", ROTA, "reaches past D4"),
        ("assign --cells B2:E4", TABLEAU, "takes in the cells of 'Supply'"),
        ("assign --cells 7", ROTA, "no range of cells"),
        ("assign --strict", f"Rota\n\n{ROTA}", "--ignore rows:title"),
        ("assign --strict", "4,1\n2,0", "--header no"),
        ("transport", ROTA, "--supply-cells and --demand-cells"),
        ("transport", TABLEAU.replace(",40", ","), "cell E3: the supply is empty"),
        (
            "transport --cells B2:D4 --supply-cells E2:E3 --demand-cells B5:D5",
            TABLEAU,
            "2 supplies",
        ),
        ("transport --cells B2:D4 --supply-cells D2:D4", TABLEAU, "overlaps"),
        ("match", ROTA, "exactflow assign"),
        ("match --header yes --ignore Late --ignore Night", ROTA, "exactflow assign"),
        ("match", "p asn 2 1\nn 1\na 1 2 5", "exactflow assign"),
        ("match", "Who,A,B\nAnn,x,✓\nBob,✓,x", "yes or no"),
        ("mincost", ROTA, "exactflow assign"),
        ("mincost", "4\n7 2 9 4\n3 8 5 6\n6 4 1 9\n5 7 8 2", "exactflow assign"),
        ("mincost", "p asn 2 1\nn 1\na 1 2 5", "exactflow assign"),
        ("solve --layout 'n m F'", "2 1 1\n1 2 1 1", "exactflow mincost"),
        ("solve --layout 'l r m'", "1 1 1\n1 1", "exactflow match"),
        ("solve --layout 'n m' --capacity c", "2 1\n1 2 1", "--capacity does not apply"),
    ],
)
def test_refusals(ask, line, text, cause):
    result = ask(line, text)
    assert result.code == 2
    assert re.search(cause, result.err), result.err


@pytest.mark.parametrize(
    "text", [",A,B\nAnn,1,2\nBob,,", "Bob,,\nAnn,3,2", "p asn 4 1\nn 1\nn 2\na 1 3 1"]
)
def test_a_row_with_no_allowed_pair_counts(ask, text):
    assert (
        ask("assign --header no" if text.startswith("Bob") else "assign", text).json["status"]
        == "infeasible"
    )


def test_the_ranges_that_a_refusal_suggests_give_the_plan(run):
    book = openpyxl.Workbook()
    for row in SOLVER_SHEET:
        book.active.append([" =" if cell == "=" else cell for cell in row])
    book.save("plan.xlsx")
    options = run("transport", "plan.xlsx").err.partition("as with ")[2].split()
    assert options[1::2] == ["C11:E13", "H4:H6", "C8:E8"]
    assert optimum(run("transport", "plan.xlsx", *options, "--json")) == "325"
    assert "Hull" in run("transport", "plan.xlsx", *options, "-o", "c.json").out
    assert run("check", "plan.xlsx", "c.json", *options).code == 0


@pytest.mark.parametrize("seed", range(8))
def test_a_matrix_is_the_same_in_every_file(run, seed):
    chance, size = random.Random(seed), 2 + seed % 4
    costs = [[chance.randint(-5, 40) for _ in range(size)] for _ in range(size)]
    best = min(
        sum(row[x] for row, x in zip(costs, order, strict=True))
        for order in permutations(range(size))
    )
    names = chance.sample(["a", "c", "s", "p", "n", "time", "Zoë"], size)
    frame = pd.DataFrame(costs, index=names, columns=names[::-1])
    frame.to_csv("labelled.csv")
    frame.to_excel("labelled.xlsx")
    pd.DataFrame(costs).to_csv("numbered.csv")
    frame.stack().rename_axis(["from", "to"]).rename("cost").to_csv("pairs.csv")
    scipy.io.mmwrite("dense.mtx", frame.to_numpy())
    numbers = "".join(f"{x}{chance.choice('   ' + chr(10))}" for row in costs for x in row)
    Path("sized.txt").write_text(f"{size}\n{numbers}")
    for file in list(Path().iterdir()):
        assert optimum(run("assign", file, "--json")) == str(best), file


def test_strict_holds_for_each_file_of_a_batch(run):
    Path("a.csv").write_text("from,to,capacity\ns,t,4")
    Path("b.csv").write_text("from,to,capacity,km\ns,t,4,9")
    command = ["solve", "a.csv", "b.csv", "--source", "s", "--sink", "t"]
    assert run(*command).code == 0
    strict = run(*command, "--strict")
    assert strict.code == 2
    assert "--ignore km" in strict.out + strict.err
    assert run(*command[:1], *command[2:], "--strict", "--ignore", "km").code == 0
