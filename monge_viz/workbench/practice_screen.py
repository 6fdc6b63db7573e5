"""The messages of Practice mode, and what the frame shows after each.

click, with `target`     the place of a target in the list that the last screen had
check, with `typed`      a dict from the keys of fields to their text; or no fields, for what is selected
hint, show, undo         as the buttons
arithmetic, with `asked` whether the student does the arithmetic
"""

from collections.abc import Mapping
from typing import Any

from ..attempt import Position, Practice
from ..model.errors import ProblemError, quoted
from ..model.inputs.typed import read_value
from ..model.symbolic import Symbolic
from ..render.player_data import heading_data
from ..render.practice_data import PanelSizes, layout_data
from ..scene import NARROW, WIDE, Scene
from ..views.targets import Target
from ..views.tasks import Feedback, FillIn, PickAmounts, PickMany, PickOne, Progress, Task
from ..views.wording import sentences, to_caption
from .fields import checked

MOVES = "click", "check", "hint", "show", "undo", "arithmetic"


class PracticeScreen:
    def __init__(self, practice: Practice) -> None:
        self.practice = practice
        self._turn = -1
        self._selected: list[Any] = []
        self._said: tuple[str, Feedback] | None = None  # "right", "wrong", "shown" or "note", and the words
        self._wrong_fields: list[str] = []
        self._refused: list[tuple[Task | None, str]] = []
        self._sized_for: object = None
        self._sizes: dict[int, PanelSizes] = {}

    def act(self, kind: str, message: Mapping[str, Any]) -> None:
        practice = self.practice
        self._follow_turn()
        said: tuple[str, Feedback] | None = None
        wrong_fields: list[str] = []
        if kind == "undo":
            practice.undo()
        elif kind == "arithmetic":
            practice._set_arithmetic(checked(message.get("asked"), bool, "asked"))
        elif kind == "hint":
            said = "note", Feedback(f"Hint: {practice.hint()}")
        elif kind == "show":
            said = "shown", practice._show()
        elif kind == "click":
            said = self._click(checked(message.get("target"), int, "target"))
        else:
            said, wrong_fields = self._check(checked(message.get("typed"), dict, "typed"))
        self._follow_turn()
        self._said, self._wrong_fields = said, wrong_fields

    def _follow_turn(self) -> None:
        """Forget the selection and the feedback of a question that is over. Python may have answered it."""
        if self._turn != self.practice._turn:
            task = self.practice._now().task
            self._turn, self._said, self._wrong_fields = self.practice._turn, None, []
            self._selected = list(task.preselected) if isinstance(task, PickMany) else []

    def _answer(self, value: Any) -> tuple[str, Feedback]:
        """Give an answer. The same wrong answer counts once, however often Check is pressed."""
        attempt = self.practice._now().task, repr(value)
        is_new = not any(task is attempt[0] and text == attempt[1] for task, text in self._refused)
        is_right, feedback = self.practice._try(value, counts=is_new)
        if is_new and not is_right:
            self._refused.append(attempt)
        return "right" if is_right else "wrong", feedback

    def _click(self, place: int) -> tuple[str, Feedback] | None:
        task = self.practice._now().task
        if not 0 <= place < len(targets := _targets(task)):
            raise ProblemError(f"There is no target {place} to click")
        value = targets[place].value
        if not isinstance(task, PickMany):
            return self._answer(value)
        if value not in self._selected:
            self._selected.append(value)
        elif not (task.is_cycle and value in task.preselected):
            self._selected.remove(value)
        return None

    def _check(self, typed: dict[Any, Any]) -> tuple[tuple[str, Feedback], list[str]]:
        """Check the selection or the fields. Text that is no number, such as a typo, is not a mistake."""
        now = self.practice._now()
        task, keys = now.task, [field["key"] for field in _fields(now)]
        if not typed.keys() <= set(keys) or not all(isinstance(text, str) for text in typed.values()):
            raise ProblemError(f"These are not the fields of the open question: {quoted(typed)}")
        if not isinstance(task, FillIn | PickMany):
            raise ProblemError("There is nothing to check now")
        numbers = {}
        for key in (key for key in keys if typed.get(key, "").strip()):
            try:
                numbers[key] = read_value(typed[key])
            except ProblemError as error:
                return ("note", Feedback(f"{error}.")), [key]
        if isinstance(task, PickAmounts):
            return self._answer({t.value: numbers[t.link] for t in task.targets if t.link in numbers}), []
        if isinstance(task, PickMany):
            return self._answer(self._selected), []
        # Each number is a move of its own, so that the right ones stay.
        outcomes = {key: self._answer({key: number}) for key, number in numbers.items()}
        wrong = [key for key, (verdict, _) in outcomes.items() if verdict == "wrong"]
        if not outcomes:
            return ("note", Feedback("Type a number first.")), []
        return outcomes[wrong[0] if wrong else list(outcomes)[-1]], wrong

    def screen(self) -> dict[str, Any]:
        """All that the frame shows now. It tells nothing of what comes after the open question."""
        self._follow_turn()
        practice, now = self.practice, self.practice._now()
        task, view = now.task, now.replay.tutor.view
        verdict, feedback = self._said or ("", Feedback(""))
        if task:
            detail = "" if practice._made or self._said else now.replay.tutor.introduction()
            text = {"headline": task.prompt, "detail": detail, "line": task.line, "panels": list(task.panels)}
        else:
            last = practice.run._view.caption(len(view) - 1)
            text = {**last._asdict(), "panels": list(view.panels(len(view) - 1, None))}
        done = (now.replay.task(k) for k in range(now.place))
        return {
            **text,
            "heading": heading_data(practice.run._view),
            "task": now.place,
            "title": task and task.title,
            "verdict": verdict,
            "feedback": [feedback.headline, feedback.detail],
            "marks": [link for link in feedback.marks if link],
            "review": "" if task else sentences(*practice._review()),
            "targets": [
                {
                    "name": t.name,
                    "link": t.link,
                    "cells": list(t.cells),
                    "isSelected": t.value in self._selected,
                }
                for t in _targets(task)
            ],
            "fields": _fields(now),
            "wrongFields": self._wrong_fields,
            "checksEach": isinstance(task, FillIn),
            "hasCheck": isinstance(task, FillIn | PickMany),
            "hasM": isinstance(task, FillIn) and any(isinstance(e.answer, Symbolic) for e in task.entries),
            "history": [[each.title, each.summary] for each in done if each],
            "canUndo": bool(practice._made),
            "arithmetic": practice._arithmetic,
            "mistakes": practice.mistakes,
            "layouts": [self._layout(now, width, verdict == "wrong") for width in (WIDE, NARROW)],
        }

    def _layout(self, now: Position, width: int, is_mistaken: bool) -> dict[str, Any]:
        tutor, view = now.replay.tutor, now.replay.tutor.view
        if self._sized_for is not tutor:
            self._sized_for, self._sizes = tutor, {}
        if width not in self._sizes:  # one step of each kind leaves room for nearly all that will come
            samples = {step.kind: k for k, step in enumerate(view.steps)}.values()
            self._sizes[width] = PanelSizes(view.picture(width)(k, None) for k in samples)
        scene: Scene
        if now.task is None or view.too_large:
            scene = self.practice.run._view.picture(width)(len(view) - 1, None)
        else:
            scene = tutor.draw(now.task, Progress(now.found, tuple(self._selected), is_mistaken), width)
        entries = now.task.entries if isinstance(now.task, FillIn) else ()
        texts = [text for entry in entries for text in (to_caption(entry.answer), entry.placeholder)]
        return layout_data(scene, self._sizes[width], texts)


def _targets(task: Task | None) -> list[Target]:
    is_clicked = isinstance(task, PickOne | PickMany) and not isinstance(task, PickAmounts)
    return list(task.targets) if is_clicked else []  # type: ignore[union-attr]


def _fields(now: Position) -> list[dict[str, str]]:
    """The fields that are still open."""
    rows: list[tuple[str, ...]] = []
    if isinstance(now.task, FillIn):
        rows = [(e.key, e.label, e.link, e.placeholder) for e in now.task.entries if e.key not in now.found]
    elif isinstance(now.task, PickAmounts):
        rows = [(t.link, f"the amount on {t.name}", t.link, "") for t in now.task.targets]
    return [dict(zip(("key", "label", "link", "placeholder"), row)) for row in rows]
