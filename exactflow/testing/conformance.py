"""The conformance test for a number type of the user's."""

import operator
from collections.abc import Callable, Iterator
from itertools import product

from exactflow.core.sampling.networks import networks
from exactflow.core.solving import solve
from exactflow.model.network import Network
from exactflow.numbers.kinds import INF, Number
from exactflow.report.code import as_code
from exactflow.solvers.catalogue import ALGORITHMS
from exactflow.testing.searching import Fault, find_smallest_failure
from exactflow.testing.shrinking import shrink
from exactflow.traces.tracing import audit, trace

_COMPARISONS = (operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge)
_SAMPLES = (0, 1, 2, 3, 10, 2**31, 2**53, 2**53 + 1, 2**64)


def assert_number_type(
    from_int: Callable[[int], Number], *, largest: int = 2**65, examples: int = 25, seed: int = 0
) -> None:
    """Fail unless the type is exact and runs through every algorithm, the checker and the audit.

    The type needs binary `+` and `-`, and the six comparisons; differences may be negative. Each
    example costs a solve, a trace and an audit with every algorithm.

    Args:
        from_int: makes a number of the type from an integer between 0 and `largest`.
        largest: no larger integer is tried.
        examples: how many networks to try.
        seed: another seed tries other networks.

    Returns:
        None, if the type passes.

    Raises:
        AssertionError: with the law that it breaks, or a smallest network on which it fails.

    >>> assert_number_type(float)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: the number type is not exact and ordered: ...
    """
    __tracebackhide__ = True
    for law in _broken_laws(from_int, [x for x in _SAMPLES if 2 * x <= largest]):
        raise AssertionError(f"the number type is not exact and ordered: {law}")

    def fault_on(network: Network) -> Fault | None:
        try:
            return next(_disagreements(network, from_int), None)
        except Exception as error:
            return Fault("crash", f"{type(error).__name__}: {error}")

    whole_model = networks(
        lower_bounds=True,
        loops=True,
        infinity=True,
        undirected=True,
        several_terminals=True,
        max_nodes=8,
        max_capacity=largest // 64,
    )
    search = find_smallest_failure(fault_on, whole_model, shrink, examples=examples, seed=seed)
    if search.case is not None and search.fault is not None:
        code = as_code(search.case)
        raise AssertionError(f"the number type fails on {code}: {search.fault.description}")


def _broken_laws(from_int: Callable[[int], Number], samples: list[int]) -> Iterator[str]:
    for x, y in product(samples, repeat=2):
        first, second = from_int(x), from_int(y)
        if first + second != from_int(x + y) or first - second + second != first:
            yield f"the sum or difference of {x} and {y} is wrong"
        for compare in _COMPARISONS:
            if compare(first - second, first - first) != compare(x, y):
                yield f"{compare.__name__} is wrong for {x} and {y}"


def _disagreements(network: Network, from_int: Callable[[int], Number]) -> Iterator[Fault]:
    arcs = [
        arc._replace(
            capacity=INF if arc.capacity is INF else from_int(arc.capacity),
            lower=from_int(arc.lower),
        )
        for arc in network.graph.exact_arcs()
    ]
    typed = Network(arcs, list(network.sources), list(network.sinks), nodes=network.nodes)
    expected = solve(network)
    for name in sorted(ALGORITHMS.keys() - {"naive"}):
        # Depth-first paths could take 2**64 steps on some of these networks.
        rule = "widest" if name == "ford-fulkerson" else None
        found = solve(typed, name, rule=rule)
        if (found.status, found.source_side) != (expected.status, expected.source_side):
            yield Fault("wrong", f"{name} finds another outcome or cut than with integers")
        if not (verdict := audit(typed, trace(typed, name, rule=rule))):
            yield Fault("audit", verdict.reason)
