"""The JSON of a network or of a graph, as the columns of a `Net`."""

from itertools import compress
from typing import Any

from exactflow.proved.flows import Flags, Indices, Net
from exactflow.proved.readers.amounts import read_amount
from exactflow.proved.readers.documents import (
    body_of,
    list_of,
    of_type,
    parse,
    require,
    row_of,
    with_keys,
)


class Network(Net):
    """The columns of a `Net`, and the position of each node's name."""

    def __init__(self, names: Any) -> None:
        self.positions = {name: node for node, name in enumerate(list_of(str, names))}
        require(len(self.positions) == len(names), "a node is listed twice in {}", names)
        self.tails, self.heads, self.lower, self.upper = [], [], [], []
        self.has_lower, self.has_upper, self.zero = [], [], 0
        self.is_source, self.is_sink = [False] * len(names), [False] * len(names)
        self.supply = [0] * len(names)

    def node(self, name: Any) -> int:
        require(of_type(str, name) in self.positions, "{} is no node of the network", name)
        return self.positions[name]

    def add_arc(self, tail: str, head: str, capacity: str, lower: str, is_edge: bool) -> None:
        is_finite = capacity != "inf"
        least, most = read_amount(lower), read_amount(capacity) if is_finite else 0
        require(not (least < 0 or most < 0), "the bound {} or {} is negative", lower, capacity)
        require(not (is_finite and most < least), "the lower bound {} is above {}", lower, capacity)
        require(least == 0 or not is_edge, "an undirected edge has the lower bound {}", lower)
        self.tails.append(self.node(tail))
        self.heads.append(self.node(head))
        self.lower.append(0 - most if is_edge else least)
        self.upper.append(most)
        self.has_lower.append(is_finite or not is_edge)
        self.has_upper.append(is_finite)


def network_of(document: Any, has_terminals: bool = True) -> Network:
    net = Network(with_keys(document, "nodes arcs" + " source sink" * has_terminals)["nodes"])
    for key, role in (("source", net.is_source), ("sink", net.is_sink)) if has_terminals else ():
        for name in document[key] if type(document[key]) is list else [document[key]]:
            node = net.node(name)
            require(not (net.is_source[node] or net.is_sink[node]), "{} is a terminal twice", name)
            role[node] = True
        require(any(role), "a source or a sink is missing")
    for arc in list_of(dict, document["arcs"]):
        with_keys(arc, "from to capacity", "lower undirected")
        is_edge = of_type(bool, arc.get("undirected", False))
        net.add_arc(arc["from"], arc["to"], arc["capacity"], arc.get("lower", "0"), is_edge)
    return net


def graph_of(text: str, problem: str) -> Network:
    """Undirected edges, each with its weight as a capacity."""
    document = with_keys(body_of(parse(text), "problem", problem=problem), "edges", "nodes")
    edges = [row_of(3, edge) for edge in of_type(list, document["edges"])]
    names = [*list_of(str, document.get("nodes", [])), *(end for x in edges for end in x[:2])]
    net = Network(list(dict.fromkeys(names)))
    for one, other, weight in edges:
        net.add_arc(one, other, weight, "0", is_edge=True)
    return net


def search(net: Net, starts: Flags, along: Flags, against: Flags) -> tuple[Indices, Indices]:
    """A proposal: how far each node is from the starts, and by which arc; -1 if there is none."""
    onward: list[list[int]] = [[] for _ in starts]
    for ends, is_open in ((net.tails, along), (net.heads, against)):
        for arc in compress(range(len(ends)), is_open):
            onward[ends[arc]].append(arc)
    rank, via = [0 if is_start else -1 for is_start in starts], [-1] * len(starts)
    for node in (queue := list(compress(range(len(starts)), starts))):
        for arc in onward[node]:
            if rank[other := net.tails[arc] + net.heads[arc] - node] < 0:
                rank[other], via[other] = rank[node] + 1, arc
                queue.append(other)
    return rank, via
