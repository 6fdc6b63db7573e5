"""The editor's problem and settings as Python code, for "Copy as code"."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from ..model.flow import Flow
from ..model.network import Network
from ..model.numbers import to_text
from ..model.results import Ordering, Plan
from .state import Solved


def as_code(solved: Solved) -> str:
    """Code that opens the editor as it is now. Every name is written by `repr`, so it stays text."""
    problem, settings = solved.problem, solved.settings
    if isinstance(problem, Network):
        rows: Iterable[Any] = map(tuple, problem.arcs)
        arguments = {"supply": problem.supply, "positions": problem.positions}
    else:
        rows = (["M" if cost is None else cost for cost in row] for row in problem.cost)
        arguments = {name: value for name, value in problem._arguments().items() if name != "cost"}
    options = settings.options(solved.draft, problem)
    if "signature" in options:
        options["signature"] = [int(Fraction(text)) for text in options["signature"]]
    function = ("mv." if settings.method else "") + _literal(settings.algorithm)
    return "\n".join(
        [
            "import monge_viz as mv\n",
            f"problem = mv.{type(problem).__name__}(\n    [",
            *(f"        {_literal(row)}," for row in rows),
            "    ],",
            *(f"    {name}={_literal(value)}," for name, value in arguments.items() if value),
            ")",
            f"mv.explore({', '.join([function, 'problem', *_keywords(options)])})\n",
        ]
    )


def _keywords(values: Mapping[str, Any]) -> list[str]:
    return [f"{name}={_literal(value)}" for name, value in values.items()]


def _literal(value: Any) -> str:
    if isinstance(value, Fraction):
        return repr(to_text(value))
    if isinstance(value, Plan | Flow):
        kept = {key: getattr(value, key, None) for key in ("flow", "basis", "u", "v", "prices")}
        fields = _keywords(
            {"status": "stuck", "cost": None} | {k: v for k, v in kept.items() if v is not None}
        )
        return f"mv.{type(value).__name__}(problem=problem, {', '.join(fields)})"
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{_literal(key)}: {_literal(item)}' for key, item in value.items())}}}"
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))}{',' * (len(value) == 1)})"
    if isinstance(value, list | Ordering):
        return f"[{', '.join(map(_literal, value))}]"
    if callable(value):
        name = getattr(value, "__name__", "")
        return name if name.isidentifier() else "your_function"
    return _literal(value.tolist()) if hasattr(value, "tolist") else repr(value)
