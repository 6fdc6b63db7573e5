"""What a student does in a frame, whichever host it is in. Every step waits for its own effect."""

import re

from playwright.sync_api import expect

PATIENCE_MS = 120_000  # Python may have to start, on a busy machine
# Sunray's optimum, and that with the cost S1–D2 at 12 or at 5. SciPy's linprog gives the same.
FIRST, WITH_12, WITH_5 = "435", "460", "450"
# The frame of a lesson's "Try your own", or else the only frame of a page.
EDITOR = (
    "//h2[starts-with(., 'Try your own')]/following::*[@data-workbench][1]"
    " | //*[@data-workbench][not(//h2[starts-with(., 'Try your own')])]"
)


def idle(frame):
    frame.page.wait_for_function("root => !root.ariaBusy", arg=frame.element_handle(), polling=20)
    return frame


def has(frame, **data):
    for name, value in data.items():
        expect(frame).to_have_attribute(f"data-{name}", value, timeout=PATIENCE_MS)
    return idle(frame)


def touch(node):
    """Tap on a touch screen, and click elsewhere."""
    (node.tap if node.page.evaluate("navigator.maxTouchPoints") else node.click)()


def push(frame, name):
    touch(frame.get_by_role("button", name=name, exact=True))
    return frame


def field(frame, name="Cost S1–D2"):
    return frame.get_by_role("textbox", name=name, exact=True)


def enter(frame, text, name="Cost S1–D2"):
    """Type over a field, with a real keyboard."""
    frame.locator(".mf-title").click()
    field(frame, name).click()
    frame.page.keyboard.type(text)
    frame.page.keyboard.press("Enter")
    return frame


def question(frame):
    return idle(frame).locator("[aria-live]").text_content()


def show_until(frame, words):
    for _ in range(60):
        if words in question(frame):
            return frame
        frame.press("PageDown")  # as "Show me", but two in quick succession are no double click
    raise AssertionError(f"no question has the words {words!r}")


def last_caption(frame):
    """Watch the run, and give what it says at its end."""
    has(push(frame, "Watch"), mode="watch").press("End")
    expect(idle(frame).locator(".mf-waiting")).to_have_count(0)
    return question(frame)


def first_pivot(frame):
    """With S1–D2 at 12, make a mistake and then bring S1–D4 in. Gives the question that follows."""
    show_until(has(push(frame, "Practice"), mode="practice"), "Which cell enters")
    assert question(push(frame, "S1–D3")).startswith("✗")
    expect(idle(push(frame, "S1–D4")).get_by_role("status")).to_contain_text("✓")
    return question(frame)


def copied_link(frame):
    link = push(frame, "Copy link").get_by_role("textbox", name="The link").input_value()
    assert re.search(r"#monge=[\w-]+&mode=", link)
    return link
