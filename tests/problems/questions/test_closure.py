import io
from dataclasses import replace
from random import Random

import pandas as pd
import pytest
import sympy

import exactflow as xf
from exactflow.core.reading import read_problem
from exactflow.core.table import PROBLEMS
from exactflow.formats.options import ReadOptions
from exactflow.numbers.conversion import to_number
from exactflow.problems.closure.checking import check_closure
from tests.common import Opaque, subsets
from tests.problems.questions.asking import KINDS, assert_refuted, random_ends


@pytest.mark.parametrize("kind", KINDS)
def test_against_brute_force(kind):
    random, number = Random(kind), KINDS[kind]
    for _ in range(20):
        requires = random_ends(random, most_edges=6)
        weights = {node: number(random.randint(-3, 3)) for node in range(6)}
        closures = [x for x in subsets(weights) if all(b in x for a, b in requires if a in x)]
        values = [sum((weights[node] for node in x), number(0)) for x in closures]
        best = max(values)
        found = xf.maximum_closure(weights, requires)
        assert to_number(found.value) == best
        assert found.nodes == next(x for x, y in zip(closures, values, strict=True) if y == best)
        assert len(found.flow) == len(requires)


# The best is {a, b}; c and d add nothing, and e less.
WEIGHTS = {"a": 5, "b": -3, "c": 2, "d": -2, "e": -1}
REQUIRES = [("a", "b"), ("c", "d"), ("e", "a")]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"nodes": "a", "value": 5}, "holds a but not b"),
        ({"nodes": "abb"}, "twice"),
        ({"nodes": "abz"}, "z is not a node"),
        ({"value": 3}, "weighs 2, not 3"),
        ({"value": 2.0}, "float"),
        ({"nodes": "", "value": 0}, "bounds a closure by 2, not by 0"),
        ({"nodes": "abe", "value": 1}, "bounds a closure by 2, not by 1"),
        ({"nodes": "abcd"}, "a smaller closure, without c"),
        ({"flow": [3, 1, 0]}, "bounds a closure by 3"),
        ({"flow": [3, 2]}, "2 entries for 3"),
        ({"flow": [3.0, 2, 0]}, "float"),
        ({"flow": [3, 2, 1]}, "enters the closure"),
        ({"nodes": "abe", "value": 1, "flow": [3, 2, -1]}, "below its lower bound"),
    ],
)
def test_a_forgery_is_rejected(change, words):
    found = xf.maximum_closure(WEIGHTS, REQUIRES)
    assert_refuted(check_closure(found.graph, replace(found.certificate, **change)), words)


def test_numbers_come_back_as_they_do_from_solve():
    assert (
        xf.maximum_closure({"a": 0.3, "b": -0.1, "c": -0.2}, [("a", "b"), ("a", "c")]).nodes
        == set()
    )
    assert xf.maximum_closure({"a": "sqrt(2)", "b": -1}, [("a", "b")]).value == sympy.sqrt(2) - 1
    assert xf.maximum_closure({"a": Opaque(2), "b": 0}, [("a", "b")]).nodes == {"a", "b"}
    assert xf.maximum_closure({}, []).value == 0


@pytest.mark.parametrize(
    ("weights", "requires", "message"),
    [
        ({1, 2}, [], "a dict from node to weight"),
        ({"a": 1}, [("a", "b")], "names b, which has no weight"),
        ({"a": 1}, {"a": ["a"]}, "requirements must be a list"),
        ({"a": 1}, [("a",)], "requirement 0 is not"),
        ({"a": "inf"}, [], "the weight of node a: inf is not a finite"),
        ({"a": "lambda"}, [], "the weight of node a: .* constant"),
        ({"a": Opaque(1), "b": 2}, [], "the weight of node b: .* does not mix"),
    ],
)
def test_bad_input(weights, requires, message):
    with pytest.raises(xf.InputError, match=message):
        xf.maximum_closure(weights, requires)


def needs_under(headings, container):
    """The one row is a, b."""
    frame = pd.DataFrame([("a", "b")], columns=headings)
    if container == "file":
        files = io.StringIO("node,weight\na,5\nb,-9\n"), io.StringIO(frame.to_csv(index=False))
        return read_problem(PROBLEMS["closure"], files[0], ReadOptions(requires=files[1])).requires
    rows = frame if container == "frame" else frame.to_records(index=False)
    return xf.ClosureProblem({"a": 5, "b": -9}, rows).requires


@pytest.mark.parametrize("container", ["file", "frame", "records"])
def test_headings_that_could_mean_the_other_order_are_refused(container):
    for second in ["needs", "Prerequisite", "depends_on", "predecessor"]:
        assert needs_under(["task", second], container) == (("a", "b"),)
    turned = ["needed by", "prerequisite of", "isPredecessorOf", "required (by)", "unlocks"]
    for second in turned:
        with pytest.raises(xf.InputError, match="which node needs which"):
            needs_under(["task", second], container)


def test_a_frame_of_requirements_goes_by_position():
    for headings in [None, ["source", "target"], ["from", "to"]]:
        assert needs_under(headings, "frame") == (("a", "b"),)
    with pytest.raises(xf.InputError, match="'depends on' stands before"):
        needs_under(["depends on", "task"], "frame")
