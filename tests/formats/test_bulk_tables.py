"""A large table of arcs is read as the plain way reads it, with the same notes and warnings."""

import io
import random
import warnings

import pytest

import exactflow as xf
from exactflow.formats.networks import bulk
from exactflow.numbers import columns

ROWS = 120
HEADERS = [
    *["from,to,capacity"] * 4,
    *("source,target,weight", "Capacity (MW),to,from", "from,to,cost,capacity", "u,v,cap"),
    *("from,to,capacity,id", "from,to,capacity,lower", "from, to, capacity", "from,to,cost"),
]
NAMES = ["s", "t", "7", "Leeds", "New York", "Zürich", "n_1", "n_10", "St. John's", "a-b"]
ODD_NAMES = [
    *("Total", "sum of all", "from", "", " s", "s ", "#1", "'=x", '"s"', "leeds", "Leedss", "NA"),
    *("Zu\u0308rich", "New\xa0York", "---", "7.0", "a;b", "a,b", "a\tb", "1/2", "___"),
]
ODD_NUMBERS = [
    *("1.234", "5.", ".5", "1e-3", "1E3", "007", "inf", "-1", "-0", "", "NA", "1/3", "$4", "1 000"),
    *("2020-01-02", "1-2", "sqrt(2)", "3 # new", "1.2.3", "+3", "1e-300", "9" * 30, "λ", "(3)"),
]


def table(rng, rows=ROWS):
    headings = rng.choice(HEADERS).split(",")
    is_name = [x.strip() in ("from", "to", "source", "target", "u", "v") for x in headings]
    numbers = rng.choice([["1", "20", "300"], ["1.5", "2", "0.125"]])
    cells = [[rng.choice(NAMES if x else numbers) for x in is_name] for _ in range(rows)]
    for _ in range(rng.choice([0, 1, 1, 2])):
        row, column = rng.choice([0, rows - 1, rows - 9]), rng.randrange(len(headings))
        cells[row][column] = rng.choice(ODD_NAMES if is_name[column] else ODD_NUMBERS)
    if rng.random() < 0.1:
        cells.insert(rows - 3, rng.choice([headings, [], ["a note"], cells[1][:2], cells[1] * 2]))
    delimiter = rng.choice(",,,\t;")
    return "\n".join(map(delimiter.join, [headings, *cells])) + rng.choice(["", "\n"])


def outcome(text, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph = xf.read(io.StringIO(text), source="s", sink="t", **options).graph
        except xf.InputError as error:
            return str(error)
    found = graph.nodes, list(graph.exact_arcs()), list(graph.indexed.costs), graph.reading
    return *found, [str(x.message) for x in caught]


@pytest.fixture
def taken(monkeypatch):
    results, original = [], bulk.read_in_bulk

    def counted(*arguments):
        results.append((found := original(*arguments)) is not None)
        return found

    monkeypatch.setattr(bulk, "read_in_bulk", counted)
    return results


def test_any_table(monkeypatch, taken):
    for rng in map(random.Random, range(300)):
        text = table(rng)
        options = rng.choice([{}, {}, {"strict": True}, {"undirected": True}, {"format": "csv"}])
        options |= {"cost": True} if "cost" in text else {}
        expected = outcome(text, **options)
        with monkeypatch.context() as patch:
            patch.setattr(columns, "FEWEST_PACKED", ROWS // 10)
            assert outcome(text, **options) == expected
    assert 40 < sum(taken) < 200


@pytest.mark.parametrize("lines", [ROWS - 1, ROWS])
def test_each_side_of_the_threshold(monkeypatch, taken, lines):
    text = "from,to,capacity\n" + "s,a,1\n" * (lines - 2) + "a,t,0.5\n"
    expected = outcome(text)
    monkeypatch.setattr(columns, "FEWEST_PACKED", ROWS // 10)
    assert outcome(text) == expected
    assert taken == [True] * (lines == ROWS)


@pytest.mark.parametrize("cost", ["2", "-2"])
@pytest.mark.parametrize("options", [{}, {"undirected": True}, {"cost": "cost*capacity"}])
def test_costs_under_options_that_change_their_meaning(monkeypatch, options, cost):
    text = "from,to,capacity,cost\n" + "s,a,3,1\na,t,2,5\n" * ROWS + f"s,t,4,{cost}\n"
    options = {"cost": True} | options
    expected = outcome(text, **options)
    monkeypatch.setattr(columns, "FEWEST_PACKED", ROWS // 10)
    assert outcome(text, **options) == expected
