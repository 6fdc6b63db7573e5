"""Practice: the student makes every move of a method, and the run follows.

Runs are quick and deterministic, so practice is replay. The algorithm runs to its end with the student's
choices so far, and then with the defaults. Its tutor turns that run into tasks, and the student sees nothing
after the first task that is still open.
"""

from __future__ import annotations

import inspect
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from .algorithms.solve import solve
from .grading.moves import as_json, default_answer, objection_to, open_entries, read_answer
from .grading.verdict import Verdict
from .methods import method_of
from .model.decisions import Decision, SteeringHook
from .model.errors import ProblemError, quoted
from .model.network import Network
from .model.steps import Step
from .model.transportation import Transportation
from .recording import Recorder
from .run import Run
from .views.quiz_tutor import QuizTutor
from .views.tasks import Feedback, FillIn, Found, PickOne, Task, Tutor
from .views.wording import count, listing, sentences, to_caption

if TYPE_CHECKING:
    from .workbench import Workbench


def practice(
    algorithm: Callable[..., Any],
    problem: Transportation | Network,
    *,
    moves: Iterable[Any] = (),
    arithmetic: bool = True,
    **options: Any,
) -> Practice:
    """Start a run of `algorithm` in which you make the moves. The `options` go to the algorithm.

    With `arithmetic=False`, you make only the choices. `moves` takes up a practice from its `.moves`.

    >>> from monge_viz import examples, simplex
    >>> mine = practice(simplex, examples.sunray, arithmetic=False)
    >>> while mine.question.topic != "enter":
    ...     _ = mine.show()
    >>> mine.question.options
    [(0, 3), (1, 0), (2, 0)]
    >>> mine.answer("S1-D4")
    Right. S1–D4 enters. S1–D4 saves 4 a unit; S3–D1 would save 9.
    """
    if not callable(algorithm) or not isinstance(problem, Transportation | Network):
        raise ProblemError("practice takes a function and then a problem, as in practice(simplex, problem)")
    if isinstance(moves, str | Mapping) or not isinstance(moves, Iterable):
        raise ProblemError(f"moves must be a list, such as the .moves of a practice, not {quoted(moves)}")
    if "on_step" in options:
        raise ProblemError("practice takes no on_step, since it replays the run; read .run.steps instead")
    options = {name: list(value) if isinstance(value, Iterator) else value for name, value in options.items()}
    if method := method_of(algorithm):
        _, *parameters = inspect.signature(algorithm).parameters.values()
        if any(each.default is each.empty and each.name not in options for each in parameters):
            problem, usual, _ = method.call(problem)
            options = usual | options
    return Practice(partial(Replay, algorithm, problem, options), moves, arithmetic)


class Question(NamedTuple):
    """What is asked now. `options` has every legal answer where one thing is picked, and is else `None`."""

    topic: str
    prompt: str
    options: list[Any] | None


class Replay(SteeringHook):
    """One whole run, which follows `choices` and then the defaults, and the tasks that it makes."""

    def __init__(
        self, algorithm: Callable[..., Any], problem: Any, options: Mapping[str, Any], choices: Sequence[Any]
    ) -> None:
        self.choices, self.decisions, self._recorder = choices, list[Decision](), Recorder(None)
        result = algorithm(problem, **options, on_step=self)
        if not self._recorder.steps:
            raise ProblemError("the function reported no step: it must call on_step(Step(kind, ...))")
        self.run = Run(self._recorder.steps, result, _problems=[problem])
        is_steered = method_of(algorithm) and algorithm is not solve  # which hides the methods that it calls
        tutor_type = (self.run._view.tutor if is_steered else None) or QuizTutor
        if tutor_type.style:
            self.run = self.run.styled(**tutor_type.style)
        self.tutor: Tutor[Any] = tutor_type(self.run._as_quiz()._view, self.decisions)
        self._tasks, self._later = list[Task](), self.tutor.tasks()

    def __call__(self, step: Step) -> None:
        self._recorder(step)

    def decide(self, decision: Decision) -> Any:
        k = len(self.decisions)
        taken = self.choices[k] if k < len(self.choices) else decision.default
        self.decisions.append(replace(decision, taken=taken, step=len(self._recorder.steps)))
        return taken

    def task(self, index: int) -> Task | None:
        """The task at this place, or `None` after the last."""
        while len(self._tasks) <= index and (task := next(self._later, None)):
            self._tasks.append(task)
        return self._tasks[index] if index < len(self._tasks) else None


class Position(NamedTuple):
    """How far a student is: the run, the open task, the choices before it, and its entries that are found."""

    replay: Replay
    place: int = 0
    choices: tuple[Any, ...] = ()
    found: Found = {}

    @property
    def task(self) -> Task | None:
        return self.replay.task(self.place)

    def next_task(self) -> Position:
        return self._replace(place=self.place + 1, found={})


class Practice:
    """A run in which the student makes the moves. As the last line of a notebook cell, it is the frame."""

    def __init__(self, replay: partial[Replay], moves: Iterable[Any], arithmetic: bool) -> None:
        self._replay, self._arithmetic = replay, bool(arithmetic)
        self._default = replay(())
        self._position = Position(self._default)  # after the last move; any arithmetic is not yet filled in
        self._made: list[tuple[dict[str, Any], Position]] = []  # each move, and the position before it
        self._mistakes, self._hints_given, self._turn = Counter[str](), 0, 0
        self._shown: set[int] = set()  # the places in `_made` of the moves that "Show me" made
        self._watchers: list[Callable[[], None]] = []
        for k, move in enumerate(moves):
            self._repeat(k, move)

    @property
    def question(self) -> Question | None:
        """What is asked now, or `None` at the end."""
        task = self._now().task
        if task is None:
            return None
        options = None
        if isinstance(task, PickOne):
            options = list(task.decision.options or () if task.decision else task.right)
        return Question(task.topic, task.prompt, options)

    @property
    def moves(self) -> list[Any]:
        """The moves so far, as plain JSON values that `practice(moves=)` takes back."""
        return [deepcopy(move) for move, _ in self._made]

    @property
    def mistakes(self) -> int:
        """The number of wrong answers."""
        return self._mistakes.total()

    @property
    def run(self) -> Run:
        """The student's run, finished with the default moves."""
        return self._position.replay.run

    @property
    def result(self) -> Any:
        """The algorithm's result, or `None` before the end."""
        return None if self._now().task else self.run.result

    def answer(self, value: Any) -> Verdict:
        """Answer the question. The run follows a legal answer. Any other answer is explained and counted."""
        return self._verdict(*self._try(value))

    def hint(self) -> str:
        """Words that help without telling. Each further hint comes closer to the answer."""
        now = self._now()
        task, hints = _open_task(now), list[str]()
        if isinstance(task, FillIn):
            hints = [entry.hint for entry in task.entries if entry.key not in now.found][:1]
        hints = [*task.hints, *filter(None, hints)]
        self._hints_given += 1
        return hints[min(self._hints_given, len(hints)) - 1]

    def show(self) -> Verdict:
        """Make the default move. If the question asks for several numbers, fill in all that are open."""
        return self._verdict(True, self._show())

    def undo(self) -> None:
        """Take the last move back. While the arithmetic is filled in, that is the last choice."""
        while self._made:
            before = self._made.pop()[1]
            self._shown.discard(len(self._made))
            self._position = before
            if self._arithmetic or not _open_task(before).is_arithmetic:
                break
        self._changed()

    def _now(self) -> Position:
        """The position of the open question: after the last move, and any arithmetic that is filled in."""
        return self._position if self._arithmetic else _after_arithmetic(self._position)

    def _try(self, given: Any, counts: bool = True) -> tuple[bool, Feedback]:
        now = self._now()
        task = _open_task(now)
        try:
            answer = read_answer(task, given, now.found, now.replay.tutor.places)
            objection = objection_to(task, answer, now.found)
        except ProblemError as error:
            objection = Feedback(f"{error}.")
        if objection:
            self._mistakes.update([task.title] if counts else [])
            return False, objection
        return True, self._move(now, answer)

    def _show(self) -> Feedback:
        now = self._now()
        answer = default_answer(_open_task(now), now.found)
        self._shown.add(len(self._made))
        return self._move(now, answer)

    def _move(self, now: Position, answer: Any) -> Feedback:
        """Make a legal move, and return what there is to say about it."""
        task, after = _open_task(now), now
        if task.decision:
            after = now._replace(choices=(*now.choices, answer))
            if answer != task.decision.taken:
                after = after._replace(replay=self._replay(after.choices))
        feedback = _open_task(after).praise
        if isinstance(task, FillIn) and (left := len(task.entries) - len(now.found) - len(answer)):
            labels = {entry.key: entry.label for entry in task.entries}
            said = listing(f"{labels[key]} is {to_caption(value)}" for key, value in answer.items())
            feedback = Feedback(f"Now {said}.", f"There {'is' if left == 1 else 'are'} {left} more to find.")
            after = now._replace(found={**now.found, **answer})
        else:
            after = after.next_task()
        self._made.append(({"topic": task.topic, "answer": as_json(task, answer)}, now))
        self._position = after
        self._changed()
        return feedback

    def _repeat(self, k: int, move: Any) -> None:
        """Make a move that was given in `moves=`: one from `.moves`, or a bare answer."""
        now, given = self._now(), move
        if isinstance(move, Mapping) and move.keys() == {"topic", "answer"}:
            now, given = self._position, move["answer"]
            if now.task and now.task.topic != move["topic"]:
                now = _after_arithmetic(now)
            if now.task and now.task.topic != move["topic"]:
                raise ProblemError(
                    f"moves[{k}] answers {quoted(move['topic'])}, but the question is {now.task.topic!r}"
                )
        if now.task is None:
            raise ProblemError(f"moves[{k}] comes after the end of the run")
        try:
            answer = read_answer(now.task, given, now.found, now.replay.tutor.places)
        except ProblemError as error:
            raise ProblemError(f"moves[{k}]: {error}") from None
        if objection := objection_to(now.task, answer, now.found):
            raise ProblemError(f"moves[{k}] is not legal: {sentences(*objection[:2])}")
        self._move(now, answer)

    def _set_arithmetic(self, is_asked: bool) -> None:
        self._arithmetic = is_asked
        self._changed()

    def _changed(self) -> None:
        self._hints_given, self._turn = 0, self._turn + 1
        for tell in self._watchers:
            tell()

    def _verdict(self, is_right: bool, feedback: Feedback) -> Verdict:
        ending = () if self._now().task else (self.run.caption(-1), *self._review())
        return Verdict(is_right, tuple(filter(None, (feedback.headline, feedback.detail, *ending))))

    def _review(self) -> tuple[str, str]:
        """Two sentences for the end: the mistakes by topic, and how the run compares with the default."""
        shown = f"were shown {count(len(self._shown), 'answer')}, and " if self._shown else ""
        mistakes = f"You {shown}made no mistake."
        if self._mistakes:
            by_topic = ", ".join(f"{title} ({times})" for title, times in self._mistakes.most_common())
            mistakes = f"You {shown}made {count(self.mistakes, 'mistake')}: {by_topic}."
        mine, usual = self._position.replay.tutor.effort(), self._default.tutor.effort()
        if self._position.replay is self._default:
            return mistakes, f"Your run is the default run, which {usual}."
        return mistakes, f"Your run {mine}, as the default run does." if mine == usual else (
            f"Your run {mine}; the default run {usual}."
        )

    @cached_property
    def _workbench(self) -> Workbench:
        from .workbench import Workbench

        algorithm, problem, options = self._replay.args
        return Workbench.of(algorithm, problem, options, in_kernel=True, practice=self)

    def _repr_html_(self) -> str:
        from .widget import frame_html

        return frame_html(self._workbench, "practice")

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from .widget import view_if_needed

        return view_if_needed(self._workbench, "practice")

    def __repr__(self) -> str:
        now = self._now()
        state = now.task.prompt if now.task else sentences(self.run.caption(-1), *self._review())
        if isinstance(now.task, FillIn) and len(now.task.entries) > 1:
            state += f" Still to find: {listing((e.label for e in open_entries(now.task, now.found)), 12)}."
        return f"<Practice after {count(len(self._made), 'move')}: {state}>"


def _open_task(position: Position) -> Task:
    if position.task is None:
        raise ProblemError("this practice is finished, so there is no question; undo() takes a move back")
    return position.task


def _after_arithmetic(position: Position) -> Position:
    while position.task and position.task.is_arithmetic:
        position = position.next_task()
    return position
