"""Hunts for a network on which another program goes wrong: lays it out, runs it, and judges."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from random import Random
from threading import Thread
from typing import NamedTuple, Self

from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir

from exactflow.core.checking import Examiner
from exactflow.core.sampling.networks import SEEDS
from exactflow.errors import InputError
from exactflow.formats.dimacs import dimacs_lines, number_field
from exactflow.model.network import Network, Problem
from exactflow.model.verdict import Rejection
from exactflow.numbers.conversion import to_real
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.support.progress import listening_to_progress
from exactflow.support.wording import printable, quote
from exactflow.testing.searching import Fault, find_smallest_failure
from exactflow.testing.shrinking import renumbered, shrink, size_hints

_ON_WINDOWS = os.name == "nt"
_MOST_OUTPUT_BYTES = 1 << 24
_PIPE_BYTES = 1 << 16
_LONGEST_COMPLAINT = 300
CONTEST_HEADINGS = ("n m", "n m s t")
_RENUMBERINGS = ("from-0", "from-1", "dimacs")
# No count or node of the probe is one of these, so a misreading gives another answer.
_PROBE = {"capacity": 7, "cost": 5}
_PROBE_SUPPLY = 3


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


class Layout(NamedTuple):
    heading: str | None = None  # The first line of contest input. Without one, it is DIMACS.
    first_node: int = 1
    has_costs: bool = False

    @property
    def suffix(self) -> str:
        return ".txt" if self.heading else ".min" if self.has_costs else ".max"

    @property
    def options(self) -> str:
        """How to ask `hunt` for this layout."""
        if self.heading is None:
            return "no --layout"
        return f"--layout '{self.heading}' --first-node {self.first_node}"

    def describe(self) -> str:
        if self.heading is None:
            return "DIMACS 'p min'" if self.has_costs else "DIMACS"
        line = "u v c cost" if self.has_costs else "u v c"
        return f"'{self.heading}' and then lines '{line}', with nodes from {self.first_node}"

    def rivals(self) -> list["Layout"]:
        """The others that can hold its networks. DIMACS 'p min' has no terminals."""
        others = (layout._replace(has_costs=self.has_costs) for layout in LAYOUTS)
        return [
            x for x in others if x != self and (not self.has_costs or (x.heading and self.heading))
        ]

    def as_seen(self, network: Problem[object]) -> Problem[object]:
        """A network on the nodes 0 to n - 1, with the numbers that the program knows them by."""
        return renumbered(
            network, range(self.first_node, self.first_node + len(network.graph.nodes))
        )

    def text_of(self, network: Problem[object]) -> str:
        seen = self.as_seen(network).graph
        if self.heading is None:
            return "".join(dimacs_lines(seen))
        rows = [[x.tail, x.head, x.capacity] for x in seen.exact_arcs()]
        for row, cost in zip(rows, seen.indexed.costs, strict=False):
            row.append(cost)
        arcs = [f"{' '.join(map(number_field, row))}\n" for row in rows]
        fields = {"n": len(seen.nodes), "m": len(arcs), "s": seen.sources[0], "t": seen.sinks[0]}
        heading = " ".join(str(fields[letter]) for letter in self.heading.split())
        return "".join([f"{heading}\n", *arcs])

    def varied(
        self, networks: st.SearchStrategy[Problem[object]]
    ) -> st.SearchStrategy[Problem[object]]:
        """Where the heading names the terminals, they are any two nodes."""
        if self.heading != "n m s t":
            return networks
        return st.builds(_shuffled, networks, SEEDS)


LAYOUTS = [Layout(), *(Layout(heading, first) for heading in CONTEST_HEADINGS for first in (1, 0))]


def _shuffled(network: Problem[object], seed: int) -> Problem[object]:
    count = len(network.graph.nodes)
    return renumbered(network, Random(seed).sample(range(count), count))


class Finding(NamedTuple):
    fault: Fault
    text: str  # The network, as the program read it.
    hints: list[str]


class _Trial(NamedTuple):
    """A program, ready to be run on networks and judged."""

    program: Program
    folder: Path
    tolerance: object
    assume: frozenset[str]

    def fault_on(self, layout: Layout, network: Problem[object]) -> Fault | None:
        file = self.folder / f"network{layout.suffix}"
        file.write_text(layout.text_of(network), encoding="ascii")
        output = self.program.output_for(file)
        if isinstance(output, Fault):
            return output
        assume = self.assume
        if layout.heading and assume.isdisjoint(_RENUMBERINGS):
            assume |= {"names"}  # Programs that read DIMACS often answer from 0, but these may not.
        with listening_to_progress(lambda _: None):
            return _fault_in(output, layout.as_seen(network), self.tolerance, assume)

    def first_that_fits(
        self, layouts: list[Layout], networks: list[Problem[object]]
    ) -> Layout | None:
        """The first layout in which the program is right on all of the networks."""
        for layout in layouts:
            if all(self.fault_on(layout, network) is None for network in networks):
                return layout
        return None


def hunt(
    program: Program,
    layout: Layout,
    strategy: st.SearchStrategy[Problem[object]],
    *,
    limits: Mapping[str, object],
    tolerance: object,
    assume: frozenset[str],
    examples: int,
    seed: int,
    seconds: float,
) -> tuple[int, Finding | None]:
    """How many networks were tried, and what was found.

    The first is a probe of one arc, which any program gets right if it can read its input.
    `limits` has the largest "capacity" and "cost" that were asked for, or None.
    """
    probe = _probe(layout, limits)
    with _working_folder() as folder:
        trial = _Trial(program, folder, tolerance, assume)
        if fault := trial.fault_on(layout, probe):
            return 1, Finding(fault, layout.text_of(probe), _format_hints(trial, layout, probe))
        if examples == 1:
            return 1, None
        search = find_smallest_failure(
            partial(trial.fault_on, layout),
            layout.varied(strategy),
            shrink,
            examples=examples - 1,
            seed=seed,
            seconds=seconds,
        )
        tried, network, fault = search
        if network is None or fault is None:
            return 1 + tried, None
        hints = _numbering_hints(trial, layout, [probe, network])
        options = {noun: (f"--max-{noun}", limit is not None) for noun, limit in limits.items()}
        hints += size_hints(network.graph, options)
        return 1 + tried, Finding(fault, layout.text_of(network), hints)


def _probe(layout: Layout, limits: Mapping[str, object]) -> Problem[object]:
    capacity, cost = (
        size if limits[noun] is None else min(size, to_real(limits[noun]))
        for noun, size in _PROBE.items()
    )
    if not layout.has_costs:
        return Network([(0, 1, capacity)], 0, 1)
    if layout.heading:
        return CostNetwork([(0, 1, capacity, cost)], source=0, sink=1)
    supply = min(_PROBE_SUPPLY, capacity)
    return CostNetwork([(0, 1, capacity, cost)], [supply, -supply])


@contextmanager
def _working_folder() -> Iterator[Path]:
    # On Windows, a file that a surviving child holds open cannot be removed.
    with tempfile.TemporaryDirectory(
        prefix="exactflow-hunt-", ignore_cleanup_errors=True
    ) as folder:
        set_hypothesis_home_dir(folder)  # Or its cache would litter the user's folder.
        try:
            yield Path(folder)
        finally:
            set_hypothesis_home_dir(None)


def _fault_in(
    output: str, network: Problem[object], tolerance: object, assume: frozenset[str]
) -> Fault | None:
    try:
        examiner = Examiner(network)
        verdict = examiner.verdict_on(examiner.claim_in_text(output, assume=assume), tolerance)
    except (InputError, Rejection) as error:
        return Fault("unreadable", f"its output {quote(output)} cannot be read: {error}")
    return Fault("wrong", str(verdict)) if verdict.status == "refuted" else None


def _format_hints(trial: _Trial, layout: Layout, probe: Problem[object]) -> list[str]:
    where = "in the file that {} names" if trial.program.takes_a_file else "on standard input"
    cause = (
        "this was the very first network, so the format may be the cause: "
        f"the program got {layout.describe()} {where}"
    )
    if fitting := trial.first_that_fits(layout.rivals(), [probe]):
        return [cause, f"it gets this network right with {fitting.options}"]
    return [cause, "no other --layout or --first-node helps; see how it reads, and what it prints"]


def _numbering_hints(trial: _Trial, layout: Layout, networks: list[Problem[object]]) -> list[str]:
    """A program that counts its nodes from the other end can pass the probe by luck."""
    others = [x for x in layout.rivals() if x.heading == layout.heading]
    if fitting := trial.first_that_fits(others, networks):
        return [f"it gets this network right with {fitting.options}"]
    return []
