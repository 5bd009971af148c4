import pytest

from exactflow.proved import closure, flows, matching
from tests.forgeries.running import all_kinds, tally

KINDS = {kind.name: kind for kind in all_kinds()}


@pytest.mark.parametrize("name", KINDS)
def test_whatever_is_accepted_is_true(name, monkeypatch):
    monkeypatch.setenv("EXACTFLOW_CHECKER", "interpreted")  # `make forgeries` compiles them all.
    found = tally(KINDS[name], 200, seed=1, at_a_time=25)
    assert found.faults == []
    assert found.refuted > 80


@pytest.mark.parametrize(
    ("name", "module", "function"),
    [
        ("maximum flow, integer, interpreted", flows, "is_saturated"),
        ("minimum cost, integer", flows, "is_balanced"),
        ("parametric, rational", flows, "is_optimal_piece"),
        ("matching, integer", matching, "is_cover"),
        ("matching, integer", matching, "is_hall_set"),
        ("closure, integer", closure, "is_drawn_in"),
    ],
)
def test_a_checker_that_leaves_something_out_is_caught(name, module, function, monkeypatch):
    monkeypatch.setattr(module, function, lambda *_: True)
    assert any(tally(KINDS[name], 100, seed).faults for seed in range(50))
