"""A real JupyterLab, Notebook or Voilà, started the way a user starts it."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import nbformat
from frames import PATIENCE_MS
from playwright.sync_api import expect

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
]
SETTINGS = {
    "@jupyterlab/apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"},  # keeps every cell in the page
}
SERVER_OPTIONS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--IdentityProvider.token=test",
    "--ServerApp.port_retries=0",
]
HOSTS = {
    "lab": [
        *("monge_viz", "lab", *SERVER_OPTIONS),
        *("--LabApp.expose_app_in_browser=True", "--LabApp.extension_manager=readonly"),
    ],
    "notebook": [
        "notebook",
        *SERVER_OPTIONS,
        "--allow-root",
        "--JupyterNotebookApp.expose_app_in_browser=True",
    ],
    "classic": ["nbclassic", *SERVER_OPTIONS, "--allow-root"],
    "voila": ["voila", "--no-browser", "--Voila.ip=127.0.0.1", "--Voila.port_retries=0"],
}


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.2)


@contextmanager
def serve(browser, tmp_path, host="lab", python=sys.executable):
    """Gives a page and the server's address. The page can reach nothing else."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    for name, values in SETTINGS.items():
        path = tmp_path / "settings" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    folders = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    folders |= {
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / "spaces"),
    }
    with (tmp_path / "log").open("w") as log:
        server = subprocess.Popen(
            [python, "-m", *HOSTS[host], f"--port={port}"],
            cwd=tmp_path,
            env=os.environ | folders,
            stdout=log,
            stderr=log,
        )
    address = f"http://127.0.0.1:{port}"

    def is_up():
        assert server.poll() is None, (tmp_path / "log").read_text()
        try:
            return build_opener(ProxyHandler({})).open(f"{address}/api", timeout=2).status == 200
        except HTTPError:  # Voilà has no such page
            return True
        except OSError:
            return False

    page = new_page(browser, address)
    try:
        wait_until(is_up)
        yield page, address
    finally:
        page.context.close()
        server.terminate()
        with suppress(subprocess.TimeoutExpired):
            server.wait(20)
        server.kill()  # older servers can hang on their way out


def new_page(browser, address):
    """A page in a browser with no history."""
    expect.set_options(timeout=PATIENCE_MS)
    context = browser.new_context(viewport={"width": 1366, "height": 900}, permissions=["clipboard-write"])
    context.set_default_timeout(PATIENCE_MS)
    context.route(re.compile(f"^(?!{re.escape(address)}/)"), lambda route: route.abort())
    return context.new_page()


def write_notebook(path, *cells):
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)
    return path


def command(page, name, **arguments):
    page.evaluate(
        "([name, args]) => jupyterapp.commands.execute(name, args).then(() => null)", [name, arguments]
    )


def wait_for_kernel(page):
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
    )


def run_all(page, address, lesson):
    page.goto(f"{address}/?token=test")
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Transportation and greedy")
    command(page, "application:close-all")
    command(page, "docmanager:open", path=lesson)
    wait_for_kernel(page)
    command(page, "notebook:run-all-cells")


def in_kernel(page, code):
    """Run the code, and return what it prints."""
    return page.evaluate(
        """async code => {
          const future = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code});
          let printed = "";
          future.onIOPub = ({content}) => { printed += content.text ?? content.evalue ?? ""; };
          await future.done;
          return printed.trim();
        }""",
        code,
    )
