"""The cache of compiled code: used when it is whole and fresh, and else rebuilt."""

import importlib
import io
import subprocess
import sys

import numba
import pytest

from exactflow.support import code_cache, compiling, progress

SOURCES = {
    "sample_constants": "STEP = 1",
    "sample_callee": """
from exactflow.support.compiling import subroutine
@subroutine
def double(x): return 2 * x
""",
    "sample_types": """
from typing import NamedTuple
class Pair(NamedTuple):
    left: int; right: int
""",
    "sample_caller": """
from exactflow.support.compiling import compiled, kernel
from sample_callee import double
from sample_constants import STEP
@kernel
def answer(pair): return double(pair.left) + STEP
@compiled
def listed(x): return [x] * 2
""",
}


class Package:
    def __init__(self, folder):
        self.folder = folder
        for name, source in SOURCES.items():
            (folder / f"{name}.py").write_text(source)

    def forget(self):
        for name in SOURCES:
            sys.modules.pop(name, None)
        code_cache._text_of.cache_clear()

    def run(self):
        """As a new process would: the answer, and whether it came from the cache."""
        self.forget()
        answer = importlib.import_module("sample_caller").answer
        pair = importlib.import_module("sample_types").Pair(10, 20)
        return answer(pair), bool(answer.stats.cache_hits)


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    package = Package(tmp_path)
    assert package.run() == (21, False)
    yield package
    package.forget()


def test_a_damaged_file_is_rebuilt(package):
    (file,) = package.folder.rglob("*.nbc")
    whole = file.read_bytes()
    middle = len(whole) // 2
    one_bit_off = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    for damaged in (b"", whole[:10], whole[:middle], b"garbage" * 999, one_bit_off):
        file.write_bytes(damaged)
        assert [package.run(), package.run()] == [(21, False), (21, True)]


def test_a_file_that_cannot_be_read_or_replaced_only_costs_compiling(package):
    (file,) = package.folder.rglob("*.nbc")
    file.unlink()
    file.mkdir()
    assert package.run() == (21, False)
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("sample_caller", "+", "-", 19),
        ("sample_callee", "2", "3", 31),
        ("sample_constants", "1", "5", 25),
        ("sample_types", "left: int; right", "right: int; left", 41),
    ],
)
def test_a_change_in_any_source_is_noticed(package, name, old, new, expected):
    (package.folder / f"{name}.py").write_text(SOURCES[name].replace(old, new))
    assert [package.run(), package.run()] == [(expected, False), (expected, True)]


def test_a_new_process_loads_the_code_without_the_compiler(package):
    assert sys.modules["sample_caller"].listed(3) == [3, 3]
    program = (
        f"import sys; sys.path.append({str(package.folder)!r});"
        "from sample_caller import *; from sample_types import Pair;"
        "print(answer(Pair(1, 2)), listed(4), 'numba.np.linalg' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", program], env={}, text=True)
    assert output == "3 [4, 4] False\n"


def test_compiles_where_no_cache_can_be_written():
    namespace = {}
    exec("def double(x): return 2 * x", namespace)  # It has no file to cache beside.
    assert compiling.compiled(namespace["double"])(21) == 42


def test_numbas_own_cache_serves_where_an_internal_is_missing(package, monkeypatch):
    monkeypatch.setattr(code_cache, "rtsys", object())
    assert [package.run(), package.run()] == [(21, False), (21, True)]


def test_only_options_that_numba_lacks_are_left_out():
    options = {"_nrt": False, "forceinline": True, "no_cfunc_wrapper": True}
    assert compiling._known(**options, no_such_option=True) == options


def test_a_listener_hears_of_compiling_and_then_of_the_work_again(package):
    heard = []
    with progress.listening_to_progress(heard.append):
        progress.report_progress("solving")
        package.run()
        assert heard == ["solving"]
        sys.modules["sample_caller"].listed(1)
    assert heard == ["solving", code_cache.COMPILING, "solving"]


@pytest.mark.parametrize("is_terminal", [False, True])
@pytest.mark.usefixtures("package")
def test_only_a_terminal_is_told_of_compiling_and_only_once(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "_announced", set())
    for number in (1, 1.5):
        assert sys.modules["sample_caller"].listed(number) == [number] * 2
    assert stream.getvalue() == f"exactflow: {code_cache.COMPILING}\n" * is_terminal


def test_an_error_of_the_function_itself_is_no_failure_of_numba():
    namespace = {}
    exec("def share(x): return 1 // x", namespace)
    with pytest.raises(ZeroDivisionError):
        compiling.compiled(namespace["share"])(0)
    assert compiling.can_compile()


BREAKAGES = {
    "it does not load": "import sys; sys.modules['numba'] = None",
    "an internal has gone": "import numba; del numba.core.typeconv.Conversion",
    "nothing compiles": (
        "import exactflow.support.code_cache as cache; cache.CodeCache.load_overload = None"
    ),
}
LARGE_WORK = """
import io, warnings, numpy as np, exactflow as xf
from exactflow.numbers import columns
columns.FEWEST_PACKED = 20
from exactflow.solvers import catalogue
catalogue.FAST_FROM = dict.fromkeys(catalogue.FAST_FROM, 20)
{breakage}
rng = np.random.default_rng(1)
tails, heads = rng.integers(0, 30, (2, 300))
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    for capacities in (rng.integers(1, 2**62, 300), rng.random(300), rng.random(300) ** 40):
        net = xf.from_columns(tails, heads, capacities, 0, 1)
        solution = xf.solve(net)
        wrong = solution.flow_array(float) + 1
        print(solution.value, solution.verdict.status, xf.check(net, wrong).status)
    arcs = "".join(f"a {{u + 1}} {{v + 1}} 0 2.5 {{u * v}}\\n" for u, v in zip(tails, heads))
    file = io.StringIO("p min 30 300\\nn 1 4\\nn 2 -4\\n" + arcs)
    print(xf.solve(xf.read(file, format="dimacs")).cost)
    print(xf.solve(xf.GlobalCutProblem(np.column_stack([tails, heads, tails]))).value)
print([x.category.__name__ for x in caught])
"""


@pytest.mark.parametrize("breakage", BREAKAGES)
def test_where_numba_fails_the_results_are_the_same_with_one_warning(breakage):
    def lines(breakage):
        program = LARGE_WORK.format(breakage=breakage)
        return subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()

    *expected, no_warning = lines("")
    assert no_warning == "[]"
    assert lines(BREAKAGES[breakage]) == [*expected, "['RuntimeWarning']"]
