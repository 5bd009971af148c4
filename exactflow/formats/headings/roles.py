"""The roles that columns have in networks and flows, and the words that people use for them."""

import re
from collections.abc import Collection

from exactflow.formats.headings.fitting import CellTest, Role, holds_an_amount, word_set

YES = word_set("true yes y 1 1.0 x t")
NO = word_set("false no n 0 0.0 f")
BOTH_WAYS = word_set("undirected bidirectional bidirected twoway 2way bothways mutual <-> <=> ↔")
FORWARD = word_set("directed unidirectional oneway 1way forward forwards -> => → >")
_NOT_FORWARD = word_set("both reverse reversed backward backwards <-")
CHARGES = word_set("cost price toll fee fare charge surcharge tariff duty tax penalty usd eur gbp")
LENGTHS = word_set("length distance dist km tkm kilometre kilometer mile mi metre meter")
OTHER_QUANTITIES = word_set(
    "cost price toll fee speed time date year duration delay travel wait length distance km lat "
    "latitude lon lng long longitude x y z elevation height width depth diameter pressure voltage "
    "kv temp temperature angle slope zoom latency"
)
_NOT_AN_END = OTHER_QUANTITIES | word_set("capacity flow weight type data")
_DERIVED = word_set(
    "cost price residual remaining spare unused used usage utilization utilisation ratio percent "
    "pct unit type class note notes comment"
)
_CEILINGS = word_set("capacity max upper limit rating rated bandwidth throughput")
_OFF = NO | word_set("closed off out inactive disabled outofservice down")
_OUT_OF_USE = "a sign that some arcs are out of use"
_NOT_AN_AMOUNT = word_set("cost price type class min max")


def cell_word(cell: str) -> str:
    """`Two-way` and `two way` are `twoway`."""
    return re.sub(r"(?<=[^\W_])[ _-](?=[^\W_])", "", cell.strip().lower())


def _phrases(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


def _holds(words: frozenset[str]) -> CellTest:
    return lambda cells: any(cell_word(cell) in words for cell in cells)


def _varies(cells: Collection[str]) -> bool:
    """Numbers in a column of units are a count of something."""
    return len({cell.lower() for cell in cells if cell[:1].isalpha()}) > 1


def _could_be_a_capacity(words: frozenset[str]) -> bool:
    return bool(words & _CEILINGS) and not words & OTHER_QUANTITIES


def _shows_direction(cells: Collection[str]) -> bool:
    words = set(map(cell_word, cells))
    return bool(words & BOTH_WAYS) or (
        bool(words & _NOT_FORWARD) and words <= _NOT_FORWARD | FORWARD
    )


def _flag(name: str, names: str, *, is_spelling_checked: bool = False) -> Role:
    return Role(
        name,
        "word",
        _phrases(names),
        matters=any,
        need="optional",
        is_spelling_checked=is_spelling_checked,
        meaning="the direction",
    )


def _doubt(name: str, doubts: str, meaning: str, matters: CellTest = holds_an_amount) -> Role:
    """What no reader uses, and none may pass over unasked."""
    return Role(
        name, "word", doubts=_phrases(doubts), matters=matters, need="optional", meaning=meaning
    )


TAIL = Role(
    "from",
    "node",
    _phrases(
        "from *, tail *, source *, u, src *, origin *, start *, init *, orig, upstream, "
        "bus 0, f bus, fbus, v 1, n 1"
    ),
    last_resorts=_phrases("1, i, a"),
    unless=_NOT_AN_END,
)
HEAD = Role(
    "to",
    "node",
    _phrases(
        "to *, head *, target *, v, dst *, dest *, destination *, end *, sink *, term *, finish, "
        "tgt, downstream, bus 1, t bus, tbus, v 2, n 2"
    ),
    last_resorts=_phrases("2, j, b"),
    unless=_NOT_AN_END,
)
CAPACITY = Role(
    "capacity",
    "number",
    _phrases(
        "capacity *, upper, upper bound *, max, max flow *, upper limit, flow limit, upper flow, "
        "ub, max throughput, max rate"
    ),
    last_resorts=_phrases("weight, bandwidth, throughput, limit"),
    contests=_could_be_a_capacity,
    unless=_DERIVED,
    need="usual",
    is_spelling_checked=True,
    meaning="the capacity",
    option="capacity",
)
LOWER = Role(
    "lower",
    "number",
    _phrases(
        "lower, lower bound, low, lb, min, min flow, min capacity, lower limit, lower capacity, "
        "lower flow, low bound, min rate, min throughput"
    ),
    doubts=_phrases(
        "lower *, min *, lo, low capacity *, flow lb, required, required flow *, requirement, "
        "demand, l, bound, floor, at least *, mandatory *"
    ),
    unless=OTHER_QUANTITIES | {"cut"},
    need="optional",
    is_spelling_checked=True,
    is_abbreviated=True,
    meaning="a lower bound",
)
REVERSE = Role(
    "reverse",
    "number",
    _phrases(
        "reverse capacity, reverse max capacity, reverse max flow, capacity ba, capacity vu, "
        "capacity ji, capacity tf, r capacity"
    ),
    doubts=_phrases(
        "reverse capacity *, reverse max *, reverse weight, reverse limit *, reverse bandwidth, "
        "reverse flow, reverse, reversed, reversed capacity *, reversible"
    ),
    matters=lambda cells: any(cell_word(cell) not in {*NO, "", "-1"} for cell in cells),
    unless=_DERIVED,
    need="optional",
    meaning="about flow in the opposite direction",
)
COST = Role(
    "cost",
    "number",
    ("cost *",),
    last_resorts=("price *", "weight"),
    unless=word_set("fixed setup total flow reduced reverse"),
    need="usual",
    is_spelling_checked=True,
    meaning="the cost",
    option="cost",
)
REVERSE_COST = Role(
    "reverse-cost",
    "number",
    _phrases("reverse cost, reverse unit cost, reverse weight, cost ba, cost vu, cost ji, r cost"),
    doubts=("reverse cost *", "reverse price *"),
    need="optional",
    meaning="the cost in the opposite direction",
)
FLOW = Role(
    "flow",
    "number",
    _phrases("flow *"),
    last_resorts=_phrases("amount, f"),
    unless=_DERIVED | word_set("max min limit capacity upper lower bound net reverse direction"),
    meaning="the flow",
)
UNDIRECTED = _flag("undirected", "undirected", is_spelling_checked=True)
DIRECTED = _flag("directed", "directed", is_spelling_checked=True)
TWO_WAY = _flag(
    "two-way", "two way, 2 way, bidirectional, bi directional, bidirected, bidir, both ways, duplex"
)
ONE_WAY = _flag("one-way", "one way, 1 way, unidirectional")
DIRECTION = _flag(
    "direction", "direction *, dir, directions, directionality, directedness, arrows"
)._replace(is_shown_by=_shows_direction)
DIRECTION_ROLES = (UNDIRECTED, DIRECTED, TWO_WAY, ONE_WAY, DIRECTION)
_DOUBTS = (
    _doubt(
        "way",
        "undirected *, directed *, two way *, one way *, bidirectional *, both, symmetric, mutual, "
        "orientation, ways",
        "about the direction of the arcs",
        _holds(YES | NO | _NOT_FORWARD | {"2", "-1"}),
    ),
    _doubt("open", "in service, active, enabled, open, status", _OUT_OF_USE, _holds(_OFF)),
    _doubt("closed", "closed, disabled, blocked, out service", _OUT_OF_USE, _holds(YES)),
    _doubt("unit", "unit, capacity unit", "a unit that differs from arc to arc", _varies),
)
ARC_ATTRIBUTES = (CAPACITY, LOWER, REVERSE, *DIRECTION_ROLES, *_DOUBTS)
ARC_ROLES = (TAIL, HEAD, *ARC_ATTRIBUTES)
# For formats that have a name of their own for the capacity, so that a weight is never meant.
ARC_ATTRIBUTES_BUT_WEIGHT = (CAPACITY._replace(last_resorts=()), *ARC_ATTRIBUTES[1:])
# A `weight` is the cost here, as in NetworkX.
COST_ATTRIBUTES = (
    CAPACITY._replace(last_resorts=tuple(x for x in CAPACITY.last_resorts if x != "weight")),
    COST,
    *ARC_ATTRIBUTES[1:],
    REVERSE_COST,
    _doubt("fixed", "fixed cost *, setup cost *", "a charge for using an arc at all"),
    _doubt("supply", "supply *", "a node's supply"),
    _doubt("gain", "gain, loss, multiplier, efficiency", "a gain or loss of flow"),
)
COST_ARC_ROLES = (TAIL, HEAD, *COST_ATTRIBUTES)
NODE = Role(
    "node",
    "node",
    ("node", "vertex", "node id", "node name", "name", "id"),
    last_resorts=_phrases("label, location, site, city, place, bus, facility, depot, i, v"),
)
SUPPLY = Role(
    "supply",
    "number",
    ("supply demand", "supply *", "supplies", "balance", "b", "excess", "injection *"),
    last_resorts=("amount", "quantity", "value", "net", "flow", "net flow"),
    doubts=("production", "generation", "stock", "inventory", "available", "surplus", "output"),
    unless=_NOT_AN_AMOUNT,
    need="usual",
    is_spelling_checked=True,
    is_abbreviated=True,
    meaning="the supply",
)
DEMAND = Role(
    "demand",
    "number",
    ("demand *", "demands"),
    doubts=("consumption", "load", "need", "needed", "required", "requirement", "deficit"),
    unless=_NOT_AN_AMOUNT | {"supply"},
    need="optional",
    is_spelling_checked=True,
    is_abbreviated=True,
    meaning="the demand",
)
# The ends of a range. Without either word, they are those of a supply that may be negative.
RANGE_ROLES = tuple(
    Role(
        f"{end} {amount}".strip(), "number", tuple(f"{x} {amount}" for x in words), need="optional"
    )
    for amount in ("supply", "demand", "")
    for end, words in (("min", ("min", "lower", "least")), ("max", ("max", "upper", "most")))
)
NODE_CAPACITY = _doubt(
    "limit",
    "capacity *, max flow *, upper bound, lower bound, min flow *, throughput",
    "a limit on the flow through a node",
)._replace(unless=_DERIVED)
_NODE_DOUBTS = (
    NODE_CAPACITY,
    _doubt(
        "range",
        "max supply *, min supply *, max demand *, min demand *",
        "a bound on a supply that is not fixed",
    ),
    _doubt("toll", "cost *", "a cost at a node"),
)
# In a graph file a `value` or a `b` is more likely a size or a colour.
NODE_ATTRIBUTES = (
    SUPPLY._replace(
        names=tuple(x for x in SUPPLY.names if x not in ("b", "supply demand")),
        last_resorts=(),
        doubts=(*SUPPLY.doubts, "supply demand"),
    ),
    DEMAND,
    *(role for role in RANGE_ROLES if " " in role.name),
    *_NODE_DOUBTS,
)
SUPPLY_ROLES = (NODE, SUPPLY, DEMAND, *RANGE_ROLES, *_NODE_DOUBTS)
_LEFT_WORDS = (
    "left from source tail u worker employee person people staff student applicant candidate agent "
    "machine driver doctor nurse teacher reviewer mentor donor buyer"
)
_RIGHT_WORDS = (
    "right to target head v job task project position role shift slot school course class room "
    "route hospital patient paper mentee recipient seller"
)
PAIR_ROLES = tuple(
    Role(side, "node", tuple(word + ending for word in words.split() for ending in ("", "s")))
    for side, words in (("left", _LEFT_WORDS), ("right", _RIGHT_WORDS))
)
