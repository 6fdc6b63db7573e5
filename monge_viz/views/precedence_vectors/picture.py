"""The fast method: the costs and DEGREE above; below them, one row's precedence vectors and B matrix."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Compute, Panel, Question, Role, Scene, Shape, Text
from ..parts.grid import Grid
from ..parts.layout import Layout, Part, Row, full_width, share_of, widest
from ..parts.marks import tile
from ..parts.matrix import CostMatrix, Matrix, cell_pitch
from ..parts.names import Names, cell_link, lines_of, shortened
from ..wording import to_short_text

if TYPE_CHECKING:
    from .fast import FastView

CHIP_HEIGHT, FOOTER, SPREAD = 42, 30, 78


class FastPicture:
    def __init__(self, view: FastView, room: int) -> None:
        self.view = view
        self.names = names = Names(view.problem, room, view.transposed)
        m, n, half = len(names.rows), len(names.columns), share_of(room, 0.48)
        height = min(44, cell_pitch(max(m, n) + 1) - 6 * (m > 4))
        self.costs = CostMatrix(view.words, names, half, height, SPREAD)
        counts = [f"#{m * n}", "−M"]
        self.degree = Matrix(
            "degree", "DEGREE", names, counts, half, height=height, spread=SPREAD, notes=[f"free at {m}"]
        )
        notes = [self._of(i) for i in range(m)]
        self.marks = Matrix(
            "marks",
            "B matrix",
            names,
            counts if n <= 7 else [str(m)],
            half,
            height=CHIP_HEIGHT,
            spread=SPREAD,
            footer=FOOTER,
            notes=notes,
        )

        pairs = [(i, r) for i in range(m) for r in range(m) if i != r]
        allowed = [[s for s in range(n) if not view.words.is_forbidden(view.cell(i, s))] for i in range(m)]
        self.differences = {
            (i, r, s): to_short_text(view.difference(i, r, s)) for i, r in pairs for s in allowed[i]
        }
        self.tips = {
            (i, r, s): f"{names.columns[s].full}: {view.working(i, r, s)}" for i, r, s in self.differences
        }
        tight = max(42, widest(self.differences.values(), SMALL, True) + (10 if n <= 7 else 6))
        self.slots = Grid(names, (tight, CHIP_HEIGHT), share_of(room, 0.5), roomy=SPREAD, headed=False)
        self.chip_names = shortened([name.full for name in names.columns], self.slots.dx - 8, SMALL)
        if room > NARROW:
            self.slots.top = self.marks.grid.top  # so that each vector is level with its row of B
        depth = self.slots.top + m * CHIP_HEIGHT
        self.vectors = Part("vectors", "Precedence vectors", self.slots.width, depth, notes)
        if room > NARROW:
            self.vectors.level_with(self.marks)
        if room > NARROW and n <= 7:  # line the panels up in columns, while there is width to spare
            self.costs.width = self.vectors.width = max(self.costs.width, self.vectors.width)
        top: Row = [[self.costs], [self.degree]]
        middle: Row = [[self.vectors], [self.marks]]
        self.tape = view.tape(names, full_width(room, top, middle), room)
        self.layout = Layout(room, top, middle, [[self.tape]])

    def _of(self, i: int) -> str:
        return f"of {self.names.rows[i].short}"

    def draw(self, k: int, question: Question | None) -> Scene:
        view, step = self.view, self.view.steps[k]
        shown = k - 1 if question else k  # the step whose state is on show
        roles = view.cell_roles(shown, asking=bool(question))
        row = self._row(k if question and question.topic != "next" else shown)
        now = step.data["cell"] if step.kind == "place" and not question else None
        lines = lines_of(now, "now-wash")
        if row is not None and not (question and question.topic == "next"):
            lines[self.names.rows[row].link] = "now-wash"
        detailed = None if question and question.topic == "leader" else row
        placed = view.placed(shown)
        in_costs = dict(roles)
        if step.kind == "sort" and row is not None:
            own_row = (view.cell(row, s) for s in range(len(view.columns)))
            in_costs |= {cell: "now-wash" for cell in own_row if not view.words.is_forbidden(cell)}
        if question and question.topic == "gain":
            in_costs[step.data["cell"]] = "now"
        asked = question.subject if isinstance(question, Compute) else ""
        return self.layout.scene(
            self.costs.draw(in_costs, step.data.get("quadruple"), lines),
            self._degree(shown, roles, lines, fresh=not question, asked=asked),
            self._vectors(shown, detailed, now),
            self._marks(shown, detailed, now),
            self.tape.show(placed, [roles[cell] for cell in placed], len(placed) - 1),
        )

    def _row(self, k: int) -> int | None:
        """The row whose vectors step `k` is about: the last one worked on."""
        for step in self.view.steps[k::-1]:
            if step.kind == "blocked":
                return self.names.turn(step.data["cell"])[0]
            if "row" in step.data:
                return int(step.data["row"])
        return None

    def _degree(
        self, k: int, roles: dict[Cell, Role], lines: dict[str, Role], fresh: bool, asked: str
    ) -> Panel:
        view, degree, before = self.view, self.view.degree(k), self.view.degree(k - 1)
        position = {cell: number for number, cell in enumerate(view.placed(k), 1)}
        shapes = list(self.degree.grid.headings(lines))
        for cell in self.degree.grid.cells():
            i, j = self.names.turn(cell)
            changed = fresh and degree[i][j] != before[i][j]
            text, role = str(degree[i][j] or ""), roles.get(cell, "now-ring" if changed else "plain")
            if cell in position:
                text = f"#{position[cell]}"
            elif view.words.is_forbidden(cell):
                text, role = self.costs.texts[cell], "slot"
            elif cell_link(cell) == asked:
                text, role = "?", "now"
            shapes += self.degree.cell(cell, text, role, role != "plain", view.tip(cell, k))
        return self.degree.panel(shapes, f"free at {view.full}")

    def _vectors(self, k: int, i: int | None, now: Cell | None) -> Panel:
        shapes = list(self.slots.headings())
        if i is None:
            return self.vectors.panel([*shapes, *self._empty(self.slots)])
        view = self.view
        shapes.append(
            Text("own", self.slots.left + 2, self.slots.y(i), "its own row", SMALL, "quiet", anchor="start")
        )
        current = view.latest(k, i)["precedence"]
        earlier = view.latest(k - 1, i)["precedence"] if now else current
        for r in (r for r in range(view.full) if r != i):
            leaders, led = view.leaders(i, r, current[r]), view.leaders(i, r, earlier[r])
            for slot, s in enumerate(earlier[r]):
                role: Role = "plain"
                if s not in current[r]:
                    role = "now"
                elif s in leaders:
                    role = "dual" if s in led else "now-ring"
                shapes += self._chip(i, r, s, slot, role)
        return self.vectors.panel(shapes, self._of(i))

    def _chip(self, i: int, r: int, s: int, slot: int, role: Role) -> Iterator[Shape]:
        view, grid, key = self.view, self.slots, f"chip {r}.{s}"
        x, y, link = grid.x(slot), grid.y(r), cell_link(view.cell(i, s))
        yield Box(key, x, y, grid.dx - 4, grid.dy - 4, role, link=link, tip=self.tips[i, r, s])
        yield Text(f"{key}:name", x, y - 8, self.chip_names[s], SMALL, role)
        yield Text(f"{key}:gap", x, y + 9, self.differences[i, r, s], SMALL, role, True)

    def _marks(self, k: int, i: int | None, now: Cell | None) -> Panel:
        view, grid = self.view, self.marks.grid
        footer_y = grid.bottom_edge + FOOTER / 2
        shapes = [*grid.headings(), Text("sum", grid.left / 2 - 2, footer_y, "sum", SMALL, "quiet")]
        if i is None or view.steps[k].kind == "sort":
            return self.marks.panel([*shapes, *self._empty(grid)], "" if i is None else self._of(i))
        placed, marks = set(view.placed(k)), view.latest(k, i)["marks"]
        earlier = view.latest(k - 1, i)["marks"] if now else marks
        for s in range(grid.n):
            cell = view.cell(i, s)
            gone, link = cell in placed or view.words.is_forbidden(cell), cell_link(cell)
            for r in range(grid.m):
                # A placed (r, s) marks B in a step about row r, so row i's last report may not show it.
                cleared = view.cell(r, s) in placed
                role: Role = "dual" if cleared or earlier[r][s] else "now-ring" if marks[r][s] else "plain"
                text = "" if gone else "0" if role == "plain" else "1"
                at, extent = (grid.x(s), grid.y(r)), self.marks.extent
                shapes += tile(
                    f"{r}.{s}",
                    at,
                    extent,
                    text,
                    "spent" if gone else role,
                    self.marks.size,
                    bold=text == "1",
                    link=link,
                )
            if not gone:
                shapes.append(
                    Text(
                        f"sum{s}", grid.x(s), footer_y, str(view.degree(k)[i][s]), self.marks.size, bold=True
                    )
                )
        return self.marks.panel(shapes, self._of(i))

    @staticmethod
    def _empty(grid: Grid) -> Iterator[Box]:
        for r in range(grid.m):
            for s in range(grid.n):
                yield Box(f"{r}.{s}", grid.x(s), grid.y(r), grid.dx - 4, grid.dy - 4, "slot")
