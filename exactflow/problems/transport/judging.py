"""Judges another solver's plan. Any best plan fits any best prices, so ours can stand in."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from exactflow.answers.context import Context, Syntax
from exactflow.answers.interpreting import stated_parts
from exactflow.answers.naming import Stranger
from exactflow.answers.selections import Selection
from exactflow.answers.statements import Entry, Fault, Statements
from exactflow.answers.syntax.objects import lasting, statements_of
from exactflow.answers.syntax.vocabulary import OPTIMUM_LABELS, STATUS, Form, Part, Vocabulary
from exactflow.checkers import tableaux
from exactflow.checkers.flows import distance
from exactflow.checkers.tableaux import Priced, Shipments
from exactflow.core.judging import Assumed, Findings
from exactflow.core.selections import SelectionJudge
from exactflow.errors import InputError
from exactflow.model.certificate import Certificate
from exactflow.model.nodes import LEFT, RIGHT
from exactflow.model.tableau import Tableau, describe_cell
from exactflow.model.verdict import Rejection
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import brief, show
from exactflow.problems.transport.answers import labelled_parts
from exactflow.problems.transport.checking import Planned
from exactflow.proved.transport import is_better, worth

Cells = Sequence[tuple[Hashable, Hashable, Number]]
COST = Part("cost", Form.FIGURE, f"cost, profit, {OPTIMUM_LABELS}")
HEADINGS = (
    "row left from source tail worker person agent plant supplier origin",
    "column col right to target head job task market customer destination",
)
_PRICES = ("row_prices", "column_prices")
VOCABULARY = Vocabulary(
    (
        STATUS,
        COST,
        Part("plan", Form.EDGES, "plan, transport plan, flow, flows, shipments, coupling"),
        Part("prices", Form.NUMBERS, "prices, duals, potentials", is_plural=True),
        Part("row_prices", Form.NUMBERS, "row prices, row duals, u, alpha", is_plural=True),
        Part("column_prices", Form.NUMBERS, "column prices, column duals, v, beta", is_plural=True),
    ),
    unlabelled=("cost",),
    usual=("cost", *_PRICES, "plan"),
    superlatives={"min": "cost", "max": "cost", "total": "cost"},
    claim_words="plan|flow|ship|cost|price|dual|value|optim|object",
    sample_lines="'cost: X', and a row 'ROW COLUMN AMOUNT' for each cell in use",
    columns=(*HEADINGS, "flow amount quantity shipped"),
)


class TableauJudge(SelectionJudge):
    """What the judges of plans and of assignments share."""

    graph: Tableau
    witnesses = ("prices",)
    optimum_name = "true optimum"

    def cells_of(self, answer: Selection, /) -> Cells | None:
        raise NotImplementedError

    def certificate(self, priced: Priced, cells: Cells, /) -> Certificate:
        raise NotImplementedError

    def completed(self, answer: Selection, /) -> Certificate:
        truth, cells, zero = self.truth, self.cells_of(answer), self.graph.indexed.zero
        if not isinstance(truth, Priced):  # Whatever else it states is refuted.
            is_bare = answer.parts == ("status",)
            return truth if is_bare else self.certificate(Priced(zero, (), ()), cells or ())
        if cells is None and not answer.number_lists:
            return truth
        prices = (answer.number_lists.get(name, getattr(truth, name)) for name in _PRICES)
        cells = list(truth.cells()) if cells is None else cells
        return self.certificate(Priced(truth.cost, *prices), cells)

    def findings(self, answer: Selection) -> Findings | None:
        return super().findings(answer) if isinstance(self.truth, Priced) else None

    def examine(self, answer: Selection, findings: Findings) -> None:
        if (cells := self.cells_of(answer)) is not None:
            try:
                self._examine_plan(tableaux.shipments_of(self.graph, cells), findings)
            except Rejection as rejection:
                findings.add(str(rejection))
        if answer.number_lists:
            stated = Priced(self.optimum, *(answer.number_lists[name] for name in _PRICES))
            try:
                faults = list(self._price_faults(tableaux.prices_of(self.graph, stated)))
            except Rejection as rejection:
                faults = [Fault(INF, str(rejection))]
            findings.add_several(faults, "further fault")

    def _examine_plan(self, shipments: Shipments, findings: Findings) -> None:
        """What it loses comes first, unless it is further than that from being a plan."""
        tableau, noun = self.graph, "assignment" if self.graph.is_assignment else "plan"
        faults = list(self._plan_faults(shipments))
        cost, optimum = tableaux.cost_of(tableau, shipments), self.optimum
        if cost == optimum:
            findings.remarks += [] if faults else [f"the {noun} is one of the best"]
        elif not (faults and tableau.is_assignment):
            gap, is_worse = distance(cost, optimum), is_better(optimum, cost, tableau.maximize)
            how = "and so loses" if is_worse else "which beats any feasible plan by"
            loss = Fault(gap, f"the {noun} comes to {show(cost)}, {how} {show(gap)}")
            is_first = is_worse and all(x.size < gap for x in faults)
            faults.insert(0 if is_first else min(len(faults), 1), loss)
        findings.add_several(faults, "further fault")

    def _plan_faults(self, shipments: Shipments) -> Iterator[Fault]:
        tableau, none = self.graph, self.graph.no_amount
        for route, amount in shipments:
            if amount < none:
                yield Fault(none - amount, f"{tableau.describe_arc(route)} carries {brief(amount)}")
        for line, load in enumerate(tableaux.loads_of(tableau, shipments)):
            amount = tableau.amounts[line]
            if load != amount and not (tableau.optional[line] and load < amount):
                size = INF if tableau.is_assignment else distance(load, amount)
                yield Fault(size, tableaux.describe_load(tableau, line, load))

    def _price_faults(self, prices: Any) -> Iterator[Fault]:
        tableau, zero = self.graph, self.graph.indexed.zero
        if (route := tableaux.most_gainful(tableau, prices)) is not None:
            cost, both = tableau.indexed.costs[route], tableaux.prices_at(tableau, prices, route)
            cell = f"{tableau.describe_arc(route)} costs {brief(cost)}"
            yield Fault(distance(cost, both), f"{cell}, but its prices add up to {brief(both)}")
        for line, price in enumerate(prices):
            if tableau.optional[line] and is_better(zero, price, tableau.maximize):
                fault = (
                    f"{tableau.describe_line(line)} may fall short, so its price has the wrong sign"
                )
                yield Fault(distance(price, zero), fault)
        if (bound := worth(prices, list(tableau.amounts), zero)) != self.optimum:
            yield Fault(distance(bound, self.optimum), f"the prices come to {show(bound)}")


class TransportJudge(TableauJudge):
    vocabulary = VOCABULARY

    def answer_of_object(self, result: object, floats: FloatReading, assume: Assumed) -> Selection:
        return self._read(partial(_statements, lasting(result)), floats, assume)

    def answer_of_json(self, document: object, assume: Assumed) -> Selection:
        return self._read(partial(_statements, document, is_text=True), "decimal", assume)

    def answer_of_parts(
        self, parts: Mapping[str, object], floats: FloatReading, assume: Assumed
    ) -> Selection:
        given = {role: lasting(part) for role, part in parts.items() if part is not None}
        return self.answer_of_object(given, floats, assume)

    def interpret(self, syntax: Syntax, context: Context) -> Selection:
        said = syntax(context)
        if said.number_lists.keys() not in (set(), set(_PRICES)):
            raise InputError("give the prices of the rows and those of the columns, or neither")
        for status in (x for x in said.statuses if x != self.truth.status):
            context.refute(f"it calls the problem {status}, and it is {self.truth.status}")
        edges = None if said.edges is None else list(_in_use(said.edges, context))
        stated = {"status": said.statuses, "cost": said.figures, "prices": said.number_lists}
        given = {name for name in stated if stated[name]} | (set() if edges is None else {"plan"})
        return Selection(
            stated_parts(given, context),
            context.faults,
            list(context.notes),
            statuses=said.statuses,
            figures=said.figures.get("cost", ()),
            edges=edges,
            number_lists=said.number_lists,
        )

    def cells_of(self, answer: Selection, /) -> Cells | None:
        return None if answer.edges is None else [(*x.pair, x.amount) for x in answer.edges]

    def certificate(self, priced: Priced, cells: Cells, /) -> Planned:
        return Planned(priced.cost, priced.row_prices, priced.column_prices, cells)


def _statements(answer: object, context: Context, *, is_text: bool = False) -> Statements:
    return statements_of(labelled_parts(answer, context), context, is_text=is_text)


def _in_use(entries: Sequence[Entry], context: Context) -> Iterator[Entry]:
    """With the tableau's own labels. A forbidden cell may be listed, if it holds nothing."""
    seen = set()
    for entry in entries:
        ends = context.names.on_side(entry.tail, LEFT), context.names.on_side(entry.head, RIGHT)
        if any(isinstance(end, Stranger) for end in ends):
            context.refute(f"there is no cell {describe_cell(*entry.pair)}")
        elif ends in seen:
            context.refute(f"the pair {describe_cell(*ends)} is given twice")
        elif entry.amount is INF:
            context.refute(f"{describe_cell(*ends)} carries an infinite amount")
        elif entry.amount != context.zero:
            yield entry._replace(tail=ends[0], head=ends[1])
        seen.add(ends)


JUDGE = TransportJudge
