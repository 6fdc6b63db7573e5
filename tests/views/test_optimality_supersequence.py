"""The captions, questions and picture of the search for an optimality supersequence."""

from itertools import permutations

import networkx as nx
from hypothesis import given, settings
from oracles import digraphs
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import Box, Line

# a–y must wait, since 4 + 3 > 1 + 2.
SQUARE = mv.Network([("a", "x", 1), ("a", "y", 4), ("b", "x", 3), ("b", "y", 2), ("y", "z", 1)])
RUN = mv.trace(mv.optimality_supersequence, SQUARE)
CROWN = mv.trace(
    mv.optimality_supersequence, mv.Network([(tail, head, 1) for tail, head in zip("aabbcc", "xyyzzx")])
)


def test_the_transcript_of_a_supersequence():
    assert_transcript("optimality_supersequence", RUN)


def roles(run, k, panel, kind=Box):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def having(roles, *wanted):
    return {key for key, role in roles.items() if role in wanted}


def links(network, pairs):
    return {f"c{network.nodes.index(tail)}.{network.nodes.index(head)}" for tail, head in pairs}


def free_pairs(network, placed):
    """The pairs that no quadruple of four different nodes blocks, by the definition."""
    graph = nx.MultiDiGraph([(arc.tail, arc.head, {"weight": arc.cost}) for arc in network.arcs])
    cost = nx.floyd_warshall(graph)
    left = {(a, b) for a in graph for b in nx.descendants(graph, a) if a != b} - set(placed)
    return left - {
        (i, j)
        for i, j, r, s in permutations(graph, 4)
        if {(i, s), (r, j)} <= left and cost[i][j] + cost[r][s] > cost[i][s] + cost[r][j]
    }


@settings(max_examples=20)
@given(digraphs())
def test_the_picture_and_the_quiz_show_which_pairs_are_free(network):
    run = mv.trace(mv.optimality_supersequence, network)
    for k, step in enumerate(run.steps[:8]):
        if step.kind == "place":
            cells, placed = roles(run, k, "table"), step.data["sequence"]
            assert having(cells, "now") == links(network, placed[-1:])
            assert having(cells, "kept") == links(network, placed[:-1])
            assert having(cells, "good") == links(network, free_pairs(network, placed))
            assert not having(roles(run.quiz(), k, "table"), "good")
    for k, question in questions(run, "next"):
        assert right_links(question) == links(
            network, free_pairs(network, run.steps[k].data["sequence"][:-1])
        )


def test_the_tape_marks_the_pair_that_is_placed_now():
    assert [*roles(RUN, 3, "tape").values()][:3] == ["kept", "now", "slot"]


def test_the_longest_path_is_drawn_and_its_cost_is_asked():
    assert having(roles(RUN, 1, "network", Line), "arc-now") == {"a1", "a4"}
    assert having(roles(RUN, 1, "network"), "now-ring") == {"n0", "n4"}
    ((_, question),) = questions(RUN, "cost")
    assert (question.prompt, question.answer) == ("What does a cheapest path from a to z cost?", 5)
    assert (question.too_low, question.too_high) == ("No path is that cheap.", "There is a cheaper path.")


def test_the_quiz_says_why_a_pair_must_wait():
    (_, question), *_ = questions(RUN, "next")
    assert question.prompt == "Which pair may go 1st?"
    assert "a–y must wait for a–x or b–y: with b–x it has the larger sum, 4 + 3 > 1 + 2." in [
        choice.feedback for choice in question.choices
    ]


def test_a_blocked_pair_and_its_opposite_are_the_more_expensive_diagonal():
    network, cells = CROWN.result.problem, roles(CROWN, 2, "table")
    assert CROWN.caption(2) == "a–x is blocked. It must wait for a–y or c–x: c–y has no path."
    assert having(cells, "bad") == links(network, ["ax", "cy"])
    assert having(cells, "open") == links(network, ["ay", "cx"])
    assert CROWN.caption(-1).startswith("No optimality supersequence exists. Each of the 6 pairs")
