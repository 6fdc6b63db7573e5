"""A result as JSON, with every number exact."""

import json
from collections.abc import Mapping
from dataclasses import fields
from fractions import Fraction
from typing import Any

from ..model.numbers import written
from ..model.results import Result
from ..model.transportation import Transportation


def to_json(result: Result) -> str:
    """Its public fields. A mapping from cells becomes a list of `[i, j, value]`."""
    return json.dumps(_plain(result))


def _plain(value: Any) -> Any:
    if isinstance(value, Result | Transportation):
        return {f.name: _plain(getattr(value, f.name)) for f in fields(value) if not f.name.startswith("_")}
    if isinstance(value, Mapping):
        return [[*cell, _plain(item)] for cell, item in value.items()]
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return {name: _plain(item) for name, item in value._asdict().items()}
    if isinstance(value, tuple):
        return [*map(_plain, value)]
    return written(value) if isinstance(value, Fraction) else value
