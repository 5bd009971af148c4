"""What `print`, Jupyter, Hypothesis and the commands show: the display hook's far end."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from exactflow.core.solving import Result, solve_as
from exactflow.core.table import Kind
from exactflow.model.graph import Graph
from exactflow.model.network import Problem
from exactflow.model.verdict import Verdict
from exactflow.report.code import as_code
from exactflow.report.text import conclusion
from exactflow.support.wording import for_console

if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace

    from exactflow.formats.tabular.cells import TableColumn
    from exactflow.report.pages import Page


_MOST_TO_SPELL_OUT = 100


class View(NamedTuple):
    """How a problem's result is shown."""

    explain: Callable[[Any], Iterable[str]]  # The result as text, without its verdict.
    page: Callable[[Any, Verdict], Page]
    table: Callable[[Graph, Any], Sequence[TableColumn]]  # Of an optimal certificate.


class Command:
    """A problem overrides these where its command does more than that of any other."""

    def add_arguments(self, parser: ArgumentParser) -> None:
        """Its own options."""

    def check_options(self, arguments: Namespace, /) -> None:
        """Raises InputError for options that do not go together."""

    def other_inputs(self, _arguments: Namespace, /) -> Sequence[str | None]:
        """The files that those options name."""
        return ()

    def solve(self, kind: Kind, problem: Problem[Any], _arguments: Namespace, /) -> Result:
        return solve_as(kind, problem)

    def doubts(self, _result: Result, /) -> Iterable[str]:
        """Warnings that the user may have meant to ask something else."""
        return ()

    def report(self, result: Result, verdict: Verdict, _arguments: Namespace, /) -> Iterable[str]:
        return report_of(result, verdict)

    def summary(self, _result: Result, _arguments: Namespace, /) -> Mapping[str, object] | None:
        """What `--json` prints, if that is not the certificate."""
        return None


def report_of(result: Result, verdict: Verdict) -> Iterator[str]:
    yield from result.kind.view.explain(result)
    yield from conclusion(verdict, result.graph)


def page_of(subject: object) -> Page:
    from exactflow.report.pages import network_page, verdict_page

    match subject:
        case Problem():
            return network_page(subject.graph)
        case Result():
            return subject.kind.view.page(subject, subject.verdict)
        case Verdict():
            return verdict_page(subject)
    raise TypeError(f"a {type(subject).__name__} has no picture")


def as_text(result: Result) -> str:
    return for_console("\n".join(report_of(result, result.verdict)))


def as_html(subject: object) -> str:
    from exactflow.report.rendering import render

    return render(page_of(subject), "fragment.html")


def as_pasteable(problem: Problem[Any]) -> str:
    """The code that makes a small problem; for a large one, its repr."""
    graph = problem.graph
    size = graph.indexed.arc_count + graph.indexed.node_count
    return (
        as_code(problem)
        if size <= _MOST_TO_SPELL_OUT and not graph.node_capacities
        else repr(problem)
    )


def count_argument(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise ArgumentTypeError(f"expected a whole number that is not negative, not {text!r}")
    return int(text)
