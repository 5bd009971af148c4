"""A maximum matching as a flow of units, and its cover and Hall sets by alternating paths."""

from collections.abc import Sequence
from itertools import compress

from exactflow.model.questions.matching import LEFT, Matched, PairNetwork
from exactflow.solvers.surpluses import route_surpluses


def propose_matching(network: PairNetwork) -> Matched:
    tails, heads = list(network._indexed.tails), list(network._indexed.heads)
    names = network._plain_names
    lefts = range(len(network._positions[LEFT]))
    rights = range(len(lefts), len(names))
    surpluses = [1] * len(lefts) + [-1] * len(rights)
    flow, stuck = route_surpluses(tails, heads, [1] * len(tails), surpluses, 0)
    pairs = list(compress(zip(tails, heads, strict=True), flow))
    is_stuck = set(stuck).__contains__
    return Matched(
        len(pairs),
        [(names[left], names[right]) for left, right in pairs],
        left_cover=[names[node] for node in lefts if not is_stuck(node)],
        right_cover=[names[node] for node in rights if is_stuck(node)],
        left_hall_set=[names[node] for node in lefts if is_stuck(node)],
        right_hall_set=[names[node] for node in _right_hall_set(tails, heads, rights, dict(pairs))],
    )


def _right_hall_set(
    tails: Sequence[int], heads: Sequence[int], rights: range, partner: dict[int, int]
) -> list[int]:
    """The unmatched right nodes, and those whose partner one of the set could take."""
    found = set(rights).difference(partner.values())
    if not found:
        return []
    rivals: dict[int, list[int]] = {right: [] for right in rights}
    for left, right in zip(tails, heads, strict=True):
        rivals[right].append(partner.get(left, right))
    queue = list(found)
    for right in queue:
        new = set(rivals[right]) - found
        found |= new
        queue += new
    return sorted(found)
