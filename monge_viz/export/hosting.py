"""How the pages of one folder get Python: from a file beside them, from inside, or not at all."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from ..render.html import OFFLINE, page
from .pyodide import find_pyodide
from .runtime import asset, frame_code, runtime_script

RUNTIME = "monge-viz-runtime.js"
# Some browsers give each file on a disk an origin of its own, which 'self' would not match.
_WITH_SIBLINGS = OFFLINE.replace("script-src ", "script-src 'self' file: ")
_MISSING = (
    "This page was made without Python, which editing and practice need. "
    "Open the lesson in JupyterLab, or ask your lecturer for pages that include Python."
)


@dataclass(frozen=True)
class Hosting:
    runtime: bytes | None = None
    embed: bool = False

    def files(self) -> dict[str, bytes]:
        """What must be written beside the pages."""
        return {RUNTIME: self.runtime} if self.runtime and not self.embed else {}

    def page(self, title: str, css: str, body: str, has_workbench: bool) -> str:
        """A page that defines `mongeVizPython` before any script of its body runs."""
        if not self.runtime or (self.embed and not has_workbench):
            return page(title, css, _defining(json.dumps({"missing": _MISSING})) + body)
        settings = {
            "file": "" if self.embed else RUNTIME,
            "version": sha256(self.runtime).hexdigest()[:16],
            "frame": frame_code(),
            "worker": asset("worker.js"),
        }
        body = _defining(f"({asset('loader.js')})({json.dumps(settings)})") + body
        if not self.embed:
            return page(title, css, body, _WITH_SIBLINGS)
        # It comes last and is plain text, so the lesson shows first and nothing is evaluated unasked.
        inside = f'<script type="text/plain" id="monge-viz-runtime">\n{self.runtime.decode()}</script>'
        return page(title, css, f"{body}\n{inside}")


def find_hosting(folder: Path | None, embed: bool, report: Callable[[str], object]) -> Hosting:
    """Make the runtime from the Pyodide in `folder`, or else from wherever it can be found."""
    pyodide = find_pyodide(folder, report)
    return Hosting(runtime_script(pyodide), embed) if pyodide else Hosting()


def _defining(value: str) -> str:
    return f"<script>globalThis.mongeVizPython = {value};</script>\n"
