"""The parser for number text. Text is never evaluated as Python.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | λ}
signed  = {"+" | "-"} atom [("**" | "^") signed]
atom    = decimal | name | "(" sum ")" | ("sqrt" | "cbrt") "(" sum ")" | "√" atom
        | "CRootOf" "(" sum "," sum ")"
"""

import re
from collections.abc import Callable
from fractions import Fraction

from exactflow.errors import InputError, LimitError
from exactflow.numbers import expressions
from exactflow.numbers.algebraic import Real
from exactflow.numbers.expressions import PARAMETER_NAMES, Polynomial
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Rational, ratio
from exactflow.numbers.linear import Linear
from exactflow.support.digits import integer_from_digits, power_of_ten, require_few_digits
from exactflow.support.limits import current_limits, one_task, past_limit
from exactflow.support.wording import quote

# Possessive repeats, because backtracking over a long run of digits takes quadratic time.
_DECIMAL = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_TOKEN = re.compile(rf"{_DECIMAL}|λ|[A-Za-z_][A-Za-z_0-9]*|\*\*|\S")
_SIMPLE = re.compile(rf"(-?)(?:({_DECIMAL})|([0-9]+)/([1-9][0-9]*))")
_INFINITY = re.compile(r"([+-]?)(?:inf|infinity|oo|∞)", re.IGNORECASE)
_ROOT_DEGREES = {"sqrt": 2, "cbrt": 3}
_TRANSCENDENTAL = {"pi", "π", "e", "E", "exp", "log", "ln", "sin", "cos", "tan"}
_END = ""
# The minus sign, and the full-width forms that East Asian keyboards type.
_AS_ASCII = {0x2212: "-"} | {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}


def parse_number(text: str) -> Real | Linear | Infinity:
    """The exact meaning of number text.

    >>> parse_number("0.1")
    Fraction(1, 10)
    >>> parse_number("sqrt(3 + 2*sqrt(2)) - sqrt(2)")
    1
    """
    try:
        return _parse(text.strip() if text.isascii() else text.strip().translate(_AS_ASCII))
    except InputError as error:
        raise error.at(f"cannot use {quote(text)}") from None
    except RecursionError:
        raise LimitError(f"{quote(text)} is nested more deeply than Python allows") from None


def parse_rational(text: str) -> Rational:
    number = parse_number(text)
    if not isinstance(number, int | Fraction):
        raise InputError(f"{quote(text)} is not a rational number")
    return number


def _parse(text: str) -> Real | Linear | Infinity:
    if simple := _SIMPLE.fullmatch(text):
        minus, decimal, numerator, denominator = simple.groups()
        size = _decimal(decimal) if decimal else ratio(_whole(numerator), _whole(denominator))
        return -size if minus else size
    if infinite := _INFINITY.fullmatch(text):
        return NEG_INF if infinite[1] == "-" else INF
    if not text:
        raise InputError("it is empty")
    with one_task(len(text)):
        return expressions.to_capacity(_Parser(text).whole_text())


def _whole(digits: str) -> int:
    digits = digits.lstrip("0") or "0"
    if len(digits) > current_limits().digits:
        raise past_limit("digits")
    return integer_from_digits(digits)


def _decimal(text: str) -> Rational:
    if text.isdigit():
        return _whole(text)
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    decimals = decimals.rstrip("0")
    shift = _whole(exponent.lstrip("+-")) * (-1 if exponent.startswith("-") else 1) - len(decimals)
    if abs(shift) > current_limits().digits:
        raise past_limit("digits")
    significand, scale = _whole(whole + decimals), power_of_ten(abs(shift))
    number = ratio(significand, scale) if shift < 0 else significand * scale
    require_few_digits(max(number.numerator, number.denominator))
    return number


class _Parser:
    """Recursive descent, one method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self._tokens = [_END, *reversed(_TOKEN.findall(text))]
        self._depth = 0
        self._is_in_polynomial = False
        self._unknown: str | None = None

    def whole_text(self) -> Polynomial:
        value = self._sum()
        self._expect(_END)
        return value

    def _sum(self) -> Polynomial:
        addends = [self._product()]
        while self._tokens[-1] in ("+", "-"):
            addends.append(self._product())
        return expressions.total(addends)

    def _product(self) -> Polynomial:
        value = self._signed()
        while True:
            if self._accept("*") or self._tokens[-1] in (*PARAMETER_NAMES, "√"):
                value = expressions.product(value, self._signed())
            elif self._accept("/"):
                value = expressions.quotient(value, self._signed())
            else:
                return value

    def _signed(self) -> Polynomial:
        is_negative = False
        while sign := self._accept("+", "-"):
            is_negative ^= sign == "-"
        value = self._atom()
        if self._accept("**", "^"):
            value = expressions.power(value, self._nested(self._signed))
        return expressions.negation(value) if is_negative else value

    def _atom(self) -> Polynomial:
        token = self._tokens[-1]
        if token == "(":
            return self._bracketed(self._sum)
        if token == _END:
            raise InputError("it ends too early")
        self._tokens.pop()
        if token[0] in "0123456789." and token != ".":
            return [_decimal(token)]
        if token in _ROOT_DEGREES:
            return expressions.power(self._bracketed(self._sum), [ratio(1, _ROOT_DEGREES[token])])
        if token == "√":
            return expressions.power(self._nested(self._atom), [Fraction(1, 2)])
        if token == "CRootOf" and not self._is_in_polynomial:
            return self._bracketed(self._indexed_root)
        return self._name(token)

    def _indexed_root(self) -> Polynomial:
        self._is_in_polynomial, self._unknown = True, None
        polynomial = self._sum()
        self._is_in_polynomial = False
        self._expect(",")
        return expressions.indexed_root(polynomial, self._sum())

    def _name(self, token: str) -> Polynomial:
        if token == "GoldenRatio":
            return expressions.golden_ratio()
        if token in _TRANSCENDENTAL:
            raise InputError(f"{token} is transcendental; only algebraic numbers are exact here")
        if token.lower() == "nan":
            raise InputError("NaN is not a number")
        if token.lower() in ("true", "false"):
            raise InputError("a boolean is not a number")
        if _INFINITY.fullmatch(token):
            raise InputError("inf must stand alone")
        if self._is_in_polynomial:
            if token.isidentifier() and self._unknown in (None, token):
                self._unknown = token
                return expressions.VARIABLE
        elif token in PARAMETER_NAMES:
            return expressions.VARIABLE
        raise _unexpected(token)

    def _bracketed(self, rule: Callable[[], Polynomial]) -> Polynomial:
        self._expect("(")
        value = self._nested(rule)
        self._expect(")")
        return value

    def _nested(self, rule: Callable[[], Polynomial]) -> Polynomial:
        self._depth += 1
        if self._depth > current_limits().nesting:
            raise past_limit("nesting")
        value = rule()
        self._depth -= 1
        return value

    def _accept(self, *wanted: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in wanted else None

    def _expect(self, wanted: str) -> None:
        if self._accept(wanted) is None:
            found = self._tokens[-1]
            raise InputError(f"{wanted!r} is missing") if found == _END else _unexpected(found)


def _unexpected(token: str) -> InputError:
    if token in ("I", "i", "j", "J"):
        return InputError("complex numbers have no order")
    return InputError(
        f"unexpected {quote(token)}; numbers look like 7, 0.1, 1/3, inf, sqrt(5) or 3+2*lambda"
    )
