"""`mongeVizPython` in Chromium, with the network blocked. Here the workbench evaluates its text."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from monge_viz.export import runtime
from monge_viz.export.hosting import RUNTIME, Hosting
from monge_viz.export.pyodide import read_folder

EVALUATOR = b"import js, os, monge_viz as mv\ndef answer(text): return str(eval(text, globals()))"
# Gives the answer, or the error's name and message.
ASK = """window.notes = [];
window.ask = text => mongeVizPython.ask(text, note => notes.push(note))
  .catch(e => `${e.name}: ${e.message}`);"""
STOPPED = "AbortError: Python was stopped."


@pytest.fixture(scope="module")
def script(pyodide_dir):
    own = dict(runtime._own_files()) | {"monge_viz/workbench/worker.py": EVALUATOR}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runtime, "_own_files", own.items)
        return runtime.runtime_script(read_folder(pyodide_dir))


@pytest.fixture
def open_page(browser, script, tmp_path):
    """Opens a page from disk, or from `home`. Its `requests` lists all else that it asks for."""
    context = browser.new_context()
    context.add_init_script(ASK)

    def opened(embed=False, home=None):
        hosting, home = Hosting(script, embed), home or tmp_path.as_uri()
        (tmp_path / "page.html").write_text(hosting.page("Page", "", "", True), encoding="utf-8")
        for name, data in hosting.files().items():
            (tmp_path / name).write_bytes(data)
        page = context.new_page()
        page.route(
            "**/*", lambda route: route.continue_() if route.request.url.startswith(home) else route.abort()
        )
        page.goto(f"{home}/page.html")
        page.requests = []
        page.on(
            "request", lambda request: request.url.startswith("data:") or page.requests.append(request.url)
        )
        return page

    yield opened
    context.close()


def ask(page, text):
    return page.evaluate("text => ask(text)", text)


@pytest.mark.parametrize("embed", [False, True])
def test_python_starts_on_first_need_and_answers_in_order(open_page, tmp_path, embed):
    page = open_page(embed)
    assert page.workers == [] and page.evaluate(
        "[typeof mongeVizRuntime, document.head.querySelector('script')]"
    ) == ["undefined", None]
    answers = page.evaluate("Promise.all(['(x := 6)', '1 / 0', 'x * 7', '\"π–é\"', '\"\"'].map(ask))")
    assert answers.pop(1).startswith("Error: Python could not answer")
    assert answers == ["6", "42", "π–é", ""]
    *notes, last = dict.fromkeys(page.evaluate("notes"))
    assert len(notes) == 3 and all(note.endswith(".") for note in notes) and last == ""
    assert len(page.workers) == 1
    assert [url.partition("?")[0] for url in page.requests] == (
        [] if embed else [(tmp_path / RUNTIME).as_uri()]
    )


def test_the_libraries_work_but_load_only_when_used(open_page):
    page = open_page()
    assert ask(page, "{'networkx', 'openpyxl'} & set(os.sys.modules)") == "set()"
    assert (
        ask(page, "mv.write(mv.examples.small, 'a.xlsx') or mv.read('a.xlsx') == mv.examples.small") == "True"
    )
    assert ask(page, "mv.to_network(mv.examples.small).to_networkx().is_directed()") == "True"
    assert ask(page, "__import__('gc').isenabled()") == "True"


def test_stop_rejects_what_waits_and_python_starts_again(open_page):
    page = open_page()
    assert page.evaluate("() => { const call = ask('1'); mongeVizPython.stop(); return call; }") == STOPPED
    while_starting = "mongeVizPython.ask('1', note => /Starting/.test(note) && mongeVizPython.stop())"
    assert page.evaluate(f"{while_starting}.catch(error => error.name)") == "AbortError"
    assert ask(page, "(x := 1)") == "1"
    endless = "setTimeout(mongeVizPython.stop, 300); Promise.all(['all(iter(lambda: 1, 0))', '2'].map(ask))"
    assert page.evaluate(endless) == [STOPPED, STOPPED]
    assert ask(page, "'x' in globals()") == "False"


def test_a_crash_leaves_no_call_hanging(open_page):
    page = open_page()
    first, second = page.evaluate("Promise.all(['os.abort()', '2'].map(ask))")
    assert first == second and "Python stopped unexpectedly" in first
    assert ask(page, "3") == "3"


def test_a_bad_runtime_file_is_named_and_a_later_call_tries_again(open_page, script, tmp_path):
    page, path = open_page(), tmp_path / RUNTIME
    path.unlink()
    assert f"need the file {RUNTIME}, in the same folder as this page." in ask(page, "1")
    middle = script.index(b'"python_stdlib.zip"') + 100_000
    for data, message in (
        (script[:middle], "is damaged"),
        (script[:middle] + b"AAAAAAAA" + script[middle + 8 :], "is damaged"),
        (script.replace(runtime.frame_code().encode(), b"older"), "comes from another version"),
    ):
        path.write_bytes(data)
        assert ask(page, "1").startswith(f"Error: The file {RUNTIME} {message}")
    path.write_bytes(script)
    assert ask(page, "1") == "1"


@pytest.mark.parametrize(
    "lack",
    [
        "throw new Error('no such syntax')",
        "delete globalThis.WebAssembly",
        "delete globalThis.DecompressionStream",
        "WebAssembly.instantiate = async () => { throw new WebAssembly.LinkError(); }",
    ],
)
def test_a_browser_that_cannot_run_python_says_so(open_page, lack):
    page = open_page()
    page.evaluate(
        """lack => { window.Worker = class extends Worker {
          constructor(address, options) { super(address + encodeURIComponent(lack), options); }
        }; }""",
        lack,
    )
    assert ask(page, "1").startswith("Error: This browser cannot run Python.")


def test_a_static_host_serves_the_runtime_and_the_policy_allows_nothing_else(open_page, tmp_path):
    asked = []

    class Host(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path.partition("?")[0])

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=tmp_path)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        home = f"http://127.0.0.1:{server.server_port}"
        try:
            page = open_page(home=home)
            assert ask(page, "6 * 7") == "42"
            for scope in page, page.workers[0]:
                request = """address => new Promise(done => {
                  const request = Object.assign(new XMLHttpRequest(), {onloadend: done});
                  request.open("GET", address), request.send();
                })"""
                scope.evaluate(request, f"{home}/other")
        finally:
            server.shutdown()
    assert asked == ["/page.html", f"/{RUNTIME}"]
