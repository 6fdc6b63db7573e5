import random
import tracemalloc
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import METHODS, allowed, first_fault, longest_length, may_go_next, optimum, patterns, problems

import monge_viz as mv
from monge_viz.algorithms import precedence_vectors

both_methods = pytest.mark.parametrize("method", METHODS)


def cells(text):
    return tuple((int(pair[0]), int(pair[1])) for pair in text.split())


@both_methods
@pytest.mark.parametrize(
    ("problem", "sequence", "complete"),
    [
        (mv.examples.small, "12 02 01 00 10 11 20 21 22", True),
        (mv.examples.hidden, "00 20 10 22 12 02 11 01 03 13 21 23", True),
        (mv.examples.partial, "00 30 20 10 33 32 31", False),
        (mv.examples.identity, "", False),
        (mv.examples.forbidden, "02 01 00 11 10 20", True),
        (mv.Transportation([[0, 0], [0, 1]]), "01 00 10 11", True),  # an edge must not fall twice
        (mv.Transportation([[0.8, 0.6], [0.3, 0.1]]), "00 01 10 11", True),  # a tie, though not in floats
        (mv.Transportation([[3, 2, None], [None, 4, 8], [5, 6, 7]]), "", False),
        (mv.Transportation([[None]]), "", True),
    ],
)
def test_known_sequences(method, problem, sequence, complete):
    order = mv.monge_sequence(problem, method)
    assert (order.sequence, order.complete) == (cells(sequence), complete)
    assert (order.obstacle is None) == complete
    assert order.verify()


@both_methods
@given(problems(most=3))
def test_no_order_is_longer(method, problem):
    assert len(mv.monge_sequence(problem, method)) == longest_length(problem)


@both_methods
@given(problems(most=5), st.randoms(use_true_random=True))
def test_choose_is_offered_exactly_the_legal_cells(method, problem, rng):
    unplaced = set(allowed(problem))

    def choose(options):
        assert options == sorted(cell for cell in unplaced if may_go_next(problem, cell, unplaced))
        unplaced.remove(choice := rng.choice(options))
        options.clear()  # the list is the caller's own
        return choice

    order = mv.monge_sequence(problem, method, choose=choose)
    assert not any(may_go_next(problem, cell, unplaced) for cell in unplaced)
    assert set(order) == set(mv.monge_sequence(problem, method))
    assert order.verify()


@given(problems(most=7))
def test_the_methods_agree(problem):
    slow, fast = (mv.monge_sequence(problem, method) for method in METHODS)
    assert slow.sequence == fast.sequence
    assert slow.verify() and fast.verify()


@given(problems(most=5))
def test_greedy_along_the_sequence_extends_to_an_optimum(problem):
    order, best = mv.monge_sequence(problem), optimum(problem)
    plan = mv.greedy(problem, order)
    assert plan.verify()
    if order.complete:
        assert plan.status == ("infeasible" if best is None else "optimal")
    if best is not None:
        assert plan.cost + (optimum(plan.residual) if plan.residual else 0) == pytest.approx(best)


@both_methods
@given(st.lists(st.tuples(*[st.sampled_from([None, 0, 1, 2, 5])] * 2), min_size=1, max_size=9))
def test_two_lines_always_have_a_sequence(method, pairs):
    for cost in pairs, list(zip(*pairs)):
        assert mv.monge_sequence(mv.Transportation(cost), method).complete


@given(problems())
def test_steps_of_the_quadruple_graph_hold_the_true_edges(problem):
    c, sign = problem.cost, -1 if problem.maximize else 1
    everything = [(i, j) for i in range(len(c)) for j in range(len(c[0]))]
    for step in mv.trace(mv.monge_sequence, problem, "quadruple-graph").steps:
        if step.kind == "place":
            unplaced = set(allowed(problem)) - set(step.data["sequence"])
            expected = {
                ((i, j), (r, s))
                for (i, j), (r, s) in combinations(everything, 2)
                if i != r and j != s and {(i, s), (r, j)} <= unplaced
                if None in (c[i][j], c[r][s]) or sign * (c[i][j] + c[r][s] - c[i][s] - c[r][j]) > 0
            }
            assert sorted(step.data["edges"]) == sorted(expected)
            assert step.data["cell"] == step.data["sequence"][-1]
            assert all(step.data["degree"][i][j] == sum((i, j) in e for e in expected) for i, j in everything)


@given(problems(), st.randoms(use_true_random=True))
def test_a_violation_is_the_first_fault_and_greedy_loses_on_it(problem, rng):
    start = list(mv.monge_sequence(problem))[: rng.randint(0, 9)]
    rest = [cell for cell in allowed(problem) if cell not in start]
    whole = start + rng.sample(rest, len(rest))
    for sequence in whole[: rng.randint(0, len(whole))], whole:
        violation = mv.monge_violation(problem, sequence)
        assert (violation.cells[0] if violation else None) == first_fault(problem, sequence)
        assert violation is None or violation.verify()
    if violation:
        plan, best = mv.greedy(violation.problem, whole), optimum(violation.problem)
        assert (violation.problem.cost, sum(violation.problem.supply)) == (problem.cost, 2)
        assert plan.status == "stuck" or plan.cost != pytest.approx(best)
        assert best is not None


def test_a_large_number_is_no_substitute_for_a_forbidden_route():
    cost = [[10**30 if c is None else c for c in row] for row in mv.examples.forbidden.cost]
    assert mv.monge_sequence(mv.Transportation(cost)).sequence == ()


@both_methods
def test_huge_and_unlike_numbers_stay_exact(method):
    huge = mv.Transportation([[10**400 + 1, 10**400, None], [10**400, 10**400, 1]])
    assert first_fault(huge, mv.monge_sequence(huge, method)) is None
    assert mv.monge_sequence(huge, method).verify()
    assert mv.monge_violation(huge, [(0, 0)]).verify()
    unlike = mv.Transportation(
        [[Fraction(1, 2**k - 1) for k in range(start, start + 30)] for start in (200, 100)]
    )
    order = mv.monge_sequence(unlike, method)
    assert order.complete and first_fault(unlike, order) is None


def test_auto_changes_method_above_25_cells():
    methods = [
        mv.trace(mv.monge_sequence, mv.Transportation([[0] * n])).steps[0].data["method"] for n in (25, 26)
    ]
    assert methods == ["quadruple-graph", "fast"]


def test_unwatched_the_graph_keeps_no_edges():
    rng = random.Random(0)
    problem = mv.Transportation([[rng.randrange(999) for _ in range(20)] for _ in range(20)])
    tracemalloc.start()
    mv.monge_sequence(problem, "quadruple-graph")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 400_000  # its 36,000 edges would take ten times that


def test_the_fast_method_works_on_the_shorter_side(monkeypatch):
    monkeypatch.setattr(precedence_vectors, "MAX_ENTRIES", 2 * 2 * 500)
    assert mv.monge_sequence(mv.Transportation([[k % 7, k % 5] for k in range(500)])).complete
    with pytest.raises(mv.ProblemError, match=r"too large to search .* solve finds one"):
        mv.monge_sequence(mv.Transportation([[0, 0]] * 501))


def band(n):
    return mv.Transportation(
        [[(i - j) ** 2 if abs(i - j) <= 1 else None for j in range(n)] for i in range(n)]
    )


def test_the_fast_method_takes_a_large_table_with_few_routes():
    problem = band(401)
    tracemalloc.start()
    order = mv.monge_sequence(problem)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert order.complete and len(order) == 1201 and order.verify()
    assert peak < 5_000_000  # a mark for every two rows and every column would take 64 MB


@pytest.mark.parametrize("arc", [lambda leaf: (0, leaf, leaf % 7), lambda leaf: (leaf, 0, leaf % 7)])
def test_a_large_star_needs_few_entries_whichever_way_it_points(arc, monkeypatch):
    monkeypatch.setattr(precedence_vectors, "MAX_ENTRIES", 300_000)
    order = mv.optimality_supersequence(mv.Network([arc(leaf) for leaf in range(1, 401)]))
    assert order.complete and len(order) == 400 and order.verify()


def test_the_limit_counts_the_entries_that_the_routes_need(monkeypatch):
    monkeypatch.setattr(precedence_vectors, "MAX_ENTRIES", 10_000)
    assert mv.monge_sequence(band(51)).complete
    with pytest.raises(mv.ProblemError, match=r"its 154 routes, .* at least 10,160 entries"):
        mv.monge_sequence(band(52))


@given(patterns(most=9))
def test_the_methods_agree_when_most_routes_are_forbidden(problem):
    slow, fast = (mv.monge_sequence(problem, method) for method in METHODS)
    assert slow.sequence == fast.sequence and fast.verify()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: mv.monge_sequence(p, "quick"), "'auto', 'quadruple-graph', 'fast'"),
        (lambda p: mv.monge_sequence(p, choose=lambda options: (9, 9)), "choose returned (9, 9)"),
        (lambda p: mv.monge_sequence(p, choose=lambda options: None), "choose returned None"),
        (lambda p: mv.monge_sequence([[1]]), "must be a Transportation"),
        (
            lambda p: mv.monge_violation(p, [(0, 0), (0, 1), (0, 0)]),
            "sequence[2]: (0, 0), S1–D1, repeats sequence[0]",
        ),
        (lambda p: mv.monge_violation(p, [(2, 2)]), "S3–D3, a forbidden route"),
        (lambda p: mv.monge_violation(p, [(-1, 0)]), "outside the 3×3 table"),
        (lambda p: mv.monge_violation(p, [(0, 0.5)]), "not a pair of indices"),
        (lambda p: mv.monge_violation(p, {(0, 0), (0, 1)}), "sequence must be a list"),
        (lambda p: mv.monge_violation(p, mv.monge_sequence(mv.examples.hidden)), "made for a 3×4 table"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(mv.ProblemError) as caught:
        call(mv.examples.forbidden)
    assert message in str(caught.value)
