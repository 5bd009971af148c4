import inspect
from importlib import import_module

import pytest

import exactflow as xf
from exactflow.core.table import QUESTIONS, Certificates, certificates_of
from tests.common import network

PARTS = {"status": "optimal", "value": "1", "flow": ["1"], "source_side": ["s"]}
CERTIFICATE = {"format": "exactflow-certificate", "version": 1, **PARTS}


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_row_leads_to_its_certificates_and_its_command(name):
    wanted = {x for x, _ in inspect.getmembers(Certificates, inspect.isfunction) if x[0] != "_"}
    assert wanted <= set(dir(certificates_of(name)))
    assert callable(import_module(f"exactflow.cli.commands.{QUESTIONS[name].command}").run)


def test_a_certificate_is_read_as_an_answer_to_the_question_that_it_names():
    net = network(("st", 1))
    assert xf.check(net, CERTIFICATE | {"question": "max-flow"})
    assert xf.check(net, CERTIFICATE | {"question": "parametric"}).status == "refuted"
    with pytest.raises(xf.InputError, match="did you mean max-flow"):
        xf.check(net, CERTIFICATE | {"question": "maxflow"})
