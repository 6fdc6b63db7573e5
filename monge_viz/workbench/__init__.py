"""The workbench: holds a method, a problem and a student's moves, and answers the frame's messages.

It is plain Python, and knows nothing of how the messages travel. A message is a dict with a `type`:

    look, with `mode`        asks for the screen of "watch", "practice" or "edit", and changes nothing
    scene, with `frame`      asks for one more picture of the run that is being watched
    click, check, hint, …    are the moves of practice, in practice_screen.py
    type, paste, add, …      are the edits, in editing.py

A move has the `turn` of the screen that it was sent from. If that turn is over, as after the first click of a
double click, the move changes nothing. Every reply has the `status`, whose link holds the whole state.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ..attempt import Practice
from ..model.errors import ProblemError, quoted, require_one_of
from ..model.network import Network
from ..options import Problem
from .editing import Editor
from .fields import capitalized, checked
from .links import link_of, travels
from .outcome import outcome_word
from .practice_screen import MOVES, PracticeScreen
from .settings import draft_of, read_options
from .state import EditState
from .watch_screen import WatchScreen


class Workbench:
    def __init__(self, state: EditState, in_kernel: bool = False) -> None:
        self.editor = Editor(state, in_kernel)
        self.watchers: list[Callable[[], None]] = []  # are told of each change that no message made
        self._turn, self._counted = 0, self._moment()
        self._practice_screen: PracticeScreen | None = None
        self._watch_screen: WatchScreen | None = None
        self._is_answering = False

    @classmethod
    def of(
        cls,
        algorithm: Callable[..., Any],
        problem: Problem,
        options: Mapping[str, Any],
        in_kernel: bool = False,
        practice: Practice | None = None,
    ) -> Workbench:
        draft, settings = read_options(algorithm, draft_of(problem), problem, options)
        if practice:
            settings = replace(settings, styles=dict(practice._default.tutor.style))
        state = EditState.first(draft, problem, settings)
        state.solved.practice = practice
        workbench = cls(state, in_kernel)
        if practice:
            practice._watchers.append(workbench.announce)
        return workbench

    @property
    def state(self) -> EditState:
        return self.editor.state

    def announce(self) -> None:
        for tell in [] if self._is_answering else self.watchers:
            tell()

    def _moment(self) -> tuple[EditState, int]:
        practice = self.state.solved.practice
        return self.state, practice._turn if practice else 0

    @property
    def turn(self) -> int:
        """A number that rises with every edit and every move."""
        state, moves = self._moment()
        if state is not self._counted[0] or moves != self._counted[1]:
            self._turn, self._counted = self._turn + 1, (state, moves)
        return self._turn

    def at_turn(self, turn: int) -> Workbench:
        """Count on from the turn that a frame has, as when a page's worker starts."""
        self._turn, self._counted = turn, self._moment()
        return self

    def receive(self, message: Any) -> dict[str, Any]:
        """Answer one message. A message that makes no sense gets an `error`, and changes nothing."""
        self._is_answering = True
        try:
            return self._answer(checked(message, dict, "a message")) | {"status": self.status()}
        except ProblemError as error:
            return {"error": f"{capitalized(str(error))}."}
        except Exception as error:  # the frame must not wait for ever
            return {"error": f"Something went wrong in Python: {error!r}."}
        finally:
            self._is_answering = False

    def _answer(self, message: Mapping[str, Any]) -> dict[str, Any]:
        kind = checked(message.get("type"), str, "the type of a message")
        if kind == "look":
            return self.screen(
                message.get("mode", "practice"), checked(message.get("place", {}), dict, "place")
            )
        if kind == "scene":
            is_current = message.get("turn") == self.turn
            return {"layouts": self._watching().scene(message.get("frame"))} if is_current else {}
        if kind in MOVES:
            if checked(message.get("turn"), int, "turn") == self.turn:
                self._practising().act(kind, message)
            return self.screen("practice")
        if not hasattr(self.editor, f"on_{kind}"):
            raise ProblemError(f"the workbench does not know the message {quoted(message)}")
        return self.editor.receive(kind, message) | self.screen("edit")

    def screen(self, mode: str, place: Mapping[str, Any] | None = None) -> dict[str, Any]:
        require_one_of(("watch", "practice", "edit"), mode, "the mode")
        if mode == "watch":
            return {"watch": self._watching().run(place or {})}
        if mode == "practice":
            screen, solved = self._practising().screen(), self.state.solved
            # The frame keeps numbers that are half typed for as long as the edition stays.
            edition = f"{zlib.crc32(repr((solved.problem, screen['heading'])).encode('utf-8', 'replace')):x}"
            return {"practice": screen | {"turn": self.turn, "edition": edition}}
        if too_large := self.state.draft.too_large:
            raise ProblemError(too_large)
        return {"edit": self.editor.screen()}

    def status(self) -> dict[str, Any]:
        state = self.state
        solved, practice = state.solved, state.solved.practice
        return {
            "turn": self.turn,
            "title": solved.run._view.title,
            "subject": _subject(solved.problem),
            "outcome": outcome_word((practice.run if practice else solved.run).result),
            "link": "" if state.draft.too_large else link_of(state),
            "travels": travels(solved),
            "objection": state.objection,
        }

    def _practising(self) -> PracticeScreen:
        practice = self.state.solved.practised()
        if not self._practice_screen or self._practice_screen.practice is not practice:
            self._practice_screen = PracticeScreen(practice)
        return self._practice_screen

    def _watching(self) -> WatchScreen:
        view = self.state.solved.view()
        if not self._watch_screen or self._watch_screen.view is not view:
            self._watch_screen = WatchScreen(view)
        return self._watch_screen


def _subject(problem: Problem) -> str:
    """A few words by which a student knows a problem again."""
    if isinstance(problem, Network):
        return f"{len(problem.nodes)} nodes from {str(problem.nodes[0])[:20]}"
    return f"{len(problem.supply)} × {len(problem.demand)} from {problem.sources[0][:20]}"
