"""The conventions by which an answer can be read, which `assume` names."""

from collections.abc import Iterable
from enum import Enum

from exactflow.errors import InputError
from exactflow.support.wording import unknown_choice

# Each group holds conventions that exclude one another.
GROUPS = (
    {
        "names": "it names its nodes as the network does",
        "from-0": "it numbers its nodes from 0",
        "from-1": "it numbers its nodes from 1 and the network from 0",
        "dimacs": "its nodes are numbered as in the network's DIMACS export",
        "positions": "index i is the i-th node of its side, counting from 0",
    },
    {
        "each-arc": "each entry is the flow on one arc, with parallel arcs in order",
        "any-order": "each entry is the flow on one arc, with parallel arcs in any order",
        "keys": "key k is the k-th of the parallel arcs, counting from 0",
        "totals": "each entry is the total over the parallel arcs between its nodes",
        "net-flows": "its entries are net flows, with f(v, u) = -f(u, v)",
    },
    {
        "contest": "its first line is 'n value k'",
        "rows": "its first line is a flow like the others",
    },
    {
        "flow-list": "the list beside the value is a flow by arc",
        "cut-list": "the list beside the value is the source side",
    },
    {
        "value-cost": "its two numbers are the value and then the cost",
        "cost-value": "its two numbers are the cost and then the value",
        "two-flows": "its two numbers are the flows on the two arcs",
    },
    {
        "fractions": "an amount x/c is a fraction",
        "of-capacity": "an amount x/c is a flow of x on an arc of capacity c",
    },
    {
        "by-position": "its series has the arcs' flows in order, whatever its index",
        "by-index": "the index of its series counts the arcs",
    },
    {
        "left-right": "it gives each left node its mate on the right",
        "right-left": "it gives each right node its mate on the left",
        "either-order": "a pair may start with either of its nodes",
    },
    {
        "value-first": "the number on its first line is the optimum",
        "nodes-only": "the number on its first line is a node",
    },
    {"upper-ends": "its breakpoints end with the highest λ, so each is a piece's upper end"},
    {"negated-prices": "its prices fall along a used arc, by that arc's cost"},
    {"prices-by-number": "its prices are in the order of the nodes' numbers"},
    {"igraph-signs": "flow on an edge is positive from its lower node to its higher, as in igraph"},
    {"mask-by-number": "its mask is in the order of the nodes' numbers"},
)
CONVENTIONS = {name: meaning for group in GROUPS for name, meaning in group.items()}


class Weight(Enum):
    """How seriously another reading is taken. None ever improves the verdict."""

    HINT = "mention it, if the answer would then be right"
    ASK = "ask the user, if the answer would then be right"
    EQUAL = "ask the user, if the verdict would then differ at all"


def idle_note(convention: str) -> str:
    return f"--assume {convention} was not used, as it is about nothing in this answer"


def conventions_named(assume: str | Iterable[str]) -> frozenset[str]:
    names = (
        list(assume) if isinstance(assume, Iterable) and not isinstance(assume, str) else [assume]
    )
    for name in names:
        if not isinstance(name, str) or name not in CONVENTIONS:
            raise InputError(unknown_choice("convention", name, CONVENTIONS))
    for group in GROUPS:
        if len(rivals := [name for name in group if name in names]) > 1:
            raise InputError(f"the conventions {' and '.join(rivals)} exclude one another")
    return frozenset(names)
