"""`solve`, and every method on textbook problems and on those that have tripped other solvers."""

import json
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import PREPARATIONS, RULES, allowed, assert_solves, network_optimum, networks, problems

import monge_viz as mv
from monge_viz.algorithms.common.starts import warm_start

CASES = json.loads((Path(__file__).parent / "cases.json").read_bytes(), parse_float=Fraction)
SOLVERS = {
    "solve": mv.solve,
    "out-of-kilter": mv.out_of_kilter,
    **{f"hungarian-{prepare}": partial(mv.hungarian, prepare=prepare) for prepare in PREPARATIONS},
    **{f"simplex-{rule}": partial(mv.simplex, start=rule) for rule in RULES},
}


def table_of(case):
    cost = [[float(c) if c == "NaN" else c for c in row] for row in case["cost"]]
    return mv.Transportation(cost, case.get("supply"), case.get("demand"), maximize=case["maximize"])


def assert_answers(case, result):
    assert result.status == case["status"] and result.verify()
    assert result.cost == (Fraction(case["optimum"]) if "optimum" in case else None)


@pytest.mark.parametrize("case", [case for case in CASES if "cost" in case], ids=lambda case: case["id"])
def test_known_tables(case):
    if case["status"] == "invalid":
        with pytest.raises(mv.ProblemError, match="cost"):
            table_of(case)
        return
    problem = table_of(case)
    for solver in SOLVERS.values():
        assert_answers(case, solver(problem))
    assert_answers(case, mv.solve(problem.balanced(), mv.monge_sequence(problem.balanced())))


@pytest.mark.parametrize("case", [case for case in CASES if "arcs" in case], ids=lambda case: case["id"])
def test_known_networks(case):
    if case["status"] == "invalid":
        with pytest.raises(mv.ProblemError, match="supplies must sum to 0"):
            mv.Network(case["arcs"], case["supply"])
        return
    for solver in mv.solve, mv.out_of_kilter, partial(mv.out_of_kilter, choose=max):
        assert_answers(case, solver(mv.Network(case["arcs"], case["supply"])))


@given(problems(most=5), st.randoms(use_true_random=True))
def test_any_sequence_is_safe(problem, random):
    order = mv.monge_sequence(problem)
    others = sorted(set(allowed(problem)) - set(order))
    random.shuffle(others)
    for sequence in order, [*order, *others], list(order)[:2], [*others, *order], []:
        assert_solves(problem, mv.solve(problem, sequence))


def test_a_partial_sequence_ships_what_it_fixes():
    problem = mv.examples.partial
    order = mv.monge_sequence(problem)
    start = mv.trace(mv.solve, problem, order).steps[0].data
    assert start["fixed"] == mv.greedy(problem, order).flow and sum(start["balanced"].supply) == 6
    assert start["fixed"].items() <= mv.solve(problem, order).flow.items()


def test_a_sequence_needs_equal_totals():
    with pytest.raises(mv.ProblemError, match=r"use problem.balanced\(\)"):
        mv.solve(mv.examples.small.replace(supply=[9, 9, 9]), [(0, 0)])


@given(networks(nodes=6, arcs=12))
def test_a_large_network_starts_warm_and_ends_the_same(network):
    cold, run = mv.solve(network), mv.trace(mv.out_of_kilter, network, warm_start(network))
    assert run.result.verify() and (run.result.status, run.result.cost) == (cold.status, cold.cost)
    if cold.status == "optimal":  # then the start needs no more flow
        assert "breakthrough" not in [step.kind for step in run.steps]


def test_solve_takes_a_network_of_thousands_of_arcs():
    chain = [
        (k, k + step, 0, None if step == 1 else 1, 2 * step - step // 2)
        for k in range(1500)
        for step in (1, 2)
    ]
    flow = mv.solve(mv.Network(chain, {0: 30, 1500: -30}))
    assert flow.verify() and flow.cost == network_optimum(flow.problem)
