"""The certificate file: its header, and which question reads and writes the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from exactflow.core.table import QUESTIONS, certificates_of
from exactflow.errors import InputError
from exactflow.model.certificate import AnyCertificate, Nodes
from exactflow.model.indexed import Flow
from exactflow.model.names import node_finder, require_writable
from exactflow.model.network import Network
from exactflow.model.nodes import NodeList, positions_of_numbers
from exactflow.model.verdict import Rejection
from exactflow.numbers.algebraic import Real
from exactflow.numbers.columns import NARROW_BITS, Column, is_very_large
from exactflow.numbers.conversion import to_real
from exactflow.numbers.kinds import ratio
from exactflow.numbers.text import to_text
from exactflow.support.frozen import Packed
from exactflow.support.json_text import (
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
_TOLD_BY_THEIR_PARTS = ("max-flow", "parametric")  # Any other file names its question.
_PARAMETRIC_KEYS = {"evidence", "pieces", "feasible"}
# The members that can be long. `read_numbers` or `nodes_reader` has to be what reads them.
_LONG_LISTS = ("flow", "source_side", "obstacle")
_STAND_IN = "\0"  # JSON can spell it in one way only.
_BLOCK_ITEMS = 1 << 16


def write_certificate(network: Network, certificate: AnyCertificate) -> Iterator[str]:
    require_writable(network)
    header: dict[str, Any] = {"format": FORMAT, "version": VERSION}
    if certificate.question not in _TOLD_BY_THEIR_PARTS:
        header["question"] = certificate.question
    body = certificates_of(certificate.question).to_body(certificate)
    in_bulk = {key: x.json_pieces() for key, x in body.items() if isinstance(x, NumberTexts)}
    return dump_document(header | body | in_bulk)


def parse_document(text: str, network: Network) -> Any:
    """`parse_json`, except that a large certificate's long lists become `ScannedTexts`."""
    is_long = is_very_large(network._indexed.arc_count) and network._indexed.columns is not None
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


def read_certificate(document: Mapping[str, Any], network: Network) -> AnyCertificate:
    """Raises InputError for what cannot be read, and Rejection for the wrong set of parts."""
    if document["format"] != FORMAT:
        raise InputError(
            f'the format {quote(str(document["format"]))} is unknown; ours is "{FORMAT}"'
        )
    require_version(document, VERSION)
    body = {key: value for key, value in document.items() if key not in ("format", "version")}
    question = "parametric" if _PARAMETRIC_KEYS & body.keys() else "max-flow"
    if "question" in body:
        question = member(body, "question", _question)
        del body["question"]
    return certificates_of(question).from_body(body, network)


def _question(value: Any) -> str:
    if (name := as_text(value)) not in QUESTIONS:
        raise InputError(unknown_choice("question", name, QUESTIONS))
    return name


def number_texts(numbers: Flow) -> list[str]:
    return list(map(to_text, numbers))


def node_texts(nodes: Nodes) -> list[str]:
    return list(map(node_text, nodes))


def long_number_texts(numbers: Flow) -> Sequence[str]:
    """Like `number_texts`, for a member of the certificate itself, which can be written in bulk."""
    if isinstance(numbers, Column) and is_very_large(len(numbers)) and not numbers.has_infinite:
        return NumberTexts(numbers)
    return number_texts(numbers)


def long_node_texts(nodes: Nodes) -> Sequence[str]:
    """Likewise for `node_texts`."""
    numbers = nodes.numbers() if isinstance(nodes, NodeList) and is_very_large(len(nodes)) else None
    return node_texts(nodes) if numbers is None else NumberTexts(Column.of_counts(numbers))


def read_parts(body: Mapping[str, Any], **converters: Callable[[Any], Any]) -> list[Any]:
    for key in converters:
        if key not in body:
            raise Rejection(f'the certificate lacks "{key}"')
    for key in body:
        if key not in converters:
            raise Rejection(f"the certificate has {quote(key)}, which is no part of this kind")
    return [member(body, key, convert) for key, convert in converters.items()]


def read_number(value: Any) -> Real:
    return 0 if value == "0" else to_real(as_text(value))


def read_numbers(values: Any) -> Flow:
    column = values.as_numbers() if isinstance(values, ScannedTexts) else None
    return list_of(read_number)(_unpacked(values)) if column is None else column


def nodes_reader(network: Network) -> Callable[[Any], Nodes]:
    find_node = node_finder(network)
    read_each = list_of(lambda name: find_node(as_text(name)))

    def read_nodes(values: Any) -> Nodes:
        nodes = values.as_nodes(network) if isinstance(values, ScannedTexts) else None
        return read_each(_unpacked(values)) if nodes is None else nodes

    return read_nodes


def _unpacked(values: Any) -> Any:
    return list(values) if isinstance(values, ScannedTexts) else values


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

    def as_nodes(self, network: Network) -> NodeList | None:
        """None unless all are numbered nodes of the network."""
        from exactflow.numbers.bulk.scanning import scan_names

        numbers = scan_names(self._text, self._starts, self._ends)
        positions = None if numbers is None else positions_of_numbers(numbers, network._index)
        return None if positions is None else NodeList(network._names, positions)
