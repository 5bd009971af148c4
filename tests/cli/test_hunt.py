import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactflow.testing import hunting
from tests.common import ROOT

# Limits that no machine is busy enough to reach.
NO_HURRY = ["--time", "1e8", "--timeout", "1e4"]
CONTEST_LAYOUTS = [("n m", 1), ("n m", 0), ("n m s t", 1), ("n m s t", 0)]


def python(*words):
    return shlex.join([sys.executable, "-I", "-S", *map(str, words)])


def contestant(bug="none", layout="dimacs", first=1):
    return python(ROOT / "tests" / "testing" / "contestant.py", layout, first, bug)


@pytest.fixture
def hunt(run):
    return lambda command, *options: run("hunt", "--command", command, *NO_HURRY, *options)


def test_a_wrong_answer_is_found_shrunk_and_saved(hunt):
    Path("failure.max").write_text("an earlier finding")
    result = hunt(contestant("32-bit capacities") + " {}", "--max-nodes", 2, "--json")
    assert (result.code, result.json["kind"], result.json["file"]) == (1, "wrong", "failure-2.max")
    assert Path("failure-2.max").read_text() == "p max 2 1\nn 1 s\nn 2 t\na 1 2 2147483648\n"
    [hint] = result.json["hints"]
    assert "--max-capacity" in hint


def test_a_huge_capacity_within_the_stated_limit_suggests_an_overflow(hunt):
    result = hunt(contestant("32-bit capacities"), "--max-nodes", 2, "--max-capacity", 2**31)
    assert "within --max-capacity, so look for an overflow" in result.out


def test_a_stated_limit_is_respected(hunt):
    result = hunt(contestant("32-bit capacities"), "--max-capacity", "1e6", "--examples", 6)
    assert (result.code, result.out) == (0, "no fault found in 6 networks (seed 0)\n")
    assert not list(Path().iterdir())


@pytest.mark.parametrize(("layout", "first"), CONTEST_LAYOUTS)
def test_a_correct_contest_program_passes(hunt, layout, first):
    options = ["--layout", layout, "--first-node", first, "--examples", 3]
    assert hunt(contestant("none", layout, first), *options).code == 0


def test_flows_are_numbered_as_the_input_was_unless_said_otherwise(hunt):
    options = ["--layout", "n m", "--examples", 6]
    assert hunt(contestant("flows from 1", "n m"), *options).code == 0
    assert hunt(contestant("flows from 0", "n m"), *options).code == 1
    assert hunt(contestant("flows from 0", "n m"), *options, "--assume", "from-0").code == 0


def test_a_failing_network_is_saved_as_the_program_reads_it(hunt):
    result = hunt(
        contestant("terminals ignored", "n m s t"), "--layout", "n m s t", "--max-nodes", 2
    )
    assert Path("failure.txt").read_text() in ("2 1 2 1\n1 2 1\n", "2 1 2 1\n2 1 1\n")
    assert (result.code, "hint" in result.out) == (1, False)


@pytest.mark.parametrize(
    ("reads", "options", "advice"),
    [
        (("n m", 1), [], "--layout 'n m' --first-node 1"),
        (("n m", 0), ["--layout", "n m"], "--layout 'n m' --first-node 0"),
        (("n m s t", 1), ["--layout", "n m"], "--layout 'n m s t' --first-node 1"),
        (("dimacs", 1), ["--layout", "n m"], "no --layout"),
    ],
)
def test_a_failure_on_the_first_network_names_the_layout_that_fits(hunt, reads, options, advice):
    result = hunt(contestant("none", *reads), *options)
    assert result.code == 1
    assert "the format may be the cause" in result.out
    assert result.out.endswith(f"right with {advice}\n")


def test_a_later_failure_names_the_numbering_that_fits(hunt):
    result = hunt(contestant("lucky", "n m s t", 0), "--layout", "n m s t", "--max-nodes", 2)
    assert "very first" not in result.out
    assert result.out.endswith("right with --layout 'n m s t' --first-node 0\n")


@pytest.mark.parametrize(
    ("bug", "kind", "words"),
    [
        ("crash", "crash", "out of cheese"),
        ("babble", "unreadable", "no idea"),
        ("lie", "wrong", "too high by 1"),
    ],
)
def test_other_findings(hunt, bug, kind, words):
    result = hunt(contestant(bug), "--max-nodes", 2, "--json")
    assert (result.code, result.json["kind"]) == (1, kind)
    assert words in result.json["reason"]


def test_a_program_that_never_ends_is_a_hang(hunt):
    result = hunt(python("-c", "import time; time.sleep(1e6)"), "--timeout", "0.01", "--json")
    assert (result.code, result.json["kind"]) == (1, "hang")


@pytest.fixture
def on_windows(monkeypatch):
    monkeypatch.setattr(hunting, "_ON_WINDOWS", True)


@given(st.lists(st.text("a \t\\\"'", max_size=6), max_size=4))
def test_a_windows_command_is_split_as_python_joins_it(words):
    assert hunting._windows_words(subprocess.list2cmdline(words)) == words


@pytest.mark.usefixtures("on_windows")
def test_on_windows_the_quotes_round_a_path_are_no_part_of_it(hunt):
    program = Path("O'Brien\\my solver").absolute()
    program.write_text(f'#!/bin/sh\nexec {contestant()} "$1"\n')
    program.chmod(0o700)
    assert hunt(f'"{program}" "{{}}"', "--examples", 1).code == 0
    assert "No closing quotation" in hunt(f'"{program}').err


@pytest.mark.parametrize("is_windows", [False, True])
def test_a_child_that_outlives_the_program_is_not_waited_for(monkeypatch, is_windows):
    parent = "import subprocess as s; print(s.Popen(['sleep', '1000'], start_new_session=True).pid)"
    program = hunting.Program(python("-c", parent), 1e4)
    monkeypatch.setattr(hunting, "_ON_WINDOWS", is_windows)
    child = int(program.output_for(Path(os.devnull)))
    os.kill(child, signal.SIGKILL)  # It raises if the child has ended.


@pytest.mark.usefixtures("on_windows")
@pytest.mark.parametrize("has_taskkill", [False, True])
def test_on_windows_a_hanging_program_is_killed_with_its_tree(hunt, monkeypatch, has_taskkill):
    if has_taskkill:
        Path("taskkill").write_text('#!/bin/sh\necho "$@" > asked\n')
        Path("taskkill").chmod(0o700)
    monkeypatch.setenv("PATH", str(Path.cwd()))
    command = f'"{sys.executable}" -c "import time; time.sleep(1e6)"'
    assert hunt(command, "--timeout", "0.01", "--json").json["kind"] == "hang"
    assert not has_taskkill or Path("asked").read_text().startswith("/F /T /PID ")


def test_output_is_kept_whole_up_to_a_limit(monkeypatch):
    monkeypatch.setattr(hunting, "_MOST_OUTPUT_BYTES", 200_000)
    long, too_long = (
        hunting.Program(python("-c", f"print(end='7' * {size})"), 1e4).output_for(Path(os.devnull))
        for size in (200_000, 900_000)
    )
    assert long == "7" * 200_000
    assert too_long == hunting.Fault("unreadable", "it printed more than 200,000 bytes")


def test_no_shell_sees_the_command(hunt):
    hunt(contestant() + " {} ; touch made $(touch made)", "--examples", 1)
    assert not Path("made").exists()
    assert "without a shell" in hunt(contestant() + " < {}").err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--first-node", 0], "needs a --layout"),
        (["--layout", "m n"], "n m s t"),
        (["--max-nodes", 1], "--max-nodes"),
        (["--max-capacity", "lots"], "--max-capacity"),
    ],
)
def test_bad_options_are_named(hunt, options, words):
    result = hunt(contestant(), *options)
    assert result.code == 2
    assert words in result.err
