"""Bases of objects that cannot change once they are built, and the hook that pickles them."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from operator import eq
from typing import Any, NoReturn, Self, SupportsIndex, TypeVar, overload

Item = TypeVar("Item")
Key = TypeVar("Key")


class Pickled:
    """It pickles as a versioned state, where its kind has one. The code loads on first use."""

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        reduced = import_module("exactflow.core.pickling").reduced(self)
        return reduced or super().__reduce_ex__(protocol)

    def __setstate__(self, attributes: dict[str, Any]) -> None:
        """Pickles from before the versioned state arrive here."""
        import_module("exactflow.core.migrations").migrate(self, attributes)

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin


class Frozen(Pickled):
    """Refuses assignment. It still pickles and copies, and `cached_property` still works."""

    def __setattr__(self, name: str, _value: object) -> NoReturn:
        raise AttributeError(f"cannot set {name!r}: a {type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"cannot delete {name!r}: a {type(self).__name__} is immutable")

    def _initialize(self, **attributes: Any) -> None:
        vars(self).update(attributes)


class Packed(Frozen, Sequence[Item]):
    """Stands for a tuple whose items are stored compactly, and made only when asked for."""

    def _item(self, position: int) -> Item:
        raise NotImplementedError

    @overload
    def __getitem__(self, position: int) -> Item: ...

    @overload
    def __getitem__(self, position: slice) -> tuple[Item, ...]: ...

    def __getitem__(self, position: int | slice) -> Item | tuple[Item, ...]:
        if isinstance(position, slice):
            return tuple(map(self._item, range(len(self))[position]))
        return self._item(position)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Packed | tuple | list):
            return NotImplemented
        return len(self) == len(other) and all(map(eq, self, other))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self):,}>"


class FrozenDict(dict[Key, Item]):
    """A dict that cannot change. It is a real one so that `json` can write it."""

    __slots__ = ()

    def _refuse(self, *_arguments: Any, **_keywords: Any) -> NoReturn:
        raise TypeError("this dict is immutable; copy it with dict(...)")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


def frozen_sequence(items: Iterable[Item]) -> Sequence[Item]:
    """The items in a sequence that nobody can change. One that is so already is not copied."""
    return items if isinstance(items, Packed) else tuple(items)


def freeze_sequences(record: object, *fields: str) -> None:
    """Freeze these fields of a frozen dataclass, unless they are None."""
    for field in fields:
        if (items := getattr(record, field)) is not None:
            object.__setattr__(record, field, frozen_sequence(items))
