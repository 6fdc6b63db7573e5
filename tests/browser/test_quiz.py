"""Quizzes, answered as a new student would answer them."""

import pytest
from inspection import LAPTOP, PHONE
from playwright.sync_api import expect

import monge_viz as mv

TIED = mv.trace(mv.greedy, mv.Transportation([[1, 5], [1, 7]], [2.5, 4], [3, 3.5]), "least-cost").quiz()
SIMPLEX = mv.trace(mv.simplex, mv.examples.small).quiz()


def press(player, *keys):
    for key in keys:
        player.page.keyboard.press(key)


def button(player, name):
    return player.get_by_role("button", name=name, exact=True)


def go_to(player, words):
    """Give up every question before the one with these words."""
    for _ in range(200):
        if words in player.locator("[aria-live]").text_content():
            return
        button(player, "Show me" if button(player, "Show me").count() else "Next step").dispatch_event(
            "click"
        )
    pytest.fail(f"no question has the words {words!r}")


def tally(player):
    player.press("Home")
    return player.locator(".mf-tally")


def test_a_quiz_by_keyboard(play):
    player = play(TIED)
    feedback, caption = player.get_by_role("status"), player.locator("[aria-live]")
    player.focus()
    press(player, "End")  # stops at the first question
    expect(caption).to_contain_text("Which cell gets shipment 1?")
    press(player, "ArrowDown", "ArrowDown", "Enter")
    expect(feedback).to_contain_text("S2–D1 is also right; this run takes S1–D1.")
    for typed, reply in (
        ("two", "Type a number"),
        ("3", "Too high. S1 has 2.5 left"),
        ("1/3", "Too low"),
        ("5/2", "Right"),
    ):
        player.page.keyboard.insert_text(typed)
        press(player, "Enter", "Control+a")
        expect(feedback).to_contain_text(reply)
    expect(caption).to_contain_text("It ships min(2.5, 3) = 2.5")
    press(player, "ArrowRight", "ArrowRight", "Enter")
    expect(feedback).to_contain_text("S1–D1 is closed: S1 has 0 left")
    press(player, "ArrowDown", "ArrowRight", " ")
    expect(feedback).to_contain_text("S2–D2 costs 7, but an open cell costs 1.")
    press(player, "ArrowLeft", "Enter", ".", "5", "Enter", "End")
    button(player, "Show me").press("Enter")
    press(player, "End")
    expect(feedback).to_have_text("Score: 2 of 5 right at the first try.")
    button(player, "Start again").click()
    press(player, "End")
    expect(caption).to_contain_text("Which cell gets shipment 1?")


def test_next_checks_a_typed_answer_and_never_gives_a_question_up(play):
    player = play(TIED)
    button(player, "Next step").dblclick()
    press(player, "PageDown", "End", "End")
    expect(player).to_have_attribute("data-step", "1")
    expect(player.get_by_role("status")).to_contain_text('Answer first, or press "Show me"')
    assert player.evaluate("root => root.contains(document.activeElement)")
    button(player, "S1–D1").dblclick()
    player.get_by_label("Your answer").fill("2,5")
    button(player, "Next step").click()
    expect(player.get_by_role("status")).to_contain_text("✓ Right: 2.5 on S1–D1.")
    expect(tally(player)).to_have_text("Score: 2 of 2")


def test_show_me_gives_up_one_question_even_on_a_double_click(play):
    player = play(TIED)
    player.press("End")
    button(player, "Show me").dblclick()
    expect(player.get_by_role("status")).to_contain_text("The answer was S1–D1 or S2–D1.")
    button(player, "Show me").press("Enter")
    expect(player.get_by_role("status")).to_have_text("The answer was 2.5.")
    expect(tally(player)).to_have_text("Score: 0 of 2")


def test_a_second_enter_answers_nothing(play):
    player = play(SIMPLEX)
    for question in SIMPLEX._view.questions(2)[0], SIMPLEX._view.questions(3)[0]:
        player.press("End")
        player.get_by_label("Your answer").fill(str(question.answer))
        press(player, "Enter", "Enter")
        expect(player.get_by_role("status")).to_contain_text("✓ Right")
    expect(player.locator("[aria-live]")).to_contain_text("Does the method stop here?")
    assert "Pivot 1" not in player.inner_text() and player.locator(".mf-track > *").count() == 1
    press(player, "ArrowRight", "ArrowRight", "Enter", "Enter", "Enter")
    expect(player.locator("[aria-live]")).to_contain_text("Which cell enters?")
    expect(tally(player)).to_have_text("Score: 3 of 3")


def test_a_reload_keeps_the_score_and_the_place(play):
    player = play(TIED)
    player.press("End")
    button(player, "S2–D2").click()
    button(player, "S1–D1").click()
    player.page.reload()
    expect(player.locator("[aria-live]")).to_contain_text("How much")
    expect(tally(player)).to_have_text("Score: 0 of 1")
    button(player, "Start again").click()
    player.page.reload()
    expect(tally(player)).to_have_text("Score: 0 of 0")


def test_a_wrong_answer_leaves_the_question_open_and_is_marked(play):
    player = play(TIED)
    button(player, "Play").click()
    expect(button(player, "Play")).to_be_visible()
    expect(player.locator(".mv-choice")).to_have_count(4)
    player.locator("[data-panel=tableau][data-link=s0]").first.click()
    expect(player.get_by_role("status")).to_contain_text("not one of the choices")
    button(player, "S2–D2").click()
    expect(player.locator(".mv-missed")).to_have_attribute("data-link", "c1.1")
    expect(player.locator(".mf-caption")).to_have_css("background-color", "rgb(252, 230, 216)")
    button(player, "Next step").click()
    expect(player).to_have_attribute("data-step", "1")


def test_on_a_phone_a_keypad_stands_in_for_the_keyboard(play):
    player = play(TIED, **PHONE.options())
    button(player, "Next step").tap()
    expect(player.get_by_role("status")).to_have_text("Tap one of the outlined choices in the picture.")
    button(player, "S1–D1").tap()
    expect(player.get_by_label("Your answer")).to_have_attribute("inputmode", "none")
    for key in "3", "Check", "2", "7", "Delete", ".", "5":  # after a wrong answer, a key starts afresh
        assert button(player, key).bounding_box()["width"] >= 24
        button(player, key).tap()
    button(player, "Check").tap()
    expect(player.get_by_role("status")).to_contain_text("Right: 2.5")


def test_a_cell_may_be_clicked_in_any_panel(play):
    player = play(mv.trace(mv.monge_sequence, mv.Transportation([[9, 4], [6, 8]])).quiz())
    go_to(player, "may go 1st")
    player.locator("[data-panel=costs][data-link='c1.0']").click()
    expect(player.get_by_role("status")).to_contain_text("S2–D1 is also right; this run takes S1–D2.")


def test_a_click_inside_a_row_or_a_column_picks_that_line(play):
    problem = mv.examples.small
    player = play(mv.trace(mv.generate_b, problem, mv.monge_sequence(problem)).quiz())
    player.press("End")
    player.locator("[data-panel=tableau][data-link='c1.2']").first.click()
    expect(player.get_by_role("status")).to_contain_text("That could mean S2 or D3")
    player.locator("[data-panel=tableau][data-link='c0.2']").first.click()
    expect(player.get_by_role("status")).to_contain_text("D3 is also right; this run removes S2.")
    go_to(player, "Is #2, S1–D3, active?")
    expect(player.locator(".mf-line")).to_be_empty()
    button(player, "Inactive").click()
    expect(player.get_by_role("status")).to_contain_text("Not quite. S1 and D3 are both still there.")


@pytest.mark.parametrize("screen", [LAPTOP, PHONE])
def test_feedback_covers_no_button(play, screen):
    ring = mv.Transportation([[1, 0, 0], [0, 0, 1], [0, 1, 0]], [5, 2, 2], [2, 3, 4])
    player = play(mv.trace(mv.hungarian, ring, "flood").quiz(), **screen.options())
    player.press("End")
    for name, verdict in ("Isolation", "✗"), ("Zero", "✓"):
        button(player, name).click(timeout=3000)
        expect(player.get_by_role("status")).to_contain_text(verdict)
