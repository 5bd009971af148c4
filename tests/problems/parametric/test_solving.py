import pickle
from fractions import Fraction
from itertools import groupby, pairwise
from random import Random

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.linear import Linear
from exactflow.problems.parametric.certificate import NestedCuts
from exactflow.testing import networks
from tests.common import PUBLIC, brute_force, most_out_of, needs_public, network, whole_model

METHODS = ["auto", "partitioning"]


def assert_right_everywhere(net):
    """Both methods agree with each other, and with brute force at and between all special λ."""
    auto, paper = (xf.solve_parametric(net, algorithm=method) for method in METHODS)
    for claim in ("status", "feasible", "breakpoints", "pieces"):
        assert getattr(auto.certificate, claim) == getattr(paper.certificate, claim)
    assert all(point in paper.certificate.evidence.knots for point in auto.certificate.breakpoints)
    verdict = xf.audit(net, xf.trace(net, "partitioning"))
    assert verdict, verdict.reason

    claim = auto.certificate
    cuts = [*auto.stretches_by_cut(), *paper.stretches_by_cut()]
    ends = [*claim.range, *(claim.feasible or ()), *(stretch.start for stretch, _ in cuts)]
    special = [point for point, _ in groupby(sorted(ends))]
    assert auto.at(special[0]).status == brute_force(net.of_graph(net.graph.at(special[0])))[0]
    for point in [*special, *((x + y) * Fraction(1, 2) for x, y in pairwise(special))]:
        there = net.of_graph(net.graph.at(point))
        status, value, _ = brute_force(there)
        if status != "unbounded":
            assert auto.exact_value(point) == value
        sides = [side for (start, end, _), side in cuts if start <= point <= end]
        assert bool(sides) == (status == "optimal")
        assert all(most_out_of(there, side) == value for side in set(sides))
    return auto


@pytest.mark.parametrize("numbers", ["small-integer", "rational"])
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_the_whole_model(numbers, data):
    assert_right_everywhere(data.draw(whole_model(numbers, parametric=True, max_nodes=6)))


@settings(max_examples=settings().max_examples // 5)
@given(
    networks(
        st.sampled_from([1, 2, "sqrt(2)", "1+sqrt(3)"]),
        parametric=True,
        lower_bounds=True,
        max_nodes=5,
        max_arcs=8,
    )
)
def test_algebraic_coefficients(net):
    assert_right_everywhere(net)


def monotone_network(random):
    direction, clamp = random.choice([1, -1]), random.choice([True, False])

    def arc(tails, heads, capacity):
        return xf.Arc(
            random.choice(tails), random.choice(heads), capacity, 0, random.random() < 0.4
        )

    def line(sign):
        constant = random.randint(-6, 6) if clamp else random.randint(12, 20)
        return Linear(constant, sign * random.randint(1, 6))

    def some(least, most):
        return range(random.randint(least, most))

    inner, capacities = "abcd", [*range(7), "inf", "1/3"]
    arcs = [arc(inner, inner, random.choice(capacities)) for _ in some(0, 6)]
    arcs += [arc("s", inner, line(direction)) for _ in some(1, 5)]
    arcs += [arc(inner, "t", line(-direction)) for _ in some(1, 5)]
    arcs += [arc("s", "t", line(1)) for _ in some(0, 1)]
    return xf.Network(arcs, "s", "t", range=(-2, 2), clamp=clamp)


def test_monotone_networks_get_nested_cuts():
    for seed in range(settings().max_examples // 3):
        solution = assert_right_everywhere(monotone_network(Random(seed)))
        assert isinstance(solution.certificate.evidence, NestedCuts)


@settings(max_examples=settings().max_examples // 2)
@given(networks("small-integer", parametric=True, undirected=True, infinity=True, max_nodes=5))
def test_clamping(net):
    assert_right_everywhere(net.of_graph(net.graph.over((-2, 3), clamp=True)))


@pytest.mark.parametrize("method", METHODS)
class TestKnownAnswers:
    def test_breakpoints_1e_minus_9_apart_stay_apart(self, method):
        net = network(("sa", "3λ"), ("sb", "3λ"), ("at", 1), ("bt", "1+1e-9"))
        solution = xf.solve_parametric(net, (0, 1), method)
        assert solution.breakpoints == [Fraction(1, 3), (1 + Fraction(1, 10**9)) / 3]
        assert solution.value("1/3") == solution.at("1/3").value == 2

    def test_irrational_breakpoints(self, method):
        solution = xf.solve_parametric(
            network(("sa", "1+sqrt(2)*lambda"), ("at", "3-lambda")), (0, 2), method
        )
        assert solution.breakpoints == [2 * sympy.sqrt(2) - 2]
        assert solution.value(solution.breakpoints[0]) == 5 - 2 * sympy.sqrt(2)

    def test_feasible_throughout_although_the_papers_first_phase_fails(self, method):
        solution = xf.solve_parametric(
            network(("sa", 2, 1), ("at", "λ"), ("at", "1-λ")), (0, 1), method
        )
        assert (solution.feasible, solution.breakpoints, solution.value("1/7")) == ((0, 1), [], 1)

    @pytest.mark.parametrize(
        ("second_need", "feasible"),
        [("1/4", (Fraction(1, 2), Fraction(3, 4))), ("1/2", (Fraction(1, 2),) * 2), ("3/4", None)],
    )
    def test_the_feasible_part_is_an_interval_a_point_or_empty(self, method, second_need, feasible):
        net = network(("sa", 1, "1/2"), ("at", "λ"), ("sb", 1, second_need), ("bt", "1-λ"))
        solution = xf.solve_parametric(net, (0, 1), method)
        assert solution.feasible == feasible
        assert solution.value(0) is None
        assert solution.at(0).obstacle == {"a"}

    def test_a_range_of_one_point(self, method):
        [piece] = xf.solve_parametric(network(("st", "1+λ")), (2, 2), method).pieces
        assert (piece.start, piece.end, piece.constant, piece.slope) == (2, 2, 3, 0)

    def test_the_one_feasible_point_is_where_a_capacity_runs_out(self, method):
        net = network(("sa", 1, 1), ("at", "λ"), ("st", "1-λ"), range=(0, 1))
        assert xf.solve_parametric(net, algorithm=method).feasible == (1, 1)
        assert xf.audit(net, xf.trace(net, "partitioning"))

    def test_unbounded(self, method):
        net = network(("st", "inf"), ("sa", 1, "1/2"), ("at", "λ"))
        solution = xf.solve_parametric(net, (0, 1), method)
        assert (solution.status, solution.feasible) == ("unbounded", (Fraction(1, 2), 1))
        assert solution.value(1) == float("inf")

    def test_a_clamped_piece_gives_each_of_its_cuts(self, method):
        solution = xf.solve_parametric(
            network(("sa", "λ"), ("at", "-λ")), (-1, 1), method, clamp=True
        )
        [piece] = solution.pieces
        assert (piece.slope, piece.source_side) == (0, None)
        assert piece.cuts == ((-1, 0, {"s"}), (0, 1, {"s", "a"}))

    def test_a_cut_that_outlasts_a_bend_is_given_once(self, method):
        net = network(("sa", 1), ("at", 2), ("at", "λ"))
        [piece] = xf.solve_parametric(net, (-1, 1), method, clamp=True).pieces
        assert (piece.cuts, piece.source_side) == (((-1, 1, {"s"}),), {"s"})

    @needs_public
    def test_the_public_file(self, method):
        solution = xf.solve_parametric(xf.read(PUBLIC / "bonn_smallTest.pmax"), (0, 1), method)
        assert solution.breakpoints == [Fraction(1, 3), Fraction(1, 2)]


def test_partition_points_can_be_more_than_the_breakpoints():
    solution = xf.solve_parametric(
        network(("sa", 1), ("at", "λ"), ("at", 1)), (0, 2), "partitioning"
    )
    assert (solution.breakpoints, solution.partition_points) == ([], [1])


@pytest.mark.parametrize("inner", ["λ", 5], ids=["end flows", "nested cuts"])
def test_nothing_in_a_solution_can_be_changed(inner):
    solution = xf.solve_parametric(network(("sa", "λ"), ("ab", inner), ("bt", 1)), (0, 2))
    piece, claim = solution.pieces[0], solution.certificate
    for part, name in [(solution, "verdict"), (piece, "slope"), (piece, "cuts"), (claim, "pieces")]:
        with pytest.raises(AttributeError):
            setattr(part, name, None)
    with pytest.raises(AttributeError):
        del piece.start
    solution.breakpoints.clear()
    assert solution.breakpoints == [1]

    def is_frozen(part):
        return all(map(is_frozen, part)) if type(part) is tuple else type(part) is not list

    assert all(map(is_frozen, [*vars(claim).values(), *vars(claim.evidence).values()]))
    assert pickle.loads(pickle.dumps(solution)).pieces[0].cuts == piece.cuts


def test_sympy_capacities_and_points():
    parameter = sympy.Symbol("lambda")
    solution = xf.solve_parametric(network(("sa", 2 * parameter), ("at", 1)), (0, 1))
    assert solution.breakpoints == [sympy.Rational(1, 2)]
    assert to_number(solution.value(sympy.sqrt(2) / 4)) == to_number("sqrt(2)/2")


@pytest.mark.parametrize(
    ("net", "options", "message"),
    [
        (network(("st", "λ")), {}, "--range LO HI"),
        (network(("st", "λ")), {"range": (1, 0)}, "reversed"),
        (network(("st", "λ")), {"range": (0, "inf")}, "not a finite"),
        (network(("st", "λ")), {"range": 3}, "must be a pair"),
        (
            network(("st", "1-λ")),
            {"range": (0, 2)},
            r"arc 0 \(s -> t\).* -1 at λ = 2.* at λ = 1.*--clamp",
        ),
        (network(("st", "λ", 1)), {"range": (0, 2)}, "lower bound 1 at λ = 1"),
        (network(("st", "λ", 1)), {"range": (0, 2), "clamp": True}, "without lower bounds"),
        (network(("st", "λ")), {"range": (0, 1), "algorithm": "dinitz"}, "auto, partitioning"),
    ],
)
def test_bad_input_says_what_to_do(net, options, message):
    with pytest.raises(xf.InputError, match=message):
        xf.solve_parametric(net, **options)


def test_a_point_outside_the_range_is_refused():
    with pytest.raises(xf.InputError, match=r"outside the range \[0, 1\]"):
        xf.solve_parametric(network(("st", "λ")), (0, 1)).value(2)
