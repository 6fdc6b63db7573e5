"""Exported pages, opened from disk on a phone with no network: Edit and Practice run in the page."""

import shutil

import pytest
from frames import (
    EDITOR,
    FIRST,
    PATIENCE_MS,
    WITH_5,
    WITH_12,
    copied_link,
    enter,
    field,
    first_pivot,
    has,
    idle,
    last_caption,
    push,
    question,
    show_until,
)
from inspection import PHONE
from playwright.sync_api import expect
from student import PASTE

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.export.hosting import RUNTIME
from monge_viz.lessons import shipped_lessons

(NOTEBOOK,) = (path for path in shipped_lessons() if path.name.startswith("07"))
LESSON = f"{NOTEBOOK.stem}.html"
# No problem is slow on every machine. So the worker spins for ever on a message that holds the number 777.
ENDLESS = """globalThis.Worker = class extends Worker {
  constructor(address, options) {
    const spin = `;addEventListener("message", ({data}) => { while (String(data).includes(':"777"')); });`;
    super(address.replace(",", `,${encodeURIComponent(spin)}`), options);
  }
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory, pyodide_dir):
    folder = tmp_path_factory.mktemp("site")
    assert main(["export", str(NOTEBOOK), "-o", str(folder), "--pyodide", str(pyodide_dir)]) == 0
    return folder


@pytest.fixture
def phone(browser):
    """Opens an address in a browser with no history. The test fails on an error, or a use of the network."""
    contexts, faults = [], []

    def open_page(address, script=""):
        size = {"width": PHONE.width, "height": PHONE.height}
        context = browser.new_context(viewport=size, has_touch=True, is_mobile=True, reduced_motion="reduce")
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(script)
        context.route(
            lambda url: not url.startswith("file:"),
            lambda route: (faults.append(route.request.url), route.abort()),
        )
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(address)
        return page

    expect.set_options(timeout=PATIENCE_MS)
    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def editor(page):
    return page.locator(EDITOR)


def key_in(frame, text, name="Cost S1–D2"):
    field(frame, name).tap()
    for key in text:
        push(frame.locator(".mf-keypad"), key)
    return push(frame, "Done")


def test_edit_watch_practise_and_send_the_link(site, phone):
    page = phone((site / LESSON).as_uri())
    frame, held = has(editor(page), mode="edit", outcome=FIRST), []
    page.route(f"**/{RUNTIME}*", lambda route: held.append(route))
    key_in(frame, "12")
    expect(frame.get_by_role("alert")).to_contain_text("Loading Python")
    expect(field(frame)).to_have_value("12")
    assert frame.get_attribute("data-outcome") == FIRST
    expect(frame).not_to_contain_text("✓ Optimal")
    held.pop().continue_()
    page.unroute(f"**/{RUNTIME}*")
    expect(field(has(frame, outcome=WITH_12))).to_have_value("12")
    expect(frame.get_by_role("alert")).to_have_count(0)

    assert WITH_12 in last_caption(frame)
    stuck_at, link = first_pivot(frame), copied_link(frame)
    assert WITH_12 in question(show_until(frame, "That is optimal"))

    theirs = has(editor(phone(link)), mode="practice", outcome=WITH_12)
    assert question(theirs) == stuck_at
    expect(theirs).to_be_in_viewport(ratio=0.9)

    for _ in range(2):  # the work went on after the link, so a reload must not go back to the link
        assert "#monge" not in page.url
        page.reload()
        has(frame, mode="edit", outcome=FIRST)
    assert "That is optimal" in question(push(frame, "Bring it back"))


def test_work_is_offered_back_even_if_python_never_saw_it(site, phone):
    page = phone((site / LESSON).as_uri())
    page.route(f"**/{RUNTIME}*", lambda route: route.abort())
    frame = key_in(editor(page), "12")
    page.unroute(f"**/{RUNTIME}*")
    page.reload()
    expect(field(frame)).to_have_value("2")
    frame.get_by_role("button", name="Bring it back").dblclick()
    expect(field(has(frame, outcome=WITH_12))).to_have_value("12")

    has(key_in(frame, "1/"), outcome=WITH_12)  # a typo is work too
    page.reload()
    expect(field(idle(push(frame, "Bring it back")))).to_have_value("1/")
    expect(field(has(frame, outcome=WITH_12))).to_have_attribute("aria-invalid", "true")

    page.reload()
    push(frame, "No thanks")
    page.reload()
    expect(has(frame, outcome=FIRST).get_by_role("alert")).to_have_count(0)


def test_a_block_is_pasted_and_an_example_does_not_replace_the_kept_work(site, phone):
    page = phone((site / LESSON).as_uri())
    frame = editor(page)
    frame.evaluate("root => scrollBy(0, root.getBoundingClientRect().top - innerHeight / 2)")
    field(frame).tap()
    expect(frame.locator(".mf-keypad")).to_be_in_viewport(ratio=1)
    field(frame).evaluate(PASTE, "12\t20\n7\t9\n")
    has(push(push(has(frame, outcome=WITH_12), "Examples"), "Small, 3 × 3"), outcome="54")
    page.reload()
    has(push(frame, "Bring it back"), outcome="54")
    push(frame, "Examples").get_by_role("button", name="3 × 4 from S1").tap()
    has(frame, outcome=WITH_12)


def test_a_long_run_is_stopped_and_the_work_goes_on(site, phone):
    frame = editor(phone((site / "workbench.html").as_uri(), ENDLESS))
    has(key_in(frame, "12"), outcome=WITH_12)
    key_in(frame, "777", "Cost S1–D3")
    expect(frame.get_by_role("alert")).to_contain_text("still working")
    assert "Python was stopped" in question(push(frame, "Stop"))
    expect(field(frame, "Cost S1–D3")).to_have_value("777")

    # To correct the number, a student must be able to enter its field without starting the run again.
    has(key_in(frame, "21", "Cost S1–D3"), outcome=WITH_12)
    assert "stopped" not in question(frame)
    assert WITH_12 in last_caption(frame)
    has(key_in(push(frame, "Edit"), "5"), outcome=WITH_5)


def test_a_damaged_link_says_so_and_the_page_still_works(site, phone):
    page = phone((site / "workbench.html").as_uri())
    link = copied_link(editor(page))
    for damaged in link.replace("#monge=", "#monge=é"), link.partition("&")[0][:-20]:
        page.goto(damaged)
        expect(editor(page)).to_contain_text("damaged or cut short")
        has(enter(editor(page), "12"), outcome=WITH_12)
        has(enter(editor(page), "5"), outcome=WITH_5)
        expect(editor(page)).not_to_contain_text("damaged")


def steps_on(frame):
    has(push(frame, "Watch"), mode="watch", step="0")
    return has(push(frame, "Next step"), step="1")


def test_without_its_runtime_file_a_lesson_plays_and_names_the_file(site, phone, tmp_path):
    shutil.copy(site / LESSON, tmp_path)
    frame = key_in(editor(phone((tmp_path / LESSON).as_uri())), "12")
    expect(frame).to_contain_text(f"need the file {RUNTIME}")
    expect(steps_on(frame).get_by_role("alert")).to_contain_text("This is the starting run")

    shutil.copy(site / RUNTIME, tmp_path)
    has(push(frame, "Practice"), mode="practice", outcome=WITH_12)


def test_a_static_lesson_plays_and_says_what_is_missing(phone, tmp_path):
    assert main(["export", str(NOTEBOOK), "-o", str(tmp_path), "--static"]) == 0
    frame = steps_on(editor(phone((tmp_path / LESSON).as_uri())))
    for mode in "Practice", "Edit":
        expect(push(frame, mode)).to_contain_text("made without Python")
    key_in(frame, "12")
    has(push(frame, "Watch"), mode="watch", step="1")


def test_the_workbench_opens_a_workbook_and_runs_a_method_that_needs_networkx(site, phone, tmp_path):
    problem = mv.examples.small
    mv.write(problem, tmp_path / "mine.xlsx")
    page = phone((site / "workbench.html").as_uri())
    frame = push(editor(page), "File")
    with page.expect_file_chooser() as chooser:
        push(frame, "Open")
    chooser.value.set_files(tmp_path / "mine.xlsx")
    assert "From mine.xlsx" in question(has(frame, outcome=str(mv.solve(problem).cost)))

    push(frame, "Options").get_by_role("combobox", name="Method").select_option("optimality-supersequence")
    run = mv.trace(mv.optimality_supersequence, mv.to_network(problem))
    assert last_caption(idle(frame)) == run.caption(-1)


def test_a_homework_problem_opens_in_practice(phone, pyodide_dir, tmp_path):
    assert main(["exercises", "simplex", "-n", "2", "-o", str(tmp_path), "--pyodide", str(pyodide_dir)]) == 0
    page = phone((tmp_path / "sheet.html").as_uri())
    page.get_by_role("link", name="Practise this problem").last.tap()
    cost = str(mv.solve(mv.read(tmp_path / "problem-02.csv")).cost)
    frame = has(editor(page), mode="practice", outcome=cost, step="0")
    has(push(frame, "Show me"), step="1")
