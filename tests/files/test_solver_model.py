"""Workbooks with formulas, and with the model that Excel's Solver stores."""

import io
import re
import zipfile
from xml.sax.saxutils import escape

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from scipy.optimize import linprog

import monge_viz as mv

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

POWER = mv.Transportation(
    [[8, 6, 10], [9, 12, 13]],
    [35, 60],
    [45, 10, 30],
    sources=["Ann", "Bob"],
    destinations=["Leeds", "York", "Hull"],
)
CODES = {"<=": 1, "=": 2, ">=": 3, "int": 4, "bin": 5}
SUPPLY, DEMAND = ("E6:E7", "<=", "G6:G7"), ("B8:D8", "=", "B9:D9")


def rows_of(problem):
    """The costs are in B2:D3, the shipments in B6:D7, and their cost in B11."""
    return [
        ["Cost", *problem.destinations],
        *([name, *row] for name, row in zip(problem.sources, problem.cost)),
        [],
        ["Sent", *problem.destinations, "Out", None, "Supply"],
        *([problem.sources[i], 1, 2, 3, f"=SUM(B{6 + i}:D{6 + i})", "<=", problem.supply[i]] for i in (0, 1)),
        ["In", *(f"={c}6+{c}7" for c in "BCD")],
        ["Demand", *problem.demand],
        [],
        ["Total", "=SUMPRODUCT(B6:D7,$B$2:$D$3)"],
    ]


def workbook(rows=None, constraints=(SUPPLY, DEMAND), cells=(), saved=None, **names):
    """`saved` gives formulas their saved values, by cell. A name that is `None` is left out."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "My plan"
    for row in rows or rows_of(POWER):
        sheet.append(row)
    for address, value in dict(cells).items():
        sheet[address] = value
    model = {"adj": "B6:D7", "opt": "B11", "typ": 2, "neg": 1, "num": len(constraints)}
    for k, (left, relation, right) in enumerate(constraints, 1):
        model |= {f"lhs{k}": left, f"rel{k}": CODES[relation], f"rhs{k}": right}
    for name, text in (model | names).items() if constraints else ():
        if text is not None:
            text = f"'My plan'!{text}" if re.match("[A-Z]", str(text)) else str(text)
            sheet.defined_names[f"solver_{name}"] = DefinedName(f"solver_{name}", attr_text=text)
    book.save(data := io.BytesIO())
    with zipfile.ZipFile(data) as old, zipfile.ZipFile(out := io.BytesIO(), "w") as new:
        for part in old.namelist():
            xml = old.read(part).decode()
            for address, value in (saved or {}).items():
                kind = ' t="str"' if isinstance(value, str) else ""
                pattern = rf'<c r="{address}"[^>]*>(<f.*?</f>)<v ?(?:/>|></v>)'
                xml = re.sub(pattern, rf'<c r="{address}"{kind}>\1<v>{escape(str(value))}</v>', xml)
            new.writestr(part, xml)
    return out.getvalue()


ONE_A_LINE = [("E6", "<=", "G6"), ("G7", ">=", "E7"), ("B8", "=", 45), ("C8", ">=", "C9"), ("D8", "=", "D9")]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, POWER),
        ({"typ": 1}, POWER.replace(maximize=True)),
        ({"adj": None}, POWER),
        ({"constraints": ONE_A_LINE}, POWER),
        ({"constraints": [("B6:D7", ">=", 0), DEMAND, ("B6:D7", "int", "integer"), SUPPLY], "neg": 2}, POWER),
        ({"constraints": [SUPPLY, DEMAND, ("B6", "<=", 5)], "num": 2}, POWER),
        ({"constraints": [SUPPLY, DEMAND, ("B6", "<=", 35)]}, POWER),
        ({"constraints": [("C7", "=", 0), SUPPLY, DEMAND]}, POWER.replace(cost=[[8, 6, 10], [9, None, 13]])),
        ({"constraints": [SUPPLY, DEMAND, ("H1", "=", 85)], "cells": {"H1": "=SUM(B6:D7)"}}, POWER),
        ({"cells": {"A6": "=A2", "A7": "=A3"}}, POWER),
        ({"cells": {"C3": "M"}}, POWER.replace(cost=[[8, 6, 10], [9, None, 13]])),
        ({"cells": {"B11": "=SUMPRODUCT(B2:D2,B6:D6)+SUMPRODUCT(B3:D3*B7:D7)"}}, POWER),
        ({"cells": {"B11": "=SUMPRODUCT(B2:D3,B6:D7)/2"}}, POWER.replace(cost=[[4, 3, 5], [4.5, 6, 6.5]])),
        ({"cells": {"B11": ArrayFormula("B11", "=SUM(B2:D3*B6:D7)")}}, POWER),
        ({"cells": {"B2": "=ROUND(7.9,0)", "G6": "=B2+27"}, "saved": {"B2": 8, "G6": 35}}, POWER),
    ],
)
def test_a_stored_model_is_read_exactly(read, options, expected):
    assert read(workbook(**options)) == expected


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        ({"B11": "=SUMPRODUCT(B2:D2,B6:D6)"}, "leaves out the shipment in B7"),
        ({"B11": "=SUMPRODUCT(B2:D2,B6:D6)+SUMPRODUCT(B9:D9,B7:D7)"}, "uses the amount in cell B9 as a cost"),
        ({"B11": "=SUMPRODUCT(B2:D3,B6:D7)+100"}, "adds a fixed 100"),
        ({"C9": None}, "cell C9 is empty"),
    ],
)
def test_a_likely_slip_in_a_model_gives_a_warning(read, cells, doubt):
    with pytest.warns(UserWarning, match=doubt):
        read(workbook(cells=cells))


def test_the_sources_may_be_the_columns(read):
    data = workbook(
        cells={"G5": "Demand", "A9": "Capacity", "B9": 75},
        constraints=[("E6:E7", ">=", "G6:G7"), ("B8:D8", "<=", "B9:D9")],
    )
    assert read(data) == mv.Transportation(
        [*zip(*POWER.cost)], [75, 10, 30], [35, 60], sources=POWER.destinations, destinations=POWER.sources
    )


def test_the_shipments_may_be_one_column(read):
    routes = [
        ["Ann", "Leeds", 8],
        ["Ann", "York", 6],
        ["Bob", "Leeds", 9],
        ["Bob", "York", 12],
        ["Bob", "Hull", 13],
    ]
    lines = [("Ann", "A", 35), ("Bob", "A", 60), ("Leeds", "B", 45), ("York", "B", 10), ("Hull", "B", 30)]
    rows = [["From", "To", "Cost", "Sent"]] + [
        [*route, 0, None, name, f"=SUMIF({column}:{column},F{k},D:D)", amount]
        for k, (route, (name, column, amount)) in enumerate(zip(routes, lines), 2)
    ]
    constraints = [("G2:G3", "<=", "H2:H3"), ("G4:G6", "=", "H4:H6")]
    data = workbook(rows, constraints, {"J1": "=SUMPRODUCT(C2:C6,D2:D6)"}, adj="D2:D6", opt="J1")
    assert read(data) == POWER.replace(cost=[[8, 6, None], [9, 12, 13]])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"constraints": [("C7", "<=", 5), SUPPLY, DEMAND]}, r"cell C7 \(C7 ≤ 5\) is no supply or demand"),
        ({"constraints": [SUPPLY, DEMAND, ("C7", ">=", 5)]}, "cell C7"),
        ({"constraints": [SUPPLY, DEMAND, ("E6", ">=", 30)]}, "cell E6"),
        ({"constraints": [SUPPLY, DEMAND, ("B6", "<=", "C7")]}, "cell B6"),
        ({"constraints": [SUPPLY, DEMAND, ("B6:D7", "bin", "binary")]}, "cell B6"),
        ({"constraints": [("H1", "<=", 20), SUPPLY, DEMAND], "cells": {"H1": "=B6+C7"}}, "cell H1"),
        (
            {
                "constraints": [SUPPLY, DEMAND, ("H1", "<=", 20)],
                "cells": {"H1": "=MAX(B6:D7)"},
                "saved": {"H1": 3},
            },
            "H1",
        ),
        ({"constraints": [("E6:E7", "=", "G6:G7"), DEMAND]}, "cell E6 .* total 95 and the demands 85"),
        ({"constraints": [SUPPLY, ("B8:D8", ">=", "B9:D9")], "typ": 1}, "cell B8"),
        ({"constraints": [SUPPLY]}, "cell B6 lacks a supply or a demand"),
        ({"cells": {"E6": "=SUM(B6:C6)"}}, "cell D6 lacks"),
        ({"cells": {"E6": "=E6+B6"}}, "cell E6 depends on itself"),
        ({"cells": {"C3": "tbd"}}, "cell C3: the cost 'tbd' is not a number"),
        ({"cells": {"B11": "=B6*B7"}}, "cell B11 .* multiplies two shipments"),
        ({"cells": {"B11": "=SUM(A1:XFD1048576)"}}, "refer to more than"),
        ({"typ": 3}, "a given value"),
    ],
)
def test_what_is_no_transportation_problem_is_refused_with_its_cell(read, options, message):
    with pytest.raises(mv.ProblemError, match=message):
        read(workbook(**options))


@given(
    st.lists(st.integers(-2, 6), min_size=6, max_size=6),
    st.lists(st.integers(0, 4), min_size=5, max_size=5),
    st.lists(st.sampled_from(["<=", "=", ">="]), min_size=2, max_size=2),
    st.booleans(),
)
def test_a_model_that_is_read_has_the_optimum_of_its_linear_program(read, costs, amounts, signs, maximize):
    problem = POWER.replace(cost=[costs[:3], costs[3:]], supply=amounts[:2], demand=amounts[2:])
    constraints = [("E6:E7", signs[0], "G6:G7"), ("B8:D8", signs[1], "B9:D9")]
    try:
        found = read(workbook(rows_of(problem), constraints, typ=1 if maximize else 2))
    except mv.ProblemError:
        assert signs != ["<=", "="] or sum(amounts[:2]) < sum(amounts[2:]) or not any(costs)
        return
    sums = np.vstack([np.kron(np.eye(2), np.ones(3)), np.kron(np.ones(2), np.eye(3))])
    sides = [
        (factor * row, factor * amount)
        for row, amount, sign in zip(sums, amounts, [signs[0]] * 2 + [signs[1]] * 3)
        for factor in {"<=": [1], ">=": [-1], "=": [1, -1]}[sign]
    ]
    best = linprog(np.array(costs) * (-1 if maximize else 1), *zip(*sides))
    assert best.status == 0 and mv.solve(found).cost == pytest.approx(-best.fun if maximize else best.fun)


TABLEAU = [[None, "X", "Y", "Supply"], ["A", 8, 6, 5], ["Demand", 2, 3]]
SMALL = mv.Transportation([[8, 6]], [5], [2, 3], sources=["A"], destinations=["X", "Y"])


def test_a_model_whose_cells_are_gone_is_passed_over_with_a_warning(read):
    with pytest.warns(UserWarning, match="Solver model was not used"):
        assert read(workbook(TABLEAU, opt="#REF!")) == SMALL


def test_ranges_take_the_place_of_the_model(read):
    data = workbook(constraints=[SUPPLY, DEMAND, ("C7", "<=", 5)])
    with pytest.raises(mv.ProblemError, match="--cost B2:D3 --supply G6:G7 --demand B9:D9"):
        read(data)
    assert read(data, cost="B2:D3", supply="G6:G7", demand="B9:D9") == POWER


@pytest.mark.parametrize(
    ("cells", "saved"),
    [
        ({"B2": ArrayFormula("B2", "=SUM(8*{1,0})")}, {"B2": 8}),
        ({"D3": '=IF(1,"","x")'}, {"D3": ""}),
        ({"A2": "A_x000D_", "B1": "X_x000D_\n"}, {}),
    ],
)
def test_a_cell_counts_as_what_it_shows(read, cells, saved):
    assert read(workbook(TABLEAU, (), cells, saved)) == SMALL


def test_only_a_formula_that_was_never_calculated_asks_for_saving(read):
    for cells, saved, asks in [
        ({"B2": "tbd", "A5": "="}, {}, False),
        ({"B2": '=""'}, {"B2": ""}, False),
        ({"B2": "=4+4"}, {}, True),
    ]:
        with pytest.raises(mv.ProblemError) as caught:
            read(workbook(TABLEAU, (), cells, saved))
        assert ("open the workbook and save it" in str(caught.value)) == asks
