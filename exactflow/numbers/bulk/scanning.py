"""Number text in bulk, to a column and back. Each piece means what `parse_number` says it does."""

from fractions import Fraction

import numpy as np

from exactflow.errors import InputError
from exactflow.numbers.bulk.scaling import Scaled
from exactflow.numbers.columns import Column
from exactflow.numbers.kinds import Infinity, Number
from exactflow.numbers.parsing import parse_number
from exactflow.support.compiling import Array, kernel, subroutine
from exactflow.support.limits import current_limits

# A number is a multiple of a scale, which a code names: a positive code d is 1/d, and a code
# near _TEN_TO_THE_ZERO is a power of ten. Lower codes stand for texts that Python has parsed.
_WHOLE, _UNUSUAL, _TEN_TO_THE_ZERO, _FIRST_PARSED = 1, 0, -1000, -2000
_LONGEST_TEXT, _LARGEST_EXPONENT = 64, 400
_TAKES_A_DIGIT_BELOW = (2**63 - 1) // 10
_ZERO, _NINE, _MINUS, _PLUS, _POINT, _SLASH, _SMALL_E, _CAPITAL_E = b"09-+./eE"
_QUOTE, _COMMA, _SPACE, _NEWLINE = b'", \n'
_BACKSLASH, _CLOSING, _LAST_VISIBLE = b"\\]~"
_LONGEST_ITEM = len(f'"-{2**63}/{2**63}", ')
_TEN = np.uint64(10)
_NOT_FOUND = -1


def scan_numbers(text: bytes, starts: Array, ends: Array) -> Column | None:
    """The numbers `text[starts[i]:ends[i]]`. None if one is bad, or they fit in no column."""
    if (scanned := _scan(text, starts, ends)) is None:
        return None
    if (scanned[1] == _WHOLE).all():
        return Column.of_counts(scanned[0])
    scaled = _with_scales(text, starts, ends, *scanned)
    return None if scaled is None else scaled.column()


def scan_scaled(text: bytes, starts: Array, ends: Array) -> Scaled | None:
    """The same numbers, whether or not they fit in a column."""
    scanned = _scan(text, starts, ends)
    return None if scanned is None else _with_scales(text, starts, ends, *scanned)


def are_plain(text: bytes, starts: Array, ends: Array) -> bool:
    """Whether each is "inf", or digits with at most a minus, a point and an exponent."""
    if (scanned := _scan(text, starts, ends)) is None:
        return False
    codes = scanned[1]
    others = np.flatnonzero((codes == _UNUSUAL) | (codes > _WHOLE))
    spans = zip(starts[others].tolist(), ends[others].tolist(), strict=True)
    return all(text[start:end] == b"inf" for start, end in spans)


def _scan(text: bytes, starts: Array, ends: Array) -> tuple[Array, Array] | None:
    if current_limits().digits < _LONGEST_TEXT + _LARGEST_EXPONENT:
        return None
    multiples, codes = np.empty(len(starts), np.int64), np.empty(len(starts), np.int64)
    _scan_all(np.frombuffer(text, np.uint8), starts, ends, multiples, codes)
    return multiples, codes


def _with_scales(
    text: bytes, starts: Array, ends: Array, multiples: Array, codes: Array
) -> Scaled | None:
    parsed: list[Number] = []
    code_of_text: dict[bytes, int] = {}
    for entry in np.flatnonzero(codes == _UNUSUAL):
        piece = text[starts[entry] : ends[entry]]
        if piece not in code_of_text:
            code_of_text[piece] = _FIRST_PARSED - len(parsed)
            parsed.append(_rational_or_infinity(piece))
            if parsed[-1] is None:
                return None
        multiples[entry], codes[entry] = 1, code_of_text[piece]

    def scale_of(code: int) -> Number:
        if code <= _FIRST_PARSED:
            return parsed[_FIRST_PARSED - code]
        return Fraction(1, code) if code > 0 else Fraction(10) ** (code - _TEN_TO_THE_ZERO)

    return Scaled.of_codes(multiples, codes, scale_of)


def _rational_or_infinity(piece: bytes) -> Number | None:
    try:
        number = parse_number(piece.decode())
    except InputError:
        return None
    return number if isinstance(number, int | Fraction | Infinity) else None


@subroutine
def read_digits(text: Array, at: int, end: int, number: int) -> tuple[int, int]:
    """Append digits to `number` for as long as int64 holds it. Returns it and where they stop."""
    while at < end and number < _TAKES_A_DIGIT_BELOW:
        character = text[np.uint64(at)]
        if not _ZERO <= character <= _NINE:
            break
        number = 10 * number + (character - _ZERO)
        at += 1
    return number, at


@kernel
def _scan_all(text: Array, starts: Array, ends: Array, multiples: Array, codes: Array) -> None:
    for entry in range(len(starts)):
        start, end = starts[entry], ends[entry]
        is_negative = start < end and text[start] == _MINUS
        start += is_negative
        size, at = read_digits(text, start, end, 0)
        if not 0 < end - start <= _LONGEST_TEXT:
            code = _UNUSUAL
        elif at == end:
            code = _WHOLE
        elif text[at] == _SLASH:
            code = _scan_divisor(text, at + 1, end) if at > start else _UNUSUAL
        else:
            size, code = _scan_decimal(text, at, end, size, at > start)
        multiples[entry], codes[entry] = -size if is_negative else size, code


@subroutine
def _scan_divisor(text: Array, start: int, end: int) -> int:
    divisor, at = read_digits(text, start, end, 0)
    return divisor if at == end and divisor > 0 else _UNUSUAL


@subroutine
def _scan_decimal(text: Array, at: int, end: int, size: int, has_digits: bool) -> tuple[int, int]:
    """What follows the whole part: a point and digits, an exponent, or both."""
    places = exponent = 0
    if text[at] == _POINT:
        size, stop = read_digits(text, at + 1, end, size)
        places, at = stop - (at + 1), stop
    if at + 1 < end and text[at] in (_SMALL_E, _CAPITAL_E):
        sign = text[at + 1]
        first = at + 2 if sign in (_MINUS, _PLUS) else at + 1
        exponent, stop = read_digits(text, first, end, 0)
        at = stop if stop > first else at
        exponent = -exponent if sign == _MINUS else exponent
    if at < end or not (has_digits or places) or abs(exponent) > _LARGEST_EXPONENT:
        return size, _UNUSUAL
    exponent -= places
    while exponent < 0 and size % 10 == 0:
        size, exponent = size // 10, exponent + 1
    return size, _TEN_TO_THE_ZERO + exponent if exponent and size else _WHOLE


def quoted_fractions(counts: Array, denominator: int) -> str:
    """Items such as `"3", "-1/2"`, in lowest terms. Everything has to fit in int64."""
    if denominator == 1:
        numerators, denominators = counts.astype(np.int64), np.ones(len(counts), np.int64)
    else:
        common = np.gcd(counts, denominator)
        numerators, denominators = counts // common, denominator // common
    text = np.empty(_LONGEST_ITEM * len(counts), np.uint8)
    length = _write_items(numerators, denominators, text)
    return text[:length].tobytes().decode().removesuffix(", ")


@kernel
def _write_items(numerators: Array, denominators: Array, text: Array) -> int:
    at = 0
    for entry in range(len(numerators)):
        text[at], text[at + 1] = _QUOTE, _MINUS
        at = _write_digits(abs(numerators[entry]), text, at + 1 + (numerators[entry] < 0))
        if denominators[entry] > 1:
            text[at] = _SLASH
            at = _write_digits(denominators[entry], text, at + 1)
        text[at], text[at + 1], text[at + 2] = _QUOTE, _COMMA, _SPACE
        at += 3
    return at


@subroutine
def _write_digits(number: int, text: Array, start: int) -> int:
    stop, rest = start + 1, np.uint64(number) // _TEN
    while rest:
        stop, rest = stop + 1, rest // _TEN
    rest = np.uint64(number)
    for at in range(stop - 1, start - 1, -1):
        text[at], rest = np.uint64(_ZERO) + rest % _TEN, rest // _TEN
    return stop


def scan_items(text: bytes, start: int) -> tuple[Array, Array, int] | None:
    """Where each item of a list begins and ends, within its quotes, and where the list has ended.

    `start` is just past the "[". None unless every item is ASCII text without escapes or brackets.
    """
    closing = text.find(b"]", start)
    if closing == _NOT_FOUND:
        return None
    starts, ends = np.empty((2, (closing - start) // 3 + 1), np.int64)
    count = _scan_items(np.frombuffer(text, np.uint8), start, starts, ends)
    return None if count == _NOT_FOUND else (starts[:count], ends[:count], closing + 1)


@kernel
def _scan_items(text: Array, at: int, starts: Array, ends: Array) -> int:
    """The text holds a "]" further on, which stops every loop."""
    count = 0
    while True:
        at = _past_spaces(text, at)
        if text[at] != _QUOTE:
            return _NOT_FOUND
        at = starts[count] = at + 1
        while text[np.uint64(at)] != _QUOTE:
            character = text[np.uint64(at)]
            if character in (_BACKSLASH, _CLOSING) or not _SPACE <= character <= _LAST_VISIBLE:
                return _NOT_FOUND
            at += 1
        ends[count] = at
        count += 1
        at = _past_spaces(text, at + 1)
        if text[at] != _COMMA:
            return count if text[at] == _CLOSING else _NOT_FOUND
        at += 1


@subroutine
def _past_spaces(text: Array, at: int) -> int:
    while text[np.uint64(at)] in (_SPACE, _NEWLINE):
        at += 1
    return at


def scan_names(text: bytes, starts: Array, ends: Array) -> Array | None:
    """The numbers that the items spell, if each is plain digits with no leading zero."""
    numbers = np.empty(len(starts), np.int64)
    return numbers if _scan_names(np.frombuffer(text, np.uint8), starts, ends, numbers) else None


@kernel
def _scan_names(text: Array, starts: Array, ends: Array, numbers: Array) -> bool:
    for entry in range(len(starts)):
        start, end = starts[entry], ends[entry]
        numbers[entry], stop = read_digits(text, start, end, 0)
        if stop != end or end == start or (text[start] == _ZERO and end > start + 1):
            return False
    return True
