"""Captions for such an algorithm, where its steps have none. The last one judges its answer."""

from collections.abc import Sequence
from typing import Any

from ...grading.plans import Verdict, judge_flow, judge_plan, judge_status
from ...model.errors import ProblemError
from ...model.network import Network, arc_names
from ...model.steps import Step
from ...model.transportation import Transportation
from ...scene import Caption, DrawStep
from ..base import DrawnView
from ..duals import ReducedCosts
from ..parts.marks import box_mark, forbidden_mark, line_mark
from ..view import Presentation, network_too_large, table_too_large
from ..wording import Words, count, listing, sentences, to_caption
from .network import network_picture
from .state import State, states_of
from .table import table_picture


class GeneralView(DrawnView):
    def __init__(
        self, steps: Sequence[Step], presentation: Presentation, problem: Transportation | Network
    ) -> None:
        self.given, self.problem, self.states = problem, problem, list[State]()
        obstacle = network_too_large(problem) if isinstance(problem, Network) else table_too_large(problem)
        try:
            if not obstacle:
                self._follow(steps)
        except ProblemError as error:  # a run with other data is still a run
            obstacle = f"There is no picture. {error}."
        super().__init__(steps, presentation, obstacle)
        self.legend = [box_mark("now-ring", "", "highlighted, or just changed")]
        if isinstance(self.problem, Network):
            self.legend.append(line_mark("edge-kept", "carries flow"))
        elif self.drawable:
            self.legend.append(box_mark("kept-ring", "5", "shipment"))
            if any(state.u and state.v for state in self.states):
                self.legend.append(ReducedCosts(Words(self.problem), presentation).mark)
            if any(None in row for row in self.problem.cost):
                self.legend.append(forbidden_mark(self.problem.maximize))

    def _follow(self, steps: Sequence[Step]) -> None:
        try:
            self.states = states_of(steps, self.problem)
        except ProblemError:  # the algorithm may have added the dummy line
            if isinstance(self.problem, Network) or self.problem.balanced() is self.problem:
                raise
            self.states, self.problem = states_of(steps, self.problem.balanced()), self.problem.balanced()

    def changed(self, k: int) -> list[Any]:
        """The cells or arcs whose flow step `k` changes."""
        old, new = self.states[k - 1].flow if k else {}, self.states[k].flow
        return [key for key in {**old, **new} if old.get(key, 0) != new.get(key, 0)]

    def caption(self, k: int) -> Caption:
        step, problem = self.steps[k], self.problem
        if "caption" in step.data or not self.drawable:
            return super().caption(k)
        flow = self.states[k].flow
        if k == len(self) - 1 and step.kind == "done" and (verdict := self._verdict()) is not None:
            return Caption(verdict.reasons[0], sentences(*verdict.reasons[1:]))
        if k == 0 and step.kind == "start":
            if isinstance(problem, Network):
                return Caption(f"{count(len(problem.nodes), 'node')} and {count(len(problem.arcs), 'arc')}.")
            return Caption(
                f"{count(len(problem.supply), 'source')} and {count(len(problem.demand), 'destination')}."
            )
        name = arc_names(problem).__getitem__ if isinstance(problem, Network) else Words(problem).route
        news = listing(f"{name(key)} carries {to_caption(flow.get(key, 0))}" for key in self.changed(k))
        return super().caption(k)._replace(detail=news and f"Now {news}.")

    def _verdict(self) -> Verdict | None:
        flow, status = self.states[-1].flow, getattr(self.steps[-1].data.get("result"), "status", None)
        if status in ("infeasible", "unbounded"):
            return judge_status(self.given, status)
        if not flow:
            return None
        return (
            judge_flow(self.given, [*flow.values()])
            if isinstance(self.given, Network)
            else judge_plan(self.given, flow)
        )

    def lay_out(self, room: int) -> DrawStep:
        if isinstance(self.problem, Network):
            return network_picture(self.problem, self.states, self.changed, room)
        return table_picture(self.problem, self.states, self.changed, self.presentation, room)
