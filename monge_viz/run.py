"""A recorded run of an algorithm, and the ways to look at it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

from .files.atomic import as_path, write_files
from .methods import view_of
from .model.errors import ProblemError, quoted, require_one_of, warn
from .model.network import Network
from .model.steps import Step
from .model.transportation import Transportation
from .recording import Recorder
from .render import html
from .render.latex import card_latex, steps_latex
from .render.passages import passages
from .saving import chosen_steps, document, format_of, step_index
from .stills import Still, Stills
from .views.results.cards import card_of
from .views.view import STYLE_VALUES, MethodView, Presentation, View

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def trace(algorithm: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Run:
    """Call `algorithm` with these arguments, and record its steps.

    >>> from monge_viz import Transportation, monge_sequence
    >>> run = trace(monge_sequence, Transportation([[9, 4], [6, 8]]))
    >>> print(run.caption(1))
    9 + 8 > 4 + 6, so S1–D1 and S2–D2 are joined. Quadruple 1 of 1: rows S1 and S2, columns D1 and D2.
    """
    if not callable(algorithm):
        raise ProblemError(
            f"trace takes the function first, as in trace(greedy, problem, order), not {quoted(algorithm)}"
        )
    recorder = Recorder(kwargs.pop("on_step", None))
    result = algorithm(*args, on_step=recorder, **kwargs)
    if not recorder.steps:
        raise ProblemError("the function reported no step: it must call on_step(Step(kind, ...))")
    problems = [value for value in (*args, *kwargs.values()) if isinstance(value, Transportation | Network)]
    return Run(recorder.steps, result, _problems=problems)


class Run:
    """The `steps` and the `result` of one call. As the last line of a notebook cell, it is the player."""

    def __init__(
        self,
        steps: Sequence[Step],
        result: Any,
        *,
        _presentation: Presentation | None = None,
        _problems: Sequence[Transportation | Network] = (),
    ) -> None:
        self.steps = tuple(steps)
        self.result = result
        self._problems = _problems
        self._view = view_of(self.steps, _presentation or Presentation(), _problems)

    def caption(self, k: int) -> str:
        """What happens at step `k`, and why. Negative indices count from the end."""
        headline, detail, *_ = self._view.caption(step_index(self.steps, k))
        return f"{headline} {detail}".strip()

    def figure(self, k: int) -> Figure:
        """Step `k` as a matplotlib figure. All figures of a run have the same size."""
        from .render.figure import paint

        return paint(self._stills.of(step_index(self.steps, k)))

    @property
    def panels(self) -> tuple[str, ...]:
        """The names of the picture's panels, for `still`. The main panel is first."""
        return self._stills.panels

    def still(self, k: int, panel: str | None = None) -> Still:
        """Step `k`, or one of its `panels`, as a picture without controls. The picture has its own `save`.

        >>> from monge_viz import examples, simplex
        >>> run = trace(simplex, examples.sunray)
        >>> run.panels
        ('tableau', 'routes', 'totals')
        >>> run.still(5, "tableau")
        <Still of step 5: The simplex method, tableau. θ = min(10, 5, 5) = 5, and S1–D1 leaves.>
        """
        if not hasattr(k, "__index__"):
            raise ProblemError(f"still takes the index of a step first, as in still(0), not {quoted(k)}")
        return Still(self._without_quiz._stills, step_index(self.steps, k), panel)

    def quiz(self) -> Run:
        """The same run, with a player that asks before it shows."""
        if not isinstance(self._view, MethodView):
            warn("This quiz has no questions: only a whole run of one of the package's methods has any.")
        return self._as_quiz()

    def styled(
        self,
        *,
        reduced_cost: str | None = None,
        kilter: str | None = None,
        start: str | None = None,
        hungarian: str | None = None,
    ) -> Run:
        """The same run in another book's notation.

        `reduced_cost` is "c-u-v" (the default) or "u+v-c". `kilter` is "fulkerson" (the default), or
        "textbook" for kilter numbers that are not weighted with the reduced cost. `start` is "plan" (the
        default), or "working" to show first how the rule made the simplex method's start. `hungarian` is
        "flood" (the default), or "textbook" for the Hungarian method as most textbooks show it.
        """
        given = {"reduced_cost": reduced_cost, "kilter": kilter, "start": start, "hungarian": hungarian}
        styles: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
        for name, value in styles.items():
            require_one_of(STYLE_VALUES[name], value, name)
        return self._in(self._view.presentation._replace(**styles))

    def save(
        self,
        path: str | PathLike[str],
        steps: int | str | Iterable[int | str] | slice | None = None,
        brief: bool = False,
    ) -> None:
        """Write the player as .html, a handout as .pdf, .md or .tex, or an animation as .gif.

        `steps` picks some by index or by kind, such as `[0, "pivot", -1]`. Only the player has questions.
        The working of a start, if it is shown, goes with the step "plan".
        With `brief`, a handout has one table for each iteration, and a player or an animation has one frame.
        If a file of your own has this name, it is kept under another name, with a warning.
        """
        target, chosen = as_path(path), chosen_steps(self.steps, steps)
        suffix = format_of(target)
        if brief not in (True, False):
            raise ProblemError(f"brief must be True or False, not {quoted(brief)}")
        view = (self if suffix == ".html" else self._without_quiz)._shown
        for message in write_files({target: document(view, suffix, view.places(chosen), brief)}):
            warn(message)

    def _as_quiz(self) -> Run:
        return self._in(self._view.presentation._replace(quiz=True))

    def _in(self, presentation: Presentation) -> Run:
        return Run(self.steps, self.result, _presentation=presentation, _problems=self._problems)

    @cached_property
    def _without_quiz(self) -> Run:
        return self._in(self._view.presentation._replace(quiz=False)) if self._view.quiz else self

    @cached_property
    def _shown(self) -> View:
        return self._view.in_full()

    @cached_property
    def _stills(self) -> Stills:
        return Stills(self._view)

    def __getstate__(self) -> tuple[Any, ...]:
        """Give what a pickle needs. Pickles pass a run to another process, and are no storage format."""
        return self.steps, self.result, self._view.presentation, self._problems

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        steps, result, presentation, problems = state
        Run.__init__(self, steps, result, _presentation=presentation, _problems=problems)

    def _repr_html_(self) -> str:
        return html.player_html(self._shown)

    def _repr_latex_(self) -> str:
        view = self._shown
        return steps_latex(view, [*passages(view, [[k] for k in view.key_steps()], view.tables)])

    def __repr__(self) -> str:
        return f"<Run of {len(self.steps):,} steps: {self._view.title}>"


def card_html(thing: object) -> str:
    """A problem or a result, for a notebook."""
    return html.card_html(card_of(thing))


def card_tex(thing: object) -> str:
    """A problem or a result, for a notebook that is converted to LaTeX."""
    return card_latex(card_of(thing))
