"""The controls can fail, and the definitions proved about are those that really run."""

from collections import Counter
from itertools import product

import networkx as nx
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

import exactflow as xf
from exactflow.checkers.flows import most_net_outflow, value_of_feasible_flow
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Infinity
from exactflow.steps import Gap, GlobalRelabel, Push, Relabel
from exactflow.testing import networks
from exactflow.traces.audit.runs import Audit
from exactflow.traces.divergence import golden
from proofs.__main__ import all_theorems
from proofs.definitions import Bounds, every_node, outflow_at
from proofs.divergence import follow, sample_of
from proofs.state import STATE, Search, State
from proofs.theorem import Theorem, faults
from tests.common import ROOT, whole_model

SMALL = whole_model("small-integer", max_nodes=4, max_arcs=5, max_capacity=2)


def holds(formula):
    value = z3.simplify(z3.And(formula))
    assert z3.is_true(value) or z3.is_false(value)
    return z3.is_true(value)


def test_each_control_can_fail():
    def has_room():
        return every_node(lambda v: STATE.room(v, STATE.sink) > 0)

    x = z3.Real("x")
    for hypotheses, conclusion, words in [
        ({"positive": x > 0}, x > 1, "not proved"),
        ({"positive": x > 0, "negative": x < 0}, x == 7, "not shown to be satisfiable"),
        ({"large": x > 2, "idle": x != 9}, x > 1, "dropping 'idle'"),
        ({"positive": x > 0}, z3.Not(x <= 0), "restates 'positive'"),
        ({"between": z3.And(x > 0, x < 1)}, z3.And(x < 2, x > 0), "restates 'between'"),
        ({"has room": has_room()}, z3.And(x * x >= 0, has_room()), "restates 'has room'"),
    ]:
        [fault] = faults(Theorem("", "", hypotheses, conclusion))
        assert words in fault


def test_a_preflow_cannot_have_excess_without_an_inflow():
    """The smallest state that Lemma 5 would be false of, if excess were free of the flow."""
    hypotheses = {
        "it is a preflow": STATE.is_preflow(),
        "there are two nodes": z3.And(
            STATE.n == 2, STATE.position(STATE.source) == 0, STATE.position(STATE.sink) == 1
        ),
        "the sink has excess": STATE.excess(STATE.sink) > 0,
    }
    assert not list(faults(Theorem("", "", hypotheses, STATE.flow(STATE.source, STATE.sink) > 0)))


def test_the_docs_state_every_theorem():
    page = (ROOT / "docs" / "lemmas.md").read_text()
    assert [theorem.name for theorem in all_theorems() if f"`{theorem.name}`" not in page] == []


def arcs_of(indexed):
    for tail, head, *ends in zip(
        indexed.tails, indexed.heads, indexed.lower, indexed.upper, strict=True
    ):
        finite = [not isinstance(end, Infinity) for end in ends]
        sizes = [
            z3.IntVal(end if is_finite else 0) for end, is_finite in zip(ends, finite, strict=True)
        ]
        yield tail, head, Bounds(*sizes, *map(z3.BoolVal, finite))


@settings(max_examples=150)
@given(SMALL, st.data())
def test_feasibility_is_the_checkers(net, data):
    indexed, base = net.graph.indexed, xf.solve(net).flow or [0] * len(net.arcs)
    flow = [amount + data.draw(st.sampled_from([0, 0, 0, 0, 1, -1])) for amount in base]
    arcs = list(zip(arcs_of(indexed), flow, strict=True))

    def outflow(node):
        return z3.Sum(
            [z3.IntVal(0), *(outflow_at(node, tail, head, x) for (tail, head, _), x in arcs)]
        )

    inner = set(range(indexed.node_count)) - indexed.terminals
    is_feasible = holds(
        [*(bounds.allow(x) for (_, _, bounds), x in arcs), *(outflow(node) == 0 for node in inner)]
    )
    try:
        value = value_of_feasible_flow(net.graph, indexed, flow)
    except Rejection:
        assert not is_feasible
    else:
        assert is_feasible
        assert holds(z3.Sum(list(map(outflow, indexed.sources))) == value)


@given(SMALL, st.data())
def test_capacity_is_the_checkers(net, data):
    inside = [data.draw(st.booleans()) for _ in net.nodes]
    arcs = [
        (bounds, z3.BoolVal(inside[tail]), z3.BoolVal(inside[head]))
        for tail, head, bounds in arcs_of(net.graph.indexed)
    ]
    capacity = most_net_outflow(net.graph.indexed, inside)
    assert holds([bounds.is_finite_across(*ends) for bounds, *ends in arcs]) == (
        capacity is not INF
    )
    if capacity is not INF:
        assert holds(
            z3.Sum([z3.IntVal(0), *(bounds.most_across(*ends) for bounds, *ends in arcs)])
            == capacity
        )


def state_of(net, auditor):
    replay, label, nodes = auditor.replay, list(auditor.label), net.nodes
    capacity = Counter()
    for arc in net.arcs:
        capacity[arc[:2]] += arc.capacity
    flow = {
        (v, w): capacity[v, w] - replay.total_residual(replay.edges_between(v, w))
        for v, w in product(nodes, nodes)
    }
    return State(
        lambda claim: z3.And([claim(node) for node in nodes]),
        position=lambda v: v,
        capacity=lambda v, w: z3.IntVal(capacity[v, w]),
        flow=lambda v, w: z3.IntVal(flow[v, w]),
        inflow=lambda v, i: z3.IntVal(sum(flow[w, v] for w in range(i))),
        label=lambda v: z3.IntVal(label[v]),
        source=replay.source,
        sink=replay.sink,
        n=replay.n,
    )


def assert_is_the_audits(state, net, auditor):
    replayed = state_of(net, auditor)
    assert holds(state.every_pair(lambda v, w: state.flow(v, w) == replayed.flow(v, w)))
    assert holds(state.every(lambda v: state.label(v) == replayed.label(v)))
    assert holds([state.excess(v) == auditor.excess[v] for v in net.nodes if v != state.source])


def search_to(target, state, net):
    residual = nx.DiGraph([x for x in product(net.nodes, repeat=2) if holds(state.room(*x) > 0)])
    residual.add_node(target)
    distance = dict(nx.single_target_shortest_path_length(residual, target))
    search = Search(lambda v: z3.BoolVal(v in distance), lambda v: z3.IntVal(distance.get(v, 0)))
    assert holds(state.is_search_to(target, search))
    return search


def test_the_start_and_the_heuristics_are_the_solvers():
    """It leaves a gap behind the narrow arc. Node 4 reaches neither terminal."""
    net = xf.Network([(0, 1, 5), (1, 2, 5), (2, 3, 5), (3, 5, 1), (0, 5, 1)], 0, 5, nodes=range(6))
    audit, seen = Audit(net.graph), Counter()
    for step in xf.trace(net, "push-relabel-highest"):
        if not isinstance(step, Gap | GlobalRelabel):
            assert audit.feed(step)
            continue
        before = state_of(net, audit.auditor)
        if not seen:
            assert_is_the_audits(before.at_start(), net, audit.auditor)
        seen[type(step)] += 1
        assert audit.feed(step)
        if isinstance(step, Gap):
            assert holds(before.is_gap(step.level))
            after = before.after_gap(step.level, max(step.labels.values()))
        else:
            after = before.after_global_relabel(*(search_to(x, before, net) for x in (5, 0)))
        assert_is_the_audits(after, net, audit.auditor)
    assert set(seen) == {Gap, GlobalRelabel}


def has_one_arc_for_each_pair(net):
    return len({frozenset(arc[:2]) for arc in net.arcs}) == len(net.arcs)


@settings(max_examples=60)
@given(
    networks("small-integer", max_nodes=4, max_arcs=5, max_capacity=2).filter(
        has_one_arc_for_each_pair
    ),
    st.data(),
)
def test_the_audit_allows_just_the_operations_that_the_lemmas_are_about(net, data):
    *steps, _ = xf.trace(net, "push-relabel")
    operations = [
        k
        for k, step in enumerate(steps)
        if isinstance(step, Relabel) or getattr(step, "tail", 0) != 0
    ]
    if not operations:
        return
    position, audit = data.draw(st.sampled_from(operations)), Audit(net.graph)
    assert all(map(audit.feed, steps[:position]))
    before = state_of(net, audit.auditor)
    assert holds([before.is_preflow(), before.is_valid_labeling()])

    nodes = st.sampled_from(net.nodes)
    step = data.draw(
        st.just(steps[position])
        | st.builds(Relabel, nodes, st.integers(0, 6))
        | st.builds(Push, nodes.filter(bool), nodes, st.integers(1, 2))
    )
    if isinstance(step, Push):
        applies, after = (
            before.push_applies(step.tail, step.head, step.amount),
            before.after_push(step.tail, step.head, step.amount),
        )
    else:
        applies = z3.And(before.can_relabel(step.node), before.is_next_label(step.node, step.label))
        after = before.after_relabel(step.node, step.label)
    assert audit.feed(step) == holds(applies)
    if holds(applies):
        assert_is_the_audits(after, net, audit.auditor)


def test_the_script_that_z3_follows_is_the_one_that_the_solver_runs():
    network, script = golden()
    capacities = [40, 40, 40, 10, 10, 6, 40, 40, 40]
    near = xf.Network(
        [(*arc[:2], x) for arc, x in zip(network.arcs, capacities, strict=True)], "s", "t"
    )
    paths = [*script.first, *script.repeat]
    flow, has_room = follow(
        near.graph, list(map(z3.IntVal, capacities)), [z3.IntVal(0)] * 9, paths, sample_of()
    )
    solved = xf.solve(near, "ford-fulkerson", rule=paths).flow
    assert holds([has_room, *(x == y for x, y in zip(flow, solved, strict=True))])
