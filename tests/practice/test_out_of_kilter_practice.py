"""Practice of the out-of-kilter method, on networks and on tables."""

from collections import Counter
from fractions import Fraction
from math import inf
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import networks_with_starts, problems
from student import check_screen, go_to, refused, resumed, wander

import monge_viz as mv
from monge_viz.scene import NARROW, WIDE, Box, Line, Text
from monge_viz.views.tasks import Progress

NINE = mv.examples.nine_states
NINE_START = (2, 2, 4, 4, 0, 2, 2, 6, 2), {1: 1, 2: 1, 3: 2, 4: 1, 5: 0}


def begin(problem, *moves, **options):
    return mv.practice(mv.out_of_kilter, problem, moves=moves, **options)


def legal_moves(steps, k, topic):
    """What is legal by Fulkerson's definitions, from the steps before step `k` alone."""
    now, has_costs = steps[k - 1].data, all(step.kind != "feasibility" for step in steps[:k])
    out, reached = [], set()
    for a, ((tail, head, lower, upper, cost), x) in enumerate(
        zip(steps[0].data["network"].arcs, now["flow"])
    ):
        c, upper = (
            cost * has_costs + now["prices"][tail] - now["prices"][head],
            inf if upper is None else upper,
        )
        if not lower <= x <= upper or (c > 0 and x > lower) or (c < 0 and x < upper):
            out.append(a)
        if topic == "label" and tail in now["labels"] and ((c > 0 and x < lower) or (c <= 0 and x < upper)):
            reached.add(head)
        if topic == "label" and head in now["labels"] and ((c >= 0 and x > lower) or (c < 0 and x > upper)):
            reached.add(tail)
    return out if topic == "arc" else list(reached - now["labels"].keys()) or ["stop"]


def check_random_student(problem, random, draws=False, **options):
    def compare(practice):
        question, task = practice.question, practice._now().task
        if question.topic in ("arc", "label"):
            legal = legal_moves(practice.run.steps, task.step, question.topic)
            assert Counter(question.options) == Counter(legal)
            assert task.decision.default in legal

    practice = wander(begin(problem, **options), random, compare, draws=draws)
    best = mv.out_of_kilter(problem)
    practice.result.verify()
    assert (practice.result.status, practice.result.cost) == (best.status, best.cost)
    assert resumed(mv.out_of_kilter, problem, practice, **options).result == practice.result


@settings(max_examples=50)
@given(networks_with_starts(), st.integers().map(Random), st.booleans())
def test_a_random_student_gets_the_legal_moves_and_solves_a_network(case, random, arithmetic):
    check_random_student(case[0], random, start=case[1], arithmetic=arithmetic)


@settings(max_examples=10)
@given(problems(most=3, balanced=False), st.integers().map(Random))
def test_a_random_student_gets_the_legal_moves_and_solves_a_table(problem, random):
    check_random_student(problem, random)


def ring(a, b, c):
    return mv.Network([(a, b, 1, 3, 1), (b, c, 0, 4, 2), (c, a, 0, 4, 0), (b, a, 0, 1, 1), (b, a, 0, 1, 0)])


@pytest.mark.parametrize(
    "problem",
    [
        NINE,
        mv.examples.narrow,
        mv.examples.depots,
        mv.examples.forbidden,
        mv.Transportation([[3]], [2], [2], maximize=True),
        mv.Network([(1, 2, -1), (2, 1, 0), (2, 3, 1, 1, 0), (3, 1, 0)]),
        mv.Network([(1, 1, 1, 2, 0), (1, 1, -1)]),
        ring("go", "wait", "stop"),
        ring("stop", "Stop", "go"),
        ring((0, 1), frozenset("a"), Fraction(1, 2)),
    ],
)
def test_every_task_is_drawn(problem):
    check_random_student(problem, Random(1), draws=True)


@settings(max_examples=30)
@given(networks_with_starts())
def test_the_default_moves_make_the_default_run(case):
    assert begin(case[0], start=case[1]).run.steps == mv.trace(mv.out_of_kilter, *case).steps


def test_choose_gives_the_default_arc():
    practice = begin(NINE, start=NINE_START, choose=max)
    assert practice.question.options == [0, 2, 4, 5, 6, 7]
    assert "5→1 is out of kilter" in practice.show().explanation


@pytest.mark.parametrize("name", [2, "1→2", "1->2", "1-2", (1, 2), [1, 2]])
def test_an_arc_goes_by_index_or_by_name(name):
    practice = begin(NINE, start=NINE_START)
    assert "the default run would take 3→4" in practice.answer(name).explanation
    assert practice.moves == [{"topic": "arc", "answer": 2}]


def test_parallel_arcs_need_their_own_names_and_a_route_may_be_a_cell():
    practice = begin(mv.Network([(1, 2, 1, 2, 0), (1, 2, 1, 2, 0), (2, 1, 0)]))
    assert "could mean 1→2 or 1→2′" in refused(practice, (1, 2))
    assert practice.answer("1->2'") and practice.moves[0]["answer"] == 1
    table = mv.Transportation([[1, None], [2, 3]], [1, 1], [1, 1], maximize=True)
    assert begin(table, (1, 0)).moves == begin(table, "S2–D1").moves == begin(table, 1).moves


def test_a_student_may_label_depth_first_and_gets_the_first_arc_of_the_scan():
    arcs = [
        ("t", "s", 1, 1, 0),
        ("s", "a", 0),
        ("s", "b", 0),
        ("b", "t", 0, 0, 0),
        ("b", "t", 0),
        ("b", "t", 0),
    ]
    practice = begin(mv.Network([*arcs, ("a", "t", 0)]), 0, "beta1")
    assert "[s⁺, ∞] along s→b. Breadth first, a would be next." in practice.answer("b").explanation
    assert "along b→t′. That is a breakthrough." in practice.answer("t").explanation
    assert practice.answer(1) and practice.result.flow == (1, 0, 1, 0, 1, 0, 0)


def test_a_node_named_stop_is_not_the_button():
    def click(practice, name):
        screen = practice._workbench.screen("practice")["practice"]
        place = [target["name"] for target in screen["targets"]].index(name)
        reply = practice._workbench.receive({"type": "click", "target": place, "turn": screen["turn"]})
        return reply["practice"]["verdict"]

    network = mv.Network([("a", "b", 1, 1, 0), ("b", "stop", 0), ("stop", "a", 2)])
    practice, button = go_to(begin(network), "label"), "Stop: no node can be labelled"
    clicks = button, "Node stop", "Node stop", button
    assert [click(practice, name) for name in clicks] == ["wrong", "right", "wrong", "right"]
    assert practice.question.topic == "delta"


def test_mistakes_about_arcs_and_states_are_named():
    practice = begin(NINE, start=NINE_START)
    assert "2→3 is in kilter" in (said := refused(practice, "2→3")) and "allows any x from 0 to 5" in said
    assert practice.answer("1→2")
    assert "The letter γ is for c̄ < 0, but here c̄ = 2" in refused(practice, "gamma2")
    assert "The subscript 1 means that the flow is too low" in refused(practice, "α1")
    assert "without a subscript is in kilter" in refused(practice, "α")
    assert "labelling starts at the arc's tail, node 1" in practice.answer("α₂").explanation


def test_mistakes_in_labelling_are_named():
    arcs = [("t", "s", 1, 9, 0), ("s", "dear", 0, 5, 2), ("s", "full", 0, 0, 0), ("cheap", "s", -1, 3, -1)]
    practice = begin(mv.Network([*arcs, ("back", "s", -2, 0, 0), ("back", "far", 1)]), 0, "beta1")
    assert "has a label already" in refused(practice, "s")
    assert "shares no arc with a labelled node" in refused(practice, "far")
    assert "c̄ > 0 forbids a rise above ℓ" in refused(practice, "dear")
    assert "c̄ < 0 forbids a fall below u" in refused(practice, "cheap")
    assert "s→full has no room" in refused(practice, "full")
    assert "back→s still has room. A label can also spread backward" in refused(practice, "stop")


def test_mistakes_in_epsilon_are_named():
    def at_epsilon(*uppers):
        arcs = [(k, (k + 1) % 3, int(not k), upper, 0) for k, upper in enumerate(uppers)]
        return go_to(begin(mv.Network(arcs)), "epsilon")

    assert "the chosen arc limits ε too" in refused(at_epsilon(2, 5, 7), 5)
    assert "1→2 has less room than that" in refused(at_epsilon(9, 5, 7), 7)
    assert "even if the chosen arc needs less" in refused(at_epsilon(9, 5, 7), 1)
    assert "always positive" in refused(at_epsilon(9, 5, 7), -5)
    assert "send just what 0→1 needs to reach ℓ = 1" in refused(at_epsilon(None, None, None), 4)


def test_mistakes_in_delta_are_named():
    arcs = [
        ("t", "s", 1, 9, 2),
        ("s", "t", 0, 5, 6),
        ("a", "s", 0, 0, -4),
        ("a", "t", 3),
        ("s", "a", -2, -1, 1),
    ]
    practice = go_to(begin(mv.Network([*arcs, ("t", "s", 1, 1, -5)])), "delta")
    assert "counts only if c̄ < 0. Here c̄ = 2" in refused(practice, 2)
    assert "Neither of its ends has a label" in refused(practice, 3)
    assert "counts only if x ≤ u. Here x = 0 and u = −1" in refused(practice, 1)
    assert "counts only if x ≥ ℓ. Here x = 0 and ℓ = 1" in refused(practice, 5)
    assert "without the sign" in refused(practice, -4)
    assert "the c̄ of a→s would become −4 + 6 = 2" in refused(practice, 6)
    assert "no arc that counts would reach c̄ = 0" in refused(practice, "1/2")
    assert "δ = min(6, 4) = 4" in practice.answer(4).explanation


def test_infinite_steps_are_told_and_not_asked():
    practice = begin(mv.Network([(1, 2, -1), (2, 1, 0), (2, 3, 1, 1, 0)]), 0, "gamma1")
    assert "Nothing limits ε" in practice.answer(1).explanation
    assert "all costs are now 0" in practice.question.prompt
    assert "δ = ∞" in go_to(practice, "label").answer("stop").explanation
    assert practice.result.status == "infeasible"


def panels(practice, width=NARROW):
    now = practice._now()
    return {panel.key: panel.shapes for panel in now.replay.tutor.draw(now.task, Progress(), width).panels}


def test_no_state_shows_while_one_is_asked():
    practice = begin(NINE, start=NINE_START)
    for _ in "arc", "state":
        shown = panels(practice)
        del shown["states"]  # which always names all nine
        shapes = [shape for shapes in shown.values() for shape in shapes]
        assert not any(shape.role in ("bad", "edge-bad", "good-solid") for shape in shapes)
        assert not any(isinstance(shape, Text) and set(shape.text) & set("αβγK") for shape in shapes)
        practice.show()


@pytest.mark.parametrize("seed", range(3))
def test_nodes_and_arcs_stay_where_they_are_when_the_run_leaves_the_default(seed):
    arcs = [(tail, head, 25 * lower, 25 * upper, 3 * cost) for tail, head, lower, upper, cost in NINE.arcs]
    practice, random, drawings = begin(mv.Network(arcs), arithmetic=False), Random(seed), set()
    while practice.question:
        shapes = [shape for width in (WIDE, NARROW) for shape in panels(practice, width)["network"]]
        nodes = (shape[:5] for shape in shapes if isinstance(shape, Box) and shape.key == shape.link)
        drawings.add((*nodes, *(shape.points for shape in shapes if isinstance(shape, Line) and shape.link)))
        practice.answer(random.choice(practice.question.options))
    check_screen(practice)
    assert len(drawings) == 1


def test_a_flow_that_is_beyond_its_limit_is_not_said_to_be_at_the_limit():
    practice = begin(mv.Network([(1, 2, 3, 6, 0), (2, 3, 0, 5, 4), (3, 1, 0, None, 1)]), 0, "beta1")
    said = refused(practice, 1)
    assert "may fall only while it is above ℓ = 3. The flow is 0, which is below that bound." in said
