import random
import re
from itertools import combinations

import pytest

from exactflow.report.drawing.layout import at_heights, by_distance, in_layers
from exactflow.report.drawing.shapes import Outline, Size, name_lines

SPACE = Size(1020, 550)


def random_outline(rng):
    count = rng.randint(2, 16)
    nodes = [Size(rng.choice([34, 50, 110]), rng.choice([34, 55])) for _ in range(count)]
    ends = [(rng.randrange(count), rng.randrange(count)) for _ in range(rng.randint(0, 20))]
    return Outline(nodes, ends, [Size(44, 18)] * len(ends), [0], [1])


@pytest.mark.parametrize("seed", range(8))
def test_nodes_and_labels_keep_apart_and_on_the_stage(seed):
    rng = random.Random(seed)
    outline = random_outline(rng)
    order = range(len(outline.nodes))
    levels = [rng.randrange(rng.choice([2, 30])) for _ in order]
    for stage in (
        by_distance(outline, SPACE),
        in_layers(outline, levels, SPACE),
        *at_heights(outline, order, [levels], SPACE),
    ):
        boxes = list(zip(stage.centres, outline.nodes, strict=True))
        boxes += [(x.label_at, Size(44, 18)) for x in stage.routes if not x.is_crowded]
        for (one, size), (other, other_size) in combinations(boxes, 2):
            gap, reach = one - other, (complex(*size) + complex(*other_size)) / 2
            assert abs(gap.real) >= reach.real or abs(gap.imag) >= reach.imag
        for centre, (width, height) in boxes:
            assert width / 2 <= centre.real <= stage.size.width - width / 2
            assert height / 2 <= centre.imag <= stage.size.height - height / 2


def test_parallel_and_opposite_arcs_get_curves_of_their_own():
    ends = [(0, 1), (1, 0)] * 3
    outline = Outline([Size(34, 34)] * 2, ends, [Size(44, 18)] * 6, [0], [1])
    routes = by_distance(outline, SPACE).routes
    bends = sorted(route.curves[0][1].imag for route in routes)
    assert min(high - low for low, high in combinations(bends, 2)) > 20


def test_in_a_small_run_a_relabel_moves_only_its_node():
    outline = Outline([Size(34, 34)] * 4, [], [], [0], [3])
    before, after = at_heights(outline, range(4), [(4, 0, 0, 0), (4, 1, 0, 0)], SPACE)
    moves = [new - old for old, new in zip(before.centres, after.centres, strict=True)]
    assert (moves[0], moves[1].real, moves[2], moves[3]) == (0, 0, 0, 0)
    assert moves[1].imag < 0


def test_long_names_break_into_lines_and_keep_their_ends():
    assert name_lines("Basel customs warehouse") == ["Basel ", "customs ", "warehouse"]
    assert re.fullmatch("ax{9,20}…x{9,20}z", "".join(name_lines("a" + "x" * 90 + "z")))


@pytest.mark.parametrize("seed", range(8))
def test_an_arc_between_two_heights_stays_between_them(seed):
    rng = random.Random(seed)
    outline = random_outline(rng)
    order = range(len(outline.nodes))
    (stage,) = at_heights(outline, order, [[rng.randrange(6) for _ in order]], SPACE)
    for ends, route in zip(outline.ends, stage.routes, strict=True):
        top, bottom = sorted(stage.centres[end].imag for end in ends)
        assert top == bottom or all(top - 1e-6 < x.imag < bottom + 1e-6 for x in route.curves[0])
