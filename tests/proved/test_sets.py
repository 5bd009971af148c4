"""The further witnesses are not trusted: a false claim fails whatever they are."""

from itertools import product
from types import SimpleNamespace

import pytest

from exactflow.proved.closure import is_best_closure
from exactflow.proved.density import is_densest
from exactflow.proved.matching import is_maximum_matching
from tests.proved.test_flows import misshapen, net, side

RIVALS = net([(0, 2, 0, 1), (1, 2, 0, 1)], "...")
PROJECT = net([(0, 1, 0, None)], "...", [7, -5, 0])
TWO_EDGES = net([(0, 1, 0, 4), (2, 3, 0, 2)], "....")
SIDES_AND_SETS = [side(text) for text in ("..x", "xx.", "xx.", "..x", "...")]
SOUND = {
    is_maximum_matching: [
        *(RIVALS, 1, [0], [2], *SIDES_AND_SETS),
        *([0, -1, 0], [0, -1, 0], side("..x"), side("...")),
    ],
    is_best_closure: [PROJECT, [5], side("xx."), 2, [0, 1, -1], [-1, 0, -1]],
    is_densest: [TWO_EDGES, side("xx.."), 2, 4, [4, 0], [-1, -1, 0, 1], [-1, -1, -1, 1]],
}


@pytest.mark.parametrize("function", SOUND, ids=lambda function: function.__name__)
def test_it_refuses_a_wrong_shape_or_number(function):
    arguments = SOUND[function]
    assert function(*arguments) is True
    for place, argument in enumerate(arguments):
        if isinstance(argument, SimpleNamespace):
            others = misshapen(argument)
        elif isinstance(argument, list):
            others = [argument[:-1], [*argument, argument[-1]]]
        else:
            others = [argument - 1, argument + 1]
        for other in others:
            assert function(*arguments[:place], other, *arguments[place + 1 :]) is False


def orders(nodes):
    columns = [list(column) for column in product(range(-1, 3), repeat=nodes)]
    return product(columns, repeat=2)


def test_nodes_that_need_each_other_cannot_draw_each_other_in():
    ring = net([(0, 1, 0, None), (1, 0, 0, None)], "..")
    assert is_best_closure(ring, [1, 1], side(".."), 0, [0, 0], [0, 0])
    assert not any(is_best_closure(ring, [1, 1], side("xx"), 0, *order) for order in orders(2))


def test_nodes_that_share_an_edge_cannot_rule_each_other_out():
    graph = net([(0, 0, 0, 1), (1, 2, 0, 2)], "...")
    assert is_densest(graph, side("xxx"), 3, 3, [3, 3], [0, 0, 0], [0, 0, 0])
    assert not any(is_densest(graph, side("x.."), 1, 1, [1, 1], *order) for order in orders(3))
