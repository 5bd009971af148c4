"""`write`: problems, results and traces to files. No exact number is ever lost."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from exactflow.core.solving import Result
from exactflow.core.table import QUESTIONS, kind_of
from exactflow.errors import InputError, warn
from exactflow.formats.catalogue import flow_text, network_text
from exactflow.formats.certificate import write_certificate
from exactflow.formats.files import FilePath, write_text
from exactflow.formats.problem_json import write_problem
from exactflow.model.certificate import Certificate, Claim
from exactflow.model.graph import Graph, require_writable
from exactflow.model.network import FlowProblem, Network, Problem, graph_of
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection, Verdict
from exactflow.support.wording import unknown_choice

if TYPE_CHECKING:
    from exactflow.checkers.smt.encoding import Encoder, Obligation
    from exactflow.steps import Step

ANSWER_FORMATS = ("json", "dimacs", "csv", "dot", "smt2", "html")
SPREADSHEET_FORMATS = ("xlsx", "excel-csv")
_SUFFIXES = {"max": "dimacs", "min": "dimacs", "sol": "dimacs", "gv": "dot", "htm": "html"}


def write(
    subject: Problem[Any] | Result,
    path: FilePath,
    format: str | None = None,  # noqa: A002
) -> None:
    """Write a problem or a result, atomically, in the format named or that of the file's suffix.

    Only a spreadsheet's cell rounds a number, and then the exact one stands beside it. It takes
    time linear in what it writes.

    Args:
        subject: a problem or a result.
        path: the file to write, or "-" for standard output.
        format: any problem takes "json" and "html". A network also takes "dimacs", "csv",
            "graphml" and "dot"; one with costs has "supplies", the table that goes with its "csv",
            in place of "graphml". For a result "json" is its certificate, "csv" its table, "html"
            its page and "smt2" its obligations. A flow also takes "dimacs" and "dot". "xlsx" is a
            workbook with a result's table, prices and verdict, and "excel-csv" is that table as CSV
            for Excel.

    Returns:
        Nothing. The file is whole, or as it was.

    Raises:
        InputError: the format is unknown or cannot hold the subject, or the file cannot be written.

    >>> from exactflow import Network
    >>> write(Network([("s", "t", "1/3")], "s", "t"), "-", "csv")
    from,to,capacity
    s,t,1/3
    """
    suffix = os.path.splitext(path)[1].lstrip(".").lower()
    chosen = format or _SUFFIXES.get(suffix, suffix) or "json"
    if not isinstance(subject, Problem | Result):
        raise InputError(f"write takes a problem or a result, not a {type(subject).__name__}")
    if chosen == "html":
        from exactflow.core.presenting import page_of
        from exactflow.report.rendering import write_page

        write_page(path, page_of(subject))
    elif isinstance(subject, Problem):
        write_text(path, problem_text(subject, chosen))
    elif chosen in SPREADSHEET_FORMATS:
        write_spreadsheet(subject, subject.verdict, path, chosen)
    elif chosen in ANSWER_FORMATS:
        write_text(path, answer_text(subject.graph, subject.certificate, chosen))
    else:
        formats = (*ANSWER_FORMATS, *SPREADSHEET_FORMATS)
        raise InputError(unknown_choice("solution format", chosen, formats))


def write_spreadsheet(result: Result, verdict: Verdict, path: FilePath, name: str) -> None:
    from exactflow.core.tabulating import sheets_of, table_of
    from exactflow.formats.tabular.workbooks import excel_csv, write_workbook

    require_writable(result.graph)
    if name == "xlsx":
        write_workbook(path, sheets_of(result, verdict))
    else:
        write_text(path, excel_csv(table_of(result)))


def write_trace(network: Network, steps: Iterable[Step], path: FilePath) -> None:
    """Write steps as JSON Lines, atomically, for `audit` to read.

    It takes time linear in the steps, and holds one at a time.

    Args:
        network: the network of the run.
        steps: those of `trace`, or of any other solver.
        path: the file to write, or "-" for standard output.

    Returns:
        Nothing. The file is whole, or as it was.

    Raises:
        InputError: a step or a node's name cannot be written, or the file cannot.

    >>> from exactflow import Network
    >>> from exactflow.steps import Augment
    >>> write_trace(Network([("s", "t", 2)], "s", "t"), [Augment(("s", "t"), 2)], "-")
    {"format": "exactflow-trace", "version": 1}
    {"step": "augment", "path": ["s", "t"], "amount": "2"}
    """
    from exactflow.formats.trace import trace_text

    write_text(path, trace_text(graph_of(network, using=["λ"]), steps))


def problem_text(problem: Problem[Any], name: str) -> Iterator[str]:
    graph = problem.graph
    if isinstance(problem, FlowProblem):
        return network_text(graph, name)
    if name != "json":
        raise InputError(unknown_choice("format for this problem", name, ["json"]))
    require_writable(graph)
    return write_problem(kind_of(problem).name, problem)


def answer_text(graph: Graph, claim: Claim, name: str) -> Iterator[str]:
    if name not in ANSWER_FORMATS:
        raise InputError(unknown_choice("solution format", name, ANSWER_FORMATS))
    if not isinstance(claim, Certificate):
        raise InputError(f"a run that is {claim.status} has no answer to write")
    require_writable(graph)
    kind = QUESTIONS[claim.problem]
    if name == "json":
        return write_certificate(graph, claim)
    if name == "smt2":
        return obligations_text(partial(kind.obligations, graph, claim))
    scene = claim.scene(graph)
    if claim.status != "optimal" or (name != "csv" and (scene is None or scene.flow is None)):
        raise InputError(f"only an optimal flow for one network can be written as {name}; use json")
    if graph.node_capacities:
        warn(f"the flow keeps to the node capacities, but {name} has no place to list them")
    if name == "csv":
        from exactflow.formats.tabular.cells import write_columns

        return write_columns(kind.view.table(graph, claim))
    return flow_text(cast("Scene", scene), claim.objective, name)


def obligations_text(encode: Callable[[], tuple[Encoder, list[Obligation]]]) -> Iterator[str]:
    from exactflow.checkers.smt.encoding import script

    try:
        return script(*encode())
    except Rejection as rejection:
        raise InputError(str(rejection)) from None
