"""Join costs, supplies and demands that a file gives separately, each with or without names."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.errors import ProblemError
from ..model.inputs.labels import positions_of
from ..model.inputs.tables import tidy_name
from .parts import Field, Parts


class Labelled(NamedTuple):
    values: Sequence[Field]
    names: Sequence[str]
    place: str


class CostRows(NamedTuple):
    rows: Sequence[Sequence[Field]]
    row_names: Sequence[str]
    column_names: Sequence[str]
    place: str


def matched_parts(cost: CostRows, supply: Labelled, demand: Labelled) -> Parts:
    """Amounts go by name where both parts have names. The sources may be the columns of the costs."""
    for row in cost.rows:
        if len(row) != len(cost.rows[0]):
            place = row[0].place if row else cost.place
            raise ProblemError(
                f"{place}: this row has {len(row)} costs, but the first has {len(cost.rows[0])}"
            )
    shape, sizes = (len(cost.rows), len(cost.rows[0])), (len(supply.values), len(demand.values))
    if sorted(shape) != sorted(sizes):
        raise ProblemError(
            f"{cost.place}: the costs have {shape[0]} rows and {shape[1]} columns, but there are "
            f"{sizes[0]} supplies ({supply.place}) and {sizes[1]} demands ({demand.place})"
        )
    are_turned = _same(cost.row_names, demand.names) or _same(cost.column_names, supply.names)
    if shape != sizes or (are_turned and shape[0] == shape[1] and not _same(supply.names, demand.names)):
        cost = CostRows([*zip(*cost.rows)], cost.column_names, cost.row_names, cost.place)
    return Parts(
        cost.rows,
        _in_order(supply, cost.row_names),
        _in_order(demand, cost.column_names),
        cost.row_names or supply.names,
        cost.column_names or demand.names,
    )


def _same(names: Sequence[str], others: Sequence[str]) -> bool:
    own, other = ({tidy_name(name).casefold() for name in side} for side in (names, others))
    return bool(own) and own == other


def _in_order(amounts: Labelled, names: Sequence[str]) -> Sequence[Field]:
    if not names or not amounts.names:
        return amounts.values
    positions = positions_of([*map(tidy_name, names)], amounts.names, f"the list in {amounts.place}")
    return [amounts.values[k] for k in positions]
