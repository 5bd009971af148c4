"""z3 has no obligations for a run that never ends."""

from typing import NoReturn

from exactflow.errors import InputError
from exactflow.model.graph import Graph
from exactflow.problems.divergence.checking import Recurrence


def obligations(_graph: Graph, _claim: Recurrence) -> NoReturn:
    raise InputError("z3 does not judge a proof of divergence; check it without z3")
