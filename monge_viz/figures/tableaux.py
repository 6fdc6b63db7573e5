"""Diagrams for plans, loops and duals."""

from ..model.transportation import Transportation
from ..scene import NARROW, Box, Line, Shape, Text
from ..views.parts.margins import Margin, MarginEntry
from ..views.parts.marks import signs, tile
from ..views.parts.names import Names
from ..views.parts.tableau import Tableau
from ..views.wording import Words
from .diagram import Diagram, diagram

__all__ = ["loop_and_duals", "tableau_parts"]


def tableau_parts() -> Diagram:
    """A plan in a 2 × 2 tableau, with one cell enlarged to name its two numbers."""
    problem = Transportation([[4, 6], [5, 2]], supply=[3, 5], demand=[4, 4])
    shipments, enlarged = {(0, 0): "3", (1, 0): "1", (1, 1): "4"}, (1, 0)
    amounts = [str(amount) for amount in (*problem.supply, *problem.demand)]
    tableau = Tableau(
        Words(problem),
        Names(problem, NARROW, has_margins=True),
        NARROW,
        shipments=shipments.values(),
        footnotes=(),
        margins=[Margin("supply", "demand", amounts)],
    )
    shapes = [*tableau.grid.headings({}), *tableau.margin(0, [*map(MarginEntry, amounts)])]
    for cell in tableau.grid.cells():
        if cell in shipments:
            shapes += tableau.cell(cell, "now-ring" if cell == enlarged else "kept-ring", shipments[cell])
        else:
            shapes += tableau.cell(cell, "plain")

    top = tableau.grid.bottom_edge + 70
    shapes += [
        Text("name", 0, top - 14, "The cell of the route S2–D1", 14, bold=True, anchor="start"),
        Box("cell", 52, top + 40, 104, 80, "now-ring"),
        Text("cost", 88, top + 17, tableau.costs[enlarged], 18),
        Text("shipment", 52, top + 50, shipments[enlarged], 30, "now-ring", True),
    ]
    for label, x, y in ("cost of one unit", 98, top + 17), ("units shipped", 68, top + 50):
        shapes.append(Line(f"to {label}", ((140, y), (x, y)), "edge", arrow=True))
        shapes.append(Text(label, 146, y, label, 14, anchor="start"))
    return diagram(
        "A tableau with the sources S1 and S2 as rows, and the destinations D1 and D2 as columns. "
        "Supplies are on the right, and demands below. "
        "The cell S2–D1 has its cost, 5, in the corner, and its shipment, 1, in the middle.",
        shapes,
    )


def loop_and_duals() -> Diagram:
    """The loop of S2–D1, with each basic cell's cost written as u + v, so that the other duals cancel."""
    costs = {(1, 0): "c₂₁", (0, 0): "u₁ + v₁", (0, 1): "u₁ + v₂", (1, 1): "u₂ + v₂"}  # in the loop's order
    centres = [(90 + 124 * j, 60 + 80 * i) for i, j in costs]
    corners = [(x - 46, y + 24) for x, y in centres]
    shapes: list[Shape] = [Line("loop", (*corners, corners[0]), "edge-now"), *signs([*costs], corners)]
    for k, (cost, at) in enumerate(zip(costs.values(), centres)):
        shapes += tile(f"cell{k}", at, (120, 76), cost, "kept-ring" if k else "now-ring", 17)
    for k in range(2):
        shapes.append(Text(f"row{k}", 12, 60 + 80 * k, f"S{k + 1}", 14, "quiet"))
        shapes.append(Text(f"column{k}", 90 + 124 * k, 10, f"D{k + 1}", 14, "quiet"))
    shapes += [
        Text("cancel", 140, 200, "u₁ and v₂ are each added once", 14),
        Text("once", 140, 219, "and subtracted once.", 14),
        Text("rest", 140, 244, "What remains is c₂₁ − u₂ − v₁.", 15, bold=True),
    ]
    return diagram(
        "The loop +S2–D1, −S1–D1, +S1–D2, −S2–D2. The cost of each basic cell is written as u + v. "
        "In the signed sum, u₁ and v₂ cancel, and c₂₁ − u₂ − v₁ remains.",
        shapes,
    )
