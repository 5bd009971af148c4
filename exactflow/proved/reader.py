"""The checker of no one problem: maximum flow or minimum cost, from DIMACS or JSON."""

import re
from typing import Any, NamedTuple

from exactflow.proved.readers.documents import Verdict, body_of, check, parse, require
from exactflow.proved.readers.max_flow import flow_network_of, judge_max_flow
from exactflow.proved.readers.min_cost import cost_network_of, judge_min_cost
from exactflow.proved.readers.networks import Network, network_of

DIMACS_KEYS = {"max": "from to capacity", "min": "from to lower capacity cost"}


class Flows(NamedTuple):
    net: Network
    cost: list[int] | None = None
    declared: int = 0  # DIMACS declares the nodes from 1 to this.


def is_numbered(name: Any, count: int) -> bool:
    return bool(type(name) is str and re.fullmatch("[1-9][0-9]*", name) and int(name) <= count)


def read_dimacs(text: str) -> Flows:
    """As in exactflow, a header that declares far more nodes than the file uses adds none."""
    lines = (line.split() for line in text.split("\n") if line.strip()[:1] not in ("", "c"))
    header = re.fullmatch("p (max|min) ([0-9]+) ([0-9]+)", " ".join(next(lines, [])))
    if header is None:
        raise ValueError("it is no JSON object, and does not begin with 'p max N M' or 'p min N M'")
    keys, count, arcs, marks = DIMACS_KEYS[header[1]].split(), int(header[2]), [], {}
    for kind, *fields in lines:
        if kind == "n" and len(fields) == 2:
            require(fields[0] not in marks, "the node {} has two lines", fields[0])
            marks[fields[0]] = fields[1]
        else:
            require(kind == "a" and len(fields) == len(keys), "{} is no arc", [kind, *fields])
            arcs.append(dict(zip(keys, fields, strict=True)))
    require(len(arcs) == int(header[3]), "it has {} arcs, not {}", len(arcs), header[3])
    named = {*marks, *(arc[end] for arc in arcs for end in ("from", "to"))}
    every = map(str, range(1, count + 1)) if count <= 2 * text.count("\n") + 1000 else named
    document = {"nodes": [name for name in every if is_numbered(name, count)], "arcs": arcs}
    if header[1] == "min":
        return Flows(*cost_network_of(document | {"supplies": marks}), count)
    ends = {role: name for name, role in marks.items()}
    require(sorted(marks.values()) == ["s", "t"], "it needs one source and one sink, not {}", marks)
    return Flows(network_of(document | {"source": ends["s"], "sink": ends["t"]}), None, count)


def read_json(text: str) -> Flows:
    if (document := parse(text)).get("format") == "exactflow-cost-network":
        return Flows(*cost_network_of(body_of(document, "cost-network")))
    return Flows(flow_network_of(document))


def read_flows(text: str) -> Flows:
    return read_json(text) if text.lstrip().startswith("{") else read_dimacs(text)


def judge_flows(problem: Flows, document: Any) -> Verdict:
    """A node that is declared but not stored is on either side of a cut, and has any price."""
    net, cost, declared = problem
    for key in document.keys() & {"source_side", "obstacle", "prices"}:
        if type(part := document[key]) in (list, dict):
            kept = [x for x in part if not is_numbered(x, declared) or x in net.positions]
            document[key] = kept if type(part) is list else {name: part[name] for name in kept}
    return judge_max_flow(net, document) if cost is None else judge_min_cost((net, cost), document)


def judge(problem: Flows, text: str) -> Verdict:
    return judge_flows(problem, parse(text))


def main(files: list[str]) -> int:
    return check(files, read_flows, judge_flows)
