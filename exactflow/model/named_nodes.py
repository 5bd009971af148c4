"""What every kind of network has: named nodes, and the way from names to positions and back."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from exactflow.errors import InputError
from exactflow.model.nodes import NodeList, is_numbered_in, names_in
from exactflow.numbers.storage import Indices
from exactflow.support.frozen import Frozen
from exactflow.support.wording import node_text, show_node

if TYPE_CHECKING:
    from exactflow.support.compiling import Array


class NamedNodes(Frozen):
    _index: Mapping[Hashable, int]
    _names: Sequence[Hashable]  # `nodes`, without an object for each where they are numbered.
    _declared_numbers: range

    @cached_property
    def nodes(self) -> tuple[Hashable, ...]:
        return tuple(self._names)

    def _take_nodes(self, index: Mapping[Hashable, int], declared_numbers: range) -> None:
        self._initialize(_index=index, _names=names_in(index), _declared_numbers=declared_numbers)

    def _indices_of(self, nodes: Iterable[Hashable]) -> list[int]:
        """The nodes' positions in `self.nodes`, less any that a file declares but never uses."""
        if isinstance(nodes, NodeList) and nodes.names is self._names:
            return list(nodes.positions)
        index = self._index
        try:
            return [index[x] for x in nodes if x in index or not self._is_declared_only(x)]
        except KeyError as error:
            raise InputError(f"{show_node(error.args[0])} is not a node of the network") from None
        except TypeError as error:
            raise InputError(f"nodes must be given as a list of hashables ({error})") from None

    def _index_of(self, node: Hashable) -> int:
        indices = self._indices_of([node])
        if not indices:
            raise InputError(f"no arc touches the node {show_node(node)}")
        return indices[0]

    def _has_node(self, node: Hashable) -> bool:
        return node in self._index or self._is_declared_only(node)

    def _names_of(self, indices: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(map(self._names.__getitem__, indices))

    def _node_list(self, indices: Iterable[int]) -> Sequence[Hashable]:
        """Like `_names_of`, but `Indices` stay packed."""
        if isinstance(indices, Indices):
            return NodeList(self._names, indices)
        return self._names_of(indices)

    def _mask_of(self, nodes: Iterable[Hashable]) -> Array:
        """A new array that says of each node whether it is one of these."""
        import numpy as np

        mask = np.zeros(len(self._names), bool)
        if isinstance(nodes, NodeList) and nodes.names is self._names:
            mask[nodes.positions.array] = True
        else:
            mask[self._indices_of(nodes)] = True
        return mask

    def _require_apart(self, sources: Iterable[int], sinks: Iterable[int]) -> None:
        if shared := self._names_of(set(sources) & set(sinks)):
            raise InputError(f"{show_node(min(shared, key=node_text))} is both source and sink")

    def _is_declared_only(self, node: Hashable) -> bool:
        return is_numbered_in(node, self._declared_numbers)
