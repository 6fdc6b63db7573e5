"""Find the pinned release of Pyodide: in a given folder, in the user's cache, through npm, or on its CDN."""

import gzip
import os
import shutil
import subprocess
import tarfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from http.client import HTTPException
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Thread
from typing import IO, Any
from urllib.request import Request, urlopen

from platformdirs import user_cache_path

from ..files.atomic import write_files
from ..model.errors import ProblemError

VERSION = "314.0.8"
SUMS = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "pyodide-lock.json": "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
CDN = f"https://cdn.jsdelivr.net/npm/pyodide@{VERSION}/"  # its copy of npm's package, which the sums are of
MOST_BYTES = 12_000_000  # of one file
SILENT_SECONDS = 5  # for a server to say anything
DOWNLOAD_SECONDS = 25  # for one source to deliver everything
ADVICE = (
    f"Run `npm pack pyodide@{VERSION}` on a computer that is online, unpack the archive, "
    "and give its folder `package` as --pyodide DIR"
)
_FAILURES = OSError, ProblemError, HTTPException, tarfile.TarError, EOFError, zlib.error

Files = dict[str, bytes]


def find_pyodide(folder: Path | None, report: Callable[[str], object]) -> Files | None:
    """Pyodide's checked files, or a warning and `None` if no source has them. A bad `folder` is an error."""
    if folder is not None:
        try:
            return read_folder(folder)
        except _FAILURES as error:
            raise ProblemError(f"--pyodide {folder}: {_reason(error)}. {ADVICE}") from None
    with suppress(*_FAILURES):
        return read_folder(cache_folder())
    if os.environ.get("MONGE_VIZ_OFFLINE"):
        report("Pyodide is not in the cache, and MONGE_VIZ_OFFLINE forbids a download.")
    elif files := _download(report):
        _keep(files, report)
        return files
    report(
        "Warning: the pages are written without Pyodide, so students can watch and take quizzes, but cannot "
        f"edit or practise. Try again when you are online. Or: {ADVICE}. --static skips this search."
    )
    return None


def cache_folder() -> Path:
    root = os.environ.get("MONGE_VIZ_CACHE") or user_cache_path("monge-viz", appauthor=False)
    return Path(root) / f"pyodide-{VERSION}"


def read_folder(folder: Path) -> Files:
    if not folder.is_dir():
        raise ProblemError("there is no such folder")
    if missing := [name for name in SUMS if not (folder / name).is_file()]:
        raise ProblemError(f"the folder has no {missing[0]}")
    return {name: _checked(name, (folder / name).open("rb")) for name in SUMS}


def _checked(name: str, stream: IO[bytes] | gzip.GzipFile) -> bytes:
    """Read and close the stream, which must hold the pinned file of this name."""
    with stream:
        data = stream.read(MOST_BYTES)
    if sha256(data).hexdigest() != SUMS[name]:
        raise ProblemError(f"{name} is damaged, or is not from Pyodide {VERSION}")
    return data


def _download(report: Callable[[str], object]) -> Files | None:
    sources = {"npm": _from_npm} if shutil.which("npm") else {}
    for source, fetch in (sources | {"its CDN": _from_cdn}).items():
        report(f"Fetching Pyodide {VERSION} (7 MB) from {source}")
        try:
            return fetch()
        except (Empty, subprocess.TimeoutExpired):
            report(f"That did not finish in {DOWNLOAD_SECONDS} seconds.")
        except _FAILURES as error:
            report(f"That failed: {_reason(error)}.")
    return None


def _from_npm() -> Files:
    command = [shutil.which("npm") or "npm", "pack", f"pyodide@{VERSION}", "--ignore-scripts"]
    command += ["--fetch-retries=0", f"--fetch-timeout={2000 * SILENT_SECONDS}", "--no-update-notifier"]
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        # No pipes: a child of npm could hold them open beyond the timeout.
        mute: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        if code := subprocess.run(command, cwd=folder, timeout=DOWNLOAD_SECONDS, **mute).returncode:
            raise ProblemError(f"npm ended with the exit code {code}")
        files = {}
        with tarfile.open(Path(folder) / f"pyodide-{VERSION}.tgz") as archive:
            for member in archive:
                name = member.name.removeprefix("package/")
                if name in SUMS and member.isfile() and (stream := archive.extractfile(member)):
                    files[name] = _checked(name, stream)
    if missing := [name for name in SUMS if name not in files]:
        raise ProblemError(f"npm's archive has no {missing[0]}")
    return files


def _from_cdn() -> Files:
    """Download in a thread, since a socket's timeout covers neither a name's look-up nor a slow drip."""
    outcome = SimpleQueue[Files | Exception]()

    def download(address: str) -> None:
        try:
            outcome.put({name: _get(address, name) for name in SUMS})
        except Exception as error:
            outcome.put(error)

    Thread(target=download, args=[CDN], daemon=True).start()
    result = outcome.get(timeout=DOWNLOAD_SECONDS)
    if isinstance(result, Exception):
        raise result
    return result


def _get(address: str, name: str) -> bytes:
    request = Request(address + name, headers={"Accept-Encoding": "gzip", "User-Agent": "monge-viz"})
    with urlopen(request, timeout=SILENT_SECONDS) as response:
        is_packed = response.headers["Content-Encoding"] == "gzip"
        return _checked(name, gzip.GzipFile(fileobj=response) if is_packed else response)


def _keep(files: Files, report: Callable[[str], object]) -> None:
    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        write_files({folder / name: data for name, data in files.items()}, is_ours=lambda _: True)
    except OSError as error:
        report(f"Pyodide cannot be kept in {folder} ({_reason(error)}), so it will be fetched again.")


def _reason(error: Exception) -> str:
    cause = getattr(error, "reason", error)  # urllib wraps the error of a socket
    return str(getattr(cause, "strerror", None) or cause)
