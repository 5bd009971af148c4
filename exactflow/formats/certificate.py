"""The certificate file. One codec, led by the types of a certificate's fields, serves all problems.

Reading completes nothing and passes over nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import MISSING, fields, is_dataclass
from functools import cache, lru_cache, partial
from itertools import chain
from types import NoneType, UnionType
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    Literal,
    NamedTuple,
    Union,
    cast,
    get_args,
    get_origin,
    get_type_hints,
)

from exactflow.errors import InputError
from exactflow.model.certificate import Amount, Certificate, Key, KeyedBy, Mark, OnSide, Record
from exactflow.model.graph import Graph, node_finder, require_writable
from exactflow.model.nodes import NodeList, positions_of_numbers
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.columns import NARROW_BITS, Column, is_very_large
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import INF, ratio
from exactflow.numbers.linear import Linear
from exactflow.numbers.text import to_text
from exactflow.support.frozen import Packed
from exactflow.support.json_text import (
    as_flag,
    as_index,
    as_object,
    as_text,
    dump,
    dump_document,
    list_of,
    member,
    parse_json,
    require_version,
)
from exactflow.support.wording import node_text, quote, unknown_choice

if TYPE_CHECKING:
    from exactflow.support.compiling import Array

FORMAT = "exactflow-certificate"
VERSION = 1
# The first two problems' files name no "question". These keys tell the second from the first.
UNNAMED_PROBLEM, _OTHER_UNNAMED = "max-flow", "parametric"
_KEYS_OF_THE_OTHER = {"evidence", "pieces", "feasible"}
_LONG_LISTS = ("flow", "source_side", "obstacle")  # The members that are scanned in bulk.
_STAND_IN = "\0"  # JSON can spell it in one way only.
_BLOCK_ITEMS = 1 << 16


def write_certificate(network: Graph, certificate: Certificate) -> Iterator[str]:
    require_writable(network)
    header: dict[str, object] = {"format": FORMAT, "version": VERSION}
    if certificate.problem not in (UNNAMED_PROBLEM, _OTHER_UNNAMED):
        header["question"] = certificate.problem
    body = members_of(certificate)
    in_bulk = {key: x.json_pieces() for key, x in body.items() if isinstance(x, NumberTexts)}
    return dump_document(header | body | in_bulk)


def members_of(certificate: Certificate) -> dict[str, object]:
    """Those of its file, from "status" on."""
    return {"status": certificate.status} | _written_record(certificate, may_pack=True)


def open_certificate(
    document: Mapping[str, Any], problems: Collection[str]
) -> tuple[str, dict[str, Any]]:
    """The problem that it answers, and the members that follow its header."""
    if document["format"] != FORMAT:
        raise InputError(
            f'the format {quote(str(document["format"]))} is unknown; ours is "{FORMAT}"'
        )
    require_version(document, VERSION)
    body = {key: x for key, x in document.items() if key not in ("format", "version", "question")}
    if "question" not in document:
        return _OTHER_UNNAMED if _KEYS_OF_THE_OTHER & body.keys() else UNNAMED_PROBLEM, body
    if (name := member(document, "question", as_text)) not in problems:
        raise InputError(unknown_choice("question", name, problems)).at('"question"')
    return name, body


def read_certificate(
    body: Mapping[str, Any], classes: Sequence[type[Certificate]], network: Graph
) -> Certificate:
    """Raises InputError for what cannot be read, and Rejection for the wrong set of parts."""
    certificate: Certificate = _Decoder(network).one_of(classes, "status", body, "certificate")
    return certificate


class _Field(NamedTuple):
    name: str
    key: str
    hint: Any
    is_optional: bool
    keyed_by: str | None
    inline: type | None


@cache
def _fields_of(record: type) -> list[_Field]:
    """In the order of the file, which has the keyword-only fields last."""
    if record is Linear:
        return [_field(name, Amount, is_optional=False) for name in ("constant", "slope")]
    hints = get_type_hints(record, include_extras=True)
    if not is_dataclass(record):
        return [_field(*item, is_optional=False) for item in hints.items()]
    declared = sorted(fields(record), key=lambda x: x.kw_only is True)
    return [_field(x.name, hints[x.name], is_optional=x.default is not MISSING) for x in declared]


def _field(name: str, hint: Any, *, is_optional: bool) -> _Field:
    base, *marks = get_args(hint) if get_origin(hint) is Annotated else (hint,)
    key = next((mark.name for mark in marks if isinstance(mark, Key)), name)
    keyed_by = next((mark.field for mark in marks if isinstance(mark, KeyedBy)), None)
    inline = (get_args(base) or (base,))[0] if Mark.INLINE in marks else None
    return _Field(name, key, hint, is_optional, keyed_by, inline)


def _keys_of(record: type) -> list[str]:
    own = _fields_of(record)
    held = {x.keyed_by for x in own}
    keys = (_keys_of(x.inline) if x.inline else [x.key] for x in own if x.name not in held)
    return list(chain.from_iterable(keys))


def _meaning(hint: Any) -> tuple[object, tuple[Any, ...]]:
    """A mark, a side or a generic's origin, with that generic's arguments; or else the class."""
    if get_origin(hint) is Annotated:
        base, *marks = get_args(hint)
        own = [x for x in marks if isinstance(x, OnSide | Mark) and x is not Mark.INLINE]
        return (own[0], ()) if own else _meaning(base)
    origin = get_origin(hint)
    return Union if origin is UnionType else origin or hint, get_args(hint)


def _written_record(record: object, *, may_pack: bool = False) -> dict[str, object]:
    own, members = _fields_of(cast("type", type(record))), dict[str, object]()
    held = {x.keyed_by for x in own}
    for x in own:
        value = getattr(record, x.name)
        if x.name in held or (x.is_optional and (value is None or value == ())):
            continue
        if x.inline:
            members |= _written_record(value, may_pack=may_pack)
        elif x.keyed_by:
            names = map(node_text, getattr(record, x.keyed_by))
            members[x.key] = dict(zip(names, map(to_text, value), strict=True))
        else:
            members[x.key] = (may_pack and _packed(value)) or _written(value, x.hint)
    return members


def _written(value: Any, hint: Any) -> object:
    meaning, inner = _meaning(hint)
    if value is None or meaning in (int, bool, str, Literal):
        return value
    if write := _leaf_writer(meaning):
        return write(value)
    if meaning is Sequence:
        write = _leaf_writer(_meaning(inner[0])[0]) or partial(_written, hint=inner[0])
        return list(map(write, value))
    if meaning is tuple:
        return list(map(_written, value, inner))
    if meaning is Union and not isinstance(value, Record):
        return _written(value, inner[0])
    return ({"kind": value.kind} if hasattr(value, "kind") else {}) | _written_record(value)


def _leaf_writer(meaning: object) -> Callable[[Any], object] | None:
    if meaning is Mark.NODE or isinstance(meaning, OnSide):
        return node_text
    return to_text if isinstance(meaning, Mark) else None


def _packed(items: object) -> NumberTexts | None:
    """A long list of numbers or of numbered nodes, with no Python object for each."""
    if not isinstance(items, Column | NodeList) or not is_very_large(len(items)):
        return None
    if isinstance(items, Column):
        return None if items.has_infinite else NumberTexts(items)
    numbers = items.numbers()
    return None if numbers is None else NumberTexts(Column.of_counts(numbers))


class _Decoder:
    """Text that means no node of the network is left for the checker."""

    def __init__(self, network: Graph) -> None:
        self._network = network
        self._finders = cache(partial(node_finder, network))

    def one_of(self, classes: Sequence[type], tag: str, value: object, noun: str) -> Any:
        """The tag is a constant of each class, or a field. Keys tell those that share one."""
        body = dict(as_object(value, f"the {noun}"))
        if tag in _keys_of(classes[0]):
            return self._record(classes[0], body)
        stated, known = body.pop(tag, None), [getattr(x, tag) for x in classes]
        fitting = [x for x, own in zip(classes, known, strict=True) if own == stated]
        if not fitting:
            *rest, last = dict.fromkeys(known)
            choices = f"{', '.join(rest)} or {last}" if rest else last
            raise Rejection(f'the {noun}\'s "{tag}" is not {choices}')
        return self._record(max(fitting, key=lambda x: len(body.keys() & _keys_of(x))), body)

    def _record(self, record: type, value: object) -> object:
        body, own = as_object(value, "this"), _fields_of(record)
        held = {x.keyed_by for x in own}
        for x in own:
            if not (x.key in body or x.is_optional or x.inline or x.name in held):
                raise Rejection(f'the certificate lacks "{x.key}"')
        for key in body.keys() - _keys_of(record):
            raise Rejection(f"the certificate has {quote(key)}, which is no part of this kind")
        values: dict[str, object] = {}
        for x in own:
            if x.inline:
                inner = {key: body[key] for key in _keys_of(x.inline) if key in body}
                if inner or not x.is_optional:
                    values[x.name] = self._record(x.inline, inner)
            elif x.keyed_by:
                values[x.keyed_by], values[x.name] = member(body, x.key, self._by_node)
            elif x.key in body:
                values[x.name] = member(body, x.key, self._reader(x.hint))
        return record(**values)

    def _by_node(self, given: object) -> tuple[list[Hashable], list[Real]]:
        if not isinstance(given, dict):
            raise InputError("expected an object with a number for each node")
        nodes = list(map(self._finders(None), given))
        return nodes, [member(given, name, _amount) for name in given]

    def _reader(self, hint: Any) -> Callable[[Any], object]:
        meaning, inner = _meaning(hint)
        if meaning is Mark.NODE or isinstance(meaning, OnSide):
            find = self._finders(meaning.side if isinstance(meaning, OnSide) else None)
            return lambda name: find(as_text(name))
        if meaning is Sequence:
            return partial(self._list, _meaning(inner[0])[0], list_of(self._reader(inner[0])))
        if meaning is tuple:
            return partial(_fixed_list, list(map(self._reader, inner)))
        if meaning is Literal:
            return partial(_choice, inner)
        if meaning is Union:
            kinds = [x for x in inner if x is not NoneType]
            several = partial(self.one_of, kinds, "kind", noun="evidence")
            read = several if len(kinds) > 1 else self._reader(kinds[0])
            return lambda value: None if value is None else read(value)
        return _PLAIN_READERS.get(meaning) or partial(self._record, cast("type", meaning))

    def _list(
        self, meaning: object, read_each: Callable[[object], object], items: object
    ) -> object:
        if not isinstance(items, ScannedTexts):
            return read_each(items)
        if meaning is Mark.AMOUNT and (column := items.as_numbers()) is not None:
            return column
        if meaning is Mark.NODE and (nodes := items.as_nodes(self._network)) is not None:
            return nodes
        return read_each(list(items))


def _amount(value: object) -> Real:
    return 0 if value == "0" else to_real(as_text(value))


def _fixed_list(readers: Sequence[Callable[[Any], object]], value: object) -> tuple[object, ...]:
    if not isinstance(value, list) or len(value) != len(readers):
        raise InputError(f"expected a list of {len(readers)}")
    return tuple(read(item) for read, item in zip(readers, value, strict=True))


def _choice(choices: Sequence[str], value: object) -> str:
    if value not in choices:
        raise InputError(f"expected {' or '.join(map(dump, choices))}")
    return str(value)


_PLAIN_READERS: dict[object, Callable[[Any], object]] = {
    Mark.AMOUNT: _amount,
    Mark.AMOUNT_OR_INFINITY: lambda text: INF if text == to_text(INF) else _amount(text),
    int: as_index,
    bool: as_flag,
    str: as_text,
}


def parse_document(text: str, network: Graph) -> Any:
    """`parse_json`, except that a large certificate's long lists become `ScannedTexts`."""
    is_long = is_very_large(network.indexed.arc_count) and network.indexed.columns is not None
    document = _scan_certificate(text) if is_long and FORMAT in text[:200] else None
    return parse_json(text) if document is None else document


def _scan_certificate(text: str) -> dict[str, Any] | None:
    """Parses the text with a stand-in for each long list. None if anything is out of the way."""
    from exactflow.numbers.bulk.scanning import scan_items

    if dump(_STAND_IN).strip('"') in text:
        return None
    content = text.encode(errors="surrogatepass")
    lists, spans = {}, []
    for key in _LONG_LISTS:
        opening = content.find(f'"{key}": ['.encode())
        start = content.find(b"[", opening)
        if opening >= 0 and (items := scan_items(content, start + 1)):
            starts, ends, stop = items
            lists[key] = ScannedTexts(content, starts, ends)
            spans += [start, stop]
    cuts = [0, *sorted(spans), len(content)]
    rest = (content[start:stop] for start, stop in zip(cuts[::2], cuts[1::2], strict=True))
    try:
        document = parse_json(dump(_STAND_IN).join(x.decode(errors="surrogatepass") for x in rest))
    except InputError:
        return None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        return None
    return document | lists if all(document.get(key) == _STAND_IN for key in lists) else None


def calls_itself_a_certificate(document: Any) -> bool:
    """A slip in the name must not turn it into an answer, whose missing parts would be supplied."""
    name = str(document.get("format")).lower() if isinstance(document, Mapping) else ""
    return "certificate" in name or ("exactflow" in name and "arcs" not in document)


class NumberTexts(Packed[str]):
    """The exact texts of a finite column's entries, to be written."""

    _column: Column

    def __init__(self, column: Column) -> None:
        self._initialize(_column=column)

    def __len__(self) -> int:
        return len(self._column)

    def _item(self, position: int) -> str:
        return to_text(self._column[position])

    def json_pieces(self) -> Iterator[str]:
        """What `json.dumps` gives for the list of them."""
        yield "["
        for start in range(0, len(self), _BLOCK_ITEMS):
            yield ", " if start else ""
            yield _quoted(
                self._column.counts[start : start + _BLOCK_ITEMS], self._column.denominator
            )
        yield "]"


def _quoted(counts: Array, denominator: int) -> str:
    from exactflow.numbers.bulk.scanning import quoted_fractions

    if counts.ndim == 1 and denominator.bit_length() <= NARROW_BITS:
        return quoted_fractions(counts, denominator)

    @lru_cache(maxsize=_BLOCK_ITEMS)
    def item(count: int) -> str:
        return f'"{to_text(ratio(count, denominator))}"'

    return ", ".join(map(item, Column.of_counts(counts).whole_counts()))


class ScannedTexts(Packed[str]):
    """The items `text[starts[i]:ends[i]]` of a list that is being read."""

    _text: bytes
    _starts: Array
    _ends: Array

    def __init__(self, text: bytes, starts: Array, ends: Array) -> None:
        self._initialize(_text=text, _starts=starts, _ends=ends)

    def __len__(self) -> int:
        return len(self._starts)

    def _item(self, position: int) -> str:
        return self._text[self._starts[position] : self._ends[position]].decode()

    def as_numbers(self) -> Column | None:
        """None unless all are finite, and fit in a column."""
        from exactflow.numbers.bulk.scanning import scan_numbers

        column = scan_numbers(self._text, self._starts, self._ends)
        return None if column is None or column.has_infinite else column

    def as_nodes(self, network: Graph) -> NodeList | None:
        """None unless all are numbered nodes of the network."""
        from exactflow.numbers.bulk.scanning import scan_names

        numbers = scan_names(self._text, self._starts, self._ends)
        positions = None if numbers is None else positions_of_numbers(numbers, network.index)
        return None if positions is None else NodeList(network.names, positions)
