"""Writes one answer in each of the ways that solvers do. It shares no code with the reader."""

import io
import json
from collections import Counter, defaultdict, namedtuple
from dataclasses import dataclass
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
from scipy.sparse import csr_array


@dataclass
class Truth:
    """An answer, right or wrong, to a network whose nodes are 1 to n in order."""

    net: object
    value: int
    flow: list
    side: set

    def by_arc(self):
        return [(arc.tail, arc.head, x) for arc, x in zip(self.net.arcs, self.flow, strict=True)]

    def as_it_runs(self):
        """Flow that runs backwards over an edge is written the other way round."""
        rows = zip(self.net.arcs, self.by_arc(), strict=True)
        return [(v, u, -x) if is_edge(arc) and x < 0 else (u, v, x) for arc, (u, v, x) in rows]

    def with_reverses(self, reverse):
        """Each arc and its twin, as an adjacency list holds them."""
        rows = [row for u, v, x in self.as_it_runs() for row in ((u, v, x), (v, u, reverse(x)))]
        return by_tail(rows)

    def totals(self):
        return summed(self.as_it_runs())

    def net_totals(self):
        return summed(row for row in self.with_reverses(lambda x: -x) if row[0] != row[1])

    def keyed(self):
        """As in a multigraph, where an edge has one key in both its directions."""
        seen, flow = Counter(), {}
        for arc, (u, v, x) in zip(self.net.arcs, self.by_arc(), strict=True):
            flow[u, v, seen[u, v]] = x
            seen.update({(u, v), (v, u)} if is_edge(arc) else {(u, v)})
        return flow

    def mask(self):
        return [node in self.side for node in self.net.nodes]

    def rest(self):
        return set(self.net.nodes) - self.side

    def matrix(self, totals):
        matrix = np.zeros((len(self.net.nodes),) * 2, dtype=int)
        for (u, v), x in totals.items():
            matrix[u - 1, v - 1] = x
        return matrix


def is_edge(arc):
    return getattr(arc, "undirected", False)  # An arc with a cost never is.


def by_tail(rows):
    return sorted(rows, key=lambda row: row[0])


def moving(rows):
    return [row for row in rows if row[2]]


def from_zero(rows):
    return [(u - 1, v - 1, x) for u, v, x in rows]


def summed(rows):
    totals = defaultdict(int)
    for u, v, x in rows:
        totals[u, v] += x
    return dict(totals)


def rows_of(totals):
    return [(*key, x) for key, x in totals.items()]


def nested(flow):
    outer = {}
    for (*path, last), x in flow.items():
        inner = outer
        for key in path:
            inner = inner.setdefault(key, {})
        inner[last] = x
    return outer


def text(*parts, row="{} {} {}"):
    lines = ([part] if isinstance(part, str) else [row.format(*x) for x in part] for part in parts)
    return io.StringIO("".join(f"{line}\n" for part in lines for line in part))


def dimacs(a, rows, first=1):
    side = [f"n {node if first else node - 1}" for node in a.side]
    return text("c an answer", f"s {a.value}", rows, *side, row="f {} {} {}")


def csv(rows):
    return text("from,to,flow", rows, row="{},{},{}")


def contest(a, rows):
    return text(f"{len(a.net.nodes)} {a.value} {len(rows)}", rows)


def as_json(document):
    return io.StringIO(json.dumps(document))


def residual_network(a):
    graph = nx.DiGraph(flow_value=a.value, algorithm="dinitz")
    graph.add_edges_from((u, v, {"flow": x}) for (u, v), x in a.net_totals().items())
    return graph


def routing_table(a):
    rows = [(arc + 1, *row) for arc, row in enumerate(a.as_it_runs()) if row[2]]
    return text("edge;start_vid;end_vid;flow", rows[::-1], row="{};{};{};{}")


def negate(x):
    return -x


Result = namedtuple("Result", "max_flow flows cut seconds")
Spelling = namedtuple("Spelling", "parts write convention", defaults=["each-arc"])

# The parts are "value", "flow", "cut", and "arcs" if it tells parallel arcs apart.
ALL, FLOW = "value flow cut", "value flow"
SPELLINGS = {
    "a value": Spelling("value", lambda a: text(str(a.value))),
    "a labelled value": Spelling("value", lambda a: text(f"The maximum flow is {a.value}")),
    "labelled lines": Spelling(
        "value cut", lambda a: text(f"Max flow: {a.value}", f"Source side: {sorted(a.side)}")
    ),
    "DIMACS": Spelling(f"{ALL} arcs", lambda a: dimacs(a, a.by_arc())),
    "DIMACS, by tail": Spelling(ALL, lambda a: dimacs(a, by_tail(a.by_arc()))),
    "DIMACS, no zeros": Spelling(ALL, lambda a: dimacs(a, moving(a.as_it_runs()))),
    "DIMACS, from 0": Spelling(ALL, lambda a: dimacs(a, from_zero(a.by_arc()), 0), "from-0"),
    "DIMACS, zero twins": Spelling(ALL, lambda a: dimacs(a, a.with_reverses(lambda _: 0))),
    "DIMACS, net twins": Spelling(ALL, lambda a: dimacs(a, a.with_reverses(negate)), "net-flows"),
    "CSV": Spelling("flow arcs", lambda a: csv(a.by_arc())),
    "CSV, as it runs": Spelling("flow arcs", lambda a: csv(a.as_it_runs())),
    "CSV, no zeros": Spelling("flow", lambda a: csv(moving(a.by_arc()))),
    "CSV, totals": Spelling("flow", lambda a: csv(rows_of(a.totals())), "totals"),
    "CSV, net totals": Spelling("flow", lambda a: csv(rows_of(a.net_totals())), "net-flows"),
    "CSV, net twins": Spelling("flow", lambda a: csv(moving(a.with_reverses(negate))), "net-flows"),
    "CSV, with ids": Spelling("flow arcs", routing_table),
    "a value, then rows": Spelling(
        f"{FLOW} arcs", lambda a: text(str(a.value), a.by_arc()), "rows"
    ),
    "a number to a line": Spelling(f"{FLOW} arcs", lambda a: text(*map(str, [a.value, *a.flow]))),
    "arrows": Spelling(FLOW, lambda a: text(f"value = {a.value}", a.by_arc(), row="{} -> {}: {}")),
    "contest": Spelling(FLOW, lambda a: contest(a, moving(a.as_it_runs()))),
    "contest, totals from 0": Spelling(
        FLOW, lambda a: contest(a, from_zero(moving(rows_of(a.totals())))), "from-0"
    ),
    "JSON": Spelling(
        f"{ALL} arcs", lambda a: as_json({"value": a.value, "flow": a.flow, "cut": a.mask()})
    ),
    "JSON, nested": Spelling(
        FLOW, lambda a: as_json({"flowValue": a.value, "flow": nested(a.totals())})
    ),
    "JSON, records": Spelling(
        "flow arcs", lambda a: as_json([{"u": u, "v": v, "flow": x} for u, v, x in a.by_arc()])
    ),
    "a tuple": Spelling(f"{ALL} arcs", lambda a: (a.value, a.flow, list(a.side))),
    "a value and a list": Spelling("value cut", lambda a: (a.value, sorted(a.side)), "cut-list"),
    "a partition": Spelling("value cut", lambda a: (a.value, (a.side, a.rest()))),
    "the sink side": Spelling("cut", lambda a: {"sink_side": a.rest()}),
    "a mask by node": Spelling("cut", lambda a: {x: x in a.side for x in a.net.nodes}),
    "arrays": Spelling(f"{ALL} arcs", lambda a: (a.value, np.array(a.flow), np.array(a.mask()))),
    "a named tuple": Spelling(ALL, lambda a: Result(a.value, a.totals(), a.side, 0.1)),
    "an object": Spelling(FLOW, lambda a: SimpleNamespace(flow_value=a.value, flow=a.net_totals())),
    "a dict of dicts": Spelling(FLOW, lambda a: (a.value, nested(a.totals()))),
    "a dict by key": Spelling("flow arcs", lambda a: dict(reversed(a.keyed().items())), "keys"),
    "a multigraph's dict": Spelling("flow arcs", lambda a: nested(a.keyed())),
    "a matrix": Spelling("flow", lambda a: a.matrix(a.totals())),
    "a sparse net matrix": Spelling("flow", lambda a: csr_array(a.matrix(a.net_totals()))),
    "a data frame": Spelling(
        "flow arcs", lambda a: pd.DataFrame(a.by_arc(), columns=["source", "target", "flow"])
    ),
    "a residual network": Spelling(FLOW, residual_network),
}
