"""One scene of practice as the frame's data: its elements, the sizes of its panels, and its fields."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ..scene import Blank, Box, Scene, Shape, Text, text_width
from .deltas import PanelSize, frame_elements

FIELD_HEIGHT, LEAST_FIELD_WIDTH = 24, 30


class PanelSizes:
    """The room that each panel has needed so far. It only grows, so that the frame seldom moves."""

    def __init__(self, scenes: Iterable[Scene]) -> None:
        self.of: dict[str, PanelSize] = defaultdict(PanelSize)
        for scene in scenes:
            for panel in scene.panels:
                for shape in panel.shapes:
                    self.of[panel.key].include(shape)


def layout_data(scene: Scene, sizes: PanelSizes, answers: Sequence[str]) -> dict[str, Any]:
    """Encode a scene. A `Blank` becomes the place of a field, which is wide enough for all `answers`."""
    drawn, fields = [], dict[str, dict[str, Any]]()
    for panel in scene.panels:
        for shape in panel.shapes:
            key = shape.text.key if isinstance(shape, Text) and isinstance(shape.text, Blank) else None
            if isinstance(shape, Text) and key is not None and key not in fields:
                box = _field_box(shape, answers, panel.shapes)
                place = {"x": box.x, "y": box.y, "width": box.width, "height": box.height}
                fields[key] = {"panel": panel.key, "size": shape.size, **place}
                continue
            sizes.of[panel.key].include(shape)
            for piece, element in enumerate(frame_elements(shape)):
                name = f"{panel.key} {shape.key} {type(shape).__name__} {piece}"
                drawn.append([name, {**element, "data-panel": panel.key}])
    panels = [{"key": panel.key, **sizes.of[panel.key].as_data()} for panel in scene.panels]
    return {"panels": panels, "elements": drawn, "fields": fields}


def _field_box(blank: Text, answers: Sequence[str], shapes: Sequence[Shape]) -> Box:
    """The field for a blank. It stays within the smallest box that the blank stands on, below its cost."""
    width = max([LEAST_FIELD_WIDTH, *(text_width(text, blank.size) + 8 for text in answers)])
    height = max(FIELD_HEIGHT, blank.size + 6)
    x, y = blank.x + {"start": width / 2 - 3, "middle": 0, "end": 3 - width / 2}[blank.anchor], blank.y
    under = (box for box in shapes if isinstance(box, Box) and _stands_on(blank, box))
    if box := min(under, key=lambda box: box.width * box.height, default=None):
        width, across = min(width, box.width), max(0, box.width - width) / 2
        x = min(max(x, box.x - across), box.x + across)
        top, bottom = box.y - max(box.height, 20) / 2, box.y + max(box.height, 20) / 2
        above = (text for text in shapes if isinstance(text, Text) and text.y < blank.y - 2)
        if feet := [text.y + 0.45 * text.size for text in above if _stands_on(text, box)]:
            top, bottom = max(feet), bottom + 1
        height = min(height, bottom - top)
        y = min(max(y, top + height / 2), bottom - height / 2)
    return Box(blank.key, x, y, width, height, "paper")


def _stands_on(text: Text, box: Box) -> bool:
    return abs(box.x - text.x) < box.width / 2 and abs(box.y - text.y) < box.height / 2
