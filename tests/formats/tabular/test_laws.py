"""The form of a table cannot change its meaning: it is read as it was meant, or refused."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.formats.tabular.cells import ROWS_TO_SEARCH
from tests.formats.tabular.writing import (
    CONTAINERS,
    NODES,
    TABULAR_PROBLEMS,
    cases,
    content,
    meant,
    problem_of,
    read_case,
    written,
)

# Beside a node 1, `#1` would be that node's row made a comment, as the account then says.
TRICKY = [
    *("a", "b", "c", "n", "p", "s", "t", "u", "v", "x", "cost", "time", "Total", "sum", "#1", "%2"),
    *("from", "to", "node", "demand", "weight", "max", "0", "7", "8", "inf", "NA", "$5", "-"),
    *("Total oil", "a,b", "a;b", "New York", "---", "index"),
]
CORE = ["a", "c", "s", "cost", "time", "Total", "#1"]
every_problem = pytest.mark.parametrize("problem", TABULAR_PROBLEMS)
containers = st.sampled_from(CONTAINERS)
few = settings(max_examples=max(settings().max_examples // 4, 10))


def optimum(problem):
    if isinstance(problem, xf.CostNetwork):
        return xf.solve_min_cost(problem).cost
    return xf.solve(problem).value


@every_problem
@given(data=st.data(), container=containers, headed=st.booleans())
def test_names(problem, data, container, headed):
    case = data.draw(cases(problem))
    names = data.draw(st.permutations(data.draw(st.sampled_from([CORE, TRICKY]))))
    renamed = case.renamed(dict(zip([*NODES, "n5"], names, strict=False)))
    found = read_case(renamed, container, headed=headed)
    if found is not None and content(found) != meant(renamed):
        # Only a directed flow can do without a row: one that no flow could use.
        assert problem in ("max-flow", "min-cost")
        assert found.graph.reading.passed_over
        assert optimum(found) == optimum(read_case(case))


@every_problem
@few
@given(data=st.data(), container=containers, headed=st.booleans())
def test_container(problem, data, container, headed):
    case = data.draw(cases(problem))
    assert content(read_case(case, container, headed=headed or problem == "matching")) == meant(
        case
    )


@every_problem
@few
@given(data=st.data(), container=containers)
def test_order(problem, data, container):
    case = data.draw(cases(problem))
    tables = {}
    for name, (head, rows) in case.tables.items():
        columns = data.draw(st.permutations(range(len(head))))
        shuffled = [[row[at] for at in columns] for row in data.draw(st.permutations(rows))]
        tables[name] = [head[at] for at in columns], shuffled
    assert content(read_case(case._replace(tables=tables), container)) == meant(case)


def padded(case, count, *, in_front):
    """With rows about other nodes."""

    def pad(name, rows):
        if name == "supplies":
            return rows
        if case.problem == "closure":
            idle = [[f"m{x}", 7 if name == "file" else "m0"] for x in range(name != "file", count)]
        else:
            idle = [[f"m{x}", f"m{x + 1}", *rows[0][2:]] for x in range(count)]
        return idle + rows if in_front else rows + idle

    return case.with_rows(pad)


@every_problem
@few
@given(data=st.data(), container=containers, headed=st.booleans(), in_front=st.booleans())
def test_size(problem, data, container, headed, in_front):
    names = dict(zip([*NODES, "n5"], data.draw(st.permutations(TRICKY)), strict=False))
    case = data.draw(cases(problem)).renamed(names)
    large = padded(case, ROWS_TO_SEARCH + 1, in_front=in_front)
    found = read_case(large, container, headed=headed)
    if found is not None and content(found) != meant(large):
        assert problem in ("max-flow", "min-cost")
        assert optimum(found) == optimum(read_case(case.renamed({y: x for x, y in names.items()})))


@every_problem
@settings(max_examples=1)
@given(data=st.data())
def test_size_past_the_use_of_arrays(problem, data):
    large = padded(data.draw(cases(problem)), 5001, in_front=True)
    assert content(read_case(large)) == meant(large)


@every_problem
@few
@given(data=st.data(), container=containers, heading=st.sampled_from(["", "km", "id", "Maut"]))
def test_every_number_matters(problem, data, container, heading):
    """Any number, also of a further column, changes the problem or is in the account."""
    case = data.draw(cases(problem))
    head, rows = case.tables["file"]
    head, rows = [heading, *head], [[at, *row] for at, row in enumerate(rows)]
    numbers = [(x, y) for x, row in enumerate(rows) for y, z in enumerate(row) if type(z) is int]
    row, column = data.draw(st.sampled_from(numbers))
    changed = [list(cells) for cells in rows]
    changed[row][column] += 1000
    before, after = (
        read_case(case._replace(tables={**case.tables, "file": (head, x)}), container)
        for x in (rows, changed)
    )
    if before is not None and after is not None and content(before) == content(after):
        assert after.graph.reading.passed_over == (f"'{heading}'" if heading else "column 1",)


def test_the_delimiter_is_told_from_the_whole_file():
    rows = [[f"a;{x}", "b;7;8", 1] for x in range(ROWS_TO_SEARCH)] + [["a", "b", 1]] * 60
    assert len(problem_of("densest", written(rows, ",")).graph.indexed.tails) == len(rows)
