"""Read a student's answer to a task of practice, judge it, and write it down as plain JSON."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.typed import read_value
from ..model.symbolic import Symbolic, Value
from ..views.tasks import Feedback, FillIn, PickAmounts, PickMany, PickOne, Target, Task
from ..views.wording import listing, to_caption

Found = Mapping[str, Value]


def read_answer(task: Task, given: Any, found: Found) -> Any:
    """The answer in the task's own terms. A `ProblemError` says why it cannot be read."""
    if isinstance(task, FillIn):
        return _read_entries(task, given, found)
    if isinstance(task, PickOne):
        return _find(task.targets, given).value
    assert isinstance(task, PickMany)
    if isinstance(task, PickAmounts):
        return _read_amounts(task, given)
    if isinstance(given, Mapping):  # such as the flow of a plan
        given = [key for key, amount in given.items() if read_value(amount)]
    return [target.value for target in _distinct(task.targets, _items(given, task))]


def objection_to(task: Task, answer: Any, found: Found) -> Feedback | None:
    """What is wrong with an answer that has been read; `None` if it is legal."""
    if isinstance(task, FillIn):
        wrong = (entry for entry in task.entries if answer.get(entry.key, entry.answer) != entry.answer)
        entry = next(wrong, None)
        return entry and entry.objection(answer[entry.key], found)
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
    example = (
        f". Give one as {quoted(targets[0].name)} or {quoted(_plain_target(targets[0]))}" if targets else ""
    )
    raise ProblemError(f"{quoted(given)} is not one of the things to choose from here{example}")


def _items(given: Any, task: Task) -> list[Any]:
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise ProblemError(f"The answer to this question is a list, and not {quoted(given)}")
    most = len(task.entries if isinstance(task, FillIn) else getattr(task, "targets", ())) + 1
    return [item for item, _ in zip(given, range(most))]  # an endless iterator must not hang


def _distinct(targets: Sequence[Target], items: Iterable[Any]) -> list[Target]:
    chosen: list[Target] = []
    for target in (_find(targets, item) for item in items):
        if target in chosen:
            raise ProblemError(f"The answer has {target.name} twice")
        chosen.append(target)
    return chosen


def _read_amounts(task: PickAmounts, given: Any) -> dict[Any, Value]:
    pairs = list(given.items()) if isinstance(given, Mapping) else _items(given, task)
    if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise ProblemError("The answer to this question is a dict, with an amount for each cell")
    targets = _distinct(task.targets, (key for key, _ in pairs))
    amounts = {target.value: read_value(amount) for target, (_, amount) in zip(targets, pairs)}
    for target in targets:
        if isinstance(amount := amounts[target.value], Symbolic) or amount < 0:
            raise ProblemError(f"{target.name} cannot take the amount {to_caption(amount)}")
    return {value: amount for value, amount in amounts.items() if amount}


def _read_entries(task: FillIn, given: Any, found: Found) -> dict[str, Value]:
    """A dict by key or label; or a list, or one number, for the entries that are still open, in order."""
    still_open = [entry for entry in task.entries if entry.key not in found]
    if isinstance(given, Mapping):
        names = [Target(entry.key, entry.label) for entry in still_open]
        answer = {t.value: read_value(v) for t, v in zip(_distinct(names, given), given.values())}
    else:
        numbers = (
            [given] if isinstance(given, str) or not isinstance(given, Iterable) else _items(given, task)
        )
        if len(numbers) > len(still_open):
            raise ProblemError(
                f"Those are too many numbers: only {listing(e.label for e in still_open)} to go"
            )
        answer = {entry.key: read_value(number) for entry, number in zip(still_open, numbers)}
    if not answer:
        raise ProblemError("The answer has no number in it")
    return answer
