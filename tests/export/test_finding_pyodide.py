"""Where Pyodide comes from. A local server and a fake npm stand in for the real sources."""

import gzip
import io
import os
import sys
import tarfile
from contextlib import suppress
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import pytest

from monge_viz import ProblemError
from monge_viz.export import pyodide

FILES = {"pyodide.mjs": b"script", "pyodide.asm.wasm": b"machine" * 50}
REAL_SUMS = pyodide.SUMS


class Cdn(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.asked.append(self.path)
        data = server.files.get(self.path[1:])
        with suppress(ConnectionError):
            if server.manner == "silent":
                server.closing.wait()
            elif server.manner in ("drips headers", "drips", "floods"):
                self.wfile.write(b"HTTP/1.0 200 OK\r\n" + (b"" if "headers" in server.manner else b"\r\n"))
                while not server.closing.wait(0.01):
                    self.wfile.write(b"x" * (2_000_000 if server.manner == "floods" else 1))
            elif data is None:
                self.send_error(404)
            else:
                self.send_response(200)
                if "gzip" in server.manner:
                    self.send_header("Content-Encoding", "gzip")
                    data = gzip.compress(data)[: 20 if "cut" in server.manner else None]
                self.end_headers()
                self.wfile.write(data)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def cdn(monkeypatch, tmp_path):
    """A computer that may download, with an empty cache and no npm."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Cdn) as server:
        server.files, server.manner, server.asked, server.closing = dict(FILES), "plain", [], Event()
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setattr(pyodide, "CDN", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setattr(pyodide, "SUMS", {name: sha256(data).hexdigest() for name, data in FILES.items()})
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("MONGE_VIZ_CACHE", str(tmp_path / "cache"))
        monkeypatch.delenv("MONGE_VIZ_OFFLINE")
        yield server
        server.closing.set()
        server.shutdown()


@pytest.fixture
def npm(tmp_path):
    """Puts an npm on PATH that runs some code, and then packs some files."""
    if os.name != "posix":
        pytest.skip("the fake npm is a script with a #! line")

    def install(files, code=""):
        with tarfile.open(tmp_path / "packed.tgz", "w:gz") as archive:
            for name, data in files.items():
                member = tarfile.TarInfo(f"package/{name}")
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))
        (tmp_path / "npm").write_text(
            f"#!{sys.executable}\nimport shutil, sys, time\n{code}\nassert sys.argv[1] == 'pack'\n"
            f"shutil.copy({str(tmp_path / 'packed.tgz')!r}, sys.argv[2].replace('@', '-') + '.tgz')"
        )
        (tmp_path / "npm").chmod(0o755)

    return install


def find(folder=None):
    lines = []
    return pyodide.find_pyodide(folder, lines.append), "\n".join(lines)


def cached():
    return {path.name: path.read_bytes() for path in pyodide.cache_folder().glob("*")}


@pytest.mark.parametrize("manner", ["plain", "gzip"])
def test_a_download_is_kept_and_the_cache_then_answers_quietly(cdn, manner):
    cdn.manner = manner
    assert find()[0] == FILES == cached()
    assert find() == (FILES, "") and len(cdn.asked) == len(FILES)


def test_the_real_files_pass_the_pinned_sums_and_the_size_limit(cdn, monkeypatch, pyodide_dir):
    monkeypatch.setattr(pyodide, "SUMS", REAL_SUMS)
    cdn.files = {name: (pyodide_dir / name).read_bytes() for name in REAL_SUMS}
    assert find()[0] == cdn.files


@pytest.mark.parametrize(
    ("manner", "files", "reason"),
    [
        ("plain", FILES | {"pyodide.asm.wasm": b"other"}, "pyodide.asm.wasm is damaged"),
        ("plain", {"pyodide.mjs": b"script"}, "Not Found"),
        ("cut gzip", FILES, "ended before"),
        ("floods", FILES, "pyodide.mjs is damaged"),
        ("silent", FILES, "timed out"),
        ("drips", FILES, "did not finish"),
        ("drips headers", FILES, "did not finish"),
    ],
)
def test_a_bad_server_gives_a_warning_and_leaves_nothing(cdn, monkeypatch, manner, files, reason):
    monkeypatch.setattr(pyodide, "SILENT_SECONDS", 0.2 if manner == "silent" else 30)
    monkeypatch.setattr(pyodide, "DOWNLOAD_SECONDS", 0.5 if "drips" in manner else 30)
    cdn.manner, cdn.files = manner, files
    found, said = find()
    assert found is None and cached() == {}
    assert reason in said and "written without Pyodide" in said and "--pyodide DIR" in said


def test_npm_comes_before_the_cdn(cdn, npm):
    npm(FILES | {"README.md": b"not needed"})
    assert find()[0] == FILES == cached() and cdn.asked == []


@pytest.mark.parametrize(
    ("files", "code", "reason"),
    [
        (FILES, "sys.exit(3)", "exit code 3"),
        (FILES, "sys.exit()", "No such file"),
        (FILES, "time.sleep(600)", "did not finish"),
        (FILES | {"pyodide.mjs": b"other"}, "", "pyodide.mjs is damaged"),
        ({"pyodide.mjs": b"script"}, "", "has no pyodide.asm.wasm"),
    ],
)
def test_the_cdn_stands_in_for_a_failing_npm(npm, monkeypatch, files, code, reason):
    monkeypatch.setattr(pyodide, "DOWNLOAD_SECONDS", 2 if "sleep" in code else 30)
    npm(files, code)
    found, said = find()
    assert found == FILES and reason in said


def test_a_damaged_cache_is_passed_over_and_mended():
    find()
    (pyodide.cache_folder() / "pyodide.mjs").write_bytes(b"scr")
    assert find()[0] == FILES == cached()


def test_a_cache_that_cannot_be_written_does_not_stop_the_export(tmp_path):
    (tmp_path / "cache").write_text("a file")
    found, said = find()
    assert found == FILES and "cannot be kept" in said


def test_offline_asks_nobody(cdn, npm, monkeypatch):
    npm(FILES)
    monkeypatch.setenv("MONGE_VIZ_OFFLINE", "1")
    found, said = find()
    assert found is None and cdn.asked == [] and "MONGE_VIZ_OFFLINE" in said


def test_a_given_folder_is_the_only_source(cdn, tmp_path):
    folder = tmp_path / "given"
    with pytest.raises(ProblemError, match="no such folder"):
        find(folder)
    folder.mkdir()
    (folder / "pyodide.mjs").write_bytes(b"script")
    with pytest.raises(ProblemError, match=r"has no pyodide\.asm\.wasm"):
        find(folder)
    (folder / "pyodide.asm.wasm").write_bytes(b"another release")
    with pytest.raises(ProblemError, match=f"is not from Pyodide {pyodide.VERSION}"):
        find(folder)
    (folder / "pyodide.asm.wasm").write_bytes(FILES["pyodide.asm.wasm"])
    assert find(folder) == (FILES, "") and cdn.asked == []
