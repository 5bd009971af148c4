import html

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.formats.moves import read_moves
from exactflow.traces.practice import ALGORITHMS
from tests.common import NUMBER_KINDS, detour, network, whole_model

NETWORKS = st.sampled_from(NUMBER_KINDS).flatmap(lambda x: whole_model(x, 6, lower_bounds=False))


def any_line(net):
    node = st.sampled_from([f'"{name}"' for name in net.nodes])
    number, path = st.integers(0, 4), st.lists(node, min_size=2, max_size=4).map(" ".join)
    return st.one_of(
        st.builds("{} {}".format, path, number),
        st.builds("push {} {} {}".format, node, node, number),
        st.builds("relabel {} {}".format, node, number),
        st.just("undo"),
        st.text(st.characters(exclude_characters="\n"), max_size=6),
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@given(net=NETWORKS, data=st.data())
def test_hints_reach_a_maximum_flow_whatever_was_typed_before(algorithm, net, data):
    solution = xf.solve(net)
    try:
        run = xf.practice(net, algorithm)
    except xf.InputError:
        assert solution.status == "unbounded" or algorithm == "push-relabel"
        assert "inf" in repr(net.arcs).lower() or "oo" in repr(net.arcs)
        return
    for line in data.draw(st.lists(any_line(net) | st.none(), max_size=12)):
        before = run.moves, repr(run)
        if not run.move(line or run.hint() or ""):
            assert (run.moves, repr(run)) == before
    while line := run.hint():
        assert run.verdict.status == "undecided"
        assert (reply := run.move(line)), reply
    assert run.verdict, run.verdict
    assert run.verdict.optimum == solution.value
    handed_in = read_moves("\n".join(run.moves), net.graph, algorithm)
    assert xf.audit(net, handed_in, algorithm=algorithm, from_zero=True) == run.verdict


@pytest.mark.parametrize(
    ("algorithm", "lines", "invariant"),
    [
        ("ford-fulkerson", ["s a t 1"], "bottleneck"),
        ("ford-fulkerson", ["s b a t 1"], "residual-path"),
        ("edmonds-karp", ["s a b t 2"], "shortest-path"),
        ("dinitz", ["s a b t 2"], "shortest-path"),
        ("push-relabel", ["push s a 3"], "preflow"),
        ("push-relabel", ["push s a 2", "relabel a 1"], "lemma-2"),
        ("push-relabel", ["push s a 2", "push s b 3", "push a t 2"], "push-applies"),
    ],
)
def test_a_wrong_move_names_its_invariant_and_is_not_made(algorithm, lines, invariant):
    run = xf.practice(detour(), algorithm)
    *earlier, reply = map(run.move, lines)
    assert all(earlier)
    assert (bool(reply), reply.invariant, run.moves) == (False, invariant, tuple(lines[:-1]))
    assert f"breaks {invariant}" in reply.text


def test_a_hint_takes_flow_back_and_undo_restores_the_state():
    run = xf.practice(detour(), "ford-fulkerson")
    start = repr(run)
    assert all(map(run.move, ["s a b t 2", "s b t 2"]))
    assert run.hint() == "s b a t 1"
    assert [bool(run.undo()) for _ in range(3)] == [True, True, False]
    assert repr(run) == start


@pytest.mark.parametrize(
    ("net", "algorithm", "message"),
    [
        (detour(), "dinic", "did you mean dinitz"),
        (network(("st", 2, 1)), "dinitz", "bounds forbid"),
        (network(("st", "inf")), "dinitz", "no flow is maximum"),
        (network(("sa", "inf"), ("at", 1)), "push-relabel", "finite capacity"),
    ],
)
def test_what_cannot_be_run_by_hand_is_refused(net, algorithm, message):
    with pytest.raises(xf.InputError, match=message):
        xf.practice(net, algorithm)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_run_draws_its_last_move(algorithm):
    run = xf.practice(detour(), algorithm)
    assert f"start {algorithm}" in run._repr_html_()
    run.move(run.hint())
    assert f"Move 1: {'push' if algorithm == 'push-relabel' else 'augment'}" in run._repr_html_()
    while line := run.hint():
        run.move(line)
    assert "certified" in run._repr_html_()


def test_drawing_a_trace_does_not_use_it_up():
    steps, whole = xf.trace(detour(), "dinitz"), list(xf.trace(detour(), "dinitz"))
    assert iter(steps) is steps
    first, drawn = next(steps), steps._repr_html_()
    assert "every invariant of dinitz held" in html.unescape(drawn)
    assert [first, *steps] == whole
    assert steps._repr_html_() == drawn


def test_only_the_opening_of_a_long_trace_is_run_for_drawing(monkeypatch):
    monkeypatch.setattr("exactflow.traces.tracing._MOST_DRAWN", 5)
    net = network(*[(ends, 10**12) for ends in ("sa", "sb", "at", "bt")], ("ab", 1))
    steps = xf.trace(net, "ford-fulkerson", rule=xf.Script(repeat=[[*"sabt"], [*"sbat"]]))
    assert "only the first 5 steps" in steps._repr_html_()
    assert [next(steps).__class__.__name__ for _ in range(9)] == ["Start", *["Augment"] * 8]


def test_an_error_met_in_drawing_still_reaches_the_iteration():
    steps = xf.trace(detour(), "ford-fulkerson", rule=lambda *_: 1 // 0)
    assert "only the first" in steps._repr_html_()
    with pytest.raises(ZeroDivisionError):
        list(steps)
