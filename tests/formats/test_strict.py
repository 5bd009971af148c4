"""A strict reading passes over and assumes only what an option names."""

import pickle

import pytest

import exactflow as xf
from tests.formats.samples import arcs, read

ANNOTATED = "Pipes\nfrom,to,capacity,Material\n# new\ns,t,3,steel\nTotal,,3,\n"
NAMES = ["Material", "rows:title", "rows:comment", "rows:total"]


def test_a_plain_table_is_read():
    assert arcs("from,to,capacity\ns,t,3", strict=True) == "s>t:3"


@pytest.mark.parametrize("name", NAMES)
def test_each_thing_passed_over_has_to_be_named(name):
    assert arcs(ANNOTATED, strict=True, ignore=NAMES) == "s>t:3"
    with pytest.raises(xf.InputError, match=f"does not pass over .* --ignore {name} "):
        read(ANNOTATED, strict=True, ignore=[x for x in NAMES if x != name])


def test_a_column_is_named_by_skipping_it():
    text = "from,to,km,capacity\ns,t,80,3"
    assert arcs(text, strict=True, columns="from,to,-,capacity") == "s>t:3"


def test_the_account_is_pickled_as_plain_text():
    network = read(ANNOTATED)
    assert b"Passed" not in pickle.dumps(network)
    assert pickle.loads(pickle.dumps(network)).graph.reading == network.graph.reading
