"""Prints the benchmark tables as Markdown."""

import argparse

from benchmarks import commands, races

TABLES = {
    table.__name__: table
    for table in (
        races.rational,
        races.integer,
        races.algebraic,
        races.golden,
        races.hurtful,
        races.parametric,
        commands.dimacs,
        commands.scaling,
        commands.jobs,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(TABLES)}")
    names = parser.parse_args().tables or list(TABLES)
    for unknown in set(names) - TABLES.keys():
        parser.error(f"there is no table {unknown}")
    for name in names:
        print(f"### {TABLES[name].__doc__}\n")
        for position, row in enumerate(TABLES[name]()):
            print(f"| {' | '.join(row)} |", flush=True)
            if position == 0:
                print("|---" + "|--:" * (len(row) - 1) + "|")
        print()


if __name__ == "__main__":
    main()
