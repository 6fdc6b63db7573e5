"""Files that say what they hold: sizes, sections, JSON and LaTeX; and ranges that the user points at."""

import json
import re
import warnings

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from layouts import SPELLINGS, delimited, grid, unnamed

import monge_viz as mv
from monge_viz.cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

POWER = mv.Transportation([[8, 6, 10], [9, 12, 13]], [35, 50], [45, 10, 30])
NAMED = POWER.replace(sources=["Ann", "Bob"], destinations=["Leeds", "York", "Hull"])


@st.composite
def tables(draw):
    """Equal totals, and amounts that are larger than the costs."""
    m, n = draw(st.integers(2, 4)), draw(st.integers(2, 4))
    cost, plan = (
        [[draw(st.integers(low, high)) for _ in range(n)] for _ in range(m)]
        for low, high in ((0, 19), (10, 60))
    )
    return mv.Transportation(cost, map(sum, plan), map(sum, zip(*plan)))


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


ORDERS = {
    "amounts first": lambda p: [p.supply, p.demand, *p.cost],
    "amounts last": lambda p: [*p.cost, p.supply, p.demand],
    "costs between": lambda p: [p.supply, *p.cost, p.demand],
    "tableau": lambda p: [*([*row, a] for row, a in zip(p.cost, p.supply)), p.demand],
    "tableau with a total": lambda p: [
        *([*row, a] for row, a in zip(p.cost, p.supply)),
        [*p.demand, sum(p.demand)],
    ],
}


@pytest.mark.parametrize("order", ORDERS)
@given(
    tables(), st.sampled_from([" ", "   ", "\t", ",", ";", ", "]), st.sampled_from(["{} {}\n", "{}\n{}\n\n"])
)
def test_text_that_begins_with_its_sizes(read, order, problem, separator, sizes):
    header = sizes.format(len(problem.supply), len(problem.demand))
    assert read(header + lines(ORDERS[order](problem), separator)) == problem


@pytest.mark.parametrize("order", ["amounts first", "amounts last", "costs between"])
@given(tables())
@example(
    problem=mv.Transportation([[2, 6], [0, 0], [0, 0], [0, 0]], [20] * 4, [40, 40])
)  # 2 × 6 numbers follow
def test_the_same_without_sizes(read, order, problem):
    with warnings.catch_warnings(action="ignore"):  # a square one could be an assignment problem
        assert read(lines(ORDERS[order](problem))) == problem


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 3\n8 6 10\n9 12 13\n", mv.Transportation(POWER.cost)),
        ("3\n1 2 3 4\n5 6 7 8\n9\n", mv.Transportation([[1, 2, 3], [4, 5, 6], [7, 8, 9]])),
        ("Problem one\n2 3  # sizes\n35 50  # supplies\n45 10 30\n8 6 10\n9 12 13\n", POWER),
        ("2 3\n45 10 30\n35 50\n8 6 10\n9 12 13\n", POWER),
        ("3 2\n35 50\n45 10 30\n8 6 10\n9 12 13\n", POWER),
        ("2 3\n35 50 45 10 30\n8 6 10 9 12 13\n", POWER),
        (
            "2 3\n3 5\n4 1 9\n8 6 10\n9 M 13\n",
            mv.Transportation([[8, 6, 10], [9, "M", 13]], [3, 5], [4, 1, 9]),
        ),
        ("2 2\n1 6 # demand\n3 4 # supply\n1 2\n3 9\n", mv.Transportation([[1, 2], [3, 9]], [3, 4], [1, 6])),
        (
            "# demands\n1 6\n# costs\n1 2\n3 9\n# supplies\n3 4",
            mv.Transportation([[1, 2], [3, 9]], [3, 4], [1, 6]),
        ),
        ('```json\n{"minimize": false, "cost": [[1]]}\n```', mv.Transportation([[1]], maximize=True)),
        ("3 5\n\n4 1 9\n\n8 6 10\n9 12 13\n", POWER.replace(supply=[3, 5], demand=[4, 1, 9])),
        ("Supply: 35 50\nDemand: 45 10 30\nCosts:\n8 6 10\n9 12 13\n", POWER),
        ("m = 2\nsupply = [35, 50]\ndemand = [45, 10, 30]\ncost = [[8, 6, 10], [9, 12, 13]]\n", POWER),
        ("Cost matrix\n8,6,10\n9,12,13\n\nSupply\n35,50\nDemand\n45,10,30\n\nOptimum: 830\n", POWER),
        ("Supply,35,50\nDemand,45,10,30\nProfit\n8,6,10\n9,12,13\n", POWER.replace(maximize=True)),
        (
            "Supplies:\nAnn: 35\nBob: 50\n\nDemands:\n"
            "Leeds 45\nYork 10\nHull 30\n\nCosts:\n8 6 10\n9 12 13\n",
            NAMED,
        ),
        (",Leeds,York,Hull\nAnn,8,6,10\nBob,9,12,13\n\nSupply: 35 50\nDemand: 45 10 30\n", NAMED),
        (
            "Costs\n,Leeds,York,Hull\nAnn,8,6,10\nBob,9,12,13\nSupply\nBob,50\nAnn,35\nDemand,45,10,30\n",
            NAMED,
        ),
        ("Supply\n35 50\nDemand\n45 10 30\nCosts\n8 9\n6 12\n10 13\n", POWER),
        (
            "Supply\n2 2\nDemand\n2 2\nCosts\n8 6\n9 12\n",
            mv.Transportation([[8, 6], [9, 12]], [2, 2], [2, 2]),
        ),
        (json.dumps({"Supply": [35, 50], "demands": [45, 10, 30], "cost_matrix": POWER.cost, "m": 2}), POWER),
        (json.dumps({**vars(NAMED), "maximize": True}), NAMED.replace(maximize=True)),
        (json.dumps(vars(NAMED)), NAMED),
        (json.dumps(POWER.cost), mv.Transportation(POWER.cost)),
        ('{"costs": [[0.1, null, 1.200]]}', mv.Transportation([[0.1, None, 1.2]])),
        (
            '{"supply": {"B": 2, "A": 1}, "demand": {"X": 3, "Y": 0}, '
            '"cost": {"A": {"X": 4}, "B": {"Y": 6, "X": 5}}}',
            mv.Transportation([[4, None], [5, 6]], [1, 2], [3, 0], sources=[*"AB"], destinations=[*"XY"]),
        ),
        ('[{"tail": "a", "head": "b", "capacity": null, "cost": 2}]', mv.Network([("a", "b", 2)])),
        (
            "\\begin{table}\\caption{Plan 7}\n\\begin{tabular}{|l|*{3}{r}|p{2cm}|}\\hline\n"
            " & \\multicolumn{3}{c}{Market} & \\\\ \\cline{2-4}\n"
            "\\diagbox{From}{To} & Leeds & \\textbf{York} & Hull & Supply \\\\ % 99 & 98\n"
            "Ann & $8$ & \\cellcolor{red}6 & 10 & 35 \\\\[2pt]\nBob & 9 & 12 & 13 & 50 \\\\\n\\midrule\n"
            "Demand & 45 & 10 & 30 & \\\\\n\\end{tabular}\\end{table}\n",
            NAMED,
        ),
        (
            "$\\begin{array}{ccc} -\\frac{1}{2} & \\infty & 1{,}5 \\\\ -- & 2 & 3 \\end{array}$",
            mv.Transportation([[-0.5, None, 1.5], [None, 2, 3]]),
        ),
    ],
)
def test_other_files_that_say_what_they_hold(read, text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "doubt", "supply"),
    [
        ("2 2\n5 3\n4 4\n30 40\n50 60\n", "because then both totals are 8", (5, 3)),
        ("2 2\n50 30\n40 45\n3 4\n5 6\n", "because then the amounts exceed the costs", (50, 30)),
        ("Maximize\nSupply: 3 4\nDemand: 3 4\nCosts\n8 6\n9 12\n", "but was read as costs", (3, 4)),
        ("# profit\n2 3\n8 6 10\n9 12 13\n", "but was read as costs", (1, 1)),
        ('{"cost": [[1]], "forbidden": [["S1", "D1"]]}', "'forbidden' was not read", (1,)),
        ("2 2\n3 4\n5 6\n", "line 1 were read as sizes", (1, 1)),
        ("5 3\n4 4\n30 40\n50 60\n", "may be the supplies and the demands", (1, 1, 1, 1)),
    ],
)
def test_an_order_that_the_file_does_not_state_is_never_silent(read, text, doubt, supply):
    with pytest.warns(UserWarning, match=doubt):
        assert read(text).supply == supply


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 3\n35 50\n45 10 30\n8 6 10\n9 12\n", "needs 6 costs, or 11 numbers with the amounts, but 10"),
        ("2 2\n5 3\n4 9\n7 2\n8 6\n", "probably with --cost A4:B5 --supply A2:B2 --demand A3:B3"),
        ("2 3\n35 -50\n45 10 30\n8 6 10\n9 12 13\n", "line 2: -50 is negative"),
        (
            "Supply: 35 50\nDemand: 45 10\nCosts:\n8 6 10\n9 12 13\n",
            "2 supplies (line 1) and 2 demands (line 2)",
        ),
        ("Supply: 35 50\nDemand: 45 10 30\nCosts:\n8 6 10\n9 12\n", "line 5: this row has 2 costs"),
        ("Supply: 35 50\nDemand: 45 40\nCosts:\n8 6\n9 12\nLimits:\n20 20\n20 25\n", "line 7: '20 20'"),
        ("Costs\n,X,Y\nAnn,8,6\nBob,9,12\nSupply\nAnn,5\nCy,3\nDemand,4,4\n", "no amount for 'Bob'"),
        ('{"supply": [1], "cost": [[1]]}', "no key for the demand"),
        ('{"cost": [[1]], "fixed": [[4]]}', "'fixed' holds numbers"),
        ('{"cost": [[1]], "cost": [[2]]}', "'cost' stands twice"),
        ('{"cost": [[1, true]]}', "cost[0][1]: 'true' is not a number"),
        ('{"cost": [[1,\n 2]}', "line 2, column 4: bad JSON"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        ("\\begin{tabular}{cc}\n1 & 2 \\\\\n3 & $10^3$\n\\end{tabular}", "line 3, column 2: '10^3'"),
        ("\\begin{tabular}{cc}\n1 & 2 \\\\\n3 & 2\\frac{1}{2}\\end{tabular}", "'2 1/2' is not a number"),
        ("\\begin{tabular}{cc}1 & 2 \\\\ 3 & 4\\end{tabular}\nThe supplies are 30 and 40.", "line 2"),
        ("\\begin{tabular}{cc}1 & 2 \\\\ 3 & \\diagbox{8}{30}\\end{tabular}", "'8 / 30' is not a number"),
        ("\\begin{tabular}{cc}1 & 2 \\\\ 3 & 8 \\textbf{300}\\end{tabular}", "'8; 300' is not a number"),
        ("\\begin{tabular}{cc}\n1 & 2", "has no \\end"),
    ],
)
def test_a_refusal_names_the_place(read, text, message):
    with pytest.raises(mv.ProblemError) as caught:
        read(text)
    assert message in str(caught.value)


SCATTERED = (
    'Sites,2\n"A title\nin two lines"\n\nSite,Leeds,York,Hull,,Capacity,,0,5\n'
    "Ann,8,6,10,,35,,7,0\nBob,9,12,13,,50\n\nDemand,45,10,30\n"
)


def test_the_user_can_point_at_the_cells(read):
    assert read(SCATTERED, cost="B5:D6", supply="F5:F6", demand="$b$8:$d$8") == NAMED
    assert read(SCATTERED, cost="D6:B5") == NAMED.replace(supply=None, demand=None)
    turned = ",X,Y,\nA,1,2,5\nB,3,4,6\n,7,4\n"
    assert read(turned, cost="B2:C3", supply="B4:C4", demand="D2:D3") == mv.Transportation(
        [[1, 3], [2, 4]], [7, 4], [5, 6], sources=[*"XY"], destinations=[*"AB"]
    )
    assert read("2 2\n5 3\n4 9\n7 2\n8 6\n", cost="A4:B5", supply="A2:B2", demand="A3:B3").demand == (4, 9)


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        ({"cost": "B4:D6"}, "cell B4: 'Leeds' is not a number"),
        ({"cost": "B5:E6"}, "cell E6, in the range B5:E6 for cost, is empty"),
        ({"cost": "A1:ZZZ9999999"}, "is empty"),
        ({"cost": "B5-D6"}, "cost must be a range of cells"),
        ({"cost": "B5:D6", "supply": "F5:F6"}, "the range for demand is missing"),
        ({"cost": "B5:D6", "supply": "D5:D6", "demand": "B8:D8"}, "overlap"),
        ({"cost": "B5:D6", "supply": "F5:F6", "demand": "B8:C8"}, "3 columns, but F5:F6 has 2 supplies"),
    ],
)
def test_a_bad_range(read, ranges, message):
    with pytest.raises(mv.ProblemError, match=message):
        read(SCATTERED, **ranges)


WITH_PENALTIES = [[*row, extra] for row, extra in zip(grid(NAMED), ["Penalty", "2", "3", ""])]


@pytest.mark.parametrize(
    "text",
    [
        SCATTERED,
        *(spell([*WITH_PENALTIES, ["Penalty", "1", "6", "3", "", ""]]) for spell in SPELLINGS.values()),
        delimited(grid(NAMED, total=True)) + "\n17,23\n",
        delimited(grid(POWER, names=False)) + "\n\nRates,17,23,99,4\n",
    ],
)
def test_a_refusal_offers_ranges_that_read_the_file(tmp_path, capsys, text):
    (path := tmp_path / "table.txt").write_text(text)
    assert main(["solve", str(path)]) == 2
    options = re.search(r"probably with (.*) \(in Python", capsys.readouterr().err)[1].split()
    assert main(["solve", str(path), "--json", *options]) == 0
    assert unnamed(mv.Transportation(**json.loads(capsys.readouterr().out)["problem"])) == POWER


def test_the_commands_say_when_there_are_no_amounts(tmp_path, capsys):
    for text, is_said in ("8,6\n9,12\n", True), (",X,Supply\nA,8,1\nDemand,1\n", False):
        (tmp_path / "t.csv").write_text(text)
        assert main(["solve", str(tmp_path / "t.csv")]) == 0
        assert ("no amounts: each is 1" in capsys.readouterr().out) == is_said


@given(st.lists(st.integers(1, 9), min_size=9, max_size=9))
def test_a_small_assignment_is_always_read(read, costs):
    rows = [costs[:3], costs[3:6], costs[6:]]
    with warnings.catch_warnings(action="ignore"):
        assert read(lines(rows, ",")) == mv.Transportation(rows)


@given(tables(), st.sampled_from(sorted(ORDERS)), st.data())
def test_a_number_too_many_or_too_few_is_never_silent(read, problem, order, data):
    rows = [[len(problem.supply), len(problem.demand)], *map(list, ORDERS[order](problem))]
    row = rows[data.draw(st.integers(1, len(rows) - 2))]
    row[-1:] = data.draw(st.sampled_from([[], [row[-1], 77]]))
    with pytest.raises((mv.ProblemError, UserWarning)):
        read(lines(rows))
