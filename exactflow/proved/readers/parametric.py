"""Maximum flow for every λ in a range. That the pieces cover the range is decided here."""

import re
from bisect import bisect_left
from copy import copy
from itertools import pairwise
from typing import Any

from exactflow.proved.flows import (
    is_infeasible,
    is_infeasible_piece,
    is_optimal_piece,
    is_unbounded_piece,
    net_outflows,
    shortfall,
    sum_over,
)
from exactflow.proved.nested_cuts import are_nested_cuts, cut_totals
from exactflow.proved.readers.amounts import read_amount, read_amounts
from exactflow.proved.readers.documents import (
    Verdict,
    body_of,
    check,
    expect,
    flags_of,
    list_of,
    of_type,
    parse,
    positions_of,
    require,
    row_of,
    with_keys,
)
from exactflow.proved.readers.networks import Network, network_of

LINEAR = r"(?:(.+?) ?([+-]) ?|(-?))(?:\(([^l]+)\)\*|([0-9.]+)\*)?lambda(?:/([0-9]+))?"
EVIDENCE_KEYS = {
    "end-flows": "flows source_sides",
    "infinite-path": "flows path path_arcs",
    "nested-cuts": "growing_side joining inner_flow",
}
PIECE_KEYS = "from to constant slope"


class Family:
    """The networks for all λ. `lines` has the constant and slope of each capacity that varies."""

    def __init__(self, text: str) -> None:
        document = body_of(parse(text), "network")
        self.range = read_amounts(row_of(2, document.pop("range"))) if "range" in document else None
        self.clamp = of_type(bool, document.pop("clamp", False))
        self.lines, arcs = {}, list_of(dict, document.get("arcs", []))
        self.is_edge = [arc.get("undirected", False) for arc in arcs]
        for position, arc in enumerate(arcs):
            if line := re.fullmatch(LINEAR, of_type(str, arc.get("capacity", ""))):
                scale = read_amount(f"0{line[2] or line[3] or '+'}1/{line[6] or 1}")
                slope = scale * read_amount(line[4] or line[5] or "1")
                self.lines[position] = read_amount(line[1] or "0"), slope
                arc["capacity"] = arc.get("lower", "0")
        self.net = network_of(document)

    def at(self, top: Any, bottom: Any = 1) -> Network:
        """The network at top/bottom, with each bound times `bottom`, which is positive."""
        net = copy(self.net)
        net.lower, net.upper = [x * bottom for x in net.lower], [x * bottom for x in net.upper]
        for arc, (constant, slope) in self.lines.items():
            least, most = net.lower[arc], constant * bottom + slope * top
            expect(least == 0 if self.clamp else not most < least, "the range suits the network")
            net.upper[arc] = least if most < least else most
            net.lower[arc] = 0 - net.upper[arc] if self.is_edge[arc] else least
        return net


def not_ruled_out(family: Family, low: Any, high: Any, obstacles: list[Any]) -> Any:
    """The ends of what the obstacles leave, each as (top, bottom); None if they leave nothing."""
    ends = [(low, 1), (high, 1)]
    for names in obstacles:
        inside = flags_of(positions_of(names, family.net.positions), len(family.net.supply))
        roles = zip(inside, family.net.is_source, family.net.is_sink, strict=True)
        expect(not any(x and (s or t) for x, s, t in roles), "no obstacle holds a terminal")
        for side in (True, False):
            nets = [family.at(*end) for end in ends]
            is_out = [is_infeasible(net, inside, side) for net in nets]
            if all(is_out) and is_infeasible_piece(nets[0], nets[1], inside, side):
                return None
            if any(is_out):
                out = is_out.index(True)
                over, under = (shortfall(nets[end], inside, side) for end in (out, 1 - out))
                top, bottom = (over * ends[1 - out][i] - under * ends[out][i] for i in (0, 1))
                is_cut_off = is_infeasible_piece(nets[out], family.at(top, bottom), inside, side)
                expect(is_cut_off and bottom > 0, "an obstacle rules out an end of the range")
                ends[out] = top, bottom
    return ends


def values_by_flows(family: Family, knots: list[Any], evidence: Any) -> list[Any]:
    """For each gap between knots, the maximum at its two ends. There is none if it is unbounded."""
    flows = list(map(read_amounts, of_type(list, evidence["flows"])))
    expect([len(x) for x in flows] == [len(family.is_edge)] * len(knots), "each knot has a flow")
    positions, values = family.net.positions, []
    gaps = zip(pairwise(map(family.at, knots)), map(list, pairwise(flows)), strict=True)
    if "path" in evidence:
        path, arcs = positions_of(evidence["path"], positions), list_of(int, evidence["path_arcs"])
        expect(all(is_unbounded_piece(*x, y, path, arcs) for x, y in gaps), "nothing limits it")
        return []
    expect(len(of_type(list, evidence["source_sides"])) == len(knots) - 1, "each gap has a cut")
    for ((start, end), both), names in zip(gaps, evidence["source_sides"], strict=True):
        inside = flags_of(positions_of(names, positions), len(positions))
        values.append([sum_over(start, net_outflows(start, x), start.is_source) for x in both])
        expect(is_optimal_piece(start, end, both, inside, values[-1]), "each flow is maximum")
    return values


def one_way(family: Family, evidence: Any) -> tuple[Network, list[Any], list[Any]]:
    """The arcs at λ = 0 with their slopes and flows, turned so that the source side grows."""
    own, net = family.net, Network(list(family.net.positions))
    slopes, flow = list[Any](), list[Any]()
    amounts, side = read_amounts(evidence["inner_flow"]), evidence["growing_side"]
    require(side in ("source", "sink"), "the side {} is unknown", side)
    expect(len(amounts) == len(own.tails), "the flow has an amount for each arc")
    step = 1 if side == "source" else -1
    net.is_source, net.is_sink = (own.is_source, own.is_sink)[::step]
    for arc, amount in enumerate(amounts):
        ends = (own.tails[arc], own.heads[arc])[::step]
        is_outer = any(own.is_source[end] or own.is_sink[end] for end in ends)
        expect(not (own.lower[arc] > 0 or (is_outer and amount != 0)), "its flow suits nested cuts")
        constant, slope = family.lines.get(arc, (own.upper[arc], 0))
        for way in (1, -1) if family.is_edge[arc] else (1,):
            columns: Any = net.tails, net.heads, net.lower, net.has_lower, net.upper, net.has_upper
            carried = max(0, amount * way) if family.is_edge[arc] else amount
            row = (*ends[::way], 0, True, constant, own.has_upper[arc], slope, carried)
            for column, entry in zip((*columns, slopes, flow), row, strict=True):
                column.append(entry)
    return net, slopes, flow


def values_by_cuts(family: Family, knots: list[Any], evidence: Any) -> list[Any]:
    """For each gap, the least cut at its two ends. By max-flow min-cut, that is the value."""
    (net, slopes, flow), gaps = one_way(family, evidence), len(knots) - 1
    expect(len(of_type(list, evidence["joining"])) == gaps, "each gap has a list of nodes")
    ranks = [0 if is_source else gaps for is_source in net.is_source]
    for gap, names in enumerate(evidence["joining"]):
        for node in positions_of(names, net.positions):
            expect(ranks[node] == gaps and not net.is_sink[node], "only inner nodes join, and once")
            ranks[node] = gap

    def bend(constant: Any, slope: Any) -> int:
        if not family.clamp or slope == 0:
            return gaps if (slope < 0 or (slope == 0 and constant < 0)) else 0
        return bisect_left(
            knots, True, hi=gaps, key=lambda x: not slope * (constant + slope * x) < 0
        )

    bends = list(map(bend, net.upper, slopes))
    constants, rates = (
        cut_totals(net, slopes, ranks, bends, x, gaps)[:gaps] for x in (net.upper, slopes)
    )
    expect(
        are_nested_cuts(net, slopes, knots, constants, rates, ranks, bends, flow),
        "its cuts are least",
    )
    return [[constants[gap] + rates[gap] * x for x in knots[gap : gap + 2]] for gap in range(gaps)]


def are_pieces(pieces: list[Any], knots: list[Any], values: list[Any]) -> bool:
    """They join up from knot to knot, have these values there, and bend where they meet."""
    if not (pieces and values):
        return not (pieces or values)
    waiting, piece = pieces[:0:-1], pieces[0]
    for gap, both in zip(pairwise(knots), values, strict=True):
        piece = waiting.pop() if waiting and piece[1] == gap[0] != knots[0] else piece
        if [piece[2] + piece[3] * knot for knot in gap] != both:
            return False
    bend = all(one[1] == other[0] and one[2:] != other[2:] for one, other in pairwise(pieces))
    reach = not waiting and [pieces[0][0], piece[1]] == [knots[0], knots[-1]]
    return bend and reach and (knots[0] != knots[-1] or piece[3] == 0)


def judge_parametric(family: Family, document: Any) -> Verdict:
    keys = "status range clamp feasible breakpoints pieces obstacles evidence"
    claim = with_keys(body_of(document, "certificate"), keys)
    low, high = read_amounts(row_of(2, claim["range"]))
    own = family.range or (low, high)
    expect(not (own[0] < low or own[1] < own[0] or high < own[1]), "it covers the network's range")
    family.clamp = of_type(bool, claim["clamp"]) or family.clamp
    obstacles, evidence = of_type(list, claim["obstacles"]), claim["evidence"]
    is_forced = any(x > 0 for x in family.net.lower)
    expect(not (family.clamp and (obstacles or is_forced)), "clamping meets no lower bound")
    for end in (low, high):
        family.at(end)  # It refutes a range in which a capacity falls below its lower bound.
    allowed, knots, values = not_ruled_out(family, low, high, obstacles), [], []
    expect((allowed is None) == (evidence is None), "the evidence covers what no obstacle does")
    if evidence is not None:
        kind = of_type(str, of_type(dict, evidence).pop("kind", None))
        require(kind in EVIDENCE_KEYS, "the evidence {} is unknown", kind)
        knots = read_amounts(with_keys(evidence, f"knots {EVIDENCE_KEYS[kind]}")["knots"])
        rise = len(knots) == 2 or (len(knots) > 2 and all(a < b for a, b in pairwise(knots)))
        reach = rise and all(knots[end] * allowed[end][1] == allowed[end][0] for end in (0, -1))
        expect(reach, "the knots rise from one end of what no obstacle rules out to the other")
        for constant, slope in family.lines.values() if family.clamp else ():
            at_knots = (constant + slope * knot for knot in knots)
            expect(not any(a * b < 0 for a, b in pairwise(at_knots)), "clamping bends at knots")
        values = (values_by_cuts if "joining" in evidence else values_by_flows)(
            family, knots, evidence
        )
    rows = (with_keys(piece, PIECE_KEYS) for piece in of_type(list, claim["pieces"]))
    pieces = [read_amounts([row[key] for key in PIECE_KEYS.split()]) for row in rows]
    feasible = [] if claim["feasible"] is None else read_amounts(row_of(2, claim["feasible"]))
    status = "optimal" if values else "unbounded" if knots else "infeasible"
    expect((claim["status"], feasible) == (status, knots[:1] + knots[-1:]), "it has that status")
    expect(read_amounts(claim["breakpoints"]) == [x[0] for x in pieces[1:]], "those are its bends")
    scope = f"every lambda from {' to '.join(claim['range'])}" + ", clamped at zero" * family.clamp
    return are_pieces(pieces, knots, values), f"the answer holds for {scope}"


def main(files: list[str]) -> int:
    return check(files, Family, judge_parametric)
