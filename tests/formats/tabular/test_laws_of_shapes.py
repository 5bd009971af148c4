"""The laws of reading for matrices, contest input, capacities with λ, and node capacities."""

import io
import itertools
import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.formats.tabular.cells import ROWS_TO_SEARCH
from tests.formats.tabular.test_laws import CORE, TRICKY, containers, few
from tests.formats.tabular.writing import ARCS, problem_of, written

names = st.sampled_from([CORE, TRICKY]).flatmap(st.permutations)
# No amount is a sum of others, for then a node `Total` could not be told from a total.
AMOUNTS = [10 + 2**power for power in range(7, 27)]
paddings = st.sampled_from([0, 0, 0, ROWS_TO_SEARCH + 1])


@st.composite
def graphs(draw):
    """A number of nodes, and the capacity of each arc. A path leads from node 0 to node 1."""
    size = draw(st.integers(3, 5))
    pairs = [(u, v) for u in range(size) for v in range(size) if u != v]
    arcs = dict.fromkeys([(0, 2), (2, 1), *draw(st.lists(st.sampled_from(pairs), max_size=6))])
    return size, dict(zip(arcs, draw(st.permutations(AMOUNTS)), strict=False))


def arcs_of(problem):
    return sorted((x.tail, x.head, str(x.capacity)) for x in problem.graph.exact_arcs())


def named(arcs, labels):
    return sorted((labels[u], labels[v], str(amount)) for (u, v), amount in arcs.items())


def matrix_rows(arcs, rows, columns, nothing):
    return [[arcs.get((u, v), nothing) for v in columns] for u in rows]


@given(graphs(), names, containers, st.sampled_from([0, None, "-"]), st.data())
def test_a_labelled_matrix(graph, labels, container, nothing, data):
    (size, arcs), nothing = graph, 0 if container == " " else nothing
    rows, columns = (data.draw(st.permutations(range(size))) for _ in range(2))
    body = zip(rows, matrix_rows(arcs, rows, columns, nothing), strict=True)
    table = [["", *(labels[v] for v in columns)], *([labels[u], *cells] for u, cells in body)]
    options = {"source": labels[0], "sink": labels[1]}
    options["format"] = data.draw(st.sampled_from([None, "matrix"]))
    found = problem_of("max-flow", written(table, container), **options)
    assert found is None or arcs_of(found) == named(arcs, labels)
    if all(label.isalpha() and label.islower() for label in labels[:size]) and container != " ":
        assert found is not None or options["format"] is None


@given(
    graphs(), containers, st.sampled_from([0, None]), st.sampled_from([None, "matrix"]), st.data()
)
def test_a_bare_matrix(graph, container, nothing, stated, data):
    (size, arcs), nothing = graph, 0 if container == " " else nothing
    order = data.draw(st.permutations(range(size + data.draw(st.sampled_from([0, 0, 1, 9])))))
    labels = [str(order.index(node)) for node in range(size)]
    file = written(matrix_rows(arcs, order, order, nothing), container)
    found = problem_of("max-flow", file, source=labels[0], sink=labels[1], format=stated)
    assert found is None or arcs_of(found) == named(arcs, labels)
    assert found is not None or not (stated and nothing == 0)


@given(graphs(), st.sampled_from([0, 1]), st.sampled_from([0, 1, 5000]), paddings, st.data())
def test_contest_input(graph, first, idle_nodes, idle_arcs, data):
    """Its shape, its format's name and its layout all give the same arcs."""
    size, arcs = graph
    labels = [str(first + node) for node in data.draw(st.permutations(range(size)))]
    rows = (
        data.draw(st.permutations(named(arcs, labels))) + [(labels[2], labels[2], "0")] * idle_arcs
    )
    terminals = data.draw(st.sampled_from([labels[:2], []]))
    lines = [[str(size + idle_nodes), str(len(rows)), *terminals], *rows]
    text = "\n".join(map(" ".join, lines))
    layout = "n m s t" if terminals else "n m"
    for options in ({}, {"format": "contest"}, {"layout": layout, "first_node": first}):
        ends = {} if terminals else {"source": labels[0], "sink": labels[1]}
        found = problem_of("max-flow", io.StringIO(text), **options, **ends)
        assert arcs_of(found) == sorted(rows)
        assert [*found.graph.sources, *found.graph.sinks] == labels[:2]


def shuffled(head, rows, data, *, headed):
    columns = data.draw(st.permutations(range(len(head)))) if headed else range(len(head))
    return [
        [row[at] for at in columns] for row in [head] * headed + data.draw(st.permutations(rows))
    ]


@few
@given(graphs(), names, containers, st.booleans(), paddings, st.data())
def test_capacities_that_depend_on_lambda(graph, labels, container, headed, idle, data):
    """What is meant is the same rows in JSON, which leaves no choice."""
    form = data.draw(st.sampled_from(["lambda", "λ", "{}*lambda", "{}+λ", "{} + 2*lambda"]))
    rows = [
        [labels[u], labels[v], form.format(x) if u == 0 else x]
        for (u, v), x in graph[1].items()
        if v != 0
    ]
    rows += [[f"m{at}", f"m{at + 1}", 1] for at in range(idle)]
    options = {"source": labels[0], "sink": labels[1], "range": (0, 1)}
    meant = problem_of("parametric", io.StringIO(json.dumps({"arcs": rows})), **options)
    found = problem_of(
        "parametric", written(shuffled(ARCS, rows, data, headed=headed), container), **options
    )
    if found is not None and arcs_of(found) != arcs_of(meant):
        # It can do without a row that no flow could use, and then says so.
        assert found.graph.reading.passed_over
        assert list(xf.to_pandas(xf.solve(found)).itertuples()) == list(
            xf.to_pandas(xf.solve(meant)).itertuples()
        )
    assert found is not None or not (headed and set(labels[:5]) <= set(CORE[:5]))


@given(names, containers, st.booleans(), paddings, st.data())
def test_node_capacities(labels, container, headed, idle, data):
    path = [*labels[:5], *(f"m{at}" for at in range(idle))]
    limited = [*data.draw(st.lists(st.sampled_from(path[:5]), min_size=1, unique=True)), *path[5:]]
    limits = dict(zip(limited, itertools.chain(AMOUNTS, itertools.repeat(0)), strict=False))
    network = {
        "source": path[0],
        "sink": path[1],
        "arcs": [[*x, 1] for x in itertools.pairwise(path)],
    }
    rows = shuffled(["node", "capacity"], list(limits.items()), data, headed=headed)
    found = problem_of(
        "node-capacities",
        io.StringIO(json.dumps(network)),
        node_capacities=[written(rows, container)],
    )
    if found is not None:
        graph = found.graph
        assert {graph.names[at]: x for at, x in graph.node_capacities.items()} == limits
    assert found is not None or not (
        headed and container != " " and set(limited[:5]) <= set(CORE[:5])
    )


SHAPES = {
    "matrix": (",s,a,t\ns,0,11,12\na,13,0,14\nt,15,16,0", {"source": "s", "sink": "t"}),
    "bare matrix": ("0 11 12\n13 0 14\n15 16 0", {"source": 0, "sink": 2, "format": "matrix"}),
    "contest": ("5 2 1 3\n1 2 11\n2 3 12", {}),
    "layout": ("5 2 1 3\n1 2 11\n2 3 12", {"layout": "n m s t"}),
    "lambda": ("s,a,11+12*lambda\na,t,13", {"source": "s", "sink": "t", "range": (0, 1)}),
    "node capacities": ("node,capacity\ns,11\nt,12", None),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_number_matters(shape):
    text, options = SHAPES[shape]

    def meaning(text):
        if options is None:
            tables = {"source": "s", "sink": "t", "node_capacities": [io.StringIO(text)]}
            found = problem_of("node-capacities", io.StringIO("s,t,1"), **tables)
        else:
            found = problem_of(
                "parametric" if "range" in options else "max-flow", io.StringIO(text), **options
            )
        graph = found and found.graph
        return graph and (
            arcs_of(found),
            graph.nodes,
            graph.sources,
            graph.sinks,
            dict(graph.node_capacities),
        )

    before = meaning(text)
    assert before is not None
    for number in re.finditer(r"\d+", text):
        assert (
            meaning(f"{text[: number.start()]}{int(number[0]) + 1}{text[number.end() :]}") != before
        )
