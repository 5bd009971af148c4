"""`make versions`: the tests in their own environment, at one end of the declared versions."""

import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lowest_pins():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [requirement.replace(">=", "==") for requirement in project["dependencies"]]


def main(end, *pytest_options):
    folder = ROOT / "build" / f"{end}-versions"
    venv.create(folder, with_pip=True)
    python = [folder / ("Scripts" if sys.platform == "win32" else "bin") / "python", "-m"]
    pins = lowest_pins() if end == "lowest" else ["--upgrade", "--upgrade-strategy", "eager"]
    subprocess.run(
        [*python, "pip", "install", "--quiet", "-e", ".[dev]", *pins], cwd=ROOT, check=True
    )
    options = pytest_options or ["-n", "auto", "--dist", "loadfile"]
    return subprocess.run([*python, "pytest", "-q", *options], cwd=ROOT, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
