"""The captions, questions and pictures of the two tests of an order."""

from itertools import product

from hypothesis import given, settings
from oracles import problems
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import NARROW, Box, Line, Text


def by_rows(problem):
    return [(i, j) for i, row in enumerate(problem.cost) for j, cost in enumerate(row) if cost is not None]


def link(cell):
    return f"c{cell[0]}.{cell[1]}"


def marked(run, k, panel, kind=Box):
    """The cells of a panel that stand out, with their roles."""
    quiet = ("plain", "slot", "spent", "edge-pale", "edge-hidden")
    return {
        s.link: s.role for s in shapes(run, k, panel, kind) if s.link.startswith("c") and s.role not in quiet
    }


SMALL, SPARSE = mv.examples.small, mv.examples.feasible_only
MONGE = mv.trace(mv.monge_violation, SMALL, [(1, 2), (0, 0), (0, 1)])
Z = mv.trace(mv.feasibility_violation, SPARSE, [(0, 0), (1, 1), (0, 1)])


def test_the_transcripts_of_the_main_examples():
    assert_transcript("monge_violation", MONGE)
    assert_transcript("feasibility_violation", Z)


def test_a_whole_order_promises_more_than_a_part():
    order = list(mv.monge_sequence(SMALL))
    for test, whole, part in [
        (mv.monge_violation, "a Monge sequence. So greedy in this order is optimal", "a Monge subsequence"),
        (
            mv.feasibility_violation,
            "a feasibility sequence. So greedy in this order ships",
            "a safe beginning",
        ),
    ]:
        assert f"Every cell passes: this is {whole}" in mv.trace(test, SMALL, order).caption(10)
        assert f"Every listed cell passes: this is {part}" in mv.trace(test, SMALL, order[:8]).caption(9)


def test_the_order_of_a_network_is_a_supersequence():
    network = mv.examples.depots
    run = mv.trace(mv.monge_violation, network, mv.optimality_supersequence(network))
    assert "Every cell passes: this is an optimality supersequence." in run.caption(len(run.steps) - 1)


@settings(max_examples=30)
@given(problems(forbidden=False))
def test_hoffmans_condition_marks_the_later_neighbours_and_the_diagonal_that_fails(problem):
    order, cost, sign = by_rows(problem), problem.cost, -1 if problem.maximize else 1
    run = mv.trace(mv.monge_violation, problem, order)
    asked = dict(questions(run, "diagonal"))
    for k, step in enumerate(run.steps[1:-1], 1):
        expected = {link(cell): "kept" for cell in order[: k - 1]} | {link(order[k - 1]): "now"}
        if step.data["quadruple"]:
            (i, j), _, _, (r, s) = step.data["quadruple"]
            own, other = {link((i, j)), link((r, s))}, {link((i, s)), link((r, j))}
            excess = sign * (cost[i][j] + cost[r][s] - cost[i][s] - cost[r][j])
            expected |= dict.fromkeys(other, "open") | dict.fromkeys(own if excess > 0 else (), "bad")
            assert (k in asked) == (excess != 0)
            assert not excess or right_links(asked[k]) == (own if excess > 0 else other)
        assert marked(run, k, "costs") == marked(run, k, "order") == expected


def test_the_failure_stays_on_show_with_the_cell_under_test_first():
    for run in MONGE, Z:
        assert "bad" in marked(run, 3, "order").values()
        assert marked(run, 3, "order") == marked(run, 2, "order")
    signs = [[text.text for text in shapes(MONGE, k, "sums", Text) if text.key == "o1"] for k in (1, 2, 3)]
    assert signs == [["<"], [">"], [">"]]


@settings(max_examples=40)
@given(problems())
def test_the_z_property_marks_the_later_neighbours_and_the_opposite_routes(problem):
    order = by_rows(problem)
    run = mv.trace(mv.feasibility_violation, problem, order)
    asked = dict(questions(run, "z"))
    edges = {"now": "edge-now", "open": "edge-kept", "good": "edge-good", "bad": "edge-bad"}
    for k, (i, j) in enumerate(order[: len(run.steps) - 2], 1):
        rows, columns = [r for r, s in order[k:] if s == j], [s for r, s in order[k:] if r == i]
        passes = all(cell in order for cell in product(rows, columns))
        assert (k in asked) == bool(rows and columns)
        if k in asked:
            assert [choice.right for choice in asked[k].choices] == [passes, not passes]
        if not passes:
            r, s = run.steps[k].data["quadruple"][3]
            assert r in rows and s in columns and problem.cost[r][s] is None
            rows, columns = [r], [s]
        expected = {link(cell): "open" for cell in (*product(rows, [j]), *product([i], columns))}
        expected |= {link(cell): "good" if passes else "bad" for cell in product(rows, columns)}
        expected[link((i, j))] = "now"
        assert marked(run, k, "order") == {link(cell): "kept" for cell in order[: k - 1]} | expected
        assert marked(run, k, "routes", Line) == {cell: edges[role] for cell, role in expected.items()}


def test_a_cell_without_later_neighbours_says_which_line_has_none():
    run = mv.trace(mv.feasibility_violation, SMALL, by_rows(SMALL))
    assert "Its row has no later cell" in run.caption(3) and "Its column has no later cell" in run.caption(7)


def test_a_failure_is_drawn_as_a_z():
    # The cell under test is the slanting stroke, from the lower left to the upper right.
    edges = {line.link: line.points for line in shapes(Z, 2, "routes", Line)}
    (_, left), (_, right) = edges["c1.1"]
    (_, missing_left), (_, missing_right) = edges["c0.2"]
    assert missing_left < left and right < missing_right


def test_a_cell_that_has_passed_keeps_its_colour_on_the_tape_while_it_is_an_opposite_route():
    run = mv.trace(mv.feasibility_violation, SMALL, [(0, 0), (1, 1)])
    assert marked(run, 2, "tape") == {"c0.0": "kept", "c1.1": "now"}
    run = mv.trace(mv.feasibility_violation, SMALL, [(0, 0), (1, 1), (2, 2)])
    assert marked(run, 2, "order")["c0.0"] == "good" and marked(run, 2, "tape")["c0.0"] == "kept"


def test_the_main_panel_is_the_table_that_the_test_reads():
    assert [run._view.picture(NARROW)(1, None).panels[0].key for run in (MONGE, Z)] == ["costs", "order"]


def test_a_counterexample_says_what_its_numbers_name():
    problem = mv.Transportation([[9, 4], [6, 8]], sources=["1", "2"], destinations=["1", "2"])
    caption = mv.trace(mv.monge_violation, problem, [(0, 0)]).caption(-1)
    assert "supply at rows 1 and 2, and one of demand at columns 1 and 2." in caption
    network = mv.Network([(1, 3, 9), (1, 4, 4), (2, 3, 6), (2, 4, 8)], {1: 1, 2: 1, 3: -1, 4: -1})
    caption = mv.trace(mv.monge_violation, network, [(1, 3)]).caption(-1)
    assert "supply at nodes 1 and 2, and one of demand at nodes 3 and 4." in caption
