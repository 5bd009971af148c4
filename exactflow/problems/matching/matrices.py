"""The pairs that a sparse matrix holds."""

from typing import Any

from exactflow.errors import InputError
from exactflow.model.containers import kind_of


def pairs_in(given: Any) -> Any:
    """A sparse matrix as an array of (row, column). Anything else is returned as it is."""
    if kind_of(given) != "sparse":
        return given
    import numpy as np

    if len(given.shape) != 2:
        raise InputError(f"a matrix of pairs has rows and columns, not the shape {given.shape}")
    entries = given.tocoo(copy=True)
    if not getattr(given, "has_canonical_format", False):
        entries.sum_duplicates()
    # SciPy's own matching takes a stored zero for a pair, though the matrix equals one without it.
    for at in np.flatnonzero((entries.data == 0) | (entries.data != entries.data))[:1]:
        raise InputError(
            f"row {entries.row[at]}, column {entries.col[at]} stores {entries.data[at]}, "
            "which may or may not mean a pair",
            advice="store 1 for a pair, and drop the zeros with eliminate_zeros()",
        )
    return np.stack([entries.row, entries.col]).T
