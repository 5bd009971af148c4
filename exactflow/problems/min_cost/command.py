"""What `exactflow mincost` does beyond the command of every problem."""

from collections.abc import Iterator

from exactflow.core.presenting import Command
from exactflow.core.solving import Result


class _MinCost(Command):
    def doubts(self, result: Result, /) -> Iterator[str]:
        is_idle = result.problem.lacks_terminals and not result.graph.indexed.has_lower_bounds
        if is_idle and result.objective == 0:
            yield (
                "no node has a supply, so nothing needs to flow; "
                "give --supplies FILE, or --source and --sink for the cheapest maximum flow"
            )


COMMAND = _MinCost()
