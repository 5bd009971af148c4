"""Each right answer is certified, and no wrong one is, however it is spelt."""

from dataclasses import replace
from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from tests.answers.spellings import SPELLINGS, Truth
from tests.common import brute_force


@st.composite
def networks(draw):
    """Few nodes and more arcs, so that most have parallel and opposite ones."""
    nodes = range(1, draw(st.integers(2, 4)) + 1)
    is_edge = draw(st.sampled_from([st.just(False), st.just(True), st.booleans()]))
    ends = st.sampled_from(nodes)
    arc = st.builds(xf.Arc, ends, ends, st.integers(0, 6), st.just(0), is_edge)
    source, sink = draw(st.permutations(nodes))[:2]
    first = xf.Arc(source, draw(ends), draw(st.integers(1, 6)), 0, draw(is_edge))
    return xf.Network([first, *draw(st.lists(arc, max_size=7))], source, sink, nodes=nodes)


def verdict_on(answer, spelling):
    """If it names the convention that the answer was written in, it is told to assume that."""
    option = f"--assume {spelling.convention} "
    try:
        verdict = xf.check(answer.net, spelling.write(answer))
        if option not in str(verdict):
            return verdict
    except xf.InputError as error:
        if option not in str(error):
            raise
    return xf.check(answer.net, spelling.write(answer), assume=spelling.convention)


def is_certified(answer, spelling):
    try:
        return bool(xf.check(answer.net, spelling.write(answer)))
    except xf.InputError:
        return False


def lies(right, draw):
    """The part that is wrong, and the answer."""
    net, flow = right.net, right.flow
    yield "value", replace(right, value=right.value + draw(st.sampled_from([-1, 1, 95])))
    side = draw(st.sets(st.sampled_from(net.nodes), min_size=1))
    if side not in brute_force(net)[2]:
        yield "cut", replace(right, side=side)
    if links := [at for at, arc in enumerate(net.arcs) if arc.tail != arc.head]:
        arc, change = draw(st.sampled_from(links)), draw(st.sampled_from([-2, -1, 1]))
        yield "flow", replace(right, flow=changed(flow, {arc: change}))
    if right.value and not any(x % 2 for x in flow):
        yield "flow", replace(right, flow=[x // 2 for x in flow])
    for one, other in combinations(links, 2):
        if net.arcs[one][:2] == net.arcs[other][:2]:
            surplus = net.arcs[one].capacity + 1 - flow[one]
            yield "arcs", replace(right, flow=changed(flow, {one: surplus, other: -surplus}))
            return


def changed(flow, changes):
    return [x + changes.get(arc, 0) for arc, x in enumerate(flow)]


def has_a_plainer_meaning(answer, spelling):
    """A few texts are, to the letter, another answer too. That is then what they say."""
    arcs = answer.net.arcs
    if spelling == "a value and a list":
        return len(answer.side) == len(arcs)
    if spelling == "DIMACS, from 0":
        return not any(1 in arc[:2] for arc in arcs) and 1 not in answer.side
    pairs = list(answer.net_totals())
    return spelling == "CSV, net totals" and pairs == [arc[:2] for arc in arcs]


@settings(max_examples=settings().max_examples // 3)  # Each is some eighty checks.
@given(networks(), st.data())
def test_right_answers_are_certified_and_wrong_ones_are_not(net, data):
    solution = xf.solve(net)
    right = Truth(net, solution.value, list(solution.flow), set(solution.source_side))
    part, wrong = data.draw(st.sampled_from(list(lies(right, data.draw))))
    for name, spelling in SPELLINGS.items():
        if has_a_plainer_meaning(right, name) or has_a_plainer_meaning(wrong, name):
            continue
        verdict = verdict_on(right, spelling)
        assert verdict, (name, verdict)
        unwritten = {"arcs"} if any(right.flow) else {"arcs", "flow"}
        assert set(verdict.judged) >= set(spelling.parts.split()) - unwritten, name
        is_unwritten = name == "DIMACS, no zeros" and part == "flow" and not any(wrong.flow)
        if part in spelling.parts.split() and not is_unwritten:
            assert not is_certified(wrong, spelling), name
