"""What `print`, Jupyter, Hypothesis and the commands show of any problem, through its `View`.

This is the display hook's far end. What draws a page is imported only when one is asked for.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from exactflow.core.solving import Result, solve_as
from exactflow.core.table import PROBLEMS, QUESTIONS, Kind, kind_of
from exactflow.model.certificate import Certificate, Claim
from exactflow.model.graph import Graph
from exactflow.model.network import Problem
from exactflow.model.scene import Scene
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import Number
from exactflow.report.pictures import Picture
from exactflow.report.text import conclusion
from exactflow.support.wording import for_console

if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace

    from exactflow.formats.tabular.cells import TableColumn
    from exactflow.report.pages import Page

Columns: TypeAlias = "Sequence[TableColumn]"
_MOST_TO_SPELL_OUT = 100


class View(NamedTuple):
    """How a problem is shown. Each function takes that problem's own result or certificate."""

    title: str  # Of the page of an optimum.
    explain: Callable[[Any], Iterable[str]]  # The result as text, without its verdict.
    table: Callable[[Graph, Any], Columns]  # Of an optimal certificate, for CSV.
    picture: type[Picture]
    animate: Callable[[Any, Page], Page] | None = None  # If one frame cannot show the result.

    def page(self, result: Result, verdict: Verdict) -> Page:
        from exactflow.report.pages import mathml, picture_page

        graph, claim, is_optimal = result.graph, result.certificate, result.status == "optimal"
        scene = replace(verdict.scene or claim.scene(graph) or Scene(graph), claim=claim)
        title = self.title if is_optimal else result.status.capitalize()
        page = picture_page(self.picture(scene), title, verdict)
        if is_optimal and claim.objective is not None:
            page.headline = mathml(claim.objective, graph)
        return page if self.animate is None else self.animate(result, page)


def columns_of(
    names: Mapping[str, Sequence[Hashable]], numbers: Mapping[str, Sequence[Number]]
) -> Columns:
    from exactflow.formats.tabular.cells import TableColumn

    columns = [TableColumn(*column) for column in names.items()]
    return columns + [TableColumn(*column, are_numbers=True) for column in numbers.items()]


def flow_columns(graph: Graph, claim: Claim) -> Columns:
    from exactflow.formats.networks.edge_list import arc_columns

    return arc_columns(graph, (claim.scene(graph) or Scene(graph)).flow)


class Command:
    """A problem overrides these where its command does more than that of any other."""

    def add_arguments(self, parser: ArgumentParser) -> None:
        """Its own options."""

    def check_options(self, arguments: Namespace, /) -> None:
        """Raises InputError for options that do not go together."""

    def other_inputs(self, _arguments: Namespace, /) -> Sequence[str | None]:
        """The files that those options name."""
        return ()

    def solve(self, kind: Kind, problem: Problem[object], _arguments: Namespace, /) -> Result:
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


def page_of(subject: Problem[object] | Result | Verdict, graph: Graph | None = None) -> Page:
    """`graph` is what a verdict is about, for one that has no scene."""
    from exactflow.report.pages import picture_page, verdict_page

    match subject:
        case Problem():
            picture = kind_of(subject).view.picture(Scene(subject.graph))
            return picture_page(picture, picture.describe())
        case Result():
            return subject.kind.view.page(subject, subject.verdict)
        case Verdict(scene=Scene(claim=Certificate() as claim) as scene):
            # A view relies on what the checker has found, so it is given no other claim.
            scene = scene if subject else replace(scene, claim=None)
            return picture_page(QUESTIONS[claim.problem].view.picture(scene), "Verdict", subject)
        case Verdict(scene=Scene() as scene) if scene.problem:
            return picture_page(PROBLEMS[scene.problem].view.picture(scene), "Verdict", subject)
    return verdict_page(subject, graph)


def as_text(result: Result) -> str:
    return for_console("\n".join(report_of(result, result.verdict)))


def as_html(subject: Problem[object] | Result | Verdict) -> str:
    from exactflow.report.rendering import render

    return render(page_of(subject), "fragment.html")


def as_pasteable(problem: Problem[object]) -> str:
    """The code that makes a small problem; for a large one, its repr."""
    from exactflow.report.code import as_code

    graph = problem.graph
    is_small = graph.indexed.arc_count + graph.indexed.node_count <= _MOST_TO_SPELL_OUT
    is_mixed = graph.node_capacities and len(graph.extras) > 1  # No call makes such a network.
    return as_code(problem) if is_small and not is_mixed else repr(problem)


def count_argument(text: str) -> int:
    from argparse import ArgumentTypeError

    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise ArgumentTypeError(f"expected a whole number that is not negative, not {text!r}")
    return int(text)
