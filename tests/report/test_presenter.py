import pytest
from hypothesis import given, settings

import exactflow as xf
from exactflow.core.presenting import page_of
from exactflow.problems.max_flow.checking import Optimal, Unbounded
from exactflow.report.rendering import render
from tests.common import EXAMPLES, ROOT, Opaque, detour, network, whole_model


@pytest.mark.parametrize(
    "make",
    [
        lambda: network(("st", "1/3")),
        lambda: xf.solve(network(("st", "sqrt(2)"))),
        lambda: xf.check(network(("st", "1/3")), flow=[1]),
        lambda: xf.solve_parametric(network(("st", "λ/3")), (0, 1)),
        lambda: xf.diverge(rounds=2),
    ],
)
def test_results_display_as_pictures_with_typeset_numbers(make):
    html = make()._repr_html_()
    assert 'class="xf-picture"' in html
    assert "<math" in html
    assert "<script" not in html


@pytest.mark.parametrize(
    "make",
    [
        lambda: xf.solve(network(("st", "1e5000"), ("st", "CRootOf(x**3+x-1,0)"))),
        lambda: xf.solve(network(("st", Opaque(1)))),
        lambda: xf.solve_parametric(network(("sa", "1e400*λ"), ("at", "1e-400")), (0, 1)),
        lambda: xf.solve_parametric(network(("st", "λ")), (1, 1)),
        lambda: xf.check(detour(), Optimal(1, [1], ["x"])),
        lambda: xf.check(detour(), Unbounded([0] * 5, "st", [99])),
        lambda: xf.diverge("cubic", rounds=0),
    ],
)
def test_extreme_and_forged_results_still_draw(make):
    assert 'class="xf-picture"' in make()._repr_html_()


@settings(max_examples=max(settings().max_examples // 10, 4))
@given(whole_model("rational", parametric=True))
def test_any_network_draws_every_arc(net):
    for subject in (net, xf.solve_parametric(net), xf.solve(net.of_graph(net.graph.at(0)))):
        assert subject._repr_html_().count('class="label') == len(net.arcs)


def test_the_readmes_picture_has_the_labels_that_are_drawn_today():
    def texts(svg):
        return [
            piece.partition("<")[0]
            for piece in svg.split(">")
            if piece.strip() and piece[0] not in "<\n"
        ]

    drawn = render(page_of(xf.solve(xf.read(EXAMPLES / "pipes.json"))), "picture.svg")
    assert texts(drawn) == texts((ROOT / "docs" / "pipes.svg").read_text(encoding="utf-8"))


def test_a_clamped_piece_has_a_row_for_each_of_its_cuts():
    net = xf.Network([("s", "a", "λ"), ("a", "t", "-λ")], "s", "t", range=(-1, 1), clamp=True)
    assert "  [-1, 0]  0  {s}\n  [0, 1]   0  {s, a}\n" in str(xf.solve_parametric(net))
