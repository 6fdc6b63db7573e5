"""The table in which a student logs the out-of-kilter method: blank on the sheet, and filled in the key."""

from collections.abc import Iterator, Sequence
from html import escape

from ..model.network import Network, arc_names
from ..model.steps import Step
from ..views.network_words import amount
from ..views.out_of_kilter.captions import label_text
from ..views.wording import to_caption

COLUMNS = 8  # of one table, so that a label fits in a cell on paper
MOVES = {"breakthrough": "ε", "non-breakthrough": "δ", "cut": "δ"}


def log_columns(network: Network, steps: Sequence[Step]) -> list[list[str]]:
    """The start, and then each labelling, with its ε or δ and with the flows and prices that follow."""
    names, columns = {node: str(node) for node in network.nodes}, []
    for step in steps[0], *(step for step in steps if step.kind in MOVES):
        data, labels, prices = step.data, step.data.get("labels", {}), step.data["prices"]
        move = f"{MOVES[step.kind]} = {amount(data.get('amount'))}" if step.kind in MOVES else ""
        reduced = (arc.cost + prices[arc.tail] - prices[arc.head] for arc in network.arcs)
        columns.append(
            [
                *(
                    label_text(labels[n], names, amount(labels[n].epsilon)) if n in labels else ""
                    for n in names
                ),
                move,
                *map(to_caption, (*data["flow"], *(prices[node] for node in names), *reduced)),
            ]
        )
    return columns


def log_html(network: Network, columns: Sequence[Sequence[str]]) -> str:
    """The tables for these columns. Empty columns fill the last table."""
    nodes, arcs = [*map(str, network.nodes)], arc_names(network)
    groups = [
        [f"label at {node}" for node in nodes],
        ["ε or δ"],
        [f"x({arc})" for arc in arcs],
        [f"π({node})" for node in nodes],
        [f"c̄({arc})" for arc in arcs],
    ]
    return "".join(_table(groups, columns, first) for first in range(0, len(columns), COLUMNS))


def _table(groups: Sequence[Sequence[str]], columns: Sequence[Sequence[str]], first: int) -> str:
    numbers = range(first, first + COLUMNS)
    rows = _rows([heading for group in groups for heading in group], columns, numbers)
    bodies = "".join(f"<tbody>{''.join(next(rows) for _ in group)}</tbody>" for group in groups)
    head = "".join(f'<th scope="col">{k or "start"}</th>' for k in numbers)
    return (
        f'<div class="mv-scroll log" tabindex="0"><table><thead><tr><td></td>{head}</tr></thead>'
        f"{bodies}</table></div>"
    )


def _rows(headings: Sequence[str], columns: Sequence[Sequence[str]], numbers: range) -> Iterator[str]:
    for i, heading in enumerate(headings):
        texts = (columns[k][i] if k < len(columns) and columns[k] else "" for k in numbers)
        cells = "".join(f"<td>{escape(text)}</td>" for text in texts)
        yield f'<tr><th scope="row">{escape(heading)}</th>{cells}</tr>'
