"""What a network reader is told, and what it gives back."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from exactflow.errors import InputError
from exactflow.formats.files import Readable
from exactflow.model.arcs import ArcTable
from exactflow.model.reading import Reading
from exactflow.support.wording import node_text


class ReadOptions(NamedTuple):
    """Settles what a file leaves ambiguous. `reading.read` describes each."""

    format: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    empty_capacity: Any = None
    columns: Sequence[str] | None = None
    capacity: str | None = None
    ignore: Sequence[str] = ()
    sheet: str | None = None
    header: str | None = None  # "yes" or "no", for a table of pairs.
    undirected: bool = False
    range: Sequence[Any] | None = None
    sources: Sequence[str] | None = None
    sinks: Sequence[str] | None = None
    cost: str | None = None
    supplies: Any = None  # A file, or a dict by node.
    node_capacities: Sequence[Readable] = ()  # Tables of them.
    requires: Readable | None = None  # A table of the nodes that each node needs.
    absent_capacity: int | None = None  # For a file that has no column which could be it.
    with_costs: bool | None = None  # None leaves it to the file. If True, the content has `costs`.

    @property
    def asks_for_costs(self) -> bool:
        return bool(self.with_costs) or self.cost is not None or self.supplies is not None

    @property
    def terminals(self) -> set[str]:
        """Each name that the user may mean for a terminal: `a,b` is one node, or two."""
        given = [*(self.sources or ()), *(self.sinks or ())]
        return {*given, *(part.strip() for name in given for part in name.split(","))}


# Those that a command offers which reads a network of any format.
NETWORK_OPTIONS = (
    *("sources", "sinks", "format", "undirected", "range", "encoding", "decimal"),
    *("empty_capacity", "columns", "capacity", "ignore", "sheet"),
)


class FileContent(NamedTuple):
    table: ArcTable
    sources: Sequence[Hashable] = ()
    sinks: Sequence[Hashable] = ()
    range: Sequence[Any] | None = None
    clamp: bool = False
    reading: Reading = Reading()
    aliases: Mapping[str, str] = {}  # Other names by which a terminal can be given.
    format: str | None = None  # Where a reader found the file to be of another than its own.
    loss: str = ""  # What the network lacks for want of terminals.
    costs: Sequence[Any] | None = None
    supplies: Mapping[Hashable, Any] | None = None  # None where the file says nothing of them.
    node_capacities: Mapping[Hashable, Any] = {}


def as_names(given: Any) -> list[str] | None:
    if given is None:
        return None
    return list(map(node_text, given if isinstance(given, list | tuple | set) else [given]))


def flag_of(option: str) -> str:
    name = {"sources": "source", "sinks": "sink", "with_costs": "mincost"}.get(option, option)
    return f"--{name.replace('_', '-')}"


def refuse_options(options: ReadOptions, idle: Collection[str], subject: str) -> None:
    for name in idle:
        if getattr(options, name) not in (None, False, (), []):
            raise InputError(f"{flag_of(name)} does not apply to {subject}", advice="leave it out")
