"""A result as JSON or as text, with every number exact."""

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any

from ..model.display import aligned
from ..model.network import Network, arc_names
from ..model.numbers import to_text
from ..model.ranges import Sensitivity
from ..model.results import Plan
from ..model.transportation import Transportation, route_name

BY_NAME = ("result", "prices", "supply", "positions")
MOST_COLUMNS = 20


def result_text(result: Any, problem: Transportation | Network) -> str:
    """Write a result as text. A large plan is a list of its shipments, not a table full of dots."""
    if result is None:
        return "No violation: the order passes"
    if isinstance(result, list) and isinstance(problem, Network):
        states = ([name, state, str(number)] for name, (state, number) in zip(arc_names(problem), result))
        return aligned([["arc", "state", "kilter number"], *states])
    if isinstance(result, Plan) and len(result.problem.demand) > MOST_COLUMNS:
        shipments = ([route_name(result.problem, cell), to_text(x)] for cell, x in result.flow.items())
        return f"{result._headline()}\n{aligned([['route', 'amount'], *shipments])}"
    return str(result)


def result_json(result: object, problem: Transportation | Network, ranges: Sensitivity | None = None) -> str:
    """Write a result's fields as JSON. A mapping from cells becomes a list of `[i, j, value]`."""
    if result is None or isinstance(result, list):  # no violation, or kilter states
        result = {"problem": problem, "cells" if result is None else "states": result}
    more = {name: _plain(getattr(ranges, name)) for name in ("ranges", "unique", "other") if ranges}
    return json.dumps(_plain(result, "result") | more)


def _plain(value: Any, name: str = "") -> Any:
    if type(value) is int or value is None:
        return value
    if is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name), f.name) for f in fields(value) if f.name[0] != "_"}
    if isinstance(value, Mapping):
        if name in BY_NAME:
            return {str(key): _plain(item) for key, item in value.items()}
        return [[*cell, _plain(item)] for cell, item in value.items()]
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return {name: _plain(item) for name, item in value._asdict().items()}
    if isinstance(value, tuple | list):
        return [*map(_plain, value)]
    if value == float("inf"):
        return None
    return to_text(value) if isinstance(value, Fraction) else value
