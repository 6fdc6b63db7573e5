"""Edit mode in the frame, by keyboard, mouse and touch. This process stands in for the kernel."""

import re

import openpyxl
import pytest
from inspection import HALL, LAPTOP, PHONE, faults_now, faults_of
from long_names import with_long_names
from playwright.sync_api import expect
from student import PASTE, open_frame, press, settled

import monge_viz as mv
from monge_viz.methods import METHODS
from monge_viz.render.html import page as html_page

SUNRAY, PIPELINE = mv.examples.sunray, mv.examples.pipeline


@pytest.fixture
def edit(visit, tmp_path):
    """Opens an editor. Gives its frame, and a function for the workbench's state."""

    def open_editor(algorithm=mv.simplex, problem=SUNRAY, screen=LAPTOP, **options):
        explorer = mv.explore(algorithm, problem, **options)
        frame = open_frame(visit, tmp_path / "editor.html", explorer, screen)
        return frame, lambda: settled(frame) and explorer._workbench.state

    return open_editor


def field(frame, name):
    return frame.get_by_role("textbox", name=name, exact=True)


def keys(frame, *names):
    for name in names:
        (
            frame.page.keyboard.press
            if re.match("Enter|Tab|Arrow|F2|Control|Escape|Home", name)
            else frame.page.keyboard.type
        )(name)
    return settled(frame)


def caption(frame):
    return frame.locator("[aria-live]")


def test_the_grid_behaves_like_a_spreadsheet(edit):
    frame, state = edit()
    field(frame, "Cost S1–D1").click()
    keys(
        frame,
        "3",
        "Enter",
        "4",
        "ArrowRight",
        "5",
        "Tab",
        "M",
        "ArrowUp",
        "6",
        "F2",
        "ArrowLeft",
        "1",
        "Enter",
    )
    assert state().problem.cost[:2] == ((3, 2, 16, 11), (4, 5, None, 20))
    expect(frame).to_have_attribute("data-outcome", str(mv.solve(state().problem).cost))
    expect(frame.locator(".mf-was")).to_have_text("was 20")
    keys(frame, "Tab", "Tab", "Tab")  # past the supply, and past the row's ×
    expect(field(frame, "Name of row 3")).to_be_focused()
    keys(frame, "Leeds", "Enter", "Enter")
    assert state().problem.sources == ("S1", "S2", "Leeds")
    field(frame, "Cost S2–D3").evaluate(PASTE, "1\t2\r\n3\t4\r\n")
    assert [row[2:] for row in state().problem.cost] == [(16, 11), (1, 2), (3, 4)]
    keys(frame, *["Control+z"] * 7)
    assert state().problem == SUNRAY
    keys(frame, "Control+y")
    expect(field(frame, "Cost S1–D1")).to_have_value("3")


def test_a_typo_is_marked_hides_the_answer_and_holds_the_other_modes(edit):
    frame, state = edit()
    field(frame, "Cost S2–D3").click()
    keys(frame, "9o")  # no Enter: a pause is enough
    expect(caption(frame)).to_contain_text("Cost S2–D3: '9o' is not a number")
    expect(field(frame, "Cost S2–D3")).to_have_attribute("aria-invalid", "true")
    expect(frame).not_to_contain_text(re.compile(r"optimal\b", re.I))
    keys(frame, "Escape")
    expect(frame).to_contain_text("Optimal, 435")
    expect(frame.get_by_role("button", name="Undo")).to_be_disabled()
    keys(frame, "x")
    for mode in "Practice", "Watch it":
        expect(press(frame, mode)).to_have_attribute("data-mode", "edit")
        expect(field(frame, "Cost S2–D3")).to_be_focused()
    expect(caption(press(press(frame, "Save"), "Download"))).to_contain_text("Nothing was saved")
    assert state().problem == SUNRAY


def test_a_double_click_removes_one_line(edit):
    frame, state = edit()
    frame.get_by_title("Remove this row").first.dblclick()
    field(frame, "Cost S3–D2").click()
    frame.get_by_role("button", name="Remove column D2").dblclick()
    press(frame, "Add row")
    assert (state().problem.sources, state().problem.destinations) == (("S2", "S3", "S4"), ("D1", "D3", "D4"))


def test_watch_comes_back_at_the_same_phase_and_steps_through_the_new_run(edit):
    frame, state = edit()
    press(frame, "Go to the phase Pivot 1")
    press(press(frame, "Next step"), "Edit")
    field(frame, "Supply S1").fill("5")  # the start now needs a basic zero, which is one more step
    press(frame, "Watch")
    run = state().solved.run
    second_of_pivot = [run._view.phase(k) for k in range(len(run.steps))].index("Pivot 1") + 1
    expect(frame).to_have_attribute("data-step", str(second_of_pivot))
    expect(frame).to_have_attribute("data-steps", str(len(run.steps)))
    keys(frame, "Home")
    for k in range(len(run.steps)):
        expect(caption(frame)).to_have_text(run.caption(k))
        assert faults_now(frame) == []
        keys(frame, "ArrowRight")
    expect(frame.locator("[data-panel=tableau]").first).to_contain_text("Dummy")


def test_an_edited_problem_is_practised_and_a_practice_is_edited(visit, tmp_path):
    mine = mv.practice(mv.simplex, SUNRAY, arithmetic=False)
    frame = press(press(open_frame(visit, tmp_path / "p.html", mine), "S1–D1"), "Edit")
    field(frame, "Supply S1").fill("3")
    press(press(frame, "Practice"), "S1–D1")
    expect(frame.get_by_role("status")).to_contain_text("✓")
    expect(frame.get_by_role("switch")).to_be_checked()
    assert (len(mine.moves), mine._workbench.state.solved.practice.run.result.problem.supply[0]) == (1, 3)
    press(press(press(frame, "Edit"), "Undo"), "Practice")
    press(frame, "S1–D2")
    assert len(mine.moves) == 2


def test_a_lecturer_hides_the_outcome_and_it_stays_hidden(edit):
    frame, _ = edit(mv.out_of_kilter, PIPELINE)
    expect(frame.locator(".mf-of-outcome.mf-role span").first).to_be_visible()
    press(frame, "Hide outcome").page.reload()
    expect(frame).to_contain_text("The outcome is hidden")
    expect(frame).not_to_contain_text("21")
    expect(frame.locator(".mf-of-outcome.mf-role span").first).to_be_hidden()
    weights = "nodes => new Set(nodes.map(node => getComputedStyle(node).strokeWidth)).size"
    assert frame.locator(".mf-drawing path").evaluate_all(weights) == 1
    assert press(frame, "Show outcome").locator(".mf-drawing path").evaluate_all(weights) == 2


def test_a_phone_types_with_the_frames_keypad(edit):
    frame, state = edit(screen=PHONE)
    field(frame, "Cost S1–D1").tap()
    for key in "−", "1", "/", "2", "Next field", "M", "Done":
        frame.get_by_role("button", name=key, exact=True).tap()
        assert faults_now(frame, PHONE) == []
        if key in "−/":
            frame.page.wait_for_timeout(800)  # a pause within a number is no fault, and forbids no route
            assert (state().objection, None in state().problem.cost[0]) == ("", False)
    assert state().problem.cost[0][:2] == (-0.5, None)
    expect(frame.locator(".mf-keypad")).to_be_hidden()


def test_a_table_that_grows_stays_in_sight_on_a_phone(edit):
    frame, _ = edit(screen=PHONE)
    for rows in 4, 5:
        expect(field(press(frame, "Add row"), f"Supply S{rows}")).to_be_visible()


def test_a_what_if_is_watched_from_its_first_step(edit):
    frame, _ = edit()
    press(press(press(frame, "Go to the phase Pivot 2"), "Edit"), "Options")
    field(press(frame, "Start from this result"), "Cost S1–D3").fill("1")
    expect(press(frame, "Watch it")).to_have_attribute("data-step", "0")


def test_a_network_is_edited_on_its_picture_by_touch(edit):
    frame, state = edit(mv.out_of_kilter, PIPELINE, PHONE)

    def tap(target):
        is_link = re.fullmatch(r"[an]\d", target)
        (
            frame.locator(f"rect[data-link={target}]")
            if is_link
            else frame.get_by_role("button", name=target)
        ).tap()
        frame.page.wait_for_timeout(350)  # or the next tap would be the second of a double tap
        assert faults_now(settled(frame), PHONE) == []

    for target in "a3", "Reduce the cost", "Reduce the cost", "Reduce the cost":
        tap(target)
    expect(caption(frame)).to_contain_text("Optimal, 17: was 21 The cost of 2→4 fell from 5 to 2.")
    for target in (
        "Add node",
        "Add arc",
        "n0",
        "n4",
        "Reverse arc 1→5",
        "Reduce the upper",
        "n2",
        "Remove node 3",
    ):
        tap(target)
    assert state().problem.arcs == ((1, 2, 0, 4, 1), (2, 4, 0, 3, 2), (4, 1, 5, 5, 0), (5, 1, 0, 9, 1))

    box, touch = (
        frame.locator("rect[data-link=n1]").bounding_box(),
        frame.page.context.new_cdp_session(frame.page),
    )
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for kind, down in ("Start", 0), ("Move", 30), ("Move", 120), ("End", None):
        points = [] if down is None else [{"x": x, "y": y + down}]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert state().problem.positions[2][1] < 0.6
    assert frame.locator("rect[data-link=n1]").bounding_box()["y"] == pytest.approx(box["y"] + 120, abs=8)


def test_a_tapped_node_does_not_stay_lit_after_an_edit(edit):
    frame, _ = edit(mv.out_of_kilter, PIPELINE, PHONE)
    frame.get_by_role("button", name="Add arc").tap()
    for node in "n2", "n0":
        frame.page.wait_for_timeout(350)
        settled(frame).locator(f"rect[data-link={node}]").tap()
    expect(caption(frame)).to_contain_text("3→1 was added")
    expect(frame.locator(".mv-lit")).to_have_count(0)


def test_a_network_is_edited_by_keyboard_in_its_list(edit):
    frame, state = edit(mv.solve, PIPELINE)
    frame.get_by_role("button", name="Add arc").focus()
    keys(keys(frame, "Enter"), "2", "Tab", "<b>Hull", "Tab")
    keys(frame, "Tab", "7", "Tab", "-1", "Enter")
    assert state().problem.arcs[6] == (2, "<b>Hull", 0, 7, -1)
    expect(frame.locator(".mf-drawing")).to_contain_text("<b>Hull")


def test_files_open_again_offer_their_sheets_and_download(edit, tmp_path):
    frame, state = edit()

    def open_file(path):
        with frame.page.expect_file_chooser() as chooser:
            press(frame, "Open")
        chooser.value.set_files(path)

    mv.write(mv.examples.small, path := tmp_path / "small.csv")
    for _ in range(2):
        open_file(path)
        expect(frame).to_have_attribute("data-outcome", "54")
        expect(caption(frame)).to_contain_text("From small.csv")
        field(frame, "Cost S1–D2").fill("0")
        expect(frame).not_to_have_attribute("data-outcome", "54")
        expect(caption(frame)).not_to_contain_text("small.csv")

    book = openpyxl.Workbook()
    for sheet, cost in (book.active, 1), (book.create_sheet("May"), 3):
        for row in ["", "X", "Y", "Supply"], ["A", cost, 5, 1], ["B", 5, 4, 1], ["Demand", 1, 1]:
            sheet.append(row)
    book.save(path := tmp_path / "two.xlsx")
    open_file(path)
    expect(press(frame, "May")).to_have_attribute("data-outcome", "7")
    field(press(frame, "Save"), "File name").clear()
    with frame.page.expect_download() as download:
        field(frame, "File name").press_sequentially("may.csv\n")
    assert download.value.suggested_filename == "may.csv"
    assert mv.read(download.value.path()) == state().problem
    expect(field(press(frame, "Copy as code"), "The code")).to_have_value(re.compile(r"\[3, 5\],"))


@pytest.mark.parametrize("screen", [PHONE, LAPTOP, HALL], ids=["phone", "laptop", "hall"])
def test_every_method_and_classroom_size_fits(edit, screen):
    frame, _ = edit(problem=with_long_names(6, 6), screen=screen)
    faults = faults_now(frame, screen)
    for method in (method for method in METHODS if mv.Transportation in method.takes):
        if screen is PHONE:
            press(frame, "Options")
        frame.get_by_role("combobox", name="Method").select_option(method.name)
        faults += [f"{method.name}: {fault}" for fault in faults_now(settled(frame), screen)]
    names = [
        "Aberdeen",
        "Birmingham",
        "Cambridge",
        "Doncaster",
        "Edinburgh",
        "Falmouth",
        "Glasgow",
        "Hereford",
    ]
    arcs = [(names[k], names[(k + step) % 8], 0, 10 + k, k - step) for step in (1, 3) for k in range(8)]
    faults += faults_now(edit(mv.out_of_kilter, mv.Network(arcs), screen)[0], screen)
    assert not faults, "\n".join(faults)


def test_the_sliders_need_no_python(visit, tmp_path):
    (path := tmp_path / "sliders.html").write_text(
        html_page("", "", mv.figures.kilter_diagram()._repr_html_()), "utf-8"
    )
    frame = visit(path, **PHONE.options()).locator(".monge-player")
    expect(caption(frame)).to_contain_text("state α₂: out of kilter, with K = 4")
    frame.get_by_role("slider", name="Reduced cost").press("ArrowLeft")
    frame.page.keyboard.press("ArrowLeft")
    expect(caption(frame)).to_contain_text("state β: in kilter")
    frame.get_by_role("slider", name="Flow").fill("0")
    expect(caption(frame)).to_contain_text("state β₁")
    assert faults_of(frame, PHONE) == []
