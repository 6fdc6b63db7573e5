"""The simplex method in practice: the tasks of each pivot, and what is wrong with a wrong answer."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import Any

from ...algorithms.common.forest import Forest
from ...model.decisions import STOP, Decision
from ...model.symbolic import Value
from ...model.transportation import Cell, endpoints
from ...scene import Scene
from ..dual_task import dual_fields, find_duals
from ..greedy import practice as greedy
from ..parts.names import cell_link, vertex_link
from ..targets import cell_targets, stop_target
from ..tasks import Feedback, FillIn, Found, NumberEntry, PickMany, PickOne, Progress, Task, Tutor
from ..wording import count, sentences, term, to_caption, to_short_text
from . import captions
from .facts import SimplexFacts
from .picture import SimplexHighlights, SimplexPicture
from .working import RuleRun

PANELS = ("tableau",)


class SimplexTutor(Tutor[SimplexFacts]):
    def tasks(self) -> Iterator[Task]:
        facts, own = self.facts, [decision for decision in self.decisions if decision.topic != "cell"]
        if facts.start["rule"]:
            yield from self._start_tasks()
        decisions = iter(own)
        for k, step in enumerate(facts.steps):
            if step.kind == "complete" and k >= own[0].step:  # the earlier zeros were given
                yield basic_zero(facts, k, next(decisions))
            elif step.kind == "duals":
                yield find_duals(facts.priced(k), "basic cell", k, line=1)
            elif step.kind == "price":
                if facts.priced(k).outside:
                    yield reduced_costs(facts, k)
                yield entering(facts, k, next(decisions))
            elif step.kind == "loop":
                yield loop(facts, k)
            elif step.kind == "leave":
                yield theta(facts, k)
                yield leaving(facts, k, next(decisions))
            elif step.kind == "pivot":
                yield new_shipments(facts, k)

    def effort(self) -> str:
        pivots = self.facts.pivots[-1]
        return f"takes {count(pivots, 'pivot') if pivots else 'no pivot'}"

    def _start_tasks(self) -> Iterator[Task]:
        """The tasks of the start's rule. Flood's subroutines are done for the student."""
        done = self._rule_run.prepared
        for task in self._start.tasks():
            if done and task.step == done + 1 and task.topic == "cell":
                task = replace(task, prompt=f"Flood's trial set is shipped. {task.prompt}")
            if task.step > done:
                yield replace(task, line=0)

    @cached_property
    def _rule_run(self) -> RuleRun:
        return RuleRun(self.facts)

    @cached_property
    def _start(self) -> greedy.GreedyTutor:
        """The tutor for the rule that makes the start. Its tasks count the steps of the rule's own run."""
        run = self._rule_run
        return greedy.GreedyTutor(run.view, [*run.decisions[: run.prepared], *self.decisions])

    @cached_property
    def _picture(self) -> Callable[[int], SimplexPicture]:
        return cache(partial(SimplexPicture, self.facts))

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        if task.topic in greedy.TOPICS:
            return self._start.draw(task, progress, width)
        k = task.step - 1 if task.topic in ("zero", "shipments") else task.step
        return self._picture(width).scene(k, highlights(self.facts, task, progress))


def highlights(facts: SimplexFacts, task: Task, progress: Progress) -> SimplexHighlights:
    """The tableau as it is before the task, with what the student has typed or clicked."""
    k, topic = task.step, task.topic
    data = facts.steps[k].data
    flow = facts.steps[k - 1].data["flow"] if topic in ("zero", "shipments") else data["flow"]
    shown = SimplexHighlights({cell: to_short_text(amount) for cell, amount in flow.items()})
    if topic == "zero":
        return shown
    priced = facts.priced(k - 1 if topic == "shipments" else k)
    shown.show_duals(priced.dual, {}, None)
    if topic == "duals":
        shown.duals |= dual_fields(priced, progress)
    elif topic == "reduced":
        shown.reduced = {cell: progress.text(cell_link(cell)) for cell in priced.outside}
    elif topic == "enter":
        shown.show_reduced_costs(priced, mark_improving=False)
    else:
        shown.cells[data["entering"]] = "now-ring"
        shown.shipments[data["entering"]] = "θ"
        shown.loop = data["loop"]
    if topic == "loop":
        shown.loop = list(progress.selected)
        shown.is_loop_closed = len(shown.loop) >= 4 and _share_a_line(shown.loop[0], shown.loop[-1])
    elif topic == "shipments":
        shown.cells[data["leaving"]] = "bad"
        shown.shipments |= {c: progress.text(cell_link(c)) for c in data["loop"] if c != data["leaving"]}
    return shown


def basic_zero(facts: SimplexFacts, k: int, decision: Decision) -> PickOne:
    words, basis = facts.words, facts.steps[k - 1].data["basis"]

    def objection(cell: Cell) -> Feedback:
        if cell in basis:
            return Feedback(f"{words.route(cell)} is in the basis already.", marks=[cell_link(cell)])
        path = Forest(facts.problem, basis).cycle(cell)
        return Feedback(
            f"{words.route(cell)} would close a loop with {words.routes(path, 5)}.",
            "A basis has no loop. The zero must join two pieces that are not yet connected.",
            [*map(cell_link, (cell, *path))],
        )

    remark = (
        f"{words.route(decision.default)} is also possible." if decision.taken != decision.default else ""
    )
    if facts.problem.cost[decision.taken[0]][decision.taken[1]] is None:
        remark = "A forbidden route may join, because it ships nothing. But M then appears in u and v."
    return PickOne(
        topic="zero",
        title="Basic zero",
        prompt=f"The basis has {len(basis)} of its {facts.size} cells. Which cell joins as a basic zero?",
        hints=[
            "The basic cells must connect all rows and columns, and must form no loop.",
            "The basis tree is in pieces. Take a cell whose row and column lie in different pieces.",
        ],
        praise=Feedback(f"{words.route(decision.taken)} is now a basic zero.", remark),
        summary=words.route(decision.taken),
        step=k,
        panels=(*PANELS, "routes"),
        line=0,
        decision=decision,
        targets=cell_targets(words),
        objection=objection,
    )


def reduced_costs(facts: SimplexFacts, k: int) -> FillIn:
    priced, words, formula = facts.priced(k), facts.words, facts.reduced.formula

    def objection(cell: Cell, typed: Value, found: Found) -> Feedback:
        cost, u, v = words.value(cell), priced.duals[0][cell[0]], priced.duals[1][cell[1]]
        numbers = f"Here c = {to_caption(cost)}, u = {to_caption(u)} and v = {to_caption(v)}."
        if typed == -priced.outside[cell]:
            slip = f"You have the other sign: that is u + v − c, and here we use {formula}."
        elif any(dual < 0 and typed == priced.outside[cell] + 2 * dual for dual in (u, v, u + v)):
            slip = "Subtracting a negative number makes the result larger."
        else:
            slip = f"Work out {formula}."
        marks = [cell_link(cell), *map(vertex_link, endpoints(cell))]
        return Feedback(
            f"The reduced cost of {words.route(cell)} is not {to_caption(typed)}.", f"{slip} {numbers}", marks
        )

    entries = [
        NumberEntry(
            cell_link(cell),
            f"the reduced cost of {words.route(cell)}",
            value,
            partial(objection, cell),
            f"For {words.route(cell)}, work out {priced.reduced_cost_terms(cell)}.",
            cell_link(cell),
        )
        for cell, value in priced.outside.items()
    ]
    return FillIn(
        topic="reduced",
        title="Reduced costs",
        prompt=f"Find the reduced cost {formula} of every cell outside the basis.",
        hints=[
            f"c is the {words.cost} in the cell's corner, u is left of its row, and v is above its column."
        ],
        praise=Feedback("All reduced costs are found."),
        summary="all found",
        step=k,
        panels=PANELS,
        line=2,
        entries=entries,
    )


def entering(facts: SimplexFacts, k: int, decision: Decision) -> PickOne:
    priced, words = facts.priced(k), facts.words
    gains, gain, worsen = ("earns", "earn", "lower") if facts.problem.maximize else ("saves", "save", "raise")

    def objection(cell: Any) -> Feedback:
        if cell == STOP:
            best = decision.default
            return Feedback(
                f"The method cannot stop: {words.route(best)} has the reduced cost "
                f"{to_caption(priced.outside[best])}.",
                f"The plan is proved optimal only when every reduced cost is {facts.reduced.bound}.",
                [cell_link(best)],
            )
        if cell not in priced.outside:
            why = "An entering cell comes from outside the basis."
            return Feedback(f"{words.route(cell)} is in the basis already.", why, [cell_link(cell)])
        slack = priced.slack(cell)
        effect = (
            f"{worsen} the {words.cost} by {to_caption(slack)}"
            if slack
            else f"leave the {words.cost} as it is"
        )
        return Feedback(
            f"{words.route(cell)} gains nothing: its reduced cost is {to_caption(priced.outside[cell])}.",
            f"Each unit sent there would {effect}. Only a {facts.wrong_sign} reduced cost improves the plan.",
            [cell_link(cell)],
        )

    taken, usual = decision.taken, decision.default
    if taken == STOP:
        praise = Feedback(*captions.pricing(facts, k))
    else:
        remark = f"{words.route(taken)} {gains} {to_caption(-priced.slack(taken))} a unit"
        if priced.slack(usual) < priced.slack(taken):
            remark += f"; {words.route(usual)} would {gain} {to_caption(-priced.slack(usual))}"
        praise = Feedback(f"{words.route(taken)} enters.", f"{remark}.")
    return PickOne(
        topic="enter",
        title="Entering cell",
        prompt="Which cell enters the basis? If none can, stop.",
        hints=[
            f"Any cell with a {facts.wrong_sign} reduced cost may enter. The {facts.most_wrong} is usual.",
            f"Each cell has its reduced cost at its lower left. Stop only if all are {facts.reduced.bound}.",
        ],
        praise=praise,
        summary="none, so stop" if taken == STOP else words.route(taken),
        step=k,
        panels=PANELS,
        line=2,
        decision=decision,
        targets=[*cell_targets(words), stop_target("Stop: no cell can enter")],
        objection=objection,
    )


def loop(facts: SimplexFacts, k: int) -> PickMany:
    words, corners = facts.words, facts.steps[k].data["loop"]
    return PickMany(
        topic="loop",
        title="Loop",
        prompt=f"The loop starts at {words.route(corners[0])}. Choose its other corners, in order.",
        hints=[
            "Move along a row and a column in turn. Turn only at basic cells; you may pass over any cell.",
            "In the basis tree, follow the one path from the entering cell's source to its destination.",
            f"Along the row, the first corner is {words.route(corners[1])}.",
        ],
        praise=Feedback(*captions.loop(facts, k)),
        summary=count(len(corners), "corner"),
        step=k,
        panels=PANELS,
        line=3,
        targets=cell_targets(words),
        objection=partial(wrong_loop, facts, k),
        answer=list(corners),
        preselected=corners[:1],
        is_cycle=True,
    )


def wrong_loop(facts: SimplexFacts, k: int, clicked: Sequence[Cell]) -> Feedback | None:
    """Judge the corners. The loop may start anywhere and run either way, and may omit the entering cell."""
    words, data = facts.words, facts.steps[k].data
    first, *_ = corners = data["loop"]
    place = clicked.index(first) if first in clicked else 0
    path = [first, *(cell for cell in (*clicked[place:], *clicked[:place]) if cell != first)]
    if path[1:] in (list(corners[1:]), list(corners[:0:-1])):
        return None
    if empty := next((cell for cell in path[1:] if cell not in data["flow"]), None):
        why = "Apart from the entering cell, a loop turns only at basic cells."
        return Feedback(f"{words.route(empty)} is not a basic cell.", why, [cell_link(empty)])
    for before, cell in pairwise(path):
        if not _share_a_line(before, cell):
            why = "Each move of the loop stays in one row or in one column."
            marks = [cell_link(before), cell_link(cell)]
            return Feedback(f"{words.routes([before, cell])} share no row and no column.", why, marks)
    for before, cell, after in zip(path, path[1:], [*path[2:], *path[:1] * (len(path) > 2)]):
        if _in_one_line(before, cell, after):
            why = "Choose only the cells at which the loop turns from a row to a column, or back."
            return Feedback(f"The loop does not turn at {words.route(cell)}.", why, [cell_link(cell)])
    if stray := next((cell for cell in path if cell not in corners), None):
        why = f"No path of basic cells leads from there back to {words.route(first)}."
        return Feedback(f"{words.route(stray)} is not on the loop.", why, [cell_link(stray)])
    why = (
        f"Go on from {words.route(path[-1])} until you are back in the row or column of {words.route(first)}."
    )
    return Feedback("The loop is not closed yet.", why if len(path) > 1 else "", [cell_link(path[-1])])


def theta(facts: SimplexFacts, k: int) -> FillIn:
    words, data = facts.words, facts.steps[k].data
    flow, losing, gaining = data["flow"], data["loop"][1::2], data["loop"][2::2]

    def objection(typed: Value, found: Found) -> Feedback:
        given = f"θ cannot be {to_caption(typed)}"
        if typed < 0:
            why = f"θ is the new shipment of {words.route(data['entering'])}, so it is never negative."
            return Feedback(f"{given}.", why, [cell_link(data["entering"])])
        short = next((cell for cell in losing if flow[cell] < typed), None)
        plus = next((cell for cell in gaining if flow[cell] == typed), None)
        if plus and all(flow[cell] != typed for cell in losing):
            why = "A + cell gains θ, so it sets no limit. Look only at the − cells."
            return Feedback(
                f"{given}: that is the shipment of {words.route(plus)}, a + cell.", why, [cell_link(plus)]
            )
        if short:
            left = f"{to_caption(flow[short])} − {term(typed)} = {to_caption(flow[short] - typed)}"
            why = "No shipment may become negative."
            return Feedback(f"{given}: {words.route(short)} would ship {left}.", why, [cell_link(short)])
        why = "Move as much as you can. One − cell must fall to 0, so that it can leave the basis."
        return Feedback(f"{given}: every − cell would still ship something.", why, [*map(cell_link, losing)])

    return FillIn(
        topic="theta",
        title="θ",
        prompt="What is θ, the amount to move round the loop?",
        hints=["Every − cell loses θ, and no shipment may become negative."],
        praise=Feedback(f"θ = {to_caption(data['amount'])}, the smallest shipment on a − cell."),
        summary=to_caption(data["amount"]),
        step=k,
        panels=PANELS,
        line=4,
        entries=[NumberEntry("theta", "θ", data["amount"], objection, f"Compare {words.routes(losing, 6)}.")],
    )


def leaving(facts: SimplexFacts, k: int, decision: Decision) -> PickOne:
    words, data = facts.words, facts.steps[k].data
    amount, losing = data["amount"], data["loop"][1::2]

    def objection(cell: Cell) -> Feedback:
        name, why = words.route(cell), "The cell that leaves is a − cell whose shipment falls to 0."
        if cell in losing:
            held = data["flow"][cell]
            left = f"{to_caption(held)} − {to_caption(amount)} = {to_caption(held - amount)}"
            return Feedback(f"{name} still ships {left}.", why, [cell_link(cell)])
        fault = "is a + cell, so it gains θ" if cell in data["loop"] else "is not a corner of the loop"
        return Feedback(f"{name} {fault}.", why, [cell_link(cell)])

    tied = [cell for cell in decision.options or () if cell != decision.taken]
    stays = "stays as a basic zero" if len(tied) == 1 else "stay as basic zeros"
    remark = f"{words.routes(tied)} could have left too, and {stays}." if tied else ""
    return PickOne(
        topic="leave",
        title="Leaving cell",
        prompt=f"θ is {to_caption(amount)}. Which cell leaves the basis?",
        hints=[
            "A − cell whose shipment falls to 0 leaves. If several do, choose any one of them.",
            f"Subtract {to_caption(amount)} from the shipments of {words.routes(losing, 6)}.",
        ],
        praise=Feedback(f"{words.route(decision.taken)} leaves.", sentences(_repeat(facts, k + 1), remark)),
        summary=words.route(decision.taken),
        step=k,
        panels=PANELS,
        line=4,
        decision=decision,
        targets=cell_targets(words),
        objection=objection,
    )


def _repeat(facts: SimplexFacts, k: int) -> str:
    """A warning if the pivot of step `k` brings back an earlier basis."""
    basis = set(facts.steps[k].data["basis"])
    for j, step in enumerate(facts.steps[:k]):
        if step.kind == "duals" and set(step.data["basis"]) == basis:
            when = f"after pivot {facts.pivots[j]}" if facts.pivots[j] else "at the start"
            return f'The run is cycling: this basis repeats the one {when}. "Show me" finishes from here.'
    return ""


def new_shipments(facts: SimplexFacts, k: int) -> FillIn:
    words, data, before = facts.words, facts.steps[k].data, facts.steps[k - 1].data["flow"]
    amount, losing = data["amount"], data["loop"][1::2]

    def rule(cell: Cell) -> str:
        sign, change = ("−", "subtract") if cell in losing else ("+", "add")
        held = to_caption(before.get(cell, 0))
        return f"{words.route(cell)} had {held}. It is a {sign} cell, so {change} θ = {to_caption(amount)}."

    def objection(cell: Cell, typed: Value, found: Found) -> Feedback:
        headline = f"The new shipment of {words.route(cell)} is not {to_caption(typed)}."
        return Feedback(headline, rule(cell), [cell_link(cell)])

    cells = [cell for cell in data["loop"] if cell != data["leaving"]]
    return FillIn(
        topic="shipments",
        title="New shipments",
        prompt=f"Move θ = {to_caption(amount)}, and give the new shipments. The old shipments are grey.",
        hints=["Add θ on every + cell, and subtract θ on every − cell."],
        praise=Feedback(*captions.pivot(facts, k)),
        summary=f"{words.cost} {to_caption(words.total(data['flow']))}",
        step=k,
        panels=PANELS,
        line=4,
        entries=[
            NumberEntry(
                cell_link(cell),
                f"the shipment on {words.route(cell)}",
                data["flow"][cell],
                partial(objection, cell),
                rule(cell),
                cell_link(cell),
                to_short_text(before.get(cell, 0)),
            )
            for cell in cells
        ],
        settled=[(cell_link(data["leaving"]), f"the shipment on {words.route(data['leaving'])}", 0)],
    )


def _share_a_line(a: Cell, b: Cell) -> bool:
    return a[0] == b[0] or a[1] == b[1]


def _in_one_line(a: Cell, b: Cell, c: Cell) -> bool:
    return a[0] == b[0] == c[0] or a[1] == b[1] == c[1]
