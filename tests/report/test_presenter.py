"""What each problem, result and verdict shows of itself, before any browser sees it."""

import pickle
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import find, given, settings

import exactflow as xf
from exactflow.core.presenting import as_pasteable, page_of
from exactflow.core.table import PROBLEMS
from exactflow.model.scene import Scene
from exactflow.problems.max_flow.checking import Optimal, Unbounded
from exactflow.report.code import as_code
from exactflow.report.rendering import render
from exactflow.testing import problems
from tests.common import EXAMPLES, ROOT, Opaque, detour, network, whole_model

PAIRS = [(0, 1), (1, 2), (0, 2), (2, 3)]
# The first arc's label and mark, and the first node's note: bare, and then with its answer.
LOOKS = [
    (xf.MatchingProblem([(0, 1)]), ("", "", ""), ("", "cut", "")),
    (xf.ClosureProblem({0: 5, 1: -2}, [(0, 1)]), ("", "", "5"), ("2", "", "5")),
    (xf.DensityProblem(PAIRS), ("1", "", ""), ("1", "cut", "")),
    (xf.CutTreeProblem([(0, 1, 2), (0, 1, 3)]), ("2", "", ""), ("5", "cut", "")),
    (
        xf.solve_with_node_capacities(network(("st", 3)), {"s": 2}).problem,
        ("3", "", "capacity 2"),
        ("2 / 3", "", "2 of 2"),
    ),
    (
        xf.CostNetwork([(0, 1, 3, 7)], {0: 2, 1: -2}),
        ("3 at 7", "", "+2"),
        ("2 / 3 at 7", "used", "+2, p = 0"),
    ),
]


def first_look(subject):
    (frame,) = page_of(subject).frames
    return " ".join(frame.arc_labels[0]), frame.arc_marks[0], frame.node_notes[0]


@pytest.mark.parametrize(("problem", "bare", "answered"), LOOKS)
def test_a_problem_its_result_and_its_verdicts_share_one_picture(problem, bare, answered):
    result = xf.solve(problem)
    assert (first_look(problem), first_look(result)) == (bare, answered)
    scene = result.certificate.scene(problem.graph) or Scene(problem.graph)
    verdict = replace(result.verdict, scene=replace(scene, claim=result.certificate))
    assert first_look(verdict) == answered
    unchecked = Scene(problem.graph, claim=result.certificate)
    assert first_look(replace(verdict, status="refuted", scene=unchecked)) == bare


EDGES = [("a", "b", 3), ("b", "c", 1)]


@pytest.mark.parametrize(
    ("problem", "answer", "arcs", "nodes", "words"),
    [
        (
            xf.MatchingProblem([("a", "x"), ("a", "y"), ("b", "x")]),
            {"pairs": [("a", "x")]},
            ["removed", "path", "path"],
            {""},
            "pair to give up",
        ),
        (
            xf.MatchingProblem([("a", "x"), ("a", "y")]),
            {"pairs": [("a", "x"), ("a", "y")]},
            ["cut", "cut"],
            {"", "fault"},
            "at fault",
        ),
        (
            xf.ClosureProblem({"a": 5, "b": -2}, [("a", "b")]),
            {"closure": {"a"}},
            ["fault"],
            {"", "inside"},
            "needed, but not taken",
        ),
        (
            xf.DensityProblem(EDGES),
            {"set": {"b", "c"}},
            ["", "cut"],
            {"fault", "inside", "inside fault"},
            "set given",
        ),
        (xf.DensityProblem(EDGES), {"set": {"a", "b"}}, ["cut", ""], {"", "inside"}, "a densest"),
        (
            xf.GlobalCutProblem(EDGES),
            {"side": {"a"}},
            ["cut", ""],
            {"", "inside fault", "fault"},
            "cut given",
        ),
        (
            xf.CutTreeProblem(EDGES),
            {"tree": [("a", "b", 2), ("b", "c", 1)]},
            ["cut", ""],
            {"", "inside fault", "fault"},
            "faulty edge",
        ),
    ],
)
def test_another_solvers_answer_is_drawn_in_its_problems_terms(problem, answer, arcs, nodes, words):
    verdict = xf.check(problem, answer)
    (frame,), html = page_of(verdict).frames, verdict._repr_html_()
    assert (frame.arc_marks, set(frame.node_marks)) == (arcs, nodes)
    assert words in html
    assert "source side" not in html


def test_a_network_as_code_keeps_its_node_capacities():
    net = xf.solve_with_node_capacities(network(("sa", 3), ("at", 3)), {"a": "1/2"}).problem
    assert as_pasteable(net) == as_code(net)
    assert xf.solve(eval(as_code(net))).value == xf.solve(net).value < 1


@pytest.mark.parametrize("make", [xf.MatchingProblem, xf.DensityProblem, xf.CutTreeProblem])
def test_the_part_drawn_of_a_large_problem_has_the_ends_of_its_arcs(make):
    rows = [(k, k + 1 + k % 7, 1)[: 2 + (make is xf.CutTreeProblem)] for k in range(70)]
    for subject in (make(rows), xf.solve(make(rows))):
        graph, nodes, arcs, note = page_of(subject).frames[0].part
        ends = graph.indexed.tails, graph.indexed.heads
        assert {end[arc] for end in ends for arc in arcs} == set(nodes)
        assert 10 < len(nodes) <= 30
        assert "too many to draw" in note


def test_printing_a_result_loads_nothing_that_draws():
    code = """if True:
        import sys, exactflow as xf
        from exactflow.core.table import PROBLEMS
        views = [kind.view for kind in PROBLEMS.values()]
        str(xf.solve(xf.Network([("s", "t", "1/3")], "s", "t")))
        print(*sys.modules)"""
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    loaded = set(run.stdout.decode().split())
    assert "exactflow.problems.parametric.view" in loaded
    assert not loaded & {"jinja2", "markupsafe", "matplotlib", "pygraphviz", "numpy"}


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


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_refuted_answer_is_drawn_as_its_own_problem(name):
    problem = find(problems(name, max_nodes=4), lambda x: xf.solve(x).status == "optimal")
    verdict = xf.check(problem, {"breakpoints": ["1/7"]} if name == "parametric" else 987654321)
    assert (verdict.status, verdict.scene.problem) == ("refuted", name)
    assert "refuted" in pickle.loads(pickle.dumps(verdict))._repr_html_()


def test_a_table_that_stands_for_the_picture_is_open_in_a_notebook():
    assert "<details open>" in xf.solve(xf.AssignmentProblem([[1, 2]]))._repr_html_()
    assert "<details>" in xf.solve(xf.Network([(1, 2, 3)], 1, 2))._repr_html_()
