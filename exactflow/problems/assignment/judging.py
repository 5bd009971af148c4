"""Judges another solver's assignment. Any best one fits our prices."""

from exactflow.answers.selections import Selection
from exactflow.answers.syntax.vocabulary import STATUS, Form, Part, Vocabulary
from exactflow.checkers.tableaux import Priced
from exactflow.problems.assignment.checking import Assigned
from exactflow.problems.transport.judging import COST, HEADINGS, Cells, TableauJudge

_PAIRS = "pairs, assignment, assignments, matching, matches, mates, permutation"
VOCABULARY = Vocabulary(
    (STATUS, COST, Part("pairs", Form.PAIRS, _PAIRS, as_number="cost", is_plural=True)),
    unlabelled=("cost",),
    usual=("cost", "pairs"),
    superlatives={"min": "cost", "max": "cost", "total": "cost"},
    claim_words="assign|match|pair|mate|cost|price|dual|value|optim|object",
    sample_lines="'cost: X', and a row 'ROW COLUMN' for each pair",
    columns=HEADINGS,
)


class AssignmentJudge(TableauJudge):
    vocabulary = VOCABULARY

    def cells_of(self, answer: Selection, /) -> Cells | None:
        return None if answer.pairs is None else [(*pair, 1) for pair in answer.pairs]

    def certificate(self, priced: Priced, cells: Cells, /) -> Assigned:
        pairs = [(row, column) for row, column, _ in cells]
        return Assigned(priced.cost, priced.row_prices, priced.column_prices, pairs)


JUDGE = AssignmentJudge
