"""Runs of solvers that are not ours pass, and none passes once any of its fields is changed."""

import os
import random
from collections.abc import Mapping
from dataclasses import fields, replace

import pytest

import exactflow as xf
from exactflow.steps import GlobalRelabel, Push, Retreat
from tests.traces.audit.textbook import LAYOUTS, SOLVERS, Graph

SCALE = 20 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 1
every_solver = pytest.mark.parametrize("solver", SOLVERS, ids=lambda solver: solver.__name__)


def multigraph(seed):
    """With loops, parallel and opposite arcs, undirected edges and capacities of 0."""
    rng = random.Random(seed)
    n = rng.randint(3, 7)
    arcs = [
        xf.Arc(rng.randrange(n - 1), rng.randrange(n), rng.randint(0, 9), 0, rng.random() < 0.3)
        for _ in range(3 * n)
    ]
    return xf.Network(arcs, 0, n - 1, nodes=range(n))


def simple_graph(seed):
    net = multigraph(seed)
    arcs = {frozenset(arc[:2]): arc for arc in net.arcs if arc.tail != arc.head}
    return xf.Network(list(arcs.values()), net.sources, net.sinks, nodes=net.nodes)


@every_solver
def test_a_textbook_run_passes(solver):
    for seed in range(24 * SCALE):
        net, layout = multigraph(seed), LAYOUTS[seed % len(LAYOUTS)]
        verdict = xf.audit(net, solver(Graph(net, layout)), algorithm=SOLVERS[solver])
        assert verdict, (seed, layout, verdict.reason)
        assert verdict.optimum == xf.solve(net).value


def changed(value, net):
    """Near misses on both sides. Nodes are numbers here too."""
    if isinstance(value, int):
        yield from (value - 1, value + 1)
    elif isinstance(value, Mapping):
        for key, entry in value.items():
            near = [len(net.nodes)] if entry is None else changed(entry, net)
            yield from ({**value, key: other} for other in near)
    elif isinstance(value, list):
        for k, entry in enumerate(value):
            yield [*value[:k], *value[k + 1 :]]
            yield from ([*value[:k], other, *value[k + 1 :]] for other in changed(entry, net))
    elif value is not None:
        for field in fields(value):
            for other in changed(getattr(value, field.name), net):
                yield replace(value, **{field.name: other})


def leaves_a_choice(step, net):
    """A push of 0 says nothing, a first labeling is free, and so is any label from n up."""
    return (
        (isinstance(step, Push) and not step.amount)
        or isinstance(step, GlobalRelabel)
        or hasattr(step, "level")
        or (isinstance(step, Retreat) and step.label >= len(net.nodes))
    )


@every_solver
def test_a_run_with_one_field_changed_never_passes(solver):
    rng = random.Random(0)
    for seed in range(4 * SCALE):
        net = simple_graph(seed)
        run = list(solver(Graph(net, "named")))
        changes = [
            (position, other)
            for position, step in enumerate(run)
            if not leaves_a_choice(step, net)
            for other in changed(step, net)
        ]
        for position, other in rng.sample(changes, min(12, len(changes))):
            steps = [*run[:position], other, *run[position + 1 :]]
            verdict = xf.audit(net, steps, algorithm=SOLVERS[solver])
            assert verdict.status == "refuted", (seed, run[position], other)
