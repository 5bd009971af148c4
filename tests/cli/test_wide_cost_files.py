"""Ranges, edges, reverse costs and negative bounds in files of minimum cost."""

import re
import shlex
from pathlib import Path

import pytest

LANES = "from,to,cost\nHull,Leeds,4\nHull,York,6\nDerby,Leeds,5\nDerby,York,3"
STORES = "store,demand\nLeeds,25\nYork,35"
ENDS = "--source 1 --sink 3"
BOTH = "source,target,capacity,reverse_capacity,cost,reverse_cost\n"


def mincost(run, network, tables, options):
    Path("net.txt").write_text(network)
    words = shlex.split(options)
    for at, table in enumerate(tables):
        Path(f"{at}.csv").write_text(table)
        words += ["--supplies", f"{at}.csv"]
    return run("mincost", "net.txt", *words, "--json")


@pytest.mark.parametrize(
    ("network", "tables", "options", "cost"),
    [
        (LANES, ["plant,max supply\nHull,50\nDerby,40", STORES], "", 205),
        (LANES, ["node,supply_min,supply_max\nHull,30,\nDerby,,40", STORES], "", 220),
        (LANES, ["node,min,max\nHull,0,50\nDerby,0,40\nLeeds,-25,-25\nYork,-inf,-35"], "", 205),
        (LANES, ["node,supply,max demand\nHull,10,\nLeeds,,4\nYork,,9"], "", 52),
        (LANES, ["plant,supply\nHull,10", STORES], "--at-most demands", 40),
        ("from,to,cost\na,b,1", ["node,supply,demand\nb,5,2\na,9,"], "--at-most supplies", 0),
        (
            "from,to,cost\na,b,1",
            ["node,supply\nb,5\na,9", "node,demand\nb,7"],
            "--at-most supplies",
            2,
        ),
        ("from,to,capacity,cost,reverse cost\n1,2,5,1,\n3,2,4,2,5", [], ENDS, 24),
        ("from,to,capacity,cost,two way\n1,2,5,1,no\n3,2,4,2,yes", [], ENDS, 12),
        (f"{BOTH}1,2,5,-1,1,-1\n3,2,-1,3,-1,5", [], ENDS, 18),
        ("from,to,capacity,cost\n1,3,5,inf\n1,3,2,4", [], ENDS, 8),
        ("from,to,lower,capacity,cost\n1,2,-3,-2,1\n1,2,0,9,4", [], "", 6),
        ("p min 2 2\na 1 2 -3 -1 1\na 1 2 0 9 4", [], "", 3),
        ("@nodes\nlabel supply\n1 1\n2 -1\n@arcs\nlow cap cost\n2 1 -2 2 -1", [], "", 1),
    ],
)
def test_spellings(run, network, tables, options, cost):
    result = mincost(run, network, tables, options)
    assert result.code == 0, result.err
    assert result.json["cost"] == str(cost)


@pytest.mark.parametrize(
    ("network", "tables", "options", "cause"),
    [
        (LANES, [STORES, STORES], "", "1.csv: Leeds has a demand already"),
        (LANES, ["node,supply,max supply\nHull,5,9"], "", "both fixed and a range"),
        (LANES, ["node,min supply,max supply\nHull,9,5"], "", "line 2: no supply is at least 9"),
        (LANES, ["node,max supply\nHull,-5"], "", "needs both its ends"),
        (LANES, ["node,demand,max\nHull,5,9"], "", "does not say what it bounds"),
        ("from,to,capacity,reverse capacity,cost\n1,3,5,2,1", [], ENDS, "has no cost"),
        (f"{BOTH}1,3,5,5,1,-1", [], ENDS, "pgRouting"),
        ("from,to,capacity,cost\n1,3,5,-inf", [], ENDS, "line 2"),
        ("from,to,capacity,cost,low1\n1,3,5,1,2", [], ENDS, "'low1' may be a lower bound"),
        ("1 3 {'capacity': 1, 'cost': 1}", [], f"{ENDS} --strict", "--directed or --undirected"),
    ],
)
def test_refusals(run, network, tables, options, cause):
    result = mincost(run, network, tables, options)
    assert result.code == 2
    assert re.search(cause, result.err), result.err
