"""The way to the proved functions changes no answer, compiled or interpreted."""

import random
from dataclasses import replace
from fractions import Fraction
from importlib import import_module

import numpy as np
import pytest

import exactflow as xf
from exactflow.checkers.adapter import compiled, interpreted
from exactflow.checkers.adapter.arguments import as_amount, as_amounts, as_flags, as_positions
from exactflow.checkers.adapter.deciding import accepts, laid_out
from exactflow.checkers.adapter.interpreted import PendingSum
from exactflow.model.indexed import IndexedNetwork
from exactflow.model.verdict import Rejection
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import INF, NEG_INF
from exactflow.numbers.parsing import parse_number
from exactflow.numbers.storage import Indices
from exactflow.problems.max_flow.checking import Optimal, check_certificate
from exactflow.proved import flows
from tests.common import Opaque, network
from tests.forgeries.networks import in_columns

SOURCE_SIDE = [True, False, False]
HALF = 2**126  # Of what 128 bits cannot hold.
ALMOST = HALF - 2**66
NUMBERS = [0, 3, Fraction(1, 6), Fraction(-3, 4)]


def into_dead_end(capacity, count):
    """So many parallel arcs from the source, 0, to a node that lets nothing out."""
    return in_columns(
        IndexedNetwork(3, [0] * count, [1] * count, [0] * count, [capacity] * count, [0], [2])
    )


def filled(indexed, value):
    return {"flow": indexed.upper, "inside": SOURCE_SIDE, "value": value}


@pytest.mark.parametrize(("capacity", "count"), [(2**62, 4), (2**126, 4), (2**120, 256)])
def test_a_sum_that_would_wrap_to_zero_is_refused(capacity, count):
    indexed = into_dead_end(capacity, count)
    assert not accepts(flows.is_max_flow, indexed, **filled(indexed, 0))


def test_without_the_guard_it_would_be_accepted(monkeypatch):
    monkeypatch.setattr(compiled, "could_overflow", lambda *_: False)
    indexed = into_dead_end(2**126, 4)
    assert accepts(flows.is_max_flow, indexed, **filled(indexed, 0))


@pytest.mark.parametrize(
    ("capacity", "is_compiled"),
    [
        (2**63 - 1, True),
        (2**63, True),
        (2**125 - 2**65, True),
        (2**125, False),
        (2**127 - 1, False),
    ],
)
def test_on_both_sides_of_each_edge_the_answer_is_exact(capacity, is_compiled):
    indexed = replace(into_dead_end(capacity, 4), sinks=[1])
    assert (compiled.arguments_for(indexed, filled(indexed, 0)) is not None) is is_compiled
    for error in (0, 1, -1, 2**64, -(2**64), 2**128):
        parts = filled(indexed, 4 * capacity + error)
        assert accepts(flows.is_max_flow, indexed, **parts) is (error == 0)


@pytest.mark.parametrize(
    ("sizes", "steps", "overflows"),
    [
        ({"flow": [ALMOST, HALF], "upper": [HALF, HALF]}, 0, False),
        ({"flow": [HALF, HALF]}, 0, True),
        ({"flow": [HALF, -HALF]}, 0, True),
        ({"flow": [-HALF, -HALF]}, 0, True),
        ({"flow": [HALF, 1, 1, 1]}, 0, False),
        ({"lower": [HALF], "upper": [ALMOST]}, 0, False),
        ({"lower": [HALF], "upper": [HALF]}, 0, True),
        ({"supply": [HALF], "upper": [HALF]}, 0, True),
        ({"flow": [2**100 - 2**66], "cost": [-(2**27)]}, 0, False),
        ({"flow": [2**100], "cost": [-(2**27)]}, 0, True),
        ({"flow": [0], "cost": [-HALF]}, 1, False),
        ({"flow": [0], "cost": [-HALF]}, 2, True),
        ({"flow": [0], "cost": [-HALF], "price": [-HALF // 2]}, 0, False),
        ({"flow": [0], "cost": [-HALF], "price": [-HALF]}, 0, True),
    ],
)
def test_the_guard_counts_every_term(sizes, steps, overflows):
    numbers = {name: [0] for name in ("lower", "upper", "supply")} | sizes
    columns = {name: Column.of(column) for name, column in numbers.items()}
    assert compiled.could_overflow(columns, {"path_arcs": [0] * steps}) is overflows


@pytest.mark.parametrize(
    ("changes", "parts"),
    [
        ({"heads": Indices.of([1, 3])}, {}),
        ({"tails": Indices.of([3, 0])}, {}),
        ({"heads": Indices.of([1])}, {}),
        ({"upper": Column.of([1])}, {}),
        ({}, {"supply": [0, 0]}),
        ({}, {"cost": [1], "flow": [0, 0]}),
        ({}, {"path": [0, 2**63], "path_arcs": [0]}),
        ({}, {"flow": [Fraction(1, 3**90), 0]}),
        ({}, {"cost": [2**127, 0], "flow": [0, 0]}),
        ({}, {"cost": [1, 1], "flow": [0, 0], "total": Fraction(1, 2)}),
    ],
)
def test_what_machine_integers_cannot_hold_is_not_compiled(changes, parts):
    indexed = into_dead_end(1, 2)
    assert compiled.arguments_for(indexed, {}) is not None
    assert compiled.arguments_for(replace(indexed, **changes), parts) is None


def picks_add_up(net, loads, picks, counts, target):
    total = net.zero
    for step in range(len(picks)):
        if counts[step]:
            total = total + loads[picks[step]]
    return total + flows.sum_over(net, net.upper, counts) == target


@pytest.mark.parametrize("mode", ["auto", "interpreted"])
@pytest.mark.parametrize("load", [Fraction(1, 7), 2**126])
def test_marked_arguments_share_the_unit_and_the_guard(mode, load, monkeypatch):
    monkeypatch.setenv("EXACTFLOW_CHECKER", mode)
    indexed = into_dead_end(1, 4)
    parts = {"loads": as_amounts([0, load]), "counts": as_flags([True] * 4)}
    parts["picks"] = as_positions(np.ones(4, int))
    assert accepts(picks_add_up, indexed, **parts, target=as_amount(4 * load + 4))
    assert not accepts(picks_add_up, indexed, **parts, target=as_amount(4))
    with pytest.raises(Rejection, match="float"):
        accepts(picks_add_up, indexed, **parts, target=as_amount(4.0))
    with pytest.raises(TypeError, match="not marked"):
        accepts(picks_add_up, indexed, **parts, target=Fraction(4))


def test_an_option_checks_interpreted(monkeypatch):
    indexed = replace(into_dead_end(Fraction(1, 3), 2), sinks=[1])
    parts = filled(indexed, Fraction(2, 3))
    monkeypatch.setattr(compiled, "compiled_form", lambda _: lambda **_: False)
    assert not accepts(flows.is_max_flow, indexed, **parts)
    monkeypatch.setenv("EXACTFLOW_CHECKER", "interpreted")
    assert accepts(flows.is_max_flow, indexed, **parts)
    assert not accepts(flows.is_max_flow, indexed, **filled(indexed, 1))
    monkeypatch.setenv("EXACTFLOW_CHECKER", "interpretd")
    with pytest.raises(xf.InputError, match="EXACTFLOW_CHECKER"):
        accepts(flows.is_max_flow, indexed, **parts)


@pytest.mark.parametrize("unit", [1, Fraction(1, 7), Fraction(1, 3**400), "sqrt(2)"])
@pytest.mark.parametrize("has_gmpy2", [False, True])
def test_each_interpreted_number_type_tells_right_from_wrong(unit, has_gmpy2, monkeypatch):
    monkeypatch.setenv("EXACTFLOW_CHECKER", "interpreted")
    monkeypatch.setattr(interpreted, "_is_worth_gmpy2", lambda _: has_gmpy2)
    unit, half = network(("st", unit)).graph.indexed.upper[0], Fraction(1, 2)
    plain = IndexedNetwork(2, [0, 0], [1, 1], [0, half], [3, INF], [], [])
    parts = {"supply": [1, -1], "cost": [2 * unit, unit], "price": [0, unit], "flow": [0, 1]}
    for indexed in (plain, in_columns(plain)):
        assert accepts(flows.is_min_cost, indexed, **parts, total=unit)
        assert not accepts(flows.is_min_cost, indexed, **parts, total=unit * half)
        dearer = parts | {"flow": [half, half]}
        assert not accepts(flows.is_min_cost, indexed, **dearer, total=3 * half * unit)


def test_a_users_type_passes_the_gate_only_into_its_own_network():
    claim = Optimal(Opaque(1), [Opaque(1)], ["s"])
    assert check_certificate(network(("st", Opaque(1))).graph, claim)
    assert "no exact" in check_certificate(network(("st", 1)).graph, claim).reason
    for value in (1.0, np.float64(1), 1j, INF):
        forgery = replace(claim, value=value)
        assert "no exact" in check_certificate(network(("st", Opaque(1))).graph, forgery).reason


@pytest.mark.parametrize(
    ("upper", "parts"), [(1.0, {}), (1, {"path_arcs": [0.0]}), (1, {"path": [True]})]
)
def test_the_gate_looks_at_the_network_and_at_positions_too(upper, parts):
    with pytest.raises(Rejection, match=r"float|bool"):
        accepts(flows.is_unbounded, IndexedNetwork(2, [0], [1], [0], [upper], [0], [1]), **parts)


@pytest.mark.parametrize("count", [3, 6000])
def test_a_solver_cannot_alter_what_the_checker_reads(count):
    indexed = xf.Network([(0, 1, 5)] * count, 0, 1).graph.indexed
    for name in ("tails", "heads", "lower", "upper", "sources", "sinks"):
        with pytest.raises(TypeError):
            getattr(indexed, name)[0] = 1
        with pytest.raises(AttributeError):
            setattr(indexed, name, ())
    for array in (Indices.of(indexed.tails).array, Column.of(indexed.upper).counts):
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.flags.writeable = True


@pytest.mark.parametrize("has_gmpy2", [False, True])
def test_full_arcs_beside_others_with_no_short_unit(has_gmpy2, monkeypatch):
    monkeypatch.setattr(interpreted, "_is_worth_gmpy2", lambda _: has_gmpy2)
    tiny = Fraction(1, 3**400)
    indexed = IndexedNetwork(3, [0, 1, 1], [1, 2, 2], [0, 0, 0], [tiny, 1, 1], [0], [2])
    for flow, is_right in ([tiny, 0, tiny], True), ([tiny, 1, tiny], False), ([tiny, 0], False):
        parts = {"flow": flow, "inside": SOURCE_SIDE, "value": tiny}
        assert accepts(flows.is_max_flow, indexed, **parts) is is_right


def test_the_compiled_layout_counts_in_units_and_has_wide_costs():
    third, half = Fraction(1, 3), Fraction(1, 2)
    indexed = in_columns(IndexedNetwork(3, [0, 1], [1, 2], [NEG_INF, third], [1, INF], [0], [2]))
    parts = {"supply": [0, 1, 0], "flow": [0, 1], "cost": [half, 2], "total": 2, "path": [2**62]}
    given = compiled.arguments_for(indexed, parts)
    net = given.pop("net")
    assert [column.tolist() for column in net[:-1]] == [
        *([0, 1], [1, 2], [0, 1], [3, 0]),
        *([False, True], [True, False], [True, False, False], [False, False, True], [0, 3, 0]),
    ]
    assert (net.zero, given.pop("total"), given.pop("flow").tolist()) == (0, 12, [0, 3])
    assert given.pop("cost").limbs.tolist() == [[1, 0], [4, 0]]
    assert list(given) == ["path"]
    assert compiled.arguments_for(indexed, parts | {"flow": [0, 2**127]}) is None


@pytest.mark.parametrize("pack", [in_columns, lambda indexed: indexed])
@pytest.mark.parametrize("price", [0, parse_number("sqrt(2)")])
def test_interpreted_bounds_keep_their_size_beside_other_types(pack, price, monkeypatch):
    monkeypatch.setenv("EXACTFLOW_CHECKER", "interpreted")
    indexed = pack(IndexedNetwork(1, [0, 0], [0, 0], [0, 0], [Fraction(3, 2), INF], [], []))
    for amount, is_feasible in ((1, True), (2, False)):
        parts = {"cost": [0, 0], "flow": [amount, 9], "price": [price], "total": 0}
        assert accepts(flows.is_min_cost, indexed, **parts) is is_feasible


@pytest.mark.parametrize(
    ("capacity", "types"),
    [
        (Fraction(1, 3), ["int", "int"]),
        (Fraction(1, 3**400), ["mpq", "mpq"]),
        (parse_number("sqrt(2)"), ["Algebraic", "PendingSum"]),
    ],
)
def test_the_quickest_exact_type_is_used(capacity, types):
    import_module("gmpy2")  # Once it is loaded, it is used at any size.
    given = laid_out(IndexedNetwork(2, [0], [1], [0], [capacity], [0], [1]), flow=[capacity])
    assert [type(x).__name__ for x in (given["flow"][0], given["net"].zero)] == types


NUMBERS += map(parse_number, ["sqrt(2)/3", "1/10 - sqrt(8)", "sqrt(3 + 2*sqrt(2))"])


def test_a_pending_sum_compares_as_the_plain_sum_does():
    chance = random.Random(1)
    for _ in range(200):
        pending, plain = PendingSum(), 0
        for number in chance.choices(NUMBERS, k=chance.randrange(6)):
            addend = chance.choice([number, PendingSum() + number])
            if chance.random() < 0.5:
                pending, plain = pending + addend, plain + number
            else:
                pending, plain = pending - addend, plain - number
        for other in (plain, *NUMBERS):
            expected = plain == other, plain != other, plain < other
            for form in (other, PendingSum() + other):
                assert (pending == form, pending != form, pending < form) == expected


def test_adding_leaves_the_earlier_sum_as_it_was():
    one = PendingSum() + 1
    assert ((one + 1).value(), (one - 1).value(), one.value()) == (2, 0, 1)
