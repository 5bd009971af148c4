import io
import math
from fractions import Fraction
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

import exactflow as xf
from exactflow.errors import Numbered
from tests.common import (
    PUBLIC,
    Opaque,
    brute_force,
    detour,
    needs_public,
    network,
    public_answers,
    subsets,
    whole_model,
)

RIGHT = {"value": 5, "flow": [2, 3, 0, 2, 3], "source_side": {"s"}}
WRONG = {"value": 4, "flow": [2, 2, 2, 0, 4], "source_side": {"s", "a"}}
NUMBERED = xf.read(io.StringIO("p max 3 4\nn 1 s\nn 3 t\na 1 2 2\na 1 2 5\na 2 3 4\na 1 2 0\n"))


def check_text(net, text, **options):
    return xf.check(net, io.StringIO(text), **options)


@pytest.mark.parametrize("parts", [x for x in subsets(RIGHT) if x])
def test_any_subset_is_certified_and_any_one_wrong_part_refutes_it(parts):
    given_parts = {part: RIGHT[part] for part in parts}
    assert xf.check(detour(), **given_parts).optimum == 5
    assert xf.check(detour(), **given_parts)
    for part in parts:
        verdict = xf.check(detour(), **given_parts | {part: WRONG[part]})
        assert (verdict.status, verdict.optimum) == ("refuted", 5)
        assert "the true maximum is 5" in verdict.reason


@given(whole_model("small-integer", max_nodes=5), st.data())
def test_a_cut_or_a_value_alone_is_certified_just_when_it_is_right(net, data):
    _, value, sides = brute_force(net)
    side = data.draw(st.frozensets(st.sampled_from(net.nodes))) | set(net.sources)
    guess = data.draw(st.integers(-1, 1)) + (value or 0)
    assert bool(xf.check(net, source_side=side)) == (side in sides)
    assert bool(xf.check(net, value=guess)) == (guess == value)


def test_a_refutation_teaches():
    assert (
        "the augmenting path s -> b -> a -> t gains 1"
        in xf.check(detour(), flow=WRONG["flow"]).reason
    )
    assert (
        "capacity 7, and the one with the source side {s} is cheaper by 2"
        in xf.check(detour(), source_side={"s", "a"}).reason
    )
    verdict = xf.check(detour(), flow=[2, 3, 0, "7/3", 6])
    assert verdict.reason.startswith("node b takes in 3 but lets out 6: off by 3")
    assert verdict.details[0] == "arc 4 (b -> t) carries 6, above its capacity 4 by 2"


def test_many_violations_are_summed_up_but_the_cut_is_always_judged():
    net = network(*[("sa", 1)] * 30, ("at", 1))
    verdict = xf.check(net, flow=[2] * 31, source_side={"s"})
    assert "and 22 further violations" in verdict.details
    assert "is cheaper by 29" in verdict.details[-1]


class TestTolerance:
    NET = network(("sa", 0.1), ("sa", 0.2), ("at", 0.3))
    ANSWER = (0.1 + 0.2, [0.1, 0.2, 0.1 + 0.2], {"s"})

    def test_a_float_answer_is_told_exactly_how_far_off_it_is(self):
        verdict = xf.check(self.NET, self.ANSWER)
        assert verdict.status == "refuted"
        assert "by 1/25000000000000000 (about 4e-17)" in verdict.reason
        assert "the cut is a minimum cut" in verdict.details

    def test_within_tolerance_is_never_certified(self):
        verdict = xf.check(self.NET, self.ANSWER, tolerance="4e-17")
        assert verdict.status == "within-tolerance"
        assert not verdict
        assert xf.check(self.NET, self.ANSWER, tolerance="3.9e-17").status == "refuted"

    def test_an_exact_answer_is_still_certified(self):
        assert xf.check(self.NET, value=0.3, tolerance=1)

    @pytest.mark.parametrize(
        "parts",
        [
            {"flow": [0, 0]},
            {"source_side": ["t"]},
            {"value": math.inf},
            {"flow": {("t", "s"): 1e-30}},
        ],
    )
    def test_no_tolerance_excuses_a_malformed_answer(self, parts):
        assert xf.check(self.NET, **parts, tolerance=10**9).status == "refuted"


def test_answers_about_networks_with_no_maximum():
    endless, blocked = network(("st", "inf")), network(("sa", 2, 2), ("at", 1))
    assert xf.check(endless, value=math.inf)
    assert xf.check(blocked, {"status": "infeasible"})
    for net, answer in [
        (endless, 10**100),
        (endless, {"status": "infeasible"}),
        (endless, {"value": math.inf, "source_side": ["s"]}),
        (blocked, [1, 1]),
        (blocked, math.inf),
        (blocked, {"status": "optimal"}),
        (detour(), {"status": "unbounded"}),
        (detour(), {"status": "infeasible", "value": 5}),
    ]:
        assert xf.check(net, answer).status == "refuted"


def test_a_flow_alone_claims_to_be_maximum():
    reason = xf.check(network(("st", "inf")), flow=[1]).reason
    assert reason.startswith("the network is unbounded: ")


@pytest.mark.parametrize("part", ["source_side", "prices"])
def test_a_frame_is_not_read_as_its_labels(part):
    net = xf.CostNetwork([(0, 1, 1, 1)], source=0, sink=1)
    frame = pd.DataFrame({0: [9, 9]} if part == "source_side" else {0: [9], 1: [9]})
    assert xf.check(net, **{part: list(frame)})
    with pytest.raises(xf.InputError, match=part.replace("_", " ")):
        xf.check(net, **{part: frame})


def test_a_solution_of_another_network_is_refuted():
    assert not xf.check(network(("st", 2)), xf.solve(network(("st", 1))))


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
def test_networkx_results(kind):
    graph = kind([(arc.tail, arc.head, {"capacity": arc.capacity}) for arc in detour().arcs])
    net = xf.from_networkx(graph, "s", "t")
    value, flow = nx.maximum_flow(graph, "s", "t")
    assert xf.check(net, (value, flow))
    assert xf.check(net, flow)
    assert xf.check(net, nx.minimum_cut(graph, "s", "t"))
    assert not xf.check(net, (5, ({"s"}, {"t"})))
    flow["s"]["a"] -= 1
    assert not xf.check(net, flow)


def test_scipy_results_with_opposite_arcs():
    matrix = csr_array(np.array([[0, 5, 1], [2, 0, 3], [0, 7, 0]], dtype=np.int32))
    result = maximum_flow(matrix, 0, 2)
    assert xf.check(xf.from_matrix(matrix, 0, 2), result)
    assert not xf.check(xf.from_matrix(matrix * 2, 0, 2), result)


def test_a_total_by_pair_is_shared_among_parallel_arcs():
    assert xf.check(NUMBERED, flow={("1", "2"): 4, ("2", "3"): 4})
    assert not xf.check(network(("st", 1), ("st", 2)), flow={("s", "t"): 4})
    assert not xf.check(network(("st", 1), ("ts", 1)), flow={("s", "t"): 0, ("t", "s"): -1})


def test_netting_on_an_undirected_edge_hides_no_excess():
    net = network(("st", 5), ("at", 5), ("aa", 5), undirected=True)
    assert xf.check(net, flow={("s", "t"): 5, ("a", "t"): 3, ("t", "a"): 3})
    assert not xf.check(net, flow={("s", "t"): 5, ("a", "t"): 9, ("t", "a"): 9})
    assert not xf.check(net, flow={("s", "t"): 5, ("a", "a"): 10})


def test_any_object_with_a_solutions_attributes():
    assert xf.check(detour(), SimpleNamespace(**RIGHT))
    assert not xf.check(detour(), SimpleNamespace(**RIGHT | {"source_side": {"s", "a"}}))


def test_a_users_own_number_type():
    net = network(("st", Opaque(2)))
    assert xf.check(net, flow=[Opaque(2)])
    assert not xf.check(net, flow=[0])
    with pytest.raises(xf.InputError, match="does not mix"):
        xf.check(detour(), value=Opaque(5))


@pytest.mark.parametrize(
    "text",
    [
        "s 4\n",
        "4",
        "c all lines\ns 4\nf 1 2 2\nf 1 2 2\nf 2 3 4\nf 1 2 0\n",
        "s 4\nf 1 2 4\nf 2 3 4\n",  # The first parallel arc is left out.
        "f 1 2 4\nf 2 1 0\nf 2 3 4\nf 3 2 0\n",
        "s Max Flow : 4\nn 1\nn 2\n",
        "s 4.0\nf 0 1 4\nf 1 2 4\n",
        "from;to;flow\n1;2;1,5\n1;2;2,5\n2;3;4\n",
        "1,2,4\n2,3,4\n",
        "[2, 2, 4, 0]",
        '{"value": 4, "flow": {"1": {"2": 4}, "2": {"3": 4}}, "seconds": 3}',
        '{"flow": [{"from": 1, "to": 2, "flow": 4}, [2, 3, 4]], "source_side": [1, 2]}',
    ],
)
def test_answer_files(text):
    assert check_text(NUMBERED, text)
    assert (
        check_text(
            NUMBERED, text.replace("4", "3") if "1,5" not in text else text.replace("1,5", "1,4")
        ).status
        == "refuted"
    )


@pytest.mark.parametrize(
    "text",
    ["s 4\nf 1 3 4\n", "f 1 2 4\nf 2 3 4\nf 2 3 4\n", "f 1 2 4\nf 2 3 4\nf 3 9 1\n", "n 1\nn 9\n"],
)
def test_flow_where_there_is_no_arc_is_refuted(text):
    assert check_text(NUMBERED, text).status == "refuted"


def test_numbering_from_zero_is_detected_and_said():
    assert "numbers its nodes from 0" in str(check_text(NUMBERED, "f 0 1 4\nf 1 2 4\n"))
    assert "from 0" not in str(check_text(NUMBERED, "f 1 2 4\nf 2 3 4\n"))


def test_a_left_out_parallel_arc_cannot_be_one_with_a_lower_bound():
    net = xf.Network([(1, 2, 9), (1, 2, 9, 1), (2, 3, 4)], 1, 3)
    assert check_text(net, "f 1 2 4\nf 2 3 4")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("{}", "holds no value"),
        ("c only a comment", "holds no value"),
        ('{"value": 4, "my_cut": ["1"]}', "'my_cut' is unknown"),
        ('{"value": 4, "sourceside": ["1"]}', "'sourceside' is unknown"),
        ('{"format": "exactflow-certifcate", "value": 4}', "format .* is unknown"),
        ("s 4\ns 5", "line 2: this is a second s line"),
        ("s 4\nf 1 2", "line 2: expected"),
        ("s 4\nf 1 2 nan", "line 2: .*NaN"),
        ("Segmentation fault", "line 1"),
    ],
)
def test_an_unreadable_answer_is_an_error_and_no_verdict(text, message):
    with pytest.raises(xf.InputError, match=message):
        check_text(NUMBERED, text)


@pytest.mark.parametrize("text", ["s 4\nf 1 2 nan", "1 2 4\n2 3 x", "1 2 4\nThe bandwidth is 5."])
def test_an_error_holds_its_line_as_data(text):
    with pytest.raises(xf.InputError) as refusal:
        check_text(NUMBERED, text)
    assert Numbered("line", 2) in refusal.value.places


def test_binary_floats():
    net = network(("st", Fraction(0.1)))
    assert xf.check(net, value=0.1, floats="binary")
    assert not xf.check(net, value=0.1)


@needs_public
def test_the_public_answers():
    answers = public_answers("answer_to")
    assert answers
    for answer, name in answers.items():
        verdict = xf.check(xf.read(PUBLIC / name), PUBLIC / answer)
        assert verdict, answer
        assert ("from 0" in str(verdict)) == (answer == "boost_max_flow.expected")


def test_an_unfinished_maximum_flow_is_no_answer_about_costs():
    stopped = xf.solve(detour(), "ford-fulkerson", budget=0)
    circulation = xf.CostNetwork([(*arc[:3], 1) for arc in detour().arcs])
    with pytest.raises(xf.InputError, match="of `exactflow solve`, but the problem is min-cost"):
        xf.check(circulation, stopped)
