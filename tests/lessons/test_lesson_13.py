"""Lesson 13: its numbers and claims."""

from itertools import permutations, product

import numpy as np
from exercise_answers import accepted_answers
from lesson_cells import assert_borne_out, lesson
from oracles import allowed, first_fault, longest_length, optimum

import monge_viz as mv

T = mv.Transportation


def differences(cost):
    return (-np.diff(cost, axis=0)).tolist()


def is_monge(cost):
    return (np.diff(differences(cost)) >= 0).all()


def on_a_line(piles, holes, *amounts, power=1):
    return T([[abs(a - b) ** power for b in holes] for a in piles], *amounts)


def north_west(problem):
    return mv.greedy(problem, "north-west")


def orders_by_the_box(problem):
    cost = np.array(problem.cost)
    end = np.ptp(cost - cost[0], axis=1).argmax()
    top, bottom = sorted((end, np.ptp(cost - cost[end], axis=1).argmax()))
    columns = np.argsort(cost[top] - cost[bottom], kind="stable")
    return tuple(np.argsort(cost[:, columns[0]] - cost[:, columns[-1]], kind="stable")), tuple(columns)


def test_the_road():
    prose, names, _ = lesson(13)
    road = names["road"]
    assert differences(road.cost) == [[2, 4, 4], [-5, 1, 5]]
    assert mv.trace(mv.monge_matrix, road).steps[-5].data["blocks"] == (((0, 0), (0, 1), (1, 0), (1, 1)),)
    plan, nearest = north_west(road), mv.greedy(road, "least-cost")
    assert (plan.cost, plan.flow[1, 0], nearest.flow[1, 0]) == (optimum(road), 1, 4)
    assert f"The optimal cost is {plan.cost}." in prose and f"all four, and pays {nearest.cost}." in prose


def test_the_year():
    _, names, _ = lesson(13)
    assert_borne_out(13, "365 random days", "Least-cost is cheaper: 0 days")
    for supply, demand, cost in list(zip(names["supplies"], names["demands"], names["by_cost"]))[:20]:
        assert mv.greedy(names["road"].replace(supply=supply, demand=demand), "least-cost").cost == cost


def test_the_histograms():
    first, second = (
        optimum(on_a_line(range(4), range(4), *counts))
        for counts in (([4, 3, 2, 1], [1, 2, 3, 4]), ([5, 0, 1, 4], [2, 4, 3, 1]))
    )
    assert f"3 + 4 + 3 = {first:.0f}" in lesson(13)[0]
    assert_borne_out(13, "5, 0, 1 and 4 students", f"= {second:.0f}.")


def test_the_best_with_the_best():
    prose, names, _ = lesson(13)
    assert is_monge(-np.array(names["workers"].cost))
    assert f"2 + 12 + 30 = {optimum(names['workers']):.0f}" in prose


def test_the_canoes():
    prose, names, _ = lesson(13)
    late = [[b + max(2 * (j - i), 5 * (i - j)) for j in range(3)] for i, b in enumerate((10, 14, 13))]
    assert all(" | ".join(map(str, row)) in prose for row in late)
    assert differences(late) == [[-9, -2, -2], [-4, -4, 3]]
    canoes, order = names["canoes"], names["by_month"]
    assert order == sorted(allowed(canoes), key=lambda cell: (cell[1], canoes.cost[cell[0]][cell[1]]))
    assert first_fault(canoes, order) is None
    assert mv.greedy(canoes, order).to_numpy()[:, :3].sum(axis=1).tolist() == [50, 30, 30]
    assert f"now pays {north_west(canoes).cost}" in prose and f"cost of {optimum(canoes):.0f}" in prose


def test_the_box_is_the_method():
    _, names, _ = lesson(13)
    for key, orders in ("shuffled", ((1, 0, 2), (2, 0, 1))), ("new_table", ((1, 0, 2), (1, 2, 0))):
        found = mv.monge_matrix(names[key])
        assert (found.rows, found.columns) == orders_by_the_box(names[key]) == orders
        assert is_monge(np.array(names[key].cost)[np.ix_(*orders)])


def test_the_depots_have_a_sequence_but_no_order():
    cost = np.array(mv.examples.small.cost)
    assert longest_length(mv.examples.small) == 9
    assert not any(is_monge(cost[np.ix_(*orders)]) for orders in product(permutations(range(3)), repeat=2))


def test_the_exercises():
    assert [x for x in range(-9, 20) if is_monge([[2, 5, 9], [3, x, 4]])] == list(range(7))
    assert_borne_out(13, "km 8, 1 and 5", f"= {optimum(on_a_line((8, 1, 5), (4, 12, 7))):.0f}.")
    table = lesson(13)[1]["new_table"].replace(supply=[4, 2, 3], demand=[4, 3, 2])
    plan = mv.greedy(table, mv.monge_matrix(table))
    assert plan.flow == {(1, 1): 2, (0, 1): 1, (0, 2): 2, (0, 0): 1, (2, 0): 3}
    assert_borne_out(13, "What is the optimal cost?", f"= {optimum(table):.0f}.")
    assert is_monge(on_a_line((0, 4, 9), (3, 7, 10), power=2).cost)
    roots = on_a_line((0, 1), (1, 2), power=0.5)
    assert north_west(roots).cost == 2 > optimum(roots)


def test_the_fields_accept_the_answers_found_above():
    assert accepted_answers(13) == [6, 9, 7, 27, "Only the square"]


def test_the_positions_in_the_folded_proof():
    assert_borne_out(13, "the positions are −3, 1 and 4", "Their differences, −3, 1 and 4, never fall")
    assert_borne_out(13, "the spread of S2 and S3 is 7", "The spread of S3 from S2 is 5 − (−2) = 7")
