"""Has z3 decide the obligations, within a time limit. A time-out is never a pass."""

import re
import threading
import time
from collections.abc import Iterable, Sequence

import z3

from exactflow.checkers.smt.encoding import LAMBDA, MIX, Encoder, Obligation, declarations
from exactflow.model.verdict import Verdict
from exactflow.support.progress import report_progress
from exactflow.support.wording import listing

_ENCLOSURE_BITS = (64, 512, 4096)
_ROOT_NAME = re.compile(r"\br\d+\b")
_LONGEST_TIMEOUT_MS = 2**31


def decide(encoder: Encoder, obligations: Sequence[Obligation], timeout: float) -> Verdict:
    judge = _Judge(encoder, timeout)
    undecided = None if judge.roots_exist() else "the irrational numbers exist as defined"
    for position, obligation in enumerate(obligations, start=1):
        report_progress(f"z3: obligation {position} of {len(obligations)}")
        outcome, solver = judge.search(obligation)
        if outcome == z3.sat:
            finding = judge.explain(obligation, solver.model())
            return Verdict("refuted", f"z3 denies that {obligation.statement}: {finding}")
        if outcome != z3.unsat:
            undecided = undecided or obligation.statement
    if undecided:
        return Verdict("undecided", f"z3 could not tell within {timeout:g} s whether {undecided}")
    statements = [obligation.statement for obligation in obligations]
    return Verdict("certified", f"z3 confirms that {listing(statements, len(statements), 3)}")


class TimeLimit:
    """The seconds that all of z3's searches for one verdict may take together."""

    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    def impose_on(self, solver: z3.Solver) -> bool:
        """Whether any time is left."""
        milliseconds = (self._deadline - time.monotonic()) * 1000
        if milliseconds < 1:
            return False
        solver.set(timeout=int(min(milliseconds, _LONGEST_TIMEOUT_MS)))
        return True


class _Judge:
    """Has a context of its own: z3's default one crashes if two threads use it at once."""

    def __init__(self, encoder: Encoder, timeout: float) -> None:
        self._encoder, self._roots = encoder, encoder.roots
        self._limit = TimeLimit(timeout)
        self._context = z3.Context()
        self._header = declarations(
            [LAMBDA, MIX, *encoder.free_flow, *encoder.node_variables, *self._roots.definitions]
        )
        self._enclosures: dict[int, list[str]] = {}

    def roots_exist(self) -> bool:
        """Definitions that contradicted each other would make every obligation hold."""
        return all(self._about_root(name, "true") == z3.sat for name in self._roots.definitions)

    def search(self, obligation: Obligation) -> tuple[z3.CheckSatResult, z3.Solver]:
        """Look for a counterexample.

        With many roots that is hard. But their equations seldom matter: taken as unknowns in
        narrow intervals they make a linear problem, and if that has no solution, none exists.
        """
        formula, has_roots = obligation.counterexample, bool(self._roots.names)
        for bits in (
            _ENCLOSURE_BITS if has_roots and not self._encoder.network.is_parametric else ()
        ):
            outcome, solver = self._check(
                self._header, [formula, *self._proven_enclosures(bits)], "QF_LRA"
            )
            if outcome == z3.unsat:
                return outcome, solver
        formulas = [formula, *self._roots.definitions.values()]
        return self._check(self._header, formulas, "QF_NRA" if has_roots else "QF_LRA")

    def explain(self, obligation: Obligation, model: z3.ModelRef) -> str:
        def value_of(term: str) -> str:
            [equation] = self._parsed([f"(= {term} 0)"])
            return _number_text(model.eval(equation.arg(0), model_completion=True))

        parts = self._parsed(x.formula for x in obligation.parts)
        finding = "a part of it is false"
        for formula, part in zip(parts, obligation.parts, strict=True):
            if z3.is_false(model.eval(formula, model_completion=True)):
                sides = [
                    _number_text(model.eval(x, model_completion=True)) for x in formula.children()
                ]
                finding = part.otherwise + (
                    f" ({' against '.join(sides)})" if len(sides) == 2 and "" not in sides else ""
                )
                break
        flow = self._encoder.free_flow
        if obligation.has_free_flow:
            unknowns = (z3.Real(name, self._context) for name in flow)
            amounts = (_number_text(model.eval(x, model_completion=True)) for x in unknowns)
            if self._encoder.indexed.sources:
                finding += f", of value {value_of(self._encoder.value(flow))}"
            finding += f": [{listing(amounts, len(flow), 30)}]"
        return f"at λ = {value_of(LAMBDA)}, {finding}" if LAMBDA in obligation.given else finding

    def _parsed(self, formulas: Iterable[str]) -> z3.AstVector:
        return z3.parse_smt2_string(_script(self._header, formulas), ctx=self._context)

    def _proven_enclosures(self, bits: int) -> list[str]:
        if bits not in self._enclosures:
            hints = {name: self._roots.enclosure(x, bits) for x, name in self._roots.names.items()}
            self._enclosures[bits] = [
                hint
                for name, hint in hints.items()
                if self._about_root(name, f"(not {hint})") == z3.unsat
            ]
        return self._enclosures[bits]

    def _about_root(self, name: str, formula: str) -> z3.CheckSatResult:
        """Check a formula under the definitions of one root and of those that it is built on."""
        names = [name]
        for known in names:
            names += set(_ROOT_NAME.findall(self._roots.definitions[known])).difference(names)
        definitions = [self._roots.definitions[known] for known in names]
        return self._check(declarations(names), [formula, *definitions], "QF_NRA")[0]

    def _check(
        self, header: str, formulas: list[str], logic: str
    ) -> tuple[z3.CheckSatResult, z3.Solver]:
        solver = z3.SolverFor(logic, ctx=self._context)
        # To catch Ctrl-C, z3 swaps the whole process's handler. That is for the main thread alone.
        solver.set(ctrl_c=threading.current_thread() is threading.main_thread())
        if not self._limit.impose_on(solver):
            return z3.unknown, solver
        solver.from_string(_script(header, formulas))
        outcome = solver.check()
        if outcome == z3.unknown and "interrupted" in solver.reason_unknown():
            raise KeyboardInterrupt
        return outcome, solver


def _script(header: str, formulas: Iterable[str]) -> str:
    return header + "".join(f"(assert {formula})\n" for formula in formulas)


def _number_text(value: z3.ExprRef) -> str:
    if z3.is_rational_value(value) or z3.is_int_value(value):
        return str(value.as_string())
    return f"about {value.as_decimal(10).rstrip('?')}" if z3.is_algebraic_value(value) else ""
