"""The options that `explore` offers for each algorithm."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..algorithms.greedy import greedy
from ..algorithms.greedy_rules import least_cost
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.monge_violation import monge_violation
from ..algorithms.shipments import Shipments
from ..model.transportation import Transportation, routes

MONGE, GIVEN = "monge-sequence", "given"

# Choices that stand for a sequence, which is found again for each problem.
SEQUENCES: dict[str, Callable[[Transportation], Any]] = {
    MONGE: monge_sequence,
    "row-by-row": lambda problem: list(routes(problem)),
    "cheapest-first": lambda problem: list(least_cost(Shipments(problem), None)),
}


class Menu(NamedTuple):
    argument: str
    labels: dict[str, str]  # by choice; the first is the default


MENUS: dict[Callable[..., Any], Menu] = {
    monge_sequence: Menu(
        "method", {"auto": "Automatic", "quadruple-graph": "Quadruple graph", "fast": "Precedence vectors"}
    ),
    greedy: Menu(
        "order",
        {
            MONGE: "Monge sequence",
            "north-west": "North-west corner",
            "least-cost": "Least cost",
            "vogel": "Vogel",
            "russell": "Russell",
        },
    ),
    monge_violation: Menu(
        "sequence", {"row-by-row": "Row by row", "cheapest-first": "Cheapest first", MONGE: "Monge sequence"}
    ),
}
