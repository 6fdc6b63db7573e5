"""The outcome that stands beside the fields: the answer, and what the last edit changed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

from ..algorithms.sensitivity import sensitivity
from ..model.errors import ProblemError
from ..model.flow import Flow
from ..model.network import arc_names, net_outflow
from ..model.results import Ordering, Plan, Result
from ..model.transportation import Transportation, route_name
from ..options import Call, FlowsAndPrices
from ..scene import Card
from ..views.results.cards import card_of
from ..views.results.plans import leftover
from ..views.wording import count, listing, sentences, to_caption
from .fields import TypedField
from .state import Solved

MOST_PHASES = 6


def outcome_word(result: Any) -> str:
    """The result's cost, or else its status."""
    cost, status = getattr(result, "cost", None), getattr(result, "status", "")
    if isinstance(result, Ordering):
        return "complete" if result.complete else "incomplete"
    return str(cost) if cost is not None and status in ("optimal", "feasible") else str(status)


def changed_fields(solved: Solved) -> dict[str, TypedField]:
    """The numbers that the last edit changed, by name, each as it was before."""
    before = {field.name: field for field in solved.earlier.draft.fields.values()} if solved.earlier else {}
    numbers = (field for field in solved.draft.fields.values() if field.kind != "name")
    return {f.name: before[f.name] for f in numbers if f.name in before and before[f.name].value != f.value}


def outcome_data(solved: Solved) -> dict[str, Any]:
    run, view = solved.run, solved.run._shown
    result, earlier = run.result, solved.earlier.result if solved.earlier else None
    headline, was, detail = view.caption(len(view) - 1).headline, "", ""
    if isinstance(result, Plan | Flow):
        has_cost = result.status in ("optimal", "feasible")
        detail = {"optimal": "", "feasible": "This run does not prove it optimal."}.get(
            result.status, headline
        )
        headline = result.status.capitalize() + (f", {_short(result)}" if has_cost else "")
        if isinstance(earlier, Plan | Flow):
            was = "as before" if _short(earlier) == _short(result) else f"was {_short(earlier)}"
    if isinstance(result, Plan) and result.status in ("optimal", "feasible"):
        detail = sentences(leftover(result), detail)
    elif solved.settings.has(FlowsAndPrices) and _breaks_balance(solved.call):
        detail = "These flows do not meet the supplies and demands, so they are no solution."
    changes = sentences(*_changes(solved), *_effects(earlier, result))
    steps = view.shown_steps()
    phases = [(name, [*own]) for name, own in groupby(enumerate(steps), lambda pair: view.phase(pair[1]))]
    ranges = _ranges(result)
    card, length = _card(solved), f"The run has {count(len(steps), 'step')}."
    return {
        "headline": headline,
        "was": was,
        "isOptimal": getattr(result, "status", "") == "optimal",
        "detail": sentences(changes, *solved.call.notes, detail, length),
        "phases": [[name, own[0][0]] for name, own in phases if name and len(phases) <= MOST_PHASES],
        "table": card.table if card else [],
        "ranges": ranges.table if ranges else [],
        "rangesNote": f"{ranges.headline} {ranges.detail}" if ranges else "",
    }


def _breaks_balance(call: Call) -> bool:
    outflows = net_outflow(call.problem, call.options["flows"]).items()
    return any(amount != call.problem.supply.get(node, 0) for node, amount in outflows)


def _short(result: Plan | Flow) -> str:
    has_cost = result.cost is not None and result.status in ("optimal", "feasible")
    return to_caption(result.cost or 0) if has_cost else result.status


def _changes(solved: Solved) -> Iterator[str]:
    before = changed_fields(solved)
    changed = [field for field in solved.draft.fields.values() if field.name in before]
    if len(changed) > 2:
        yield f"{len(changed)} numbers changed."
    for field in changed if len(changed) <= 2 else ():
        old, new = before[field.name].value, field.value
        endless = "M" if field.kind == "cost" else "∞"
        texts = [endless if x is None else to_caption(x) for x in (old, new)]
        verb = "changed" if None in (old, new) else "rose" if new > old else "fell"
        yield f"{field.subject} {verb} from {texts[0]} to {texts[1]}."


def _effects(earlier: Any, result: Any) -> Iterator[str]:
    """Say which shipments or flows differ from the earlier ones."""
    if type(earlier) is not type(result) or not isinstance(result, Plan | Flow):
        return
    if not {earlier.status, result.status} <= {"optimal", "feasible"}:
        return
    before, now = _amounts(earlier), _amounts(result)
    moved = [name for name in {**now, **before} if now.get(name, 0) != before.get(name, 0)]
    noun = "plan" if isinstance(result, Plan) else "flow"
    yield f"The {noun} changes on {listing(moved)}." if moved else f"The {noun} stays the same."


def _amounts(result: Plan | Flow) -> dict[str, Any]:

    if isinstance(result, Flow):
        return dict(zip(arc_names(result.problem), result.flow or ()))
    table: Transportation = result.problem.balanced()
    return {route_name(table, cell): amount for cell, amount in sorted(result.flow.items())}


def _ranges(result: Any) -> Card | None:
    """A user's own function may call a plan optimal that is not."""
    with suppress(ProblemError):
        if isinstance(result, Plan) and result.status == "optimal":
            return card_of(sensitivity(result))
    return None


def _card(solved: Solved) -> Card | None:
    """The result as a table. A flow has its own column in the editor's list of arcs."""
    result, view = solved.run.result, solved.run._shown
    if isinstance(result, Flow) and not isinstance(solved.problem, Transportation):
        return None
    if isinstance(result, Plan):
        card = card_of(replace(result, u=None, v=None))
        return card._replace(table=[row[:-1] for row in card.table[:-1]])  # the amounts are in the fields
    if isinstance(result, Result) and not isinstance(result, Flow):
        return card_of(result)
    return next(iter(view.tables(len(view) - 1)), None)
