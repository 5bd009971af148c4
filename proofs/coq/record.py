"""The record of which source was last proved, which the tests read without Coq."""

import re
from hashlib import sha256
from pathlib import Path

FOLDER = Path(__file__).parent
ROOT = FOLDER.parent.parent
RECORDS = FOLDER / "proved"
# Every module but the readers, which cannot be proved.
SOURCES = tuple(
    path.relative_to(ROOT).as_posix()
    for path in sorted((ROOT / "exactflow" / "proved").glob("[a-z]*.py"))
    if not re.search(r"(^|_)read(er|ers|ing)?(_|$)", path.stem)
)


def record_of(source: str) -> Path:
    return RECORDS / f"{Path(source).stem}.sha256"


def fingerprint(source: str) -> str:
    """Of the source as it is, in the form that `sha256sum --check` reads."""
    return f"{sha256((ROOT / source).read_bytes()).hexdigest()}  {source}\n"
