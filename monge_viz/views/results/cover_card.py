"""A trial cover at rest, as a table."""

from ...model.covers import TrialCover, covered_twice, weight
from ...model.transportation import Cell, is_assignment
from ...scene import Card, Entry, Role
from ..view import MAX_LINES
from ..wording import Words, listing, sentences, to_caption, verb


def cover_card(cover: TrialCover) -> Card:
    """A table of the zeros, which marks the lines of the cover and the zeros that show a fault."""
    problem, words, twice = cover.problem, Words(cover.problem), covered_twice(cover)
    rows, columns = (range(min(len(side), MAX_LINES)) for side in (problem.supply, problem.demand))

    def entry(cell: Cell) -> Entry:
        text, is_covered = (
            "0" if words.value(cell) == 0 else "+",
            cell[0] in cover.rows or cell[1] in cover.columns,
        )
        role: Role = "dual-wash" if is_covered else "plain"
        if cell in cover.trial:
            text, role = "0*" if is_assignment(problem) else f"×{to_caption(cover.trial[cell])}", "kept-solid"
        if cell in twice or cell in cover.missed:
            return Entry(text, "bad", "twice" if cell in twice else "missed")
        return Entry(text, role)

    def heading(name: str, is_taken: bool) -> Entry:
        return Entry(name, "dual" if is_taken else "quiet")

    table = [[Entry("", "quiet"), *(heading(problem.destinations[j], j in cover.columns) for j in columns)]]
    table += [[heading(problem.sources[i], i in cover.rows), *(entry((i, j)) for j in columns)] for i in rows]
    lines = [words.line_list(side, [k]) for side, own in enumerate((cover.rows, cover.columns)) for k in own]
    is_cut = max(len(problem.supply), len(problem.demand)) > MAX_LINES
    detail = sentences(
        f"The cover is {listing(lines, 12) or 'empty'}.",
        f"{words.routes(twice)} {verb(twice, 'is', 'are')} covered twice." if twice else "",
        f"The cover misses {words.routes(cover.missed)}." if cover.missed else "",
        f"The table ends after {MAX_LINES} lines a side." if is_cut else "",
    )
    size = to_caption(sum(cover.trial.values()))
    return Card(
        f"A trial cover of weight {to_caption(weight(cover))}, for a trial set of {size}", detail, table
    )
