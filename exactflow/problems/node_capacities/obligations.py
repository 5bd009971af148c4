"""The obligations of maximum flow, with a further bound on each node that has a capacity."""

from collections.abc import Sequence

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, total
from exactflow.model.certificate import Nodes
from exactflow.model.network import Network
from exactflow.numbers.kinds import INF
from exactflow.support.wording import show_node


class LimitedEncoder(Encoder):
    def __init__(self, network: Network, cut_nodes: Nodes) -> None:
        super().__init__(network)
        self.cut_nodes = set(cut_nodes)
        self._limits = {v: x for v, x in network._node_capacities.items() if x is not INF}

    def feasible(self, flow: Sequence[str]) -> list[Part]:
        parts = super().feasible(flow)
        if len(flow) == self.indexed.arc_count:
            for node, load in self._loads(flow).items():
                formula = f"(<= {load} {self.roots.term(self._limits[node])})"
                parts.append(Part(formula, f"{self._name(node)} is above its capacity"))
        return parts

    def ray(self, path: Nodes, path_arcs: Sequence[int]) -> Obligation:
        ray, indexed = super().ray(path, path_arcs), self.indexed
        arcs = [arc for arc in path_arcs if 0 <= arc < indexed.arc_count]
        passed = {ends[arc] for arc in arcs for ends in (indexed.tails, indexed.heads)}
        finite = [Part("false", f"{self._name(x)} is finite") for x in passed & self._limits.keys()]
        return ray._replace(parts=ray.parts + finite)

    def _name(self, node: int) -> str:
        return f"node {show_node(self.network.nodes[node])}"

    def _loads(self, flow: Sequence[str]) -> dict[int, str]:
        """What leaves each limited source, and what enters each other limited node."""
        terms: dict[int, list[str]] = {node: [] for node in self._limits}
        sources, indexed = set(self.indexed.sources), self.indexed
        for arc, (tail, head, x) in enumerate(zip(indexed.tails, indexed.heads, flow, strict=True)):
            ways = [(tail, head, x)]
            if arc in self.network._undirected_arcs:
                ways = [(tail, head, _if_positive(x)), (head, tail, _if_positive(f"(- {x})"))]
            for start, end, amount in ways:
                if start in terms and start in sources:
                    terms[start].append(amount)
                if end in terms and end not in sources:
                    terms[end].append(amount)
        return {node: total(amounts) for node, amounts in terms.items()}


def _if_positive(term: str) -> str:
    return f"(ite (> {term} 0) {term} 0)"
