"""The topics of exercises: what each asks, what may be wished for, and what is true of a problem."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations, pairwise, product
from typing import Any, ClassVar

from ..algorithms.common.forest import Forest
from ..algorithms.feasibility_sequence import feasibility_sequence
from ..algorithms.generate_b import generate_b
from ..algorithms.greedy import cheapest_first, greedy
from ..algorithms.greedy_star import greedy_star
from ..algorithms.hungarian import hungarian
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.out_of_kilter import limits_delta, out_of_kilter
from ..algorithms.simplex import simplex
from ..algorithms.solve import solve
from ..algorithms.violations import feasibility_violation, monge_violation
from ..methods import METHODS
from ..model.steps import Step
from ..model.transportation import routes
from ..options import Call
from ..run import Run, trace
from ..views.greedy.captions import RULE_NAMES
from ..views.wording import Words, sentences
from . import candidates, instructions
from .rule_ties import has_two_plans

VARIANTS = "maximize", "balanced", "forbidden"


class Topic(ABC):
    """A subclass describes one topic. An instance is a problem of that topic, and each wish is a property."""

    algorithm: ClassVar[Callable[..., Any]]
    title: ClassVar[str]
    candidate: ClassVar[Any] = staticmethod(candidates.table)  # makes a problem to try
    size: ClassVar[tuple[int, int]]
    traits: ClassVar[dict[str, bool | None]]  # wishes for yes or no, with defaults; None leaves one open
    variants: ClassVar[tuple[str, ...]] = ()  # wishes that have no effect unless a user makes them
    usual_start: ClassVar[str] = ""  # the greedy rule, if the topic has one
    counts: ClassVar[dict[str, int]] = {}  # wishes for a number, with defaults that make ten minutes of work
    is_network: ClassVar[bool] = False
    blanks: ClassVar[tuple[str, ...]] = ("names", "costs")  # what the sheet's blank tables have

    def __init__(self, problem: Any, start: str | None = None) -> None:
        self.problem, self.start = problem, start or self.usual_start

    @cached_property
    def call(self) -> Call:
        return next(m for m in METHODS if m.algorithm is type(self).algorithm).call(self.problem, self.start)

    @cached_property
    def steps(self) -> list[Step]:
        steps: list[Step] = []
        type(self).algorithm(self.call.problem, **self.call.options, on_step=steps.append)
        return steps

    def of_kind(self, kind: str) -> Sequence[Any]:
        return [step.data for step in self.steps if step.kind == kind]

    def runs(self) -> list[Run]:
        """The worked solution: one run for each part of the task."""
        return [trace(type(self).algorithm, self.call.problem, **self.call.options)]

    @abstractmethod
    def task(self) -> str:
        """What the student must do. It fixes each choice on which the key's numbers depend."""

    def given(self) -> str:
        """What the statement must give besides the problem."""
        return ""

    def remark(self) -> str:
        """What the key adds to the answer."""
        return ""

    @property
    def instructive(self) -> bool:
        """Does the problem make a good exercise? Every exercise should."""
        return True

    @property
    def infeasible(self) -> bool:
        return bool(solve(self.problem).status == "infeasible")

    @property
    def monge(self) -> bool:
        return monge_sequence(self.problem, "fast").complete

    @property
    def maximize(self) -> bool:
        return bool(self.problem.maximize)

    @property
    def balanced(self) -> bool:
        return bool(sum(self.problem.supply) == sum(self.problem.demand))

    @property
    def forbidden(self) -> int:
        return instructions.forbidden_routes(self.problem)


class GreedyTopic(Topic):
    algorithm = staticmethod(greedy)
    title = "Greedy rules"
    size = (3, 4)
    traits = {"infeasible": False, "monge": None, "degenerate": False, "ties": False}
    variants, usual_start = ("start", *VARIANTS), "least-cost"

    def task(self) -> str:
        return sentences(
            instructions.variant(self.problem),
            f"Ship by {RULE_NAMES[self.start]}.",
            instructions.rule(self.problem, self.start),
            f"List the shipments in order. Give the total {Words(self.problem).cost}, or a bottleneck.",
        )

    @property
    def degenerate(self) -> bool:
        """Does a shipment close both its row and its column, while other lines are open?"""
        shipments = ((step["cell"], step["supply"], step["demand"]) for step in self.of_kind("ship"))
        return any(any(supply) and supply[i] == demand[j] == 0 for (i, j), supply, demand in shipments)

    @property
    def ties(self) -> bool:
        return has_two_plans(self.problem, self.start)

    @property
    def instructive(self) -> bool:
        """Does the rule end with a plan or a bottleneck? Do the costs matter, if the rule reads them?"""
        plan = self.steps[-1].data["result"]
        is_own = self.start == "north-west" or plan.flow != greedy(self.problem, "north-west").flow
        return bool(is_own and plan.status != "stuck")

    def remark(self) -> str:
        best, found = solve(self.problem).cost, self.steps[-1].data["result"]
        if best is None:
            return ""
        verdict = "reaches" if (found.status, found.cost) == ("feasible", best) else "misses"
        return f"An optimal plan has a total {Words(self.problem).cost} of {best}, which the rule {verdict}."


class MongeSequenceTopic(Topic):
    algorithm = staticmethod(monge_sequence)
    title = "Monge sequences"
    size = (3, 3)
    traits = {"monge": True, "ties": False, "infeasible": False}
    variants = "maximize", "forbidden"

    def task(self) -> str:
        return sentences(
            instructions.variant(self.problem),
            "Compare the two diagonals of every quadruple, and draw the quadruple graph. Find a Monge "
            "sequence, or show that there is none. Then ship greedily along your sequence, as far as it "
            "goes.",
        )

    @property
    def ties(self) -> bool:
        """Has some quadruple equal diagonals?"""
        gaps = (
            [a - b for a, b in zip(*rows) if None not in (a, b)]
            for rows in combinations(self.problem.cost, 2)
        )
        return any(len(set(gap)) < len(gap) for gap in gaps)

    @property
    def instructive(self) -> bool:
        """Is neither the reading order nor cheapest first a Monge sequence?"""
        orders = list(routes(self.problem)), cheapest_first(self.problem)
        return all(monge_violation(self.problem, order) for order in orders)

    def runs(self) -> list[Run]:
        return _with_greedy(super().runs())


class FeasibilitySequenceTopic(Topic):
    algorithm = staticmethod(feasibility_sequence)
    title = "Feasibility sequences"
    candidate = staticmethod(candidates.pattern)
    size = (5, 5)
    traits = {"feasibility": True, "infeasible": False}
    blanks = ()

    def task(self) -> str:
        return (
            "M marks a forbidden route. Put the rows and columns in doubly lexical order. Find a feasibility "
            "sequence, or a chordless cycle. With a sequence, find a plan or a bottleneck by greedy."
        )

    @property
    def feasibility(self) -> bool:
        return feasibility_sequence(self.problem).complete

    @property
    def instructive(self) -> bool:
        """Are the routes connected, has every line an amount, and does the reading order fail?"""
        cells = list(routes(self.problem))
        is_flawed = feasibility_violation(self.problem, cells) is not None
        is_used = all(self.problem.supply + self.problem.demand)
        return is_flawed and is_used and Forest(self.problem, cells).pieces == 1

    def runs(self) -> list[Run]:
        return _with_greedy(super().runs())


class GenerateTopic(Topic):
    algorithm = staticmethod(generate_b)
    title = "GENERATE-B"
    size = (3, 4)
    traits = {"monge": True, "ties": False, "infeasible": False, "degenerate": False}
    variants = "maximize", "forbidden"
    blanks = "names", "costs", "duals"

    def task(self) -> str:
        return sentences(
            instructions.variant(self.problem),
            "Run GENERATE-B along the sequence. Where either end may go, take the source. Find u and v from "
            "your tree, with u = 0 at S1, and say whether the tree is dual feasible. Then run GREEDY* along "
            "the same sequence.",
        )

    @property
    def degenerate(self) -> bool:
        plan = greedy_star(self.problem, self.steps[0].data["sequence"])
        return len(plan.basis or ()) > len(plan.flow)

    @property
    def instructive(self) -> bool:
        """Does the tree span, and is some cell passed over on the way?"""
        kinds = [step.kind for step in self.steps]
        return (
            self.steps[-1].data["result"].status == "tree" and "skip" in kinds[: kinds.count("eliminate") + 1]
        )

    @property
    def ties(self) -> bool:
        return MongeSequenceTopic(self.problem).ties

    def runs(self) -> list[Run]:
        return [*super().runs(), trace(greedy_star, self.call.problem, **self.call.options)]

    def given(self) -> str:
        cells = map(Words(self.problem).route, self.call.options["sequence"])
        return f"The sequence is {', '.join(cells)}."


class HungarianTopic(Topic):
    algorithm = staticmethod(hungarian)
    title = "The Hungarian method"
    size = (5, 5)
    traits = {"assignment": True, "infeasible": False, "monge": None, "ties": False}
    counts = {"fuses": 2, "exchanges": 1}
    variants = VARIANTS
    blanks = "names", "duals"

    def task(self) -> str:
        if self.maximize:
            prepare = (
                "Subtract each entry from its row's greatest entry, which is u. "
                "Then subtract each column's minimum, which is −v."
            )
        else:
            prepare = "Subtract each row's minimum, which is u, and then each column's minimum, which is v."
        rows, columns = ("lowers", "raises") if self.maximize else ("raises", "lowers")
        return sentences(
            instructions.variant(self.problem),
            prepare,
            "Match zeros in reading order, and search from the unmatched rows for each cover. The smallest "
            f"uncovered entry {rows} u on the uncovered rows, and {columns} v on the covered columns. "
            "Go on to an optimal plan with its u and v, or to a bottleneck.",
        )

    @property
    def fuses(self) -> int:
        return len(self.of_kind("fuse"))

    @property
    def exchanges(self) -> int:
        return len(self.of_kind("exchange"))

    @property
    def ties(self) -> bool:
        """Is a fuse in two cells at once, or is there a second optimal plan?"""
        if any(len(fuse["cells"]) > 1 for fuse in self.of_kind("fuse")):
            return True
        plan = self.steps[-1].data["result"]
        if plan.cost is None:
            return False
        # Any other optimum ships less on some route of this one, so a slight toll there draws it out.
        weight, toll = 1 + sum(self.problem.supply), -1 if self.maximize else 1
        for cell in plan.flow:
            rows = enumerate(self.problem.cost)
            cost = [
                [c and weight * c + toll * ((i, j) == cell) for j, c in enumerate(row)] for i, row in rows
            ]
            if solve(self.problem.replace(cost=cost)).flow != plan.flow:
                return True
        return False

    def remark(self) -> str:
        shifted = "A number added to every u and taken from every v leaves the proof as it is."
        return "" if self.infeasible else shifted


class SimplexTopic(Topic):
    algorithm = staticmethod(simplex)
    title = "The simplex method"
    size = (3, 4)
    traits = {"infeasible": False, "monge": None, "degenerate": False, "ties": False}
    counts = {"pivots": 2}
    variants, usual_start = ("start", *VARIANTS), "north-west"
    blanks = "names", "costs", "duals"

    def runs(self) -> list[Run]:
        """A rule that reads the costs takes some work, which the key then shows."""
        return [
            run.styled(start="plan" if self.start == "north-west" else "working") for run in super().runs()
        ]

    def task(self) -> str:
        sign = "positive" if self.maximize else "negative"
        return sentences(
            instructions.variant(self.problem),
            f"Start by {RULE_NAMES[self.start]}.",
            instructions.rule(self.problem, self.start),
            "Put what is left on forbidden routes, in reading order." if self.forbidden else "",
            f"Put any basic zeros on the {Words(self.problem).cheapest} cells that close no loop.",
            f"Keep u = 0 at S1, and let the cell with the most {sign} c − u − v enter.",
            "Pivot until u and v prove the plan optimal, or show that there is no plan.",
        )

    def remark(self) -> str:
        others = "This run meets a tie or a basic zero, so another choice may lead to other tables."
        return others if self.ties or self.degenerate else ""

    @property
    def instructive(self) -> bool:
        """Does the start keep off the forbidden routes, if a plan can? Then u and v are plain numbers."""
        if not self.forbidden or self.infeasible:
            return True
        return not any(
            map(Words(self.call.problem.balanced()).is_forbidden, self.of_kind("duals")[0]["flow"])
        )

    @property
    def pivots(self) -> int:
        return len(self.of_kind("pivot"))

    @property
    def degenerate(self) -> bool:
        return any(0 in step["flow"].values() for step in self.of_kind("duals"))

    @property
    def ties(self) -> bool:
        """Is there a tie that changes the start, a tie to enter or to leave, or a second optimum?"""
        words = Words(self.problem.balanced())
        for step in self.of_kind("price"):
            u, v = step["u"], step["v"]
            outside = [cell for cell in product(range(len(u)), range(len(v))) if cell not in step["flow"]]
            reduced = sorted(words.loss(words.value((i, j)) - u[i] - v[j]) for i, j in outside)
            if reduced[0] == 0 or (step["entering"] and reduced[1:2] == reduced[:1]):
                return True
        losers = (
            ([step["flow"][cell] for cell in step["loop"][1::2]], step["amount"])
            for step in self.of_kind("leave")
        )
        is_tied = any(amounts.count(least) > 1 for amounts, least in losers)
        return is_tied or has_two_plans(self.problem, self.start)


class KilterTopic(Topic):
    algorithm = staticmethod(out_of_kilter)
    title = "The out-of-kilter method"
    candidate = staticmethod(candidates.network)
    size = (4, 6)
    traits = {"infeasible": False, "ties": False}
    counts = {"breakthroughs": 2, "price_changes": 4}
    is_network = True

    def task(self) -> str:
        return (
            "Start with all flows x and prices π at 0, and use c̄ = c + π(tail) − π(head). Label breadth "
            "first, in the order of the arcs. If the labels stop, raise the unlabelled prices by δ, and keep "
            "the labels. Fill one column for each breakthrough or price change. Go on to an optimal "
            "circulation, or to a cut that shows there is none."
        )

    @property
    def breakthroughs(self) -> int:
        return len(self.of_kind("breakthrough"))

    @property
    def price_changes(self) -> int:
        return len(self.of_kind("non-breakthrough"))

    @property
    def ties(self) -> bool:
        """Do two arcs set the same δ?"""
        for before, step in pairwise(self.steps):
            if step.kind == "non-breakthrough":
                labels, prices, limits = step.data["labels"], before.data["prices"], []
                for arc, flow in zip(self.problem.arcs, step.data["flow"]):
                    sign, reduced = (
                        (arc.tail in labels) - (arc.head in labels),
                        arc.cost + prices[arc.tail] - prices[arc.head],
                    )
                    if sign and limits_delta(arc, flow, reduced, sign):
                        limits.append(sign * reduced)
                if limits.count(step.data["amount"]) > 1:
                    return True
        return False

    @property
    def instructive(self) -> bool:
        """Does an arc leave every node?"""
        return len({arc.tail for arc in self.problem.arcs}) == len(self.problem.nodes)


def _with_greedy(runs: list[Run]) -> list[Run]:
    """Add greedy along the sequence that the first run found, if it found any cell."""
    order = runs[0].result
    return [*runs, trace(greedy, order.problem, order)] if order.sequence else runs


def topics() -> dict[str, type[Topic]]:
    """Each topic, under the name of its method."""
    names = {method.algorithm: method.name for method in METHODS}
    return {names[topic.algorithm]: topic for topic in Topic.__subclasses__()}
