"""Tell from an answer's shape whether it is a plan, a sequence or a tree, and say how it was read."""

from numbers import Integral
from typing import Any

from ..algorithms.common.forest import Forest
from ..algorithms.violations import monge_violation
from ..model.errors import ProblemError
from ..model.inputs.answers import name_pairs, read_pairs
from ..model.inputs.sequences import read_cell
from ..model.network import Network
from ..model.transportation import Cell, Transportation, is_assignment, routes

MONGE, FEASIBILITY = "monge-sequence", "feasibility-sequence"
KINDS = "plan", "flow", MONGE, FEASIBILITY, "tree"
_IN_WORDS = {
    "plan": "an assignment",
    "tree": "a tree",
    MONGE: "a Monge sequence",
    FEASIBILITY: "a feasibility sequence",
}


def kind_of(problem: Transportation | Network, answer: str | list[Any]) -> str:
    if isinstance(problem, Network):
        has_pairs = isinstance(answer, list) and all(
            isinstance(x, tuple | list) or (isinstance(x, str) and name_pairs(x[1:])) for x in answer
        )
        return MONGE if answer == "none" or has_pairs else "flow"
    # If some routes are forbidden and all the others cost the same, the problem is about feasibility.
    costs = {cost for row in problem.cost for cost in row}
    order = FEASIBILITY if None in costs and len(costs) == 2 else MONGE
    if isinstance(answer, str):
        return order if answer == "none" else "plan"
    cells = _cells_if_any(problem, answer)
    if _is_matrix(problem, answer) and (cells is None or _is_meant_as_matrix(problem, answer, cells)):
        return "plan"
    if cells is None:
        return order if _has_only_pairs(answer) else "plan"
    if _may_be_assignment(problem, cells) and (order == MONGE or _is_matching(cells)):
        return "plan"
    is_tree = order == MONGE and _is_spanning_tree(problem, cells) and monge_violation(problem, cells)
    return "tree" if is_tree else order


def assigned_cells(problem: Transportation, answer: list[Any]) -> list[Cell] | None:
    """The cells of an assignment, from a list of cells or of each row's column. `None` for a matrix."""
    if not is_assignment(problem):
        return None
    table = problem.balanced()
    if not any(isinstance(item, tuple | list | str) for item in answer):
        return [read_cell(table, (i, j), f"answer[{i}]") for i, j in enumerate(answer) if j is not None]
    if not _has_only_pairs(answer):
        return None
    if _is_matrix(problem, answer):
        has_shipments = all(x in (0, 1) for row in answer for x in row)
        is_too_long = len(answer) > min(len(problem.supply), len(problem.demand))
        if has_shipments and (isinstance(answer[0], list) or is_too_long):
            return None
        return _cells_if_any(table, answer)
    return read_pairs(table, answer)


def how_it_was_read(problem: Transportation, answer: list[Any], kind: str, is_guess: bool) -> list[str]:
    """Sentences for an answer that can be read in more than one way. `is_guess` if no kind was given."""
    is_plan, notes = kind in ("plan", "flow"), []
    cells = _cells_if_any(problem.balanced() if is_plan else problem, answer)
    could_be_both = cells and _is_matrix(problem, answer)
    if is_plan and assigned_cells(problem, answer) is None:
        as_rows = 'Each pair was read as a row of shipments. To list cells, name them, as in "S1-D2".'
        return [as_rows] if could_be_both and (is_guess or is_assignment(problem)) else []
    if could_be_both and (is_guess or is_plan):
        notes.append("Each pair was read as a cell (row, column). To give rows of shipments, use lists.")
    if is_plan and cells is None and min(len(problem.supply), len(problem.demand)) == 1:
        notes.append("Each number was read as the column that its row takes, counted from 0.")
    if cells and is_guess:
        has_forbidden = any(None in row for row in problem.cost)
        if (
            has_forbidden
            or is_plan
            or _may_be_assignment(problem, cells)
            or _is_spanning_tree(problem, cells)
        ):
            notes.append(f"The cells were read as {_IN_WORDS[kind]}. To choose, give the argument kind.")
    if _indices_could_be_names(problem, answer):
        notes.append('The numbers were read as positions that start at 0. Write a name as text, such as "1".')
    return notes


def has_shape_of(table: Transportation, answer: list[Any]) -> bool:
    return len(answer) == len(table.supply) and all(
        isinstance(row, list | tuple) and len(row) == len(table.demand) and row[0] not in table.sources
        for row in answer
    )


def _is_matrix(problem: Transportation, answer: list[Any]) -> bool:
    """Does the answer have the shape of the table, with or without the dummy line?"""
    return has_shape_of(problem, answer) or has_shape_of(problem.balanced(), answer)


def _is_meant_as_matrix(problem: Transportation, answer: list[Any], cells: list[Cell]) -> bool:
    """Are these pairs rows of shipments, rather than cells? Lists are rows; tuples may be either."""
    if not isinstance(answer[0], tuple):
        return True
    if has_shape_of(problem, answer):
        return sorted(cells) != list(routes(problem))
    if not all(isinstance(amount, Integral) for row in answer for amount in row):
        return False
    table = problem.balanced()
    return (tuple(map(sum, answer)), tuple(map(sum, zip(*answer)))) == (table.supply, table.demand)


def _has_only_pairs(answer: list[Any]) -> bool:
    return all(isinstance(x, str) or (isinstance(x, tuple | list) and len(x) == 2) for x in answer)


def _cells_if_any(problem: Transportation, answer: list[Any]) -> list[Cell] | None:
    try:
        return read_pairs(problem, answer)
    except ProblemError:
        return None


def _may_be_assignment(problem: Transportation, cells: list[Cell]) -> bool:
    shorter_side = min(len(problem.supply), len(problem.demand))
    return is_assignment(problem) and len(cells) == shorter_side < len([*routes(problem)])


def _is_matching(cells: list[Cell]) -> bool:
    return len(cells) == len({i for i, _ in cells}) == len({j for _, j in cells})


def _is_spanning_tree(problem: Transportation, cells: list[Cell]) -> bool:
    allowed, size = {*routes(problem)}, len(problem.supply) + len(problem.demand) - 1
    return len(cells) == size < len(allowed) and {*cells} <= allowed and Forest(problem, cells).pieces == 1


def _indices_could_be_names(problem: Transportation, answer: list[Any]) -> bool:
    """Could a number be a name? With lines called 1, 2 and 3, the cell (1, 2) has two meanings."""
    cells = [item if isinstance(item, tuple | list) else (None, item) for item in answer]
    return any(
        type(k) is int and str(k) in names and names.index(str(k)) != k
        for cell in cells
        for k, names in zip(cell, (problem.sources, problem.destinations))
    )
