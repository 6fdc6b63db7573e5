"""A recorded run of an algorithm, and the ways to look at it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from operator import index
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .files.whole import as_path, write_whole
from .model.errors import ProblemError, quoted, require_one_of
from .model.steps import Step
from .render import handout, html
from .render.markdown import markdown
from .render.poster import poster
from .scene import WIDE, Caption, Scene
from .views import VIEWS, view_of
from .views.base import Manner
from .views.cards import card_of
from .views.transcript import transcript

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_STEPS = 20_000
MAX_VALUES = 50_000_000  # in all the steps' snapshots together: about 400 MB
MAX_FRAMES = 400  # in a PDF or a GIF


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
    steps: list[Step] = []
    values = 0
    also = kwargs.pop("on_step", None)

    def record(step: Step) -> None:
        nonlocal values
        values += sum(map(_size, step.data.values()))
        if len(steps) >= MAX_STEPS or values > MAX_VALUES:
            raise ProblemError(
                "this run is too long to record: "
                f"the limits are {MAX_STEPS:,} steps and {MAX_VALUES:,} stored "
                "values. Call the algorithm without trace, "
                "or give it an on_step hook that keeps only what you need"
            )
        steps.append(step)
        if also:
            also(step)

    result = algorithm(*args, on_step=record, **kwargs)
    if not steps:
        raise ProblemError("the function reported no step: it must call on_step(Step(kind, ...))")
    return Run(steps, result, _arguments=(*args, *kwargs.values()))


def _size(value: object) -> int:
    """About how many values a snapshot holds, judging its items by the first."""
    if not isinstance(value, tuple | Mapping) or not value:
        return 1
    first = next(iter(value.values() if isinstance(value, Mapping) else value))
    is_row = isinstance(first, tuple) and len(first) > 4  # cells and edges are shared between the steps
    return len(value) * (len(first) if is_row else 1)


class Run:
    """The `steps` and the `result` of one call. As the last line of a notebook cell, it is the player."""

    def __init__(
        self,
        steps: Sequence[Step],
        result: Any,
        *,
        _manner: Manner | None = None,
        _arguments: Sequence[object] = (),
    ) -> None:
        self.steps = tuple(steps)
        self.result = result
        self._arguments = _arguments
        self._view = view_of(self.steps, _manner or Manner(), _arguments)

    def caption(self, k: int) -> str:
        """What happens at step `k`, and why. Negative indices count from the end."""
        headline, detail, *_ = self._view.caption(self._index(k))
        return f"{headline} {detail}".strip()

    def figure(self, k: int) -> Figure:
        """Step `k` as a matplotlib figure. All figures of a run have the same size."""
        from .render.figure import paint

        return paint(self._poster(self._index(k)))

    def quiz(self) -> Run:
        """The same run, with a player that asks before it shows."""
        return self._in(self._view.manner._replace(quiz=True))

    def styled(self, *, reduced_cost: str | None = None, kilter: str | None = None) -> Run:
        """The same run in another book's notation.

        `reduced_cost` is "c-u-v" (the default) or "u+v-c". `kilter` is "fulkerson" (the default), or
        "textbook" for kilter numbers that are not weighted with the reduced cost.
        """
        manner = self._view.manner
        if reduced_cost is not None:
            require_one_of(("c-u-v", "u+v-c"), reduced_cost, "reduced_cost")
            manner = manner._replace(reduced_cost=reduced_cost)
        if kilter is not None:
            require_one_of(("fulkerson", "textbook"), kilter, "kilter")
            manner = manner._replace(kilter=kilter)
        return self._in(manner)

    def save(
        self, path: str | PathLike[str], steps: int | str | Iterable[int | str] | slice | None = None
    ) -> None:
        """Write the player as .html, a handout as .pdf or .md, or an animation as .gif.

        `steps` picks some by index or by kind, such as `[0, "pivot", -1]`. Only the player has questions.
        """
        target, chosen = as_path(path), self._chosen(steps)
        suffix = format_of(target)
        run = (
            self._in(self._view.manner._replace(quiz=False))
            if self._view.quiz and suffix != ".html"
            else self
        )
        write_whole(target, run._document(suffix, chosen))

    def _document(self, suffix: str, chosen: Sequence[int]) -> bytes:
        view = self._view
        if suffix == ".html":
            return html.player_page(view, chosen).encode("utf-8")
        if suffix == ".md":
            wanted = set(chosen)
            return markdown(
                view, {k: cards for k, cards in enumerate(transcript(view)) if k in wanted}
            ).encode("utf-8")
        if len(chosen) > MAX_FRAMES:
            raise ProblemError(
                f"a {suffix} file takes up to {MAX_FRAMES} steps, not {len(chosen):,}; "
                "pick some with steps= or --steps, or save as .html or .md"
            )
        from .render.documents import gif_bytes, pdf_bytes

        if suffix == ".pdf":
            scale = handout.scale_of(view)
            return pdf_bytes(handout.pages(view, chosen, scale), view.title, scale)
        seconds = [min(6, 1 + len(self.caption(k)) / 60) for k in chosen]  # about the time to skim it
        return gif_bytes(map(self._poster, chosen), [*seconds[:-1], seconds[-1] + 2])

    def _chosen(self, steps: Any) -> Sequence[int]:
        """In the order of the run."""
        if steps is None or (isinstance(steps, slice) and steps.step != 0):
            chosen = set(range(len(self.steps))[steps or slice(None)])
        else:
            picks = steps if isinstance(steps, Iterable) and not isinstance(steps, str) else [steps]
            chosen = {k for pick in picks for k in self._picked(pick)}
        if not chosen:
            raise ProblemError(f"steps={quoted(steps)} picks no step; this run has the kinds {self._kinds()}")
        return sorted(chosen)

    def _picked(self, pick: Any) -> list[int]:
        if isinstance(pick, str):
            found = [k for k, step in enumerate(self.steps) if step.kind == pick]
            if not found and pick not in VIEWS.get(str(self.steps[0].data.get("algorithm")), (0, 0, ()))[2]:
                raise ProblemError(f"no step is of the kind {quoted(pick)}; this run has {self._kinds()}")
            return found
        try:
            return [self._index(pick)]
        except IndexError as error:
            raise ProblemError(str(error)) from None
        except TypeError:
            raise ProblemError(f"steps holds {quoted(pick)}, which is neither an index nor a kind") from None

    def _kinds(self) -> str:
        return ", ".join(dict.fromkeys(repr(step.kind) for step in self.steps))

    def _in(self, manner: Manner) -> Run:
        return Run(self.steps, self.result, _manner=manner, _arguments=self._arguments)

    def _poster(self, k: int) -> Scene:
        return poster(self._view, k, self._view.stage(WIDE)(k, None), self._longest_captions)

    def _index(self, k: int) -> int:
        if not -len(self.steps) <= index(k) < len(self.steps):
            raise IndexError(f"there is no step {k}: this run has steps 0 to {len(self.steps) - 1}")
        return index(k) % len(self.steps)

    @cached_property
    def _longest_captions(self) -> list[Caption]:
        captions = map(self._view.caption, range(len(self.steps)))
        return sorted(captions, key=lambda caption: -len(caption.headline + caption.detail))[:100]

    def _repr_html_(self) -> str:
        return html.player_html(self._view)

    def __repr__(self) -> str:
        return f"<Run of {len(self.steps):,} steps: {self._view.title}>"


def format_of(path: Path) -> str:
    suffix = ".html" if path.suffix.lower() == ".htm" else path.suffix.lower()
    if suffix not in (".html", ".pdf", ".gif", ".md"):
        raise ProblemError(f"cannot save {path.name!r}: the name must end in .html, .pdf, .gif or .md")
    return suffix


def card_html(thing: object) -> str:
    """A problem or a result, for a notebook."""
    return html.card_html(card_of(thing))
