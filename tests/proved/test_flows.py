"""Each function accepts a sound witness, and refuses every change that spoils it."""

from types import SimpleNamespace

import pytest

from exactflow.proved import flows


def net(arcs, roles, supply=None):
    """An arc is (tail, head, lower, upper), with None for infinite. A role is s, t or a dot."""
    tails, heads, lower, upper = zip(*arcs, strict=True)
    return SimpleNamespace(
        tails=tails,
        heads=heads,
        lower=[bound or 0 for bound in lower],
        upper=[bound or 0 for bound in upper],
        has_lower=[bound is not None for bound in lower],
        has_upper=[bound is not None for bound in upper],
        is_source=[role == "s" for role in roles],
        is_sink=[role == "t" for role in roles],
        supply=supply or [0] * len(roles),
        zero=0,
    )


def side(text):
    return [mark == "x" for mark in text]


def chain(first, second, roles="s.t", supply=None):
    return net([(0, 1, *first), (1, 2, *second)], roles, supply)


NARROW = chain((0, 2), (0, 3))
BACKFLOW = net([(0, 1, 0, 5), (1, 0, 1, 4)], "st")
FORCED = chain((3, 4), (0, 2))
DRAINED = chain((0, 2), (3, 4))
ENDLESS = net([(0, 1, 0, None), (2, 1, None, None), (0, 2, 0, 1), (1, 0, 0, None)], "s.t")
# Two units go from 0 to 1, by an arc of one unit or by an infinite one.
SHIPPING = net([(0, 1, 0, 1), (0, 1, 0, None)], "..", [2, -2])
RING = net([(0, 1, 0, None), (1, 0, 0, None), (0, 1, None, 5)], "..")
TWO_SOURCES = net([(0, 2, 0, 2), (1, 2, 0, 2), (2, 3, 0, 2)], "ss.t")
TWO_SINKS = net([(2, 0, 0, 2), (2, 1, 0, 2), (3, 2, 0, 2)], "tt.s")
IDLE = [0, 0, 0, 0]


def link(roles):
    return net([(0, 1, 0, None)], roles)


# fmt: off
CASES = {
    flows.is_max_flow: [
        (True, NARROW, [2, 2], side("x.."), 2),
        (True, BACKFLOW, [5, 1], side("x."), 4),
        (True, chain((0, 1), (None, None)), [1, 1], side("x.."), 1),
        (True, net([(1, 0, -2, 2)], "st"), [-2], side("x."), 2),
        (True, chain((0, 2), (0, 3), supply=[0, 1, 0]), [2, 3], side("xx."), 2),
        (False, NARROW, [2, 2], side("x.."), 3),
        (False, NARROW, [2], side("x.."), 2),
        (False, NARROW, [2, 2, 0], side("x.."), 2),
        (False, NARROW, [2, 1], side("x.."), 2),
        (False, NARROW, [1, 1], side("x.."), 1),
        (False, NARROW, [3, 3], side("xx."), 3),
        (False, NARROW, [2, 2], side("xx."), 2),
        (False, NARROW, [0, 0], side("..."), 0),
        (False, NARROW, [0, 0], side("xxx"), 0),
        (False, NARROW, [2, 2], side("x..."), 2),
        (False, chain((0, 2), (3, 3)), [2, 2], side("x.."), 2),
        (False, BACKFLOW, [5, 2], side("x."), 3),
        (False, link("st"), [0], side("x."), 0),
        (False, net([(1, 0, None, 1)], "st"), [0], side("x."), 0),
    ],
    flows.is_infeasible: [
        (True, FORCED, side(".x."), True),
        (True, DRAINED, side(".x."), False),
        (True, chain((3, None), (None, 2)), side(".x."), True),
        (True, net([(0, 1, 0, None)], "..", [2, -1]), side("xx"), True),
        (True, net([(0, 1, 0, None)], "..", [1, -2]), side("xx"), False),
        (False, FORCED, side(".x."), False),
        (False, DRAINED, side(".x."), True),
        (False, FORCED, side(".x.."), True),
        (False, chain((2, 4), (0, 2)), side(".x."), True),
        (False, chain((3, 4), (0, None)), side(".x."), True),
        (False, chain((None, 4), (-3, -2)), side(".x."), True),
        (False, chain((1, 2), (1, 2)), side("..x"), True),
        (False, chain((1, 2), (1, 2)), side("x.."), False),
        (False, SHIPPING, side("x."), True),
        (False, SHIPPING, side("xx"), True),
    ],
    flows.is_unbounded: [
        (True, ENDLESS, IDLE, [0, 1, 2], [0, 1]),
        (True, link("st"), [7], [0, 1], [0]),
        (False, ENDLESS, [1, 0, 0, 0], [0, 1, 2], [0, 1]),
        (False, ENDLESS, [0, 0, 0], [0, 1, 2], [0, 1]),
        (False, ENDLESS, [0, 0, 2, 0], [0, 1, 2], [0, 1]),
        (False, ENDLESS, IDLE, [0, 1, 2], [3, 1]),
        (False, ENDLESS, IDLE, [0, 1, 2], [-4, 1]),
        (False, ENDLESS, IDLE, [0, 1, 2], [4, 1]),
        (False, ENDLESS, IDLE, [0, 1, 2, 2], [0, 1]),
        (False, ENDLESS, IDLE, [0, 2], [2]),
        (False, ENDLESS, IDLE, [0, 2], [0]),
        (False, ENDLESS, IDLE, [0, 2], [1]),
        (False, ENDLESS, IDLE, [0, 1], [0]),
        (False, ENDLESS, IDLE, [1, 2], [1]),
        (False, ENDLESS, IDLE, [9], []),
        (False, net([(1, 2, 0, None)], "s.t"), [0], [0, 2], [0]),
        (False, net([(1, 0, None, 1)], "s.t"), [0], [0, 2], [0]),
    ],
    flows.is_min_cost: [
        (True, SHIPPING, [-1, 3], [1, 1], [0, 3], 2),
        (True, SHIPPING, [4, 3], [0, 2], [1, 4], 6),
        (True, TWO_SOURCES, [1, 2, 0], [2, 0, 2], [0, 0, 1, 1], 2),
        (False, SHIPPING, [-1, 3], [1, 1], [0, 3], 3),
        (False, SHIPPING, [-1, 3], [1, 0], [0, 3], -1),
        (False, SHIPPING, [-1, 3], [0, 2], [0, 3], 6),
        (False, SHIPPING, [4, 3], [1, 1], [0, 3], 7),
        (False, SHIPPING, [-1, 3], [1, 1], [0, 3, 0], 2),
        (False, net([(0, 0, 0, None)], "."), [-1], [0], [0], 0),
        (False, net([(0, 0, None, 1)], "."), [1], [0], [0], 0),
        (False, TWO_SOURCES, [1, 2, 0], [0, 2, 2], [1, 0, 2, 2], 4),
        (False, TWO_SINKS, [1, 2, 0], [0, 2, 2], [1, 2, 0, 0], 4),
    ],
    flows.is_cheapest_max_flow: [
        (True, TWO_SOURCES, [2, 0, 2], side("xxx."), 2, [1, 2, 0], [0, 0, 1, 1], 2),
        (False, TWO_SOURCES, [1, 0, 1], side("xxx."), 1, [1, 2, 0], [0, 0, 1, 1], 1),
        (False, TWO_SOURCES, [0, 2, 2], side("xxx."), 2, [1, 2, 0], [0, 0, 1, 1], 4),
    ],
    flows.is_cost_unbounded: [
        (True, RING, [1, -2, 0], [0, 0, 0], [0, 1, 0], [0, 1]),
        (True, RING, [1, 0, 2], [0, 0, 0], [0, 1, 0], [0, 2]),
        (True, link("ss"), [-1], [0], [0, 1], [0]),
        (True, link("tt"), [-1], [0], [0, 1], [0]),
        (False, RING, [1, -1, 0], [0, 0, 0], [0, 1, 0], [0, 1]),
        (False, RING, [1, -2, 0], [1, 0, 0], [0, 1, 0], [0, 1]),
        (False, RING, [0, -2, 1], [0, 0, 0], [0, 1, 0], [2, 1]),
        (False, RING, [1, 0, -2], [0, 0, 0], [0, 1, 0], [0, 2]),
        *((False, link(roles), [-1], [0], [0, 1], [0]) for roles in ("st", "ts", "s.", ".t", "..")),
    ],
    flows.is_optimal_piece: [
        (True, NARROW, chain((0, 3), (0, 3)), [[2, 2], [3, 3]], side("x.."), [2, 3]),
        (False, NARROW, chain((0, 4), (0, 3)), [[2, 2], [3, 3]], side("x.."), [2, 3]),
        (False, chain((0, 4), (0, 3)), NARROW, [[3, 3], [2, 2]], side("x.."), [3, 2]),
    ],
    flows.is_infeasible_piece: [
        (True, FORCED, chain((3, 4), (0, 3)), side(".x."), True),
        (False, FORCED, chain((3, 4), (0, 4)), side(".x."), True),
        (False, chain((3, 4), (0, 3)), FORCED, side(".x."), True),
    ],
    flows.is_unbounded_piece: [
        (True, link("st"), net([(0, 1, 1, None)], "st"), [[0], [1]], [0, 1], [0]),
        (False, link("st"), net([(0, 1, 2, None)], "st"), [[2], [1]], [0, 1], [0]),
        (False, link("st"), link("st"), [[-1], [1]], [0, 1], [0]),
    ],
}
# fmt: on


@pytest.mark.parametrize("function", CASES, ids=lambda function: function.__name__)
def test_it_accepts_the_sound_witnesses_and_no_others(function):
    for expected, *arguments in CASES[function]:
        assert function(*arguments) is expected, arguments


def misshapen(sound):
    """The network with one column too short or too long, or with one end at no node."""
    for name, column in vars(sound).items():
        if name != "zero":
            changes = [column[:-1], [*column, column[-1]]]
            if name in ("tails", "heads"):
                changes += [[end, *column[1:]] for end in (-1, len(sound.supply))]
            yield from (SimpleNamespace(**vars(sound) | {name: other}) for other in changes)


@pytest.mark.parametrize("function", CASES, ids=lambda function: function.__name__)
def test_it_refuses_every_column_of_the_wrong_shape(function):
    for arguments in (case[1:] for case in CASES[function] if case[0]):
        for place, argument in enumerate(arguments):
            others = misshapen(argument) if isinstance(argument, SimpleNamespace) else []
            if isinstance(argument, list):
                others = [argument[:-1], [*argument, argument[-1]]]
            for other in others:
                assert function(*arguments[:place], other, *arguments[place + 1 :]) is False
