"""Steps laid out on sheets of paper, several to a page."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil
from textwrap import shorten
from typing import NamedTuple

from ..scene import WIDE, Caption, DrawableRun, Line, Panel, Scene, Text, step_numbers
from .still import caption_shapes, key_shapes

PAGE = 595, 842  # A4, in points
MARGIN, GAP = 36, 26
MOST_LETTERS = 800  # of a caption, or it could push its picture off the page
# Points to a pixel. The smallest type is then 6, 6.5 or 8.5 points.
LEAST_SCALE, GOOD_SCALE, BEST_SCALE = 0.46, 0.5, 0.66


class Block(NamedTuple):
    """Panels that stay together on one page. They are placed from the block's top left corner."""

    panels: Sequence[Panel]
    height: float


def scale_of(view: DrawableRun) -> float:
    """Choose a scale that is large enough to read, and if possible fits two or three frames on a page."""
    picture = view.picture(WIDE)(0, None)
    width, height = PAGE[0] - 2 * MARGIN, PAGE[1] - 2 * MARGIN
    for_two, for_three = (height / (count * (picture.height + 80 + GAP)) for count in (2, 3))
    wanted = for_three if for_three >= GOOD_SCALE else max(LEAST_SCALE, for_two)
    return min(BEST_SCALE, wanted, width / picture.width, height / (picture.height + 160))


def pages(view: DrawableRun, steps: Sequence[int], scale: float) -> Iterator[Scene]:
    """Lay the steps out on pages. The first page begins with the title, the method and the legend."""
    inner, draw = (PAGE[0] - 2 * MARGIN) / scale, view.picture(WIDE)
    key, depth = key_shapes(view, inner)
    blocks, numbers = [Block([Panel("key", 0, 0, key)], depth + GAP / 2)], step_numbers(view, steps)
    for k in steps:
        picture, caption = draw(k, None), view.caption(k)
        caption = Caption(shorten(caption.headline, MOST_LETTERS), shorten(caption.detail, MOST_LETTERS))
        words, band = caption_shapes(Caption(f"Step {numbers[k]}. {caption.headline}", caption.detail), inner)
        rule = Line("", ((0, -8), (inner, -8)), "edge", weight=1)
        panels = [panel._replace(x=panel.x - 4, y=panel.y + band + 16) for panel in picture.panels]
        blocks.append(Block([Panel("caption", 0, 8, [rule, *words]), *panels], band + picture.height + GAP))
    return paginated(view.title, blocks, scale)


def paginated(title: str, blocks: Iterable[Block], scale: float) -> Iterator[Scene]:
    """Put the blocks one below the other, on pages that have the title and their number at the foot."""
    width, height, margin = PAGE[0] / scale, PAGE[1] / scale, MARGIN / scale
    sheets: list[list[Panel]] = [[]]
    top = margin
    for block in blocks:
        if top + block.height > height - margin and sheets[-1]:
            sheets.append([])
            top = margin
        sheets[-1] += [panel._replace(x=panel.x + margin, y=panel.y + top) for panel in block.panels]
        top += block.height
    for number, panels in enumerate(sheets, 1):
        foot = Text(
            "", width / 2, height - margin / 2, f"{title[:70]}, page {number}", ceil(7 / scale), "quiet"
        )
        yield Scene(width, height, [*panels, Panel("foot", 0, 0, [foot])])
