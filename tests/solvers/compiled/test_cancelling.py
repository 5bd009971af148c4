"""Taking back flow gives a feasible flow, or else gives up."""

import exactflow as xf
from exactflow.problems.max_flow.solving import infeasibility
from exactflow.solvers.compiled.cancelling import cancel_to_fit
from tests.common import network
from tests.solvers.compiled.samples import seeds, tangle


def test_any_amounts_are_made_feasible_or_given_up():
    outcomes = []
    for generator in seeds(300):
        graph = tangle(generator, lambda r: r.randint(0, 9)).graph
        amounts = [generator.choice([0, 0, 0, 1, 5, -2]) for _ in graph.indexed.tails]
        fitted = cancel_to_fit(graph.indexed, amounts)
        assert fitted is None or infeasibility(graph, fitted) is None
        outcomes.append(fitted is None)
    assert set(outcomes) == {False, True}


def test_only_the_flow_through_the_narrowed_arc_is_taken_back():
    net = network(("sa", 4), ("ab", 1), ("bt", 4), ("sc", 3), ("ct", 3))
    assert list(cancel_to_fit(net.graph.indexed, [4, 4, 4, 3, 3])) == [1, 1, 1, 3, 3]


def test_a_lower_bound_in_the_way_is_left_to_the_general_repair():
    net = network(("sa", 4, 4), ("at", 1), ("at", 3))
    assert cancel_to_fit(net.graph.indexed, [4, 4, 0]) is None
    earlier = xf.solve(network(("sa", 4, 4), ("at", 4), ("at", 0)))
    assert xf.solve(net, start=earlier).flow == (4, 1, 3)
