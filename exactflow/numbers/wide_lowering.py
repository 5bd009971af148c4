"""Teaches Numba the integers of `numbers/wide.py`. It rests on Numba's internals."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.core.typing import templates

_LIMB, _BOTH_LIMBS = ir.IntType(64), ir.IntType(128)
_LIMB_BITS = _BOTH_LIMBS(64)


def register(integer: type, column: type) -> None:
    """Let instances of these two classes enter compiled code."""
    extending.typeof_impl.register(integer, lambda *_: _WIDE)
    extending.typeof_impl.register(column, lambda x, _: _COLUMN[x.limbs.flags.writeable])


class _WideType(types.Type):  # type: ignore[misc]
    def can_convert_from(self, _: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Integer) else None

    def unify(self, _: Any, other: Any) -> Any:
        return self if isinstance(other, types.Integer) else None


class _ColumnType(types.Type):  # type: ignore[misc]
    def __init__(self, *, is_writable: bool) -> None:
        super().__init__("wide column" if is_writable else "read-only wide column")
        self.limbs = types.Array(types.int64, 2, "C", readonly=not is_writable)


_WIDE = _WideType("wide")
_COLUMN = {is_writable: _ColumnType(is_writable=is_writable) for is_writable in (False, True)}
extending.register_model(_WideType)(
    lambda manager, kind: extending.models.PrimitiveModel(manager, kind, _BOTH_LIMBS)
)
extending.register_model(_ColumnType)(
    lambda manager, kind: extending.models.StructModel(manager, kind, [("limbs", kind.limbs)])
)


def _join(builder: Any, low: Any, high: Any) -> Any:
    shifted = builder.shl(builder.zext(high, _BOTH_LIMBS), _LIMB_BITS)
    return builder.or_(shifted, builder.zext(low, _BOTH_LIMBS))


def _split(builder: Any, value: Any) -> tuple[Any, Any]:
    return builder.trunc(value, _LIMB), builder.trunc(builder.lshr(value, _LIMB_BITS), _LIMB)


def _widen(_: Any, builder: Any, source: Any, __: Any, value: Any) -> Any:
    return (builder.sext if source.signed else builder.zext)(value, _BOTH_LIMBS)


def _unbox_wide(_: Any, number: Any, call: Any) -> Any:
    python = call.pyapi
    bits = python.long_from_long(python.long(64))
    upper = python.number_rshift(number, bits)
    signature = ir.FunctionType(_LIMB, [python.pyobj])
    lowest_limb = cgutils.get_or_insert_function(
        call.builder.module, signature, "PyLong_AsUnsignedLongLongMask"
    )
    low, high = (call.builder.call(lowest_limb, [part]) for part in (number, upper))
    python.decref(bits)
    python.decref(upper)
    return extending.NativeValue(_join(call.builder, low, high))


def _box_wide(_: Any, value: Any, call: Any) -> Any:
    python = call.pyapi
    low, high = _split(call.builder, value)
    low, high = python.long_from_ulonglong(low), python.long_from_longlong(high)
    bits = python.long_from_long(python.long(64))
    shifted = python.number_lshift(high, bits)
    number = python.number_add(shifted, low)
    for part in (low, high, bits, shifted):
        python.decref(part)
    return number


def _unbox_column(kind: Any, column: Any, call: Any) -> Any:
    array = call.pyapi.object_getattr_string(column, "limbs")
    limbs = call.unbox(kind.limbs, array)
    call.pyapi.decref(array)
    native = cgutils.create_struct_proxy(kind)(call.context, call.builder)
    native.limbs = limbs.value
    return extending.NativeValue(native._getvalue(), is_error=limbs.is_error)


extending.lower_cast(types.Integer, _WideType)(_widen)
extending.unbox(_WideType)(_unbox_wide)
extending.box(_WideType)(_box_wide)
extending.unbox(_ColumnType)(_unbox_column)


def _declare(operation: Any, signature_for: Callable[..., Any]) -> None:
    """Tell type inference of the operation. `signature_for` gives None for others' types."""

    class Typing(templates.AbstractTemplate):  # type: ignore[misc]
        def generic(self, arguments: Any, keywords: Any) -> Any:
            return None if keywords else signature_for(*arguments)

    templates.infer_global(operation)(Typing)


def _define_binary(operation: Any, result: Any, emit: Callable[..., Any]) -> None:
    def signature_for(*kinds: Any) -> Any:
        are_whole = all(isinstance(kind, _WideType | types.Integer) for kind in kinds)
        return result(_WIDE, _WIDE) if len(kinds) == 2 and _WIDE in kinds and are_whole else None

    _declare(operation, signature_for)
    extending.lower_builtin(operation, _WideType, _WideType)(
        lambda _, builder, __, values: emit(builder, *values)
    )


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.icmp_signed(sign, a, b)


def _choice(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.icmp_signed(sign, a, b), a, b)


for _name in ("add", "sub", "mul"):
    for _prefix in ("", "i"):
        _define_binary(getattr(operator, _prefix + _name), _WIDE, getattr(ir.IRBuilder, _name))
for _name, _sign in {"lt": "<", "le": "<=", "eq": "==", "ne": "!=", "ge": ">=", "gt": ">"}.items():
    _define_binary(getattr(operator, _name), types.boolean, _comparison(_sign))
_define_binary(min, _WIDE, _choice("<"))
_define_binary(max, _WIDE, _choice(">"))


def _limbs(context: Any, builder: Any, kind: Any, column: Any) -> Any:
    return context.make_array(kind.limbs)(context, builder, builder.extract_value(column, 0))


def _addresses(context: Any, builder: Any, signature: Any, values: Any) -> tuple[Any, Any]:
    limbs = _limbs(context, builder, signature.args[0], values[0])
    low = builder.gep(limbs.data, [builder.add(values[1], values[1])])
    return low, builder.gep(low, [_LIMB(1)])


def _length(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.extract_value(_limbs(context, builder, signature.args[0], values[0]).shape, 0)


def _load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return _join(builder, *map(builder.load, _addresses(context, builder, signature, values)))


def _store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    addresses = _addresses(context, builder, signature, values)
    for limb, address in zip(_split(builder, values[2]), addresses, strict=True):
        builder.store(limb, address)
    return context.get_dummy_value()


def _define_on_column(operation: Any, result: Any, others: Any, emit: Callable[..., Any]) -> None:
    def signature_for(column: Any, *kinds: Any) -> Any:
        if not isinstance(column, _ColumnType) or (emit is _store and not column.limbs.mutable):
            return None
        fits = all(
            isinstance(kind, types.Integer) or kind == wanted
            for kind, wanted in zip(kinds, others, strict=True)
        )
        return result(column, *others) if fits else None

    _declare(operation, signature_for)
    extending.lower_builtin(operation, _ColumnType, *others)(emit)


_define_on_column(len, types.intp, [], _length)
_define_on_column(operator.getitem, _WIDE, [types.int64], _load)
_define_on_column(operator.setitem, types.none, [types.int64, _WIDE], _store)
