"""Scenes as a PDF or a GIF, by way of matplotlib."""

from collections.abc import Iterable, Sequence
from io import BytesIO

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image

from ..scene import Scene
from .figure import paint


def pdf_bytes(pages: Iterable[Scene], title: str, scale: float) -> bytes:
    """`scale` is the points to a pixel. With no date inside, the same run gives the same bytes."""
    data = BytesIO()
    # As TrueType, the text can be searched and copied.
    with (
        matplotlib.rc_context({"pdf.fonttype": 42, "savefig.bbox": None}),
        PdfPages(data, metadata={"Title": title, "CreationDate": None}) as pdf,
    ):
        for page in pages:
            pdf.savefig(paint(page, scale, for_print=True))
    return data.getvalue()


def gif_bytes(frames: Iterable[Scene], seconds: Sequence[float]) -> bytes:
    first, *rest = map(_image, frames)
    data = BytesIO()
    first.save(
        data,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=[round(1000 * s, -1) for s in seconds],
        loop=0,
    )
    return data.getvalue()


def _image(scene: Scene) -> Image.Image:
    canvas = FigureCanvasAgg(paint(scene))
    pixels, size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    return Image.frombytes("RGBA", size, pixels).convert("RGB").quantize(256, dither=Image.Dither.NONE)
