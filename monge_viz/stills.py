"""One step of a run, or one panel of a step, as a picture without controls."""

import zlib
from collections.abc import Callable
from functools import cached_property
from hashlib import sha256
from os import PathLike

from .files.atomic import as_path, write_files
from .files.checksums import BLANK, LABEL, has_valid_checksum, text_with_checksum, with_checksum
from .model.errors import ProblemError, require_one_of, warn
from .render.latex import card_latex
from .render.still import Bounds, bounds_round, cropped, still
from .render.still_html import still_html
from .render.svg import svg_document
from .scene import WIDE, Caption, Card, Panel, Scene
from .views.view import View

PNG_END = 12  # the bytes of a PNG's last chunk


class Stills:
    """Makes the pictures of a run's steps. All have one size, and so have all pictures of one panel."""

    def __init__(self, view: View) -> None:
        self.view = view
        self._bounds: dict[str, Bounds] = {}

    @cached_property
    def panels(self) -> tuple[str, ...]:
        """The keys of the panels. A notice in place of a picture is no panel."""
        return tuple(panel.key for panel in self._picture(0).panels if panel.key != "notice")

    def of(self, k: int) -> Scene:
        """The whole step, with a band that fits the run's longest caption."""
        return still(self.view, k, self._picture(k), self._longest_captions)

    def of_panel(self, k: int, key: str) -> Scene:
        if not self.panels:
            reason = self.view.too_large or "No step has a problem to draw."
            raise ProblemError(f"this run has no panels. {reason}")
        require_one_of(self.panels, key, "panel")
        if key not in self._bounds:
            panels = (self._panel(step, key) for step in range(len(self.view)))
            self._bounds[key] = bounds_round({shape for panel in panels for shape in panel.shapes})
        return cropped(self._panel(k, key), self._bounds[key])

    @cached_property
    def _longest_captions(self) -> list[Caption]:
        captions = map(self.view.caption, range(len(self.view)))
        return sorted(captions, key=lambda caption: -len(caption.headline + caption.detail))[:100]

    def _picture(self, k: int) -> Scene:
        return self.view.picture(WIDE)(k, None)

    def _panel(self, k: int, key: str) -> Panel:
        return next(panel for panel in self._picture(k).panels if panel.key == key)


class Still:
    """A picture of one step. As the last line of a notebook cell, it shows in the notebook's theme."""

    def __init__(self, stills: Stills, k: int, panel: str | None) -> None:
        self._view, self._step = stills.view, k
        self._scene = stills.of(k) if panel is None else stills.of_panel(k, panel)
        subject = self._view.title if panel is None else f"{self._view.title}, {panel}"
        self._description = f"{subject}. {self._view.caption(k).headline}"

    def save(self, path: str | PathLike[str]) -> None:
        """Write the picture as .svg, .png or .pdf, on white.

        If a file of your own has this name, it is kept under another name, with a warning.
        """
        target = as_path(path)
        painters: dict[str, Callable[[], bytes]] = {".svg": self._svg, ".png": self._png, ".pdf": self._pdf}
        if target.suffix.lower() not in painters:
            raise ProblemError(f"cannot save {target.name!r}: a still's name must end in .svg, .png or .pdf")
        for message in write_files({target: painters[target.suffix.lower()]()}, _is_unchanged):
            warn(message)

    def _svg(self) -> bytes:
        return text_with_checksum(svg_document(self._scene))

    def _png(self) -> bytes:
        from .render.documents import png_bytes

        return _png_with_checksum(png_bytes(self._scene))

    def _pdf(self) -> bytes:
        from .render.documents import pdf_bytes

        # An SVG pixel is 0.75 points, so both files have the same size on a slide.
        return with_checksum(pdf_bytes([self._scene], self._description, 0.75, BLANK, for_print=False))

    def _repr_html_(self) -> str:
        return still_html(self._scene, self._description)

    def _repr_latex_(self) -> str:
        headline, detail, *_ = self._view.caption(self._step)
        return "".join(map(card_latex, [Card(headline, detail, []), *self._view.tables(self._step)]))

    def __repr__(self) -> str:
        return f"<Still of step {self._step}: {self._description}>"


def _png_with_checksum(png: bytes) -> bytes:
    """Add a text chunk with the SHA-256 of the rest. Filling in a blank would break the chunk's own CRC."""
    return png[:-PNG_END] + _comment_chunk(LABEL + sha256(png).hexdigest()) + png[-PNG_END:]


def _comment_chunk(comment: str) -> bytes:
    body = f"tEXtComment\0{comment}".encode()
    return (len(body) - 4).to_bytes(4) + body + zlib.crc32(body).to_bytes(4)


def _is_unchanged(old: bytes) -> bool:
    without_comment = old[: -PNG_END - len(_comment_chunk(BLANK))] + old[-PNG_END:]
    return has_valid_checksum(old) or _png_with_checksum(without_comment) == old
