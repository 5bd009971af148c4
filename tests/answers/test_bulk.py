"""A large answer gets the verdict that the plain way gives, word for word."""

import io
import random
from fractions import Fraction

import numpy as np
import pytest

import exactflow as xf
from exactflow.answers.syntax import bulk
from exactflow.checkers.bulk import Ledger
from exactflow.numbers import columns

ARCS = 60


def dimacs(rng, problem, count=ARCS, nodes=12):
    pairs = [(u, v) for u in range(1, nodes + 1) for v in range(1, nodes + 1)]
    ends = rng.choices(pairs, k=count) if rng.random() < 0.3 else rng.sample(pairs, count)
    capacities = rng.choice([range(9), ["0.5", "2", "3.25", "inf"], [1, 3, 2**70]])
    lines = [f"p {problem} {nodes + rng.choice([0, 0, 1])} {count}"]
    if problem == "max":
        lines += ["n 1 s", f"n {rng.choice([2, nodes])} t"]
        lines += [f"a {u} {v} {rng.choice(capacities)}" for u, v in ends]
    else:
        lines += ["n 1 3", "n 2 -3"]
        bounds = [f"0 {x}" for x in capacities] * 8 + ["1 2"]
        lines += [f"a {u} {v} {rng.choice(bounds)} {rng.randint(0, 9)}" for u, v in ends]
    return "\n".join(lines) + "\n"


def decimal(number):
    return str(number if number.denominator == 1 else float(number))


def solution(rng, net):
    found = xf.solve(net)
    flow = found.flow or [0] * len(net.arcs)
    flow = [0] * len(flow) if rng.random() < 0.15 else flow
    rows = [f"f {x.tail} {x.head} {decimal(y)}" for x, y in zip(net.arcs, flow, strict=True)]
    if rng.random() < 0.5:
        rows = [row for row in rows if not row.endswith(" 0") or rng.random() < 0.1]
    if rng.random() < 0.2:
        rng.shuffle(rows)
    if found.status != "optimal":
        return ["s 3", *rows]
    if isinstance(net, xf.Network):
        proof = [f"n {node}" for node in sorted(found.source_side)]
    else:
        proof = [f"p {node} {price}" for node, price in found.prices.items()]
    return [f"s {decimal(found.certificate.objective)}", *rows, *rng.choice([proof, []])]


AMOUNTS = ["1", "-1", "1/2", "2/4", "1e-17", "1e-60", "3.0000000001", "inf", "x", "1,5", "-0", ".5"]
LINES = [
    *("c", "c done", "c took 3 s", "c 1 -> 2: 3", "cut 1 2", "# 4", "", " ", "s 1", "s optimal"),
    *("n 1", "n 3", "n 99", "n 0", "n 1 s", "p 1 2", "d 3 1.5", "p max 12 60", "p min 12 59"),
    *("f 1 2 0", "f 2 1 1", "f 3 3 0", "f 13 1 0", "f 14 1 0", "f 01 2 1", "f 0 1 1", "F 1 2 1"),
    *("a 1 2 1", "f 1 2", "f 1 2 3 4", "1 2 3", "value: 3"),
]


def altered(rng, lines):
    for _ in range(rng.choice([0, 1, 1, 2])):
        at = rng.randrange(len(lines))
        match rng.randrange(5):
            case 0 | 1:
                lines[at] = f"{lines[at].rpartition(' ')[0]} {rng.choice(AMOUNTS)}"
            case 2 | 3:
                lines.insert(rng.choice([0, at, len(lines)]), rng.choice(LINES))
            case 4:
                lines[at] = rng.choice(lines)
    return "\n".join(lines) + rng.choice(["", "\n"])


def outcome(network, answer, **options):
    net = xf.read(io.StringIO(network), format="dimacs")
    try:
        verdict = xf.check(net, io.StringIO(answer) if type(answer) is str else answer, **options)
    except xf.InputError as error:
        return str(error)
    scene = verdict.scene
    drawn = list(scene.flow or ()), scene.faulty_arcs, scene.faulty_nodes, scene.path_arcs
    return verdict, drawn


@pytest.fixture
def both_ways(monkeypatch):
    """The same packed network in both, so that our own optimum is the same."""
    taken = []

    def counting(owner, name):
        original = getattr(owner, name)

        def counted(*arguments):
            taken.extend([name] * ((found := original(*arguments)) is not None))
            return found

        monkeypatch.setattr(owner, name, counted)

    counting(bulk, "statements_in_bulk")
    counting(Ledger, "of")

    def compare(*arguments, **options):
        monkeypatch.setattr(columns, "FEWEST_PACKED", ARCS // 10)
        found = outcome(*arguments, **options)
        with monkeypatch.context() as plain:
            plain.setattr("exactflow.core.judging.is_very_large", lambda _: False)
            plain.setattr("exactflow.checkers.flows.is_very_large", lambda _: False)
            plain.setattr("exactflow.answers.syntax.shapes.numbers_of_array", lambda *_: None)
            assert found == outcome(*arguments, **options)
        return found if type(found) is str else found[0].status

    compare.taken = taken
    return compare


@pytest.mark.parametrize("problem", ["max", "min"])
def test_a_dimacs_solution(both_ways, problem):
    statuses = set()
    for rng in map(random.Random, range(150)):
        network = dimacs(rng, problem)
        answer = altered(rng, solution(rng, xf.read(io.StringIO(network), format="dimacs")))
        options = rng.choice([{}, {}, {"strict": True}, {"tolerance": "1e-9"}])
        statuses.add(both_ways(network, answer, **options))
    assert statuses >= {"certified", "refuted"}
    assert 25 < both_ways.taken.count("statements_in_bulk") < 120


@pytest.mark.parametrize("floats", ["decimal", "binary"])
@pytest.mark.parametrize("problem", ["max", "min"])
def test_doubles_with_a_tolerance(both_ways, problem, floats):
    statuses = set()
    for seed in range(30):
        rng, network = np.random.default_rng(seed), dimacs(random.Random(seed), problem)
        exact = xf.solve(xf.read(io.StringIO(network), format="dimacs")).flow_array(float)
        if exact is not None:
            noise = rng.normal(size=ARCS) * rng.choice([0, 1e-3, 1e-13, 1e-200])
            flow = exact + noise * (rng.random(ARCS) < rng.choice([0.05, 1]))
            statuses.add(both_ways(network, flow, tolerance=Fraction(1, 10**9), floats=floats))
    assert statuses == {"certified", "refuted", "within-tolerance"}
    assert "of" in both_ways.taken


@pytest.mark.parametrize("count", [ARCS - 1, ARCS])
def test_each_side_of_the_threshold(both_ways, count):
    network = "\n".join([f"p max {count + 1} {count}", "n 1 s", f"n {count + 1} t", ""])
    network += "".join(f"a {u} {u + 1} 2\n" for u in range(1, count + 1))
    for amount, status in ((2, "certified"), (1, "refuted"), (3, "refuted")):
        answer = "s 2\n" + "".join(f"f {u} {u + 1} {amount}\n" for u in range(1, count + 1))
        assert both_ways(network, answer) == status
    assert bool(both_ways.taken) == (count == ARCS)
