"""The costs that docs/algorithms.md states: work may grow no faster than its bound does."""

from math import log, sqrt

import pytest

import exactflow as xf
from exactflow.solvers import catalogue
from exactflow.solvers.dynamic_trees import Vertex
from exactflow.solvers.preflow import OutOfWork, highest_within
from exactflow.solvers.reductions import engine_of
from tests.solvers.counting import lines_run, work
from tests.solvers.hard_networks import bundle, even_chain, fan, hub, narrowing_chain, star, zadeh

BOUNDS = {
    "edmonds-karp": lambda n, m: n * m**2,
    "shortest-path": lambda n, m: n**2 * m,
    "dinitz": lambda n, m: n**2 * m,
    "dinitz-large-referent": lambda n, m: n**2 * m,
    "mpm": lambda n, _: n**3,
    "push-relabel": lambda n, m: n**2 * m,
    "push-relabel-fifo": lambda n, _: n**3,
    "push-relabel-highest": lambda n, m: n**2 * sqrt(m),
    "push-relabel-dynamic-trees": lambda n, m: n * m,  # Operations on the trees.
}
NOISE = 1.1
PUSH_RELABEL = [name for name in BOUNDS if name.startswith("push-relabel")]
WITH_CURRENT_ARCS = ["shortest-path", "dinitz", "dinitz-large-referent", *PUSH_RELABEL]


def growth_beyond(bound, algorithm, family, sizes, **options):
    """By what factor the work for each unit of the bound grows from one size to the other."""
    small, large = (
        work(algorithm, net, **options) / bound(len(net.nodes), len(net.arcs))
        for net in map(family, sizes)
    )
    return large / small


def is_linear(algorithm, family, **options):
    return growth_beyond(lambda _, m: m, algorithm, family, (25, 100), **options) < NOISE


@pytest.mark.parametrize("algorithm", BOUNDS)
def test_the_bound_holds_on_zadehs_networks(algorithm):
    options = {"heuristics": False} if algorithm in PUSH_RELABEL else {}
    assert growth_beyond(BOUNDS[algorithm], algorithm, zadeh, (3, 6), **options) < NOISE


@pytest.mark.parametrize(("slower", "quicker"), [("edmonds-karp", "dinitz"), ("dinitz", "mpm")])
def test_those_networks_are_hard_enough_to_tell_the_bounds_apart(slower, quicker):
    assert growth_beyond(BOUNDS[quicker], slower, zadeh, (3, 6)) > NOISE


@pytest.mark.parametrize("algorithm", PUSH_RELABEL)
def test_the_heuristics_keep_to_the_bound(algorithm):
    assert growth_beyond(BOUNDS[algorithm], algorithm, zadeh, (3, 6)) < NOISE


@pytest.mark.parametrize("algorithm", WITH_CURRENT_ARCS)
def test_a_node_passes_over_its_arcs_once_for_each_label(algorithm):
    assert is_linear(algorithm, hub)


def test_mpm_never_looks_at_a_removed_arc_again():
    assert is_linear("mpm", bundle)


@pytest.mark.parametrize("family", [star, even_chain, narrowing_chain])
@pytest.mark.parametrize(
    "algorithm", ["shortest-path", "dinitz", "dinitz-large-referent", "push-relabel-highest"]
)
def test_chains_and_stars_take_linear_work(algorithm, family):
    assert is_linear(algorithm, family)


def test_dynamic_trees_send_excess_along_a_whole_path_at_once():
    assert is_linear("push-relabel-dynamic-trees", narrowing_chain, heuristics=False)
    assert not is_linear("push-relabel-fifo", narrowing_chain, heuristics=False)


def test_an_operation_on_a_tree_takes_logarithmic_work():
    def work_for_each(size):
        """Visiting a path's vertices in order is what defeats moving them straight to the root."""
        path = [Vertex(name) for name in range(size)]
        for child, parent in zip(path[1:], path, strict=False):
            child.link(parent, 1)
        path[-1].find_size()
        operations = [vertex.find_size for vertex in path[::-1]] * 2
        operations += [vertex.find_root for vertex in path]
        return lines_run(lambda: [operate() for operate in operations]) / (size * log(size))

    assert work_for_each(128) < work_for_each(16)


def test_metered_work_stops_at_its_limit_whatever_the_size():
    def lines_until_it_gives_up(size):
        indexed = fan(size).graph.indexed
        engine = engine_of(lambda graph: highest_within(graph, pushes=2_000))

        def job():
            with pytest.raises(OutOfWork):
                engine(indexed, indexed.zero_flow())

        return lines_run(job)

    assert lines_until_it_gives_up(400) < 1.5 * lines_until_it_gives_up(200)


@pytest.mark.parametrize(
    ("net", "takes_kernel"), [(fan(490), True), (star(490), False), (star(500), True)]
)
def test_auto_takes_the_kernel_for_a_large_network_or_after_much_work(
    net, takes_kernel, monkeypatch
):
    calls, stand_in = [], engine_of(catalogue.ALGORITHMS["push-relabel"])
    monkeypatch.setitem(catalogue.FAST_FROM, int, 1_000)
    monkeypatch.setattr(
        "exactflow.solvers.catalogue.maximize_fast",
        lambda *given: calls.append(given) or stand_in(*given),
    )
    assert xf.solve(net).verdict
    assert bool(calls) == takes_kernel
