"""The search for a Monge sequence in practice: placing cells by either method, and the quadruple graph."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import chain
from typing import Any, TypeVar

from ...algorithms.monge_sequence import Edge
from ...model.decisions import STOP, Decision
from ...model.transportation import Quadruple
from ...scene import Pick, Scene
from ..targets import Target, cell_targets, stop_target
from ..tasks import Feedback, PickMany, PickOne, Progress, Task, Tutor
from ..wording import count, ordinal, to_caption, verb
from .facts import MongeSearchFacts, QuadrupleGraphFacts
from .mistakes import NEITHER, early_stop, edge_rule, row_and_column, wrong_cell, wrong_diagonal, wrong_edges
from .picture import QuadrupleGraphPicture

F = TypeVar("F", bound=MongeSearchFacts)


class MongeSearchTutor(Tutor[F]):
    """Asks which cell goes next. A subclass says how its method shows that a cell is free."""

    line: int  # of the outline

    def panels(self) -> Sequence[str]:
        """The panel in which the student picks a cell, and any other to show with it."""
        raise NotImplementedError

    def hints(self, k: int) -> Sequence[str]:
        """The hints for the cell of step `k`."""
        raise NotImplementedError

    def tasks(self) -> Iterator[Task]:
        return map(self.placing, self.decisions)

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        return self.view.picture(width)(task.step, Pick("next", task.prompt, task.panels[0], ()))

    def effort(self) -> str:
        return f"places {len(self.facts.result.sequence):,} of {count(len(self.facts.routes), 'cell')}"

    @cached_property
    def _targets(self) -> list[Target]:
        return [*cell_targets(self.facts.words), stop_target("Stop: no cell is free")]

    def placing(self, decision: Decision) -> PickOne:
        facts, words, k, taken = self.facts, self.facts.words, decision.step, decision.taken
        place = ordinal(k - facts.ready)

        def objection(cell: Any) -> Feedback:
            return early_stop(facts, decision.default) if cell == STOP else wrong_cell(facts, k, cell)

        if taken == STOP:
            praise = Feedback("No cell that is left is free, so the search stops.")
        else:
            remark = f"{words.route(decision.default)} is the usual choice, but any free cell is as good."
            praise = Feedback(
                f"{words.route(taken)} has {facts.sign_of_free}, so it goes {place} in the sequence.",
                remark if taken != decision.default else "",
            )
        return PickOne(
            topic="place",
            title="Next cell",
            prompt=f"Which cell goes {place} in the sequence? If none can, stop.",
            hints=self.hints(k),
            praise=praise,
            summary="none, so stop" if taken == STOP else words.route(taken),
            step=k,
            panels=self.panels(),
            line=self.line,
            decision=decision,
            targets=self._targets,
            objection=objection,
        )


@dataclass(kw_only=True)
class PickDiagonal(PickOne):
    """Pick a cell of the diagonal that gets the edge. One step may compare many quadruples."""

    corners: Quadruple
    edges_before: int


class QuadrupleGraphTutor(MongeSearchTutor[QuadrupleGraphFacts]):
    line = 1

    def panels(self) -> Sequence[str]:
        return "graph", "costs" if self.facts.shows_all_edges else "tape"  # larger costs overfill a phone

    def hints(self, k: int) -> Sequence[str]:
        sign = "an empty circle that no line touches" if self.facts.hides_degrees else "the degree 0"
        return [
            "A cell is free when it has no edges. Any free cell may go next, whatever its "
            f"{self.facts.words.cost}.",
            f"In the graph, look for {sign}. Stop only if there is none.",
        ]

    def tasks(self) -> Iterator[Task]:
        yield from diagonals(self.facts)
        for decision in self.decisions:
            yield self.placing(decision)
            if decision.taken != STOP and self.facts.edges(decision.step - 1):
                yield edges_that_go(self.facts, decision.step)

    @cached_property
    def _picture(self) -> Callable[[int], QuadrupleGraphPicture]:
        return cache(partial(QuadrupleGraphPicture, self.facts))

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        if isinstance(task, PickDiagonal):
            edges = self.facts.edges(task.step)[: task.edges_before]
            return self._picture(width).comparing(task.corners, edges)
        if task.topic == "edges":
            return self._picture(width).dropping(task.step, progress.selected)
        return super().draw(task, progress, width)


def diagonals(facts: QuadrupleGraphFacts) -> Iterator[PickDiagonal]:
    """One task for each quadruple."""
    number = edges_before = 0
    for k in range(1, facts.ready):
        added = set(facts.added(k))
        for corners in facts.steps[k].data["quadruples"]:
            first, across, down, opposite = corners
            edge = next((pair for pair in ((first, opposite), (across, down)) if pair in added), None)
            number += 1
            yield diagonal(facts, k, number, corners, edge, edges_before)
            edges_before += bool(edge)


def diagonal(
    facts: QuadrupleGraphFacts, k: int, number: int, corners: Quadruple, edge: Edge | None, edges_before: int
) -> PickDiagonal:
    words, compared = facts.words, facts.words.diagonals(corners)
    first, *_, opposite = corners
    rule = f"The diagonal with the {words.larger} sum gets the edge. If the sums are equal, neither does."
    hints = [rule, f"Add the {words.cost}s of {words.routes([first, opposite])}. Then add the other two."]
    if forbidden := next(filter(words.is_forbidden, corners), None):
        hints.append(
            f"A forbidden route counts as {to_caption(words.value(forbidden))}. "
            "If each diagonal has a forbidden route, neither gets an edge."
        )
    if edge:
        praise = f"{compared.terms}, so {words.routes(edge)} are joined."
    elif compared.sign == "=":
        praise = f"{compared.terms}: a tie, so nothing is joined."
    else:
        praise = "Each diagonal has a forbidden route, so nothing is joined."
    return PickDiagonal(
        topic="diagonal",
        title="Diagonal",
        prompt=f"Quadruple {number} of {facts.quadruples}: which diagonal gets the edge? Choose one cell.",
        hints=hints,
        praise=Feedback(praise),
        summary=words.routes(edge) if edge else "no edge",
        step=k,
        panels=("costs",),
        line=0,
        targets=[*cell_targets(words, corners), Target(NEITHER, "Neither diagonal")],
        objection=partial(wrong_diagonal, words, corners),
        right=edge or [NEITHER],
        corners=corners,
        edges_before=edges_before,
    )


def edges_that_go(facts: QuadrupleGraphFacts, k: int) -> PickMany:
    words, cell, dropped = facts.words, facts.steps[k].data["cell"], facts.steps[k].data["dropped"]
    row, column = row_and_column(words, cell)
    go = (
        f"{count(len(dropped), 'edge')} {verb(dropped, 'is', 'are')} deleted"
        if dropped
        else "No edge is deleted"
    )
    why = f"The cells at {verb(dropped, 'its', 'their')} ends no longer wait for {words.route(cell)}."
    show = "" if facts.shows_all_edges else " Choose a cell to see its edges."
    return PickMany(
        topic="edges",
        title="Edges to delete",
        prompt=f"{words.route(cell)} is placed. Which edges are deleted, if any? Choose both ends of each.",
        hints=[
            edge_rule(words, cell),
            f"Follow each edge from a cell of {row}. Does the edge end in {column}?{show}",
            "If no edge is deleted, choose nothing and press Check.",
        ],
        praise=Feedback(f"{go}.", why if dropped else f"No edge runs between {row} and {column}."),
        summary=count(len(dropped), "edge"),
        step=k,
        panels=("graph", "tape"),
        line=2,
        targets=cell_targets(words),
        objection=partial(wrong_edges, facts, k),
        answer=sorted(set(chain(*dropped))),
    )
