"""Steps laid out on sheets of paper, several to a page."""

from collections.abc import Iterator, Sequence
from math import ceil
from textwrap import shorten

from ..scene import WIDE, Caption, DrawableRun, Line, Panel, Scene, Text, step_numbers
from .still import caption_shapes, key_shapes

PAGE = 595, 842  # A4, in points
MARGIN, GAP = 36, 26
MOST_LETTERS = 800  # of a caption, or it could push its picture off the page
# Points to a pixel. The smallest type is then 6, 6.5 or 8.5 points.
LEAST_SCALE, GOOD_SCALE, BEST_SCALE = 0.46, 0.5, 0.66


def scale_of(view: DrawableRun) -> float:
    """Choose a scale that is large enough to read, and if possible fits two or three frames on a page."""
    picture = view.picture(WIDE)(0, None)
    width, height = PAGE[0] - 2 * MARGIN, PAGE[1] - 2 * MARGIN
    for_two, for_three = (height / (count * (picture.height + 80 + GAP)) for count in (2, 3))
    wanted = for_three if for_three >= GOOD_SCALE else max(LEAST_SCALE, for_two)
    return min(BEST_SCALE, wanted, width / picture.width, height / (picture.height + 160))


def pages(view: DrawableRun, steps: Sequence[int], scale: float) -> Iterator[Scene]:
    """Lay the steps out on pages. The first page begins with the title, the method and the legend."""
    width, height, margin = PAGE[0] / scale, PAGE[1] / scale, MARGIN / scale
    inner, draw = width - 2 * margin, view.picture(WIDE)
    key, depth = key_shapes(view, inner)
    panels, top, number = [Panel("key", margin, margin, key)], margin + depth + GAP / 2, 1

    def page() -> Scene:
        foot = Text(
            "", width / 2, height - margin / 2, f"{view.title[:70]}, page {number}", ceil(7 / scale), "quiet"
        )
        return Scene(width, height, [*panels, Panel("foot", 0, 0, [foot])])

    numbers = step_numbers(view, steps)
    for k in steps:
        picture, caption = draw(k, None), view.caption(k)
        caption = Caption(shorten(caption.headline, MOST_LETTERS), shorten(caption.detail, MOST_LETTERS))
        words, band = caption_shapes(Caption(f"Step {numbers[k]}. {caption.headline}", caption.detail), inner)
        if top + band + picture.height + GAP > height - margin and panels:
            yield page()
            panels, top, number = [], margin, number + 1
        rule = Line("", ((0, -8), (inner, -8)), "edge", weight=1)
        panels.append(Panel("caption", margin, top + 8, [rule, *words]))
        panels += [
            panel._replace(x=panel.x + margin - 4, y=panel.y + top + band + 16) for panel in picture.panels
        ]
        top += band + picture.height + GAP
    yield page()
