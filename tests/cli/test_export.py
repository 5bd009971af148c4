"""`export` with another solver's answer, for every problem."""

from pathlib import Path

import pytest
import z3

import exactflow as xf
from exactflow.core.table import PROBLEMS
from exactflow.numbers.conversion import public_text
from tests.problems.test_table import first_of


def z3_answers(path):
    context = z3.Context()
    return set(z3.Z3_eval_smtlib2_string(context.ref(), Path(path).read_text("utf-8")).split())


@pytest.mark.parametrize("name", sorted(PROBLEMS.keys() - {"parametric"}))
def test_an_optimum_is_completed_to_a_certificate_and_to_obligations(run, name):
    problem = first_of(name)
    xf.write(problem, "problem.json")
    Path("right.txt").write_text(public_text(xf.solve(problem).objective))
    Path("wrong.txt").write_text("12345")
    for answer, suffix, code in (("right", "json", 0), ("right", "csv", 0), ("wrong", "json", 1)):
        saving = ["--to", suffix, "-o", f"{answer}.{suffix}"]
        assert run("export", "problem.json", f"{answer}.txt", *saving).code == code
    assert run("check", "problem.json", "right.json").code == 0
    for answer in ("right", "wrong"):
        assert run("export", "problem.json", f"{answer}.txt", "--to", "smt2", "-o", "out").code == 0
        assert ("sat" in z3_answers("out")) == (answer == "wrong")


def test_our_set_is_not_saved_in_place_of_another_that_ties(run):
    xf.write(xf.DensityProblem([("a", "b", 1), ("c", "d", 1)]), "problem.json")
    Path("one.txt").write_text("nodes: a b")
    Path("all.txt").write_text("nodes: a b c d")
    assert run("export", "problem.json", "all.txt", "--to", "csv").code == 0
    refused = run("export", "problem.json", "one.txt", "--to", "csv")
    assert (refused.code, refused.out) == (2, "")
    assert "is for another" in refused.err


@pytest.mark.parametrize(("to", "code"), [("json", 0), ("smt2", 2), ("csv", 2), ("dot", 2)])
def test_a_proof_of_divergence(run, to, code):
    run("diverge", "-o", "proof.json", "--save-network", "net.json")
    assert run("export", "net.json", "proof.json", "--to", to).code == code
