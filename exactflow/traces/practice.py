"""A run made by hand. It has no rules of its own: the audit judges every move."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from math import inf

from exactflow.checkers.flows import net_outflow
from exactflow.errors import InputError
from exactflow.formats.moves import Move, Notation
from exactflow.model.graph import Graph
from exactflow.model.network import Network, graph_of
from exactflow.model.steps import describe_step
from exactflow.model.verdict import Verdict
from exactflow.numbers.kinds import INF
from exactflow.numbers.text import show
from exactflow.report.text import retold
from exactflow.solvers.reductions import find_unlimited_path
from exactflow.steps import Augment, Push, Relabel, Start
from exactflow.support.wording import counted, for_console, listing, unknown_choice
from exactflow.traces.audit.invariants import INVARIANTS
from exactflow.traces.audit.preflows import PreflowAuditor
from exactflow.traces.audit.replay import Replay, least
from exactflow.traces.audit.runs import Audit
from exactflow.traces.tracing import page_of_run

ALGORITHMS = ("ford-fulkerson", "edmonds-karp", "dinitz", "push-relabel")
_MOST_LISTED = 40
_ADMISSIBLE = "a node is active if it has excess; an admissible arc is residual and drops by 1"
# What the papers' words mean, where an invariant's own statement takes them for granted.
_GLOSSES = {
    "lemma-2": "s keeps the label n, t keeps 0, and no residual arc may drop by more than 1",
    "push-applies": _ADMISSIBLE,
    "relabel-applies": _ADMISSIBLE,
}


@dataclass(frozen=True, repr=False)
class Reply:
    """The answer to one line. It is truthy unless the line was refused.

    Attributes:
        text: what was done, or why nothing was.
        is_accepted: whether the line could be read, and broke no rule.
        invariant: the one that a wrong move would have broken.
    """

    text: str
    is_accepted: bool = True
    invariant: str | None = None

    def __bool__(self) -> bool:
        return self.is_accepted

    def __repr__(self) -> str:
        return for_console(self.text)


class Practice:
    """A run in progress. It prints as its state, and Jupyter draws it."""

    def __init__(self, graph: Graph, algorithm: str) -> None:
        if algorithm not in ALGORITHMS:
            raise InputError(unknown_choice("algorithm for practice", algorithm, ALGORITHMS))
        self._graph, self._algorithm = graph, algorithm
        self._moves: list[Move] = []
        self._audit = self._replayed()
        _require_playable(graph, algorithm)
        self._notation = Notation(graph, algorithm)

    @property
    def moves(self) -> tuple[str, ...]:
        """The moves that stand, as the lines that `audit` reads from a file."""
        return tuple(map(self._notation.write, self._moves))

    @property
    def verdict(self) -> Verdict:
        """It is undecided while a move is left to make, and then the audit's."""
        if self._legal_move() is None:
            return self._replayed().verdict()
        made = counted(len(self._moves), "move")
        return Verdict("undecided", f"the run is not finished after {made}")

    def move(self, line: str) -> Reply:
        """Take one line. A move that is wrong, or cannot be read, is explained and not made."""
        if not isinstance(line, str) or "\n" in line.strip():
            raise InputError(f"expected one line of text; {self._notation.forms}")
        try:
            entry = self._notation.read(line)
            if isinstance(entry, Move):
                return self._make(entry)
        except InputError as error:
            return Reply(f"not understood: {error}", is_accepted=False)
        if entry == "undo":
            return self.undo()
        if entry == "hint":
            hint = self.hint()
            return Reply("no move is left to make" if hint is None else f"try: {hint}")
        return Reply("")

    def hint(self) -> str | None:
        """A legal move, which is not made; or None at the end, to which hints always lead."""
        move = self._legal_move()
        return None if move is None else self._notation.write(move)

    def undo(self) -> Reply:
        """Take back the last move."""
        if not self._moves:
            return Reply("there is no move to undo", is_accepted=False)
        undone = self._moves.pop()
        self._audit = self._replayed()
        return Reply(f"undone: {self._described(undone)}")

    def __repr__(self) -> str:
        return for_console(retold("\n".join(self._state()), self._graph))

    def _repr_html_(self) -> str:
        from exactflow.report.pictures import with_arrows
        from exactflow.report.rendering import render

        verdict = self.verdict
        page = page_of_run(self._graph, [Start(self._algorithm), *self._moves], verdict)
        page.first_frame = len(page.frames) - (1 if verdict else 2)  # The last is "the end".
        if not verdict and 0 < page.first_frame == len(self._moves):  # The start is no move.
            last = with_arrows(self._described(self._moves[-1]))
            page.frames[page.first_frame].caption = f"Move {len(self._moves)}: {last}"
        return render(page, "fragment.html")

    def _make(self, move: Move) -> Reply:
        if isinstance(move, Augment) == (self._algorithm == "push-relabel"):
            return Reply(f"not made: in {self._algorithm}, {self._notation.forms}", False)
        audit, is_made = self._audit, False
        try:
            is_made = audit.feed(move) and not audit.monitor.has_doubt
        finally:
            if not is_made:  # The audit takes a step in order to judge it.
                self._audit = self._replayed()
        if is_made:
            self._moves.append(move)
            return Reply(f"move {len(self._moves)}: {self._described(move)}")
        if audit.breach is None:
            return Reply("not made: send all that these parallel arcs can take together", False)
        name = audit.breach.invariant
        why = retold(str(audit.breach), self._graph)
        gloss = f"\n  ({_GLOSSES[name]})" if name in _GLOSSES else ""
        text = f"not made: {why}\n  this breaks {name}: {INVARIANTS[name]}{gloss}"
        return Reply(text, False, name)

    def _replayed(self) -> Audit:
        audit = Audit(self._graph, self._algorithm)
        for move in self._moves:
            audit.feed(move)
        return audit

    def _described(self, move: Move) -> str:
        return retold(describe_step(move, self._graph), self._graph)

    def _legal_move(self) -> Move | None:
        auditor = self._audit.begin()
        if isinstance(auditor, PreflowAuditor):
            return _push_or_relabel(auditor)
        return _shortest_augmentation(auditor.replay)

    def _state(self) -> Iterable[str]:
        """What a student would keep on paper."""
        auditor = self._audit.begin()
        replay = auditor.replay
        if isinstance(auditor, PreflowAuditor):
            yield f"at the sink: {show(auditor.excess[replay.sink])}"
            yield f"labels: {_by_node(replay, replay.nodes, auditor.label)}"
            excess = list(map(show, auditor.excess))
            yield f"excess: {_by_node(replay, sorted(auditor.active), excess)}"
        else:
            yield f"value: {show(net_outflow(replay.indexed, replay.flow))}"
        if self._algorithm == "dinitz":
            level = replay.distances(replay.source, towards=False)
            reached = sorted((v for v in replay.nodes if level[v] < inf), key=level.__getitem__)
            yield f"levels: {_by_node(replay, reached, level)}"
        pairs = dict.fromkeys(
            _own_ends(replay, edge)
            for edges in replay.leaving
            for edge in edges
            if replay.is_open(edge)
        )
        arcs = (
            f"{replay.name(v)} -> {replay.name(w)} "
            f"({show(replay.total_residual(replay.edges_between(v, w)))})"
            for v, w in pairs
        )
        yield f"residual: {listing(arcs, len(pairs), _MOST_LISTED) or 'none'}"


def practice(network: Network, algorithm: str) -> Practice:
    """A run from the zero flow, in which you make the moves and the audit judges each.

    Args:
        network: one in which the zero flow is feasible, and the maximum is finite.
        algorithm: "ford-fulkerson", "edmonds-karp", "dinitz" or "push-relabel".

    Returns:
        The run. Its `move` takes a line: "s a t 3", "push a b 3", "relabel a 2", "hint" or "undo".
        It also has `hint()`, `undo()`, the `moves` made so far, and a `verdict`.

    Raises:
        InputError: the algorithm is none of these, or cannot be run by hand on this network.

    A hint costs one search. A wrong move or an undo takes time for all the moves made so far.

    >>> from exactflow import Network
    >>> run = practice(Network([("s", "a", 3), ("a", "t", 2)], source="s", sink="t"), "dinitz")
    >>> run.move("s a t 3").invariant, run.hint()
    ('bottleneck', 's a t 2')
    >>> run.move("s a t 2"), run.verdict.status
    (move 1: augment s -> a -> t by 2, 'certified')
    """
    return Practice(graph_of(network), algorithm)


def _require_playable(graph: Graph, algorithm: str) -> None:
    """Typed moves cannot give a first flow, a stand-in for infinity, or a path with no limit."""
    graph.require_only()
    indexed = graph.indexed
    if graph.forced_arcs:
        raise InputError("practice starts from the zero flow, which this network's bounds forbid")
    if find_unlimited_path(indexed) is not None:
        raise InputError("a path from source to sink has no limit, so no flow is maximum")
    if algorithm == "push-relabel":
        replay = Replay(graph, indexed, indexed.zero_flow(), None)
        for edge in replay.leaving[replay.source]:
            if replay.residual[edge] is INF:
                raise InputError(
                    f"push-relabel begins by filling {replay.arc_name(edge)}, which has no limit",
                    advice="give it a finite capacity",
                )


def _shortest_augmentation(replay: Replay) -> Augment | None:
    """It is legal in all three path algorithms, and ends a run even on irrational capacities."""
    distance = replay.distances(replay.sink, towards=True)
    node, hops = replay.source, []
    if distance[node] == inf:
        return None
    while (edge := _edge_downhill(replay, node, distance)) is not None:  # The sink is lowest.
        hops.append(_own_ends(replay, edge))
        node = replay.ends[edge][1]
    amount = least(replay.total_residual(replay.edges_between(*hop)) for hop in hops)
    return Augment(replay.network.names_of([hops[0][0], *(head for _, head in hops)]), amount)


def _push_or_relabel(auditor: PreflowAuditor) -> Push | Relabel | None:
    """The source's arcs are filled first. Then the highest active node is discharged."""
    replay, label = auditor.replay, auditor.label
    names: Sequence[Hashable] = replay.network.nodes
    unfilled = () if auditor.has_begun else filter(replay.is_open, replay.leaving[replay.source])
    edge, excess = next(iter(unfilled), None), INF
    if edge is None:
        if not auditor.active:
            return None
        node = max(sorted(auditor.active), key=label.__getitem__)
        edge, excess = _edge_downhill(replay, node, label), auditor.excess[node]
        if edge is None:
            return Relabel(names[node], int(label.due(node)[0]))
    tail, head = _own_ends(replay, edge)
    residual = replay.total_residual(replay.edges_between(tail, head))
    return Push(names[tail], names[head], least([excess, residual]))


def _edge_downhill(replay: Replay, node: int, height: Sequence[float]) -> int | None:
    edges = filter(replay.is_open, replay.leaving[node])
    return next((x for x in edges if height[node] == height[replay.ends[x][1]] + 1), None)


def _own_ends(replay: Replay, edge: int) -> tuple[int, int]:
    """The replay's `ends` have all sources as one node, and all sinks."""
    tail, head = replay.indexed.tails[edge >> 1], replay.indexed.heads[edge >> 1]
    return (head, tail) if edge & 1 else (tail, head)


def _by_node(replay: Replay, nodes: Sequence[int], values: Sequence[object]) -> str:
    pairs = (f"{replay.name(v)} = {values[replay.merged[v]]}" for v in nodes)
    return listing(pairs, len(nodes), _MOST_LISTED) or "none"
