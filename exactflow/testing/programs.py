"""Runs another program on a file, with no shell, and within limits on its time and its output."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Self

from exactflow.errors import InputError
from exactflow.support.wording import printable, quote
from exactflow.testing.searching import Fault

_ON_WINDOWS = os.name == "nt"
_MOST_OUTPUT_BYTES = 1 << 24
_PIPE_BYTES = 1 << 16
_LONGEST_COMPLAINT = 300


class Program:
    """`{}` in the command stands for the input file; without it, the file is standard input."""

    def __init__(self, command: str, timeout: float) -> None:
        self._words = _words_of(command)
        self._timeout = timeout
        self.takes_a_file = any("{}" in word for word in self._words)

    def output_for(self, file: Path) -> str | Fault:
        with _Capture() as output, _Capture() as errors:
            process = self._started(file, output.inlet, errors.inlet)
            try:
                status = process.wait(self._timeout)
            except subprocess.TimeoutExpired:
                return Fault("hang", f"it did not finish within {self._timeout:g} s")
            finally:
                _kill_with_children(process)
        if status:
            return _crash(status, errors.text)
        if output.is_cut_short:
            return Fault("unreadable", f"it printed more than {_MOST_OUTPUT_BYTES:,} bytes")
        return output.text.replace("\r", "")

    def _started(self, file: Path, output: int, errors: int) -> subprocess.Popen[bytes]:
        with file.open("rb") as stream:
            try:
                return subprocess.Popen(  # noqa: S603 (running the user's program is the point)
                    [word.replace("{}", str(file)) for word in self._words],
                    stdin=subprocess.DEVNULL if self.takes_a_file else stream,
                    stdout=output,
                    stderr=errors,
                    start_new_session=True,
                )
            except OSError as error:
                raise InputError(f"cannot run {quote(self._words[0])}: {error.strerror}") from None


class _Capture:
    """What is written to a pipe during a `with` block.

    A child that outlives the program holds the pipe open, so its end may never come. The reading
    stops instead at a mark that we write ourselves, behind all that the program wrote.
    """

    def __enter__(self) -> Self:
        self._outlet, self.inlet = os.pipe()
        self._mark, self._content = os.urandom(16), bytearray()
        self.is_cut_short = False
        self._reader = Thread(target=self._read, daemon=True)
        self._reader.start()
        return self

    def __exit__(self, *_: object) -> None:
        os.write(self.inlet, self._mark)
        self._reader.join()
        os.close(self.inlet)
        os.close(self._outlet)

    @property
    def text(self) -> str:
        return self._content.decode(errors="replace")

    def _read(self) -> None:
        content, unseen = self._content, 0
        while (end := content.find(self._mark, unseen)) < 0:
            if len(content) > _MOST_OUTPUT_BYTES + len(self._mark):
                del content[_MOST_OUTPUT_BYTES : -len(self._mark)]
                self.is_cut_short = True
            unseen = max(len(content) - len(self._mark), 0)
            content += os.read(self._outlet, _PIPE_BYTES)
        del content[end:]


def _windows_words(command: str) -> list[str]:
    """As Windows splits them: only double quotes group, and a backslash escapes only those."""
    words, is_quoted, is_between_words = list[str](), False, True
    for backslashes, other in re.findall(r'(\\*)"|(.)', command, re.DOTALL):
        if other.isspace() and not is_quoted:
            is_between_words = True
            continue
        if is_between_words:
            words.append("")
            is_between_words = False
        pairs, is_escaped = divmod(len(backslashes), 2)
        words[-1] += other or "\\" * pairs + '"' * is_escaped
        is_quoted ^= not (other or is_escaped)
    if is_quoted:
        raise ValueError("No closing quotation")
    return words


def _words_of(command: str) -> list[str]:
    try:
        words = _windows_words(command) if _ON_WINDOWS else shlex.split(command)
    except ValueError as error:
        raise InputError(f"cannot split the command into words: {error}") from None
    name = "".join(words[:1])
    if shutil.which(name) is None:
        local = os.path.join(os.curdir, name)
        advice = f"; write {quote(local)} for the one in this folder" if shutil.which(local) else ""
        raise InputError(f"there is no program {quote(name)} that can be run{advice}")
    if operators := {"<", ">", "|", "&&"}.intersection(words):
        raise InputError(
            f"the command runs without a shell, so {min(operators)} means nothing; "
            "leave out {} to get the network on standard input, or put the command in a script"
        )
    return words


def _crash(status: int, errors: str) -> Fault:
    how = f"exited with status {status}"
    if status < 0:
        how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
    if lines := errors.strip().splitlines():
        how += f": {printable(lines[-1][:_LONGEST_COMPLAINT])}"
    return Fault("crash", f"it {how}")


def _kill_with_children(process: subprocess.Popen[bytes]) -> None:
    """Windows finds children only through a living parent, so there some may be left."""
    with suppress(OSError):
        if not _ON_WINDOWS:
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(command, capture_output=True, check=False)  # noqa: S603
    process.kill()
    process.wait()
