"""The orders of pairs that `explore` offers for a network, each found anew after an edit."""

from typing import Any

from ..algorithms.common.cheapest_paths import CheapestPaths
from ..algorithms.greedy import greedy
from ..algorithms.supersequences import feasibility_supersequence, optimality_supersequence
from ..algorithms.violations import feasibility_violation, monge_violation
from ..model.errors import require_one_of
from ..model.network import Network
from ..model.orderings import FeasibilitySupersequence, OptimalitySupersequence
from .menus import GIVEN, Algorithm

ARGUMENTS: dict[Algorithm, str] = {
    greedy: "order",
    monge_violation: "sequence",
    feasibility_violation: "sequence",
}
OPTIMALITY, FEASIBILITY, NODE_BY_NODE = (
    "optimality-supersequence",
    "feasibility-supersequence",
    "node-by-node",
)
LABELS = {
    OPTIMALITY: "Optimality supersequence",
    FEASIBILITY: "Feasibility supersequence",
    NODE_BY_NODE: "Node by node",
}


def first_choice(algorithm: Algorithm, given: Any) -> str:
    if given is None:
        return OPTIMALITY if algorithm is greedy else NODE_BY_NODE
    if isinstance(given, str):
        require_one_of(LABELS, given, ARGUMENTS[algorithm])
        return given
    kinds = {OptimalitySupersequence: OPTIMALITY, FeasibilitySupersequence: FEASIBILITY}
    return kinds.get(type(given), GIVEN)


def pairs_for(network: Network, choice: str) -> tuple[Any, list[str]]:
    """With notes. Where the chosen kind does not exist, the next one down stands in."""
    notes: list[str] = []
    for kind, find in (OPTIMALITY, optimality_supersequence), (FEASIBILITY, feasibility_supersequence):
        if choice == kind or notes:
            if (order := find(network)).complete:
                return order, [f"{notes[0]}, so a feasibility supersequence stands in."] if notes else []
            notes.append(f"There is no {LABELS[kind].lower()}")
    paths, nodes = CheapestPaths(network), network.nodes
    pairs = [
        (tail, head)
        for tail in nodes
        for head in nodes
        if tail != head and paths.cost(tail, head) is not None
    ]
    return pairs, [f"{note}, so the pairs go node by node." for note in notes[-1:]]
