"""A number as a student types it into a field. It may hold the symbol M."""

import re

from ..errors import ProblemError, quoted
from ..numbers import exact, simplify, with_ascii_digits
from ..symbolic import M, Symbolic, Value

_TERM = r"(?:[\d./]+|(?:[\d./]*|\([\d/]+\))M)"


def read_value(typed: object) -> Value:
    """Read a number, or a sum of numbers and multiples of M.

    >>> read_value("−2,5"), read_value("7 - 2m"), read_value(3.0)
    (Fraction(-5, 2), -2M + 7, 3)
    """
    if isinstance(typed, Symbolic):
        return typed
    if not isinstance(typed, str):
        return exact(typed)
    text = re.sub(r"\s*([-+/M])\s*", r"\1", re.sub("[−–]", "-", with_ascii_digits(typed)).upper()).strip()
    text = re.sub(r",(?=\d\d?(?!\d))", ".", text)  # a decimal comma; "1,000" stays unread
    try:
        if "M" not in text or not re.fullmatch(rf"[-+]?{_TERM}(?:[-+]{_TERM})?", text):
            return exact(text)
        value: Value = 0
        for sign, size, symbol in re.findall(r"([-+]?)\(?([\d./]*)\)?(M?)", text):
            if size or symbol:
                number = exact(f"{sign}{size or 1}")
                value += M * number if symbol else number
        return value if isinstance(value, Symbolic) else simplify(value)
    except ProblemError:
        raise ProblemError(f"{quoted(typed)} is not a number such as 12, -3, 2.5 or 1/3") from None
