"""What holds for the result of each further question."""

import pickle
from dataclasses import replace

import pytest

import exactflow as xf
from exactflow.core.table import PROBLEMS

HOSTILE = "<script>x</script>"
RESULTS = {
    "<Matching: 1 pair of 2 on the left and 1 on the right, certified>": lambda: (
        xf.maximum_matching([("a", "a"), (HOSTILE, "a")])
    ),
    "<Closure: value 1/2, 2 of 3 nodes, certified>": lambda: xf.maximum_closure(
        {"a": 1, HOSTILE: "-1/2", "c": -1}, [("a", HOSTILE)]
    ),
    "<DensestSubgraph: density 3/2, 2 of 3 nodes, certified>": lambda: xf.densest_subgraph(
        [("a", HOSTILE, 3), ("a", "c")]
    ),
    "<CutTree: 3 nodes, minimum cut 1, certified>": lambda: xf.cut_tree(
        [("a", HOSTILE, 3), ("a", "c", 1)]
    ),
}


@pytest.mark.parametrize("shown", RESULTS)
def test_it_is_immutable_and_shows_itself(shown):
    result = RESULTS[shown]()
    assert repr(result) == repr(pickle.loads(pickle.dumps(result))) == shown
    assert str(result).endswith(str(result.verdict))
    page = result._repr_html_()
    assert "<svg" in page
    assert "&lt;script&gt;" in page
    assert HOSTILE not in page
    with pytest.raises(AttributeError):
        result.verdict = None


def test_a_part_of_a_large_one_is_drawn():
    path = [(k, k + 1) for k in range(40)]
    for result in (
        xf.maximum_matching(path),
        xf.maximum_closure(dict.fromkeys(range(41), 1), []),
        xf.densest_subgraph(path),
        xf.cut_tree([(*ends, 1) for ends in path]),
    ):
        assert "too many to draw" in result._repr_html_()
        assert len(str(result).splitlines()) < 30


def test_an_empty_one_has_a_page():
    assert "certified" in xf.maximum_matching([])._repr_html_()


def test_a_wrong_proposal_is_never_returned(monkeypatch):
    solver = PROBLEMS["closure"].solver
    wrong = solver._replace(propose=lambda x: replace(solver.propose(x), nodes=(), value=0))
    monkeypatch.setitem(vars(PROBLEMS["closure"]), "solver", wrong)
    with pytest.raises(xf.SolverError, match="bounds a closure by 1"):
        xf.maximum_closure({"a": 1}, [])


def test_a_saved_certificate_answers_only_its_own_question(tmp_path):
    flow = xf.solve(xf.Network([(1, 2, 1)], 1, 2))
    results = [xf.maximum_matching([(1, 1), (1, 2)]), xf.cut_tree([(1, 2, 1)]), flow]
    for result in results:
        xf.write(result, tmp_path / "cert.json")
        assert xf.check(result.network, tmp_path / "cert.json")
        assert xf.check(result.network, result)
        for other in results:
            if other is not result:
                with pytest.raises(xf.InputError):
                    xf.check(other.network, result)
