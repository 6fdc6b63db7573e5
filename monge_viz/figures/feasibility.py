"""Diagrams for feasibility sequences and supersequences."""

from collections.abc import Iterator

from ..scene import Line, Point, Role, Shape, Text
from ..views.parts.marks import tile
from .diagram import Diagram, diagram

__all__ = ["chordless_cycle", "crown", "z_property"]


def _vertex(key: str, at: Point, name: str) -> list[Shape]:
    return tile(key, at, (34, 34), name, "open", 15, bold=True, round_=True, layer=4)


def z_property() -> Diagram:
    """The four routes of the Z property, in the tableau and in the graph."""
    routes: list[tuple[str, str, Role, Role]] = [
        ("ij", "first", "now", "edge-now"),
        ("is", "later", "kept", "edge-kept"),
        ("rj", "later", "kept", "edge-kept"),
        ("rs", "must be\nallowed", "bad", "edge-bad"),
    ]
    across, down = {"j": 58, "s": 134}, {"i": 48, "r": 104}
    vertices = {
        "r": (222, 30),
        "j": (330, 30),
        "i": (222, 112),
        "s": (330, 112),
    }  # so that the Z reads as one
    shapes: list[Shape] = [Text(name, x, 8, name, 15, bold=True) for name, x in across.items()]
    shapes += [Text(name, 8, y, name, 15, bold=True) for name, y in down.items()]
    for key, text, cell_role, edge_role in routes:
        row, column = key[0], key[1]
        shapes += tile(key, (across[column], down[row]), (72, 52), text, cell_role, 14)
        shapes.append(Line(f"edge:{key}", (vertices[row], vertices[column]), edge_role))
    for name, at in vertices.items():
        shapes += _vertex(f"vertex:{name}", at, name)
    return diagram(
        "The route from i to j comes first, and the routes from i to s and from r to j come later. "
        "In the graph these three routes form a Z. The opposite route, from r to s, must be allowed.",
        shapes,
    )


def chordless_cycle() -> Diagram:
    """A cycle of six routes without a chord, and the same cycle with a chord."""
    return diagram(
        "Two cycles through S1, D1, S2, D3, S3 and D2. The left cycle has no chord. "
        "In the right cycle, the route from S1 to D3 is a chord.",
        [*_hexagon(80, has_chord=False), *_hexagon(265, has_chord=True)],
    )


def _hexagon(x: float, has_chord: bool) -> Iterator[Shape]:
    names = "S1", "D1", "S2", "D3", "S3", "D2"
    offsets = (0, -68), (58, -34), (58, 34), (0, 68), (-58, 34), (-58, -34)
    corners = [(x + dx, dy) for dx, dy in offsets]
    for k, (name, at) in enumerate(zip(names, corners)):
        yield Line(f"{x}:edge:{k}", (corners[k - 1], at), "edge-kept")
        yield from _vertex(f"{x}:{name}", at, name)
    if has_chord:
        yield Line("chord", (corners[0], corners[3]), "edge-now")
    yield Text(f"{x}:title", x, 104, "S1–D3 is a chord" if has_chord else "no chord", 15)


def crown() -> Diagram:
    """The smallest crown: three lower nodes, each of which reaches two of three upper nodes."""
    places = {name: (130 * (k % 3), 130 * (k // 3)) for k, name in enumerate("XYZABC")}
    shapes = [shape for name, at in places.items() for shape in _vertex(name, at, name)]
    for tail, head in zip("AABBCC", "XYYZZX"):
        start, end = complex(*places[tail]), complex(*places[head])
        end -= 19 * (end - start) / abs(end - start)  # so that the node does not hide the arrowhead
        shapes.append(Line(tail + head, (places[tail], (end.real, end.imag)), "arc", arrow=True))
    return diagram("A has arcs to X and Y, B has arcs to Y and Z, and C has arcs to Z and X.", shapes)
