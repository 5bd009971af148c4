"""`trace` gives the steps of the very code that `solve` runs, and `audit` judges any such steps."""

import os
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from html import escape
from typing import TYPE_CHECKING, Any

from exactflow.errors import InputError
from exactflow.formats.files import FilePath
from exactflow.formats.trace import read_trace, step_from_members
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow
from exactflow.model.network import Network, graph_of
from exactflow.model.steps import StepTranslator
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow.solving import starting_flow
from exactflow.problems.parametric.certificate import require_range
from exactflow.solvers.catalogue import BEST_GENERIC, Steering, choose_algorithm, feasibility_engine
from exactflow.solvers.reductions import (
    HoffmanSet,
    Stopped,
    find_feasible_flow,
    find_unlimited_path,
)
from exactflow.solvers.residual import Algorithm, ResidualGraph
from exactflow.steps import Finish, InfinitePath, Obstacle, OutOfBudget, Start, Step
from exactflow.traces.audit.runs import Audit

if TYPE_CHECKING:
    from exactflow.report.pages import Page

_MOST_DRAWN = 1000


class Trace(Iterator[Step]):
    """A lazy iterator of steps, which Jupyter draws from the first, however far it has gone.

    It keeps the steps that a page shows. Running again would not do: a rule may have a state.
    """

    def __init__(self, graph: Graph, steps: Iterator[Step]) -> None:
        self._graph, self._steps = graph, steps
        self._public = StepTranslator(graph.nodes.__getitem__, graph.public)
        self._opening: list[Step] = []
        self._ahead: deque[Step | Exception] = deque()  # Met in drawing, and not yet given out.
        self._has_ended = self._has_failed = False

    def __next__(self) -> Step:
        if not self._ahead:
            self._advance()
        if not self._ahead:
            raise StopIteration
        if isinstance(step := self._ahead.popleft(), Exception):
            raise step
        return self._public(step)

    def __repr__(self) -> str:
        return "<Trace: a lazy iterator of steps>"

    def _repr_html_(self) -> str:
        """The whole page in a frame of its own, since the player needs its script."""
        from exactflow.report.rendering import render

        while len(self._opening) < _MOST_DRAWN and not self._has_ended:
            self._advance()
        ending = None
        if self._has_failed or len(self._opening) == _MOST_DRAWN:
            ending = Verdict("undecided", f"only the first {len(self._opening):,} steps are drawn")
        steps = map(StepTranslator(self._graph.nodes.__getitem__), self._opening)
        page = render(page_of_run(self._graph, steps, ending), "page.html")
        return (
            '<iframe title="The run, step by step" sandbox="allow-scripts" '
            f'style="width: 100%; height: 760px; border: 0" srcdoc="{escape(page)}"></iframe>'
        )

    def _advance(self) -> None:
        try:
            step = next(self._steps)
        except StopIteration:
            self._has_ended = True
        except Exception as error:  # It is raised when the iteration gets there.
            self._has_ended = self._has_failed = True
            self._ahead.append(error)
        else:
            self._ahead.append(step)
            if len(self._opening) < _MOST_DRAWN:
                self._opening.append(step)


def page_of_run(graph: Graph, steps: Iterable[Step], ending: Verdict | None) -> "Page":
    """`ending` takes the place of the audit's verdict, unless a step is refuted."""
    from exactflow.traces.animation.trace import Animation

    replay = Audit(graph)
    animation = Animation(replay)
    for step in steps:
        is_sound = replay.feed(step)
        animation.record(step, is_sound=is_sound)
        if not is_sound:
            return animation.conclude(replay.verdict())
    return animation.conclude(replay.verdict() if ending is None else ending)


def trace(
    network: Network,
    algorithm: str = "auto",
    *,
    rule: object = None,
    budget: int | None = None,
    heuristics: bool = True,
    start: object = None,
) -> Iterator[Step]:
    """The steps of the code that `solve` runs.

    Args:
        network: the network.
        algorithm: as for `solve`. "auto" traces push-relabel-highest, and a parametric network
            takes "partitioning".
        rule, budget, heuristics, start: as for `solve`. The first step holds the starting flow.

    Returns:
        A lazy iterator of `exactflow.steps` objects. It costs what the algorithm does, and the
        size of each step. Nothing in it is checked: `audit` does that. Jupyter draws its
        first 1,000 steps, which does not use them up.

    Raises:
        InputError: as `solve` does.

    >>> from exactflow import Network
    >>> list(trace(Network([("s", "t", 3)], source="s", sink="t"), "edmonds-karp"))[1:]
    [Augment(path=('s', 't'), amount=3, arcs=(0,)), Finish(value=3)]
    """
    graph = graph_of(network, using=["λ"])
    steps = steps_by_index(graph, algorithm, rule, budget, heuristics=heuristics, start=start)
    return Trace(graph, steps)


def steps_by_index(
    network: Graph,
    algorithm: str,
    rule: object,
    budget: int | None,
    *,
    heuristics: bool = True,
    start: object = None,
) -> Iterator[Step]:
    """Steps that give nodes by their positions, and numbers as the package has them."""
    steering = Steering(rule, budget, heuristics)
    if algorithm == "partitioning":
        from exactflow.problems.parametric.partitioning import partitioning_steps

        whole_range = require_range(network)
        if steering != Steering() or start is not None:
            raise InputError("partitioning takes no rule, budget or start, and has no heuristics")
        return partitioning_steps(network, whole_range)
    network.require_only()
    name = BEST_GENERIC if algorithm == "auto" else algorithm
    flow = None if start is None else starting_flow(network, start)
    return _run(network, name, choose_algorithm(network, name, steering, flow), flow)


def _run(network: Graph, name: str, algorithm: Algorithm, feasible: Flow | None) -> Iterator[Step]:
    indexed = network.indexed
    start = find_feasible_flow(indexed, feasibility_engine(name)) if feasible is None else feasible
    if isinstance(start, HoffmanSet):
        yield from (Start(name), Obstacle(start.nodes))
        return
    given = None if all(amount == indexed.zero for amount in start) else start
    if (path := find_unlimited_path(indexed)) is not None:
        yield from (Start(name, given), InfinitePath(path.nodes, path.arcs))
        return
    graph = ResidualGraph(indexed, start, is_traced=True)
    yield Start(name, given, graph.infinity)
    try:
        yield from algorithm(graph)
    except Stopped as stop:
        yield OutOfBudget(stop.augmentations or 0)
    else:
        yield Finish(graph.value())


def audit(
    network: Network,
    steps: Iterable[Step | Mapping[str, object]] | FilePath,
    *,
    algorithm: str | None = None,
    waive: Collection[str] = (),
    from_zero: bool = False,
) -> Verdict:
    """Certified only if every invariant held and the run ended in a maximum flow.

    Args:
        network: the network on which the run was made.
        steps: `exactflow.steps` objects, dicts like the lines of a trace file, or such a file.
            A file may also hold the moves that `practice` takes, one to a line.
        algorithm: whose invariants apply, if the trace does not say or is to be overruled.
        waive: names of invariants that a variant of the algorithm gives up on purpose.
        from_zero: whether to refute a run that starts from any flow but the zero flow.

    Returns:
        A verdict. A refuted one names the first `invariant` that broke, and `counts` has the
        run's operations. It is undecided if the run stopped at its budget, or if steps that name
        no arcs leave too many ways open on parallel arcs. If the run started from a given flow, the
        `reason` says so; a start from the zero flow is in the `notes`.

    Raises:
        InputError: a step cannot be read, or a name is not that of an algorithm or an invariant.

    It costs about what the run did: a step takes time for the arcs that it touches, and a phase
    or a global relabeling takes one search.

    >>> from exactflow import Network
    >>> network = Network([("s", "t", 3)], source="s", sink="t")
    >>> audit(network, [{"step": "augment", "path": ["s", "t"], "amount": 2}]).invariant
    'bottleneck'
    """
    graph = graph_of(network, using=["λ"])
    replay = Audit(graph, algorithm, waive, from_zero=from_zero)
    trace: Any = steps
    if isinstance(steps, str | os.PathLike):
        trace = read_trace(steps, graph, algorithm)
    if not isinstance(trace, Iterable):
        raise InputError(f"steps are an iterable or a file, not a {type(steps).__name__}")
    for step in trace:
        if not replay.feed(step_from_members(step) if isinstance(step, Mapping) else step):
            break
    return replay.verdict()
