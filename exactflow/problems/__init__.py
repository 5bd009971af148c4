"""A folder for each problem. `core/table.py` says which modules a folder holds."""
