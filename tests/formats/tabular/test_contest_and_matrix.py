import pytest

import exactflow as xf
from tests.formats.samples import account, arcs, listed, read
from tests.formats.tabular.writing import written


@pytest.mark.parametrize(
    ("text", "options", "nodes", "expected"),
    [
        ("4 2\n1 2 5\n2 3 4\n", {}, "1234", "1>2:5 2>3:4"),
        ("# a test\n4 2 # n m\n0 1 5\n\n1 3 4\n", {}, "0123", "0>1:5 1>3:4"),
        ("3,2,\n1,2,5\n02,3,4\n", {}, "123", "1>2:5 2>3:4"),
        ("3 2\n1\t2\t5\n2\t3\t4\n", {}, "123", "1>2:5 2>3:4"),
        ("3 0\n", {}, "123", ""),
        ("3 1\n1 3 9 5", {"columns": "from,to,-,capacity"}, "123", "1>3:5"),
        ("3 1\n1 3", {"format": "contest", "empty_capacity": 1}, "123", "1>3:1"),
        (f"{10**15} 1\n1 2 5", {}, "123", "1>2:5"),
        ("3 0\n#none\n", {}, "123", ""),
    ],
)
def test_contest_input(text, options, nodes, expected):
    network = read(text, 1, 3, **options)
    assert ("".join(network.nodes), listed(network)) == (nodes, expected)


def test_contest_input_may_name_its_terminals():
    network = read("3 1 0 2\n1 2 5", None, None)
    assert (network.sources, network.sinks, network.nodes) == (("0",), ("2",), ("0", "1", "2"))
    assert "(n m s t): 1 directed arc; capacity from column 3; nodes from 0" in account(
        "3 1 0 2\n1 2 5", None, None
    )


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("3 3\n1 2 5\n2 3 4", {"empty_capacity": 0}, "line 1: .*promises 3 arcs, and 2 lines"),
        ("3 2\n0 2 5\n2 3 4", {}, "line 3: there is no node 3: the nodes are 0 to 2"),
        ("3 2\n1 2 5\n2 3 4\n1 3", {"empty_capacity": 0}, "promises 2 arcs, and 3 lines"),
        ("3 1\na b 5", {"empty_capacity": 0}, "line 2: expected 'u v c' in numbers"),
        (",S,A,B\ns,0,1,1\na,0,0,1\nb,0,0,0", {}, "line 1: this is no square matrix"),
        ("3 1 1 4\n1 2 5", {}, "there is no node 4"),
        ("3 1\n1 x 5", {"format": "contest"}, "line 2: expected 'u v c'"),
        ("1 3 5", {"format": "contest"}, "starts with 'n m'"),
        ("3 2\n1 2\n2 3", {"empty_capacity": 1}, "--format csv or --format contest"),
        ("3 1 1 3\n1 3 5 9", {"columns": "from,to,capacity,-"}, "--format contest"),
        ("0 1 5\n1 0 3\n1 3 0", {}, "3 by 3 matrix.*--format matrix.*--format csv"),
        ("1 2 3 4\n" * 4, {}, "4 by 4 matrix.*--columns"),
        (",1,2,4\n1,0,5,0\n2,0,0,3\n3,0,0,0", {}, "different labels"),
        ("0 1 1 1\n0 0 1\n0 0 0 1\n0 0 0 0", {"format": "matrix"}, "no square matrix"),
        (",1,3\n1,0,x\n3,0,0", {}, "line 2.*cannot use 'x'"),
        (",1,3\n1,0,2\n3,1,0", {"undirected": True}, "symmetric matrix; see entry 1, 3"),
        (",1,2,3\n1,0,4\n2,0,0,1\n3,0,0,0", {"format": "matrix"}, "no square matrix"),
        (",1,2,4\n1,,5,0\n2,0,0,3\n3,0,0,0", {}, "different labels"),
        ("0 3\n3 1", {}, "the capacity is empty"),
        ("x,a,b,c\na,1\nb,2\nc,3", {}, "line 1: 4 cells"),
        (",a,b,c\na,1\nb,2\nz,3", {}, "line 1: 4 cells"),
        ("3 9\n1 2 5\n2 3 4\nx 1 5", {"empty_capacity": 0}, "promises 9 arcs, and 3 lines"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(xf.InputError, match=message):
        read(text, 1, 3, **options)


@pytest.mark.parametrize(
    "text",
    [
        ",s,a,t\ns,0,4,0\na,0,0,1.5\nt,0,0,0",
        "Pipes\n# in l/s\n;from/to;s;a;t\n;s;-;4;\n;a;;-;1,5\n;t;;;-",
        ",t,a,s\ns,０,4,\na,1.5,,\nt,,,",
        '"s" "a" "t"\n"s" 0 4 0\n"a" 0 0 1.5\n"t" 0 0 0',
        "s,a,t\n0,4,0.0\n0,0,1.5\n0,0,0",
        "s 0 4 0\na 0 0 1.5\nt 0 0 0",
        ",s,a,t,Total\ns,0,4,0,4\na,0,0,1.5,1.5\nt,0,0,0,0\nTotal,0,4,1.5,5.5",
        "Mains,,,\n,s,a,t\ns,0,4,0\na,0,0,1.5\nt,0,0,0",
    ],
)
def test_labelled_matrices(text):
    assert arcs(text) == "s>a:4 a>t:3/2"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (",V0,V1,V2\n0,0,5,0\n1,0,0,0\n2,0,0,0", {"format": "matrix"}, "0>1:5"),
        ("0 5\n0 0", {}, "0>1:5"),
        ("4\n0 5 0 0\n0 0 0 2\n0 0 0 0\n0 0 0 0", {}, "0>1:5 1>3:2"),
        (",5,,\n,,,\n,1,,2\n,,,", {}, "0>1:5 2>1:1 2>3:2"),
        ("0.0e+00 5.0e+00\n0.000e+00 0.0e+00", {}, "0>1:5"),
        (",0,1\n0,0,5\n1,5,0", {"undirected": True}, "0-1:5"),
        ("0,2,1\n0,0,2\n0,0,0", {"format": "matrix"}, "0>1:2 0>2:1 1>2:2"),
        ("0,1,5\n1,0,3\n1,2,0", {"format": "csv"}, "0>1:5 1>0:3 1>2:0"),
        ("0,1,5\n1,2,3\n0,2,0", {}, "0>1:5 1>2:3 0>2:0"),
        ("0,1,2\n1,0,5\n2,3,1", {}, "0>1:2 1>0:5 2>3:1"),
        ("x,0,1\n0,1,2\n1,0,3", {}, "x>0:1 0>1:2 1>0:3"),
        ("from,to,cap\n0,1,5\n1,0,3\n1,2,0", {}, "0>1:5 1>0:3 1>2:0"),
        (",5\n,", {"format": "matrix"}, "0>1:5"),
        ("0 1 5\n1 0 3\n1 3 0", {"columns": "from,to,capacity"}, "0>1:5 1>0:3 1>3:0"),
        ("x,0,1,2\n0,0,5,0\n1,0,0,0\n2,0,0,0", {}, "0>1:5"),
        (",0,1\n0,2,5\n1,5,0", {"undirected": True}, "0-0:2 0-1:5"),
        ("0 3\n1 0", {"empty_capacity": 7}, "0>3:7 1>0:7"),
        ("1 0", {"empty_capacity": 7}, "1>0:7"),
    ],
)
def test_bare_matrices_and_the_arc_lists_that_resemble_them(text, options, expected):
    assert arcs(text, 0, 1, **options) == expected


def test_only_a_node_0_makes_the_count_start_there():
    assert read("3 1\n1 2 0", 1, 3).nodes == ("1", "2", "3")
    assert read("3 1\n1 2 5", 0, 2).nodes == ("0", "1", "2")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("1 3", "1>3:1"), ("3 1\n1 9", "3>1:1 1>9:1"), ("1 3\na b 2", "1>3:1 a>b:2")],
)
def test_a_first_row_that_counts_nothing_is_an_arc(text, expected):
    assert arcs(text, 1, 3, empty_capacity=1) == expected


def test_a_contest_tail_is_a_number_too():
    with pytest.raises(xf.InputError, match="line 2: expected 'u v c'"):
        read("3 1\nx 1 5", 1, 3, format="contest")


def test_the_account_of_a_matrix():
    assert account("0 5\n0 0", 0, 1) == (
        "read as a matrix: 1 directed arc; from row to column; nodes from 0"
    )
    assert account("Pipes\n# old\n,s,t,Total\ns,0,4,4\nt,0,0,0\nTotal,0,4,4").endswith(
        "column; passed over the title on line 1, the comment on line 2, "
        "the row and the column 'Total'"
    )


def test_a_matrix_may_have_one_node():
    with pytest.raises(xf.InputError, match=r"the sink 1 is not a node"):
        read("Pipes\n7", 0, 1, format="matrix")


@pytest.mark.parametrize("container", [",", "xlsx"])
def test_an_empty_first_column_and_last_row_do_not_shift_a_matrix(container):
    rows = [[None, 5, 3, None], [None, None, 2, 4], [None, None, None, 6]]
    with pytest.raises(xf.InputError, match="could be a node"):
        xf.read(written(rows, container), source=0, sink=2, format="matrix")


def test_an_empty_row_within_a_sheet_does_not_shrink_a_matrix():
    with pytest.raises(xf.InputError, match="could be a node"):
        xf.read(written([[None, None, 5], [], [None, 3]], "xlsx"), source=0, sink=1)
