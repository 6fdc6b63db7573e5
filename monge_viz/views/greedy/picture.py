"""The picture of greedy: the sequence if there is one, the tableau, the routes in use and the bill."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...model.numbers import Number
from ...model.transportation import Cell, Vertex, endpoints
from ...scene import SMALL, Card, Compute, Panel, Question, Role, Scene, Shape
from ..duals import ReducedCosts
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, share_of, strip_room, widest
from ..parts.margins import Margin, MarginEntry, amount_left, out_of
from ..parts.names import Names, cell_link, lines_of, vertex_link
from ..parts.tableau import Tableau
from ..parts.tape import Chip, SequenceTape, Tape
from ..parts.text_tables import MarginText, tableau_table
from ..results.plans import bottleneck_roles
from ..view import TableFacts
from ..wording import equation, to_caption, to_short_text
from .facts import GreedyFacts, PartialPlan

WORKING_HEADINGS = {"vogel": ("penalty", "penalty"), "russell": ("ū", "v̄")}  # right of the tableau, and below


class GreedyHighlights(NamedTuple):
    """What one picture shows."""

    plan: PartialPlan
    now: Cell | None = None  # the cell being shipped on
    deciding: Sequence[Vertex] = ()  # the lines whose working chose that cell
    lines: Mapping[str, Role] = {}  # the marked rows and columns, by link
    asked: str = ""  # the link of the number that a question hides
    typed: Mapping[str, str] | None = None  # in practice, what stands for each number to find, by link


def highlights_of(facts: GreedyFacts, k: int, question: Question | None) -> GreedyHighlights:
    kind, plan = facts.steps[k].kind, facts.before(k) if question else facts.after(k)
    if kind == "done" and facts.result.bottleneck:
        return GreedyHighlights(plan, lines=bottleneck_roles(facts.result))
    if kind == "done":
        return GreedyHighlights(
            plan, lines={link: "bad" for link, left in _left(facts, plan).items() if left}
        )
    if kind != "ship" or (question and question.topic == "cell"):
        return GreedyHighlights(plan, asked=question.subject if isinstance(question, Compute) else "")
    cell = facts.taken(k)
    asked = cell_link(cell) if question else ""
    return GreedyHighlights(plan, cell, facts.deciding_lines(k), lines_of(cell, "now-wash"), asked)


def _left(facts: GreedyFacts, plan: PartialPlan) -> dict[str, Number]:
    """The amount that each line has left, by link."""
    return dict(zip(map(vertex_link, facts.lines), (*plan.supply, *plan.demand)))


class GreedyPicture:
    def __init__(self, facts: GreedyFacts, width: int) -> None:
        self.facts, words, names, steps = (
            facts,
            facts.words,
            Names(facts.problem, width, has_margins=True),
            range(len(facts.steps)),
        )
        plans = [facts.after(k) for k in steps]
        self.totals, self.note = _left(facts, plans[0]), f"{words.cost} in the corner"
        amounts = {to_short_text(amount) for plan in plans for amount in (*plan.supply, *plan.demand)}
        margins = [Margin("supply", "demand", [*amounts, *map(out_of, self.totals.values())])]
        if facts.has_working:
            values = [to_short_text(value) for k in steps for value in facts.line_values(k).values()]
            margins.append(Margin(*WORKING_HEADINGS[facts.rule], values))
        self.tableau = Tableau(
            words,
            names,
            share_of(width, 0.6),
            shipments=map(to_short_text, plans[-1].flow.values()),
            footnotes=(to_short_text(delta) for k in steps for delta in facts.deltas(k).values()),
            margins=margins,
            notes=[self.note],
        )
        self.graph = Bipartite("Routes", names, *size_beside(self.tableau, width, 180, 280))
        middle: Row = [[self.tableau], [self.graph]]
        tape_width, most_height = strip_room(self.tableau, width)
        products = {cell: self._product(cell, amount) for cell, amount in plans[-1].flow.items()}
        chip_width = max(120, widest(products.values(), SMALL))
        self.items = {cell: (*names.route(cell, chip_width), product) for cell, product in products.items()}
        slots = facts.m + facts.n - 1  # each shipment closes a line, and the last closes two
        self.bill = Tape(
            "bill",
            "Bill",
            self.items.values(),
            slots,
            tape_width,
            most_height=most_height,
            notes=map(self._total, plans),
        )
        rows: list[Row] = [middle, [[self.bill]]]
        self.tape = None
        if facts.sequence is not None:
            self.tape = SequenceTape(
                facts.sequence_title(),
                words,
                names,
                facts.sequence,
                tape_width,
                width,
                most_height=most_height,
            )
            rows.insert(0, [[self.tape]])
        self.layout = Layout(width, *rows)

    def draw(self, k: int, question: Question | None) -> Scene:
        return self.scene(k, highlights_of(self.facts, k, question))

    def scene(self, k: int, shown: GreedyHighlights) -> Scene:
        tape = [self._tape(self.tape, shown, k)] if self.tape else []
        return self.layout.scene(self._tableau(shown, k), *tape, self._graph(shown), self._bill(shown))

    def _product(self, cell: Cell, amount: Number) -> str:
        price = self.facts.words.value(cell)
        factor = f"({to_short_text(price)})" if price < 0 else to_short_text(price)
        return equation(f"{to_short_text(amount)} × {factor}", to_short_text(price * amount))

    def _total(self, plan: PartialPlan) -> str:
        return f"total {self.facts.words.cost} {to_short_text(self.facts.words.total(plan.flow))}"

    def _tableau(self, shown: GreedyHighlights, k: int) -> Panel:
        facts, tableau, values = self.facts, self.tableau, self.facts.line_values(k)

        def working(line: Vertex) -> MarginEntry:
            if shown.typed and vertex_link(line) in shown.typed:
                return MarginEntry(shown.typed[vertex_link(line)], "dual")
            if vertex_link(line) == shown.asked:
                return MarginEntry("?", "now")
            if line not in values:
                return MarginEntry("")
            return MarginEntry(to_short_text(values[line]), "now" if line in shown.deciding else "dual")

        amounts = [
            amount_left(left, self.totals[link], shown.lines.get(link, "clear"))
            for link, left in _left(facts, shown.plan).items()
        ]
        shapes = [*tableau.grid.headings(shown.lines), *self._cells(shown, k), *tableau.margin(0, amounts)]
        if facts.has_working:
            shapes += tableau.margin(1, [working(line) for line in facts.lines])
        return tableau.panel(shapes, self.note)

    def _cells(self, shown: GreedyHighlights, k: int) -> Iterator[Shape]:
        tableau, flow, deltas = self.tableau, shown.plan.flow, self.facts.deltas(k)
        if shown.typed and not shown.now:  # each Δ would give ū + v̄ away
            deltas = {}
        for cell in tableau.grid.cells():
            if shown.typed and cell_link(cell) in shown.typed:
                yield from tableau.cell(cell, "now-ring", shown.typed[cell_link(cell)])
            elif cell_link(cell) == shown.asked:
                yield from tableau.cell(cell, "now-ring", shipment="?" if shown.now else "", footnote="?")
            elif cell in flow:
                role: Role = "now-ring" if cell == shown.now else "kept-ring"
                yield from tableau.cell(cell, role, to_short_text(flow[cell]))
            else:
                role = "plain" if shown.plan.is_open(cell) else "spent"
                delta = to_short_text(deltas[cell]) if cell in deltas else ""
                yield from tableau.cell(
                    cell, "slot" if self.facts.words.is_forbidden(cell) else role, "", delta
                )

    def _graph(self, shown: GreedyHighlights) -> Panel:
        facts, plan, largest = self.facts, shown.plan, max(self.totals.values())
        spent: dict[str, Role] = {vertex_link(v): "spent" for v in facts.lines if not plan.is_line_open(v)}
        shapes = list(self.graph.nodes({**spent, **shown.lines}))
        for cell in facts.routes:
            tip, is_now = facts.words.tip(cell), cell == shown.now
            if cell in plan.flow or is_now:
                amount = plan.flow.get(cell, 0)
                weight = round(2 + min(7, 56 / len(self.totals)) * float(amount / largest), 1)
                tip = f"{tip}, carries {to_caption(amount)}" if amount else tip
                shapes.append(
                    self.graph.edge(cell, "edge-now" if is_now else "edge-kept", tip, weight, is_now)
                )
            elif all(vertex_link(end) in shown.lines for end in endpoints(cell)):
                shapes.append(self.graph.edge(cell, "edge", tip))  # a way out of the bottleneck
            else:
                in_sight = plan.is_open(cell) and facts.m * facts.n <= 49
                shapes.append(self.graph.edge(cell, "edge-dotted" if in_sight else "edge-hidden", tip))
        return self.graph.panel(shapes)

    def _bill(self, shown: GreedyHighlights) -> Panel:
        tip = self.facts.words.tip
        chips = [
            Chip(self.items[cell], "now" if cell == shown.now else "kept", cell_link(cell), tip(cell))
            for cell in shown.plan.flow
        ]
        return self.bill.draw(chips, len(chips) - 1, self._total(shown.plan))

    def _tape(self, tape: SequenceTape, shown: GreedyHighlights, k: int) -> Panel:
        facts, plan, sequence = self.facts, shown.plan, self.facts.sequence or ()
        reached = max((facts.place[cell] for cell in (*plan.flow, shown.now) if cell), default=0)

        def role(cell: Cell) -> Role:
            if cell == shown.now:
                return "now"
            if cell in plan.flow:
                return "kept"
            is_passed = facts.place[cell] < reached or facts.steps[k].kind == "done"
            return "plain" if not is_passed and (facts.quiz or plan.is_open(cell)) else "spent"

        # Keep the next open cell in sight, as far as the current one allows.
        coming = next((facts.place[cell] for cell in sequence if plan.is_open(cell)), reached)
        return tape.show(sequence, [role(cell) for cell in sequence], (reached if shown.now else coming) - 1)


def amounts_margin(facts: TableFacts, k: int) -> MarginText:
    """The supplies and demands for a text table. They count down from the first shipment on."""
    known = facts.known(k)
    if "supply" in known:
        return "supply left", "demand left", known["supply"], known["demand"]
    return "supply", "demand", facts.problem.supply, facts.problem.demand


def text_table(facts: GreedyFacts, k: int) -> Card:
    data, reduced = facts.steps[k].data, ReducedCosts(facts.words, facts.presentation)
    working = (*WORKING_HEADINGS[facts.rule], data["rows"], data["columns"]) if "rows" in data else None
    return tableau_table(reduced, facts.after(k).flow, amounts=amounts_margin(facts, k), extra=working)
