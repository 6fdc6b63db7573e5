"""Numbers round a grid: u on the left, v on top, and amounts on the right and below."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.numbers import Number
from ...scene import SMALL, Box, Point, Role, Shape, Text
from ..wording import to_short_text
from .grid import HEADING_LINE, Grid
from .marks import tile


class Margin(NamedTuple):
    """A column of numbers right of the cells, and a row below the cells if `below` names one."""

    right: str
    below: str
    texts: Sequence[str]  # all that the margin will ever show


class MarginEntry(NamedTuple):
    """One number in a margin, with a small remark under it."""

    text: str
    role: Role = "clear"
    remark: str = ""


def out_of(total: Number) -> str:
    return f"of {to_short_text(total)}"


def amount_left(left: Number, total: Number, role: Role) -> MarginEntry:
    """A supply or demand as it counts down."""
    return MarginEntry(to_short_text(left), role, out_of(total) if left != total else "")


def dual_margins(grid: Grid, entries: Sequence[MarginEntry], size: float) -> Iterator[Shape]:
    """Draw u left of the grid and v above it. The rows' `entries` come first, and then the columns'."""
    width, height = grid.outside
    yield Text("u", width / 2 - 2, grid.top - 2 - HEADING_LINE / 2, "u", 15, "dual", True)
    yield Text("v", (width + grid.left) / 2 - 2, height / 2 - 2, "v", 15, "dual", True)
    places = [(name, (width / 2 - 2, grid.y(i))) for i, name in enumerate(grid.names.rows)]
    places += [(name, (grid.x(j), height / 2 - 2)) for j, name in enumerate(grid.names.columns)]
    for (name, at), (text, role, _) in zip(places, entries):
        extent = min(width, grid.dx) - 4, 32 if "\n" in text else min(26, height - 2)
        yield from tile(f"dual:{name.link}", at, extent, text, role, size, link=name.link)


def amount_margins(
    grid: Grid,
    key: str,
    margin: Margin,
    entries: Sequence[MarginEntry],
    size: float,
    extent: Point,
    skip: Point = (0, 0),
) -> Iterator[Shape]:
    """Draw a margin, `skip` away from the cells. `extent` is its column's width and its row's depth."""
    span, depth = extent
    x, y = grid.right_edge + skip[0] + span / 2, grid.bottom_edge + skip[1] + depth / 2 + 1
    yield Text(f"{key}:right", x, grid.top - 2 - HEADING_LINE / 2, margin.right, SMALL, "quiet")
    if margin.below:
        yield Text(f"{key}:below", grid.left / 2 - 1, y, margin.below, SMALL, "quiet")
    places = [(name, (x, grid.y(i)), span - 4) for i, name in enumerate(grid.names.rows)]
    places += [
        (name, (grid.x(j), y), min(grid.dx, span + 8) - 4) for j, name in enumerate(grid.names.columns)
    ]
    for (name, (x, y), width), (text, role, remark) in zip(places, entries):
        own = f"{key}:{name.link}"
        if not remark:
            yield from tile(own, (x, y), (width, depth - 4), text, role, size, link=name.link)
            continue
        yield Box(own, x, y, width, depth - 4, role, link=name.link)
        yield Text(f"{own}:text", x, y - min(8, depth / 5), text, size, role)
        yield Text(f"{own}:remark", x, y + min(9, depth / 4.5), remark, SMALL, "quiet")
