import shlex
import sys
from pathlib import Path

import pytest

import exactflow as xf
from tests.testing import planted


def command(bug, *words):
    return shlex.join([sys.executable, "-I", "-S", planted.__file__, bug, *words])


def test_a_wrong_answer_is_found_shrunk_and_saved(run):
    result = run("hunt", "--command", command("wrap", "{}"), "--json")
    assert (result.code, result.json["kind"]) == (1, "wrong")
    assert [arc.capacity for arc in xf.read(result.json["file"]).arcs] == [2**31]
    again = run("hunt", "--command", command("wrap", "{}"), "--json")
    assert again.json == result.json | {"file": "failure-2.max"}


@pytest.mark.parametrize(
    ("bug", "kind", "words"),
    [
        ("crash", "crash", "out of cheese"),
        ("hang", "hang", "within 1 s"),
        ("babble", "unreadable", "no idea"),
    ],
)
def test_other_findings(run, bug, kind, words):
    result = run("hunt", "--command", command(bug, "{}"), "--timeout", "1", "--time", "5", "--json")
    assert (result.code, result.json["kind"]) == (1, kind)
    assert words in result.json["reason"]


def test_a_correct_program_passes_and_may_read_standard_input(run):
    result = run("hunt", "--command", command("none"), "--examples", "40")
    assert (result.code, result.out) == (0, "no fault found in 40 networks (seed 0)\n")
    assert not list(Path().iterdir())


def test_a_stated_limit_is_respected(run):
    assert (
        run("hunt", "--command", command("wrap"), "--max-capacity", "1e6", "--examples", "40").code
        == 0
    )


def test_no_shell_sees_the_command(run):
    run(
        "hunt",
        "--command",
        command("none", "{}") + " ; touch made $(touch made)",
        "--examples",
        "2",
    )
    assert not Path("made").exists()
    assert "without a shell" in run("hunt", "--command", command("none") + " < {}").err
