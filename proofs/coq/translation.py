"""Trusted: prints a module's syntax tree as terms of Python.v, and refuses all that it lacks."""

import ast
import re
from collections.abc import Iterable

_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Pow, ast.Lt, ast.Eq, ast.NotEq)
_BUILT_IN = frozenset({"len", "range"})
_PACKAGE = "exactflow.proved."
_IMPORTS = "Require Import Python.\nLocal Open Scope string_scope.\n"
_SECTION = "\nSection Source.\nContext {G : ordered_group} {M : product G}.\n"


class OutsideTheModelError(Exception):
    def __init__(self, node: ast.AST) -> None:
        super().__init__(f"line {getattr(node, 'lineno', '?')}: {ast.unparse(node)}")


def coq_name(module: str) -> str:
    """flows.py is Source.v, and cut_tree.py is SourceCutTree.v."""
    return "Source" + ("" if module == "flows" else module.title().replace("_", ""))


def to_coq(source: bytes) -> str:
    """A Coq file with a definition for each function of the module."""
    definitions = "\n".join(_definitions(ast.parse(source)))
    required = [f"Require {x}." for x in sorted(set(re.findall(r"Call (\w+)\.", definitions)))]
    # Each name is spelled out once, as a constant: Coq is slow on terms full of strings.
    names = sorted(set(re.findall(r"\b_(\w+)", definitions)))
    constants = [f'Definition _{name} := "{name}".' for name in names]
    return "\n".join([_IMPORTS, *required, *constants, _SECTION, definitions, "End Source.\n"])


def _definitions(module: ast.Module) -> Iterable[str]:
    """Beside functions there may be only declarations of types, and imports of proved modules."""
    functions: dict[str, str] = {}  # The name in Coq of each.
    taken = set(_BUILT_IN)
    for node in _without_docstring(module):
        match node:
            case ast.FunctionDef(name, decorator_list=[]) if name.islower():
                yield _Function(functions).definition(node)
                names, functions[name] = [name], name
            case ast.ImportFrom(str(path), imported, 0) if _is_plain_import(path, imported):
                names, origin = [x.name for x in imported], coq_name(path.removeprefix(_PACKAGE))
                functions |= {name: f"{origin}.{name}" for name in names if name.islower()}
            case ast.Assign([ast.Name(name)], alias) if _is_type(alias):
                names = [name]
            case ast.ClassDef(name, [], [], _, []) if all(map(_is_field, _without_docstring(node))):
                names = [name]
            case _:
                raise OutsideTheModelError(node)
        if any(name in taken or name.startswith("_") or not name.isascii() for name in names):
            raise OutsideTheModelError(node)
        taken.update(names)


def _is_plain_import(path: str, imported: list[ast.alias]) -> bool:
    return path.startswith(_PACKAGE) and all(x.name != "*" and not x.asname for x in imported)


class _Function:
    def __init__(self, callees: dict[str, str]) -> None:
        self._callees = callees

    def definition(self, node: ast.FunctionDef) -> str:
        match node.args:
            case ast.arguments([], parameters, None, [], [], None, []):
                types = [node.returns, *(parameter.annotation for parameter in parameters)]
                if all(kind is None or _is_type(kind) for kind in types):
                    names = _list(self._variable(x.arg, node) for x in parameters)
                    body = self._block(_without_docstring(node))
                    return f"Definition {node.name} := def {names}\n  {body}.\n"
        raise OutsideTheModelError(node)

    def _block(self, nodes: list[ast.stmt]) -> str:
        match nodes:
            case []:
                return "Pass"
            case [only]:
                return f"({self._statement(only)})"
        return f"(Then ({self._statement(nodes[0])})\n  {self._block(nodes[1:])})"

    def _statement(self, node: ast.stmt) -> str:
        term = self._term
        match node:
            case ast.Assign([ast.Name(x)], ast.BinOp(ast.List([entry]), ast.Mult(), count)):
                return f"AssignList {self._variable(x, node)} {term(entry)} {term(count)}"
            case ast.Assign([ast.Name(x)], new) | ast.AnnAssign(ast.Name(x), _, ast.expr() as new):
                return f"Assign {self._variable(x, node)} {term(new)}"
            case ast.Assign([ast.Subscript(ast.Name(x), index)], new):
                return f"AssignItem {self._variable(x, node)} {term(index)} {term(new)}"
            case ast.If(test, body, orelse):
                return f"If {term(test)} {self._block(body)} {self._block(orelse)}"
            case ast.For(ast.Name(x), ast.Call(ast.Name("range"), [count], []), body, []):
                return f"For {self._variable(x, node)} {term(count)} {self._block(body)}"
            case ast.Return(ast.expr() as result):
                return f"Return {term(result)}"
        raise OutsideTheModelError(node)

    def _term(self, node: ast.expr) -> str:
        return f"({self._atom(node) or self._compound(node)})"

    def _atom(self, node: ast.expr) -> str | None:
        match node:
            case ast.Constant(bool(truth)):
                return f"Constant (Bool {str(truth).lower()})"
            case ast.Constant(int(number)):
                return f"Constant (Int {number})"
            case ast.UnaryOp(ast.USub(), ast.Constant(int(number))):
                return f"Constant (Int ({-number}))"
            case ast.Name(x):
                return f"Name {self._variable(x, node)}"
        return None

    def _compound(self, node: ast.expr) -> str:
        term = self._term
        match node:
            case ast.Attribute(owner, name) if name.isascii():
                return f"Attribute {term(owner)} _{name}"
            case ast.Subscript(column, index):
                return f"Subscript {term(column)} {term(index)}"
            case ast.Call(ast.Name("len"), [column], []):
                return f"Len {term(column)}"
            case ast.Call(ast.Name(callee), arguments, []) if callee in self._callees:
                return f"Call {self._callees[callee]} {_list(map(term, arguments))}"
            case ast.UnaryOp(ast.Not(), operand):
                return f"Not {term(operand)}"
            case ast.BoolOp(op, [first, *others]):
                rest = others[0] if len(others) == 1 else ast.BoolOp(op, others)
                return f"{type(op).__name__} {term(first)} {term(rest)}"
            case ast.BinOp(a, sign, b) | ast.Compare(a, [sign], [b]) if type(sign) in _OPERATORS:
                return f"Binary {type(sign).__name__} {term(a)} {term(b)}"
        raise OutsideTheModelError(node)

    def _variable(self, name: str, place: ast.AST) -> str:
        if name in _BUILT_IN or name in self._callees or not name.isascii():
            raise OutsideTheModelError(place)
        return f"_{name}"


def _is_type(node: ast.expr) -> bool:
    return all(isinstance(part, ast.Name | ast.Subscript | ast.Load) for part in ast.walk(node))


def _is_field(node: ast.stmt) -> bool:
    match node:
        case ast.AnnAssign(ast.Name(), kind, None):
            return _is_type(kind)
    return False


def _without_docstring(node: ast.Module | ast.ClassDef | ast.FunctionDef) -> list[ast.stmt]:
    return node.body[ast.get_docstring(node) is not None :]


def _list(terms: Iterable[str]) -> str:
    return f"[{'; '.join(terms)}]"
