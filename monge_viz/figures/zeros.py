"""Diagrams for matchings and covers of zeros."""

from collections.abc import Iterator

from ..algorithms.common.trial_set import TrialSet
from ..algorithms.standard_form import PathSearch, TrialReporter
from ..model.checks.forms import block_kind
from ..model.transportation import Cell, Transportation
from ..scene import NARROW, SMALL, Line, Point, Role, Shape, Text
from ..views.hungarian.panels import path_shapes, zero
from ..views.parts.grid import Grid
from ..views.parts.marks import tile
from ..views.parts.names import Names, cell_link
from ..views.results.form_card import SHADES
from .diagram import Diagram, diagram

__all__ = ["cover_labels", "flood_flow_chart", "path_labels", "standard_form_blocks"]

REDUCED = Transportation([[0, 0, 0], [0, 1, 2], [0, 2, 4]])  # the first example of lesson 8


def path_labels() -> Diagram:
    """The labels of a search that reaches a free column, and the augmenting path that they give."""
    return diagram(
        "S1–D1 is matched. S2 and S3 have the label start, D1 has the label S2, S1 has D1, and D2 has S1. "
        "The augmenting path is S2–D1, S1–D1, S1–D2.",
        _labelled_search([(0, 0)]),
    )


def cover_labels() -> Diagram:
    """The labels of a search that reaches no free column, and the cover that they give."""
    return diagram(
        "S1–D2 and S2–D1 are matched. S3 has the label start, D1 has the label S3, and S2 has D1. "
        "The cover is the labelled column D1 and the unlabelled row S1.",
        _labelled_search([(0, 1), (1, 0)]),
    )


def _labelled_search(matching: list[Cell]) -> Iterator[Shape]:
    trial = TrialSet(REDUCED)
    trial.change_to(dict.fromkeys(matching, 1))
    zeros = [[j for j, entry in enumerate(row) if entry == 0] for row in REDUCED.cost]
    search = PathSearch(zeros, trial, TrialReporter(None))
    grid = Grid(Names(REDUCED, NARROW), (62, 52), 0, left=46)
    yield from grid.headings()
    for cell in grid.cells():
        key, at, entry = cell_link(cell), grid.at(cell), REDUCED.cost[cell[0]][cell[1]]
        yield from tile(key, at, (grid.dx - 4, grid.dy - 4), str(entry or ""), "plain", 18)
        if not entry:
            yield from zero(key, at, (34, 34), 18, "", trial="0" if cell in matching else "")

    right, below = grid.right_edge + 36, grid.bottom_edge + 22
    yield Text("row-labels", right, grid.top - 13, "label", SMALL, "quiet")
    yield Text("column-labels", grid.left / 2 - 2, below, "label", SMALL, "quiet")
    for i, column in search.rows.items():
        text = "start" if column is None else REDUCED.destinations[column]
        yield from tile(f"label:0.{i}", (right, grid.y(i)), (52, 26), text, "good-wash", 15)
    for j, row in search.columns.items():
        yield from tile(f"label:1.{j}", (grid.x(j), below), (52, 26), REDUCED.sources[row], "good-wash", 15)

    if search.path:
        yield from path_shapes(grid, search.path, search.path, ["0"], 18)
        return
    for side, lines in enumerate((set(range(grid.m)) - set(search.rows), search.columns)):
        yield from (grid.band(f"cover:{side}.{line}", side, line, line, "cover", 3) for line in lines)


def standard_form_blocks() -> Diagram:
    """The blocks of Flood's standard form with two layers, what each block holds, and the cover."""
    layers, labels = 2, ["1", "2", "m+1", "m+2", "m+3", "m+4"]
    scheme = Transportation([[0] * len(labels)] * len(labels), sources=labels, destinations=labels)
    grid = Grid(Names(scheme, NARROW), (50, 40), 0, left=50)
    shapes = list(grid.headings())
    for cell in grid.cells():
        kind, extent = block_kind(layers, *cell), (grid.dx - 6, grid.dy - 6)
        shapes += tile(cell_link(cell), grid.at(cell), extent, kind, SHADES.get(kind, "slot"), 16, bold=True)
    shapes.append(grid.band("cover:rows", 0, layers, layers + 1, "cover", 3))
    shapes.append(grid.band("cover:columns", 1, 0, layers - 1, "cover", 3))
    key: list[tuple[str, Role, str]] = [
        ("0", SHADES["0"], "matched zeros on the diagonal"),
        ("c", SHADES["c"], "a zero in every column"),
        ("rc", SHADES["rc"], "a zero in every row and column"),
        ("+", SHADES["+"], "no zero"),
        ("", "slot", "any entries"),
        ("", "cover", "the cover"),
    ]
    for n, (text, role, meaning) in enumerate(key):
        y = grid.bottom_edge + 26 + 26 * n
        shapes += tile(f"key:{n}", (grid.x(0), y), (32, 22), text, role, SMALL, bold=True)
        shapes.append(Text(f"key:{n}:meaning", grid.x(0) + 26, y, meaning, 14, anchor="start"))
    return diagram(
        "The block scheme for m = 2. The cover is the column blocks 1 and 2 and the row blocks m+1 and m+2. "
        "No block outside the cover has a zero.",
        shapes,
    )


def flood_flow_chart() -> Diagram:
    """The order in which Flood's five subroutines are tried."""
    left, right, pitch, rail = 84, 278, 84, 364
    # Each test, with its action on "yes". The last action needs no test.
    tests: list[tuple[str, str, Role]] = [
        ("Is a line short?", "Reduction:\nuse the Fuse Rule", "kept"),
        ("Compression.\nIs a merged\nline short?", "Reduction\nof the merged line", "kept"),
        ("Drop used-up lines.\nCompression.\nAre all zeros gone?", "Stop", "plain"),
        ("Does a line have\nonly one zero?", "Isolation:\ntake that zero", "kept"),
        ("Does a line have\nmass ≤ frequency?", "Shortening:\ntake all its zeros", "kept"),
        ("", "Zero:\nguess one zero", "now-wash"),
    ]
    shapes: list[Shape] = []
    for n, (test, action, role) in enumerate(tests):
        y = n * pitch
        shapes += tile(f"action:{n}", (right, y), (144, 44), action, role, 14)
        if not test:
            continue
        shapes += tile(f"test:{n}", (left, y), (160, 56), test, "plain", 14)
        shapes.append(_arrow(f"yes:{n}", (left + 80, y), (right - 72, y)))
        shapes.append(Text(f"yes:{n}:text", left + 99, y - 12, "yes", SMALL, "quiet"))
        shapes.append(Text(f"no:{n}:text", left + 8, y + 41, "no", SMALL, "quiet", anchor="start"))
        below = y + pitch
        way = [(left, below - 28)] if tests[n + 1][0] else [(left, below), (right - 72, below)]
        shapes.append(_arrow(f"no:{n}", (left, y + 28), *way))
    for target, actions in (0, (0, 1)), (2, (3, 4, 5)):
        top, last = target * pitch - 28, actions[-1] * pitch
        turn, entry = top - (22 if target == 0 else 18), left + 60
        way = [(right + 72, last), (rail, last), (rail, turn), (entry, turn), (entry, top)]
        shapes.append(_arrow(f"back:{target}", *way))
        for n in actions[:-1]:
            shapes.append(Line(f"join:{n}", ((right + 72, n * pitch), (rail, n * pitch)), "arc"))
    shapes.append(Text("start", left, -66, "Start", 14, bold=True))
    shapes.append(_arrow("start:arrow", (left, -56), (left, -28)))
    return diagram(
        "A flow chart. Reduction is repeated until no line and no merged line is short. Then, until no zero "
        "is left: Compression, followed by the first of Isolation, Shortening and Zero that applies.",
        shapes,
    )


def _arrow(key: str, *points: Point) -> Line:
    return Line(key, points, "arc", arrow=True)
