"""The law of size: each problem gets the same answer and verdicts in arrays as in lists."""

import pickle
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import numpy as np
import pytest
from scipy import sparse

import exactflow as xf
from exactflow.model.nodes import NumberedNodes, positions_in_bulk
from exactflow.numbers import columns
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import INF
from exactflow.numbers.storage import Indices
from exactflow.problems.cut_tree import solving as trees
from exactflow.problems.matching.checking import Pairs
from exactflow.solvers import surpluses
from tests.problems.questions.asking import random_ends

# Whole, with a unit, overflowing 64 bits in a product, wide, and overflowing 128 bits in a product.
SCALES = [1, Fraction(1, 6), 2**58, 2**70, 2**123]


@contextmanager
def in_arrays():
    import numba  # noqa: F401 (the checker compiles only once this is loaded)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(columns, "FEWEST_PACKED", 1)
        patch.setattr(surpluses, "_FEWEST_IN_ARRAYS", 1)
        patch.setattr(trees, "_LEAST_WORK_TO_COMPILE", 1)
        yield


def solved_both_ways(pose, *facts):
    """Each way's certificate has to convince the other way's checker."""
    plain = xf.solve(pose())
    with in_arrays():
        packed = xf.solve(pose())
        assert xf.check(packed.problem, plain.certificate).reason == plain.verdict.reason
    assert xf.check(plain.problem, packed.certificate).reason == packed.verdict.reason
    assert pickle.loads(pickle.dumps(packed)).certificate == packed.certificate
    for fact in ("status", "objective", *facts):
        assert getattr(packed, fact) == getattr(plain, fact), fact
    return plain, packed


def assert_same_verdict(plain, packed, **changes):
    forged = replace(packed.certificate, **changes)
    with in_arrays():
        verdict = xf.check(packed.problem, forged)
    expected = xf.check(plain.problem, forged)
    assert (verdict.status, verdict.reason) == (expected.status, expected.reason)
    return verdict


@pytest.mark.parametrize("seed", range(30))
def test_matching(seed):
    pairs = np.array(random_ends(Random(seed), 12, 20))
    facts = "left_cover", "right_cover", "left_hall_set", "right_hall_set"
    plain, packed = solved_both_ways(lambda: xf.MatchingProblem(pairs), *facts)
    claim = packed.certificate
    assert list(packed.pairs) == [
        x for x in dict.fromkeys(plain.problem.pairs) if x in packed.pairs
    ]
    for stranger in (-1, 12, 2**32, 2**70, "0"):
        assert not assert_same_verdict(plain, packed, left_cover=[*claim.left_cover, stranger])
    assert not assert_same_verdict(plain, packed, pairs=[*claim.pairs[1:], (0, 99)])
    assert_same_verdict(plain, packed, pairs=[pair[::-1] for pair in claim.pairs])
    assert_same_verdict(plain, packed, pairs=Pairs(claim.pairs.rights, claim.pairs.lefts))
    assert_same_verdict(plain, packed, left_cover=claim.right_cover, right_cover=claim.left_cover)
    assert_same_verdict(plain, packed, right_hall_set=claim.left_hall_set)


@pytest.mark.parametrize("degree", [1, 2, 3, 6])
def test_a_matching_that_needs_long_alternating_paths(degree):
    pairs = np.random.default_rng(degree).integers(0, 400, (400 * degree, 2))
    solved_both_ways(lambda: xf.MatchingProblem(pairs), "left_hall_set", "right_hall_set")


@pytest.mark.parametrize("scale", SCALES)
def test_closure(scale):
    random = Random(str(scale))
    for _ in range(12):
        weights = [scale * random.randint(-3, 3) for _ in range(8)]
        requires = np.array(random_ends(random, 8, 12))
        plain, packed = solved_both_ways(lambda: xf.ClosureProblem(weights, requires), "nodes")  # noqa: B023
        assert max(packed.flow) <= sum(map(abs, weights))
        assert not assert_same_verdict(plain, packed, nodes=list(packed.nodes ^ {3}))
        assert not assert_same_verdict(plain, packed, flow=[-1, *packed.flow[1:]])


@pytest.mark.parametrize("scale", SCALES)
def test_density(scale):
    random = Random(str(scale))
    for _ in range(12):
        edges = [(*ends, scale * random.randint(0, 3)) for ends in random_ends(random, 24, 30)]
        plain, packed = solved_both_ways(lambda: xf.DensityProblem(edges, nodes=[99]), "nodes")  # noqa: B023
        shares = packed.certificate.scaled_shares
        assert not assert_same_verdict(plain, packed, nodes=list(packed.nodes ^ {99}))
        assert not assert_same_verdict(plain, packed, scaled_shares=[-1, *shares[1:]])


@pytest.mark.parametrize("scale", SCALES)
def test_node_capacities(scale):
    random, statuses = Random(str(scale)), set()

    def amount():
        return random.choice(["inf", "inf", *range(4)]) if random.random() < 0.6 else 3

    def scaled(x):
        return x if x == "inf" else scale * x

    def arc(ends):
        capacity, kind = amount(), random.random()
        lower = scale if capacity and kind < 0.1 else 0
        return xf.Arc(*ends, scaled(capacity), lower, undirected=kind > 0.6)

    for _ in range(60):
        arcs = list(map(arc, random_ends(random, 5, 9)))
        limits = {node: scaled(amount()) for node in random.sample(range(5), random.randint(1, 4))}

        def pose(arcs=arcs, limits=limits):
            network = xf.Network(arcs, 0, [1, 4], nodes=range(5))
            return xf.solve_with_node_capacities(network, limits).network

        statuses.add((plain := xf.solve(pose())).status)
        with in_arrays():
            packed = xf.solve(pose())
            assert xf.check(packed.network, plain.certificate)
        assert xf.check(plain.network, packed.certificate)
        for fact in ("status", "objective", "source_side", "cut_nodes", "cut_arcs"):
            assert getattr(packed, fact) == getattr(plain, fact), fact
        for solution in (packed, pickle.loads(pickle.dumps(packed))):
            assert solution.split.network.arcs == plain.split.network.arcs
            assert xf.check(solution.split.network, plain.split.certificate)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("looks", [0, 2, 200], ids=["push-relabel", "both", "paths"])
@pytest.mark.parametrize("scale", SCALES)
def test_cut_tree(scale, looks, monkeypatch):
    monkeypatch.setattr(trees, "_COMPILED_LOOKS_PER_EDGE", looks)
    random = Random(str(scale))
    capacities = ["inf", *(scale * k for k in (0, 1, 1, 2, 3, 5, 8, 9))]
    for _ in range(8):
        edges = [(*ends, random.choice(capacities)) for ends in random_ends(random, 12, 30)]
        plain, packed = solved_both_ways(lambda: xf.CutTreeProblem(edges, nodes=range(2)))  # noqa: B023
        for u, v in combinations(plain.graph.nodes, 2):
            assert packed.value(u, v) == plain.value(u, v)


def test_a_cut_trees_packed_flows_are_judged_as_lists_are():
    edges = [(0, 1, 3), (1, 2, 2), (2, 0, 2), (2, 3, 1), (3, 0, 1)]
    plain, packed = solved_both_ways(lambda: xf.CutTreeProblem(edges))
    first, *rest = packed.certificate.edges
    arcs, amounts = list(first.arcs), list(first.amounts)

    def verdict_with(arcs, amounts):
        edge = replace(first, arcs=arcs, amounts=amounts)
        return assert_same_verdict(plain, packed, edges=[edge, *rest])

    assert isinstance(first.amounts, Column)
    for positions, numbers in ((list, list), (Indices.of, Column.of)):
        assert verdict_with(positions(arcs[::-1]), numbers(amounts[::-1]))
        assert not verdict_with(positions(arcs), numbers(amounts[1:]))
        assert not verdict_with(positions([*arcs, arcs[-1]]), numbers([*amounts, 0]))
        assert not verdict_with(positions([*arcs, 5]), numbers([*amounts, 0]))
        assert not verdict_with(positions(arcs), numbers([-x for x in amounts]))
    assert not verdict_with([arcs[0] - 2**32, *arcs[1:]], amounts)
    assert "float" in verdict_with(arcs, list(map(float, amounts))).reason
    assert "Infinity" in verdict_with(Indices.of(arcs), Column.of([INF] * len(arcs))).reason


@pytest.mark.parametrize("beyond", [-1, 0])
def test_on_each_side_of_the_threshold(beyond):
    count = surpluses._FEWEST_IN_ARRAYS + beyond
    path = np.column_stack([np.arange(count), np.arange(count) + 1])
    weights = np.append(np.tile([3, -1], count // 2 + 1)[:count], -count // 2)
    best = xf.maximum_closure(weights, path)
    assert best.value == max(np.cumsum(weights[::-1]))
    assert xf.densest_subgraph(np.minimum(path, count - 1)).density == 1
    assert xf.maximum_matching(path // 2).objective == (count + 1) // 2
    network = xf.from_columns(*path.T, np.full(count, 5), 0, count)
    assert xf.solve_with_node_capacities(network, {7: 3, 9: 2}).cut_nodes == {9}


@pytest.mark.parametrize("beyond", [-1, 0])
def test_a_cut_tree_on_each_side_of_the_threshold(beyond):
    count = trees._LEAST_WORK_TO_COMPILE // 100 + beyond
    edges = [(k % 99, 99, 1) for k in range(count)]
    tree = xf.cut_tree(edges)
    assert (tree.minimum_value, sum(x for *_, x in tree.edges)) == (count // 99, count)
    assert isinstance(tree.certificate.edges[0].amounts, Column) == (beyond == 0)


def test_a_small_problem_loads_no_heavy_library():
    script = """
import sys, exactflow as xf
edges = [(k, (3 * k + 1) % 200, 1 + k % 7) for k in range(200)]
pairs = [edge[:2] for edge in edges]
xf.maximum_matching(pairs), xf.densest_subgraph(edges), xf.cut_tree(edges)
xf.maximum_closure([k % 5 - 2 for k in range(200)], pairs)
xf.solve_with_node_capacities(xf.Network(edges, 0, 4), {1: 1})
print({"numpy", "numba"} & sys.modules.keys())
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_only_numbers_that_are_nodes_are_looked_up_in_bulk():
    index = NumberedNodes(range(2, 9))
    with in_arrays():
        assert positions_in_bulk(index, [8, 2]) == [6, 0]
        assert positions_in_bulk(NumberedNodes(range(2, 9), as_text=True), [8, 2]) is None
        for stranger in (1, 9, -1, 2**32 + 2, 2.5, "2"):
            assert positions_in_bulk(index, [8, stranger]) is None
        of_a_file = NumberedNodes(range(2, 9), as_text=True)
        assert positions_in_bulk(of_a_file, ["8", "2"]) == [6, 0]
        for stranger in ("1", "9", "-2", "02", "+2", " 2", "2.0", "٢", "", 2):
            assert positions_in_bulk(of_a_file, ["8", stranger]) is None


@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "lil", "dok"])
def test_a_sparse_matrix_holds_pairs(layout):
    matrix = sparse.coo_array([[0, 2.5, 0], [0, 0, 0], [0, -1, 1]]).asformat(layout)
    matching = xf.maximum_matching(matrix)
    assert sorted(matching.problem.pairs) == [(0, 1), (2, 1), (2, 2)]
    assert sorted(matching.pairs) == [(0, 1), (2, 2)]
    assert matching.problem.arguments() == xf.MatchingProblem(matrix).arguments()
    assert 1 in matching.left_hall_set  # The empty row is a node too.


@pytest.mark.parametrize("entries", [[1, 0, 0], [1, np.nan, 1], [1, 2, -2]])
def test_a_stored_entry_that_may_be_no_pair_is_refused(entries):
    with pytest.raises(xf.InputError, match="row 1, column 2 stores"):
        xf.maximum_matching(sparse.coo_array((entries, ([0, 1, 1], [0, 2, 2]))))


@pytest.mark.parametrize("size", [4_999, 5_000])
def test_a_matrix_keeps_its_empty_rows_and_columns_at_any_size(size):
    rows, columns = np.arange(size) + 1, np.arange(size)[::-1] + 2
    matrix = sparse.coo_array((np.ones(size), (rows, columns)), shape=(size + 2, size + 3))
    pairs = list(zip(rows.tolist(), columns.tolist(), strict=True))
    listed = xf.MatchingProblem(pairs, left=range(size + 2), right=range(size + 3))
    matching = xf.maximum_matching(matrix)
    assert matching.problem.arguments() == listed.arguments()
    assert sorted(matching.pairs) == pairs
