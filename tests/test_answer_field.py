"""What `ask` refuses, and that an instructor's choices stay text."""

import pytest
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.render.html import page as html_page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("yes", "Because."), "or give choices.*'yes' is not a number"),
        (("c", "Because.", ["a", "b"]), "'c' is not one of the choices"),
        (("a", "Because.", ["a", "a"]), "two or more different entries"),
        (("a", "Because.", "ab"), "choices must be a list"),
        ((1, 2), "the solution must be a text"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.ask(*arguments)


def test_a_number_is_exact_and_a_choice_stays_text(visit, tmp_path):
    odd = '"></script><b>$x$'
    fields = mv.ask("-5/2", "Half of five."), mv.ask(odd, "It is odd.", [odd, 2])
    (path := tmp_path / "ask.html").write_text(
        html_page("", "", "".join(f._repr_html_() for f in fields)), "utf-8"
    )
    number, choice = visit(path).locator(".monge-ask").all()
    for typed, mark in ("2.5", "✗"), ("−2,5", "✓"), ("-2.50000000000000000001", "✗"), ("-10/4", "✓"):
        number.get_by_role("textbox").clear()
        number.get_by_role("textbox").press_sequentially(typed)
        number.get_by_role("textbox").press("Enter")
        expect(number.get_by_role("status")).to_contain_text(mark)
    choice.get_by_role("button", name=odd).click()
    expect(choice.get_by_role("status")).to_contain_text(f"✓ “{odd}” is right")

    page = number.page
    page.reload()
    expect(number.get_by_role("textbox")).to_have_value("-10/4")
    expect(page.get_by_role("status")).to_contain_text(["✓ -10/4 is right", f"✓ “{odd}” is right"])
