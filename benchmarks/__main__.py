"""Prints the benchmark tables as Markdown. Times are CPU seconds."""

import argparse
import compileall
from pathlib import Path

import exactflow
from benchmarks import (
    arrays,
    assignment,
    exact_numbers,
    files,
    global_cut,
    memory,
    min_cost,
    networkx_calls,
    problems,
    processes,
)

TABLES = {
    **arrays.TABLES,
    **memory.TABLES,
    **exact_numbers.TABLES,
    **min_cost.TABLES,
    **networkx_calls.TABLES,
    **problems.TABLES,
    **files.TABLES,
    **global_cut.TABLES,
    **assignment.TABLES,
    **processes.TABLES,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(TABLES)}")
    parser.add_argument("--row", default="", help="only the rows whose name holds this text")
    arguments = parser.parse_args()
    for unknown in set(arguments.tables) - TABLES.keys():
        parser.error(f"there is no table {unknown}")
    tables = [TABLES[name] for name in arguments.tables or TABLES]
    tables = [table for table in tables if any(arguments.row in name for name in table.rows)]
    if not tables:
        parser.error(f"no row's name holds {arguments.row!r}")
    compileall.compile_dir(Path(exactflow.__file__).parent, quiet=1)  # As installing does.
    for table in tables:
        for line in table.lines(arguments.row):
            print(line, flush=True)


if __name__ == "__main__":
    main()
