"""Weighted edges, and the claim that a set of nodes is the largest densest one."""

from typing import Any

from exactflow.errors import InputError
from exactflow.model.network import Network
from exactflow.model.questions.rows import rows_of, undirected_network
from exactflow.numbers.kinds import Infinity
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import brief


def weighted_graph(edges: Any) -> Network:
    """Its capacities are the weights."""
    rows = rows_of(edges, "edge", "(u, v) or (u, v, weight)", {2, 3})
    if not rows:
        raise InputError("there are no edges, so no set of nodes has a density")
    graph = undirected_network([row if len(row) == 3 else (*row, 1) for row in rows], "weight")
    if graph._indexed.number_types & {Infinity, Linear}:
        for edge, weight in enumerate(graph._indexed.upper):
            if isinstance(weight, Infinity | Linear):
                problem = f"the weight {brief(weight)} is not a finite, constant number"
                raise InputError(f"{graph._describe_arc(edge)}: {problem}")
    return graph
