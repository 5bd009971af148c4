"""A result as tables: its own, and what its certificate says of each node."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import fields
from typing import Annotated, get_args, get_origin, get_type_hints

from exactflow.checkers.tableaux import Priced
from exactflow.core.presenting import Columns, columns_of
from exactflow.core.solving import Result
from exactflow.errors import InputError
from exactflow.model.certificate import Claim, Key, LeftNode, Nodes, Record, RightNode
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import Number
from exactflow.report.text import explain_reading

_NO_WITNESS = ("nodes", "sources", "sinks")


def table_of(result: Result) -> Columns:
    if result.status != "optimal":
        raise InputError(
            f"the result is {result.status}, so it has no table", advice="print it to see why"
        )
    return result.kind.view.table(result.graph, result.certificate)


def prices_of(graph: Graph, claim: Claim) -> dict[int, Number]:
    """By the node's position. It is empty unless prices are what proves the claim."""
    if isinstance(claim, Priced):
        return dict(enumerate(claim.prices))
    scene = claim.scene(graph) or Scene(graph)
    priced = zip(scene.priced_nodes, scene.prices, strict=True)
    return {graph.index[node]: price for node, price in priced}


def node_sets_of(graph: Graph, claim: Claim) -> dict[str, set[int]]:
    """The positions in each list of nodes that the claim has, by its name in the certificate.

    Its plain `nodes` are the chosen ones, unless they only go with its prices.
    """
    found = dict(_node_lists(graph, claim))
    if "nodes" in found and not prices_of(graph, claim):
        found["chosen"] = found["nodes"]
    return {name: set(positions) for name, positions in found.items() if name not in _NO_WITNESS}


def _node_lists(graph: Graph, record: Record) -> Iterator[tuple[str, list[int]]]:
    hints = get_type_hints(type(record), include_extras=True)
    sides: dict[object, str] = {Sequence[LeftNode]: LEFT, Sequence[RightNode]: RIGHT}
    for field in fields(record):
        value, hint = getattr(record, field.name), hints[field.name]
        hint, *marks = get_args(hint) if get_origin(hint) is Annotated else [hint]
        name = next((mark.name for mark in marks if isinstance(mark, Key)), field.name)
        if isinstance(value, Record):
            yield from _node_lists(graph, value)
        elif hint == Nodes:
            yield name, graph.indices_of(value)
        elif hint in sides:
            yield name, [graph.sides[sides[hint]][node] for node in value]


def sheets_of(result: Result, verdict: Verdict) -> dict[str, Columns]:
    """By title, in a workbook's order."""
    graph, claim = result.graph, result.certificate
    sheets = {"result": table_of(result)}
    if prices := prices_of(graph, claim):
        sheets["prices"] = columns_of(_names(graph, list(prices)), {"price": list(prices.values())})
    for name, positions in node_sets_of(graph, claim).items():
        if name != "chosen":  # Those are the result's own table.
            sheets[name.replace("_", " ")] = columns_of(_names(graph, sorted(positions)), {})
    said: dict[str, Sequence[Hashable]] = {
        "problem": [result.kind.name],
        "verdict": [verdict.status],
        "reason": [verdict.reason],
    }
    if reading := explain_reading(graph):
        said["reading"] = reading
    objective = {} if claim.objective is None else {"objective": [claim.objective]}
    return sheets | {"verdict": columns_of(said, objective)}


def _names(graph: Graph, positions: Sequence[int]) -> dict[str, list[Hashable]]:
    names = {"node": [graph.plain_names[at] for at in positions]}
    if graph.sides:
        names["side"] = [LEFT if at < len(graph.sides[LEFT]) else RIGHT for at in positions]
    return names
