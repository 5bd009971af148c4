"""From whatever `check` was given to what it claims: a certificate, or another solver's answer."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from exactflow.answers.statements import Answer, is_from
from exactflow.errors import InputError, blaming
from exactflow.formats.certificate import FORMAT, calls_itself_a_certificate
from exactflow.formats.files import Readable, name_of, read_text
from exactflow.judging.files import parse_answer
from exactflow.model.any_network import AnyNetwork, without_costs
from exactflow.model.claims import AnyCertificate, Unfinished
from exactflow.model.cost_network import CostNetwork
from exactflow.model.network import Network, require_network
from exactflow.numbers.floats import FloatReading
from exactflow.problems.questions import QUESTIONS
from exactflow.support.json_text import dump
from exactflow.support.progress import report_progress


def as_asked(network: AnyNetwork, answer: Any, source: Any = None, sink: Any = None) -> AnyNetwork:
    """With the terminals given, or with those that our own solution was asked for."""
    are_given = source is not None or sink is not None
    if not isinstance(network, CostNetwork):
        if are_given:
            raise InputError("source= and sink= are for a CostNetwork; a Network has its own")
        return network
    is_open = not are_given and network._is_circulation
    if is_open and _is_cost_solution(answer) and answer.network.sources:
        source, sink = list(answer.network.sources), list(answer.network.sinks)
    return network._between(source, sink)


def claim_of(
    network: AnyNetwork,
    answer: Any,
    parts: Mapping[str, Any],
    floats: FloatReading = "decimal",
    assume: str | Iterable[str] = (),
) -> Answer | AnyCertificate:
    require_network(without_costs(network), needs_terminals=False, honours_node_capacities=True)
    claim: Answer | AnyCertificate
    if answer is None:
        from exactflow.answers.interpreting import answer_of_parts

        claim = answer_of_parts(parts, network, floats, assume)
    elif any(part is not None for part in parts.values()):
        raise InputError("give either an answer or its parts (value, flow and so on), not both")
    elif (own := _own_claim(answer, network)) is not None:
        claim = own
    elif isinstance(answer, AnswerFile):
        claim = answer.claim(network, assume=assume)
    elif is_file(answer):
        claim = AnswerFile.read(answer).claim(network, assume=assume)
    elif calls_itself_a_certificate(answer):
        claim = parse_answer(dump(answer), network)
    else:
        from exactflow.answers.interpreting import answer_of_object

        claim = answer_of_object(answer, network, floats, assume)
    return _fit_for(network, claim)


def is_file(answer: Any) -> bool:
    return isinstance(answer, str | os.PathLike) or hasattr(answer, "read")


def _own_claim(result: Any, network: AnyNetwork) -> Answer | AnyCertificate | None:
    """The claim of one of our own results. Another's object may say more than its certificate."""
    own = getattr(result, "certificate", result) if is_from(result, "exactflow") else None
    if not isinstance(own, AnyCertificate | Unfinished):
        return None
    if isinstance(solved := getattr(result, "network", None), Network | CostNetwork):
        zero, other = (without_costs(x)._indexed.zero for x in (network, solved))
        if type(zero) is not type(other):
            raise InputError(
                "the solution is of a network whose numbers do not mix with this network's"
            )
    if not isinstance(own, Unfinished):
        return own
    if isinstance(network, CostNetwork):
        raise InputError("the solution is of maximum flow, but the network asks for a minimum cost")
    return Answer(values=[own.value], flow=own.flow)


class AnswerFile(NamedTuple):
    """Read before its network, since a certificate says for which question that is to be read."""

    name: str
    text: str

    @classmethod
    def read(cls, file: Readable, encoding: str | None = None) -> "AnswerFile":
        report_progress("reading the answer")
        with blaming(name_of(file)):
            return cls(name_of(file), read_text(file, encoding))

    @property
    def question(self) -> str | None:
        """Only a guess from its looks. If it is wrong, `claim` refuses the network."""
        if FORMAT not in self.text or not re.match(r"\s*\{", self.text):
            return None
        named = re.findall(r'"question"\s*:\s*"([\w-]+)"', self.text)
        return next((name for name in named if name in QUESTIONS), "max-flow")

    def claim(
        self, network: AnyNetwork, decimal: str | None = None, assume: str | Iterable[str] = ()
    ) -> Answer | AnyCertificate:
        with blaming(self.name):
            return _fit_for(network, parse_answer(self.text, network, decimal, assume=assume))


def question_of(answer: Any) -> str | None:
    if _is_cost_solution(answer):
        return "min-cost"
    return answer.question if isinstance(answer, AnswerFile) else None


def _is_cost_solution(answer: Any) -> bool:
    return is_from(answer, "exactflow") and isinstance(
        getattr(answer, "network", None), CostNetwork
    )


def _fit_for(network: AnyNetwork, claim: Answer | AnyCertificate) -> Answer | AnyCertificate:
    question = None if isinstance(claim, Answer) else claim.question
    if isinstance(network, CostNetwork):
        if question is not None and question != "min-cost":
            raise InputError(
                f"the certificate is of `exactflow {QUESTIONS[question].command}`, "
                "which knows no costs, but the network asks for a minimum-cost flow"
            )
        return claim
    require_network(
        network,
        needs_terminals=question is None or not QUESTIONS[question].reader,
        honours_node_capacities=question == "node-capacities",
    )
    if network.is_parametric and question != "parametric":
        raise InputError(
            "the capacities depend on λ, so the answer has to be "
            "a certificate from `exactflow parametric`"
        )
    return claim
