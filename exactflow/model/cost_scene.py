"""What a picture of a minimum-cost flow shows, beyond that of any flow."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from exactflow.model.scene import Scene
from exactflow.numbers.kinds import Number
from exactflow.problems.min_cost.checking import CostCertificate, CostOptimal
from exactflow.problems.min_cost.problem import CostNetwork


@dataclass(frozen=True, kw_only=True)
class CostScene(Scene):
    """Its `path_arcs` are those of a cycle that lowers the cost, or of a path that adds flow."""

    with_costs: CostNetwork
    priced: CostOptimal | None = None  # Where the prices come from.
    backward_arcs: frozenset[int] = frozenset()  # Those on which the cycle lowers the flow.

    @classmethod
    def of_costs(cls, network: CostNetwork, claim: CostCertificate | None = None) -> CostScene:
        """It shows as much of a forged claim as fits the network."""
        flow = getattr(claim, "flow", None)
        return cls(
            network._network,
            flow if flow is not None and len(flow) == len(network._problem.costs) else None,
            faulty_nodes=getattr(claim, "obstacle", ()),
            path_arcs=tuple(getattr(claim, "cycle_arcs", getattr(claim, "path_arcs", ()))),
            with_costs=network,
            priced=claim if isinstance(claim, CostOptimal) else None,
        )

    def prices(self) -> Mapping[Hashable, Number]:
        claim = self.priced
        return {} if claim is None else dict(zip(claim.nodes, claim.prices, strict=False))
