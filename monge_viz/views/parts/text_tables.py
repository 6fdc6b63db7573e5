"""Tables of text, from which a view makes the steps of a handout."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ...model.network import Network, arc_rows
from ...model.numbers import Number
from ...model.transportation import Cell, Transportation
from ...scene import Card, Entry, Role
from ..duals import Duals, ReducedCosts
from ..wording import Words, listing, sentences, to_caption

MarginText = tuple[str, str, Sequence[Any], Sequence[Any]]  # two headings; the rows' and the columns' values


def text_table(
    title: str,
    key: str,
    problem: Transportation,
    entry: Callable[[Cell], Entry],
    margins: Sequence[MarginText] = (),
) -> Card:
    """A table with an `entry` for each cell, and margins on the right and below. `key` explains its marks."""

    def figure(value: Any) -> Entry:
        is_text = value is None or isinstance(value, str)
        return Entry((value or "") if is_text else to_caption(value), "clear")

    rows = [[Entry(text) for text in ("", *problem.destinations, *(margin[0] for margin in margins))]]
    for i, name in enumerate(problem.sources):
        cells = (entry((i, j)) for j in range(len(problem.demand)))
        rows.append([Entry(name), *cells, *(figure(margin[2][i]) for margin in margins)])
    rows += [
        [Entry(below), *map(figure, values), *[figure(None)] * len(margins)]
        for _, below, _, values in margins
    ]
    return Card(title, key, rows)


def sign_in(cell: Cell, path: Sequence[Cell]) -> str:
    """The + or − of a cell in a loop or a path, whose cells gain and lose in turn; "" for other cells."""
    return " " + "+−"[path.index(cell) % 2] if cell in path else ""


def tableau_table(
    reduced: ReducedCosts,
    flow: Mapping[Cell, Number],
    *,
    basis: Iterable[Cell] = (),
    amounts: MarginText | None = None,
    duals: Duals | None = None,
    with_reduced_costs: bool = True,
    prices_forbidden: bool = True,
    loop: Sequence[Cell] = (),
    extra: MarginText | None = None,
) -> Card:
    """The tableau. Given `duals`, the cells outside the basis show their reduced costs."""
    words, priced_by = reduced.words, duals if with_reduced_costs else None
    marks = dict.fromkeys(basis, "●") | {cell: to_caption(x) for cell, x in flow.items()}

    def entry(cell: Cell) -> Entry:
        is_priced = prices_forbidden or not words.is_forbidden(cell)
        price = f"[{to_caption(reduced.of(cell, priced_by))}]" if priced_by and is_priced else ""
        text = marks.get(cell, price)
        blank: Role = "slot" if words.is_forbidden(cell) else "plain"
        role: Role = "kept-ring" if cell in marks else blank
        return Entry((text + sign_in(cell, loop)).strip(), role, to_caption(words.value(cell)))

    marks_key = "● is an edge of the tree." if "●" in marks.values() else "Shipments are in bold."
    key = sentences(
        marks_key if marks else "",
        f"Square brackets hold {reduced.formula}." if priced_by else "",
        "+ and − mark the loop." if loop else "",
    )
    margins = [amounts, ("u", "v", duals[0], duals[1]) if duals else None, extra]
    return text_table("Tableau", key, words.problem, entry, [margin for margin in margins if margin])


def sequence_table(problem: Transportation, cells: Sequence[Cell], free: Iterable[Cell] = ()) -> Card:
    """The table of costs, with each cell's place in a sequence."""
    words = Words(problem)
    marks = dict.fromkeys(free, "free") | {cell: f"#{n}" for n, cell in enumerate(cells, 1)}

    def entry(cell: Cell) -> Entry:
        text = marks.get(cell, "")
        return Entry(text, "kept" if text.startswith("#") else "plain", to_caption(words.value(cell)))

    return text_table("Sequence", "#1 is the first in the order." if cells else "", problem, entry)


def arc_table(network: Network, key: str, **columns: Sequence[str]) -> Card:
    rows = [["arc", "lower", "upper", "cost", *columns]]
    rows += [[*row, *(column[a] for column in columns.values())] for a, row in enumerate(arc_rows(network))]
    return Card(
        "Arcs",
        key,
        [[Entry(text if j == 0 else text.replace("-", "−")) for j, text in enumerate(row)] for row in rows],
    )


def values_by_node(what: str, values: Mapping[Any, Any]) -> str:
    return (
        f"{what}: {listing((f'{to_caption(x)} at {node}' for node, x in values.items()), 99)}."
        if values
        else ""
    )
