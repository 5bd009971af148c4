"""Each public name stays importable from the module that defined it in any release."""

import subprocess
import sys
from importlib import import_module

import pytest

import exactflow as xf
from tests.common import DATA

RELEASED_IMPORTS = (DATA / "frozen" / "imports.txt").read_text().splitlines()


@pytest.mark.parametrize("line", RELEASED_IMPORTS)
def test_a_released_import_gives_the_object_of_today(line):
    imported = {}
    exec(line, {}, imported)
    assert imported
    for name, found in imported.items():
        assert found is getattr(sys.modules[found.__module__], name)
        assert found is getattr(xf, name, found)


def test_every_public_name_has_its_present_home_on_record():
    released = set()
    for line in RELEASED_IMPORTS:
        _, module, _, *names = line.replace(",", "").split()
        released |= {(module, name) for name in names}
    homes = {(getattr(xf, name).__module__, name) for name in xf.__all__}
    assert homes - released == set()


@pytest.mark.parametrize(
    "program",
    [
        "from exactflow.parametric.solving import solve_parametric",
        "import exactflow.analysis.cuts; exactflow.analysis.cuts.minimum_cuts",
        "import exactflow; exactflow.network.Network",
    ],
)
def test_an_old_path_may_be_the_first_import(program):
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize("name", ["exactflow.nothing", "exactflow.analysis.nothing", "solving"])
def test_no_other_module_is_made_up(name):
    with pytest.raises(ModuleNotFoundError):
        import_module(name)
