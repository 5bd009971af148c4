"""Small problems as rows, the files that can hold them, and what they solve to."""

import csv
import io
import warnings
from collections import Counter
from itertools import repeat
from typing import NamedTuple

import openpyxl
from hypothesis import strategies as st

import exactflow as xf
from exactflow.core.reading import options_of, read_problem
from exactflow.core.table import PROBLEMS
from exactflow.numbers.kinds import INF

NODES = ["n0", "n1", "n2", "n3", "n4"]
TABULAR_PROBLEMS = ["max-flow", "min-cost", "matching", "closure", "densest", "cut-tree"]
CONTAINERS = [",", ";", "\t", "|", " ", "xlsx"]
ARCS = ["from", "to", "capacity"]


class Case(NamedTuple):
    """Each table is a header and rows. Nodes are text and amounts are integers."""

    problem: str
    tables: dict
    options: dict

    def with_rows(self, change):
        tables = {name: (head, change(name, rows)) for name, (head, rows) in self.tables.items()}
        return self._replace(tables=tables)

    def renamed(self, names):
        case = self.with_rows(lambda _, rows: [[names.get(x, x) for x in row] for row in rows])
        return case._replace(options={key: names[node] for key, node in self.options.items()})


@st.composite
def cases(draw, problem):
    amount, node = st.integers(1, 40), st.sampled_from(NODES)
    ends = st.lists(node, min_size=2, max_size=2, unique=True)
    pairs = [["n0", "n2"], ["n2", "n1"], *draw(st.lists(ends, min_size=2, max_size=5))]
    used = sorted({name for pair in pairs for name in pair})
    arcs = [[*pair, draw(amount)] for pair in pairs]
    if problem == "max-flow":
        return Case(problem, {"file": (ARCS, arcs)}, {"source": "n0", "sink": "n1"})
    if problem == "min-cost":
        supply = draw(st.integers(1, min(arcs[0][2], arcs[1][2])))
        costs = ([*ARCS, "cost"], [[*arc, draw(amount)] for arc in arcs])
        supplies = (["node", "supply"], [["n0", supply], ["n1", -supply]])
        return Case(problem, {"file": costs, "supplies": supplies}, {})
    if problem == "matching":
        return Case(problem, {"file": (["left", "right"], pairs)}, {})
    if problem == "closure":
        # No weight is a sum of others, for then a node `Total` could not be told from a total.
        sizes = draw(st.permutations([1, -3, 9, -27, 81, 243]))
        weights = [[x, size] for x, size in zip([*used, "n5"], sizes, strict=False)]
        tables = {"file": (["node", "weight"], weights), "requires": (["node", "needs"], pairs)}
        return Case(problem, tables, {})
    return Case(problem, {"file": (ARCS, arcs)}, {})


def written(rows, container):
    if container != "xlsx":
        csv.writer(text := io.StringIO(), delimiter=container).writerows(rows)
        return io.BytesIO(text.getvalue().encode())
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return io.BytesIO(file.getvalue())


def content(problem):
    """All that the problem says, in no order."""
    graph = problem.graph
    indexed, names = graph.indexed, graph.plain_names
    ends = ([names[x] for x in column] for column in (indexed.tails, indexed.heads))
    arcs = zip(*ends, indexed.upper, indexed.costs or repeat(None), strict=False)
    amounts = zip(names, indexed.supplies or indexed.weights, strict=False)
    return Counter(arcs), {name: amount for name, amount in amounts if amount}


def meant(case):
    """What `content` has to be, worked out from the rows with no reader."""
    rows = {name: rows for name, (_, rows) in case.tables.items()}
    if case.problem == "closure":
        return Counter((*row, INF, None) for row in rows["requires"]), dict(rows["file"])
    arcs = Counter((*row, *(1, None)[len(row) - 2 :]) for row in rows["file"])
    return arcs, dict(rows.get("supplies", ()))


def problem_of(problem, file, **options):
    """None if it is refused."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xf.InputWarning)
        try:
            return read_problem(PROBLEMS[problem], file, options_of(**options))
        except xf.InputError:
            return None


def read_case(case, container=",", *, headed=True):
    files = {
        name: written([head, *rows] if headed else rows, container)
        for name, (head, rows) in case.tables.items()
    }
    return problem_of(case.problem, **files, **case.options)
