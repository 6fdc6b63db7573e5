"""GREEDY* in practice: the tasks of GENERATE-B, and the amount on each edge."""

from collections.abc import Iterator, Sequence

from ...model.decisions import Decision
from ...model.symbolic import Value
from ...model.transportation import endpoints
from ...scene import Pick
from ..generate_b.picture import TreeHighlights
from ..generate_b.practice import LEAF_RULE, TreeTutor
from ..parts.names import capitalized, cell_link, vertex_link
from ..tasks import Feedback, FillIn, Found, NumberEntry, Progress, Task
from ..wording import listing, to_caption, verb
from .facts import GreedyStarFacts


class GreedyStarTutor(TreeTutor[GreedyStarFacts]):
    def adding(self, k: int, decision: Decision) -> Iterator[Task]:
        yield amount(self.facts, k)
        yield from super().adding(k, decision)

    def effort(self) -> str:
        facts, words, plan = self.facts, self.facts.words, self.facts.result
        if unshipped := sum(facts.known(-1).get("supply", facts.problem.supply)):
            return f"leaves {to_caption(unshipped)} unshipped"
        zeros = sorted(cell for cell in plan.basis if cell not in plan.flow)
        has = f"{verb(zeros, 'a basic zero', 'basic zeros')} on {words.routes(zeros)}"
        return f"{words.costs} {to_caption(plan.cost)} and has {has if zeros else 'no basic zero'}"

    def why_still_active(self, k: int) -> str:
        facts, left = self.facts, self.facts.left(k - 1)
        for end in endpoints(facts.steps[k].data["cell"]):
            if not left[end]:
                name = capitalized(facts.words.line(end))
                return f"{name} has nothing left, but was not removed. GREEDY* keeps its edges active."
        return super().why_still_active(k)

    def end_hints(self, k: int) -> Sequence[str]:
        both = listing(map(self.facts.words.line, endpoints(self.facts.steps[k].data["cell"])))
        return [
            "An endpoint that has nothing left is removed. If both are used up, only one is removed.",
            f"See what {both} have left. If both have 0, count their active edges.",
            f"Suppose that both endpoints are used up. {LEAF_RULE}",
        ]

    def why_end_goes(self, k: int) -> str:
        facts, (goes, stays) = self.facts, self.facts.ends(k)
        if left := facts.left(k)[stays]:
            name = facts.words.line
            return capitalized(f"{name(goes)} is used up, and {name(stays)} has {to_caption(left)} left.")
        return f"Both endpoints are used up. {super().why_end_goes(k)}"

    def wrong_end(self, k: int) -> Feedback:
        facts, (_, stays) = self.facts, self.facts.ends(k)
        if left := facts.left(k)[stays]:
            has, why = (
                "has" if stays.side == "source" else "needs",
                "Only an endpoint that is used up may be removed.",
            )
            if facts.degree(k, stays) == 1:
                why += " The number of active edges matters only when both endpoints are used up."
            return Feedback(
                capitalized(f"{facts.words.line(stays)} still {has} {to_caption(left)}."),
                why,
                [vertex_link(stays)],
            )
        headline, detail, marks = super().wrong_end(k)
        return Feedback(f"Both endpoints are used up. {headline}", detail, marks)

    def highlights(self, task: Task, question: Pick, progress: Progress) -> TreeHighlights:
        shown = super().highlights(task, question, progress)
        if task.topic == "amount":
            cell = self.facts.steps[task.step].data["cell"]
            shown.shipments[cell] = progress.text(cell_link(cell))
        return shown


def amount(facts: GreedyStarFacts, k: int) -> FillIn:
    words, cell, answer = facts.words, facts.steps[k].data["cell"], facts.steps[k].data["amount"]
    name, link, left = words.route(cell), cell_link(cell), facts.left(k - 1)
    source, destination = ends = endpoints(cell)
    has = {
        source: f"{words.line(source)} has {to_caption(left[source])} left",
        destination: f"{words.line(destination)} still needs {to_caption(left[destination])}",
    }
    amounts = capitalized(f"{has[source]}, and {has[destination]}.")

    def objection(typed: Value, found: Found) -> Feedback:
        given = f"{name} cannot ship {to_caption(typed)}"
        if typed < 0:
            return Feedback(f"{given}.", "No shipment is negative.", [link])
        if typed < answer:
            headline = f"{name} can ship more than {to_caption(typed)}."
            return Feedback(headline, f"GREEDY* ships all it can. {amounts}", [link, *map(vertex_link, ends)])
        short = min(ends, key=left.__getitem__)
        total, why = facts.left(0)[short], "Ship the smaller of the two amounts that are left."
        if typed == min(facts.left(0)[end] for end in ends) and total != left[short]:
            why = (
                f"Earlier edges have used {to_caption(total - left[short])} of its {to_caption(total)}. {why}"
            )
        if not answer:
            why = "An active edge joins the tree even if it ships nothing."
        return Feedback(f"{given}: {has[short]}.", why, [link, vertex_link(short)])

    where = f"Look right of row {words.sources[cell[0]]}, and below column {words.destinations[cell[1]]}."
    return FillIn(
        topic="amount",
        title="Amount",
        prompt=f"How much goes on {name}?",
        hints=["Ship the smaller of the supply that is left and the demand that is left. That may be 0."],
        praise=Feedback(
            f"{name} ships {to_caption(answer)}." if answer else f"{name} ships 0, so it is a basic zero."
        ),
        summary=to_caption(answer),
        step=k,
        panels=("tableau",),
        line=1,
        entries=[NumberEntry(link, f"the amount on {name}", answer, objection, where, link)],
    )
