"""`verify()` must reject every false claim, not only accept the true ones."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import RULES, allowed, first_fault, optimum, problems

import monge_viz as mv
from monge_viz.model.results import Bottleneck

SMALL, PARTIAL = mv.examples.small, mv.examples.partial
BEST = mv.greedy(SMALL, mv.monge_sequence(SMALL))
STUCK = mv.greedy(PARTIAL, mv.monge_sequence(PARTIAL))
NO_PLAN = mv.greedy(mv.examples.infeasible, "north-west")
ORDER = mv.monge_sequence(PARTIAL)
VIOLATION = mv.monge_violation(SMALL, [(0, 0)])
SURPLUS = mv.greedy(mv.Transportation([[5], [1]], [1, 1], [1]), "north-west")


def accepts(result):
    try:
        return result.verify()
    except AssertionError:
        return False


def test_true_duals_are_accepted():
    assert replace(BEST, u=(0, -5, -3), v=(6, 4, 7)).verify()


@pytest.mark.parametrize(
    ("result", "changes", "fault"),
    [
        (BEST, {"cost": 53}, "add up to 54"),
        (BEST, {"flow": {(0, 0): 9}}, "S1 is 2 over"),
        (BEST, {"flow": {(0, 0): -1}}, "negative"),
        (BEST, {"flow": {(5, 0): 1}}, "not an allowed route"),
        (BEST, {"status": "stuck"}, "everything is shipped"),
        (BEST, {"status": "good"}, "no status"),
        (BEST, {"u": (0, -5, -3), "v": (7, 4, 7)}, "passes the cost of S2–D1|passes the cost of S3–D1"),
        (BEST, {"u": (0, 0, 0), "v": (0, 0, 0)}, "duals add up to 0"),
        (BEST, {"u": (0,)}, "one dual"),
        (SURPLUS, {"status": "optimal", "u": (4, 0), "v": (1,)}, "dummy route"),
        (STUCK, {"status": "feasible"}, "6 more could be shipped"),
        (STUCK, {"residual": PARTIAL}, "residual"),
        (NO_PLAN, {"cost": 9}, "no cost"),
        (NO_PLAN, {"bottleneck": None}, "needs a bottleneck"),
        (NO_PLAN, {"bottleneck": Bottleneck("sources", (2, 2))}, "does not exceed"),
        (NO_PLAN, {"bottleneck": Bottleneck("sources", (9,))}, "does not exist"),
        (
            SURPLUS,
            {"status": "infeasible", "cost": None, "bottleneck": Bottleneck("sources", (0, 1))},
            "need not",
        ),
        (ORDER, {"complete": True}, "9 unplaced"),
        (ORDER, {"obstacle": None}, "every unplaced cell"),
        (ORDER, {"sequence": (*ORDER.sequence, (0, 0))}, "repeats"),
        (
            ORDER,
            {"obstacle": {c: (c, (c[0], 0), (3, c[1]), (3, 0)) for c in ORDER.obstacle}},
            "does not block",
        ),
        (VIOLATION, {"sequence": ((0, 1), (0, 2), (0, 0))}, "does not break"),
        (VIOLATION, {"sequence": ()}, "not in the sequence"),
        (VIOLATION, {"problem": SMALL}, "one unit"),
    ],
)
def test_a_false_claim_is_rejected(result, changes, fault):
    assert result.verify()
    with pytest.raises(AssertionError, match=fault):
        replace(result, **changes).verify()


@given(problems(most=5, balanced=False), st.sampled_from(RULES))
def test_optimal_is_accepted_exactly_when_scipy_agrees(problem, rule):
    plan = mv.greedy(problem, rule)
    is_best = plan.status == "feasible" and plan.cost == pytest.approx(optimum(problem))
    assert accepts(replace(plan, status="optimal")) == is_best


@given(problems(), st.randoms(use_true_random=True))
def test_an_order_is_accepted_exactly_when_it_obeys_the_condition(problem, rng):
    sequence = list(mv.monge_sequence(problem))
    sequence += [cell for cell in allowed(problem) if cell not in sequence]
    if sequence:
        sequence.insert(rng.randrange(len(sequence)), sequence.pop(rng.randrange(len(sequence))))
    claim = mv.Ordering(problem=problem, sequence=sequence, complete=True)
    assert accepts(claim) == (first_fault(problem, sequence) is None)
