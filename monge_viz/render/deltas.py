"""Encode a row of scenes, each as what differs from the one before, and measure their panels.

When a row of a matrix slides, many elements get the same y, and their numbers are evenly spaced. So a
delta lists each new setting once, with the gaps between the numbers of its elements. That compresses well.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from math import ceil, floor, inf
from typing import Any

from ..scene import HEADING_KEYS, Scene, Shape, Text, text_width
from .geometry import bounds_of
from .svg import Element, elements

Key = tuple[str, type]  # of a shape within its panel
Setting = tuple[str, Any]  # a field and its value
REMOVE: Setting = ("tag", None)


class PanelSize:
    """The room that a panel needs, for all that it shows in the whole run."""

    def __init__(self) -> None:
        self.left, self.top, self.right, self.bottom = inf, inf, -inf, -inf
        self.smallest_type, self.title, self.title_width, self.note_width = 99.0, "", 0.0, 0.0

    def include(self, shape: Shape) -> None:
        if isinstance(shape, Text) and shape.key == "title":
            self.title = self.title or shape.text
            self.title_width = max(self.title_width, text_width(shape.text, 14, bold=True))
        elif isinstance(shape, Text) and shape.key == "note":
            self.note_width = max(self.note_width, text_width(shape.text, 12.5))
        else:
            left, top, right, bottom = bounds_of(shape)
            self.left, self.top = min(self.left, left), min(self.top, top)
            self.right, self.bottom = max(self.right, right), max(self.bottom, bottom)
            if isinstance(shape, Text):
                self.smallest_type = min(self.smallest_type, shape.size)

    def as_data(self) -> dict[str, Any]:
        box = [0, 0, 1, 1]
        if self.left < inf:
            left, top = floor(self.left), floor(self.top)
            box = [left, top, ceil(self.right) - left, ceil(self.bottom) - top]
        return {
            "title": self.title,
            "box": box,
            "smallestType": min(self.smallest_type, 15),
            "titleWidth": ceil(self.title_width),
            "noteWidth": ceil(self.note_width),
        }


def scene_deltas(scenes: Iterable[Scene]) -> dict[str, Any]:
    """Encode scenes as deltas: lists of `[setting, first element, gap, ...]`, with an index as setting."""
    panels: dict[str, dict[Key, Shape]] = defaultdict(dict)  # as the last scene had them
    sizes: dict[str, PanelSize] = defaultdict(PanelSize)
    drawn: dict[tuple[str, Key], Sequence[Element]] = {}
    numbers: dict[tuple[str, Key, int], int] = {}
    settings: dict[Setting, int] = {}
    deltas = []
    for scene in scenes:
        changed: dict[Setting, list[int]] = defaultdict(list)
        for panel in scene.panels:
            before, now = panels[panel.key], {(shape.key, type(shape)): shape for shape in panel.shapes}
            panels[panel.key], size = now, sizes[panel.key]
            news: list[tuple[Key, Shape | None]] = [(k, s) for k, s in now.items() if before.get(k) != s]
            for key, shape in [*news, *((key, None) for key in before if key not in now)]:
                old, new = drawn.get((panel.key, key), ()), frame_elements(shape) if shape else ()
                drawn[panel.key, key] = new
                for piece, pair in enumerate(zip_longest(old, new)):
                    number = numbers.setdefault((panel.key, key, piece), len(numbers))
                    for setting in _changes(*pair, panel.key):
                        changed[setting].append(number)
                if shape:
                    size.include(shape)
        indexed = sorted((settings.setdefault(s, len(settings)), sorted(own)) for s, own in changed.items())
        deltas.append([[index, own[0], *(b - a for a, b in pairwise(own))] for index, own in indexed])
    measured = [{"key": key, **size.as_data()} for key, size in sizes.items()]
    return {"panels": measured, "settings": list(settings), "deltas": deltas}


def frame_elements(shape: Shape) -> Sequence[Element]:
    """The player shows a panel's title and note as plain text, outside the picture."""
    if isinstance(shape, Text) and shape.key in HEADING_KEYS:
        return [{"heading": shape.key, "text": shape.text}]
    return elements(shape)


def _changes(old: Element | None, new: Element | None, panel: str) -> list[Setting]:
    if new is None:
        return [REMOVE]
    if old is None:
        return [*(setting for setting in new.items() if setting[1] != ""), ("data-panel", panel)]
    return [(name, value) for name, value in new.items() if old[name] != value]
