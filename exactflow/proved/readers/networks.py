"""A network's JSON, as the columns of a `Net`."""

from typing import Any

from exactflow.proved.flows import Net
from exactflow.proved.readers.amounts import read_amount
from exactflow.proved.readers.documents import list_of, of_type, require, with_keys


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
