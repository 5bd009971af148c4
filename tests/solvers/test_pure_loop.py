"""With heuristics=False, push-relabel is Goldberg and Tarjan's loop and nothing more."""

import pytest

import exactflow as xf
from exactflow.cli.main import main
from exactflow.steps import Gap, GlobalRelabel
from tests.common import CORRECT_ALGORITHMS, EXAMPLES, network
from tests.solvers.hard_networks import zadeh

PUSH_RELABEL = [name for name in CORRECT_ALGORITHMS if name.startswith("push-relabel")]


@pytest.mark.parametrize("algorithm", ["auto", *PUSH_RELABEL])
def test_only_relabels_change_a_label(algorithm):
    net = zadeh(5)
    assert GlobalRelabel in map(type, xf.trace(net, algorithm))
    steps = list(xf.trace(net, algorithm, heuristics=False))
    assert {Gap, GlobalRelabel}.isdisjoint(map(type, steps))
    assert xf.audit(net, steps)
    assert xf.solve(net, algorithm, heuristics=False).value == steps[-1].value == 6 * 5**2


def test_solve_runs_the_pure_loop_too(monkeypatch):
    monkeypatch.delattr("exactflow.solvers.preflow.Preflow.relabel_globally")
    assert xf.solve(zadeh(2), heuristics=False).verdict


def test_the_command_line(capsys):
    file = str(EXAMPLES / "detour.max")
    for flags, has_global in (([], True), (["--no-heuristics"], False)):
        assert main(["trace", file, *flags]) == 0
        assert ("global" in capsys.readouterr().out) == has_global
    assert main(["solve", file, "-a", "push-relabel-fifo", "--no-heuristics"]) == 0
    assert main(["solve", file, "-a", "dinitz", "--no-heuristics"]) == 2
    assert main(["trace", file, "--audit", "run.jsonl", "--no-heuristics"]) == 2
    assert "takes no --no-heuristics" in capsys.readouterr().err


def test_partitioning_has_no_heuristics():
    with pytest.raises(xf.InputError, match="has no heuristics"):
        xf.trace(network(("st", "λ"), range=(0, 1)), "partitioning", heuristics=False)
