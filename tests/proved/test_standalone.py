"""Each problem's checker stands alone, and gives the verdict of `exactflow check`."""

import ast
import json
import random
import subprocess
import sys
from collections import Counter
from copy import deepcopy

import pytest

import exactflow as xf
from exactflow.cli.commands.checker import standalone_source
from exactflow.cli.main import main as exactflow
from exactflow.proved import reader
from tests.common import ROOT

SIZES = ["0", "1", "1", "2", "3", "1/2", "sqrt(2)", "1 + sqrt(8)/3", "2**(1/3)"]
NAMES = "sabct"
PROBLEM_COUNT = 12


def ends(chance, count=6):
    return [(*chance.sample(NAMES, 2),) for _ in range(chance.randint(2, count))]


def arcs(chance, sizes=(*SIZES, "inf", "inf"), may_force=True):
    def arc(tail, head):
        capacity = chance.choice(sizes)
        if may_force and capacity in ("2", "3", "inf", "2*lambda + 1") and chance.random() < 0.4:
            return xf.Arc(tail, head, capacity, lower=1)
        return xf.Arc(tail, head, capacity, undirected=chance.random() < 0.2)

    return [arc(*pair) for pair in ends(chance, 9)]


def max_flow(chance):
    return xf.Network(arcs(chance), "s", chance.choice(["t", ["t", "c"]]), nodes=NAMES)


def min_cost(chance):
    sizes, costs = [*SIZES, "inf", "inf", "inf"], [*SIZES, "-1", "-sqrt(3)"]
    rows = [(*pair, chance.choice(sizes), chance.choice(costs)) for pair in ends(chance, 12)]
    if chance.random() < 0.5:
        return xf.CostNetwork(rows, source="s", sink="t", nodes=NAMES)
    amount = chance.choice(SIZES[:7])
    return xf.CostNetwork(rows, {"s": amount, "t": f"-{amount}"}, nodes=NAMES)


def parametric(chance):
    clamp = chance.random() < 0.3
    sizes = ["1", "2", "3", "inf", "sqrt(2)", "lambda", "2 - lambda", "sqrt(2)*lambda/3"]
    sizes += ["lambda - 1", "1/2 - lambda"] if clamp else ["2*lambda + 1"]
    rows = [*arcs(chance, sizes, may_force=not clamp), ("s", "a", "lambda")]
    if chance.random() < 0.5:  # Then the cuts are nested.
        inner = arcs(chance, SIZES, may_force=False)
        rising = ["lambda", "sqrt(2)*lambda/3", "lambda - 1" if clamp else "2*lambda + 1"]
        sides = [rising, ["1", "2 - lambda"]][:: chance.choice([1, -1])]
        rows = [*inner, *(("s", x, chance.choice(sides[0])) for x in "ab")]
        rows += [(x, "t", chance.choice(sides[1])) for x in "abc"]
    span = chance.choice([(0, 2), (0, 2), (0, "sqrt(2)"), (1, 1)])
    return xf.Network(rows, "s", "t", nodes=NAMES, range=span, clamp=clamp)


def node_capacities(chance):
    limits = {name: chance.choice([*SIZES, "inf"]) for name in chance.sample(NAMES, 2)}
    return xf.solve_with_node_capacities(max_flow(chance), limits).problem


def cut_tree(chance):
    edges = [(*pair, chance.choice([*SIZES, "inf"])) for pair in ends(chance, 8)]
    return xf.CutTreeProblem(edges, nodes=chance.choice(["", "c"]))


def matching(chance):
    return xf.MatchingProblem(ends(chance))


def closure(chance):
    weights = {name: chance.choice([*SIZES, "-1", "-2", "-1/2", "-sqrt(2)"]) for name in NAMES}
    return xf.ClosureProblem(weights, ends(chance))


def densest(chance):
    edges = [(*pair, chance.choice(SIZES)) for pair in [*ends(chance), "aa"]]
    return xf.DensityProblem(edges, nodes=chance.choice(["", "c"]))


MAKERS = {
    "max-flow": max_flow,
    "global-cut": lambda chance: xf.GlobalCutProblem(cut_tree(chance).edges),
    "node-capacities": node_capacities,
    "parametric": parametric,
    "min-cost": min_cost,
    "matching": matching,
    "closure": closure,
    "densest": densest,
    "cut-tree": cut_tree,
}


def places(document):
    for key in list(document) if isinstance(document, dict) else range(len(document)):
        if key not in ("format", "version", "question", "problem"):
            yield document, key
            if isinstance(document[key], dict | list):
                yield from places(document[key])


def mutated(document, chance):
    """One entry is dropped, doubled, swapped with another, or replaced by another of its kind."""
    owner, key = chance.choice(list(places(document := deepcopy(document))))
    old, move = owner[key], chance.random()
    if move < 0.15:
        del owner[key]
    elif move < 0.25 and isinstance(owner, list):
        owner.append(deepcopy(old))
    elif move < 0.35 and isinstance(owner, list):
        owner[key], owner[0] = owner[0], old
    elif isinstance(old, list):
        old.append(chance.choice(NAMES + "x"))
    elif isinstance(old, bool | int):
        owner[key] = not old if isinstance(old, bool) else old + chance.choice([-1, 1])
    elif isinstance(old, str):
        near = [f"{old} + 1/{10**30}", f"{old} + sqrt(8) - 2*sqrt(2)", f"-{old}", "inf"]
        owner[key] = chance.choice(NAMES + "x" if old in NAMES else [*SIZES, *near, *near])
    return document


@pytest.mark.filterwarnings("ignore::exactflow.InputWarning")
@pytest.mark.parametrize("name", MAKERS)
def test_the_two_checkers_give_one_verdict(name, tmp_path):
    standalone = {"__name__": "standalone"}
    exec(standalone_source(name), standalone)
    chance, seen = random.Random(name), Counter()
    paths = [tmp_path / "problem.json", tmp_path / "certificate.json"]
    files = list(map(str, paths))
    for _ in range(PROBLEM_COUNT):
        xf.write(problem := MAKERS[name](chance), paths[0])
        xf.write(xf.solve(problem), paths[1])
        assert standalone["main"](files) == 0, [path.read_text() for path in paths]
        originals = [json.loads(path.read_text()) for path in paths]
        for _ in range(12):
            documents, which = originals.copy(), chance.random() < 0.7
            documents[which] = mutated(documents[which], chance)
            for path, document in zip(paths, documents, strict=True):
                path.write_text(json.dumps(document))
            if (alone := standalone["main"](files)) != 2:
                seen[alone, within := exactflow(["check", *files])] += 1
                assert within in (alone, 2), documents
    assert min(seen[0, 0], seen[1, 1]) >= PROBLEM_COUNT // 2


@pytest.mark.parametrize("name", MAKERS)
def test_it_needs_only_the_standard_library(name, tmp_path):
    files = [str(tmp_path / x) for x in ("checker.py", "problem.json", "certificate.json")]
    assert exactflow(["checker", "--problem", name, "-o", files[0]]) == 0
    xf.write(problem := MAKERS[name](random.Random(0)), files[1])
    xf.write(xf.solve(problem), files[2])
    done = subprocess.run([sys.executable, "-IS", *files], capture_output=True, check=False)
    assert (done.returncode, done.stdout[:10]) == (0, b"certified:")


@pytest.mark.parametrize("name", [None, *MAKERS])
def test_it_is_short_and_each_definition_is_the_package_s(name):
    def definitions(source):
        kinds = ast.FunctionDef | ast.ClassDef
        found = (x for x in ast.parse(source).body if isinstance(x, kinds))
        return {" ".join(ast.unparse(x).replace("\\n", " ").split()) for x in found}

    shipped = (path.read_text() for path in (ROOT / "exactflow" / "proved").rglob("*.py"))
    assert definitions(source := standalone_source(name)) <= definitions("\n".join(shipped))
    assert source.count("\n") <= (800 if name in ("parametric", "min-cost") else 620)


def test_an_unknown_problem_is_refused(capsys):
    assert exactflow(["checker", "--problem", "max-flo"]) == 2
    assert "max-flow" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore::exactflow.InputWarning")
@pytest.mark.parametrize("command", ["solve", "mincost"])
def test_they_give_one_verdict_on_dimacs_with_unused_nodes(command, tmp_path):
    chance, seen = random.Random(command), Counter()
    paths = [tmp_path / "net.dimacs", tmp_path / "certificate.json"]
    files = list(map(str, paths))
    header = "p max {} 2\nn 1 s\nn 3 t\na 1 2 3\na 2 3 1/2\n"
    if command == "mincost":
        header = "p min {} 2\nn 1 2\nn 3 -2\na 1 2 0 3 -1\na 2 3 1 5 1/2\n"
    for count in (3, 4, 1010, 1011):  # From the last on, unused nodes are not stored.
        paths[0].write_text(header.format(count))
        assert exactflow([command, files[0], "-o", files[1]]) == 0
        claim = json.loads(paths[1].read_text())
        key = "source_side" if command == "solve" else "prices"
        for names in (["1", "2", "3"], ["1", "2"], ["1", "2", "4"], ["1", "2", "3", "4"]):
            listed = names if command == "solve" else {x: claim[key].get(x, "7") for x in names}
            for document in (claim, claim | {key: listed}, mutated(claim, chance)):
                paths[1].write_text(json.dumps(document))
                seen[reader.main(files), exactflow(["check", *files])] += 1
    assert (seen[0, 0] > 0, seen[1, 1] > 0, seen[0, 1], seen[1, 0]) == (True, True, 0, 0)
