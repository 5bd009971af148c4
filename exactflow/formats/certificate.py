"""The certificate file: its header, and which question reads and writes the rest."""

from collections.abc import Iterator, Mapping
from typing import Any

from exactflow.errors import InputError
from exactflow.model.claims import AnyCertificate
from exactflow.model.names import require_writable
from exactflow.model.network import Network
from exactflow.numbers.columns import is_very_large
from exactflow.problems.long_lists import NumberTexts, ScannedTexts
from exactflow.problems.questions import QUESTIONS, certificates_of
from exactflow.support.json_text import (
    as_text,
    dump,
    dump_document,
    member,
    parse_json,
    require_version,
)
from exactflow.support.wording import quote, unknown_choice

FORMAT = "exactflow-certificate"
VERSION = 1
_TOLD_BY_THEIR_PARTS = ("max-flow", "parametric")  # Any other file names its question.
_PARAMETRIC_KEYS = {"evidence", "pieces", "feasible"}
# The members that can be long. `read_numbers` or `nodes_reader` has to be what reads them.
_LONG_LISTS = ("flow", "source_side", "obstacle")
_STAND_IN = "\0"  # JSON can spell it in one way only.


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
