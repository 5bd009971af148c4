"""How a network was read: what its user needs, to see that it is the one they meant."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from exactflow.support.wording import listing

_MOST_PASSED_OVER = 12
# By these `--ignore` names what has no heading, as in rows:comment, column:1 and sheet:Notes.
UNHEADED = ("rows:", "column:", "sheet:", "part:")


class Passed(str):
    """A phrase for what was passed over, and the `name` by which `--ignore` allows that.

    The name is None where another option has allowed it. A heading in quotes is its own name, and
    can be plain text.
    """

    name: str | None

    def __new__(cls, phrase: str, name: str | None) -> Self:
        passed = super().__new__(cls, phrase)
        passed.name = name
        return passed

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class Assumed(str):
    """A phrase for a choice that nobody stated, and the `option` that would state it."""

    option: str

    def __new__(cls, phrase: str, option: str) -> Self:
        assumed = super().__new__(cls, phrase)
        assumed.option = option
        return assumed

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


def of_another_table(phrase: str, where: str, prefix: str) -> Passed:
    """What a second table passed over. `--ignore` has `prefix` before that table's headings."""
    name = phrase.name if isinstance(phrase, Passed) else None
    return Passed(
        f"{phrase} {where}", name if name is None or name.startswith(UNHEADED) else prefix + name
    )


class Reading(NamedTuple):
    """
    >>> print(Reading("CSV", ("capacity from 'cap'",), ("'km'",)).sentence("directed"))
    read as CSV: directed; capacity from 'cap'; passed over 'km'
    """

    format: str = ""  # Empty where the format leaves no freedom, so that there is nothing to tell.
    choices: tuple[str, ...] = ()
    passed_over: tuple[str, ...] = ()
    in_decimals: bool = False  # Its user writes 0.5, and so will want results that way.

    def sentence(self, direction: str) -> str:
        parts = [direction, *self.choices]
        if unused := self.passed_over:
            parts.append(f"passed over {listing(unused, len(unused), _MOST_PASSED_OVER)}")
        return f"read as {self.format}: {'; '.join(parts)}"

    def adding(self, *choices: str, passed_over: Iterable[str] = ()) -> Self:
        return self._replace(
            choices=(*self.choices, *choices), passed_over=(*self.passed_over, *passed_over)
        )
