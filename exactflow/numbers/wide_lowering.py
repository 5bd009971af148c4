"""Teaches Numba the integers of `numbers/wide.py`. It rests on Numba's internals."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.core.typing import templates

_LIMB_BITS = 64
_LIMB = ir.IntType(_LIMB_BITS)


def register(integer: type, column: type) -> None:
    """Let instances of these two classes enter compiled code."""
    extending.typeof_impl.register(integer, lambda x, _: _WideType(x.limb_count))
    extending.typeof_impl.register(
        column, lambda x, _: _ColumnType(x.limbs.shape[1], is_writable=x.limbs.flags.writeable)
    )


class _WideType(types.Type):  # type: ignore[misc]
    """Two of different widths do not mix."""

    def __init__(self, limb_count: int) -> None:
        super().__init__(f"wide of {limb_count} limbs")
        self.limb_count = limb_count

    def can_convert_from(self, _: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Integer) else None

    def unify(self, _: Any, other: Any) -> Any:
        return self if isinstance(other, types.Integer) else None


class _ColumnType(types.Type):  # type: ignore[misc]
    def __init__(self, limb_count: int, *, is_writable: bool) -> None:
        self.item = _WideType(limb_count)
        self.limbs = types.Array(types.int64, 2, "C", readonly=not is_writable)
        super().__init__(f"{'' if is_writable else 'read-only '}column of {self.item}")


def _native(kind: _WideType) -> Any:
    return ir.IntType(_LIMB_BITS * kind.limb_count)


extending.register_model(_WideType)(
    lambda manager, kind: extending.models.PrimitiveModel(manager, kind, _native(kind))
)
extending.register_model(_ColumnType)(
    lambda manager, kind: extending.models.StructModel(manager, kind, [("limbs", kind.limbs)])
)


def _join(builder: Any, limbs: Sequence[Any]) -> Any:
    whole = ir.IntType(_LIMB_BITS * len(limbs))
    value = builder.zext(limbs[0], whole)
    for place, limb in enumerate(limbs[1:], start=1):
        value = builder.or_(
            value, builder.shl(builder.zext(limb, whole), whole(_LIMB_BITS * place))
        )
    return value


def _split(builder: Any, value: Any) -> list[Any]:
    shifts = map(value.type, range(0, value.type.width, _LIMB_BITS))
    return [builder.trunc(builder.lshr(value, shift), _LIMB) for shift in shifts]


def _widen(_: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    return (builder.sext if source.signed else builder.zext)(value, _native(target))


def _unbox_wide(kind: Any, number: Any, call: Any) -> Any:
    python, limbs = call.pyapi, []
    signature = ir.FunctionType(_LIMB, [python.pyobj])
    lowest_limb = cgutils.get_or_insert_function(
        call.builder.module, signature, "PyLong_AsUnsignedLongLongMask"
    )
    for place in range(kind.limb_count):
        bits = python.long_from_long(python.long(_LIMB_BITS * place))
        shifted = python.number_rshift(number, bits)
        limbs.append(call.builder.call(lowest_limb, [shifted]))
        python.decref(bits)
        python.decref(shifted)
    return extending.NativeValue(_join(call.builder, limbs))


def _box_wide(_: Any, value: Any, call: Any) -> Any:
    python = call.pyapi
    *lower, highest = _split(call.builder, value)
    number, bits = (
        python.long_from_longlong(highest),
        python.long_from_long(python.long(_LIMB_BITS)),
    )
    for limb in reversed(lower):
        parts = number, python.number_lshift(number, bits), python.long_from_ulonglong(limb)
        number = python.number_add(*parts[1:])
        for part in parts:
            python.decref(part)
    python.decref(bits)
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


def _define_binary(operation: Any, emit: Callable[..., Any], result: Any = None) -> None:
    """Without a `result`, that has the type of the wide operand."""

    def signature_for(*kinds: Any) -> Any:
        wide, *others = {kind for kind in kinds if not isinstance(kind, types.Integer)} or {None}
        fits = len(kinds) == 2 and isinstance(wide, _WideType) and not others
        return (result or wide)(wide, wide) if fits else None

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
        _define_binary(getattr(operator, _prefix + _name), getattr(ir.IRBuilder, _name))
for _name, _sign in {"lt": "<", "le": "<=", "eq": "==", "ne": "!=", "ge": ">=", "gt": ">"}.items():
    _define_binary(getattr(operator, _name), _comparison(_sign), types.boolean)
_define_binary(min, _choice("<"))
_define_binary(max, _choice(">"))


def _limbs(context: Any, builder: Any, kind: Any, column: Any) -> Any:
    return context.make_array(kind.limbs)(context, builder, builder.extract_value(column, 0))


def _addresses(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    kind = signature.args[0]
    limbs, count = _limbs(context, builder, kind, values[0]), kind.item.limb_count
    lowest = builder.gep(limbs.data, [builder.mul(values[1], _LIMB(count))])
    return [builder.gep(lowest, [_LIMB(place)]) for place in range(count)]


def _length(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.extract_value(_limbs(context, builder, signature.args[0], values[0]).shape, 0)


def _load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return _join(
        builder, [builder.load(x) for x in _addresses(context, builder, signature, values)]
    )


def _store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    addresses = _addresses(context, builder, signature, values)
    for limb, address in zip(_split(builder, values[2]), addresses, strict=True):
        builder.store(limb, address)
    return context.get_dummy_value()


def _define_on_column(
    operation: Any, emit: Callable[..., Any], signature_of: Callable[[Any], Any]
) -> None:
    def signature_for(column: Any, *kinds: Any) -> Any:
        if not isinstance(column, _ColumnType) or (emit is _store and not column.limbs.mutable):
            return None
        signature = signature_of(column)
        fits = all(
            isinstance(kind, types.Integer) or kind == wanted
            for kind, wanted in zip(kinds, signature.args[1:], strict=True)
        )
        return signature if fits else None

    _declare(operation, signature_for)
    extending.lower_builtin(operation, _ColumnType, types.VarArg(types.Any))(emit)


_define_on_column(len, _length, types.intp)
_define_on_column(operator.getitem, _load, lambda column: column.item(column, types.int64))
_define_on_column(
    operator.setitem, _store, lambda column: types.none(column, types.int64, column.item)
)
