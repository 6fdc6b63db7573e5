"""The captions, questions and picture of GREEDY*."""

from hypothesis import given, settings
from oracles import allowed, completed, problems
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.model.numbers import to_text
from monge_viz.scene import WIDE, Box, Line, Text

DEGENERATE = mv.trace(mv.greedy_star, mv.examples.degenerate, mv.monge_sequence(mv.examples.degenerate))
INFEASIBLE = mv.trace(mv.greedy_star, mv.examples.infeasible, completed(mv.examples.infeasible))


def test_the_transcript_of_the_main_example():
    assert_transcript("greedy_star", DEGENERATE)


def test_the_transcript_of_a_bottleneck():
    assert_transcript("greedy_star_infeasible", INFEASIBLE)


def links(vertices):
    return {f"{vertex.side[0]}{vertex.line}" for vertex in vertices}


def with_role(run, k, kind, role):
    return {shape.key for shape in shapes(run, k, "routes", kind) if shape.role == role}


def test_the_end_marks_the_bottleneck_and_all_that_it_can_reach():
    last, (side, rows) = len(INFEASIBLE.steps) - 1, INFEASIBLE.result.bottleneck
    edges = [(i, j) for i, j in allowed(mv.examples.infeasible) if i in rows]
    assert side == "sources"
    assert with_role(INFEASIBLE, last, Box, "bad") == {f"s{i}" for i in rows}
    assert with_role(INFEASIBLE, last, Box, "dual") == {f"d{j}" for _, j in edges}
    assert with_role(INFEASIBLE, last, Line, "edge-dual") == {f"c{i}.{j}" for i, j in edges}
    remarks = {text.key: text.text for text in shapes(INFEASIBLE, last, "routes", Text)}
    assert all(remarks[f"s{i}:0"] == f"has {mv.examples.infeasible.supply[i]}" for i in rows)


def test_the_quiz_asks_for_the_vertices_that_are_reached_next():
    asked = questions(INFEASIBLE, "grow")
    assert asked and all(right_links(q) == links(INFEASIBLE.steps[k].data["new"]) for k, q in asked)
    assert asked[0][1].prompt.startswith("Which new destination does a route of")


@settings(max_examples=30)
@given(problems())
def test_each_edge_ships_all_it_can_and_an_end_that_is_used_up_goes(problem):
    run, supply, demand = mv.trace(mv.greedy_star, problem, allowed(problem)), problem.supply, problem.demand
    for (k, amount), (_, end) in zip(questions(run, "amount"), questions(run, "end"), strict=True):
        data = run.steps[k].data
        i, j = data["cell"]
        assert amount.answer == min(supply[i], demand[j])
        assert "as much as possible" in amount.too_low and "exceeded" in amount.too_high
        assert f"{problem.sources[i]} has {to_text(supply[i])} left" in amount.too_low
        supply, demand = data["supply"], data["demand"]
        used_up = {link for link, left in ((f"s{i}", supply[i]), (f"d{j}", demand[j])) if not left}
        assert links([data["vertex"]]) <= right_links(end) <= used_up
        texts = {text.key: text.text for text in shapes(run, k, "tableau", Text)}
        assert texts[f"c{i}.{j}:amount"] == to_text(amount.answer)


def test_the_picture_hides_the_amount_that_is_asked():
    draw = DEGENERATE.quiz()._view.picture(WIDE)
    for k, question in questions(DEGENERATE, "amount"):
        texts = {
            s.key: s.text for panel in draw(k, question).panels for s in panel.shapes if isinstance(s, Text)
        }
        assert texts["c{}.{}:amount".format(*DEGENERATE.steps[k].data["cell"])] == "?"
