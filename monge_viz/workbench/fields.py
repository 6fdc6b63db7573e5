"""The editor's fields: text as it was typed, and what is wrong with that text."""

import re
from collections.abc import Callable, Collection, Iterable
from itertools import count
from typing import Any, Literal, NamedTuple, TypeVar

from ..model.errors import ProblemError, quoted
from ..model.inputs.tables import read_name, tidy_name

T = TypeVar("T")
Block = list[list[str]]  # cells that were pasted, row by row
LONGEST_TEXT = 2100  # a fraction of two numbers that have the most digits allowed


class TypedField(NamedTuple):
    key: str  # its place, by which messages name the field
    name: str  # for screen readers and errors: "Cost S1–D2"
    subject: str  # for the start of a sentence: "The cost of S1–D2"
    kind: Literal["name", "cost", "amount", "number", "upper"]
    text: str
    value: Any  # what the text means
    fault: str  # why the text cannot be used


def read_field(
    key: str, name: str, subject: str, kind: Any, text: str, read: Callable[[str], Any]
) -> TypedField:
    """Read a field's text. A number may have a decimal comma, as in 4,5; but 1,200 is refused."""
    try:
        value = read(text if kind == "name" else re.sub(r",(?=\d\d?\s*$)", ".", text))
    except ProblemError as error:
        return TypedField(key, name, subject, kind, text, None, re.sub(r" \(M marks.*\)$", "", str(error)))
    return TypedField(key, name, subject, kind, text, value, "")


def new_name(earlier: Iterable[str], text: str) -> str:
    """Read a name, which must differ from the `earlier` names."""
    if (name := read_name(text)) in map(tidy_name, earlier):
        raise ProblemError(f"the name {quoted(name)} is already used")
    return name


def unused_name(prefix: str, names: Collection[str]) -> str:
    """
    >>> unused_name("S", ["S1", "S3"])
    'S4'
    """
    return next(name for k in count(len(names) + 1) if (name := f"{prefix}{k}") not in names)


def capitalized(text: str) -> str:
    """An error's text as the start of a sentence. A file's name or an argument in front keeps its case."""
    return text[0].upper() + text[1:] if re.match(r"[a-z]+[ ,]", text) else text


def checked(value: Any, kind: type[T], what: str) -> T:
    """The value, if it has exactly this type. Messages and links come from outside, and may hold anything."""
    if type(value) is not kind:
        nouns = {
            str: "a text",
            int: "a whole number",
            bool: "true or false",
            list: "a list",
            dict: "an object",
        }
        raise ProblemError(f"{what} must be {nouns[kind]}, not {quoted(value)}")
    return value


def checked_text(value: Any, what: str) -> str:
    if len(text := checked(value, str, what)) > LONGEST_TEXT:
        raise ProblemError(f"{what} has more than {LONGEST_TEXT:,} characters")
    return text


def checked_texts(values: Any, length: int, what: str) -> tuple[str, ...]:
    if len(checked(values, list, what)) != length:
        raise ProblemError(f"{what} has {len(values)} entries, but needs {length}")
    return tuple(checked_text(value, f"{what}[{k}]") for k, value in enumerate(values))


def checked_index(value: Any, length: int, what: str) -> int:
    if not 0 <= checked(value, int, what) < length:
        raise ProblemError(f"there is no {what} {quoted(value)}")
    return int(value)
