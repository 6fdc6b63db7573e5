"""The player in a real browser, offline."""

import random

from playwright.sync_api import expect

import monge_viz as mv

GRAPH = mv.trace(mv.monge_sequence, mv.examples.hidden)


def at(player, step):
    expect(player).to_have_attribute("data-step", str(step))


def press(player, *keys):
    for key in keys:
        player.page.keyboard.press(key)


def picture(player):
    return player.evaluate(
        "root => [...root.querySelectorAll('.mf-picture .mv-shape')].map(node => node.outerHTML).sort()"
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
    expect(player.locator("[aria-current]")).to_contain_text(["Place the cells"])
    expect(player.locator(".mf-line")).to_contain_text("Place a free cell")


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
    expect(player.locator("path.mv-lit")).to_have_count(run.steps[ready].data["degree"][1][2])
    expect(player.locator("path.mv-lit").first).to_have_css("stroke", "rgb(27, 35, 48)")


def test_names_are_text_and_whole_on_hover(play):
    name = "</script><img src=x onerror=alert(1)> and more"
    player = play(mv.trace(mv.greedy, mv.examples.small.replace(sources=[name, "B", "C"]), "vogel"))
    expect(player.locator("[data-panel=tableau][data-link=s0] title").first).to_have_text(name)
    expect(player.page.locator("img")).to_have_count(0)


def test_dark_print_and_full_screen(play):
    player = play(GRAPH, color_scheme="dark", width=1920, height=1080)
    expect(player).to_have_css("background-color", "rgb(20, 24, 31)")
    picture = player.locator(".mf-picture svg").first
    before = picture.bounding_box()["width"]
    player.get_by_role("button", name="Full screen").click()
    player.page.wait_for_function(
        f"document.querySelector('.mf-picture svg').getBoundingClientRect().width > {1.25 * before}"
    )
    expect(player.get_by_role("button", name="Next step")).to_be_in_viewport(ratio=1)
    player.page.emulate_media(media="print")
    expect(player).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(player.locator(".mf-controls")).to_be_hidden()


def test_without_scripts_the_first_step_is_a_picture(browser, tmp_path):
    GRAPH.save(tmp_path / "run.html")
    page = browser.new_page(java_script_enabled=False)
    page.goto((tmp_path / "run.html").as_uri())
    assert page.get_by_alt_text("18 quadruples").bounding_box()["height"] > 400
    page.close()
