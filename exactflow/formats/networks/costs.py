"""Whether one column is the whole cost of a unit, and the cost as a sum of products of columns."""

import re
from collections.abc import Collection, Mapping

from exactflow.errors import InputError, warn
from exactflow.formats.headings.fitting import hint, holds_an_amount, is_among, word_set, words_of
from exactflow.formats.headings.roles import CHARGES, LENGTHS, OTHER_QUANTITIES
from exactflow.formats.tabular.cells import CURRENCY, Grid, is_faulty, is_number
from exactflow.support.wording import quote

_PER = re.compile(r"(?:/|(?<![a-z])(?i:per)(?![a-z])|(?<=[a-z])Per(?![a-z]))(.*)")
_RESULTS = word_set("total flow reduced")
_LABELS = word_set("id index key row no nr number unnamed edge arc link name weight")
# The cells of each column that has no role and that no option names. None where they are unknown.
Unexplained = Mapping[str, Collection[str] | None]


def terms_of(cost: str | None, grid: Grid) -> list[list[str]]:
    """The headings in `rate*km+toll`, by product. There are none if it is itself a heading."""
    if cost is None or not re.search(r"[+*]", cost):
        return []
    if any(is_among(cost, row.cells) for row in grid.opening):
        return []
    return [[factor.strip() for factor in term.split("*")] for term in cost.split("+")]


def require_whole_cost(heading: str, others: Unexplained) -> None:
    """For a cost that was told from its heading. Any other number in its row could add to it."""
    numeric = {x: cells for x, cells in others.items() if cells is None or _has_amounts(cells)}
    is_table = None not in others.values()  # Only there can `--cost` combine columns.
    if _is_rate(heading, numeric):
        factors = [x for x in numeric if _is_factor_of(heading, x)]
        whole = hint("cost", f"{heading}*{factors[0]}") if factors and is_table else ""
        raise InputError(
            f"{quote(heading)} looks like a rate, and not the cost of a unit over the whole arc",
            advice=(f"multiply it out with {whole}" if whole else "multiply it out in the file")
            + f"; or if it is the whole cost, say so with {hint('cost', heading)}",
        )
    for other, cells in numeric.items():
        words = _all_words(other)
        if words & _RESULTS:
            continue
        passing = f"pass it over with {hint('ignore', other)}"
        if words & CHARGES or any(map(CURRENCY.search, [other, *(cells or ())])):
            is_addend = is_table and not _is_rate(other, numeric)
            adding = f"with {hint('cost', f'{heading}+{other}')}" if is_addend else "in the file"
            raise InputError(
                f"{quote(other)} may be a second cost, beside {quote(heading)}",
                advice=f"add them up {adding}, or {passing}",
            )
        if is_table and not words & (OTHER_QUANTITIES | LENGTHS | _LABELS):
            warn(f"{quote(other)} is not counted as a cost; if that is right, {passing}")


def _has_amounts(cells: Collection[str]) -> bool:
    return holds_an_amount([cell for cell in set(cells) if is_number(cell) or is_faulty(cell)])


def _all_words(heading: str) -> frozenset[str]:
    """With those in brackets, and each plural's singular."""
    words = words_of(re.sub(r"[()\[\]/]", " ", heading))
    return words | {word.removesuffix("s") for word in words}


def _divisor(heading: str) -> frozenset[str]:
    per = _PER.search(heading)
    return _all_words(per[1]) - {"unit"} if per else frozenset()


def _is_rate(heading: str, others: Collection[str]) -> bool:
    """It is for each km, or for each of whatever another column counts."""
    is_per_length = bool(_all_words(heading) & LENGTHS - {"distance", "length"})
    return is_per_length or any(_is_factor_of(heading, other) for other in others)


def _is_factor_of(heading: str, other: str) -> bool:
    if _all_words(other) & CHARGES:
        return False
    both_lengths = (_divisor(heading) or _all_words(heading)) & LENGTHS and _all_words(
        other
    ) & LENGTHS
    return bool(both_lengths or _divisor(heading) & _all_words(other))
