"""A sensitivity analysis: the plan with one loop at a time, and the ranges that are known so far."""

from collections.abc import Iterator, Mapping, Sequence

from ...model.numbers import Number
from ...model.transportation import Cell
from ...scene import SMALL, Card, Entry, Panel, Question, Role, Scene
from ..duals import ReducedCosts
from ..parts.grid import Grid
from ..parts.layout import Layout, Part, share_of, widest
from ..parts.margins import Margin, MarginEntry
from ..parts.marks import tile
from ..parts.names import Names, cell_link
from ..parts.tableau import Tableau
from ..parts.text_tables import tableau_table, text_table
from ..results.ranges import range_text
from ..wording import to_short_text
from .facts import SensitivityFacts


def _loop(facts: SensitivityFacts, k: int) -> Sequence[Cell]:
    """The step's loop, from a cell that gains."""
    data = facts.steps[k].data
    loop = data.get("loop", ())
    return loop if data.get("gains", True) else (*loop[1:], *loop[:1])


def _lines(facts: SensitivityFacts, cell: Cell, k: int) -> list[str]:
    """The cell's limits after step `k`. A route in use has two to find, and an empty route has one."""
    signs, limits = {"low": "≥", "high": "≤"}, facts.limits(cell, k)
    lines = [f"{signs[side]}{to_short_text(limit)}" for side, limit in limits.items() if limit is not None]
    is_complete = len(limits) == (2 if cell in facts.flow else 1)
    return lines or (["any"] if is_complete else [])


class SensitivityPicture:
    def __init__(self, facts: SensitivityFacts, width: int) -> None:
        self.facts, problem, last = facts, facts.problem, len(facts.steps) - 1
        flows = [step.data["flow"] for step in facts.steps if "flow" in step.data]
        self.amounts = [to_short_text(amount) for amount in (*problem.supply, *problem.demand)]
        self.tableau = Tableau(
            facts.words,
            Names(problem, width, has_margins=True),
            share_of(width, 0.55),
            shipments=[to_short_text(amount) for flow in flows for amount in flow.values()],
            footnotes=(),
            margins=[Margin("supply", "demand", self.amounts)],
            loops=True,
        )
        texts = (line for cell in facts.own_cells for line in _lines(facts, cell, last))
        least = max(36, widest([*texts, "any"], SMALL) + 8)
        names = Names(facts.result.problem, width)
        self.grid = Grid(names, (least, 36), width=share_of(width, 0.45), roomy=max(least, 64))
        self.ranges = Part("ranges", f"Range of each {facts.words.cost}", self.grid.width, self.grid.height)
        self.layout = Layout(width, [[self.tableau], [self.ranges]])

    def draw(self, k: int, question: Question | None) -> Scene:
        return self.layout.scene(self._tableau(k), self._ranges(k, is_asked=bool(question)))

    def _role(self, cell: Cell, k: int, flow: Mapping[Cell, Number]) -> Role:
        if cell == self.facts.steps[k].data.get("cell"):
            return "now-ring"
        return "kept-ring" if cell in flow else "slot" if self.facts.words.is_forbidden(cell) else "plain"

    def _tableau(self, k: int) -> Panel:
        tableau, flow = self.tableau, self.facts.steps[k].data.get("flow", self.facts.flow)
        shapes = list(tableau.grid.headings())
        for cell in tableau.grid.cells():
            shapes += tableau.cell(
                cell, self._role(cell, k, flow), to_short_text(flow[cell]) if cell in flow else ""
            )
        shapes += tableau.loop(loop) if (loop := _loop(self.facts, k)) else ()
        return tableau.panel([*shapes, *tableau.margin(0, [*map(MarginEntry, self.amounts)])])

    def _ranges(self, k: int, is_asked: bool) -> Panel:
        facts, grid, shapes = self.facts, self.grid, list(self.grid.headings())
        for cell in facts.own_cells:
            role, link = self._role(cell, k, facts.flow), cell_link(cell)
            lines = _lines(facts, cell, k - 1 if is_asked else k)
            if is_asked and role == "now-ring":
                lines.append("?")
            extent = grid.dx - 4, grid.dy - 4
            shapes += tile(
                link,
                grid.at(cell),
                extent,
                "\n".join(lines),
                role,
                SMALL,
                link=link,
                tip=facts.words.tip(cell),
            )
        return self.ranges.panel(shapes)


def text_tables(facts: SensitivityFacts, k: int) -> Iterator[Card]:
    def entry(cell: Cell) -> Entry:
        return Entry(range_text(facts.result.ranges[cell]) if cell in facts.result.ranges else "")

    yield tableau_table(
        ReducedCosts(facts.words, facts.presentation),
        facts.steps[k].data.get("flow", facts.flow),
        amounts=("supply", "demand", facts.problem.supply, facts.problem.demand),
        loop=_loop(facts, k),
    )
    if facts.steps[k].kind == "done":
        yield text_table("Ranges", "Each range includes its ends.", facts.result.problem, entry)
