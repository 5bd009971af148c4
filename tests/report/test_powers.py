import re
from fractions import Fraction
from itertools import pairwise

import pytest

import exactflow as xf
from exactflow.numbers.conversion import to_number
from exactflow.support.wording import for_console
from exactflow.traces.animation.divergence import divergence_page
from exactflow.traces.animation.divergence_text import Powers
from exactflow.traces.divergence import golden

DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹−", "0123456789-")


def value_of(text, powers):
    """Reads a spelling back, with none of the code that wrote it."""

    def power(exponent):
        return 1 if exponent == 0 else powers.base * power(exponent - 1)

    code = re.sub(r"\d+", r"Fraction(\g<0>)", text)
    code = re.sub(r"(?<!F)r([⁰¹²³⁴-⁹]*)", lambda found: f"power({found[1] or 1})", code)
    code = code.translate(DIGITS).replace(")power", ")*power")
    return eval(code, {"Fraction": Fraction, "power": power})


def scaled_golden():
    net, script = golden()
    arcs = [(arc.tail, arc.head, arc.capacity * 700 / 3) for arc in net.arcs]
    return xf.diverge(xf.Network(arcs, "s", "t"), script, rounds=3)


@pytest.mark.parametrize(
    ("make", "equation", "last_round"),
    [
        (lambda: xf.diverge(rounds=3), "r² = 1 - r", "r⁵, r⁵, r⁶, r⁶"),
        (lambda: xf.diverge("cubic", rounds=3), "r³ = 1 - r", "r⁹, r¹⁰, r¹¹, r¹²"),
        (scaled_golden, "r² = 1 - r", "(700/3)r⁵, (700/3)r⁵, (700/3)r⁶, (700/3)r⁶"),
    ],
)
def test_a_run_reads_in_powers_of_r_that_are_exact(make, equation, last_round):
    result = make()
    powers, page = Powers.of(result), divergence_page(result)
    assert (powers.equation(), page.rows[-1][1]) == (equation, last_round)
    assert f"after sending {last_round}\n" in str(result)
    capacities = result.run.network.indexed.upper
    for number, flow in enumerate(result.run.flows[:4]):
        frame = page.frames[1 + 4 * number]
        assert [value_of(lines[0], powers) for lines in frame.arc_labels] == flow
        residuals = [value_of(lines[0], powers) for lines in frame.residual_labels]
        assert residuals == [x - y for x, y in zip(capacities, flow, strict=True)]
        assert value_of(frame.figures[0].value, powers) == result.run.values[number]


def test_the_gap_falls_evenly_on_its_logarithmic_axis():
    heights = [frame.points[1][1] for frame in divergence_page(xf.diverge(rounds=5)).frames[1::4]]
    falls = [after - before for before, after in pairwise(heights)]
    assert falls[0] > 10
    assert falls == pytest.approx([falls[0]] * 5, abs=0.2)


def test_a_number_that_is_no_polynomial_in_r_is_spelt_as_it_is():
    assert Powers.of(xf.diverge(rounds=0)).spell(to_number("1+sqrt(2)")) == "1 + sqrt(2)"


def test_a_low_power_is_not_set_beside_a_limit_that_has_one():
    powers = Powers.of(xf.diverge(rounds=0))
    limit = 3 - powers.base
    assert [powers.spell(limit + powers.power(k), limit) for k in (0, 4)] == ["4 - r", "3 - r + r⁴"]


def test_a_run_that_ends_has_no_r():
    net = xf.Network([("s", "t", "sqrt(2)")], "s", "t")
    result = xf.diverge(net, [["s", "t"]])
    assert Powers.of(result) is None
    assert divergence_page(result).frames[-1].caption.endswith("by √2")


def test_a_console_without_superscripts_gets_carets(monkeypatch):
    monkeypatch.setattr("sys.stdout", type("Console", (), {"encoding": "latin-1"}))
    assert for_console("2r²⁰ - r³") == "2r^20 - r^3"
