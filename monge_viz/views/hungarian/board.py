"""What one picture of the Hungarian method shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...model.numbers import Number
from ...model.results import Plan
from ...model.transportation import Cell
from ...scene import Question, Role
from ..parts.names import line_link
from ..results.plans import bottleneck_roles
from .arrangement import Arrangement, as_given, compressed, in_standard_form, searching
from .record import CHOICES, Layers, Record


@dataclass
class Board:
    step: int  # whose entries, duals and trial set it has
    arrangement: Arrangement
    cells: Mapping[Cell, Role] = field(default_factory=dict)  # those that stand out
    lines: Mapping[str, Role] = field(default_factory=dict)
    cover: Sequence[Sequence[int]] = ((), ())
    newest: Sequence[Sequence[int]] = ((), ())  # of the cover
    is_whole_cover: bool = False
    path: Sequence[Cell] = ()
    change: int | None = None  # the step whose change to the duals stands out: this one, or the next
    filled: Mapping[Cell, Number] = field(default_factory=dict)


def board_of(record: Record, k: int, question: Question | None) -> Board:
    if question:
        return _before(record, k)
    kind, data = record.steps[k].kind, record.steps[k].data
    if kind in ("start", "shift", "minima"):
        return Board(k, _unsorted(record, k), _new_zeros(record, k) if k else {}, change=k or None)
    if kind == "reduce":
        lines = _named(data["side"], data["group"], "now") | _named(
            1 - data["side"], data["raised"], "now-wash"
        )
        return Board(k, compressed(record, k), _new_zeros(record, k), lines, change=k)
    if kind == "compress":
        merged = [(side, group) for side in (0, 1) for group in data["groups"][side] if len(group) > 1]
        roles = {
            link: role for side, group in merged for link, role in _named(side, group, "now-wash").items()
        }
        return Board(k, compressed(record, k, data["groups"]), lines=roles)
    if kind in CHOICES:
        taken: dict[Cell, Role] = dict.fromkeys(data["filled"], "now-ring")
        lines = _named(data["side"], data["group"], "now")
        return Board(k, compressed(record, k - 1, data["groups"]), taken, lines, filled=data["filled"])
    if kind in ("trial", "exchange"):
        return Board(k, searching(record, k, ()), path=data.get("path", ()))
    if kind == "layer":
        layers = data["layers"]
        leads = [cell for cell in record.zeros(k, 0, record.fronts(k, layers)[-2]) if cell[1] in layers[-1]]
        board = _search(record, k, layers)
        return replace(board, cells=dict.fromkeys(leads, "now-ring"), newest=((), layers[-1]))
    if kind == "path":
        return replace(_search(record, k, data["layers"]), path=data["path"])
    if kind == "cover":
        return replace(_covered(record, k), newest=(record.cover(k)[0], ()))
    if kind == "least":
        return replace(_covered(record, k - 1), cells=dict.fromkeys(data["cells"], "now"), change=k + 1)
    if kind == "fuse":
        board = _covered(record, k - 2)
        stale = board.arrangement._replace(kinds={}, note="as it was")
        return replace(board, step=k, arrangement=stale, cells=_new_zeros(record, k), change=k)
    return _ending(record, k)


def _before(record: Record, k: int) -> Board:
    """For a question about step `k`."""
    kind, data = record.steps[k].kind, record.steps[k].data
    if kind == "minima":
        return Board(k - 1, as_given(record), lines=_named(data["side"], [asked_line(record, k)], "now"))
    if kind == "reduce":
        return Board(k - 1, compressed(record, k - 1), lines=_named(data["side"], data["group"], "now"))
    if kind in CHOICES:
        return Board(k - 1, compressed(record, k - 1, data["groups"]))
    if kind == "exchange":
        return board_of(record, k - 1, None)
    if kind == "least":
        return _covered(record, k - 1)
    return _search(record, k, record.layers(k)[: -1 if kind == "layer" else None])


def asked_line(record: Record, k: int) -> int:
    """Of a minima step: the line that loses most."""
    duals = record.duals(k)[record.steps[k].data["side"]]
    return max(range(len(duals)), key=lambda line: max(duals[line], -duals[line]))


def _unsorted(record: Record, k: int) -> Arrangement:
    is_flood = k and record.steps[0].data.get("prepare") == "flood"
    return compressed(record, k) if is_flood else as_given(record)


def _search(record: Record, k: int, layers: Layers) -> Board:
    return Board(k, searching(record, k, layers), cover=((), [j for layer in layers for j in layer]))


def _covered(record: Record, k: int) -> Board:
    return Board(
        k, in_standard_form(record.steps[k].data["form"]), cover=record.cover(k), is_whole_cover=True
    )


def _ending(record: Record, k: int) -> Board:
    result = record.steps[k].data["result"]
    if not isinstance(result, Plan):
        return _covered(record, k - 1)
    if result.bottleneck:
        return replace(_covered(record, k - 1), lines=bottleneck_roles(result), cover=((), ()))
    return Board(k, searching(record, k, ()))


def _new_zeros(record: Record, k: int) -> dict[Cell, Role]:
    before = record.entries(k - 1)
    return {cell: "now-ring" for cell, entry in record.entries(k).items() if not entry and before[cell]}


def _named(side: int, lines: Sequence[int], role: Role) -> dict[str, Role]:
    return {line_link(side, line): role for line in lines}
