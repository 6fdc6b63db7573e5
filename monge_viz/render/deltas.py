"""Encode a row of scenes, each as what differs from the one before.

When a row of a matrix slides, many elements get the same y, and their numbers are evenly spaced. So a
delta lists each new setting once, with the gaps between the numbers of its elements. That compresses well.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from typing import Any

from ..scene import Scene, Shape, Text
from .svg import Element, elements

Key = tuple[str, type]  # of a shape within its panel
Setting = tuple[str, Any]  # a field and its value
REMOVE: Setting = ("tag", None)


def scene_deltas(scenes: Iterable[Scene]) -> dict[str, Any]:
    """Encode scenes as deltas: lists of `[setting, first element, gap, ...]`, with an index as setting."""
    panels: dict[str, dict[Key, Shape]] = defaultdict(dict)  # as the last scene had them
    drawn: dict[tuple[str, Key], Sequence[Element]] = {}
    numbers: dict[tuple[str, Key, int], int] = {}
    settings: dict[Setting, int] = {}
    deltas, sizes = [], set()
    for scene in scenes:
        changed: dict[Setting, list[int]] = defaultdict(list)
        for panel in scene.panels:
            before, now = panels[panel.key], {(shape.key, type(shape)): shape for shape in panel.shapes}
            panels[panel.key] = now
            news: list[tuple[Key, Shape | None]] = [(k, s) for k, s in now.items() if before.get(k) != s]
            for key, shape in [*news, *((key, None) for key in before if key not in now)]:
                old, new = drawn.get((panel.key, key), ()), elements(shape, panel.x, panel.y) if shape else ()
                drawn[panel.key, key] = new
                for piece, pair in enumerate(zip_longest(old, new)):
                    number = numbers.setdefault((panel.key, key, piece), len(numbers))
                    for setting in _changes(*pair, panel.key):
                        changed[setting].append(number)
                if isinstance(shape, Text):
                    sizes.add(shape.size)
        indexed = sorted((settings.setdefault(s, len(settings)), sorted(own)) for s, own in changed.items())
        deltas.append([[index, own[0], *(b - a for a, b in pairwise(own))] for index, own in indexed])
    extent = {"width": scene.width, "height": scene.height}
    return {**extent, "smallestType": min(sizes), "settings": list(settings), "deltas": deltas}


def _changes(old: Element | None, new: Element | None, panel: str) -> list[Setting]:
    if new is None:
        return [REMOVE]
    if old is None:
        return [*(setting for setting in new.items() if setting[1] != ""), ("data-panel", panel)]
    return [(name, value) for name, value in new.items() if old[name] != value]
