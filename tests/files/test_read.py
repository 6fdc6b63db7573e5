"""Tables, as people save them."""

import re
from contextlib import nullcontext
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from layouts import SPELLINGS, SURROUNDINGS, delimited, grid, route_list, unnamed

import monge_viz as mv
from monge_viz.files import text as text_files

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

TABLE = ",Leeds,York,Supply\nKöln,8,6.5,35\nPlant B,M,12,15\nDemand,30,20,\n"
PROBLEM = mv.Transportation(
    [[8, 6.5], [None, 12]], [35, 15], [30, 20], sources=["Köln", "Plant B"], destinations=["Leeds", "York"]
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        TABLE.replace("\n", "\r\n"),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", ";").replace(".", ","),
        TABLE.replace(",", " , ").replace("M", "-"),
        TABLE.replace("20,", "20,50"),
        "From\\To" + TABLE.replace("Supply", "Angebot").replace("Demand", "Bedarf"),
        "Spring plan,,,\n\n" + TABLE + ",,,\nPrices in pounds\n",
        TABLE.replace(",", ",,"),
        "".join(f",{line},,\n" for line in TABLE.splitlines()),
    ],
)
def test_a_labelled_tableau_as_people_save_it(read, text, encoding):
    assert read(text, encoding) == PROBLEM


def test_cyrillic_from_windows(read):
    assert read(";Тверь;Запасы\nМосква;8;35\nСпрос;20\n", "cp1251").sources == ("Москва",)


def test_three_decimals_are_read_only_where_the_file_settles_them(read):
    assert read(TABLE.replace("8", "1.125")).cost[0][0] == Fraction(9, 8)
    assert read(TABLE.replace(",", ";").replace("6.5", "6,5").replace("8", "1,125")).cost[0][0] == Fraction(
        9, 8
    )


@st.composite
def tables(draw):
    m, n = draw(st.integers(2, 4)), draw(st.integers(3, 5))
    cost = st.one_of(st.integers(0, 9), st.integers(-5, 400), st.sampled_from([2.5, 10.75, None]))
    rows = [[draw(st.integers(1, 99)), *(draw(cost) for _ in range(n - 1))] for _ in range(m)]
    demand = [draw(st.integers(1, 6)) * 15 for _ in range(n)]
    supply = [sum(demand) // m + 7 * (i - 1) for i in range(m - 1)]
    names = ["Plant A", "Köln", "St Ives", "Dover"][:m], ["Leeds", "New York", "Hull", "Bath", "Zoo"][:n]
    return mv.Transportation(
        rows, [*supply, sum(demand) - sum(supply)], demand, sources=names[0], destinations=names[1]
    )


LAYOUTS = {
    "labelled": lambda p: (grid(p), p),
    "corner": lambda p: (grid(p, corner="From\\To", total=True), p),
    "capitals": lambda p: (grid(p, words=("CAPACITY (t)", "required")), p),
    "unknown words": lambda p: (grid(p, words=("Ugavi", "Mahitaji")), p),
    "unknown words and a total": lambda p: (grid(p, words=("Ugavi", "Mahitaji"), total=True), p),
    "no words": lambda p: (grid(p, words=("", "")), p),
    "named, amounts first": lambda p: (grid(p, amounts="first"), p),
    "amounts outside": lambda p: (grid(p, amounts="outside"), p),
    "unnamed": lambda p: (grid(p, names=False), unnamed(p)),
    "unnamed with a total": lambda p: (grid(p, names=False, total=True), unnamed(p)),
    "unnamed, amounts first": lambda p: (grid(p, names=False, amounts="first"), unnamed(p)),
    "routes": lambda p: (route_list(p), p),
    "routes in other words": lambda p: (
        route_list(p, ("From", "TO", "Unit cost ($)", "Capacity", "Need")),
        p,
    ),
    "assignment": lambda p: (grid(p, amounts=None), p.replace(supply=None, demand=None)),
    "assignment as routes": lambda p: (
        route_list(p, ("worker", "job", "time")),
        p.replace(supply=None, demand=None),
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=60)
@given(tables(), st.sampled_from(sorted(SPELLINGS)), st.sampled_from(sorted(SURROUNDINGS)))
def test_every_layout_in_every_spelling(read, layout, problem, spelling, surroundings):
    rows, expected = LAYOUTS[layout](problem)
    if spelling not in ("markdown", "aligned"):
        rows = SURROUNDINGS[surroundings](rows)
    try:
        with pytest.warns(UserWarning, match="corner") if layout == "unknown words" else nullcontext():
            assert read(SPELLINGS[spelling](rows)) == expected
    except (mv.ProblemError, UserWarning) as doubt:  # the last cost is 0, or by chance the sum of its row
        assert layout == "assignment" and re.search("may be (the )?amounts", str(doubt))


@given(tables(), st.data())
def test_a_missing_or_bad_cost_is_never_read(read, problem, data):
    rows = grid(problem, total=data.draw(st.booleans()))
    i, j = data.draw(st.integers(1, len(rows) - 2)), data.draw(st.integers(1, len(rows[0]) - 2))
    rows[i][j : j + 1] = data.draw(
        st.sampled_from([[], [""], ["tbd"], ["5", "5"], ["50%"], ["(5)"], ["3-4"]])
    )
    with pytest.raises(mv.ProblemError, match=f"line {i + 1}, row '{rows[i][0]}'"):
        read(delimited(rows))


POWER = mv.Transportation([[8, 6, 10], [9, 12, 13]], [35, 50], [45, 10, 30])
NAMED = POWER.replace(sources=["Ann", "Bob"], destinations=["Leeds", "York", "Hull"])
NUMBERED = POWER.replace(sources=["1", "2"], destinations=["1", "2", "3"])
ASSIGNMENT = NAMED.replace(supply=None, demand=None)
COSTS = ",Leeds,York,Hull\nAnn,8,6,10\nBob,9,12,13\n"
FULL = delimited(grid(NAMED))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("8,6,10\n9,12,13\n", mv.Transportation(POWER.cost)),
        ("8 6 10\n9 12 13\n", mv.Transportation(POWER.cost)),
        ("0,0,0\n0,0,0\n0,0,0\n", mv.Transportation([[0] * 3] * 3)),
        ("1,2\n2,2\n", mv.Transportation([[1, 2], [2, 2]])),
        ("M,1\nM,M\n", mv.Transportation([[None, 1], [None, None]])),
        (
            ";;7\n;;K\n3;A;M\n4;B;5\n",
            mv.Transportation([["M"], [5]], [3, 4], [7], sources=[*"AB"], destinations=["K"]),
        ),
        (f"```csv\n{COSTS}```\n", ASSIGNMENT),
        ("9,7,2\n5,2,5\n3,2,3\n", mv.Transportation([[9, 7, 2], [5, 2, 5], [3, 2, 3]])),
        ("Leeds,York,Hull\n8,6,10,Ann\n9,12,13,Bob\n", ASSIGNMENT),
        ("Leeds,York,Hull,Supply,Plant\n8,6,10,35,Ann\n9,12,13,50,Bob\n45,10,30,,Demand\n", NAMED),
        ("Leeds  York  Hull\n8      6     10    Ann\n9      12    13    Bob\n", ASSIGNMENT),
        (FULL.translate({code: code + 0xFEE0 for code in b"0123456789,"}), NAMED),
        (FULL + "\n,Leeds,York,Hull,Sent\nAnn,25,10,,35\nBob,20,,30,50\n\nTotal cost,830\n830\n", NAMED),
        (
            COSTS
            + "\n,Leeds,York,Hull,Out,,Supply\nAnn,25,10,0,35,=,35\nBob,20,0,30,50,=,50\nDemand,45,10,30\n",
            NAMED,
        ),
        ("Homework,3,Due in week,12\n\n" + FULL + "\nBest known\n777\n", NAMED),
        ("7\n", mv.Transportation([[7]])),
        ("Depot,1,2,3,Supply\n1,8,6,10,35\n2,9,12,13,50\nDemand,45,10,30,85\n", NUMBERED),
        (",1,2,3,Ugavi\n1,8,6,10,35\n2,9,12,13,50\nMahitaji,45,10,30,85\n", NUMBERED),
        (",Destination,,,Supply\nSource,1,2,3\n1,8,6,10,35\n2,9,12,13,50\nDemand,45,10,30\n", NUMBERED),
        (",,45,10,30\n,,1,2,3\n35,1,8,6,10\n50,2,9,12,13\n", NUMBERED),
        (",plant,Leeds,York,Hull,Supply\n0,Ann,8,6,10,35.0\n1,Bob,9,12,13,50.0\n2,Demand,45,10,30,\n", NAMED),
        ("Assignment problem\n\n8 6 10\n9 12 13\n", mv.Transportation(POWER.cost)),
        ("A cost matrix\n8  6   10      per ton\n9  12  13\n", mv.Transportation(POWER.cost)),
        (
            "Problem 3 of 4\n" + SPELLINGS["aligned"](grid(NUMBERED)).replace("Supply", "Supply    in tons"),
            NUMBERED,
        ),
        ("     Leeds  York  Hull     in dollars\nAnn  8      6     10\nBob  9      12    13\n", ASSIGNMENT),
        (
            "   X  Y\nA  8  16\nB 14  9\n",
            mv.Transportation([[8, 16], [14, 9]], sources=[*"AB"], destinations=[*"XY"]),
        ),
        ("Worker,A,B,C\nAnn,8,6,10\nBob,9,12,13\n", ASSIGNMENT.replace(destinations=[*"ABC"])),
        ("0,12,15\n12,0,9\n15,9,0\n", mv.Transportation([[0, 12, 15], [12, 0, 9], [15, 9, 0]])),
        (delimited(route_list(NAMED)) + "\nShipments\n,Leeds,York\nAnn,,\n", NAMED),
        (delimited(grid(POWER, names=False)) + "\nShipments\n,1,2,3\n1,,\n2,,\n", POWER),
        ("Worker,1,2,3\n1,8,6,10\n2,9,12,13\n", NUMBERED.replace(supply=None, demand=None)),
        ("supply\\demand,45,10,30\n35,8,6,10\n50,9,12,13\n", POWER),
        ("35,8,6,10\n50,9,12,13\n,45,10,30\n", POWER),
        (str(NAMED), NAMED),
        ("Leeds York Hull supply\nAnn 8 6 10 35\nBob 9 12 13 50\ndemand 45 10 30\n", NAMED),
        (",Ann,Bob,Demand\nLeeds,8,9,45\nYork,6,12,10\nHull,10,13,30\nSupply,35,50,\n", NAMED),
        ("sep=;\n" + FULL.replace(",", ";"), NAMED),
        (",Destination,,,\n" + FULL.replace("30,", "30,85/85"), NAMED),
        (FULL.replace("Supply", "Total").replace("Demand", "Total"), NAMED),
        (FULL.replace("Supply", "Supply,Notes").replace("35", "35,closed on Sundays"), NAMED),
        (FULL + "Total cost,1020\n", NAMED),
        (FULL + "\nShipments\n,Leeds,York,Hull,Sent\nAnn,,,,0\nBob,,,,0\nReceived,0,0,0\n", NAMED),
        (FULL + "\n,Leeds,York,Hull,Supply\nAnn,0,0,0,35\nBob,0,0,0,50\nDemand,45,10,30\n", NAMED),
        (
            COSTS
            + "\n,Leeds,York,Hull,Out,,Supply\nAnn,,,,0,=,35\nBob,,,,0,=,50\nIn,0,0,0\nDemand,45,10,30\n",
            NAMED,
        ),
        (
            "# Plan\n\nSome words, and 2 more.\n\n"
            + SPELLINGS["markdown"](grid(NAMED)).replace("Ann", "**Ann**"),
            NAMED,
        ),
        (delimited(route_list(NAMED, ("Werk", "Kwa", "Bei", "Ugavi", "Mahitaji"))), NAMED),
        (delimited([[k or "", *row] for k, row in enumerate(route_list(NAMED))]), NAMED),
        (delimited(route_list(NUMBERED)), NUMBERED),
        (
            "from,to,cost,supply,demand\nAnn,Leeds,8,35,45\nAnn,York,6,,10\nBob,Leeds,9,50\n,Hull,,,30\n",
            NAMED.replace(cost=[[8, 6, None], [9, None, None]]),
        ),
        (
            ",Demand 1,Demand 2\nSupply 1,1,2\nSupply 2,3,4\n",
            mv.Transportation(
                [[1, 2], [3, 4]], sources=["Supply 1", "Supply 2"], destinations=["Demand 1", "Demand 2"]
            ),
        ),
        (
            "Plant,Store,Time,Supply\nK,1,2,3\nM,M,4,5\nDemand,6,2\n",
            mv.Transportation(
                [[1, 2], [None, 4]], [3, 5], [6, 2], sources=["K", "M"], destinations=["Store", "Time"]
            ),
        ),
    ],
)
def test_other_shapes(read, text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("row", "separator", "numbers"),
    [
        (["$8.50", "$1,250.00", "3,500", "-$2"], ",", [8.5, 1250, 3500, -2]),
        (["8,5 €", "1.250,00 €", "3.500", "−2"], ";", [8.5, 1250, 3500, -2]),
        (["8,5", "1 250", "3\u202f500,25", "1e3"], "\t", [8.5, 1250, 3500.25, 1000]),
        (["CHF 8.5", "1'250", "1/3", ".5"], ";", [8.5, 1250, "1/3", 0.5]),
        (["1,00,000", "2,500", "1,000,000", "4"], "\t", [100000, 2500, 1000000, 4]),
        (["m", "–", "∞", "Inf"], ",", [None] * 4),
    ],
)
def test_numbers(read, row, separator, numbers):
    text = delimited([["", *"WXYZ", "Supply"], ["A", *row, "4"], ["Demand", *"1111"]], separator)
    assert read(text).cost == mv.Transportation([numbers]).cost


@pytest.mark.parametrize(
    ("text", "doubt", "supply"),
    [
        ("8,6,35\n9,12,15\n30,10\n", "line 3, column 3 was taken as the corner", (35, 15)),
        (',X,Supply\nA,2,"3,500"\nDemand,5\n', "'3,500' was read as 3500", (3500,)),
        (",0,1,2\n0,9,2,7\n1,6,4,3\n2,5,8,1\n", "were read as names", (1, 1, 1)),
        ("\tX\tSupply\nA\t8\t1,200\nB\t9\t800\nDemand\t2,000\n", "both totals are 2000", (1200, 800)),
        (";X;Supply\nA;8;1,500\nB;9;2\nDemand;3,500\n", "both totals are 3.5", (1.5, 2)),
        ("0,1,2\n8,6,10\n9,12,13\n14,9,17\n", "0, 1, 2 and so on were read as costs", (1, 1, 1, 1)),
        (",Paint,Weld,Pack\nAnn,8,6,10\nBob,9,12,13\nCy,14,9\n", "missing cost", (10, 13)),
        ("Profit per unit\n" + COSTS, "but was read as costs", (1, 1)),
        ("worker,job,cost\nAnn,X,1\nann,Y,2\n", "'Ann' and 'ann' were taken as different names", (1, 1)),
        ("8,6,3\n9,12,5\n3,4,8\n", "no amounts: each is 1. But its last row and column", (1, 1, 1)),
        ("1,2,5\n3,4,5\n4,6,10\n", "they both add up to 10", (1, 1, 1)),
        ("8,6,35\n9,12,15\n30,10,0\n", "they add up to 40 and 50", (1, 1, 1)),
        (COSTS + "\nEach plant can supply 30 tons.\n", "every amount was taken as 1", (1, 1)),
        (",X,Supply\nA,1,0.30000000000000004\nDemand,0.3\n", "rounding error", (0.1 + 0.2,)),
        (",,X,Y\n,90,17,11\nA,37,5,3\nB,6,2,2\n", "line 2 were read as names", (1, 1)),
        ("Ann,8,6\nBob,9,12\n", "line 1 were read as costs", (1, 1)),
    ],
)
def test_a_guess_is_never_silent(read, text, doubt, supply):
    with pytest.warns(UserWarning, match=doubt):
        assert tuple(map(float, read(text).supply)) == supply


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "expected a table"),
        (TABLE.replace("12", "tbd"), "line 3, row 'Plant B', column 'York': 'tbd' is not a number"),
        (TABLE.replace("12", ""), "line 3, row 'Plant B', column 'York': it is empty"),
        (TABLE.replace("35", "-35"), "line 2, row 'Köln', column 'Supply': -35 is negative"),
        (TABLE.replace("M,", ""), "line 3, row 'Plant B': 2 entries, but line 1 has 3"),
        (TABLE.replace("35", "3,500"), "line 2, row 'Köln': 4 entries"),
        (TABLE.replace(",", ";").replace("6.5", "6.500"), "'6.500' may mean 6500"),
        (TABLE.replace(",", "\t").replace("6.5", "6,500"), "'6,500' may mean 6500 or 6.500"),
        (TABLE.replace("6.5", "1.2.3"), "'1.2.3' is not a number"),
        (TABLE.replace("8", "$8").replace("12", "€12"), "use one currency"),
        (TABLE.replace("8", "1e5000"), "exponent beyond 1,000"),
        (TABLE.replace("8", "8" * 5000), "more than 1,000 digits"),
        (TABLE.replace("Plant B", "Köln"), "line 3: the name 'Köln' is used twice"),
        (TABLE.replace("20,", "20,49"), "the corner holds 49"),
        (TABLE.replace("Demand,30,20,\n", ""), "line 3, row 'Plant B' is no row of demands"),
        (COSTS + "Demand,1,1,0\n", "line 4, row 'Demand' holds amounts, but no column does"),
        (TABLE.replace("20,", "20,50") + "Total,30,20,100\n", "line 4: the amounts must come first or last"),
        (TABLE.replace("Plant B", "Total"), "line 3: the amounts must come first or last"),
        (",J1,J2,J3\nAnn,9,2,7\nBob,6,4,3\nCy,5,8,\n", "line 4, row 'Cy', column 'J3': it is empty"),
        (",A,B,Supply\nP,4,6,10\nQ,3,4,20\nR,12,18,30\n", "line 4, row 'R' is no row of demands"),
        ("P,4,6,M\nQ,3,4,20\nDemand,12,8\n", "line 1, row 'P', column 3: 'M' is not a number"),
        (",A,B,Total\nP,1,2,3\nQ,3,4,7\nTotal,4,6,\n", "'Total' adds up each row"),
        ("8,6,35\n9,12,15\n30,10,50\n", "50 is the sum of the others in its row or column"),
        ("1,2,5\n3,4,5\n4,6,0\n", "both add up to 10, so they may be amounts"),
        (COSTS + "Total,17,18,23\n", "line 4: 'Total' adds up each column"),
        (";n/a;20;30\n35;8;6;10\n50;9;12;13\n", "line 1, column 2: 'n/a' is not a number"),
        (",1,2\n1,5,6\n2,7,8\n", "may be names or demands"),
        ("8,6,10\n9,12\n3,4,5\n", "line 2: 2 entries, but line 1 has 3"),
        ("8,6,tbd\n9,12,13\n", "'tbd' is not a number"),
        (COSTS + "Cy,tbd,tbd,tbd\n", "line 4, row 'Cy', column 'Leeds': 'tbd'"),
        (COSTS + "Cy,,,\n", "line 4, row 'Cy' has no costs"),
        (COSTS.replace("Hull", "Hull,Bath"), "line 2, row 'Ann', column 'Bath': it is empty"),
        (COSTS.replace(",Hull", ""), "line 1: column 3 of the numbers has no name"),
        ("8,6,35\n9,12,50\n45,40,-\n", "both add up to 85, so they may be amounts"),
        (COSTS + "\nSupply: 35 50\n", "line 5: 'Supply: 35 50' is outside the table"),
        ("tail,haed,lower,upper,cost\n1,2,0,10,2\n2,3,0,10,3\n", "like a list, but 'haed' will not do"),
        (TABLE.replace("30,20", "30,"), "line 4, row 'Demand', column 'York': it is empty"),
        (TABLE + "Total,17,18,50\n", "line 4: the amounts must come first or last"),
        (TABLE.replace("Plant B", '"Plant B'), "line 3: a quotation mark"),
        ("8,6\n9,12\n\n5,7\n4,1\n", "line 4 follows an empty line"),
        (COSTS + "\nSupply\n35,50\n", "line 6: '35 50' is outside the table"),
        (COSTS + "\nStock\nAnn,35\nBob,50\n", "line 6: 'Ann 35' is outside the table"),
        (FULL + "\n" + FULL.replace("8,6", "7,5"), "Keep one problem to a file"),
        (
            "1,2,0,4,1\n1,3,0,4,4\n2,3,0,2,1\n2,4,0,3,5\n3,4,0,5,1\n4,1,5,5,0\n",
            "or a list with one route a row",
        ),
        (
            delimited(route_list(NAMED)).replace("6,35", "6,36"),
            "line 3: the supply of 'Ann' is 36, but line 2 has 35",
        ),
        (
            delimited(route_list(NAMED)).replace("York", "Hull"),
            "line 4, row 'Ann–Hull': this route is also in line 3",
        ),
        (delimited(route_list(NAMED, ("from", "to", "cost", "supply"))), "there is no column demand"),
        (
            delimited(route_list(NAMED, ("from", "to", "cost", "load", "demand"))),
            "'35' is in the column 'load'",
        ),
        ("from,to,cost\n1,1,5\n1,2,6\n", "'1' is in both columns"),
        (FULL.replace("8,6", "8 (1),6 (0)").replace("9,12", "9 (2),12 (0)"), "column 'Leeds': '8 (1)'"),
        (delimited(route_list(NAMED)).replace("Ann,York", "ann.,York"), "'Ann' and 'ann.' seem to be one"),
        (delimited(route_list(NAMED)).replace("Ann,York", "<b>Ann</b>,York"), "seem to be one"),
        (FULL + "\n777\n", "line 6: '777' is outside the table"),
        (FULL + "\nAnn,777\n", "line 6: 'Ann 777' is outside the table"),
        (FULL + "\n17 23\n", "line 6: '17 23' is outside the table"),
        (FULL.replace("Supply", "Supply,,Fixed").replace("35", "35,,700").replace("50", "50,,900"), "700"),
        (FULL + "\n,Leeds,York,Hull\nAnn,25,11,\nBob,20,,30\n", "line 7: 'Ann 25 11' is outside"),
        ("8,6,10\n9,12,13\n\nMill,35\nFarm,50\n", "line 4"),
        (delimited(route_list(NAMED)).replace("8,35,45", "8,35,45,,,99"), "line 2: '99' is outside"),
        ("param supply := A 3 B 4;\nparam cost: X Y :=\nA 1 2\nB 3 4;", "line 1: this is AMPL or GMPL"),
        ("n = 2;\ncost = [[8, 2],\n [4, 10]];\n", "line 2: this is OPL"),
        ("\0\1\2\3", "not a text file"),
        ("PK\x03\x04\x00", "no .xlsx workbook"),
    ],
)
def test_a_refusal_names_the_place(read, text, message):
    with pytest.raises(mv.ProblemError, match=r"^table\.csv: ") as caught:
        read(text)
    assert message in str(caught.value)


def test_a_small_file_cannot_ask_for_a_huge_table(read, monkeypatch):
    with pytest.raises(mv.ProblemError, match="9,000,000 cells, of which only 3,000 are filled"):
        read("source,destination,cost\n" + "".join(f"s{k},d{k},1\n" for k in range(3000)))
    with pytest.raises(mv.ProblemError, match="cells, of which only"):
        read("1," * 4000 + "\n" + "1,1\n" * 4000)
    monkeypatch.setattr(text_files, "MAX_BYTES", 10)
    with pytest.raises(mv.ProblemError, match=r"is larger than .* in Python instead"):
        read(TABLE)
