import os
import shutil

import pytest
from hypothesis import HealthCheck, settings
from lab import FLAGS

import monge_viz as mv
from monge_viz.export.hosting import RUNTIME

pytest_plugins = ["offline_pyodide"]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "browser tests need Chromium or Chrome on PATH"
        )
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def visit(browser):
    """Opens a file. The test fails if the page throws an error or asks for anything."""
    pages, faults = [], []

    def open_page(path, width=1100, height=900, **options):
        page = browser.new_page(
            viewport={"width": width, "height": height}, **{"reduced_motion": "reduce"} | options
        )
        pages.append(page)

        def keep_offline(route):
            url = route.request.url
            if url.startswith("file:") and (route.request.is_navigation_request() or RUNTIME in url):
                route.continue_()
            else:
                faults.append(route.request.url)
                route.abort()

        page.route("**/*", keep_offline)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.goto(path.as_uri())
        page.wait_for_function("!document.querySelector('.monge-player > img')")
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def play(visit, tmp_path):
    """Saves a run, opens it, and gives the player."""

    def open_run(run, **options):
        path = tmp_path / f"run{len(list(tmp_path.iterdir()))}.html"
        run.save(path)
        return visit(path, **options).locator(".monge-player")

    return open_run


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """`mv.read`, on a file with this text or these bytes."""
    folder = tmp_path_factory.mktemp("files")

    def from_text(text, encoding="utf-8", name="table.csv", **options):
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return mv.read(folder / name, **options)

    return from_text
