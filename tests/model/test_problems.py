import copy
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import monge_viz as mv
from monge_viz.model.numbers import exact, to_text

NAN, INF = float("nan"), float("inf")


@pytest.mark.parametrize(
    ("value", "number"),
    [
        (0.1, Fraction(1, 10)),
        (1 / 3, Fraction(1, 3)),
        (0.3333, Fraction(3333, 10000)),
        (0.1 + 0.2, Fraction("0.30000000000000004")),
        (1e32, 10**32),
        (12345678901.2345, Fraction("12345678901.2345")),
        (np.float32(0.1), Fraction(1, 10)),
        (np.int8(7), 7),
        (Decimal("2.50"), Fraction(5, 2)),
        (" −1/4 ", Fraction(-1, 4)),
        (Fraction(6, 2), 3),
        (2**80 + 1, 2**80 + 1),
    ],
)
def test_a_number_means_what_it_prints_as(value, number):
    assert exact(value) == number
    assert type(exact(value)) is type(number)


@given(st.integers(-(10**5), 10**5), st.integers(1, 1000))
def test_small_fractions_survive_a_float(top, bottom):
    assert exact(top / bottom) == Fraction(top, bottom)


@given(st.fractions())
def test_written_numbers_read_back(number):
    assert exact(to_text(number)) == number


def test_decimals_are_written_as_decimals():
    assert [to_text(Fraction(n, 40)) for n in (0, 1, -100, 4000)] == ["0", "0.025", "-2.5", "100"]


@pytest.mark.parametrize(
    ("arguments", "place"),
    [
        ({"cost": []}, "cost is empty"),
        ({"cost": [[]]}, "cost[0] is empty"),
        ({"cost": np.zeros((0, 3))}, "cost is empty"),
        ({"cost": 5}, "cost must be a list"),
        ({"cost": [1, 2]}, "cost[0] must be a list"),
        ({"cost": ["12", "34"]}, "cost[0] must be a list"),
        ({"cost": [[1, 2], [3]]}, "cost[1] (row S2) has length 1"),
        ({"cost": [[1, 2], [3, NAN]]}, "cost[1][1] (S2–D2): NaN"),
        ({"cost": np.array([[1, NAN]])}, "cost[0][1] (S1–D2): NaN"),
        ({"cost": [[Decimal("NaN")]]}, "cost[0][0]"),
        ({"cost": [[1, "tbd"]], "destinations": ["Leeds", "York"]}, "(S1–York): 'tbd'"),
        ({"cost": [[1, ""]]}, "cost[0][1]"),
        ({"cost": [[True]]}, "cost[0][0]"),
        ({"cost": [[1j]]}, "cost[0][0]"),
        ({"cost": [[-INF]]}, "cost[0][0]"),
        ({"cost": [["1/0"]]}, "cost[0][0]"),
        ({"cost": [["1e999999999"]]}, "exponent"),
        ({"cost": [["9" * 5000]]}, "digits"),
        ({"cost": np.ones((1, 1, 2))}, "cost[0][0]"),
        ({"cost": [[1], [2]], "supply": [1, -0.5], "demand": [1]}, "supply[1] (S2): -0.5 is negative"),
        ({"cost": [[1]], "supply": [1], "demand": [INF]}, "demand[0] (D1)"),
        ({"cost": [[1]], "supply": [None], "demand": [1]}, "supply[0] (S1)"),
        ({"cost": [[1]], "supply": [1, 2], "demand": [1]}, "supply has length 2, but cost has 1 rows"),
        ({"cost": [[1]], "supply": [1]}, "demand is missing"),
        ({"cost": [[1], [2]], "supply": {1, 2}, "demand": [3]}, "supply must be a list"),
        ({"cost": [[1]], "supply": {"Hull": 1}, "demand": [1]}, "no amount for 'S1'"),
        (
            {"cost": [[1], [2]], "sources": ["A", "A "]},
            "sources[1]: the name 'A' is already used by sources[0]",
        ),
        ({"cost": [[1], [2]], "sources": ["K\u00f6ln", "Ko\u0308ln"]}, "already used by sources[0]"),
        ({"cost": [[1], [2]], "sources": "AB"}, "sources must be a list"),
        ({"cost": [[1]], "destinations": ["A", "B"]}, "destinations has length 2"),
        ({"cost": [[1]], "destinations": [" "]}, "destinations[0]: the name is empty"),
        ({"cost": [[1]], "destinations": ["a\x00"]}, "control character"),
        ({"cost": [[1]], "maximize": "no"}, "maximize must be True or False"),
    ],
)
def test_bad_input_names_its_place(arguments, place):
    with pytest.raises(mv.ProblemError) as caught:
        mv.Transportation(**arguments)
    assert place in str(caught.value)


def test_every_spelling_of_a_forbidden_route():
    assert mv.Transportation([[None, INF, "M", " m", "-", np.float32("inf"), 0]]).cost == ((*[None] * 6, 0),)
    assert mv.Transportation([[-INF, "−M"]], maximize=True).cost == ((None, None),)


def test_the_callers_data_is_neither_changed_nor_kept():
    cost, supply, array = [[1.5, "M"], [3, 4]], [1.0, 2], np.array([2, 1])
    problem = mv.Transportation(cost, supply, array)
    order = [[0, 0], [1, 0], [1, 1]]
    days = np.array([[1, 2]]), np.array([[2, 1]])
    mv.greedy(problem, order), mv.monge_violation(problem, order), mv.greedy_many(problem, order, *days)
    assert (cost, supply, order) == ([[1.5, "M"], [3, 4]], [1.0, 2], [[0, 0], [1, 0], [1, 1]])
    assert (array.tolist(), days[0].tolist(), days[1].tolist()) == ([2, 1], [[1, 2]], [[2, 1]])
    cost[1][0] = array[0] = 99
    assert (problem.cost[1][0], problem.demand[0]) == (3, 2)


def test_a_data_frame_brings_its_labels_and_exact_columns():
    frame = pd.DataFrame({"Leeds": [2**60 + 1, 2], "York": np.float32([0.1, 4])}, index=["A", "B"])
    problem = mv.Transportation(frame, pd.Series({"B": 1, "A": 2}), {"York": 3, "Leeds": 0})
    assert problem.cost == ((2**60 + 1, Fraction(1, 10)), (2, 4))
    assert (problem.sources, problem.destinations) == (("A", "B"), ("Leeds", "York"))
    assert (problem.supply, problem.demand) == ((2, 1), (0, 3))
    assert mv.Transportation(pd.DataFrame([[1, 2]])).destinations == ("D1", "D2")


def test_replace_gives_a_changed_copy():
    problem = mv.Transportation([[1, 2]], sources=["A"], maximize=True)
    assert problem.replace(supply=[5]) == mv.Transportation(
        [[1, 2]], [5], [1, 1], sources=["A"], maximize=True
    )
    assert problem.replace(cost=[[1, 2, 3]], demand=[1, 1, 1]).destinations == ("D1", "D2", "D3")
    assert problem.supply == (1,)
    with pytest.raises(AttributeError):
        problem.supply = (2,)


def test_balanced_adds_a_named_dummy():
    problem = mv.Transportation([[1, 2]], [5], [1, 1.5], destinations=["Dummy", "B"])
    balanced = problem.balanced()
    assert (balanced.cost, balanced.demand[-1], balanced.destinations[-1]) == (((1, 2, 0),), 2.5, "Dummy′")
    assert balanced.balanced() is balanced
    assert problem.replace(supply=[1]).balanced().sources == ("S1", "Dummy")


def test_problems_results_and_steps_are_values():
    problem = mv.examples.small
    run = mv.trace(mv.greedy, problem, mv.monge_sequence(problem))
    for thing in problem, run.result, run.steps[1], mv.monge_sequence(mv.examples.partial):
        assert pickle.loads(pickle.dumps(thing)) == copy.deepcopy(thing) == thing
    assert eval(repr(problem), vars(mv)) == problem
    for mapping in run.result.flow, run.steps[1].data, run.steps[1].data["flow"]:
        with pytest.raises(TypeError, match="read-only"):
            mapping["new"] = 1


def test_results_print_with_names():
    problem = mv.Transportation([[1.5, 2], [3, "M"]], [3, 1], [2, 2], sources=["A", "B"])
    assert str(mv.greedy(problem, "vogel")).splitlines() == [
        "Feasible plan, cost 8.5",
        "        D1  D2  supply",
        "A        1   2       3",
        "B        1   .       1",
        "demand   2   2",
    ]
    assert "the bottleneck is S1, S3" in str(mv.greedy(mv.examples.infeasible, "north-west"))
    assert "sticks after 7 of 16 cells" in str(mv.monge_sequence(mv.examples.partial))


def test_amounts_follow_their_names_into_a_reordered_frame():
    frame = pd.DataFrame([[1, 2], [3, 9]], index=["A", "B"], columns=["X", "Y"])
    problem = mv.Transportation(frame, [1, 9], [4, 6])
    assert problem.replace(cost=frame.iloc[::-1, ::-1]) == mv.Transportation(
        frame.iloc[::-1, ::-1], [9, 1], [6, 4]
    )
    assert problem.replace(cost=frame.iloc[1:]).supply == (9,)
    assert problem.replace(cost=frame.set_axis(["C", "D"])).supply == (1, 9)
    with pytest.raises(mv.ProblemError, match="supply"):
        problem.replace(cost=frame.set_axis(["B", "C"]))
    assert mv.Transportation(pd.DataFrame([[0.1]], dtype="Float32")).cost == ((Fraction(1, 10),),)
