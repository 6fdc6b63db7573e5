"""What is true of a problem and of the run on it: the things that one may wish for."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any

from ..algorithms.common.forest import Forest
from ..algorithms.feasibility_sequence import feasibility_sequence
from ..algorithms.greedy_star import greedy_star
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.out_of_kilter import limits_delta
from ..algorithms.solve import solve
from ..algorithms.violations import feasibility_violation, monge_violation
from ..methods import call_for
from ..model.steps import Step
from ..model.symbolic import M
from ..model.transportation import routes


class Facts:
    """Each is worked out when it is asked for. `instructive` is what every exercise must be."""

    def __init__(self, method: str, problem: Any) -> None:
        self.method, self.problem = method, problem

    @cached_property
    def steps(self) -> list[Step]:
        algorithm, (problem, options, _) = call_for(self.method, self.problem)
        steps: list[Step] = []
        algorithm(problem, **options, on_step=steps.append)
        return steps

    def of_kind(self, kind: str) -> Sequence[Any]:
        return [step.data for step in self.steps if step.kind == kind]

    @property
    def instructive(self) -> bool:
        return True

    @property
    def infeasible(self) -> bool:
        return bool(solve(self.problem).status == "infeasible")

    @property
    def monge(self) -> bool:
        return monge_sequence(self.problem, "fast").complete


class MongeFacts(Facts):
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
        """Neither obvious order will do."""
        cells = list(routes(self.problem))
        cheapest_first = sorted(cells, key=lambda cell: self.problem.cost[cell[0]][cell[1]])
        return all(monge_violation(self.problem, order) for order in (cells, cheapest_first))


class TreeFacts(MongeFacts):
    @property
    def degenerate(self) -> bool:
        plan = greedy_star(self.problem, self.steps[0].data["sequence"])
        return len(plan.basis or ()) > len(plan.flow)

    @property
    def instructive(self) -> bool:
        """The tree spans, and some cell is passed over on the way."""
        kinds = [step.kind for step in self.steps]
        return (
            self.steps[-1].data["result"].status == "tree" and "skip" in kinds[: kinds.count("eliminate") + 1]
        )


class PatternFacts(Facts):
    @property
    def feasibility(self) -> bool:
        return feasibility_sequence(self.problem).complete

    @property
    def instructive(self) -> bool:
        """It is in one piece, every line has an amount, and reading order will not do."""
        cells = list(routes(self.problem))
        is_flawed = feasibility_violation(self.problem, cells) is not None
        is_used = all(self.problem.supply + self.problem.demand)
        return is_flawed and is_used and Forest(self.problem, cells).pieces == 1


class HungarianFacts(Facts):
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


class SimplexFacts(Facts):
    @property
    def pivots(self) -> int:
        return len(self.of_kind("pivot"))

    @property
    def degenerate(self) -> bool:
        return any(0 in step["flow"].values() for step in self.of_kind("duals"))

    @property
    def ties(self) -> bool:
        """For the cell that enters or leaves, or for the optimum."""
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


class KilterFacts(Facts):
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
                    limits += [sign * reduced] * bool(sign and limits_delta(arc, flow, reduced, sign))
                if limits.count(step.data["amount"]) > 1:
                    return True
        return False

    @property
    def instructive(self) -> bool:
        """No node is a dead end."""
        return len({arc.tail for arc in self.problem.arcs}) == len(self.problem.nodes)
