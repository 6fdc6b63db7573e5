"""What people pass as costs, amounts and names, checked and copied into tuples."""

import math
import unicodedata
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

from ..errors import ProblemError, quoted
from ..numbers import Number, exact, to_text, with_ascii_digits

Costs = tuple[tuple[Number | None, ...], ...]

_FORBIDDEN = {"m", "-", "–", "—", "−", "inf", "+inf", "infinity", "∞"}
_FORBIDDEN_PROFIT = {"-m", "-inf", "-infinity", "-∞"}


def is_forbidding(text: str, maximize: bool) -> bool:
    word = with_ascii_digits(text).strip().lower()
    return word in _FORBIDDEN or (maximize and word.replace("−", "-") in _FORBIDDEN_PROFIT)


def read_cost(value: object, maximize: bool = False) -> Number | None:
    """Read one cost. A forbidden route gives `None`."""
    if value is None or type(value) is int:
        return value
    is_word = isinstance(value, str | Decimal) or (isinstance(value, Real) and value in (math.inf, -math.inf))
    if is_word and is_forbidding(str(value), maximize):
        return None
    try:
        return exact(value)
    except ProblemError as error:
        raise ProblemError(f"{error} (M marks a forbidden route)") from None


def read_amount(value: object) -> Number:
    amount = exact(value)
    if amount < 0:
        raise ProblemError(f"{to_text(amount)} is negative; an amount must be 0 or more")
    return amount


def tidy_name(value: object) -> str:
    """Normalize the spaces and accents of a name, so that names which look the same are the same."""
    return unicodedata.normalize("NFC", " ".join(str(value).split()))


def read_name(value: object) -> str:
    name = tidy_name(value)
    if value is None or not name:
        raise ProblemError("the name is empty")
    if any(unicodedata.category(letter) in ("Cc", "Cs") or letter in "\ufffe\uffff" for letter in name):
        raise ProblemError(f"{quoted(name)} holds a control character")
    return name


def as_list(values: Any, what: str) -> list[Any]:
    """The items of a list, array or other ordered collection."""
    unordered = isinstance(values, str | bytes | Mapping | set | frozenset)
    if unordered or not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        raise ProblemError(f"{what} must be a list, not {quoted(values)}")
    if (dtype := str(getattr(values, "dtype", "")).lower()) in ("float16", "float32"):
        # `tolist` would widen a float32 0.1 to 0.10000000149; NumPy's own scalars print as 0.1.
        return list(values.to_numpy(dtype, na_value=math.nan) if hasattr(values, "to_numpy") else values)
    return list(values.tolist() if hasattr(values, "tolist") else values)


def as_rows(table: Any, what: str) -> list[list[Any]]:
    """The rows of nested lists, an array or a DataFrame. They may still be ragged."""
    if _is_frame(table):
        columns = [as_list(table.iloc[:, j], what) for j in range(len(table.columns))]
        return [list(row) for row in zip(*columns)]
    if hasattr(table, "columns") and hasattr(table, "to_pandas"):  # looping over it would give its columns
        raise ProblemError(f"{what} is not a pandas DataFrame; convert it with .to_pandas()")
    return [as_list(row, f"{what}[{i}]") for i, row in enumerate(as_list(table, what))]


def frame_labels(table: Any) -> tuple[Any, Any]:
    """A DataFrame's row and column labels; `None` where there are none but 0, 1, 2, ..."""
    return (_labels(table.index), _labels(table.columns)) if _is_frame(table) else (None, None)


def _is_frame(table: Any) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")


def _labels(index: Any) -> list[Any] | None:
    labels = list(index)
    return None if labels == list(range(len(labels))) else labels


def default_names(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{k + 1}" for k in range(count))


def read_names(values: Any, default: tuple[str, ...], what: str, lines: str) -> tuple[str, ...]:
    if values is None:
        return default
    given = as_list(values, what)
    if len(given) != len(default):
        raise ProblemError(f"{what} has length {len(given)}, but cost has {len(default)} {lines}")
    seen: dict[str, int] = {}
    for k, value in enumerate(given):
        try:
            name = read_name(value)
        except ProblemError as error:
            raise ProblemError(f"{what}[{k}]: {error}") from None
        if seen.setdefault(name, k) != k:
            raise ProblemError(
                f"{what}[{k}]: the name {quoted(name)} is already used by {what}[{seen[name]}]"
            )
    return tuple(seen)


def read_costs(
    rows: list[list[Any]], sources: tuple[str, ...], destinations: tuple[str, ...], maximize: bool
) -> Costs:
    for i, row in enumerate(rows):
        if len(row) != len(destinations):
            raise ProblemError(
                f"cost[{i}] (row {sources[i]}) has length {len(row)}, "
                f"but cost[0] (row {sources[0]}) has length {len(destinations)}"
            )
        for j, value in enumerate(row):
            try:
                row[j] = read_cost(value, maximize)
            except ProblemError as error:
                raise ProblemError(f"cost[{i}][{j}] ({sources[i]}–{destinations[j]}): {error}") from None
    return tuple(map(tuple, rows))


def read_amounts(values: Any, names: tuple[str, ...], what: str, lines: str) -> tuple[Number, ...]:
    amounts = as_list(values, what)
    if len(amounts) != len(names):
        raise ProblemError(f"{what} has length {len(amounts)}, but cost has {len(names)} {lines}")
    for k, value in enumerate(amounts):
        try:
            amounts[k] = read_amount(value)
        except ProblemError as error:
            raise ProblemError(f"{what}[{k}] ({names[k]}): {error}") from None
    return tuple(amounts)
