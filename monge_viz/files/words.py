"""Words in a table that are not names, and the marks that protect names which look like such words."""

import json
import re
from itertools import pairwise

from ..model.inputs.headings import RESERVED, folded, role_of
from ..model.inputs.tables import tidy_name

MAXIMIZE = {"maximize", "maximise"}


def is_corner_word(text: str) -> bool:
    """Is this a word that stands above the names of the rows, such as "From\\To"?"""
    is_named = folded(text) in ("name", "names", "depot", *MAXIMIZE)
    return is_named or role_of(text) in ("tail", "cost") or bool(re.search(r"[^\W\d] ?[\\/] ?[^\W\d]", text))


def count_up(texts: list[str]) -> bool:
    """Are these consecutive whole numbers, such as 1, 2, 3?"""
    is_whole = all(text.isascii() and text.isdigit() and len(text) < 10 for text in texts)
    return is_whole and len(texts) > 1 and all(int(b) == int(a) + 1 for a, b in pairwise(texts))


def are_alike(names: list[str]) -> bool:
    """Do the names form a series, such as J1, J2 and J3? Then none of them stands for the amounts."""
    stems = {re.sub(r"\d+$|(?<![^\W_])[a-z]$", "", folded(name)) for name in names}
    return len(names) > 1 and len(stems) == 1 and all(names)


# A spreadsheet takes these for the start of a formula, and a leading apostrophe for "this is text".
_UNSAFE = re.compile(rf"'*(?:[-=+@].*|{'|'.join(sorted(RESERVED))})", re.IGNORECASE | re.DOTALL)


def guarded(name: str) -> str:
    return f"'{name}" if _UNSAFE.fullmatch(name) else name


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _UNSAFE.fullmatch(text) else text


def needs_escaping(name: str) -> bool:
    """Would a reader tidy this node's name, or take it for an escaped one?"""
    return name != tidy_name(name) or unescaped(name) is not None


def escaped(name: str) -> str:
    r"""An apostrophe, then the name as a JSON string in which even the spaces are escaped.

    >>> print(escaped(" a"))
    '"\u0020a"
    """
    return "'" + json.dumps(name).replace(" ", r"\u0020")


def unescaped(text: str) -> str | None:
    """The name that `escaped` turned into this text, or `None` if the text is an ordinary name."""
    try:
        name = json.loads(text[1:]) if text.startswith("'\"") else None
    except ValueError:
        return None
    return name if isinstance(name, str) and escaped(name) == text and needs_escaping(name) else None
