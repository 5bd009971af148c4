"""A large certificate is written and read in bulk, to the same text and the same verdict."""

import io
import json
from fractions import Fraction
from random import Random

import numpy as np
import pytest
from hypothesis import settings

import exactflow as xf
from exactflow.core.table import PROBLEMS
from exactflow.formats import certificate
from exactflow.formats.certificate import (
    open_certificate,
    parse_document,
    read_certificate,
    write_certificate,
)
from exactflow.model.nodes import NodeList
from exactflow.model.verdict import Rejection
from exactflow.numbers import columns
from exactflow.numbers.columns import Column
from exactflow.numbers.storage import Indices
from exactflow.problems.max_flow.checking import Optimal
from exactflow.support.json_text import parse_json

ENDS = np.array([7, 10, 3]), np.array([10, 3, 7])
NETWORKS = [
    lambda: xf.from_columns(*ENDS, np.ones(3, int), 7, 3, nodes=range(2, 11)),
    lambda: xf.from_columns(*ENDS, np.ones(3, int), 7, 3),
    lambda: xf.read(io.StringIO("p max 9 3\nn 1 s\nn 2 t\n" + "a 1 2 1\n" * 3)),
    lambda: xf.Network([('"flow": ["1"]', "é", 1), ("é", "t", 1), ("t", "é", 1)], "é", "t"),
]
FLOWS = [
    [0, -10, 2**63 - 1],
    [Fraction(-1, 6), Fraction(1, 2), 2],
    [1, Fraction(1, 2**70), -(2**50)],
]


@pytest.fixture(autouse=True)
def _all_in_bulk(monkeypatch):
    monkeypatch.setattr(columns, "FEWEST_PACKED", 0)
    monkeypatch.setattr(certificate, "_BLOCK_ITEMS", 2)


def certificate_in(document, net):
    name, body = open_certificate(document, PROBLEMS)
    return read_certificate(body, PROBLEMS[name].checker.certificates, net.graph)


def packed_claim(net, flow):
    return Optimal(1, Column.of(flow), net.graph.node_list(Indices.of([2, 0])))


@pytest.mark.parametrize("make", NETWORKS)
@pytest.mark.parametrize("flow", FLOWS)
def test_the_text_is_the_same_and_reads_back_packed(make, flow):
    net = make()
    claim = packed_claim(net, flow)
    text = "".join(write_certificate(net.graph, claim))
    assert text == "".join(write_certificate(net.graph, Optimal(1, flow, list(claim.source_side))))
    read_back = certificate_in(parse_document(text, net.graph), net)
    assert read_back == claim
    assert isinstance(read_back.flow, Column)
    assert isinstance(read_back.source_side, NodeList) == (make is not NETWORKS[-1])


@pytest.mark.parametrize("make", NETWORKS[:3])
def test_a_damaged_certificate_reads_as_it_does_one_item_at_a_time(make):
    net = make()
    text = "".join(write_certificate(net.graph, packed_claim(net, FLOWS[0])))
    inserts = ["0", "9", "-", ".", "x", '"', ",", " ", "]", "[", "\\", "\n", "", "/0", "é"]
    damaged = [text[:at] + x + text[at:] for at in range(70, len(text)) for x in inserts]
    damaged += [text[:at] + text[at + 1 :] for at in range(70, len(text))]
    damaged = Random(0).sample(damaged, min(len(damaged), 10 * settings().max_examples))
    for old, new in [
        ('"-10"', '"inf"'),
        ('"-10"', '"sqrt(2)"'),
        (' "value"', ' "flow": ["1"], "value"'),
        (' "value": "1"', ' "value": {"flow": ["1"]}'),
        (' "flow"', ' "flow": "\\u0000", "x\\"flow"'),
    ]:
        damaged.append(text.replace(old, new))

    def outcome(parse, *arguments):
        try:
            return certificate_in(parse(*arguments), net)
        except (xf.InputError, Rejection) as error:
            return str(error)

    for text in damaged:
        assert outcome(parse_document, text, net.graph) == outcome(parse_json, text), text


@pytest.mark.parametrize(
    "document",
    [
        ["exactflow-certificate"],
        {"note": "no exactflow-certificate", "flow": ["1"]},
        {"format": "exactflow-certificate", "inner": {"flow": ["1"]}},
    ],
)
def test_only_a_certificates_own_lists_are_scanned(document):
    text = json.dumps(document)
    assert repr(parse_document(text, NETWORKS[0]().graph)) == repr(parse_json(text))
