"""Copies of a checker's module with one rejection taken out, to show that each one matters."""

import ast
import inspect
from types import ModuleType


def _rejections(tree):
    return [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.Raise) and ast.unparse(node).startswith("raise Rejection")
    ]


def rejection_lines(module, but_not=None):
    found = _rejections(ast.parse(inspect.getsource(module)))
    return sorted(x.lineno for x in found if but_not is None or but_not not in ast.unparse(x))


def without_rejection(module, line):
    class Remover(ast.NodeTransformer):
        def visit_Raise(self, node):
            return ast.copy_location(ast.Pass(), node) if node.lineno == line else node

        def visit_ClassDef(self, node):
            """A second class of certificates would not match the forgeries' own."""
            return self.generic_visit(node) if _rejections(node) else None

    mutant = ModuleType(module.__name__)
    vars(mutant).update(vars(module))
    tree = Remover().visit(ast.parse(inspect.getsource(module)))
    exec(compile(tree, module.__file__, "exec"), vars(mutant))
    return mutant


def refutes_all(check, forgeries):
    """Whether each (network, claim, words) is refuted, for a reason that has those words."""
    for net, claim, words in forgeries:
        try:
            verdict = check(net.graph, claim)
        except Exception:
            return False
        if verdict.status != "refuted" or words not in verdict.reason:
            return False
    return True
