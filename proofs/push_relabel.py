"""Goldberg and Tarjan's lemmas, with the nodes an uninterpreted sort: for graphs of every size."""

from collections.abc import Iterator

import z3

from proofs.definitions import Node, State, every_node, flow_across, sequence
from proofs.theorem import Theorem, induction, running_sum

STATE = State(
    every_node,
    z3.Function("room", Node, Node, z3.RealSort()),
    z3.Function("excess", Node, z3.RealSort()),
    z3.Function("label", Node, z3.IntSort()),
    z3.Const("source", Node),
    z3.Const("sink", Node),
    z3.Int("n"),
)
_VALID = {"the labeling is valid": STATE.is_valid_labeling()}
v, w = z3.Consts("v w", Node)
k = z3.Int("k")


def theorems() -> Iterator[Theorem]:
    yield from _operations()
    yield from _paths()
    yield from _way_back()


def _operations() -> Iterator[Theorem]:
    amount, label = z3.Real("amount"), z3.Int("new_label")
    pushed, relabeled = STATE.after_push(v, w, amount), STATE.after_relabel(v, label)
    push = {"the push applies": STATE.push_applies(v, w, amount)}
    relabel = {
        "the relabel applies": STATE.can_relabel(v),
        "the new label is the due one": STATE.is_next_label(v, label),
    }
    yield Theorem(
        "operations-keep-preflow",
        "a push or a relabel keeps a preflow",
        {"it is a preflow": STATE.is_preflow(), **push},
        z3.And(pushed.is_preflow(), relabeled.is_preflow()),
    )
    yield Theorem(
        "push-keeps-labeling",
        "Lemma 2: a push keeps the labeling valid",
        _VALID | push,
        pushed.is_valid_labeling(),
    )
    yield Theorem(
        "relabel-keeps-labeling",
        "Lemma 2: a relabel keeps the labeling valid",
        _VALID | relabel,
        relabeled.is_valid_labeling(),
    )
    yield Theorem(
        "push-or-relabel",
        "Lemma 1: an active node can push or relabel",
        {**_VALID, "the node is active": STATE.is_active(v)},
        z3.Or(
            z3.Not(every_node(lambda x: z3.Not(STATE.is_admissible(v, x)))), STATE.can_relabel(v)
        ),
    )
    yield Theorem(
        "labels-rise",
        "Lemma 6: a relabel raises its node's label, and lowers none",
        relabel,
        z3.And(label > STATE.label(v), every_node(lambda x: relabeled.label(x) >= STATE.label(x))),
    )


def _paths() -> Iterator[Theorem]:
    path, label = sequence("path", Node), STATE.label
    yield Theorem(
        "labels-bound-paths",
        "along a residual path, the label falls by at most the number of arcs",
        {**_VALID, "the path is residual": STATE.room(path(k), path(k + 1)) > 0},
        induction(lambda i: label(path(0)) <= label(path(i)) + i, k),
    )
    simple_path = {
        **_VALID,
        "labels-bound-paths, for k arcs from v to w": label(v) <= label(w) + k,
        "a simple path has fewer than n arcs": k < STATE.n,
    }
    yield Theorem(
        "no-augmenting-path",
        "Lemma 4: a valid labeling leaves no residual path from the source to the sink",
        simple_path,
        z3.Not(z3.And(v == STATE.source, w == STATE.sink)),
    )
    yield Theorem(
        "labels-below-2n",
        "Lemma 7: a node with a residual path to the source has a label of at most 2n - 1",
        {**simple_path, "the path ends at the source, as Lemma 5 allows": w == STATE.source},
        label(v) <= 2 * STATE.n - 1,
    )


def _way_back() -> Iterator[Theorem]:
    """Lemma 5. If what an active node reaches lacked the source, these two would contradict."""
    flow, (tail_inside, head_inside) = z3.Real("flow"), z3.Bools("tail_inside head_inside")
    net = sequence("net")
    yield Theorem(
        "closed-set-gains-nothing",
        "Lemma 5: no net flow enters a node set that no residual arc leaves",
        {
            "net sums the flow across": running_sum(
                net, k, flow_across(tail_inside, head_inside, flow)
            ),
            "no flow is negative": flow >= 0,
            "flow into the set would open an arc out of it": z3.Implies(
                z3.And(head_inside, flow > 0), tail_inside
            ),
        },
        induction(lambda i: net(i) >= 0, k),
    )
    inside, excess, total, active = (
        sequence("inside", z3.BoolSort()),
        sequence("excess_of"),
        sequence("total"),
        z3.Int("active"),
    )
    yield Theorem(
        "excess-adds-up",
        "Lemma 5: a set with an active node and without the source has a positive total excess",
        {
            "total sums the set's excesses": running_sum(total, k, z3.If(inside(k), excess(k), 0)),
            "no excess in the set is negative": z3.Implies(inside(k), excess(k) >= 0),
            "the set holds an active node": z3.And(active >= 0, inside(active), excess(active) > 0),
        },
        induction(lambda i: z3.And(total(i) >= 0, z3.Implies(active < i, total(i) > 0)), k),
    )
