"""Fulkerson's special cases, judged on the residual network by networkx's Bellman-Ford method."""

from fractions import Fraction
from itertools import pairwise
from math import inf

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import networks, networks_with_starts, problems, random_start
from scenes import assert_sums_hold

import monge_viz as mv

CANCELLING, PRIMAL_DUAL = "cycle cancelling", "primal-dual method, and takes successive shortest paths"


def residual_arcs(arcs, flow):
    """For each arc and direction in which the flow can change: its tail, head, cost and capacity."""
    residual = {}
    for k, ((tail, head, lower, upper, cost), x) in enumerate(zip(arcs, flow)):
        if upper is None or x < upper:
            residual[k, 1] = tail, head, cost, inf if upper is None else upper - x
        if x > lower:
            residual[k, -1] = head, tail, -cost, x - lower
    return residual


def graph_of(residual, nodes):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(nodes)
    graph.add_weighted_edges_from(arc[:3] for arc in residual.values())
    return graph


def has_negative_cycle(residual):
    loops = any(tail == head and cost < 0 for tail, head, cost, _ in residual.values())
    return loops or nx.negative_edge_cycle(graph_of(residual, [0]))


def named_cases(run):
    return {
        name for name in (CANCELLING, PRIMAL_DUAL) for k in range(len(run.steps)) if name in run.caption(k)
    }


def breakthroughs(run):
    """Each breakthrough's index and data, with the flows just before it."""
    steps = enumerate(pairwise(run.steps), 1)
    return [(k, step.data, last.data["flow"]) for k, (last, step) in steps if step.kind == "breakthrough"]


@st.composite
def feasible_starts(draw):
    """A network whose bounds are widened until they allow a random circulation."""
    network, random = draw(networks(supplies=False)), draw(st.randoms(use_true_random=True))
    flows, prices = random_start(network, random)
    arcs = [
        arc._replace(lower=min(arc.lower, x), upper=None if arc.upper is None else max(arc.upper, x))
        for arc, x in zip(network.arcs, flows)
    ]
    return mv.Network(arcs), (flows, prices)


@st.composite
def with_return_arc(draw, is_forced=False):
    """The source is node 0. The last arc returns from the sink, and pays a reward or forces an amount."""
    random, n = draw(st.randoms(use_true_random=True)), draw(st.integers(2, 6))
    costs, uppers = [0, 1, 2, 3, 7, Fraction(1, 2)], [0, 1, 1, 2, 3, 5, None]
    arcs = [
        (*random.choices(range(n), k=2), 0, random.choice(uppers), random.choice(costs)) for _ in range(4 * n)
    ]
    amount = random.randint(1, 12)
    back = (amount, amount, 0) if is_forced else (0, amount, -random.choice([2, 5, 100]))
    return mv.Network([*arcs, (n - 1, 0, *back)])


def assert_cancels_cycles(run):
    arcs = run.steps[0].data["network"].arcs
    for step in run.steps[:-1]:
        assert {state for state in step.data["states"] if state[-1] in "12"} <= {"gamma1", "alpha2"}
    for _, data, before in breakthroughs(run):
        residual = residual_arcs(arcs, before)
        cycle = [residual[arc] for arc in data["cycle"]]
        assert all(a[1] == b[0] for a, b in pairwise([*cycle, cycle[0]]))
        assert sum(arc[2] for arc in cycle) < 0 and data["amount"] == min(arc[3] for arc in cycle)
    is_left = has_negative_cycle(residual_arcs(arcs, run.steps[-2].data["flow"]))
    assert run.result.status == ("unbounded" if is_left else "optimal")


def assert_takes_shortest_paths(network):
    """Check each path, and return their costs."""
    run, (*arcs, back), costs = mv.trace(mv.out_of_kilter, network), network.arcs, []
    for step in run.steps[:-1]:
        assert not any(state[-1] in "12" for state in step.data["states"][:-1])
    for _, data, before in breakthroughs(run):
        residual, prices = residual_arcs(arcs, before), data["prices"]
        distance = nx.single_source_bellman_ford_path_length(graph_of(residual, network.nodes), back.head)
        path = [residual[arc] for arc in data["cycle"][1:]]
        assert [back.head, *(arc[1] for arc in path)] == [*(arc[0] for arc in path), back.tail]
        costs.append(sum(arc[2] for arc in path))
        assert costs[-1] == distance[back.tail]
        assert data["amount"] == min(back.upper - before[-1], *(arc[3] for arc in path))
        # The prices are the distances, as far as the sink's.
        assert all(prices[v] - prices[back.head] == min(distance.get(v, inf), costs[-1]) for v in prices)
    assert costs == sorted(costs)
    return run, costs


@settings(max_examples=300)
@given(feasible_starts())
def test_from_a_feasible_start_each_breakthrough_cancels_a_negative_cycle(case):
    run = mv.trace(mv.out_of_kilter, *case)
    assert_cancels_cycles(run)
    assert_sums_hold(run)


@settings(max_examples=60)
@given(problems(balanced=False, forbidden=False))
def test_so_it_does_from_a_plan_for_a_table(problem):
    table = problem.balanced()
    run = mv.trace(mv.out_of_kilter, table, mv.greedy(table, "north-west"))
    assert_cancels_cycles(run)
    assert named_cases(run) == ({CANCELLING} if any(run.steps[0].data["kilter"]) else set())


@settings(max_examples=300)
@given(with_return_arc())
def test_with_a_return_arc_it_takes_shortest_paths_while_they_pay(network):
    (run, costs), (*arcs, back) = assert_takes_shortest_paths(network), network.arcs
    assert named_cases(run) == {PRIMAL_DUAL} and all(cost < -back.cost for cost in costs)
    left = graph_of(residual_arcs(arcs, run.result.flow), network.nodes)
    distance = nx.single_source_bellman_ford_path_length(left, back.head).get(back.tail, inf)
    assert run.result.flow[-1] == back.upper or distance >= -back.cost
    assert_sums_hold(run)


@settings(max_examples=100)
@given(with_return_arc(is_forced=True))
def test_a_return_arc_that_forces_its_amount_gives_shortest_paths_too(network):
    assert_takes_shortest_paths(network)


@settings(max_examples=400)
@given(networks_with_starts(nodes=4, arcs=5) | feasible_starts())
def test_the_captions_name_a_case_exactly_when_the_start_is_one(case):
    network, start = case
    flows, prices = start or ([0] * len(network.arcs), {})
    run, rewards = mv.trace(mv.out_of_kilter, *case), [arc for arc in network.arcs if arc.cost < 0]
    has_work = any(kilter for _, kilter in mv.kilter_states(network, flows, prices))
    is_feasible = all(
        arc.lower <= x <= (inf if arc.upper is None else arc.upper) for arc, x in zip(network.arcs, flows)
    ) and not any(network.supply.values())
    is_zero = not any([*flows, *prices.values(), *(arc.lower for arc in network.arcs)])
    name = PRIMAL_DUAL if is_zero and [a.tail != a.head for a in rewards] == [True] else CANCELLING
    expected = {name} if is_feasible and has_work else set()
    assert named_cases(run) == expected
    for k, _, _ in breakthroughs(run):
        assert ("cancels a negative cycle" in run.caption(k)) == (CANCELLING in expected)
        assert ("takes a shortest path" in run.caption(k)) == (PRIMAL_DUAL in expected)


def test_the_examples():
    run, costs = assert_takes_shortest_paths(mv.examples.shortest_paths)
    assert costs == [3, 5, 6, 8] and named_cases(run) == {PRIMAL_DUAL}
    assert "shortest path from node 1 to node 4, at 4 − 1 + 5 = 8 a unit" in run.caption(
        breakthroughs(run)[-1][0]
    )
    run = mv.trace(mv.out_of_kilter, mv.examples.negative_cycles)
    assert_cancels_cycles(run)
    assert (len(breakthroughs(run)), run.result.cost, named_cases(run)) == (4, -17, {CANCELLING})
    assert "negative cycle, at −5 + 1 + 1 = −3 a unit" in run.caption(breakthroughs(run)[0][0])
    assert "γ₁" in run.caption(1) and "γ₁" not in run.quiz().caption(1)


@pytest.mark.parametrize(
    ("start", "cases"), [(([0] * 6, {2: 5}), {CANCELLING}), (([5, 0, 0, 5, 0, 5], {}), set())]
)
def test_another_start_makes_the_same_network_another_case(start, cases):
    assert named_cases(mv.trace(mv.out_of_kilter, mv.examples.shortest_paths, start)) == cases
