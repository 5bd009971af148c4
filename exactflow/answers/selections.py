"""Puts an answer that is no flow in the problem's terms: its numbers, sets, pairs and edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from exactflow.answers.context import Context, Syntax
from exactflow.answers.interpreting import choose_naming, source_sides, stated_parts
from exactflow.answers.naming import Stranger
from exactflow.answers.pairing import match_pairs
from exactflow.answers.statements import Answer, Entry, Pair
from exactflow.answers.syntax.vocabulary import Form
from exactflow.model.certificate import Nodes
from exactflow.numbers.kinds import Number
from exactflow.support.wording import show_node


@dataclass(frozen=True)
class Selection(Answer):
    """Any subset of these, as the problem's vocabulary allows."""

    statuses: Sequence[str] = ()
    figures: Sequence[Number] = ()  # Each claims to be the optimum, and may be infinite.
    node_sets: Sequence[Nodes] = ()
    pairs: Sequence[Pair] | None = None
    edges: Sequence[Entry] | None = None
    number_lists: Mapping[str, Sequence[Number]] = field(default_factory=dict)


def interpret_selection(syntax: Syntax, context: Context) -> Selection:
    """`syntax` is called again for each other convention that has to be tried."""
    said = syntax(context)
    naming = {} if context.network.sides else choose_naming(said, context)
    node_sets = source_sides(said, naming, context)
    pairs = None if said.pairs is None else match_pairs(said.pairs, context)
    edges = said.edges and [
        edge._replace(tail=naming[edge.tail], head=naming[edge.head]) for edge in said.edges
    ]
    for name in said.node_lists.get("vertices", ()):
        if isinstance(naming[name], Stranger):
            context.refute(f"{show_node(name)} is not a node of the network")

    held: dict[Form, object] = {
        Form.STATUS: said.statuses or None,
        Form.PAIRS: pairs,
        Form.EDGES: edges,
    }
    held[Form.SIDE] = held[Form.SIDES] = node_sets or None
    given = {part.name for part in context.vocabulary.parts if held.get(part.form) is not None}
    return Selection(
        stated_parts({*given, *said.figures, *said.number_lists}, context),
        context.faults,
        list(context.notes),
        context.rivals(partial(interpret_selection, syntax)),
        statuses=said.statuses,
        figures=[figure for figures in said.figures.values() for figure in figures],
        node_sets=node_sets,
        pairs=pairs,
        edges=edges,
        number_lists=said.number_lists,
    )
