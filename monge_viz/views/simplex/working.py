"""How the simplex method's start was made: as a run of greedy, and as steps before the first plan."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ...algorithms.common.reporter import Reporter
from ...algorithms.greedy import greedy_on_table
from ...algorithms.hungarian import hungarian
from ...algorithms.simplex import AFTER_FLOOD, ZEROS
from ...model.decisions import Decision, SteeringHook
from ...model.steps import Step
from ...scene import Caption, Card, DrawStep, Panel, Pick, Question, Scene
from ..greedy import GreedyView
from ..greedy.captions import RULE_NAMES
from ..hungarian import HungarianView
from ..hungarian.facts import SUBROUTINES
from ..view import View
from .facts import SimplexFacts

PLAN = 1  # the index of the step that has the first plan
START_NAMES = RULE_NAMES | {"flood": "Flood's preparation"}
PREPARATION = "shift", "reduce", "compress", *SUBROUTINES  # its kinds of step
PREPARATION_MARKS = "trial zero", "other zero", "mass"  # how its entries in the legend begin
# A player keeps its panels, so those of the working stand in the places of the simplex method's.
PLACES = {"matrix": "tableau", "form": "routes", "bill": "totals", "bound": "totals"}


class RuleRun(SteeringHook):
    """The run of the start's rule. The first plan lists its cells as they were taken, whoever broke ties.

    Steps 1 to `prepared` ship Flood's trial set, if there is one. The rule did not choose those cells.
    """

    def __init__(self, facts: SimplexFacts) -> None:
        start, plan = facts.start, facts.steps[PLAN].data
        self.prepared, self._cells = len(plan.get("trial", ())), iter(plan["flow"])
        self._steps, self.decisions = list[Step](), list[Decision]()
        table = ZEROS[start.get("zeros", "cheapest")](facts.problem)
        rule = AFTER_FLOOD if start["rule"] == "flood" else start["rule"]
        greedy_on_table(start["problem"], table, rule, Reporter(self))
        self.view = GreedyView(self._steps, facts.presentation)

    def __call__(self, step: Step) -> None:
        self._steps.append(step)

    def decide(self, decision: Decision) -> Any:
        cell = next(self._cells)
        self.decisions.append(replace(decision, default=cell, taken=cell))
        return cell


def preparation_view(facts: SimplexFacts) -> HungarianView:
    """A run of the Hungarian method, whose first steps are those of Flood's preparation."""
    steps: list[Step] = []
    hungarian(facts.start["problem"], "flood", on_step=steps.append)
    return HungarianView(steps, facts.presentation)


class WorkingView(View):
    """A simplex run with the steps that made its start, between the step "start" and the first plan."""

    def __init__(self, simplex: View, facts: SimplexFacts) -> None:
        self.simplex, run = simplex, RuleRun(facts)
        rule, prepared = run.view, list[tuple[View, int]]()
        self.legend = [*simplex.legend, *rule.working_legend]
        start = START_NAMES[facts.start["rule"]]
        if facts.start["rule"] == "flood":
            flood = preparation_view(facts)
            prepared = [(flood, k) for k, step in enumerate(flood.steps) if step.kind in PREPARATION]
            self.legend += [mark for mark in flood.legend if mark.meaning.startswith(PREPARATION_MARKS)]
        working = [*prepared, *((rule, k) for k in range(1 + run.prepared, len(rule) - 1))]
        # For each step, the view that shows it, and the step's index there.
        self._owners = [(rule, 0), *working, *((simplex, k) for k in range(PLAN, len(simplex)))]
        self.extra = len(working)

        self.title, self.subtitle, self.too_large = simplex.title, simplex.subtitle, simplex.too_large
        super().__init__(
            [simplex.steps[0], *(view.steps[k] for view, k in self._owners[1:])], simplex.presentation
        )
        self.paper_kinds = {*simplex.paper_kinds, *rule.paper_kinds}
        self.key_kinds = {*simplex.key_kinds, *rule.key_kinds}
        first = f"Start by {start}. Add basic zeros until the cells form a spanning tree."
        self.outline = (first, *simplex.outline[1:])

    def places(self, chosen: Sequence[int]) -> Sequence[int]:
        working = range(PLAN, PLAN + self.extra) if PLAN in chosen else ()
        return sorted([*working, *(k if k < PLAN else k + self.extra for k in chosen)])

    def caption(self, k: int) -> Caption:
        view, own = self._owners[k]
        if view is self.simplex or k == 0:
            return self.simplex.caption(own)
        return view.caption(own)._replace(line=0, phase=self.simplex.caption(PLAN).phase)

    def questions(self, k: int) -> Sequence[Question]:
        view, own = self._owners[k]
        return [q._replace(panel=_place(q.panel)) if isinstance(q, Pick) else q for q in view.questions(own)]

    def panels(self, k: int, question: Question | None) -> Sequence[str]:
        view, own = self._owners[k]
        return [*map(_place, view.panels(own, question))]

    def text_tables(self, k: int) -> Iterable[Card]:
        view, own = self._owners[k]
        return view.text_tables(own)

    def lay_out(self, width: int) -> DrawStep:
        firsts = [view.picture(width)(0, None) for view in {view for view, _ in self._owners}]
        size = max(scene.width for scene in firsts), max(scene.height for scene in firsts)

        def draw(k: int, question: Question | None) -> Scene:
            view, own = self._owners[k]
            panels = [p._replace(key=_place(p.key)) for p in view.picture(width)(own, question).panels]
            if len(panels) < 3:  # a dual bound that stays 0 has no panel
                panels.append(Panel("totals", 0, 0, ()))
            return Scene(*size, panels)

        return draw


def _place(key: str) -> str:
    return PLACES.get(key, key)
