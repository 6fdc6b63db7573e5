"""The tableau beside the routes in use."""

from collections.abc import Callable, Sequence
from typing import Any

from ...model.numbers import Number
from ...model.symbolic import Value
from ...model.transportation import Cell, Transportation, amounts_left, routes
from ...scene import DrawStep, Question, Role, Scene
from ..duals import ReducedCosts
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, share_of
from ..parts.margins import Margin, MarginEntry, amount_left, out_of
from ..parts.names import Names, cell_link
from ..parts.tableau import Tableau
from ..view import Presentation
from ..wording import Words, to_short_text
from .state import State


def _left(problem: Transportation, state: State) -> list[Number]:
    return [amount for side in amounts_left(problem, state.flow) for amount in side]


def table_picture(
    problem: Transportation,
    states: Sequence[State],
    changed: Callable[[int], list[Any]],
    presentation: Presentation,
    room: int,
) -> DrawStep:
    words, names, totals = Words(problem), Names(problem, room), (*problem.supply, *problem.demand)
    reduced, lines = ReducedCosts(words, presentation), [name.link for name in (*names.rows, *names.columns)]

    def reduced_costs(state: State) -> dict[Cell, Value]:
        duals: Any = state.u, state.v
        cells = routes(problem) if state.u and state.v else ()
        return {c: reduced.of(c, duals) for c in cells if None not in (state.u[c[0]], state.v[c[1]])}

    def bill(state: State) -> str:
        return f"total {words.cost} {to_short_text(words.total(state.flow))}"

    lefts = {amount for state in states for amount in _left(problem, state)}
    tableau = Tableau(
        words,
        names,
        share_of(room, 0.68),
        shipments={to_short_text(amount) for state in states for amount in state.flow.values()},
        footnotes={to_short_text(value) for state in states for value in reduced_costs(state).values()},
        margins=[Margin("supply", "demand", [*map(to_short_text, lefts), *map(out_of, totals)])],
        duals=[
            *{to_short_text(dual) for state in states for dual in (*state.u, *state.v) if dual is not None}
        ],
        notes=[*map(bill, states)],
    )
    graph = Bipartite("Routes", names, *size_beside(tableau, room, 180, 280))
    layout = Layout(room, [[tableau], [graph]])

    def draw(k: int, question: Question | None) -> Scene:
        state, footnotes = states[k], reduced_costs(states[k])
        lit = state.lit or {*map(cell_link, changed(k))}
        marked: dict[str, Role] = dict.fromkeys(lit, "now-wash")
        cells, edges = list(tableau.grid.headings(marked)), list(graph.nodes(marked))
        for cell in tableau.grid.cells():
            amount, is_lit, footnote = state.flow.get(cell), cell_link(cell) in lit, footnotes.get(cell)
            role: Role = "slot" if words.is_forbidden(cell) else "plain"
            if amount and (amount < 0 or words.is_forbidden(cell)):
                role = "bad"
            elif is_lit or amount is not None:
                role = "now-ring" if is_lit else "kept-ring"
            cells += tableau.cell(
                cell, role, *("" if x is None else to_short_text(x) for x in (amount, footnote))
            )
            if is_lit or amount is not None:
                edges.append(graph.edge(cell, "edge-now" if is_lit else "edge-kept", words.tip(cell)))
        figures = zip(lines, _left(problem, state), totals)
        cells += tableau.margin(
            0,
            [
                amount_left(x, total, "bad" if x < 0 else marked.get(link, "clear"))
                for link, x, total in figures
            ],
        )
        if tableau.grid.outside[0]:
            duals = *(state.u or [None] * len(names.rows)), *(state.v or [None] * len(names.columns))
            cells += tableau.duals(
                [MarginEntry("") if x is None else MarginEntry(to_short_text(x), "dual") for x in duals]
            )
        return layout.scene(tableau.panel(cells, bill(state)), graph.panel(edges))

    return draw
