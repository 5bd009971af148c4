"""Compiled code on disk, loaded only if it is whole and made from the present sources.

Numba's own cache trusts its files, so a damaged one fails every later run, and it looks only at
the file of the function itself. Here each signature has one file, under a seal that covers its
bytes and all that went into them. A file that fails the seal is compiled again and replaced.
"""

import hashlib
import inspect
import os
import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import caching
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from exactflow.support.progress import announce, resume_progress

COMPILING = "compiling the code for large networks, which happens once"
_SEAL_SIZE = hashlib.sha256().digest_size
# Their versions stand for their sources.
_LIBRARIES = {library.__name__: library.__version__ for library in (llvmlite, numba, np)}
# They say how to compile and what to keep.
_OWN_FILES = (__file__, str(Path(__file__).with_name("compiling.py")))


class CodeCache(caching.FunctionCache):  # type: ignore[misc]
    """Numba chooses the folder, and turns code into bytes and back.

    Making one raises AttributeError if this version of Numba lacks an internal that it uses.
    """

    def __init__(self, function: Any, *, allocates: bool) -> None:
        super().__init__(function)
        self._function, self._allocates = function, allocates
        self._folder, self._is_cachable = self.cache_path, self._impl.check_cachable
        self._reduce, self._rebuild = self._impl.reduce, self._impl.rebuild
        self._start_runtime = rtsys.initialize
        _text_of(inspect.getfile(function))  # As imported, should it be edited before the call.

    def load_overload(self, signature: Any, context: Any) -> Any:
        """If it finds nothing, Numba compiles, and then calls `save_overload`."""
        if (loaded := self._load(signature, context)) is None:
            announce(COMPILING)
        return loaded

    def _load(self, signature: Any, context: Any) -> Any:
        try:
            sealed = self._path(signature, context.codegen()).read_bytes()
        except OSError:
            return None
        seal, code = sealed[:_SEAL_SIZE], sealed[_SEAL_SIZE:]
        if seal != self._seal(signature, code):
            return None
        # Numba would first import all of its compiler, which takes longer than the loading.
        if self._allocates:
            self._start_runtime(context)
        return self._rebuild(context, pickle.loads(code))  # noqa: S301 (as trusted as a .pyc)

    def save_overload(self, signature: Any, result: Any) -> None:
        resume_progress()
        if not self._is_cachable(result):
            return
        code = dumps(self._reduce(result))
        path = self._path(signature, result.codegen)
        draft = path.with_suffix(f".{os.getpid()}.tmp")
        with suppress(OSError):  # A full or read-only disk only costs compiling again.
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                draft.write_bytes(self._seal(signature, code) + code)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)

    def _path(self, signature: Any, codegen: Any) -> Path:
        variant = repr((signature, codegen.magic_tuple(), sys.implementation.cache_tag))
        name = hashlib.sha256(variant.encode()).hexdigest()[:16]
        stem = Path(inspect.getfile(self._function)).stem
        return Path(self._folder, f"{stem}.{self._function.__name__}.{name}.nbc")

    def _seal(self, signature: Any, code: bytes) -> bytes:
        options = (numba.config.BOUNDSCHECK, numba.config.OPT, self._allocates)
        settings = (sys.version, _LIBRARIES, options, signature)
        ingredients = {
            repr(settings),
            *map(_text_of, _OWN_FILES),
            *_ingredients(self._function, set()),
            *(text for kind in signature for text in _definitions(kind)),
        }
        return hashlib.sha256("\0".join(sorted(ingredients)).encode() + code).digest()


def _ingredients(function: Any, seen: set[Any]) -> Iterator[str]:
    """The source of a function and of its callees, and the constants that are compiled in."""
    if function in seen:
        return
    seen.add(function)
    yield from _source_of(function)
    for name, value in _outer_values(function).items():
        callee = getattr(value, "py_func", value)
        if inspect.isfunction(callee) and not _is_of_library(callee):
            yield f"{function.__qualname__}: {name} is {callee.__qualname__}"
            yield from _ingredients(callee, seen)
        elif inspect.isclass(value) or inspect.ismodule(value):
            yield from _source_of(value)
        elif isinstance(value, int | float | str | tuple | np.generic):
            yield f"{function.__qualname__}: {name} = {value!r}"


def _outer_values(function: Any) -> dict[str, Any]:
    known, code = function.__globals__, function.__code__
    cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
    values = {name: known[name] for name in _names(code) if name in known}
    return values | {name: cell.cell_contents for name, cell in cells}


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _definitions(kind: Any) -> Iterator[str]:
    """The sources that define a Numba type, or the named tuple that it stands for."""
    yield from _source_of(getattr(kind, "instance_class", type(kind)))
    for member in getattr(kind, "types", ()):
        yield from _definitions(member)


def _is_of_library(subject: Any) -> bool:
    package = getattr(subject, "__module__", subject.__name__).partition(".")[0]
    return package in _LIBRARIES or package in sys.stdlib_module_names


def _source_of(subject: Any) -> Iterator[str]:
    if not _is_of_library(subject):
        yield _text_of(inspect.getfile(subject))


@cache
def _text_of(file: str) -> str:
    try:
        return Path(file).read_text("utf-8")
    except OSError:  # As in a zip archive. With no source to compare, no stored code is trusted.
        return os.urandom(16).hex()
