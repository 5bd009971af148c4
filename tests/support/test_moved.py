"""Each public name stays importable from the module that defined it in any release."""

import os
import pkgutil
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import exactflow as xf
from exactflow.support import moved
from tests.common import DATA

RELEASED_IMPORTS = (DATA / "frozen" / "imports.txt").read_text().splitlines()
RELEASED = [
    (module, name)
    for _, module, _, *names in (line.replace(",", "").split() for line in RELEASED_IMPORTS)
    for name in names
]


def run(program, **options):
    subprocess.run([sys.executable, "-c", program], check=True, **options)


@pytest.mark.parametrize("line", RELEASED_IMPORTS)
def test_a_released_import_gives_the_object_of_today(line):
    imported = {}
    exec(line, {}, imported)
    assert imported
    for name, found in imported.items():
        assert found is getattr(sys.modules[found.__module__], name)
        assert found is getattr(xf, name, found)


def test_a_released_path_can_be_walked_by_attributes_alone():
    paths = [f"{module}.{name}" for module, name in RELEASED]
    run(f"import exactflow\nfor path in {paths}: assert path.endswith(eval(path).__name__)")


@pytest.mark.parametrize(
    "program",
    [
        "from exactflow.parametric.solving import solve_parametric",
        "import exactflow.analysis.cuts; exactflow.analysis.cuts.minimum_cuts",
        "from exactflow.traces.divergence.diverging import diverge",  # A package became a file.
        "from exactflow.problems.closure import maximum_closure",  # A file became a package.
        "from exactflow.problems.max_flow.solving import solve",  # A file lost a name.
    ],
)
def test_an_old_path_may_be_the_first_import(program):
    run(program)


def test_a_folder_that_an_upgrade_left_behind_hides_nothing(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(xf.__file__).parent, tmp_path / "exactflow", ignore=ignored)
    (tmp_path / "exactflow" / "analysis" / "__pycache__").mkdir(parents=True)
    program = "import exactflow; exactflow.analysis.cuts.minimum_cuts"
    run(program, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)})


def test_a_module_that_still_exists_keeps_its_file_and_its_loader():
    module = import_module("exactflow.model.network")
    assert "class Network(" in module.__loader__.get_source(module.__name__)
    assert module.__spec__.loader is module.__loader__
    package = import_module("exactflow.problems.closure")
    assert "solving" in {x.name for x in pkgutil.iter_modules(package.__path__)}


@pytest.mark.parametrize("name", moved._HOMES)
def test_each_home_holds_its_name(name):
    assert moved.named(name).__name__ == name


@pytest.mark.parametrize("name", ["exactflow.nothing", "exactflow.analysis.nothing", "solving"])
def test_no_other_module_is_made_up(name):
    with pytest.raises(ModuleNotFoundError):
        import_module(name)


def test_a_module_gains_no_name_that_it_never_had():
    with pytest.raises(ImportError, match="solve"):
        exec("from exactflow.network import solve", {})
