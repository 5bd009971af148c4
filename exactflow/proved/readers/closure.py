"""The best closure. A requirement is an infinite arc, and a weight is a supply."""

from typing import Any

from exactflow.proved.closure import is_best_closure
from exactflow.proved.flows import net_outflows
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    expect,
    of_type,
    optimum_in,
    parse,
    row_of,
    set_of,
    with_keys,
)
from exactflow.proved.readers.networks import Network, search


def read_closure(text: str) -> Network:
    document = with_keys(body_of(parse(text), "problem", problem="closure"), "weights requires")
    net = Network(list(of_type(dict, document["weights"])))
    net.supply = read_amounts(list(document["weights"].values()))
    for node, needed in (row_of(2, pair) for pair in of_type(list, document["requires"])):
        net.add_arc(node, needed, "inf", "0", is_edge=False)
    return net


def judge_closure(net: Network, document: Any) -> Verdict:
    claim = optimum_in(document, "closure", "value nodes flow")
    value, flow = read_amount(claim["value"]), read_amounts(claim["flow"])
    inside = set_of(claim["nodes"], net.positions)
    expect(len(flow) == len(net.tails), "its flow has an amount for each requirement")
    has_some_left = [x < own for x, own in zip(net_outflows(net, flow), net.supply, strict=True)]
    order = search(net, has_some_left, [True] * len(flow), [amount > 0 for amount in flow])
    meaning = f"the set is the smallest of the heaviest closures, of weight {claim['value']}"
    return is_best_closure(net, flow, inside, value, *order), meaning


def main(files: list[str]) -> int:
    return check(files, read_closure, judge_closure)
