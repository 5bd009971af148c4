"""The readers and the judge serve a problem whose answer is no flow, given only its words."""

from dataclasses import dataclass, replace
from types import SimpleNamespace

import pytest

import exactflow as xf
from exactflow.answers.interpreting import choose_naming
from exactflow.answers.statements import Answer
from exactflow.answers.syntax.vocabulary import Form, Part, Vocabulary
from exactflow.core.judging import Findings, JudgeOf
from exactflow.core.table import kind_of
from exactflow.model.scene import Scene

PROBLEM = xf.ClosureProblem({"bricks": 70, "kiln": -50, "pond": -1}, [("bricks", "kiln")])


@dataclass(frozen=True)
class Choice(Answer):
    fields: dict | None = None


class ChoiceJudge(JudgeOf[Choice]):
    witnesses = ("nodes",)
    vocabulary = Vocabulary(
        (
            Part("value", Form.FIGURE, "profit"),
            Part("nodes", Form.NODES, "chosen", is_plural=True),
        ),
        unlabelled=("value",),
        usual=("value", "nodes"),
        claim_words="profit|chosen",
        sample_lines="'profit: N'",
    )

    def interpret(self, syntax, context):
        said = syntax(context)
        naming = choose_naming(said, context)
        fields = {part: figure for part, (figure,) in said.figures.items()}
        fields |= {part: [naming[x] for x in names] for part, names in said.node_lists.items()}
        return Choice(tuple(fields), fields=fields)

    def claims_of(self, answer):
        return [replace(self.truth, **answer.fields)]

    def findings(self, _answer):
        return Findings(f"the best is {self.truth.value}", Scene(self.graph))

    def has_true_status(self, _answer):
        return True


def verdict_on(given):
    judge = ChoiceJudge(kind_of(PROBLEM), PROBLEM)
    if isinstance(given, str):
        return judge.verdict_on(judge.answer_of_lines(given, None, ()), None)[0]
    return judge.verdict_on(judge.answer_of_object(given, "decimal", ()), None)[0]


@pytest.mark.parametrize(
    "spell",
    [
        set,
        lambda nodes: (20, nodes),
        lambda nodes: {"maxProfit": 20, "chosen": nodes},
        lambda nodes: SimpleNamespace(chosen=nodes, seconds=1),
        lambda nodes: f"20\nChosen: {' '.join(nodes)}",
    ],
)
def test_a_set_of_nodes_is_judged(spell):
    verdict = verdict_on(spell(["bricks", "kiln"]))
    assert verdict
    assert "nodes are right" in verdict.reason
    assert verdict_on(spell(["bricks", "pond"])).status == "refuted"


@pytest.mark.parametrize("given", [{"profit": 20, "flow": [9]}, "20\nbricks kiln 9"])
def test_a_part_that_the_problem_lacks_is_refused(given):
    with pytest.raises(xf.InputError, match=r"'flow' is unknown|'profit: N'"):
        verdict_on(given)
