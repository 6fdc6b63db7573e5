"""What practice asks of a student: the kinds of task, and the tutor that makes them for a run.

task       one thing to do, such as "choose the entering cell" or "find all u and v"
choice     a task whose answer the run follows. The algorithm's `Decision` says what is legal.
target     a thing that can be clicked: a cell, a line, a node, an arc or a button
entry      one number of a task in which numbers are typed
progress   what the student has done so far within the open task
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from ..model.decisions import Decision
from ..model.symbolic import Value
from ..scene import Blank, Scene
from .results.plans import totals
from .targets import Target, cell_targets, line_targets
from .wording import Words, to_short_text

if TYPE_CHECKING:
    from .view import View


Found = Mapping[str, Value]  # the entries that are right so far, by key


class Feedback(NamedTuple):
    """What the student is told about an answer. `marks` are the links of the places where a mistake is."""

    headline: str
    detail: str = ""
    marks: Sequence[str] = ()


class NumberEntry(NamedTuple):
    """A number to type. `key` is stored with the moves, so it must never change; a link serves well."""

    key: str
    label: str  # such as "u at S2"
    answer: Value
    objection: Callable[[Value, Found], Feedback]  # gets the wrong number, and those found
    hint: str = ""  # where to look, if this is the first entry that is still open
    link: str = ""  # a click on this shape moves to the entry's field
    placeholder: str = ""  # what the empty field shows in grey, such as the number that is to be replaced


@dataclass(kw_only=True)
class Task:
    topic: str
    title: str  # for the history and the count of mistakes, such as "Entering cell"
    prompt: str
    hints: Sequence[str]  # from the rule to the place to look. None tells the answer.
    praise: Feedback  # what is said when the task is done, whoever did it
    summary: str  # the outcome in two or three words, for the history
    step: int  # the step of the run that the task leads to
    panels: Sequence[str]  # the panel in which the student answers, and any other that the task needs
    line: int | None = None  # of the outline
    decision: Decision | None = None
    is_always_asked: bool = False  # even though it is no choice, and the arithmetic is filled in

    @property
    def is_arithmetic(self) -> bool:
        return self.decision is None and not self.is_always_asked


@dataclass(kw_only=True)
class PickOne(Task):
    """Click one target. The right answers are the decision's options, or else `right`."""

    targets: Sequence[Target]
    objection: Callable[[Any], Feedback]  # gets the value of a wrong target
    right: Sequence[Any] = ()


@dataclass(kw_only=True)
class PickMany(Task):
    """Click several targets, and press Check. The answer is a list of values, in the order of the clicks.

    A decision judges the list, and `objection` only explains. Without one, `objection` judges too.
    """

    targets: Sequence[Target]
    objection: Callable[[Any], Feedback | None]
    answer: Any = ()  # what "Show me" gives, if there is no decision
    preselected: Sequence[Any] = ()
    is_cycle: bool = False  # then its preselected start stays, and an answer may end by repeating its start


@dataclass(kw_only=True)
class PickAmounts(PickMany):
    """Type an amount on any of the targets. The answer is a dict without zeros; a field's key is its link."""


@dataclass(kw_only=True)
class FillIn(Task):
    """Type numbers, in any order. `entries` are in an order in which each can be worked out."""

    entries: Sequence[NumberEntry]
    settled: Sequence[tuple[str, str, Value]] = ()  # key, label and value; an answer may restate these


@dataclass(frozen=True)
class Progress:
    found: Found = field(default_factory=dict)
    selected: Sequence[Any] = ()  # the values of the targets that are clicked, in order
    is_mistaken: bool = False  # whether `selected` has just been checked, and is wrong

    def text(self, key: str) -> str:
        """What to draw for an entry: its number once it is found, and until then the place of its field."""
        return to_short_text(self.found[key]) if key in self.found else Blank(key)


F = TypeVar("F")


class Tutor(Generic[F]):
    """Makes the tasks of one whole run, and draws them.

    The run follows the student's choices so far, and then the defaults. A task's prompt, hints and picture
    must show nothing that comes after it. Its `praise` and `summary` speak of `decision.taken`.
    """

    style: ClassVar[Mapping[str, str]] = {}  # the arguments of `Run.styled` that suit a student's own run

    def __init__(self, view: View, decisions: Sequence[Decision]) -> None:
        self.view, self.decisions = view, decisions
        self.facts: F = getattr(view, "facts", None)  # type: ignore[assignment]

    def tasks(self) -> Iterator[Task]:
        """Yield the tasks in order. Every decision is the choice of exactly one task."""
        raise NotImplementedError

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        raise NotImplementedError

    def introduction(self) -> str:
        """What the first question must explain: the dummy line, if the method has added one."""
        start = self.view.steps[0].data
        given = start.get("problem")
        return totals(start["problem"])[1] if start.get("balanced", given) != given else ""

    def places(self) -> Sequence[Target]:
        """The cells and lines of the table, by which the numbers of a task can be named in Python."""
        words = getattr(self.facts, "words", None)
        return [*cell_targets(words), *line_targets(words)] if isinstance(words, Words) else []

    def effort(self) -> str:
        """What sets this run apart from another, to follow "Your run": "takes 3 pivots"."""
        return f"takes {len(self.view):,} steps"
