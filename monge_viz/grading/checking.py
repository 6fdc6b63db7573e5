"""`check`: read a student's answer, and have it judged."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from ..model.errors import ProblemError, require_one_of
from ..model.flow import Flow
from ..model.inputs.answers import (
    labelled_amounts,
    read_arc_flows,
    read_by_route,
    read_pairs,
    read_shipments,
    without_repeats,
)
from ..model.inputs.labels import in_order_of
from ..model.inputs.tables import as_list, as_rows, frame_labels
from ..model.network import Network
from ..model.orderings import FeasibilitySequence, FeasibilitySupersequence
from ..model.results import Ordering, Plan, Tree
from ..model.transportation import Transportation, is_assignment, require_transportation
from .answer_kinds import FEASIBILITY, KINDS, MONGE, assigned_cells, has_shape_of, how_it_was_read, kind_of
from .orders import judge_order, judge_tree
from .plans import judge_flow, judge_plan, judge_status
from .verdict import Verdict


def check(problem: Transportation | Network, answer: Any, kind: str | None = None) -> Verdict:
    """Is `answer` right? The verdict is true or false, and prints as its explanation.

    A plan is a matrix of shipments, a flow has one amount for each arc, and a sequence is a list of pairs.
    "infeasible", "unbounded" and "none" (for a sequence) are answers too. `kind` is "plan", "flow",
    "monge-sequence", "feasibility-sequence" or "tree"; by default, the answer's shape tells.
    If the answer can be read in two ways, the verdict says how it was read.

    >>> check(Transportation([[9, 4], [6, 8]], supply=[5, 3], demand=[4, 4]), [[4, 1], [0, 2]])
    Not yet. Row S2 ships 2, but its supply is 3.
    """
    if not isinstance(problem, Network):
        require_transportation(problem)
    if kind is not None:
        require_one_of(KINDS, kind, "kind")
    if isinstance(problem, Transportation) and is_assignment(problem):
        answer = _as_cells(problem, answer)
    answer, own_kind = _unwrapped(_by_name(problem, answer) if hasattr(answer, "iloc") else answer)
    chosen = kind or own_kind or kind_of(problem, answer)
    verdict = _judge(problem, answer, chosen)
    if isinstance(problem, Network) or not isinstance(answer, list) or own_kind:
        return verdict
    first, *rest = verdict.reasons
    return Verdict(verdict.correct, (first, *how_it_was_read(problem, answer, chosen, not kind), *rest))


def _judge(problem: Transportation | Network, answer: Any, kind: str) -> Verdict:
    if kind in (MONGE, FEASIBILITY):
        return judge_order(problem, [] if answer == "none" else read_pairs(problem, answer), kind == MONGE)
    if isinstance(answer, str):
        return judge_status(problem, answer.replace("none", "infeasible"))
    if isinstance(problem, Network):
        if kind == "tree":
            raise ProblemError("a tree is an answer for a Transportation, not for a Network")
        return judge_flow(problem, read_arc_flows(problem, answer, "answer"))
    if kind == "tree":
        return judge_tree(problem, read_pairs(problem, answer))
    return judge_plan(problem, _shipments(problem, answer))


def _as_cells(problem: Transportation, answer: Any) -> Any:
    """Turn an assignment by name, or SciPy's pair of index arrays, into a dict by cell. Leave all else."""
    if isinstance(answer, tuple) and [getattr(x, "ndim", 0) for x in answer] == [1, 1]:
        rows, columns = (x.tolist() for x in answer)
        is_matrix = rows != sorted({*rows})  # SciPy's rows rise; [0, 1] over [1, 0] is the same either way
        return answer if is_matrix or len(rows) != len(columns) else Counter(zip(rows, columns))
    if isinstance(answer, Mapping):
        rows, columns = [*answer], [*answer.values()]
    elif isinstance(answer, list | tuple) and len(answer) == len(problem.sources):
        rows, columns = [*problem.sources], [*answer]
    else:
        return answer
    are_names = all(r in problem.sources for r in rows) and all(
        isinstance(column, str) and column in problem.destinations for column in columns
    )
    return Counter(zip(rows, columns)) if are_names else answer


def _unwrapped(answer: Any) -> tuple[Any, str]:
    """The answer as a word, a dict or a list; and its kind, if its type shows that."""
    if isinstance(answer, Plan | Flow):
        return (answer.status if answer.status in ("infeasible", "unbounded") else answer.flow), "plan"
    if isinstance(answer, FeasibilitySequence | FeasibilitySupersequence):
        return list(answer), FEASIBILITY
    if isinstance(answer, Ordering):
        return list(answer), MONGE
    if isinstance(answer, Tree):
        return list(answer.edges), "tree"
    if isinstance(answer, str):
        require_one_of(("infeasible", "unbounded", "none"), answer.strip().lower(), "an answer in words")
        return answer.strip().lower(), ""
    if isinstance(answer, Mapping):
        return answer, "plan"
    items = as_list(answer, "answer")
    return [as_list(item, "answer") if getattr(item, "ndim", 0) else item for item in items], ""


def _shipments(problem: Transportation, answer: Any) -> Any:
    """The shipments of a plan, by cell. The plan may have the dummy line, or leave it out."""
    table = problem.balanced()
    if isinstance(answer, Mapping):
        return read_by_route(table, answer.items(), "answer")
    if (chosen := assigned_cells(problem, answer)) is not None:
        return Counter(chosen)
    return read_shipments(table if has_shape_of(table, answer) else problem, answer, "answer")


def _by_name(problem: Transportation | Network, labelled: Any) -> Any:
    """A DataFrame or a Series as plain values. Its labels count, and not the order of its lines."""
    if not hasattr(labelled, "columns"):
        index = list(labelled.index)
        is_by_arc = isinstance(problem, Network) and {*index} == {*range(len(problem.arcs))}
        if is_by_arc or all(isinstance(label, tuple) for label in index):
            return without_repeats(zip(index, as_list(labelled, "answer")), "answer has")
        if isinstance(problem, Network) or len(index) != len(problem.sources):
            return labelled
        return in_order_of(problem.sources, labelled, "answer")
    rows, labels = as_rows(labelled, "answer"), frame_labels(labelled)
    if isinstance(problem, Network) or labels == (None, None):
        return rows
    return without_repeats(labelled_amounts(problem.balanced(), labelled, rows), "answer has")
