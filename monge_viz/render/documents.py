"""Scenes as a PDF, a PNG or a GIF, by way of matplotlib."""

from collections.abc import Iterable, Sequence
from io import BytesIO

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image

from ..scene import Scene, Text
from .figure import DPI, paint
from .fonts import needs_only_truetype


def pdf_bytes(
    pages: Iterable[Scene], title: str, scale: float, comment: str, for_print: bool = True
) -> bytes:
    """Paint pages as a PDF, at `scale` points to a pixel. It has no date, so a run gives the same bytes."""
    data = BytesIO()
    pages = list(pages)
    shapes = (shape for page in pages for panel in page.panels for shape in panel.shapes)
    text = "".join({shape.text for shape in shapes if isinstance(shape, Text)})
    # As TrueType (42), the text can be searched and copied. Other fonts are embedded rightly only as type 3.
    font_type = 42 if needs_only_truetype(text) else 3
    with (
        matplotlib.rc_context({"pdf.fonttype": font_type, "savefig.bbox": None}),
        PdfPages(data, metadata={"Title": title, "Keywords": comment, "CreationDate": None}) as pdf,
    ):
        for page in pages:
            pdf.savefig(paint(page, scale, for_print))
    return data.getvalue()


def png_bytes(scene: Scene) -> bytes:
    """Paint a scene with three dots to a pixel, so that one panel stays sharp when it fills a slide."""
    data = BytesIO()
    with matplotlib.rc_context({"savefig.bbox": None}):
        paint(scene).savefig(data, format="png", dpi=3 * DPI)
    return data.getvalue()


def gif_bytes(frames: Iterable[Scene], seconds: Sequence[float], comment: str) -> bytes:
    first, *rest = map(_image, frames)
    data = BytesIO()
    first.save(
        data,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=[round(1000 * s, -1) for s in seconds],
        loop=0,
        comment=comment,
    )
    return data.getvalue()


def _image(scene: Scene) -> Image.Image:
    canvas = FigureCanvasAgg(paint(scene))
    pixels, size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    return Image.frombytes("RGBA", size, pixels).convert("RGB").quantize(256, dither=Image.Dither.NONE)
