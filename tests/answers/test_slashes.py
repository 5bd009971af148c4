"""Textbook programs print FLOW/CAPACITY with no spaces."""

import io

import pytest

import exactflow as xf

NET = xf.Network([(1, 2, 2), (2, 3, 4), (1, 3, 0)], source=1, sink=3)


def check(text, network=NET, **options):
    return xf.check(network, io.StringIO(text), **options)


@pytest.mark.parametrize(
    "template",
    [
        "1 -> 2: {}/2\n2 -> 3: {}/4\n",
        "1 2 {}/2\n2 3 {}/4\n1 3 0/0\n",
        "from,to,flow\n1,2,{}/2\n2,3,{}/4\n1,3,0\n",
        "f 1 2 {}/2\nf 2 3 {}/4\n",
        '["{}/2", "{}/4", "0/0"]',
    ],
)
def test_what_no_exact_solver_prints_shows_the_convention(template):
    verdict = check(template.format(2, 2))
    assert verdict
    assert "an amount x/c is a flow of x on an arc of capacity c" in verdict.notes
    assert check(template.format(4, 8)).status == "refuted"  # As fractions it would be right.


def test_reduced_fractions_over_the_capacities_are_asked_about():
    network = xf.CostNetwork([("a", "b", 4, 1)], {"a": 3, "b": -3})
    with pytest.raises(xf.InputError, match="--assume fractions or --assume of-capacity"):
        check("a b 3/4\n", network)
    assert check("a b 3/4\n", network, assume="of-capacity")
    assert not check("a b 3/4\n", network, assume="fractions")
    assert not xf.check(network, flow=["3/4"])
    assert not check("a b 3/5\n", network, assume="of-capacity")


def test_other_denominators_are_fractions():
    verdict = check("1 2 2/1\n2 3 2/1\n")
    assert (verdict.status, verdict.notes) == ("certified", ())


@pytest.mark.parametrize("line", ["cut 1 2 3", "The bandwidth is 5."])
@pytest.mark.parametrize("rows", ["", "1 2 2\n2 3 2\n"])
def test_a_sentence_is_quoted_with_the_labels_that_would_do(rows, line):
    with pytest.raises(xf.InputError, match=f"'{line}' cannot be judged; write 'value: N'"):
        check(f"{rows}{line}\n")
