"""The search for an optimality supersequence: the network beside its table of cheapest paths."""

from collections.abc import Iterator, Sequence
from functools import cache

from ...algorithms.common.matrices import comparable_costs
from ...algorithms.monge_sequence import blocking_quadruples
from ...model.network import Pair
from ...model.steps import Step
from ...model.transportation import Cell, Quadruple, routes
from ...scene import Caption, DrawStep, Question, Role, Scene, Shape
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.marks import box_mark, disc_mark, line_mark
from ..parts.matrix import Matrix
from ..parts.names import Names, cell_link, lines_of
from ..parts.network import NetworkPanel
from ..questions import ask_number, pick_a_cell
from ..view import Presentation
from ..wording import Words, count, ordinal, sentences, to_short_text
from .base import PathsView

MOST_NODES, MOST_QUESTIONS = 14, 6


class OptimalityView(PathsView):
    subtitle = "A Monge sequence for the table of cheapest paths."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, MOST_NODES)
        self.title, self.table = "Optimality supersequences", steps[0].data["table"]
        self.words, self.costs = Words(self.table), comparable_costs(self.table)
        self.cells = [(i, j) for i, j in routes(self.table) if i != j]
        self.sequence = [*map(self.cell, self.result.sequence)]
        self.longest = max(self.cells, key=lambda cell: len(self.arcs(cell)), default=None)
        self.blockers = cache(self._blockers)
        self.outline = (
            "Find the cost of a cheapest path for every connected pair.",
            "Place a pair that no quadruple of four different nodes blocks. Repeat.",
            "If all that are left are blocked, there is no supersequence.",
        )
        self.legend = [
            box_mark("now", "3", "placed now"),
            box_mark("kept", "3", "placed"),
            *([] if self.quiz else [disc_mark("good", "3", "free to go next")]),
            disc_mark("bad", "3", "the dearer diagonal"),
            box_mark("slot", "M", "no path"),
            line_mark("arc-now", "a cheapest path"),
        ]

    def cell(self, pair: Pair) -> Cell:
        return self.paths.index[pair[0]], self.paths.index[pair[1]]

    def ends(self, cell: Cell) -> Pair:
        return self.nodes[cell[0]], self.nodes[cell[1]]

    def arcs(self, cell: Cell) -> list[int]:
        return self.paths.arcs(*self.ends(cell))

    def _blockers(self, placed: int) -> dict[Cell, Quadruple | None]:
        """For each pair that is left after so many."""
        unplaced = set(self.cells) - set(self.sequence[:placed])
        return {
            cell: next(blocking_quadruples(cell, self.costs, unplaced), None) for cell in sorted(unplaced)
        }

    def why_blocked(self, corners: Quadruple) -> str:
        words, (first, across, down, opposite) = self.words, corners
        fault = f"{words.route(opposite)} has no path"
        if not words.is_forbidden(opposite):
            fault = (
                f"with {words.route(opposite)} it has the larger sum, "
                f"{words.compare((first, opposite), (across, down)).terms}"
            )
        return f"must wait for {words.routes([across, down], joiner='or')}: {fault}."

    def caption(self, k: int) -> Caption:
        kind, data, words = self.steps[k].kind, self.steps[k].data, self.words
        if kind == "start":
            headline = (
                f"The network has {count(len(self.nodes), 'node')}, "
                "and any of them may be a source or a sink."
            )
            return Caption(headline, "Each arc shows its cost, and takes any amount.", None, "Paths")
        if kind == "paths":
            example = (
                self.longest
                and f"The cheapest for {words.route(self.longest)} {self.way(self.ends(self.longest))}."
            )
            return Caption(
                f"A path leads from one node to another for {count(len(self.cells), 'pair')}.",
                example or "",
                0,
                "Paths",
            )
        if kind == "place":
            free = f"Nothing blocks it. Its cheapest path {self.way(data['pair'])}."
            return Caption(
                f"{self.pair(data['pair'])} goes {ordinal(k - 1)}.",
                sentences(free, self._freed(k)),
                1,
                "Place the pairs",
            )
        if kind == "blocked":
            first, across, down, opposite = map(self.cell, data["quadruple"])
            return Caption(
                f"{words.route(first)} is blocked.",
                f"It {self.why_blocked((first, across, down, opposite))}",
                2,
                "Proof",
            )
        if self.result.complete:
            return Caption(
                "This is an optimality supersequence.",
                "Whatever the supplies, greedy in this order is optimal if any flow is feasible.",
                None,
                "Proof",
            )
        return Caption(
            "No optimality supersequence exists.",
            f"Each of the {len(self.result.obstacle)} pairs that are left must wait for another of them.",
            2,
            "Proof",
        )

    def _freed(self, k: int) -> str:
        if self.quiz or not self.drawable:
            return ""
        freed = [
            cell
            for cell, corners in self.blockers(k - 1).items()
            if self.blockers(k - 2)[cell] and not corners
        ]
        return f"That frees {self.words.routes(freed)}." if freed else ""

    def ask(self, k: int) -> Sequence[Question]:
        if self.steps[k].kind == "paths" and self.longest:
            pair = self.ends(self.longest)
            prompt = f"What does a cheapest path from {self.names[pair[0]]} to {self.names[pair[1]]} cost?"
            cost = self.paths.cost(*pair) or 0
            return [
                ask_number(
                    "cost",
                    prompt,
                    cost,
                    "No path is that cheap.",
                    "There is a cheaper path.",
                )
            ]
        if self.steps[k].kind != "place" or k - 2 >= MOST_QUESTIONS or not any(self.blockers(k - 2).values()):
            return ()
        blockers = self.blockers(k - 2)

        def objection(cell: Cell) -> str:
            if cell not in blockers:
                return "is placed already." if cell in self.cells else "is no connected pair."
            return self.why_blocked(corners) if (corners := blockers[cell]) else ""

        return [
            pick_a_cell(
                "next",
                f"Which pair may go {ordinal(k - 1)}?",
                "table",
                self.words,
                self.sequence[k - 2],
                objection,
            )
        ]

    def _roles(self, k: int, question: Question | None) -> tuple[int, Cell | None, dict[Cell, Role]]:
        """How many pairs are placed, the one that matters, and the marks."""
        kind, data = self.steps[k].kind, self.steps[k].data
        placed = max(0, min(k - 1 - bool(question), len(self.sequence)))
        roles: dict[Cell, Role] = dict.fromkeys(self.sequence[:placed], "kept")
        if not self.quiz:
            roles |= {cell: "good" for cell, corners in self.blockers(placed).items() if not corners}
        current = (
            None
            if question
            else self.cell(data["pair"])
            if "pair" in data
            else self.longest
            if kind == "paths"
            else None
        )
        if kind == "blocked":
            first, across, down, opposite = map(self.cell, data["quadruple"])
            roles |= {first: "bad", opposite: "bad", across: "open", down: "open"}
        elif kind == "place" and current:
            roles[current] = "now"
        return placed, current, roles

    def lay_out(self, room: int) -> DrawStep:
        network, names = self.network, Names(self.table, room)
        size = range(len(self.nodes))
        labels = [[to_short_text(arc.cost)] for arc in network.arcs]
        panel = NetworkPanel(
            network, [*self.short_names(room).values()], [()] * len(self.nodes), labels, room, lines=1
        )
        texts = {cell: to_short_text(self.words.value(cell)) for cell in ((i, j) for i in size for j in size)}
        table = Matrix(
            "table",
            "Cheapest paths",
            names,
            texts.values(),
            share_of(room, 0.45),
            notes=["from row to column"],
        )
        top: Row = [[panel], [table]]
        tape = self.tape(
            "The sequence",
            len(self.cells),
            full_width(room, top),
            room,
            lambda pair: cell_link(self.cell(pair)),
            len(self.sequence),
        )
        layout = Layout(room, top, [[tape]])
        users = [[cell_link(cell) for cell in self.cells if a in self.arcs(cell)] for a in range(len(labels))]

        def drawing(current: Cell | None) -> Iterator[Shape]:
            path = self.arcs(current) if current else ()
            for n, node in enumerate(self.nodes):
                yield from panel.node(n, "now-ring" if n in (current or ()) else "open", "", str(node))
            for a, label in enumerate(labels):
                yield from panel.arc(a, "arc-now" if a in path else "arc", None, self.arc_tip(a), users[a])
                yield from panel.label(a, label, "now-wash" if a in path else "paper", self.arc_tip(a))

        def draw(k: int, question: Question | None) -> Scene:
            placed, current, roles = self._roles(k, question)
            shapes = list(table.grid.headings(lines_of(current, "now-wash")))
            for cell, text in texts.items():
                if k - bool(question) < 1 or cell[0] == cell[1]:
                    shapes += table.cell(cell, "", "spent")
                else:
                    role = roles.get(cell, "slot" if self.words.is_forbidden(cell) else "plain")
                    shapes += table.cell(cell, text, role, role in ("now", "bad"), self.words.tip(cell))
            on_tape: list[Role] = ["now" if cell == current else "kept" for cell in self.sequence[:placed]]
            return layout.scene(
                panel.panel(drawing(current)),
                table.panel(shapes, "from row to column"),
                tape.show(self.result.sequence, on_tape, max(0, placed - 1)),
            )

        return draw
