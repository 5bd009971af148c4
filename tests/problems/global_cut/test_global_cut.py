"""The global minimum cut against brute force, and its two judges against forgeries."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import exactflow as xf
from exactflow.cli.commands.checker import standalone_source
from exactflow.cli.main import main
from exactflow.numbers.kinds import INF
from exactflow.numbers.text import to_text
from exactflow.problems.global_cut.checking import LeastCut
from exactflow.proved import global_cut as proved
from tests.forgeries.kinds.global_cut import KINDS as FORGERIES
from tests.forgeries.running import tally
from tests.problems.questions.asking import KINDS, assert_refuted, nodes_of, random_ends


def solved(edges, **options):
    return xf.solve(xf.GlobalCutProblem(edges, **options))


def capacity_of(edges, side, zero):
    crossing = [x for u, v, x in edges if (u in side) != (v in side)]
    return INF if any(x is INF for x in crossing) else sum(crossing, zero)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("infinite_share", [0, 0.4])
def test_no_subset_has_a_smaller_cut(kind, infinite_share):
    random, number = Random(kind), KINDS[kind]
    for _ in range(60):
        edges = [(0, 1, number(random.randrange(4)))] + [
            (u, v, INF if random.random() < infinite_share else number(random.randrange(5)))
            for u, v in random_ends(random, 7, 18)
        ]
        nodes, cut = nodes_of(edges), solved(edges)
        sides = (x for size in range(1, len(nodes)) for x in combinations(nodes, size))
        capacities = (capacity_of(edges, side, number(0)) for side in sides)
        least = min((x for x in capacities if x is not INF), default=INF)
        for found in (cut.certificate.value, capacity_of(edges, cut.side, number(0))):
            assert found is INF if least is INF else found == least
        assert 0 < 2 * len(cut.side) <= len(nodes)
        crossing = [(u, v) for u, v, _ in edges if (u in cut.side) != (v in cut.side)]
        assert [edge[:2] for edge in cut.edges] == crossing


@pytest.mark.parametrize("seed", range(20))
def test_it_agrees_with_networkx_where_the_cut_is_hidden(seed):
    """A ring of clusters, whose least cut is seldom one node's or that of the first few."""
    random, size, count = Random(seed), 6, 5
    graph = nx.Graph()
    for cluster in range(count):
        nodes = range(size * cluster, size * (cluster + 1))
        graph.add_weighted_edges_from((*x, random.randint(3, 9)) for x in combinations(nodes, 2))
        for node in random.sample(nodes, 3):
            other = (nodes.stop + random.randrange(size)) % (size * count)
            graph.add_edge(node, other, weight=random.randint(1, 6))
    assert solved(list(graph.edges(data="weight"))).value == nx.stoer_wagner(graph)[0]


@pytest.mark.parametrize(
    "graph",
    [
        nx.cycle_graph(600),
        nx.circular_ladder_graph(300),
        nx.grid_2d_graph(25, 25, periodic=True),
        nx.ring_of_cliques(60, 5),
        nx.wheel_graph(400),
        nx.complete_graph(40),
    ],
    ids=["cycle", "ladder", "torus", "cliques", "wheel", "complete"],
)
def test_the_proof_has_a_few_pushes_for_each_edge(graph):
    edges = [(u, v, 1) for u, v in nx.convert_node_labels_to_integers(graph).edges]
    Random(1).shuffle(edges)
    assert len(solved(edges).certificate.arcs) <= 4 * len(edges)


def test_a_graph_in_pieces_needs_no_pushes():
    cut = solved([(0, 1, 5), (1, 2, 5), (3, 4, 1)])
    assert (cut.value, cut.side, cut.edges, cut.certificate.arcs) == (0, {3, 4}, (), ())
    assert "not connected" in str(cut)


SQUARE = xf.GlobalCutProblem([("a", "b", 3), ("b", "c", 1), ("c", "d", 3), ("d", "a", 1)])
SOUND = LeastCut(2, "ab", "a", [0, 3, 1, 2, 2], [2, -1, 1, -1, 2])
WELDED = xf.GlobalCutProblem(
    [("a", "b", "inf"), ("b", "c", "inf"), ("c", "a", 1), ("a", "b", "inf")]
)
WELD = LeastCut(INF, "a", "c", [1, 0], [])


@pytest.mark.parametrize(
    ("problem", "claim"), [(SQUARE, SOUND), (SQUARE, replace(SOUND, side="dc")), (WELDED, WELD)]
)
def test_a_proof_by_hand_is_accepted(problem, claim, tmp_path):
    assert xf.check(problem, claim, z3=True)
    assert alone(problem, claim, tmp_path) == 0


@pytest.mark.parametrize(
    ("problem", "claim", "words"),
    [
        (SQUARE, replace(SOUND, value=1), "has the capacity 2, not 1"),
        (SQUARE, replace(SOUND, side=""), "a node on each side"),
        (SQUARE, replace(SOUND, side="abcd", value=0), "a node on each side"),
        (SQUARE, replace(SOUND, side="aab"), "twice"),
        (SQUARE, replace(SOUND, root="z"), "not a node"),
        (SQUARE, replace(SOUND, root="b"), "node a gives more than it has"),
        (SQUARE, replace(SOUND, side="a", value=4), "never bring 4 to node b"),
        (SQUARE, replace(SOUND, amounts=[2, -1, 1, -1]), "4 amounts for 5 pushes"),
        (SQUARE, replace(SOUND, amounts=[2, -1, 1, -1, Fraction(3, 2)]), "never bring 2 to node d"),
        (SQUARE, replace(SOUND, arcs=[0, 3, 1, 2, 4]), "edge 4, which does not exist"),
        (SQUARE, LeastCut(4, "a", "a", [0, 1, 2], [4, 4, 4]), "carries 4, above its capacity"),
        (SQUARE, LeastCut(4, "a", "a", [3, 2, 1], [-4, -4, -4]), "carries 4, above its capacity"),
        (SQUARE, LeastCut(2, "ab", "a", [0, 1, 1, 2], [2, 1, 1, 2]), "after push 2"),
        (SQUARE, LeastCut(2, "ab", "a", [0, 2, 2], [2, 2, -4]), "node c gives more than it has"),
        (SQUARE, LeastCut(INF, "a", "a", [0, 1, 2], []), "no infinite edge"),
        (WELDED, replace(WELD, arcs=[1]), "do not join all"),
        (WELDED, replace(WELD, root="a", arcs=[0, 3]), "to one new node"),
        (WELDED, replace(WELD, amounts=[1]), "no amounts"),
        (WELDED, LeastCut(1, "c", "a", [0, 1], [1, 1]), "has the capacity inf"),
    ],
)
def test_a_forgery_is_refuted_by_every_judge(problem, claim, words, tmp_path):
    assert_refuted(xf.check(problem, claim), words)
    assert xf.check_with_z3(problem, claim).status == "refuted"
    assert alone(problem, claim, tmp_path) == 1


def alone(problem, claim, folder):
    """The exit code of the checker that stands alone."""
    files = [folder / "problem.json", folder / "certificate.json"]
    xf.write(problem, files[0])
    header = {"format": "exactflow-certificate", "version": 1, "question": "global-cut"}
    numbers = {"value": to_text(claim.value), "amounts": list(map(to_text, claim.amounts))}
    files[1].write_text(json.dumps(header | {"status": "optimal"} | vars(claim) | numbers))
    exec(standalone_source("global-cut"), checker := {"__name__": "standalone"})
    return checker["main"](list(map(str, files)))


def test_a_float_in_a_certificate_decides_nothing():
    assert not xf.check(SQUARE, replace(SOUND, amounts=[2.0, -1, 1, -1, 2]))


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ([], "at least two nodes"),
        ([("a", "a", 1)], "at least two nodes"),
        ([("a", "b", -1)], "negative"),
        (xf.Network([("s", "t", 1)], "s", "t"), "is directed"),
    ],
)
def test_what_has_no_global_cut_is_refused(edges, words):
    with pytest.raises(xf.InputError, match=words):
        xf.GlobalCutProblem(edges)


def test_the_command_reads_a_table_of_edges(tmp_path, capsys):
    (path := tmp_path / "friends.csv").write_text("from,to\nann,bob\nbob,cy\ncy,ann\ncy,di\n")
    assert main(["mincut", str(path), "--empty-capacity", "1"]) == 0
    assert capsys.readouterr().out.splitlines()[:3] == [
        "minimum cut: 1, between {di} and the rest",
        "edges of the cut:",
        "  cy -- di: 1",
    ]


@pytest.mark.parametrize("function", ["can_carry", "has_capacity", "reaches_all"])
def test_the_forgeries_catch_a_checker_that_leaves_something_out(function, monkeypatch):
    monkeypatch.setattr(proved, function, lambda *_: True)
    assert any(tally(FORGERIES[0], 100, seed).faults for seed in range(50))
