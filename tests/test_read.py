from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import monge_viz as mv

TABLE = ",Leeds,York,Supply\nKöln,8,6.5,35\nPlant B,M,12,15\nDemand,30,20,\n"
PROBLEM = mv.Transportation(
    [[8, 6.5], [None, 12]], [35, 15], [30, 20], sources=["Köln", "Plant B"], destinations=["Leeds", "York"]
)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "table.csv"

    def from_text(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return mv.read(path)

    return from_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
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


def test_three_decimals_are_read_only_where_the_file_settles_them(read):
    assert read(TABLE.replace("8", "1.125")).cost[0][0] == Fraction(9, 8)
    assert read(TABLE.replace(",", ";").replace("6.5", "6,5").replace("8", "1,125")).cost[0][0] == Fraction(
        9, 8
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "expected a table"),
        (TABLE.replace("12", "tbd"), "line 3, row 'Plant B', column 'York': 'tbd' is not a number"),
        (TABLE.replace("12", ""), "line 3, row 'Plant B', column 'York': it is empty"),
        (TABLE.replace("35", "-35"), "line 2, row 'Köln', column 'Supply': -35 is negative"),
        (TABLE.replace("M,", ""), "line 3, row 'Plant B': 2 entries, but line 1 has 3"),
        (TABLE.replace("35", '"3,500"'), "'3,500' may mean 3500 or 3.500"),
        (TABLE.replace(",", ";").replace("6.5", "6.500"), "'6.500' may mean 6500"),
        (TABLE.replace("Plant B", "Köln"), "line 3: the name 'Köln' is used twice"),
        (TABLE.replace("20,", "20,49"), "the corner holds 49"),
        (TABLE.replace("Demand,30,20,\n", ""), "line 3"),
        (TABLE.replace("20,", "20,50") + "Total,30,20,100\n", "line 5 begins with 'Total'"),
        (TABLE.replace("Plant B", "Total"), "line 3: the amounts must come last"),
        (",J1,J2,J3\nAnn,9,2,7\nBob,6,4,3\nCy,5,8,\n", "line 1 ends in 'J3'"),
        (",A,B,Supply\nP,4,6,10\nQ,3,4,20\nR,12,18,30\n", "line 4 begins with 'R'"),
        ("P,4,6,M\nQ,3,4,20\nDemand,12,8\n", "line 1 ends in 'M'"),
        (",P,Q,Requirement\nA,1,2,5\nCapacity,2,3,\n", "put the sources in rows"),
        (",A,B,Total\nP,1,2,3\nQ,3,4,7\nTotal,4,6,\n", "line 1 ends in 'Total'"),
        (
            TABLE.replace("Demand,30,20,\n", "").replace("M,12,15", "9,12,35"),
            "line 3 begins with 'Plant B'",
        ),
        (",A,B,Demand\nX,1,2,3\nSupply,1,2,\n", "put the sources in rows"),
        (",Leeds,York\nA,1,5\nB,5,5\n", "line 1 ends in 'York'"),
        ("8,6,35\n9,12,15\n30,20,50\n", "line 1 ends in '35'"),
        ("PK\x03\x04\x00", "not a text file"),
    ],
)
def test_a_refusal_names_the_place(read, text, message):
    with pytest.raises(mv.ProblemError, match=r"^table\.csv: ") as caught:
        read(text)
    assert message in str(caught.value)


@given(st.integers(0, len(TABLE)), st.integers(0, 9), st.text(',;\t"\n\r\0 .-e9M/x', max_size=4))
def test_a_damaged_file_gives_a_problem_or_a_problem_error(read, start, length, noise):
    try:
        problem = read(TABLE[:start] + noise + TABLE[start + length :])
    except mv.ProblemError as error:
        assert str(error).startswith("table.csv: ")
    else:
        assert mv.greedy(problem, "vogel").verify()
