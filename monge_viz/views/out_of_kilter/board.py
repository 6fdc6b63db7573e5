"""What one picture of the out-of-kilter method shows."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...algorithms.out_of_kilter import Label
from ...model.network import Node
from ...scene import Question
from .record import Record


@dataclass
class Board:
    step: int  # whose flows and prices it has
    arc: int | None = None  # the one to mend, or to look at
    labels: Mapping[Node, Label] = field(default_factory=dict)
    news: Sequence[Node] = ()  # nodes that just got a label, or a higher price
    lit: Sequence[int] = ()  # arcs
    changes: Mapping[int, int] = field(default_factory=dict)  # the signs of a cycle's arcs
    has_moved: bool = False  # then the diagrams show from where
    unknown: Container[int] = ()  # arcs whose states are still to be worked out


def board_of(record: Record, k: int, question: Question | None) -> Board:
    kind, data = record.steps[k].kind, record.data(k)
    board = Board(k, data.get("arc"), data.get("labels", {}))
    if question:
        return _before(record, k, board)
    if kind == "done":
        return _ending(record, k)
    if kind == "state":
        board.unknown = range(data["arc"] + 1, len(record.arcs))
    elif kind in ("origin", "label"):
        node = [*board.labels][-1]
        board.news, board.lit = [node], [board.labels[node].arc] if kind == "label" else []
        following = record.steps[k + 1].data
        if "cycle" in following:
            board.changes = dict(following["cycle"])
    elif kind in ("breakthrough", "cycle"):
        board.changes, board.has_moved = dict(data["cycle"]), kind == "breakthrough"
    elif kind == "non-breakthrough":
        board.news = [node for node in record.nodes if node not in board.labels]
        board.lit, board.has_moved = record.moved(k), True
    elif kind == "cut":
        board.lit = [a for a, _, _ in record.boundary(board.labels)]
    elif kind == "feasibility":
        board.has_moved = True
    return board


def _before(record: Record, k: int, board: Board) -> Board:
    """For a question about step `k`."""
    kind = record.steps[k].kind
    if kind in ("origin", "state"):
        a = record.data(k)["arc"]
        return Board(k, a, unknown=range(a, len(record.arcs)) if kind == "state" else [a])
    if kind == "breakthrough":
        return board_of(record, k - 1, None)
    labels = record.data(k - 1)["labels"]
    return replace(board, step=k - 1, labels=labels, lit=[a for a, _, _ in record.boundary(labels)])


def _ending(record: Record, k: int) -> Board:
    """The cut or the cycle, if that is the answer."""
    if record.steps[k - 1].kind == "cut":
        return replace(board_of(record, k - 1, None), step=k, arc=None)
    cycle = next((step.data["cycle"] for step in record.steps if step.kind == "cycle"), ())
    return Board(k, changes=dict(cycle))
