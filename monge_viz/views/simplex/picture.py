"""The simplex method: the tableau, the basis as a tree, and the cost of each basis so far."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...model.transportation import Cell
from ...scene import Card, Compute, Panel, Question, Role, Scene
from ..duals import PricingHighlights
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, share_of, strip_room
from ..parts.margins import Margin, MarginEntry
from ..parts.names import Names, cell_link, vertex_link
from ..parts.tableau import Tableau
from ..parts.tape import Chip, Tape
from ..parts.text_tables import tableau_table
from ..results.plans import bottleneck_roles
from ..wording import to_short_text
from .facts import SimplexFacts

MOST_SLOTS = 6  # for the costs of the plans


@dataclass
class SimplexHighlights(PricingHighlights):
    """What one picture shows."""

    shipments: dict[Cell, str]
    loop: Sequence[Cell] = ()
    is_loop_closed: bool = True  # otherwise a student is still clicking its corners
    lines: Mapping[str, Role] = field(default_factory=dict)


def highlights_of(facts: SimplexFacts, k: int, question: Question | None) -> SimplexHighlights:
    kind, topic = facts.steps[k].kind, question.topic if question else ""
    if kind == "done":
        return _last_highlights(facts, k)
    data, asked = facts.steps[k].data, question.subject if isinstance(question, Compute) else ""
    shown = SimplexHighlights({cell: to_short_text(amount) for cell, amount in data.get("flow", {}).items()})
    if "u" in data:
        changed = facts.changed(k) if kind == "duals" else ()
        hidden = facts.computed(k)[-1] if topic == "dual" else None
        shown.show_duals(facts.priced(k).dual, dict.fromkeys(changed, "now-wash"), hidden)
    if kind == "complete":
        shown.cells[data["cell"]] = "now-ring"
    elif topic == "reduced":
        shown.show_asked_reduced_cost(next(c for c in facts.priced(k).outside if cell_link(c) == asked))
    elif kind == "price":
        shows_entering = bool(data["entering"]) and not question
        shown.show_reduced_costs(facts.priced(k), mark_improving=shows_entering)
        if shows_entering:
            shown.cells[data["entering"]] = "now-ring"
    elif "loop" in data:
        shown.loop = () if topic == "corner" else data["loop"]
        shown.cells[data["entering"]] = "now-ring"
        shown.shipments.setdefault(data["entering"], "θ")
        if kind != "loop" and not question:
            shown.cells[data["leaving"]] = "bad"
    return shown


def _last_highlights(facts: SimplexFacts, k: int) -> SimplexHighlights:
    shown = highlights_of(facts, k - 1, None)
    if second := facts.second_optimum:  # its loop would run through the reduced costs
        return SimplexHighlights(
            shown.shipments, second.loop, duals=shown.duals, cells={second.loop[0]: "now-ring"}
        )
    if not facts.result.bottleneck:
        return shown
    stuck: dict[Cell, Role] = dict.fromkeys(facts.forbidden_shipments(k), "bad")
    return SimplexHighlights(shown.shipments, cells=stuck, lines=bottleneck_roles(facts.result))


class SimplexPicture:
    def __init__(self, facts: SimplexFacts, width: int) -> None:
        self.facts, names, problem = facts, Names(facts.problem, width, has_margins=True), facts.problem
        priced = [highlights_of(facts, k, None) for k, step in enumerate(facts.steps) if step.kind == "price"]
        self.amounts = [to_short_text(amount) for amount in (*problem.supply, *problem.demand)]
        self.tableau = Tableau(
            facts.words,
            names,
            share_of(width, 0.6),
            shipments=["θ", *(text for shown in priced for text in shown.shipments.values())],
            footnotes=(text for shown in priced for text in shown.reduced.values()),
            margins=[Margin("supply", "demand", self.amounts)],
            duals=["?", *(figure.text for shown in priced for figure in shown.duals.values())],
            loops=True,
        )
        remarks = [remark for shown in priced for remark in shown.dual_remarks().items()]
        self.graph = Bipartite(
            "Basis tree", names, *size_beside(self.tableau, width, 200, 300), remarks=remarks
        )
        middle: Row = [[self.tableau], [self.graph]]
        plans = [step.data["flow"] for step in facts.steps if step.kind in ("plan", "pivot")]
        self.totals = [
            (f"pivot {k}" if k else "start", to_short_text(facts.words.total(flow)))
            for k, flow in enumerate(plans)
        ]
        # The tape is one row that starts afresh when it is full, so it does not tell how many pivots come.
        title, samples = f"{facts.words.cost.capitalize()} of the plan", [*self.totals, ("pivot 10", "")]
        self.tape = Tape(
            "totals", title, samples, MOST_SLOTS, strip_room(self.tableau, width)[0], most_rows=1
        )
        self.layout = Layout(width, middle, [[self.tape]])

    def draw(self, k: int, question: Question | None) -> Scene:
        return self.scene(k, highlights_of(self.facts, k, question))

    def scene(self, k: int, shown: SimplexHighlights) -> Scene:
        """Draw these highlights, with the costs of the plans up to step `k`."""
        facts = self.facts
        chips = [Chip(lines, "kept") for lines in self.totals[: facts.pivots[k]]]
        if k:
            is_new = facts.steps[k].kind in ("plan", "pivot", "done")
            chips.append(Chip(self.totals[facts.pivots[k]], "now" if is_new else "kept-ring"))
        tape = self.tape.draw(chips[facts.pivots[k] - facts.pivots[k] % self.tape.per_row :])
        return self.layout.scene(self._tableau(shown), self._graph(shown), tape)

    def _tableau(self, shown: SimplexHighlights) -> Panel:
        tableau, words = self.tableau, self.facts.words
        shapes = list(tableau.grid.headings(shown.lines))
        for cell in tableau.grid.cells():
            blank: Role = "slot" if words.is_forbidden(cell) else "plain"
            role: Role = "kept-ring" if cell in shown.shipments else blank
            shapes += tableau.cell(
                cell, shown.cells.get(cell, role), shown.shipments.get(cell, ""), shown.reduced.get(cell, "")
            )
        if shown.loop:
            shapes += tableau.loop(shown.loop, shown.is_loop_closed)
        shapes += shown.dual_margins(tableau)
        return tableau.panel([*shapes, *tableau.margin(0, [*map(MarginEntry, self.amounts)])])

    def _graph(self, shown: SimplexHighlights) -> Panel:
        news: dict[str, Role] = {
            vertex_link(v): "now-wash" for v, f in shown.duals.items() if f.role != "dual"
        }
        shapes = list(self.graph.nodes({**news, **shown.lines}))
        for cell in self.tableau.grid.cells():
            role: Role = "edge-kept" if cell in shown.shipments else "edge-hidden"
            if cell in shown.loop[1::2]:
                role = "edge-bad" if cell in shown.shipments else "edge-dotted"
            elif cell in shown.loop:
                role = "edge-now"
            elif shown.cells.get(cell) == "now-ring":
                role = "edge-now" if shown.shipments.get(cell) == "0" else "edge-asked"
            weight = 2 if shown.loop and role == "edge-kept" else 0  # so that the loop stands out
            shapes.append(self.graph.edge(cell, role, self.facts.words.tip(cell), weight))
        for vertex, texts in shown.dual_remarks().items():
            shapes += self.graph.remark(vertex, texts, "dual")
        return self.graph.panel(shapes)


def text_tables(facts: SimplexFacts, k: int) -> Iterator[Card]:
    known, data = facts.known(k), facts.steps[k].data
    yield tableau_table(
        facts.reduced,
        known.get("flow", {}),
        amounts=("supply", "demand", facts.problem.supply, facts.problem.demand),
        duals=(known["u"], known["v"]) if "u" in data or "result" in data else None,
        with_reduced_costs=facts.steps[k].kind != "duals",
        loop=data.get("loop", ()),
    )
    if "result" in data and (second := facts.second_optimum):
        yield tableau_table(facts.reduced, second.flow)._replace(headline="The second optimum")
