"""A convention is said when it is used, and is never what makes a wrong answer right."""

import io
import random
from itertools import combinations

import numpy as np
import pytest

import exactflow as xf
from exactflow.answers.parallel_arcs import match_in_order
from tests.common import network

CHAIN = xf.Network([(0, 1, 5), (1, 2, 3)], 0, 2)
PARALLEL = network(("st", 1), ("st", 2))
EDGE = xf.Network([("1", "2", 2)], "1", "2", undirected=True)
FROM_TWO = xf.read(io.StringIO("p max 4 2\nn 2 s\nn 4 t\na 2 3 5\na 3 4 5\n"))
BOTH_WAYS_ROUND = network(("st", 1), ("ts", 1), undirected=True)


def check(net, answer, **options):
    return xf.check(net, io.StringIO(answer) if isinstance(answer, str) else answer, **options)


@pytest.mark.parametrize(
    ("net", "answer", "note"),
    [
        (EDGE, "f 1 2 2\nf 2 1 -2", "net flows"),
        (EDGE, "s 2\nf 0 1 2\nf 1 0 0", "from 0"),
        (EDGE, {(0, 1): 2}, "from 0"),
        (EDGE, "2 2 1\n1 2 2", "n value k"),
        (EDGE, "# saved by NumPy\n1.00e+00 2.00e+00 2.00e+00", "without the comment on line 1"),
        (CHAIN, "1 2 3\n2 3 3", "from 1"),
        (CHAIN, (3, [True, True, False]), "mask"),
        (PARALLEL, "f 1 2 1\nf 1 2 2", "DIMACS export"),
        (PARALLEL, {("s", "t"): 3}, "total"),
        (PARALLEL, {"s": {"t": {1: 2, 0: 1}}}, "key k"),
        (PARALLEL, {"s": {"t": {"road": 1, "rail": 2}}}, "in order"),
        (PARALLEL, (3, ["s"]), "source side"),
        (PARALLEL, {"value": 3, "seconds": 1}, "'seconds' was passed over"),
        (BOTH_WAYS_ROUND, "s,t,1\nt,s,-1", "one arc"),
    ],
)
def test_each_convention_is_said(net, answer, note):
    verdict = check(net, answer)
    assert verdict
    assert any(note in text for text in verdict.notes)
    assert note in str(verdict)


@pytest.mark.parametrize(
    ("net", "answer"),
    [
        (EDGE, "f 1 2 1\nf 2 1 -1"),
        (EDGE, "from,to,flow\n1,2,1\n2,1,-1"),
        (EDGE, "[[1,2,1],[2,1,-1]]"),
        (EDGE, "f 1 2 0.5\nf 2 1 -1.5"),
        (EDGE, {("1", "2"): 3, ("2", "1"): -1}),
        (EDGE, "f 1 2 0\nf 1 2 2"),
        (EDGE, "f 1 2 1\nf 1 2 1"),
        (EDGE, "3 2 1\n1 2 2"),
        (EDGE, "2 2 2\n1 2 2"),
        (EDGE, "2 9 0\n1 2 2"),
        (PARALLEL, {"s": {"t": {0: 10, 1: -7}}}),
        (PARALLEL, {"s": {"t": {0: 2, 1: 1}}}),
        (PARALLEL, "s,t,3\nt,s,-3\ns,t,0\nt,s,0"),
        (PARALLEL, "from,to,flow,residual\ns,t,1,0\ns,t,2,5"),
        (PARALLEL, "from,to,flow,capacity\ns,t,1,2\ns,t,2,1"),
        (network(("st", 1), ("st", 2), ("st", 0)), "s,t,2\ns,t,1"),
        (network(("sa", 1), ("sa", 1), ("at", 2), undirected=True), "s,a,1\na,s,-1\na,t,2"),
        (CHAIN, [True, False, False]),
        (CHAIN, {0: True, 1: False}),
    ],
)
def test_no_convention_rescues_a_wrong_answer(net, answer):
    assert check(net, answer).status == "refuted"


@pytest.mark.parametrize(
    ("net", "answer", "right", "wrong"),
    [
        (FROM_TWO, "s 5\nf 1 2 5\nf 2 3 5", "from-0", "names"),
        (EDGE, {0}, "from-0", "names"),
        (CHAIN, (3, [0, 1]), "cut-list", "flow-list"),
        (PARALLEL, "s,t,3", "totals", "each-arc"),
        (PARALLEL, {"s": {"t": {1: 1, 0: 2}}}, "each-arc", "keys"),
        (BOTH_WAYS_ROUND, "t,s,-1\ns,t,1", "each-arc", "net-flows"),
        (xf.Network([(2, 1, 0)], 2, 1), "2 1 0", "rows", "contest"),
    ],
)
def test_where_the_verdict_hangs_on_a_convention_the_user_is_asked(net, answer, right, wrong):
    with pytest.raises(xf.InputError, match=f"--assume {wrong} or --assume {right} "):
        check(net, answer)
    assert check(net, answer, assume=right)
    assert check(net, answer, assume=[wrong]).status == "refuted"


@pytest.mark.parametrize(
    ("net", "answer", "convention"),
    [
        (xf.Network([(0, 1, 1), (0, 1, 2)], 0, 1), "f 0 1 3", "totals"),
        (xf.Network([(1, 0, 2)], 1, 0, undirected=True), [-2], "igraph-signs"),
        (xf.Network([(1, 0, 2)], 1, 0), [False, True], "mask-by-number"),
    ],
)
def test_a_refutation_names_the_likely_cause(net, answer, convention):
    verdict = check(net, answer)
    assert verdict.status == "refuted"
    assert f"--assume {convention} " in str(verdict)
    assert check(net, answer, assume=convention)


@pytest.mark.parametrize(
    ("assume", "message"), [("from0", "did you mean from-0"), (["names", "from-0"], "exclude")]
)
def test_conventions_have_to_make_sense(assume, message):
    with pytest.raises(xf.InputError, match=message):
        xf.check(CHAIN, 3, assume=assume)


def test_net_flows_that_are_promised_have_to_be_antisymmetric():
    assert check(EDGE, "1,2,2").status == "certified"
    assert check(EDGE, "1,2,2", assume="net-flows").status == "refuted"


@pytest.mark.parametrize(
    "mask", [[1, 0, 0], [True, False], [True, 1, 0], {True}, np.ones((3, 1), bool), {0: 1, 1: 0}]
)
def test_a_doubtful_mask_is_refused(mask):
    with pytest.raises(xf.InputError, match=r"mask|True or False"):
        xf.check(CHAIN, source_side=mask)


def test_nodes_can_be_booleans_and_masks_can_be_digits():
    assert xf.check(xf.Network([(True, False, 1)], True, False), source_side=[True])
    assert xf.check(PARALLEL, source_side=[1, 0])
    assert not xf.check(PARALLEL, source_side=[0, 1])


def test_matching_in_order_agrees_with_trying_every_choice():
    rng = random.Random(0)
    for _ in range(1500):
        size, count = rng.randint(1, 6), rng.randint(0, 5)
        needed = [rng.random() < 0.3 for _ in range(size)]
        table = [[rng.random() < 0.7 for _ in range(size)] for _ in range(count)]
        choices = [
            list(positions)
            for positions in combinations(range(size), count)
            if all(row[position] for row, position in zip(table, positions, strict=True))
            and all(position in positions for position in range(size) if needed[position])
        ]
        found = match_in_order(
            count, needed, lambda item, position, table=table: table[item][position]
        )
        assert found in choices if choices else found is None


@pytest.mark.parametrize("fits", [True, False])
def test_matching_looks_at_each_arc_once(fits):
    asked = []
    match_in_order(3000, [False] * 6000, lambda *pair: asked.append(pair) or fits)
    assert len(asked) <= 6000


def test_a_search_among_lower_bounds_is_limited(monkeypatch):
    monkeypatch.setattr("exactflow.answers.parallel_arcs._MOST_SEARCH_STEPS", 20)
    net = xf.Network([("s", "t", 1)] * 20 + [("s", "t", 9, 5)], "s", "t")
    with pytest.raises(xf.InputError, match="list the arcs without flow"):
        check(net, "s,t,1\n" * 10)
