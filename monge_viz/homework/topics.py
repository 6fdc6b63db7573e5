"""The topics of exercises: what each asks, and what may be wished for."""

from collections.abc import Callable
from typing import Any, NamedTuple

from . import candidates, facts
from .seeded_random import SeededRandom


class Topic(NamedTuple):
    title: str
    task: str
    candidate: Callable[[SeededRandom, candidates.Wishes], Any]
    facts: type[facts.Facts]
    size: tuple[int, int]
    traits: dict[str, bool | None]  # with their defaults; None leaves it open
    counts: dict[str, int]  # with the defaults that make ten minutes of work, at the default size


TOPICS = {
    "monge-sequence": Topic(
        "Monge sequences",
        "Compare the two diagonals of every quadruple, and draw the quadruple graph. Find a Monge sequence, "
        "or show that there is none. Then ship greedily along your sequence, as far as it goes.",
        candidates.table, facts.MongeFacts, (3, 3), {"monge": True, "ties": False, "infeasible": False}, {},
    ),
    "feasibility-sequence": Topic(
        "Feasibility sequences",
        "M marks a forbidden route. Put the rows and columns in doubly lexical order. Find a feasibility "
        "sequence, or a chordless cycle. With a sequence, find a plan or a bottleneck by greedy.",
        candidates.pattern, facts.PatternFacts, (5, 5), {"feasibility": True, "infeasible": False}, {},
    ),
    "generate-b": Topic(
        "GENERATE-B",
        "Run GENERATE-B along the sequence. Where either end may go, take the source. Find u and v from your "
        "tree, and say whether it is dual feasible. Then run GREEDY* along the same sequence.",
        candidates.table, facts.TreeFacts, (3, 4),
        {"monge": True, "ties": False, "infeasible": False, "degenerate": False}, {},
    ),
    "hungarian": Topic(
        "The Hungarian method",
        "Subtract the row minima, then the column minima, and take trial zeros in reading order. Go on by "
        "the Hungarian method to an optimal plan with its u and v, or to a bottleneck.",
        candidates.table, facts.HungarianFacts, (5, 5),
        {"assignment": True, "infeasible": False, "monge": None, "ties": False}, {"fuses": 2, "exchanges": 1},
    ),
    "simplex": Topic(
        "The simplex method",
        "Start from the north-west corner, and let the cell with the most negative c − u − v enter. Pivot "
        "until u and v prove the plan optimal, or show that there is no plan.",
        candidates.table, facts.SimplexFacts, (3, 4),
        {"infeasible": False, "monge": None, "degenerate": False, "ties": False}, {"pivots": 2},
    ),
    "out-of-kilter": Topic(
        "The out-of-kilter method",
        "Start with all flows and prices at 0, and label breadth first. Go on to an optimal circulation with "
        "its prices, or to a cut that shows there is none. List each breakthrough and each price change.",
        candidates.network, facts.KilterFacts, (4, 6),
        {"infeasible": False, "ties": False}, {"breakthroughs": 2, "price_changes": 4},
    ),
}  # fmt: skip
