"""A standard form at rest."""

from ...model.results import StandardForm
from ...model.transportation import is_assignment
from ...scene import Card, Entry
from ..hungarian.arrangement import SHADES, Slot, in_standard_form
from ..view import MAX_LINES
from ..wording import Words, listing, sentences, to_caption


def form_card(form: StandardForm) -> Card:
    """The lines in their blocks, with the covered ones marked."""
    problem, words, arrangement = form.problem, Words(form.problem), in_standard_form(form)
    rows, columns = (arrangement.slots(side)[:MAX_LINES] for side in (0, 1))

    def heading(side: int, slot: Slot) -> Entry:
        name = (problem.sources, problem.destinations)[side][slot.line]
        return Entry(name if is_assignment(problem) else f"{name} ×{to_caption(slot.amount)}", "quiet")

    def block(side: int, slot: Slot) -> Entry:
        is_covered = slot.line in (form.covered_rows, form.covered_columns)[side]
        return Entry(arrangement.sides[side][slot.block].label, "dual" if is_covered else "clear")

    def entry(row: Slot, column: Slot) -> Entry:
        cell = row.line, column.line
        if row.block == column.block < arrangement.paired and cell in form.trial:
            return Entry("0" if is_assignment(problem) else f"×{to_caption(form.trial[cell])}", "kept-solid")
        shade = SHADES.get(arrangement.kinds[row.block, column.block], "spent")
        return Entry("0" if words.value(cell) == 0 else "+", shade)

    table = [[Entry("", "quiet"), *(heading(1, slot) for slot in columns), Entry("block", "quiet")]]
    table += [[heading(0, row), *(entry(row, column) for column in columns), block(0, row)] for row in rows]
    table.append([Entry("block", "quiet"), *(block(1, slot) for slot in columns)])
    cover = [
        *(words.destinations[j] for j in form.covered_columns),
        *(words.sources[i] for i in form.covered_rows),
    ]
    is_cut = any(len(arrangement.slots(side)) > MAX_LINES for side in (0, 1))
    return Card(
        f"A standard form with m = {form.layers}, and a maximum trial set of {to_caption(sum(form.trial.values()))}",
        sentences(
            f"The cover is {listing(cover, 12) or 'empty'}.",
            f"The table ends after {MAX_LINES} lines a side." if is_cut else "",
        ),
        table,
    )
