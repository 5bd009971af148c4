"""Limits on nodes. The oracle opens each limited node into an arc, and tries every cut."""

from dataclasses import replace
from functools import partial
from importlib import import_module

import exactflow as xf
from exactflow.problems.node_capacities.checking import check_node_capacities
from tests.common import brute_force
from tests.forgeries.kinds.max_flow import value_if_feasible
from tests.forgeries.mutating import Mutator
from tests.forgeries.networks import NODES, SIZES, in_columns, random_arcs, random_terminals
from tests.forgeries.running import Case, Kind


def opened(net, limits):
    def exit_of(node):
        return node.upper() if node in limits else node

    arcs = [xf.Arc(node, exit_of(node), limit) for node, limit in limits.items()]
    for tail, head, capacity, lower, undirected in net.graph.exact_arcs():
        arcs.append(xf.Arc(exit_of(tail), head, capacity, 0 if undirected else lower))
        if undirected:
            arcs.append(xf.Arc(exit_of(head), tail, capacity))
    return xf.Network(arcs, list(net.sources), [exit_of(x) for x in net.sinks], nodes=NODES)


def load(net, flow, node):
    end = 0 if node in net.sources else 1
    pairs = zip(net.graph.exact_arcs(), flow, strict=True)
    return sum(abs(x) for arc, x in pairs if arc[end if x > 0 else 1 - end] == node)


def is_true(net, limits, truth, claim):
    status, value, _ = truth
    if claim.status != status or status == "infeasible":
        return claim.status == status
    sent = value_if_feasible(net, claim.flow)
    if sent is None or any(load(net, claim.flow, node) > limits[node] for node in limits):
        return False
    return status == "unbounded" or sent == value == claim.value


def case(numbers, chance):
    """Sound certificates for other limits are the best forgeries."""
    sizes, terminals = SIZES[numbers], random_terminals(chance)
    arcs = random_arcs(chance, sizes)
    net = xf.Network(arcs, *terminals, nodes=NODES)
    choices = [{node: chance.choice(sizes) for node in chance.sample(NODES, 2)} for _ in range(3)]
    solution, *others = (xf.solve_with_node_capacities(net, limits) for limits in choices)
    graph, borrowed = solution.graph, [other.certificate for other in others]
    if numbers == "64-bit":
        import_module("numba")  # Columns are checked compiled once it is loaded.
        graph = replace(graph, indexed=in_columns(graph.indexed))
    mutator, unused = Mutator(chance, NODES, sizes), list(borrowed)

    def forge():
        if unused:
            return unused.pop()
        claim = chance.choice([solution.certificate, *borrowed])
        if hasattr(claim, "cut_nodes") and chance.random() < 0.2:
            return replace(claim, cut_nodes=chance.sample(NODES, chance.randrange(3)))
        return mutator.forged(claim)

    return Case(
        (arcs, terminals, choices[0]),
        [solution.certificate],
        forge,
        lambda claim: bool(check_node_capacities(graph, claim)),
        partial(is_true, net, choices[0], brute_force(opened(net, choices[0]))),
    )


KINDS = [
    Kind(f"node capacities, {numbers}", share, partial(case, numbers))
    for numbers, share in [("integer", 6), ("rational", 2), ("algebraic", 1), ("64-bit", 1)]
]
