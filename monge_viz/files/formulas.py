"""Work out a spreadsheet's formulas as linear expressions in the cells that Solver may change.

If B2 and C2 are such cells and E1 holds 3, then =E1*SUM(B2:C2) is {B2: 3, C2: 3}. A formula that does not
depend on those cells counts as its saved value.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.numbers import MAX_DIGITS, Number, exact
from .ranges import Address, Range, cell_name, parse_range
from .workbook import Workbook

MAX_WORK = 5_000_000  # cells looked at. Formulas can refer to each other far more often than they are many.


class Ref(NamedTuple):
    sheet: str
    address: Address

    def __str__(self) -> str:
        return cell_name(self.address)


Linear = dict[Ref | None, Number]  # each variable's coefficient; the key None has the constant


class NoNumber(NamedTuple):
    """A cell that holds no number. It may be empty."""

    text: str
    cell: Ref | None = None


Value = Linear | NoNumber


class NotLinear(ProblemError):
    """The formula is not a linear expression, or uses a function that is not known here."""


def is_constant(value: Value) -> bool:
    return isinstance(value, NoNumber) or value.keys() <= {None}


def add(terms: Iterable[Value]) -> Linear:
    """The sum. As in SUM, a text counts as 0."""
    total: Linear = {}
    for term in terms:
        for key, coefficient in () if isinstance(term, NoNumber) else term.items():
            total[key] = total.get(key, 0) + coefficient
    return total


def scaled(value: Value, factor: Number) -> Linear:
    if factor.numerator.bit_length() + factor.denominator.bit_length() > 7 * MAX_DIGITS:
        raise NotLinear("its value is too large")
    return {} if isinstance(value, NoNumber) else {key: c * factor for key, c in value.items()}


class Formulas:
    def __init__(self, book: Workbook, title: str, variables: Collection[Ref] = ()) -> None:
        self.book, self.title, self.variables = book, title, set(variables)
        self.names = book.names(title)
        self.text_factors: dict[Ref, NoNumber] = {}  # for a variable, a text that it was multiplied by
        self._values: dict[Ref, Value | None] = {}  # None while the cell is being worked out
        self._work = 0

    def areas(self, text: str, title: str = "") -> list[tuple[str, Range]]:
        """The sheet and the rectangle of each part of a reference, or of a defined name."""
        found = []
        for part in re.findall(
            r"(?:'(?:[^']|'')*'|[^,])+", self.names.get(text.casefold(), text).strip("=()")
        ):
            prefix, _, cells = part.rpartition("!")
            sheet = prefix.strip("'").replace("''", "'") or title or self.title
            if sheet in self.book.titles and re.fullmatch(r"\$?[A-Z]+:\$?[A-Z]+", cells):  # whole columns
                cells = cells.replace(":", "1:") + str(max(1, len(self.book[sheet].grid)))
            if sheet not in self.book.titles or not (area := parse_range(cells)):
                raise NotLinear(f"{quoted(text)} is no range of this workbook")
            found.append((sheet, area))
        return found

    def cells(self, text: str, title: str = "") -> list[Ref]:
        areas = self.areas(text, title)
        self._spend(sum(area.size for _, area in areas))
        return [Ref(sheet, address) for sheet, area in areas for address in area.cells()]

    def references(self, cell: Ref) -> list[str]:
        """The ranges and names in a cell's formula."""
        tokens = _tokens(self.book[cell.sheet].formulas.get(cell.address, "="))
        return [token.value for token in tokens if token.subtype == "RANGE"]

    def value(self, cell: Ref) -> Value:
        if cell in self.variables:
            return {cell: 1}
        if cell not in self._values:
            self._values[cell] = None
            try:
                self._values[cell] = self._work_out(cell)
            except BaseException:
                del self._values[cell]
                raise
        if (value := self._values[cell]) is None:
            raise NotLinear(f"cell {cell} depends on itself")
        return value

    def evaluate(self, formula: str, title: str = "") -> list[Value]:
        """The values of a formula: one for each cell, if it is a range."""
        tokens = _tokens(formula)[::-1]
        try:
            values = self._sum(tokens, title)
        except IndexError:
            values = []
        if tokens or not values:
            raise NotLinear(f"the formula {quoted(formula)} is not understood")
        return values

    def _work_out(self, cell: Ref) -> Value:
        sheet = self.book[cell.sheet]
        if formula := sheet.formulas.get(cell.address):
            try:
                first, *rest = self.evaluate(formula, cell.sheet)
                if rest and not all(map(is_constant, [first, *rest])):
                    raise NotLinear(f"the formula {quoted(formula)} gives several values")
                if not is_constant(first) or cell.address in sheet.uncalculated:
                    return first
            except NotLinear:
                if cell.address in sheet.uncalculated or self._may_use_variables(cell, formula):
                    raise
        try:
            return {None: exact(sheet.text(cell.address))}
        except ProblemError:
            return NoNumber(sheet.text(cell.address), cell)

    def _may_use_variables(self, cell: Ref, formula: str) -> bool:
        ranges = [
            text for text in self.references(cell) if "[" not in text
        ]  # [ marks a table or another file
        used = (self.value(other) for text in ranges for other in self.cells(text, cell.sheet))
        return bool(re.search(r"(?i)\b(?:INDIRECT|OFFSET)\(", formula)) or not all(map(is_constant, used))

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise ProblemError(f"its formulas refer to more than {MAX_WORK:,} cells")

    # Three levels of precedence. Each takes its tokens from the end of the reversed list.

    def _sum(self, tokens: list[Any], title: str) -> list[Value]:
        values = self._product(tokens, title)
        while tokens and tokens[-1].type == "OPERATOR-INFIX" and tokens[-1].value in "+-":
            sign = {"+": 1, "-": -1}[tokens.pop().value]
            values = [
                add([a, scaled(b, sign)]) for a, b in self._paired(values, self._product(tokens, title))
            ]
        return values

    def _product(self, tokens: list[Any], title: str) -> list[Value]:
        values = self._operand(tokens, title)
        while tokens and tokens[-1].type == "OPERATOR-INFIX" and tokens[-1].value in "*/":
            is_division, factors = tokens.pop().value == "/", self._operand(tokens, title)
            values = self._times(values, [*map(_reciprocal, factors)] if is_division else factors)
        return values

    def _operand(self, tokens: list[Any], title: str) -> list[Value]:
        token = tokens.pop()
        if token.type == "OPERATOR-PREFIX":
            return [scaled(x, {"+": 1, "-": -1}[token.value]) for x in self._operand(tokens, title)]
        if token.subtype == "NUMBER":
            return [{None: exact(token.value)}]
        if token.subtype == "TEXT":
            return [NoNumber(token.value[1:-1].replace('""', '"'))]
        if token.subtype == "RANGE":
            constant = self.names.get(token.value.casefold(), "")
            if re.fullmatch(r"-?[\d.]+", constant):
                return [{None: exact(constant)}]
            return [*map(self.value, self.cells(token.value, title))]
        if token.type not in ("FUNC", "PAREN") or token.subtype != "OPEN":
            raise NotLinear(f"{quoted(token.value)} is not understood")
        arguments = [self._sum(tokens, title)]
        while (closing := tokens.pop()).type == "SEP":
            arguments.append(self._sum(tokens, title))
        if closing.subtype != "CLOSE":
            raise NotLinear(f"{quoted(closing.value)} is not understood")
        return self._call(token.value.rstrip("(").upper(), arguments)

    def _call(self, function: str, arguments: list[list[Value]]) -> list[Value]:
        self._spend(sum(len(value) for values in arguments for value in values))
        if not function:
            return arguments[0]
        if function == "SUM":
            return [add(value for values in arguments for value in values)]
        if function == "SUMPRODUCT":
            return [add(reduce(self._times, arguments))]
        if function == "SUMIF" and len(arguments) == 3 and len(arguments[1]) == 1:
            labels, (wanted,), values = arguments
            if all(map(is_constant, [*labels, wanted])) and not re.search(r"^[<>=]|[*?]", _label(wanted)):
                return [
                    add(x for label, x in self._paired(labels, values) if _label(label) == _label(wanted))
                ]
        raise NotLinear(f"the function {function} is not understood; SUM, SUMPRODUCT and SUMIF are")

    def _times(self, left: Sequence[Value], right: Sequence[Value]) -> list[Value]:
        products: list[Value] = []
        for pair in self._paired(left, right):
            other, factor = sorted(pair, key=is_constant)
            if not is_constant(factor):
                raise NotLinear("it multiplies two shipments")
            if isinstance(factor, NoNumber) and not isinstance(other, NoNumber):
                self.text_factors |= {variable: factor for variable in other if variable}
            products.append(scaled(other, 0 if isinstance(factor, NoNumber) else factor.get(None, 0)))
        return products

    def _paired(self, left: Sequence[Value], right: Sequence[Value]) -> Iterable[tuple[Value, Value]]:
        """Cell by cell. A single value goes with every cell of a range."""
        size = max(len(left), len(right))
        if {len(left), len(right)} - {1, size}:
            raise NotLinear("it combines ranges of different sizes")
        self._spend(size * max(len(left[0]), len(right[0])))
        return zip([*left] * (size // len(left)), [*right] * (size // len(right)))


def _tokens(formula: str) -> list[Any]:
    from openpyxl.formula.tokenizer import Tokenizer, TokenizerError

    try:
        return [token for token in Tokenizer(f"={formula.lstrip('=')}").items if token.type != "WHITE-SPACE"]
    except (TokenizerError, IndexError):
        raise NotLinear(f"the formula {quoted(formula)} is not understood") from None


def _reciprocal(value: Value) -> Value:
    if isinstance(value, NoNumber) or not is_constant(value) or not value.get(None):
        raise NotLinear("it divides by 0, or by a shipment")
    return {None: exact(1 / Fraction(value[None]))}


def _label(value: Value) -> str:
    return value.text.casefold() if isinstance(value, NoNumber) else str(value.get(None, 0))
