"""What has to be true of the best assignment, as formulas. They are those of any tableau."""

from exactflow.checkers.smt.tableaux import obligations

__all__ = ["obligations"]
