"""`Network`, its errors, and `Flow.verify`."""

import pickle
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from oracles import networks

import monge_viz as mv

PIPE = mv.examples.pipeline


def test_arcs_in_every_form():
    network = mv.Network([("a", "b", 0.1), ["b", "c", -1, float("inf"), "1/3"]], {"a": 2, "c": -2, "z": 0})
    assert network.arcs == (("a", "b", 0, None, Fraction(1, 10)), ("b", "c", -1, None, Fraction(1, 3)))
    assert (network.arcs[1].lower, network.nodes) == (-1, ("a", "b", "c", "z"))
    assert mv.Network(np.array([[2, 1, 0, 4, 7]])) == mv.Network([(2, 1, 0, 4, 7)])
    assert mv.Network(np.array([[2, 1, 0, 4, 7]])).nodes == (1, 2)


def test_a_network_is_a_value():
    assert eval(repr(PIPE), {"Network": mv.Network}) == PIPE == pickle.loads(pickle.dumps(PIPE))
    assert len({PIPE, PIPE.replace()}) == 1
    with pytest.raises(TypeError):
        PIPE.supply[1] = 3
    assert set(PIPE.replace(arcs=[(1, 2, 3), (2, 9, 1)]).positions) == {1, 2}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"arcs": []}, "arcs is empty"),
        ({"arcs": "ab"}, "arcs must be a list"),
        ({"arcs": [(1, 2)]}, r"arcs\[0\] has 2 items"),
        (
            {"arcs": [(1, 2, 3), (2, 1, 2, 1, 1)]},
            r"arcs\[1\] \(2→1\): the lower bound 2 is above the upper bound 1",
        ),
        ({"arcs": [(1, 2, None, 1, 1)]}, r"\(1→2\), lower: None is not a number"),
        ({"arcs": [(1, 2, float("nan"))]}, r"\(1→2\), cost: NaN"),
        ({"arcs": [(1, 2, 0, -float("inf"), 1)]}, "upper: -inf is not a finite"),
        ({"arcs": [([1], 2, 3)]}, r"arcs\[0\], tail: \[1\] cannot be a node"),
        ({"arcs": [(1, None, 3)]}, "head: the name is empty"),
        ({"arcs": [(1, "1", 3)]}, "1 and '1' look the same"),
        ({"arcs": [(1, 2, 3)], "supply": {1: 2, 2: -1}}, "sum to 1: 2 at 1, -1 at 2"),
        ({"arcs": [(1, 2, 3)], "supply": [1, -1]}, "supply must be a dict"),
        ({"arcs": [(1, 2, 3)], "supply": {1: "x"}}, r"supply\[1\]: 'x' is not a number"),
        ({"arcs": [(1, 2, 3)], "positions": {3: (0, 0)}}, "positions names 3"),
        ({"arcs": [(1, 2, 3)], "positions": {1: (0, 0), 2: (0, 0)}}, "1 and 2 in the same place"),
        ({"arcs": [(1, 2, 3)], "positions": {1: (0,)}}, "not a point"),
        ({"arcs": nx.DiGraph([(1, 2, {"cost": 4})])}, "1→2 has 'cost', but networkx calls that 'weight'"),
        ({"arcs": nx.path_graph(2)}, "undirected"),
    ],
)
def test_bad_networks(arguments, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.Network(**arguments)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mv.out_of_kilter(PIPE, ([1, 0, 0, 0, 0, 0], {})), "no circulation: 1 more leaves node 1"),
        (lambda: mv.out_of_kilter(PIPE, ([0], {})), "flows has length 1, but the network has 6 arcs"),
        (lambda: mv.out_of_kilter(PIPE, ([0] * 6, {7: 1})), "prices names 7"),
        (lambda: mv.out_of_kilter(PIPE, ([0] * 6, [1])), "prices has length 1"),
        (lambda: mv.out_of_kilter(PIPE, [0] * 6), "or a pair"),
        (lambda: mv.out_of_kilter(PIPE, choose=lambda arcs: 0), "choose returned 0, not one of"),
        (lambda: mv.out_of_kilter(PIPE.arcs), "must be a Network"),
        (lambda: mv.out_of_kilter(PIPE, choose="max"), "choose must be a function"),
        (lambda: mv.out_of_kilter(mv.examples.small, mv.solve(mv.examples.sunray)), "another shape"),
        (lambda: mv.kilter_states(PIPE, [0, "x", 0, 0, 0, 0], {}), r"flows\[1\] \(1→3\)"),
        (lambda: mv.solve(PIPE, []), "only with a Transportation"),
        (lambda: mv.hungarian(PIPE), "use solve or out_of_kilter"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(mv.ProblemError, match=message):
        call()


@pytest.mark.filterwarnings("ignore:The arc .* has a lower bound")
@given(networks())
def test_to_networkx_and_back(network):
    back = mv.Network(network.to_networkx())
    assert sorted(map(repr, back.arcs)) == sorted(map(repr, network.arcs)) and back.nodes == network.nodes
    assert all(back.supply.get(node, 0) == network.supply.get(node, 0) for node in network.nodes)


@pytest.mark.filterwarnings("ignore:The arc .* has a lower bound")
def test_networkx_agrees_on_its_own_graph():
    graph = nx.DiGraph([("s", "m", {"weight": 1, "capacity": 2}), ("m", "t"), ("s", "t", {"weight": 4})])
    nx.set_node_attributes(graph, {"s": -3, "t": 3}, "demand")
    network = mv.Network(graph)
    assert (
        mv.solve(network).cost == nx.min_cost_flow_cost(graph) == nx.min_cost_flow_cost(network.to_networkx())
    )
    assert mv.Network(PIPE.to_networkx()).positions == PIPE.positions


BEST, CUT = mv.solve(PIPE), mv.solve(mv.examples.narrow)
ENDLESS = mv.solve(mv.Network([(1, 2, -1), (2, 1, 0), (2, 1, 0, 5, 0), (2, 1, 1)]))


@pytest.mark.parametrize(
    ("result", "change", "fault"),
    [
        (BEST, {"cost": 20}, "the cost is wrong"),
        (BEST, {"prices": dict.fromkeys(PIPE.nodes, 0)}, "out of kilter"),
        (BEST, {"flow": (2, 3, 2, 0, 4, 5), "cost": 20}, "does not add up at 3"),
        (BEST, {"flow": (5, 0, 5, 0, 5, 5), "cost": 15}, "1→2 is outside its bounds"),
        (CUT, {"cut": (1,)}, "can let out"),
        (CUT, {"cut": ()}, "can let out"),
        (ENDLESS, {"cycle": (0,)}, "no cycle"),
        (ENDLESS, {"cycle": (0, 2)}, "has a limit"),
        (ENDLESS, {"cycle": (0, 3)}, "not negative"),
    ],
)
def test_verify_can_fail(result, change, fault):
    assert result.verify()
    with pytest.raises(AssertionError, match=fault):
        replace(result, **change).verify()


def test_results_print_their_proof():
    assert str(BEST).startswith("Optimal flow, cost 21") and str(BEST).endswith(
        "0 at 1, 1 at 2, 4 at 3, 5 at 4"
    )
    assert str(CUT) == "Infeasible: 5 must leave the nodes 1, 2, but at most 4 can"
    assert "cycle 1→2, 2→1 has" in str(ENDLESS)
    assert (
        "5 must leave the nodes 1 and 2" in CUT._repr_html_() and "4 nodes and 6 arcs" in PIPE._repr_html_()
    )
