"""Steps between their forms: positions and names, numbers and text, and a line of plain English."""

from collections.abc import Callable, Container, Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import fields
from itertools import filterfalse
from operator import index
from typing import Any, TypeVar

from exactflow import steps
from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.numbers.kinds import Number
from exactflow.numbers.text import brief
from exactflow.steps import Push, Step
from exactflow.support.wording import counted, listing, printable, show_node, show_nodes, show_route

Converter = Callable[[Any], Any]
AnyStep = TypeVar("AnyStep", bound=Step)
# For each kind of step, its fields' names and whether each may be left out.
FIELDS = {
    kind: [(field.name, field.default is None) for field in fields(kind)]
    for kind in Step.__subclasses__()
}


def unchanged(value: Any) -> Any:
    return value


class StepTranslator:
    """Applies `node` to every node of a step and `amount` to every amount, checking its shape.

    Nodes for which `is_idle` holds are left out of sets of nodes and of tables of labels.
    """

    def __init__(
        self,
        node: Converter = unchanged,
        amount: Converter = unchanged,
        whole: Converter | None = None,
        is_idle: Callable[[Any], bool] = lambda _: False,
    ) -> None:
        whole = whole or _whole
        labels = _mapping(node, whole, is_idle)
        distances = _mapping(node, lambda value: value if value is None else whole(value), is_idle)
        # A field's name says what it holds, in every kind of step.
        self._converters: dict[str, Converter] = {
            **dict.fromkeys(["node", "tail", "head"], node),
            **dict.fromkeys(["nodes", "removed"], _each(node, is_idle)),
            **dict.fromkeys(["amount", "value", "infinity", "start", "end"], amount),
            **dict.fromkeys(["arc", "label", "level", "length", "augmentations"], whole),
            **dict.fromkeys(["from_source", "to_sink"], distances),
            "algorithm": str,
            "path": _each(node),
            "arcs": _each(whole),
            "flow": _each(amount),
            "labels": labels,
            "pushes": _each(self._push),
        }

    def __call__(self, step: AnyStep) -> AnyStep:
        if type(step) not in FIELDS:
            raise InputError(f"a {type(step).__name__} is not a step from exactflow.steps")
        values = []
        for name, is_optional in FIELDS[type(step)]:
            value = getattr(step, name)
            try:
                values.append(
                    None if value is None and is_optional else self._converters[name](value)
                )
            except InputError as error:
                raise error.at(name) from None
        return type(step)(*values)

    def _push(self, push: Any) -> Push:
        if not isinstance(push, Push):
            raise InputError("a round is made of pushes")
        return self(push)


def _whole(value: Any) -> int:
    with suppress(TypeError):
        if not isinstance(value, bool) and abs(whole := index(value)) < 2**63:
            return whole
    raise InputError("expected a whole number of at most 18 digits")


def _each(convert: Converter, is_idle: Callable[[Any], bool] | None = None) -> Converter:
    def convert_all(values: Any) -> tuple[Any, ...]:
        if type(values) not in (list, tuple) and (
            isinstance(values, str | Mapping) or not isinstance(values, Iterable)
        ):
            raise InputError("expected a list")
        return tuple(map(convert, values if is_idle is None else filterfalse(is_idle, values)))

    return convert_all


def _mapping(
    convert_key: Converter, convert_value: Converter, is_idle: Callable[[Any], bool]
) -> Converter:
    def convert_all(mapping: Any) -> dict[Any, Any]:
        if not isinstance(mapping, Mapping):
            raise InputError("expected a mapping from nodes")
        values = {key: convert_value(value) for key, value in mapping.items()}
        return {convert_key(key): value for key, value in values.items() if not is_idle(key)}

    return convert_all


def describe_step(  # noqa: C901, PLR0912 (one case for each kind)
    step: steps.Step,
    network: Graph,
    spell: Callable[[Number], str] = brief,
    backward_arcs: Container[int] = (),
) -> str:
    """The step's nodes are the user's, and its numbers the package's own."""
    match step:
        case steps.Start(algorithm, flow):
            origin = "the zero flow" if flow is None else "a given flow"
            return f"start {printable(algorithm)} from {origin}"
        case steps.Finish(value):
            return f"finish with the value {spell(value)}"
        case steps.OutOfBudget(augmentations):
            return f"stop: the budget of {counted(augmentations, 'augmentation')} is spent"
        case steps.Obstacle(nodes):
            return f"no flow can balance {show_nodes(nodes)}"
        case steps.InfinitePath(path):
            return f"nothing limits {show_route(path)}"
        case steps.Augment(path, amount):
            return f"augment {show_route(path)} by {spell(amount)}"
        case steps.Advance(tail, head):
            return f"advance {show_route([tail, head])}"
        case steps.Retreat(node, label):
            return f"retreat from {show_node(node)}, whose label becomes {label}"
        case steps.Phase(length, arcs):
            size = (
                ""
                if arcs is None
                else f": the referent (level graph) has {counted(len(arcs), 'arc')}"
            )
            return f"phase with paths of length {length}{size}"
        case steps.Clean(arcs):
            ends = (show_arc(network, arc, is_backward=arc in backward_arcs) for arc in arcs)
            return f"clean the referent of {listing(ends, len(arcs)) or 'nothing'}"
        case steps.Repair(from_source, to_sink):
            changes = {"l(s, v)": from_source, "l(v, t)": to_sink}
            repairs = [f"{name} to {_labels(labels)}" for name, labels in changes.items() if labels]
            return f"repair {' and '.join(repairs) or 'nothing: no distance has changed'}"
        case steps.Round(node, amount, _, removed):
            return (
                f"carry {spell(amount)} through {show_node(node)}, and remove {show_nodes(removed)}"
            )
        case steps.Push(tail, head, amount):
            return f"push {spell(amount)} over {show_route([tail, head])}"
        case steps.Relabel(node, label):
            return f"relabel {show_node(node)} to {label}"
        case steps.GlobalRelabel(labels):
            return f"relabel globally: {_labels(labels)}"
        case steps.Gap(level, labels):
            return f"gap at label {level}: lift {_labels(labels)}"
        case steps.Link(tail, head):
            return f"link {show_node(tail)} under {show_node(head)}"
        case steps.Cut(node):
            return f"cut {show_node(node)} from its parent"
        case steps.Send(path, amount):
            return f"send {spell(amount)} along {show_route(path)}"
        case steps.Subinterval(start):
            return f"begin a subinterval at λ = {spell(start)}"
        case steps.Crossing(end):
            return f"the subinterval ends at λ = {spell(end)}"
    return type(step).__name__


def show_arc(network: Graph, arc: int, *, is_backward: bool = False) -> str:
    """By its ends; a faulty trace may name one that has none."""
    indexed = network.indexed
    if not 0 <= arc < indexed.arc_count:
        return f"arc {arc}"
    ends = network.names_of([indexed.tails[arc], indexed.heads[arc]])
    return show_route(ends[::-1] if is_backward else ends)


def _labels(labels: Mapping[Hashable, int | None]) -> str:
    pairs = (f"{show_node(node)}: {'inf' if x is None else x}" for node, x in labels.items())
    return "{" + listing(pairs, len(labels), 8) + "}"
