"""Ford-Fulkerson never ends on the two example networks.

exactflow supplies the limit and the factor as hints. z3 follows the script itself, from the state
limit + z·δ for every z in (0, 1]. Each bottleneck is guessed at one z, and proved for all: a
minimum written out as cases would take z3 minutes.
"""

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

import z3

from exactflow import diverge
from exactflow.checkers.smt.encoding import Roots, declarations
from exactflow.model.graph import Graph
from exactflow.numbers.algebraic import Real
from exactflow.traces.divergence import EXAMPLES
from proofs.theorem import Term, Theorem, limited_solver


def follow(
    network: Graph,
    capacities: list[Term],
    flow: list[Term],
    paths: Sequence[Sequence[Hashable]],
    sample: z3.ModelRef,
) -> tuple[list[Term], Term]:
    """The flow after the paths, and whether each had room and was sent just its bottleneck.

    The bottlenecks are those at the sample. No two arcs may join the same nodes.
    """
    arc_of = {arc[:2]: position for position, arc in enumerate(network.exact_arcs())}
    flow, conditions = list(flow), []
    for path in paths:
        hops = [
            (arc_of[ends], 1) if ends in arc_of else (arc_of[ends[::-1]], -1)
            for ends in pairwise(path)
        ]
        rooms = [capacities[arc] - flow[arc] if way > 0 else flow[arc] for arc, way in hops]
        amount = _least(rooms, sample)
        conditions += [amount > 0, *(amount <= room for room in rooms)]
        for arc, way in hops:
            flow[arc] = flow[arc] + way * amount
    return flow, z3.And(conditions)


def _least(terms: list[Term], sample: z3.ModelRef) -> Term:
    least = terms[0]
    for term in terms[1:]:
        if z3.is_true(sample.eval(term < least)):
            least = term
    return least


def sample_of(*formulas: Term) -> z3.ModelRef:
    solver = limited_solver()
    solver.add(*formulas)
    solver.check()
    return solver.model()


def theorems() -> Iterator[Theorem]:
    for name in EXAMPLES:
        result = diverge(name, rounds=0)
        network, hint, roots = result.run.network, result.recurrence, Roots()
        if hint is None:
            raise RuntimeError(f"exactflow found no recurrence for the {name} network")
        capacities, limit, (factor,) = (
            _terms(roots, x) for x in (network.indexed.upper, hint.limit, [hint.factor])
        )
        z, defined = z3.Real("z"), _parsed(roots, *roots.definitions.values())
        sample = sample_of(defined, 2 * z == 1)
        first, leads_in = follow(
            network, capacities, [z3.RealVal(0)] * len(limit), hint.lead_in, sample
        )

        before, after = (
            [x + scale * (y - x) for x, y in zip(limit, first, strict=True)]
            for scale in (z, factor * z)
        )
        flow, has_room = follow(network, capacities, before, hint.period, sample)
        comes_round = z3.And([x == y for x, y in zip(flow, after, strict=True)])
        yield Theorem(
            f"{name}-never-ends",
            f"on the {name} network the script has room in every round",
            {
                "the roots are as defined": defined,
                "z is positive": z > 0,
                "z is at most 1": z <= 1,
            },
            z3.And(leads_in, has_room, comes_round, factor > 0, factor < 1),
        )


def _terms(roots: Roots, numbers: Sequence[Real]) -> list[Term]:
    equations = [f"(= (+ {roots.term(number)} 0.0) 0.0)" for number in numbers]
    return [_parsed(roots, equation).arg(0).arg(0) for equation in equations]


def _parsed(roots: Roots, *formulas: str) -> Term:
    text = declarations(roots.definitions) + "".join(f"(assert {formula})" for formula in formulas)
    return z3.And(*z3.parse_smt2_string(text))
