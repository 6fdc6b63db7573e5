"""Lesson 2: its numbers and claims."""

from itertools import combinations, permutations, product

from exercise_answers import accepted_answers
from lesson_cells import assert_borne_out, lesson
from oracles import allowed, first_fault, longest_length, may_go_next, optimum, steps_of

import monge_viz as mv

T, DEPOTS = mv.Transportation, mv.examples.small


def name(cell):
    return f"S{cell[0] + 1}–D{cell[1] + 1}"


def edges_by_the_box(cost):
    edges = set()
    for (i, r), (j, s) in product(combinations(range(len(cost)), 2), combinations(range(len(cost[0])), 2)):
        if gap := cost[i][j] + cost[r][s] - cost[i][s] - cost[r][j]:
            edges.add(((i, j), (r, s)) if gap > 0 else ((i, s), (r, j)))
    return edges


def sequence_by_the_box(problem):
    edges, sequence = edges_by_the_box(problem.cost), []
    while free := [c for c in allowed(problem) if c not in sequence and not any(c in e for e in edges)]:
        sequence.append(free[0])
        i, j = free[0]
        edges = {edge for edge in edges if not any(a[0] == i and b[1] == j for a, b in permutations(edge))}
    return sequence


def free_at_first(problem):
    return [name(cell) for cell in allowed(problem) if may_go_next(problem, cell, set(allowed(problem)))]


def test_the_box_is_the_method():
    for problem in DEPOTS, mv.examples.hidden, mv.examples.partial, mv.examples.identity:
        assert sequence_by_the_box(problem) == list(mv.monge_sequence(problem))


def test_the_cheapest_route_cannot_be_first():
    two_units = DEPOTS.replace(supply=[1, 0, 1], demand=[1, 1, 0])
    assert (mv.greedy(two_units, [(2, 1), (0, 0)]).cost, optimum(two_units)) == (10, 7)
    assert "greedy pays 10 instead of 7" in lesson(2)[0]
    assert set(lesson(2)[1]["search"].steps[4].data["quadruples"][0]) == set(product((0, 2), (0, 1)))


def test_the_exchange_starts_from_the_north_west_plan():
    before = mv.greedy(DEPOTS, "north-west").to_numpy()
    assert before[1:, 1:].tolist() == [[2, 0], [4, 3]]
    assert mv.greedy(DEPOTS, mv.monge_sequence(DEPOTS)).flow[1, 2] == 2
    costs = [row[1:] for row in DEPOTS.cost[1:]]
    for title, shipments in ("Before", before[1:, 1:]), ("After", before[1:, 1:] + [[-2, 2], [2, -2]]):
        assert f"{title}: cost {(shipments * costs).sum()}" in mv.figures.monge_exchange()._repr_html_()


def test_the_example_with_two_rows():
    prose, names, _ = lesson(2)
    ready, first, second = (step.data for step in names["two_depots"].steps[4:7])
    assert all(f"| {name(a)} to {name(b)} |" in prose for a, b in edges_by_the_box(DEPOTS.cost[:2]))
    assert ready["free"] == ((0, 1), (1, 2))
    assert (first["cell"], len(first["dropped"]), first["free"]) == ((0, 1), 2, ((0, 0), (1, 1), (1, 2)))
    assert (second["cell"], len(second["dropped"]), len(second["free"])) == ((0, 0), 1, 4)


def test_the_managers_list():
    prose, names, _ = lesson(2)
    sequence = list(names["sequence"])
    assert first_fault(DEPOTS, sequence) is None and free_at_first(DEPOTS) == ["S2–D3"]
    assert sum(cost < DEPOTS.cost[0][2] for row in DEPOTS.cost for cost in row) == 6
    for i in range(3):
        assert f"| **S{i + 1}** | " + " | ".join(f"#{sequence.index((i, j)) + 1}" for j in range(3)) in prose
    assert mv.greedy(DEPOTS, sequence).cost == optimum(DEPOTS)
    assert f"pays {optimum(DEPOTS):.0f}, which is optimal" in prose
    assert f"The least-cost rule pays {mv.greedy(DEPOTS, 'least-cost').cost}" in prose


def test_no_sequence_and_a_forbidden_route():
    assert free_at_first(mv.examples.identity) == []
    assert_borne_out(2, "S1–D2 waits for S1–D3 or S3–D2", "S1–D3 or S3–D2")
    forbidden = T([[1, 5], [3, "M"]])
    assert steps_of(mv.monge_sequence, forbidden, kind="ready")[0]["edges"] == (((0, 0), (1, 1)),)
    assert mv.greedy(forbidden, allowed(forbidden)).status == "stuck"


def test_exercises_1_and_2():
    table = T([[4, 9, 2], [6, 3, 7]])
    assert edges_by_the_box(table.cost) == {((0, 0), (1, 2)), ((0, 1), (1, 2)), ((0, 1), (1, 0))}
    assert_borne_out(2, "What is the degree of S2–D3?", "The degree is 2.")
    assert first_fault(DEPOTS, [(1, 2), (0, 1)]) == (0, 1)
    two_units = DEPOTS.replace(supply=[1, 0, 1], demand=[0, 1, 1])
    assert (mv.greedy(two_units, [(1, 2), (0, 1), (2, 2)]).cost, optimum(two_units)) == (9, 8)


def test_exercise_3():
    _, names, outputs = lesson(2)
    table, solutions = names["homework"], " ".join(" ".join(outputs).split())
    sequence = sequence_by_the_box(table)
    assert ", ".join(map(name, sequence)) in solutions
    assert all(f"{x} on {name(cell)}" in solutions for cell, x in mv.greedy(table, sequence).flow.items())
    assert f"24 + 6 + 10 + 4 + 2 = {optimum(table):.0f}" in solutions


def test_exercises_4_and_5():
    assert edges_by_the_box([[109, 101, 107], [6, 5, 2], [3, -2, 5]]) == edges_by_the_box(DEPOTS.cost)
    six, nine = (T([[9, 4, 7], [6, 8, cost], [3, 1, 5]]) for cost in (6, 9))
    changed = edges_by_the_box(six.cost) ^ edges_by_the_box(DEPOTS.cost)
    assert changed == {((0, 2), (1, 0)), ((0, 0), (1, 2))}
    assert (free_at_first(six), free_at_first(nine), longest_length(nine)) == ([], ["S2–D1"], 9)


def test_the_notes_on_the_papers():
    first = steps_of(mv.monge_sequence, T([[0, 0], [0, 1]]), kind="place")[0]
    assert (first["cell"], first["edges"]) == ((0, 1), ())
    table = T([[1, 3, 0, 1], [0, 0, 2, 3], [3, 1, 4, 0]], [2, 3, 4], [2, 2, 3, 2])
    assert sequence_by_the_box(table) == [(0, 2)]
    assert mv.greedy(table, [(0, 2)]).residual.supply[0] == 0 and longest_length(T(table.cost[1:])) == 8
    assert [longest_length(T([[0, 0, 1], [0, 1, m], [1, m, m]])) for m in ("M", 1000)] == [6, 0]


def test_the_fields_accept_the_answers_found_above():
    assert accepted_answers(2) == [2, "S1–D2", 46, "Yes", "Only for 9"]
