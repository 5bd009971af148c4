"""The one course of `solve`, `check`, `read` and `write`. Only the table names a problem."""
