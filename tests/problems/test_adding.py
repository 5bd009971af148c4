"""The problem that docs/architecture.md adds, built from that page in a fresh process."""

import re
import subprocess
import sys

from tests.common import ROOT

IMPORTS = """
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from exactflow.checkers.flows import giving_verdict
from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, apply
from exactflow.core.presenting import View, columns_of
from exactflow.core.solving import Result, Solver
from exactflow.core.table import Checker
from exactflow.model.arcs import Field
from exactflow.model.certificate import Amount, Certificate
from exactflow.model.graph import Graph
from exactflow.model.intake import Layout, read_table
from exactflow.model.network import EdgeProblem
from exactflow.model.verdict import Rejection
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.report.pictures import Picture
"""
PROGRAM = """
import pickle
import exactflow as xf, exactflow.problems
from exactflow.core.table import PROBLEMS, Kind

exactflow.problems.__path__.append(".")
PROBLEMS["heaviest"] = {row}
from exactflow.cli.main import main
from exactflow.problems.heaviest.problem import HeaviestProblem

problem = HeaviestProblem([("a", "b", "sqrt(2)"), ("b", "c", 1)])
xf.write(problem, "p.json")
assert pickle.loads(pickle.dumps(xf.solve(problem))).verdict
assert main(["heavy", "p.json", "-o", "c.json", "--html", "p.html", "--flows", "t.csv"]) == 0
assert main(["check", "p.json", "c.json", "--z3"]) == 0
xf.write(HeaviestProblem([("a", "b", 2)]), "p.json")
assert main(["check", "p.json", "c.json"]) == 1
assert xf.check_with_z3(xf.read("p.json"), "c.json").status == "refuted"
"""


def test_a_folder_and_a_row_make_a_whole_problem(tmp_path):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    modules = dict(re.findall(r"```python title=(\w+).py\n(.*?)```", page, re.DOTALL))
    row, folder = modules.pop("table"), tmp_path / "heaviest"
    folder.mkdir()
    for name, source in modules.items():
        own = "" if name in ("problem", "checking") else "from .checking import Heaviest\n"
        (folder / f"{name}.py").write_text(IMPORTS + own + source, encoding="utf-8")
    command = [sys.executable, "-c", PROGRAM.format(row=row)]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (ran.returncode, ran.stderr) == (0, "")
    assert ran.stdout.startswith("heaviest edge: sqrt(2)\ncertified: an edge has that weight")
