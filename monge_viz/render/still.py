"""Scenes for still pictures: one step with all that the player shows round it, or one panel alone."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil, floor

from ..scene import (
    MARK_SIZE,
    SMALL,
    Box,
    Caption,
    Disc,
    DrawableRun,
    Line,
    Mark,
    Panel,
    Role,
    Scene,
    Shape,
    Text,
    text_width,
    wrap,
)
from .geometry import bounds_of

PAD, ASIDE, LINE = 24, 220, 18
RIM = 8  # round a panel that stands alone
Bounds = tuple[int, int, int, int]  # left, top, right and bottom


def still(view: DrawableRun, k: int, picture: Scene, caption_room: Sequence[Caption] = ()) -> Scene:
    """Put the title, caption and legend round a picture. The caption's band fits all of `caption_room`."""
    width = max(720, picture.width + 2 * PAD + (ASIDE + PAD if view.outline or view.legend else 0))
    inner = width - 2 * PAD
    header, top = header_shapes(view, inner)
    caption = view.caption(k)
    aside, depth = _aside(view, caption.line)
    bottom = top + max(picture.height, depth) + 14
    band = 24 + max(caption_shapes(other, inner)[1] for other in (caption, *caption_room))
    words = [
        Box("band", inner / 2, band / 2 - 12, width, band, "plain", 0),
        *caption_shapes(caption, inner)[0],
    ]
    panels = [
        Panel("header", PAD, 0, header),
        *(panel._replace(x=panel.x + PAD - 4, y=panel.y + top) for panel in picture.panels),
        Panel("aside", width - PAD - ASIDE, top, aside),
        Panel("caption", PAD, bottom + 12, words),
    ]
    return Scene(width, bottom + band, panels)


def bounds_round(shapes: Iterable[Shape]) -> Bounds:
    lefts, tops, rights, bottoms = zip(*[*map(bounds_of, shapes)] or [(0, 0, 0, 0)])
    return floor(min(lefts)), floor(min(tops)), ceil(max(rights)), ceil(max(bottoms))


def cropped(panel: Panel, bounds: Bounds) -> Scene:
    left, top, right, bottom = bounds
    return Scene(right - left + 2 * RIM, bottom - top + 2 * RIM, [panel._replace(x=RIM - left, y=RIM - top)])


def paragraph(
    text: str, x: float, top: float, width: float, size: float, role: Role, bold: bool = False
) -> tuple[list[Shape], float]:
    """Wrap a text. Return its lines, and the y below them."""
    lines, step = wrap(text, width, size, bold), round(size * 1.35)
    shapes: list[Shape] = [
        Text("", x, top + step * (k + 0.5), line, size, role, bold, "start") for k, line in enumerate(lines)
    ]
    return shapes, top + step * len(lines)


def header_shapes(view: DrawableRun, width: float) -> tuple[list[Shape], float]:
    shapes, bottom = paragraph(view.title, 0, 14, width, 22, "ink", True)
    beside = text_width(view.title, 22, True) + 10
    x, top = (beside, 21) if beside + text_width(view.subtitle, 15) <= width else (0, bottom)
    subtitle, below = paragraph(view.subtitle, x, top, width, 15, "quiet")
    return shapes + subtitle, max(bottom, below) + 14


def caption_shapes(caption: Caption, width: float) -> tuple[list[Shape], float]:
    headline, bottom = paragraph(caption.headline, 0, 0, width, 19, "ink", True)
    detail, bottom = paragraph(caption.detail, 0, bottom + 2, width, 16, "ink")
    return headline + detail, bottom


def _aside(view: DrawableRun, current: int | None) -> tuple[list[Shape], float]:
    method, y = _method(view, current, 0, ASIDE)
    legend, y = _legend(view.legend, 0, y + 16 * bool(method), ASIDE)
    return method + legend, y


def key_shapes(view: DrawableRun, width: float) -> tuple[list[Shape], float]:
    """The title, the method and the legend side by side, for frames that go without them."""
    shapes, top = header_shapes(view, width)
    half, left = (len(view.legend) + 1) // 2, width * 0.42 * bool(view.outline)
    column = (width - left) / 2
    parts = [
        _method(view, None, top, left - PAD),
        _legend(view.legend[:half], left, top, column - 8),
        _legend(view.legend[half:], left + column, top, column - 8),
    ]
    return shapes + [shape for part, _ in parts for shape in part], max(bottom for _, bottom in parts)


def _method(view: DrawableRun, current: int | None, y: float, width: float) -> tuple[list[Shape], float]:
    if not view.outline:
        return [], y
    shapes, y = paragraph("Method", 0, y, width, 15, "ink", True)
    for number, text in enumerate(view.outline):
        top, active = y + 8, number == current
        lines, y = paragraph(text, 22, top, width - 22, SMALL, "ink" if active else "quiet")
        shapes += [
            *lines,
            Text("", 6, top + LINE / 2, str(number + 1), SMALL, "now" if active else "quiet", active),
        ]
        if active:
            shapes += [
                Box("", width / 2 - 1, (top + y) / 2, width + 14, y - top + 8, "now-wash"),
                Disc("", 6, top + LINE / 2, 9, "now"),
            ]
    return shapes, y


def _legend(marks: Sequence[Mark], x: float, y: float, width: float) -> tuple[list[Shape], float]:
    shapes: list[Shape] = []
    for mark, meaning in marks:
        shapes += _moved(mark, x + MARK_SIZE[0] / 2, y + MARK_SIZE[1] / 2)
        lines, bottom = paragraph(
            meaning, x + MARK_SIZE[0] + 8, y + 4, width - MARK_SIZE[0] - 8, SMALL, "quiet"
        )
        shapes, y = shapes + lines, bottom + 4
    return shapes, y


def _moved(shapes: Sequence[Shape], x: float, y: float) -> Iterator[Shape]:
    for shape in shapes:
        if isinstance(shape, Line):
            yield shape._replace(points=tuple((px + x, py + y) for px, py in shape.points))
        else:
            yield shape._replace(x=shape.x + x, y=shape.y + y)
