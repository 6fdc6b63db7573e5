"""Matroid intersection: edges are added while they close no cycle, and exchanged when they do."""

from collections.abc import Sequence

from ...algorithms.common.forest import Forest
from ...algorithms.common.trees import signature_of
from ...model.steps import Step
from ...model.transportation import Cell, Vertex
from ...scene import Caption, Choice, Pick, Question
from ..parts.marks import line_mark
from ..parts.names import cell_link, source_link
from ..view import Presentation
from ..wording import listing, right_answer
from .board import Board
from .signatures import QUOTA, show_quotas, wanted_tree
from .story import TreeView

FILL = "Fill the quotas"


class MatroidView(TreeView):
    subtitle = "A spanning tree with a given signature, without any sequence."
    margin = QUOTA

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title, self.quota = "Matroid intersection", steps[0].data["signature"]
        self.describe(
            [
                "A source that is short takes an edge that closes no cycle.",
                "If each would close one, see which sources on those cycles could give way, and so on.",
                (
                    "Once one of them has an edge to take, exchange along the chain. "
                    "If none has, no tree exists."
                ),
            ],
            [
                line_mark("edge-active", "other route"),
                line_mark("edge-asked", "edge on trial"),
                line_mark("edge-dual", "the cycle it would close"),
                line_mark("edge-bad", "edge that goes out"),
            ],
        )

    def _tally(self, k: int, i: int) -> str:
        return (
            f"{self.words.sources[i]} has {signature_of(self.problem, self.basis(k))[i]} "
            f"of its {self.quota[i]}"
        )

    def build_caption(self, k: int) -> Caption:
        data, words = self.steps[k].data, self.words
        match self.steps[k].kind:
            case "start":
                return Caption(*wanted_tree(self.quota), None, FILL)
            case "add":
                cell = data["added"][0]
                return Caption(
                    f"{words.route(cell)} closes no cycle, so it is added.",
                    f"Now {self._tally(k, cell[0])}.",
                    0,
                    FILL,
                )
            case "reach":
                row, short = data["cell"][0], data["rows"][0]
                why = (
                    f"{self._tally(k, row)}"
                    if row == short
                    else f"{words.sources[row]} would need another edge"
                )
                headline = f"{why}, but {words.route(data['cell'])} would close a cycle."
                new = listing((words.sources[i] for i in data["new"]), joiner="or")
                detail = (
                    f"It could come in if one of {words.routes(data['cycle'], 5)} went out. "
                    f"So {new} might give way."
                )
                return Caption(headline, detail, 1, FILL)
        last = data["added"][-1]
        headline = (
            f"{words.routes(data['added'])} come in, and {words.routes(data['removed'])} "
            f"{'goes' if len(data['removed']) == 1 else 'go'} out."
        )
        detail = (
            f"{words.route(last)} joins two pieces, so {words.sources[last[0]]} can give way. "
            f"Now {self._tally(k, data['added'][0][0])}; the others keep their counts."
        )
        return Caption(headline, detail, 2, FILL)

    def build_board(self, k: int, question: Question | None) -> Board:
        data, board = self.steps[k].data, Board(self.basis(k - 1 if question else k))
        row = None
        if "cycle" in data:
            row = data["rows"][0]
            board.cells = {data["cell"]: "now-wash"}
            if not question:
                board.cells |= dict.fromkeys(data["cycle"], "dual")
                board.lines = {Vertex("source", i): "dual" for i in data["rows"]}
            board.lines[Vertex("source", data["cell"][0])] = "now-wash"
        elif "added" in data:
            row = data["added"][0][0]
            if not question:
                board.cells = dict.fromkeys(data["added"], "now-ring")
                board.cells |= dict.fromkeys(data["removed"], "bad")
            board.lines[Vertex("source", data["added"][-1 if question else 0][0])] = "now-wash"
        show_quotas(board, self.problem, self.quota, row)
        return board

    def build_questions(self, k: int) -> Sequence[Question]:
        return self._giving_way_question(k) if self.steps[k].kind == "reach" else self._edge_question(k)

    def _giving_way_question(self, k: int) -> list[Pick]:
        words, data = self.words, self.steps[k].data
        trial, cycle = words.route(data["cell"]), words.routes(data["cycle"], 5)

        def choice(i: int) -> Choice:
            name = words.sources[i]
            if i in data["new"]:
                feedback = f"Right: {name} has an edge on the cycle, which is {trial} with {cycle}."
            elif i in data["rows"]:
                feedback = f"{name} is in the search already, so nothing is gained."
            else:
                feedback = f"{name} has no edge on the cycle, which is {trial} with {cycle}."
            return Choice(source_link(i), name, i in data["new"], feedback)

        prompt = f"{trial} would close a cycle. Which other source might give way?"
        return [Pick("cycle", prompt, "routes", [choice(i) for i in range(self.m)])]

    def _edge_question(self, k: int) -> list[Pick]:
        words, taken, basis = self.words, self.steps[k].data["added"][-1], self.basis(k - 1)
        forest, row = Forest(self.problem, basis), taken[0]

        def judge(cell: Cell) -> tuple[bool, str]:
            name = words.route(cell)
            if words.is_forbidden(cell):
                return False, f"{name} is a forbidden route."
            if cell in basis:
                return False, f"{name} is in the tree already."
            if not forest.joins_two_pieces(cell):
                return False, f"{name} would close a cycle with {words.routes(forest.cycle(cell), 5)}."
            return True, right_answer(name, words.route(taken))

        choices = [
            Choice(cell_link((row, j)), words.route((row, j)), *judge((row, j))) for j in range(self.n)
        ]
        # Ask only where cycles come into it: at an exchange, or where some route would close one.
        spare = [
            (row, j) for j in range(self.n) if (row, j) not in basis and not words.is_forbidden((row, j))
        ]
        if self.steps[k].kind == "add" and all(map(forest.joins_two_pieces, spare)) and k > 1:
            return []
        return [
            Pick(
                "edge",
                f"Which edge can {words.sources[row]} take without closing a cycle?",
                "tableau",
                choices,
            )
        ]
