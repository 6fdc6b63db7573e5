"""What every view has in common."""

from collections.abc import Sequence

from ..model.network import Network
from ..model.steps import Step
from ..model.transportation import Transportation, routes
from ..scene import Caption, Card, DrawStep, Mark, Question
from .view import MAX_NODES, Presentation, View, network_too_large, notice, table_too_large
from .wording import Words

# The kinds of step that best show what their method does.
MOVES = {
    "ship", "send", "place", "blocked", "check", "gamma", "grow", "expand", "eliminate", "leave", "least",
    "path", "reach", "breakthrough", "non-breakthrough",
}  # fmt: skip


class OldView(View):
    """A `DrawableRun`. By itself it serves a run on no known problem: captions, and no picture."""

    subtitle = ""
    outline: Sequence[str] = ()
    legend: Sequence[Mark] = ()

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        self.steps, self.presentation, self.quiz = steps, presentation, presentation.quiz
        self.title = str(steps[0].data.get("algorithm", "Steps"))

    def __len__(self) -> int:
        return len(self.steps)

    def caption(self, k: int) -> Caption:
        step = self.steps[k]
        return Caption(str(step.data.get("caption", f"Step {k + 1}: {step.kind}.")))

    def questions(self, k: int) -> Sequence[Question]:
        """What a quiz asks before it shows step `k`."""
        return ()

    def key_steps(self) -> Sequence[int]:
        """What paper shows of the run: its start and end, and two of its moves, of unlike kinds if it can."""
        moves = [k for k, step in enumerate(self.steps) if step.kind in MOVES] or range(len(self))
        first = moves[len(moves) // 4]
        others = [k for k in moves if self.steps[k].kind != self.steps[first].kind]
        return sorted({0, first, others[0] if others else moves[3 * len(moves) // 4], len(self) - 1})

    def picture(self, room: int) -> DrawStep:
        """Fix the layout for a width of `room`, and return the function that draws each step in it."""
        return notice(
            "There is no picture, since no step has a problem. The captions below follow the steps.", room
        )


class DrawnView(OldView):
    """Subclasses give `caption`, `ask` and `picture`. The last two are called only if it is `drawable`."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation, too_large: str) -> None:
        """`too_large` says why there is no picture, or is empty."""
        super().__init__(steps, presentation)
        self.drawable, self._too_large = not too_large, too_large
        self._pictures: dict[int, DrawStep] = {}

    def questions(self, k: int) -> Sequence[Question]:
        return self.ask(k) if self.quiz and self.drawable else ()

    def picture(self, room: int) -> DrawStep:
        if not self.drawable:
            return notice(f"{self._too_large} The captions below still follow every step.", room)
        if room not in self._pictures:  # the player, its still picture and the figures share a layout
            self._pictures[room] = self.lay_out(room)
        return self._pictures[room]

    def tables(self, k: int) -> list[Card]:
        from .transcript import old_tables

        return old_tables(self, k)

    def ask(self, k: int) -> Sequence[Question]:
        return ()

    def lay_out(self, room: int) -> DrawStep:
        raise NotImplementedError


class TableView(DrawnView):
    def __init__(self, steps: Sequence[Step], presentation: Presentation, problem: Transportation) -> None:
        self.m, self.n = m, n = len(problem.supply), len(problem.demand)
        super().__init__(steps, presentation, table_too_large(problem))
        self.problem, self.words = problem, Words(problem)
        self.routes = list(routes(problem))
        self.forbids = len(self.routes) < m * n

    def sequence_title(self) -> str:
        """For the tape of a run that was given a sequence."""
        start = self.steps[0].data
        is_monge = start.get("monge") and len(start["sequence"]) == len(self.routes)
        return "Monge sequence" if is_monge else "Sequence"


class NetworkView(DrawnView):
    def __init__(
        self, steps: Sequence[Step], presentation: Presentation, network: Network, most_nodes: int = MAX_NODES
    ) -> None:
        super().__init__(steps, presentation, network_too_large(network, most_nodes))
