"""The options that `explore` and the command line offer for each algorithm."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..algorithms.common.forest import Forest
from ..algorithms.common.trees import signature_of
from ..algorithms.feasibility_sequence import feasibility_sequence
from ..algorithms.generate_b import generate_b
from ..algorithms.greedy import cheapest_first, greedy
from ..algorithms.greedy_star import greedy_star
from ..algorithms.hungarian import hungarian
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.signatures import signature_b, signature_tree
from ..algorithms.simplex import simplex
from ..algorithms.violations import feasibility_violation, monge_violation
from ..model.transportation import Cell, Transportation, routes

Algorithm = Callable[..., Any]

MONGE, FEASIBILITY, GIVEN = "monge-sequence", "feasibility-sequence", "given"
NEED_EQUAL_TOTALS = (greedy, greedy_star)  # along a sequence
NEED_EVERY_ROUTE = (generate_b, greedy_star, signature_b)
NEED_ONLY_THE_PATTERN = (feasibility_sequence, feasibility_violation)
NEED_A_SIGNATURE = (signature_b, signature_tree)


class Menu(NamedTuple):
    argument: str
    labels: dict[str, str]  # by choice; the first is the default


_FOUND = {MONGE: "Monge sequence", FEASIBILITY: "Feasibility sequence"}
_ORDERS = {"row-by-row": "Row by row", "cheapest-first": "Cheapest first"}
_RULES = {
    "north-west": "North-west corner",
    "least-cost": "Least cost",
    "vogel": "Vogel",
    "russell": "Russell",
}
_METHODS = {"auto": "Automatic", "quadruple-graph": "Quadruple graph", "fast": "Precedence vectors"}
MENUS: dict[Algorithm, Menu] = {
    monge_sequence: Menu("method", _METHODS),
    greedy: Menu("order", {**_FOUND, **_RULES}),
    simplex: Menu("start", _RULES),
    hungarian: Menu("prepare", {"minima": "Line minima", "flood": "Flood's subroutines", "none": "None"}),
    monge_violation: Menu("sequence", {**_ORDERS, **_FOUND}),
    feasibility_violation: Menu("sequence", {**_ORDERS, **_FOUND}),
    **dict.fromkeys(NEED_EVERY_ROUTE, Menu("sequence", {**_FOUND, **_ORDERS})),
}


class Call(NamedTuple):
    problem: Any  # a Transportation or a Network
    options: dict[str, Any]
    notes: list[str]  # what was done on the user's behalf


def prepare(algorithm: Algorithm, problem: Transportation, choice: str) -> Call:
    """The arguments that a choice from the algorithm's menu stands for, with any sequence found anew."""
    argument, notes = MENUS[algorithm].argument, []
    table = problem.balanced() if algorithm in NEED_EQUAL_TOTALS else problem
    if table is not problem:
        notes.append("The totals differ, so the table gets a dummy line.")
    if choice not in _FOUND and choice not in _ORDERS:
        return Call(problem, {argument: choice}, notes)
    sequence: Any = cheapest_first(table) if choice == "cheapest-first" else list(routes(table))
    if choice == FEASIBILITY:
        if (found := feasibility_sequence(table)).complete:
            sequence = found
        else:
            notes.append("There is no feasibility sequence, so the cells go row by row.")
    elif choice == MONGE:
        sequence = monge_sequence(table)
        if not sequence.complete and algorithm in NEED_EVERY_ROUTE:
            sequence, rest = (
                [*sequence, *sequence.obstacle],
                "the cells that it could not place follow row by row",
            )
            if feasibility_violation(table, sequence) and (found := feasibility_sequence(table)).complete:
                sequence, rest = found, "a feasibility sequence stands in"
            notes.append(f"There is no Monge sequence, so {rest}.")
    return Call(table, {argument: sequence}, notes)


def even_signature(problem: Transportation) -> tuple[int, ...]:
    """That of a spanning tree to which the sources add edges in turns; valid whenever any signature is."""
    turns = [[(i, j) for j, cost in enumerate(row) if cost is not None] for i, row in enumerate(problem.cost)]
    edges: list[Cell] = []
    while any(turns):
        for spare in filter(None, turns):
            forest = Forest(problem, edges)
            spare[:] = filter(forest.joins_two_pieces, spare)
            edges += spare[:1]
    return signature_of(problem, edges)
