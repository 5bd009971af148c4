"""What the tests share: data paths, a brute-force oracle, and a number type with no extras."""

import json
from fractions import Fraction
from itertools import chain, combinations
from pathlib import Path

import pytest

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.numbers.kinds import INF
from exactflow.solvers.catalogue import ALGORITHMS
from exactflow.testing import networks

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"
EXAMPLES = ROOT / "examples" / "networks"
# What the internal bases give the public classes, for the package's own use.
INTERNAL = {"graph", "of_graph", "arguments", "between", "lacks_terminals", "kind"}
PUBLIC = ROOT.parent / "shared" / "public"
needs_public = pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public files are absent")

CORRECT_ALGORITHMS = [name for name in ALGORITHMS if name != "naive"]
NUMBER_KINDS = ["integer", "rational", "algebraic"]


def public_answers(key):
    answers = json.loads((PUBLIC / "answers.json").read_text()) if PUBLIC.is_dir() else {}
    return {name: entry[key] for name, entry in answers.items() if key in entry}


def whole_model(numbers="integer", max_nodes=8, **options):
    """Small enough for `brute_force`, which tries every subset of the nodes."""
    everything = ["lower_bounds", "loops", "infinity", "undirected", "several_terminals"]
    return networks(numbers, max_nodes=max_nodes, **dict.fromkeys(everything, True) | options)


def network(*arcs, **options):
    """From s to t. An arc is (ends, capacity[, lower]), where "sa" stands for s -> a."""
    return xf.Network([(*ends, *bounds) for ends, *bounds in arcs], "s", "t", **options)


def detour():
    """Taking s, a, b, t first stops at 4 unless flow is taken back; the maximum is 5."""
    return network(("sa", 2), ("sb", 3), ("ab", 2), ("at", 2), ("bt", 4))


def subsets(items):
    return map(
        frozenset, chain.from_iterable(combinations(items, k) for k in range(len(items) + 1))
    )


def most_out_of(net, side):
    """None for infinite. Written from the definition, apart from all code under test."""
    total = 0
    for tail, head, capacity, lower, undirected in net.graph.exact_arcs():
        leaves, enters = tail in side and head not in side, head in side and tail not in side
        if leaves or (enters and undirected):
            if capacity is INF:
                return None
            total = total + capacity
        elif enters:
            total = total - lower
    return total


def brute_force(net):
    """(status, value, the source sides of all minimum cuts), from every subset of the nodes."""
    inner = [node for node in net.nodes if node not in (*net.sources, *net.sinks)]
    for subset in subsets(inner):
        for side in (subset, set(net.nodes) - subset):
            if (most := most_out_of(net, side)) is not None and most < 0:
                return "infeasible", None, []
    sides = [subset.union(net.sources) for subset in subsets(inner)]
    cuts = [(most, side) for side in sides if (most := most_out_of(net, side)) is not None]
    if not cuts:
        return "unbounded", None, []
    value = min(most for most, _ in cuts)
    return "optimal", value, [side for most, side in cuts if most == value]


def assert_agrees_with_brute_force(net, solution):
    status, value, sides = brute_force(net)
    assert solution.status == status
    if status == "optimal":
        assert to_number(solution.value) == value
        assert solution.source_side == min(sides, key=len)


class Opaque:
    """Only +, - and comparisons, and only with its own kind."""

    __hash__ = None

    def __init__(self, hidden):
        self._hidden = Fraction(hidden)

    def __add__(self, other):
        return Opaque(self._hidden + other._hidden)

    def __sub__(self, other):
        return Opaque(self._hidden - other._hidden)

    def __eq__(self, other):
        return self._hidden == other._hidden

    def __lt__(self, other):
        return self._hidden < other._hidden

    def __le__(self, other):
        return self._hidden <= other._hidden

    def __bool__(self):
        raise TypeError("an Opaque has no truth value")
