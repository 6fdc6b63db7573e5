"""JSON: an object with the keys supply, demand and cost; or a list of rows, or of records."""

import json
import re
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.headings import role_of
from ..model.transportation import Transportation
from .named_parts import CostRows, Labelled, matched_parts
from .number_formats import Convention
from .parts import Context, Field, Parts, require_dense
from .rows import Sheet, gather
from .words import MAXIMIZE

POINT = Convention(".", is_sure=True)
KEYS = 'Use the keys "supply", "demand" and "cost", and for the names "sources" and "destinations"'


class Numeral(str):
    """A JSON number, kept as its text so that no digit is lost."""


def parse_json(text: str, name: str) -> Any:
    """The object or list in the text, or `None` if the text is not meant to be JSON."""
    text = re.sub(r"(?m)^[ \t]*(?:```|//|#).*", "", text)  # a Markdown fence, or a line of comment
    if not text.lstrip().startswith(("{", "[")):
        return None
    try:
        return json.loads(
            text, parse_int=Numeral, parse_float=Numeral, parse_constant=Numeral, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        if name.lower().endswith(".json") or text.lstrip("{ \t\r\n").startswith('"'):
            raise ProblemError(f"line {error.lineno}, column {error.colno}: bad JSON: {error.msg}") from None
    except RecursionError:
        raise ProblemError("the JSON is nested too deeply") from None
    return None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ProblemError(f"the key {quoted(key)} stands twice in one object")
        found[key] = value
    return found


def _text(value: Any) -> str:
    if value is None:
        return "M"
    return value if isinstance(value, str) else "[…]" if isinstance(value, list | dict) else json.dumps(value)


def json_sheet(items: list[Any]) -> Sheet:
    """A list of rows, or of records such as {"from": "A", "to": "B", "cost": 4}, as a sheet of rows."""
    if all(isinstance(item, dict) for item in items):
        keys = [*dict.fromkeys(key for item in items for key in item)]
        costs = {key for key in keys if role_of(key) in ("cost", "profit")}
        if len(keys) > 30:
            raise ProblemError(f"the records have {len(keys):,} different keys; a route or an arc has few")
        items = [keys] + [
            ["" if item.get(key) is None and key not in costs & item.keys() else item[key] for key in keys]
            for item in items
        ]
    if not all(isinstance(item, list) for item in items):
        raise ProblemError(f"the JSON list holds neither rows nor records. {KEYS}")
    return Sheet(gather(enumerate(([*map(_text, row)] for row in items), 1)), POINT)


def read_json_object(data: dict[str, Any], context: Context) -> Transportation:
    keys, others = _keys_by_role(data, context)
    if "cost" not in keys or ("supply" in keys) != ("demand" in keys):
        missing = next(role for role in ("cost", "supply", "demand") if role not in keys)
        raise ProblemError(f"the JSON object has no key for the {missing}. {KEYS}")
    cost = _matrix(keys["cost"], data[keys["cost"]])
    sources, destinations = (
        [*map(_text, data[keys[end]])] if end in keys else [] for end in ("tail", "head")
    )
    if "supply" in keys:
        supply = _amounts(keys["supply"], data[keys["supply"]], sources)
        demand = _amounts(keys["demand"], data[keys["demand"]], destinations)
        is_by_name = isinstance(data[keys["supply"]], dict)  # then the lists of names order the costs
        if is_by_name and (len(sources), len(destinations)) == (len(cost.rows), len(cost.rows[0])):
            cost = cost._replace(
                row_names=cost.row_names or sources, column_names=cost.column_names or destinations
            )
        parts = matched_parts(cost, supply, demand)
    else:
        parts = Parts(cost.rows, (), (), cost.row_names or sources, cost.column_names or destinations)
    for key in others:
        context.notes.append(f"The key {quoted(key)} was taken as a note.")
    return parts.problem(POINT, context)


def _keys_by_role(data: dict[str, Any], context: Context) -> tuple[dict[str, str], list[str]]:
    """The key of each part, and the other keys that hold a number. A list of other numbers is refused."""
    keys: dict[str, str] = {}
    others = []
    for key, value in data.items():
        role = role_of(key.replace("matrix", "").replace("Matrix", "") or "cost")
        if key.casefold() in ("minimize", "minimise"):
            context.maximize |= value is False
        elif key.casefold() in MAXIMIZE or str(value).casefold() in ("max", "maximization", *MAXIMIZE):
            context.maximize |= value not in (False, None, "0", "false")
        elif isinstance(value, list | dict):
            has_numbers = _has_numbers(value)
            if role in ("tail", "head") and isinstance(value, dict) and has_numbers:
                role = {"tail": "supply", "head": "demand"}[role]  # "sources": {"Leeds": 30}
            context.maximize |= role == "profit"
            role = role.replace("profit", "cost")
            is_part = role in ("cost", "supply", "demand") or (
                role in ("tail", "head") and isinstance(value, list)
            )
            if is_part and keys.setdefault(role, key) != key:
                raise ProblemError(
                    f"the keys {quoted(keys[role])} and {quoted(key)} mean the same; remove one"
                )
            if not is_part and has_numbers:
                raise ProblemError(
                    f"the key {quoted(key)} holds numbers that are no costs or amounts. {KEYS}"
                )
            if not is_part and value:
                context.doubts.append(f"The key {quoted(key)} was not read. {KEYS}.")
        elif isinstance(value, Numeral):
            others.append(key)
    return keys, others


def _has_numbers(value: Any) -> bool:
    waiting = [value]
    while waiting:
        if isinstance(item := waiting.pop(), Numeral):
            return True
        waiting += item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
    return False


def _amounts(key: str, values: Any, names: list[str]) -> Labelled:
    items = values.items() if isinstance(values, dict) else enumerate(values)
    fields = [Field("null" if value is None else _text(value), f"{key}[{quoted(k)}]") for k, value in items]
    return Labelled(fields, [*values] if isinstance(values, dict) else names, quoted(key))


def _matrix(key: str, rows: Any) -> CostRows:
    """Rows as lists, or as objects by destination. A route that an object leaves out is forbidden."""
    items = [*(rows.items() if isinstance(rows, dict) else enumerate(rows))]
    kinds = {type(row) for _, row in items}
    if kinds not in ({list}, {dict}) or not any(row for _, row in items):
        raise ProblemError(
            f"{quoted(key)} must hold one list of costs for each source, as in [[4, 2], [3, 5]]"
        )
    columns = [*dict.fromkeys(name for _, row in items for name in row)] if kinds == {dict} else []
    require_dense(len(items) * len(columns), sum(len(row) for _, row in items))
    fields = [
        [
            Field(_text(value), f"{key}[{quoted(i)}][{quoted(j)}]")
            for j, value in (((name, row.get(name)) for name in columns) if columns else enumerate(row))
        ]
        for i, row in items
    ]
    return CostRows(fields, [*rows] if isinstance(rows, dict) else [], columns, quoted(key))
