"""Small marks that several parts use, and their legend entries."""

from collections.abc import Iterator, Sequence

from ...model.transportation import Cell
from ...scene import SMALL, Box, Disc, Line, Mark, Point, Role, Shape, Text
from .names import cell_link


def tile(
    key: str,
    at: Point,
    extent: tuple[float, float],
    text: str,
    role: Role,
    size: float,
    *,
    bold: bool = False,
    round_: bool = False,
    link: str = "",
    tip: str = "",
    layer: int = 1,
) -> list[Shape]:
    """A box, or with `round_` a disc or pill, with one or more lines of text in its middle."""
    box = Box(key, *at, *extent, role, min(extent) / 2 if round_ else 6, link, tip, layer)
    lines = text.splitlines()
    top = at[1] - (size + 1) * (len(lines) - 1) / 2
    return [
        box,
        *(
            Text(f"{key}:text{k or ''}", at[0], top + (size + 1) * k, line, size, role, bold)
            for k, line in enumerate(lines)
        ),
    ]


def signs(cells: Sequence[Cell], places: Sequence[Point]) -> Iterator[Shape]:
    """Draw + and − in turn, for the cells of a loop or a path."""
    for k, (cell, at) in enumerate(zip(cells, places)):
        yield from sign(f"sign:{cell_link(cell)}", at, gains=k % 2 == 0)


def sign(key: str, at: Point, gains: bool) -> list[Shape]:
    role: Role = "now" if gains else "bad-solid"
    return [Disc(key, *at, 8, role), Text(f"{key}:text", *at, "+" if gains else "−", SMALL, role, True)]


def box_mark(role: Role, text: str, meaning: str) -> Mark:
    return Mark(tile("mark", (0, 0), (30, 22), text, role, SMALL, bold=True), meaning)


def disc_mark(role: Role, text: str, meaning: str) -> Mark:
    return Mark(tile("mark", (0, 0), (22, 22), text, role, SMALL, bold=True, round_=True), meaning)


def line_mark(role: Role, meaning: str) -> Mark:
    return Mark([Line("mark", ((-13, 0), (13, 0)), role)], meaning)


def forbidden_mark(maximize: bool) -> Mark:
    return box_mark("slot", "−M" if maximize else "M", "forbidden route")
