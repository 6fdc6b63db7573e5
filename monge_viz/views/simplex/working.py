"""How a rule made the simplex method's start: as a run of greedy, and as steps before the first plan."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...algorithms.common.reporter import Reporter
from ...algorithms.greedy import greedy_on_table
from ...algorithms.simplex import ZEROS
from ...model.decisions import Decision, SteeringHook
from ...model.steps import Step
from ...model.transportation import Cell
from ...scene import Caption, Card, DrawStep, Question, Scene
from ..greedy import GreedyView
from ..greedy.captions import RULE_NAMES
from ..view import View
from .facts import SimplexFacts

PLAN = 1  # the index of the step that has the first plan


class _Follower(SteeringHook):
    """Records a run of greedy that takes the given cells in order."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self.cells, self.steps = iter(cells), list[Step]()

    def __call__(self, step: Step) -> None:
        self.steps.append(step)

    def decide(self, decision: Decision) -> Any:
        return next(self.cells)


def rule_view(facts: SimplexFacts) -> GreedyView:
    """The run of the start's rule. The first plan lists its cells as they were taken, whoever broke ties."""
    start, follower = facts.start, _Follower(facts.steps[PLAN].data["flow"])
    table = ZEROS[start.get("zeros", "cheapest")](facts.problem)
    greedy_on_table(start["problem"], table, start["rule"], Reporter(follower))
    return GreedyView(follower.steps, facts.presentation)


class WorkingView(View):
    """A simplex run with the steps of its rule between the start and the first plan."""

    def __init__(self, simplex: View, rule: GreedyView) -> None:
        self.simplex, self.rule, self.extra = simplex, rule, len(rule) - 2
        self.title, self.subtitle, self.too_large = simplex.title, simplex.subtitle, simplex.too_large
        super().__init__([simplex.steps[0], *rule.steps[1:-1], *simplex.steps[PLAN:]], simplex.presentation)
        self.paper_kinds = {*simplex.paper_kinds, *rule.paper_kinds}
        self.key_kinds = {*simplex.key_kinds, *rule.key_kinds}
        first = (
            f"Start by {RULE_NAMES[rule.facts.rule]}. Add basic zeros until the cells form a spanning tree."
        )
        self.outline = (first, *simplex.outline[1:])
        self.legend = [*simplex.legend, *rule.working_legend]

    def places(self, chosen: Sequence[int]) -> Sequence[int]:
        working = range(PLAN, PLAN + self.extra) if PLAN in chosen else ()
        return sorted([*working, *(k if k < PLAN else k + self.extra for k in chosen)])

    def _owner(self, k: int) -> tuple[View, int]:
        """The view that shows step `k`, and the step's index there."""
        return (self.rule, k) if k <= self.extra else (self.simplex, k - self.extra)

    def caption(self, k: int) -> Caption:
        view, own = self._owner(k)
        if view is self.simplex or k == 0:
            return self.simplex.caption(own)
        return view.caption(own)._replace(line=0, phase=self.simplex.caption(PLAN).phase)

    def questions(self, k: int) -> Sequence[Question]:
        view, own = self._owner(k)
        return view.questions(own)

    def panels(self, k: int, question: Question | None) -> Sequence[str]:
        view, own = self._owner(k)
        return view.panels(own, question)

    def text_tables(self, k: int) -> Iterable[Card]:
        view, own = self._owner(k)
        return view.text_tables(own)

    def lay_out(self, width: int) -> DrawStep:
        firsts = [view.picture(width)(0, None) for view in (self.rule, self.simplex)]
        size = max(scene.width for scene in firsts), max(scene.height for scene in firsts)

        def draw(k: int, question: Question | None) -> Scene:
            view, own = self._owner(k)
            panels = view.picture(width)(own, question).panels
            # A player keeps its panels, so greedy's bill stands where the costs of the plans will be.
            return Scene(*size, [p._replace(key="totals") if p.key == "bill" else p for p in panels])

        return draw
