"""One state of the workbench: the fields as they are typed, and the last run that worked."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from ..attempt import Practice, Replay
from ..model.errors import ProblemError
from ..model.network import Network
from ..options import Problem
from ..recording import RunTooLong
from ..run import Run, trace
from ..views.view import View
from .fields import TypedField, capitalized
from .settings import Draft, Settings, faults_of


class Earlier(NamedTuple):
    """What an edit is compared with."""

    draft: Draft
    result: Any


class Solved:
    """A problem with the settings that ran on it, and the student's practice of that run."""

    def __init__(
        self, draft: Draft, problem: Problem, settings: Settings, earlier: Earlier | None = None
    ) -> None:
        self.draft, self.problem, self.settings, self.earlier = draft, problem, settings, earlier
        self.call = settings.call(draft, problem)
        self.practice: Practice | None = None

    @cached_property
    def run(self) -> Run:
        run = trace(self.settings.algorithm, self.call.problem, **self.call.options)
        return run.styled(**self.settings.styles) if self.settings.styles else run

    def forget_run(self) -> None:
        """A long run takes much memory, and is quickly made again."""
        vars(self).pop("run", None)

    @property
    def moves(self) -> list[Any]:
        return self.practice.moves if self.practice else []

    def practised(self) -> Practice:
        self.practice = self.practice or self.new_practice([], arithmetic=True)
        return self.practice

    def new_practice(
        self, moves: list[Any], arithmetic: bool, mistakes: Mapping[str, int] | None = None
    ) -> Practice:
        replay = partial(Replay, self.settings.algorithm, self.call.problem, self.call.options)
        practice = Practice(replay, moves, arithmetic)
        practice._mistakes = Counter(mistakes or {})
        return practice

    def view(self) -> View:
        """What Watch shows: the student's own run once there is a move, and otherwise the default run."""
        return self.practice.run._view if self.practice and self.moves else self.run._shown


@dataclass(frozen=True)
class EditState:
    """`problem` is the last problem that the fields held. `failure` says why that, or the run, is older."""

    draft: Draft
    settings: Settings
    problem: Problem
    solved: Solved
    failure: str = ""
    notes: tuple[str, ...] = ()  # what the last edit did, and what was done on the user's behalf

    @classmethod
    def first(cls, draft: Draft, problem: Problem, settings: Settings) -> EditState:
        return cls(draft, settings, problem, Solved(draft, problem, settings))

    @property
    def faults(self) -> list[TypedField]:
        return faults_of(self.draft, self.settings)

    @property
    def objection(self) -> str:
        """Why the run is not that of the fields; "" if it is."""
        return next((f"{field.name}: {field.fault}" for field in self.faults), self.failure)

    @property
    def holds_problem(self) -> bool:
        """Do the fields make a problem, even if the method fails on it?"""
        with suppress(ProblemError):
            return not self.faults and bool(self.draft.problem())
        return False

    def edited(
        self, draft: Draft, settings: Settings, said: str = "", new: Problem | None = None
    ) -> EditState:
        """The state after an edit, which `said` describes. A `new` problem replaces the old one whole."""
        old = self.solved
        state = replace(self, draft=draft, settings=settings, failure="", notes=(said,))
        if state.faults:
            return state
        try:
            problem = new or (old.problem if draft == old.draft else draft.problem())
            if problem != self.problem:
                settings, notes = settings.following(self.problem, problem)
                state = replace(state, settings=settings, problem=problem, notes=(said, *notes))
            if (problem, settings.algorithm, settings.styles) == (
                old.problem, old.settings.algorithm, old.settings.styles
            ) and _same_options(old, draft, settings):  # fmt: skip
                return replace(state, notes=state.notes if said else ())
            solved = Solved(draft, problem, settings, None if new else Earlier(old.draft, old.run.result))
            solved.run.caption(-1)
        except Exception as error:  # a student's own function may fail in any way
            return replace(state, failure=_reason(error))
        if old.practice:
            kept = _carried_over(old, solved)
            lost = "Your moves belong to the old problem, and Undo brings them back." * (not kept)
            state = replace(state, notes=(*state.notes, lost))
        return replace(state, solved=solved)


def _same_options(old: Solved, draft: Draft, settings: Settings) -> bool:
    if settings.given.keys() != old.settings.given.keys():
        return False
    now, before = settings.options(draft, old.problem), old.settings.options(old.draft, old.problem)
    # A given value may be an array, which has no plain ==.
    return now.keys() == before.keys() and all(
        now[name] is before[name] if name in settings.given else now[name] == before[name] for name in now
    )


def _carried_over(old: Solved, new: Solved) -> bool:
    """Keep the student's moves if the run has the same numbers, as after a node was dragged."""
    assert old.practice
    is_same = old.settings.algorithm is new.settings.algorithm and _numbers(old) == _numbers(new)
    with suppress(ProblemError):
        if is_same and old.moves and old.settings.choices == new.settings.choices:
            new.practice = new.new_practice(old.moves, old.practice._arithmetic, old.practice._mistakes)
            return True
    if not old.practice._arithmetic:
        with suppress(ProblemError):
            new.practice = new.new_practice([], arithmetic=False)
    return not old.moves


def _numbers(solved: Solved) -> Any:
    values = [field.value for field in solved.draft.fields.values() if field.kind != "name"]
    problem = solved.problem
    return values, [arc[:2] for arc in problem.arcs] if isinstance(problem, Network) else problem.maximize


def _reason(error: Exception) -> str:
    """The editor has names, and no indices: "cost[1][4] (Bath–Docks)" becomes "Bath–Docks"."""
    if isinstance(error, RunTooLong):
        return capitalized(str(error.args[0]))
    return (
        capitalized(re.sub(r"^(?:cost|arcs)(?:\[\d+\])+ \((.*?)\)", r"\1", str(error)))
        if isinstance(error, ProblemError)
        else f"{type(error).__name__}: {error}"
    )
