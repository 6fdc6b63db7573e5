"""The options of a method, as the commands and the editor offer them.

An option knows the argument that it fills, the choices that a user has, and how a choice becomes a value.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import permutations
from typing import Any, NamedTuple

from .algorithms.common.cheapest_paths import CheapestPaths
from .algorithms.common.forest import Forest
from .algorithms.common.trees import signature_of
from .algorithms.common.trial_set import TrialSet
from .algorithms.feasibility_sequence import feasibility_sequence
from .algorithms.greedy import cheapest_first
from .algorithms.monge_sequence import monge_sequence
from .algorithms.standard_form import standard_form
from .algorithms.supersequences import feasibility_supersequence, optimality_supersequence
from .algorithms.violations import feasibility_violation
from .model.network import Network
from .model.transportation import Cell, Transportation, routes

Problem = Transportation | Network

MONGE, FEASIBILITY, GIVEN = "monge-sequence", "feasibility-sequence", "given"
OPTIMALITY_PAIRS, FEASIBILITY_PAIRS = "optimality-supersequence", "feasibility-supersequence"
NODE_BY_NODE, LARGEST = "node-by-node", "largest"

# Choices, each with its label.
SEARCHED_ORDERS = {MONGE: "Monge sequence", FEASIBILITY: "Feasibility sequence"}
PLAIN_ORDERS = {"row-by-row": "Row by row", "cheapest-first": "Cheapest first"}
GREEDY_RULES = {
    "north-west": "North-west corner",
    "least-cost": "Least cost",
    "vogel": "Vogel",
    "russell": "Russell",
}
PAIR_ORDERS = {
    OPTIMALITY_PAIRS: "Optimality supersequence",
    FEASIBILITY_PAIRS: "Feasibility supersequence",
    NODE_BY_NODE: "Node by node",
}


class StyleOption(NamedTuple):
    """An argument of `Run.styled`."""

    label: str
    labels: Mapping[str, str]  # of its values, the default first
    algorithms: tuple[str, ...]  # those whose pictures it changes, as their start steps name them


STYLES = {
    "reduced_cost": StyleOption(
        "Reduced costs in Watch",
        {"c-u-v": "c − u − v", "u+v-c": "u + v − c"},
        ("simplex", "generate-b", "greedy-star", "signature-b"),
    ),
    "kilter": StyleOption(
        "Kilter numbers in Watch",
        {"fulkerson": "Fulkerson's, weighted", "textbook": "Textbook, not weighted"},
        ("out-of-kilter", "kilter-states"),
    ),
    "start": StyleOption(
        "The start in Watch", {"plan": "Only the plan", "working": "With its working"}, ("simplex",)
    ),
    "hungarian": StyleOption(
        "Pictures in Watch", {"flood": "Flood's form", "textbook": "Textbook"}, ("hungarian",)
    ),
}


class Call(NamedTuple):
    """The arguments for one call of an algorithm."""

    problem: Any  # a Transportation or a Network
    options: dict[str, Any]
    notes: list[str]  # what was done on the user's behalf


class Option:
    def apply(self, problem: Any, choice: str = "") -> Call:
        """Turn a choice into the algorithm's argument. An empty choice stands for the default."""
        return Call(problem, {}, [])


@dataclass(frozen=True)
class Menu(Option):
    """A choice among words, which goes to the algorithm as it is. The first choice is the default."""

    argument: str
    labels: Mapping[str, str]

    def apply(self, problem: Any, choice: str = "") -> Call:
        return Call(problem, {self.argument: choice or next(iter(self.labels))}, [])


@dataclass(frozen=True)
class Order(Menu):
    """An order of a table's cells, or of a network's pairs of nodes. It is found anew for each problem."""

    equal_totals: bool = False  # whether the algorithm needs them to follow a sequence
    every_route: bool = False  # whether the algorithm needs a sequence of all the routes
    for_network: str = ""  # the default among `PAIR_ORDERS`, if the algorithm takes a network

    def apply(self, problem: Any, choice: str = "") -> Call:
        if isinstance(problem, Network):
            pairs, notes = _pairs(problem, choice if choice in PAIR_ORDERS else self.for_network)
            return Call(problem, {self.argument: pairs}, notes)
        choice, table = (
            choice or next(iter(self.labels)),
            problem.balanced() if self.equal_totals else problem,
        )
        notes = [] if table is problem else ["The totals differ, so the table gets a dummy line."]
        if choice in GREEDY_RULES:
            return Call(problem, {self.argument: choice}, notes)
        return Call(table, {self.argument: self._cells(table, choice, notes)}, notes)

    def _cells(self, table: Transportation, choice: str, notes: list[str]) -> Any:
        if choice == "cheapest-first":
            return cheapest_first(table)
        if choice == FEASIBILITY:
            if (found := feasibility_sequence(table)).complete:
                return found
            notes.append("There is no feasibility sequence, so the cells go row by row.")
        if choice != MONGE:
            return list(routes(table))
        order = monge_sequence(table)
        if order.complete or not self.every_route:
            return order
        cells = [*order, *(order.obstacle or ())]
        if feasibility_violation(table, cells) and (found := feasibility_sequence(table)).complete:
            notes.append("There is no Monge sequence, so a feasibility sequence stands in.")
            return found
        notes.append("There is no Monge sequence, so the cells that it could not place follow row by row.")
        return cells


class TrialZeros(Menu):
    """A trial set among the zero costs. It is found anew for each problem."""

    def apply(self, problem: Any, choice: str = "") -> Call:
        if choice == LARGEST:
            return Call(problem, {self.argument: dict(standard_form(problem).trial)}, [])
        trial = TrialSet(problem)
        trial.fill_in_reading_order([[j for j, cost in enumerate(row) if cost == 0] for row in problem.cost])
        return Call(problem, {self.argument: trial.flow}, ["The trial set takes the zeros in reading order."])


class SecondMenu(Menu):
    """A menu beside the method's main one. A choice from the main menu leaves its default as it is."""

    def apply(self, problem: Any, choice: str = "") -> Call:
        return Call(problem, {}, [])


class WarmStart(Option):
    """The argument `start` takes an earlier optimum, so that a "what if" can begin there."""


class Signature(Option):
    """The number of tree edges at each source. The default is `even_signature`."""

    def apply(self, problem: Any, choice: str = "") -> Call:
        return Call(problem, {"signature": even_signature(problem)}, [])


class FlowsAndPrices(Option):
    """A flow on each arc and a price at each node. The default is 0 for all of them."""

    def apply(self, problem: Any, choice: str = "") -> Call:
        return Call(
            problem, {"flows": [0] * len(problem.arcs), "prices": {}}, ["All flows and prices are 0."]
        )


def even_signature(problem: Transportation) -> tuple[int, ...]:
    """The signature of a tree to which the sources add edges in turns. It is valid if any signature is."""
    turns = [[(i, j) for j, cost in enumerate(row) if cost is not None] for i, row in enumerate(problem.cost)]
    edges: list[Cell] = []
    while any(turns):
        for spare in filter(None, turns):
            forest = Forest(problem, edges)
            spare[:] = filter(forest.joins_two_pieces, spare)
            edges += spare[:1]
    return signature_of(problem, edges)


def _pairs(network: Network, choice: str) -> tuple[Any, list[str]]:
    """The chosen order of pairs, and notes. If that order does not exist, the next one stands in."""
    missing = "There is no optimality supersequence"
    if choice == OPTIMALITY_PAIRS and (order := optimality_supersequence(network)).complete:
        return order, []
    if choice != NODE_BY_NODE and (order := feasibility_supersequence(network)).complete:
        return order, [
            f"{missing}, so a feasibility supersequence stands in."
        ] if choice == OPTIMALITY_PAIRS else []
    paths = CheapestPaths(network)
    pairs = [pair for pair in permutations(network.nodes, 2) if paths.cost(*pair) is not None]
    note = "There is no feasibility supersequence, so the pairs go node by node."
    return pairs, [] if choice == NODE_BY_NODE else [note]
