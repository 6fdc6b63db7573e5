"""Networks, DIMACS and workbooks; writing; and damaged files of every kind."""

import csv
import datetime
import io
import zipfile
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from layouts import SPELLINGS, grid, route_list
from oracles import networks, problems

import monge_viz as mv
from monge_viz.files import workbook
from monge_viz.files.writing import to_bytes

ROADS = mv.Network([("a", "b", 0, 4, 1.5), ("b", "c", 1, None, -2)], {"a": 3, "c": -3})
ARCS = "tail,head,lower,upper,cost\na,b,0,4,1.5\nb,c,1,,-2\n"


@pytest.mark.parametrize(
    "text",
    [
        ARCS + "\nnode,supply\na,3\nc,-3\n",
        "city,supply\na,3\nc,-3\n\n" + ARCS,
        ARCS + "\ncity,supply\na,3\nc,-3\n",
        "Node,Demand\na,-3\nc,3\n\n" + ARCS,
        "Roads\nFrom;To;Cost;Min;Capacity;;Node;Supply;Demand\n"
        "a;b;1,5;;4;;a;3;\nb;c;-2;1;inf;;c;;3\n\nSee the map.\n",
        "from,to,lower bound,upper bound,weight,supply,note\n"
        "a,b,0,4,1.5,3,old\nb,c,1,∞,-2\na,c,0,9,M\nc,,,,,-3\n",
    ],
)
def test_an_arc_table(read, text):
    assert read(text) == ROADS


MIN = "c two ways\np min 4 3\nn 1 3\nn 3 -3\na 1 2 0 9 1\na 2 3 1 2 1\n\na 1 3 0 9 5\n"
MAX = "p max 4 5\nn 1 s\nn 4 t\na 1 2 4\na 1 3 2\na 2 3 1\na 2 4 1\na 3 4 6\n"
ASN = "p asn 5 5\nn 1\nn 2\na 1 3 4\na 1 4 1\na 2 3 9\na 2 4 2\na 2 5 8\n"


def test_a_capacity_of_minus_one_is_no_limit_unless_it_can_be_a_bound(read):
    arcs = read("p min 2 3\na 1 2 0 -1 1\na 1 2 2 -1 1\na 2 1 -3 -1 1\n").arcs
    assert [arc.upper for arc in arcs] == [None, None, -1]
    assert mv.solve(read(MAX.replace("a 2 3 1", "a 2 3 -1"))).cost == -6


def test_dimacs(read):
    assert read(MIN.replace("\n", "\r\n")) == mv.Network(
        [(1, 2, 0, 9, 1), (2, 3, 1, 2, 1), (1, 3, 0, 9, 5)], {1: 3, 3: -3}
    )
    graph = nx.DiGraph((tail, head, {"capacity": upper}) for tail, head, _, upper, _ in read(MAX).arcs[:-1])
    assert -mv.solve(read(MAX)).cost == nx.maximum_flow_value(graph, 1, 4) == 4
    assert mv.solve(read(ASN)).cost == mv.solve(mv.Transportation([[4, 1, "M"], [9, 2, 8]])).cost == 6


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ARCS.replace("0,4", "5,4"), "line 2, row 'a–b': the lower bound 5 is above"),
        (ARCS.replace("1.5", "dear"), "line 2, row 'a–b', column 'cost': 'dear' is not a number"),
        (ARCS.replace("a,b", "a,"), "line 2, row 'a', column 'head': the name is empty"),
        (ARCS.replace("1.5", "1,5"), "line 2: '5' is in a column with no heading"),
        (ARCS.replace("upper", "width"), "'4' is in the column 'width'"),
        (ARCS + "\nnode,supply\na,3\n", "must sum to 0, but sum to 3"),
        ("city,amount\na,3\nc,-3\n\n" + ARCS, "line 2: these numbers are above the headings"),
        (ARCS.replace("0,4,1.5", "4,1.5"), "line 2, row 'a–b', column 'cost': it is empty"),
        (ARCS + "\nplace,amount\na,3\nc,-3\n", "line 5"),
        (MIN.replace("4 3", "4 4"), "line 2 declares 4 arcs, but there are 3"),
        (
            MIN.replace("4 3", "999999999999 3"),
            "line 2, 'p min 999999999999 3': a file may declare 2,000,000",
        ),
        (MIN.replace("a 1 2", "a 1 7"), "line 5, 'a 1 7 0 9 1': '7' is not one of the nodes 1 to 4"),
        (MIN.replace("0 9 1", "9 1"), "expected a TAIL HEAD LOWER UPPER COST"),
        (MIN.replace("1 2 1", "2 1 1"), "line 6, 'a 2 3 2 1 1': the lower bound 2 is above"),
        (MIN.replace("n 3", "n 1"), "node 1 has an n line already"),
        (MIN.replace("p min", "p sp"), "then min, max or asn"),
        (MAX.replace("n 4 t\n", ""), "needs a source and a sink"),
        (ASN.replace("a 1 3", "a 1 2"), "to a node without one"),
    ],
)
def test_a_refusal_names_the_line(read, text, message):
    with pytest.raises(mv.ProblemError) as caught:
        read(text)
    assert message in str(caught.value)


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    made.save(data := io.BytesIO())
    return data.getvalue()


ROWS = [
    [],
    [None, "Plan"],
    [None, None, "X", 2027, "Supply"],
    [None, "A", 0.1 + 0.2, 1.125, 5],
    [None, "Demand", 2, "3"],
]
SHEET = mv.Transportation([[0.3, 1.125]], [5], [2, 3], sources=["A"], destinations=["X", "2027"])


def test_the_table_may_be_on_any_sheet(read):
    assert read(book(Notes=[["Homework", 3], [datetime.date(2027, 1, 5)]], Model=ROWS)) == SHEET
    two = book(Spring=[[1, 2], [3, 4]], Autumn=ROWS)
    assert read(two, sheet="autumn") == read(two, sheet=1) == SHEET
    for options, message in (
        ({}, "'Spring', 'Autumn' all hold tables"),
        ({"sheet": "Fall"}, "no sheet 'Fall'"),
    ):
        with pytest.raises(mv.ProblemError, match=message):
            read(two, **options)


def test_amounts_on_another_sheet_are_not_passed_over(read):
    data = book(Costs=[[None, "X", "Y"], ["A", 8, 6], ["B", 9, 12]], Stock=[["A", 35], ["B", 50]])
    with pytest.raises(mv.ProblemError, match="no amounts, and they may be on 'Stock'"):
        read(data)
    assert read(data, sheet="Costs").supply == (1, 1)


@pytest.mark.parametrize("value", ["=1+1", datetime.date(2027, 1, 3), True])
def test_a_date_or_a_formula_without_a_value_is_no_cost(read, value):
    with pytest.raises(
        mv.ProblemError, match=r"sheet 'Model': line 4, row 'A', column 'X': .* is not a number"
    ):
        read(book(Model=[*ROWS[:3], [None, "A", value, 1, 5], ROWS[4]]))


def repacked(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out := io.BytesIO(), "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return out.getvalue()


def test_a_formula_counts_as_its_saved_value(read):
    data = book(Model=[*ROWS[:3], [None, "A", 0.3, 1.125, "=2+3"], ROWS[4]])
    assert (
        read(
            repacked(
                data,
                lambda xml: (
                    xml.replace(b"</f><v />", b"</f><v/>")
                    .replace(b"</f><v></v>", b"</f><v/>")
                    .replace(b"</f><v/>", b"</f><v>5</v>")
                ),
            )
        )
        == SHEET
    )


def test_a_workbook_is_measured_before_it_is_read(read, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED", 10**6)
    monkeypatch.setattr(workbook, "MAX_CELLS", 10**4)
    with pytest.raises(mv.ProblemError, match="unpacks to more than 1 MB; save the one table as CSV"):
        read(repacked(book(Model=ROWS), lambda xml: xml + b" " * 10**6))
    with pytest.raises(mv.ProblemError, match="spans more than 10,000 cells"):
        read(repacked(book(Model=ROWS), lambda xml: xml.replace(b'<row r="5"', b'<row r="999999999"')))


TRICKY = [
    "=1+1", "'=1", "'s-Hertogenbosch", "-", "M", "7", "'7", "007", "1,5", "Supply", "demand", "Total", "tail",
    "head", "cost", "node", 'a"b', "a;b;c;d;e", "x|y", "東京", "@home", "Demand centre", "p min 1 1",
    "maximize", "PK", "$5",
    "a│b", "```", "x_x000D_y", "１２", "a，b", "{", "[1]", "'\"a\"", "set a :=",
    "x = [1];", "Production", "\\begin{array}{c}",
]  # fmt: skip
ODD_SPACES = [
    " left",
    "right ",
    "two  spaces",
    "no\u00a0break",
    "a\ttab",
    "a\nline",
    "e\u0301",
    '\'"\\u0020z"',
]
NUMBERS = st.sampled_from(
    [Fraction(9, 8), Fraction(1, 3), Fraction(-5, 2), 1234, 10**30, Fraction(1, 10**20)]
)
FORMATS = "csv", "tsv", "xlsx", "min"


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("suffix", FORMATS)
@given(problems(balanced=False), st.permutations(TRICKY), NUMBERS)
def test_a_table_comes_back_the_same(read, suffix, problem, names, number):
    m, n = len(problem.supply), len(problem.demand)
    cost = [[number if c == 1 else c for c in row] for row in problem.cost]
    problem = problem.replace(cost=cost, sources=names[:m], destinations=names[m - 1 : m + n - 1])
    assert read(to_bytes(problem, f"p.{suffix}")) == problem


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("suffix", FORMATS)
@given(networks(), st.permutations([*TRICKY, *ODD_SPACES, *range(-2, 9)]), NUMBERS, st.booleans())
def test_a_network_comes_back_the_same(read, suffix, network, names, number, is_renamed):
    if is_renamed:
        name = dict(zip(network.nodes, {str(name): name for name in names}.values()))
        arcs = [
            (name[tail], name[head], low, up, number if c == 1 else c)
            for tail, head, low, up, c in network.arcs
        ]
        supply = {name[node]: amount for node, amount in network.supply.items()}
        network = mv.Network(arcs, supply, positions={name[network.nodes[0]]: (1.125, -1 / 3)})
    assert read(to_bytes(network, f"n.{suffix}")) == network


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("name", ["p min 1 1", "Gate 1 2 3 4 5 6", "4 rue 8 mai 1945", "1 2 3"])
def test_a_name_full_of_numbers_comes_back_the_same(read, suffix, name):
    network = mv.Network([(name, name, 0, 2, -2), (name, name, 0, None, 0)], positions={name: (1, 2)})
    table = mv.Transportation([[5]], [1], [1], sources=[name], destinations=[name])
    for problem in network, table:
        assert read(to_bytes(problem, f"p.{suffix}")) == problem


@given(problems(balanced=False))
def test_other_programs_see_the_same_optimum_in_dimacs(read, problem):
    lines = to_bytes(problem, "p.min").decode().splitlines()
    plain, cost = read("\n".join(line for line in lines if not line.startswith("c"))), mv.solve(problem).cost
    assert mv.solve(plain).cost == (cost and (-cost if problem.maximize else cost))


def test_files_of_the_first_format_still_open(read):
    assert read(
        "c monge-viz table 1 2, true\np min 3 0\n".replace("1 2", "1, 2")
        + 'c monge-viz name 1, "K\\u00f6ln"\n'
    ) == mv.Transportation(
        [["M", "M"]], [0], [0, 0], sources=["Köln"], destinations=["2", "3"], maximize=True
    )
    assert read(
        'c monge-viz name 1, "a"\nc monge-viz position 1, 0.5, 1.0\nc monge-viz unlimited "9"\n'
        "p min 2 1\na 1 2 0 9 1\n"
    ) == mv.Network([("a", 2, 1)], positions={"a": (0.5, 1)})
    assert read("maximize,'=X,Supply\n'Total,-3,1\nDemand,1,\n") == mv.Transportation(
        [[-3]], sources=["Total"], destinations=["=X"], maximize=True
    )
    assert read("tail,head,lower,upper,cost\n'1,2,0,,1\n\nnode,supply,x,y\n2,,0.5,1\n") == mv.Network(
        [("1", 2, 1)], positions={2: (0.5, 1)}
    )


def test_a_name_stays_text_in_a_spreadsheet(tmp_path):
    problem = mv.Transportation([[1, 2]], sources=["=1+1"], destinations=["+x", "@SUM(A1)"])
    for suffix in "csv", "xlsx":
        mv.write(problem, tmp_path / f"p.{suffix}")
    rows = csv.reader((tmp_path / "p.csv").read_text(encoding="utf-8-sig").splitlines())
    assert not any(cell.startswith(("=", "+", "@")) for row in rows for cell in row)
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "p.xlsx").active for cell in row]
    assert "f" not in {cell.data_type for cell in cells} and {1, 2} <= {cell.value for cell in cells}


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def half(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    (path := tmp_path / "p.csv").write_text("old")
    monkeypatch.setattr(type(path), "write_bytes", half)
    with pytest.raises(OSError, match=r"p\.csv"):
        mv.write(ROADS, path)
    with pytest.raises(mv.ProblemError, match=r"must end in \.csv"):
        mv.write(ROADS, tmp_path / "p.doc")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("p.csv", "old")]


SMALL = mv.examples.forbidden
SAMPLES = [
    *(
        spell(rows)
        for spell in SPELLINGS.values()
        for rows in (grid(SMALL), grid(SMALL, amounts="outside"), route_list(SMALL))
    ),
    *(to_bytes(p, name).decode() for p in (SMALL, mv.examples.depots) for name in ("p.csv", "p.min")),
    SPELLINGS["csv"](grid(SMALL, names=False, total=True)),
    MAX,
    ASN,
]
NOISE = st.lists(
    st.sampled_from([*',;\t"\n\r\0 .-e90M/x|$²٣', "Supply", "node", "\n\n", ",,", "  "]), max_size=4
).map("".join)
SCRAPS = ["", "", "", "A", "B", "1", "4", "0", "M", "Supply", "Demand", "Total", "From", "To", "cost", "node"]


def assert_read_or_refused(read, data):
    try:
        problem = read(data)
    except mv.ProblemError as error:
        assert str(error).startswith("table.csv")
    else:
        assert mv.solve(problem).verify()


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=1500)
@given(st.sampled_from(SAMPLES), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), NOISE), max_size=3))
def test_a_damaged_file_gives_a_problem_or_a_problem_error(read, text, wounds):
    for where, length, noise in wounds:
        start = int(where * len(text))
        text = text[:start] + noise + text[start + length :]
    assert_read_or_refused(read, text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (";;A;3\n1", "line 1 has nothing in the columns of the table"),
        (";A;A;4;\n;M\n;A;M;;M", "line [123]"),
        ("node,supply,,tail,head,cost\na,1,,a,b,2\nb,-1", "line 1: put the nodes above the arcs"),
    ],
)
def test_a_line_beside_its_table_is_named(read, text, message):
    with pytest.raises(mv.ProblemError, match=message):
        read(text)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("text", ["Week;three\n;;4;1\n;;2;7", ";;;Week;three\n4;1\n2;7"])
def test_words_above_and_beside_a_table_are_no_heading(read, text):
    assert read(text).cost == ((4, 1), (2, 7))


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=500)
@given(st.lists(st.lists(st.sampled_from(SCRAPS), min_size=1, max_size=6), min_size=1, max_size=6))
def test_scattered_cells_give_a_problem_or_a_problem_error(read, rows):
    assert_read_or_refused(read, "\n".join(map(";".join, rows)))


@pytest.mark.filterwarnings("ignore")
@given(st.floats(0, 1), st.binary(max_size=4), st.booleans())
def test_so_does_a_damaged_workbook(read, where, noise, is_inside):
    def damage(data):
        return data[: int(where * len(data))] + noise + data[int(where * len(data)) + 3 :]

    data = to_bytes(SMALL, "p.xlsx")
    assert_read_or_refused(read, repacked(data, damage) if is_inside else damage(data))
