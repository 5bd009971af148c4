"""Shorthand for the tests of the readers."""

import io

import exactflow as xf
from exactflow.report.text import explain_reading
from tests.common import DATA

FILES = DATA / "files"
ARCS_WITH_COSTS = "from,to,capacity,cost\na,b,5,3\nb,c,5,-1\n"
MIN = "p min 3 1\nn 1 2\nn 2 -2\na 1 2 1 5 -0.9\n"


def read(content, source="s", sink="t", **options):
    data = content.encode() if isinstance(content, str) else content
    return xf.read(io.BytesIO(data), source=source, sink=sink, **options)


def listed(network):
    """The arcs as in `s>a:3 a-t:1/2 s>t:1..5`."""
    return " ".join(
        f"{tail}{'-' if undirected else '>'}{head}:{f'{lower}..' if lower else ''}{capacity}"
        for tail, head, capacity, lower, undirected in network.arcs
    )


def arcs(content, *terminals, **options):
    return listed(read(content, *terminals, **options))


def account(content, *terminals, **options):
    return "".join(explain_reading(read(content, *terminals, **options).graph))


def read_with_costs(text, supplies=None, **options):
    supplies = io.StringIO(supplies) if isinstance(supplies, str) else supplies
    return xf.read(io.StringIO(text), supplies=supplies, **options)
