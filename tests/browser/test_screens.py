"""Picture, caption and controls fit a laptop, a phone and a hall together."""

import pytest
from inspection import HALL, LAPTOP, PHONE, SCREENS, faults_of
from long_names import with_long_names
from oracles import runs_on
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.methods import METHODS
from monge_viz.render.html import player_page

HUNGARIAN = mv.trace(mv.hungarian, mv.examples.assignment)


@pytest.mark.parametrize("method", METHODS[1:], ids=lambda method: method.name)
def test_every_method_fits_every_screen_to_watch_and_as_a_quiz(visit, tmp_path, method):
    problem, options, _ = method.call(method.example)
    run = mv.trace(method.algorithm, problem, **options)
    for name, shown in {"watch": run, "quiz": run.quiz()}.items():
        shown.save(path := tmp_path / f"{name}.html")
        for screen in SCREENS.values():
            page = visit(path, **screen.options())
            assert faults_of(page.locator(".monge-player"), screen, 12) == [], (name, screen)
            page.close()


@pytest.mark.parametrize(
    ("shape", "screen"), [((2, 2), HALL), ((5, 3), LAPTOP), ((6, 6), PHONE), ((6, 6), HALL)]
)
def test_problems_with_long_names_fit(play, shape, screen):
    for number, run in enumerate(runs_on(with_long_names(*shape))):
        run = run.quiz() if (number + screen.is_hall) % 2 else run
        player = play(run, **screen.options())
        assert faults_of(player, screen, 4) == [], run
        player.page.close()


def test_a_page_stays_small():
    for run in runs_on(with_long_names(6, 6)):
        assert len(player_page(run._view).encode()) < 300_000 or len(run.steps) > 200, run


def test_a_picture_that_is_too_large_scrolls_inside_a_frame_that_fits(play):
    problem = mv.Transportation([[(i * j) % 13 for j in range(12)] for i in range(12)])
    player = play(mv.trace(mv.greedy, problem, "north-west"), **PHONE.options())
    assert {fault.partition(": ")[2] for fault in faults_of(player, PHONE, 2)} == {"the picture scrolls"}


def test_the_slot_follows_the_step_until_the_student_chooses_a_tab(play):
    player = play(HUNGARIAN, **PHONE._replace(height=620).options())  # too low for all three panels
    tabs, slider = player.get_by_role("group", name="Panels"), player.get_by_role("slider")
    cover = next(k for k, step in enumerate(HUNGARIAN.steps) if step.kind == "cover")
    slider.fill(str(cover))
    expect(tabs.get_by_role("button", pressed=True)).to_have_text("Standard form")
    slider.fill("0")
    tabs.get_by_role("button", name="Dual bound").tap()
    slider.fill(str(cover))
    expect(tabs.get_by_role("button", pressed=True)).to_have_text("Dual bound")
    expect(tabs.locator(".mf-changed")).to_have_text(["Standard form"])


def test_the_method_and_the_legend_unfold_in_the_place_of_the_picture(play):
    player = play(HUNGARIAN, **PHONE.options())
    player.get_by_role("button", name="Next step").tap()
    height = player.bounding_box()["height"]
    player.get_by_role("button", name="Method").tap()
    expect(player.locator(".mf-outline [aria-current]")).to_be_visible()
    player.get_by_role("button", name="Legend").tap()
    expect(player.locator(".mf-legend")).to_be_visible()
    expect(player.locator(".mf-picture")).to_be_hidden()
    assert player.bounding_box()["height"] == height
    player.get_by_role("button", name="Next step").tap()
    expect(player.locator(".mf-picture")).to_be_visible()


def test_a_caption_that_is_too_long_can_be_read_whole(play):
    words = "Every word of this caption must be readable. " * 20

    def talk(problem, on_step):
        for caption in "Short.", words:
            on_step(mv.Step("say", caption=caption))

    player = play(mv.trace(talk, mv.examples.small), **PHONE.options())
    expect(player.get_by_role("button", name="More")).to_have_count(0)
    player.get_by_role("button", name="Next step").tap()
    player.get_by_role("button", name="More").tap()
    expect(player.locator(".mf-sheet")).to_have_text(words)


def test_turning_the_phone_keeps_the_step_and_fits_the_window(play):
    player = play(HUNGARIAN, **PHONE.options())
    player.get_by_role("slider").fill("7")
    player.page.set_viewport_size({"width": 844, "height": 340})
    expect(player.locator(".mf-low")).to_have_count(1)
    expect(player.locator("[aria-live]")).to_have_text(HUNGARIAN.caption(7))
    expect(player.get_by_role("button", name="Next step")).to_be_in_viewport(ratio=1)
