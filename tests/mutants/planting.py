"""The mutants that mutmut writes for a file, and how one is put into the running program."""

import __future__

import ast
import difflib
import hashlib
import textwrap
from pathlib import Path
from typing import NamedTuple


class Mutant(NamedTuple):
    path: Path
    lines: range  # From the start of its statement: a test that runs none of them cannot notice it.
    function_lines: range
    name: str
    before: str  # The text of the function.
    after: str

    def key(self):
        return hashlib.sha256(f"{self.path.name}{self.after}".encode()).hexdigest()

    def change(self):
        lines = difflib.unified_diff(self.before.splitlines(), self.after.splitlines(), n=0)
        return "".join(f"\n  {x[0]} {x[1:].strip()}" for x in list(lines)[2:] if x[0] != "@")

    def plant(self, functions):
        """Swap the code of the live function, so that every name for it has the fault."""
        place = str(self.path), self.name
        namesakes = [x for x in functions if (x.__code__.co_filename, x.__code__.co_name) == place]
        above = [x for x in namesakes if x.__code__.co_firstlineno < self.function_lines.stop]
        target = max(above, key=lambda x: x.__code__.co_firstlineno)
        text = "class Holder:\n" + textwrap.indent(self.after, " ")  # `super()` needs a class.
        scope = dict(target.__globals__)
        exec(compile(text, self.path, "exec", __future__.annotations.compiler_flag), scope)
        faulty = vars(scope["Holder"])[self.name]
        for part in ("__code__", "__defaults__", "__kwdefaults__"):
            setattr(target, part, getattr(getattr(faulty, "__func__", faulty), part))


def mutants_of(path):
    from mutmut.mutation.file_mutation import create_mutations

    # mutmut passes over decorated functions, and this decorator only wraps a check.
    source = path.read_text().replace("@giving_verdict\n", "\n")
    statements = [x for x in ast.walk(ast.parse(source)) if isinstance(x, ast.stmt)]
    functions = [x for x in statements if isinstance(x, ast.FunctionDef)]
    module, mutations, *_ = create_mutations(str(path), source)
    for mutation in mutations:
        function, span = mutation.contained_by_top_level_function, mutation.source_span
        if hasattr(function, "params"):
            start = max(x.lineno for x in statements if x.lineno <= span.start_line)
            faulty = function.deep_replace(mutation.original_node, mutation.mutated_node)
            texts = map(module.code_for_node, (function, faulty))
            whole = next(x for x in functions if x.lineno <= start <= x.end_lineno)
            lines = range(start, span.end_line + 1), range(whole.lineno, whole.end_lineno + 1)
            yield Mutant(path, *lines, function.name.value, *texts)
