"""GENERATE-B: elimination by VE.2 alone."""

from collections.abc import Sequence

from ...model.steps import Step
from ..view import Presentation
from ..wording import count
from .elimination import EliminationView, Verdict


class GenerateView(EliminationView):
    subtitle = "One pass along a Monge sequence builds a dual feasible tree."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title = "GENERATE-B spanning trees"
        if self.sequence_title() == "Sequence":
            self.subtitle = "One pass along any order of the edges builds a forest."
        self.describe_rule(
            "Add it to the tree, and remove one end. If just one is on its last edge, remove that one."
        )

    def opening(self) -> tuple[str, str]:
        return (
            f"A spanning tree on {self.m} + {self.n} vertices needs {count(self.size, 'edge')}.",
            "Each route is an edge. It is active while both its ends are still there.",
        )

    def verdict(self, k: int) -> Verdict:
        return self.end_vertex_verdict(k)

    def ending(self) -> tuple[str, str]:
        headline, detail = super().ending()
        if self.result.status == "tree":  # signatures come a lesson later
            verdict = "dual feasible" if self.result.dual_feasible else "not dual feasible"
            headline = f"The edges form a spanning tree, and it is {verdict}."
        return headline, detail
