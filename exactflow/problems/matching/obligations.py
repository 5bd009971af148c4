"""What has to be true of a maximum matching, as formulas."""

from collections.abc import Hashable, Sequence

from exactflow.checkers.smt.encoding import Encoder, Obligation, Part, apply, every, total
from exactflow.model.graph import Graph
from exactflow.model.nodes import LEFT, RIGHT, SIDES, Member
from exactflow.problems.matching.checking import Matched
from exactflow.support.wording import show_node


def obligations(network: Graph, claim: Matched) -> tuple[Encoder, list[Obligation]]:
    """A pair has a real variable: in a bipartite graph, fractions of pairs match no more."""
    encoder = Encoder(network)
    ends = [(arc.tail, arc.head) for arc in network.exact_arcs()]
    free = encoder.free_flow
    is_larger = [
        f"(> {total(free)} {encoder.roots.term(claim.size)})",
        *(f"(>= {amount} 0)" for amount in free),
        *(part.formula for part in _used_once(ends, free)),
    ]
    return encoder, [
        Obligation("the pairs are a matching of the size", _matched(encoder, ends, claim)),
        Obligation("no matching is larger", [Part("false", "there is one")], every(is_larger)),
        Obligation("the cover and the Hall sets explain it", _explained(network, ends, claim)),
    ]


def _used_once(ends: Sequence[tuple[Hashable, Hashable]], amounts: Sequence[str]) -> list[Part]:
    uses: dict[Hashable, list[str]] = {}
    for pair, amount in zip(ends, amounts, strict=True):
        for node in pair:
            uses.setdefault(node, []).append(amount)
    return [Part(f"(<= {total(x)} 1)", f"{show_node(v)} is used twice") for v, x in uses.items()]


def _matched(
    encoder: Encoder, ends: Sequence[tuple[Hashable, Hashable]], claim: Matched
) -> list[Part]:
    chosen = [(Member(LEFT, left), Member(RIGHT, right)) for left, right in claim.pairs]
    allowed = set(ends)
    given, size = total(_one_if(pair in allowed) for pair in chosen), encoder.roots.term(claim.size)
    return [
        Part(f"(= {given} {len(chosen)})", "not all of them are among the pairs given"),
        Part(f"(= {len(chosen)} {size})", "their number is not the size claimed"),
        *_used_once(chosen, ["1"] * len(chosen)),
    ]


def _explained(
    network: Graph, ends: Sequence[tuple[Hashable, Hashable]], claim: Matched
) -> list[Part]:
    size = len(claim.pairs)
    cover = {(LEFT, x) for x in claim.left_cover} | {(RIGHT, x) for x in claim.right_cover}
    parts = [Part(f"(= {len(cover)} {size})", "the cover has another size")]
    for pair in ends:
        met = apply("+", (_one_if(node in cover) for node in pair), "0")
        parts.append(Part(f"(>= {met} 1)", f"the cover misses {' - '.join(map(show_node, pair))}"))
    for own, names in enumerate((claim.left_hall_set, claim.right_hall_set)):
        side = SIDES[own]
        members = set(filter(network.has_node, (Member(side, name) for name in names)))
        partners = {pair[1 - own] for pair in ends if pair[own] in members}
        lack, unmatched = (len(members), len(partners)), (len(network.sides[side]), size)
        formula = "(= (- {} {}) (- {} {}))".format(*lack, *unmatched)
        parts.append(Part(formula, f"the {side} Hall set does not explain who is unmatched"))
    return parts


def _one_if(condition: bool) -> str:
    return "1" if condition else "0"
