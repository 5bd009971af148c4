"""Runs every example, and every code block of the manual."""

import doctest
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import traceback
from pathlib import Path

import pytest

import exactflow as xf
from exactflow import testing
from exactflow.cli.main import COMMANDS, main
from exactflow.solvers.catalogue import ALGORITHMS
from exactflow.traces.audit.invariants import INVARIANTS
from tests.common import INTERNAL, ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
SOURCE_FOLDERS = [ROOT, *(path.parent for path in (ROOT / "exactflow").rglob("__init__.py"))]
BLOCK = re.compile(r"^```(\w*)(?: title=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
PATIENCE = ["--time", "3600", "--timeout", "600"]  # So that a busy machine hunts as far.

# They were released without an underscore, but are no part of the interface.
INTERNAL_ATTRIBUTES = {
    "certificate",
    "clamping_bends",
    "exact_value",
    "scene",
    "source_side_above",
    "split",
    "advising",
    "stretches_by_cut",
}

EXAMPLE_OUTPUTS = {
    "dask_cluster.py": "#2 certified sqrt(3)\n#3 certified 2\n",
    "hunt_peers.py": "--- networkx_cut_on_floats\n",  # What it finds is up to the peers.
    "judge_peers.py": "NetworkX stoer_wagner, on large integers: 20 certified\n",
    "matching.py": "these compete for too few jobs: borer, lathe, mini lathe\n",
    "notebook.py": "the least cost is 194, certified\n",
    "project_selection.py": "price 7 to 221/24: pellets; profit 5·λ - 35\n",
    "segment_picture.py": "5860 of 16384 pixels are light; saved segmented.png\n",
    "shipping.py": "at most 1527/20 tonnes a week\n",
}


@pytest.fixture
def output_of(capsys, monkeypatch):
    """Our command and Python scripts run in this process, which has done their imports already."""
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)

    def run(words):
        if words[0] == "exactflow":
            main([*words[1:], *(PATIENCE if words[1] == "hunt" else [])])
        elif len(words) == 2 and words[0] == "python":
            monkeypatch.setattr(sys, "argv", [str(words[1])])
            runpy.run_path(str(words[1]), run_name="__main__")
        elif words[0] == "g++" and not shutil.which("g++"):
            pytest.skip("the rest of this page needs g++")
        else:
            done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False)
            assert done.stderr == ""
            return done.stdout
        printed = capsys.readouterr()
        assert printed.err == ""
        return printed.out

    return run


@pytest.mark.parametrize("name", sorted(path.name for path in (ROOT / "examples").glob("*.py")))
def test_example(name, output_of, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script = ROOT / "examples" / name
    if name == "dask_cluster.py":  # Its workers start by importing the main module.
        printed = subprocess.check_output([sys.executable, script], encoding="utf-8")
    else:
        printed = output_of(["python", script])
    assert EXAMPLE_OUTPUTS[name] in printed


def run_console(text, output_of):
    for session in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, _, expected = session.partition("\n")
        if expected.startswith("Traceback"):
            with pytest.raises(AssertionError) as failure:
                output_of(shlex.split(command))
            found = "".join(traceback.format_exception(failure.value))
        else:
            found = output_of(shlex.split(command))
        assert doctest.OutputChecker().check_output(expected, found, doctest.ELLIPSIS), found


def apply_diff(diff, path):
    lines = diff.splitlines(keepends=True)
    before, after = ("".join(x[1:] for x in lines if x[0] != sign) for sign in "+-")
    text = path.read_text(encoding="utf-8")
    assert text.count(before) == 1
    path.write_text(text.replace(before, after), encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_code_blocks(page, output_of, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {}
    for position, (language, title, code) in enumerate(BLOCK.findall(text)):
        if language == "diff":
            apply_diff(code, Path(title))
        elif title:
            Path(title).write_text(code, encoding="utf-8")
            assert text.count(title) > 1, "no command uses this file"
        elif language == "console":
            run_console(code, output_of)
        elif language == "pycon":
            session = doctest.DocTestParser().get_doctest(code, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0
            names = session.globs
        elif language == "python":
            Path(f"block{position}.py").write_text(code, encoding="utf-8")
            output_of(["python", f"block{position}.py"])
        elif language != "text":  # A diagram.
            assert language == "sh"
            commands = {line.partition("#")[0].strip() for line in code.splitlines()}
            assert commands <= set((ROOT / ".ci" / "run").read_text().splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        if file.startswith("https://"):
            continue
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_every_algorithm_and_invariant_is_described():
    assert unmentioned(ALGORITHMS, [ROOT / "docs" / "algorithms.md"]) == []
    assert unmentioned(INVARIANTS, [ROOT / "docs" / "traces.md"]) == []


def test_the_readme_leads_to_every_page():
    """A page for maintainers may be reached through CONTRIBUTING.md."""
    readme, contributing = (page.read_text(encoding="utf-8") for page in PAGES[:2])
    listed = re.findall(r"\]\((\S+)\) \|", readme)
    listed += re.findall(r"\]\((docs/(?:lemmas|mutants)\.md)\)", contributing)
    assert {*PAGES[1:]} - {ROOT / path for path in listed} == set()


def unmentioned(words, pages=PAGES):
    """Those that stand in no `code span` of the pages. An example alone explains nothing."""
    prose = BLOCK.sub("", "".join(page.read_text(encoding="utf-8") for page in pages))
    spans = " ".join(re.findall("`([^`]+)`", prose))
    return sorted(set(words) - set(re.findall(r"[\w-]+", spans)))


def test_the_python_page_has_every_public_name():
    assert unmentioned([*xf.__all__, *testing.__all__], [ROOT / "docs" / "python.md"]) == []


@pytest.mark.parametrize("name", [x for x in xf.__all__ if isinstance(getattr(xf, x), type)])
def test_the_manual_has_every_public_attribute(name):
    kind = getattr(xf, name)
    attributes = (
        {*vars(kind), *vars(kind).get("__annotations__", ())} - INTERNAL_ATTRIBUTES - INTERNAL
    )
    assert unmentioned(x for x in attributes if not x.startswith("_")) == []


@pytest.mark.parametrize("command", COMMANDS)
def test_the_manual_has_every_command_and_flag(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = re.findall(r"(?:^  |, )(--?[a-z][\w-]*)", capsys.readouterr().out, re.MULTILINE)
    assert "--max-digits" in flags
    assert unmentioned({*flags} - {"-h"}) == []
    assert unmentioned([command], [ROOT / "docs" / "commands.md"]) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_source_paths_exist(page):
    paths = re.findall(r"`([\w/]+/(?:\w+\.py)?)`", page.read_text(encoding="utf-8"))
    assert [x for x in paths if not any((top / x).exists() for top in SOURCE_FOLDERS)] == []
