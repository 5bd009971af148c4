"""Whole certificates of minimum cost, with their names, terminals and cuts."""

from dataclasses import replace
from functools import partial

import exactflow as xf
from exactflow.problems.min_cost.checking import check_cost_certificate
from tests.cost_oracle import OUTCOMES, SIZES, is_true, random_network, rows_of
from tests.forgeries.mutating import Mutator
from tests.forgeries.running import Case, Kind


class CostMutator(Mutator):
    def _changed(self, part, name=None):
        alike = {
            "cycle_arcs": "path_arcs",
            "obstacle": "nodes",
            "sources": "nodes",
            "sinks": "nodes",
        }
        return super()._changed(part, alike.get(name, name))


def with_one_arc_changed(net, sizes, chance):
    rows = rows_of(net)
    tail, head, capacity, cost, lower = rows[position := chance.randrange(len(rows))]
    error = chance.choice(sizes)
    changes = [(capacity, cost + error), (capacity, cost - error), ("inf", cost), (lower, cost)]
    rows[position] = (tail, head, *chance.choice(changes), lower)
    ends = {"source": list(net.sources), "sink": list(net.sinks)} if net.sources else {}
    return xf.CostNetwork(rows, net.graph.indexed.supplies, nodes=net.nodes, **ends)


def case(numbers, chance):
    """The best forgeries are sound for a network that differs in one arc, or in its terminals."""
    sizes, outcome = SIZES[numbers], chance.choice(OUTCOMES)
    net = random_network(chance, numbers, outcome, has_terminals=chance.random() < 0.4)
    sound = xf.solve_min_cost(net).certificate
    others = [with_one_arc_changed(net, sizes, chance) for _ in range(3)]
    others += [net.between("t", "s")] if net.sources else []
    borrowed = [xf.solve_min_cost(other).certificate for other in others]
    unused = [*borrowed, replace(borrowed[-1], sources=net.sources, sinks=net.sinks)]
    mutator = CostMutator(chance, net.nodes, sizes)

    def forge():
        return unused.pop() if unused else mutator.forged(chance.choice([sound, sound, *borrowed]))

    def is_accepted(claim):
        return bool(check_cost_certificate(net.graph, claim))

    return Case((rows_of(net), net), [sound], forge, is_accepted, partial(is_true, net))


KINDS = [
    Kind(f"minimum-cost certificates, {numbers}", share, partial(case, numbers))
    for numbers, share in [("integer", 6), ("rational", 2), ("algebraic", 1)]
]
