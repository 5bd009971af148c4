"""Judges NetworkX, SciPy and igraph on small random problems, with floats and with large integers.

Each line counts the answers that are exact, those that are off only by rounding, and those that are
plainly wrong. The first that is wrong is shown. What it finds depends on the libraries' versions.
"""

from collections import Counter
from collections.abc import Callable
from itertools import combinations
from random import Random
from typing import Any

import igraph  # type: ignore[import-untyped]
import networkx as nx
from scipy.sparse import coo_array
from scipy.sparse.csgraph import maximum_flow

import exactflow as xf

NODES, TRIALS = 6, 20
Edges = list[tuple[int, int, Any]]
# Each kind of number, with the error that counts as rounding.
NUMBERS: dict[str, tuple[Callable[[Random], Any], str]] = {
    "floats": (lambda random: random.randint(1, 99) / random.choice([10, 100]), "1e-9"),
    "large integers": (lambda random: 2**55 + random.randint(0, 9), "0"),
}


def as_networkx(edges: Edges) -> Any:
    return nx.Graph((u, v, {"capacity": x, "weight": x}) for u, v, x in edges)


def as_igraph(edges: Edges) -> Any:
    return igraph.Graph([edge[:2] for edge in edges], edge_attrs={"w": [x for *_, x in edges]})


def as_scipy(edges: Edges) -> Any:
    tails, heads, amounts = zip(*edges, strict=True)
    return coo_array((amounts, (tails, heads)), (NODES, NODES)).tocsr()


def flow_problem(edges: Edges) -> xf.Network:
    return xf.Network(edges, source=0, sink=NODES - 1)


# For each peer: the problem that it is asked, and its call.
PEERS: dict[str, tuple[Callable[[Edges], Any], Callable[[Edges], Any]]] = {
    "NetworkX gomory_hu_tree": (xf.CutTreeProblem, lambda x: nx.gomory_hu_tree(as_networkx(x))),
    "NetworkX stoer_wagner": (xf.GlobalCutProblem, lambda x: nx.stoer_wagner(as_networkx(x))),
    "igraph gomory_hu_tree": (xf.CutTreeProblem, lambda x: as_igraph(x).gomory_hu_tree("w")),
    "igraph mincut": (xf.GlobalCutProblem, lambda x: as_igraph(x).mincut(capacity="w")),
    "SciPy maximum_flow": (flow_problem, lambda x: maximum_flow(as_scipy(x), 0, NODES - 1)),
}


def judge(peer: str, numbers: str) -> None:
    (problem_of, solver), (draw, tolerance) = PEERS[peer], NUMBERS[numbers]
    counts: Counter[str] = Counter()
    first_fault = ""
    for seed in range(TRIALS):
        random = Random(seed)
        edges = [(u, v, draw(random)) for u, v in combinations(range(NODES), 2)]
        try:
            answer = solver(edges)
        except ValueError:
            counts["declined"] += 1
            continue
        verdict = xf.check(problem_of(edges), answer, tolerance=tolerance)
        counts[verdict.status] += 1
        if verdict.status == "refuted" and not first_fault:
            first_fault = f"\n    seed {seed}: {verdict.reason}"
    tally = ", ".join(f"{count} {status}" for status, count in sorted(counts.items()))
    print(f"{peer}, on {numbers}: {tally}{first_fault}")


for peer in PEERS:
    for numbers in NUMBERS:
        judge(peer, numbers)
