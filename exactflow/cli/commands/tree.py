"""Find the minimum cuts between all pairs of nodes, and the least of all, and certify them."""

from argparse import ArgumentParser, Namespace

from exactflow.cli import arguments as shared
from exactflow.cli.answering import answer
from exactflow.cli.solving import add_results
from exactflow.problems.cut_tree.reading import read_with
from exactflow.problems.cut_tree.solving import cut_tree


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table of edges and capacities, or any undirected network"
    )
    add_results(parser)
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    options = shared.read_options(arguments)
    return answer(lambda: cut_tree(read_with(arguments.file, options)), arguments)
