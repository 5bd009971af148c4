"""How GML, LGF, TNTP and NetworkX's edge lists are spelt."""

from fractions import Fraction

import numpy as np
import pytest

import exactflow as xf
from exactflow.formats.contents import read_graph
from exactflow.formats.options import ReadOptions
from tests.formats.samples import FILES, account, arcs, read

LGF = "@nodes\nlabel size\ns 1\nt 2\n"
TNTP = "<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n"
GML = 'graph [ directed 1 node [ id 0 label "s" ] node [ id 1 label "t" ] '


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"# a graph\n{LGF}@arcs main\n cap\ns t 4\n@notes\nany thing at all", "s>t:4"),
        ("s t {'cap': 4} \t\n", "s>t:4"),
        (f'{LGF}@arcs\ncap\ns "\\564" 4', "s>t:4"),  # Only the low byte of an escape counts.
        (f"{LGF}@edges\n label cap\ns t 0 4", "s-t:4"),
        (f"{LGF}@edges\n +cap -cap\ns t 4 2", "s>t:4 t>s:2"),
        (
            '@red_nodes\nlabel\ns\n@blue_nodes\nlabel\nt\n"\\303\\xbc \\"\\t"\n'
            '@arcs\ncap\ns "ü \\"\\t" 4',
            's>ü "\t:4',
        ),
        (
            f'Creator "igraph"\nVersion 1\n{GML}# a note\nedge [source 0 target 1 cap +INF]]',
            "s>t:inf",
        ),
        ("# by hand\ns\tt\t{'cap': Fraction(1, 3), 'path': [(1, 2)], 'x': None}", "s>t:1/3"),
        (
            f"s t {{'name': 'é}}', 'cap': {np.float64(0.1)!r}}}\nt s {{'cap': inf}}",
            "s>t:1/10 t>s:inf",
        ),
        (
            '{"directed": true, "nodes": [{"name": "s"}, {"name": "t"}], '
            '"links": [{"source": 0, "target": 1, "cap": 4}]}',
            "s>t:4",
        ),
        ("s, t, {'cap': 4, 'x': {}}\n  # indented", "s>t:4"),
        ("s;t;{'cap': 4}\ns;New York;{'cap': 1}", "s>t:4 s>New York:1"),
        (GML + 'edge [ source 0 target 1 cap 4 name "" ] ]', "s>t:4"),
        (f"{LGF}@arcs\n +cap\ns t 4", "s>t:4"),
        ('{"directed": true, "links": [{"from": "s", "to": "t", "target": 1, "cap": 4}]}', "s>t:4"),
        (
            GML
            + 'edge [ source 0 target 1 capacity 0.333333333333333 exactflow-capacity "1/3" ] ]',
            "s>t:1/3",
        ),
        (GML + "edge [ source 0 target 1 capacity 4 exactflow-lower 0 ] ]", "s>t:4"),
    ],
)
def test_spellings(text, expected):
    assert arcs(text) == expected


@pytest.mark.parametrize(
    "links",
    [
        "~ \tInit node \tTerm node \tCapacity \tFree Flow Time \tType\t;\n\t1\t2\t4.5\t1\t1\t;",
        "~from  to  capacity  ftime(min)\n1 2 4.5 1;",
        "~ \tlink_id\tinit_node\tterm_node\tlength\tcapacity\t;\n\t0\t1\t2\t\t4.5\t;",
        "~ from zone to zone\n1 2 4.5 1 1 0.15 4 0 0 1 7 ; ~ a bridge\n~ 2 1 9 ;",
        "~to from capacity\n2 1 4.5",
        "~\tto\tfrom\tcapacity\ttoll\n2 1 4.5",
        "~ to from are in the usual order\n1 2 4.5",
        "~\tto\tfrom\n1 2 4.5",
        "1 2 4.5\n~ to from capacity",
    ],
)
def test_tntp_columns(links):
    assert arcs(TNTP + links, 1, 2) == "1>2:9/2"


def test_no_traffic_passes_through_a_zone():
    text = (FILES / "roads.tntp").read_bytes()
    assert arcs(text, 1, 2) == "1>4:1801/2 4>5:1601/4 5>2:800 4>3:0 3>5:0 4>2:100"
    assert xf.solve(read(text, "1,3", 2)).value == Fraction("800.25")
    assert "no through traffic below node 4" in account(text, 1, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GML + "\nedge [ source 0 target 2 ] ]", "line 2: no node 2 is declared"),
        (GML + "edge [ source 0 ] ]", "'target' is missing"),
        (GML + "edge [ source 0 target 1 cap 1 cap 2 ] ]", "cannot use"),
        (GML + "edge 1 ]", r"expected '\['"),
        (GML + "directed 0 ]", "either 0 or 1"),
        (GML, "truncated"),
        (GML + "] ]", "expected a key"),
        (GML + "x ]", "a value for 'x'"),
        (GML + 'x "y ]', "quotes"),
        (GML + "] graph [ ]", "exactly one"),
        (GML + "x [ " * 200, "nesting"),
        (LGF, "0 @arcs"),
        (LGF + "@arcs\n-\ns t", "line 7: the capacity is empty"),
        (LGF + "@arcs\ncap\ns t", "line 7: 2 values, where 3"),
        (LGF + "@arcs\ncap\ns x 1", "line 7: no node x"),
        (LGF + "@arcs\ncap cap", "same name"),
        (LGF + '@arcs\ncap\ns "t 1', "quotes"),
        ("@nodes\nid\n@arcs", "line 2: the nodes have no 'label'"),
        (TNTP, "0 links, but <NUMBER OF LINKS> says 1"),
        (TNTP + "1 2 ;", "line 4: expected a link"),
        (TNTP + "1 x 3 ;", "line 4: expected a whole number"),
        ("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 6.0", "table of trips"),
        ("s t {'cap': 1}\ns t {'cap': ", "line 2: .*not a dict"),
        ("s t {'cap': 1, 'cap': 2}", "twice"),
        ("s t {}\ns t u {'cap': 1}", "two nodes"),
        ("s t {'cap': __import__('os').getpid()}", "cannot use"),
        ("s t {'cap': 1}\ns t", "line 2: the capacity is empty"),
        (GML + 'edge [ source 0 target 1 cap " " ] ]', "the capacity is empty"),
        (GML + 'edge [ source 0 target 1 label "7" ] ]', "no heading is known to mean"),
        (GML + "edge [ source 0 target 1 cap [ x 1 ] ] ]", r"cannot use '\[1\]'"),
        (GML + 'edge [ source 0 target 1 capacity 0.3 exactflow-capacity "1/3" ] ]', "out of date"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(xf.InputError, match=message):
        read(text)


def test_lgf_names_its_terminals_and_the_rest_is_accounted_for():
    text = f"{LGF}@arcs\ncap\ns t 4\n@attributes\nsource t\ntarget s\ncaption x\n@notes\nnone"
    assert read(text, None, None).sources == ("t",)
    assert account(text).endswith("passed over 'node.size', 'caption', '@notes'")


def test_tntp_numbers_the_columns_past_the_standard_ones():
    text = TNTP + "1 2 4.5 1 1 0.15 4 0 0 1 7"
    assert account(text, 1, 2).endswith("'link_type', 'column 11'")
    assert arcs(text, 1, 2, capacity="column 11") == "1>2:7"


def test_zones_stay_open_until_both_terminals_are_known():
    with pytest.warns(xf.InputWarning, match="kept only with --source and --sink"):
        network = read_graph(
            FILES / "roads.tntp", ReadOptions(sources=["1"]), needs_terminals=False
        )
    assert all(arc.capacity for arc in network.exact_arcs())


@pytest.mark.parametrize("is_clamped", [False, True])
def test_our_own_keys_give_the_clamp(is_clamped):
    key = f'exactflow-clamp "{str(is_clamped).lower()}"'
    assert read(f'{GML} {key} edge [ source 0 target 1 cap "lambda" ] ]').clamp is is_clamped
