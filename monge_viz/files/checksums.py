"""A checksum inside a document, which shows later that this package wrote it and that nobody changed it.

The document is first made with `BLANK` in a comment. The SHA-256 of those bytes then replaces the zeros.
"""

from hashlib import sha256

LABEL = "monge-viz-checksum-1:"  # 1 is the version of this format
BLANK = LABEL + "0" * 64


def with_checksum(document: bytes) -> bytes:
    """Fill in the last `BLANK` of the document."""
    before, _, after = document.rpartition(BLANK.encode())
    return before + (LABEL + sha256(document).hexdigest()).encode() + after


def text_with_checksum(text: str) -> bytes:
    """An HTML or Markdown text as UTF-8, with its checksum in a comment at the end."""
    return with_checksum(f"{text}\n<!-- {BLANK} -->\n".encode("utf-8", "replace"))


def has_valid_checksum(document: bytes) -> bool:
    """
    >>> page = text_with_checksum("<p>Week 1</p>")
    >>> has_valid_checksum(page), has_valid_checksum(page.replace(b"Week", b"Day"))
    (True, False)
    """
    before, label, after = document.rpartition(LABEL.encode())
    return bool(label) and with_checksum(before + BLANK.encode() + after[64:]) == document
