"""`write`: networks, certificates, flows and traces to files. Nothing is ever rounded."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from exactflow.errors import InputError, warn
from exactflow.formats.catalogue import COST_WRITERS, WRITERS
from exactflow.formats.certificate import write_certificate
from exactflow.formats.files import FilePath, write_text
from exactflow.model.any_network import AnyNetwork, without_costs
from exactflow.model.certificate import AnyCertificate, Unfinished
from exactflow.model.names import require_writable
from exactflow.model.network import Network, require_network
from exactflow.problems.max_flow.checking import Optimal
from exactflow.problems.min_cost.checking import CostOptimal
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.wording import unknown_choice

if TYPE_CHECKING:
    from exactflow.problems.max_flow.solving import Solution
    from exactflow.problems.min_cost.solving import CostSolution
    from exactflow.problems.parametric.solving import ParametricSolution
    from exactflow.steps import Step


ANSWER_FORMATS = ("json", "dimacs", "csv", "dot", "smt2")
_SUFFIXES = {"max": "dimacs", "min": "dimacs", "sol": "dimacs", "gv": "dot"}


def write(
    subject: AnyNetwork | Solution | ParametricSolution | CostSolution,
    path: FilePath,
    format: str | None = None,  # noqa: A002
) -> None:
    """Write a network or a solution, atomically, in the format named or that of the file's suffix.

    No number is rounded. It takes time linear in what it writes.

    Args:
        subject: a network, with or without costs, or a solution.
        path: the file to write, or "-" for standard output.
        format: for a network "json", "dimacs", "csv", "graphml" or "dot"; one with costs has
            "supplies", the table that goes with its "csv", in place of "graphml". For a solution
            "json" is its certificate; "dimacs", "csv" or "dot" its flow; "smt2" its obligations.

    Returns:
        Nothing. The file is whole, or as it was.

    Raises:
        InputError: the format is unknown or cannot hold the subject, or the file cannot be written.

    >>> write(Network([("s", "t", "1/3")], "s", "t"), "-", "csv")
    from,to,capacity
    s,t,1/3
    """
    suffix = os.path.splitext(path)[1].lstrip(".").lower()
    chosen = format or _SUFFIXES.get(suffix, suffix) or "json"
    if isinstance(subject, Network | CostNetwork):
        write_text(path, network_text(subject, chosen))
    elif hasattr(subject, "certificate"):
        write_text(path, answer_text(subject.network, subject.certificate, chosen))
    else:
        raise InputError(f"write takes a network or a solution, not a {type(subject).__name__}")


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

    >>> from exactflow.steps import Augment
    >>> write_trace(Network([("s", "t", 2)], "s", "t"), [Augment(("s", "t"), 2)], "-")
    {"format": "exactflow-trace", "version": 1}
    {"step": "augment", "path": ["s", "t"], "amount": "2"}
    """
    from exactflow.formats.trace import trace_text

    require_network(network)
    write_text(path, trace_text(network, steps))


def network_text(network: AnyNetwork, name: str) -> Iterator[str]:
    has_costs = isinstance(network, CostNetwork)
    writers = COST_WRITERS if has_costs else WRITERS
    if name not in writers:
        kind = "format with costs" if has_costs else "network format"
        raise InputError(unknown_choice(kind, name, writers))
    require_network(
        without_costs(network), needs_terminals=False, honours_node_capacities=name == "json"
    )
    require_writable(without_costs(network))
    module = writers[name].module
    text: Iterator[str] = (module.write_cost_network if has_costs else module.write_network)(
        network
    )
    return text


def answer_text(
    network: AnyNetwork, claim: AnyCertificate | Unfinished, name: str
) -> Iterator[str]:
    if name not in ANSWER_FORMATS:
        raise InputError(unknown_choice("solution format", name, ANSWER_FORMATS))
    if isinstance(claim, Unfinished):
        raise InputError(f"a run that is {claim.status} has no answer to write")
    require_writable(without_costs(network))
    if name == "json":
        return write_certificate(without_costs(network), claim)
    if name == "smt2":
        from exactflow.core.checking import obligations_text

        return obligations_text(network, claim)
    if not isinstance(claim, Optimal | CostOptimal):
        raise InputError(f"only an optimal flow for one network can be written as {name}; use json")
    return _flow_text(network, claim, name)


def _flow_text(network: AnyNetwork, claim: Optimal | CostOptimal, name: str) -> Iterator[str]:
    from exactflow.formats import dimacs
    from exactflow.formats.networks import dot, edge_list

    arcs = without_costs(network)
    if arcs._node_capacities:
        warn(f"the flow keeps to the node capacities, but {name} has no place to list them")
    problem = network._problem if isinstance(network, CostNetwork) else None
    if name == "dimacs":
        return dimacs.write_solution(arcs, claim)
    if name == "dot":
        return dot.write_network(arcs, claim.flow, problem)
    return edge_list.write_arcs(arcs, claim.flow, None if problem is None else problem.costs)
