from fractions import Fraction

import pytest

from exactflow.errors import InputError
from exactflow.formats.layouts import read_contest_input
from tests.formats.samples import account, arcs

FORMS = ["u v", "u v c", "u v c cost"]
SAMPLES = {
    "n m": "3 2\n1 2 5\n2 3 0.5\n",
    "n m s t": "3 2 2 0\n2 1 5\n1 0 4\n",
    "n m F": "3 2 4\n0 1 5 -2\n1 2 4 3\n",
    "l r m": "1 3 2\n1 1\n1 3\n",
    "n": "2\n1 -2\ninf 4\n",
}


@pytest.mark.parametrize("layout", SAMPLES)
def test_what_is_read_is_written_again(layout):
    assert "".join(read_contest_input(SAMPLES[layout], layout, FORMS).lines()) == SAMPLES[layout]


@pytest.mark.parametrize(
    ("layout", "terminals", "capacities", "costs", "supplies"),
    [
        ("n m", (["1"], ["3"]), [5, Fraction(1, 2)], None, None),
        ("n m s t", (["2"], ["0"]), [5, 4], None, None),
        ("n m F", ((), ()), [5, 4], [-2, 3], {"0": 4, "2": -4}),
    ],
)
def test_the_heading_says_what_is_asked(layout, terminals, capacities, costs, supplies):
    content = read_contest_input(SAMPLES[layout], layout, FORMS).network()
    assert (content.sources, content.sinks) == terminals
    assert (content.table.capacities, content.costs) == (capacities, costs)
    assert content.supplies == supplies


def test_a_numbering_that_no_row_shows_is_marked_as_assumed():
    [choice] = read_contest_input("4 1\n1 2 5", "n m").reading.choices
    assert choice.option == "--first-node 1"


def test_memory_follows_the_file_and_not_its_heading():
    assert len(read_contest_input(f"{10**15} 1\n1 2 5", "n m").network().table.node_index) == 3


@pytest.mark.parametrize(
    ("layout", "text", "words"),
    [
        ("m n", "1 1", "layout"),
        ("n m", "2 1 1 2\n1 2 3", "line 1: expected 'n m'"),
        ("n m", "2 2\n1 2 3", "line 2: the file ends after 1 row"),
        ("n m", "2 1\n1 2 3\n\n2 1", "line 4: there are more rows"),
        ("n m", "2 2\n1 2 3\n1 2", "line 3: expected 'u v c'"),
        ("n m", "2 1\n1 2 -3", "line 2: the capacity -3 is negative"),
        ("n m", "2 2\n0 1 3\n1 2 3", "line 3: there is no node 2: the nodes are 0 to 1"),
        ("n m s t", "2 0 1 3", "line 1: there is no node 3"),
        ("n m F", "1 0 3", "2 nodes at least"),
        ("l r m", "1 3 1\n3 1", "line 2: there is no node 3"),
        ("n", "2\n1 2\n3", "line 3: expected 2 numbers"),
    ],
)
def test_a_fault_is_named_with_its_line(layout, text, words):
    with pytest.raises(InputError, match=words):
        read_contest_input(text, layout, FORMS)


@pytest.mark.parametrize("count", [3, 10**6])
def test_a_heading_that_names_one_node_twice_leaves_the_arcs_alone(count):
    assert arcs(f"{count} 2 1 1\n1 2 5\n2 3 4", "1", "3", layout="n m s t") == "1>2:5 2>3:4"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("9999 1\n1 2 5", {}),
        ("9999 1\n1 2 5", {"layout": "n m"}),
        ("p max 9999 1\na 1 2 5", {}),
        ("%%MatrixMarket matrix coordinate real general\n9999 9999 1\n1 2 5", {}),
    ],
)
def test_nodes_that_are_not_stored_are_in_the_account(text, options):
    assert "passed over the nodes that no line names" in account(text, "1", "2", **options)


@pytest.mark.parametrize(("first", "expected"), [(None, "1>2:5"), (1, "1>2:5"), (0, "0>1:5")])
def test_a_matrix_counts_from_the_first_node(first, expected):
    assert arcs("3\n0 5 0\n0 0 0\n0 0 0", "1", "2", layout="n", first_node=first) == expected


def test_a_strict_reading_asks_where_a_matrix_starts():
    with pytest.raises(InputError, match="--first-node"):
        arcs("2\n0 5\n0 0", "1", "2", layout="n", strict=True)
