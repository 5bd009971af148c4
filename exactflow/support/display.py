"""The display hook: a result shows itself without knowing who draws it.

The package names its presenter when it is imported. That module loads on first use.
"""

from importlib import import_module
from typing import Any, Protocol, cast

from exactflow.support.frozen import Pickled
from exactflow.support.wording import for_console


class Presenter(Protocol):
    def as_text(self, subject: Any, /) -> str: ...

    def as_html(self, subject: Any, /) -> str: ...

    def as_pasteable(self, subject: Any, /) -> str: ...


class _Hook:
    presenter_module: str


def present_with(module: str) -> None:
    _Hook.presenter_module = module


def presenter() -> Presenter:
    return cast(Presenter, import_module(_Hook.presenter_module))


class Pictured(Pickled):
    """Jupyter shows it as a picture."""

    def _repr_html_(self) -> str:
        return presenter().as_html(self)

    def __str__(self) -> str:
        return for_console(repr(self))


class Explained(Pictured):
    """It also prints as the report that its command gives."""

    def __str__(self) -> str:
        return presenter().as_text(self)
