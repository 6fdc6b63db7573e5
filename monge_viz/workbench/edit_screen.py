"""All that the frame shows in Edit mode: the grids of fields, the menus, the outcome and any fault."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..methods import METHODS
from ..model.flow import Flow
from ..model.network import arc_names
from ..model.results import Plan
from ..options import STYLES, Signature, WarmStart
from ..views.wording import to_caption
from .fields import TypedField
from .network_draft import ARC_COLUMNS, NODE_COLUMNS, START_COLUMNS, NetworkDraft
from .network_picture import network_layouts
from .outcome import changed_fields, outcome_data
from .state import EditState
from .table_draft import TableDraft

Cell = dict[str, Any]
ADVICE = {
    "name": "Type a name of its own.",
    "cost": "Type a number such as 9, 4.5 or 1/3, or M to forbid the route.",
    "amount": "Type a number such as 9, 4.5 or 1/3.",
    "number": "Type a number such as 9, −4.5 or 1/3.",
    "upper": "Type a number such as 9, 4.5 or 1/3, or leave the field empty for no limit.",
}
MENU_LABELS = {
    "start": "Start with", "zeros": "Basic zeros", "method": "Search", "prepare": "Prepare",
    "order": "Order", "sequence": "Sequence", "trial": "Trial set",
}  # fmt: skip
HEADINGS = {"tail": "from", "head": "to", "flow": "start flow", "name": "node", "price": "start price"}


def edit_screen(state: EditState, own_function: str) -> dict[str, Any]:
    """`own_function` is the name of a user's function that the menu of methods offers, or ""."""
    draft, before = state.draft, {} if state.objection else changed_fields(state.solved)
    cells = {key: _cell(field, before) for key, field in draft.fields.items()}
    shown = _table(draft, cells) if isinstance(draft, TableDraft) else _network(state, draft, cells)
    return {
        **shown,
        "options": list(_options(state, own_function)),
        "starts": [[origin, label] for origin, label, _ in starts(state)],
        "outcome": outcome_data(state.solved),
        "fault": _fault(state),
        "notes": " ".join(filter(None, state.notes)),
    }


def _cell(field: TypedField, before: Mapping[str, TypedField]) -> Cell:
    cell = {"key": field.key, "name": field.name, "kind": field.kind, "text": field.text}
    if field.fault:
        words = {"empty": "empty", "negative": "negative", "used": "used twice", "above": "too low"}
        otherwise = "not a name" if field.kind == "name" else "not a number"
        ending = field.fault.rpartition("'")[2]  # the user's own text is quoted before it
        cell["fault"] = next((short for word, short in words.items() if word in ending), otherwise)
    elif field.name in before:
        cell["was"] = before[field.name].text.strip() or "∞"
    return cell


def _fault(state: EditState) -> list[str] | None:
    """The headline and the detail of the first fault, and the key of its field."""
    if not (objection := state.objection):
        return None
    headline, stale = (
        f"{objection}.",
        "The outcome is that of the last good problem.",
    )
    if not (faults := state.faults):
        return [headline, stale, ""]
    more = f" {len(faults)} fields need a correction." if faults[1:] else ""
    advice = ADVICE[faults[0].kind]
    if faults[0].kind == "upper" and faults[0].fault.startswith("the lower bound"):
        advice = "Raise the upper bound, or reduce the lower bound."
    return [headline, f"{advice}{more} {stale}", faults[0].key]


def _table(draft: TableDraft, cells: Mapping[str, Cell]) -> dict[str, Any]:
    m, n = draft.shape
    grid = [[dict(cells.get(f"{i}.{j}", {})) for j in range(n + 2)] for i in range(m + 2)]
    for i, row in enumerate(grid[1:-1]):
        row[0]["line"] = ["row", i]
    for j, cell in enumerate(grid[0][1:-1]):
        cell["line"] = ["column", j]
    grid[0][0], grid[0][-1] = {"text": "profit" if draft.maximize else "cost"}, {"text": "supply"}
    grid[-1][0], grid[-1][-1] = {"text": "demand"}, {"text": ""}
    sides = [
        [draft.fields[cell["key"]] for cell in side[1:-1]] for side in ([row[-1] for row in grid], grid[-1])
    ]
    if not any(field.fault for side in sides for field in side):
        supply, demand = (sum(field.value for field in side) for side in sides)
        sign, remark = ("=", "balanced") if supply == demand else (">" if supply > demand else "<", "unequal")
        text = f"{to_caption(supply)} {sign} {to_caption(demand)}"
        grid[-1][-1] = {"text": text, "remark": remark, "role": "good-wash" if supply == demand else "plain"}
    return {"grids": {"table": grid}, "layouts": []}


def _network(state: EditState, draft: NetworkDraft, cells: Mapping[str, Cell]) -> dict[str, Any]:
    def grid(what: str, columns: tuple[str, ...], length: int) -> list[list[Cell]]:
        shown = [c for c in columns if state.settings.has_start_fields or c not in START_COLUMNS]
        rows = [[dict(cells[f"{column}.{k}"]) for column in shown] for k in range(length)]
        for k, row in enumerate(rows):
            row[0]["line"] = [what, k]
        return [[{"text": HEADINGS.get(column, column)} for column in shown], *rows]

    arcs, result = grid("arc", ARC_COLUMNS, len(draft.arcs)), state.solved.run.result
    flows = {}
    if isinstance(result, Flow) and result.flow and not state.objection:
        by_name = dict(zip(arc_names(result.problem), result.flow))
        flows = {k: by_name[name] for k, name in enumerate(draft.arc_names) if name in by_name}
    if isinstance(result, Flow):
        arcs[0].append({"text": "flow", "isOutcome": True})
        for k, row in enumerate(arcs[1:]):
            text = to_caption(flows[k]) if k in flows else ""
            row.append({"text": text, "role": "kept" if flows.get(k) else "quiet", "isOutcome": True})
    return {
        "grids": {"arcs": arcs, "nodes": grid("node", NODE_COLUMNS, len(draft.nodes))},
        "names": {"arc": draft.arc_names, "node": draft.names},
        "layouts": network_layouts(draft, [k for k, amount in flows.items() if amount]),
    }


def _options(state: EditState, own_function: str) -> Iterator[dict[str, Any]]:
    def menu(name: str, label: str, value: str, choices: Mapping[str, str]) -> dict[str, Any]:
        return {"name": name, "label": label, "value": value, "choices": list(choices.items())}

    settings, draft = state.settings, state.draft
    if isinstance(draft, TableDraft):
        goals = {"minimize": "Minimize", "maximize": "Maximize"}
        yield menu("goal", "Goal", "maximize" if draft.maximize else "minimize", goals)
    methods = ({"": own_function} if own_function else {}) | {method.name: method.label for method in METHODS}
    yield menu("algorithm", "Method", settings.method.name if settings.method else "", methods)
    for each in settings.menus(isinstance(draft, NetworkDraft)):
        yield menu(each.argument, MENU_LABELS[each.argument], settings.choice(each), each.labels)
    if settings.has(Signature):
        yield {"name": "signature", "label": "Signature", "value": settings.choices.get("signature", "")}
    algorithm = state.solved.run.steps[0].data.get("algorithm")
    for name, style in STYLES.items():
        if algorithm in style.algorithms:
            value = settings.styles.get(name, next(iter(style.labels)))
            yield menu(f"style.{name}", style.label, value, style.labels)


def starts(state: EditState) -> Iterator[tuple[str, str, Any]]:
    """Where a "what if" can start: the button's name in messages, its label, and the result to start from."""
    solved, settings = state.solved, state.settings
    is_table = isinstance(state.draft, TableDraft)
    if not settings.has(WarmStart) or not (is_table or settings.has_start_fields):
        return
    earlier = solved.earlier.result if solved.earlier else None
    if getattr(earlier, "problem", None) == solved.call.problem:  # only an option has changed
        earlier = None
    offers = (
        ("result", "Start from this result", solved.run.result),
        ("earlier", "Start from the last optimum", earlier),
    )
    for origin, label, result in offers:
        suits = isinstance(result, Plan) and settings.suits(result.problem, state.problem)
        if (suits if is_table else isinstance(result, Flow)) and result.status == "optimal":  # type: ignore[union-attr]
            yield origin, label, result
    if not is_table:
        yield "zero", "Start from zero", None
