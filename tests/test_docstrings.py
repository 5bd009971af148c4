"""Each public function and class says how to call it. pytest runs their examples as doctests."""

import inspect
import re

import pytest

import exactflow as xf
from exactflow import testing

PUBLIC = {name: getattr(module, name) for module in (xf, testing) for name in module.__all__}
# Users never make these.
RESULTS = {
    name
    for name, x in PUBLIC.items()
    if inspect.isclass(x) and issubclass(x, xf.Result | xf.Verdict)
}
ERRORS = {name for name, x in PUBLIC.items() if inspect.isclass(x) and issubclass(x, Exception)}
CALLS = {name: x for name, x in PUBLIC.items() if name not in RESULTS | ERRORS}
COST = re.compile(r"O\(|\bcosts? (?:a|an|one|two|about|what|as|at)\b|\btime\b|\bCost:")


def section(docstring, heading):
    """The indented lines under the heading."""
    found = re.search(rf"^(?:{heading}):\n((?:    .*\n|\n)+)", f"{docstring}\n", re.MULTILINE)
    return found[1] if found else ""


def gaps_of_call(subject):
    docstring = inspect.getdoc(subject) or ""
    described = " ".join(re.findall(r"^    (\S.*?):", section(docstring, "Args"), re.MULTILINE))
    named = re.findall(r"\w+", described)
    gaps = [name for name in inspect.signature(subject).parameters if name not in named]
    if not inspect.isclass(subject) and not section(docstring, "Returns|Yields"):
        gaps.append("Returns")
    if not section(docstring, "Raises"):
        gaps.append("Raises")
    if not COST.search(" ".join(docstring.split())):
        gaps.append("its cost")
    return gaps


@pytest.mark.parametrize("name", CALLS)
def test_a_call_has_its_arguments_result_errors_and_cost(name):
    assert gaps_of_call(CALLS[name]) == []


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_an_example(name):
    assert ">>> " in PUBLIC[name].__doc__


def test_a_bare_docstring_has_every_gap():
    def solve(network):
        """Solves the network."""

    assert gaps_of_call(solve) == ["network", "Returns", "Raises", "its cost"]
