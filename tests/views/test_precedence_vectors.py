"""The captions, questions and picture of the search by precedence vectors."""

import re

from hypothesis import given, settings
from oracles import problems
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import NARROW, Box, Text

SMALL = mv.trace(mv.monge_sequence, mv.examples.small, "fast")
WIDE_PROBLEMS = problems(forbidden=False).filter(lambda problem: len(problem.supply) <= len(problem.demand))


def leaders(problem, i, r, placed):
    """The unplaced columns of row i whose difference from row r is least, or for profits greatest."""
    cost, best = problem.cost, max if problem.maximize else min
    differences = {s: cost[i][s] - cost[r][s] for s in range(len(cost[0])) if (i, s) not in placed}
    return {s for s in differences if differences[s] == best(differences.values())}


def has_mark(problem, i, r, s, placed):
    return (r, s) in placed or s in leaders(problem, i, r, placed)


def degree(problem, i, s, placed):
    return sum(has_mark(problem, i, r, s, placed) for r in range(len(problem.supply)))


def test_the_transcript_of_the_main_example():
    assert_transcript("precedence_vectors", SMALL)


def test_the_shorter_side_gives_the_rows():
    run = mv.trace(mv.monge_sequence, mv.Transportation([[8, 5], [3, 7], [9, 4]]), "fast")
    assert "The destinations are fewer" in run.caption(0)
    assert "Against D2: S2 (3 − 7 = −4), S1 (8 − 5 = 3) then S3 (9 − 4 = 5)." in run.caption(1)
    assert right_links(questions(run, "leader")[0][1]) == {"c1.0"}


@settings(max_examples=30)
@given(WIDE_PROBLEMS)
def test_a_placing_step_tells_old_leaders_and_marks_from_new_ones(problem):
    run, m, n = mv.trace(mv.monge_sequence, problem, "fast"), len(problem.supply), len(problem.demand)
    for k, step in enumerate(run.steps):
        if step.kind != "place":
            continue
        *earlier, (i, j) = placed = step.data["sequence"]
        chips, marks, degrees = (
            {box.key: box.role for box in shapes(run, k, panel, Box)}
            for panel in ("vectors", "marks", "degree")
        )
        for r in set(range(m)) - {i}:
            assert (chips[f"chip {r}.{j}"], marks[f"{r}.{j}"]) == ("now", "spent")
            for s in (s for s in range(n) if (i, s) not in placed):
                role = {(True, True): "dual", (False, True): "now-ring", (False, False): "plain"}
                leads = tuple(s in leaders(problem, i, r, cells) for cells in (earlier, placed))
                marked = tuple(has_mark(problem, i, r, s, cells) for cells in (earlier, placed))
                assert (chips[f"chip {r}.{s}"], marks[f"{r}.{s}"]) == (role[leads], role[marked])
        for r, s in ((r, s) for r in range(m) for s in range(n) if (r, s) not in placed):
            before, after = (degree(problem, r, s, cells) for cells in (earlier, placed))
            not_free = "now-ring" if after > before else "plain"
            assert degrees[f"c{r}.{s}"] == ("good" if after == m else not_free)


@settings(max_examples=30)
@given(WIDE_PROBLEMS)
def test_the_answers_follow_the_definitions(problem):
    run = mv.trace(mv.monge_sequence, problem, "fast")
    for k, question in questions(run, "leader"):
        i = run.steps[k].data["row"]
        assert right_links(question) == {f"c{i}.{s}" for s in leaders(problem, i, 0 if i else 1, [])}
    for k, question in questions(run, "degree") + questions(run, "gain"):
        i, s = map(int, question.subject[1:].split("."))
        assert question.answer == degree(problem, i, s, run.steps[k].data.get("sequence", []))


def test_the_hints_for_degree_point_the_right_way():
    (_, first), *_ = questions(SMALL, "degree")
    assert (first.subject, first.answer) == ("c0.1", 2)
    assert first.too_low == "D2 leads against S2, and row S1 itself counts as well."
    assert first.too_high == "D2 does not lead against S3."


def test_the_hint_for_a_new_degree_counts_the_new_leads():
    (_, question), *_ = questions(SMALL, "gain")
    assert (question.subject, question.answer) == ("c1.0", 3) and "had DEGREE 1" in question.prompt
    assert "D1 then leads in 2 vectors" in question.too_low


def test_columns_that_are_forbidden_in_the_other_row_tie_for_the_lead():
    for maximize, difference in (False, "−M"), (True, "M"):
        problem = mv.Transportation([[1, 5, 9], [2, None, None]], maximize=maximize)
        run = mv.trace(mv.monge_sequence, problem, "fast")
        assert "The leaders get a 1: D2 and D3 against S2." in run.caption(2)
        texts = {text.key: text.text for text in shapes(run, 1, "vectors", Text)}
        assert [texts[f"chip 1.{s}:gap"] for s in range(3)] == ["−1", difference, difference]


@settings(max_examples=30)
@given(WIDE_PROBLEMS)
def test_the_hint_for_too_high_a_new_degree_names_the_rows_without_a_mark(problem):
    run = mv.trace(mv.monge_sequence, problem, "fast")
    for k, question in questions(run, "gain"):
        (i, s), placed = map(int, question.subject[1:].split(".")), run.steps[k].data["sequence"]
        lost = [name for r, name in enumerate(problem.sources) if not has_mark(problem, i, r, s, placed)]
        assert re.findall(r"S\d", question.too_high) == lost and question.too_high != question.too_low


def test_the_vectors_stay_in_sight_for_every_question_on_degree():
    view = SMALL.quiz()._view
    assert view.picture(NARROW)(0, None).panels[0].key == "vectors"
    asked = questions(SMALL, "degree") + questions(SMALL, "gain")
    assert {view.panels(k, question) for k, question in asked} == {("vectors", "degree")}


def test_numbers_as_names_are_called_rows_and_columns_as_they_are_drawn():
    problem = mv.Transportation([[8, 5], [3, 7], [9, 4]], sources=["1", "2", "3"], destinations=["1", "2"])
    run = mv.trace(mv.monge_sequence, problem, "fast")  # the destinations are the rows
    assert run.caption(1).startswith("Row 1 gets one precedence vector")
    assert "Against row 2: column 2 (3 − 7 = −4), column 1" in run.caption(1)
    assert "row 1's B matrix" in run.caption(2) and "column 2 against row 2" in run.caption(2)
    (_, leader), *_ = questions(run, "leader")
    assert leader.prompt == "Which cell of row 1 leads its precedence vector against row 2?"
    assert leader.choices[0].feedback.startswith("Column 1 has 8 − 5 = 3, but column 2 has")
    (_, gain), *_ = questions(run, "gain")
    assert re.match(r"Remove column \d from each vector. Column \d then", gain.too_low)
