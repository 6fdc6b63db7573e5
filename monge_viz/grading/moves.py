"""Read a student's answer to a task of practice, judge it, and write it down as plain JSON."""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.typed import read_value
from ..model.symbolic import Symbolic, Value
from ..views.targets import Target
from ..views.tasks import Feedback, FillIn, Found, NumberEntry, PickAmounts, PickMany, PickOne, Task
from ..views.wording import count, listing, to_caption

Places = Callable[[], Sequence[Target]]  # gives the cells and lines of the table, if there is one
MOST_LISTED = 9  # choices that an error spells out


def read_answer(task: Task, given: Any, found: Found, places: Places) -> Any:
    """The answer in the task's own terms. A `ProblemError` says why it cannot be read."""
    if isinstance(task, FillIn):
        return _read_entries(task, given, found, places)
    if isinstance(task, PickOne):
        return _find(task.targets, given).value
    assert isinstance(task, PickMany)
    if isinstance(task, PickAmounts):
        return _read_amounts(task, given)
    if isinstance(given, Mapping):  # such as the flow of a plan
        if odd := [amount for amount in map(read_value, given.values()) if amount not in (0, 1)]:
            raise ProblemError(f"Each amount here is 0 or 1, and not {to_caption(odd[0])}")
        given = [key for key, amount in given.items() if read_value(amount)]
    items = [given] if isinstance(given, str) else _items(given, len(task.targets) + 1)
    if task.is_cycle and len(items) > 2 and _find(task.targets, items[0]) == _find(task.targets, items[-1]):
        items.pop()
    return [target.value for target in _distinct(task.targets, items)]


def objection_to(task: Task, answer: Any, found: Found) -> Feedback | None:
    """What is wrong with an answer that has been read; `None` if it is legal."""
    if isinstance(task, FillIn):
        wrong = (entry for entry in task.entries if answer.get(entry.key, entry.answer) != entry.answer)
        entry = next(wrong, None)
        right = {entry.key: entry.answer for entry in task.entries if answer.get(entry.key) == entry.answer}
        return entry and entry.objection(answer[entry.key], {**found, **right})
    assert isinstance(task, PickOne | PickMany)
    if task.decision:
        is_legal = task.decision.allows(answer)
        return (
            None if is_legal else task.objection(answer) or Feedback("The method does not allow that move.")
        )
    return None if isinstance(task, PickOne) and answer in task.right else task.objection(answer)


def default_answer(task: Task, found: Found) -> Any:
    if isinstance(task, FillIn):
        return {entry.key: entry.answer for entry in task.entries if entry.key not in found}
    assert isinstance(task, PickOne | PickMany)
    if task.decision:
        return task.decision.default
    return task.right[0] if isinstance(task, PickOne) else task.answer


def as_json(task: Task, answer: Any) -> Any:
    """The answer as plain values, which `read_answer` takes back."""
    if isinstance(task, FillIn):
        return {key: _plain_number(value) for key, value in answer.items()}
    assert isinstance(task, PickOne | PickMany)
    plain = {target.value: _plain_target(target) for target in task.targets}
    if isinstance(task, PickAmounts):
        return [[plain[value], _plain_number(amount)] for value, amount in answer.items()]
    return plain[answer] if isinstance(task, PickOne) else [plain[value] for value in answer]


def _plain_number(value: Value) -> int | str:
    """An integer that JavaScript holds exactly, or else text."""
    if not isinstance(value, Symbolic) and value.denominator == 1 and -(2**53) < value < 2**53:
        return value.numerator
    return to_caption(value).replace("−", "-")


def _plain_target(target: Target) -> Any:
    with suppress(TypeError, ValueError):
        return json.loads(json.dumps(target.value, allow_nan=False))
    return target.name


def _comparable(value: Any, is_loose: bool, depth: int = 0) -> Any:
    """Lists become tuples. In a loose comparison, text also loses its case and the kind of its dashes."""
    if isinstance(value, bool):
        return repr(value)  # or True would pass for 1
    if isinstance(value, str):
        return re.sub(r" ?(?:->|[-–—−→]) ?", "-", " ".join(value.casefold().split())) if is_loose else value
    if hasattr(value, "tolist"):
        return _comparable(value.tolist(), is_loose, depth)
    if isinstance(value, list | tuple):
        return tuple(_comparable(item, is_loose, depth + 1) for item in value) if depth < 8 else None
    return value


def _find(targets: Sequence[Target], given: Any) -> Target:
    """The target with this value; failing that, with this name; failing that, with a name much like it."""
    exact = _comparable(given, False)
    if same := next((target for target in targets if _comparable(target.value, False) == exact), None):
        return same
    for is_loose in False, True:
        wanted = _comparable(given, is_loose)
        named = [
            target
            for target in targets
            if any(
                _comparable(name, is_loose) == wanted for name in (target.value, target.name, *target.aliases)
            )
        ]
        if len(named) == 1:
            return named[0]
        if named:
            raise ProblemError(f"{quoted(given)} could mean {listing((t.name for t in named), joiner='or')}")
    choices = f"which are {listing((quoted(target.name) for target in targets), MOST_LISTED) or 'none'}"
    if len(targets) > MOST_LISTED:
        choices = f"which are written like {quoted(targets[0].name)} or {quoted(_plain_target(targets[0]))}"
    raise ProblemError(f"{quoted(given)} is not one of the choices, {choices}")


def _items(given: Any, most: int) -> list[Any]:
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise ProblemError(f"The answer to this question is a list, and not {quoted(given)}")
    items = islice(given, most + 1)  # an endless iterator must not hang
    return [item.tolist() if getattr(item, "ndim", 0) else item for item in items]


def _distinct(targets: Sequence[Target], items: Iterable[Any]) -> list[Target]:
    chosen: list[Target] = []
    for target in (_find(targets, item) for item in items):
        if target in chosen:
            raise ProblemError(f"The answer has {target.name} twice")
        chosen.append(target)
    return chosen


def _read_amounts(task: PickAmounts, given: Any) -> dict[Any, Value]:
    pairs = list(given.items()) if isinstance(given, Mapping) else _items(given, len(task.targets))
    if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise ProblemError("The answer to this question is a dict, with an amount for each cell")
    targets = _distinct(task.targets, (key for key, _ in pairs))
    amounts = {target.value: read_value(amount) for target, (_, amount) in zip(targets, pairs)}
    for target in targets:
        if isinstance(amount := amounts[target.value], Symbolic) or amount < 0:
            raise ProblemError(f"{target.name} cannot take the amount {to_caption(amount)}")
    return {value: amount for value, amount in amounts.items() if amount}


def open_entries(task: FillIn, found: Found) -> list[NumberEntry]:
    """The entries that are still to be found, in the order in which a list gives them."""
    return sorted((e for e in task.entries if e.key not in found), key=lambda e: _reading_order(e.key))


def _reading_order(key: str) -> tuple[bool, list[int]]:
    """Rows come before columns, and cells go row by row. The keys are such as "s0", "d1" and "c0.1"."""
    return key.startswith("d"), [*map(int, re.findall(r"\d+", key))]


def _read_entries(task: FillIn, given: Any, found: Found, places: Places) -> dict[str, Value]:
    """Read a dict, a list, a matrix or one number. Numbers that are known may be given again, rightly."""
    labels = {entry.key: entry.label for entry in task.entries}
    labels |= {key: label for key, label, _ in task.settled}
    known = {key: value for key, _, value in task.settled} | dict(found)
    still_open = open_entries(task, found)
    if isinstance(given, str) or not isinstance(given, Iterable):
        given = [given]
    if not isinstance(given, Mapping):
        given = _by_place(_items(given, len(labels)), still_open, known)
    keys = list(given)
    if not all(key in labels for key in keys):
        keys = [target.value for target in _distinct(_entry_targets(labels, places()), keys)]
    answer = dict(zip(keys, map(read_value, given.values())))
    for key in keys:
        if key in known and answer[key] != known[key]:
            right, wrong = to_caption(known[key]), to_caption(answer[key])
            raise ProblemError(f"We know that {labels[key]} is {right}, and not {wrong}")
    if not answer.keys() - known.keys():
        raise ProblemError("The answer has no new number in it")
    return {key: value for key, value in answer.items() if key not in known}


def _by_place(items: list[Any], still_open: Sequence[NumberEntry], known: Found) -> dict[Any, Any]:
    """Find the place of each number of a matrix or a list. A list has the open numbers, or all numbers."""
    keys = [entry.key for entry in still_open]
    if keys[0].startswith("c") and items and all(isinstance(row, list | tuple) for row in items):
        return {(i, j): number for i, row in enumerate(items) for j, number in enumerate(row)}
    for listed in keys, sorted([*keys, *known], key=_reading_order):
        if len(items) == len(listed):
            return dict(zip(listed, items))
    wanted = listing((entry.label for entry in still_open), 8)
    some = f". To give only some, use a dict such as {{{still_open[0].label!r}: 5}}" if len(keys) > 1 else ""
    raise ProblemError(f"Give {count(len(keys), 'number')}: {wanted}{some}")


def _entry_targets(labels: Mapping[str, str], places: Sequence[Target]) -> list[Target]:
    """A number goes by its key, by its label with or without "the", and by its cell or its line."""
    names = {place.link: (place.value, place.name, *place.aliases) for place in places}
    return [
        Target(key, label, aliases=[label.removeprefix("the "), *names.get(key, ())])
        for key, label in labels.items()
    ]
