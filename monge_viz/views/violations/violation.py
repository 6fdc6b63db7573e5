"""Testing a given order against Hoffman's condition, cell by cell."""

from collections.abc import Mapping, Sequence

from ...model.network import Network
from ...model.steps import Step
from ...model.transportation import Cell, Quadruple
from ...scene import Caption, DrawStep, Panel, Question, Role, Scene
from ..base import TableView
from ..monge_sequence.diagonals import worse_diagonal_question
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.marks import box_mark, disc_mark, forbidden_mark
from ..parts.matrix import CostMatrix, Matrix
from ..parts.names import Names, lines_of
from ..parts.sums import Sums
from ..parts.tape import SequenceTape
from ..view import Presentation
from ..wording import Diagonals, Words, count, listing, term, to_caption

CHECK = "Check each cell"


def two_unit_story(words: Words, corners: Quadruple) -> str:
    """Why an order that begins this quadruple at its first corner loses."""
    first, across, down, opposite = corners
    lines = listing([words.sources[first[0]], words.sources[opposite[0]]])
    lines += (
        f", and one of demand at {listing([words.destinations[first[1]], words.destinations[opposite[1]]])}"
    )

    def total(a: Cell, b: Cell) -> str:
        return f"{to_caption(words.value(a))} + {term(words.value(b))} = {to_caption(words.value(a) + words.value(b))}"

    if words.is_forbidden(opposite):
        fate = f"strands the other unit, as {words.route(opposite)} is forbidden"
    else:
        fate = f"leaves only {words.route(opposite)}, for {total(first, opposite)}"
    return (
        f"Put one unit of supply at {lines}. Shipping on {words.route(first)} {fate}; "
        f"the other diagonal {words.costs} {total(across, down)}."
    )


class ViolationView(TableView):
    """For a network, the table is that of its cheapest paths."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, steps[0].data["table"])
        self.is_network = isinstance(steps[0].data["problem"], Network)
        self.kind = "an optimality supersequence" if self.is_network else "a Monge sequence"
        self.title, self.subtitle = "Hoffman's condition", f"Is this order {self.kind}?"
        self.routes = [(i, j) for i, j in self.routes if not (self.is_network and i == j)]
        self.sequence, self.result = steps[0].data["sequence"], steps[-1].data["result"]
        self.outline = (
            "Take the next cell of the order.",
            (
                "In each quadruple where it comes before both its neighbours, "
                f"its diagonal must not have the {self.words.larger} sum."
            ),
            "One failure gives a problem of two units that greedy loses.",
        )
        self.legend = [
            box_mark("now", "#4", "checked now"),
            box_mark("kept", "#1", "passed"),
            disc_mark("open", "", "its later neighbours"),
            disc_mark("bad", "", "the diagonal that fails"),
            *([forbidden_mark(self.problem.maximize)] if self.forbids else []),
        ]

    def caption(self, k: int) -> Caption:
        step = self.steps[k]
        if step.kind == "start":
            headline = f"The order to test has {count(len(self.sequence), 'cell')}."
            detail = "Each cell is compared with the later cells of its row and its column."
            if self.is_network:
                detail = f"A cell is a cheapest path from its row to its column. {detail}"
            later = (
                " Routes that are not listed count as later." if len(self.sequence) < len(self.routes) else ""
            )
            return Caption(headline, detail + later, 0, CHECK)
        if step.kind == "done":
            return Caption(*self._verdict(), 2, "Proof")
        return self._check(k)

    def _check(self, k: int) -> Caption:
        step, words = self.steps[k], self.words
        name, corners = f"#{k}, {words.route(step.data['cell'])},", step.data["quadruple"]
        if corners is None:
            detail = "Its row or its column has no later cell, so there is nothing to compare."
            return Caption(f"{name} passes.", detail, 1, CHECK)
        verb, detail = "passes", "Of all its quadruples, this is the closest call."
        if not step.data["holds"]:
            verb, detail = "fails", f"Yet its diagonal has the {words.larger} sum."
        before = f"It comes before {words.routes(corners[1:3])}."
        return Caption(f"{name} {verb}: {self._condition(corners).terms}.", f"{before} {detail}", 1, CHECK)

    def _condition(self, corners: Quadruple) -> Diagonals:
        """As Hoffman's inequality is written: the cell under test first."""
        return self.words.compare((corners[0], corners[3]), (corners[1], corners[2]))

    def _verdict(self) -> tuple[str, str]:
        if self.result:
            return f"This order is not {self.kind}.", two_unit_story(
                self.words, self.steps[-2].data["quadruple"]
            )
        if len(self.sequence) < len(self.routes):
            part = "a Monge subsequence" if self.kind == "a Monge sequence" else "a safe beginning"
            return f"Every listed cell passes: this is {part}.", self.promise(is_whole=False)
        return f"Every cell passes: this is {self.kind}.", self.promise(is_whole=True)

    def promise(self, is_whole: bool) -> str:
        if is_whole:
            return "So greedy in this order is optimal whenever a plan exists."
        return "What greedy ships along it belongs to an optimal plan, if there is any plan."

    def order_matrix(self, names: Names, room: int) -> Matrix:
        texts = [f"#{len(self.sequence)}", "−M"]
        return Matrix("order", "Place in the order", names, texts, share_of(room, 0.48), spread=72)

    def places(self, order: Matrix, roles: Mapping[Cell, Role], lines: Mapping[str, Role]) -> Panel:
        numbers = {cell: f"#{number}" for number, cell in enumerate(self.sequence, 1)}
        shapes = list(order.grid.headings(lines))
        for cell in order.grid.cells():
            forbidden = self.words.is_forbidden(cell)
            role = roles.get(cell, "slot" if forbidden else "plain")
            text = to_caption(self.words.value(cell)) if forbidden else numbers.get(cell, "")
            shapes += order.cell(cell, text, role, cell in roles, self.words.tip(cell))
        return order.panel(shapes)

    def ask(self, k: int) -> Sequence[Question]:
        corners = self.steps[k].data.get("quadruple")
        prompt = f"Cell #{k} is in the frame. Which diagonal has the {self.words.larger} sum?"
        return worse_diagonal_question(self.words, corners, prompt) if corners else ()

    def lay_out(self, room: int) -> DrawStep:
        names, half = Names(self.problem, room), share_of(room, 0.48)
        costs = CostMatrix(self.words, names, half, spread=72)
        order = self.order_matrix(names, room)
        top: Row = [[costs], [order]]
        width = full_width(room, top)
        sums = Sums(self.words, costs.texts.values(), (), min(width, 360))
        tape = SequenceTape("The order", self.words, names, self.sequence, width, room)
        layout = Layout(room, [[tape]], top, [[sums]])

        def draw(k: int, question: Question | None) -> Scene:
            failed = bool(self.result) and k >= len(self) - 2 and not question
            data = self.steps[len(self) - 2 if failed else k].data
            cell, corners = data.get("cell"), data.get("quadruple")
            passed = self.sequence.index(cell) if cell else k and len(self.sequence)
            roles: dict[Cell, Role] = dict.fromkeys(self.sequence[:passed], "kept")
            if cell:
                roles[cell] = "now"
            if corners:
                roles |= dict.fromkeys(corners[1:3], "open")
            if corners and failed:
                roles |= {corners[0]: "bad", corners[3]: "bad"}
            lines = lines_of(cell, "now-wash")
            on_tape = [roles.get(other, "plain") for other in self.sequence]
            return layout.scene(
                tape.show(self.sequence, on_tape, passed),
                costs.draw(roles, corners, lines),
                self.places(order, roles, lines),
                sums.ask(corners, roles)
                if corners and question
                else sums.draw(corners and self._condition(corners), roles),
            )

        return draw
