import copy
import json
import pickle

import pytest

import exactflow as xf

CHANGES = {
    "__setitem__": ("pushes", 1),
    "__delitem__": ("pushes",),
    "__ior__": ({"gaps": 1},),
    "clear": (),
    "pop": ("pushes",),
    "popitem": (),
    "setdefault": ("gaps", 1),
    "update": ({"gaps": 1},),
}


@pytest.mark.parametrize("method", CHANGES)
def test_counts_cannot_change(method):
    verdict = xf.Verdict("certified", "", counts={"pushes": 2})
    for same in (verdict, pickle.loads(pickle.dumps(verdict)), copy.deepcopy(verdict)):
        with pytest.raises(TypeError, match="immutable"):
            getattr(same.counts, method)(*CHANGES[method])
        assert same.counts == {"pushes": 2}


def test_a_verdict_shares_nothing_with_its_maker():
    counts, details = {"pushes": 2}, ["a line"]
    verdict = xf.Verdict("refuted", "", details=details, counts=counts)
    counts.clear()
    details.clear()
    assert (json.dumps(verdict.counts), verdict.details) == ('{"pushes": 2}', ("a line",))
    assert hash(verdict) == hash(copy.deepcopy(verdict))
    with pytest.raises(AttributeError):
        verdict.status = "certified"
