"""A list with one route or arc a row, as a transportation problem or a network."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from typing import Any, TypeVar
from unicodedata import normalize

from ..model.errors import ProblemError, quoted
from ..model.inputs.networks import at, read_upper, require_ordered
from ..model.inputs.tables import read_amount, read_cost, read_name
from ..model.network import Network
from ..model.numbers import Number, exact, to_text
from ..model.transportation import Transportation
from .accounting import require_accounted_for
from .columns import HEADINGS, Columns, Listing
from .number_formats import Convention, NumberFormat
from .parts import Context, require_dense
from .rows import Row
from .words import unescaped, unguarded

T = TypeVar("T")
WHOLE = re.compile(r"'*(?:0|-?[1-9][0-9]{0,17})")  # a node that is a number, or with apostrophes its text


def read_list(listing: Listing, convention: Convention, context: Context) -> Transportation | Network:
    arcs, nodes, outside = listing
    numbers = (
        row.cell(k)
        for table in filter(None, (listing.arcs, listing.nodes))
        for role, k in table.at.items()
        if role not in ("tail", "head", "node", "x", "y")
        for row in table.rows
    )
    fields = FieldReader(NumberFormat(numbers, convention, context.doubts))
    context.doubts += _slips(listing)
    problem: Transportation | Network
    if nodes is None and _is_transportation(arcs):
        problem = _transportation(arcs, fields, context.maximize or "profit" in arcs.at)
        context.has_amounts = "supply" in arcs.at
    elif "profit" in arcs.at:
        raise ProblemError(
            f"line {arcs.heading.line}: a network has costs; write each profit as a negative cost"
        )
    else:
        problem = _network(arcs, nodes, fields)
    require_accounted_for(outside, problem, fields.number_format, context)
    return problem


def _slips(listing: Listing) -> list[str]:
    """Warn of a name that is typed in two ways, and so makes two lines or two nodes."""
    spellings: dict[str, set[str]] = {}
    for table in filter(None, (listing.arcs, listing.nodes)):
        for name in {table.text(row, end) for row in table.rows for end in ("tail", "head", "node")}:
            spellings.setdefault(_letters(name), set()).add(name)
    slips = sorted(sorted(names) for names in spellings.values() if len(names) > 1)
    return [f"{' and '.join(map(quoted, names))} were taken as different names." for names in slips[:3]]


def _letters(name: str) -> str:
    """A name without the things that a slip changes: capitals, spaces, a full stop, and markup."""
    return re.sub(r"</?\w+>|&nbsp;|[\s*_`]|\.$", "", normalize("NFKC", name).casefold()) or name


def _require_no_split_line(amounts: dict[str, Number], routes: Iterable[tuple[str, str]], what: str) -> None:
    """Refuse a source whose routes are split between two spellings, since its supply would count twice."""
    partners: dict[str, set[str]] = {name: set() for name in amounts}
    for name, partner in routes:
        partners[name].add(partner)
    first: dict[tuple[str, Number], str] = {}
    for name, amount in amounts.items():
        twin = first.setdefault((_letters(name), amount), name)
        if twin != name and partners[twin].isdisjoint(partners[name]):
            raise ProblemError(
                f"{quoted(twin)} and {quoted(name)} seem to be one name, whose {what} would count twice. "
                "Spell them alike, or make them clearly different"
            )


class FieldReader:
    """Reads a row's cells by their roles, and names the place of a bad one."""

    def __init__(self, number_format: NumberFormat) -> None:
        self.number_format = number_format

    def get(self, table: Columns, row: Row, role: str, read: Callable[[str], T], is_name: bool = False) -> T:
        text = table.text(row, role)
        try:
            return read(text if is_name else self.number_format.plain(text))
        except ProblemError as error:
            raise ProblemError(f"{table.place(row)}, column {quoted(table.title(role))}: {error}") from None

    def amounts(
        self, table: Columns, role: str, end: str, name: Callable[[str], T], read: Any
    ) -> dict[T, Number]:
        """Read amounts by name. An amount may stand once, or in each row of its source or destination."""
        found: dict[T, tuple[Number, int]] = {}
        for row in table.rows:
            if table.text(row, role):
                key, amount = self.get(table, row, end, name, True), self.get(table, row, role, read)
                earlier, line = found.setdefault(key, (amount, row.line))
                if earlier != amount:
                    raise ProblemError(
                        f"line {row.line}: the {role} of {quoted(key)} is {to_text(amount)}, "
                        f"but line {line} has {to_text(earlier)}"
                    )
        return {key: amount for key, (amount, _) in found.items()}


def _is_transportation(table: Columns) -> bool:
    roles = table.at.keys()
    if roles & {"lower", "upper"} or table.title("tail").casefold() == "tail":
        return False
    tails, heads = ({table.text(row, end) for row in table.rows} - {""} for end in ("tail", "head"))
    if tails.isdisjoint(heads) or table.title("head").casefold() in ("destination", "job", "task"):
        return True
    amounts = [table.text(row, role) for row in table.rows for role in ("supply", "demand")]
    if all(amounts) and "0" not in amounts:  # in a network, a node that both sends and takes would have a 0
        return True
    if not roles & {"supply", "demand"}:
        raise ProblemError(
            f"line {table.heading.line}: {quoted(min(tails & heads))} is in both columns. Head them tail and "
            "head if this is a network, or worker and job if it is an assignment problem"
        )
    return False


def _name(text: str) -> str:
    return read_name(unguarded(text))


def _routes(table: Columns) -> Iterator[Row]:
    """The rows of a list, without those that only give an amount."""
    for row in table.rows:
        has_ends = all(table.text(row, end) for end in ("tail", "head"))
        has_numbers = any(table.text(row, role) for role in ("lower", "upper", "cost", "profit"))
        if has_ends or has_numbers or not (table.text(row, "supply") or table.text(row, "demand")):
            yield row


def _transportation(table: Columns, fields: FieldReader, maximize: bool) -> Transportation:
    """Make a table from a list of routes. A route that is not listed is forbidden."""
    role, line = "profit" if "profit" in table.at else "cost", table.heading.line
    if role not in table.at or ("supply" in table.at) != ("demand" in table.at):
        missing = next(r for r in (role, "supply", "demand") if r not in table.at)
        raise ProblemError(f"line {line}: there is no column {missing}. {HEADINGS}")
    cost: dict[tuple[str, str], tuple[Number | None, int]] = {}
    for row in _routes(table):
        ends = fields.get(table, row, "tail", _name, True), fields.get(table, row, "head", _name, True)
        if ends in cost:
            raise ProblemError(f"{table.place(row)}: this route is also in line {cost[ends][1]}")
        cost[ends] = fields.get(table, row, role, partial(read_cost, maximize=maximize)), row.line
    sides = []
    for k, (what, end) in enumerate((("supply", "tail"), ("demand", "head"))):
        amounts = fields.amounts(table, what, end, _name, read_amount)
        for ends, (_, first) in cost.items():
            if ends[k] not in amounts and what in table.at:
                raise ProblemError(f"line {first}: no row gives the {what} of {quoted(ends[k])}")
        if amounts:
            _require_no_split_line(amounts, ((ends[k], ends[1 - k]) for ends in cost), what)
        sides.append({ends[k]: 1 for ends in cost} | amounts)
    supply, demand = sides
    require_dense(len(supply) * len(demand), len(cost))
    rows = [[cost.get((source, sink), (None,))[0] for sink in demand] for source in supply]
    return Transportation(
        rows,
        [*supply.values()],
        [*demand.values()],
        sources=[*supply],
        destinations=[*demand],
        maximize=maximize,
    )


def _node(text: str) -> Hashable:
    if WHOLE.fullmatch(text):
        return text[1:] if text.startswith("'") else int(text)
    return unescaped(text) or _name(text)


def _upper(text: str) -> Number | None:
    return read_upper(None if text in ("", "M", "m") else text)


def _network(table: Columns, nodes: Columns | None, fields: FieldReader) -> Network:
    arcs = []
    for row in _routes(table):
        ends = [fields.get(table, row, end, _node, True) for end in ("tail", "head")]
        cost = fields.get(table, row, "cost", read_cost) if "cost" in table.at else 0
        lower = fields.get(table, row, "lower", lambda text: exact(text or 0))
        upper = fields.get(table, row, "upper", _upper)
        at(table.place(row), lambda bounds: require_ordered(*bounds), (lower, upper))
        if cost is not None:
            arcs.append((*ends, lower, upper, cost))
        elif lower:
            raise ProblemError(f"{table.place(row)}: a forbidden arc cannot have a lower bound")
    if nodes and table.at.keys() & {"supply", "demand"}:
        raise ProblemError(
            f"line {nodes.heading.line}: give the supplies with the nodes or with the arcs, not both"
        )
    source, (tail, head) = (nodes, ("node", "node")) if nodes else (table, ("tail", "head"))
    supply = fields.amounts(source, "supply", tail, _node, exact)
    for node, amount in fields.amounts(source, "demand", head, _node, exact).items():
        supply[node] = supply.get(node, 0) - amount
    positions = {
        fields.get(source, row, "node", _node, True): [
            fields.get(source, row, axis, _coordinate, True) for axis in "xy"
        ]
        for row in (nodes.rows if nodes else ())
        if source.text(row, "x") or source.text(row, "y")
    }
    return Network(arcs, supply, positions=positions or None)


def _coordinate(text: str) -> Number:
    return exact(text.replace(",", "."))
