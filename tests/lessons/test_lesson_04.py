"""The numbers and claims of lesson 4."""

from itertools import chain, permutations
from math import inf
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lesson_cells import LESSONS, assert_borne_out, lesson, sources
from oracles import digraphs, network_optimum

import monge_viz as mv


def network(arcs):
    return mv.Network([(tail, head, 1) for tail, head in arcs.split()])


def named(pairs):
    return ", ".join(f"{tail}–{head}" for tail, head in pairs)


def costs(roads):
    """Of the connected pairs."""
    least = nx.floyd_warshall(nx.MultiDiGraph([(a.tail, a.head, {"weight": a.cost}) for a in roads.arcs]))
    return {(a, b): least[a][b] for a, b in permutations(least, 2) if least[a][b] < inf}


def free(cost, placed=()):
    """Step 2 of the box for optimality."""
    left = cost.keys() - set(placed)
    return left - {
        (i, j)
        for (i, s), (r, j) in permutations(left, 2)
        if len({i, j, r, s}) == 4
        and (i, j) in left
        and cost[i, j] + cost.get((r, s), inf) > cost[i, s] + cost[r, j]
    }


def obeys(cost, order):
    return set(order) == set(cost) and all(pair in free(cost, order[:k]) for k, pair in enumerate(order))


def expanded(order, i, j):
    """Step 4 of the box for feasibility."""
    copies = [[(a, b), (j if a == i else a, j if b == i else b)] for a, b in order]
    return list(dict.fromkeys([(i, j), (j, i), *chain(*copies)]))


def assert_exercise(number, answer, *phrases):
    """The exercise accepts this answer, and its solution has these phrases."""
    (path,) = (path for path in LESSONS if path.name.startswith("04"))
    field = eval([source for source in sources(path, "code") if source.startswith("mv.ask")][number - 1])
    assert field._answer == mv.ask(answer, "", field._choices or None)._answer
    assert all(phrase in " ".join(field._solution.split()) for phrase in phrases)


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("The planner pays 25", "at a cost of 25"),
        ("Then greedy is stuck", "Greedy is stuck"),
        ("All 22 pairs are placed", "goes 22nd"),
        ("B, C and D form one strong component", "B, C and D can reach each other"),
    ],
)
def test_an_output_bears_out_the_prose(claim, output):
    assert_borne_out(4, claim, output)


def test_the_first_morning():
    prose, names, _ = lesson(4)
    depots, cost = names["depots"], costs(names["depots"])
    assert network_optimum(depots) == pytest.approx(15) == mv.greedy(depots, names["best"]).cost
    assert mv.solve(names["table"]).flow == {(0, 0): 1, (1, 2): 2, (2, 1): 2}
    assert f"{cost['A', 'C']:g} + {2 * cost['D', 'G']:g} + {2 * cost['E', 'F']:g} = 15" in prose
    assert f"A–F costs 2 + 1 + 4 = {cost['A', 'F']:g}" in prose
    assert obeys(cost, names["best"].sequence)


@settings(max_examples=25)
@given(digraphs(), st.randoms(use_true_random=True))
def test_every_choice_in_the_box_for_optimality_works(roads, random):
    cost, placed = costs(roads), []
    while pairs := free(cost, placed):
        placed.append(random.choice(sorted(pairs)))
    assert (len(placed) == len(cost)) == mv.optimality_supersequence(roads).complete


def test_the_line_and_exercise_2():
    line = lesson(4)[1]["line"]
    cost = dict.fromkeys(costs(line), 1)
    assert cost.keys() - free(cost) == {("A", "D")} and mv.greedy(line, [("A", "D")]).status == "stuck"
    assert all(("A", "D") in free(cost, [pair]) for pair in [("A", "B"), ("C", "D")])
    assert_exercise(2, len(free(cost)))


def test_every_pair_of_the_ring_is_blocked():
    cost = costs(lesson(4)[1]["ring"])
    assert len(cost) == 20 and not free(cost)
    assert [cost[a, b] for a, b in ["AB", "CE", "AE", "CB", "AC", "DB", "AB", "DC"]] == [
        1,
        2,
        1,
        1,
        2,
        2,
        1,
        1,
    ]


def test_the_small_example_is_ordered_and_expanded():
    prose, names, _ = lesson(4)
    order, run = [("X", "Q"), ("P", "X"), ("P", "Q")], names["small"]
    assert run.steps[6].kind == "gamma" and named(order) in prose
    assert list(run.result) == expanded(order, "X", "Y") and named(run.result) in prose.replace("**", "")


def test_the_crowns():
    assert not free(dict.fromkeys(costs(lesson(4)[1]["crown"]), 1))
    assert len(mv.feasibility_supersequence(mv.examples.crown).obstacle) == 6
    assert mv.feasibility_supersequence(network("AX AY BY BZ CZ CX AZ")).complete


def test_exercise_1_has_equal_diagonals():
    morning = mv.examples.depots.replace(supply={"A": 2, "B": 1, "F": -1, "G": -2})
    assert all(f"{arc.tail} → {arc.head} ({arc.cost})" in lesson(4)[0] for arc in morning.arcs)
    af, ag, bf, bg = (round(costs(morning)[a, b]) for a, b in ["AF", "AG", "BF", "BG"])
    assert_exercise(1, round(network_optimum(morning)), f"{af} + {bg} = {ag} + {bf}")


def test_exercise_3_expands():
    order = mv.feasibility_supersequence(network("PX XY YX YQ YR")).sequence
    assert named(pair for pair in order if "Y" not in pair) in lesson(4)[0]
    assert_exercise(3, order.index(("P", "Y")) + 1, named(order))


def test_exercises_4_and_5_have_no_crown():
    turned = network("AX AY BY BZ CZ XC")
    assert set(turned.nodes) - {head for _, head in costs(turned)} == {"A", "B"}
    assert_exercise(4, "Yes" if mv.feasibility_supersequence(turned).complete else "No")
    components = nx.number_strongly_connected_components(lesson(4)[1]["roads"])
    assert_exercise(5, "No" if components < 6 else "Yes", "at most five")


def test_adding_leaves_gives_an_optimality_supersequence():
    def by_leaves(roads, leaves):
        order, cost = [], costs(roads)
        for i, j in leaves:
            order = [pair for pair in expanded(order, i, j) if pair in cost]
        return order

    assert named(by_leaves(network("AB BC CD"), ["AB", "BC", "CD"])) in lesson(4)[0]
    for random in map(Random, range(20)):
        leaves = [(random.randrange(j), j) for j in range(1, 6)]
        arcs = [arc for i, j in leaves for arc in random.sample([(i, j), (j, i)], random.randint(1, 2))]
        tree = mv.Network([(*arc, random.randint(0, 9)) for arc in arcs])
        assert obeys(costs(tree), by_leaves(tree, leaves))


def test_the_triangle_must_be_contracted():
    assert not mv.feasibility_sequence(mv.Transportation([["M", 1, 1], [1, "M", 1], [1, 1, "M"]])).complete
    assert mv.feasibility_supersequence(network("AB BC CA")).complete
