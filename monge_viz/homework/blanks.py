"""The empty tables on a sheet."""

from ..model.transportation import Transportation
from ..render import html
from ..scene import Card, Entry
from ..views.wording import Words, to_caption
from .topics import Topic

SLOT = Entry("", "slot")


def blank_tables(exercise: Topic) -> str:
    table = exercise.problem.balanced()
    m, n = len(table.supply), len(table.demand)
    margins = [("u", "v")] if "duals" in exercise.blanks else []
    if exercise.start == "russell" and not margins:
        margins = [("ū", "v̄")]
    copies = 3 if n <= 3 and not margins else 4
    if max(m, n) > 5 or (exercise.start and not margins):  # a greedy rule fills one table
        copies = 2
    blanks = [_blank(table, exercise.blanks, margins)] * copies
    if exercise.start == "vogel":  # each round of penalties closes a line, until one row or column is left
        rounds = [(str(k), f"penalty {k}") for k in range(1, m + n - 2)]
        blanks[0] = f'<div class="penalties">{_blank(table, exercise.blanks, rounds)}</div>'
    return "".join(blanks)


def _blank(problem: Transportation, parts: tuple[str, ...], margins: list[tuple[str, str]]) -> str:
    """One table. Each margin has a heading on the right, and a heading below."""
    words, n = Words(problem), len(problem.demand)

    def name(text: str) -> Entry:
        return Entry(text) if "names" in parts else SLOT

    rows = [[Entry("", "clear"), *map(name, problem.destinations), *(Entry(right) for right, _ in margins)]]
    for i, source in enumerate(problem.sources):
        costs = (to_caption(words.value((i, j))) if "costs" in parts else "" for j in range(n))
        rows.append([name(source), *(Entry("", "spent", cost) for cost in costs), *[SLOT] * len(margins)])
    rows += [[Entry(below), *[SLOT] * n] for _, below in margins]
    return html.card_html(Card("", "", rows), alone=False)
