"""The numbers and claims of lesson 6."""

from itertools import pairwise, product
from math import comb

import networkx as nx
import pytest
from lesson_cells import assert_borne_out, lesson
from oracles import allowed, graph, optimum, spanning_trees
from tree_lessons import answers, cells, duals, reduced_costs, table_in

import monge_viz as mv


@pytest.fixture(scope="module")
def prose():
    return lesson(6)[0]


@pytest.fixture(scope="module")
def names():
    return lesson(6)[1]


def signature(problem, edges):
    return tuple(sum(row == i for row, _ in edges) for i in range(len(problem.supply)))


def valid_signatures(problem):
    return {signature(problem, edges) for edges in spanning_trees(problem)}


def test_six_of_the_81_trees_are_dual_feasible(prose, names):
    table = names["table"]
    trees = spanning_trees(table)
    feasible = [edges for edges in trees if min(reduced_costs(table, edges).values()) >= 0]
    assert f"is {len(feasible)} out of {len(trees)}" in prose
    for edges in feasible:
        quotas = signature(table, edges)
        assert str(quotas) in prose and min(reduced_costs(table, edges).values()) > 0
        assert set(mv.signature_b(table, names["order"], quotas).edges) == set(edges)


def test_the_tree_of_the_signature_method_contains_an_optimal_assignment(names):
    table, assignment = names["table"], cells("S1–D2, S2–D3, S3–D1")
    assert set(assignment) <= set(mv.signature_b(table, names["order"], [2, 2, 1]).edges)
    assert sum(table.cost[i][j] for i, j in assignment) == 9 == round(optimum(mv.Transportation(table.cost)))


def test_the_smallest_examples(names):
    tiny, narrow = names["tiny"], names["narrow"]
    assert list(mv.signature_b(tiny, mv.monge_sequence(tiny), [2, 1]).edges) == cells("S1–D2, S1–D1, S2–D1")
    assert valid_signatures(narrow) == {(2, 2), (3, 1)}
    assert mv.signature_tree(narrow, [1, 3]).obstacle == (1,)
    reach, exchange = (names["exchange"].steps[k].data for k in (4, 5))
    assert reach["cell"] == (1, 1)
    assert [*exchange["added"], *exchange["removed"]] == cells("S2–D2, S1–D3, S1–D1")


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("does not find a tree", "although (2, 2) is valid"),
        ("this tree is not dual feasible", "signature (2, 2, 2, 1), not dual feasible"),
    ],
)
def test_the_failures(claim, output):
    assert_borne_out(6, claim, output)


def test_the_tables_for_exchanges(names):
    assert not mv.feasibility_sequence(names["ring"]).complete
    tree = mv.signature_tree(names["ring"], [1, 3, 2, 1])
    assert tree.obstacle == (1, 2) and sum(i in tree.obstacle for i, _ in tree.edges) == 4
    steps = mv.trace(mv.signature_tree, names["longer"], [2, 2, 3]).steps
    assert max(len(step.data.get("removed", ())) for step in steps) == 2


def by_the_box(problem, quotas):
    """The lesson's method of exchanges, word for word: the forest, and the obstacle or None."""
    forest = set()
    while below := [i for i, has in enumerate(signature(problem, forest)) if has < quotas[i]]:
        listed, notes, pieces = below[:1], {}, graph(problem, forest)
        for source in listed:
            unused = [cell for cell in allowed(problem) if cell[0] == source and cell not in forest]
            paths = nx.shortest_path(pieces, ("source", source))
            if free := [cell for cell in unused if ("destination", cell[1]) not in paths]:
                break
            for route in unused:
                for (_, j), (side, i) in pairwise(paths["destination", route[1]]):
                    if side == "source" and i not in listed:
                        listed.append(i)
                        notes[i] = route, (i, j)
        else:
            return forest, tuple(sorted(listed))
        forest.add(free[0])
        while source in notes:
            route, edge = notes[source]
            forest, source = forest - {edge} | {route}, route[0]
    return forest, None


@pytest.mark.parametrize("name", ["ring", "longer", "narrow"])
def test_the_box_gives_the_packages_run(names, name):
    problem = names[name]
    m, n = len(problem.supply), len(problem.demand)
    for quotas in product(range(1, n + 1), repeat=m):
        if sum(quotas) == m + n - 1:
            tree = mv.signature_tree(problem, quotas)
            assert by_the_box(problem, quotas) == (set(tree.edges), tree.obstacle)


def test_the_exercises(prose, names):
    def without(route):
        return mv.Transportation(
            [["M" if [(i, j)] == cells(route) else 1 for j in range(3)] for i in range(3)]
        )

    (fatal,) = (r for r in ("S1–D2", "S2–D2", "S3–D1") if (3, 1, 1) not in valid_signatures(without(r)))

    order = cells("S1–D3, S1–D1, S1–D2, S2–D3, S2–D1, S2–D2")
    tree = mv.signature_b(table_in(prose, "**Exercise 2.**"), order, [2, 2])
    assert tree.dual_feasible and list(tree.edges) == cells("S1–D3, S1–D1, S2–D1, S2–D2")

    obstacle = " and ".join(f"S{i + 1}" for i in mv.signature_tree(names["ring"], [3, 1, 2, 1]).obstacle)
    assert_borne_out(6, "How many valid signatures", f"{comb(18, 9):,}")

    tomorrow = names["table"].replace(supply=[1, 8, 1], demand=[4, 3, 3])
    plan = mv.greedy_star(tomorrow, names["order"])
    assert duals(tomorrow, plan.basis) == ((0, 4, -3), (2, 4, -2)) and round(optimum(tomorrow)) == 43

    count = len(valid_signatures(names["larger"]))
    assert answers(6) == [fatal, "D1", obstacle, count, str(signature(tomorrow, plan.basis))]


def test_quotas_with_the_wrong_sum_can_be_met_by_a_forest():
    zed, order = mv.Transportation([[1, "M"], [1, 1]]), cells("S2–D1, S1–D1, S2–D2")
    forest = mv.generate_b(zed, order)
    assert (forest.status, forest.signature) == ("forest", (1, 1))
    assert mv.signature_b(zed, order, [1, 1]).status == "invalid"
