"""Reads the text that `check` judges: one of our certificates, or any other solver's answer."""

import re
from collections.abc import Iterable
from typing import Any

from exactflow.answers.statements import Answer
from exactflow.errors import InputError
from exactflow.formats.certificate import (
    calls_itself_a_certificate,
    parse_document,
    read_certificate,
)
from exactflow.model.any_network import AnyNetwork, without_costs
from exactflow.model.claims import AnyCertificate
from exactflow.model.network import Network
from exactflow.support.limits import current_limits, using_limits


def parse_answer(
    text: str, network: AnyNetwork, decimal: str | None = None, *, assume: str | Iterable[str] = ()
) -> Answer | AnyCertificate:
    if not (first := re.search(r"\S", text)):
        raise InputError("the answer is empty")
    if first[0] not in "{[":
        from exactflow.answers.interpreting import answer_of_lines

        return answer_of_lines(text, network, decimal, assume)
    document = parse_document(text, without_costs(network))
    if calls_itself_a_certificate(document):
        return _certificate(document, text, without_costs(network))
    if isinstance(document, dict) and isinstance(document.get("arcs"), list):
        raise InputError("this is a network, where an answer was expected")
    from exactflow.answers.interpreting import answer_of_json

    return answer_of_json(document, network, assume)


def _certificate(document: dict[str, Any], text: str, network: Network) -> AnyCertificate:
    # A sum of fractions has more digits than any of them. What is written out in full is cheap.
    digits = current_limits().digits
    long_numbers = (
        re.finditer(rf'"[^"]{{{min(digits, 1000)},}}+', text) if len(text) > digits else ()
    )
    with using_limits(digits=max([digits, *(len(match[0]) for match in long_numbers)])):
        return read_certificate(document, network)
