"""The form of an answer does not change its meaning, and every number in it matters."""

import io
import re
import shlex
from dataclasses import replace
from itertools import count, pairwise, permutations

import networkx as nx
import numpy as np
import pandas as pd
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.answers.conventions import CONVENTIONS
from tests.answers.spellings import SPELLINGS, Spelling, Truth, csv, is_edge, moving, text
from tests.answers.test_spellings import changed, has_a_plainer_meaning, networks, verdict_on

FEW = settings(max_examples=settings().max_examples // 10)  # Each is hundreds of checks.
NAMES = ["a", "c", "C", "s", "S", "f", "n", "p", "d", "t", "cost", "time", "flow", "max", "cut"]
FAR = 1000  # No node, id, key, count or capacity is so large.


def multigraph(a):
    graph = nx.MultiDiGraph(objective=a.value)
    graph.add_edges_from((u, v, {"flow": x}) for u, v, x in a.by_arc())
    return graph


def masked(a):
    matrix = a.matrix(a.totals())
    return np.ma.array(np.where(matrix, matrix, 77), mask=matrix == 0)


def with_capacities(a):
    return [(*row, arc.capacity) for row, arc in zip(a.by_arc(), a.net.arcs, strict=True)]


ROWS = {
    "rows": lambda a, rows: text(f"objective: {a.value}", rows),
    "arrows": lambda a, rows: text(rows, f"objective: {a.value}", row="{} -> {}: {}"),
    "bare arrows": lambda _, rows: text(rows, row="{}->{} {}"),
    "tabs": lambda _, rows: text("from\tto\tflow", rows, row="{}\t{}\t{}"),
    "DIMACS": lambda a, rows: text("c by hand", f"s {a.value}", rows, row="f {} {} {}"),
    "CSV": lambda _, rows: csv(rows),
    "tuples": lambda a, rows: {"objective": a.value, "flow": rows},
    "a frame": lambda _, rows: pd.DataFrame(rows, columns=["from", "to", "flow"]),
    "records": lambda _, rows: [{"flow": x, "to": v, "from": u} for u, v, x in rows],
}
MORE = {
    **{
        f"{name}, by arc": Spelling(
            "flow arcs", lambda a, write=write: write(a, a.by_arc()), "rows"
        )
        for name, write in ROWS.items()
    },
    "with capacities": Spelling(
        "flow arcs", lambda a: text("from to flow capacity", with_capacities(a), row="{} {} {} {}")
    ),
    "a multigraph": Spelling("value flow", multigraph),
    "a masked matrix": Spelling("flow", masked),
    "a series": Spelling("flow arcs", lambda a: pd.Series(a.flow, dtype="Int64")),
    "a turned series": Spelling("flow arcs", lambda a: pd.Series(a.flow)[::-1], "by-index"),
    "floats": Spelling("flow arcs", lambda a: np.array(a.flow, np.float32)),
}
BY_NUMBER = re.compile("from 0|matrix|contest|labelled lines")  # They need nodes 1 to n.
FOR_COSTS = ["CSV", "CSV, no zeros", "CSV, totals", "CSV, with ids", "a number to a line"]
FOR_COSTS += ["JSON, records", "a dict of dicts", "a dict by key", "a matrix", "a data frame"]


@st.composite
def cost_networks(draw):
    """The supplies are those of some flow, so that there is a cheapest."""
    nodes = range(1, draw(st.integers(2, 4)) + 1)
    arcs, supplies = [], dict.fromkeys(nodes, 0)
    for _ in range(draw(st.integers(1, 7))):
        tail, head = draw(st.permutations(nodes))[:2]
        lower, flow, capacity = sorted(draw(st.integers(0, 6)) for _ in range(3))
        lower = draw(st.sampled_from([0, 0, lower]))
        arcs.append((tail, head, capacity, draw(st.integers(-2, 4)), lower))
        supplies[tail] += flow
        supplies[head] -= flow
    return xf.CostNetwork(arcs, supplies, nodes=nodes)


def truth_of(net):
    solution = xf.solve(net)
    if isinstance(net, xf.CostNetwork):
        return Truth(net, solution.cost, list(solution.flow), set())
    return Truth(net, solution.value, list(solution.flow), set(solution.source_side))


truths = st.one_of(networks(), cost_networks()).map(truth_of)


def spellings_of(answer):
    names = FOR_COSTS if isinstance(answer.net, xf.CostNetwork) else SPELLINGS
    usual = {x: SPELLINGS[x] for x in names if not has_a_plainer_meaning(answer, x)}
    more = dict(MORE)
    if any(map(is_edge, answer.net.arcs)):
        del more["a multigraph"], more["with capacities"]  # It reorders signed entries.
    return usual | more


def rebuilt(answer, name=lambda node: node, idle=0):
    net = answer.net
    arcs = [arc._replace(tail=name(arc.tail), head=name(arc.head)) for arc in net.arcs]
    nodes = list(map(name, net.nodes))
    if isinstance(net, xf.CostNetwork):
        arcs += [(nodes[0], nodes[0], 0, 1)] * idle
        net = xf.CostNetwork(arcs, {name(x): b for x, b in net.supplies.items()}, nodes=nodes)
    else:
        arcs += [(nodes[0], nodes[0], 0)] * idle
        net = xf.Network(arcs, name(net.sources[0]), name(net.sinks[0]), nodes=nodes)
    return Truth(net, answer.value, answer.flow + [0] * idle, set(map(name, answer.side)))


def status_of(net, answer, **options):
    try:
        return xf.check(net, answer, **options).status
    except xf.InputError:
        return "refused"


def spoilt(answer, draw):
    arc = draw(st.integers(0, len(answer.flow) - 1))
    return replace(answer, flow=changed(answer.flow, {arc: 99}))


@FEW
@given(truths, st.permutations(NAMES), st.data())
def test_names_and_containers_do_not_matter(truth, names, data):
    right = rebuilt(truth, names.__getitem__)
    wrong = spoilt(right, data.draw)
    for name, spelling in spellings_of(truth).items():
        assert verdict_on(truth, spelling), name
        if not BY_NUMBER.search(name):
            assert status_of(right.net, spelling.write(right)) != "refuted" or verdict_on(
                right, spelling
            ), name
            # Net flows leave out a loop.
            if "flow" in spelling.parts and wrong.net_totals() != right.net_totals():
                assert status_of(wrong.net, spelling.write(wrong)) != "certified", name


@settings(max_examples=2, phases=[Phase.generate])
@given(truths, st.data())
def test_size_does_not_matter(truth, data):
    right, wrong = (rebuilt(x, idle=1100) for x in (truth, spoilt(truth, data.draw)))
    for name, spelling in MORE.items():
        if name in spellings_of(truth):
            assert verdict_on(right, spelling), name
            assert status_of(wrong.net, spelling.write(wrong)) != "certified", name


@settings(max_examples=settings().max_examples // 3)
@given(truths, st.data())
def test_the_order_of_rows_does_not_matter(truth, data):
    """Unless the rows are in the network's order once more. The hint then settles it."""
    rows = truth.as_it_runs()
    rows = data.draw(st.permutations(data.draw(st.sampled_from([rows, moving(rows) or rows]))))
    wrong = [*rows[:-1], (*rows[-1][:2], 99)]
    for name, write in ROWS.items():
        spelling = Spelling("flow", lambda a, write=write: write(a, rows), "any-order")
        assert verdict_on(truth, spelling), name
        assert status_of(truth.net, write(truth, wrong), assume="any-order") != "certified", name


@given(st.data())
def test_rows_in_any_order_are_right_just_when_some_order_is(data):
    small = st.integers(0, 3)
    bounds = data.draw(st.lists(st.tuples(small, small, small), min_size=2, max_size=4))
    arcs = [("u", "v", lower // 2 + room, cost, lower // 2) for lower, room, cost in bounds]
    flow = [data.draw(st.integers(arc[4], arc[2] + 1)) for arc in arcs]
    net = xf.CostNetwork(arcs, {"u": sum(flow), "v": -sum(flow)})
    is_right = any(xf.check(net, flow=list(x)) for x in set(permutations(flow)))
    rows = [("u", "v", x) for x in flow]
    assert bool(xf.check(net, flow=rows, assume="any-order")) == is_right


def with_one_changed(given, chosen, seen):
    """A copy in which the chosen number is far off. `seen` counts the numbers."""

    def again(part):
        return with_one_changed(part, chosen, seen)

    if type(given) in (int, float):
        return given + FAR * (next(seen) == chosen)
    if isinstance(given, io.StringIO):
        return io.StringIO(re.sub(r"\d+", lambda x: str(again(int(x[0]))), given.getvalue()))
    if isinstance(given, dict):
        return {again(key): again(x) for key, x in given.items()}
    if type(given) in (list, tuple, set):
        return type(given)(map(again, given))
    if type(given) is np.ndarray and given.dtype != bool:
        return np.array(again(given.tolist()))
    if isinstance(given, pd.DataFrame):
        return pd.DataFrame(again(given.to_dict("list")), again(given.index.tolist()))
    if isinstance(given, pd.Series):
        return pd.Series(again(given.tolist()), again(given.index.tolist()))
    if isinstance(given, nx.Graph):
        graph = type(given)(**again(given.graph))
        graph.add_edges_from(again(list(given.edges(data=True))))
        return graph
    return given


@FEW
@given(truths, st.data())
def test_every_number_matters(truth, data):
    for name, spelling in spellings_of(truth).items():
        with_one_changed(spelling.write(truth), None, numbers := count())
        if not (total := next(numbers)):
            continue
        before = verdict_on(truth, spelling).notes
        for chosen in data.draw(st.sets(st.integers(0, total - 1), min_size=1, max_size=4)):
            answer = with_one_changed(spelling.write(truth), chosen, count())
            try:
                verdict = xf.check(truth.net, answer)
            except xf.InputError:
                continue
            new_notes = set(verdict.notes) - set(before)
            assert not verdict or any("passed over" in x for x in new_notes), (name, chosen)


@FEW
@given(cost_networks(), st.data())
def test_every_price_matters(net, data):
    solution = xf.solve(net)
    prices = dict(solution.prices)
    prices[data.draw(st.sampled_from(net.nodes))] += data.draw(st.sampled_from([-9, -1, 1, 9]))
    is_right = all(
        (rise := prices[arc.head] - prices[arc.tail]) == arc.cost
        or x == (arc.capacity if rise > arc.cost else arc.lower)
        for arc, x in zip(net.arcs, solution.flow, strict=True)
    )
    graph = multigraph(truth_of(net))
    graph.graph["potentials"] = prices
    for answer in (
        {"prices": prices},
        {"prices": pd.Series(prices)[::-1]},
        {"duals": [prices[node] for node in net.nodes]},
        text(f"s {solution.cost}", list(prices.items()), row="p {} {}"),
        graph,
    ):
        assert bool(xf.check(net, answer)) == is_right


def options_in(advice):
    """The first of each choice, as keywords of `check`."""
    words = shlex.split(re.sub(r"\(or else .*?\)", "", advice))
    pairs = list(pairwise(words))
    return {x: [name for flag, name in pairs if flag == f"--{x}"] for x in ("assume", "ignore")}


@FEW
@given(truths)
def test_the_advice_of_a_strict_reading_leads_to_the_lenient_verdict(truth):
    for name, spelling in spellings_of(truth).items():
        if status_of(truth.net, spelling.write(truth)) != "certified":
            continue
        try:
            verdict = xf.check(truth.net, spelling.write(truth), strict=True)
        except xf.InputError as refusal:
            options = options_in(refusal.advice)
            assert xf.check(truth.net, spelling.write(truth), strict=True, **options), name
        else:
            assert verdict, name
            assert not any("passed over" in x or x in CONVENTIONS.values() for x in verdict.notes)


@FEW
@given(truths, st.data())
def test_a_named_convention_is_used_or_said_to_be_idle(truth, data):
    for name, spelling in spellings_of(truth).items():
        convention = data.draw(st.sampled_from(sorted(CONVENTIONS)))
        try:
            notes = " ".join(xf.check(truth.net, spelling.write(truth), assume=convention).notes)
        except xf.InputError:
            continue
        signs = [CONVENTIONS[convention], f"--assume {convention} "]
        assert any(x in notes for x in signs + ["index i"] * (convention == "from-0")), name
