"""`check` accepts every right answer, and what it says of a wrong one is true."""

import re
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import RULES, allowed, first_fault, network_optimum, networks, optimum, problems, spanning_trees

import monge_viz as mv

SMALL, PIPES = mv.examples.small, mv.examples.pipeline


def number(text):
    return Fraction(text.replace("−", "-"))


@given(problems(balanced=False), st.sampled_from(RULES))
def test_a_plan_is_right_if_it_is_optimal_and_otherwise_its_loop_improves_it(problem, rule):
    plan, best = mv.greedy(problem, rule), optimum(problem)
    verdict = mv.check(problem, plan.to_numpy().tolist())
    assert bool(mv.check(problem, "infeasible")) == (best is None)
    assert bool(verdict) == (plan.status == "feasible" and plan.cost == pytest.approx(best))
    if plan.status == "feasible" and not verdict:
        amount, loop, saving = re.search(
            r"Moving (\S+) round the loop (.*) would \w+ .* = (\S+)\.$", str(verdict)
        ).groups()
        table = problem.balanced()
        flow = dict(mv.greedy(table, rule).flow)
        for signed in loop.split(", "):
            source, destination = signed[1:].split("–")
            cell = table.sources.index(source), table.destinations.index(destination)
            flow[cell] = flow.get(cell, 0) + number(f"{signed[0]}{amount}")
        cost = plan.cost + number(saving) * (1 if problem.maximize else -1)
        assert number(saving) > 0 and mv.Plan(problem=table, status="feasible", cost=cost, flow=flow).verify()


@given(networks(), st.randoms(use_true_random=False))
def test_a_flow_is_right_if_it_is_optimal(network, random):
    other = mv.solve(network.replace(arcs=[arc._replace(cost=random.randint(0, 3)) for arc in network.arcs]))
    status = mv.solve(network).status
    assert [bool(mv.check(network, claim)) for claim in ("infeasible", "unbounded")] == [
        status == "infeasible",
        status == "unbounded",
    ]
    if other.flow:
        cost, verdict = (
            sum(arc.cost * x for arc, x in zip(network.arcs, other.flow)),
            mv.check(network, list(other.flow)),
        )
        assert bool(verdict) == (status == "optimal" and cost == pytest.approx(network_optimum(network)))
        if status == "optimal" and not verdict:
            assert 0 < number(str(verdict).rpartition("= ")[2][:-1]) <= cost - mv.solve(network).cost


@pytest.mark.parametrize(
    "cost", [[[4, 9, 2], [6, 3, 7]], [[1, 1], [1, 2]], [[1, 1, "M"], ["M", 1, 1], [1, "M", "M"]]]
)
def test_every_monge_sequence_is_accepted_and_no_other_order(cost):
    problem = mv.Transportation(cost)
    for order in permutations(allowed(problem)):
        assert bool(mv.check(problem, list(order))) == (first_fault(problem, order) is None)


def test_every_dual_feasible_tree_is_accepted_and_no_other_set_of_cells():
    order = mv.monge_sequence(SMALL)
    right = {edges for edges in combinations(allowed(SMALL), 5) if mv.check(SMALL, edges, "tree")}
    signatures = {tuple(sum(i == k for i, _ in edges) for k in range(3)) for edges in spanning_trees(SMALL)}
    assert right == {tuple(sorted(mv.signature_b(SMALL, order, s).edges)) for s in signatures}


PARTIAL, RING, WORKSHOP = mv.examples.partial, mv.examples.ring, mv.examples.assignment
SPARE = mv.Transportation([[1, 2], [5, 3]], [4, 4], [2, 3])


@pytest.mark.parametrize(
    ("problem", "answer", "words"),
    [
        (SMALL, [[0, 6, 1], [0, 0, 2], [6, 1, 0]], "Right. The plan is optimal, at a total cost of 54."),
        (SMALL, [["", 6, 1], [None, "-", 2], [6, 1, 0]], "Right"),
        (SMALL, {("S1", "D2"): 6, "S1-D3": 1, (1, 2): 2, (2, 0): 6, (2, 1): 1}, "Right"),
        (SMALL, [[0, 6, 2], [0, 0, 2], [6, 1, 0]], "Row S1 ships 6 + 2 = 8, but its supply is 7."),
        (SMALL, [[1, 6, 0], [0, 0, 2], [6, 1, 0]], "Column D1 gets 1 + 6 = 7, but its demand is 6."),
        (SMALL, [[-1, 7, 1], [0, 0, 2], [7, 0, 0]], "S1–D1 ships −1, but no shipment can be negative."),
        (SMALL, "infeasible", "Not yet. There is a feasible plan."),
        (SMALL, mv.monge_sequence(SMALL), "Right. That is a Monge sequence."),
        (SMALL, list(mv.monge_sequence(SMALL))[:-1], "S3–D3 must still be placed"),
        (SMALL, [(2, 1), (1, 2)], "S3–D2 comes before S3–D1 and S1–D2"),
        (SMALL, [(1, 2), (1, 2)], "S2–D3 is listed twice"),
        (SMALL, "none", "Not yet. There is a Monge sequence."),
        (PARTIAL, list(mv.monge_sequence(PARTIAL)), "Right. There is no Monge sequence."),
        (PARTIAL, list(mv.monge_sequence(PARTIAL))[:5], "it can go on for 2 more places"),
        (RING, mv.feasibility_sequence(RING), "Right. There is no feasibility sequence"),
        (RING, [(0, 3)], "S1–D4 is a forbidden route"),
        (WORKSHOP, [2, 3, 0, 4, 1], "Right"),
        (WORKSHOP, [(0, 2), (1, 3), (2, 0), (3, 4), (4, 1)], "Right"),
        (WORKSHOP, [2, 2, 0, 4, 1], "Column D3 gets 1 + 1 = 2"),
        (WORKSHOP, ["S1-D3", "S2-D3", "S3-D1", "S4-D5", "S5-D2"], "Column D3 gets 1 + 1 = 2"),
        (SMALL, sorted(mv.generate_b(SMALL, mv.monge_sequence(SMALL)).edges), "Right. The tree spans"),
        (mv.examples.depots, ["A-G"], "A–G comes before"),
        (
            SMALL,
            pd.DataFrame([[0, 1, 6], [2, None, 0], [1, 6, 0]], ["S3", "S2", "S1"], ["D3", "D2", "D1"]),
            "Right",
        ),
        (mv.Transportation([[1, 2], [2, 1]]), [(0, 0), (1, 1)], "Right"),
        (mv.Transportation([[1, 2], [2, 1]]), [[0, 1], [1, 0]], "costs 4, but it is not optimal"),
        (mv.Transportation([[1, 2], [2, 1], [3, 3]]), [0, 1, None], "Right"),
        (mv.Transportation([[1, 2], [2, 1], [3, 3]]), [[1, 0], [0, 1], [0, 0]], "Right"),
        (SPARE, {(0, 0): 2, (0, 1): 2, (1, 1): 1, (0, 2): 0}, "Right"),
        (SPARE, [[2, 2], [0, 1]], "Right"),
        (SPARE, [[2, 2, 0], [0, 1, 3]], "Right"),
        (
            SPARE,
            [(2, 0), (0, 3)],
            "Moving 2 round the loop +S1–D2, −S2–D2, +S2–Dummy, −S1–Dummy would save 2 × 1 = 2.",
        ),
        (PIPES, [2, 3, 2, 0, 5, 5], "Right. The flow is optimal, at a cost of 21."),
        (PIPES, [2, 3, 3, 0, 5, 5], "2→3 carries 3, but its upper bound is 2."),
        (PIPES, [2, 3, 2, 1, 5, 5], "At node 2, 3 leaves and 2 enters"),
        (PIPES, [1, 4, 1, 0, 5, 5], "Sending 1 more on 1→2 and 2→3, and 1 less on 1→3 would save 1 × 2 = 2."),
        (
            mv.examples.depots,
            list(mv.optimality_supersequence(mv.examples.depots)),
            "Right. That is an optimality",
        ),
        (mv.examples.crown, "none", "Right. There is no optimality supersequence"),
    ],
)
def test_what_it_says(problem, answer, words):
    verdict = mv.check(problem, answer)
    assert words in verdict.explanation and verdict.correct == bool(verdict) == words.startswith("Right")
    assert verdict.explanation.partition(". ")[0] in verdict._repr_html_()


@pytest.mark.parametrize(
    ("problem", "answer", "message"),
    [
        (SMALL, [[1, 2, 3], [4, 5, 6]], "answer has 2 rows, but the problem has 3 sources"),
        (SMALL, [[1, 2, 3], [4, 5], [1, 1, 1]], r"answer\[1\] \(row S2\) has 2 entries"),
        (SMALL, [[0, 6, "one"], [0, 0, 2], [6, 1, 0]], r"answer\[0\]\[2\]: 'one' is not a number"),
        (SMALL, [(0, 1), (3, 3)], r"answer\[1\]: \(3, 3\) is outside"),
        (SMALL, ["S1-D7"], "does not name a source and a destination"),
        (SMALL, 54, "answer must be a list"),
        (PIPES, [1, 2], "has length 2, but the network has 6 arcs"),
    ],
)
def test_what_is_no_answer_is_an_error(problem, answer, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.check(problem, answer)


@given(problems(most=2, balanced=False), st.sampled_from(RULES), st.sampled_from([list, np.array]))
def test_a_narrow_plan_with_its_dummy_line_is_judged_as_a_plan(problem, rule, kind):
    plan = mv.greedy(problem.balanced(), rule)
    verdict = mv.check(problem, [kind(row) for row in plan.to_numpy().tolist()])
    assert bool(verdict) == (plan.status == "feasible" and plan.cost == pytest.approx(optimum(problem)))


NARROW = mv.Transportation([[1, 2], [3, 9]], [0, 1], [1, 1])
NUMBERED = WORKSHOP.replace(sources=[*"12345"], destinations=[*"12345"])


@pytest.mark.parametrize(
    ("problem", "answer", "correct", "words"),
    [
        (
            NARROW,
            [[0, 0], [0, 1], [1, 0]],
            False,
            "costs 9, but it is not optimal. Each pair was read as a row",
        ),
        (NARROW, [(0, 0), (0, 1), (1, 0)], False, "read as a row of shipments"),
        (NARROW, [[0, 0], [1, 0], [0, 1]], True, "read as a row of shipments"),
        (NARROW, [(0, 1), (1, 0), (0, 0)], False, "read as a cell (row, column)"),
        (mv.Transportation([[1, 2], [2, 1]]), [(1, 0), (0, 1)], False, "read as a cell"),
        (mv.Transportation([[1, 2, 3], [2, 1, 3]]), [[0, 0], [1, 1]], True, "read as an assignment"),
        (SMALL, [(0, 1), (0, 2), (1, 2), (2, 0), (2, 1)], True, "read as a tree"),
        (NUMBERED, [(1, 3), (2, 4)], False, "read as positions that start at 0"),
        (WORKSHOP, pd.Series([1, 4, 0, 3, 2], ["S5", "S4", "S3", "S2", "S1"]), True, "optimal"),
        (WORKSHOP, (np.arange(5), np.array([2, 3, 0, 4, 1])), True, "optimal"),
        (mv.Transportation([[1, 5], [5, 1]]), (np.arange(2), np.arange(2)), True, "optimal"),
        (WORKSHOP, ["D3", "D4", "D1", "D5", "D2"], True, "optimal"),
        (WORKSHOP, {"S2": "D3", "S1": "D4", "S3": "D1", "S4": "D5", "S5": "D2"}, False, "not optimal"),
        (SPARE, pd.Series({("S2", "D2"): 1, ("S1", "D1"): 2, ("S1", "D2"): 2}), True, "optimal"),
    ],
)
def test_an_answer_with_two_readings_is_told_how_it_was_read(problem, answer, correct, words):
    verdict = mv.check(problem, answer)
    assert verdict.correct == correct and words in verdict.explanation


def test_a_route_or_an_arc_that_is_given_twice_is_an_error():
    for problem, answer in (SMALL, {(0, 1): 6, "S1-D2": 1}), (PIPES, {0: 2, (1, 2): 3}):
        with pytest.raises(mv.ProblemError, match="twice"):
            mv.check(problem, answer)
