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


def _field_box(blank: Text, answers: Sequence[str], shapes: Iterable[Shape]) -> Box:
    """The field for a blank. It stays within the smallest box that the blank stands on."""
    width = max([LEAST_FIELD_WIDTH, *(text_width(text, blank.size) + 8 for text in answers)])
    height = max(FIELD_HEIGHT, blank.size + 6)
    x, y = blank.x + {"start": width / 2 - 3, "middle": 0, "end": 3 - width / 2}[blank.anchor], blank.y
    under = [
        box
        for box in shapes
        if isinstance(box, Box)
        and abs(box.x - blank.x) < box.width / 2
        and abs(box.y - blank.y) < box.height / 2
    ]
    if box := min(under, key=lambda box: box.width * box.height, default=None):
        width, height = min(width, box.width), min(height, max(box.height, 20))
        across, down = (box.width - width) / 2, max(0, box.height - height) / 2
        x, y = min(max(x, box.x - across), box.x + across), min(max(y, box.y - down), box.y + down)
    return Box(blank.key, x, y, width, height, "paper")
