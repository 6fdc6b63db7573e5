"""The out-of-kilter method in practice: the tasks that bring each arc into kilter, and their pictures."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any

from ...model.decisions import STOP, Decision
from ...model.network import arc_names
from ...model.transportation import routes
from ...scene import Scene
from ..network_words import amount
from ..parts.network import arc_link, node_link
from ..targets import Target, stop_target
from ..tasks import Feedback, FillIn, NumberEntry, PickOne, Progress, Task, Tutor
from ..wording import count, listing, sentences, to_caption
from . import captions, mistakes
from .facts import STATES, KilterFacts
from .panels import Highlights
from .panels.lists import LabelList
from .panels.nine_states import NineStates
from .panels.task_lists import EveryArc, TaskArcs, space_for
from .picture import highlights_of

if TYPE_CHECKING:
    from . import KilterView

# Where a node is named "stop", the node and the button need two values. The wrong one gets this.
OTHER_STOP = object()


class KilterTutor(Tutor[KilterFacts]):
    view: KilterView

    def tasks(self) -> Iterator[Task]:
        facts, decisions = self.facts, iter(self.decisions)
        arcs, nodes = arc_targets(facts), node_targets(facts)
        for k, step in enumerate(facts.steps):
            if step.kind == "origin" and facts.is_new_arc(k):
                yield choose_arc(facts, k, next(decisions), arcs)
                yield state(facts, k)
            elif step.kind in ("label", "non-breakthrough", "cut"):
                yield label(facts, k, next(decisions), nodes)
            if step.kind == "breakthrough":
                yield epsilon(facts, k)
            elif step.kind == "non-breakthrough":
                yield delta(facts, k)

    def effort(self) -> str:
        kinds = [step.kind for step in self.facts.steps]
        flows, prices = kinds.count("breakthrough"), kinds.count("non-breakthrough")
        return f"takes {count(flows, 'flow change')} and {count(prices, 'price change')}"

    @cached_property
    def _lists(self) -> Callable[[float], tuple[TaskArcs, EveryArc]]:
        return cache(lambda width: (TaskArcs(self.facts, width), EveryArc(self.facts, width)))

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        facts, picture, shown = self.facts, self.view.parts(width), highlights(self.facts, task)
        main = picture.main.draw(shown)
        space = space_for(picture.main.width, picture.main.height - picture.main.heading)
        panels = [main._replace(shapes=[space, *main.shapes])]
        if not facts.table:  # a tableau is its own list of arcs
            task_arcs, every_arc = self._lists(picture.room.real)
            panels += task_arcs.draw(shown, _groups(facts, shown)), every_arc.draw(shown)
        # The diagrams' own choice of arcs would tell which arcs set δ, or are out of kilter.
        in_turn = dict.fromkeys([*shown.arcs_that_matter(), *range(len(facts.arcs))])
        panels.append(picture.diagrams.draw(shown, [*in_turn]))
        panels += (side.draw(shown) for side in picture.sides if isinstance(side, NineStates | LabelList))
        return picture.layout.scene(*panels)


def highlights(facts: KilterFacts, task: Task) -> Highlights:
    """The picture as it is before the task."""
    k, st = task.step, facts.steps[task.step].data["arc"]
    if task.topic in ("arc", "state"):
        return Highlights(k, st if task.topic == "state" else None, unknown=range(len(facts.arcs)))
    if task.topic == "epsilon":
        return highlights_of(facts, k - 1)
    labels = facts.steps[k - 1].data["labels"]
    shown = Highlights(k - 1, st, labels, arcs=[a for a, _, _ in facts.boundary(labels)])
    if task.topic == "delta":
        shown.new_nodes, shown.rise = [node for node in facts.nodes if node not in labels], "δ"
    return shown


def _groups(facts: KilterFacts, shown: Highlights) -> dict[str, list[int]]:
    """The arcs that a task is about, under the titles of their groups."""
    if not shown.labels:
        return {"chosen arc": shown.arcs_that_matter()}
    signs = shown.cycle or {a: sign for a, sign, _ in facts.boundary(shown.labels)}
    titles = (
        ("flow rises: +ε", "flow falls: −ε") if shown.cycle else ("from labelled nodes", "to labelled nodes")
    )
    return {title: [a for a in signs if signs[a] == sign] for title, sign in zip(titles, (1, -1))}


def _panels(facts: KilterFacts) -> tuple[str, ...]:
    return ("network",) if facts.table else ("network", "task-arcs")


def arc_targets(facts: KilterFacts) -> list[Target]:
    """All arcs. One may be named as "1→2", "1->2" or (1, 2), and a route of a table also as its cell."""
    cells = dict(enumerate(routes(facts.table.balanced()))) if facts.table else {}
    targets = []
    for a, (arc, full_name) in enumerate(zip(facts.arcs, arc_names(facts.network))):
        typed = full_name.replace("′", "'").replace("″", "''")
        aliases = [full_name, typed, (arc.tail, arc.head), *([cells[a]] if a in cells else [])]
        targets.append(Target(a, facts.words.arc_names[a], arc_link(a), aliases=aliases))
    return targets


def node_targets(facts: KilterFacts) -> list[Target]:
    names = facts.words.names
    return [
        Target(node, f"Node {names[node]}", node_link(n), aliases=[names[node], str(node)])
        for n, node in enumerate(facts.nodes)
    ]


def choose_arc(facts: KilterFacts, k: int, decision: Decision, targets: list[Target]) -> PickOne:
    names, prompt = facts.words.arc_names, "Choose an arc that is out of kilter."
    if facts.steps[k - 1].kind == "feasibility":
        prompt = f"ε was ∞, so all costs are now 0. {prompt}"
    remark = ""
    if decision.taken != decision.default:
        remark = (
            f"Any arc that is out of kilter is correct; the default run would take {names[decision.default]}."
        )
    place = "In the list of all arcs, look at the sign of c̄ first. Then compare x with ℓ and u."
    if facts.table:
        place = "A cell has the bounds [0, ∞], and c̄ in its corner. In a margin, 2/5 is x = 2, ℓ = u = 5."
    return PickOne(
        topic="arc",
        title="Chosen arc",
        prompt=prompt,
        hints=[
            "An arc is in kilter if c̄ > 0 and x = ℓ, if c̄ < 0 and x = u, or if c̄ = 0 and ℓ ≤ x ≤ u.",
            place,
        ],
        praise=Feedback(f"{names[decision.taken]} is out of kilter.", remark),
        summary=names[decision.taken],
        step=k,
        panels=("network",) if facts.table else ("every-arc",),
        line=0,
        decision=decision,
        targets=targets,
        objection=partial(mistakes.arc_in_kilter, facts, k),
    )


def state(facts: KilterFacts, k: int) -> PickOne:
    a = facts.steps[k].data["arc"]
    point, name, origin = facts.points(k)[a], facts.words.arc_names[a], facts.words.node(facts.ends(k)[0])
    values = {"x": point.flow, "ℓ": point.arc.lower, "u": point.arc.upper, "c̄": point.reduced}
    numbers = listing(f"{symbol} = {amount(value)}" for symbol, value in values.items())
    move, end = ("rise", "head") if point.state.endswith("1") else ("fall", "tail")
    plan = f"The flow must {move}, so labelling starts at the arc's {end}, {origin}."
    if point.arc.tail == point.arc.head:
        plan = f"The flow must {move}, and the arc is a cycle by itself."
    return PickOne(
        topic="state",
        title="State",
        prompt=f"{name} has {numbers}. What is its state?",
        hints=[
            "The sign of c̄ gives the letter: α for c̄ > 0, β for c̄ = 0, and γ for c̄ < 0.",
            "α needs x = ℓ, γ needs x = u, and β allows any x from ℓ to u. "
            "Write 1 if x is too low, and 2 if x is too high.",
        ],
        praise=Feedback(
            f"{name} is in state {STATES[point.state]}.", sentences(plan, _no_limit(facts, k + 1))
        ),
        summary=STATES[point.state],
        step=k,
        panels=_panels(facts),
        line=0,
        targets=[
            Target(key, symbol, aliases=[symbol.replace("₁", "1").replace("₂", "2")])
            for key, symbol in STATES.items()
        ],
        objection=partial(mistakes.wrong_state, facts, k),
        right=[point.state],
    )


def label(facts: KilterFacts, k: int, decision: Decision, nodes: list[Target]) -> PickOne:
    words, must_stop = facts.words, facts.steps[k].kind != "label"
    stop = stop_target("Stop: no node can be labelled")
    if STOP in facts.nodes and must_stop:
        nodes = [node._replace(value=OTHER_STOP) if node.value == STOP else node for node in nodes]
    elif STOP in facts.nodes:
        stop = stop._replace(value=OTHER_STOP)

    def objection(value: Any) -> Feedback:
        if value == stop.value:
            return mistakes.early_stop(facts, k)
        return mistakes.wrong_label(facts, k, STOP if value is OTHER_STOP else value)

    across = [a for a, _, _ in facts.boundary(facts.steps[k - 1].data["labels"])]
    place = f"Test each arc that has a label at one end only: {words.arc_list(across)}."
    return PickOne(
        topic="label",
        title="Label",
        prompt=f"The goal is {words.node(facts.ends(k)[1])}. Which node can be labelled? If none can, stop.",
        hints=[
            "A label needs positive room. Forward from a labelled node, the room is ℓ − x if c̄ > 0, "
            "and otherwise u − x.",
            "Backward from a labelled node, the room is x − u if c̄ < 0, and otherwise x − ℓ.",
            place if across else "Look for an arc that has a label at one end only.",
        ],
        praise=_stop_praise(facts, k) if must_stop else _label_praise(facts, k, decision),
        summary="none, so stop" if must_stop else words.node(decision.taken),
        step=k,
        panels=_panels(facts),
        line=1,
        decision=decision,
        targets=[*nodes, stop],
        objection=objection,
    )


def _label_praise(facts: KilterFacts, k: int, decision: Decision) -> Feedback:
    words, node = facts.words, decision.taken
    new = facts.steps[k].data["labels"][node]
    text = f"the label {captions.label_text(new, words.names, amount(new.epsilon))}"
    remark = (
        "" if node == decision.default else f"Breadth first, {words.node(decision.default)} would be next."
    )
    if node == facts.ends(k)[1]:  # the number in this label would answer the next question
        text, remark = "a label", _no_limit(facts, k + 1) or sentences("That is a breakthrough.", remark)
    return Feedback(f"Node {words.names[node]} gets {text} along {words.arc_names[new.arc]}.", remark)


def _stop_praise(facts: KilterFacts, k: int) -> Feedback:
    if facts.steps[k].kind == "cut":
        return Feedback(*captions.cut(facts, k))
    return Feedback("No node can be labelled.", "That is a non-breakthrough, so the prices must change.")


def _no_limit(facts: KilterFacts, k: int) -> str:
    """What happens at step `k` if ε is infinite, since no task asks for that."""
    if facts.steps[k].kind != "cycle":
        return ""
    return (
        "Nothing limits ε, so the cost is unbounded if any flow is feasible. To find out, all costs become 0."
    )


def epsilon(facts: KilterFacts, k: int) -> FillIn:
    data = facts.steps[k].data
    place = f"Find the room of each arc of the cycle: {facts.words.arc_list(a for a, _ in data['cycle'])}."
    return FillIn(
        topic="epsilon",
        title="ε",
        prompt="Breakthrough. How much flow goes round the cycle?",
        hints=[
            "ε is the smallest room among the arcs of the cycle, including the chosen arc. "
            "If no arc sets a limit, send just enough to bring the chosen arc up to ℓ.",
            "On a + arc, the room is ℓ − x if c̄ > 0, and otherwise u − x. "
            "On a − arc, the room is x − u if c̄ < 0, and otherwise x − ℓ.",
        ],
        praise=Feedback(f"{captions.worked_epsilon(facts, k)}.", _progress(facts, k)),
        summary=to_caption(data["amount"]),
        step=k,
        panels=_panels(facts),
        line=2,
        entries=[
            NumberEntry("epsilon", "ε", data["amount"], partial(mistakes.wrong_epsilon, facts, k), place)
        ],
    )


def delta(facts: KilterFacts, k: int) -> FillIn:
    data = facts.steps[k].data
    across = facts.words.arc_list(a for a, _, _ in facts.boundary(data["labels"]))
    place = f"Test each arc that has a label at one end only: {across}."
    return FillIn(
        topic="delta",
        title="δ",
        prompt="By how much do the prices of the unlabelled nodes rise?",
        hints=[
            "δ is the smallest |c̄| among the arcs that count. Such an arc has a label at one end only.",
            "An arc that leaves the labelled nodes counts if c̄ > 0 and x ≤ u. "
            "An arc that enters counts if c̄ < 0 and x ≥ ℓ.",
        ],
        praise=Feedback(f"{captions.worked_delta(facts, k)}.", _progress(facts, k)),
        summary=to_caption(data["amount"]),
        step=k,
        panels=_panels(facts),
        line=3,
        entries=[NumberEntry("delta", "δ", data["amount"], partial(mistakes.wrong_delta, facts, k), place)],
    )


def _progress(facts: KilterFacts, k: int) -> str:
    """What step `k` does for the chosen arc. The states of other arcs would answer the next question."""
    data = facts.steps[k].data
    name = facts.words.arc_names[data["arc"]]
    if not facts.points(k)[data["arc"]].is_out:
        return f"{name} is now in kilter."
    if facts.steps[k].kind == "breakthrough":
        origin = facts.words.node(facts.ends(k)[0])
        return f"{name} is still out of kilter, so labelling starts again at {origin}."
    return f"{name} is still out of kilter. The labels stay, and labelling goes on."
