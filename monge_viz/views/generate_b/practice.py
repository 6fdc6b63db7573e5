"""GENERATE-B in practice: whether each edge is active, which of its ends goes, and then u and v."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, TypeVar

from ...model.decisions import Decision
from ...model.transportation import Vertex, endpoints
from ...scene import Pick, Scene
from ..dual_task import dual_fields, find_duals
from ..parts.names import capitalized, cell_link, vertex_link
from ..results.trees import feasibility
from ..targets import Target, line_targets
from ..tasks import Feedback, PickOne, Progress, Task, Tutor
from ..wording import count, listing
from .captions import why_inactive
from .facts import TreeFacts
from .picture import TreeHighlights, TreePicture

if TYPE_CHECKING:
    from . import TreeView

T = TypeVar("T", bound=TreeFacts)

ACTIVITY = (
    Target("active", "Active", aliases=[True, "yes"]),
    Target("inactive", "Inactive", aliases=[False, "no"]),
)
LEAF_RULE = (
    "A leaf has one active edge. If exactly one endpoint is a leaf, remove it. Otherwise remove either."
)


class TreeTutor(Tutor[T]):
    """The tutor of GENERATE-B. That of GREEDY* adds the amounts."""

    view: TreeView[T]

    def tasks(self) -> Iterator[Task]:
        facts, decisions = self.facts, iter(self.decisions)
        for k in facts.steps_of("skip", "eliminate"):
            yield self.activity(k)
            if facts.steps[k].kind == "eliminate":
                yield from self.adding(k, next(decisions))
        if facts.dual_found_at and facts.priced.parents:
            line = len(self.view.outline) - 2  # the last line is the pricing
            yield find_duals(facts.priced, "tree edge", max(facts.dual_found_at.values()), line)

    def effort(self) -> str:
        tree, built = (
            self.facts.result,
            f"adds {count(len(self.facts.result.edges), 'edge')}, too few for a tree",
        )
        if tree.status == "tree":
            built = f"builds a tree that is {feasibility(tree)}"
        return f"reads {count(self.facts.cells_read, 'edge')} and {built}"

    def activity(self, k: int) -> PickOne:
        facts, words, cell = self.facts, self.facts.words, self.facts.steps[k].data["cell"]
        name, ends, is_active = words.route(cell), endpoints(cell), facts.steps[k].kind == "eliminate"
        both = listing(map(words.line, ends))
        if is_active:
            there = capitalized(f"{both} are both still there")
            praise = Feedback(f"{name} is active, so it joins the tree.", f"{there}.")
            objection = Feedback(f"{there}.", self.why_still_active(k), [*map(vertex_link, ends)])
        else:
            praise = Feedback(f"{name} is inactive, so it is skipped.", why_inactive(facts, k))
            gone = [vertex_link(end) for end in ends if facts.eliminated_at.get(end, k) < k]
            why = "An edge is active only until one of its endpoints is removed."
            objection = Feedback(why_inactive(facts, k), why, gone)
        return PickOne(
            topic="active",
            title="Active edge",
            prompt=f"Is edge #{k}, {name}, active?",
            hints=[
                "An edge is active until one of its endpoints is removed.",
                f'Find {both} in the graph. Is either vertex marked "removed"?',
            ],
            praise=praise,
            summary=f"{name} {'is active' if is_active else 'is skipped'}",
            step=k,
            panels=("routes",),
            line=0,
            targets=ACTIVITY,
            objection=lambda answer: objection,
            right=["active" if is_active else "inactive"],
        )

    def why_still_active(self, k: int) -> str:
        """What a student who skips the active edge of step `k` has most likely overlooked."""
        facts, used = self.facts, {end for edge in self.facts.basis(k - 1) for end in endpoints(edge)}
        for end in endpoints(facts.steps[k].data["cell"]):
            if end in used:
                return capitalized(f"{facts.words.line(end)} has a tree edge already, but was not removed.")
        return "An edge is inactive only after one of its endpoints is removed."

    def adding(self, k: int, decision: Decision) -> Iterator[Task]:
        """The tasks for the active edge of step `k`."""
        facts, words, cell = self.facts, self.facts.words, self.facts.steps[k].data["cell"]
        remark = self.why_end_goes(k)
        if decision.taken != decision.default:
            remark += f" The usual choice is {words.line(decision.default)}."
        yield PickOne(
            topic="end",
            title="Endpoint to remove",
            prompt=f"{words.route(cell)} joins the tree. Which endpoint is removed?",
            hints=self.end_hints(k),
            praise=Feedback(capitalized(f"{words.line(facts.ends(k)[0])} is removed."), remark),
            summary=words.line(decision.taken),
            step=k,
            panels=("routes",),
            line=1,
            decision=decision,
            targets=self._vertices,
            objection=partial(self._wrong_vertex, k),
        )

    def end_hints(self, k: int) -> Sequence[str]:
        both = listing(map(self.facts.words.line, endpoints(self.facts.steps[k].data["cell"])))
        return [LEAF_RULE, f"Count the active edges at {both}. The new edge counts as one of them."]

    def why_end_goes(self, k: int) -> str:
        facts, (goes, _) = self.facts, self.facts.ends(k)
        if len(facts.legal_ends(k)) == 1:
            return f"Only {facts.words.line(goes)} was a leaf."
        which = "Each" if facts.degree(k, goes) == 1 else "Neither"
        return f"{which} endpoint was a leaf, so either could be removed."

    def wrong_end(self, k: int) -> Feedback:
        """Say why the end that stays in step `k` may not go."""
        facts, (goes, stays) = self.facts, self.facts.ends(k)
        leaf, other = facts.words.line(goes), facts.words.line(stays)
        return Feedback(
            capitalized(f"{other} has {facts.degree(k, stays)} active edges, but {leaf} is a leaf."),
            f"Removing {other} would disconnect {leaf}, so the tree could not be finished.",
            [vertex_link(stays), vertex_link(goes)],
        )

    def _wrong_vertex(self, k: int, vertex: Vertex) -> Feedback:
        words, cell = self.facts.words, self.facts.steps[k].data["cell"]
        if vertex in endpoints(cell):
            return self.wrong_end(k)
        return Feedback(
            capitalized(f"{words.line(vertex)} is not an endpoint of {words.route(cell)}."),
            f"The endpoints of the edge are {listing(map(words.line, endpoints(cell)))}.",
            [vertex_link(vertex), cell_link(cell)],
        )

    @cached_property
    def _vertices(self) -> list[Target]:
        # A click on an edge must pick neither of its ends.
        return [target._replace(cells=()) for target in line_targets(self.facts.words)]

    @cached_property
    def _picture(self) -> Callable[[int], TreePicture]:
        return cache(self.view.tree_picture)

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        question = Pick(task.topic, task.prompt, "", ())
        return self._picture(width).scene(task.step, question, self.highlights(task, question, progress))

    def highlights(self, task: Task, question: Pick, progress: Progress) -> TreeHighlights:
        """The picture as it is before the task, with what the student has typed."""
        shown = self.view.highlights(task.step, question)
        if task.topic == "duals":
            priced = self.facts.priced
            shown.gone, shown.lines = frozenset(priced.dual), dict.fromkeys(priced.dual, "open")
            shown.show_duals(priced.dual, {}, None)
            shown.duals |= dual_fields(priced, progress)
            shown.remarks = shown.dual_remarks()
        return shown
