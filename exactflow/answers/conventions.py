"""The conventions by which an answer can be read, and the record of one reading."""

from collections.abc import Iterable
from enum import Enum
from typing import Any, NamedTuple

from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.floats import FloatReading, require_float_reading
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.linear import Linear
from exactflow.support.limits import current_limits, using_limits
from exactflow.support.wording import unknown_choice

# Each group holds conventions that exclude one another.
_GROUPS = (
    {
        "names": "it names its nodes as the network does",
        "from-0": "it numbers its nodes from 0",
        "from-1": "it numbers its nodes from 1 and the network from 0",
        "dimacs": "its nodes are numbered as in the network's DIMACS export",
    },
    {
        "each-arc": "each entry is the flow on one arc, with parallel arcs in order",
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
    {"negated-prices": "its prices fall along a used arc, by that arc's cost"},
    {"prices-by-number": "its prices are in the order of the nodes' numbers"},
    {"igraph-signs": "flow on an edge is positive from its lower node to its higher, as in igraph"},
    {"mask-by-number": "its mask is in the order of the nodes' numbers"},
)
CONVENTIONS = {name: meaning for group in _GROUPS for name, meaning in group.items()}


class Weight(Enum):
    """How seriously another reading is taken. None ever improves the verdict."""

    HINT = "mention it, if the answer would then be right"
    ASK = "ask the user, if the answer would then be right"
    EQUAL = "ask the user, if the verdict would then differ at all"


class Fault(NamedTuple):
    """Something false in an answer. Its size is INF if no tolerance can excuse it."""

    size: Number
    text: str


class Reading:
    """One reading of one answer: what the user settled, and what was assumed, doubted or false."""

    def __init__(
        self,
        network: Graph,
        floats: FloatReading = "decimal",
        assume: str | Iterable[str] = (),
    ) -> None:
        require_float_reading(floats)
        self.network, self.floats = network, floats
        self.has_costs = network.has_costs
        self.zero = self.network.indexed.zero
        self.settled = conventions_named(assume)
        self.notes: dict[str, None] = {}  # In order, each once.
        self.doubts: dict[str, tuple[str, Weight]] = {}
        self.faults: list[Fault] = []

    def is_open(self, convention: str) -> bool:
        """Whether the user has named neither it nor one that excludes it."""
        return all(self.settled.isdisjoint(group) for group in _GROUPS if convention in group)

    def adopt(self, convention: str) -> None:
        self.note(CONVENTIONS[convention])

    def note(self, text: str) -> None:
        self.notes[text] = None

    def doubt(self, convention: str, weight: Weight, instead_of: str = "") -> None:
        """Record that the answer may mean it. A question also names the convention in use."""
        if self.is_open(convention):
            self.doubts[convention] = instead_of, weight

    def refute(self, text: str, size: Number = INF) -> None:
        self.faults.append(Fault(size, text))

    def amount(self, stated: Any) -> Number:
        """A finite number that mixes with the network's."""
        number = self.number(stated)
        # `to_finite` words the refusal. It is not given the rest, which may be long.
        return to_finite(number) if isinstance(number, Infinity | Linear) else number

    def number(self, stated: Any) -> Number:
        # A sum of fractions has more digits than any of them. What is written out in full is cheap.
        if isinstance(stated, str) and len(stated) > current_limits().digits:
            with using_limits(digits=len(stated)):
                number = to_number(stated)
        else:
            number = to_number(stated, self.floats)
        return number if isinstance(number, Infinity) else self.network.own_number(number)


def conventions_named(assume: str | Iterable[str]) -> frozenset[str]:
    names = (
        list(assume) if isinstance(assume, Iterable) and not isinstance(assume, str) else [assume]
    )
    for name in names:
        if not isinstance(name, str) or name not in CONVENTIONS:
            raise InputError(unknown_choice("convention", name, CONVENTIONS))
    for group in _GROUPS:
        if len(rivals := [name for name in group if name in names]) > 1:
            raise InputError(f"the conventions {' and '.join(rivals)} exclude one another")
    return frozenset(names)
