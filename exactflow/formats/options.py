"""What a reader is told, and what it gives back."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple, Self

from exactflow.errors import InputError
from exactflow.formats.files import Readable
from exactflow.model.arcs import ArcTable
from exactflow.model.reading import Reading
from exactflow.numbers.kinds import Number
from exactflow.support.wording import node_text


class ReadOptions(NamedTuple):
    """Settles what a file leaves ambiguous. `reading.read` describes each."""

    format: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    empty_capacity: object = None
    columns: Sequence[str] | None = None
    capacity: str | None = None
    ignore: Sequence[str] = ()
    sheet: str | None = None
    header: str | None = None  # "yes" or "no", for a table of pairs.
    undirected: bool = False
    directed: bool = False  # Says so of a format that does not.
    range: Sequence[object] | None = None
    sources: Sequence[str] | None = None
    sinks: Sequence[str] | None = None
    cost: str | None = None
    supplies: Sequence[Readable] | Mapping[Hashable, object] | None = None  # Tables, or a dict.
    node_capacities: Sequence[Readable] = ()  # Tables of them.
    requires: Readable | None = None  # A table of the nodes that each node needs.
    absent_capacity: int | None = None  # For a file that has no column which could be it.
    with_costs: bool | None = None  # None leaves it to the file. If True, the content has `costs`.
    positive: str | None = None  # "supply" or "demand": what a table of supplies counts so.
    hidden: str | None = None  # "read" or "skip", for a sheet's hidden rows and columns.
    strict: bool = False  # Nothing is passed over or assumed unless an option names it.
    layout: str | None = None  # Of contest input, such as "n m F".
    first_node: int | None = None  # 0 or 1, where nodes are numbered.
    as_edges: bool = False  # The problem is about undirected edges.
    count_once: bool = False  # Each edge is listed both ways.
    cells: str | None = None  # The range of a sheet that holds a matrix, such as "D6:G8".
    supply_cells: str | None = None
    demand_cells: str | None = None
    maximize: bool = False
    normalize: bool = False
    at_most: str | None = None  # "supplies" or "demands": those need not be met in full.

    @property
    def asks_for_costs(self) -> bool:
        given = (self.cost, self.supplies, self.at_most)
        return bool(self.with_costs) or any(option is not None for option in given)

    @property
    def for_another_table(self) -> "ReadOptions":
        """Those that hold for every file of a problem."""
        return ReadOptions(encoding=self.encoding, hidden=self.hidden, strict=self.strict)

    @property
    def terminals(self) -> set[str]:
        """Each name that the user may mean for a terminal: `a,b` is one node, or two."""
        given = [*(self.sources or ()), *(self.sinks or ())]
        return {*given, *(part.strip() for name in given for part in name.split(","))}


# Those that a command offers which reads a network of any format.
NETWORK_OPTIONS = (
    *("sources", "sinks", "format", "undirected", "directed", "range", "encoding", "decimal"),
    *("empty_capacity", "columns", "capacity", "ignore", "sheet", "hidden", "layout", "first_node"),
)
EDGE_OPTIONS = (*(name for name in NETWORK_OPTIONS if name != "directed"), "count_once")
RANGE_OPTIONS = ("cells", "supply_cells", "demand_cells")


class FileContent(NamedTuple):
    table: ArcTable
    sources: Sequence[Hashable] = ()
    sinks: Sequence[Hashable] = ()
    range: Sequence[object] | None = None
    clamp: bool = False
    reading: Reading = Reading()
    aliases: Mapping[str, str] = {}  # Other names by which a terminal can be given.
    format: str | None = None  # Where a reader found the file to be of another than its own.
    loss: str = ""  # What the network lacks for want of terminals.
    costs: Sequence[Number] | None = None
    supplies: Mapping[Hashable, object] | None = None  # None where the file says nothing of them.
    node_capacities: Mapping[Hashable, object] = {}
    unused: Sequence[str] = ()  # The names of the columns, attributes and sheets passed over.
    gives_direction: bool = True  # False where a row could as well be an edge as an arc.

    def noting(self, *choices: str, passed_over: Iterable[str] = ()) -> Self:
        return self._replace(reading=self.reading.adding(*choices, passed_over=passed_over))


def as_names(given: object) -> list[str] | None:
    if given is None:
        return None
    return list(map(node_text, given if isinstance(given, list | tuple | set) else [given]))


def flag_of(option: str) -> str:
    name = {"sources": "source", "sinks": "sink", "with_costs": "mincost"}.get(option, option)
    return f"--{name.replace('_', '-')}"


def refuse_options(options: ReadOptions, idle: Collection[str], subject: str) -> None:
    for name in idle:
        value = getattr(options, name)
        if name != "strict" and value is not False and value not in (None, (), []):
            raise InputError(f"{flag_of(name)} does not apply to {subject}", advice="leave it out")


def refuse_all_but(options: ReadOptions, used: Collection[str], subject: str) -> None:
    refuse_options(options, [name for name in options._fields if name not in used], subject)
