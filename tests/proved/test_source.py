"""Without Coq: the shipped source is the one that was proved, and the translation is strict."""

import ast

import pytest

from proofs.coq.record import ROOT, SOURCES, fingerprint, record_of
from proofs.coq.translation import OutsideTheModelError, to_coq


@pytest.mark.parametrize("source", SOURCES)
def test_the_shipped_source_is_the_one_that_was_proved(source):
    assert fingerprint(source) == record_of(source).read_text(), "it has changed: run `make proofs`"


@pytest.mark.parametrize("source", SOURCES)
def test_it_lies_within_the_model(source):
    text = (ROOT / source).read_bytes()
    nodes = list(ast.walk(ast.parse(text)))
    assert to_coq(text).count(":= def ") == sum(isinstance(x, ast.FunctionDef) for x in nodes)


def test_a_function_of_another_proved_module_is_called_by_its_full_name():
    text = to_coq(b"from exactflow.proved.cut_tree import Tree, g\ndef f(a: Tree): return g(a)")
    assert "Require SourceCutTree." in text
    assert "Call SourceCutTree.g [(Name _a)]" in text


def test_the_translation_keeps_the_order_of_operands_and_branches():
    source = b"def f(a, b):\n if a < b or not a: return a - 1\n else: return b[-2]"
    assert " ".join(to_coq(source).split("def [_a; _b]")[1].split()) == (
        "(If (Or (Binary Lt (Name _a) (Name _b)) (Not (Name _a))) "
        "(Return (Binary Sub (Name _a) (Constant (Int 1)))) "
        "(Return (Subscript (Name _b) (Constant (Int (-2)))))). End Source."
    )


@pytest.mark.parametrize(
    "source",
    [
        "import os",
        "from os import getcwd",
        "from exactflow.proved.flows import *",
        "from exactflow.proved.flows import is_cut as is_feasible",
        "from exactflow.proved.flows import is_cut\ndef is_cut(a): return a",
        "len = max",
        "print(1)",
        "Number = exit()",
        "class Net:\n def __getattr__(self, name): return 0",
        "class Net(dict):\n zero: int",
        "@staticmethod\ndef f(a): return a",
        "def f(a): return a\ndef f(a): return 0",
        "def f(a): return a\nf = bool",
        "def f(a): return a\ndef g(f): return f(1)",
        "def range(a): return a",
        "def Not(a): return a",
        "def f(a=1): return a",
        "def f(*a): return a",
        "def f(a: exit()): return a",
        "def f(len): return len(1)",
        "def f(a): return f(a)",
        "def f(a): return abs(a)",
        "def f(a): a += 1",
        "def f(a): a.zero = 1",
        "def f(a): a = b = 1",
        "def f(a): return",
        "def f(a): return 1.0",
        "def f(a): return a / 2",
        "def f(a): return -a",
        "def f(a): return 0 < a < 2",
        "def f(a): return a[1:]",
        "def f(a): return [a]",
        "def f(a):\n while a: return a",
        "def f(a):\n for i in a: return i",
        "def f(a):\n for i in range(1, a): return i",
        "def f(a):\n for i in range(a): break",
        "def f(a):\n for i in range(a): a = i\n else: return a",
        "def f(é): return é",
    ],
)
def test_what_the_model_lacks_is_refused(source):
    with pytest.raises(OutsideTheModelError):
        to_coq(source.encode())
