"""The u-v method."""

from fractions import Fraction
from itertools import pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import RULES, assert_solves, graph, problems, steps_of

import monge_viz as mv
from monge_viz.model.symbolic import M

SUNRAY = mv.examples.sunray


def cost_of(table, flow):
    sign = -1 if table.maximize else 1
    return sum((M if (c := table.cost[i][j]) is None else sign * c) * x for (i, j), x in flow.items())


@given(problems(most=6, balanced=False), st.sampled_from(RULES))
def test_the_optimum_or_a_bottleneck_from_any_rule(problem, rule):
    assert_solves(problem, mv.simplex(problem, rule))


@given(problems(most=5, balanced=False), st.sampled_from(RULES))
def test_every_basis_is_a_new_spanning_tree_and_no_pivot_loses(problem, rule):
    run, table = mv.trace(mv.simplex, problem, rule), problem.balanced()
    assert run.result == mv.simplex(problem, rule)
    bases = [step.data for step in run.steps if step.kind == "duals"]
    assert len({frozenset(data["basis"]) for data in bases}) == len(bases)
    for data in bases:
        assert nx.is_tree(graph(table, data["basis"])) and min(data["flow"].values()) >= 0
        for side, amounts in enumerate((table.supply, table.demand)):
            for k, amount in enumerate(amounts):
                assert sum(x for cell, x in data["flow"].items() if cell[side] == k) == amount
        for i, j in data["basis"]:
            forbidden = -M if table.maximize else M
            assert data["u"][i] + data["v"][j] == (
                forbidden if table.cost[i][j] is None else table.cost[i][j]
            )
    assert all(cost_of(table, a["flow"]) >= cost_of(table, b["flow"]) for a, b in pairwise(bases))
    for loop in (step.data["loop"] for step in run.steps if step.kind == "pivot"):
        assert all(a[k % 2] == b[k % 2] for k, (a, b) in enumerate(pairwise([*loop, loop[0]])))


def test_assignment_problems_full_of_ties_never_repeat_a_basis():
    random, idle = Random(1), 0
    for _ in range(150):
        problem = mv.Transportation([[random.randint(0, 3) for _ in range(6)] for _ in range(6)])
        pivots = steps_of(mv.simplex, problem, kind="pivot")
        assert len({frozenset(data["basis"]) for data in pivots}) == len(pivots)
        idle += sum(data["amount"] == 0 for data in pivots)
    assert idle > 300


def test_every_pivot_keeps_the_perturbed_shipments_positive():
    """That is the rule against cycling: with the start larger by ε, 2ε, 4ε, …, no pivot is degenerate."""
    random, ties = Random(1), 0
    for _ in range(60):
        problem = mv.Transportation([[random.randint(0, 3) for _ in range(5)] for _ in range(5)])
        first = steps_of(mv.simplex, problem, kind="duals")[0]["flow"]
        flow = {cell: first[cell] + Fraction(2**k, 2**40) for k, cell in enumerate(sorted(first))}
        for data in steps_of(mv.simplex, problem, kind="pivot"):
            theta = flow[data["leaving"]]
            for k, cell in enumerate(data["loop"]):
                flow[cell] = flow.get(cell, 0) + (-theta if k % 2 else theta)
            del flow[data["leaving"]]
            assert min(flow.values()) > 0
            ties += any(data["flow"].get(cell) == 0 for cell in data["loop"][1::2])
    assert ties > 100


def test_sunray():
    bases = steps_of(mv.simplex, SUNRAY, kind="duals")
    assert [cost_of(SUNRAY, data["flow"]) for data in bases] == [520, 475, 435]
    assert (bases[0]["u"], bases[0]["v"]) == ((0, 5, 3), (10, 2, 4, 15))
    pivots = steps_of(mv.simplex, SUNRAY, kind="pivot")
    assert [(p["entering"], p["amount"], p["leaving"]) for p in pivots] == [
        ((2, 0), 5, (0, 0)),
        ((0, 3), 10, (1, 3)),
    ]


@given(problems(most=5))
def test_a_start_from_greedy_star_along_a_monge_sequence_needs_no_pivot(problem):
    order = mv.monge_sequence(problem)
    start = mv.greedy_star(problem, order)
    assert_solves(problem, mv.simplex(problem, start))
    if order.complete and len(start.basis) == len(problem.supply + problem.demand) - 1:
        assert start.status != "optimal" or steps_of(mv.simplex, problem, start, kind="pivot") == []


@given(problems(most=5, balanced=False), st.randoms(use_true_random=True))
def test_yesterdays_plan_is_a_start_for_todays_costs(problem, random):
    today = problem.replace(cost=[[random.choice([c, c, 2, None]) for c in row] for row in problem.cost])
    assert_solves(today, mv.simplex(today, mv.simplex(problem)))


def test_m_stays_a_symbol():
    problem = mv.Transportation([[10**40, 1], [10**40, "M"]], [2, 1], [1, 2])
    assert steps_of(mv.simplex, problem, kind="duals")[0]["u"] == (0, M - 1)
    assert mv.simplex(problem).cost == 10**40 + 2


@pytest.mark.parametrize(
    ("start", "message"),
    [
        ("northwest", "start, unless it holds shipments, must be one of"),
        ([(0, 0)], "start has 1 rows, but the problem has 3 sources"),
        (None, "start must be"),
        ([[5, 10, 0, 0], [0, 5, 15, 4], [0, 0, 0, 10]], "row S2 ships 24, but its supply is 25"),
        ([[5, 10, 0, 0], [0, 5, 14, 6], [0, 0, 0, 10]], "column D3 gets 14, but its demand is 15"),
        ([[6, 10, -1, 0], [0, 5, 15, 5], [0, 0, 0, 10]], "cannot ship -1 on S1–D3"),
        (mv.greedy(SUNRAY, "north-west").flow | {"S3-D1": 0}, "S3–D1 closes a loop.*basic zero"),
        ({(0, 0): 5, "S1-D1": 5}, "has the route S1–D1 twice"),
        ({"S9-D1": 5}, "does not name a source and a destination"),
        (mv.greedy(mv.examples.small, "vogel"), "other supplies or demands"),
        (
            mv.Plan(
                problem=SUNRAY, status="stuck", cost=0, flow={(0, 0): 1, (0, 1): 1, (1, 0): 1, (1, 1): 1}
            ),
            "S2–D2 closes a loop",
        ),
        (mv.Plan(problem=SUNRAY, status="stuck", cost=0, flow={(0, 0): 6}), "cannot ship 6 on S1–D1"),
    ],
)
def test_a_bad_start_says_why(start, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.simplex(SUNRAY, start)
