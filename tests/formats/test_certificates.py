import io
import json
from fractions import Fraction

import pytest

import exactflow as xf
from exactflow.core.writing import answer_text
from exactflow.formats.certificate import calls_itself_a_certificate
from tests.checkers import parametric_forgeries as forgeries
from tests.common import detour, network

SOLUTIONS = {
    "optimal": xf.solve(detour()),
    "infeasible": xf.solve(network(("sa", 3, 2), ("at", 1))),
    "unbounded": xf.solve(network(("st", "inf"))),
    "end-flows": xf.solve_parametric(forgeries.GENERAL),
    "nested-cuts": xf.solve_parametric(forgeries.MONOTONE),
    "infinite-path": xf.solve_parametric(forgeries.ENDLESS),
    "never-feasible": xf.solve_parametric(network(("sa", 3, 2), ("at", "λ")), (0, 1)),
}


def text_of(solution):
    return "".join(answer_text(solution.network.graph, solution.certificate, "json"))


def is_accepted(net, text):
    try:
        return bool(xf.check(net, io.StringIO(text)))
    except xf.InputError:
        return False


def test_the_keys_that_the_interface_fixes():
    assert json.loads(text_of(SOLUTIONS["optimal"])) == {
        "format": "exactflow-certificate",
        "version": 1,
        "status": "optimal",
        "value": "5",
        "flow": ["2", "3", "0", "2", "3"],
        "source_side": ["s"],
    }
    parametric = json.loads(text_of(SOLUTIONS["end-flows"]))
    assert (parametric["feasible"], parametric["breakpoints"]) == (["1/2", "2"], ["1"])
    assert parametric["pieces"][0] == {"from": "1/2", "to": "1", "constant": "0", "slope": "1"}


@pytest.mark.parametrize("solution", SOLUTIONS.values(), ids=SOLUTIONS)
class TestEveryKind:
    def test_reads_back(self, solution):
        assert is_accepted(solution.network, text_of(solution))
        assert xf.check(solution.network, json.loads(text_of(solution)))

    def test_a_missing_part_is_never_completed(self, solution):
        whole = json.loads(text_of(solution))
        for key in whole.keys() - {"format"}:
            assert not is_accepted(
                solution.network, json.dumps({k: v for k, v in whole.items() if k != key})
            )
        for key in whole.get("evidence") or ():
            evidence = {k: v for k, v in whole["evidence"].items() if k != key}
            assert not is_accepted(solution.network, json.dumps(whole | {"evidence": evidence}))

    def test_a_part_of_the_wrong_type_is_rejected_without_a_crash(self, solution):
        whole = json.loads(text_of(solution))
        for key in whole.keys() - {"format"}:
            for junk in (None, "junk", "inf", "lambda", [["x"]], {"x": 1}, [None], -7):
                if junk != whole[key]:
                    assert not is_accepted(solution.network, json.dumps(whole | {key: junk})), (
                        key,
                        junk,
                    )

    def test_truncation_anywhere_is_rejected(self, solution):
        text = text_of(solution).rstrip()
        assert not any(is_accepted(solution.network, text[:length]) for length in range(len(text)))

    def test_another_status_or_its_evidence_is_rejected(self, solution):
        whole = json.loads(text_of(solution))
        for other in map(json.loads, map(text_of, SOLUTIONS.values())):
            if other["status"] != whole["status"]:
                assert not is_accepted(
                    solution.network, json.dumps(whole | {"status": other["status"]})
                )
            if other.keys() - whole.keys():
                assert not is_accepted(solution.network, json.dumps(other | whole))


def test_a_newer_version_is_refused_clearly():
    with pytest.raises(xf.InputError, match=r"version 2.*upgrade exactflow"):
        xf.check(detour(), json.loads(text_of(SOLUTIONS["optimal"])) | {"version": 2})


def test_a_result_longer_than_any_input_may_be_still_reads_back():
    with xf.using_limits(digits=30):
        net = network(*[("st", Fraction(1, 10**20 + k)) for k in range(5)])
        assert is_accepted(net, text_of(xf.solve(net)))


def test_nodes_that_are_not_text_are_found_again():
    net = xf.Network([((0, 0), 7, 2), (7, (1, 1), 1)], (0, 0), (1, 1))
    assert is_accepted(net, text_of(xf.solve(net)))


def test_a_slip_in_the_name_leaves_it_a_certificate():
    ours = [{"format": "FlowCertificate"}, {"format": "exactflow-cert"}]
    others = [{"format": "exactflow-network", "arcs": []}, {"format": "mine"}, {}, []]
    assert all(map(calls_itself_a_certificate, ours))
    assert not any(map(calls_itself_a_certificate, others))


def test_a_certificate_may_name_its_question():
    whole = json.loads(text_of(SOLUTIONS["optimal"]))
    assert xf.check(detour(), whole | {"question": "max-flow"})
    with pytest.raises(xf.InputError, match="question 'max-flw'"):
        xf.check(detour(), whole | {"question": "max-flw"})
