"""Bytes in and out: compression, text encodings, and writes that cannot leave half a file."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, NamedTuple, TypeAlias, TypeGuard

from exactflow.errors import InputError, Numbered, blaming, warn
from exactflow.support.limits import current_limits, past_limit

FilePath: TypeAlias = str | os.PathLike[str]

_ZIP_MARK = b"PK\x03\x04"
_G_ZIP_MARK = b"\x1f\x8b"
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FILE_TYPES = {
    _ZIP_MARK: "a workbook or zip archive, where text was expected; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook; save the sheet as CSV or .xlsx",
    b"PAR1\x15": "Parquet; in Python, use xf.from_pandas(pandas.read_parquet(FILE), source, sink)",
    **dict.fromkeys(
        [b"BBQ" + bytes([kind]) for kind in range(9)],
        "a binary Boykov-Kolmogorov (.bk) graph; convert it to DIMACS",
    ),
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
}
_XML_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"']([\w-]+)")


class Opened(NamedTuple):
    """A file that has been read, so that one reader can look at it and hand it to another."""

    name: str
    content: str | bytes  # With any gzip taken off.


Readable: TypeAlias = FilePath | IO[Any] | Opened


def name_of(file: Readable) -> str:
    if file == "-":
        return "standard input"
    if isinstance(file, str | os.PathLike):
        return os.fspath(file)
    name = getattr(file, "name", None)  # That of a temporary file is its descriptor.
    return name if isinstance(name, str) else "input"


def read_text(file: Readable, encoding: str | None = None) -> str:
    """The whole text of a path, of "-" or of an open file, with "\\n" ending every line."""
    return text_of(read_content(file), encoding, name_of(file))


def read_content(file: Readable) -> str | bytes:
    """All that a file holds, with any gzip taken off."""
    if isinstance(file, Opened):
        return file.content
    if file == "-":
        content = sys.stdin.buffer.read()
    elif isinstance(file, str | os.PathLike):
        with open(file, "rb") as stream:
            content = stream.read()
    elif hasattr(file, "read"):
        try:
            content = file.read()
        except UnicodeDecodeError:
            raise InputError(
                "its text cannot be decoded", advice="open it in binary mode, 'rb'"
            ) from None
    else:
        raise InputError(f"expected a path or an open file, not a {type(file).__name__}")
    return _unpack(content) if isinstance(content, bytes) else content


def is_zipped(content: str | bytes) -> TypeGuard[bytes]:
    """As a workbook is."""
    return isinstance(content, bytes) and content.startswith(_ZIP_MARK)


def nonempty_text(
    content: str | bytes, encoding: str | None, name: str, *, strict: bool = False
) -> str:
    if strict and isinstance(content, bytes):  # With an encoding named, no other is tried.
        encoding = encoding or _marked_encoding(content) or "UTF-8"
    text = text_of(content, encoding, name)
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text


def text_of(content: str | bytes, encoding: str | None, name: str) -> str:
    if isinstance(content, bytes):
        content = decode(content, encoding, name)
    text = content.lstrip("\N{BYTE ORDER MARK}").rstrip("\x1a")  # Ctrl-Z ends DOS files.
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _unpack(content: bytes) -> bytes:
    if not content.startswith(_G_ZIP_MARK):
        return content
    import gzip
    import zlib

    unpacked = io.BytesIO()
    try:
        with gzip.open(io.BytesIO(content)) as stream:
            while block := stream.read(1 << 24):
                unpacked.write(block)
                if unpacked.tell() > current_limits().unpacked_bytes:
                    raise past_limit("unpacked_bytes")
    except (EOFError, OSError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged or cut short ({error})") from None
    return unpacked.getvalue()


def decode(content: bytes, encoding: str | None, name: str) -> str:
    for mark, kind in _OTHER_FILE_TYPES.items():
        if content.startswith(mark):
            raise InputError(f"this file is {kind}")
    stated = encoding or _marked_encoding(content)
    try:
        text = content.decode(stated or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding {stated!r}") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        # Proper UTF-8 elsewhere in the file means a mix of encodings, which could split a node.
        is_legacy = not stated and content.decode(errors="ignore").isascii()
        text = content.decode("cp1252", errors="replace")
        if not is_legacy or "\N{REPLACEMENT CHARACTER}" in text:
            raise InputError(
                f"this is not {stated or 'UTF-8'} text", advice="name the encoding with --encoding"
            ).at(Numbered("line", line)) from None
        if "\0" not in text:
            warn(
                f"{name}: line {line} is not UTF-8, so the file was read as Windows-1252; "
                "if names look wrong, give the encoding with --encoding"
            )
    except ValueError:  # A codec that is not for files, or a name that holds a NUL.
        raise InputError(f"the text cannot be read as {stated!r}") from None
    if "\0" in text:
        raise InputError("this is not a text file: it holds NUL bytes")
    return text


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by a zero in every other byte.
    even, odd = content[0:400:2], content[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    declared = _XML_ENCODING.match(content)
    return declared[1].decode() if declared and b"16" not in declared[1] else None


def write_text(path: FilePath, pieces: Iterable[str]) -> None:
    with writing(path) as stream:
        stream.writelines(pieces)


@contextmanager
def writing(path: FilePath) -> Iterator[IO[str]]:
    """A UTF-8 stream whose content replaces the file only if the block ends well."""
    if path == "-":
        yield sys.stdout
        return
    with blaming(f"cannot write {os.fspath(path)}"):
        # A device or a pipe cannot be replaced, and holds nothing to lose.
        is_special = os.path.exists(path) and not os.path.isfile(path)
        target = os.fspath(path) if is_special else os.path.realpath(path)
        draft = target if is_special else f"{target}.{os.urandom(4).hex()}.tmp"
        stream = open(draft, "w", encoding="utf-8", errors="backslashreplace", newline="")  # noqa: SIM115
    try:
        with stream:
            yield stream
            stream.flush()
            if not is_special:
                os.fsync(stream.fileno())
        if not is_special:
            _publish(draft, target)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None
    finally:
        if not is_special:
            with suppress(FileNotFoundError):
                os.remove(draft)


def _publish(draft: str, target: str) -> None:
    with suppress(FileNotFoundError):
        os.chmod(draft, os.stat(target).st_mode)
    os.replace(draft, target)
