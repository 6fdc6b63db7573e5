"""The captions, questions and picture of GENERATE-B, with the proof that all tree views share."""

from hypothesis import given, settings
from oracles import allowed, problems
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import WIDE, Box, Line, Text

SMALL = mv.trace(mv.generate_b, mv.examples.small, mv.monge_sequence(mv.examples.small))


def test_the_transcript_of_the_main_example():
    assert_transcript("generate_b", SMALL)


def roles(run, k, panel, kind):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def link(vertex):
    return f"{vertex.side[0]}{vertex.line}"


@settings(max_examples=30)
@given(problems())
def test_an_edge_is_active_while_both_its_ends_are_there(problem):
    run, gone = mv.trace(mv.generate_b, problem, allowed(problem)), set()
    for k, step in enumerate(run.steps):
        if step.kind == "eliminate":
            gone.add(link(step.data["vertex"]))
            expected = {
                f"c{i}.{j}": "edge-dotted" if {f"s{i}", f"d{j}"} & gone else "edge-active"
                for i, j in allowed(problem)
            }
            expected |= {f"c{i}.{j}": "edge-kept" for i, j in step.data["basis"]}
            expected["c{}.{}".format(*step.data["cell"])] = "edge-now"
            assert roles(run, k, "routes", Line) == expected
            marked = {key: role for key, role in roles(run, k, "routes", Box).items() if role != "open"}
            assert marked == dict.fromkeys(gone, "spent") | {link(step.data["vertex"]): "bad"}


@settings(max_examples=30)
@given(problems(forbidden=False))
def test_pricing_marks_the_wrong_signs_and_asks_for_the_tightest_route(problem):
    run, sign = mv.trace(mv.generate_b, problem, allowed(problem)), -1 if problem.maximize else 1
    tree, cells = run.result, roles(run, len(run.steps) - 2, "tableau", Box)
    outside = [cell for cell in allowed(problem) if cell not in tree.edges]
    slack = {f"c{i}.{j}": sign * (problem.cost[i][j] - tree.u[i] - tree.v[j]) for i, j in outside}
    assert {key for key, role in cells.items() if role == "bad"} == {key for key in slack if slack[key] < 0}
    for _, question in questions(run, "reduced"):
        assert sign * question.answer == slack[question.subject] == min(slack.values())


def test_the_duals_appear_one_at_a_time_and_the_one_asked_is_hidden():
    first = [step.kind for step in SMALL.steps].index("dual")
    for k, question in questions(SMALL, "dual"):
        vertex = SMALL.steps[k].data["vertex"]
        assert question.answer == SMALL.steps[k].data["value"]
        boxes = {
            key: role for key, role in roles(SMALL, k, "tableau", Box).items() if key.startswith("dual:")
        }
        known = {f"dual:{link(step.data['vertex'])}": "dual" for step in SMALL.steps[first:k]}
        assert boxes == dict.fromkeys(boxes, "slot") | known | {f"dual:{link(vertex)}": "now"}
        panels = SMALL.quiz()._view.picture(WIDE)(k, question).panels
        texts = {
            shape.key: shape.text for panel in panels for shape in panel.shapes if isinstance(shape, Text)
        }
        assert texts[f"dual:{link(vertex)}:text"] == "?" and texts[f"{link(vertex)}:0"].endswith("= ?")
    assert len(questions(SMALL, "dual")) == 3


def test_the_quiz_and_the_tape_follow_the_elimination():
    problem = mv.Transportation([[1, 2], [3, 4], [5, 6]])
    run = mv.trace(mv.generate_b, problem, allowed(problem))
    answers = [(k, [choice.right for choice in question.choices]) for k, question in questions(run, "active")]
    assert answers == [(2, [False, True]), (3, [True, False]), (4, [False, True]), (5, [True, False])]
    assert [right_links(q) for _, q in questions(run, "end")] == [
        {"s0", "d0"},
        {"s1", "d0"},
        {"d0"},
        {"s2", "d1"},
    ]
    assert [box.role for box in shapes(run, 3, "tape", Box)] == [
        "kept-ring",
        "plain",
        "now",
        "plain",
        "open",
        "open",
    ]
    remarks = [text.text for text in shapes(run, 3, "tape", Text) if text.key.endswith("remark")]
    assert remarks == ["S1 out", "skipped", "S2 out"]


def test_the_picture_does_not_tell_whether_the_edge_asked_about_is_active():
    draw = SMALL.quiz()._view.picture(WIDE)
    for k, question in questions(SMALL, "active"):
        edges = {
            s.key: s.role for panel in draw(k, question).panels for s in panel.shapes if isinstance(s, Line)
        }
        assert edges["c{}.{}".format(*SMALL.steps[k].data["cell"])] == "edge-asked"


def test_a_text_table_gives_no_reduced_cost_to_a_forbidden_route():
    problem = mv.Transportation([[1, 2, None], [3, 5, 4]], [2, 2], [1, 2, 1])
    for algorithm in (mv.generate_b, mv.greedy_star):
        run = mv.trace(algorithm, problem, mv.monge_sequence(problem))
        (card,) = run._view.tables(len(run.steps) - 1)
        priced = [entry.corner for row in card.table for entry in row if entry.text.startswith("[")]
        assert len(priced) == 1 and "M" not in priced
