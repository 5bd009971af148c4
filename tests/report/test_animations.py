"""What the frames of a trace say, before they are drawn."""

from itertools import pairwise

import pytest

import exactflow as xf
from exactflow import steps
from exactflow.core import presenting
from exactflow.model.steps import StepTranslator
from exactflow.numbers.conversion import to_number
from exactflow.report.rendering import render
from exactflow.traces.animation.trace import Animation
from exactflow.traces.audit.runs import AUDITORS, Audit
from tests.common import EXAMPLES, detour, network
from tests.report.samples import BACK, CROWDED, LADDER

ODD = xf.Network(
    [
        *[("s", "a", 3), ("s", "a", "1/2"), ("r", "b", 4), ("a", "c", 5, 1), ("a", "a", 1)],
        *[xf.Arc("b", "a", 2, undirected=True), xf.Arc("t", "c", 3, undirected=True)],
        *[("c", "b", 1), ("b", "u", 1), ("c", "u", "inf")],
    ],
    ["s", "r"],
    ["t", "u"],
)


def page_of(net, algorithm, trace=None):
    animation = Animation(Audit(net.graph, algorithm))
    for step in map(StepTranslator(amount=to_number), trace or xf.trace(net, algorithm=algorithm)):
        animation.record(step, is_sound=animation.audit.feed(step))
    return animation.conclude(animation.audit.verdict())


def marked(page, frame, mark):
    """The arcs with the mark, each as its ends in the way that it is drawn."""
    found = set()
    for arc, marks in zip(page.graph.exact_arcs(), map(str.split, frame.arc_marks), strict=True):
        if mark in marks:
            found.add((arc.head, arc.tail) if "backward" in marks else (arc.tail, arc.head))
    return found


def frame_with(page, words):
    return next(frame for frame in page.frames if words in frame.caption)


@pytest.mark.parametrize("algorithm", AUDITORS)
@pytest.mark.parametrize("net", [ODD, xf.Network(BACK, "s", "t")], ids=["odd", "back"])
def test_every_step_is_drawn_the_way_that_it_goes(net, algorithm):
    page = page_of(net, algorithm)
    moves = 0
    for step, frame in zip(xf.trace(net, algorithm=algorithm), page.frames[:-1], strict=False):
        path = getattr(step, "path", ())
        hops = [x for x in getattr(step, "pushes", [step]) if hasattr(x, "tail")]
        expected = {*pairwise(path), *((x.tail, x.head) for x in hops)}
        assert marked(page, frame, "path") == expected
        moves += len(expected)
        if frame.pose is not None:
            level = dict(zip(net.nodes, frame.pose.levels, strict=True))
            assert all(level[w] == level[v] + 1 for v, w in marked(page, frame, "referent"))
            assert all(level[w] == level[v] - 1 for v, w in marked(page, frame, "admissible"))
    assert moves


def test_the_referent_stays_through_its_phase_less_what_is_removed():
    page = page_of(detour(), "dinitz")
    phase, augmentation, cleaning = page.frames[1:4]
    whole, used = {("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")}, {("s", "a"), ("a", "t")}
    assert marked(page, phase, "referent") == marked(page, augmentation, "referent") == whole
    assert marked(page, cleaning, "referent") == whole - used
    assert (marked(page, cleaning, "removed"), marked(page, cleaning, "path")) == (used, set())
    assert cleaning.caption == "Step 4: clean the referent of s → a, a → t"


def test_a_round_shows_the_throughputs_that_it_chose_from():
    page = page_of(detour(), "mpm")
    first = frame_with(page, "carry 2 through a")
    notes = dict(zip(page.graph.nodes, first.node_notes, strict=True))
    assert notes == {"s": "ρ=5", "a": "ρ=2", "b": "ρ=3", "t": "ρ=6"}
    assert marked(page, first, "removed") == {("s", "a"), ("a", "t")}
    assert marked(page, first, "referent") == {("s", "b"), ("b", "t")}


def test_a_tree_edge_stays_until_it_is_cut():
    net, algorithm = xf.Network(CROWDED, "s", "t"), "push-relabel-dynamic-trees"
    page, parents, most = page_of(net, algorithm), {}, 0
    for step, frame in zip(xf.trace(net, algorithm=algorithm), page.frames, strict=False):
        if isinstance(step, steps.Link):
            parents[step.tail] = step.head
        elif isinstance(step, steps.Cut):
            assert marked(page, frame, "removed") == {(step.node, parents.pop(step.node))}
        assert marked(page, frame, "tree") == set(parents.items())
        most = max(most, len(parents))
    assert most > 2


def test_a_step_has_the_value_and_counts_so_far_and_its_own_invariants():
    page = page_of(detour(), "push-relabel-fifo")
    relabel, push = frame_with(page, "relabel a"), frame_with(page, "a → t")
    figures = [{x.name: x.value for x in frame.figures} for frame in (relabel, push)]
    assert figures[0].items() >= {"value": "0", "relabels": "1", "queue": "a, b"}.items()
    assert figures[1].items() >= {"value": "2", "saturating pushes": "1"}.items()
    lemmas = [{x.split(":")[0][8:] for x in f.facts if "Lemma" in x} for f in (relabel, push)]
    assert lemmas == [{"2", "6", "7", "8"}, {"2", "9"}]


def test_a_trace_that_names_no_arcs_shows_those_that_moved():
    net = network(("st", 2), ("st", 3), ("ts", 1))
    page = page_of(net, "edmonds-karp", [steps.Augment(["s", "t"], 5)])
    assert ["path" in marks for marks in page.frames[0].arc_marks] == [True, True, False]


@pytest.mark.parametrize(
    ("step", "faulty"),
    [
        (steps.Augment(["s", "b", "a", "t"], 1), {("s", "b"), ("b", "a"), ("a", "t")}),
        (steps.Augment(["s", "nowhere"], 1), set()),
        (steps.Clean([99]), set()),
    ],
)
def test_the_end_of_a_refuted_trace_shows_the_step_at_fault(step, faulty):
    page = page_of(detour(), "dinitz", [step])
    assert marked(page, page.frames[-1], "fault") == faulty
    assert "refuted" in render(page, "page.html")


def test_partitioning_shows_residual_capacities_as_formulas_in_lambda():
    page = page_of(xf.read(EXAMPLES / "tariff.json"), "partitioning")
    second = [frame for frame in page.frames if "begin a subinterval" in frame.caption][1]
    assert second.residual_labels[-1] == ["4 − 3λ/2"]


def test_a_clamped_arc_shows_its_formula_and_that_it_is_held_at_zero():
    net = network(("st", "λ"), range=(-1, 1), clamp=True)
    frames = presenting.page_of(xf.solve_parametric(net)).frames
    assert [frames[k].arc_labels for k in (0, -1)] == [[["0", "of λ → 0"]], [["1", "of λ = 1"]]]


@pytest.mark.parametrize("algorithm", AUDITORS)
def test_in_a_large_network_each_frame_shows_its_step_and_lights_a_line(algorithm):
    net = xf.Network(LADDER, "s", "t")
    page = page_of(net, algorithm)
    for step, frame in zip(xf.trace(net, algorithm=algorithm), page.frames[:-1], strict=False):
        named = [getattr(step, x) for x in ("node", "tail", "head") if hasattr(step, x)]
        assert {*named, *getattr(step, "path", ())} <= set(net.graph.names_of(frame.part.nodes))
        assert frame.line in range(len(page.pseudocode))
    assert len({tuple(frame.part.nodes) for frame in page.frames}) > 2


def test_the_opening_pushes_light_the_first_line_and_later_ones_their_own():
    page = page_of(detour(), "push-relabel")
    lit = [page.pseudocode[frame_with(page, x).line] for x in ("s → a", "relabel a", "a → t")]
    assert [x.split()[-1] for x in lit] == ["s", "v", "it"]


def test_a_crowded_picture_mutes_what_the_step_does_not_touch():
    page = page_of(xf.Network(CROWDED, "s", "t"), "push-relabel")
    push, relabel = frame_with(page, ": push"), frame_with(page, "relabel v1 ")
    assert len(marked(page, push, "muted")) == len(CROWDED) - 1
    assert sum("muted" not in x for x in relabel.arc_marks) == sum("v1" in x for x in CROWDED)


def test_a_still_picture_names_its_heights_without_a_script():
    page = page_of(detour(), "push-relabel")
    page.first_frame = page.frames.index(frame_with(page, "relabel a"))
    assert ">d=4</text>" in render(page, "fragment.html")
    assert "source side" not in render(page, "fragment.html")  # Only the last frame has one.
