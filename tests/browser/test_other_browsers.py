"""A short pass in Firefox and in WebKit: step through a lesson, answer a question, edit and practise.

Set MONGE_VIZ_ALL_BROWSERS=1 to make a missing browser a failure, as `.ci/run` does.
"""

import os
import shutil
import subprocess
import time

import pytest
from frames import EDITOR, PATIENCE_MS, WITH_12

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.lessons import shipped_lessons

NEEDS = {"firefox": ("firefox-esr", "geckodriver"), "webkit": ("WebKitWebDriver", "Xvfb")}


@pytest.fixture(scope="module")
def lesson(tmp_path_factory, pyodide_dir):
    folder = tmp_path_factory.mktemp("site")
    (path,) = (path for path in shipped_lessons() if "simplex" in path.name)
    assert main(["export", str(path), "-o", str(folder), "--pyodide", str(pyodide_dir)]) == 0
    return folder / f"{path.stem}.html"


@pytest.fixture(params=NEEDS)
def driver(request, monkeypatch):
    paths = [shutil.which(name) or shutil.which(name.removesuffix("-esr")) for name in NEEDS[request.param]]
    if not all(paths):
        stop = pytest.fail if os.environ.get("MONGE_VIZ_ALL_BROWSERS") else pytest.skip
        stop(f"this test needs {' and '.join(NEEDS[request.param])} on PATH")
    from selenium import webdriver

    monkeypatch.setenv("SE_OFFLINE", "true")
    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")
    if request.param == "firefox":
        options = webdriver.FirefoxOptions()
        options.binary_location = paths[0]
        options.add_argument("-headless")
        browser = webdriver.Firefox(options, webdriver.FirefoxService(paths[1]))
    else:
        screen = subprocess.Popen(
            [paths[1], "-displayfd", "1", "-screen", "0", "1400x900x24"], stdout=subprocess.PIPE
        )
        request.addfinalizer(lambda: (screen.terminate(), screen.communicate()))
        monkeypatch.setenv("DISPLAY", f":{int(screen.stdout.readline())}")
        browser = webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), webdriver.WebKitGTKService(paths[0]))
    browser.implicitly_wait(60)
    browser.set_window_size(1366, 760)
    yield browser
    browser.quit()


def click(driver, player, selector):
    node = player.find_element("css selector", selector)
    driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", node)
    node.click()


def test_a_lesson_steps_and_a_quiz_takes_an_answer(driver, lesson):
    driver.get(lesson.as_uri())
    player = driver.find_element("css selector", ".monge-player[tabindex]")
    first = player.find_element("css selector", "[aria-live]").text
    for _ in range(2):
        click(driver, player, "[aria-label='Next step']")
    driver.switch_to.active_element.send_keys("\ue014")  # the right arrow
    assert player.get_attribute("data-step") == "3"
    assert player.find_element("css selector", "[aria-live]").text not in ("", first)
    assert 300 < player.size["height"] <= driver.execute_script("return innerHeight")
    assert player.find_element("css selector", ".mf-picture text").size["width"] > 0

    mv.trace(mv.greedy, mv.examples.small, "north-west").quiz().save(path := lesson.with_name("quiz.html"))
    driver.get(path.as_uri())
    player = driver.find_element("css selector", ".monge-player[tabindex]")
    click(driver, player, "[aria-label='Next step']")
    time.sleep(0.6)  # or the next click could count as the second of a double click
    click(driver, player, "[aria-label='S1–D1']")
    player.find_element("css selector", "[aria-label='Your answer']").send_keys("6\ue007")  # and Enter
    assert "Right: 6" in player.find_element("css selector", "[role=status]").get_property("textContent")


def until(driver, condition):
    """Wait for a condition on `root`, the editor, at a time when it has all its answers."""
    from selenium.webdriver.support.wait import WebDriverWait

    root = driver.find_element("xpath", f"({EDITOR})[@data-mode]")
    script = f"const [root] = arguments; return !root.ariaBusy && {condition}"
    WebDriverWait(driver, PATIENCE_MS / 1000, 0.05).until(lambda _: driver.execute_script(script, root))
    return root


def question(driver):
    return until(driver, "true").find_element("css selector", "[aria-live]").get_property("textContent")


def show_until(driver, words):
    for _ in range(60):
        if words in question(driver):
            return question(driver)
        driver.switch_to.active_element.send_keys("\ue00f")  # Page Down, for "Show me"
    raise AssertionError(f"no question has the words {words!r}")


def test_edit_practise_and_reopen_the_link(driver, lesson):
    driver.get(lesson.as_uri())
    frame = until(driver, "true")
    click(driver, frame, "[aria-label='Cost S1–D2']")
    driver.switch_to.active_element.send_keys("12\ue007")
    until(driver, f"root.dataset.outcome === '{WITH_12}'")
    click(driver, frame, ".mf-modes button:nth-child(2)")
    until(driver, "root.dataset.mode === 'practice'")
    entering = show_until(driver, "Which cell enters")
    click(driver, frame, "[aria-label='S1–D4']")
    assert (stuck_at := question(driver)) != entering and "✗" not in stuck_at
    click(driver, frame, "[aria-label='Copy link']")
    link = until(driver, "location.hash") and driver.current_url
    assert WITH_12 in show_until(driver, "That is optimal")

    driver.execute_script("localStorage.clear()")
    driver.get("about:blank")
    driver.get(link)
    until(driver, f"root.dataset.mode === 'practice' && root.dataset.outcome === '{WITH_12}'")
    assert question(driver) == stuck_at
