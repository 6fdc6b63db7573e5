"""The pictures of a user's algorithm: a tableau beside the routes in use, or a network with its flows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ...model.network import Network, Node
from ...model.numbers import Number
from ...model.transportation import Cell, Transportation, amounts_left, routes, vertices
from ...scene import NARROW, Card, DrawStep, Question, Role, Scene, Shape
from ..duals import ReducedCosts
from ..network_words import NetworkWords, brief_amount, equals
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, share_of
from ..parts.margins import Margin, MarginEntry, amount_left, out_of
from ..parts.names import Names, cell_link, vertex_link
from ..parts.network import NetworkPanel, arc_link, label_extent, main_room, node_link
from ..parts.tableau import Tableau
from ..parts.text_tables import arc_table, tableau_table, values_by_node
from ..wording import Words, to_caption, to_short_text
from .facts import GeneralFacts, State


class TablePicture:
    def __init__(self, facts: GeneralFacts, problem: Transportation, width: int) -> None:
        self.facts, self.problem, self.words = facts, problem, Words(problem)
        self.reduced = ReducedCosts(self.words, facts.presentation)
        self.amounts = *problem.supply, *problem.demand
        names, states = Names(problem, width, has_margins=True), facts.states
        left = {to_short_text(amount) for state in states for amount in self._left(state)}
        self.duals = {to_short_text(x) for state in states for x in (*state.u, *state.v) if x is not None}
        self.tableau = Tableau(
            self.words,
            names,
            share_of(width, 0.68),
            shipments={to_short_text(amount) for state in states for amount in state.flow.values()},
            footnotes={text for state in states for text in self._reduced_costs(state).values()},
            margins=[Margin("supply", "demand", [*left, *map(out_of, self.amounts)])],
            duals=[*self.duals],
            notes=[*map(self._note, states)],
            loops=any(state.loop for state in states),
        )
        self.graph = Bipartite("Routes", names, *size_beside(self.tableau, width, 180, 280))
        self.layout = Layout(width, [[self.tableau], [self.graph]])

    def draw(self, k: int, question: Question | None) -> Scene:
        tableau, graph, words, state = self.tableau, self.graph, self.words, self.facts.states[k]
        marked: dict[str, Role] = dict.fromkeys(
            state.lit or map(cell_link, self.facts.changed(k)), "now-wash"
        )
        cells, edges = list(tableau.grid.headings(marked)), list(graph.nodes(marked))
        reduced = {} if state.loop else self._reduced_costs(state)  # a loop would run through them
        in_loop: dict[Cell, Role] = {
            cell: "edge-bad" if n % 2 else "edge-now" for n, cell in enumerate(state.loop)
        }
        for cell in tableau.grid.cells():
            amount, is_lit = state.flow.get(cell), cell_link(cell) in marked
            role: Role = "slot" if words.is_forbidden(cell) else "plain"
            if is_lit or amount is not None:
                role = "now-ring" if is_lit else "kept-ring"
            if is_lit or amount is not None or cell in in_loop:
                line: Role = "edge-now" if is_lit else "edge-kept"
                edges.append(graph.edge(cell, in_loop.get(cell, line), words.tip(cell)))
            if amount and (amount < 0 or words.is_forbidden(cell)):
                role = "bad"
            cells += tableau.cell(
                cell, role, "" if amount is None else to_short_text(amount), reduced.get(cell, "")
            )
        if state.loop:
            cells += tableau.loop(state.loop)
        cells += self._margins(state, marked)
        return self.layout.scene(tableau.panel(cells, self._note(state)), graph.panel(edges))

    def _margins(self, state: State, marked: Mapping[str, Role]) -> Iterator[Shape]:
        """What is left of each supply and demand, and u and v if any step has them."""
        amounts = [
            amount_left(left, total, "bad" if left < 0 else marked.get(vertex_link(vertex), "clear"))
            for vertex, left, total in zip(vertices(self.problem), self._left(state), self.amounts)
        ]
        yield from self.tableau.margin(0, amounts)
        if self.duals:
            u, v = state.u or [None] * len(self.problem.supply), state.v or [None] * len(self.problem.demand)
            yield from self.tableau.duals(
                [MarginEntry("") if x is None else MarginEntry(to_short_text(x), "dual") for x in (*u, *v)]
            )

    def _left(self, state: State) -> list[Number]:
        return [amount for side in amounts_left(self.problem, state.flow) for amount in side]

    def _reduced_costs(self, state: State) -> dict[Cell, str]:
        """The reduced cost of each route whose u and v are both known."""
        duals: Any = state.u, state.v
        cells = routes(self.problem) if state.u and state.v else ()
        known = ((i, j) for i, j in cells if None not in (state.u[i], state.v[j]))
        return {cell: to_short_text(self.reduced.of(cell, duals)) for cell in known}

    def _note(self, state: State) -> str:
        return f"total {self.words.cost} {to_short_text(self.words.total(state.flow))}"


def network_picture(
    network: Network,
    states: Sequence[State],
    changed: Callable[[int], list[int]],
    width: int,
    is_alone: bool = True,
) -> DrawStep:
    """The function that draws each state. One that highlights nothing marks the arcs that `changed`."""
    words = NetworkWords(network)
    has_bounds = any(arc.lower or arc.upper is not None for arc in network.arcs)

    def remark(state: State, node: Node) -> str:
        if state.prices:
            return f"π {to_short_text(state.prices[node])}"
        supply = network.supply.get(node, 0)
        return f"{'+' if supply > 0 else ''}{to_short_text(supply)}" if supply else ""

    def label(state: State, a: int) -> list[str]:
        _, _, lower, upper, cost = network.arcs[a]
        flow = [to_short_text(state.flow[a])] if state.flow else []
        bounds = [f"{to_short_text(lower)}..{brief_amount(upper)}"] if has_bounds else []
        return [*flow, *bounds, equals("c", cost)]

    def note(state: State) -> str:
        key = "bounds, cost c" if has_bounds else "cost c"
        total = sum(network.arcs[a].cost * x for a, x in state.flow.items())
        return f"flow, {key}; total cost {to_short_text(total)}" if state.flow else key

    lines, room = max(len(label(state, 0)) for state in states) if network.arcs else 1, main_room(width)
    if is_alone and len(network.nodes) > 4:  # it takes the space of a second panel too
        room += 150j if width <= NARROW else 300
    panel = NetworkPanel(
        words,
        [{remark(state, node) for state in states} for node in network.nodes],
        [
            label_extent({text for state in states for text in label(state, a)}, lines)
            for a in range(len(network.arcs))
        ],
        room,
        map(note, states),
    )
    layout = Layout(width, [[panel]])

    def draw(k: int, question: Question | None) -> Scene:
        state = states[k]
        lit, shapes = state.lit or {*map(arc_link, changed(k))}, list[Shape]()
        for n, node in enumerate(network.nodes):
            role: Role = "now-ring" if node_link(n) in lit else "open"
            shapes += panel.node(n, role, remark(state, node), str(node))
        for a in range(len(network.arcs)):
            roles: tuple[Role, Role] = ("edge-kept", "kept") if state.flow.get(a) else ("arc", "paper")
            roles = ("arc-now", "now-wash") if arc_link(a) in lit else roles
            (line, ground), tip = roles, words.arc_tip(a)
            shapes += panel.arc(a, line, None, tip)
            shapes += panel.label(a, label(state, a), ground, tip, bold=bool(state.flow))
        return layout.scene(panel.panel(shapes, note(state)))

    return draw


def text_tables(facts: GeneralFacts, k: int) -> Iterator[Card]:
    """The arcs, or the tableau. The tableau has u and v where a step reports u, and at the end."""
    problem, state, step = facts.problem, facts.states[k], facts.steps[k]
    if isinstance(problem, Network):
        flow = [to_caption(state.flow.get(a, 0)) for a in range(len(problem.arcs))]
        yield arc_table(problem, values_by_node("Prices", state.prices), flow=flow)
        return
    duals: Any = state.u, state.v
    yield tableau_table(
        ReducedCosts(Words(problem), facts.presentation),
        state.flow,
        amounts=("supply", "demand", problem.supply, problem.demand),
        duals=duals if all(duals) and ("u" in step.data or k == len(facts.steps) - 1) else None,
        with_reduced_costs=None not in (*state.u, *state.v) and step.kind != "duals",
        loop=state.loop,
    )
