"""Each step as tables of text, for a handout or for a reader who cannot see the pictures."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ..model.network import Network, arc_rows
from ..model.transportation import Cell, Transportation, is_assignment
from ..scene import Card, Entry, Role
from .duals import ReducedCosts
from .network_words import amount
from .results.cards import card_of
from .wording import Words, listing, sentences, to_caption

Data = Mapping[str, Any]


def old_tables(view: Any, k: int) -> list[Card]:
    state: dict[str, Any] = {}
    for step in view.steps[: k + 1]:
        state |= step.data
    tell = _general if type(view).__name__ == "GeneralView" else _TABLES[state["algorithm"]]
    return list(tell(view, k, state)) if view.drawable else []


def _table(
    title: str,
    key: str,
    problem: Transportation,
    entry: Callable[[Cell], Entry],
    margins: Sequence[tuple[str, str, Sequence[Any], Sequence[Any]]] = (),
) -> Card:
    """A margin has a heading and values for the rows, and the same for the columns."""

    def figure(value: Any) -> Entry:
        return Entry("" if value is None else value if isinstance(value, str) else to_caption(value), "clear")

    rows = [[Entry(text) for text in ("", *problem.destinations, *(margin[0] for margin in margins))]]
    for i, name in enumerate(problem.sources):
        cells = (entry((i, j)) for j in range(len(problem.demand)))
        rows.append([Entry(name), *cells, *(figure(margin[2][i]) for margin in margins)])
    rows += [
        [Entry(below), *map(figure, values), *[figure(None)] * len(margins)]
        for _, below, _, values in margins
    ]
    return Card(title, key, rows)


def _sign(cell: Cell, path: Sequence[Cell]) -> str:
    """The cells of a loop or a path gain and lose in turn."""
    return " " + "+−"[path.index(cell) % 2] if cell in path else ""


def _tableau(view: Any, k: int, state: Data) -> Iterator[Card]:
    problem, data, is_last = state.get("balanced", state["problem"]), view.steps[k].data, k == len(view) - 1
    words, flow, loop = (
        Words(problem),
        state.get("flow", {}),
        list(data.get("loop", ()) if state["algorithm"] == "simplex" else ()),
    )
    marks = dict.fromkeys(state.get("basis", ()), "●") | {cell: to_caption(x) for cell, x in flow.items()}
    duals = (state.get("u"), state.get("v")) if "u" in data or is_last else (None, None)
    reduced = ReducedCosts(words, view.presentation)
    has_duals = all(side and None not in side for side in duals) and view.steps[k].kind != "duals"

    def entry(cell: Cell) -> Entry:
        text = marks.get(cell, f"[{to_caption(reduced.of(cell, duals))}]" if has_duals else "")  # type: ignore[arg-type]
        role: Role = "kept-ring" if cell in marks else "slot" if words.is_forbidden(cell) else "plain"
        return Entry((text + _sign(cell, loop)).strip(), role, to_caption(words.value(cell)))

    margins = []
    if "flow" in state or state["algorithm"] in ("greedy", "greedy-star", "simplex"):
        left = " left" if "supply" in state else ""
        amounts = state.get("supply", problem.supply), state.get("demand", problem.demand)
        margins.append((f"supply{left}", f"demand{left}", *amounts))
    if duals[0] and duals[1]:
        margins.append(("u", "v", duals[0], duals[1]))
    if state["algorithm"] == "greedy" and "rows" in data:
        margins.append((*view.rule.margin, data["rows"], data["columns"]))
    key = sentences(
        "● is an edge of the tree." if "●" in marks.values() else "Shipments are in bold." if marks else "",
        f"Square brackets hold {reduced.formula}." if has_duals else "",
        "+ and − mark the loop." if loop else "",
    )
    yield _table("Tableau", key, problem, entry, margins)


def _reduced_matrix(view: Any, k: int, state: Data) -> Iterator[Card]:
    problem, kind, trial = state["balanced"], view.steps[k].kind, state.get("trial", {})
    words, m, n = Words(problem), len(problem.supply), len(problem.demand)
    u, v, path = state.get("u", [0] * m), state.get("v", [0] * n), list(view.steps[k].data.get("path", ()))
    fixed = state.get("fixed")  # by greedy, before the method began

    def entry(cell: Cell) -> Entry:
        value = words.value(cell) - u[cell[0]] - v[cell[1]]
        if fixed is not None and not (problem.supply[cell[0]] and problem.demand[cell[1]]):
            return Entry(f"×{to_caption(fixed[cell])}", "kept") if cell in fixed else Entry("")
        value = words.value(cell) if words.is_forbidden(cell) else value
        text = to_caption(words.loss(value) if "u" in state else value)
        if cell in trial:
            text += "*" if is_assignment(problem) else f" ×{to_caption(trial[cell])}"
        return Entry(text + _sign(cell, path), "kept-ring" if cell in trial else "plain")

    margins: list[Any] = (
        [] if is_assignment(problem) else [("frequency", "frequency", problem.supply, problem.demand)]
    )
    margins += [("u", "v", u, v)] if "u" in state else []
    if kind in ("cover", "least"):
        sides = (m, state["form"].covered_rows), (n, state["form"].covered_columns)
        margins.append(
            ("cover", "cover", *(["yes" * (line in lines) for line in range(size)] for size, lines in sides))
        )
    key = sentences("Trial zeros are in bold." if trial else "", "+ and − mark the path." if path else "")
    yield _table(
        "Reduced costs" if "u" in state else f"{words.cost.capitalize()}s", key, problem, entry, margins
    )
    if kind == "cover":
        yield card_of(state["form"])


def _sequence(view: Any, k: int, state: Data) -> Iterator[Card]:
    problem = state.get("table", state["problem"])
    words, cells = Words(problem), state.get("sequence", ())
    if state["algorithm"] == "optimality-supersequence":
        cells = [(view.paths.index[tail], view.paths.index[head]) for tail, head in cells]
    marks = dict.fromkeys(state.get("free", ()), "free") | {cell: f"#{n}" for n, cell in enumerate(cells, 1)}

    def entry(cell: Cell) -> Entry:
        text = marks.get(cell, "")
        return Entry(text, "kept" if text.startswith("#") else "plain", to_caption(words.value(cell)))

    yield _table("Sequence", "#1 is the first in the order." if cells else "", problem, entry)


def _pattern(view: Any, k: int, state: Data) -> Iterator[Card]:
    kind = view.steps[k].kind
    if kind in ("start", "contract") and isinstance(state["problem"], Network):
        yield card_of(state["problem"])
    elif kind == "expand" or (kind == "done" and "pair" in state):
        pairs = enumerate(state["sequence"], 1)
        yield Card(
            "Sequence",
            "",
            [[*map(Entry, ("place", "pair"))], *([Entry(f"#{n}"), Entry(view.pair(p))] for n, p in pairs)],
        )
    else:
        sheet, words = view.pattern.sheet(k, None), view.pattern.words
        marked = {cell for cell, role in sheet.cells.items() if role in ("now", "bad", "bad-solid")}
        rows = [[Entry(""), *(Entry(words.destinations[j]) for j in sheet.columns)]]
        for i in sheet.rows:
            cells = [(i, j) for j in sheet.columns]
            entries = (Entry(view.pattern.entry(sheet, c), "now" if c in marked else "plain") for c in cells)
            rows.append([Entry(words.sources[i]), *entries])
        yield Card("Skeleton", "The Γ, or what has grown from it, is in bold." if marked else "", rows)


def _arcs(network: Network, key: str, **columns: Sequence[str]) -> Card:
    rows = [["arc", "lower", "upper", "cost", *columns]]
    rows += [[*row, *(column[a] for column in columns.values())] for a, row in enumerate(arc_rows(network))]
    return Card(
        "Arcs",
        key,
        [[Entry(text if j == 0 else text.replace("-", "−")) for j, text in enumerate(row)] for row in rows],
    )


def _by_node(what: str, values: Mapping[Any, Any]) -> str:
    return (
        f"{what}: {listing((f'{to_caption(x)} at {node}' for node, x in values.items()), 99)}."
        if values
        else ""
    )


def _kilter(view: Any, k: int, state: Data) -> Iterator[Card]:
    from .out_of_kilter.record import STATES

    spots = view.record.spots(k)
    columns = {
        "flow": [to_caption(spot.flow) for spot in spots],
        "c̄": [to_caption(spot.reduced) for spot in spots],
        "state": [STATES[spot.state] for spot in spots],
        "K": [amount(spot.kilter) for spot in spots],
    }
    yield _arcs(
        view.record.network.replace(arcs=[spot.arc for spot in spots]),
        _by_node("Prices", state["prices"]),
        **columns,
    )


def _paths(view: Any, k: int, state: Data) -> Iterator[Card]:
    left = {node: x for node, x in state["supply"].items() if x}
    yield _arcs(state["problem"], _by_node("Supply left", left), flow=[*map(to_caption, state["flow"])])


def _general(view: Any, k: int, state: Data) -> Iterator[Card]:
    own, problem = view.states[k], view.problem
    if isinstance(problem, Network):
        flow = [to_caption(own.flow.get(a, 0)) for a in range(len(problem.arcs))]
        yield _arcs(problem, _by_node("Prices", own.prices), flow=flow)
    else:
        yield from _tableau(view, k, {"algorithm": "", "problem": problem, **own._asdict()})


_TABLES: dict[str, Callable[[Any, int, Data], Iterator[Card]]] = {
    **dict.fromkeys(
        ("greedy", "simplex", "generate-b", "greedy-star", "signature-b", "signature-tree"), _tableau
    ),
    **dict.fromkeys(("hungarian", "standard-form"), _reduced_matrix),
    **dict.fromkeys(
        ("monge-sequence", "monge-violation", "feasibility-violation", "optimality-supersequence"), _sequence
    ),
    **dict.fromkeys(("feasibility-sequence", "feasibility-supersequence"), _pattern),
    **dict.fromkeys(("out-of-kilter", "kilter-states"), _kilter),
    "greedy-paths": _paths,
}
