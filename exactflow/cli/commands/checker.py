"""Write a problem's proved checker as one Python file that needs only the standard library."""

import ast
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from importlib.resources import files
from importlib.util import find_spec
from typing import NamedTuple

from exactflow import __version__
from exactflow.cli.output import ACCEPTED, emit
from exactflow.core.table import PROBLEMS, kind_named
from exactflow.errors import InputError
from exactflow.formats.files import write_text

_PACKAGE = "exactflow.proved"
_HEADER = '''"""The checker of exactflow {version} for {subject}. It needs Python 3.11 or later.

Usage: python THIS_FILE PROBLEM CERTIFICATE. It exits 0 (certified), 1 (refuted) or 2 (unreadable).
The problem is {formats}. Numbers are rationals, or sums of roots.
"""
'''
_FOOTER = """
if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    sys.exit(main(sys.argv[1:]))
"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--problem",
        metavar="NAME",
        help=f"one of {', '.join(PROBLEMS)} (default: max-flow and min-cost, with DIMACS too)",
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="(default: standard output)")


def run(arguments: Namespace) -> int:
    source = standalone_source(arguments.problem)
    if arguments.output in (None, "-"):
        emit([source])
    else:
        write_text(arguments.output, [source])
    return ACCEPTED


def standalone_source(problem: str | None = None) -> str:
    """A reader's `main` and every definition that it reaches, as it is but for blank lines."""
    subject, formats = problem, "JSON as exactflow writes it"
    if problem is None:
        subject, formats, module = "flows", f"DIMACS, or {formats}", f"{_PACKAGE}.reader"
    elif find_spec(module := f"{_PACKAGE}.readers.{kind_named(problem).folder}") is None:
        raise InputError(f"{problem} has no checker that stands alone; use `exactflow check`")
    linker = _Linker()
    linker.include(module, "main")
    header = _HEADER.format(version=__version__, subject=subject, formats=formats)
    return header + "".join(f"{line}\n" for line in linker.lines()) + _FOOTER


class _Module(NamedTuple):
    lines: list[str]
    docstring: str
    bindings: dict[str, ast.stmt]  # The statement that gives each global name its meaning.
    wanted: set[ast.stmt]


class _Linker:
    """Gathers definitions from several modules into one namespace."""

    def __init__(self) -> None:
        self._modules: dict[str, _Module] = {}
        self._origins: dict[str, str] = {}  # The module of each name, ours or Python's.
        self._imports: dict[str, set[str]] = {}

    def include(self, path: str, name: str) -> None:
        module = self._module(path)
        match statement := module.bindings[name]:
            case ast.ImportFrom(str(origin)) if origin.startswith(_PACKAGE):
                self.include(origin, name)
            case ast.ImportFrom(str(origin)):
                self._claim(name, origin)
                self._imports.setdefault(origin, set()).add(name)
            case ast.Import():
                self._claim(name, name)
                self._imports.setdefault(name, set())
            case _ if statement not in module.wanted:
                self._claim(name, path)
                module.wanted.add(statement)
                for used in sorted(_globals_in(statement) & module.bindings.keys()):
                    self.include(path, used)

    def lines(self) -> Iterator[str]:
        """The proved modules come first, and each module follows those that it imports."""
        for origin, names in sorted(self._imports.items(), key=lambda x: (bool(x[1]), x[0])):
            yield (
                f"from {origin} import {', '.join(sorted(names))}" if names else f"import {origin}"
            )
        for path, module in sorted(self._modules.items(), key=lambda x: ".reader" in x[0]):
            if module.wanted:
                yield f"\n# {path.replace('.', '/')}.py"
            if module.wanted and ".reader" not in path:
                yield f'"""{module.docstring}"""'
            for statement in sorted(module.wanted, key=lambda x: x.lineno):
                first = min(
                    x.lineno for x in [statement, *getattr(statement, "decorator_list", ())]
                )
                yield from filter(None, module.lines[first - 1 : statement.end_lineno])

    def _claim(self, name: str, origin: str) -> None:
        if self._origins.setdefault(name, origin) != origin:
            raise AssertionError(f"{origin} and {self._origins[name]} both define {name}")

    def _module(self, path: str) -> _Module:
        if path not in self._modules:
            package, _, name = path.rpartition(".")
            source = files(package).joinpath(f"{name}.py").read_text("utf-8")
            tree = ast.parse(source)
            for statement in tree.body:
                if isinstance(statement, ast.ImportFrom) and _PACKAGE in str(statement.module):
                    self._module(str(statement.module))
            bindings = {name: x for x in tree.body for name in _bound_by(x)}
            docstring = ast.get_docstring(tree, clean=False) or ""
            self._modules[path] = _Module(source.splitlines(), docstring, bindings, set())
        return self._modules[path]


def _bound_by(statement: ast.stmt) -> list[str]:
    match statement:
        case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
            return [name]
        case ast.Import(names) | ast.ImportFrom(_, names):
            return [alias.name for alias in names]
    return []


def _globals_in(statement: ast.stmt) -> set[str]:
    """A local name that hides a global one only brings in a definition too many."""
    return {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
