"""The one way in which functions are handed to Numba, and run by Python if Numba fails."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import update_wrapper
from inspect import signature
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# Unsigned, so that compiled code need not allow for indices that count from the end.
INDEX: Any = np.uint32
NO_INDEX = 2**32 - 1

_failures: list[Exception] = []


def compiled(function: Function) -> Function:
    """Compile on first use, and cache beside the source or else in the user's cache folder."""
    return cast(Function, _Compiled(function, allocates=True))


def kernel(function: Function) -> Function:
    """As `compiled`, for a function that makes no array or list and returns none.

    It counts no references, so it compiles and loads sooner, and its calls cost nothing.
    """
    return cast(Function, _Compiled(function, allocates=False))


def subroutine(function: Function) -> Function:
    """Let kernels call the function. It is compiled and cached as a part of them."""
    let_compiled_code_call(function, _nrt=False, forceinline=True)
    return function


def let_compiled_code_call(function: Callable[..., object], **options: bool) -> None:
    """For a function that Python also runs. The options are Numba's."""
    with relying_on_numba():
        numba.extending.register_jitable(**_known(no_cfunc_wrapper=True, **options))(function)


@contextmanager
def relying_on_numba() -> Iterator[None]:
    """If the block fails, warn once, and have Python run all compiled functions from then on."""
    try:
        yield
    except Exception as error:  # A changed internal can raise anything.
        _failures.append(error)
        if _failures[0] is error:
            cause = f"{type(error).__name__}: {error}".splitlines()[0]
            message = (
                f"exactflow cannot compile with this Numba ({cause}). Its results "
                "stay exact, but large networks are slow; try another version of Numba"
            )
            warnings.warn(message, RuntimeWarning, stacklevel=1)


with relying_on_numba():  # It refuses to load beside a NumPy that is newer than it knows.
    import numba
    import numba.extending


def can_compile() -> bool:
    return not _failures


class _Compiled:
    """Stands for Numba's dispatcher, whose attributes it has."""

    def __init__(self, function: Callable[..., Any], *, allocates: bool) -> None:
        self.py_func = self._dispatcher = function
        update_wrapper(self, function)
        with relying_on_numba():
            options = _known(no_cfunc_wrapper=True, _nrt=allocates)
            self._dispatcher = numba.njit(nogil=True, **options)(function)
            if numba.extending.is_jitted(self._dispatcher):  # It is not under NUMBA_DISABLE_JIT.
                with suppress(RuntimeError):  # No folder can be written, so each process compiles.
                    _give_cache(self._dispatcher, allocates=allocates)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._dispatcher, name)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if keywords:
            arguments = signature(self.py_func).bind(*arguments, **keywords).args
        if can_compile() and self._dispatcher is not self.py_func:
            try:
                return self._dispatcher(*arguments)
            except Exception:
                is_compiled = False
                with relying_on_numba():
                    self.compile(tuple(map(numba.typeof, arguments)))
                    is_compiled = True
                if is_compiled:  # So the error is the function's own.
                    raise
        with np.errstate(over="ignore"):
            return self.py_func(*map(_for_python, arguments))


class _PythonItems(np.ndarray):
    """Its items are Python's, whose sums cannot wrap. Those of uint64 are meant to, and stay."""

    def __getitem__(self, key: Any) -> Any:
        item = super().__getitem__(key)
        return item if isinstance(item, np.ndarray | np.uint64) else item.item()

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self)))


def _for_python(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return argument.view(_PythonItems)
    if isinstance(argument, tuple):
        return getattr(argument, "_make", tuple)(map(_for_python, argument))
    return argument


def _give_cache(dispatcher: Any, *, allocates: bool) -> None:
    """Our own cache, or Numba's if this version lacks an internal that ours is built on."""
    try:
        from exactflow.support.code_cache import CodeCache

        dispatcher._cache = CodeCache(dispatcher.py_func, allocates=allocates)
    except (ImportError, AttributeError, TypeError):
        dispatcher.enable_caching()


def _known(**options: bool) -> dict[str, bool]:
    """Those that this version of Numba has. They only save time, and are not all public."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}
