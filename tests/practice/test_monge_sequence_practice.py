"""Practice of the search for a Monge sequence, by both methods."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import allowed, longest_length, may_go_next, problems
from student import check_screen, go_to, refused, resumed, wander

import monge_viz as mv

METHODS = "quadruple-graph", "fast"
SMALL = mv.examples.small


def at(topic, problem=SMALL, **options):
    return go_to(mv.practice(mv.monge_sequence, problem, **options), topic)


def placed(practice):
    return [tuple(move["answer"]) for move in practice.moves if move["topic"] == "place"]


def is_worse(problem, pair, other):
    """Is this diagonal strictly worse than the other? A forbidden route is infinitely bad."""
    sign = -1 if problem.maximize else 1
    costs = ([problem.cost[i][j] for i, j in cells] for cells in (pair, other))
    mine, theirs = (float("inf") if None in two else sign * sum(two) for two in costs)
    return mine > theirs


@settings(max_examples=40)
@given(problems(balanced=False), st.integers().map(Random), st.sampled_from(METHODS), st.booleans())
def test_a_random_student_gets_the_legal_moves_and_the_longest_sequence(problem, random, method, arithmetic):
    def compare(practice):
        question, sequence = practice.question, placed(practice)
        left = set(allowed(problem)) - set(sequence)
        if question.topic == "place":
            free = [cell for cell in sorted(left) if may_go_next(problem, cell, left)]
            assert left and question.options == (free or ["stop"])
            assert "stop" in [target.value for target in practice._now().task.targets]
        elif question.topic == "diagonal":
            a, b, c, d = sorted(practice._now().task.corners)
            pairs = [(a, d), (b, c)]
            worse = [cell for x, y in (pairs, pairs[::-1]) if is_worse(problem, x, y) for cell in x]
            assert question.options == (worse or ["neither"])
        else:
            i, j = sequence[-1]
            edges = [((i, s), (r, j), (r, s)) for r, s in left if r != i and s != j]
            return list(
                {end for *ends, far in edges if is_worse(problem, ends, [(i, j), far]) for end in ends}
            )

    practice = mv.practice(mv.monge_sequence, problem, method=method, arithmetic=arithmetic)
    wander(practice, random, compare, draws=random.random() < 0.3)
    practice.result.verify()
    assert len(practice.result.sequence) == longest_length(problem)
    assert list(practice.result.sequence) == placed(practice)[: longest_length(problem)]
    assert resumed(mv.monge_sequence, problem, practice, method=method).result == practice.result


@pytest.mark.parametrize("method", METHODS)
def test_the_default_moves_give_the_plain_run(method):
    practice = mv.practice(mv.monge_sequence, mv.examples.partial, method=method, arithmetic=False)
    while practice.question:
        practice.show()
    steps = []
    mv.monge_sequence(mv.examples.partial, method, on_step=steps.append)
    assert list(practice.run.steps) == steps
    assert practice.moves[-1] == {"topic": "place", "answer": "stop"}


def test_auto_picks_the_fast_method_and_follows_the_student_in_a_tall_table():
    problem = mv.Transportation([[0] * 4] * 7)
    practice = mv.practice(mv.monge_sequence, problem)
    assert "S1–D1 is the usual choice, but any free cell is as good." in practice.answer("S7-D2").explanation
    check_screen(practice)
    assert practice.run.steps[0].data["method"] == "fast" and practice.run.result.sequence[0] == (6, 1)


@pytest.mark.parametrize("method", METHODS)
def test_choose_gives_the_default_move(method):
    problem = mv.Transportation([[0, 0], [0, 0]])
    practice = at("place", problem, method=method, choose=lambda free: list(free[-1]))
    practice.show()
    assert placed(practice) == [(1, 1)]


@pytest.mark.parametrize("method", METHODS)
def test_nothing_tells_that_the_search_is_about_to_stop(method):
    practice = mv.practice(mv.monge_sequence, mv.examples.partial, method=method, arithmetic=False)
    hints, said = practice._now().task.hints, ""
    while practice.question.options != ["stop"]:
        said = practice.show().explanation
    screen = str(practice._workbench.screen("practice")["practice"])
    assert "free" not in said and practice._now().task.hints == hints
    assert "must wait" not in screen and "costs frame" not in screen


def test_every_quadruple_of_a_larger_table_is_asked_and_the_edges_are_counted_as_they_come():
    random = Random(1)
    problem = mv.Transportation([[random.randint(1, 9) for _ in range(5)] for _ in range(4)])
    practice, edges, seen = at("diagonal", problem), 0, set()
    while practice.question.topic == "diagonal":
        if len(seen) in (3, 27):
            assert f"{edges} edges so far" in str(practice._workbench.screen("practice")["practice"])
        seen.add(practice._now().task.corners)
        edges += practice.question.options != ["neither"]
        practice.show()
    assert len(seen) == 60


def test_mistakes_with_a_diagonal():
    practice = at("diagonal")
    assert "S1–D2 and S2–D1 are the cheaper pair: 4 + 6 < 9 + 8." in refused(practice, "S1-D2")
    assert "The two sums are not equal: 9 + 8 > 4 + 6." in refused(practice, "neither")
    assert "so S1–D1 and S2–D2 are joined" in practice.answer("S2-D2").explanation
    for cost, maximize, wrong, words in [
        ([[1, 2], [3, 4]], False, (0, 0), "The two sums are equal: 1 + 4 = 2 + 3. Only a strictly larger"),
        ([[9, 4], [6, 8]], True, (0, 0), "are the more profitable pair: 9 + 8 > 4 + 6."),
        ([[None, 4], [6, 8]], False, (0, 1), "A forbidden route counts as M"),
        ([[None, None], [6, 8]], False, (0, 1), "Each diagonal has a forbidden route."),
    ]:
        assert words in refused(at("diagonal", mv.Transportation(cost, maximize=maximize)), wrong)


def test_mistakes_with_the_next_cell():
    practice = at("place", arithmetic=False)
    assert "S1–D1 must wait for S1–D2 or S2–D1: with S2–D2 it has the larger sum" in refused(practice, (0, 0))
    assert "Even the cheapest cell may go next only when it has no edges." in refused(practice, "S3-D2")
    assert "The search cannot stop: a cell of S2 has no edges." in refused(practice, "stop")
    practice.show()
    assert "S2–D3 is placed already, as #1." in refused(practice, "S2-D3")
    assert "S3–D3 is forbidden" in refused(at("place", mv.examples.forbidden), "S3-D3")
    assert "only when it has DEGREE 3" in refused(at("place", method="fast"), (0, 0))


def test_mistakes_with_the_edges_that_go():
    practice = at("edges")
    assert "S2–D3 was free, so it has no edge to lose." in refused(practice, ["S2-D3"])
    assert "S1–D1 is neither in row S2 nor in column D3." in refused(practice, ["S1-D1"])
    assert "S2–D1 loses 2 edges, but you have not chosen the other end of 1 of them." in refused(
        practice, ["S2-D1", "S1-D3"]
    )
    assert "You have missed 4 edges." in refused(practice, [])
    assert (
        "4 edges are deleted." in practice.answer([*product([1], [0, 1]), *product([0, 2], [2])]).explanation
    )
    practice.show()
    assert "S2–D3 has no edge to a cell of row S1." in refused(practice, ["S2-D3"])
