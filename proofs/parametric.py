"""Why checking at the ends of a piece proves it for every λ between them."""

from collections.abc import Iterator

import z3

from proofs.definitions import sequence
from proofs.theorem import Term, Theorem, induction, running_sum

start, end, mix, point = z3.Reals("start end mix point")


def mixed(first: Term, last: Term) -> Term:
    return first + mix * (last - first)


def line(name: str) -> Term:
    constant, slope = z3.Reals(f"{name}_constant {name}_slope")
    return lambda at: constant + slope * at


def theorems() -> Iterator[Theorem]:
    yield from _end_flows()
    yield from _nested_cuts()


def _end_flows() -> Iterator[Theorem]:
    lower, upper, capacity = line("lower"), line("upper"), line("capacity")
    first, last = z3.Reals("first last")
    between = mixed(start, end)
    yield Theorem(
        "mix-keeps-bounds",
        "a mix of flows that are within linear bounds at two λ is within them in between",
        {
            "it is within them at the start": z3.And(lower(start) <= first, first <= upper(start)),
            "it is within them at the end": z3.And(lower(end) <= last, last <= upper(end)),
            "the mix lies between": z3.And(mix >= 0, mix <= 1),
        },
        z3.And(lower(between) <= mixed(first, last), mixed(first, last) <= upper(between)),
    )
    k, (at_start, at_end, of_mix) = z3.Int("k"), map(sequence, ("at_start", "at_end", "of_mix"))
    yield Theorem(
        "mix-keeps-balance",
        "a node's outflow under the mix is the mix of its outflows",
        {
            "at_start sums the first flow": running_sum(at_start, k, first),
            "at_end sums the last flow": running_sum(at_end, k, last),
            "of_mix sums the mix": running_sum(of_mix, k, mixed(first, last)),
        },
        induction(lambda i: of_mix(i) == mixed(at_start(i), at_end(i)), k),
    )
    yield Theorem(
        "cut-stays-tight",
        "a cut that is tight at both ends of a piece is tight for the mix",
        {
            "it is tight at the start": capacity(start) == first,
            "it is tight at the end": capacity(end) == last,
        },
        capacity(between) == mixed(first, last),
    )


def _nested_cuts() -> Iterator[Theorem]:
    (outflow, joins, then, now), k = z3.Reals("outflow joins supply_then supply_now"), z3.Int("k")
    other_holds, ours, other = z3.Bool("other_holds"), sequence("ours"), sequence("other")
    yield Theorem(
        "nested-cut-is-least",
        "the nodes that have joined by λ give the least sum of inner outflow less supply",
        {
            "ours sums over those that have joined": running_sum(
                ours, k, z3.If(joins <= point, outflow - now, 0)
            ),
            "other sums over any set": running_sum(other, k, z3.If(other_holds, outflow - now, 0)),
            "the supply only rises": z3.If(joins <= point, then <= now, now <= then),
            "the checker compared them where it joins": z3.If(
                joins <= point, outflow <= then, outflow >= then
            ),
        },
        induction(lambda i: ours(i) <= other(i), k),
    )
