"""Practice in the frame, by mouse, keyboard and touch."""

import pytest
from inspection import HALL, LAPTOP, PHONE
from long_names import with_long_names
from playwright.sync_api import expect
from student import faults_in_practice, go_to, open_frame, press, settled

import monge_viz as mv
from monge_viz.methods import METHODS
from monge_viz.render.html import page as html_page

SUNRAY = mv.examples.sunray
WITH_TUTORS = [method for method in METHODS[1:] if method.views[0].tutor]


@pytest.fixture
def start(visit, tmp_path):
    def start_at(topic, screen=LAPTOP, problem=SUNRAY, **options):
        practice = go_to(mv.practice(mv.simplex, problem, **options), topic)
        return practice, open_frame(visit, tmp_path / "practice.html", practice, screen)

    return start_at


def named(frame, name, role="button"):
    return frame.get_by_role(role, name=name, exact=True)


@pytest.mark.parametrize("method", WITH_TUTORS, ids=lambda method: method.name)
def test_every_task_fits_every_screen(visit, tmp_path, method):
    problem, options, _ = method.call(method.example)
    for screen in PHONE, HALL, LAPTOP:
        practice = mv.practice(method.algorithm, problem, **options)
        frame = open_frame(visit, tmp_path / "practice.html", practice, screen)
        assert faults_in_practice(frame, practice, screen) == [], screen
        frame.page.close()


@pytest.mark.parametrize("method", WITH_TUTORS, ids=lambda method: method.name)
def test_a_table_with_long_names_and_forbidden_routes_fits_a_phone(visit, tmp_path, method):
    problem, options, _ = method.call(with_long_names(5, 5))
    practice = mv.practice(method.algorithm, problem, **options)
    frame, heights = open_frame(visit, tmp_path / "practice.html", practice, PHONE), set()
    faults = faults_in_practice(frame, practice, PHONE, lambda _: heights.add(frame.bounding_box()["height"]))
    assert (faults, len(heights)) == ([], 1)


def test_a_pivot_by_keyboard_alone(start):
    practice, frame = start("duals")
    keyboard = frame.page.keyboard

    def keys(*names):
        for name in names:
            keyboard.press(name) if name[0].isupper() else keyboard.type(name)
            settled(frame)

    named(frame, "v at D1", "textbox").focus()
    keys("10", "Enter", "3", "Enter")
    expect(frame.locator("[aria-live]")).to_contain_text("v at D2 cannot be 3")
    expect(named(frame, "v at D2", "textbox")).to_have_attribute("aria-invalid", "true")
    expect(frame.locator("[data-panel=tableau] .mv-missed[data-link='c0.1']")).to_have_count(1)
    keys("2", "Enter", "Enter", "5", "Enter", "4", "Enter", "15", "Enter", "3", "Enter")
    keys("Escape", "PageDown")  # shows the reduced costs
    keys("ArrowDown", "ArrowDown", "ArrowDown", "Enter")
    assert (practice.question.topic, practice.mistakes) == ("loop", 1)
    right, up, left = "ArrowRight", "ArrowUp", "ArrowLeft"
    keys(right, "Enter", right, "Enter", "ArrowDown", "Enter", right, right, "Enter", "ArrowDown", "Enter")
    named(frame, "Check").press("Enter")
    settled(frame)
    keys("5", "Enter", up, right, "ArrowDown", "Enter")
    assert practice.moves[-1] == {"topic": "leave", "answer": [1, 1]} and practice.mistakes == 1
    keys("Escape", "PageUp", left)
    assert practice.question.topic == "leave"


def test_typing_on_a_phone_with_m(start):
    problem = mv.Transportation([[1, None], [None, 2], [3, None]], [1, 1, 1], [2, 1])
    practice, frame = start("duals", PHONE, problem)
    entry = next(entry for entry in practice._now().task.entries if "M" in repr(entry.answer))
    named(frame, entry.label, "textbox").tap()
    for key in ["7", "Delete", *repr(entry.answer).replace(" ", "").replace("-", "−")]:
        named(frame.locator(".mf-keypad"), key).tap()
    assert named(frame.locator(".mf-keypad"), "M").bounding_box()["width"] >= 23.5
    named(frame, "Check").tap()
    expect(frame.get_by_role("status")).to_contain_text(f"✓ Now {entry.label} is")
    assert practice.mistakes == 0


def test_a_field_in_the_picture_grows_to_show_all_that_is_typed(start):
    _, frame = start("duals", PHONE)
    for label in "u at S2", "v at D4":
        (field := named(frame, label, "textbox")).tap()
        field.press_sequentially("M-1700")
        assert field.evaluate("node => node.scrollWidth <= node.clientWidth")
        expect(field).to_be_in_viewport(ratio=1)


def test_the_keypad_replaces_a_wrong_number_and_no_button_moves(start):
    practice, frame = start("duals", PHONE)
    keypad, place = frame.locator(".mf-keypad"), named(frame, "Show me").bounding_box()

    def type_in(label, key):
        named(frame, label, "textbox").tap()
        named(keypad, key).tap()

    type_in("v at D1", "7")
    type_in("v at D2", "7")
    press(frame, "Check")
    type_in("v at D2", "2")
    expect(named(frame, "v at D2", "textbox")).to_have_value("2")
    named(frame, "v at D1", "textbox").press("PageDown")
    settled(frame).page.keyboard.press("PageDown")
    expect(named(frame, "Check")).to_be_hidden()
    assert (practice.question.topic, named(frame, "Show me").bounding_box()) == ("enter", place)


def test_the_end_shows_the_tableau_even_where_only_one_panel_fits(start):
    problem = mv.Transportation([[5, 3, 8], [4, 9, 2]], [30, 25], [20, 15, 20])
    practice, frame = start("enter", PHONE._replace(width=256, height=531), problem)
    while practice.question:
        named(frame, "Show me").press("Enter")
        settled(frame)
    expect(frame.locator(".mf-panel[data-panel=tableau]")).to_be_visible()


def test_the_first_question_explains_the_dummy(start):
    _, frame = start("cell", problem=SUNRAY.replace(supply=[20, 25, 10]))
    expect(frame.locator("[aria-live]")).to_contain_text("A dummy destination takes the spare 5")


def test_the_old_shipments_stand_grey_in_their_fields(start):
    _, frame = start("shipments")
    expect(named(frame, "the shipment on S3–D4", "textbox")).to_have_attribute("placeholder", "10")


def test_a_double_click_makes_one_move(start):
    practice, frame = start("reduced")
    named(frame, "Show me").dblclick()
    assert settled(frame) and practice.question.topic == "enter"
    named(frame, "S1–D4").dblclick()
    assert settled(frame) and (practice.question.topic, practice.mistakes) == ("loop", 0)
    expect(frame.locator("[aria-pressed=true].mv-choice")).to_have_count(1)


def test_a_lecturer_takes_a_move_undoes_it_and_watches_another(start):
    practice, frame = start("duals")
    frame.get_by_role("switch").check()
    for name in "S3–D1", "Undo", "S1–D4":
        press(settled(frame), name)
    expect(frame.get_by_role("status")).to_contain_text("S3–D1 would save 9")
    expect(frame).not_to_have_attribute("data-steps", str(len(practice.run.steps)))
    named(frame, "Watch").click()
    expect(frame).to_have_attribute("data-mode", "watch")
    frame.get_by_role("slider").fill("3")
    expect(frame.locator("[aria-live]")).to_contain_text("S1–D4 enters")
    press(frame, "Practice")
    expect(frame.locator("[aria-live]")).to_contain_text("Which cell leaves")
    press(frame, "Moves")
    expect(frame.locator(".mf-history")).to_contain_text("Entering cell S1–D4")


def test_names_stay_text(start):
    name = '<img src=x onerror="throw 1">'
    problem = mv.Transportation([[9, 4], [1, 8]], [5, 3], [4, 4], sources=[name, "B"])
    _, frame = start("enter", problem=problem)
    frame.locator("[data-panel=tableau] [data-link='c0.0']").click()
    expect(frame.locator("[aria-live]")).to_contain_text("<img src=x")
    expect(frame.locator("img")).to_have_count(0)


def test_without_a_kernel_the_frame_says_so_and_watch_works(visit, tmp_path):
    path = tmp_path / "saved.html"
    path.write_text(html_page("Saved", "", mv.practice(mv.simplex, SUNRAY)._repr_html_()), encoding="utf-8")
    frame = visit(path).locator(".monge-player")
    expect(press(frame, "Show me").get_by_role("status")).to_contain_text("Run this cell to start")
    expect(frame).to_have_attribute("data-outcome", "435")
    press(press(frame, "Watch"), "Next step")
    expect(frame).to_have_attribute("data-step", "1")
