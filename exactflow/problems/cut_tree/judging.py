"""Judges another solver's Gomory-Hu tree. Each edge gets a flow of ours, and the checker decides.

It is not enough that the tree gives every pair's value: its edges have to make those cuts too.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

from exactflow.answers.selections import Selection
from exactflow.answers.statements import Entry, Fault
from exactflow.answers.syntax.vocabulary import OPTIMUM_LABELS, STATUS, Form, Part, Vocabulary
from exactflow.checkers.adapter.interpreted import flags_at
from exactflow.checkers.flows import most_net_outflow, node_indices
from exactflow.core.judging import Findings, difference
from exactflow.core.selections import SelectionJudge, are_equal
from exactflow.model.scene import Scene
from exactflow.model.verdict import Rejection
from exactflow.numbers.kinds import INF, Number
from exactflow.numbers.text import show
from exactflow.problems.cut_tree.checking import RootedTree, TreeEdge, TreeOfCuts, spanning_tree
from exactflow.solvers.catalogue import maximize_auto
from exactflow.support.wording import counted, show_node, show_nodes

VOCABULARY = Vocabulary(
    (
        STATUS,
        Part("value", Form.FIGURE, f"cut, least cut, cut value, {OPTIMUM_LABELS}"),
        Part("tree", Form.EDGES, "tree, edges, tree edges, cut tree, gomory hu tree"),
    ),
    unlabelled=("value",),
    usual=("value", "tree"),
    superlatives={"min": "value"},
    claim_words="tree|cut|flow|side|parent|weight|value|optim|object",
    sample_lines="a row 'U V VALUE' for each edge of the tree",
    columns=(
        "from u source tail node",
        "to v target head parent",
        "value weight flow capacity cut",
    ),
)


class CutTreeJudge(SelectionJudge):
    vocabulary = VOCABULARY
    optimum_name = "least cut of all"

    @cached_property
    def _ours(self) -> TreeOfCuts:
        return cast("TreeOfCuts", self.truth)

    @cached_property
    def _our_tree(self) -> RootedTree:
        return spanning_tree(self.graph, self._ours)

    def completed(self, answer: Selection) -> TreeOfCuts:
        if answer.edges is None:
            return self._ours
        try:
            self._tree_of(answer.edges)
        except Rejection:  # The checker rejects it too, and needs no flows for that.
            bare = [TreeEdge(edge.pair, edge.amount, (), ()) for edge in answer.edges]
            return replace(self._ours, edges=bare)
        # The checker takes only the graph's own edges as infinite. Ours join the same nodes as any
        # others that are truly infinite and as many, so they leave the other cuts as they are.
        joints = [edge for edge in self._ours.edges if edge.value is INF]
        rest = [x for x in answer.edges if x.amount is not INF or self._least_cut(x) is not INF]
        known = {edge.ends: edge for edge in self._ours.edges}
        edges = [self._with_flow(x, known.get(x.pair) or known.get(x.pair[::-1])) for x in rest]
        return replace(self._ours, edges=[*edges, *joints])

    def _with_flow(self, edge: Entry, known: TreeEdge | None) -> TreeEdge:
        if not are_equal(edge.amount, self._least_cut(edge)):
            return TreeEdge(edge.pair, edge.amount, (), ())  # No flow would prove it.
        if known is not None:
            return known
        source, sink = node_indices(self.graph, edge.pair)
        indexed = replace(self.graph.indexed, sources=(source,), sinks=(sink,))
        _, flow, _ = maximize_auto(indexed, indexed.zero_flow(), repeats=indexed.node_count)
        used = {arc: amount for arc, amount in enumerate(flow) if amount != indexed.zero}
        return TreeEdge(edge.pair, edge.amount, list(used), list(used.values()))

    def examine(self, answer: Selection, findings: Findings) -> None:
        if answer.edges is None:
            return
        try:
            tree = self._tree_of(answer.edges)
        except Rejection as rejection:
            findings.add(str(rejection))
            return
        graph = self.graph
        faults: list[Fault] = []
        for position, edge in enumerate(answer.edges):
            side = sorted(tree.side(position, graph.index_of(edge.tail)))
            if (found := self._faults_of(edge, side)) and not faults:
                shown = graph.names_of(side)
                findings.scene = Scene(graph, source_side=shown, faulty_nodes=edge.pair)
            faults += found
        findings.add_several(faults, "further fault")
        if not faults:
            findings.remarks.append("the tree is a cut tree")

    def _faults_of(self, edge: Entry, side: Sequence[int]) -> list[Fault]:
        graph, least, faults = self.graph, self._least_cut(edge), []
        pair = " and ".join(map(show_node, edge.pair))
        if not are_equal(edge.amount, least):
            text = f"the tree gives {show(edge.amount)} for {pair}, whose minimum cut is"
            faults.append(Fault(difference(edge.amount, least), f"{text} {show(least)}"))
        capacity = most_net_outflow(graph.indexed, flags_at(side, graph.indexed.node_count))
        if not are_equal(capacity, least):
            text = (
                f"the tree parts {pair} by the side {show_nodes(graph.names_of(side))}, whose cut "
                f"has the capacity {show(capacity)}, but their minimum cut is {show(least)}"
            )
            faults.append(Fault(difference(capacity, least), text))
        return faults

    def _tree_of(self, edges: Sequence[Entry]) -> RootedTree:
        count = self.graph.indexed.node_count
        tree = RootedTree(count, [node_indices(self.graph, edge.pair) for edge in edges])
        if len(edges) != count - 1:
            needed = f"a tree on {counted(count, 'node')} has {count - 1:,}"
            raise Rejection(f"it has {counted(len(edges), 'edge')}, and {needed}")
        if not tree.is_spanning:
            raise Rejection("its edges close a cycle, so they are no tree on all the nodes")
        return tree

    def _least_cut(self, edge: Entry) -> Number:
        path = self._our_tree.path(*node_indices(self.graph, edge.pair))
        values = (self._ours.edges[position].value for position in path)
        return min((value for value in values if value is not INF), default=INF)


JUDGE = CutTreeJudge
