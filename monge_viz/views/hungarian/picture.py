"""The Hungarian method: the reduced matrix, the same matrix in standard form, and the dual bound."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.results import Plan
from ...model.transportation import Cell
from ...scene import NARROW, Card, Entry, Question, Role, Scene
from ..parts.layout import GAP_X, Layout, Row
from ..parts.names import Names
from ..parts.text_tables import MarginText, sign_in, text_table
from ..results.form_card import Arrangement, form_card, in_standard_form, line_block
from ..results.plans import bottleneck_roles
from ..wording import sentences, to_caption, to_short_text
from .facts import SUBROUTINES, Layers, TrialSetFacts
from .panels import Highlights, line_roles
from .panels.bound import BoundPanel
from .panels.form import FormPanel
from .panels.matrix import MatrixPanel

WIDEST = 1200  # for the two matrices side by side, where a laptop can still shrink them to fit
# The room in the player's frame, without headings.
PAIR_WIDTH, MAIN_HEIGHT, SLOT_HEIGHT = 965, 326, 310  # side by side
PAIR_HEIGHT = 410  # one above the other, on a phone
NOTE_HEIGHT = 22  # what they gain if the form has no note
BOUND_HEIGHT, BOUND_TITLE = 50, 24  # of the dual bound, where it stands under the form and is not a tab


def highlights_of(facts: TrialSetFacts, k: int) -> Highlights:
    kind, data = facts.steps[k].kind, facts.steps[k].data
    match kind:
        case "start":
            return Highlights(k, _as_given(facts))
        case "shift" | "minima":
            arrangement = _compressed(facts, k) if facts.prepare == "flood" else _as_given(facts)
            return Highlights(k, arrangement, _new_zeros(facts, k), change=k)
        case "reduce":
            lines = line_roles(data["side"], data["group"], "now")
            lines |= line_roles(1 - data["side"], data["raised"], "now-wash")
            return Highlights(k, _compressed(facts, k), _new_zeros(facts, k), lines, change=k)
        case "compress":
            lines = {}
            for side, group in facts.merged(k):
                lines |= line_roles(side, group, "now-wash")
            return Highlights(k, _compressed(facts, k, data["groups"]), lines=lines)
        case "isolate" | "shorten" | "zero":
            taken: dict[Cell, Role] = dict.fromkeys(data["filled"], "now-ring")
            lines = line_roles(data["side"], data["group"], "now")
            return Highlights(
                k, _compressed(facts, k - 1, data["groups"]), taken, lines, filled=data["filled"]
            )
        case "trial" | "exchange":
            return replace(search_highlights(facts, k, ()), path=data.get("path", ()))
        case "layer":
            shown, zeros = search_highlights(facts, k, data["layers"]), facts.leading_zeros(k)
            return replace(shown, cells=dict.fromkeys(zeros, "now-ring"), newest=((), data["layers"][-1]))
        case "path":
            return replace(search_highlights(facts, k, data["layers"]), path=data["path"])
        case "cover":
            return replace(_covered(facts, k), newest=(facts.cover(k)[0], ()))
        case "least":
            return replace(_covered(facts, k), cells=dict.fromkeys(data["cells"], "now"), change=k + 1)
        case "fuse":
            shown = _covered(facts, k)
            outdated = shown.arrangement._replace(kinds={}, note="as it was")
            return replace(shown, arrangement=outdated, cells=_new_zeros(facts, k), change=k)
    if not isinstance(facts.result, Plan):
        return _covered(facts, k)
    if facts.result.bottleneck:
        return replace(_covered(facts, k), lines=bottleneck_roles(facts.result), cover=((), ()))
    return search_highlights(facts, k, ())


def highlights_before(facts: TrialSetFacts, k: int) -> Highlights:
    """What the picture shows while a quiz asks about step `k`."""
    kind, data = facts.steps[k].kind, facts.steps[k].data
    if kind == "minima":
        lines = line_roles(data["side"], [facts.most_reduced_line(k)], "now")
        return Highlights(k - 1, _as_given(facts), lines=lines)
    if kind == "reduce":
        lines = line_roles(data["side"], data["group"], "now")
        return Highlights(k - 1, _compressed(facts, k - 1), lines=lines)
    if kind in SUBROUTINES:
        return Highlights(k - 1, _compressed(facts, k - 1, data["groups"]))
    if kind == "exchange":
        return highlights_of(facts, k - 1)
    if kind == "least":
        return _covered(facts, k)
    return search_highlights(facts, k, facts.layers(k)[:-1] if kind == "layer" else facts.layers(k))


def _as_given(facts: TrialSetFacts) -> Arrangement:
    return Arrangement([[line_block("", enumerate(side))] for side in facts.frequencies], "not yet")


def _compressed(facts: TrialSetFacts, k: int, groups: Sequence[Sequence[Sequence[int]]] = ()) -> Arrangement:
    """The compressed matrix of the free lines. Without `groups`, every line stands alone."""
    groups = groups or [[[line] for line in facts.free_lines(k, side)] for side in (0, 1)]
    sides = [
        [
            line_block(to_short_text(facts.mass(k, side, group)), ((line, free[line]) for line in group))
            for group in groups[side]
        ]
        for side, free in enumerate(facts.free(k))
    ]
    return Arrangement(sides, "the compressed matrix", compressed=True)


def search_highlights(facts: TrialSetFacts, k: int, layers: Layers) -> Highlights:
    """A search under way. The blocks are its layers, then the other trial zeros, and last what is free."""
    trial, reached = facts.trial(k), [j for layer in layers for j in layer]
    diagonal = {
        str(n): [(i, j) for j in layer for i in facts.mates(k, [j])] for n, layer in enumerate(layers, 1)
    }
    diagonal[""] = sorted(cell for cell in trial if cell[1] not in reached)
    sides = [
        [
            *(line_block(label, ((c[side], trial[c]) for c in cells)) for label, cells in diagonal.items()),
            line_block("free", ((line, amount) for line, amount in enumerate(free) if amount)),
        ]
        for side, free in enumerate(facts.free(k))
    ]
    note = "being built" if any(side[-1].amounts for side in sides) else "complete"
    kinds = {(n, n): "0" for n in range(len(diagonal))}
    return Highlights(k, Arrangement(sides, note, len(diagonal), kinds), cover=((), reached))


def _covered(facts: TrialSetFacts, k: int) -> Highlights:
    """The latest standard form, with its cover."""
    return Highlights(k, in_standard_form(facts.known(k)["form"]), cover=facts.cover(k), is_whole_cover=True)


def _new_zeros(facts: TrialSetFacts, k: int) -> dict[Cell, Role]:
    before = facts.entries(k - 1)
    return {cell: "now-ring" for cell, entry in facts.entries(k).items() if not entry and before[cell]}


def _matrices(facts: TrialSetFacts, width: int, has_bound: bool) -> tuple[MatrixPanel, FormPanel]:
    """The matrix and its standard form, as large as they can be while both are in sight."""
    names = Names(facts.problem, width)
    arrangements = [highlights_of(facts, k).arrangement for k in range(len(facts.steps))]
    if max(facts.m, facts.n) <= 4 and all(len(name.short) <= 5 for name in (*names.rows, *names.columns)):
        names.size = 16
    if width > NARROW:
        matrix = MatrixPanel(facts, names, width * 0.53, MAIN_HEIGHT)
        beside = max(NARROW, PAIR_WIDTH - matrix.width)
        form = FormPanel(matrix, arrangements, beside, matrix.depth - BOUND_HEIGHT - BOUND_TITLE)
        if not has_bound or form.grid.dy < 24:  # legible rows matter more, and the bound can be a tab
            form = FormPanel(matrix, arrangements, beside, SLOT_HEIGHT)
        return matrix, form
    matrix = MatrixPanel(facts, names, width, 0)
    form = FormPanel(matrix, arrangements, width, 0)
    spare, rows = PAIR_HEIGHT - matrix.depth - form.depth, facts.m + form.grid.m
    if -NOTE_HEIGHT <= spare < 0 and facts.prepare != "flood":  # a compressed matrix needs its note
        form.has_note = False
        return matrix, form
    if spare < 0:  # the form takes the matrix's place when it is shown
        matrix = MatrixPanel(facts, names, width, MAIN_HEIGHT)
        return matrix, FormPanel(matrix, arrangements, width, PAIR_HEIGHT)
    reserved = BOUND_HEIGHT if has_bound and spare >= BOUND_HEIGHT + 4 * rows else 0
    matrix = MatrixPanel(facts, names, width, matrix.depth + (spare - reserved) * facts.m / rows)
    return matrix, FormPanel(matrix, arrangements, width, PAIR_HEIGHT - reserved - matrix.depth)


class HungarianPicture:
    def __init__(self, facts: TrialSetFacts, width: int) -> None:
        self.facts = facts
        has_bound = any(map(facts.bound, range(len(facts.steps))))  # or else its bar would stay blank
        matrix, form = _matrices(facts, width, has_bound)
        matrix.level_with(form)
        is_wide = matrix.width + GAP_X + form.width > WIDEST
        middle: Row = [[matrix, form]] if is_wide else [[matrix], [form]]
        below = [BoundPanel(facts, NARROW)] if has_bound else []
        self.form = form
        self.panels: list[MatrixPanel | FormPanel | BoundPanel] = [matrix, form, *below]
        self.layout = Layout(width, middle, *([[panel]] for panel in below))

    def draw(self, k: int, question: Question | None) -> Scene:
        shown = highlights_before(self.facts, k) if question else highlights_of(self.facts, k)
        return self.layout.scene(*(panel.draw(shown) for panel in self.panels))


def text_tables(facts: TrialSetFacts, k: int) -> Iterator[Card]:
    words, step, known, trial = facts.words, facts.steps[k], facts.known(k), facts.trial(k)
    path, is_reduced = step.data.get("path", ()), "u" in known

    def entry(cell: Cell) -> Entry:
        if facts.is_closed(cell):
            return Entry(f"×{to_caption(facts.fixed[cell])}", "kept") if cell in facts.fixed else Entry("")
        forbidden = words.loss(words.value(cell)) if is_reduced else words.value(cell)
        text = to_caption(facts.entries(k).get(cell, forbidden))
        if cell in trial:
            text += "*" if facts.is_assignment else f" ×{to_caption(trial[cell])}"
        return Entry(text + sign_in(cell, path), "kept-ring" if cell in trial else "plain")

    margins: list[MarginText] = (
        [] if facts.is_assignment else [(facts.terms.amount, facts.terms.amount, *facts.frequencies)]
    )
    if is_reduced:
        margins.append(("u", "v", known["u"], known["v"]))
    if step.kind in ("cover", "least"):
        rows = ["yes" if i in known["form"].covered_rows else "" for i in range(facts.m)]
        columns = ["yes" if j in known["form"].covered_columns else "" for j in range(facts.n)]
        margins.append(("cover", "cover", rows, columns))
    title = "Reduced costs" if is_reduced else f"{words.cost.capitalize()}s"
    bold = f"{facts.terms.matched.capitalize()} zeros are in bold."
    key = sentences(bold if trial else "", "+ and − mark the path." if path else "")
    yield text_table(title, key, facts.problem, entry, margins)
    if step.kind == "cover":
        yield form_card(known["form"])
