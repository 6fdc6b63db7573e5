"""The numbers and claims of lesson 5."""

from itertools import product

import networkx as nx
import pytest
from lesson_cells import assert_borne_out, lesson
from oracles import allowed, first_fault, graph, optimum
from tree_lessons import answers, cells, duals, reduced_costs, table_in

import monge_viz as mv


@pytest.fixture(scope="module")
def prose():
    return lesson(5)[0]


@pytest.fixture(scope="module")
def names():
    return lesson(5)[1]


def removed(run):
    vertices = [step.data["vertex"] for step in run.steps if step.kind == "eliminate"]
    return " ".join(f"{vertex.side[0].upper()}{vertex.line + 1}" for vertex in vertices)


def test_two_of_the_four_candidates_complete_the_proof(prose, names):
    puzzle = names["puzzle"]
    plan = mv.greedy(puzzle, names["order"])
    assert plan.cost == pytest.approx(optimum(puzzle))
    candidates = [cell for cell in allowed(puzzle) if nx.is_tree(graph(puzzle, [*plan.flow, cell]))]
    assert candidates == cells("S1–D3, S2–D1, S2–D2, S3–D3")
    for i, j in candidates:
        least = min(reduced_costs(puzzle, [*plan.flow, (i, j)]).values())
        assert f"| S{i + 1}–D{j + 1} | {least} |".replace("-", "−") in prose


def test_the_trial_tree(prose, names):
    puzzle, plan = names["puzzle"], names["trial"].result
    assert list(plan.basis) == cells("S2–D3, S2–D2, S1–D2, S1–D1, S3–D1")
    assert [plan.flow.get(cell, 0) for cell in plan.basis] == [2, 0, 2, 1, 2]
    assert duals(puzzle, plan.basis) == ((0, 1, -4), (9, 2, 3))
    assert f"$8 - 1 - 9 = {reduced_costs(puzzle, plan.basis)[1, 0]}$" in prose


def test_the_smallest_example(prose, names):
    tiny, run = names["tiny"], names["first"]
    order = mv.monge_sequence(tiny)
    assert table_in(prose, "take this table of costs").cost == tiny.cost
    assert list(order) == cells("S1–D2, S1–D1, S2–D1, S2–D2") and removed(run) == "S1 D1 S2"
    assert "$u = {}$ and $v = {}$".format(*duals(tiny, run.result.edges)) in prose
    assert reduced_costs(tiny, run.result.edges) == {(0, 0): 2}
    star = mv.trace(mv.greedy_star, tiny, order)
    assert list(star.result.basis) == cells("S1–D2, S1–D1, S2–D1") and removed(star).startswith("D2")
    assert star.result.flow == {(0, 1): 1, (1, 0): 1}


def test_the_path_in_the_figure_is_in_the_watched_tree(names):
    run, order = names["run"], list(mv.monge_sequence(names["larger"]))
    path = cells("S1–D1, S1–D4, S3–D4, S3–D3")
    assert set(path) <= set(run.result.edges)
    assert [order.index(cell) + 1 for cell in path] == [1, 9, 12, 4]
    assert run.steps[9].data["degrees"] == (1, 3)


def test_the_basic_zeros(names):
    steps = mv.trace(mv.greedy_star, names["puzzle"], names["order"]).steps
    assert (steps[2].data["supply"][1], steps[2].data["demand"][2]) == (0, 0)
    assert (steps[6].data["cell"], steps[6].data["amount"]) == ((1, 0), 0)
    yours = mv.examples.small.replace(supply=[4, 3, 2], demand=[2, 4, 3])
    plan = mv.greedy_star(yours, mv.monge_sequence(yours))
    assert len(plan.basis) - len(plan.flow) == 2


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("The forest ends in two pieces", "forest of 2 pieces"),
        ("S2 is stranded", "S2 is stranded"),
        ("D1 and D2, which need 5", "4 at S2 with 5 at D1 and D2"),
        ("S1 and S2 must ship 6", "S1 and S2 must ship 6"),
    ],
)
def test_the_failures(claim, output):
    assert_borne_out(5, claim, output)


def test_the_exercises(prose):
    tree = mv.Transportation([[1, 1, "M"], ["M", 1, 1]], [5, 4], [2, 4, 3])
    flow = mv.solve(tree).flow
    assert flow == {(0, 0): 2, (0, 1): 3, (1, 1): 1, (1, 2): 3}

    table, order = table_in(prose, "**Exercise 3.**"), cells("S1–D3, S1–D1, S1–D2, S2–D3, S2–D1, S2–D2")
    run = mv.trace(mv.generate_b, table, order, choose=lambda ends: ends[1])
    reduced = reduced_costs(table, run.result.edges)
    assert removed(run).startswith("D3 D1 S1") and reduced[1, 0] == 8
    assert duals(table, run.result.edges) == ((0, -6), (4, 9, 2))

    blocked = table_in(prose, "**Exercise 4.**")
    failed = mv.greedy_star(blocked, allowed(blocked))
    assert failed.flow == {(0, 0): 2, (1, 1): 2, (1, 2): 2, (2, 0): 1, (2, 3): 2}
    marked = " and ".join(f"S{i + 1}" for i in failed.bottleneck.lines)

    plan = mv.greedy_star(mv.Transportation([[1] * 10] * 10), list(product(range(10), repeat=2)))
    assert answers(5) == [flow[1, 1], "2, 7, 4, 9", reduced[1, 2], marked, len(plan.basis) - len(plan.flow)]


def test_the_counterexample_to_the_paper(prose):
    table, order = table_in(prose, "Here is a counterexample"), "S1–D3, S1–D2, S3–D2, S2–D1, S3–D3, S3–D1"
    assert order in prose and first_fault(table, cells(order)) is None
    plan = mv.greedy_star(table, cells(order))
    assert list(plan.basis) == cells("S1–D3, S3–D2")
    assert (plan.bottleneck.side, tuple(plan.bottleneck.lines)) == ("destinations", (1, 2))
