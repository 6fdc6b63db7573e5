"""Inputs from pandas, NumPy and networkx go by their labels, or say that they do not."""

from collections import namedtuple
from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import monge_viz as mv

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ARCS = {"tail": ["a", "b"], "head": ["b", "c"], "lower": [1, 0], "upper": [4, None], "cost": [2, 7]}
ROADS = mv.Network([("a", "b", 1, 4, 2), ("b", "c", 0, None, 7)])
COSTS = pd.DataFrame([[1, 2], [3, 4]], ["Leeds", "York"], ["X", "Y"])


def test_a_frame_of_arcs_goes_by_its_headings_in_any_order():
    for order in permutations(ARCS):
        assert mv.Network(pd.DataFrame(ARCS)[list(order)]) == ROADS


def test_so_do_other_headings_and_other_tables():
    frame = pd.DataFrame(ARCS)[["tail", "head", "cost", "lower", "upper"]]
    for headings in ["From", "To", "Unit cost", "lowerBound", "cap"], [*"uvclu"], [*"ijclu"]:
        assert mv.Network(frame.set_axis(headings, axis=1)) == ROADS
    assert mv.Network(frame.to_records(index=False)) == mv.Network(frame.assign(note="old")) == ROADS
    Arc = namedtuple("Arc", "tail head capacity")
    assert mv.Network([Arc("a", "b", 4)]) == mv.Network([("a", "b", 0, 4, 0)])
    assert mv.Network(pd.DataFrame([["a", "b", 4]], columns=[*"uvw"])) == mv.Network([("a", "b", 4)])


@pytest.mark.parametrize(
    ("column", "message"), [("toll", "'toll', which is no field"), ("weight", "two columns")]
)
def test_a_column_that_would_be_dropped_is_refused(column, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.Network(pd.DataFrame(ARCS).assign(**{column: 1}))


def test_labels_match_names_whatever_their_capitals():
    supply = pd.Series([5, 3], ["york", " leeds"])
    problem = mv.Transportation(COSTS, supply, {"y": 6, "x": 2})
    assert (problem.supply, problem.demand) == ((3, 5), (2, 6))
    order = [(0, 0), (0, 1), (1, 1)]
    assert mv.greedy_many(problem, order, supply.to_frame().T, [[2, 6]]).tolist() == [24]
    assert mv.greedy_many(problem, order, [supply], [[2, 6]]).tolist() == [24]
    assert mv.signature_tree(problem, pd.Series([2, 1], ["york", "leeds"])).signature == (1, 2)
    shuffled = pd.DataFrame([[1], [2]], [1, 0])
    assert mv.Transportation(shuffled, pd.Series([5, 3]), [8]).supply == (3, 5)
    with pytest.raises(mv.ProblemError, match="no amount for 'Leeds'"):
        mv.Transportation(COSTS, pd.Series([5, 3], ["york", "leds"]), [2, 6])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: mv.Transportation(COSTS, pd.Series([5, 3], ["YK", "LD"]), [2, 6]),
            "'YK' was taken for 'Leeds'",
        ),
        (lambda: mv.Transportation([[1], [2]], pd.Series([5, 3], [1, 0]), [8]), "read by position"),
        (lambda: mv.Transportation(COSTS, sources=["York", "Leeds"]), "renames the lines"),
        (lambda: mv.Transportation(COSTS.assign(Supply=9)), "'Supply' of the DataFrame was read as costs"),
        (lambda: mv.Transportation([[1], [2]], [0.1 + 0.2, 0.7], [1]), "total 1.00000000000000004 and"),
        (lambda: mv.Network(nx.DiGraph([(1, 2, {"length": 4})])), "'length' was not read"),
        (ROADS.to_networkx, "a→b has a lower bound.* networkx ignores"),
    ],
)
def test_what_may_be_misread_gives_a_warning(call, message):
    with pytest.warns(UserWarning, match=message):
        call()


def test_a_real_surplus_gives_no_warning():
    assert mv.Transportation([[1]], [1e9 + 0.5], [1e9]).balanced().demand[1] == 0.5


@pytest.mark.parametrize(
    ("edge", "node", "message"),
    [
        ({"weight": 1, "cap": 3}, {}, "the edge 1→2 has 'cap', but networkx calls that 'capacity'"),
        ({"weight": 1, "lower_bound": 3}, {}, "'lower_bound', but networkx calls that 'lower'"),
        ({"Weight": 1}, {}, "'Weight'"),
        ({"weight": 1}, {"supply": 3}, "the node 1 has 'supply'"),
        ({"weight": 1}, {"supply": 3, "demand": 0}, "the node 1 has 'supply'"),
    ],
)
def test_an_attribute_that_would_be_dropped_is_refused(edge, node, message):
    graph = nx.DiGraph([(1, 2, edge)])
    graph.nodes[1].update(node)
    with pytest.raises(mv.ProblemError, match=message):
        mv.Network(graph)


def test_positions_never_refuse_a_graph():
    graph = nx.DiGraph([(1, 2), (2, 3), (3, 4)])
    nx.set_node_attributes(graph, {1: np.array([1, 2, 3]), 2: '"27,18.5!"'}, "pos")
    assert mv.Network(graph).positions == {1: (1, 2), 2: (27, 18.5)}
    nx.set_node_attributes(graph, {3: (1, 2, 9), 4: "left"}, "pos")
    with pytest.warns(UserWarning, match="pos of the node 3"):
        assert mv.Network(graph).positions == {1: (1, 2), 2: (27, 18.5)}
