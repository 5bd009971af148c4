"""What the label of a key, an attribute or a line says that it holds."""

import re
from collections.abc import Mapping, Set
from typing import Any

from exactflow.answers.conventions import Reading, Weight
from exactflow.answers.naming import Names
from exactflow.answers.statements import Prices
from exactflow.answers.syntax.shapes import is_collection
from exactflow.errors import InputError
from exactflow.formats.headings.fitting import word_set
from exactflow.numbers.kinds import Number
from exactflow.support.wording import counted, show_node

STATUSES = ("optimal", "infeasible", "unbounded")
MAIN_ROLES = word_set(
    "value flow source_side sink_side cut partition status cost cost_or_flow prices"
)
_FILLERS = word_set("the a an of is in on for from to possible final computed found get")
_SUPERLATIVES = word_set("max maximum maximal min minimum minimal optimal best total")
_LABELS = {
    "value": "value, val, flow value, value flow, flow val, cut value, value cut, cut capacity, "
    "capacity cut, objective, objective value, obj, optimum, answer, ans, result, throughput, "
    "flow amount, flow source sink, mf",
    "flow": "flow, flows, arc flow, arc flows, edge flow, edge flows, flow dict, flow matrix, "
    "flow values, flow by arc, flow arcs, flow edges",
    "residual": "residual, residual network, residual graph",
    "source_side": "source side, source side cut, source set, source set cut, source nodes, "
    "source partition, source mask, source side mask, reachable, side, cut side, cut nodes",
    "sink_side": "sink side, sink side cut, sink set, sink nodes, sink partition, sink mask, "
    "non reachable, unreachable",
    "cut": "cut, s t cut, st cut",
    "partition": "partition",
    "cut_arcs": "cut arcs, cut edges, cutset, cut set, arcs cut, edges cut",
    "status": "status, solver status",
    "success": "success, optimal, is optimal, feasible",
    "obstacle": "obstacle",
    "path": "path",
    "path_arcs": "path arcs",
    "source": "source, sources",
    "sink": "sink, sinks, target",
    "s": "s",
    "t": "t",
}
_COST_LABELS = {
    "cost": "cost, cost value, objective, objective value, objective cost, obj, obj val, optimum, "
    "answer, ans, result, mcf",
    "cost_or_flow": "flow cost, cost flow",
    "prices": "prices, price, node prices, shadow prices, potentials, potential, node potentials, "
    "duals, dual, dual values, dual variables, pi",
    "cycle": "cycle, negative cycle",
    "cycle_arcs": "cycle arcs",
}
_CLOCKS = word_set("time times timing seconds secs sec ms millis runtime elapsed duration cpu")
_REMARKS = word_set(
    "name id label title comment comments note notes description message log meta metadata stats "
    "statistics solver algorithm algo method version author date timestamp file instance problem "
    "graph network seed run test case memory iterations iters steps phases rounds pushes relabels "
    "augmentations gaps operations ops count num number n m nodes vertices arcs edges threads "
    "tolerance epsilon eps"
)
_CLAIM = re.compile(
    "cut|flow|value|side|partition|optim|object|max|feasib|unbounded", re.IGNORECASE
)
_COST_CLAIM = re.compile("cost|price|potential|dual|cycle|total|minim", re.IGNORECASE)


def _by_label(labels: dict[str, str]) -> dict[str, str]:
    return {label: role for role, listed in labels.items() for label in listed.split(", ")}


_FOR_MAXIMUM_FLOW = _by_label(_LABELS)
_FOR_CHEAPEST_MAXIMUM = _FOR_MAXIMUM_FLOW | _by_label(_COST_LABELS)
_FOR_SUPPLIES = _FOR_CHEAPEST_MAXIMUM | {"value": "cost", "val": "cost"}


def words_in(label: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label).lower()
    spaced = re.sub(r"(max|min)(?=flow|cut|cost)", r"\1 ", spaced)
    return re.findall(r"[^\W_]+", spaced)


def role_of(label: str, reading: Reading) -> str | None:
    """The question decides: "objective" is a value for maximum flow, and else a cost.

    >>> from exactflow import Network
    >>> reading = Reading(Network([("s", "t", 1)], "s", "t").graph)
    >>> [role_of(x, reading) for x in ("The maximum flow is", "sourceSide", "min_cut", "Time")]
    ['flow', 'source_side', 'cut', None]
    """
    roles = _FOR_MAXIMUM_FLOW
    if reading.has_costs:
        roles = _FOR_CHEAPEST_MAXIMUM if reading.network.sources else _FOR_SUPPLIES
    words = words_in(label)
    if " ".join(words) in roles:
        return roles[" ".join(words)]
    telling = [word for word in words if word not in _FILLERS and word not in _SUPERLATIVES]
    if not telling and any(word.startswith("max") for word in words):
        return "value"
    if not telling and reading.has_costs and _COST_CLAIM.search(label):
        return "cost"
    return roles.get(" ".join(telling))


def is_remark(label: str, reading: Reading) -> bool:
    """Whether it is about the run and not about the answer."""
    words = set(words_in(label))
    if not words.isdisjoint(_CLOCKS):
        return True
    is_claim = sounds_like_a_claim(" ".join(words - {"max", "total"}), reading)
    return not words.isdisjoint(_REMARKS) and not is_claim


def sounds_like_a_claim(label: str, reading: Reading) -> bool:
    return bool(_CLAIM.search(label) or (reading.has_costs and is_about_costs(label)))


def is_about_costs(label: str) -> bool:
    return bool(_COST_CLAIM.search(label))


def stated_prices(prices: Any, reading: Reading) -> Prices:
    """A dict or a series by node, or a list or an array with one for each node."""
    if isinstance(prices, Mapping) or _is_series_by_node(prices, reading):
        names = list(prices.keys())
        return Prices(names, _amounts(names, [x for _, x in prices.items()], reading))
    if not is_collection(prices) or isinstance(prices, Set):
        raise InputError("prices are a dict by node, or a list with one for each node")
    nodes, listed = list(reading.network.nodes), list(prices)
    if len(listed) != len(nodes):
        raise InputError(
            f"{counted(len(listed), 'price')} do not fit {counted(len(nodes), 'node')}"
        )
    if "prices-by-number" in reading.settled and (numbers := Names(reading.network).numbers):
        reading.adopt("prices-by-number")
        nodes = [nodes[x] for x in sorted(range(len(nodes)), key=numbers.__getitem__)]
    else:
        reading.note("its prices are in the order of the network's nodes")
        reading.doubt("prices-by-number", Weight.HINT)
    return Prices(nodes, _amounts(nodes, listed, reading), has_nodes=True)


def _is_series_by_node(prices: Any, reading: Reading) -> bool:
    if not (hasattr(prices, "iloc") and prices.ndim == 1):
        return False
    labels = list(prices.index)
    return labels != list(range(len(labels))) or all(map(Names(reading.network).is_node, labels))


def _amounts(names: list[Any], prices: list[Any], reading: Reading) -> list[Number]:
    amounts = []
    for name, price in zip(names, prices, strict=True):
        try:
            amounts.append(reading.amount(price))
        except InputError as error:
            raise error.at(f"the price of {show_node(name)}") from None
    return amounts


def is_by_node(part: Any) -> bool:
    """Whether it is a dict of numbers whose keys are no pairs, as no flow is."""
    return (
        isinstance(part, Mapping)
        and bool(part)
        and not any(isinstance(key, tuple) or is_collection(x) for key, x in part.items())
    )


def roles_of_two_numbers(reading: Reading, *, may_be_flows: bool) -> tuple[str, str] | None:
    """Two numbers alone are the value and the cost of a maximum flow; None if they are flows."""
    if not (reading.has_costs and reading.network.sources) or "two-flows" in reading.settled:
        return None
    if "cost-value" in reading.settled:
        reading.adopt("cost-value")
        return "cost", "value"
    reading.adopt("value-cost")
    reading.doubt("cost-value", Weight.HINT)
    if may_be_flows and reading.network.indexed.arc_count == 2:
        reading.doubt("two-flows", Weight.ASK, "value-cost")
    return "value", "cost"
