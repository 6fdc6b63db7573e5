"""Collect the steps of a run, and refuse a run that would not fit in memory."""

from collections.abc import Mapping, Sequence

from .model.errors import ProblemError
from .model.steps import Hook, Step

MAX_STEPS = 20_000
MAX_VALUES = 50_000_000  # in all the steps' snapshots together: about 400 MB

# From a poor start, the simplex method takes about 5(m + n) pivots of five steps each. On a table of more
# cells than this, it passes MAX_STEPS, but only after a minute or more. So the run is judged early.
LARGE_TABLE = 125_000
PIVOTS_BEFORE_JUDGING = 50


class RunTooLong(ProblemError):
    """Its argument is the reason alone, because the command line gives other advice than Python does."""

    def __str__(self) -> str:
        return (
            f"{self.args[0]}. Call the algorithm without trace, "
            "or give it an on_step hook that keeps only what you need"
        )


class Recorder:
    """A step hook that keeps every step in `.steps`, and passes it on to a second hook."""

    def __init__(self, second_hook: Hook | None) -> None:
        self.steps: list[Step] = []
        self._second_hook, self._values, self._pivots = second_hook, 0, 0

    def __call__(self, step: Step) -> None:
        self._values += sum(map(_size, step.data.values()))
        self._pivots += step.kind == "pivot"
        is_due = step.kind == "pivot" and self._pivots == PIVOTS_BEFORE_JUDGING
        is_hopeless = is_due and _is_far_from_optimal(self.steps)
        if len(self.steps) >= MAX_STEPS or self._values > MAX_VALUES or is_hopeless:
            raise RunTooLong(
                f"this run is too long to record: the limits are {MAX_STEPS:,} steps "
                f"and {MAX_VALUES:,} stored values"
            )
        self.steps.append(step)
        if self._second_hook:
            self._second_hook(step)


def _size(value: object) -> int:
    """About how many values a snapshot holds, judging its items by the first."""
    if not isinstance(value, tuple | Mapping) or not value:
        return 1
    first = next(iter(value.values() if isinstance(value, Mapping) else value))
    is_row = isinstance(first, tuple) and len(first) > 4  # cells and edges are shared between the steps
    return len(value) * (len(first) if is_row else 1)


def _is_far_from_optimal(steps: Sequence[Step]) -> bool:
    """Is this a simplex run on a large table, in which a third of the cells could still enter the basis?

    After a north-west start on random costs, half of the cells could. After Vogel's start, a fifth could.
    """
    table, duals = steps[0].data.get("balanced"), steps[-1].data
    if steps[0].data.get("algorithm") != "simplex" or table is None or "u" not in duals:
        return False
    cells = len(table.supply) * len(table.demand)
    sign = -1 if table.maximize else 1
    improving = (
        cost is not None and sign * (cost - u - v) < 0
        for row, u in zip(table.cost, duals["u"])
        for cost, v in zip(row, duals["v"])
    )
    return cells > LARGE_TABLE and 3 * sum(improving) > cells
