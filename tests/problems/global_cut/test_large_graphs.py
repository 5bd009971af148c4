"""The compiled path gives what the plain one does, and long ways do not lengthen the proof."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

import exactflow as xf
from exactflow.numbers.columns import FEWEST_PACKED, Column
from exactflow.problems.global_cut import compiled

NUMBERS = {
    "integer": (int, True),
    "decimal": (lambda k: Fraction(k, 100), True),
    "sums past 64 bits": (lambda k: k << 52, True),
    "128-bit": (lambda k: (k << 90) + k % 3, True),
    "sums past 128 bits": (lambda k: k << 116, False),
}


def ring_of_cliques(count, link):
    """Two edges of the capacity `link(i)` join clique i to the next."""
    edges = []
    for clique in range(count):
        start, onward = 5 * clique, 5 * ((clique + 1) % count)
        edges += [(*x, 3 * count) for x in combinations(range(start, start + 5), 2)]
        edges += [(start + x, onward + x + 2, link(clique)) for x in (0, 1)]
    return edges


def solved(edges):
    return xf.solve(xf.GlobalCutProblem(edges))


@pytest.mark.parametrize("kind", NUMBERS)
@pytest.mark.parametrize("is_welded", [False, True])
def test_the_compiled_path_gives_the_plain_one_s_certificate(kind, is_welded, monkeypatch):
    random, (number, fits) = Random(kind), NUMBERS[kind]
    ring = ring_of_cliques(FEWEST_PACKED // 12 + 1, lambda _: random.randint(400, 800))
    edges = [(u, v, "inf" if is_welded and u % 50 == 3 else number(x)) for u, v, x in ring]
    edges.append((7, 7, number(1)))
    fast = solved(edges).certificate
    assert isinstance(fast.amounts, Column) == fits
    monkeypatch.setattr(compiled, "flood_column", lambda *_: None)
    assert solved(edges).certificate == fast


def test_more_pushes_than_were_allowed_for_are_all_kept(monkeypatch):
    monkeypatch.setattr(compiled, "_PUSHES_FOR_EACH_EDGE", 1)
    cut = solved([(x, (x + 1) % FEWEST_PACKED, 1) for x in range(FEWEST_PACKED)])
    assert (cut.value, len(cut.certificate.arcs) > FEWEST_PACKED) == (2, True)


@pytest.mark.parametrize(("step", "value"), [(1, "inf"), (2, 0)])
def test_columns_with_infinite_edges_alone(step, value):
    cut = solved([(x, x + step, "inf") for x in range(FEWEST_PACKED)])
    assert str(cut).startswith(f"minimum cut: {value},")


def test_a_large_certificate_is_checked_from_its_file(tmp_path):
    count = 10 * FEWEST_PACKED
    cut = solved([(x, (x + 1) % count, "0.5") for x in range(count)])
    xf.write(cut, tmp_path / "cut.json")
    assert xf.check(cut.problem, tmp_path / "cut.json")


def test_many_long_and_narrow_ways_are_passed_over():
    """Each link is a little wider than the last, so each shortest way has room for only 1."""
    edges = ring_of_cliques(300, lambda clique: 600 - clique)
    cut = solved(edges)
    assert cut.value == 2 * (301 + 302)
    assert len(cut.certificate.arcs) <= 4 * len(edges)
