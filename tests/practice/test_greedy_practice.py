"""Practice of greedy on a table."""

from itertools import product
from random import Random

import pytest
from oracles import RULES
from student import go_to, refused, resumed, wander

import monge_viz as mv
from monge_viz.model.symbolic import M

SUNRAY = mv.examples.sunray


def seeded_problem(random):
    m, n = random.randint(1, 4), random.randint(1, 4)
    cost = [[random.choice([-1, 1, 1, 2, 3, 5, 5, None]) for _ in range(n)] for _ in range(m)]
    supply, demand = ([random.randint(0, 4) for _ in range(k)] for k in (m, n))
    return mv.Transportation(cost, supply, demand, maximize=random.random() < 0.3)


def legal_moves(table, order, shipped):
    """What is legal by the definitions, after the cells in `shipped` were filled."""
    supply, demand = list(table.supply), list(table.demand)
    for i, j in shipped:
        amount = min(supply[i], demand[j])
        supply[i], demand[j] = supply[i] - amount, demand[j] - amount
    rows, columns = ([k for k, left in enumerate(side) if left] for side in (supply, demand))
    price = {
        (i, j): M if table.cost[i][j] is None else table.cost[i][j] * (-1 if table.maximize else 1)
        for i, j in product(rows, columns)
    }
    routes = [cell for cell in price if price[cell] != M]

    def least(cells, key):
        return [cell for cell in cells if all(key(cell) <= key(other) for other in cells)]

    def line(cell, side):
        return sorted(price[other] for other in price if other[side] == cell[side])

    if order not in RULES:
        return [cell for cell in order if cell in routes][:1]
    if order == "north-west":
        return [min(routes)]
    if order == "least-cost":
        return least(routes, price.get)
    if 1 in (len(rows), len(columns)):
        return routes
    if order == "russell":
        return least(routes, lambda cell: price[cell] - line(cell, 0)[-1] - line(cell, 1)[-1])
    offers = [(c, line(c, side)) for c in routes for side in (0, 1) if price[c] == line(c, side)[0]]
    return sorted({cell for cell, _ in least(offers, lambda offer: offer[1][0] - offer[1][1])})


@pytest.mark.parametrize("rule", [*RULES, "sequence"])
def test_a_random_student_gets_the_legal_moves(rule):
    for seed in range(40):
        random = Random(seed)
        problem, order, shipped = seeded_problem(random), rule, []
        table = problem.balanced()
        if rule == "sequence":
            cells = [(i, j) for i, row in enumerate(table.cost) for j, c in enumerate(row) if c is not None]
            problem, order = table, random.sample(cells, len(cells))

        def choose(practice, table=table, order=order, shipped=shipped, random=random):
            if practice.question.topic == "cell":
                assert practice.question.options == legal_moves(table, order, shipped)
                shipped.append(random.choice(practice.question.options))
                return shipped[-1]

        practice = mv.practice(mv.greedy, problem, order=order, arithmetic=seed % 3)
        wander(practice, random, choose, draws=seed < 12).result.verify()
        assert [step.data["cell"] for step in practice.run.steps if step.kind == "ship"] == shipped
        again = resumed(mv.greedy, problem, practice, order=order, arithmetic=seed % 3)
        assert again.result == practice.result


def at(topic, order, problem=SUNRAY):
    return go_to(mv.practice(mv.greedy, problem, order=order), topic)


def test_another_way_to_break_a_tie_gets_a_remark():
    practice = at("cell", "vogel", mv.Transportation([[1, 4], [4, 7]], [2, 2], [2, 2]))
    assert practice.question.options == [(0, 0), (0, 1), (1, 0)]
    assert "cheaper cell, S1–D1, which costs 1, not 4" in practice.answer("S2-D1").explanation


def test_mistakes_in_the_penalties_are_named():
    practice = at("penalties", "vogel")
    assert "never negative" in refused(practice, {"the penalty of S1": -8})
    assert "gap to the highest cost" in refused(practice, {"the penalty of S1": 18})
    assert "best cost itself" in refused(practice, {"the penalty of S1": 2})
    assert "The largest penalty is 10, but that of S1 is 8" in refused(go_to(practice, "cell"), "S1-D2")
    assert "cheapest open cell costs 4, not 14" in refused(practice, "S3-D2")
    assert "its penalty before" in refused(go_to(practice, "penalties"), {"the penalty of S1": 8})
    tied = at("penalties", "vogel", mv.Transportation([[3, 3, 7], [1, 2, 4]], [2, 1], [1, 1, 1]))
    assert "count as two cells" in refused(tied, {"the penalty of S1": 4})


def test_mistakes_in_russells_numbers_are_named():
    practice = at("estimates", "russell")
    assert "the rule needs the highest cost" in refused(practice, {"ū at S1": 2})
    assert "but the least Δ is" in refused(go_to(practice, "cell"), "S1-D3")


def test_mistakes_in_the_cell_and_the_amount_are_named():
    practice = at("cell", "north-west")
    assert "This rule ignores the costs." in refused(practice, "S1-D2")
    assert "smaller of the two amounts" in refused(go_to(practice, "amount"), 15)
    assert "Ship as much as you can" in refused(practice, 4)
    assert "D1 needs 0 more" in refused(go_to(practice, "cell"), "S2-D1")
    assert "S1 has 10 left. Its total is 15" in refused(go_to(practice, "amount"), 15)


def test_the_picture_hides_what_is_asked():
    def texts(practice):
        elements = practice._workbench.screen("practice")["practice"]["layouts"][0]["elements"]
        return [name for name, _ in elements if " Text " in name]

    assert not any(" m1:" in name and ":text" in name for name in texts(at("penalties", "vogel")))
    assert not any(":foot" in name for name in texts(at("estimates", "russell")))
    assert not any(":amount" in name or name.startswith("bill 0") for name in texts(at("amount", "vogel")))
