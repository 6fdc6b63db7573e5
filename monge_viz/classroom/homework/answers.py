"""`check`: work out what kind of answer a student gave, and have it judged."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from ...algorithms.forest import Forest
from ...algorithms.monge_violation import monge_violation
from ...model.answer_inputs import read_arc_flows, read_shipments
from ...model.errors import ProblemError, quoted, require_one_of
from ...model.flow import Flow
from ...model.inputs import as_list, as_rows, frame_labels, tidy_name
from ...model.network import Network, Pair
from ...model.orderings import FeasibilitySequence, FeasibilitySupersequence
from ...model.results import Ordering, Plan, Tree
from ...model.sequences import read_cell
from ...model.transportation import Cell, Transportation, is_assignment, require_transportation, routes
from ...views.judging import Verdict, judge_flow, judge_plan, judge_status
from ...views.judging_orders import judge_order, judge_tree

MONGE, FEASIBILITY = "monge-sequence", "feasibility-sequence"
KINDS = "plan", "flow", MONGE, FEASIBILITY, "tree"


def check(problem: Transportation | Network, answer: Any, kind: str | None = None) -> Verdict:
    """Is `answer` right? The verdict is true or false, and prints as its explanation.

    A plan is a matrix of shipments, a flow has one amount for each arc, and a sequence is a list of pairs.
    "infeasible", "unbounded" and "none" (for a sequence) are answers too. `kind` is "plan", "flow",
    "monge-sequence", "feasibility-sequence" or "tree"; by default, the answer's shape tells.

    >>> check(Transportation([[9, 4], [6, 8]], supply=[5, 3], demand=[4, 4]), [[4, 1], [0, 2]])
    Not yet. Row S2 ships 2, but its supply is 3.
    """
    if not isinstance(problem, Network):
        require_transportation(problem)
    if kind is not None:
        require_one_of(KINDS, kind, "kind")
    answer, own_kind = _unwrapped(_by_name(problem, answer) if hasattr(answer, "columns") else answer)
    kind = kind or own_kind or _kind_of(problem, answer)
    if kind in (MONGE, FEASIBILITY):
        pairs = [] if answer == "none" else _pairs(problem, answer)
        return judge_order(problem, pairs, kind == MONGE)
    if isinstance(answer, str):
        return judge_status(problem, answer.replace("none", "infeasible"))
    if isinstance(problem, Network):
        if kind == "tree":
            raise ProblemError("a tree is an answer for a Transportation, not for a Network")
        return judge_flow(problem, read_arc_flows(problem, answer, "answer"))
    return judge_tree(problem, _pairs(problem, answer)) if kind == "tree" else _plan(problem, answer)


def _unwrapped(answer: Any) -> tuple[Any, str]:
    """As a word, a dict or a list; with its kind, if it is a result."""
    if isinstance(answer, Plan | Flow):
        return (answer.status if answer.status in ("infeasible", "unbounded") else answer.flow), "plan"
    if isinstance(answer, Ordering):
        return list(answer), FEASIBILITY if isinstance(
            answer, FeasibilitySequence | FeasibilitySupersequence
        ) else MONGE
    if isinstance(answer, Tree):
        return list(answer.edges), "tree"
    if isinstance(answer, str):
        require_one_of(("infeasible", "unbounded", "none"), answer.strip().lower(), "an answer in words")
        return answer.strip().lower(), ""
    if isinstance(answer, Mapping):
        return answer, "plan"
    return as_list(answer, "answer"), ""


def _kind_of(problem: Transportation | Network, answer: Any) -> str:
    if isinstance(problem, Network):
        is_order = answer == "none" or (
            isinstance(answer, list)
            and all(isinstance(x, tuple | list) or (isinstance(x, str) and _readings(x[1:])) for x in answer)
        )
        return MONGE if is_order else "flow"
    cells, m, n = list(routes(problem)), len(problem.supply), len(problem.demand)
    order = FEASIBILITY if len({problem.cost[i][j] for i, j in cells}) == 1 and len(cells) < m * n else MONGE
    if isinstance(answer, str):
        return order if answer == "none" else "plan"
    try:
        pairs = _pairs(problem, answer)
    except ProblemError:
        is_pairs = all(isinstance(x, str) or (isinstance(x, tuple | list) and len(x) == 2) for x in answer)
        return order if is_pairs and not _is_matrix(problem, answer) else "plan"
    if _is_matrix(problem, answer):  # with two destinations, a row of shipments looks like a pair
        return order if sorted(pairs) == cells and isinstance(answer[0], tuple) else "plan"
    if len(pairs) == min(m, n) < len(cells) and is_assignment(problem):
        is_matching = len(pairs) == len({i for i, _ in pairs}) == len({j for _, j in pairs})
        return "plan" if is_matching or order == MONGE else order
    is_tree = (
        len(pairs) == m + n - 1 < len(cells) and {*pairs} <= {*cells} and Forest(problem, pairs).pieces == 1
    )
    return "tree" if is_tree and order == MONGE and monge_violation(problem, pairs) else order


def _is_matrix(problem: Transportation, answer: list[Any]) -> bool:
    return len(answer) == len(problem.supply) and all(
        isinstance(row, list | tuple) and len(row) == len(problem.demand) and row[0] not in problem.sources
        for row in answer
    )


def _pairs(problem: Transportation | Network, answer: Any) -> list[Any]:
    items = enumerate(as_list(answer, "answer"))
    if isinstance(problem, Transportation):
        return [_cell(problem, item, f"answer[{k}]") for k, item in items]
    return [_pair(problem, item, f"answer[{k}]") for k, item in items]


def _readings(text: str) -> list[tuple[str, str]]:
    """Of a name such as "S1-D2". The two names may have dashes of their own."""
    return [
        (tidy_name(text[:k]), tidy_name(text[k + 1 :])) for k, letter in enumerate(text) if letter in "-–→"
    ]


def _pair(network: Network, item: Any, place: str) -> Pair:
    nodes = {tidy_name(node): node for node in network.nodes}
    for names in _readings(item) if isinstance(item, str) else [[*map(tidy_name, as_list(item, place))]]:
        if len(names) == 2 and {*names} <= nodes.keys():
            return nodes[names[0]], nodes[names[1]]
    raise ProblemError(f"{place}: {quoted(item)} is not a pair of the network's nodes")


def _cell(problem: Transportation, item: Any, place: str) -> Cell:
    """Two indices, two names, or a route's name such as "S1-D2"."""
    if isinstance(item, str):
        readings = _readings(item)
    elif isinstance(item, tuple | list) and len(item) == 2 and all(isinstance(name, str) for name in item):
        readings = [(tidy_name(item[0]), tidy_name(item[1]))]
    else:
        return read_cell(problem, item, place)
    for source, destination in readings:
        if source in problem.sources and destination in problem.destinations:
            return problem.sources.index(source), problem.destinations.index(destination)
    raise ProblemError(f"{place}: {quoted(item)} does not name a source and a destination")


def _plan(problem: Transportation, answer: Any) -> Verdict:
    """It may have the dummy line or leave it out. An assignment may list its cells, or each row's column."""
    table = problem.balanced()
    if isinstance(answer, Mapping):
        cells = {_cell(table, key, "answer"): amount for key, amount in answer.items()}
        return judge_plan(problem, read_shipments(table, cells, "answer"))
    if is_assignment(problem) and (chosen := _assigned(table, answer)) is not None:
        return judge_plan(problem, Counter(chosen))
    return judge_plan(
        problem, read_shipments(table if _is_matrix(table, answer) else problem, answer, "answer")
    )


def _assigned(table: Transportation, answer: list[Any]) -> list[Cell] | None:
    """`None` for a matrix. With two columns, lists are its rows, and tuples are cells."""
    if not any(isinstance(item, tuple | list | str) for item in answer):
        return [read_cell(table, (i, j), f"answer[{i}]") for i, j in enumerate(answer) if j is not None]
    is_narrow = len(table.demand) <= 3 and all(
        isinstance(item, list) and all(x in (0, 1) for x in item) for item in answer
    )
    if is_narrow or not all(
        isinstance(x, str) or (isinstance(x, tuple | list) and len(x) == 2) for x in answer
    ):
        return None
    return _pairs(table, answer)


def _by_name(problem: Transportation | Network, frame: Any) -> Any:
    """A DataFrame's labels count, not the order of its lines."""
    rows, labels = as_rows(frame, "answer"), frame_labels(frame)
    if isinstance(problem, Network) or labels == (None, None):
        return rows
    table = problem.balanced()
    sources, destinations = (
        [*map(tidy_name, given)] if given else names
        for given, names in zip(labels, (table.sources, table.destinations))
    )
    return {
        (source, destination): amount
        for source, row in zip(sources, rows)
        for destination, amount in zip(destinations, row)
        if amount and amount == amount  # a pivot table has NaN where nothing is shipped
    }
