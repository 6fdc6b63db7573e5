"""The player in a real browser, offline."""

import random

import pytest
from inspection import faults_of
from oracles import runs_on
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.render.html import player_page

GRAPH = mv.trace(mv.monge_sequence, mv.examples.hidden)
SOURCES = ["Wolverhampton", "Kingston upon Hull", "Newcastle-under-Lyme", "MÜNCHEN WEST", "Bath", "Щецин"]
DESTINATIONS = [
    f"Distribution centre {city}"
    for city in ("Amsterdam", "Antwerp", "Berlin", "Bremen", "Cologne", "Dresden")
]


def awkward(m, n):
    rng = random.Random(m * 10 + n)
    cost = [
        [None if rng.random() < 0.12 else rng.randint(-500, 9999) / 100 for _ in range(n)] for _ in range(m)
    ]
    supply, demand = ([rng.randint(1, 900) / 2 for _ in range(count)] for count in (m, n))
    return mv.Transportation(cost, supply, demand, sources=SOURCES[:m], destinations=DESTINATIONS[:n])


def at(player, step):
    expect(player).to_have_attribute("data-step", str(step))


def press(player, *keys):
    for key in keys:
        player.page.keyboard.press(key)


def picture(player):
    return player.evaluate(
        "root => [...root.querySelectorAll('.mv-stage .mv-shape')].map(node => node.outerHTML).sort()"
    )


def test_buttons_keys_and_slider(play):
    player, last = play(GRAPH), len(GRAPH.steps) - 1
    expect(player).to_have_attribute("data-steps", str(last + 1))
    player.get_by_role("button", name="Next step").click()
    expect(player.locator("[aria-live]")).to_have_text(GRAPH.caption(1))
    player.get_by_role("button", name="Previous step").click()
    for key, step in [
        ("ArrowLeft", 0),
        ("ArrowRight", 1),
        ("PageDown", 2),
        ("End", last),
        ("ArrowRight", last),
        ("Home", 0),
    ]:
        press(player, key)
        at(player, step)
    player.get_by_role("slider").fill("23")
    expect(player.locator("[aria-live]")).to_have_text(GRAPH.caption(23))
    expect(player.locator("[aria-current]")).to_contain_text(["Place the cells", "Place one"])


def test_a_step_looks_the_same_however_it_is_reached(play):
    player = play(GRAPH)
    player.get_by_role("slider").fill("21")
    forwards = picture(player)
    player.get_by_role("slider").fill("32")
    assert picture(player) != forwards
    player.get_by_role("slider").fill("21")
    assert picture(player) == forwards


def test_it_plays_only_when_told_and_stops_at_the_end(play):
    player = play(mv.trace(mv.greedy, mv.examples.small, "north-west"))
    clock = player.page.clock
    clock.install()
    clock.pause_at(2**31)
    at(player, 0)
    player.focus()
    press(player, " ")
    clock.run_for(2500)
    at(player, 2)
    player.get_by_role("button", name="Pause").click()
    clock.run_for(10_000)
    at(player, 2)
    player.get_by_label("Speed").select_option("4")
    player.get_by_role("button", name="Play").click()
    clock.run_for(2500)
    at(player, 6)
    expect(player.get_by_role("button", name="Play")).to_be_visible()


def test_shapes_glide_unless_motion_is_reduced(play):
    moving = (
        "root => (root.querySelector('[aria-label=\"Next step\"]').click(), "
        "root.getAnimations({subtree: true}).length)"
    )
    assert play(GRAPH, reduced_motion="no-preference").evaluate(moving) > 0
    assert play(GRAPH).evaluate(moving) == 0


def test_pointing_lights_a_cell_everywhere_and_shows_its_edges(play):
    rng = random.Random(2)
    run = mv.trace(mv.monge_sequence, mv.Transportation([rng.sample(range(99), 5) for _ in range(5)]))
    ready = next(k for k, step in enumerate(run.steps) if step.kind == "ready")
    player = play(run)
    player.get_by_role("slider").fill(str(ready))
    player.locator("[data-panel=costs][data-link='c1.2']").hover()
    expect(player.locator("circle.mv-lit")).to_have_count(1)
    expect(player.locator("path.mv-edge-hidden.mv-lit")).to_have_count(run.steps[ready].data["degree"][1][2])
    expect(player.locator("path.mv-lit").first).to_have_css("stroke", "rgb(27, 35, 48)")


def test_names_are_text_and_whole_on_hover(play):
    name = "</script><img src=x onerror=alert(1)> and more"
    player = play(mv.trace(mv.greedy, mv.examples.small.replace(sources=[name, "B", "C"]), "vogel"))
    expect(player.locator("[data-panel=tableau][data-link=s0] title").first).to_have_text(name)
    expect(player.page.locator("img")).to_have_count(0)


def test_dark_print_and_full_screen(play):
    player = play(GRAPH, color_scheme="dark", width=1920, height=1080)
    expect(player).to_have_css("background-color", "rgb(20, 24, 31)")
    picture = player.locator(".mv-stage svg")
    before = picture.bounding_box()["width"]
    player.get_by_role("button", name="Full screen").click()
    player.page.wait_for_function(
        f"document.querySelector('.mv-stage svg').getBoundingClientRect().width > {1.4 * before}"
    )
    expect(player.get_by_role("button", name="Next step")).to_be_in_viewport(ratio=1)
    player.page.emulate_media(media="print")
    expect(player).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(player.locator(".mv-controls")).to_be_hidden()


def test_resizing_stacks_the_panels_and_keeps_the_step(play):
    player = play(GRAPH)
    player.get_by_role("slider").fill("23")
    player.page.set_viewport_size({"width": 390, "height": 800})
    expect(player.locator(".mv-phone")).to_have_count(1)
    costs, graph = (
        player.locator(f"[data-panel={name}][data-link='c0.0']").bounding_box() for name in ("costs", "graph")
    )
    assert graph["y"] > costs["y"] + 200
    expect(player.locator("svg text", has_text="5 of 18 edges left")).to_be_visible()


def test_without_scripts_the_first_step_is_a_picture(browser, tmp_path):
    GRAPH.save(tmp_path / "run.html")
    page = browser.new_page(java_script_enabled=False)
    page.goto((tmp_path / "run.html").as_uri())
    assert page.get_by_alt_text("18 quadruples").bounding_box()["height"] > 400
    page.close()


@pytest.mark.parametrize("shape", [(2, 2), (5, 3), (6, 6)])
def test_awkward_problems_are_legible_on_a_laptop_and_a_phone(play, shape):
    for number, run in enumerate(runs_on(awkward(*shape))):
        run = run.quiz() if (number + shape[0]) % 3 == 0 else run
        assert len(player_page(run._view).encode()) < 300_000
        player = play(run)
        assert faults_of(player) == []
        player.page.set_viewport_size({"width": 390, "height": 800})
        expect(player.locator(".mv-phone")).to_have_count(1)
        player.press("Home")
        assert faults_of(player) == []
        player.page.close()


TIED = mv.trace(mv.greedy, mv.Transportation([[1, 5], [1, 7]], [2.5, 4], [3, 3.5]), "least-cost").quiz()


def test_a_quiz_by_keyboard(play):
    player = play(TIED)
    feedback, caption = player.get_by_role("status"), player.locator("[aria-live]")
    player.focus()
    press(player, "End")  # stops at the first question
    expect(caption).to_contain_text("Which cell gets shipment 1?")
    press(player, "ArrowDown", "Enter")
    expect(feedback).to_contain_text("S2–D1 is also right; this run takes S1–D1.")
    for typed, reply in [
        ("two", "Type a number"),
        ("3", "Too high. S1 has 2.5 left"),
        ("1/3", "Too low"),
        ("5/2", "Right"),
    ]:
        player.page.keyboard.insert_text(typed)
        press(player, "Enter", "Control+a")
        expect(feedback).to_contain_text(reply)
    expect(caption).to_contain_text("It ships min(2.5, 3) = 2.5")
    press(player, "ArrowRight", "Enter")
    expect(feedback).to_contain_text("S1–D1 is closed: S1 has 0 left")
    press(player, "ArrowDown", "ArrowRight", " ")
    expect(feedback).to_contain_text("S2–D2 costs 7, but an open cell costs 1.")
    press(player, "ArrowLeft", "Enter", ".", "5", "Enter", "ArrowRight", "PageDown", "End")
    expect(feedback).to_have_text("Score: 2 of 5 right at the first try.")
    player.get_by_role("button", name="Start again").click()
    press(player, "End")
    expect(caption).to_contain_text("Which cell gets shipment 1?")


def test_a_quiz_by_mouse_and_play_waits_for_an_answer(play):
    player = play(TIED)
    player.get_by_role("button", name="Play").click()
    expect(player.get_by_role("button", name="Play")).to_be_visible()
    assert "min(" not in player.text_content()
    player.locator("[data-panel=tableau][data-link=s0]").first.click()
    expect(player.get_by_role("status")).to_contain_text("not one of the choices")
    player.get_by_role("button", name="S1–D1").click()
    player.get_by_label("Your answer").fill("2.50")
    player.get_by_role("button", name="Check").click()
    expect(player.get_by_role("status")).to_contain_text("Right: 2.5 on S1–D1.")


def test_a_cell_may_be_clicked_in_any_panel(play):
    quiz = mv.trace(mv.monge_sequence, mv.Transportation([[9, 4], [6, 8]])).quiz()
    player = play(quiz)
    while "may go 1st" not in player.locator("[aria-live]").text_content():
        player.get_by_role("button", name="Next step").click()
    player.locator("[data-panel=costs][data-link='c1.0']").click()
    expect(player.get_by_role("status")).to_contain_text("S2–D1 is also right; this run takes S1–D2.")


def test_a_tree_quiz_asks_with_buttons_and_vertices(play):
    problem = mv.examples.small
    player = play(mv.trace(mv.generate_b, problem, mv.monge_sequence(problem)).quiz())
    feedback, caption = player.get_by_role("status"), player.locator("[aria-live]")
    player.focus()
    press(player, "ArrowRight", "ArrowRight", "Enter")
    expect(feedback).to_contain_text("D3 is also right; this run removes S2.")
    expect(player.locator(".mv-lit")).to_have_count(0)
    press(player, "ArrowRight")
    expect(caption).to_contain_text("Is #2, S1–D3, active?")
    expect(player.locator(".mv-outline [aria-current]")).to_have_count(0)
    press(player, "ArrowRight", "Enter")
    expect(feedback).to_contain_text("Not quite. S1 and D3 are both still there.")
    press(player, "ArrowLeft", " ")
    player.get_by_role("button", name="S1", exact=True).click()
    press(player, "ArrowRight")
    player.get_by_role("button", name="Inactive").click()
    expect(feedback).to_contain_text("Right. S1 went at #2.")
    press(player, "ArrowRight")
    expect(caption).to_contain_text("#4, S1–D1")


def test_enter_answers_one_question_only(play):
    player = play(mv.trace(mv.simplex, mv.examples.small).quiz())
    view = mv.trace(mv.simplex, mv.examples.small).quiz()._view
    player.focus()
    for question in view.questions(2)[0], view.questions(3)[0]:
        player.press("End")
        player.get_by_label("Your answer").fill(str(question.answer))
        player.get_by_label("Your answer").press("Enter")
        expect(player.get_by_role("status")).to_contain_text("✓ Right")
    expect(player.locator("[aria-live]")).to_contain_text("Does the method stop here?")


@pytest.mark.parametrize("width", [1100, 390])
def test_feedback_covers_no_button(play, width):
    ring = mv.Transportation([[1, 0, 0], [0, 0, 1], [0, 1, 0]], [5, 2, 2], [2, 3, 4])
    player = play(mv.trace(mv.hungarian, ring, "flood").quiz(), width=width)
    player.press("End")
    for name, verdict in ("Isolation", "✗"), ("Zero", "✓"):
        player.get_by_role("button", name=name, exact=True).click(timeout=3000)
        expect(player.get_by_role("status")).to_contain_text(verdict)
