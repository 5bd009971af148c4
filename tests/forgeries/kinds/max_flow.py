"""Optimal, infeasible and unbounded, for the package's checker and for the standalone one."""

from dataclasses import replace
from functools import partial
from importlib import import_module

import exactflow as xf
from exactflow.formats.catalogue import network_text
from exactflow.formats.certificate import write_certificate
from exactflow.numbers.kinds import INF
from exactflow.problems.max_flow.checking import check_certificate
from exactflow.proved import reader
from tests.common import brute_force
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES, in_columns, random_arcs, random_terminals
from tests.forgeries.running import Case, Kind


def value_if_feasible(net, flow):
    arcs, outflow = list(net.graph.exact_arcs()), dict.fromkeys(net.nodes, 0)
    if len(flow) != len(arcs):
        return None
    for (tail, head, capacity, lower, undirected), amount in zip(arcs, flow, strict=True):
        is_too_much = capacity is not INF and abs(amount) > capacity
        if is_too_much or (not undirected and amount < lower):
            return None
        outflow[tail] += amount
        outflow[head] -= amount
    if any(outflow[node] for node in net.nodes if node not in (*net.sources, *net.sinks)):
        return None
    return sum(outflow[node] for node in net.sources)


def is_true(net, truth, claim):
    status, value, sides = truth
    if claim.status != status or status == "infeasible":
        return claim.status == status
    sent = value_if_feasible(net, claim.flow)
    if status == "unbounded":
        return sent is not None
    return sent == value == claim.value and frozenset(claim.source_side) in sides


def interpreted(net):
    return lambda claim: bool(check_certificate(net.graph, claim))


def compiled(net):
    import_module("numba")  # Columns are checked compiled once it is loaded.
    return interpreted(net.of_graph(replace(net.graph, indexed=in_columns(net.graph.indexed))))


def standalone(net):
    columns = reader.read_json("".join(network_text(net.graph, "json")))
    return lambda claim: reader.judge(columns, "".join(write_certificate(net.graph, claim)))[0]


def case(numbers, checker, chance):
    """A sound certificate for a network that differs in one arc is the best forgery of all."""
    sizes, terminals = SIZES[numbers], random_terminals(chance)
    arcs = random_arcs(chance, sizes)
    nearby = [arcs]
    for position in chance.choices(range(len(arcs)), k=2):
        other = random_arcs(chance, sizes)[0]._replace(
            tail=arcs[position].tail, head=arcs[position].head
        )
        nearby.append([other if at == position else arc for at, arc in enumerate(arcs)])
    net, *others = (xf.Network(rows, *terminals, nodes=NODES) for rows in nearby)
    sound, *borrowed = (xf.solve(each).certificate for each in (net, *others))
    mutator = Mutator(chance, NODES, sizes)

    def forge():
        if unused:
            return unused.pop()
        return mutator.forged(chance.choice([sound, sound, *borrowed]))

    unused = list(borrowed)
    return Case(
        (arcs, terminals), [sound], forge, checker(net), partial(is_true, net, brute_force(net))
    )


KINDS = [
    Kind(f"maximum flow, {numbers}, {checker.__name__}", share, partial(case, numbers, checker))
    for numbers, checker, share in [
        ("integer", interpreted, 30),
        ("rational", interpreted, 12),
        ("algebraic", interpreted, 8),
        ("64-bit", compiled, 3),
        ("128-bit", compiled, 3),
        ("rational", standalone, 4),
    ]
]
