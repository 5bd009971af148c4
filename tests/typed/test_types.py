"""mypy on a user's code: `usage.py`, and the Python in the manual."""

import doctest
import subprocess
import sys
from inspect import signature
from typing import get_args, get_overloads, get_type_hints

import pytest

import exactflow as xf
from exactflow.core.sampling.families import KINDS
from exactflow.core.sampling.networks import NumberKind
from exactflow.core.table import PROBLEMS
from exactflow.testing import problems
from tests.common import ROOT
from tests.test_docs import BLOCK, PAGES

# As a user has it by default, except that the bodies of functions without types are checked too.
LENIENT = (
    "# mypy: allow-untyped-defs, allow-untyped-calls, allow-redefinition, "
    'disable-error-code="var-annotated,import-untyped"\n'
)
UNTYPED = {
    "architecture.md",  # Its code is in parts.
    "testing.md",  # It reads the attribute that our AssertionErrors have beyond Python's.
}


def programs_of(page):
    session = []
    for language, _, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            yield code
        elif language == "pycon":
            examples = doctest.DocTestParser().get_examples(code)
            session += (x.source for x in examples if x.exc_msg is None)
    if session:
        yield "".join(session)


def test_users_code_passes_mypy(tmp_path):
    for page in (page for page in PAGES if page.name not in UNTYPED):
        for position, program in enumerate(programs_of(page)):
            name = f"{page.stem.replace('-', '_')}_{position}.py"
            (tmp_path / name).write_text(LENIENT + program, encoding="utf-8")
    assert any(tmp_path.glob("tutorial_*"))
    words = [sys.executable, "-m", "mypy", "tests/typed/usage.py", *tmp_path.iterdir()]
    done = subprocess.run(words, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_literals_are_the_names_in_the_tables():
    hints = [get_type_hints(x, localns={"xf": xf}) for x in get_overloads(problems)]
    assert [name for hint in hints for name in get_args(hint["name"])] == list(PROBLEMS)
    for hint in hints:
        [returned] = get_args(hint["return"])
        assert {PROBLEMS[x].problem_class for x in get_args(hint["name"])} == {returned.__origin__}
    assert set(get_args(NumberKind)) == KINDS.keys()


@pytest.mark.parametrize("kind", dict.fromkeys(x.problem_class for x in PROBLEMS.values()))
def test_each_overload_takes_all_that_its_class_does(kind):
    overloads = get_overloads(kind.__init__)
    assert len(overloads) == 2
    for overload in overloads:
        names = list(signature(overload).parameters)
        if names[-1] == "options":
            names[-1:] = get_type_hints(get_args(get_type_hints(overload)["options"])[0])
        assert names == list(signature(kind.__init__).parameters)
