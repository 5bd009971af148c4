import io
import pickle
import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from scipy import sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

import exactflow as xf
from exactflow.core.table import PROBLEMS

EDGE_PROBLEMS = {
    "densest": xf.DensityProblem,
    "cut-tree": xf.CutTreeProblem,
    "global-cut": xf.GlobalCutProblem,
}


def optimum(problem):
    return xf.solve(problem).objective


def in_market(matrix, problem, **options):
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix, **options)
    return xf.read(io.BytesIO(file.getvalue()), problem=problem)


@pytest.mark.parametrize("seed", range(6))
def test_a_matching_is_the_same_in_every_container(seed):
    chance = np.random.default_rng(seed)
    marks = (chance.random((5, 5 + seed % 2)) < 0.3).astype(int)
    matrix = sparse.csr_array(marks)
    graph = nx.bipartite.from_biadjacency_matrix(matrix)
    sheet = "\n".join(
        ",".join([f"r{at}" if at else "", *row])
        for at, row in enumerate([list("ABCDEF")[: len(marks[0])], *np.where(marks, "x", "")])
    )
    problems = [
        *map(xf.MatchingProblem, (matrix, graph, igraph.Graph.Biadjacency(marks.tolist()))),
        xf.MatchingProblem(nx.Graph(nx.to_dict_of_lists(graph)), left=range(5)),
        xf.MatchingProblem(np.argwhere(marks), left=range(5), right=range(len(marks[0]))),
        in_market(matrix, "matching"),
        in_market(marks, "matching"),
        xf.read(io.StringIO(sheet), problem="matching"),
    ]
    for problem in problems:
        assert optimum(problem) == (maximum_bipartite_matching(matrix) >= 0).sum()
        assert tuple(map(len, problem.graph.sides.values())) == marks.shape


def test_nodes_without_pairs_are_kept(tmp_path):
    problem = xf.MatchingProblem([("a", "x")], left=["b"], right=["y"])
    xf.write(problem, tmp_path / "p.json")
    for copy in (problem, xf.read(tmp_path / "p.json"), pickle.loads(pickle.dumps(problem))):
        assert set(xf.solve(copy).left_hall_set) == {"b"}


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (nx.Graph([(1, 2), (3, 4)]), {}, "3 could be on either side.*left="),
        (nx.cycle_graph(3), {}, "two nodes of one side"),
        (nx.path_graph(3), {"left": [0, 1]}, "two nodes of one side"),
        (nx.path_graph(3), {"left": [7]}, "7 is not a node"),
    ],
)
def test_sides_are_not_guessed(graph, options, cause):
    with pytest.raises(xf.InputError, match=cause):
        xf.MatchingProblem(graph, **options)


@pytest.mark.parametrize("name", EDGE_PROBLEMS)
@pytest.mark.parametrize("seed", range(4))
def test_edges_are_the_same_in_every_container(name, seed):
    chance, graph, make = random.Random(seed), nx.gnm_random_graph(6, 11, seed), EDGE_PROBLEMS[name]
    graph.add_nodes_from(range(6 + seed % 2))
    for _, _, data in graph.edges(data=True):
        data["weight"] = chance.randint(1, 9)
    matrix = nx.to_scipy_sparse_array(graph)
    problems = [
        *map(make, (graph, nx.MultiGraph(graph), igraph.Graph.from_networkx(graph))),
        *map(make, (matrix, sparse.tril(matrix))),
        *(in_market(matrix, name, symmetry=x) for x in ("general", "symmetric")),
        in_market(matrix.toarray(), name),
    ]
    expected = optimum(make(list(graph.edges(data="weight")), nodes=graph))
    assert {(optimum(x), len(x.nodes)) for x in problems} == {(expected, len(graph))}


def test_a_list_with_each_edge_both_ways_can_be_counted_once():
    rows = [("a", "b", 3), ("b", "c", 2), ("b", "a", 3), ("c", "b", 2)]
    text, arcs = "".join(f"{u},{v},{x}\n" for u, v, x in rows), nx.DiGraph()
    arcs.add_weighted_edges_from(rows)
    assert [optimum(xf.CutTreeProblem(x, count_once=True)) for x in (rows, arcs)] == [2, 2]
    assert optimum(xf.read(io.StringIO(text), problem="cut-tree", count_once=True)) == 2
    with pytest.raises(xf.InputError, match="--count-once"):
        xf.read(io.StringIO(text), problem="cut-tree")
    with pytest.raises(xf.InputError, match=r"b -> c.*not listed the other way"):
        xf.CutTreeProblem([*rows[:3], ("c", "b", 5)], count_once=True)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (nx.DiGraph([(1, 2)]), "directed"),
        (nx.Graph([(1, 2, {"weight": 1, "capacity": 2})]), "both"),
        (nx.Graph([(1, 2, {"weight": 4}), (2, 3)]), "only some"),
        (nx.Graph([(1, 2, {"km": 4})]), "'km' holds numbers"),
        (sparse.csr_array([[0, 1], [2, 0]]), "neither symmetric nor triangular"),
        (sparse.csr_array([[0, 1, 1], [1, 0, 1]]), "square"),
    ],
)
def test_edges_are_not_guessed(given, cause):
    with pytest.raises(xf.InputError, match=cause):
        xf.DensityProblem(given)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("2 2 2\n1 2 5", "line 2: this promises 2 entries"),
        ("2 2 1\n1 3 5", "line 3: .*no entry 1, 3"),
        ("2 2 1\n1 2", "line 3: expected 'ROW COLUMN VALUE'"),
        ("2 2 2\n1 2 5\n2 1 4", "symmetric"),
        ("2 2 1\n1 2 -5", "line 3: .*negative"),
    ],
)
def test_faults_in_matrix_market(body, cause):
    text = f"%%MatrixMarket matrix coordinate real general\n{body}\n"
    with pytest.raises(xf.InputError, match=cause):
        xf.read(io.StringIO(text), problem="densest")


WEIGHTS, NEEDS = {"bricks": 70, "kiln": -50, "idle": 3}, [("bricks", "kiln")]


def test_a_closure_is_the_same_in_every_container():
    problem = xf.ClosureProblem(WEIGHTS, NEEDS)
    graph = xf.to_networkx(problem)
    frame = pd.DataFrame({"Project": list(WEIGHTS), "Profit": list(WEIGHTS.values())})
    in_igraph = igraph.Graph.DictList(
        [{"name": node, "weight": x} for node, x in WEIGHTS.items()],
        [{"source": u, "target": v} for u, v in NEEDS],
        directed=True,
    )
    del in_igraph.es["source"], in_igraph.es["target"]
    for arguments in [
        (graph,),
        (in_igraph,),
        (xf.to_networkx(xf.solve(problem)),),
        (WEIGHTS, nx.DiGraph(NEEDS)),
        (frame, NEEDS),
        (frame[["Profit", "Project"]], NEEDS),
        (frame.set_index("Project"), NEEDS),
    ]:
        twin = xf.ClosureProblem(*arguments)
        assert (twin.weights, twin.requires) == (WEIGHTS, tuple(NEEDS))
    assert xf.maximum_closure(graph).value == 23


def with_nodes(graph, **by_name):
    for name, values in by_name.items():
        nx.set_node_attributes(graph, values, name)
    return graph


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((WEIGHTS,), "either weights and requirements"),
        ((with_nodes(nx.DiGraph(NEEDS), weight=WEIGHTS), NEEDS), "either weights and"),
        ((nx.DiGraph(NEEDS),), "the nodes have no 'weight'"),
        ((with_nodes(nx.DiGraph(NEEDS), profit=WEIGHTS),), "but 'profit' holds numbers"),
        ((with_nodes(nx.DiGraph(NEEDS), weight={"kiln": 1}),), "only some nodes"),
        ((WEIGHTS, nx.Graph(NEEDS)), "undirected"),
        ((WEIGHTS, nx.DiGraph([("bricks", "kiln", {"capacity": 4})])), "has no number"),
        ((WEIGHTS, nx.DiGraph({"bricks": ["kiln"], "alone": []})), "alone, which has no weight"),
        ((pd.DataFrame([[1, 0], [0, 5]]), []), "headed node and weight"),
        ((pd.DataFrame({"node": ["a"], "weight": [1], "cost": [2]}), []), "two columns"),
        ((pd.DataFrame({"node": ["a", "a"], "weight": [1, 2]}), []), "given twice"),
    ],
)
def test_a_closure_that_could_mean_something_else_is_refused(arguments, words):
    with pytest.raises(xf.InputError, match=words):
        xf.ClosureProblem(*arguments)


@pytest.mark.parametrize("seed", range(6))
def test_costs_are_the_same_in_a_graph(seed):
    chance = random.Random(seed)
    costs = {
        (u, v): chance.randint(-5, 9) for u in "abc" for v in range(4) if chance.random() < 0.8
    }
    edges = [(*chance.sample(pair, 2), {"cost": cost}) for pair, cost in costs.items()]
    plain = nx.Graph(chance.sample(edges, len(edges)))
    marked = with_nodes(plain.copy(), bipartite={node: int(node in range(4)) for node in plain})
    problem = xf.AssignmentProblem(costs)
    for graph in (marked, xf.to_networkx(problem), xf.to_networkx(xf.solve(problem))):
        assert xf.AssignmentProblem(graph).costs == costs
    assert optimum(xf.AssignmentProblem(plain)) == optimum(problem)
    amounts = dict.fromkeys("abc", 4), dict.fromkeys(range(4), 3)
    assert xf.TransportProblem(*amounts, plain).costs == costs


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ([("a", "x", {})], "no 'weight' or 'cost'"),
        ([("a", "x", {"km": 2})], "but 'km' holds numbers"),
        ([("a", "x", {"weight": 2, "cost": 3})], "both a 'weight' and a 'cost'"),
        ([("a", "x", {"weight": 2}), ("a", "y", {})], "only some edges"),
        ([("a", "x", {"weight": 2, "capacity": 1})], "no limit on a cell"),
        ([("a", "x", {"weight": 2, "lower": 1})], "no limit on a cell"),
        ([("a", "x", {"weight": 2}), ("a", "x", {"weight": 1})], "given twice"),
        ([("a", "x", {"weight": 2}), ("b", "y", {"weight": 1})], "could be on either side"),
        ([(u, v, {"weight": 1}) for u, v in ("ab", "bc", "ca")], "two nodes of one side"),
    ],
)
def test_a_graph_that_is_no_matrix_of_costs_is_refused(edges, words):
    with pytest.raises(xf.InputError, match=words):
        xf.AssignmentProblem(nx.MultiGraph(edges))


@pytest.mark.parametrize("kind", dict.fromkeys(x.problem_class for x in PROBLEMS.values()))
def test_an_unknown_keyword_is_named_with_the_known_ones(kind):
    words = f"{kind.__name__}: there is no keyword 'colour'; choose from (?!self)"
    with pytest.raises(xf.InputError, match=words) as raised:
        kind([], colour="red")
    assert isinstance(raised.value, TypeError)
