"""Lesson 12: its numbers and claims."""

from itertools import permutations, product
from math import comb

from exercise_answers import accepted_answers
from lesson_cells import assert_borne_out, lesson
from oracles import allowed, first_fault, optimum

import monge_viz as mv

T = mv.Transportation


def by_the_box(problem):
    """The free cells and DEGREE, at the start and after each placed cell."""
    cost, rows = problem.cost, range(len(problem.cost))
    unplaced = allowed(problem)
    marks = {(i, j): {i} for i, j in unplaced}
    while True:
        for i, r in permutations(rows, 2):
            vector = {j: cost[i][j] - cost[r][j] for row, j in unplaced if row == i}
            for j in (j for j in vector if vector[j] == min(vector.values())):
                marks[i, j].add(r)
        free = [cell for cell in unplaced if len(marks[cell]) == len(rows)]
        yield free, {cell: len(marks[cell]) for cell in unplaced}
        if not free:
            return
        i, j = unplaced.pop(unplaced.index(free[0]))
        for r in rows:
            marks[r, j].add(i)


def test_the_box_has_the_free_cells_of_the_quadruple_graph_and_the_degrees_of_the_animation():
    for problem in mv.examples.small, mv.examples.hidden, mv.examples.partial, mv.examples.identity:
        graph, fast = (
            [step.data for step in mv.trace(mv.monge_sequence, problem, method).steps if "free" in step.data]
            for method in ("quadruple-graph", "fast")
        )
        for (free, degree), slow, shown in zip(by_the_box(problem), graph, fast, strict=True):
            assert tuple(free) == slow["free"]
            assert degree == {(i, j): shown["degree"][i][j] for i, j in degree}


def test_the_counts():
    assert f"{comb(100, 2):,} pairs of columns, so there are {comb(100, 2) ** 2:,}" in lesson(12)[0]
    assert f"{100 * 99:,} vectors of 100 numbers each. That is {100 * 99 * 100:,}" in lesson(12)[0]
    assert_borne_out(12, "50 sources and 4 destinations", f"{4 * 3 * 50} in all")


def test_two_rows():
    _, names, _ = lesson(12)
    assert first_fault(names["two_depots"], names["by_sorting"]) is None
    assert mv.trace(mv.monge_sequence, names["two_depots"]).steps[4].data["degree"][0] == (1, 0, 2)


def test_the_worked_example():
    prose, names, _ = lesson(12)
    cost, steps = names["depots"].cost, names["search"].steps
    for r in 1, 2:
        row = " | ".join(str(a - b) for a, b in zip(cost[0], cost[r])).replace("-", "−")
        assert f"| S1 − S{r + 1} | {row} |" in prose.replace("*", "")
    assert steps[2].data["marks"] == ((1, 1, 1), (0, 1, 0), (0, 0, 1))
    (first, before), (second, after), *_ = by_the_box(names["depots"])
    assert (first, second) == ([(1, 2)], [(0, 2), (1, 0)])
    rises = {cell: (before[cell], after[cell]) for cell in after if before[cell] != after[cell]}
    assert rises == {(1, 0): (1, 3), (0, 2): (2, 3), (2, 2): (1, 2)}


def test_no_sequence_and_a_tie():
    def marks_of_s1(problem):
        return mv.trace(mv.monge_sequence, problem, "fast").steps[2].data["marks"]

    assert marks_of_s1(mv.examples.identity)[1:] == ((0, 1, 0), (0, 0, 1))
    assert marks_of_s1(T([[9, 11, 7], [6, 8, 2], [3, 1, 5]]))[1] == (1, 1, 0)


def test_exercise_1():
    table = T([[4, 9, 2], [6, 3, 7]], [5, 5], [3, 4, 3])
    plan = mv.greedy(table, list(product((0, 1), (2, 0, 1))))
    assert plan.flow == {(0, 2): 3, (0, 0): 2, (1, 0): 1, (1, 1): 4}
    assert_borne_out(12, "Find a Monge sequence by sorting", f"= {optimum(table):.0f}.")


def test_exercises_2_and_3():
    (first, before), (second, after), *_ = by_the_box(lesson(12)[1]["exercise_table"])
    assert (before[0, 1], first, second) == (2, [(2, 0)], [(0, 0), (2, 2)])
    assert (before[0, 0], before[1, 0], after[1, 0]) == (2, 1, 2)


def test_exercise_5_has_one_answer():
    start = [(1, 2), (0, 1), (0, 2), (1, 0)]
    fitting = [z for z in permutations((1, 2, 3, 4)) if not first_fault(T([z, [-x for x in z]]), start)]
    assert fitting == [(3, 1, 4, 2)]


def test_the_reverse_of_a_sequence():
    table, order = T([[0, 0], [0, 1]]), [(1, 0), (0, 1), (1, 1), (0, 0)]
    assert (first_fault(table, order), first_fault(table, order[::-1])) == (None, (0, 0))
    _, names, _ = lesson(12)
    assert first_fault(names["two_depots"], names["by_sorting"][::-1]) is None


def test_the_fields_accept_the_answers_found_above():
    assert accepted_answers(12) == [32, 2, 2, 600, "D4"]
