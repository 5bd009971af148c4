"""SciPy's own tests, run where they are installed, on our linear_sum_assignment.

The run has a process of its own, with this file as a plugin, since it rewires SciPy.
"""

import os
import re
import subprocess
import sys
from importlib import import_module

import pytest

import exactflow as xf
from tests.common import ROOT

THEIR_TESTS = "scipy.optimize.tests.test_linear_assignment"


def pytest_configure():
    import_module("scipy.optimize").linear_sum_assignment = xf.linear_sum_assignment


def pytest_collection_modifyitems(items):
    assert all(x.module.linear_sum_assignment is xf.linear_sum_assignment for x in items)


def test_scipys_own_tests_pass():
    pytest.importorskip(THEIR_TESTS.rpartition(".")[0])
    command = [sys.executable, "-m", "pytest", "-q", "-c", os.devnull, "-p", "no:cacheprovider"]
    command += ["-p", "tests.interop.test_in_scipy", "--assert=plain", "--noconftest"]
    environment = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    run = subprocess.run(
        [*command, "--pyargs", THEIR_TESTS],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(re.search(r"(\d+) passed", run.stdout)[1]) > 15


def test_no_entry_is_rounded():
    large = 2**60
    for last in (large, float(large)):
        assert xf.linear_sum_assignment([[large + 1, large], [large, last]])[1].tolist() == [1, 0]
        assert xf.linear_sum_assignment([[large - 1, large], [large, last]])[1].tolist() == [0, 1]
