"""Match labelled values, such as a pandas Series or a dict, to the names of a table's rows or columns."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import ProblemError, quoted, warn
from .tables import as_list, default_names, tidy_name


def in_order_of(names: Sequence[str], values: Any, what: str) -> Any:
    """The values of a dict or a labelled Series, in the order of `names`. Other values stay as they are.

    >>> in_order_of(["Leeds", "York"], {"york": 5, "Leeds": 3}, "supply")
    [3, 5]
    """
    if isinstance(values, Mapping):
        labels, items = list(values), list(values.values())
    elif hasattr(values, "iloc") and not hasattr(values, "columns") and go_by_name(names, values.index, what):
        labels, items = list(values.index), as_list(values, what)
    else:
        return values
    return [items[k] for k in positions_of(names, labels, what)]


def go_by_name(names: Sequence[str], index: Any, what: str) -> bool:
    """Do these pandas labels name the lines? If not, and they seem meant to, there is a warning."""
    labels, counting = [*map(tidy_name, index)], [*map(str, range(len(index)))]
    if labels == counting:  # pandas' default, unless the lines have the same numbers in another order
        return sorted(labels) == sorted(names)
    if {label.casefold() for label in labels} & {name.casefold() for name in names}:
        return True
    has_own_names = all(tuple(names) != default_names(letter, len(names)) for letter in "SD")
    if len(labels) == len(names) and (has_own_names or sorted(labels) == sorted(counting)):
        warn(
            f"The labels of {what} are not the names in the table, so it was read by position: "
            f"{quoted(labels[0])} was taken for {quoted(names[0])}, and so on."
        )
    return False


def positions_of(names: Sequence[str], labels: Sequence[Any], what: str) -> list[int]:
    """For each name, the position of its label. Capitals count only if they tell two names apart."""
    folded = {name.casefold() for name in names}

    def key(value: Any) -> str:
        return tidy_name(value).casefold() if len(folded) == len(names) else tidy_name(value)

    position: dict[str, int] = {}
    for k, label in enumerate(labels):
        if position.setdefault(key(label), k) != k:
            raise ProblemError(f"{what} has the label {quoted(label)} twice")
    for name in names:
        if key(name) not in position:
            raise ProblemError(f"{what} has no amount for {quoted(name)}")
    if spare := position.keys() - map(key, names):
        label = labels[min(position[name] for name in spare)]
        raise ProblemError(f"{what} has the label {quoted(label)}, but the table has no such line")
    return [position[key(name)] for name in names]


def warn_of_frame_labels(labels: Sequence[Any] | None, names: Sequence[str], what: str) -> None:
    """Warn if new names only shuffle a DataFrame's labels, because its lines keep their places."""
    old = [*map(tidy_name, labels or ())]
    if old != list(names) and sorted(old) == sorted(names):
        warn(
            f"{what} has the labels of the DataFrame in another order. That renames the lines, and does not "
            "move them. To move them, use DataFrame.reindex."
        )
