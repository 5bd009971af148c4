"""Hunts for an input on which another program goes wrong, and asks whether the task is to blame."""

import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from hypothesis.configuration import set_hypothesis_home_dir

from exactflow.answers.conventions import idle_note
from exactflow.core.checking import Examiner
from exactflow.core.solving import solve
from exactflow.errors import InputError
from exactflow.model.network import Problem
from exactflow.model.verdict import Rejection
from exactflow.support.progress import listening_to_progress
from exactflow.support.wording import counted, quote
from exactflow.testing.programs import Program
from exactflow.testing.searching import Fault, Search, find_smallest_failure
from exactflow.testing.shrinking import shrink_within_its_fault, size_hints
from exactflow.testing.tasks import Cases, Task

MISMATCH = "mismatch"  # The kind of a failure that goes away under another option.
_RENUMBERINGS = ("from-0", "from-1", "dimacs")
_CASE_LABEL = re.compile(
    r"^[ \t]*(?:case|test|scenario)[ #]*\d+[ \t]*:?", re.IGNORECASE | re.MULTILINE
)
_EXAMPLES_TO_CONFIRM = 100


class Finding(NamedTuple):
    fault: Fault
    text: str  # The input, as the program read it.
    hints: list[str]


class _Excuse(NamedTuple):
    """Another task, for which the program may have been written."""

    task: Task
    option: str
    condition: str
    covers: Callable[[Cases], bool]  # Whether it would account for a failure on these.


class Hunt(NamedTuple):
    """A program, how to judge it, and how long to go on."""

    program: Program
    tolerance: object
    assume: frozenset[str]
    examples: int
    seed: int
    seconds: float

    def on(self, task: Task) -> tuple[int, Finding | None]:
        """How many inputs were tried, and what was found. The first is the task's probe."""
        with _working_folder() as folder:
            return _Pursuit(self, folder).run(task)


class _Pursuit:
    def __init__(self, hunt: Hunt, folder: Path) -> None:
        self._hunt, self._folder = hunt, folder
        self._on_empty: tuple[Cases, Fault] | None = None
        self._excuse: tuple[_Excuse, int] | None = (
            None  # With the count of inputs that bore it out.
        )

    def run(self, task: Task) -> tuple[int, Finding | None]:
        hunt, probe = self._hunt, task.probe()
        if fault := self._fault_on(task, probe):
            return 1, self._on_format(task, probe, fault)
        if hunt.examples == 1:
            return 1, None
        shrink = partial(self._shrink, task)
        tried, cases, fault = self._search(task, shrink, hunt.examples - 1, hunt.seconds)
        if cases is not None and fault is not None:
            return 1 + tried, self._finding(task, cases, fault)
        if self._on_empty:
            cases, fault = self._on_empty
            hint = "it fails only where there is no arc at all, which your task may rule out"
            return 1 + tried, Finding(fault, task.text_of(cases), [hint])
        return 1 + tried, None

    def _search(
        self, task: Task, shrink: Callable[..., object], examples: int, seconds: float
    ) -> Search[Cases]:
        def fault_on(cases: Cases) -> Fault | None:
            """One on an empty graph is put by, since it would hide every other."""
            empty = tuple(x for x in cases if not x.graph.indexed.arc_count)
            if empty and not self._on_empty and (fault := self._fault_on(task, empty[:1])):
                self._on_empty = empty[:1], fault
            others = tuple(x for x in cases if x not in empty)
            return None if empty and (self._on_empty or not others) else self._fault_on(task, cases)

        return find_smallest_failure(
            fault_on,
            task.strategy(),
            shrink,
            examples=examples,
            seed=self._hunt.seed,
            seconds=seconds,
        )

    def _shrink(self, task: Task, cases: Cases, still_fails: Callable[[Cases], bool]) -> None:
        """Excuses are tried first, since shrinking a hang takes all the time that there is."""
        self._excuse = self._excuse_for(task, cases)

        def keeps(smaller: Cases) -> bool:
            nonlocal cases
            if is_kept := still_fails(smaller):
                cases = smaller
            return is_kept

        def with_case(position: int, problem: Problem[Any]) -> bool:
            return keeps((*cases[:position], problem, *cases[position + 1 :]))

        def fails_alone(problem: Problem[Any]) -> Fault | None:
            return self._fault_on(task, (problem,))

        for position in reversed(range(len(cases))):
            if len(cases) > 1:
                keeps(cases[:position] + cases[position + 1 :])
        for position in reversed(range(len(cases))):
            shrink_within_its_fault(fails_alone, cases[position], partial(with_case, position))

    def _excuse_for(self, task: Task, cases: Cases) -> tuple[_Excuse, int] | None:
        """One counts only if a short hunt on its task finds nothing."""
        examples, seconds = min(self._hunt.examples, _EXAMPLES_TO_CONFIRM), self._hunt.seconds / 2
        for excuse in self._excuses(task):
            if excuse.covers(cases):
                search = self._search(excuse.task, lambda *_: None, examples, seconds)
                if search.fault is None:
                    return excuse, search.tried
        return None

    def _excuses(self, task: Task) -> Iterator[_Excuse]:
        sampler, features = task.sampler, task.features
        is_one_way = features.get("negative_costs") or features.get("lower_bounds")
        if sampler.both_ways and not is_one_way:
            other = task._replace(undirected=not task.undirected)
            option = "--undirected" if other.undirected else "no --undirected"
            lines = "edges that carry flow either way" if other.undirected else "one-way arcs"
            yield _Excuse(other, option, f"the lines are {lines}", partial(self._passes, other))
        if features.get("negative_costs") and features.get("negative_cycles", True):
            yield _Excuse(
                task._replace(features={**features, "negative_cycles": False}),
                "--no-negative-cycles",
                "no cycle has a negative cost",
                lambda cases: any("negative_cycles" in sampler.traits(x) for x in cases),
            )

    def _finding(self, task: Task, cases: Cases, fault: Fault) -> Finding:
        text = task.text_of(cases)
        if self._excuse and self._excuse[0].covers(cases):
            excuse, tried = self._excuse
            why = f"it passes {counted(tried, 'input')} if {excuse.condition}"
            hint = f"if that is the task, hunt with {excuse.option}; if not, this is its fault"
            return Finding(_mismatch(excuse.option, why), text, [hint])
        hints = []
        # A program that counts its nodes from the other end can pass the probe by luck.
        other = task._replace(first_node=1 - task.first_node)
        if task.layout and self._passes(other, other.probe()) and self._passes(other, cases):
            return Finding(fault, text, [_right_with(other)])
        if len(cases) > 1 and all(self._passes(task, (case,)) for case in cases):
            hints.append("it gets each case right alone, so look for what it keeps between them")
        limits = {"capacity": task.scope.max_capacity, "cost": task.scope.max_cost}
        options = {noun: (f"--max-{noun}", limit is not None) for noun, limit in limits.items()}
        hints += dict.fromkeys(x for case in cases for x in size_hints(case.graph, options))
        if self._on_empty:
            hints.append("it also fails where there is no arc at all")
        return Finding(fault, text, hints)

    def _on_format(self, task: Task, probe: Cases, fault: Fault) -> Finding:
        takes_a_file = self._hunt.program.takes_a_file
        where = "in the file that {} names" if takes_a_file else "on standard input"
        cause = (
            "this was the very first network, so the format may be the cause: "
            f"the program got {task.describe()} {where}"
        )
        text = task.text_of(probe)
        other = next((x for x in task.other_formats() if self._passes(x, x.probe())), None)
        if other is None:
            advice = "no other --layout or --first-node helps, nor does --cases"
            return Finding(fault, text, [cause, f"{advice}; see how it reads, and what it prints"])
        if other.layout and other.has_cases != task.has_cases:
            option, count = (
                ("--cases", "a count") if other.has_cases else ("no --cases", "no count")
            )
            fault = _mismatch(option, f"it reads {count} of test cases first")
        return Finding(fault, text, [cause, _right_with(other)])

    def _passes(self, task: Task, cases: Cases) -> bool:
        return self._fault_on(task, cases) is None

    def _fault_on(self, task: Task, cases: Cases) -> Fault | None:
        with listening_to_progress(lambda _: None):
            answers = self._answers(task, cases)
            if isinstance(answers, Fault):
                return answers
            for number, (problem, answer) in enumerate(zip(cases, answers, strict=True), start=1):
                if fault := self._fault_in(answer, task, problem):
                    place = f"case {number}: " if len(cases) > 1 else ""
                    return fault._replace(description=place + fault.description)
        return None

    def _answers(self, task: Task, cases: Cases) -> list[str] | Fault:
        file = self._folder / f"network{task.suffix}"
        file.write_text(task.text_of(cases), encoding="utf-8")
        output = self._hunt.program.output_for(file)
        if isinstance(output, Fault):
            return output
        before, *labelled = _CASE_LABEL.split(output)
        if task.has_cases and len(labelled) == len(cases) and not before.strip():
            return [answer.strip() for answer in labelled]
        lines = _lines_in(output)
        if len(cases) == 1 or len(lines) == len(cases):
            return lines if len(cases) > 1 else [output]
        # An answer may have any count of lines. The earlier cases alone show where the last begins.
        earlier = self._answers(task, cases[:-1])
        if isinstance(earlier, Fault):
            return earlier
        start = sum(len(_lines_in(answer)) for answer in earlier)
        if "\n".join(lines[:start]).split() == " ".join(earlier).split():
            return [*earlier, "\n".join(lines[start:])]
        return Fault("unreadable", f"its output {quote(output)} is not one answer for each case")

    def _fault_in(self, answer: str, task: Task, problem: Problem[Any]) -> Fault | None:
        meant, assume = task.as_meant(problem), self._hunt.assume
        if task.layout and assume.isdisjoint(_RENUMBERINGS):
            assume |= {"names"}  # Programs that read DIMACS often answer from 0, but these may not.
        if task.layout == "n m F" and answer.strip() == "-1" and solve(meant).objective != -1:
            answer = "infeasible"
        try:
            examiner = Examiner(meant)
            claim = examiner.claim_in_text(answer, assume=assume)
            verdict = examiner.verdict_on(claim, self._hunt.tolerance)
        except (InputError, Rejection) as error:
            return Fault("unreadable", f"its output {quote(answer)} cannot be read: {error}")
        if verdict.status != "refuted":
            return None
        unasked = {f"note: {idle_note(name)}" for name in assume - self._hunt.assume}
        details = tuple(line for line in verdict.details if line not in unasked)
        return Fault("wrong", str(replace(verdict, details=details)))


def _lines_in(output: str) -> list[str]:
    return [line for line in output.splitlines() if line.strip()]


def _mismatch(option: str, why: str) -> Fault:
    return Fault(MISMATCH, f"the failure goes away with {option}: {why}")


def _right_with(task: Task) -> str:
    return f"it gets this network right with {task.format_options}"


@contextmanager
def _working_folder() -> Iterator[Path]:
    # On Windows, a file that a surviving child holds open cannot be removed.
    with tempfile.TemporaryDirectory(
        prefix="exactflow-hunt-", ignore_cleanup_errors=True
    ) as folder:
        set_hypothesis_home_dir(folder)  # Or its cache would litter the user's folder.
        try:
            yield Path(folder)
        finally:
            set_hypothesis_home_dir(None)
