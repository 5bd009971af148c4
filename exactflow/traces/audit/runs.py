"""The audit of a whole run, a step at a time. The first breach becomes the verdict."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from exactflow.checkers.flows import (
    AugmentingPath,
    net_outflow,
    search_residual_graph,
    value_of_feasible_flow,
)
from exactflow.errors import InputError
from exactflow.model.certificate import Nodes
from exactflow.model.graph import Graph
from exactflow.model.indexed import Flow, IndexedNetwork
from exactflow.model.steps import StepTranslator, describe_step
from exactflow.model.verdict import Rejection, Verdict
from exactflow.numbers.algebraic import Real
from exactflow.numbers.conversion import to_finite, to_number
from exactflow.numbers.kinds import INF, Infinity, Number
from exactflow.numbers.linear import Linear, as_linear
from exactflow.numbers.text import brief, show
from exactflow.problems.max_flow.checking import (
    FlowCertificate,
    Infeasible,
    Unbounded,
    check_certificate,
    check_flow,
    require_infinite_path,
)
from exactflow.problems.parametric.certificate import (
    EndFlows,
    Evidence,
    UnboundedFlows,
    require_range,
)
from exactflow.problems.parametric.checking import proven_by
from exactflow.steps import (
    Augment,
    Crossing,
    Finish,
    Gap,
    GlobalRelabel,
    InfinitePath,
    Obstacle,
    OutOfBudget,
    Push,
    Relabel,
    Start,
    Step,
    Subinterval,
)
from exactflow.support.wording import counted, unknown_choice
from exactflow.traces.audit.invariants import INVARIANTS, Breach, Monitor
from exactflow.traces.audit.paths import LabelAuditor, PathAuditor, ShortestPathAuditor
from exactflow.traces.audit.phases import DinitzAuditor, LargeReferentAuditor, MpmAuditor
from exactflow.traces.audit.preflows import (
    DynamicTreesAuditor,
    FifoAuditor,
    HighestLabelAuditor,
    PreflowAuditor,
)
from exactflow.traces.audit.replay import Auditor, Replay

AUDITORS: dict[str, type[Auditor]] = {
    "naive": PathAuditor,
    "ford-fulkerson": PathAuditor,
    "edmonds-karp": ShortestPathAuditor,
    "shortest-path": LabelAuditor,
    "dinitz": DinitzAuditor,
    "dinitz-large-referent": LargeReferentAuditor,
    "mpm": MpmAuditor,
    "push-relabel": PreflowAuditor,
    "push-relabel-fifo": FifoAuditor,
    "push-relabel-highest": HighestLabelAuditor,
    "push-relabel-dynamic-trees": DynamicTreesAuditor,
}
PARTITIONING = "partitioning"
_PREFLOW_STEPS = (Push, Relabel, GlobalRelabel, Gap)
_RUN_STEPS = (Start, Finish, OutOfBudget, Obstacle, InfinitePath)
_DOUBT = (
    "the steps do not say which of many parallel arcs they took, and an amount could be neither "
    "confirmed nor refuted as a bottleneck; give the steps' arcs, or waive that invariant"
)


def _begin_replay(
    network: Graph, indexed: IndexedNetwork, flow: Flow, infinity: Number | None, n: int
) -> Replay:
    try:
        value_of_feasible_flow(network, indexed, flow)
    except Rejection as rejection:
        raise Breach("feasible-start", str(rejection)) from None
    if infinity is not None and infinity < indexed.zero:
        raise Breach("well-formed", f"the stand-in for infinity, {show(infinity)}, is negative")
    return Replay(network, indexed, flow, infinity, n)


class _RunAudit:
    def __init__(self, network: Graph, monitor: Monitor, start: Start, n: int) -> None:
        self._network, self.monitor, self._start, self._n = network, monitor, start, n
        self._ending: Verdict | None = None
        self.auditor: Auditor | None = None

    def apply(self, step: Step) -> None:
        network = self._network
        if self._ending is not None:
            raise Breach("well-formed", "the run has already ended")
        match step:
            case Obstacle():
                if self._start.flow is not None:
                    self.running()
                self._end_with(Infeasible(network.names_of(step.nodes)))
            case InfinitePath():
                self.running().require_large_stand_in()
                flow = self.running().replay.flow
                self._end_with(Unbounded(flow, network.names_of(step.path), step.arcs))
            case OutOfBudget():
                self._stop(step.augmentations)
            case Finish():
                value = net_outflow(network.indexed, self.running().replay.flow)
                self._ending = self.conclude()
                if value != step.value:
                    raise Breach(
                        "maximum-flow", f"the value is {show(value)}, not {show(step.value)}"
                    )
            case _:
                self.running().apply(step)

    def flow(self) -> Flow | None:
        return self._start.flow if self.auditor is None else self.auditor.replay.flow

    def conclude(self) -> Verdict:
        if self._ending is not None:
            return self._ending
        auditor = self.running()
        auditor.conclude()
        verdict = check_flow(self._network, auditor.replay.flow)
        self.monitor.require("maximum-flow", verdict, lambda: verdict.reason)
        auditor.require_large_stand_in()
        return verdict

    def _stop(self, augmentations: int) -> None:
        auditor, made = self.running(), self.monitor.counts["augmentations"]
        spent = counted(made, "augmentation")
        if augmentations != made:
            raise Breach("well-formed", f"the run has made {spent}")
        auditor.require_large_stand_in()
        value = brief(net_outflow(self._network.indexed, auditor.replay.flow))
        self._ending = Verdict("undecided", f"the budget of {spent} ran out at the value {value}")

    def running(self) -> Auditor:
        """Begun only on demand, because a network with no feasible flow has none to begin with."""
        if self.auditor is None:
            indexed, start = self._network.indexed, self._start
            flow = [indexed.zero] * indexed.arc_count if start.flow is None else start.flow
            replay = _begin_replay(self._network, indexed, flow, start.infinity, self._n)
            self.auditor = AUDITORS[start.algorithm](replay, self.monitor)
        return self.auditor

    def _end_with(self, certificate: FlowCertificate) -> None:
        verdict = check_certificate(self._network, certificate)
        self.monitor.require("witness", verdict, lambda: verdict.reason)
        optimum = self._network.public(INF) if isinstance(certificate, Unbounded) else None
        self._ending = Verdict(verdict.status, f"{certificate.status}: {verdict.reason}", optimum)


class _PartitionAudit:
    """Its replays become evidence for the whole range, which the parametric checker then judges."""

    def __init__(self, network: Graph, monitor: Monitor, n: int) -> None:
        self._network, self.monitor, self._n = network, monitor, n
        self._obstacles: list[Nodes] = []
        self._knots: list[Real] = []
        self._flows: list[Flow] = []
        self._source_sides: list[Nodes] = []
        self._infinite_path: tuple[Nodes, list[int]] | None = None
        self._limit: Real = 0  # How far the open subinterval may go.
        self._running: LabelAuditor | None = None
        self._localize = StepTranslator(amount=lambda x: as_linear(x).shifted(self._knots[-1]))
        self.auditor: Auditor | None = None

    def apply(self, step: Step) -> None:
        match step, self._running:
            case Obstacle() as obstacle, None:
                self._obstacles.append(self._network.names_of(obstacle.nodes))
            case Subinterval() as subinterval, None:
                self._begin(subinterval)
            case _, None:
                raise Breach("well-formed", "no Subinterval is open")
            case InfinitePath() as path, _:
                self._take_infinite_path(path)
            case Crossing() as crossing, LabelAuditor() as running:
                self._end(crossing.end, running)
            case _, LabelAuditor() as running:
                running.apply(self._localize(step))

    def flow(self) -> Flow | None:
        if self.auditor is None:
            return None
        origin = self._knots[-2 if self._running is None else -1]
        return [amount.shifted(-origin) for amount in self.auditor.replay.flow]

    def conclude(self) -> Verdict:
        if self._running is not None:
            raise Breach("maximum-flow", "the last subinterval has no Crossing")
        evidence: Evidence = EndFlows(self._knots, self._flows, self._source_sides)
        if self._infinite_path is not None:
            evidence = UnboundedFlows(self._knots, self._flows, *self._infinite_path)
        try:
            proven = proven_by(self._network, self._obstacles, evidence if self._knots else None)
        except Rejection as rejection:
            raise Breach("maximum-flow", str(rejection)) from None
        subintervals = counted(self.monitor.counts["subintervals"], "subinterval")
        return Verdict("certified", f"{proven.status} for every λ in the range, in {subintervals}")

    def _begin(self, step: Subinterval) -> None:
        if isinstance(step.start, Linear) or isinstance(step.end, Linear):
            raise Breach("well-formed", "the ends of a subinterval are numbers")
        if self._knots[-1:] not in ([], [step.start]):
            raise Breach("well-formed", "a subinterval starts where the one before it ended")
        self._knots = self._knots or [step.start]
        self._limit = step.end
        indexed = self._network.indexed.just_above(step.start, step.end, clamp=self._network.clamp)
        local = self._localize(step)
        replay = _begin_replay(self._network, indexed, local.flow, local.infinity, self._n)
        self.auditor = self._running = LabelAuditor(replay, self.monitor)
        self.monitor.counts["subintervals"] += 1

    def _take_infinite_path(self, step: InfinitePath) -> None:
        path = self._network.names_of(step.path), list(step.arcs)
        try:
            require_infinite_path(self._network, Unbounded((), *path))
        except Rejection as rejection:
            raise Breach("witness", str(rejection)) from None
        self._infinite_path = path

    def _end(self, end: Real, running: LabelAuditor) -> None:
        replay = running.replay
        network, start, flow = self._network, self._knots[-1], replay.flow
        if isinstance(end, Linear):
            raise Breach("well-formed", "a partition point is a number")
        if not start <= end <= self._limit:
            span = f"{show(start)} to {show(self._limit)}"
            raise Breach("well-formed", f"the subinterval reaches only from {span}")
        at_end = [amount.at(end - start) for amount in flow]
        self.monitor.forbid("crossing", self._faults_at(end, at_end))
        if self._infinite_path is None:
            found = search_residual_graph(replay.indexed, flow)
            if isinstance(found, AugmentingPath):
                raise Breach("maximum-flow", found.describe(network))
            self._source_sides.append(network.names_of(found))
        running.require_large_stand_in()
        self._flows = self._flows or [[amount.constant for amount in flow]]
        self._flows.append(at_end)
        self._knots.append(end)
        self._running = None

    def _faults_at(self, point: Real, flow: Flow) -> list[str]:
        network = self._network
        try:
            value_of_feasible_flow(network, network.indexed.at(point, clamp=network.clamp), flow)
        except Rejection as rejection:
            return [f"at λ = {show(point)}, {rejection}"]
        return []


_Run = _RunAudit | _PartitionAudit


class Audit:
    """`algorithm` overrides the trace's Start. With neither, the first step tells the family.

    A file may declare more nodes than the network stores, and a solver's n may be either count.
    There is then a run for each, and the trace is sound as long as one of them is.
    """

    def __init__(
        self,
        network: Graph,
        algorithm: str | None = None,
        waive: Collection[str] = (),
        *,
        from_zero: bool = False,
    ) -> None:
        network.require_only(["λ"])
        network.require_terminals()
        if algorithm:
            _require_algorithm(algorithm)
        self.network = network
        self.algorithm = algorithm
        self.monitor = Monitor(_names_in(waive))
        self.steps = 0
        self.last_step: Step | None = None  # With its nodes as indices, for those who draw it.
        self.given_flow: Flow | None = None  # What the run started from, unless that is zero.
        self.breach: Breach | None = None
        self._from_zero = from_zero
        self._runs: list[_Run] = []
        self._is_algorithm_assumed = False
        self._refutation: Verdict | None = None
        self._exact = StepTranslator(self._node, self._amount, is_idle=self._is_never_touched)

    @property
    def auditor(self) -> Auditor | None:
        """It holds the replayed state, for those who draw it."""
        return self._runs[0].auditor if self._runs else None

    def begin(self) -> Auditor:
        """The auditor, begun on the zero flow if no step has begun it. That must be feasible."""
        if not self._runs:
            self._begin(Start("ford-fulkerson"))
        if not isinstance(run := self._runs[0], _RunAudit):
            raise InputError("partitioning has no single flow to begin with")
        return run.running()

    def replayed_flow(self) -> Flow | None:
        """The flow or preflow so far. For partitioning its entries are functions of λ."""
        return self._runs[0].flow() if self._runs else None

    def feed(self, step: Step) -> bool:
        """Whether the trace is still sound after this step."""
        if self._refutation is None:
            self.steps += 1
            self.monitor.held.clear()
            self.last_step = None
            try:
                self.last_step = self._exact(step)
                self._apply(self.last_step)
            except InputError as error:
                raise error.at(f"step {self.steps}") from None
            except Breach as breach:
                shown = describe_step(StepTranslator(amount=to_number)(step), self.network)
                self._refute(breach, f"step {self.steps} ({shown})")
            if self._from_zero and self.given_flow is not None:
                self._refutation = self._completed(
                    Verdict("refuted", "a start from the zero flow is required")
                )
        return self._refutation is None

    def verdict(self) -> Verdict:
        """The verdict on the trace, taken to be complete."""
        if self._refutation is not None:
            return self._refutation
        if not self._runs:
            self._begin(Start("ford-fulkerson"))
        try:
            ending = self._runs[0].conclude()
        except Breach as breach:
            return self._refute(breach, f"the end of the trace, after step {self.steps},")
        if self.monitor.has_doubt:
            return self._completed(Verdict("undecided", _DOUBT))
        waived = f" but {', '.join(self.monitor.waived)} (waived)" if self.monitor.waived else ""
        held = f"every invariant of {self.algorithm}{waived} held for {counted(self.steps, 'step')}"
        return self._completed(replace(ending, reason=f"{held}; {ending.reason}"))

    def _apply(self, step: Step) -> None:
        if not self._runs:
            if isinstance(step, Start):
                self._begin(step)
                return
            self._is_algorithm_assumed = self.algorithm is None
            is_preflow = isinstance(step, _PREFLOW_STEPS)
            self._begin(Start("push-relabel" if is_preflow else "ford-fulkerson"))
        is_generic = isinstance(step, (Augment, *_PREFLOW_STEPS, *_RUN_STEPS))
        if self._is_algorithm_assumed and not is_generic:
            raise InputError(
                f"a trace with {type(step).__name__} steps has to name its algorithm, in a start "
                "step or with --algorithm (algorithm= in Python)"
            )
        for run in list(self._runs):
            try:
                run.apply(step)
            except Breach:
                if len(self._runs) == 1:
                    raise
                self._runs.remove(run)
                self.monitor = self._runs[0].monitor

    def _begin(self, start: Start) -> None:
        self.algorithm = self.algorithm or start.algorithm
        start = replace(start, algorithm=self.algorithm)
        if start.flow is not None and any(x != self.network.indexed.zero for x in start.flow):
            self.given_flow = start.flow
        stored, declared = len(self.network.nodes), self.network.declared_numbers
        self._runs = [self._new_run(start, self.monitor, stored)]
        if (n := declared.stop - declared.start) > stored:
            self._runs.append(self._new_run(start, Monitor(self.monitor.waived), n))

    def _new_run(self, start: Start, monitor: Monitor, n: int) -> _Run:
        if start.algorithm == PARTITIONING:
            require_range(self.network)
            if start.flow is not None or start.infinity is not None:
                raise InputError("in partitioning, each subinterval gives its flow and infinity")
            if self._from_zero:
                raise InputError(
                    "in partitioning, each subinterval starts from a flow of its own",
                    advice="leave out --from-zero (from_zero= in Python)",
                )
            return _PartitionAudit(self.network, monitor, n)
        _require_algorithm(start.algorithm)
        self.network.require_only()
        return _RunAudit(self.network, monitor, start, n)

    def _is_never_touched(self, name: object) -> bool:
        return (
            isinstance(name, str)
            and self.network.has_node(name)
            and not self.network.indices_of([name])
        )

    def _node(self, name: object) -> int:
        try:
            return self.network.index_of(name)
        except InputError as error:
            raise Breach("well-formed", str(error)) from None

    def _amount(self, value: object) -> Number:
        number = to_number(value)
        if self.algorithm == PARTITIONING and not isinstance(number, Infinity):
            return number
        return self.network.own_number(to_finite(number))

    def _refute(self, breach: Breach, place: str) -> Verdict:
        self.breach, name = breach, breach.invariant
        reason = f"{place} breaks {name} ({INVARIANTS[name]}): {breach}"
        self._refutation = self._completed(Verdict("refuted", reason, invariant=name))
        return self._refutation

    def _completed(self, verdict: Verdict) -> Verdict:
        """With the counts and the start. A head start qualifies the reason itself."""
        indexed, flow = self.network.indexed, self.given_flow
        if flow is not None:
            is_whole = len(flow) == indexed.arc_count
            value = f" of value {brief(net_outflow(indexed, flow))}" if is_whole else ""
            reason = f"{verdict.reason}; the run started from a given flow{value}"
            verdict = replace(verdict, reason=reason)
        elif self.algorithm != PARTITIONING:
            verdict = replace(verdict, notes=("the run started from the zero flow",))
        counts, bounds = self.monitor.counts, self.monitor.bounds
        details = tuple(
            f"{what}: {count:,}" + (f" (at most {bounds[what]})" if what in bounds else "")
            for what, count in sorted(counts.items())
        )
        return replace(verdict, details=details, counts={"steps": self.steps, **counts})


def _require_algorithm(name: object) -> None:
    known = [*AUDITORS, PARTITIONING]
    if name not in known:
        raise InputError(unknown_choice("algorithm", name, known))


def _names_in(waive: object) -> list[str]:
    if isinstance(waive, str):
        return [waive]
    if not isinstance(waive, Iterable):
        raise InputError(f"waive is a list of names of invariants, not {waive!r}")
    return list(map(str, waive))
