import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactflow.testing import programs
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
    monkeypatch.setattr(programs, "_ON_WINDOWS", True)


@given(st.lists(st.text("a \t\\\"'", max_size=6), max_size=4))
def test_a_windows_command_is_split_as_python_joins_it(words):
    assert programs._windows_words(subprocess.list2cmdline(words)) == words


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
    program = programs.Program(python("-c", parent), 1e4)
    monkeypatch.setattr(programs, "_ON_WINDOWS", is_windows)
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
    monkeypatch.setattr(programs, "_MOST_OUTPUT_BYTES", 200_000)
    long, too_long = (
        programs.Program(python("-c", f"print(end='7' * {size})"), 1e4).output_for(Path(os.devnull))
        for size in (200_000, 900_000)
    )
    assert long == "7" * 200_000
    assert too_long == programs.Fault("unreadable", "it printed more than 200,000 bytes")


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
        (["--problem", "closure", "--layout", "n m"], "read its JSON"),
        (["--mincost", "--layout", "l r m"], "'n m F'"),
        (["--mincost", "--problem", "matching"], "different problems"),
        (["--no-negative-cycles"], "needs --mincost"),
        (["--mincost", "--undirected", "--negative-costs"], "not for --undirected"),
        (["--layout", "l r m", "--undirected"], "does not apply"),
    ],
)
def test_bad_options_are_named(hunt, options, words):
    result = hunt(contestant(), *options)
    assert result.code == 2
    assert words in result.err


def entry(task, *quirks):
    return python(ROOT / "tests" / "testing" / "entries.py", task, *quirks)


NM, COSTS = ["--layout", "n m"], ["--layout", "n m", "--mincost"]
SMALL = ["--max-nodes", 6, "--numbers", "small-integer", "--json"]


@pytest.mark.parametrize(
    ("program", "options"),
    [
        (["flow", "undirected"], [*NM, "--undirected"]),
        (["flow", "cases"], [*NM, "--cases"]),
        (["flow", "cases", "labels", "undirected"], [*NM, "--cases", "--undirected"]),
        (["cost", "undirected"], [*COSTS, "--undirected"]),
        (["cost"], [*COSTS, "--negative-costs", "--no-negative-cycles"]),
        (["amount"], ["--layout", "n m F"]),
        (["matching"], ["--layout", "l r m"]),
        (["assignment"], ["--layout", "n", "--negative-costs"]),
        (["assignment", "maximize"], ["--layout", "n", "--maximize"]),
        (["matching", "cases", "pairs"], ["--layout", "l r m", "--cases"]),
        (["amount", "undirected"], ["--layout", "n m F", "--undirected", "--no-parallel-arcs"]),
        (["amount"], ["--layout", "n m F", "--no-negative-cycles"]),
    ],
)
def test_a_correct_entry_passes_on_its_own_task(hunt, program, options):
    result = hunt(entry(*program), *options, *SMALL, "--examples", 10)
    assert result.json == {"found": False, "tried": 10, "seed": 0}


@pytest.mark.parametrize(
    ("program", "options", "option"),
    [
        (["flow", "undirected"], NM, "--undirected"),
        (["flow"], [*NM, "--undirected"], "no --undirected"),
        (["flow", "cases"], NM, "--cases"),
        (["flow"], [*NM, "--cases"], "no --cases"),
        (["cost"], [*COSTS, "--negative-costs"], "--no-negative-cycles"),
    ],
)
def test_a_correct_entry_on_another_task_is_not_called_wrong(hunt, program, options, option):
    examples = 40 if "cycles" in option else 15  # Few small networks have a negative one.
    result = hunt(entry(*program), *options, *SMALL, "--examples", examples)
    assert (result.code, result.json["kind"]) == (1, "mismatch")
    assert result.json["reason"].startswith(f"the failure goes away with {option}:")


@pytest.mark.parametrize(
    ("program", "options", "smallest"),
    [
        (["amount", "overshoots"], ["--layout", "n m F"], "2 1 1\n1 2 2 1\n"),
        (["amount", "never -1"], ["--layout", "n m F"], None),
        (["flow", "parallel arcs overwritten"], NM, None),
        (["matching", "never clears its marks"], ["--layout", "l r m"], None),
    ],
)
def test_a_faulty_entry_gets_no_excuse(hunt, program, options, smallest):
    result = hunt(entry(*program), *options, *SMALL)
    assert result.json["kind"] == "wrong"
    assert result.json["network"] == smallest or not smallest


def test_what_is_kept_between_cases_is_found(hunt):
    result = hunt(entry("flow", "cases", "never cleared"), *NM, "--cases", *SMALL)
    assert result.json["network"].startswith("2\n")
    assert result.json["reason"].startswith("case 2: refuted")
    assert "right alone" in result.json["hints"][0]


def test_a_fault_on_no_arcs_hides_no_other(hunt):
    result = hunt(entry("flow", "wrong on no arcs", "parallel arcs overwritten"), *NM, *SMALL)
    heading, *arcs = result.json["network"].splitlines()
    assert (heading, [arc[:3] for arc in arcs]) == ("2 2", ["1 2", "1 2"])
    assert result.json["hints"] == ["it also fails where there is no arc at all"]


def test_a_fault_on_no_arcs_alone_is_said_to_be_that(hunt):
    result = hunt(entry("flow", "wrong on no arcs"), *NM, *SMALL, "--examples", 10)
    assert result.json["network"] == "2 0\n"
    assert "fails only where there is no arc" in result.json["hints"][0]
