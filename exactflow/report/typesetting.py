"""Numbers for pictures and pages: short text for labels, and MathML for everything else."""

import re
from collections.abc import Callable
from functools import partial

from markupsafe import Markup, escape

from exactflow.model.graph import Graph
from exactflow.numbers.algebraic import REAL_TYPES
from exactflow.numbers.kinds import Number
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import spelt, to_decimal
from exactflow.report.text import is_in_decimals

_LONGEST_LABEL = 18
_LONGEST_FORMULA = 200
_NOTATION = [
    (r"sqrt\((\d+)\)", r"√\1"),
    (r"sqrt", "√"),
    (r"(?<=[\d)])\*(?=√|lambda)", ""),
    (r"lambda", "λ"),
    (r"\*\*", "^"),
    (r"\*", "·"),
    (r"-", "\N{MINUS SIGN}"),
    (r"inf", "∞"),
]


def notation(number: Number, *, in_decimals: bool = False) -> str:
    """Exact, in the signs that a person would write."""
    text = spelt(number, in_decimals=in_decimals)
    if text.isdigit():
        return text
    for pattern, replacement in _NOTATION:
        text = re.sub(pattern, replacement, text)
    return text


def label(number: Number, *, in_decimals: bool = False) -> str:
    """Exact if that is short; else marked as approximate."""
    text = notation(number, in_decimals=in_decimals)
    if len(text) <= _LONGEST_LABEL:
        return text
    if isinstance(number, Linear):
        return f"≈{to_decimal(number.constant, 4)} + {to_decimal(number.slope, 4)}λ".replace(
            "+ -", "- "
        )
    return (
        f"≈{to_decimal(number, 6)}"
        if isinstance(number, REAL_TYPES)
        else text[: _LONGEST_LABEL - 1] + "…"
    )


def label_in(network: Graph) -> Callable[[Number], str]:
    """Labels in the way that the network's numbers are written."""
    return partial(label, in_decimals=is_in_decimals(network))


def with_arrows(sentence: str) -> str:
    return sentence.replace(" -> ", " → ")


def with_signs(formula: str) -> str:
    """For the package's own text, which holds no name."""
    return re.sub(r"(?<![^ (])-", "\N{MINUS SIGN}", formula).replace("<=", "≤")


def mathml(number: Number, *, in_decimals: bool = False) -> Markup:
    """Browsers typeset this themselves, so a page needs no script and no font for it."""
    text = spelt(number, in_decimals=in_decimals)
    is_typeset = isinstance(number, (*REAL_TYPES, Linear)) and len(text) <= _LONGEST_FORMULA
    if not is_typeset or "CRootOf" in text or "." in text or type(number) is int:
        return escape(notation(number, in_decimals=in_decimals))
    from sympy import mathml as to_mathml

    from exactflow.numbers.symbolic import to_sympy

    formula = to_mathml(to_sympy(number), printer="presentation", order="rev-lex")
    return Markup(f'<math displaystyle="true">{formula}</math>')  # noqa: S704 (made of numbers alone)
