"""`--strict`: the account of a reading may hold nothing that the user has not named.

A reader only keeps its account. It marks what it passes over with `Passed`, and what it takes for
granted with `Assumed`, and need not know whether the reading is strict.
"""

from collections.abc import Sequence

from exactflow.errors import InputError
from exactflow.formats.headings.fitting import hint, is_among
from exactflow.model.reading import UNHEADED, Assumed, Passed, Reading


def headings_among(ignore: Sequence[str]) -> list[str]:
    """The names to ignore that a reader has to find among the columns or attributes."""
    return [name for name in ignore if not name.startswith(UNHEADED)]


def require_all_named(reading: Reading, ignore: Sequence[str]) -> None:
    for choice in reading.choices:
        if isinstance(choice, Assumed):
            raise InputError(
                f"a strict reading does not assume {choice}", advice=f"say so with {choice.option}"
            )
    for phrase in reading.passed_over:
        name = phrase.name if isinstance(phrase, Passed) else phrase.strip("'\"")
        if name is not None and not is_among(name, ignore):
            raise InputError(
                f"a strict reading does not pass over {phrase}",
                advice=f"remove it, or name it with {hint('ignore', name)}",
            )
