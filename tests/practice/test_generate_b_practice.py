"""Practice of GENERATE-B and of GREEDY*, which removes vertices in the same way."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import allowed, problems
from student import go_to, refused, resumed, wander

import monge_viz as mv
from monge_viz.views.quiz_tutor import QuizTutor

SQUARE = mv.Transportation([[4, 9], [8, 6]], [5, 3], [2, 6])
TIED = SQUARE.replace(supply=[2, 3], demand=[2, 3])
ROW_BY_ROW = [(0, 0), (0, 1), (1, 0), (1, 1)]


def start(algorithm, problem=SQUARE, *moves, **options):
    return mv.practice(algorithm, problem, sequence=ROW_BY_ROW, moves=moves, **options)


def ends(cell):
    return [("source", cell[0]), ("destination", cell[1])]


def edges_by_the_rules(problem, sequence, removed, ships):
    """Each active edge with its amount and the ends that may go, as far as the `removed` vertices tell."""
    left = {("source", i): a for i, a in enumerate(problem.supply)}
    left |= {("destination", j): b for j, b in enumerate(problem.demand)}
    active, removed = set(allowed(problem)), iter(removed)
    for cell in (cell for cell in sequence if cell in active):
        amount = min(left[end] for end in ends(cell)) if ships else 0
        left |= {end: left[end] - amount for end in ends(cell)}
        legal = [end for end in ends(cell) if not (ships and left[end])]
        leaves = [end for end in legal if sum(end in ends(edge) for edge in active) == 1]
        yield cell, amount, leaves if len(leaves) == 1 else legal
        if not (gone := next(removed, None)):
            return
        active -= {edge for edge in active if gone in ends(edge)}


@pytest.mark.parametrize("algorithm", [mv.generate_b, mv.greedy_star])
@settings(max_examples=40)
@given(problems(), st.integers().map(Random), st.booleans(), st.booleans())
def test_a_random_student_gets_the_legal_moves(algorithm, problem, random, arithmetic, is_shuffled):
    ordering, ships = mv.monge_sequence(problem), algorithm is mv.greedy_star
    is_monge = ordering.complete and not is_shuffled
    routes = sorted(allowed(problem))
    sequence = list(ordering.sequence) if is_monge else random.sample(routes, len(routes))

    def removed(practice):
        return [tuple(move["answer"]) for move in practice.moves if move["topic"] == "end"]

    def compare(practice):
        question, gone = practice.question, removed(practice)
        if question.topic == "active":
            cell = sequence[sum(move["topic"] == "active" for move in practice.moves)]
            assert question.options == ["active" if set(gone).isdisjoint(ends(cell)) else "inactive"]
        elif question.topic != "duals":
            *_, (_, amount, legal) = edges_by_the_rules(problem, sequence, gone, ships)
            if question.topic == "amount":
                return amount
            assert question.options == legal

    practice = mv.practice(algorithm, problem, sequence=sequence, arithmetic=arithmetic)
    result = wander(practice, random, compare, draws=random.random() < 0.4).result
    result.verify()
    basis = result.basis if ships else result.edges
    assert len(removed(practice)) == len(basis)
    if is_monge and ships:
        assert result.status == mv.solve(problem).status
    elif is_monge and result.status == "tree":
        assert result.dual_feasible
    assert resumed(algorithm, problem, practice, sequence=sequence, arithmetic=arithmetic).result == result


@pytest.mark.parametrize("algorithm", [mv.generate_b, mv.greedy_star])
def test_the_default_moves_give_the_plain_run(algorithm):
    practice, steps = start(algorithm, TIED), []
    while practice.question:
        practice.show()
    algorithm(TIED, ROW_BY_ROW, on_step=steps.append)
    assert list(practice.run.steps) == steps


def test_the_run_follows_the_unusual_end():
    practice = start(mv.generate_b, SQUARE, "active")
    assert "either could be removed. The usual choice is S1." in practice.answer("D1").explanation
    assert practice.run.result.edges == ((0, 0), (0, 1), (1, 1))
    assert "and D1 is removed. D1 has 2 active edges and S1 has 2. Neither is a leaf" in practice.run.caption(
        1
    )

    practice = start(mv.greedy_star, TIED, "active", 2)
    assert "The usual choice is D1." in practice.answer("S1").explanation
    assert practice.run.result.basis == ((0, 0), (1, 0), (1, 1))
    while practice.question:
        ending = practice.show().explanation
    assert (
        "costs 26 and has a basic zero on S2–D1; the default run costs 26 and has a basic zero on S1–D2"
        in ending
    )


def test_choose_gives_the_default_and_is_called_only_where_either_end_may_go():
    calls = []
    practice = start(mv.generate_b, arithmetic=False, choose=lambda two: calls.append(two) or two[1])
    assert calls == [ends((0, 0)), ends((1, 1))]
    assert "D1 is removed." in practice.show().explanation
    assert practice.question.options == [("source", 0)]
    with pytest.raises(mv.ProblemError, match="choose returned"):
        mv.generate_b(SQUARE, ROW_BY_ROW, choose=lambda two: list(two[0]))


def test_mistakes_with_an_active_edge():
    assert "S1 was removed at #1. An edge is active only" in refused(
        start(mv.generate_b, SQUARE, True, "S1"), "active"
    )
    practice = start(mv.generate_b, SQUARE, "active", "D1")
    assert "S1 has a tree edge already, but was not removed." in refused(practice, "inactive")
    practice = start(mv.greedy_star, TIED, "active", 2, "D1")
    assert "S1 has nothing left, but was not removed." in refused(practice, "inactive")


def test_mistakes_with_the_end():
    practice = start(mv.generate_b, SQUARE, "D1", arithmetic=False)
    assert "D2 has 2 active edges, but S1 is a leaf. Removing D2 would disconnect S1" in refused(
        practice, "D2"
    )
    assert "S2 is not an endpoint of S1–D2." in refused(practice, "S2")
    assert "S1 still has 3. Only an endpoint that is used up" in refused(
        start(mv.greedy_star, arithmetic=False), "S1"
    )
    practice = start(mv.greedy_star, SQUARE.replace(supply=[5, 0], demand=[2, 3]), "D1", arithmetic=False)
    assert "Both endpoints are used up. D2 has 2 active edges" in refused(practice, "D2")


def test_mistakes_with_the_amount():
    practice = start(mv.greedy_star, SQUARE, "active", 2, "D1", "active")
    assert "cannot ship 5: S1 has 3 left. Earlier edges have used 2 of" in refused(practice, 5)
    assert "cannot ship 6: S1 has 3 left. Ship the smaller" in refused(practice, 6)
    assert "S1–D2 can ship more than 1." in refused(practice, 1)
    assert "No shipment is negative." in refused(practice, -1)
    assert "cannot ship M" in refused(practice, "M")
    practice = start(mv.greedy_star, TIED, "active", 2, "D1", "active")
    assert "joins the tree even if it ships nothing" in refused(practice, 3)


def test_mistakes_with_u_and_v():
    practice = go_to(start(mv.generate_b), "duals")
    assert "First find v at D1. Then use the tree edge S2–D1." in refused(practice, {"u at S2": 1})
    assert practice.answer({"v at D1": 4})
    said = refused(practice, {"u at S2": 12})
    assert "4 + 12 = 16. S2–D1 is a tree edge, so u + v must be its cost, 8. Subtract the known" in said


def test_each_piece_of_a_forest_starts_from_zero():
    practice = mv.practice(
        mv.greedy_star, mv.Transportation([[3, None], [None, 5]]), sequence=[(0, 0), (1, 1)]
    )
    assert go_to(practice, "duals").question.prompt == "Find every u and v, from u = 0 at S1 and u = 0 at S2."


def test_signature_b_practises_with_its_quiz():
    practice = wander(mv.practice(mv.signature_b, mv.examples.small), Random(0), draws=False)
    assert type(practice._now().replay.tutor) is QuizTutor
