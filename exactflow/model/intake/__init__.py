"""The one way in: a user's rows, columns, mapping or frame become the columns of a graph.

`read_table` takes what is given by arc, and `NodeColumn` what is given by node. Either splits it
into columns, whose numbers `exact_numbers` reads.
"""

from exactflow.model.intake.by_arc import ARCS, TWO_WAY_ARCS, ByColumn, Layout, read_table, repeated
from exactflow.model.intake.by_node import (
    NodeColumn,
    read_supplies,
    to_capacity,
    with_node_capacities,
)
from exactflow.model.intake.entries import COST, exact_numbers
from exactflow.model.intake.with_costs import cost_graph, supplied_graph, with_terminals

__all__ = [
    "ARCS",
    "COST",
    "TWO_WAY_ARCS",
    "ByColumn",
    "Layout",
    "NodeColumn",
    "cost_graph",
    "exact_numbers",
    "read_supplies",
    "read_table",
    "repeated",
    "supplied_graph",
    "to_capacity",
    "with_node_capacities",
    "with_terminals",
]
