"""What every reader hands back: the costs, amounts and names that it found, and its remarks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeVar

from ..model.errors import ProblemError
from ..model.inputs.tables import read_amount, read_cost, tidy_name
from ..model.transportation import Transportation
from .number_formats import Convention, NumberFormat
from .text import IN_PYTHON

T = TypeVar("T")

MAX_EMPTY = 5_000_000  # cells in a table, beyond as many as are filled
NO_AMOUNTS = "no amounts: each is 1"


class FinalRefusal(ProblemError):
    """A refusal to which no offer of cell ranges is added: the layout was clear, or the message has one."""


@dataclass
class Context:
    """What the user asked for, and what a reader has to tell the user."""

    maximize: bool = False
    doubts: list[str] = field(
        default_factory=list
    )  # where another reading is possible; `read` warns of these
    notes: list[str] = field(default_factory=list)  # how the file was read; the commands print these too
    has_amounts: bool = True


class Field(NamedTuple):
    text: str
    place: str  # for a message, such as "line 3" or "cell B4"


class Parts(NamedTuple):
    """A transportation problem as the texts in its file. Amounts and names that it lacks are empty."""

    cost: Sequence[Sequence[Field]]
    supply: Sequence[Field] = ()
    demand: Sequence[Field] = ()
    sources: Sequence[str] = ()
    destinations: Sequence[str] = ()

    def problem(self, convention: Convention, context: Context) -> Transportation:
        lines = (*self.cost, self.supply, self.demand)
        number_format = NumberFormat((text for line in lines for text, _ in line), convention, context.doubts)
        cost = number_format.reader(partial(read_cost, maximize=context.maximize))
        amount = number_format.reader(read_amount)
        context.has_amounts = bool(self.supply)
        return Transportation(
            [read_fields(row, cost) for row in self.cost],
            read_fields(self.supply, amount) or None,
            read_fields(self.demand, amount) or None,
            sources=self.sources or None,
            destinations=self.destinations or None,
            maximize=context.maximize,
        )


def read_fields(fields: Sequence[Field], read: Callable[[str], T]) -> list[T]:
    values = []
    for text, place in fields:
        try:
            values.append(read(text))
        except ProblemError as error:
            raise FinalRefusal(f"{place}: {error}") from None
    return values


def usable_names(texts: Sequence[str]) -> Sequence[str]:
    """The texts, if each can name its own line. Otherwise nothing, so that the default names are used."""
    names = {tidy_name(text) for text in texts if text.isprintable() or tidy_name(text).isprintable()} - {""}
    return texts if len(names) == len(texts) else ()


def require_dense(cells: int, filled: int) -> None:
    if cells > 2 * filled + MAX_EMPTY:
        raise FinalRefusal(
            f"the table would have {cells:,} cells, of which only {filled:,} are filled. "
            f"Write it as a network, with the columns tail, head and cost, or {IN_PYTHON}"
        )
