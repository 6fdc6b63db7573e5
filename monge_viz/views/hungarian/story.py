"""The Hungarian method: its captions, beside those of the search."""

from collections.abc import Callable, Sequence
from functools import partial

from ...model.steps import Step
from ...scene import Caption, Mark, Text
from ..parts.marks import box_mark
from ..results.plans import dual_bound, leftover, outcome, totals
from ..view import Presentation
from ..wording import count, listing, sentences, term, to_caption, verb
from . import subroutines
from .record import CHOICES
from .search import SEARCH, SearchView

PREPARING = ("start", "shift", "minima", "reduce", "compress", "trial", *CHOICES)


class HungarianView(SearchView):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title, self.plan = "The Hungarian method", steps[-1].data["result"]
        self.subtitle = "Make zeros, until a whole plan stands on them."
        self.fixed, prepare = steps[0].data.get("fixed"), steps[0].data["prepare"]
        rows = "Subtract each row from its greatest" if self.problem.maximize else "Subtract row minima"
        beginning = {
            "none": ("Start from entries ≥ 0.", self.outline[0]),
            "minima": (f"{rows}, then column minima.", self.outline[0]),
            "flood": (
                "Reduce lines that have too few zeros.",
                "Choose trial zeros by Isolation, Shortening or Zero.",
            ),
        }[prepare]
        self.outline = (
            *beginning,
            *SEARCH,
            "If not, read off the cover. Shift u and v by the least entry that it misses.",
        )
        self.legend.insert(3, box_mark("now", "1", "the fuse"))
        if prepare == "flood":
            self.legend.append(Mark([Text("mark", 0, 0, "2", 14, "bad", True)], "mass below frequency"))
        if self.fixed:
            self.legend.append(box_mark("kept", "×3", "shipped by greedy"))
        self.moves = [k for k, step in enumerate(steps) if step.kind in ("fuse", "exchange")]

    def caption(self, k: int) -> Caption:
        kind, facts = self.steps[k].kind, (self.record, self.words)
        is_reducing = kind == "compress" and self.steps[k + 1].kind in ("reduce", "compress")
        tellers: dict[str, tuple[Callable[[int], tuple[str, str]], int | None]] = {
            "start": (self._opening, None),
            "shift": (self._shift, 0),
            "minima": (self._minima, 0),
            "reduce": (partial(subroutines.reduction, *facts), 0),
            "compress": (partial(subroutines.compression, *facts), 0 if is_reducing else 1),
            **dict.fromkeys(CHOICES, (partial(subroutines.choice, *facts), 1)),
            "trial": (self._trial, 1),
            "layer": (self._layer, 2),
            "path": (self._path, 3),
            "exchange": (self._exchange, 3),
            "cover": (self._cover, 4),
            "least": (self._least, 4),
            "fuse": (self._fuse, 4),
            "done": (self._ending, None),
        }
        tell, line = tellers[kind]
        return Caption(*tell(k), line, self._phase(k))

    def _phase(self, k: int) -> str:
        if self.steps[k].kind in PREPARING:
            return "Prepare"
        move = next((move for move in self.moves if move >= k), None)
        if move is None:
            return "Proof"
        if len(self.moves) > 4:
            return "Fuses and exchanges"
        alike = [other for other in self.moves if self.steps[other].kind == self.steps[move].kind]
        return self.steps[move].kind.capitalize() + (f" {alike.index(move) + 1}" if len(alike) > 1 else "")

    def _opening(self, k: int) -> tuple[str, str]:
        words = self.words
        if self.fixed is not None:
            prefix = self.steps[0].data["prefix"]
            if not prefix:
                return (
                    "No start of the sequence obeys Hoffman's condition, so greedy ships nothing.",
                    "The Hungarian method has the whole problem to solve.",
                )
            return (
                f"Greedy ships {to_caption(sum(self.fixed.values()))} along the sequence, "
                f"as far as Hoffman's condition holds: {count(len(prefix), 'cell')}.",
                f"Those shipments are safe. The Hungarian method has {to_caption(self.record.size)} left to ship.",
            )
        aim = (
            f"A number taken from a whole line changes the {words.cost} of all plans alike, "
            "so the best plan stays the best."
        )
        if self.is_assignment and self.plan.problem == self.problem:
            return (
                f"Pair {count(self.m, 'row')} with {count(self.n, 'column')} at the {words.least} "
                f"total {words.cost}.",
                aim,
            )
        headline, dummy = totals(self.plan.problem)
        return headline, sentences(
            dummy,
            aim if self.is_assignment else "Each amount is a frequency: its line counts that many times.",
        )

    def _bounded(self, k: int) -> str:
        words, plan = self.words, "plan for the rest" if self.fixed else "plan"
        return f"No entry is negative, so no {plan} {words.costs} {words.less} than {to_caption(self.record.bound(k))}."

    def _shift(self, k: int) -> tuple[str, str]:
        extreme = to_caption(self.record.duals(k)[0][0])
        if self.problem.maximize:
            return f"Subtract every profit from the greatest, {extreme}. Now less is better.", self._bounded(
                k
            )
        return f"Subtract the least cost, {extreme}, from every entry.", self._bounded(k)

    def _minima(self, k: int) -> tuple[str, str]:
        side = self.steps[k].data["side"]
        duals = self.record.duals(k)[side]
        if self.problem.maximize and not side:
            headline = f"Subtract each row from its greatest profit: {listing(map(to_caption, duals), 7)}."
            return headline, f"Those numbers are u, and now less is better. {self._bounded(k)}"
        line, dual = ("row", "column")[side], "uv"[side]
        if not any(duals):
            return f"No {line} has anything to subtract, so {dual} stays 0.", self._bounded(k)
        minima = listing((to_caption(self.words.loss(dual)) for dual in duals), 7)
        are = "With their signs changed, those numbers are" if self.problem.maximize else "Those numbers are"
        return f"Subtract each {line}'s least entry: {minima}.", f"{are} {dual}. {self._bounded(k)}"

    def _least(self, k: int) -> tuple[str, str]:
        record, words, data = self.record, self.words, self.steps[k].data
        form, fuse = self.steps[k - 1].data["form"], data["amount"]
        rows, columns = [i for i in range(self.m) if i not in form.covered_rows], record.cover(k - 1)[1]
        gain, loss = (
            fuse * sum(self.problem.supply[i] for i in rows),
            fuse * sum(self.problem.demand[j] for j in columns),
        )
        up, down, plus, minus = (
            ("falls", "rises", "−", "+") if self.problem.maximize else ("rises", "falls", "+", "−")
        )
        return (
            f"The least uncovered entry, at {words.routes(data['cells'], 3)}, is the fuse: {to_caption(fuse)}.",
            (
                f"Next, u {up} by {to_caption(fuse)} on {words.lines(0, rows)}"
                + (f", and v {down} by {to_caption(fuse)} on {words.lines(1, columns)}" if columns else "")
                + f". So the bound {up} to {to_caption(record.bound(k))} {plus} {to_caption(gain)}"
                + (f" {minus} {to_caption(loss)}" if loss else "")
                + f" = {to_caption(record.bound(k + 1))}."
            ),
        )

    def _fuse(self, k: int) -> tuple[str, str]:
        data, before, after = self.steps[k].data, self.record.entries(k - 1), self.record.entries(k)
        fuse, cells = to_caption(data["amount"]), data["cells"]
        raised = [cell for cell in after if after[cell] > before[cell]]
        lost = [cell for cell in raised if not before[cell]]
        loss = (
            f", which costs the {verb(lost, 'zero', 'zeros')} at {self.words.routes(lost, 3)}" if lost else ""
        )
        return (
            f"Uncovered entries fall by {fuse}, and {self.words.routes(cells, 3)} "
            f"{verb(cells, 'becomes a zero', 'become zeros')}.",
            sentences(
                f"Entries covered twice rise by {fuse}{loss}." if raised else "",
                "Trial zeros are covered once, so they stay." if self.record.trial(k) else "",
            ),
        )

    def _ending(self, k: int) -> tuple[str, str]:
        headline, detail = outcome(self.plan)
        if self.plan.bottleneck:
            return headline, f"{detail} That is why there is no fuse: every uncovered cell is forbidden."
        if self.fixed:
            rest, words = self.record.bound(k), self.words
            return headline, (
                f"The trial set {words.costs} {to_caption(rest)}, which equals the dual bound. "
                f"With what greedy shipped, that is {to_caption(self.plan.cost - rest)} + {term(rest)} = "
                f"{to_caption(self.plan.cost)}."
            )
        bound = dual_bound(self.problem, self.record.duals(k))
        if self.is_assignment:
            bound = bound.replace("Σ supply × u + Σ demand × v", "Σu + Σv")
        return headline, sentences(bound, leftover(self.plan))
