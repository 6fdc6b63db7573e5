"""The numbers and claims of lesson 11."""

from random import Random

import pytest
from lesson_cells import assert_borne_out, lesson
from oracles import optimum

import monge_viz as mv


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("That costs 1420", "Optimal plan, cost 1420"),
        ("It costs 1580", "Optimal plan, cost 1580"),
        ("The total is then 1715", "Optimal plan, cost 1715"),
        ("1.200 means 1200", "1200"),
        ("It names the cell", "row 'Werk B', column 'Ulm': 'offen' is not a number"),
        ("the optimum is 1430", "Optimal flow, cost 1430"),
        ("Five canoes are now built in April", "Yard→Apr      0     40    14    35"),
        ("which is about −16.4", "S1–D2 has the lowest score of the open cells, -16.4"),
        ("it shows a loop that saves money", "round the loop"),
    ],
)
def test_the_output_bears_out_the_prose(claim, output):
    assert_borne_out(11, claim, output)


def test_the_plans_of_the_boatyard():
    _, names, _ = lesson(11)
    assert mv.solve(names["canoes"]).to_numpy().sum(axis=1).tolist() == [50, 30, 30]
    assert mv.solve(names["busy"].balanced()).to_numpy()[-1].tolist() == [0, 0, 15]
    assert mv.solve(names["fined"]).to_numpy()[-1].tolist() == [15, 0, 0]


def test_greedy_along_the_list_is_optimal_whenever_a_plan_exists():
    _, names, outputs = lesson(11)
    assert "1420" in outputs
    random, solved = Random(0), 0
    for _ in range(30):
        supply, demand = ([random.randint(1, most) for _ in range(3)] for most in (60, 40))
        if (spare := sum(supply) - sum(demand)) >= 0:
            year = names["canoes"].balanced().replace(supply=supply, demand=[*demand, spare])
            if (best := optimum(year)) is not None:
                assert mv.greedy(year, names["order"]).cost == pytest.approx(best)
                solved += 1
    assert solved > 10


def test_the_larger_tableau_expresses_the_small_shed():
    fold = lesson(11)[0].partition("as a larger tableau")[2]
    _, *rows, demand = (line.split("|")[2:-1] for line in fold.splitlines() if line.startswith("| "))
    cost = [[entry.strip() for entry in row[:-1]] for row in rows]
    shed = mv.Transportation(cost, [int(row[-1]) for row in rows], [*map(int, demand[:-1])])
    assert f"The optimum is {round(optimum(shed))}, as in the network" in fold


def test_the_ranking_of_the_rules():
    prose, names, _ = lesson(11)
    excess = {
        rule: sum(c / best for c, best in zip(paid, names["optima"])) for rule, paid in names["costs"].items()
    }
    assert sorted(excess, key=excess.get)[:4] == ["vogel", "by averages", "russell", "least-cost"]
    assert "better than the least-cost rule and Russell's rule, but worse than Vogel's" in prose


def test_the_exercises():
    _, names, outputs = lesson(11)
    solutions, sunray = "\n".join(outputs), mv.examples.sunray
    late = names["canoes"].replace(cost=[(10, 12, 14), (15, 14, 16), (15, 14, 13)])
    assert f"The optimum is still {round(optimum(late))}" in solutions
    assert f"1420 − 15 = {round(optimum(names['overtime']))}" in solutions
    assert mv.check(names["tutors"], [[1, 0, 1, 0, 0], [0, 0, 0, 1, 1], [0, 1, 0, 0, 0]])
    assert f"9 + 7 + 5 + 4 + 7 = {round(optimum(names['tutors']))}" in solutions
    raised = sunray.replace(cost=[[c + 100 for c in sunray.cost[0]], *sunray.cost[1:]])
    assert names["by_averages"](raised).flow == names["by_averages"](sunray).flow
