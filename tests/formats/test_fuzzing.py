"""A damaged file is read or refused, and one that is changed in no way that matters is read."""

import gzip
import json
import os
import random
import re
import warnings
from collections import Counter
from fractions import Fraction

import pytest

import exactflow as xf
from tests.formats.samples import FILES, read

ROUNDS = 2000 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 25
PIECES = [
    *(bytes([byte]) for byte in b"\n\t ,;|#%~@\"'\\[]{}<>-+./:01x\xff"),
    *(b"", b"Total", b"label", b"null", b"[]", b"1e999", b"9" * 30, "²".encode(), b"\\ud800"),
]
ENTRIES = json.loads((FILES / "expected.json").read_bytes())
RUNS = [entry["run"].split() for entry in ENTRIES]
SOLVED = [
    entry
    for entry in ENTRIES
    if re.fullmatch(r"solve \S+( --source \S+ --sink \S+)?", entry["run"])
    and re.fullmatch("[0-9./]+", entry.get("value", ""))
    and "or_refusal_naming" not in entry
]
OPTIONS = [{}, {}, {"empty_capacity": 1}, {"undirected": True}, {"format": "matrix"}]


def damaged(content, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randint(0, len(content))
        end = start + chance.choice([0, 1, 1, 2, 5, 30, len(content)])
        elsewhere = content[chance.randint(0, len(content)) :][: chance.randint(1, 30)]
        content = content[:start] + chance.choice([*PIECES, *[elsewhere] * 8]) + content[end:]
    return content


def read_or_none(content, run, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xf.InputWarning)
        try:
            return read(content, *(run[3:6:2] or [None, None]), **options)
        except xf.InputError:
            return None


def test_damaged_samples():
    outcomes = Counter()
    for run in RUNS:
        content, chance = (FILES / run[1]).read_bytes(), random.Random(run[1])
        for _ in range(ROUNDS):
            network = read_or_none(damaged(content, chance), run, **chance.choice(OPTIONS))
            outcomes[network is not None] += 1
            if network is not None:
                assert all(type(node) is str for node in network.nodes), run
                assert all(x.capacity >= 0 for x in network.arcs if not network.is_parametric), run
    # A reader that refuses everything fails, and so does one that refuses nothing.
    assert min(outcomes[True], outcomes[False]) > outcomes.total() / 25


@pytest.mark.parametrize("entry", SOLVED, ids=lambda entry: entry["run"].split()[1])
def test_samples_saved_in_another_way(entry):
    run = entry["run"].split()
    content = (FILES / run[1]).read_bytes()
    forms = [content, gzip.compress(content)]
    if content.isascii() and b"<?xml" not in content:
        text = content.decode().replace("\r\n", "\n")
        forms += [text.replace("\n", "\r\n").encode(), (text + "\n\n").encode("utf-16")]
    for form in forms:
        assert xf.solve(read_or_none(form, run)).value == Fraction(entry["value"])
