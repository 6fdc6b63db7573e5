"""A page's first answer against Pyodide's bare start in the same Chromium, and the worker's memory."""

import json
import shutil
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from threading import Thread
from urllib.parse import parse_qs

import psutil
from playwright.sync_api import BrowserType, sync_playwright

import monge_viz as mv
from monge_viz.export.hosting import RUNTIME, Hosting
from monge_viz.export.pyodide import find_pyodide
from monge_viz.export.runtime import runtime_script
from monge_viz.workbench.links import address_of

RUNS = 5
# Pyodide as its manual starts it in a worker, from a local server, up to the value of 1 + 1.
BARE_WORKER = """import { loadPyodide } from "./pyodide.mjs";
postMessage((await loadPyodide()).runPython("1 + 1"));"""
BARE = """async () => {
  const start = performance.now();
  window.worker = new Worker("bare.mjs", {type: "module"});
  await new Promise((resolve, reject) => Object.assign(worker, {onmessage: resolve, onerror: reject}));
  return performance.now() - start;
}"""
FIRST_ANSWER = """async text => {
  const start = performance.now();
  const answer = JSON.parse(await mongeVizPython.ask(text));
  if (answer.error) throw new Error(answer.error);
  return performance.now() - start;
}"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


def megabytes() -> float:
    """The memory of the processes that hold pages and their workers."""
    renderers = (p for p in psutil.Process().children(True) if "--type=renderer" in " ".join(p.cmdline()))
    return sum(process.memory_full_info().uss for process in renderers) / 1e6


def measure(chromium: BrowserType, address: str, script: str, text: str = "") -> tuple[float, float]:
    """The seconds that the script takes in a new browser, and the megabytes that it adds."""
    with chromium.launch(executable_path=shutil.which("chromium")) as browser:
        page = browser.new_page()
        page.goto(address)
        page.wait_for_timeout(1000)  # for the browser's own start to end
        before = megabytes()
        seconds = page.evaluate(script, text) / 1000
        return seconds, megabytes() - before


def main() -> None:
    pyodide = find_pyodide(None, print) or sys.exit("This benchmark needs Pyodide.")
    hosting = Hosting(runtime_script(pyodide))
    (link,) = parse_qs(address_of(mv.simplex, mv.examples.small)[1:])["monge"]
    look = json.dumps(
        {"type": "look", "key": "k", "mode": "edit", "first": link, "last": link, "lastTurn": 0}
    )
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        files = {"bare.mjs": BARE_WORKER.encode(), "bare.html": b"<!doctype html>", **pyodide}
        files |= {"page.html": hosting.page("Page", "", "", has_workbench=True).encode(), **hosting.files()}
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
        with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server:
            Thread(target=server.serve_forever, daemon=True).start()
            served, on_disk = f"http://127.0.0.1:{server.server_port}/bare.html", Path(folder, "page.html")
            bare, ours = [], []
            for _ in range(RUNS):
                bare.append(measure(playwright.chromium, served, BARE))
                ours.append(measure(playwright.chromium, on_disk.as_uri(), FIRST_ANSWER, look))
            server.shutdown()
    (bare_times, bare_sizes), (times, sizes) = zip(*bare), zip(*ours)
    print(
        f"A page's first answer: {min(times) / min(bare_times):.2f} times Pyodide's bare start "
        f"({min(times):.1f} s against {min(bare_times):.1f} s)"
    )
    print(f"The worker adds {median(sizes):.0f} MB of memory; bare Pyodide adds {median(bare_sizes):.0f} MB")
    print(f"{RUNTIME} has {len(files[RUNTIME]) / 1e6:.1f} MB")
