"""The search by precedence vectors: one row's vectors and B matrix, the costs, DEGREE and the sequence."""

from collections.abc import Iterator, Mapping
from itertools import permutations, product

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Compute, Panel, Question, Role, Scene, Shape, Text
from ..monge_sequence.picture import cell_roles, cell_tip, sequence_tape
from ..parts.grid import Grid, label
from ..parts.layout import Layout, Part, Row, by_size, share_of, widest
from ..parts.marks import tile
from ..parts.matrix import READ_PITCH, CostMatrix, Matrix, cell_pitch
from ..parts.names import Names, cell_link, lines_of, shortened
from ..wording import to_short_text
from .captions import subtraction
from .facts import PrecedenceFacts

CHIP_HEIGHT, FOOTER, SPREAD = 42, 24, 78
OWN_ROW = 18  # its height on a phone; a row has no vector against itself
FEW_COLUMNS = 7  # up to this many, there is width to spare


class PrecedencePicture:
    def __init__(self, facts: PrecedenceFacts, width: int) -> None:
        self.facts, self.names = facts, Names(facts.problem, width, facts.transposed)
        names, m, n, half = self.names, len(facts.rows), len(facts.columns), share_of(width, 0.48)
        height = min(44, cell_pitch(n + 1) - (6 if m > 4 else 0))
        self.costs = CostMatrix(facts.words, names, half, height, SPREAD)
        texts, self.free_at = [f"#{m * n}", "−M"], f"free at {facts.free_degree}"
        self.degree = Matrix(
            "degree", "DEGREE", names, texts, half, height=height, spread=SPREAD, notes=[self.free_at]
        )
        self.notes = [f"of {row.short}" for row in names.rows]
        self.marks = Matrix(
            "marks",
            "B matrix",
            names,
            texts if n <= FEW_COLUMNS else [str(m)],
            half,
            height=CHIP_HEIGHT,
            spread=SPREAD,
            footer=FOOTER,
            notes=self.notes,
            least_pitch=READ_PITCH if width <= NARROW else 34,
        )
        self._lay_out_vectors(width)
        top: Row = [[self.costs], [self.degree]]
        middle: Row = [[self.vectors], [self.marks]]
        self.tape = sequence_tape(facts, names, width, top, middle)
        self.layout = Layout(width, top, middle, [[self.tape]])

    def _lay_out_vectors(self, width: int) -> None:
        facts, names, m = self.facts, self.names, len(self.facts.rows)
        has_few_columns = len(facts.columns) <= FEW_COLUMNS
        chips = [(i, r, s) for i, r in permutations(range(m), 2) for s in facts.allowed_columns(i)]
        self.differences = {chip: to_short_text(facts.difference(*chip)) for chip in chips}
        self.tips = {
            (i, r, s): f"{names.columns[s].full}: {subtraction(facts, i, r, s)}" for i, r, s in chips
        }
        tight = max(42, widest(self.differences.values(), SMALL, True) + (10 if has_few_columns else 6))
        pitch = by_size(m, {5: CHIP_HEIGHT}, 33) if width <= NARROW else self.marks.grid.dy
        self.own_height = OWN_ROW if width <= NARROW else pitch
        self.slots = Grid(names, (tight, pitch), share_of(width, 0.5), roomy=SPREAD, headed=False)
        self.chip_names = shortened([name.full for name in names.columns], self.slots.dx - 8, SMALL)
        if width > NARROW:
            self.slots.top = self.marks.grid.top  # so that each vector is level with its row of B
        height = self.slots.top + (m - 1) * pitch + self.own_height
        self.vectors = Part("vectors", "Precedence vectors", self.slots.width, height, self.notes)
        if width > NARROW:
            self.vectors.level_with(self.marks)
            if has_few_columns:  # line the panels up in columns
                self.costs.width = self.vectors.width = max(self.costs.width, self.vectors.width)

    def draw(self, k: int, question: Question | None) -> Scene:
        facts, step, topic = self.facts, self.facts.steps[k], question.topic if question else ""
        shown = k - 1 if question else k  # the step whose state is on show
        roles, placed = cell_roles(facts, shown, is_asking=bool(question)), facts.placed(shown)
        row = facts.current_row(shown if topic == "next" else k)
        is_placing = step.kind == "place" and not question
        lines, in_costs = lines_of(step.data["cell"] if is_placing else None, "now-wash"), dict(roles)
        if row is not None and topic != "next":
            lines[self.names.rows[row].link] = "now-wash"
        if row is not None and step.kind == "sort":
            in_costs |= {facts.cell(row, s): "now-wash" for s in facts.allowed_columns(row)}
        if topic == "gain":
            in_costs[step.data["cell"]] = "now"
        detailed = None if topic == "leader" else row
        earlier = shown - 1 if is_placing else shown  # what differs from this step is marked as changed
        return self.layout.scene(
            self._vectors(shown, earlier, detailed),
            self.costs.draw(in_costs, None if question else step.data.get("quadruple"), lines),
            self._degree(shown, roles, lines, question),
            self._marks(shown, earlier, detailed),
            self.tape.show(placed, [roles[cell] for cell in placed], len(placed) - 1),
        )

    def _degree(
        self, k: int, roles: Mapping[Cell, Role], lines: Mapping[str, Role], question: Question | None
    ) -> Panel:
        facts, degree, before = self.facts, self.facts.degree(k), self.facts.degree(k - 1)
        position = {cell: number for number, cell in enumerate(facts.placed(k), 1)}
        shapes = list(self.degree.grid.headings(lines))
        for cell in self.degree.grid.cells():
            i, j = self.names.turn(cell)
            has_changed = not question and degree[i][j] != before[i][j]
            text, role = str(degree[i][j] or ""), roles.get(cell, "now-ring" if has_changed else "plain")
            if cell in position:
                text = f"#{position[cell]}"
            elif facts.words.is_forbidden(cell):
                text, role = self.costs.texts[cell], "slot"
            elif isinstance(question, Compute) and question.subject == cell_link(cell):
                text, role = "?", "now"
            shapes += self.degree.cell(cell, text, role, role != "plain", cell_tip(facts, k, cell))
        return self.degree.panel(shapes, self.free_at)

    def _vectors(self, k: int, earlier: int, i: int | None) -> Panel:
        """Row `i`'s vectors as they were at step `earlier`, with the changes up to step `k` marked."""
        facts, grid = self.facts, self.slots
        shapes: list[Shape] = []
        for r, name in enumerate(self.names.rows):
            shapes += label(name, (grid.heading_at(0, r)[0], self._vector_y(i or 0, r)), self.names.size, {})
        if i is None:
            for r, s in product(range(grid.m), range(grid.n)):
                extent = grid.dx - 4, (grid.dy if r else self.own_height) - 3
                shapes.append(Box(f"{r}.{s}", grid.x(s), self._vector_y(0, r), *extent, "slot"))
            return self.vectors.panel(shapes)
        y = self._vector_y(i, i)
        shapes.append(Text("own", grid.left + 2, y, "its own row", SMALL, "quiet", anchor="start"))
        current = facts.latest(k, i)["precedence"]
        for r, vector in facts.latest(earlier, i)["precedence"].items():
            leaders, old_leaders = facts.leaders(i, r, current[r]), facts.leaders(i, r, vector)
            for slot, s in enumerate(vector):
                role: Role = "plain"
                if s not in current[r]:
                    role = "now"
                elif s in leaders:
                    role = "dual" if s in old_leaders else "now-ring"
                shapes += self._chip(i, r, s, slot, role)
        return self.vectors.panel(shapes, self.notes[i])

    def _vector_y(self, i: int, r: int) -> float:
        """The middle of row `i`'s vector against row `r`."""
        saved = self.slots.dy - self.own_height
        return self.slots.y(r) - (0 if r < i else saved / 2 if r == i else saved)

    def _chip(self, i: int, r: int, s: int, slot: int, role: Role) -> Iterator[Shape]:
        grid, key, link = self.slots, f"chip {r}.{s}", cell_link(self.facts.cell(i, s))
        x, y, offset = grid.x(slot), self._vector_y(i, r), grid.dy / 5
        yield Box(key, x, y, grid.dx - 4, grid.dy - 3, role, link=link, tip=self.tips[i, r, s])
        yield Text(f"{key}:name", x, y - offset, self.chip_names[s], SMALL, role)
        yield Text(f"{key}:gap", x, y + offset + 0.5, self.differences[i, r, s], SMALL, role, True)

    def _marks(self, k: int, earlier: int, i: int | None) -> Panel:
        """Row `i`'s B matrix after step `k`. The marks made since step `earlier` stand out."""
        facts, grid, extent, size = self.facts, self.marks.grid, self.marks.extent, self.marks.size
        footer_y = grid.bottom_edge + FOOTER / 2
        shapes = [*grid.headings(), Text("sum", grid.left / 2 - 2, footer_y, "sum", SMALL, "quiet")]
        if i is None or facts.steps[k].kind == "sort":
            return self.marks.panel([*shapes, *_empty_slots(grid)], "" if i is None else self.notes[i])
        marks, old_marks = facts.latest(k, i)["marks"], facts.latest(earlier, i)["marks"]
        placed = set(facts.placed(k))

        def entry(r: int, s: int) -> tuple[str, Role]:
            # A placed (r, s) marks B in a step about row r, so row i's last report may not show it.
            if old_marks[r][s] or facts.cell(r, s) in placed:
                return "1", "dual"
            return ("1", "now-ring") if marks[r][s] else ("0", "plain")

        for s in range(grid.n):
            cell, x = facts.cell(i, s), grid.x(s)
            is_open, link = cell not in placed and not facts.words.is_forbidden(cell), cell_link(cell)
            for r in range(grid.m):
                text, role = entry(r, s) if is_open else ("", "spent")
                shapes += tile(
                    f"{r}.{s}", (x, grid.y(r)), extent, text, role, size, bold=text == "1", link=link
                )
            if is_open:
                shapes.append(Text(f"sum{s}", x, footer_y, str(facts.degree(k)[i][s]), size, bold=True))
        return self.marks.panel(shapes, self.notes[i])


def _empty_slots(grid: Grid) -> Iterator[Box]:
    for r, s in product(range(grid.m), range(grid.n)):
        yield Box(f"{r}.{s}", grid.x(s), grid.y(r), grid.dx - 4, grid.dy - 4, "slot")
