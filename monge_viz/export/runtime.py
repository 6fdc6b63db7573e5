"""The runtime: Pyodide, this package and the libraries that it needs in a page, as one classic script.

A page that is opened from disk may not fetch the file beside it, but may load it as a script.
"""

import base64
import gzip
import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib import metadata
from importlib.resources import files
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from ..files.checksums import BLANK, with_checksum
from .pyodide import VERSION

PACKAGE = Path(__file__).parents[1]
LIBRARIES = "networkx", "openpyxl", "et_xmlfile"


def runtime_script(pyodide: Mapping[str, bytes]) -> bytes:
    """The same installation always gives the same bytes."""
    contents = {**pyodide, "monge_viz.zip": _zip(_own_files()), "libraries.zip": _zip(_library_files())}
    packed = {name: _packed(data) for name, data in sorted(contents.items())}
    runtime = json.dumps({"frame": frame_code(), "files": packed}, indent=0)
    # The script may stand inside a page, where "</" and "<!" could end it early or late.
    notice = "".join(f"// {line}\n" for line in re.sub("<(?=[/!])", "< ", _licences()).splitlines())
    return with_checksum(f"{notice}globalThis.mongeVizRuntime = {runtime};\n// {BLANK}\n".encode())


def asset(name: str) -> str:
    return (files("monge_viz.export") / name).read_text(encoding="utf-8")


@cache
def frame_code() -> str:
    """A name for the JavaScript that talks to the runtime. A page refuses a runtime made for another."""
    scripts = sorted([*PACKAGE.glob("render/assets/**/*.js"), *PACKAGE.glob("export/*.js")])
    return sha256("".join(path.read_text(encoding="utf-8") for path in scripts).encode()).hexdigest()[:16]


def _packed(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, 6, mtime=0)).decode("ascii")


def _zip(entries: Iterator[tuple[str, bytes]]) -> bytes:
    """An archive to import from. It is not compressed, since a browser inflates faster than Pyodide."""
    buffer = BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, data in sorted(entries):
            archive.writestr(ZipInfo(name), data)
    return buffer.getvalue()


def _files_in(package: Path, *left_out: str) -> Iterator[tuple[str, bytes]]:
    for path in package.rglob("*"):
        parts = path.relative_to(package).parts
        is_wanted = not any(part in (*left_out, "__pycache__") or part.startswith(".") for part in parts)
        if is_wanted and path.is_file():
            yield "/".join((package.name, *parts)), path.read_bytes()


def _own_files() -> Iterator[tuple[str, bytes]]:
    return _files_in(PACKAGE, "export", "notebooks")


def _library_files() -> Iterator[tuple[str, bytes]]:
    for name in LIBRARIES:
        spec = find_spec(name)
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(f"The runtime needs {name}, which is not installed.", name=name)
        yield from _files_in(Path(spec.origin).parent, "tests", "conftest.py")


def _licences() -> str:
    texts = [asset("runtime-licences.txt").replace("{version}", VERSION)]
    for name in "monge-viz", *LIBRARIES:
        with suppress(metadata.PackageNotFoundError):  # as when this package runs from a checkout
            package = metadata.distribution(name)
            paths = (path for path in package.files or () if path.name.startswith(("LICENSE", "LICENCE")))
            found = [path.read_text("utf-8") for path in sorted(paths) if Path(path.locate()).is_file()]
            texts += [
                f"===== {name} {package.version} =====",
                *(found or package.metadata.get_all("License", [])),
            ]
    return "\n\n".join(texts)
