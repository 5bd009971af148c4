"""What each row has, what each column needs, and what a unit costs between them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypedDict, Unpack, overload

from exactflow.model.costs import read_transport
from exactflow.model.network import Exact, Name
from exactflow.model.nodes import AnyNode, LeftT, RightT
from exactflow.model.tableau import AtMost, TableauProblem
from exactflow.numbers.floats import FloatReading
from exactflow.numbers.kinds import Number
from exactflow.support.frozen import FrozenDict
from exactflow.support.keywords import with_known_keywords

if TYPE_CHECKING:
    from exactflow.problems.transport.solving import Transport  # noqa: F401


class _TransportOptions(TypedDict, total=False):
    at_most: AtMost | None
    normalize: bool
    maximize: bool
    floats: FloatReading


class TransportProblem(TableauProblem["Transport[LeftT, RightT]", LeftT, RightT]):
    """Send each row's supply to meet each column's demand, at the least cost.

    The input is copied, in time linear in the cells that are given.

    Args:
        supplies: what each row has: a list or an array in their order, or a dict or a series.
        demands: likewise, what each column needs. None is negative.
        costs: those of one unit, in any form that `AssignmentProblem` takes.
        at_most: "supplies" lets supply stay unused, and "demands" lets demand stay unmet.
        normalize: scale each side to a total of exactly 1.
        maximize: find the greatest total instead.
        floats: "decimal" reads 0.1 as 1/10; "binary" takes a float's exact value.

    Raises:
        InputError: for a bad number, which it names, or amounts that do not fit the costs.

    >>> TransportProblem({"mill": 5}, {"port": 2, "town": 1}, [[3, 4]], at_most="supplies")
    <TransportProblem: 1 row, 2 columns>
    """

    @overload
    def __init__(
        self,
        supplies: Mapping[LeftT, object],
        demands: Mapping[RightT, object],
        costs: object,
        **options: Unpack[_TransportOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "TransportProblem[Any, Any]",
        supplies: object,
        demands: object,
        costs: object,
        **options: Unpack[_TransportOptions],
    ) -> None: ...
    @with_known_keywords()
    def __init__(
        self,
        supplies: object,
        demands: object,
        costs: object,
        *,
        at_most: AtMost | None = None,
        normalize: bool = False,
        maximize: bool = False,
        floats: FloatReading = "decimal",
    ) -> None:
        tableau = read_transport(supplies, demands, costs, maximize, floats)
        self._initialize(graph=tableau.asking(at_most=at_most, normalize=normalize))

    @property
    def supplies(self) -> Mapping[LeftT, Number]:
        """By row, after any scaling."""
        return self._amounts(self.graph.rows)

    @property
    def demands(self) -> Mapping[RightT, Number]:
        """By column, after any scaling."""
        return self._amounts(self.graph.columns)

    @property
    def at_most(self) -> AtMost | None:
        return self.graph.at_most

    def _amounts(self, lines: range) -> Mapping[AnyNode, Number]:
        graph = self.graph
        return FrozenDict({graph.plain_names[x]: graph.public(graph.amounts[x]) for x in lines})

    def arguments(self) -> dict[str, object]:
        graph = self.graph
        amounts: dict[str, object] = {
            name: {Name(graph.plain_names[x]): Exact(graph.amounts[x]) for x in lines}
            for name, lines in (("supplies", graph.rows), ("demands", graph.columns))
        }
        return amounts | super().arguments() | ({"at_most": self.at_most} if self.at_most else {})
