"""The simplex method: its captions."""

from collections.abc import Sequence
from itertools import accumulate

from ...algorithms.common.forest import Forest
from ...model.steps import Step
from ...model.symbolic import Value
from ...model.transportation import Cell, Vertex, vertices
from ...scene import Caption, DrawStep, Mark, Question
from ..base import Presentation, TableView
from ..parts.marks import box_mark, forbidden_mark, sign
from ..reduced_costs import Duals, ReducedCosts
from ..results.plans import dual_bound, leftover, outcome, totals
from ..wording import count, least_of, letter, listing, sentences, term, to_caption, verb
from .picture import SimplexPicture
from .questions import questions_before

RULE_NAMES = {
    "north-west": "The north-west corner rule",
    "least-cost": "The least-cost rule",
    "vogel": "Vogel's rule",
    "russell": "Russell's rule",
}


class SimplexView(TableView):
    subtitle = "Keep a basis, and swap one cell at a time."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, steps[0].data["balanced"])
        self.title, self.plan = "The simplex method", steps[-1].data["result"]
        self.reduced, self.size = ReducedCosts(self.words, presentation), self.m + self.n - 1
        self.pivots = list(accumulate(step.kind == "pivot" for step in steps))  # made by each step
        self.most_wrong = "most positive" if self.reduced.wants_negative else "most negative"
        self.outline = (
            "Start with a plan. Add basic zeros until its cells form a spanning tree.",
            "Find u and v, with u + v = c on the tree.",
            f"Stop if {self.reduced.formula} {self.reduced.bound} everywhere. "
            f"If not, the {self.most_wrong} cell enters.",
            "Follow its loop: +, −, +, −.",
            "Move θ, the least amount on a − cell. That cell leaves. Go to 2.",
        )
        self.legend = [
            box_mark("kept-ring", "5", "basic cell"),
            box_mark("dual", "u", "u or v"),
            self.reduced.mark,
            box_mark("bad", "", "has the wrong sign, or leaves"),
            box_mark("now-ring", "θ", "enters"),
            Mark(sign("mark", (0, 0), gains=True), "gains θ (solid edge)"),
            Mark(sign("mark", (0, 0), gains=False), "loses θ (dashed edge)"),
            *([forbidden_mark(self.problem.maximize)] if self.forbids else []),
        ]

    def duals(self, k: int) -> Duals:
        return self.steps[k].data["u"], self.steps[k].data["v"]

    def dual_of(self, k: int) -> dict[Vertex, Value]:
        return dict(zip(vertices(self.problem), (dual for side in self.duals(k) for dual in side)))

    def outside(self, k: int) -> dict[Cell, Value]:
        """The reduced cost of each cell outside the basis."""
        basis, duals = self.steps[k].data["flow"], self.duals(k)
        cells = ((i, j) for i in range(self.m) for j in range(self.n))
        return {cell: self.reduced.of(cell, duals) for cell in cells if cell not in basis}

    def spreading(self, k: int) -> list[tuple[Vertex, Vertex, Cell]]:
        """Each vertex but the first, the neighbour that settles its dual, and the edge between them."""
        tree = Forest(self.problem, self.steps[k].data["basis"])
        return [(vertex, *parent) for vertex, parent in tree.parent.items() if parent]

    def caption(self, k: int) -> Caption:
        kind = self.steps[k].kind
        tell, line = {
            "start": (self._opening, None),
            "plan": (self._first_plan, 0),
            "complete": (self._basic_zero, 0),
            "duals": (self._duals, 1),
            "price": (self._pricing, 2),
            "loop": (self._loop, 3),
            "leave": (self._leaving, 4),
            "pivot": (self._pivot, 4),
            "done": (self._ending, None),
        }[kind]
        if kind in ("start", "plan", "complete"):
            phase = "Start"
        elif self.pivots[k - 1] == self.pivots[-1]:
            phase = "Proof"
        else:
            phase = f"Pivot {self.pivots[k - 1] + 1}" if self.pivots[-1] <= 4 else "Pivots"
        return Caption(*tell(k), line, phase)

    def _opening(self, k: int) -> tuple[str, str]:
        headline, dummy = totals(self.plan.problem)
        basis = f"A basis has {self.m} + {self.n} − 1 = {self.size} cells, and holds all the shipments."
        return headline, sentences(dummy, basis)

    def _first_plan(self, k: int) -> tuple[str, str]:
        flow, rule, words = self.steps[k].data["flow"], self.steps[0].data["rule"], self.words
        plan = f"{RULE_NAMES[rule]} gives a plan that" if rule else "The starting plan"
        shape = "a spanning tree" if len(flow) == self.size else f"{self.size - len(flow)} short of a tree"
        forced = [cell for cell in flow if words.is_forbidden(cell)]
        return f"{plan} {words.costs} {to_caption(self.words.total(flow))}.", sentences(
            f"It ships on {count(len(flow), 'cell')}: {shape}.",
            f"What was left had to go on the forbidden {words.routes(forced)}." if forced else "",
        )

    def _basic_zero(self, k: int) -> tuple[str, str]:
        data = self.steps[k].data
        return (
            f"The plan is degenerate, so {self.words.route(data['cell'])} joins the basis with a zero.",
            f"It closes no loop. The basis now has {len(data['flow'])} of its {count(self.size, 'cell')}.",
        )

    def _duals(self, k: int) -> tuple[str, str]:
        dual, words = self.dual_of(k), self.words

        def worked(vertex: Vertex, known: Vertex, cell: Cell) -> str:
            forms = (
                f"{to_caption(words.value(cell))} − {term(dual[known])}",
                to_caption(dual[vertex]),
            )  # both may be M − 9
            return " = ".join([letter(vertex), *dict.fromkeys(forms)])

        sums = [
            f"{worked(vertex, known, cell)} at {words.name(vertex)}"
            for vertex, known, cell in self.spreading(k)
            if not self.pivots[k] or vertex in self.changed(k)
        ]
        working = "; ".join(sums[:3]) + ("; and so on." if len(sums) > 3 else ".")
        if not self.pivots[k]:
            return (
                f"Put u = 0 at {words.sources[0]}, and spread u + v = c along the tree.",
                f"That gives {working}",
            )
        changed = listing(map(words.name, self.changed(k)), 5)
        return f"The new tree changes the {verb(sums, 'dual', 'duals')} at {changed}.", f"Now {working}"

    def changed(self, k: int) -> list[Vertex]:
        """The duals of a step that follows a pivot, where they differ from those before it."""
        before = self.dual_of(k - 2) if self.pivots[k] else {}
        return [vertex for vertex, dual in self.dual_of(k).items() if before.get(vertex, dual) != dual]

    def _pricing(self, k: int) -> tuple[str, str]:
        reduced, outside, entering = self.reduced, self.outside(k), self.steps[k].data["entering"]
        if not outside:
            return (
                "Every cell is basic, so there is no other plan.",
                f"{reduced.formula} is 0 on all of them.",
            )
        if entering is None:
            closest = min(outside, key=lambda c: (self.words.is_forbidden(c), reduced.slack(outside[c])))
            tie = "" if outside[closest] else f"Letting it enter would not change the {self.words.cost}."
            return (
                f"{reduced.formula} is {reduced.bound} on every cell, so none enters.",
                sentences(f"The closest call is {reduced.worked(closest, self.duals(k))}.", tie),
            )
        wrong = [cell for cell, value in outside.items() if reduced.slack(value) < 0]
        gain = (
            f"{'earns' if self.problem.maximize else 'saves'} {to_caption(-reduced.slack(outside[entering]))}"
        )
        why = f"the {self.most_wrong}" if len(wrong) > 1 else f"the only {self.most_wrong.split()[1]}"
        return (
            f"{self.words.route(entering)} enters: it has {why} reduced cost.",
            f"{reduced.worked(entering, self.duals(k))}, so each unit sent there {gain}.",
        )

    def _loop(self, k: int) -> tuple[str, str]:
        loop, words = self.steps[k].data["loop"], self.words
        change = sum((words.value(cell) * (-1) ** place for place, cell in enumerate(loop)), start=0)
        terms = "".join(f" {'+−'[place % 2]} {term(words.value(cell))}" for place, cell in enumerate(loop))
        working = f"{terms[3:]} = " if len(loop) <= 8 else ""
        return (
            f"{words.route(loop[0])} closes a loop of {len(loop)} cells with the tree.",
            f"Add θ at each + and take it from each −: every line still adds up. "
            f"For each unit, the {words.cost} changes by {working}{to_caption(change)}.",
        )

    def _leaving(self, k: int) -> tuple[str, str]:
        data, words = self.steps[k].data, self.words
        losing, leaving, theta = data["loop"][1::2], data["leaving"], data["amount"]
        tied = [cell for cell in losing if data["flow"][cell] == theta and cell != leaving]
        amounts = least_of([to_caption(data["flow"][cell]) for cell in losing])
        detail = (
            "Any more would make that shipment negative." if theta else "It holds nothing, so nothing moves."
        )
        if tied:
            detail += (
                f" {words.routes(tied)} {verb(tied, 'ties', 'tie')} with it, but only one cell may leave: "
                f"{verb(tied, 'the other stays as a basic zero', 'the others stay as basic zeros')}."
            )
        return f"θ = {amounts}{to_caption(theta)}, and {words.route(leaving)} leaves.", detail

    def _pivot(self, k: int) -> tuple[str, str]:
        data, words = self.steps[k].data, self.words
        before, after = self.words.total(self.steps[k - 1].data["flow"]), self.words.total(data["flow"])
        swap = (
            f"{words.route(data['entering'])} takes the place of {words.route(data['leaving'])} in the tree."
        )
        if not data["amount"]:
            return (
                f"A degenerate pivot: the {words.cost} stays at {to_caption(after)}.",
                f"{swap} Only u and v will change.",
            )
        rate = -self.reduced.slack(self.reduced.of(data["entering"], self.duals(k - 1)))
        moves, sign = ("rises", "+") if self.problem.maximize else ("falls", "−")
        working = (
            f"{to_caption(before)} {sign} {to_caption(data['amount'])} × {term(rate)} = {to_caption(after)}"
        )
        return (
            f"Move {to_caption(data['amount'])} round the loop. The {words.cost} {moves} to {working}.",
            swap,
        )

    def _ending(self, k: int) -> tuple[str, str]:
        headline, detail = outcome(self.plan)
        if self.plan.bottleneck:
            flow = self.steps[k - 1].data["flow"]
            stuck = [cell for cell, amount in flow.items() if amount and self.words.is_forbidden(cell)]
            return headline, f"{detail} That is why no pivot can empty {self.words.routes(stuck)}."
        return headline, sentences(dual_bound(self.problem, self.duals(k - 1)), leftover(self.plan))

    def ask(self, k: int) -> Sequence[Question]:
        return questions_before(self, k)

    def lay_out(self, room: int) -> DrawStep:
        return SimplexPicture(self, room).draw
