"""What every problem gets. A new row of the table needs only its samples here."""

import copy
import csv
import io
import json
import pickle
import re
import subprocess
import sys
from contextlib import nullcontext, suppress
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest
import z3

import exactflow as xf
from exactflow.cli.main import main
from exactflow.core.presenting import as_pasteable
from exactflow.core.table import PROBLEMS, kind_of
from exactflow.numbers.conversion import public_text, to_number
from tests.common import DATA, network

ROOT_TWO = "sqrt(2)"
NASTY = '=1+1 <b>"é"</b>'  # Text that CSV, HTML or JSON could take for its own.
KITE = [("a", "b", 3), ("b", NASTY, "1/2"), ("a", NASTY, 1), (NASTY, "d", "1/3")]


def limited(net, **capacities):
    return xf.solve_with_node_capacities(net, capacities).problem


# For each problem: its key in --json, and samples with their objectives, worked out by hand.
SAMPLES = {
    "max-flow": (
        "value",
        [
            (xf.Network([("s", NASTY, "1/3"), (NASTY, "t", 2)], "s", "t"), "1/3"),
            (network(("sa", ROOT_TWO), ("at", 2)), ROOT_TWO),
            (network(("sa", 1), ("at", 2, 2)), None),
            (network(("st", "inf")), "inf"),
        ],
    ),
    "node-capacities": (
        "value",
        [
            (limited(network(("sa", 5), ("at", 5)), a="3/2"), "3/2"),
            (limited(network(("sa", 5, 2), ("at", 5)), a=1), None),
            (limited(network(("st", "inf"), ("sa", 1), ("at", 1)), a=1), "inf"),
        ],
    ),
    "parametric": (
        "breakpoints",
        [
            (network(("sa", "3*lambda"), ("at", 1), range=(0, 1)), None),
            (network(("sa", "lambda"), ("ab", "2-lambda"), ("bt", 3), range=(0, 2)), None),
            (network(("st", "inf"), ("st", "lambda"), range=(0, 1)), None),
        ],
    ),
    "min-cost": (
        "cost",
        [
            (xf.CostNetwork([("a", NASTY, 5, "0.9")], {"a": 2, NASTY: -2}), "9/5"),
            (xf.CostNetwork([("a", "b", 2, ROOT_TWO)], source="a", sink="b"), "2*sqrt(2)"),
            (xf.CostNetwork([("a", "b", 1, 1)], {"a": 2, "b": -2}), None),
            (xf.CostNetwork([("a", "a", "inf", -1)]), "-inf"),
            (xf.CostNetwork([("a", "b", "inf", 1)], source="a", sink="b"), None),
        ],
    ),
    "matching": (
        "size",
        [
            (xf.MatchingProblem([("a", NASTY), ("b", NASTY), ("b", "a"), ("c", "a")]), "2"),
            (xf.MatchingProblem([(1, 1), (2, 1)]), "1"),
            (xf.MatchingProblem([]), "0"),
        ],
    ),
    "closure": (
        "value",
        [
            (xf.ClosureProblem({NASTY: "5.5", "b": -2, "c": 0}, [(NASTY, "b")]), "7/2"),
            (xf.ClosureProblem({0: ROOT_TWO, 1: -1}, [(0, 1), (1, 0)]), "sqrt(2) - 1"),
            (xf.ClosureProblem({"a": -1}, []), "0"),
        ],
    ),
    "densest": (
        "density",
        [
            (xf.DensityProblem(KITE), "3/2"),
            (xf.DensityProblem([(0, 1, ROOT_TWO)], nodes=[2]), "sqrt(2)/2"),
        ],
    ),
    "cut-tree": (
        "minimum_value",
        [
            (xf.CutTreeProblem(KITE), "1/3"),
            (xf.CutTreeProblem([(0, 1, "inf"), (1, 2, ROOT_TWO)]), ROOT_TWO),
            (xf.CutTreeProblem([(0, 1, 1)], nodes=[2]), "0"),
        ],
    ),
    "global-cut": (
        "value",
        [
            (xf.GlobalCutProblem(KITE), "1/3"),
            (xf.GlobalCutProblem([(0, 1, "inf"), (1, 2, ROOT_TWO), (2, 2, 1)]), ROOT_TWO),
            (xf.GlobalCutProblem([(0, 1, "inf"), (2, 1, "inf"), (0, 2, 1)]), "inf"),
            (xf.GlobalCutProblem([(0, 1, 1)], nodes=[2]), "0"),
        ],
    ),
    "assignment": (
        "cost",
        [
            (xf.AssignmentProblem({"a": {"a": 1, NASTY: 2}, "b": {"a": "2.5", NASTY: 5}}), "9/2"),
            (xf.AssignmentProblem([[ROOT_TWO, 1, None]], maximize=True), ROOT_TWO),
            (xf.AssignmentProblem([[1, "inf"], [2, "inf"]]), None),
        ],
    ),
    "transport": (
        "cost",
        [
            (xf.TransportProblem({"a": 3}, {NASTY: 1, "b": 2}, [["1/2", 4]]), "17/2"),
            (xf.TransportProblem([3, 3], [ROOT_TWO], [[1], [2]], at_most="supplies"), ROOT_TWO),
            (xf.TransportProblem([1, 2], [5], [[3], [6]], normalize=True), "5"),
            (xf.TransportProblem([2], [1], [[1]]), None),
        ],
    ),
}
CASES = [
    pytest.param(name, *sample, id=f"{name}-{position}")
    for name, (_, samples) in SAMPLES.items()
    for position, sample in enumerate(samples)
]
each_sample = pytest.mark.parametrize(("name", "problem", "objective"), CASES)
each_problem = pytest.mark.parametrize("name", PROBLEMS)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def first_of(name):
    return SAMPLES[name][1][0][0]


def saved(name):
    result = xf.solve(first_of(name))
    xf.write(result.problem, "p.json")
    xf.write(result, "c.json")
    return result


def test_every_row_has_samples():
    assert SAMPLES.keys() == PROBLEMS.keys()


@each_sample
def test_solve_gives_the_same_attributes(name, problem, objective):
    result = xf.solve(problem)
    assert (kind_of(problem).name, result.certificate.problem) == (name, name)
    assert result.problem is problem
    assert result.verdict.status == "certified"
    assert result.status in ("optimal", "infeasible", "unbounded")
    found = None if result.objective is None else to_number(result.objective)
    assert found == (objective and to_number(objective))
    assert {type(result).__name__, type(problem).__name__} <= set(xf.__all__)
    assert str(result).endswith(str(result.verdict))


@each_sample
def test_the_checker_and_z3_accept_it_from_files(name, problem, objective):
    result = xf.solve(problem)
    xf.write(problem, "p.json")
    xf.write(result, "c.json")
    again = xf.read("p.json")
    assert (type(again), kind_of(again).name) == (type(problem), name)
    for asked, answer in [
        (problem, result),
        (problem, result.certificate),
        (problem, "c.json"),
        (again, "c.json"),
    ]:
        assert xf.check(asked, answer, z3=True)
    assert main(["check", "p.json", "c.json", "--z3"]) == 0
    [outcome] = xf.solve_many(["p.json"])
    assert (bool(outcome), outcome.value) == (True, objective and public_text(objective))
    assert all(xf.check_many([("p.json", "c.json"), (problem, result)]))

    xf.write(result, "c.smt2")
    solver = z3.Solver()
    solver.from_file("c.smt2")
    assert solver.check() == z3.unsat


@each_sample
def test_it_can_be_pickled_copied_and_pasted(name, problem, objective):
    result = xf.solve(problem)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert (type(twin), twin.objective) == (type(result), result.objective)
        assert xf.check(twin.problem, twin)
    pasted = xf.solve(eval(as_pasteable(problem)))
    assert (pasted.objective is None) == (objective is None)
    assert pasted.certificate == result.certificate, name


@each_problem
def test_users_text_stays_text_in_its_page_and_its_table(name):
    result = xf.solve(first_of(name))
    for subject in (result, result.problem, xf.check(result.problem, result)):
        assert "<b>" not in subject._repr_html_()
    xf.write(result, "page.html")
    with open("page.html", encoding="utf-8") as page:
        assert "certified" in page.read()
    with pytest.warns(xf.InputWarning) if name == "node-capacities" else nullcontext():
        xf.write(result, "table.csv")
    with open("table.csv", encoding="utf-8", newline="") as table:
        rows = list(csv.reader(table))
    assert len(rows) > 1
    assert not any(cell.startswith("=1") for row in rows for cell in row)


@each_problem
def test_its_command_takes_the_same_options(name, capsys):
    saved(name)
    command, key = PROBLEMS[name].command_name, SAMPLES[name][0]
    outputs = ["-o", "out.json", "--html", "out.html", "--flows", "out.csv"]
    assert main([command, "p.json", "--json", "--z3", *outputs]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert key in printed
    assert printed == json.loads(Path("out.json").read_text("utf-8"))
    assert printed == json.loads(Path("c.json").read_text("utf-8"))
    assert all(Path(x).stat().st_size for x in ("out.html", "out.csv"))
    assert main([command, "p.json", "p.json"]) == 0
    assert "2 files: 2 certified" in capsys.readouterr().out


def numbers_in(part, path=()):
    """The path to each number of a certificate, and the same number one larger."""
    if isinstance(part, dict | list):
        for key, inner in part.items() if isinstance(part, dict) else enumerate(part):
            yield from numbers_in(inner, (*path, key))
    elif type(part) is int:
        yield path, part + 1
    elif isinstance(part, str) and re.fullmatch("-?[0-9/]+", part):
        yield path, str(Fraction(part) + 1)


@each_problem
def test_a_changed_optimum_is_refuted_by_both_judges(name):
    result = saved(name)
    document, key = json.loads(Path("c.json").read_text("utf-8")), SAMPLES[name][0]
    [(path, larger)] = numbers_in(document[key])
    document[key] = [larger] if path else larger
    for judge in (xf.check, xf.check_with_z3):
        assert judge(result.problem, document).status == "refuted"


@each_problem
def test_no_part_of_a_certificate_is_optional_or_passed_over(name):
    result = saved(name)
    document = json.loads(Path("c.json").read_text("utf-8"))
    assert xf.check(result.problem, document | {"more": "1"}).status == "refuted"
    for key in document.keys() - {"format", "version", "question"}:
        lacking = {other: x for other, x in document.items() if other != key}
        assert xf.check(result.problem, lacking).status == "refuted", key


@each_problem
def test_the_verdict_on_a_damaged_certificate_has_a_page(name):
    result = saved(name)
    document = json.loads(Path("c.json").read_text("utf-8"))
    lists = {key: x for key, x in document.items() if isinstance(x, list) and x}
    for key, items in lists.items():
        for damaged in (items[:-1], items * 2, json.loads(json.dumps(items).replace('"a"', '"z"'))):
            with suppress(xf.InputError):
                verdict = xf.check(result.problem, document | {key: damaged})
                assert verdict.status in verdict._repr_html_()


@each_problem
def test_a_certificate_answers_no_other_problem(name):
    result = saved(name)
    for other in PROBLEMS.keys() - {name}:
        xf.write(first_of(other), "other.json")
        assert main(["check", "other.json", "c.json"]) in (1, 2), other
        with suppress(xf.InputError):
            assert not xf.check(first_of(other), result), other


def test_a_problem_shows_its_numbers_and_keeps_its_options_in_its_file():
    assert first_of("node-capacities").node_capacities == {"a": Fraction(3, 2)}
    xf.write(xf.AssignmentProblem([[1, "inf"], [3, "0.5"]], maximize=True), "p.json")
    assert json.loads(Path("p.json").read_text("utf-8"))["maximize"] is True
    again = xf.read("p.json")
    assert again.maximize
    assert again.costs == {("0", "0"): 1, ("1", "0"): 3, ("1", "1"): Fraction(1, 2)}


def test_edges_are_checked_only_as_the_problem_that_their_file_asks(capsys):
    xf.write(xf.DensityProblem(KITE), "p.json")
    xf.write(xf.cut_tree(KITE), "c.json")
    assert [main(["check", "p.json", "c.json"]), main(["tree", "p.json"])] == [2, 2]
    assert capsys.readouterr().err.count("`exactflow densest`") == 2


@each_problem
def test_checking_loads_no_solver_and_no_other_problem(name):
    saved(name)
    program = (
        "import sys; from exactflow.cli.main import main; print(main(sys.argv[1:]), *sys.modules)"
    )
    command = [sys.executable, "-c", program, "check", "p.json", "c.json"]
    code, *modules = subprocess.check_output(command, text=True).splitlines()[-1].split()
    folders = {x.split(".")[2] for x in modules if x.startswith("exactflow.problems.")}
    assert code == "0"
    assert folders <= {PROBLEMS[name].folder, "max_flow"}
    assert [x for x in modules if re.match(r"exactflow\.(solvers|problems\.\w+\.solving)", x)] == []


@each_problem
def test_an_option_of_another_problem_is_refused(name):
    with pytest.raises(xf.InputError, match="budget"):
        xf.solve(first_of(name), budget=1)


@each_problem
def test_the_files_of_a_release_are_accepted(name):
    problem, certificate = (
        DATA / "frozen" / "problems-v1" / f"{name}{x}.json" for x in ("", ".cert")
    )
    assert xf.check(xf.read(problem), certificate)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "upgrade exactflow"),
        ({"problem": "matchings"}, "did you mean matching"),
        ({"problem": "max-flow"}, "is written as a network"),
        ({"floats": "binary"}, "there is no key 'floats'"),
        (
            {"pairs": [["a", None]]},
            '"pairs": entry 0: entry 1: expected text or a number, not null',
        ),
        ({"pairs": ["ab"]}, "pair 0 is not"),
    ],
)
def test_a_problems_file_is_read_whole_or_refused(change, message):
    document = {"format": "exactflow-problem", "version": 1, "problem": "matching", "pairs": []}
    with pytest.raises(xf.InputError, match=message):
        xf.read(io.StringIO(json.dumps(document | change)))


def test_a_certificate_is_read_as_an_answer_to_the_problem_that_it_names():
    parts = {"status": "optimal", "value": "1", "flow": ["1"], "source_side": ["s"]}
    net, certificate = (
        network(("st", 1)),
        {"format": "exactflow-certificate", "version": 1, **parts},
    )
    assert xf.check(net, certificate | {"question": "max-flow"})
    assert xf.check(net, certificate | {"question": "parametric"}).status == "refuted"
    with pytest.raises(xf.InputError, match="did you mean max-flow"):
        xf.check(net, certificate | {"question": "maxflow"})


@pytest.mark.parametrize("headings", [("row", "column", "cost"), ("who", "what", "Unit cost")])
def test_a_frame_with_a_row_for_each_pair_is_no_matrix_of_costs(headings):
    pairs = pd.DataFrame([[0, 0, 5], [0, 1, 1], [1, 0, 2]], columns=headings)
    with pytest.raises(xf.InputError, match="pivot"):
        xf.AssignmentProblem(pairs)
    matrix = pairs.pivot(index=headings[0], columns=headings[1], values=headings[2])
    assert xf.solve(xf.AssignmentProblem(matrix)).objective == 3
