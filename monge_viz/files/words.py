"""Words in a table that are not names, and the marks that protect names which look like such words."""

import re

from ..model.headings import RESERVED, folded, role_of

MAXIMIZE = {"maximize", "maximise"}


def is_corner_word(text: str) -> bool:
    """Such as "From\\To", which stands above the names of the rows."""
    is_named = folded(text) in ("name", "names", "depot", *MAXIMIZE)
    return is_named or role_of(text) in ("tail", "cost") or bool(re.search(r"[^\W\d] ?[\\/] ?[^\W\d]", text))


def are_alike(names: list[str]) -> bool:
    """Such as J1, J2 and J3, or Plant A and Plant B: then none of them stands for the amounts."""
    stems = {re.sub(r"\d+$|(?<![^\W_])[a-z]$", "", folded(name)) for name in names}
    return len(names) > 1 and len(stems) == 1 and all(names)


# A spreadsheet takes these for the start of a formula, and a leading apostrophe for "this is text".
_UNSAFE = re.compile(rf"'*(?:[-=+@].*|{'|'.join(sorted(RESERVED))})", re.IGNORECASE | re.DOTALL)


def guarded(name: str) -> str:
    return f"'{name}" if _UNSAFE.fullmatch(name) else name


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _UNSAFE.fullmatch(text) else text
