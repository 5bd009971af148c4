from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactflow as xf
from exactflow.formats.moves import Notation, read_moves
from exactflow.steps import Augment, Push, Relabel
from tests.common import detour

AWKWARD = ["push", "Relabel", "hint", "undo", "#", "->", "a", "b", "a b", "3", "'", '"', "{", "a'"]


def chain(*names):
    arcs = [(*ends, 1) for ends in pairwise(names)]
    return xf.Network(arcs, names[0], names[-1])


@given(st.lists(st.sampled_from(AWKWARD) | st.text(min_size=1), min_size=2, unique=True))
def test_a_move_is_read_as_it_was_written_whatever_the_names(names):
    graph = chain(*names).graph
    for algorithm, move in [
        ("dinitz", Augment(tuple(names), 3)),
        ("push-relabel", Push(*names[:2], Fraction(1, 3))),
        ("push-relabel", Relabel(names[0], 3)),
    ]:
        assert read_moves(Notation(graph, algorithm).write(move), graph, algorithm) == [move]


def test_comments_arrows_hints_and_undo():
    text = "#mine\n\ns a b t 2\nUNDO\nhint\n s -> a -> t\t2 # full\n"
    assert read_moves(text, detour().graph, None) == [Augment(("s", "a", "t"), 2)]


def test_the_algorithm_settles_a_source_that_is_named_like_a_move():
    graph, line = chain("push", "a", "t").graph, "push a t 1"
    assert read_moves(line, graph, "dinitz") == [Augment(("push", "a", "t"), 1)]
    assert read_moves(line, graph, "push-relabel") == [Push("a", "t", 1)]
    with pytest.raises(xf.InputError, match="name the algorithm"):
        read_moves(line, graph, None)


def test_a_source_that_looks_like_json_begins_a_move(tmp_path):
    (tmp_path / "run").write_text("{s} t 1")
    assert xf.audit(chain("{s}", "t"), tmp_path / "run")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("s a b t 1", 'write "a b" for that node, or "a" "b"'),
        ("s New York t 1", 'write "New York" for that node$'),
        ('s "New York t 1', "not closed"),
        (r's "\q" t 1', "unknown escape"),
        ("s a t", "has no amount"),
        ("sat 3", "a path and then an amount"),
        ("s A t 1", "no node 'A'"),
        ("s a t inf", "the amount"),
        ("s a t 1 #2", "no node '1'"),
        ("psuh s a 1", "did you mean push"),
        ("push s a", "two nodes and an amount"),
        ("relabel a 1.5", "a whole number"),
        ("undo 2", "stands alone"),
        ("undo", "no move to undo"),
    ],
)
def test_a_slip_is_named_with_its_line(line, message):
    with pytest.raises(xf.InputError, match=f"line 2: .*{message}"):
        read_moves(f"\n{line}", chain("s", "a", "b", "a b", "New York", "t").graph, None)
