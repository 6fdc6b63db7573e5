"""Diagrams for Monge sequences and Monge matrices."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product

from ..scene import SMALL, Box, Disc, Line, Role, Shape, Text
from ..views.parts.marks import sign, tile
from .diagram import Diagram, diagram

__all__ = ["hoffman_condition", "monge_exchange", "points_on_a_line", "two_histograms"]

CORNERS = tuple(product(range(2), repeat=2))


def hoffman_condition() -> Diagram:
    """Draw the four cells of Hoffman's condition, each with its place in the order."""
    cells: list[tuple[str, Role]] = [
        ("(i, j)\nthe cell", "now"),
        ("(i, s)\nneighbour: later", "open"),
        ("(r, j)\nneighbour: later", "open"),
        ("(r, s)\nopposite corner:\nearlier or later", "now-wash"),
    ]
    shapes: list[Shape] = []
    for k in range(2):
        shapes.append(Text(f"row{k}", 0, 72 * k, f"row {'ir'[k]}", 14, "quiet"))
        shapes.append(Text(f"column{k}", 96 + 142 * k, -48, f"column {'js'[k]}", 14, "quiet"))
    for (i, j), (text, role) in zip(CORNERS, cells):
        shapes += tile(f"{i}.{j}", (96 + 142 * j, 72 * i), (136, 66), text, role, 14)
    return diagram(
        "A quadruple. The cell (i, j) comes before its neighbours (i, s) and (r, j). "
        "The opposite corner (r, s) may come at any time.",
        shapes,
    )


def monge_exchange() -> Diagram:
    """Draw a quadruple's shipments before and after two units move to its cheaper diagonal."""
    return diagram(
        "Two units move from S2–D2 and S3–D3 to S2–D3 and S3–D2. Every row and column keeps its total, "
        "and the cost of these four cells falls from 35 to 15.",
        [
            *_shipments("Before", 0, (2, 0, 4, 3), has_signs=True),
            *_shipments("After", 180, (0, 2, 6, 1), has_signs=False),
        ],
    )


def _shipments(title: str, left: float, amounts: Sequence[int], has_signs: bool) -> Iterator[Shape]:
    costs, pitch = (8, 2, 1, 5), 64
    total = sum(cost * amount for cost, amount in zip(costs, amounts))
    yield Text(title, left + pitch / 2, -70, f"{title}: cost {total}", 14, bold=True)
    for k in range(2):
        yield Text(f"{title}:row{k}", left - 46, pitch * k, f"S{k + 2}", 14, "quiet")
        yield Text(f"{title}:column{k}", left + pitch * k, -44, f"D{k + 2}", 14, "quiet")
    for (i, j), cost, amount in zip(CORNERS, costs, amounts):
        key, x, y, gains = f"{title}:{i}.{j}", left + pitch * j, pitch * i, i != j
        role: Role = "now-wash" if gains else "plain"
        yield from tile(key, (x, y), (pitch - 4, pitch - 4), str(amount), role, 20, bold=True)
        yield Text(f"{key}:cost", x + 20, y - 19, str(cost), SMALL, role)
        if has_signs:
            yield from sign(f"{key}:sign", (x - 19, y + 19), gains)


def points_on_a_line() -> Diagram:
    """Draw two ways to move two piles into two holes along a road: with crossing routes, and in order."""
    return diagram(
        "Piles lie at km 0 and 4, and holes at km 3 and 7. "
        "Routes that cross cost 7 + 1 = 8. Routes in order cost 3 + 3 = 6.",
        [
            *_road("The routes cross", 0, {0: 7, 4: 3}, "edge-bad"),
            *_road("The routes are in order", 150, {0: 3, 4: 7}, "edge-good"),
        ],
    )


def _road(title: str, top: float, hole_of: dict[int, int], role: Role) -> Iterator[Shape]:
    """The road is drawn twice, with the piles above the holes, so that a crossing can be seen."""
    km, bottom = 34, top + 70
    lengths = [abs(pile - hole) for pile, hole in hole_of.items()]
    yield Text(title, 90, top - 34, f"{title}: {lengths[0]} + {lengths[1]} = {sum(lengths)}", 14, bold=True)
    for name, y in ("piles", top), ("holes", bottom):
        yield Line(f"{title}:{name}", ((-20, y), (7 * km + 20, y)), "edge-pale")
        yield Text(f"{title}:{name}:text", -28, y, name, 14, "quiet", anchor="end")
    for pile, hole in hole_of.items():
        key = f"{title}:{pile}"
        yield Line(key, ((pile * km, top), (hole * km, bottom)), role)
        yield Disc(f"{key}:pile", pile * km, top, 14, "open")
        yield Text(f"{key}:pile:text", pile * km, top, str(pile), 14, "open", True)
        yield from tile(
            f"{key}:hole", (hole * km, bottom), (28, 28), str(hole), "open", 14, bold=True, layer=4
        )


def two_histograms() -> Diagram:
    """Draw two histograms, and the amount that must cross each boundary to turn one into the other."""
    first, second, pitch, unit = (4, 3, 2, 1), (1, 2, 3, 4), 66, 16
    shapes: list[Shape] = []
    classes: list[tuple[str, Sequence[int], int, Role]] = [("A", first, 0, "now"), ("B", second, 160, "kept")]
    for name, counts, base, role in classes:
        shapes.append(Text(name, -34, base - 12, f"class {name}", 14, anchor="end"))
        for k, count in enumerate(counts):
            key, x, height = f"{name}{k}", pitch * k, unit * count
            shapes.append(Box(key, x, base - height / 2, 44, height, role, 2))
            shapes.append(Text(f"{key}:count", x, base - height - 10, str(count), 14, bold=True))
            shapes.append(Text(f"{key}:grade", x, base + 12, f"grade {k + 1}", SMALL, "quiet"))
    shapes.append(Text("moves", -34, 50, "moves", 14, anchor="end"))
    for k, amount in enumerate(accumulate(a - b for a, b in zip(first[:-1], second))):
        middle = pitch * (k + 0.5)
        shapes.append(Line(f"move{k}", ((middle - 24, 58), (middle + 24, 58)), "arc", arrow=True))
        shapes.append(Text(f"move{k}:amount", middle, 44, str(amount), 14, bold=True))
    return diagram(
        "Class A has 4, 3, 2 and 1 students with the grades 1 to 4. Class B has 1, 2, 3 and 4. "
        "To turn A into B, 3, 4 and 3 students cross the three boundaries to the right.",
        shapes,
    )
