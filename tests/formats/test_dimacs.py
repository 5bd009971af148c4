""""""

import io
import random
import tracemalloc
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.formats import dimacs
from exactflow.formats.dimacs_scanning import scan_arcs
from exactflow.model.nodes import NumberedNodes
from exactflow.numbers import columns
from tests.common import PUBLIC, needs_public, public_answers

HEAD = "p max 3 2\nn 1 s\nn 3 t\n"


def read(text, **options):
    return xf.read(io.StringIO(text), **options)


def test_nodes_are_text_and_capacities_exact():
    net = read("c a comment\n" + HEAD + "\na 1 2 0.1\nA\t02 3  1/3")
    assert (net.nodes, net.clamp) == (("1", "2", "3"), False)
    assert [arc[:3] for arc in net.arcs] == [
        ("1", "2", Fraction(1, 10)),
        ("2", "3", Fraction(1, 3)),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "a 1 2 5\n", "line 4: the file ends after 1 arc, but its header says 2"),
        (HEAD + "a 1 2 5\n" * 3, "line 6: there are more arcs than the 2"),
        (HEAD + "a 1 2 5\na 2 3 -1\n", "line 5: the capacity -1 is negative"),
        (HEAD + "a 1 2 nan\n", "line 4: .*NaN"),
        (HEAD + "a 1 2\n", "line 4: expected 'a TAIL HEAD CAPACITY'"),
        (HEAD + "a 1 2 0 5\n", "line 4: expected 'a TAIL HEAD CAPACITY'"),
        (HEAD + "a 1 4 5\n", "line 4: there is no node 4"),
        (HEAD + "a 0 2 5\n", "line 4: there is no node 0"),
        (HEAD + "x 1 2 5\n", "line 4: a line starts with"),
        (HEAD + "n 2 s\n", "line 4: this is a second source"),
        (HEAD + HEAD, "line 4: this is a second problem line"),
        (HEAD + "a 1 2 1e999999999\n", "line 4: .*100,000 digits"),
        ("p max 2 0\nn 1 s\nn 1 t\n", "line 3: node 1 is both source and sink"),
        ("p max 2 0\nn 1 s\n", "names no sink; give one with --sink"),
        ("p sp 2 0\n", "line 1: expected 'p max"),
        ("n 1 s\na 1 2 3\n", "line 1: the problem line"),
        (" \n", "empty"),
        ("p max 2\n", "line 1: expected 'p max N M'.*not 'p max 2'"),
        ("p 2 1 0 1 2\n", "line 1: expected 'p max"),
        ("p max 2 1 0\n", "line 1: expected 'p max"),
        (HEAD + "n 2\n", "line 4: expected 'n NODE s'"),
        (HEAD + "n 2 x\n", "line 4: expected 'n NODE s'"),
        (HEAD + "f 1 2 5\n", "line 4: this is a line of a solution"),
        (HEAD + "xy 1 2 5\n", "n or a, not 'xy'"),
        (HEAD + "a 1 9 5\n", "the nodes are 1 to 3"),
    ],
)
def test_bad_files_are_refused_with_their_line(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text)


BAD_LINES = [
    *("a 0 2 5", "a 1 0 5", "a 4 2 5", "a 1 4 5", f"a 1 {2**32 + 1} 5", f"a 1 {2**64 + 1} 5"),
    *("a -1 2 5", "a +1 2 5", "a 1.0 2 1", "a 1/1 2 1", f"a {'0' * 30}1 2 5", "a1 2 5", "aa 1 2 5"),
    *("a 1 2 -5", "a 1 2 -inf", "a 1 2 1_0", "a 1 2 1/0", "a 1 2 ٣", "a 1 2 .", "a 1 2 1.2.3"),
    *("a 1 2 1e999999", "a 1 2 nan", "a 1 2 1\v+2", "a 1 2", "a 1 2 ", "a 1 2 3 4", "a 1 2 3 c"),
    *("a 1 2\na 1 2 3 4", "a 1 2 3 a\n1 2 3", "1 2 3", "x", "n 2 s", "p max 3 9", "f 1 2 3"),
]
GOOD_LINES = [
    *("a 3 1 0", "a\t01  2\t7 ", "a 1 2 0.25", "a 1 2 1/3", "a 1 2 1e-30", "a 1 2 inf", "a 1 2 -0"),
    *(f"a 1 2 {2**63 - 1}", f"a 1 2 {2**63}", f"a 1 2 {2**127 - 1}", f"a 1 2 {2**127}"),
    *("A 1 2 3", " a 1 2 3", "a 1 2 sqrt(2)", "a 1 2 2**5", "a 1 2 5\nc é\n\n \n# a 1 2 3\n c"),
]


@pytest.fixture(params=["by blocks", "compiled"])
def in_bulk(request, monkeypatch):
    monkeypatch.setattr(dimacs, "_BLOCK_CHARACTERS", 32)
    if request.param == "compiled":
        monkeypatch.setattr(columns, "FEWEST_PACKED", 1)


@pytest.mark.usefixtures("in_bulk")
def test_the_bulk_readers_let_nothing_through_that_the_careful_one_refuses():
    good = "a 1 2 5\n" * 20
    for bad in BAD_LINES:
        for promised in (40, 41, 42):  # Whether a reader counts the bad line or not.
            with pytest.raises(xf.InputError, match="line 24: "):
                read(f"p max 3 {promised}\nn 1 s\nn 3 t\n{good}{bad}\n{good}")
    for text, message in {
        f"p max 3 21\nn 1 s\nn 3 t\n{good}": "line 23: the file ends after 20 arcs",
        f"p max 3 19\nn 1 s\nn 3 t\n{good}": "line 23: there are more arcs",
        f"a 1 2 5\np max 3 21\nn 1 s\nn 3 t\n{good}": "line 1: the problem line",
        f"p max 3 20\nn 1 s\nn 3 t\n{good}A 1 2 5": "line 24: there are more arcs",
    }.items():
        with pytest.raises(xf.InputError, match=message):
            read(text)


@pytest.mark.usefixtures("in_bulk")
def test_the_bulk_readers_read_what_the_careful_one_reads():
    rng = random.Random(1)
    for good in GOOD_LINES * 3:
        lines = [*["a 1 2 5", "a 2 3 4"] * 6, good, rng.choice(GOOD_LINES), "n 1 s", "n 3 t"]
        rng.shuffle(lines)
        text = "\n".join(["p max 4 14", *lines]) + rng.choice(["", "\n"])
        in_bulk, careful = read(text), read(text.replace("\n", "\n ").replace("p max", "P max"))
        assert (in_bulk.arcs, in_bulk.nodes) == (careful.arcs, careful.nodes)
        assert (in_bulk.sources, in_bulk.sinks) == (("1",), ("3",))
    assert read("p max 2 0\nn 1 s\nn 2 t\n" + "c\n" * 20).arcs == ()


def test_a_long_file_makes_no_object_for_each_node(monkeypatch):
    monkeypatch.setattr(columns, "FEWEST_PACKED", 1)
    net = read("p max 3 99\nn 1 s\nn 3 t\n" + "a 3 2 5\n" * 99)
    assert isinstance(net.graph.index, NumberedNodes)


@pytest.mark.parametrize(("flag", "is_clamped"), [("", False), (" 0", False), (" 1", True)])
def test_the_problem_line_may_give_a_range_and_clamp(flag, is_clamped):
    net = read(f"p 2 1 2 3{flag}\nn 0 s\nn 1 t\na 0 1 5 0\n")
    assert (net.range, net.clamp, net.arcs[0].capacity) == ((2, 3), is_clamped, 5)


def test_idle_nodes_are_kept_as_far_as_the_file_could_have_used_them():
    def stored(declared):
        return len(read(f"p max {declared} 7\nn 1 s\nn 2 t\n" + "a 1 2 5\n" * 7).nodes)

    assert [stored(100), stored(10**6)] == [100, 2]


def test_the_scanner_has_room_for_a_last_line_without_its_end():
    scanned = scan_arcs("a 1 2 3\na 2 1 4", line_count=1, column_count=1)
    assert (list(scanned.tails), list(scanned.columns[0])) == ([0, 1], [3, 4])


def test_memory_follows_the_file_and_not_its_header():
    tracemalloc.start()
    net = read("p max 1000000000000 1\nn 1 s\nn 1000000000000 t\na 1 1000000000000 7\n")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7
    assert xf.check(net, value=7, source_side=["1", "555"])  # 555 is declared, though never stored.
    assert not xf.check(net, value=7, source_side=["1", "1000000000001"])


def test_terminals_can_be_given_as_numbers_and_lists():
    net = read(HEAD + "a 1 3 5\na 2 3 1\n", source=[1, 2])
    assert xf.solve(net).value == 6
    assert read(HEAD + "a 1 3 5\na 2 3 1\n", source="1,2").sources == ("1", "2")


def test_the_two_parametric_dialects_order_their_columns_differently():
    bonn = read("p pmax 2 1\nn 1 s\nn 2 t\na 1 2 3 5\n", range=(0, 1))
    berkeley = read("p 2 1 -9 1 1\nn 0 s\nn 1 t\na 0 1 5 3\n")
    for net in (bonn, berkeley):
        assert [xf.solve_parametric(net).value(point) for point in (0, 1)] == [5, 8]
    assert xf.solve_parametric(berkeley).breakpoints == [Fraction(-5, 3)]


@needs_public
def test_the_invalid_public_files_are_refused():
    names = public_answers("expect")
    assert names
    for name in names:
        with pytest.raises(xf.InputError, match=r"line \d+"):
            xf.read(PUBLIC / name)


def test_a_capacity_without_a_slope_may_be_infinite():
    net = read("p pmax 2 1\nn 1 s\nn 2 t\na 1 2 0 inf\n", range=(0, 1))
    assert net.arcs[0].capacity == float("inf")
