"""List the source sides of all minimum cuts, and say which arcs lie in some or in all of them."""

from argparse import ArgumentParser, Namespace
from collections.abc import Hashable, Iterator
from itertools import islice

from exactflow.cli import arguments as shared
from exactflow.cli.output import ACCEPTED, complain, say, say_json
from exactflow.core.presenting import count_argument
from exactflow.core.solving import solve
from exactflow.numbers.text import show
from exactflow.problems.max_flow.cuts import MinimumCuts
from exactflow.report.text import conclusion, explain_reading, is_in_decimals
from exactflow.support.wording import counted, listing, node_text, show_nodes


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="NET", help=shared.NETWORK_HELP)
    parser.add_argument(
        "--limit",
        type=count_argument,
        metavar="N",
        help="list at most N cuts (default: 20, or 10000 with --json)",
    )
    shared.add_results(parser, "whether the cut is unique, and the source sides", html=False)
    shared.add_reading(parser)


def run(arguments: Namespace) -> int:
    asked = shared.read_network(arguments.network, arguments)
    asked.graph.require_only()
    solution = solve(asked)
    if solution.status != "optimal":
        if arguments.json:
            say_json({"unique": False, "cuts": [], "complete": True, "status": solution.status})
        else:
            say(
                [
                    f"there is no minimum cut: the network is {solution.status}",
                    *conclusion(solution.verdict, solution.graph),
                ]
            )
        return ACCEPTED

    cuts, network = MinimumCuts(solution), solution.graph
    limit = (10_000 if arguments.json else 20) if arguments.limit is None else arguments.limit
    remaining = iter(cuts)
    sides = [
        network.names_of(sorted(network.indices_of(side))) for side in islice(remaining, limit)
    ]
    is_complete = next(remaining, None) is None
    stopped = f"stopped early, after {counted(len(sides), 'cut')}; --limit N lists more"
    if arguments.json:
        listed = [list(map(node_text, side)) for side in sides]
        arcs = {"arcs_in_every": cuts.arcs_in_every, "arcs_in_some": cuts.arcs_in_some}
        say_json(
            {
                "unique": cuts.unique,
                "cuts": listed,
                "complete": is_complete,
                "status": "optimal",
                **arcs,
            }
        )
        if not is_complete:
            complain("warning", stopped)
    else:
        ending = f"{counted(len(sides), 'minimum cut')} in all" if is_complete else stopped
        say([*_lines(cuts, sides), *explain_reading(network)])
        say(["the minimum cut is unique" if cuts.unique else ending])
    return ACCEPTED


def _lines(cuts: MinimumCuts, sides: list[tuple[Hashable, ...]]) -> Iterator[str]:
    capacity = show(cuts.capacity, in_decimals=is_in_decimals(cuts.network.graph))
    yield f"capacity: {capacity} (certified)"
    yield "source sides:"
    yield from (f"  {show_nodes(side, 40)}" for side in sides)
    for title, arcs in (("every", cuts.arcs_in_every), ("some", cuts.arcs_in_some)):
        listed = listing(map(cuts.network.graph.describe_arc, arcs), len(arcs))
        yield f"in {title} minimum cut: {listed or 'no arc'}"
