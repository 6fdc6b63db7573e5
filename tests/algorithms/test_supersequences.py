"""Adler, Hoffman and Shamir (1993), sections 4 and 5: general networks."""

from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import digraphs, network_optimum, random_day

import monge_viz as mv

FINDERS = {"monge": mv.optimality_supersequence, "feasibility": mv.feasibility_supersequence}
CHECKS = {"monge": mv.monge_violation, "feasibility": mv.feasibility_violation}
each_goal = pytest.mark.parametrize("goal", FINDERS)


def path_costs(network, goal):
    lengths = nx.all_pairs_bellman_ford_path_length(network.to_networkx())
    return {(a, b): cost * (goal == "monge") for a, row in lengths for b, cost in row.items() if a != b}


def may_go_next(cost, pair, later):
    """The paper's condition, on four different nodes."""
    i, j = pair
    others = [(r, s) for r, b in later if b == j for a, s in later if a == i and len({i, j, r, s}) == 4]
    return all((r, s) in cost and cost[pair] + cost[r, s] <= cost[i, s] + cost[r, j] for r, s in others)


def exists(cost):
    """A pair that may go next still may once others have gone, so the order of trying does not matter."""
    left = set(cost)
    while free := {pair for pair in left if may_go_next(cost, pair, left)}:
        left -= free
    return not left


@each_goal
@settings(max_examples=250)
@given(digraphs())
def test_existence_and_every_obstacle(goal, network):
    order, cost = FINDERS[goal](network), path_costs(network, goal)
    assert order.verify() and order.complete == exists(cost)
    assert all(may_go_next(cost, pair, cost.keys() - order.sequence[:k]) for k, pair in enumerate(order))
    if order.complete:
        assert sorted(order) == sorted(cost) and CHECKS[goal](network, order) is None
    elif goal == "feasibility":
        tails, heads = ({pair[side] for pair in order.obstacle} for side in (0, 1))
        assert len(tails | heads) == len(order.obstacle) >= 6
        assert {(a, b) for a, b in cost if a in tails and b in heads} == set(order.obstacle)


@each_goal
@settings(max_examples=60)
@given(digraphs(), st.randoms(use_true_random=True))
def test_greedy_for_many_supplies(goal, network, random):
    order = FINDERS[goal](network)
    for day in (random_day(network, random) for _ in range(4)):
        flow, best = mv.greedy(day, order), network_optimum(day)
        assert flow.verify() and (flow.status != "infeasible" or best == "infeasible")
        if order.complete and best == "infeasible":
            assert flow.status == "infeasible"
        elif order.complete:
            assert flow.status == ("optimal" if goal == "monge" else "feasible")
            assert goal != "monge" or flow.cost == pytest.approx(best)


@each_goal
@given(digraphs(), st.randoms(use_true_random=True))
def test_a_violation_is_the_first_and_loses_on_two_units(goal, network, random):
    cost = path_costs(network, goal)
    sequence = random.sample(sorted(cost), len(cost))
    faults = [pair for k, pair in enumerate(sequence) if not may_go_next(cost, pair, sequence[k:])]
    violation = CHECKS[goal](network, sequence)
    assert ([violation.cells[0]] if violation else []) == faults[:1]
    if violation:
        flow, best = mv.greedy(violation.problem, sequence), mv.solve(violation.problem)
        assert violation.verify() and violation.problem.arcs == network.arcs and best.status == "optimal"
        assert flow.status == "stuck" or (goal == "monge" and flow.cost > best.cost)


@given(digraphs(), st.randoms(use_true_random=True))
def test_fixed_sources_and_sinks(network, random):
    day = random_day(network, random)
    if any(day.supply.values()):
        assert mv.solve(mv.to_transportation(day)).cost == mv.solve(day).cost


@given(st.lists(st.tuples(st.integers(0, 99), st.integers(0, 9), st.integers(0, 2)), min_size=1, max_size=8))
def test_a_tree_has_an_optimality_supersequence(edges):
    arcs = []
    for node, (parent, cost, way) in enumerate(edges, 1):
        both = [(node, parent % node, cost), (parent % node, node, (3 * cost + 1) % 7)]
        arcs += both if way == 2 else [both[way]]
    assert mv.optimality_supersequence(mv.Network(arcs)).complete


@given(digraphs())
def test_antichains_of_two_leave_no_room_for_a_crown(network):
    cost = path_costs(network, "feasibility")
    if not any(cost.keys().isdisjoint(permutations(three, 2)) for three in combinations(network.nodes, 3)):
        assert mv.feasibility_supersequence(network).complete


def test_cycles():
    triangle = mv.Network([(0, 1, 1), (1, 2, 1), (2, 0, 1)])
    five = mv.Network([(k, (k + step) % 5, 1) for k in range(5) for step in (1, -1)])
    assert [finder(network).complete for network in (triangle, five) for finder in FINDERS.values()] == [
        True,
        True,
        False,
        True,
    ]


def test_greedy_vouches_only_for_the_arcs_that_the_order_was_made_for():
    network, order = mv.examples.depots, mv.optimality_supersequence(mv.examples.depots)
    dearer = network.replace(arcs=[arc._replace(cost=9) for arc in network.arcs])
    assert (mv.greedy(network, order).status, mv.greedy(network, order).cost) == ("optimal", 24)
    for problem, sequence in (dearer, order), (network, list(order)), (network, replace(order)):
        assert mv.greedy(problem, sequence).status == "feasible"
    wasteful = mv.greedy(network, [("E", "F"), *sorted(set(order) - {("E", "F")})])
    with pytest.raises(AssertionError, match="out of kilter"):
        replace(wasteful, status="optimal").verify()


CALLS = [
    *FINDERS.values(),
    mv.to_transportation,
    *(lambda n, f=f: f(n, []) for f in (mv.greedy, *CHECKS.values())),
]


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(
    ("arcs", "reason"),
    [
        ([(1, 2, 3), (2, 3, 0, 4, 1)], r"arcs\[1\] \(2→3\) has the upper bound 4"),
        ([(1, 2, 1, None, 1)], "has the lower bound 1"),
        ([(1, 2, 3), (2, 1, -4)], "the cycle (1→2, 2→1|2→1, 1→2) has a negative cost"),
        ([(1, 2, 3), (2, 2, -1)], "the cycle 2→2 has a negative cost"),
    ],
)
def test_bounds_and_negative_cycles_are_refused(call, arcs, reason):
    with pytest.raises(mv.ProblemError, match=reason):
        call(mv.Network(arcs, {1: 1, 2: -1}))


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([("A", 9)], r"sequence\[0\]: \('A', 9\) is not a pair"),
        ([("B", "B")], "two different nodes"),
        ([("F", "A")], "no path leads from F to A"),
        ([("A", "F")] * 2, r"repeats sequence\[0\]"),
        ("vogel", "use to_transportation"),
        (mv.monge_sequence(mv.examples.small), "made for a table"),
    ],
)
def test_bad_orders(order, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.greedy(mv.examples.depots, order)


def test_tables_and_networks_do_not_mix():
    with pytest.raises(mv.ProblemError, match="made for a Network"):
        mv.greedy(mv.examples.small, mv.optimality_supersequence(mv.examples.depots))
    with pytest.raises(mv.ProblemError, match="has no supply"):
        mv.to_transportation(mv.examples.crown)
    with pytest.raises(mv.ProblemError, match="must be a Network"):
        mv.optimality_supersequence(mv.examples.small)
