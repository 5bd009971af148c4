"""Arcs from s to t that are hard to draw, or that show something in a trace."""

import random
from itertools import pairwise

# The second shortest path has to cross a -> b backwards.
BACK = [[*ends, 1] for ends in ("sa", "ab", "bt", "sc", "cd", "db", "ae", "ef", "ft")]

_PEOPLE = ["Ann", "Bob", "Cleo", "Dev", "Eve", "Finn", "Gus"]
_JOBS = ["cook", "drive", "paint", "sing", "teach", "weld"]
MATCHING = [
    *(["s", person, 1] for person in _PEOPLE),
    *([person, _JOBS[(k + step) % 6], 1] for k, person in enumerate(_PEOPLE) for step in (0, 1, 3)),
    *([job, "t", 1] for job in _JOBS),
]

_PLACES = ["s", *(f"Distribution centre number {k}" for k in range(8)), "t"]
LONG_NAMES = [
    [_PLACES[int(tail)], _PLACES[int(head)], 1200]
    for tail, head in ("01", "02", "13", "14", "24", "25", "36", "46", "47", "58", "69", "79", "89")
]


def _crowded():
    rng = random.Random(3)
    inner = [[f"v{k}" for k in range(*span)] for span in pairwise((1, 5, 10, 15, 19))]
    pairs = set()
    for tails, heads in pairwise([["s"], *inner, ["t"]]):
        pairs |= {(tail, rng.choice(heads)) for tail in tails}
        pairs |= {(rng.choice(tails), head) for head in heads}
    while len(pairs) < 42:
        pairs.add(tuple(f"v{k}" for k in rng.sample(range(1, 19), 2)))
    return [[*ends, rng.randint(1, 20)] for ends in sorted(pairs)]


CROWDED = _crowded()  # 20 nodes.

# Too large to draw whole, with short paths.
LADDER = [
    [*ends, capacity]
    for k in range(18)
    for *ends, capacity in [("s", f"a{k}", 3), (f"a{k}", f"b{k}", 2), (f"b{k}", "t", 2)]
]
