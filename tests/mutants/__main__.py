"""`make mutants`: mutmut writes faults for the code that decides, and tests must notice them."""

import argparse
import os
import sys
from multiprocessing import get_context
from pathlib import Path

import pytest

from tests.mutants.running import Runner

ROOT = Path(__file__).resolve().parents[2]
# The trusted code: sources in exactflow/, and their nearest tests in tests/.
AREAS = {
    "proved": ("proved/*", "proved/test_*"),
    "adapter": (
        "checkers/adapter/*",
        "checkers/test_adapter checkers/test_max_flow numbers/test_long_columns",
    ),
    "checkers": (
        "checkers/flows problems/*/checking",
        "checkers/test_max_flow checkers/test_pieces checkers/test_borderline_claims "
        "problems/min_cost/test_certificates problems/questions/test_[cdm]* "
        "problems/test_node_capacities problems/test_in_arrays",
    ),
    "sign": ("numbers/sign", "numbers/test_sign"),
    "audit": (
        "traces/audit/* problems/divergence/checking",
        "traces/audit/test_* traces/test_divergence",
    ),
}
IDLE_PLUGINS = "cacheprovider logging threadexception unraisableexception"


def matches(folder, patterns):
    """A pattern that fits nothing is an error, or a moved file would drop out unnoticed."""
    found = []
    for pattern in patterns.split():
        if not (paths := sorted((ROOT / folder).glob(f"{pattern}.py"))):
            sys.exit(f"no file fits {folder}/{pattern}.py")
        found += paths
    return found


def run(area, paths, again):
    os.environ.update(HYPOTHESIS_PROFILE="mutants", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    options = ["-qq", "--capture=sys", *(f"-pno:{plugin}" for plugin in IDLE_PLUGINS.split())]
    tests = map(str, matches("tests", AREAS[area][1]))
    runner = Runner(paths, ROOT / "build" / "mutants" / f"{area}.caught", again=again)
    sys.exit(pytest.main([*options, *tests], plugins=[runner]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", default=list(AREAS), help="areas, or files in them")
    parser.add_argument("--again", action="store_true", help="skip the mutants caught before")
    arguments, chosen = parser.parse_args(), {}
    area_of = {path: area for area in AREAS for path in matches("exactflow", AREAS[area][0])}
    for word in arguments.only:
        named = [path for path, area in area_of.items() if word == area or ROOT / word == path]
        if not named:
            parser.error(f"{word} is none of {', '.join(AREAS)}, and no file in them")
        for path in named:
            chosen.setdefault(area_of[path], []).append(path)
    for area, paths in chosen.items():
        # pytest can run only once in a process.
        process = get_context("fork").Process(target=run, args=(area, paths, arguments.again))
        process.start()
        process.join()
        if process.exitcode:
            sys.exit(f"the area {area} could not be run")


if __name__ == "__main__":
    main()
