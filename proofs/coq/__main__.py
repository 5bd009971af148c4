"""Checks the Coq proofs against the shipped source, and records which source that was.

Each module of exactflow/proved but the readers is translated to a Coq file: flows.py to Source.v,
and cut_tree.py to SourceCutTree.v. It may import from the others, as in
`from exactflow.proved.flows import Net, is_feasible`. Every Theorem and Example in a file named
Theorems*.v or Examples*.v is tested for axioms. Each source's fingerprint is kept in proved/.

With targets, such as `python -m proofs.coq ExamplesClosure`, only those files and what they require
are compiled. The record is then made for just the sources that their theorems are about.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from proofs.coq import conformance
from proofs.coq.record import FOLDER, ROOT, SOURCES, fingerprint, record_of
from proofs.coq.translation import OutsideTheModelError, coq_name, to_coq

BUILD = ROOT / "build" / "coq"
_FREE_OF_AXIOMS = "Closed under the global context"


class FailureError(Exception):
    pass


def main(targets: list[str]) -> int:
    try:
        checked = {source: fingerprint(source) for source in SOURCES}
        targets = [Path(target).stem for target in targets]
        _compile_what_changed(targets)
        statements = _statements(targets)
        for name in _results_without_axioms(statements):
            print(f"proved  {name}")
        proved = _with_imports([source for source in SOURCES if _is_subject(source, statements)])
        if not targets and (others := sorted(set(SOURCES) - set(proved))):
            raise FailureError(f"no theorem is about {others[0]}")
        if not targets:
            print(_model_against_python())
    except (FailureError, OutsideTheModelError) as error:
        print(f"FAILED  {error}")
        return 1
    for source in proved:
        _update(record_of(source), checked[source])
    return 0


def _compile_what_changed(targets: list[str]) -> None:
    files = {path.name: path.read_text() for path in FOLDER.glob("*.v")}
    files |= {f"{coq_name(Path(x).stem)}.v": to_coq((ROOT / x).read_bytes()) for x in SOURCES}
    BUILD.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        _update(BUILD / name, text)
    _run("coq_makefile", "-R", ".", "Exactflow", *sorted(files), "-o", "Makefile")
    _run("make", "--silent", "--jobs=2", *(f"{target}.vo" for target in targets))


def _statements(targets: list[str]) -> dict[str, str]:
    """The text of each file of theorems or examples. A file of examples brings its theorems."""
    paths = [*sorted(FOLDER.glob("Theorems*.v")), *sorted(FOLDER.glob("Examples*.v"))]
    wanted = {*targets, *(target.replace("Examples", "Theorems") for target in targets)}
    return {path.stem: path.read_text() for path in paths if path.stem in wanted or not targets}


def _is_subject(source: str, statements: dict[str, str]) -> bool:
    """Whether a file of theorems names one of its functions. Those of flows.py are Theorems.v's."""
    module = coq_name(Path(source).stem)
    if module == "Source":
        return "Theorems" in statements
    return any(re.search(rf"\b{module}\.[a-z]", text) for text in statements.values())


def _with_imports(sources: list[str]) -> list[str]:
    """A proof about a function covers those that it calls."""
    text = "".join((ROOT / source).read_text() for source in sources)
    imported = re.findall(r"^from exactflow\.proved\.(\w+)", text, re.MULTILINE)
    more = [source for source in SOURCES if source in sources or Path(source).stem in imported]
    return sources if more == sources else _with_imports(more)


def _results_without_axioms(statements: dict[str, str]) -> list[str]:
    """Coq counts an admitted lemma as an axiom, so this finds those too."""
    names = [
        f"{module}.{name}"
        for module, text in statements.items()
        for name in re.findall(r"^\s*(?:Theorem|Example) ([\w']+)", text, re.MULTILINE)
    ]
    if not names:
        return []
    everything = f"Definition results := ({', '.join(f'@{name}' for name in names)})."
    answer = _ask(f"Require {' '.join(statements)}. {everything} Print Assumptions results.")
    if answer.strip() != _FREE_OF_AXIOMS:
        raise FailureError(f"the theorems rest on assumptions:\n{answer}")
    return names


def _model_against_python() -> str:
    trials = conformance.trials()
    results = conformance.parse_results(_ask(conformance.questions(trials)))
    defined = [pair for pair in zip(trials, results, strict=True) if pair[1] is not None]
    for trial, result in defined:
        if result != trial.outcome:
            raise FailureError(f"the model gives {result}, but not Python, for {trial.call}")
    if 2 * len(defined) < len(trials):
        raise FailureError(f"the model gives a result for only {len(defined)} random calls")
    return (
        f"the model agrees with Python on all {len(defined)} of {len(trials)} calls that it covers"
    )


def _ask(commands: str) -> str:
    (BUILD / "Question.v").write_text(commands)
    return _run("coqc", "-noglob", "-R", ".", "Exactflow", "Question.v")


def _run(program: str, *arguments: str) -> str:
    if (found := shutil.which(program)) is None:
        raise FailureError(f"{program} is not installed; the proofs need Coq 8.16 and make")
    done = subprocess.run(  # noqa: S603 (our own commands)
        [found, *arguments], cwd=BUILD, capture_output=True, text=True, check=False
    )
    if done.returncode:
        raise FailureError(f"{program}:\n{done.stdout}{done.stderr}")
    return done.stdout


def _update(path: Path, text: str) -> None:
    """A file that is the same keeps its date, so that make passes over it."""
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
