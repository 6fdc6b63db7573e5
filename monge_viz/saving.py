"""Chosen steps of a run as a page, a handout or an animation."""

from collections.abc import Iterable, Sequence
from operator import index
from pathlib import Path
from typing import Any

from .files.checksums import BLANK, text_with_checksum, with_checksum
from .methods import all_views
from .model.errors import ProblemError, quoted
from .model.steps import Step
from .render import handout, html
from .render.brief import brief_pages
from .render.markdown import markdown
from .render.passages import passages
from .render.tex_file import tex_file
from .stills import Stills
from .views.iterations import iterations
from .views.view import View

MAX_FRAMES = 400  # in a PDF or a GIF


def format_of(path: Path) -> str:
    suffix = ".html" if path.suffix.lower() == ".htm" else path.suffix.lower()
    if suffix not in (".html", ".pdf", ".gif", ".md", ".tex"):
        advice = ". For one step as a picture, use run.still(k).save" if suffix in (".svg", ".png") else ""
        raise ProblemError(
            f"cannot save {path.name!r}: the name must end in .html, .pdf, .gif, .md or .tex{advice}"
        )
    return suffix


def document(view: View, suffix: str, chosen: Sequence[int], brief: bool = False) -> bytes:
    """The chosen steps as a file. A `brief` file has one table or one frame for each iteration."""
    if len(chosen) == len(view):  # the whole run
        chosen = view.shown_steps()
    groups = iterations(view, chosen) if brief else [[k] for k in chosen]
    frames = [group[-1] for group in groups]
    text = passages(view, groups, lambda k: view.tables(k)[:1] if brief else view.tables(k))
    if suffix == ".html":
        return text_with_checksum(html.player_page(view, frames))
    if suffix == ".md":
        return text_with_checksum(markdown(view, [*text]))
    if suffix == ".tex":
        return with_checksum(f"{tex_file(view, [*text])}% {BLANK}\n".encode())
    if len(frames) > MAX_FRAMES:
        unit = "iterations" if brief else "steps"
        raise ProblemError(
            f"a {suffix} file takes up to {MAX_FRAMES} {unit}, not {len(frames):,}; "
            "pick some with steps= or --steps, or save as .html or .md"
        )
    from .render.documents import gif_bytes, pdf_bytes

    if suffix == ".pdf":
        if brief:
            pages, scale = brief_pages(view, [*text])
        else:
            scale = handout.scale_of(view)
            pages = handout.pages(view, frames, scale)
        return with_checksum(pdf_bytes(pages, view.title, scale, BLANK))
    lengths = (len(caption.headline + caption.detail) for caption in map(view.caption, frames))
    seconds = [min(6, 1 + length / 60) for length in lengths]  # about the time to skim it
    return with_checksum(gif_bytes(map(Stills(view).of, frames), [*seconds[:-1], seconds[-1] + 2], BLANK))


def step_index(steps: Sequence[Step], k: int) -> int:
    if not -len(steps) <= index(k) < len(steps):
        raise IndexError(f"there is no step {k}: this run has steps 0 to {len(steps) - 1}")
    return index(k) % len(steps)


def chosen_steps(steps: Sequence[Step], picks: Any) -> Sequence[int]:
    """The indices that a slice, or some indices and kinds, pick. They are in the order of the run."""
    if picks is None or (isinstance(picks, slice) and picks.step != 0):
        chosen = set(range(len(steps))[picks or slice(None)])
    else:
        is_several = isinstance(picks, Iterable) and not isinstance(picks, str)
        chosen = {k for pick in (picks if is_several else [picks]) for k in _picked(steps, pick)}
    if not chosen:
        raise ProblemError(f"steps={quoted(picks)} picks no step; this run has the kinds {_kinds(steps)}")
    return sorted(chosen)


def _picked(steps: Sequence[Step], pick: Any) -> list[int]:
    if isinstance(pick, str):
        found = [k for k, step in enumerate(steps) if step.kind == pick]
        views = [view for view in all_views() if view.algorithm == str(steps[0].data.get("algorithm"))]
        if not found and not any(pick in view.kind_names() for view in views):
            raise ProblemError(f"no step is of the kind {quoted(pick)}; this run has {_kinds(steps)}")
        return found
    try:
        return [step_index(steps, pick)]
    except IndexError as error:
        raise ProblemError(str(error)) from None
    except TypeError:
        raise ProblemError(f"steps holds {quoted(pick)}, which is neither an index nor a kind") from None


def _kinds(steps: Sequence[Step]) -> str:
    return ", ".join(dict.fromkeys(repr(step.kind) for step in steps))
