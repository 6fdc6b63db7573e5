"""The one error that bad input raises."""

from collections.abc import Collection


class ProblemError(ValueError):
    """The input cannot be used. The message names the cell, arc or line at fault."""


def quoted(value: object) -> str:
    """A user's value for an error message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."


def require_one_of(options: Collection[str], value: object, what: str) -> None:
    if not isinstance(value, str) or value not in options:
        raise ProblemError(f"{what} must be one of {', '.join(map(repr, options))}, not {quoted(value)}")
