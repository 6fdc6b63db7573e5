"""The pictures, captions and quiz of the out-of-kilter method."""

from itertools import combinations
from math import inf
from random import Random

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from inspection import faults_of
from oracles import NINE_START, networks_with_starts
from playwright.sync_api import expect
from scenes import assert_legible, assert_sums_hold, frames, questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import NARROW, WIDE, Box, Line, Text
from monge_viz.views.parts.curves import point_on

NINE = mv.trace(mv.out_of_kilter, mv.examples.nine_states, NINE_START)
STATES = mv.trace(mv.kilter_states, mv.examples.nine_states, *NINE_START)
NAMES = [
    "Warehouse North",
    "Warehouse South",
    "WWWWWWWWWWWW",
    "</script><b>",
    "東京都港区",
    "$x$",
    "Hub",
    "A",
]


def crowded(seed, names=range(8), scale=1):
    """8 nodes and 16 arcs, some of them parallel or loops."""
    random = Random(seed)
    ends = [*zip(names, [*names[1:], names[0]]), *(random.choices(names, k=2) for _ in range(8))]
    arcs = [
        (*pair, random.randint(0, 1), random.choice([None, 4, 12]), random.randint(0, 9) * scale)
        for pair in ends
    ]
    return mv.Network(arcs, {names[0]: 3, names[3]: 1, names[5]: -4})


def network_shapes(run, width, kind):
    (panel,) = (panel for panel in run._view.picture(width)(0, None).panels if panel.key == "network")
    return [shape for shape in panel.shapes if isinstance(shape, kind)]


def by_key(run, k, panel, kind):
    return {shape.key: shape for shape in shapes(run, k, panel, kind)}


def faults(run, k):
    """Each arc's reduced cost, and whether its flow is "too low", "too high" or in kilter ("")."""
    data, found = run.steps[k].data, []
    is_costless = any(step.kind == "feasibility" for step in run.steps[: k + 1])
    for (tail, head, lower, upper, cost), x in zip(run.steps[0].data["network"].arcs, data["flow"]):
        reduced = (0 if is_costless else cost) + data["prices"][tail] - data["prices"][head]
        upper = inf if upper is None else upper
        if x < (upper if reduced < 0 else lower):
            found.append((reduced, "too low"))
        else:
            found.append((reduced, "too high" if x > (lower if reduced > 0 else upper) else ""))
    return found


def test_the_transcripts_of_the_main_examples():
    assert_transcript("out-of-kilter", NINE)
    assert_transcript("kilter-states", STATES)


@settings(max_examples=40)
@given(networks_with_starts())
def test_a_caption_says_truly_whether_the_flow_is_too_low_or_too_high(case):
    run = mv.trace(mv.out_of_kilter, *case)
    for k, step in enumerate(run.steps):
        if step.kind == "origin" and step.data["arc"] != run.steps[k - 1].data.get("arc"):
            assert f"its flow is {faults(run, k)[step.data['arc']][1]}." in run.caption(k)


def test_each_state_stands_under_its_fault_and_beside_its_sign():
    for k, (reduced, fault) in enumerate(faults(STATES, 0), 1):
        (ringed,) = (box for box in shapes(STATES, k, "states", Box) if box.role == "now-ring")
        headings = by_key(STATES, k, "states", Text)
        sign = "c̄ > 0" if reduced > 0 else "c̄ < 0"
        assert ringed.x == headings[f"flow {fault}" if fault else "in kilter"].x
        assert ringed.y == headings[sign if reduced else "c̄ = 0"].y
        assert STATES._view.caption(k).line == (2 if fault else 1)
        assert STATES.quiz()._view.caption(k).line is None
    assert STATES._view.outline[2] == "Write 1 if the flow is too low, and 2 if it is too high."


@pytest.mark.parametrize("run", [NINE, STATES])
def test_a_point_is_left_of_its_line_if_the_flow_is_too_low_and_right_if_too_high(run):
    for k in range(1, len(run.steps) - 1):
        boxes, lines = by_key(run, k, "diagrams", Box), by_key(run, k, "diagrams", Line)
        for key in (key for key in boxes if ":" not in key):
            a, point = int(key.split(".")[1]), boxes[f"{key}:spot"]
            (reduced, fault), (_, (left, zero), (right, _), _) = (
                faults(run, k)[a],
                lines[f"{key}:line"].points,
            )
            assert (point.y < zero, point.y > zero) == (reduced > 0, reduced < 0)
            assert (point.x < (right if reduced < 0 else left)) == (fault == "too low")
            assert (point.x > (left if reduced > 0 else right)) == (fault == "too high")
            if run is STATES and a > run.steps[k].data["arc"]:
                assert point.role == "quiet-solid"
            else:
                assert point.role == ("bad-solid" if fault else "good-solid")


@settings(max_examples=15)
@given(networks_with_starts())
@example((mv.examples.nine_states, NINE_START))
def test_the_network_marks_arcs_out_of_kilter_labels_and_changes(case):
    run = mv.trace(mv.out_of_kilter, *case)
    nodes = run.steps[0].data["network"].nodes
    for k, step in enumerate(run.steps[1:-1], 1):
        data, before = step.data, run.steps[k - 1].data
        lines, boxes, texts = (by_key(run, k, "network", kind) for kind in (Line, Box, Text))
        for a, (_, fault) in enumerate(faults(run, k)):
            assert lines[f"a{a}"].role == ("edge-bad" if fault else "arc")
            assert (boxes[f"a{a}:label"].role == "now-ring") == (a == data.get("arc"))
            if step.kind == "breakthrough" and (change := data["flow"][a] - before["flow"][a]):
                if tag := texts.get(f"a{a}:tag:text"):
                    assert tag.text.split()[-1][0] == ("+" if change > 0 else "−")
                assert lines[f"a{a}:halo"].role == "halo-now"
        labelled = [*data.get("labels", ())]
        for n, node in enumerate(nodes):
            role = boxes[f"n{n}"].role
            assert (role in ("labelled", "now-ring")) == (node in labelled)
            assert (role == "now-ring") == (step.kind in ("origin", "label") and node == labelled[-1])
            assert (role == "kept-ring") == (step.kind == "non-breakthrough" and node not in labelled)


def test_the_chart_and_the_arrows_follow_each_iteration():
    moves = [k for k, step in enumerate(NINE.steps) if "amount" in step.data]
    for n, k in enumerate(moves, 1):
        data, before = NINE.steps[k].data, NINE.steps[k - 1].data
        taken = {line.key for line in shapes(NINE, k, "states", Line) if line.role == "arc-now"}
        assert taken == {f"{old}>{new}" for old, new in zip(before["states"], data["states"]) if old != new}
        newest = {box.key for box in shapes(NINE, k, "chart", Box) if box.role == "now"}
        assert newest == {f"slab:{n}.{a}" for a, kilter in enumerate(data["kilter"]) if kilter}
        assert by_key(NINE, k, "chart", Text)[f"total:{n}"].text == str(sum(data["kilter"]))


def test_the_outline_picks_an_arc_once_and_labels_again_for_the_same_arc():
    run = mv.trace(mv.out_of_kilter, mv.Network([(1, 2, 2, 2, 0), (2, 1, 0, 1, 0), (2, 1, 0, 1, 0)]))
    assert [run._view.caption(k).line for k in range(len(run.steps))] == [None, None, 0, 1, 2, 1, 1, 2, None]
    assert run.caption(5).startswith("1→2 is still out of kilter, so labelling starts again at node 2.")


def test_the_captions_of_a_cut_and_of_an_unlimited_cycle():
    narrow = mv.trace(mv.out_of_kilter, mv.Network([(1, 2, 2, 2, 0), (2, 1, 0, 1, 0)]))
    assert narrow.caption(-2) == (
        "The labels cannot reach node 1, and no rise in prices would help: δ = ∞. "
        "No arc that leaves the labelled nodes is below its upper bound, "
        "and no arc that enters is above its lower bound."
    )
    unbounded = mv.trace(mv.out_of_kilter, mv.Network([(1, 2, -2), (2, 1, 0)]))
    assert unbounded.caption(-3) == (
        "Nothing limits the cycle of 1→2 and 2→1: ε = ∞. Each unit sent round it costs −2."
    )


def test_the_hints_for_epsilon_and_delta_point_the_right_way():
    (_, epsilon), (_, delta) = questions(NINE, "epsilon")[0], questions(NINE, "delta")[0]
    assert epsilon.too_low.startswith("Take the smaller") and epsilon.too_high.startswith("That is more than")
    assert delta.too_low.endswith("must reach c̄ = 0.") and delta.too_high.endswith("may pass c̄ = 0.")
    free = mv.trace(mv.out_of_kilter, mv.Network([(1, 2, 3, None, 0), (2, 1, 0)]))
    ((_, epsilon),) = questions(free, "epsilon")
    assert epsilon.right == "Right: ε = ℓ − x = 3." and "reach ℓ" in epsilon.too_low == epsilon.too_high


def test_the_quiz_accepts_every_node_that_can_be_labelled():
    paths = mv.Network([(1, 2, 1, 1, 0), (2, 3, 0), (2, 4, 0), (2, 5, 0, 0, 0), (3, 1, 0)])
    ((_, question),) = questions(mv.trace(mv.out_of_kilter, paths), "label")
    assert right_links(question) == {"n2", "n3"}


def test_the_quiz_asks_for_labels_in_the_first_four_iterations():
    cycles = mv.Network([arc for k in range(6) for arc in ((k, 9, 1, 1, 0), (9, k, 0))])
    assert len(questions(mv.trace(mv.out_of_kilter, cycles), "label")) == 4


def test_the_quiz_on_states_accepts_only_the_state_of_each_arc():
    rights = [right_links(question) for _, question in questions(STATES, "state")]
    assert rights == [{f"state.{state}"} for state, _ in STATES.result]


@settings(max_examples=25)
@given(networks_with_starts(), st.booleans())
def test_no_label_is_cut_off_or_covers_another(case, quiz):
    run = mv.trace(mv.out_of_kilter, *case)
    assert_legible(run.quiz() if quiz else run)
    if case[1]:
        assert_legible(mv.trace(mv.kilter_states, case[0], *case[1]).quiz())


@given(networks_with_starts())
def test_every_sum_in_a_caption_is_true(case):
    assert_sums_hold(mv.trace(mv.out_of_kilter, *case))


@pytest.mark.parametrize("seed", range(4))
def test_no_arc_runs_through_a_label_or_a_node(seed):
    run = mv.trace(mv.out_of_kilter, crowded(seed, NAMES if seed % 2 else range(8)))
    for width in WIDE, NARROW:
        boxes = network_shapes(run, width, Box)
        for a, b in combinations(boxes, 2):
            assert abs(a.x - b.x) >= (a.width + b.width) / 2 or abs(a.y - b.y) >= (a.height + b.height) / 2
        for line in network_shapes(run, width, Line):
            points = [point_on([complex(*p) for p in line.points], t / 60) for t in range(61)]
            for box in (box for box in boxes if box.link not in (line.link, *line.ends)):
                assert all(
                    abs(p.real - box.x) > box.width / 2 - 2 or abs(p.imag - box.y) > box.height / 2 - 2
                    for p in points
                )


def texts_of(scene, key):
    (panel,) = (panel for panel in scene.panels if panel.key == key)
    return {shape.key: shape.text for shape in panel.shapes if isinstance(shape, Text)}


@pytest.mark.parametrize("width", [WIDE, NARROW])
def test_the_arcs_that_matter_have_cards_and_the_others_only_their_flow(width):
    texts = texts_of(NINE._view.picture(width)(11, None), "network")  # δ = 1, which 1→3 sets
    assert {a for a in range(9) if f"a{a}:1" in texts} == {
        NINE.steps[11].data["arc"],
        *NINE._view.facts.moved(11),
    }
    assert [texts[f"a8:{part}"] for part in ("0:plain", "1", "tag:text")] == ["[2, 5]", "c̄ 0", "sets δ"]
    assert [texts[f"a{a}:0"] for a in range(9)] == [*map(str, NINE.steps[11].data["flow"])]


@pytest.mark.parametrize("seed", range(3))
def test_a_question_has_its_numbers_in_the_panels_that_it_names(seed):
    view = mv.trace(mv.out_of_kilter, crowded(seed)).quiz()._view
    facts, draw = view.facts, view.picture(NARROW)
    for k, question in (frame for frame in frames(view) if frame[1]):
        scene, data = draw(k, question), view.steps[k].data
        texts = {text for key in view.panels(k, question) for text in texts_of(scene, key).values()}
        if question.topic in ("delta", "label"):
            across = facts.boundary(view.steps[k - 1].data["labels"])
            assert {facts.words.arc_names[a] for a, _, _ in across} <= texts
        elif question.topic == "epsilon":
            assert sum(text.startswith("[") for text in texts_of(scene, "labels").values()) == len(
                data["labels"]
            )
            assert any(text.startswith(f"{facts.words.arc_names[data['arc']]} has x=") for text in texts)
        else:
            network = texts_of(scene, "network")
            assert f"a{data['arc']}:1" in network or network["note"].startswith("the ringed arc has x=")


def test_a_quiz_does_not_mark_the_arc_that_sets_delta():
    view = NINE.quiz()._view
    for k, question in questions(NINE, "delta"):
        for panel in view.picture(WIDE)(k, question).panels:
            assert panel.key == "chart" or all(shape.role != "now" for shape in panel.shapes)


def test_a_table_is_drawn_as_its_tableau():
    table = mv.Transportation(
        [[4, None, 1], [2, 3, 5]], [3, 4], [2, 2, 2], sources=["1", "2"], destinations=["1", "2", "3"]
    )
    run = mv.trace(mv.out_of_kilter, table)
    k = len(run.steps) - 2
    boxes, texts = by_key(run, k, "network", Box), by_key(run, k, "network", Text)
    nodes, data = run._view.facts.nodes, run.steps[k].data
    for a, (tail, head, lower, *_) in enumerate(run._view.facts.arcs):
        cell, flow = boxes[f"a{a}:label"], str(data["flow"][a])
        assert texts[f"a{a}:0"].text == (f"{flow}/{lower}" if "Hub" in (tail, head) else flow)
        assert texts[f"a{a}:1"].text == str(faults(run, k)[a][0]).replace("-", "−")
        row, column = (head, tail) if "Hub" in (tail, head) else (tail, head)
        assert (cell.x, cell.y) == (boxes[f"n{nodes.index(column)}"].x, boxes[f"n{nodes.index(row)}"].y)


def test_a_table_of_twelve_lines_a_side_is_drawn():
    costs = [[(i * j) % 7 for j in range(12)] for i in range(12)]
    view = mv.trace(mv.out_of_kilter, mv.Transportation(costs))._view
    assert "a143:0" in texts_of(view.picture(NARROW)(5, None), "network")


def test_a_node_with_a_number_for_a_name_is_called_a_node():
    assert "from node 4 to node 3." in NINE.caption(2)
    named = mv.trace(mv.out_of_kilter, mv.Network([("Hull", "York", 1, 1, 0), ("York", "Hull", 0)]))
    assert "from York to Hull." in named.caption(2)


def test_given_positions_keep_their_order_even_when_close():
    positions = {"a": (0, 0), "b": (0.001, 0), "c": (5, 0), "d": (5, 1)}
    network = mv.Network([("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "d", 1)], positions=positions)
    run = mv.trace(mv.out_of_kilter, network)
    at = {text.text: (text.x, text.y) for text in network_shapes(run, WIDE, Text)}
    assert at["a"][0] < at["b"][0] < at["c"][0] == at["d"][0] and at["d"][1] < at["c"][1]
    assert_legible(run)


@settings(max_examples=40)
@given(networks_with_starts())
def test_the_quiz_has_the_right_answers_and_shows_their_arcs(case):
    view = mv.trace(mv.out_of_kilter, *case).quiz()._view
    for k, question in frames(view):
        data, topic = view.steps[k].data, question and question.topic
        right = [choice.link for choice in getattr(question, "choices", ()) if choice.right]
        if topic == "state":
            assert right == [f"state.{data['states'][data['arc']]}"]
            (panel,) = (p for p in view.picture(WIDE)(k, question).panels if p.key == "diagrams")
            assert "?" in [shape.text for shape in panel.shapes if isinstance(shape, Text)]
        if topic == "label":
            assert f"n{view.facts.nodes.index(data['node'])}" in right
        if topic in ("epsilon", "delta"):
            assert question.answer == data["amount"]


def test_captions_and_the_textbooks_kilter_numbers():
    assert NINE.caption(11) == (
        "The labels cannot reach node 2, so the prices at nodes 2 and 3 rise by δ = 1. "
        "That is |c̄| on 1→3, the one arc that limits δ. "
        "5 arcs change state. The total kilter number falls from 4 to 2."
    )
    assert NINE.caption(1).endswith("add up to 16.")
    assert NINE.styled(kilter="textbook").caption(1).endswith("add up to 13.")
    assert {"β₂→γ₂", "[1⁻, 1]"} <= {text.get_text() for text in NINE.figure(11).axes[0].texts}
    with pytest.raises(mv.ProblemError, match="kilter must be one of"):
        NINE.styled(kilter="plain")


def test_a_quiz_on_states_shows_none_that_it_will_ask():
    view = mv.trace(mv.kilter_states, mv.examples.nine_states, *NINE_START).quiz()._view
    for k, question in (frame for frame in frames(view) if frame[1]):
        drawn = [shape for panel in view.picture(WIDE)(k, question).panels for shape in panel.shapes]
        texts = {shape.key: shape.text for shape in drawn if isinstance(shape, Text)}
        for key in (key for key in texts if key.endswith(":state")):
            assert (texts[key] == "?") == (int(key.split(":")[0].split(".")[1]) >= k - 1)
        assert [f"{a}:4" in texts for a in range(9)] == [a < k - 1 for a in range(9)]  # in the list of arcs
        assert k > 1 or not any("bad" in shape.role for shape in drawn)


def test_captions_explain_what_the_picture_adds():
    pipe = mv.examples.pipeline
    warm = mv.trace(mv.out_of_kilter, mv.Network(pipe.arcs[:2] + pipe.arcs[3:]), mv.solve(pipe))
    assert "no longer adds up at nodes 2 and 3" in warm.caption(0) and "supply" not in warm.caption(0)
    assert "c̄ counts 2 times" in mv.trace(mv.kilter_states, mv.Network([(1, 2, 0.5)]), [1], {}).caption(1)
    table = mv.Transportation([[1, 2, 1], [1, 1, 2]], [3, 3], [2, 2, 2])
    assert mv.trace(mv.out_of_kilter, table).caption(-1).endswith("Σ supply × π, which is 12 − 6 = 6.")
    assert mv.trace(mv.out_of_kilter, table.replace(maximize=True)).caption(-1).endswith("= 10.")


def test_a_large_network_keeps_its_captions():
    run = mv.trace(mv.solve, mv.Network([(k, k + 1, 1) for k in range(30)], {0: 1, 30: -1}))
    assert "too large to draw" in run._view.picture(WIDE)(0, None).panels[0].shapes[0].text
    assert "at a cost of 30" in run.caption(-1)


@pytest.mark.parametrize("network", [crowded(7), crowded(8, NAMES, 1234.5)])
def test_crowded_networks_are_legible_on_a_laptop_and_a_phone(play, network):
    player = play(mv.trace(mv.out_of_kilter, network))
    assert faults_of(player) == []
    player.page.set_viewport_size({"width": 390, "height": 800})
    expect(player.locator(".mf-phone")).to_have_count(1)
    player.press("Home")
    assert faults_of(player) == []


def test_the_quiz_in_a_browser(play):
    player = play(NINE.quiz())
    feedback = player.get_by_role("status")
    player.press("End")
    player.get_by_role("button", name="γ₁").click()
    expect(feedback).to_contain_text("Not quite. c̄ = −1 + 2 − 1 = 0")
    player.get_by_role("button", name="β₁").click()
    player.press("End")
    player.get_by_role("button", name="Node 5").click()
    expect(feedback).to_contain_text("4→5 has c̄ = −2, so its flow may rise only as far as u = 4")
    player.get_by_role("button", name="Node 1").click()
    player.press("End")
    player.get_by_label("Your answer").fill("2")
    player.get_by_role("button", name="Check").click()
    expect(feedback).to_contain_text("Right: ε = min(2, 3) = 2")


@pytest.mark.parametrize("layout", [NARROW, WIDE])
def test_every_node_whose_price_rises_has_a_badge_or_none_has(layout):
    def counts(network):
        """For each change of prices: the nodes with a badge, and the nodes whose price rose."""
        run = mv.trace(mv.out_of_kilter, network)
        draw, prices = run._view.picture(layout), run.steps[0].data["prices"]
        for k, step in enumerate(run.steps):
            old, prices = prices, step.data.get("prices", prices)
            drawn = (shape for panel in draw(k, None).panels for shape in panel.shapes)
            badges = sum(isinstance(shape, Box) and ":rise" in shape.key for shape in drawn)
            if old != prices:
                yield badges, sum(old[node] != prices[node] for node in prices)

    triangle = mv.Network([(1, 2, 3, 6, 1), (2, 3, 0, 5, 4), (3, 1, 0, None, 1)])
    for network in triangle, mv.examples.pipeline, mv.examples.narrow:
        badges, rises = zip(*counts(network))
        assert badges == rises
    assert all(badges in (0, rises) for badges, rises in counts(mv.examples.nine_states))
