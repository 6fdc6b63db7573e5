"""The search for a feasibility supersequence: a network whose nodes merge, its closure, and the sequence."""

from ...model.network import Pair
from ...scene import Card, Entry, Panel, Question, Role, Scene
from ..feasibility_sequence.picture import SkeletonHighlights, SkeletonPanel, highlights_of, skeleton_table
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.merging_network import MergingNetwork
from ..parts.names import Names, cell_link, line_link
from ..parts.network import room_with
from ..path_facts import pair_tape
from ..results.cards import card_of
from .facts import ClosureFacts

TITLE = "Transitive closure"


class FeasibilitySupersequencePicture:
    def __init__(self, facts: ClosureFacts, width: int) -> None:
        self.facts, index = facts, facts.paths.index
        self.mergers = [tuple(index[step[node]] for node in facts.nodes) for step in facts.representatives]
        note, names = "1: row reaches column", Names(facts.table, width)
        self.matrix = SkeletonPanel(TITLE, note, facts, names, share_of(width, 0.45))
        self.network = MergingNetwork(facts, self.mergers, room_with(self.matrix, width))
        top: Row = [[self.network], [self.matrix]]
        slots = sum(len(facts.paths.reached_from(node)) - 1 for node in facts.nodes)
        filled = len(facts.result.obstacle or facts.result)
        self.tape = pair_tape(facts, "The sequence", slots, full_width(width, top), width, self._link, filled)
        self.layout = Layout(width, top, [[self.tape]])

    def _link(self, pair: Pair) -> str:
        """The link of the closure's cell for the strong components of a pair."""
        representative = self.facts.representatives[self.facts.closure_step]
        row, column = (self.facts.kept.index(representative[node]) for node in pair)
        return cell_link((row, column))

    def draw(self, k: int, question: Question | None) -> Scene:
        facts, shown = self.facts, highlights_of(self.facts, k, question)
        k = k - 1 if question else k
        if facts.is_expanded(k):
            shown.places = {}  # EXPAND has renumbered the pairs
        matrix = self.matrix.draw(shown) if k >= facts.closure_step else self.matrix.panel((), "not yet")
        return self.layout.scene(self._network(k, shown), matrix, self._tape(k, question, shown))

    def _network(self, k: int, shown: SkeletonHighlights) -> Panel:
        facts, step, merger, index = self.facts, self.facts.steps[k], self.mergers[k], self.facts.paths.index
        changed = step.data["nodes"] if step.kind == "contract" else step.data.get("pair", ())
        roles: dict[int, Role] = {index[node]: "now-ring" for node in changed}
        for line, node in enumerate(facts.kept):
            if line_link(1, line) in shown.lines:
                roles[index[node]] = "labelled"
            elif line_link(0, line) in shown.lines:
                roles[index[node]] = "now-ring"
        marked = [cell for cell, role in shown.cells.items() if role in ("now", "now-ring", "bad-solid")]
        ends = (self.network.ends[a] for cell in marked for a in facts.paths.arcs(*facts.pair_at(cell)))
        on_paths = {(merger[tail], merger[head]) for tail, head in ends}
        return self.network.panel(self.network.merged(merger, roles, on_paths, [*map(str, facts.nodes)]))

    def _tape(self, k: int, question: Question | None, shown: SkeletonHighlights) -> Panel:
        facts, sequence = self.facts, self.facts.sequence(k)
        if shown.path:
            title = "The crown" if shown.is_closed else "The path"
            return self.tape.show_ring([*map(facts.pair_at, shown.path)], shown.cells[shown.path[0]], title)
        is_expanding = facts.steps[k].kind == "expand" and not question
        old = set(facts.sequence(k - 1) if is_expanding else sequence)
        return self.tape.show(sequence, ["kept" if pair in old else "now" for pair in sequence], 0)


def step_table(facts: ClosureFacts, k: int) -> Card:
    """Step `k` as text: first the network, then the closure, and the sequence once EXPAND has begun."""
    if k < facts.closure_step:
        return card_of(facts.network)
    if not facts.is_expanded(k):
        return skeleton_table(TITLE, facts, k)
    rows = [[Entry(f"#{place}"), Entry(facts.pair(pair))] for place, pair in enumerate(facts.sequence(k), 1)]
    return Card("Sequence", "", [[Entry("place"), Entry("pair")], *rows])
