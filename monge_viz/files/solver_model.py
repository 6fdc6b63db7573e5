"""Read the model that Excel's Solver stores in a sheet's defined names, if it is a transportation problem.

    solver_adj     the cells that Solver changes: the shipments
    solver_opt     the cell with the total cost; solver_typ is 1 to maximize it, and 2 to minimize it
    solver_lhs3    with solver_rel3 and solver_rhs3, the third of the solver_num constraints

The costs are the coefficients of the total cost. Each constraint on a sum of shipments is a source or a
destination, and every shipment must be in exactly one of each.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.inputs.headings import amount_word
from ..model.inputs.tables import is_forbidding
from ..model.numbers import Number, exact, to_text
from ..model.transportation import Transportation
from .formulas import Formulas, Linear, NoNumber, NotLinear, Ref, Value, add, is_constant, scaled
from .number_formats import TEXT, kind_of
from .parts import Context, FinalRefusal, require_dense, usable_names
from .ranges import Range, names_beside
from .workbook import Workbook

RELATIONS = {"1": "≤", "2": "=", "3": "≥", "4": "integer", "5": "binary", "6": "all different"}


class BrokenModel(ProblemError):
    """The stored names describe no model any more, as after its cells were deleted."""


class Constraint(NamedTuple):
    """The sum of `variables`, compared with `amount`. `variables` is empty if it is no plain sum."""

    cell: Ref
    variables: frozenset[Ref]
    relation: str
    amount: Number
    source: Ref  # the cell with the amount, or else `cell`

    def refusal(self, reason: str) -> ProblemError:
        rule = self.relation if len(self.relation) > 1 else f"{self.relation} {to_text(self.amount)}"
        shown = f" ({self.cell} {rule})" if self.variables else ""
        return ProblemError(f"Solver's constraint on cell {self.cell}{shown} {reason}")


def read_solver_model(book: Workbook, title: str, context: Context) -> Transportation:
    try:
        return _read(book, title, context)
    except RecursionError:
        raise ProblemError("its formulas are nested too deeply") from None


def _read(book: Workbook, title: str, context: Context) -> Transportation:
    formulas, objective_cell, shipments = _stored_cells(book, title)
    variables, goal = formulas.cells(shipments), formulas.names.get("solver_typ", "2")
    objective = _objective(formulas, objective_cell, context)
    if goal not in ("1", "2"):
        raise ProblemError(f"Solver aims at a given value in cell {objective_cell}, not at a least cost")
    text_costs, constraints = dict(formulas.text_factors), [*_constraints(formulas)]
    first, second, others = _two_sides(constraints, variables)
    sources, destinations = _sources_first(first, second, book)
    row, column = (
        {x: k for k, line in enumerate(side) for x in line.variables} for side in (sources, destinations)
    )
    total = min(sum(line.amount for line in side) for side in (sources, destinations))
    others = [
        c for c in others if (c.variables, c.amount) != (frozenset(variables), total) or len(c.relation) > 1
    ]
    closed = _closed_routes(
        others, {x: min(sources[row[x]].amount, destinations[column[x]].amount) for x in row}
    )

    require_dense(len(sources) * len(destinations), len(variables))
    cost: list[list[Number | None]] = [[None] * len(destinations) for _ in sources]
    for x in (x for x in variables if x not in closed):
        if x in text_costs and not is_forbidding(text_costs[x].text, True):
            text, cell = text_costs[x]
            raise FinalRefusal(
                f"cell {cell}: the cost {quoted(text)} is not a number (M marks a forbidden route)"
            )
        if cost[row[x]][column[x]] is not None:
            raise ProblemError(f"cell {x} is a second shipment between the same source and destination")
        cost[row[x]][column[x]] = None if x in text_costs else objective.get(x, 0)
    if context.maximize and goal == "2":
        context.doubts.append("The Solver model minimizes, but it was maximized, as you asked.")
    tables = [shipments, *formulas.references(objective_cell)]
    problem = Transportation(
        cost,
        *([line.amount for line in side] for side in (sources, destinations)),
        sources=_names(sources, tables, formulas) or None,
        destinations=_names(destinations, tables, formulas) or None,
        maximize=context.maximize or goal == "1",
    )
    _require_same_optimum(problem, sources, destinations)
    context.doubts += _slips(
        formulas, objective_cell, [x for x in variables if x not in objective], constraints
    )
    has_lower_bound = {x for c in others if c.relation in ("≥", "binary") for x in c.variables}
    if formulas.names.get("solver_neg", "1") != "1" and not has_lower_bound >= {*variables}:
        context.doubts.append("The Solver model allows negative shipments. They were taken as 0 or more.")
    context.notes.append(f"This is the Solver model of the sheet {quoted(title)}.")
    return problem


def _slips(
    formulas: Formulas, objective: Ref, free: list[Ref], constraints: list[Constraint]
) -> Iterator[str]:
    """Warn of things that Solver accepts, but that are more often a slip than meant."""
    if free:
        yield f"The objective in cell {objective} leaves out the shipment in {free[0]}, which thus costs 0."
    amounts = [c.source for c in constraints if c.source != c.cell]
    if empty := [cell for cell in amounts if formulas.value(cell) == NoNumber("", cell)]:
        yield f"The amount in cell {empty[0]} is empty, and was taken as 0."
    with suppress(NotLinear):
        used = {cell for text in formulas.references(objective) for cell in formulas.cells(text)}
        if both := used.intersection(amounts):
            yield f"The objective in cell {objective} uses the amount in cell {min(both)} as a cost."


def _stored_cells(book: Workbook, title: str) -> tuple[Formulas, Ref, str]:
    """The formulas, the objective's cell, and the shipments' range.

    If solver_adj is missing, the shipments are the range in the objective that the constraints use too.
    """
    plain = Formulas(book, title)
    with suppress(NotLinear, IndexError):
        objective = plain.cells("solver_opt")[0]
        stored = ["solver_adj"] if "solver_adj" in plain.names else []
        for shipments in stored or plain.references(objective):
            formulas = Formulas(book, title, plain.cells(shipments))
            if stored or not all(map(is_constant, formulas.evaluate("solver_lhs1"))):
                return formulas, objective, shipments
    raise BrokenModel("its objective or its changing cells are missing")


def _objective(formulas: Formulas, cell: Ref, context: Context) -> Linear:
    try:
        objective = add([formulas.value(cell)])
    except NotLinear as error:
        raise ProblemError(f"Solver's objective in cell {cell} is no sum of costs: {error}") from None
    if is_constant(objective):
        raise BrokenModel(f"its objective in cell {cell} does not depend on the shipments")
    if fixed := objective.get(None):
        context.doubts.append(
            f"Cell {cell} adds a fixed {to_text(fixed)} to the total, which is left out here."
        )
    return objective


def _constraints(formulas: Formulas) -> Iterator[Constraint]:
    """One for each cell of each left side. Names beyond solver_num are left over from earlier models."""
    count = formulas.names.get("solver_num", "")
    if not (count.isascii() and count.isdigit() and len(count) < 7):
        raise BrokenModel("it does not say how many constraints it has")
    for k in range(1, int(count) + 1):
        left, code, right = (formulas.names.get(f"solver_{part}{k}", "") for part in ("lhs", "rel", "rhs"))
        if "#REF" in left + right or not left or code not in RELATIONS:
            raise BrokenModel(f"its constraint {k} refers to cells that are gone")
        cells, relation = formulas.cells(left), RELATIONS[code]
        sources = cells
        with suppress(NotLinear):  # the right side may be a constant
            sources = formulas.cells(right)
        cell = cells[0]
        try:
            bounds: list[Value] = [{}] if len(relation) > 1 else formulas.evaluate(right)
            if len(bounds) not in (1, len(cells)):
                raise NotLinear("its two sides differ in size")
            for i, cell in enumerate(cells):
                bound = bounds[i % len(bounds)]
                if isinstance(bound, NoNumber) and bound.text:
                    raise NotLinear(f"{quoted(bound.text)} in cell {bound.cell} is not a number")
                difference = add([formulas.value(cell), scaled(bound, -1)])
                if not is_constant(difference):
                    yield _as_sum(cell, difference, relation, sources[i % len(sources)])
        except NotLinear as error:
            raise ProblemError(f"Solver's constraint on cell {cell} cannot be read: {error}") from None


def _as_sum(cell: Ref, difference: Linear, relation: str, source: Ref) -> Constraint:
    """The constraint whose left side less its right side is `difference`."""
    terms = {x: coefficient for x, coefficient in difference.items() if x and coefficient}
    if len({*terms.values()}) != 1:
        return Constraint(cell, frozenset(), relation, 0, source)
    factor = next(iter(terms.values()))
    relation = relation if factor > 0 else {"≤": "≥", "≥": "≤"}.get(relation, relation)
    amount = exact(Fraction(-difference.get(None, 0)) / factor)
    return Constraint(cell, frozenset(terms), relation, amount, source if factor > 0 else cell)


_NO_LINE = "is no supply or demand, so a transportation problem cannot express it"


def _two_sides(
    constraints: Sequence[Constraint], variables: Sequence[Ref]
) -> tuple[list[Constraint], list[Constraint], list[Constraint]]:
    """Two sets of sums, each of which has every shipment exactly once; and the other constraints."""
    by_line: dict[tuple[int, int], set[Ref]] = {}
    for x in variables:
        for axis in 0, 1:
            by_line.setdefault((axis, x.address[axis]), set()).add(x)
    whole_lines = {frozenset(cells) for cells in by_line.values() if 1 < len(cells) < len(variables)}
    sides: tuple[list[Constraint], list[Constraint]] = [], []
    covered: tuple[set[Ref], set[Ref]] = set(), set()
    others, seen = [], set()
    # Whole rows and columns go first, and bounds on one cell last, so that a refusal names the extra one.
    for c in sorted(constraints, key=lambda c: (c.variables not in whole_lines, c.variables == {c.cell})):
        is_sign = c.relation == "≥" and c.amount <= 0 and c.variables == {c.cell}
        is_line = c.variables and len(c.relation) == 1 and not is_sign and c.amount >= 0
        is_repeat = c.variables in seen and len(c.variables) > 1
        k = next((k for k in (0, 1) if covered[k].isdisjoint(c.variables)), None)
        if is_line and not is_repeat and k is not None:
            sides[k].append(c)
            covered[k].update(c.variables)
            seen.add(c.variables)
        else:
            others.append(c)
    if uncovered := [x for x in variables if x not in covered[0] or x not in covered[1]]:
        if extra := next((c for c in others if not c.variables), None):
            raise extra.refusal(_NO_LINE)
        raise ProblemError(
            f"in the Solver model, the shipment in cell {uncovered[0]} lacks a supply or a demand"
        )
    first, second = (sorted(side, key=lambda line: min(line.variables)) for side in sides)
    return first, second, others


def _sources_first(
    first: list[Constraint], second: list[Constraint], book: Workbook
) -> tuple[list[Constraint], list[Constraint]]:
    """The headings of the amounts tell which side has the sources; or else the signs; or else the rows."""

    def evidence(side: list[Constraint]) -> tuple[int, int, bool]:
        words = {amount_word(text) for text in _labels(side[0].source, book)}
        signs = {line.relation for line in side}
        is_row = len({x.address[0] for x in side[0].variables}) == 1
        return ("supply" in words) - ("demand" in words), ("≤" in signs) - ("≥" in signs), is_row

    return (first, second) if evidence(first) >= evidence(second) else (second, first)


def _labels(cell: Ref, book: Workbook) -> list[str]:
    """The nearest words on a cell's left, and above it. Signs such as <= are passed over."""
    (row, column), sheet = cell.address, book[cell.sheet]
    left = ((row, c) for c in range(column - 1, 0, -1))
    above = ((r, column) for r in range(min(row - 1, len(sheet.grid)), 0, -1))
    texts = (map(sheet.shown, line) for line in (left, above))
    return [
        next((text for text in line if any(map(str.isalpha, text)) and kind_of(text) == TEXT), "")
        for line in texts
    ]


def _closed_routes(others: Sequence[Constraint], most: dict[Ref, Number]) -> set[Ref]:
    """The shipments that a constraint sets to 0. Any other constraint must hold in every plan anyway."""
    closed: set[Ref] = set()
    for c in others:
        largest = sum(most[x] for x in c.variables)
        holds_anyway = {
            "≥": c.amount <= 0,
            "≤": c.amount >= largest,
            "integer": all(amount.denominator == 1 for amount in most.values()),
            "binary": largest <= 1 and all(amount.denominator == 1 for amount in most.values()),
        }
        if c.variables and c.relation in ("≤", "=") and c.amount == 0:
            closed |= c.variables
        elif not (c.variables and holds_anyway.get(c.relation)):
            raise c.refusal(_NO_LINE)
    return closed


def _require_same_optimum(
    problem: Transportation, sources: Sequence[Constraint], destinations: Sequence[Constraint]
) -> None:
    """Here the side with the smaller total is met exactly, and the other side is an upper limit.

    Solver's signs must mean the same. "At least" does if shipping more never pays, and "at most" does if
    shipping more always pays.
    """
    costs = [cost for row in problem.cost for cost in row]
    gains = [cost if problem.maximize else -cost for cost in costs if cost is not None]
    exact_signs = {"="} | ({"≥"} if max(gains, default=0) <= 0 else set())
    exact_signs |= {"≤"} if None not in costs and min(gains) >= 0 else set()
    supply, demand = sum(problem.supply), sum(problem.demand)
    faults = []
    for limits, met in [(sources, destinations), (destinations, sources)]:
        spare = sum(line.amount for line in limits) - sum(line.amount for line in met)
        if (
            spare == 0
            and {c.relation for c in limits} <= {"≤", "="}
            and {c.relation for c in met} <= {"≥", "="}
        ):
            return
        if spare >= 0:
            faults = [c for c in limits if c.relation != "≤" and (spare or c.relation == "≥")]
            faults += [c for c in met if c.relation not in exact_signs]
            if not faults and (spare or all(c.relation == "≤" for c in limits)):
                return
    raise (faults or sources)[0].refusal(
        f"cannot be expressed. The supplies total {to_text(supply)} and the demands {to_text(demand)}. In a "
        "transportation problem, the side with the larger total has ≤, and the other side has ="
    )


def _names(side: Sequence[Constraint], tables: Sequence[str], formulas: Formulas) -> Sequence[str]:
    """The names beside the shipments or the costs, or else beside the cells that add up the shipments."""
    areas: list[tuple[str, Range]] = []
    with suppress(NotLinear):
        for text in tables:
            areas += formulas.areas(text)
    for axis in 0, 1:
        is_along = all(len({x.address[axis] for x in line.variables}) == 1 for line in side)
        for title, area in areas if is_along else ():
            names = names_beside(area, formulas.book[title].shown)[axis]
            if len(names) == len(side) and area.shape == areas[0][1].shape:
                return names
    labels = zip(*(_labels(line.cell, formulas.book) for line in side))
    return next(filter(None, map(usable_names, labels)), ())
