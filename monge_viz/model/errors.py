"""The error that bad input raises, and the warning about input that may have been misread."""

import sys
import warnings
from collections.abc import Collection


class ProblemError(ValueError):
    """The input cannot be used. The message names the cell, arc or line at fault."""


def warn(message: str) -> None:
    """Give a `UserWarning` that points at the user's own line of code."""
    frame, level = sys._getframe(), 1
    while frame.f_back and str(frame.f_globals.get("__name__")).startswith("monge_viz."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def quoted(value: object) -> str:
    """A user's value for an error message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."


def require_one_of(options: Collection[str], value: object, what: str) -> None:
    if not isinstance(value, str) or value not in options:
        raise ProblemError(f"{what} must be one of {', '.join(map(repr, options))}, not {quoted(value)}")
