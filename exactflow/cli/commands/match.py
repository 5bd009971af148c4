"""Find a maximum matching in a table of possible pairs, and certify it by a vertex cover."""

from argparse import ArgumentParser, Namespace

from exactflow.cli import arguments as shared
from exactflow.cli.answering import answer
from exactflow.cli.solving import add_results
from exactflow.formats.grids import TABLE_FORMATS
from exactflow.formats.options import ReadOptions
from exactflow.problems.matching.reading import OPTIONS, read_with
from exactflow.problems.matching.solving import match_network


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a row for each possible pair: CSV or .xlsx; - is standard input",
    )
    add_results(parser)
    group = parser.add_argument_group("reading the table")
    group.add_argument("--format", choices=TABLE_FORMATS, help="(default: told from the content)")
    group.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1251")
    group.add_argument(
        "--columns",
        type=shared.roles,
        metavar="ROLES",
        help="each one's role, such as left,-,right",
    )
    group.add_argument(
        "--ignore", action="append", default=[], metavar="NAME", help="a column to pass over"
    )
    shared.add_sheet(group)
    shared.add_header(group)


def run(arguments: Namespace) -> int:
    options = ReadOptions(**{name: getattr(arguments, name) for name in OPTIONS})
    return answer(lambda: match_network(read_with(arguments.file, options)), arguments)
