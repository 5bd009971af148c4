"""Of all the answers that a small problem could be given, exactly the best are certified."""

from fractions import Fraction
from itertools import chain, combinations, pairwise, product

from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.core.checking import Examiner

few = settings(max_examples=12)
NODES = "abcd"
INFINITY = float("inf")
ends = st.tuples(st.sampled_from(NODES), st.sampled_from(NODES))


def edges_of(weights):
    return st.lists(st.builds(lambda pair, x: (*pair, x), ends, weights), min_size=1, max_size=6)


def subsets(items):
    items = list(items)
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def certifier(problem):
    """Like `check`, with one solve for all the answers."""
    examiner = Examiner(problem)
    # Where the sides of a matching share no name, (1, 0) could otherwise stand for (0, 1).
    return lambda answer: bool(examiner.verdict_on(examiner.claim_of(answer, assume="left-right")))


def assert_only_the_best_pass(problem, values, best=max):
    """`values` has each candidate's value, or None if it is infeasible."""
    passes, optimum = certifier(problem), best(x for x in values.values() if x is not None)
    for chosen, value in values.items():
        assert passes(set(chosen)) == (value == optimum), chosen
        assert passes((optimum, list(chosen))) == (value == optimum), chosen
        if value is not None:
            assert passes(value) == passes((value, set(chosen))) == (value == optimum)


def capacity(edges, side):
    return sum(x for u, v, x in edges if (u in side) != (v in side))


@few
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 2)), min_size=1, max_size=7))
def test_matchings(pairs):
    def size(chosen):
        is_matching = all(len(set(side)) == len(chosen) for side in zip(*chosen, strict=True))
        return len(chosen) if is_matching and set(chosen) <= set(pairs) else None

    candidates = (
        x for x in subsets(product(range(3), repeat=2)) if len(x) <= min(len(pairs) + 1, 3)
    )
    assert_only_the_best_pass(xf.MatchingProblem(pairs), {x: size(x) for x in candidates})


@few
@given(
    st.tuples(*[st.fractions(-1, 1, max_denominator=2)] * len(NODES)), st.lists(ends, max_size=5)
)
def test_closures(listed, requires):
    weights = dict(zip(NODES, listed, strict=True))
    values = {
        chosen: sum(map(weights.get, chosen))
        if all(needed in chosen for node, needed in requires if node in chosen)
        else None
        for chosen in subsets(NODES)
    }
    assert_only_the_best_pass(xf.ClosureProblem(weights, requires), values)


@few
@given(edges_of(st.sampled_from([0, 1, 2, Fraction(1, 3)])))
def test_densest_sets(edges):
    def density(chosen):
        weight = sum(x for u, v, x in edges if u in chosen and v in chosen)
        return Fraction(weight, len(chosen)) if chosen else None

    problem = xf.DensityProblem(edges, nodes=NODES)
    assert_only_the_best_pass(problem, {x: density(x) for x in subsets(NODES)})


@few
@given(edges_of(st.sampled_from([0, 1, 2, Fraction(1, 2), INFINITY])))
def test_global_cuts(edges):
    values = {x: capacity(edges, x) if 0 < len(x) < len(NODES) else None for x in subsets(NODES)}
    assert_only_the_best_pass(xf.GlobalCutProblem(edges, nodes=NODES), values, min)


@few
@given(edges_of(st.sampled_from([0, 1, 1, 2, INFINITY])))
def test_cut_trees(edges):
    def least(u, v):
        return min(capacity(edges, x) for x in subsets(NODES) if u in x and v not in x)

    def side(tree, without):
        found = {without[0]}
        for _, pair in product(NODES, tree):
            found |= set(pair) if pair != without and found & set(pair) else set()
        return found

    passes, certified = certifier(xf.CutTreeProblem(edges, nodes=NODES)), 0
    for tree in combinations(combinations(NODES, 2), 3):
        sides = {pair: side(tree, pair) for pair in tree}
        is_right = all(
            v not in x and capacity(edges, x) == least(u, v) for (u, v), x in sides.items()
        )
        answer = [(u, v, least(u, v)) for u, v in tree]
        assert passes(answer) == is_right, answer
        assert passes([(*pair, capacity(edges, x)) for pair, x in sides.items()]) == is_right
        assert not passes([(*tree[0], 99), *answer[1:]])
        certified += is_right
    assert certified


inner_arcs = st.tuples(st.sampled_from("sab"), st.sampled_from("abt"))


@few
@given(
    st.lists(st.builds(lambda pair, x: (*pair, x), inner_arcs, st.integers(0, 2)), max_size=2),
    st.dictionaries(st.sampled_from("sabt"), st.integers(0, 2), min_size=1),
)
def test_flows_and_cuts_under_node_capacities(more, limits):
    arcs = [("s", "a", 2), ("a", "b", 1), ("b", "t", 2), *more]

    def value(flow):
        sent = {v: sum(x for x, arc in zip(flow, arcs, strict=True) if arc[0] == v) for v in "sabt"}
        got = {v: sum(x for x, arc in zip(flow, arcs, strict=True) if arc[1] == v) for v in "sabt"}
        fits = all(max(sent[v], got[v]) <= limit for v, limit in limits.items())
        return sent["s"] if fits and all(sent[v] == got[v] for v in "ab") else -1

    def cut(side, nodes):
        left = set(side) - set(nodes)
        crossing = sum(x for u, v, x in arcs if u in left and v not in side)
        return crossing + sum(map(limits.get, nodes)) if "s" in side and "t" not in left else None

    network = xf.solve_with_node_capacities(xf.Network(arcs, "s", "t"), limits).problem
    examiner, passes = Examiner(network), certifier(network)
    values = {flow: value(flow) for flow in product(*(range(x + 1) for *_, x in arcs))}
    best = max(values.values())
    for flow, amount in values.items():
        verdict = examiner.verdict_on(examiner.claim_of(None, {"flow": list(flow)}))
        assert bool(verdict) == (amount == best)
        assert ("augmenting path s" in verdict.reason) == (0 <= amount < best)
    for side in subsets("sabt"):
        least = {x: cut(side, x) == best for x in subsets(set(side) & set(limits))}
        assert passes({"source_side": set(side)}) == any(least.values())
        for nodes, is_least in least.items():
            assert passes({"source_side": set(side), "cut_nodes": nodes}) == is_least


@few
@given(
    st.lists(st.tuples(st.integers(0, 2), st.integers(0, 2)), min_size=4, max_size=4),
    st.integers(0, 2),
)
def test_parametric_breakpoints_and_cuts(lines, between):
    pairs = ["sa", "sb", "at", "bt", "ab"]
    lines = dict(zip(pairs, [*lines, (between, 0)], strict=True))
    sides = [{"s", *inner} for inner in subsets("ab")]

    def cut(side, point):
        return capacity(
            [(u, v, c + m * point) for (u, v), (c, m) in lines.items() if u in side], side
        )

    def least(point):
        return min(cut(side, point) for side in sides)

    # Two cuts differ in slope by at most 4, so they cross at a twelfth.
    grid = [Fraction(x, 12) for x in range(25)]
    triples = zip(grid, grid[1:], grid[2:], strict=False)
    points = [y for x, y, z in triples if least(x) + least(z) != 2 * least(y)]
    arcs = [(*pair, f"{c} + {m}*lambda") for pair, (c, m) in lines.items()]
    network = xf.solve_parametric(xf.Network([*arcs, ("s", "t", "lambda")], "s", "t"), (0, 2))
    passes, pieces = certifier(network.problem), list(pairwise([0, *points, 2]))
    for chosen in subsets(sorted({*points, Fraction(1, 2), 1})):
        assert passes(list(chosen)) == (list(chosen) == points)
    for cuts in product(sides, repeat=len(pieces)):
        are_least = (
            cut(x, y) == least(y) for x, ends in zip(cuts, pieces, strict=True) for y in ends
        )
        assert passes((points, list(cuts))) == all(are_least)
