"""The numbers and claims of lesson 3."""

from itertools import combinations, permutations, product

import networkx as nx
import pytest
from hypothesis import given, settings
from lesson_cells import LESSONS, assert_borne_out, lesson, sources
from oracles import allowed, first_fault, graph, longest_length, optimum, patterns, steps_of

import monge_viz as mv


def table(rows):
    return mv.Transportation([[one or None for one in row] for row in rows])


def named(cells):
    return ", ".join(f"S{i + 1}–D{j + 1}" for i, j in cells)


def gammas(matrix):
    return [
        ([i, r], [j, s])
        for i, r in combinations(range(len(matrix)), 2)
        for j, s in combinations(range(len(matrix[0])), 2)
        if matrix[i][j] and matrix[i][s] and matrix[r][j] and not matrix[r][s]
    ]


def arranged(problem):
    last = steps_of(mv.feasibility_sequence, problem, kind="order")[-1]
    rows, columns = list(last["rows"]), [j for group in last["columns"] for j in group]
    return rows, columns, [[int(problem.cost[i][j] is not None) for j in columns] for i in rows]


def values(lines):
    return [sum(one << place for place, one in enumerate(line)) for line in lines]


def assert_exercise(number, answer, *phrases):
    """The exercise accepts this answer, and its solution has these phrases."""
    (path,) = (path for path in LESSONS if path.name.startswith("03"))
    field = eval([source for source in sources(path, "code") if source.startswith("mv.ask")][number - 1])
    assert field._answer == mv.ask(answer, "", field._choices or None)._answer
    assert all(phrase in " ".join(field._solution.split()) for phrase in phrases)


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("Ward O gets nothing", "stuck, with 3 still to ship"),
        ("breaks the rule at its first route", "#1, O–Ward A, fails"),
        ("Now greedy ships all 12 units", "Feasible plan, cost 12"),
        (
            "With these eight blood types, the bank has no feasibility sequence",
            "6 routes form a chordless cycle",
        ),
    ],
)
def test_an_output_bears_out_the_prose(claim, output):
    assert_borne_out(3, claim, output)


def test_the_bank_is_ordered_as_the_prose_says():
    prose, names, _ = lesson(3)
    bank = names["bank"]
    steps = steps_of(mv.feasibility_sequence, bank, kind="order")
    assert [bank.sources[step["new"][0]] for step in steps] == ["O", "A", "B", "AB"]
    assert names["run"].steps[2].data["columns"] == ((1, 3), (0, 2))
    _, _, matrix = arranged(bank)
    assert matrix[1] == [0, 1, 0, 1] and values(matrix) == [8, 10, 12, 15] and "8, 10, 12 and 15" in prose
    for i, blood in enumerate(bank.sources):
        wards = [bank.destinations[j] for row, j in names["order"] if row == i]
        assert (wards[0], wards[-1]) == (f"Ward {blood}", "Ward AB")
    assert len(allowed(bank)) == 9 and first_fault(bank, names["order"].sequence) is None


def test_the_other_day_has_a_bottleneck():
    prose, names, _ = lesson(3)
    day = names["bank"].replace(demand=[7, 1, 1, 3])
    lines = mv.greedy(day, names["order"]).bottleneck.lines
    assert optimum(day) is None and {day.sources[i] for i in lines} == {"B", "AB"}
    need = sum(day.demand[j] for j in {j for i, j in allowed(day) if i in lines})
    assert (
        f"have {sum(day.supply[i] for i in lines)} units, but the wards that can use them need only {need}"
        in prose
    )


@settings(max_examples=150)
@given(patterns(most=6))
def test_the_two_boxes_followed_word_for_word(problem):
    ones = [[cost is not None for cost in row] for row in problem.cost]
    placed, groups = [], [list(range(len(ones[0])))]
    while candidates := [i for i in range(len(ones)) if i not in placed]:
        for group in reversed(groups):
            entries = {i: [ones[i][j] for j in group] for i in candidates}
            most = max(entries.values(), key=sum)
            candidates = [i for i in candidates if entries[i] == most]
        placed = candidates + placed
        parts = ([j for j in group if ones[placed[0]][j] == one] for group in groups for one in (0, 1))
        groups = [part for part in parts if part]
    rows, columns, matrix = arranged(problem)
    assert (placed, [j for group in groups for j in group]) == (rows, columns)
    assert all(numbers == sorted(numbers) for numbers in (values(matrix), values(zip(*matrix))))
    assert mv.feasibility_sequence(problem).complete == (not gammas(matrix))
    for down, across in gammas(matrix):
        while not matrix[down[-1]][across[-1]]:
            column = max(j for j in range(len(columns)) if matrix[down[-2]][j] != matrix[down[-1]][j])
            down.append(max(i for i, row in enumerate(matrix) if row[across[-2]] != row[across[-1]]))
            across.append(column)
        cycle = nx.Graph([(i, ~j) for i in down for j in across if matrix[i][j]])
        assert len(cycle) >= 6 and nx.is_isomorphic(cycle, nx.cycle_graph(len(cycle)))


def test_the_cycles_of_six_and_of_eight():
    six = lesson(3)[1]["six"]
    steps = mv.trace(mv.feasibility_sequence, six).steps
    assert (steps[4].kind, steps[5].data["rows"], steps[5].data["columns"]) == ("gamma", (2, 1, 0), (2, 1, 0))
    drawn = nx.cycle_graph(
        [
            ("source", 0),
            ("destination", 0),
            ("source", 1),
            ("destination", 2),
            ("source", 2),
            ("destination", 1),
        ]
    )
    assert nx.utils.edges_equal(graph(six, allowed(six)).edges, drawn.edges)
    eight = [[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 1]]
    assert values(eight) == values(zip(*eight)) == sorted(values(eight))
    assert len(steps_of(mv.feasibility_sequence, table(eight), kind="grow")) == 2


def test_exercise_1_counts_the_orders():
    zed = table([[1, 1], [1, 0]])
    assert_exercise(1, sum(first_fault(zed, order) is None for order in permutations(allowed(zed))))


def test_exercise_2_follows_the_method():
    order = mv.feasibility_sequence(table([[1, 1, 0], [1, 0, 0], [0, 1, 1]])).sequence
    assert_exercise(2, named(order[:1]), named(order))


def test_exercise_3_is_feasible_but_not_optimal():
    day = mv.Transportation([[3, 2, "M"], ["M", 4, 8], [5, 6, 7]], [0, 1, 1], [0, 1, 1])
    order = mv.feasibility_sequence(day)
    assert named(order) in lesson(3)[0] and longest_length(day) == 0
    paid, least = mv.greedy(day, order).cost, round(optimum(day))
    assert_exercise(3, paid - least, f"8 + 6 = {paid}", f"4 + 7 = {least}")


def test_exercise_4_has_one_answer():
    bank = lesson(3)[1]["bank"]

    def has_chordless_cycle(without):
        cycles = nx.chordless_cycles(graph(bank, set(allowed(bank)) - {without}))
        return any(len(cycle) >= 6 for cycle in cycles)

    ((i, j),) = filter(has_chordless_cycle, allowed(bank))
    assert_exercise(4, f"{bank.sources[i]}–{bank.destinations[j]}")


def test_exercise_5_sorts_by_the_last_hour():
    def has_gamma(*periods):
        return bool(gammas([[first <= hour <= last for hour in range(9, 14)] for first, last in periods]))

    periods = [(first, last) for first in range(9, 14) for last in range(first, 14)]
    assert not any(
        has_gamma(upper, lower) for upper, lower in product(periods, periods) if upper[1] <= lower[1]
    )
    assert has_gamma((9, 11), (10, 10)) and has_gamma((11, 12), (9, 11))
    assert_exercise(5, "Last free hour", "9–11 above the period 10–10", "11–12 above the period 9–11")


def test_the_corrections_to_the_paper():
    gap, order = [[1, 0, 1], [0, 1, 1]], [(1, 1), (0, 2), (0, 0), (1, 2)]
    assert named(order) in lesson(3)[0] and not gammas(gap)
    assert mv.feasibility_violation(table(gap), order).cells == ((0, 2), (0, 0), (1, 2), (1, 0))
    assert set(mv.solve(table([[0, 1], [1, 1]])).flow) == {(0, 1), (1, 0)}


def test_the_picture_of_the_folded_proof_has_the_rows_and_columns_that_the_text_names():
    prose, names, _ = lesson(3)
    run = mv.trace(mv.feasibility_sequence, names["turned"])
    assert "Its Γ is in rows 1 and 2 and columns a and b." in prose
    assert run.caption(5).startswith("Rows 1 and 2 have a Γ in columns a and b.")
    assert run.caption(6).startswith("Add column c and row 3. Their corner is 0")
    assert run.caption(7).startswith("Add column d and row 4. Their corner is 1, which closes a cycle of 8.")
