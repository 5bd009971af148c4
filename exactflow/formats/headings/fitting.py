"""Fits headings to roles, for tables, graph files, data frames and NetworkX alike.

A heading is split into words, and those are matched with each role's phrases. The user's options
come first. Each column is then used, harmless, or unexplained; and the last stops the reading.
"""

import re
import shlex
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias
from unicodedata import normalize

from exactflow.errors import InputError
from exactflow.support.wording import listing, misspelt_word, quote, unknown_choice

_LONGEST_HEADING = 120
_SHORTEST_ABBREVIATION = 3
_SYNONYMS = {
    spelling: word
    for word, spellings in {
        "capacity": "cap caps capac capacities capacite capacidad capacidade capacita kapazitat",
        "max": "maximum maximal",
        "min": "minimum minimal",
        "reverse": "rev backward backwards bwd back opposite return inverse",
        "bound": "bounds bnd",
        "flow": "flows",
        "cost": "costs",
        "weight": "weights",
        "unit": "units",
    }.items()
    for spelling in spellings.split()
}
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]?")
_PER_TIME = re.compile(r"(/|(?<![a-z])per[ _]?)\s*(s|sec|second|min|minute|h|hr|hour|day|year)\b")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z]{2})")
_NUMERAL = re.compile(r"[-+]?[.,]?[0-9][0-9.,/eE+-]*+|-?inf")
CellTest: TypeAlias = Callable[[Collection[str]], bool]
SKIPPED = "-"
# For the column at a position, the text of each cell that is not empty, by row.
Cells: TypeAlias = Callable[[int], Mapping[int, str]]


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_FILLERS = word_set("node vertex id name is of the arc edge link")
_UNITS = word_set(
    "w kw mw gw mva kva kwh mwh bps kbps mbps gbps mbit gbit kg ton tons tonnes m3 m3s m3h lps "
    "gpm mgd cfs vph veh pcu teu"
)
# What is written without a break, as in `fromnode` or `MAXFLOW`, is made of these.
_PARTS = word_set(
    "from to source target start end tail head origin destination dest src dst node vertex bus id "
    "name arc edge link capacity cap max maximum min minimum upper lower bound limit flow reverse "
    "rev back one two way both is directed unit cost"
)
_PART = re.compile("|".join(sorted(_PARTS, key=len, reverse=True)))
_QUANTITIES = word_set("capacity flow bound limit weight")
_QUALIFIERS = word_set("min max lower upper reverse ba")


@lru_cache(maxsize=4096)
def words_of(heading: str) -> frozenset[str]:
    """
    >>> sorted(words_of("maxFlow_MW")), sorted(words_of("Capacity (l/min)"))
    (['flow', 'max'], ['capacity'])
    >>> sorted(words_of("FROMNODEID")), sorted(words_of("Capacity (reverse)"))
    (['from'], ['capacity', 'reverse'])
    """
    if len(heading) > _LONGEST_HEADING:
        return frozenset()
    unaccented = re.sub("[\u0300-\u036f]", "", normalize("NFKD", heading))
    text = _PER_TIME.sub("", _CAMEL_HUMP.sub(" ", unaccented).lower())
    text = re.sub(r"(?<![a-z])to[ _-]?from", "reverse", text)
    words = _split(_BRACKETED.sub(" ", text))
    if words & _QUANTITIES:  # Elsewhere "(min)" is minutes.
        words |= _split(" ".join(_BRACKETED.findall(text))) & _QUALIFIERS
    return frozenset(words - _FILLERS - _UNITS or words)


def _split(text: str) -> set[str]:
    words = set()
    for run in re.findall(r"[^\W_]+", text):
        for token in [run] if run in _UNITS else re.findall(r"\d+|\D+", run):
            parts = _PART.findall(token)
            if "".join(parts) != token:
                parts = re.split("(capacity)", token)
            words |= {_SYNONYMS.get(part, part) for part in parts if part}
    return words


def holds_an_amount(cells: Collection[str]) -> bool:
    return any(re.search(r"[1-9∞λ]|^inf|lambda", cell, re.IGNORECASE) for cell in cells)


class Role(NamedTuple):
    """What a column can be. A phrase is words in any order; a `*` stands for any further ones."""

    name: str  # As `--columns` spells it.
    kind: Literal["node", "number", "word"]
    names: tuple[str, ...] = ()  # The phrases that mean it, the likeliest first.
    last_resorts: tuple[str, ...] = ()  # They mean it if no other heading does.
    contests: Callable[[frozenset[str]], bool] | None = None  # Words that rival a last resort.
    doubts: tuple[str, ...] = ()  # They may mean it, so the user is asked ...
    matters: CellTest = holds_an_amount  # ... if such cells could change the answer.
    unless: frozenset[str] = frozenset()  # Words that a `*` does not stand for.
    is_shown_by: CellTest | None = None  # Cells that give a column this role under any heading.
    # A table without a header has the required and the usual columns, in the roles' order.
    need: Literal["required", "usual", "optional"] = "required"
    is_spelling_checked: bool = False  # Whether a heading close to `name` is asked about.
    is_abbreviated: bool = (
        False  # Whether one such as `low1` or `sup` is, if no other has the role.
    )
    meaning: str = ""
    option: str = ""  # The one that names its column.


class _Fit(IntEnum):
    PLAIN = 0
    DOUBTFUL = 1
    AMONG_OTHER_WORDS = 2
    LAST_RESORT = 3


class _Match(NamedTuple):
    fit: _Fit
    rank: int
    role: str
    other_words: frozenset[str]


@lru_cache(maxsize=4096)
def _best_match(heading: str, roles: tuple[Role, ...]) -> _Match | None:
    words = words_of(heading)
    matches = []
    for role in roles:
        for fit, phrases in (
            (_Fit.PLAIN, role.names),
            (_Fit.DOUBTFUL, role.doubts),
            (_Fit.LAST_RESORT, role.last_resorts),
        ):
            for rank, phrase in enumerate(phrases):
                wanted = set(phrase.split()) - {"*"}
                others = words - wanted
                if wanted <= words and (not others or ("*" in phrase and not others & role.unless)):
                    actual = _Fit.AMONG_OTHER_WORDS if others and fit is _Fit.PLAIN else fit
                    matches.append(_Match(actual, rank, role.name, others))
    return min(matches, key=lambda match: (match.fit, match.rank), default=None)


def is_last_resort(heading: str, role: Role) -> bool:
    """Whether it has the role only for want of a better heading."""
    match = _best_match(heading, (role,))
    return match is not None and match.fit is _Fit.LAST_RESORT


class Choices(NamedTuple):
    named: Mapping[str, str] = {}  # The heading for a role.
    ignore: Sequence[str] = ()
    columns: Sequence[str] | None = None  # A role or SKIPPED for each column, from the left.
    terminals: Collection[str] = ()  # These are nodes, however much they look like something else.
    prefix: str = ""  # By it `--ignore` tells this table's headings from another's.
    counts_dead_ends: bool = False  # Whether a row matters even if no flow could use it.


class LayoutError(InputError):
    """It is not known which column is which. The advice is to say so with `--columns`."""


NO_CHOICES = Choices()


def _positions_of(name: str, headings: Sequence[str], option: str) -> list[int]:
    """The columns that an option names: exactly, or else but for case and spaces."""
    exact = [position for position, heading in enumerate(headings) if heading == name]
    alike = [position for position, x in enumerate(headings) if _likeness(x) == _likeness(name)]
    if not alike:
        raise InputError(f"nothing is called {quote(name)}; {existing(headings)}").at(option)
    return exact or alike


def is_among(heading: str, names: Iterable[str]) -> bool:
    return _likeness(heading) in map(_likeness, names)


def existing(headings: Sequence[str]) -> str:
    shown = [quote(heading) for heading in headings if heading]
    return f"the columns are {listing(shown, len(shown), 30)}" if shown else "no column has a name"


def hint(option: str, heading: str) -> str:
    """The option as it is typed, and as it is in Python."""
    if not heading.isprintable():
        return f"--{option} ({option}= in Python)"
    joint = "=" if heading.startswith("-") else " "
    return f"--{option}{joint}{shlex.quote(heading)} ({option}= in Python)"


def _likeness(heading: str) -> str:
    return "".join(heading.casefold().split())


def chosen_columns(
    headings: Sequence[str], roles: Sequence[Role], choices: Choices
) -> dict[str, int]:
    column_of = {} if choices.columns is None else _listed_columns(choices.columns, roles)
    for role, name in choices.named.items():
        first, *others = _positions_of(name, headings, role)
        if others:
            raise _headed_alike(name)
        if column_of.setdefault(role, first) != first or is_among(name, choices.ignore):
            raise InputError(f"the options disagree on whether {quote(name)} is the {role}")
    if len(set(column_of.values())) < len(column_of):
        raise InputError("the options give one column two roles")
    return column_of


def _listed_columns(columns: Sequence[str], roles: Sequence[Role]) -> dict[str, int]:
    known = [*(role.name for role in roles if role.names), SKIPPED]
    for name in columns:
        if name not in known:
            raise InputError(unknown_choice("column role", name, known))
    for role in roles:
        if columns.count(role.name) > 1 or (role.need == "required" and role.name not in columns):
            raise InputError(f"--columns must name {role.name!r} once")
    return {name: position for position, name in enumerate(columns) if name != SKIPPED}


def _headed_alike(heading: str) -> InputError:
    return LayoutError(
        f"two columns are headed {quote(heading)}", advice="choose one with --columns"
    )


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
        settled.update(_positions_of(name, headings, "--ignore"))
    matches = {
        position: _best_match(heading, tuple(roles))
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
    named = {_likeness(heading): role for role, heading in choices.named.items()}
    found = set()
    for heading in headings:
        if _likeness(heading) in named:
            found.add(named[_likeness(heading)])
        elif match := _best_match(heading, tuple(roles)):
            found.add(match.role)
    return found


class _Columns:
    """The columns that the user's options leave open."""

    def __init__(
        self, headings: Sequence[str], cells: Cells | None, matches: dict[int, _Match], prefix: str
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
            if match.role == role.name and match.fit is not _Fit.DOUBTFUL
        )
        if not fitting:
            return None
        best_fit, best_rank, best = fitting[0]
        for fit, rank, rival in fitting[1:]:
            if role.kind == "node":
                is_rival = (fit, rank) == (best_fit, best_rank)
            else:
                is_rival = fit is not _Fit.LAST_RESORT or best_fit is _Fit.LAST_RESORT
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
                is_suspect = match.role == role.name and match.fit is _Fit.DOUBTFUL
            is_short = (
                role.is_abbreviated
                and role.name not in column_of
                and (cells is None or any(map(_NUMERAL.fullmatch, cells)))
                and not is_suspect
                and _is_short_for(heading, role)
            )
            if is_shown or ((is_suspect or is_short) and (cells is None or role.matters(cells))):
                raise InputError(
                    _doubt(heading, role, is_misspelt=match is None and not (is_shown or is_short)),
                    advice=f"or pass it over with {hint('ignore', self._prefix + heading)}",
                )

    def _is_open(self, role: Role, column_of: dict[str, int]) -> bool:
        match = self._matches.get(column_of.get(role.name, -1))
        return role.name not in column_of or (match is not None and match.fit is _Fit.LAST_RESORT)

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
            return _headed_alike(first)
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


def _is_short_for(heading: str, role: Role) -> bool:
    """Whether it is one of the role's names with a number added, or with its words cut short.

    >>> from exactflow.formats.headings.roles import LOWER
    >>> [_is_short_for(x, LOWER) for x in ("lb2", "lwr", "LBound", "minf", "len", "lon", "max")]
    [True, True, True, True, False, False, False]
    """
    words = [word for word in words_of(heading) if not word.isdigit()]
    if roles_among([" ".join(words)], [role], NO_CHOICES):
        return True
    letters = re.sub(r"^node\.|[\W\d_]", "", heading.lower())
    for name in role.names:
        parts = name.removesuffix(" *").split()
        pattern = "".join(map(_abbreviation, parts))
        if len(letters) >= _SHORTEST_ABBREVIATION + len(parts) - 1 and re.fullmatch(
            pattern, letters
        ):
            return True
    return False


def _abbreviation(word: str) -> str:
    """A pattern for its beginnings, and for its first letter with any of the later consonants."""
    beginnings = "|".join(word[:length] for length in range(2, len(word) + 1))
    consonants = "".join(f"{letter}?" for letter in word[1:] if letter not in "aeiou")
    return f"({word[0]}{consonants}|{beginnings or word})"


def _doubt(heading: str, role: Role, *, is_misspelt: bool) -> str:
    if is_misspelt:
        problem = f"is {quote(heading)} meant to be {role.name!r}? If so, correct it"
    else:
        problem = f"{quote(heading)} may be {role.meaning}, which would change the answer"
        problem += f". If it is, call it {role.name!r}" if role.names else ". Edit the file to suit"
    return problem
