"""The out-of-kilter method: its captions."""

from collections.abc import Sequence

from ...algorithms.common.to_network import to_network
from ...model.results import Plan
from ...model.steps import Step
from ...scene import Box, Caption, Line, Mark, Question
from ..network_words import amount
from ..parts.marks import disc_mark, line_mark
from ..results.flows import flow_outcome
from ..results.plans import outcome
from ..view import Presentation
from ..wording import Words, count, least_of, listing, sentences, term, to_caption, verb
from .questions import questions_before
from .record import STATES
from .states import StatesView


class KilterView(StatesView):
    subtitle = "Move flows and prices until every arc sits on its kilter line."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title = "The out-of-kilter method"
        self.outline = (
            "Pick an arc that is out of kilter.",
            "Label from one end, along arcs whose flow may change.",
            "Other end reached? Send flow round the cycle.",
            "If not, raise the prices of the unlabelled nodes.",
        )
        self.legend += [
            line_mark("halo-now", "takes part in this step"),
            disc_mark("labelled", "", "labelled node"),
            disc_mark("now-ring", "", "just labelled"),
            disc_mark("kept-ring", "", "its price just rose"),
            Mark(
                [
                    Box("was", -10, 0, 6, 6, "open", 3),
                    Line("move", ((-7, 0), (13, 0)), "edge-active", arrow=True),
                ],
                "moved from here",
            ),
            Mark([Line("mark", ((-13, 0), (14, 0)), "arc-now", arrow=True)], "state just changed"),
        ]
        if self.record.hub is not None:
            self.legend.append(disc_mark("slot", "", "the hub, drawn twice"))
        self.mended = list(dict.fromkeys(step.data["arc"] for step in steps if step.kind == "origin"))

    def caption(self, k: int) -> Caption:
        tell, line = {
            "start": (self._opening, None),
            "states": (self.tally, None),
            "origin": (self._origin, 0 if self.is_first_try(k) else 1),
            "label": (self._label, 1),
            "breakthrough": (self._breakthrough, 2),
            "non-breakthrough": (self._non_breakthrough, 3),
            "cut": (self._cut, 3),
            "cycle": (self._cycle, 2),
            "feasibility": (self._feasibility, None),
            "done": (self._ending, None),
        }[self.steps[k].kind]
        return Caption(*tell(k), line, self._phase(k))

    def _phase(self, k: int) -> str:
        if k < 2 or k == len(self) - 1:
            return "Start" if k < 2 else "Proof"
        a = self.steps[k].data.get("arc", self.steps[k - 1].data.get("arc"))
        is_brief = len(self.mended) <= 4 and all(len(self.record.arc_names[a]) <= 8 for a in self.mended)
        return f"Mend {self.record.arc_names[a]}" if is_brief else "Mending"

    def is_first_try(self, k: int) -> bool:
        return self.steps[k].data.get("arc") != self.steps[k - 1].data.get("arc")

    def _opening(self, k: int) -> tuple[str, str]:
        record, problem = self.record, self.steps[0].data["problem"]
        hub_arcs = record.arcs[record.own_arcs :]
        misfits = [arc.tail if arc.head == record.hub else arc.head for arc in hub_arcs if not arc.lower]
        return self.size(), sentences(
            "Each arc shows its bounds and its cost.",
            "Profits count as negative costs." if getattr(problem, "maximize", False) else "",
            "" if hub_arcs else "At every node, as much must go out as comes in.",
            f"The extra node {record.hub} supplies the sources and takes the demands, on "
            f"{count(len(hub_arcs), 'more arc')}. That makes the flow a circulation."
            if len(misfits) < len(hub_arcs)
            else "",
            f"The old flow no longer adds up at {record.node_list(misfits)}. "
            f"Arcs of {record.hub} with the bounds 0..0 carry the difference, until they are mended."
            if misfits
            else "",
        )

    def _origin(self, k: int) -> tuple[str, str]:
        record, a = self.record, self.steps[k].data["arc"]
        name, state = record.arc_names[a], record.spots(k)[a].state
        origin, terminal = (record.names[node] for node in record.ends(k))
        plan = f"So look for a way to send flow from {origin} to {terminal}."
        if origin == terminal:
            plan = "It is a cycle by itself."
        if not self.is_first_try(k):
            return f"{name} is still out of kilter, so labelling starts again at {origin}.", self.why_state(
                k, a
            )
        fault = "low" if state.endswith("1") else "high"
        return (
            f"Mend {name}. It is in state {STATES[state]}: its flow is too {fault}.",
            f"{self.why_state(k, a)} {plan}",
        )

    def allowance(self, k: int, a: int, sign: int) -> str:
        """What the labelling rules let an arc do."""
        (arc, flow, reduced, _, _), room = self.record.spots(k)[a], self.record.room(k, a, sign)
        to_lower = reduced > 0 or (reduced == 0 and sign < 0)
        limit = f"ℓ = {to_caption(arc.lower)}" if to_lower else f"u = {amount(arc.upper)}"
        move, name = "rise" if sign > 0 else "fall", self.record.arc_names[a]
        if room > 0:
            return f"{name} has c̄ = {to_caption(reduced)}, so its flow may {move} from {to_caption(flow)} to {limit}."
        return (
            f"{name} has c̄ = {to_caption(reduced)}, so its flow of {to_caption(flow)} may {move} only while it is "
            f"{'below' if sign > 0 else 'above'} {limit}."
        )

    def _label(self, k: int) -> tuple[str, str]:
        record, data = self.record, self.steps[k].data
        label = data["labels"][data["node"]]
        headline = (
            f"Node {record.names[data['node']]} gets the label "
            f"{record.label(label, record.names, amount(label.epsilon))}."
        )
        if data["node"] == record.ends(k)[1]:
            headline += f" That closes a cycle with {record.arc_names[data['arc']]}."
        limits = data["labels"][label.node].epsilon, record.room(k, label.arc, label.sign)
        working = f"min({', '.join(map(amount, limits))}) = {amount(label.epsilon)}"
        return headline, f"{self.allowance(k, label.arc, label.sign)} So {working} can get there."

    def epsilon(self, k: int) -> str:
        """With its working: what the path allows, and what the arc to mend does."""
        data, record = self.steps[k].data, self.record
        path, own = data["labels"][record.ends(k)[1]].epsilon, record.room(k - 1, *data["cycle"][0])
        if isinstance(min(path, own), float):
            return f"ε = ℓ − x = {to_caption(data['amount'])}"
        return f"ε = min({amount(path)}, {amount(own)}) = {to_caption(data['amount'])}"

    def _round(self, k: int) -> str:
        record = self.record
        nodes = [record.arcs[a][sign > 0] for a, sign in self.steps[k].data["cycle"]]
        names = [record.names[node] for node in (nodes[-1], *nodes)]
        if len(nodes) <= 2:  # the nodes would not tell which of parallel arcs it takes
            return f"of {record.arc_list(a for a, _ in self.steps[k].data['cycle'])}"
        return ", ".join(names) if len(names) <= 8 else f"of {len(nodes)} arcs"

    def _effect(self, k: int) -> str:
        record = self.record
        before, after = record.spots(k - 1), record.spots(k)
        changes = [
            f"{record.arc_names[a]} from {STATES[before[a].state]} to {STATES[after[a].state]}"
            for a in record.moved(k)
            if before[a].state != after[a].state
        ]
        states = f"{count(len(changes), 'arc')} change state." if changes else "No arc changes state."
        if 1 <= len(changes) <= 2:
            states = f"That takes {listing(changes)}."
        old, new = record.total(k - 1), record.total(k)
        falls = f"stays at {amount(new)}" if old == new else f"falls from {amount(old)} to {amount(new)}"
        return f"{states} The total kilter number {falls}."

    def _breakthrough(self, k: int) -> tuple[str, str]:
        return f"Breakthrough: send {self.epsilon(k)} round the cycle {self._round(k)}.", self._effect(k)

    def delta(self, k: int) -> str:
        working = least_of([*map(to_caption, self.record.deltas(k).values())])
        return f"δ = {working}{to_caption(self.steps[k].data['amount'])}"

    def _non_breakthrough(self, k: int) -> tuple[str, str]:
        record, data, deltas = self.record, self.steps[k].data, self.record.deltas(k)
        others = [node for node in record.nodes if node not in data["labels"]]
        where = record.node_list(others) if len(others) <= 6 else f"the {len(others):,} unlabelled nodes"
        prices = verb(others, f"price at {where} rises", f"prices at {where} rise")
        return (
            f"The labels cannot reach node {record.names[record.ends(k)[1]]}, "
            f"so the {prices} by {self.delta(k)}.",
            f"{verb(deltas, 'That is |c̄| on', 'That is the least |c̄| among')} {record.arc_list(deltas)}, "
            f"{verb(deltas, 'the one arc that limits', 'the arcs that limit')} δ. {self._effect(k)}",
        )

    def _cut(self, k: int) -> tuple[str, str]:
        terminal = self.record.names[self.record.ends(k)[1]]
        return f"The labels cannot reach node {terminal}, and no rise in prices would help: δ = ∞.", (
            "No arc that leaves the labelled nodes is below its upper bound, "
            "and none that enters is above its lower bound."
        )

    def _cycle(self, k: int) -> tuple[str, str]:
        cost = sum(self.record.arcs[a].cost for a, _ in self.steps[k].data["cycle"])
        return (
            f"Nothing limits the cycle {self._round(k)}: ε = ∞.",
            f"Each unit sent round it costs {to_caption(cost)}.",
        )

    def _feasibility(self, k: int) -> tuple[str, str]:
        return (
            "So the cost is unbounded, if any flow is feasible. To find out, set all costs and prices to 0.",
            ("An arc is then in kilter just when its flow is within its bounds."),
        )

    def _ending(self, k: int) -> tuple[str, str]:
        result = self.steps[k].data["result"]
        if not isinstance(result, Plan):
            return flow_outcome(result)
        headline, detail = outcome(result)
        if result.cost is None:
            return headline, detail
        prices, supply = self.record.data(k)["prices"], to_network(result.problem).supply
        sums = [
            sum(prices[node] * sign * x for node, x in supply.items() if sign * x > 0) for sign in (-1, 1)
        ]
        names, words = ["Σ demand × π", "Σ supply × π"], Words(result.problem)
        if result.problem.maximize:
            sums, names = sums[::-1], names[::-1]
        return headline, (
            f"Every arc is in kilter, so no plan {words.costs} {words.less} than {' − '.join(names)}, "
            f"which is {to_caption(sums[0])} − {term(sums[1])} = {to_caption(sums[0] - sums[1])}."
        )

    def ask(self, k: int) -> Sequence[Question]:
        return questions_before(self, k)
