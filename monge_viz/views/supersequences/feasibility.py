"""A feasibility supersequence: components contract, their closure is ordered, and they expand."""

from collections.abc import Iterator, Sequence

from ...model.network import Node, Pair
from ...model.steps import Step
from ...model.transportation import Transportation
from ...scene import Caption, Compute, DrawStep, Pick, Question, Role, Scene, Shape
from ..feasibility_sequence.panel import PatternPanel
from ..feasibility_sequence.pattern import KINDS, LEGEND, Pattern, Sheet
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.marks import box_mark, disc_mark
from ..parts.merging_network import MergingNetwork
from ..parts.names import Names, cell_link, line_link
from ..parts.network import node_link
from ..questions import choice
from ..view import Presentation
from ..wording import Words, count, sentences
from .base import PathsView

MOST_NODES = 14


class CondensationView(PathsView):
    subtitle = "Contract, close, order, and expand again."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, MOST_NODES)
        self.title = "Feasibility supersequences"
        self.closure = next(k for k, step in enumerate(steps) if step.kind == "closure")
        self.kept, matrix = steps[self.closure].data["nodes"], steps[self.closure].data["matrix"]
        self.table = Transportation(
            [[one or None for one in map(int, row)] for row in matrix],
            sources=self.kept,
            destinations=self.kept,
        )
        self.pattern = Pattern(steps, Words(self.table))
        self.homes = self._homes()
        self.outline = (
            "Contract each strong component.",
            "Write down which node reaches which.",
            "Put that matrix in doubly lexical order.",
            "A Γ grows into a crown. With none, read the 1s row by row.",
            "Expand the components, one node at a time.",
        )
        self.legend = [
            *LEGEND,
            disc_mark("now-ring", "", "its row is marked"),
            disc_mark("labelled", "", "its column is marked"),
            box_mark("now", "#1", "added by EXPAND"),
        ]

    def _homes(self) -> list[dict[Node, Node]]:
        """After each step, the node that stands for each node."""
        homes = [dict(zip(self.nodes, self.nodes))]
        for step in self.steps[1:]:
            homes.append(dict(homes[-1]))
            if step.kind == "contract":
                homes[-1] |= dict.fromkeys(step.data["nodes"], step.data["nodes"][0])
            elif step.kind == "expand":
                homes[-1][step.data["pair"][1]] = step.data["pair"][1]
        return homes

    def sequence(self, k: int) -> Sequence[Pair]:
        step = self.steps[min(k, len(self) - 2)]
        if step.kind == "read":
            return [(self.kept[i], self.kept[j]) for i, j in step.data["sequence"]]
        return step.data["sequence"] if step.kind == "expand" else ()

    def caption(self, k: int) -> Caption:
        kind = self.steps[k].kind
        tell, line, phase = {
            "start": (self._opening, None, "Condense"),
            "contract": (self._contraction, 0, "Condense"),
            "closure": (self._closure, 1, "Condense"),
            "order": (self.pattern.caption, 2, "Order"),
            "expand": (self._expansion, 4, "Expand"),
            "done": (self._ending, None, "Result"),
        }.get(kind, (self.pattern.caption, 3, "Test"))
        return Caption(*tell(k), line, phase)

    def _opening(self, k: int) -> tuple[str, str]:
        return (
            f"The network has {count(len(self.nodes), 'node')}, and any of them may be a source or a sink.",
            "All that counts is which node can reach which, so the costs are left out.",
        )

    def _contraction(self, k: int) -> tuple[str, str]:
        nodes = self.steps[k].data["nodes"]
        return (
            f"The nodes {self.node_list(nodes)} can reach each other: a strong component.",
            f"Contract it. From now on, {self.names[nodes[0]]} stands for all of it.",
        )

    def _closure(self, k: int) -> tuple[str, str]:
        pairs = sum(map(sum, self.steps[k].data["matrix"]))
        return (
            f"The closure has a 1 wherever a path leads from the row to the column: {count(pairs, 'pair')}.",
            sentences(
                "No two nodes can reach each other, so there was nothing to contract." if k == 1 else "",
                "The diagonal is 0.",
            ),
        )

    def _expansion(self, k: int) -> tuple[str, str]:
        i, j = pair = self.steps[k].data["pair"]
        copies = len(self.sequence(k)) - len(self.sequence(k - 1)) - 2
        return f"EXPAND: split {self.names[j]} off {self.names[i]}.", sentences(
            f"{self.pair(pair)} and {self.pair((j, i))} go to the front.",
            f"Each pair with {self.names[i]} is followed by its copy with {self.names[j]}, "
            f"which makes {count(copies, 'more pair')}."
            if copies
            else "",
        )

    def _ending(self, k: int) -> tuple[str, str]:
        if self.result.complete:
            return (
                f"This is a feasibility supersequence, of {count(len(self.result), 'pair')}.",
                "Whatever the supplies, greedy in this order ships everything, or proves that nothing can.",
            )
        tails, heads = (self.node_list(dict.fromkeys(ends)) for ends in zip(*self.result.obstacle))
        return "No feasibility supersequence exists: the network has a crown.", (
            f"Each of {tails} reaches just two of {heads}, in a ring. "
            "Whichever of those pairs comes first can strand a unit."
        )

    def ask(self, k: int) -> Sequence[Question]:
        kind, data = self.steps[k].kind, self.steps[k].data
        if kind == "contract":
            return [self._member_question(k)]
        if kind == "expand":
            i, j = map(self.names.__getitem__, data["pair"])
            prompt = (
                f"The sequence has {count(len(self.sequence(k - 1)), 'pair')}. "
                f"How many will it have when {j} is split off {i}?"
            )
            hint = f"Every pair with {i} gets a copy, and two pairs between {i} and {j} are new."
            return [Compute("expand", prompt, len(data["sequence"]), f"Right. {hint}", hint, hint)]
        return self.pattern.questions(k) if kind in KINDS else ()

    def _member_question(self, k: int) -> Pick:
        first, *others = self.steps[k].data["nodes"]
        name = self.names[first]

        def objection(node: Node) -> str:
            if node == first:
                return "is the node itself."
            if node in others:
                return ""
            return (
                f"cannot reach {name}."
                if self.paths.cost(node, first) is None
                else f"cannot be reached from {name}."
            )

        shown = [
            (n, node, f"Node {self.names[node]}")
            for n, node in enumerate(self.nodes)
            if self.homes[k - 1][node] == node
        ]
        choices = [choice(node_link(n), label, label, objection(node)) for n, node, label in shown]
        return Pick("member", f"Which other node is in the strong component of {name}?", "network", choices)

    def lay_out(self, room: int) -> DrawStep:
        index, whole = self.paths.index, self.homes[self.closure]
        mergers = [tuple(index[home[node]] for node in self.nodes) for home in self.homes]
        panel = MergingNetwork(self.network, [*self.short_names(room).values()], mergers, room)
        matrix = PatternPanel(
            "Closure",
            "1: a path from row to column",
            self.pattern,
            Names(self.table, room),
            share_of(room, 0.45),
        )
        top: Row = [[panel], [matrix]]
        component = {node: self.kept.index(whole[node]) for node in self.nodes}
        slots = sum(len(self.paths.reached_from(node)) - 1 for node in self.nodes)

        def link(pair: Pair) -> str:
            return cell_link((component[pair[0]], component[pair[1]]))

        tape = self.tape(
            "The sequence", slots, full_width(room, top), room, link, len(self.result.obstacle or self.result)
        )
        layout = Layout(room, top, [[tape]])

        def drawing(k: int, sheet: Sheet | None) -> Iterator[Shape]:
            data = self.steps[k].data
            news = data["nodes"] if self.steps[k].kind == "contract" else data.get("pair", ())
            marked = [
                (self.kept[i], self.kept[j])
                for (i, j), role in (sheet.cells if sheet else {}).items()
                if role in ("now", "bad-solid", "now-ring")
            ]
            lit = {
                (self.homes[k][self.network.arcs[a].tail], self.homes[k][self.network.arcs[a].head])
                for pair in marked
                for a in self.paths.arcs(*pair)
            }
            roles: dict[int, Role] = {index[node]: "now-ring" for node in news}
            for side in (0, 1) if sheet else ():
                roles |= {
                    index[node]: "labelled" if side else "now-ring"
                    for n, node in enumerate(self.kept)
                    if sheet and line_link(side, n) in sheet.lines
                }
            yield from panel.merged(
                mergers[k], roles, {(index[a], index[b]) for a, b in lit}, [*map(str, self.nodes)]
            )

        def draw(k: int, question: Question | None) -> Scene:
            shown = k - bool(question)
            sheet = self.pattern.sheet(k, question) if shown >= self.closure else None
            if sheet and len(self.sequence(shown)) > len(sheet.numbers):  # EXPAND has renumbered them
                sheet.numbers = {}
            sequence, before = self.sequence(shown), set(self.sequence(max(0, shown - 1)))
            is_expanding = self.steps[shown].kind == "expand" and not question
            roles: list[Role] = [
                "now" if is_expanding and pair not in before else "kept" for pair in sequence
            ]
            if sheet and sheet.path:
                ring = [(self.kept[i], self.kept[j]) for i, j in sheet.path]
                below = tape.show_ring(
                    ring, sheet.cells[sheet.path[0]], "The crown" if sheet.is_closed else "The path"
                )
            else:
                below = tape.show(sequence, roles, 0)
            return layout.scene(panel.panel(drawing(shown, sheet)), matrix.draw(sheet), below)

        return draw
