"""A theorem, and the two controls that keep a proof from being empty."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import z3

Term = Any

_TIMEOUT_MS = 120_000


class Theorem(NamedTuple):
    name: str
    statement: str
    hypotheses: dict[str, Term]
    conclusion: Term


def induction(claim: Callable[[Term], Term], k: Term) -> Term:
    """The base case and the step. That they give the claim for every k is left to paper."""
    return z3.And(claim(z3.IntVal(0)), z3.Implies(z3.And(k >= 0, claim(k)), claim(k + 1)))


def running_sum(total: Term, k: Term, term: Term) -> Term:
    """total(k) is the sum of the first k terms, and `term` is the next."""
    return z3.And(total(0) == 0, total(k + 1) == total(k) + term)


def faults(theorem: Theorem) -> Iterator[str]:
    """Nothing, if it is proved, its hypotheses can hold together, and each of them is needed."""
    hypotheses, denial = theorem.hypotheses, z3.Not(theorem.conclusion)
    if (outcome := _check(*hypotheses.values(), denial)) != z3.unsat:
        yield f"it is not proved ({outcome})"
    if (outcome := _check(*hypotheses.values())) != z3.sat:
        yield f"its hypotheses are not shown to be satisfiable ({outcome})"
    for dropped in hypotheses:
        others = [formula for name, formula in hypotheses.items() if name != dropped]
        if (outcome := _check(*others, denial)) != z3.sat:
            yield f"dropping '{dropped}' gives no counterexample ({outcome})"


def _check(*formulas: Term) -> Any:
    solver = z3.Solver()
    solver.set(timeout=_TIMEOUT_MS)
    solver.add(*formulas)
    return solver.check()
