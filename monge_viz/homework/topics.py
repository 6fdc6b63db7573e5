"""The topics of exercises: what each asks, what may be wished for, and what is true of a problem."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any, ClassVar

from ..algorithms.common.forest import Forest
from ..algorithms.feasibility_sequence import feasibility_sequence
from ..algorithms.generate_b import generate_b
from ..algorithms.greedy import greedy
from ..algorithms.greedy_star import greedy_star
from ..algorithms.hungarian import hungarian
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.out_of_kilter import limits_delta, out_of_kilter
from ..algorithms.simplex import simplex
from ..algorithms.solve import solve
from ..algorithms.violations import feasibility_violation, monge_violation
from ..methods import METHODS
from ..model.steps import Step
from ..model.symbolic import M
from ..model.transportation import routes
from ..options import Call
from ..run import Run, trace
from ..views.wording import Words
from . import candidates


class Topic:
    """A subclass describes one topic. An instance is a problem of that topic, and each wish is a property."""

    algorithm: ClassVar[Callable[..., Any]]
    title: ClassVar[str]
    task: ClassVar[str]
    candidate: ClassVar[Any] = staticmethod(candidates.table)  # makes a problem to try
    size: ClassVar[tuple[int, int]]
    traits: ClassVar[
        dict[str, bool | None]
    ]  # wishes for yes or no, with their defaults; None leaves one open
    counts: ClassVar[dict[str, int]] = {}  # wishes for a number, with defaults that make ten minutes of work
    is_network: ClassVar[bool] = False
    blanks: ClassVar[tuple[str, ...]] = ("names", "costs")  # what the sheet's blank tables have

    def __init__(self, problem: Any) -> None:
        self.problem = problem

    @cached_property
    def call(self) -> Call:
        return next(m for m in METHODS if m.algorithm is type(self).algorithm).call(self.problem)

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


class MongeSequenceTopic(Topic):
    algorithm = staticmethod(monge_sequence)
    title = "Monge sequences"
    task = (
        "Compare the two diagonals of every quadruple, and draw the quadruple graph. Find a Monge sequence, "
        "or show that there is none. Then ship greedily along your sequence, as far as it goes."
    )
    size = (3, 3)
    traits = {"monge": True, "ties": False, "infeasible": False}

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
        cells = list(routes(self.problem))
        cheapest_first = sorted(cells, key=lambda cell: self.problem.cost[cell[0]][cell[1]])
        return all(monge_violation(self.problem, order) for order in (cells, cheapest_first))

    def runs(self) -> list[Run]:
        return _with_greedy(super().runs())


class FeasibilitySequenceTopic(Topic):
    algorithm = staticmethod(feasibility_sequence)
    title = "Feasibility sequences"
    task = (
        "M marks a forbidden route. Put the rows and columns in doubly lexical order. Find a feasibility "
        "sequence, or a chordless cycle. With a sequence, find a plan or a bottleneck by greedy."
    )
    candidate = staticmethod(candidates.pattern)
    size = (5, 5)
    traits = {"feasibility": True, "infeasible": False}
    blanks = ()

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
    task = (
        "Run GENERATE-B along the sequence. Where either end may go, take the source. Find u and v from your "
        "tree, and say whether it is dual feasible. Then run GREEDY* along the same sequence."
    )
    size = (3, 4)
    traits = {"monge": True, "ties": False, "infeasible": False, "degenerate": False}
    blanks = "names", "costs", "duals"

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
    task = (
        "Subtract the row minima, then the column minima, and take trial zeros in reading order. Go on by "
        "the Hungarian method to an optimal plan with its u and v, or to a bottleneck."
    )
    size = (5, 5)
    traits = {"assignment": True, "infeasible": False, "monge": None, "ties": False}
    counts = {"fuses": 2, "exchanges": 1}
    blanks = "names", "duals"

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
        weight = 1 + sum(self.problem.supply)
        for cell in plan.flow:
            rows = enumerate(self.problem.cost)
            cost = [[c and weight * c + ((i, j) == cell) for j, c in enumerate(row)] for i, row in rows]
            if solve(self.problem.replace(cost=cost)).flow != plan.flow:
                return True
        return False

    def remark(self) -> str:
        shifted = "A number added to every u and taken from every v leaves the proof as it is."
        return "" if self.infeasible else shifted


class SimplexTopic(Topic):
    algorithm = staticmethod(simplex)
    title = "The simplex method"
    task = (
        "Start from the north-west corner, and let the cell with the most negative c − u − v enter. Pivot "
        "until u and v prove the plan optimal, or show that there is no plan."
    )
    size = (3, 4)
    traits = {"infeasible": False, "monge": None, "degenerate": False, "ties": False}
    counts = {"pivots": 2}
    blanks = "names", "costs", "duals"

    @property
    def pivots(self) -> int:
        return len(self.of_kind("pivot"))

    @property
    def degenerate(self) -> bool:
        return any(0 in step["flow"].values() for step in self.of_kind("duals"))

    @property
    def ties(self) -> bool:
        """Is there a tie for the cell that enters or leaves, or a second optimum?"""
        for step in self.of_kind("price"):
            rows = enumerate(self.problem.cost)
            outside = [
                (i, j, M if c is None else c)
                for i, row in rows
                for j, c in enumerate(row)
                if (i, j) not in step["flow"]
            ]
            reduced = sorted(c - step["u"][i] - step["v"][j] for i, j, c in outside)
            if reduced[0] == 0 or (step["entering"] and reduced[1:2] == reduced[:1]):
                return True
        losers = (
            ([step["flow"][cell] for cell in step["loop"][1::2]], step["amount"])
            for step in self.of_kind("leave")
        )
        return any(amounts.count(least) > 1 for amounts, least in losers)


class KilterTopic(Topic):
    algorithm = staticmethod(out_of_kilter)
    title = "The out-of-kilter method"
    task = (
        "Start with all flows and prices at 0, and label breadth first. Go on to an optimal circulation with "
        "its prices, or to a cut that shows there is none. List each breakthrough and each price change."
    )
    candidate = staticmethod(candidates.network)
    size = (4, 6)
    traits = {"infeasible": False, "ties": False}
    counts = {"breakthroughs": 2, "price_changes": 4}
    is_network = True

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
