"""What is true at each step of GREEDY*."""

from ...algorithms.greedy_star import exhausted_ends
from ...model.numbers import Number
from ...model.transportation import Vertex, vertices
from ..generate_b.facts import TreeFacts


class GreedyStarFacts(TreeFacts):
    def left(self, k: int) -> dict[Vertex, Number]:
        """The supply or demand that each vertex has left after step `k`."""
        known, problem = self.known(k), self.problem
        amounts = *known.get("supply", problem.supply), *known.get("demand", problem.demand)
        return dict(zip(vertices(problem), amounts))

    def legal_ends(self, k: int) -> list[Vertex]:
        data = self.steps[k].data
        return exhausted_ends(data["cell"], data["degrees"], self.left(k).__getitem__)
