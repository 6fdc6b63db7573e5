"""The shape that every view has: facts about a run, and one declaration for each kind of step."""

import operator
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ..model.network import Network
from ..model.steps import Step
from ..model.transportation import Transportation, routes
from ..scene import Caption, Card, DrawStep, Mark, Panel, Pick, Question, Scene, Text, wrap
from .parts.names import cell_link, destination_link, source_link
from .tasks import Tutor
from .wording import Words

MAX_LINES, MAX_CELLS = 20, 196  # of a table that is drawn
MAX_NODES, MAX_ARCS = 25, 64  # of a network
MOST_ON_PAPER = 16  # steps; a user's own function may give every step a kind of its own


# The values of each argument of `Run.styled`, the default first.
STYLE_VALUES = {
    "reduced_cost": ("c-u-v", "u+v-c"),
    "kilter": ("fulkerson", "textbook"),
    "start": ("plan", "working"),
    "hungarian": ("flood", "textbook"),
}


class Presentation(NamedTuple):
    """How a run is shown."""

    quiz: bool = False
    reduced_cost: str = "c-u-v"
    kilter: str = "fulkerson"
    start: str = "plan"
    hungarian: str = "flood"


class Facts:
    """What a view works out from the steps of a run. Its captions, questions and picture all read this."""

    too_large = ""  # the reason why the problem cannot be drawn, if there is one

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        self.steps, self.presentation, self.quiz = steps, presentation, presentation.quiz
        self.start = steps[0].data
        self.result: Any = steps[-1].data.get("result")

    def known(self, k: int) -> Mapping[str, Any]:
        """The data of step `k`, together with the latest value of each key that only earlier steps have."""
        return self._known[k]

    @cached_property
    def _known(self) -> list[dict[str, Any]]:
        return list(accumulate((dict(step.data) for step in self.steps), operator.or_))


class TableFacts(Facts):
    """For a run on a table. `problem` is the table that the steps index, so it has any dummy line."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.problem: Transportation = next(
            self.start[key] for key in ("balanced", "table", "problem") if key in self.start
        )
        self.m, self.n = len(self.problem.supply), len(self.problem.demand)
        self.words, self.routes = Words(self.problem), list(routes(self.problem))
        self.forbids = len(self.routes) < self.m * self.n
        self.too_large = table_too_large(self.problem)

    def sequence_title(self) -> str:
        """The heading of the sequence that the run was given."""
        is_monge = self.start.get("monge") and len(self.start["sequence"]) == len(self.routes)
        return "Monge sequence" if is_monge else "Sequence"


F = TypeVar("F", bound=Facts)


@dataclass(frozen=True)
class StepKind(Generic[F]):
    """All that a view says about one kind of step. The functions get the facts and the step's index."""

    caption: Callable[[F, int], tuple[str, str]]  # the headline and the detail
    questions: Callable[[F, int], Sequence[Question]] | None = None  # what a quiz asks before the step
    line: int | Callable[[F, int], int | None] | None = None  # of the outline
    panel: str | tuple[str, ...] = ""  # the panel where the step happens, and any other that it needs
    on_paper: bool = False  # whether a printed lesson prefers this kind, as a typical move of the method
    in_key: bool = False  # whether a homework key prints a table after the step


class View:
    """A run as captions, questions, scenes and text tables. By itself it has captions only."""

    title = ""
    subtitle = ""
    outline: Sequence[str] = ()
    legend: Sequence[Mark] = ()
    paper_kinds: Collection[str] = ()  # the kinds of step that a printed lesson prefers
    key_kinds: Collection[str] = ()  # the kinds of step after which a homework key prints a table
    too_large = ""  # the reason why the problem cannot be drawn, if there is one
    tutor: type[Tutor[Any]] | None = None  # makes the tasks of practice; without one, the quiz serves

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        self.steps, self.presentation, self.quiz = steps, presentation, presentation.quiz
        self.title = self.title or str(steps[0].data.get("algorithm", "Steps"))
        self._pictures: dict[int, DrawStep] = {}

    def __len__(self) -> int:
        return len(self.steps)

    def in_full(self) -> "View":
        """The view that the player and the handouts show. It may have steps that the run lacks."""
        return self

    def places(self, chosen: Sequence[int]) -> Sequence[int]:
        """The steps of this view that stand for the `chosen` steps of the run."""
        return chosen

    def caption(self, k: int) -> Caption:
        step = self.steps[k]
        return Caption(str(step.data.get("caption", f"Step {k + 1}: {step.kind}.")))

    def questions(self, k: int) -> Sequence[Question]:
        """What a quiz asks before it shows step `k`."""
        return ()

    def panels(self, k: int, question: Question | None) -> Sequence[str]:
        """The keys of the panels that step `k`, or a question before it, needs. The most needed is first."""
        return ()

    def phase(self, k: int) -> str:
        """The name of the stretch of the slider that step `k` lies in."""
        return self.caption(k).phase

    def shown_steps(self) -> Sequence[int]:
        """The steps that the player and a whole handout show. The others still have captions and pictures."""
        return range(len(self))

    def key_steps(self) -> Sequence[int]:
        """The steps that paper shows: one of each kind, and the last.

        A typical move is taken from a little way into the run, where the picture has more to show.
        """
        by_kind: dict[str, list[int]] = {}
        for k in self.shown_steps():
            by_kind.setdefault(self.steps[k].kind, []).append(k)
        chosen = [ks[len(ks) // 4 if kind in self.paper_kinds else 0] for kind, ks in by_kind.items()]
        return sorted({*chosen[:MOST_ON_PAPER], len(self) - 1})

    def picture(self, width: int) -> DrawStep:
        """The function that draws each step at this width. The player and the stills share its layout."""
        if self.too_large:
            return notice(f"{self.too_large} The captions below still follow every step.", width)
        if width not in self._pictures:
            self._pictures[width] = self.lay_out(width)
        return self._pictures[width]

    def tables(self, k: int) -> list[Card]:
        """Step `k` as tables of text. There are none where there is no picture."""
        return [] if self.too_large else list(self.text_tables(k))

    def lay_out(self, width: int) -> DrawStep:
        message = "There is no picture, since no step has a problem. The captions below follow the steps."
        return notice(message, width)

    def text_tables(self, k: int) -> Iterable[Card]:
        return ()


class MethodView(View, Generic[F]):
    """The view of one of the package's methods.

    A subclass declares the four attributes below, with its `title`, `subtitle`, `outline` and `legend`.
    It gives `lay_out` and `text_tables` from its `picture.py`, and `phase` from its `captions.py`.
    """

    algorithm: ClassVar[str]  # as the start step names it
    start_key: ClassVar[str] = "problem"  # a key of the start step that a user's imitation of it would lack
    facts_type: type[F]
    kinds: Mapping[str, StepKind[F]]

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.facts = self.facts_type(steps, presentation)
        self.too_large = self.facts.too_large
        self.paper_kinds = {name for name, kind in self.kinds.items() if kind.on_paper}
        self.key_kinds = {name for name, kind in self.kinds.items() if kind.in_key}

    @classmethod
    def can_show(cls, steps: Sequence[Step]) -> bool:
        """Are these the steps of one whole run of this view's algorithm?"""
        first, *middle, last = steps if len(steps) > 1 else [*steps, *steps]
        is_whole = (first.kind, last.kind) == ("start", "done") and "result" in last.data
        is_ours = str(first.data.get("algorithm")) == cls.algorithm and cls.start_key in first.data
        return is_whole and is_ours and {step.kind for step in middle} <= cls.kind_names()

    @classmethod
    def kind_names(cls) -> set[str]:
        """The kinds of step between the start and the end."""
        return cls.kinds.keys() - {"start", "done"}

    def caption(self, k: int) -> Caption:
        kind = self.kinds[self.steps[k].kind]
        line = kind.line(self.facts, k) if callable(kind.line) else kind.line
        return Caption(*kind.caption(self.facts, k), line, self.phase(k))

    def phase(self, k: int) -> str:
        return ""

    def questions(self, k: int) -> Sequence[Question]:
        ask = self.kinds[self.steps[k].kind].questions
        asked = ask(self.facts, k) if ask and self.quiz and not self.too_large else ()
        return [self._with_cells(question) if isinstance(question, Pick) else question for question in asked]

    def _with_cells(self, question: Pick) -> Pick:
        """Let a click in any cell of a row or a column pick that line."""
        if not isinstance(self.facts, TableFacts):
            return question
        rows, columns = range(self.facts.m), range(self.facts.n)
        cells = {source_link(i): tuple(cell_link((i, j)) for j in columns) for i in rows}
        cells |= {destination_link(j): tuple(cell_link((i, j)) for i in rows) for j in columns}
        return question._replace(
            choices=[c._replace(cells=c.cells or cells.get(c.link, ())) for c in question.choices]
        )

    def panels(self, k: int, question: Question | None) -> Sequence[str]:
        if isinstance(question, Pick) and question.panel:
            return question.panel, *question.needs
        if question and question.needs:
            return question.needs
        panel = self.kinds[self.steps[k].kind].panel
        return (panel,) if isinstance(panel, str) else panel


def table_too_large(problem: Transportation) -> str:
    m, n = len(problem.supply), len(problem.demand)
    if max(m, n) <= MAX_LINES and m * n <= MAX_CELLS:
        return ""
    return (
        f"A {m} × {n} table is too large to draw: pictures and questions go up to {MAX_CELLS} "
        f"cells and {MAX_LINES} lines a side."
    )


def network_too_large(network: Network, most_nodes: int = MAX_NODES) -> str:
    if len(network.nodes) <= most_nodes and len(network.arcs) <= MAX_ARCS:
        return ""
    return (
        f"This network is too large to draw: pictures and questions go up to {most_nodes} nodes and "
        f"{MAX_ARCS} arcs, any added for supplies included."
    )


def notice(message: str, width: int) -> DrawStep:
    lines = wrap(message, width, 15)
    texts = [Text(str(k), 0, 20 + 22 * k, line, 15, "quiet", anchor="start") for k, line in enumerate(lines)]
    scene = Scene(width, 22 * len(lines) + 20, [Panel("notice", 0, 0, texts)])
    return lambda k, question: scene
