"""Fulkerson (1961): the optimum, the monotone property, and both transition diagrams."""

from fractions import Fraction
from itertools import pairwise
from math import inf
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import (
    NINE_START,
    assert_solves,
    network_optimum,
    networks,
    networks_with_starts,
    problems,
    random_start,
)

import monge_viz as mv
from monge_viz.views.out_of_kilter.panels.nine_states import TRANSITIONS

MOVES = "breakthrough", "non-breakthrough"


def pairs(text):
    return {tuple(pair.split(">")) for pair in text.split()}


CHANGES = {
    "breakthrough": pairs("alpha1>alpha beta1>beta gamma1>gamma alpha2>alpha beta2>beta gamma2>gamma"),
    "non-breakthrough": pairs(
        "alpha>beta beta>gamma beta2>gamma2 gamma>beta beta>alpha beta1>alpha1 "
        "gamma1>beta gamma1>beta1 gamma1>alpha1 alpha2>beta alpha2>beta2 alpha2>gamma2"
    ),
}


def iterations(network, start=None):
    return [step for step in mv.trace(mv.out_of_kilter, network, start).steps if step.kind in MOVES]


def assert_best(network, flow):
    best = network_optimum(network)
    assert flow.verify() and flow.problem == network
    assert flow.status == best if isinstance(best, str) else flow.cost == pytest.approx(best)


@settings(max_examples=400)
@given(networks_with_starts(), st.sampled_from([None, max]))
def test_any_start_leads_to_the_optimum(case, choose):
    assert_best(case[0], mv.out_of_kilter(*case, choose=choose))


@settings(max_examples=400)
@given(networks_with_starts())
def test_no_kilter_number_rises_and_the_flow_stays_a_circulation(case):
    run = mv.trace(mv.out_of_kilter, *case)
    textbook, arcs = run.styled(kilter="textbook")._view.facts, run.steps[0].data["network"].arcs
    for k, (before, after) in enumerate(pairwise(run.steps[:-1]), 1):
        assert all(new <= old for old, new in zip(before.data["kilter"], after.data["kilter"]))
        assert all(new.kilter <= old.kilter for old, new in zip(textbook.points(k - 1), textbook.points(k)))
        for node in after.data["prices"]:
            assert not sum(
                x * ((a.tail == node) - (a.head == node)) for a, x in zip(arcs, after.data["flow"])
            )


def test_the_transitions_are_exactly_those_of_the_two_figures():
    random, seen = Random(0), {kind: set() for kind in MOVES}
    for _ in range(600):
        bounds = [sorted(random.choices(range(-1, 5), k=2)) for _ in range(7)]
        network = mv.Network([(*random.sample(range(4), 2), *pair, random.randint(-4, 4)) for pair in bounds])
        for before, after in pairwise(
            mv.trace(mv.out_of_kilter, network, random_start(network, random)).steps
        ):
            if after.kind in MOVES:
                seen[after.kind] |= {
                    p for p in zip(before.data["states"], after.data["states"]) if p[0] != p[1]
                }
    assert seen == CHANGES
    assert set(TRANSITIONS) == set.union(*CHANGES.values())


def reachable(step, arcs, origin):
    """By rules (3.1) and (3.2), from scratch."""
    labelled, prices = {origin}, step.data["prices"]
    for _ in prices:
        for (tail, head, lower, upper, cost), x in zip(arcs, step.data["flow"]):
            reduced, upper = cost + prices[tail] - prices[head], inf if upper is None else upper
            if tail in labelled and x < (lower if reduced > 0 else upper):
                labelled.add(head)
            if head in labelled and x > (lower if reduced >= 0 else upper):
                labelled.add(tail)
    return labelled


@given(networks_with_starts())
def test_keeping_labels_gives_the_papers_set_and_delta(case):
    steps = mv.trace(mv.out_of_kilter, *case).steps
    arcs = steps[0].data["network"].arcs
    for before, step in pairwise(steps):
        if step.kind == "feasibility":
            arcs = [arc._replace(cost=0) for arc in arcs]
        if step.kind in ("non-breakthrough", "cut"):
            labelled, prices = set(step.data["labels"]), before.data["prices"]
            assert labelled == reachable(before, arcs, next(iter(step.data["labels"])))
            limits = [inf]
            for (tail, head, lower, upper, cost), x in zip(arcs, before.data["flow"]):
                reduced, way = cost + prices[tail] - prices[head], (tail in labelled) - (head in labelled)
                if way * reduced > 0 and (x >= lower if way < 0 else upper is None or x <= upper):
                    limits.append(abs(reduced))
            assert step.data.get("amount", inf) == min(limits)


def test_the_example_with_all_nine_states():
    network, start = mv.examples.nine_states, NINE_START
    assert mv.kilter_states(network, *start) == [
        ("beta1", 2), ("beta", 0), ("alpha2", 6), ("gamma", 0), ("alpha1", 2),
        ("gamma2", 2), ("gamma1", 3), ("beta2", 1), ("alpha", 0),
    ]  # fmt: skip
    moves = [(step.data["amount"], sum(step.data["kilter"])) for step in iterations(network, start)]
    assert moves == [(2, 9), (2, 4), (1, 2), (1, 1), (3, 1), (1, 0)]
    flow = mv.out_of_kilter(network, start)
    assert (flow.flow, [*flow.prices.values()], flow.cost) == (
        (4, 0, 3, 4, 3, 0, 3, 4, 4),
        [4, 7, 8, 3, 3],
        10,
    )


@pytest.mark.parametrize(
    ("arcs", "status"),
    [
        ([(1, 2, 0, 1, -1)], "optimal"),  # by prices alone
        ([(1, 2, 1, 1, 0), (2, 1, 0, 0, 0), (2, 1, 0, 1, 0)], "optimal"),  # a label must name its arc
        ([(1, 1, 1, 1, 0)], "optimal"),
        ([(1, 1, -1)], "unbounded"),
        ([(1, 2, 1, None, 0), (2, 1, 0, None, 0)], "optimal"),  # ε would be infinite
        ([(1, 2, -1), (2, 1, 0), (2, 3, 1, 1, 0)], "infeasible"),  # although it has an endless cycle
        ([(1, 2, 1, 2, -1), (2, 1, 0, 2, 2)], "optimal"),  # the arc changes its case while labels are kept
        ([(1, 2, 10**400, None, -1), (2, 1, 0, 10**401, 0)], "optimal"),  # no float holds these
    ],
)
def test_traps(arcs, status):
    run = mv.trace(mv.out_of_kilter, mv.Network(arcs))
    assert run.result.status == status and run.result.verify() and run._repr_html_()


def test_kilter_numbers_take_costs_in_whole_units():
    network = mv.Network([(1, 2, 1, 2, -0.25), (2, 1, 0, 2, 0.5), (1, 2, -1)])
    assert mv.kilter_states(network, [0, 0, 0], {}) == [("gamma1", 2), ("alpha", 0), ("gamma1", inf)]


def test_the_work_does_not_grow_with_the_capacities():
    def diamond(u):
        sides = [(tail, head, 0, u, 0) for tail, head in ("sa", "sb", "at", "bt")]
        return mv.Network([("a", "b", 0, 1, 0), *sides, ("t", "s", 2 * u, 2 * u, 0)])

    assert len(iterations(diamond(10**9))) == len(iterations(diamond(10))) == 2


def test_choose_is_offered_the_out_of_kilter_arcs():
    offers = []
    mv.out_of_kilter(mv.examples.nine_states, NINE_START, choose=lambda a: offers.append(a) or a[-1])
    assert offers[0] == [0, 2, 4, 5, 6, 7] and all(set(b) < set(a) for a, b in pairwise(offers))


@given(networks(), networks())
def test_an_earlier_flow_is_a_start_however_the_network_has_changed(old, new):
    earlier = mv.out_of_kilter(old)
    assert_best(new, mv.out_of_kilter(new, earlier))
    assert earlier.status != "optimal" or iterations(old, earlier) == []


def test_a_warm_start_saves_iterations():
    base = mv.examples.pipeline
    changed = base.replace(arcs=[arc._replace(cost=2) if arc[:2] == (2, 4) else arc for arc in base.arcs])
    assert (len(iterations(changed, mv.solve(base))), len(iterations(changed))) == (2, 7)


@given(problems(balanced=False), problems(balanced=False))
def test_transportation_problems(problem, other):
    plan = mv.out_of_kilter(problem)
    assert_solves(problem, plan)
    flow = mv.solve(mv.to_network(problem))
    assert flow.verify() and flow.cost == (plan.cost and plan.cost * (-1 if problem.maximize else 1))
    changed = problem.replace(supply=[x + Fraction(1, 2) for x in problem.supply], maximize=other.maximize)
    assert_solves(changed, mv.out_of_kilter(changed, plan))


def test_a_source_and_a_destination_may_share_a_name():
    problem = mv.Transportation([[1, 5], [4, 2]], sources=["A", "Hub"], destinations=["A", "A′"])
    assert mv.to_network(problem).nodes == ("A", "A′′", "A′", "Hub")
    assert mv.out_of_kilter(problem).cost == 3
