"""Which module reports on which result."""

from collections.abc import Iterator
from typing import Any, Protocol, runtime_checkable

from exactflow.model.verdict import Verdict
from exactflow.problems.closure import view as closure_view
from exactflow.problems.closure.solving import Closure
from exactflow.problems.cut_tree import view as cut_tree_view
from exactflow.problems.cut_tree.solving import CutTree
from exactflow.problems.density import view as density_view
from exactflow.problems.density.solving import DensestSubgraph
from exactflow.problems.matching import view as matching_view
from exactflow.problems.matching.solving import Matching
from exactflow.problems.node_capacities import view as node_capacities_view
from exactflow.problems.node_capacities.solving import NodeCapacitySolution
from exactflow.report.sketches import Sketch


@runtime_checkable
class Checked(Protocol):
    verdict: Verdict


class Reporter(Protocol):
    def explain(self, result: Any, verdict: Verdict, /) -> Iterator[str]: ...

    def sketch(self, result: Any, /) -> Sketch: ...


REPORTERS: dict[type, Reporter] = {
    Matching: matching_view,
    Closure: closure_view,
    DensestSubgraph: density_view,
    CutTree: cut_tree_view,
    NodeCapacitySolution: node_capacities_view,
}
