"""The answers of a key, as a student who follows the sheet gets them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..model.flow import Flow
from ..model.network import arc_names
from ..model.results import Ordering, Plan, Tree
from ..model.transportation import amounts_left
from ..run import Run
from ..views.results.trees import feasibility
from ..views.wording import Words, to_caption


def answer_of(run: Run) -> Any:
    """The run's result. A complete plan gets its dummy line, and the u and v of the last table.

    The result's own duals are shifted, so that one of them is 0. A student does not shift them.
    """
    plan = run.result
    if not isinstance(plan, Plan) or plan.residual or plan.bottleneck:
        return plan
    table, known = plan.problem.balanced(), {k: value for step in run.steps for k, value in step.data.items()}
    m, n = len(plan.problem.supply), len(plan.problem.demand)
    unused, unmet = amounts_left(plan.problem, plan.flow)
    on_dummy = {(i, n): x for i, x in enumerate(unused) if x} | {(m, j): x for j, x in enumerate(unmet) if x}
    answer = replace(plan, problem=table, flow={**plan.flow, **on_dummy})
    if plan.u is None:
        return answer
    return replace(answer, u=tuple(known["u"]), v=tuple(known["v"]), basis=known.get("basis", plan.basis))


def summary(runs: Sequence[Run]) -> dict[str, list[str]]:
    """One row of the table of all answers. Each column has items, and a line may break between them."""
    row: dict[str, list[str]] = {}
    for run in runs:
        answer = answer_of(run)
        if starts := [step.data["flow"] for step in run.steps if step.kind == "plan"]:
            words = Words(run.result.problem.balanced())
            row["Start"] = [f"{words.cost} {to_caption(words.total(starts[0]))}"]
        row |= {heading: items for heading, items in _columns(answer).items() if heading not in row}
    return row


def _columns(answer: Plan | Flow | Tree | Ordering) -> dict[str, list[str]]:
    match answer:
        case Plan():
            return _plan(answer)
        case Flow():
            return _flow(answer)
        case Tree():
            return _tree(answer)
    return _ordering(answer)


def _numbers(values: Iterable[Any] | None) -> list[str]:
    return [*map(to_caption, values or ())]


def _plan(plan: Plan) -> dict[str, list[str]]:
    words = Words(plan.problem)
    if plan.bottleneck:
        names = words.sources if plan.bottleneck.side == "sources" else words.destinations
        return {"Answer": ["no plan"], "Bottleneck": [names[k] for k in plan.bottleneck.lines]}
    total = f"{words.cost} {to_caption(words.total(plan.flow))}"
    is_assignment = {*plan.problem.supply, *plan.problem.demand} == {1}
    shipments = [
        words.route(cell) if is_assignment else f"{words.route(cell)}: {to_caption(amount)}"
        for cell, amount in plan.flow.items()
    ]
    duals = {"u": _numbers(plan.u), "v": _numbers(plan.v)} if plan.u else {}
    return {"Answer": ["stuck", total] if plan.residual else [total], "Shipments": shipments, **duals}


def _flow(flow: Flow) -> dict[str, list[str]]:
    if flow.flow is None or flow.prices is None or flow.cost is None:
        return {"Answer": ["no circulation"], "Cut": [*map(str, flow.cut or ())]}
    return {
        "Answer": [f"cost {to_caption(flow.cost)}"],
        "Flows": [f"{arc}: {to_caption(x)}" for arc, x in zip(arc_names(flow.problem), flow.flow)],
        "Prices π": _numbers(flow.prices[node] for node in flow.problem.nodes),
    }


def _tree(tree: Tree) -> dict[str, list[str]]:
    edges = [*map(Words(tree.problem).route, tree.edges)]
    verdict = feasibility(tree) if tree.status == "tree" else "does not span"
    return {"Tree": [*edges, verdict], "u": _numbers(tree.u), "v": _numbers(tree.v)}


def _ordering(order: Ordering) -> dict[str, list[str]]:
    route = Words(order.problem).route
    if order.complete:
        return {"Sequence": [*map(route, order)]}
    return {"Sequence": ["none"], "Obstacle": [*map(route, order.obstacle or ())]}
