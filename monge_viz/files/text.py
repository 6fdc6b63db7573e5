"""A file's bytes, and its text, whatever the encoding."""

import codecs
import re
from pathlib import Path

from ..model.errors import ProblemError

MAX_BYTES = 50_000_000
IN_PYTHON = "build the Transportation or Network in Python instead"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(path: Path) -> bytes:
    """Read a file, but at most one byte more than the limit."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ProblemError(f"cannot be read: {error.strerror}") from None


def require_small(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise ProblemError(f"is larger than {MAX_BYTES // 10**6} MB; {IN_PYTHON}")


def decode(data: bytes) -> str:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ProblemError("is an old or encrypted Excel file; save it as .xlsx or CSV, without a password")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and data[:400].count(0) > len(data[:400]) / 4:  # UTF-16 without its mark
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # Windows' code pages agree on digits and separators, so the wrong one can garble only names.
        is_cyrillic = re.search(rb"[\xc0-\xff]{4}", data)  # Western words do not run to so many accents
        text = (
            data.decode("cp1251" if is_cyrillic else "cp1252", "replace") if encoding == "utf-8-sig" else "\0"
        )
    if "\0" in text:
        raise ProblemError("is not a text file; save the table as CSV in UTF-8, or as .xlsx")
    return text.rstrip("\x1a")  # DOS ends a file with Ctrl-Z
