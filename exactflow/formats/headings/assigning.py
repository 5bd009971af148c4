"""Gives headings their roles, for tables, graph files, data frames and NetworkX alike.

Each column is used, harmless, or unexplained; and one that is unexplained stops the reading.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from exactflow.errors import InputError
from exactflow.formats.headings.fitting import (
    NO_CHOICES,
    Choices,
    Fit,
    Match,
    Role,
    best_match,
    chosen_columns,
    headed_alike,
    hint,
    holds_an_amount,
    likeness,
    positions_of,
    words_of,
)
from exactflow.support.wording import misspelt_word, quote

# For the column at a position, the text of each cell that is not empty, by row.
Cells: TypeAlias = Callable[[int], Mapping[int, str]]


class Assignment(NamedTuple):
    column_of: dict[str, int]
    passed_over: list[str]


def assign_roles(
    headings: Sequence[str],
    roles: Sequence[Role],
    choices: Choices = NO_CHOICES,
    cells: Cells | None = None,
) -> Assignment:
    """Where each role's column is. With `cells`, a column that changes nothing is not asked about.

    >>> from exactflow.formats.headings.roles import ARC_ROLES
    >>> assign_roles(["from_bus", "to_bus", "weight", "Capacity (MW)"], ARC_ROLES)
    Assignment(column_of={'from': 0, 'to': 1, 'capacity': 3}, passed_over=['weight'])
    """
    column_of = chosen_columns(headings, roles, choices)
    settled = {*column_of.values(), *range(len(choices.columns or ()))}
    for name in choices.ignore:
        settled.update(positions_of(name, headings, "--ignore"))
    matches = {
        position: best_match(heading, tuple(roles))
        for position, heading in enumerate(headings)
        if position not in settled
    }
    found = {position: match for position, match in matches.items() if match}
    columns = _Columns(headings, cells, found, choices.prefix)
    columns.keep_matching_ends([role.name for role in roles if role.kind == "node"])
    for role in roles:
        if role.name not in column_of and (position := columns.choose(role)) is not None:
            column_of[role.name] = position
    for position in matches:
        if position not in column_of.values():
            columns.account_for(position, roles, column_of)
    unused = (x for position, x in enumerate(headings) if position not in column_of.values())
    return Assignment(column_of, [heading for heading in unused if heading])


def roles_among(headings: Iterable[str], roles: Sequence[Role], choices: Choices) -> set[str]:
    """The roles that some heading may have. By this a header is told from a title or data."""
    named = {likeness(heading): role for role, heading in choices.named.items()}
    found = set()
    for heading in headings:
        if likeness(heading) in named:
            found.add(named[likeness(heading)])
        elif match := best_match(heading, tuple(roles)):
            found.add(match.role)
    return found


class _Columns:
    """The columns that the user's options leave open."""

    def __init__(
        self, headings: Sequence[str], cells: Cells | None, matches: dict[int, Match], prefix: str
    ) -> None:
        self._prefix = prefix
        self._headings, self._cells, self._matches = headings, cells, matches

    def keep_matching_ends(self, ends: Sequence[str]) -> None:
        """`from_bus` goes with `to_bus`, so that a `source` beside them is something else."""
        matches = self._matches
        endings = [{x.other_words for x in matches.values() if x.role == end} for end in ends]
        if endings and (shared := set.intersection(*endings)):
            self._matches = {
                position: match
                for position, match in matches.items()
                if match.role not in ends or match.other_words in shared
            }

    def choose(self, role: Role) -> int | None:
        fitting = sorted(
            (match.fit, match.rank, position)
            for position, match in self._matches.items()
            if match.role == role.name and match.fit is not Fit.DOUBTFUL
        )
        if not fitting:
            return None
        best_fit, best_rank, best = fitting[0]
        for fit, rank, rival in fitting[1:]:
            if role.kind == "node":
                is_rival = (fit, rank) == (best_fit, best_rank)
            else:
                is_rival = fit is not Fit.LAST_RESORT or best_fit is Fit.LAST_RESORT
            if is_rival and self._differ(best, rival, role):
                raise self._two_candidates(role, best, rival)
        return best

    def account_for(self, position: int, roles: Sequence[Role], column_of: dict[str, int]) -> None:
        """Find a column that no heading gave a role harmless, or give it one, or refuse it."""
        heading, match = self._headings[position], self._matches.get(position)
        cells = None if self._cells is None else set(self._cells(position).values())
        for role in roles:
            is_shown = bool(role.is_shown_by and cells and role.is_shown_by(cells))
            if is_shown and column_of.setdefault(role.name, position) == position:
                return
            if match is None and self._is_contested(role, position, column_of):
                raise self._two_candidates(role, column_of[role.name], position)
            if match is None:
                is_suspect = self._is_open(role, column_of) and _resembles(heading, role)
            else:
                is_suspect = match.role == role.name and match.fit is Fit.DOUBTFUL
            if is_shown or (is_suspect and (cells is None or role.matters(cells))):
                raise InputError(
                    _doubt(heading, role, is_misspelt=match is None and not is_shown),
                    advice=f"or pass it over with {hint('ignore', self._prefix + heading)}",
                )

    def _is_open(self, role: Role, column_of: dict[str, int]) -> bool:
        match = self._matches.get(column_of.get(role.name, -1))
        return role.name not in column_of or (match is not None and match.fit is Fit.LAST_RESORT)

    def _is_contested(self, role: Role, position: int, column_of: dict[str, int]) -> bool:
        """Whether a column such as `max_load` stands beside a mere `weight`."""
        if (
            role.contests is None
            or role.name not in column_of
            or not self._is_open(role, column_of)
        ):
            return False
        words = words_of(self._headings[position])
        return role.contests(words) and self._differ(column_of[role.name], position, role)

    def _differ(self, best: int, rival: int, role: Role) -> bool:
        if self._cells is None:
            return True
        cells = self._cells(rival)
        has_numbers = holds_an_amount(cells.values()) or any("0" in x for x in cells.values())
        is_idle = not cells or (role.kind == "number" and not has_numbers)
        return not is_idle and cells != self._cells(best)

    def _two_candidates(self, role: Role, best: int, rival: int) -> InputError:
        first, second = self._headings[best], self._headings[rival]
        if first == second:
            return headed_alike(first)
        advice = (
            f"choose one, as with {hint(role.option, first)}"
            if role.option
            else f"pass one over, as with {hint('ignore', self._prefix + second)}"
        )
        meaning = role.meaning or repr(role.name)
        return InputError(
            f"both {quote(first)} and {quote(second)} could be {meaning}", advice=advice
        )


def _resembles(heading: str, role: Role) -> bool:
    if not role.is_spelling_checked:
        return False
    return bool(misspelt_word("".join(sorted(words_of(heading))), [role.name]))


def _doubt(heading: str, role: Role, *, is_misspelt: bool) -> str:
    if is_misspelt:
        problem = f"is {quote(heading)} meant to be {role.name!r}? If so, correct it"
    else:
        problem = f"{quote(heading)} may be {role.meaning}, which would change the answer"
        problem += f". If it is, call it {role.name!r}" if role.names else ". Edit the file to suit"
    return problem
