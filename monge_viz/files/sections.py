"""Text in which the supplies, the demands and the costs each follow a heading of their own:

Supplies:
Alder: 30
Birch: 135
Demand = [15, 150]
Costs
11 9
7 19
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.inputs.headings import amount_word, role_of
from ..model.transportation import Transportation
from .named_parts import CostRows, Labelled, matched_parts
from .number_formats import FORBIDDEN, NUMBER, kind_of
from .parts import Context, Field
from .rows import Row, Sheet

_SIZE = re.compile(r"(?i)number|count|\b(?:num|no|total|sum)\b")  # "Number of supply points" is no heading


class SectionLine(NamedTuple):
    number: int
    words: list[str]
    values: list[Field]
    after_gap: bool


def read_sections(sheet: Sheet, context: Context) -> Transportation | None:
    """`None` unless one line begins with a word for supply, and another with a word for demand."""
    starts = {amount_word(row.cells[row.first]) for row in sheet.rows}
    if not {"supply", "demand"} <= starts or any(map(_is_tableau_heading, sheet.rows)):
        return None
    sections: dict[str, list[SectionLine]] = {"": []}
    current = ""
    for line in (line for row in sheet.rows for line in _lines(row)):
        role = _heading(line)
        if role and not any(other.values for other in sections.get(role, ())):
            context.maximize |= role == "cost" and role_of(line.words[0]) == "profit"
            column_names = line.words[1:] if line.values or role != "cost" or len(line.words) > 2 else []
            current, sections[role] = role, [line._replace(words=column_names)]
        elif line.words and len(line.values) <= 1 and _has_ended(current, sections[current], line):
            current = ""
            sections[""].append(line)
        else:
            sections[current].append(line)
    if not all(any(line.values for line in sections.get(role, ())) for role in ("supply", "demand")):
        return None
    rest = [line for line in sections[""] if line.values and not (line.words and len(line.values) == 1)]
    if not any(line.values for line in sections.get("cost", ())):
        if not rest:
            return None
        before = [line for line in sections[""] if line.number < rest[0].number and len(line.words) > 1]
        sections["cost"], rest = [*before[-1:], *rest], []
    supply, demand = _amounts(sections["supply"]), _amounts(sections["demand"])
    sizes = {str(len(supply.values)), str(len(demand.values))}
    if stray := next((line for line in rest if not {text for text, _ in line.values} <= sizes), None):
        numbers = quoted(" ".join(text for text, _ in stray.values))
        raise ProblemError(f"line {stray.number}: {numbers} stands under no heading, and is no size")
    parts = matched_parts(_matrix(sections["cost"], supply, demand), supply, demand)
    return parts.problem(sheet.convention, context)


def _is_tableau_heading(row: Row) -> bool:
    """Does a row of words have a column Supply? Then a row called Production is a source, and no heading."""
    return any(text.casefold() in ("supply", "demand") for text in row.cells[row.first + 1 :]) or (
        row.first > 0 and row.filled > 1 and bool(amount_word(row.cells[-1]))
    )


def _lines(row: Row) -> Iterator[SectionLine]:
    """Split a row into words and values. A closing bracket ends a line, as in [[1, 2], [3, 4]]."""
    for piece in "\0".join(row.cells).split("]"):
        words, values = [], []
        has_label = bool(re.search("[:=]", piece))
        for chunk, label_mark in re.findall(r"([^\0:=\[{}]+)\0*([:=]?)", piece):
            tokens = [token.strip(",;") for token in chunk.split(" ") if token.strip(",;")]
            kinds = "".join(map(kind_of, tokens))
            count = len(kinds.rstrip(NUMBER + FORBIDDEN))  # of the tokens that make up a name
            # Only where a name was not set apart from its numbers, as in "Alder 30", does a chunk hold both.
            may_hold_both = row.filled == 1 and not has_label and NUMBER in kinds[count:]
            if label_mark or (count and not may_hold_both):
                count = len(tokens)
            words += [" ".join(tokens[:count]).strip("\"'")] if count else []
            values += [Field(token, f"line {row.line}") for token in tokens[count:]]
        if words or values:
            yield SectionLine(row.line, words, values, row.after_gap)


def _heading(line: SectionLine) -> str:
    """The section that this line opens: "supply", "demand", "cost", or "" for none."""
    if not line.words or _SIZE.search(line.words[0]) or re.search(r"\d$", line.words[0]):
        return ""
    first = line.words[0]
    if amount_word(first) in ("supply", "demand"):
        return amount_word(first)
    return (
        "cost" if {"cost", "profit"} & {role_of(first), *map(role_of, re.findall(r"\w{4,}", first))} else ""
    )


def _has_ended(role: str, section: Sequence[SectionLine], line: SectionLine) -> bool:
    """A word with at most one number is a note, unless it goes on with a list of such lines."""
    filled = [other for other in section if other.values]
    if not role or not filled:
        return False
    is_list = len(filled[-1].values) == 1 and bool(filled[-1].words)
    return not is_list or not line.values or (line.after_gap and not filled[-1].after_gap)


def _amounts(section: Sequence[SectionLine]) -> Labelled:
    values = [field for line in section for field in line.values]
    beside = [word for line in section if line.values for word in line.words]
    above = [line.words for line in section if not line.values and len(line.words) == len(values) > 1]
    if beside and len(beside) != len(values):
        raise ProblemError(
            f"line {section[0].number}: this section has {len(beside)} names but {len(values)} numbers"
        )
    return Labelled(values, beside or next(iter(above), []), f"line {section[0].number}")


def _matrix(section: Sequence[SectionLine], supply: Labelled, demand: Labelled) -> CostRows:
    rows = [line for line in section if line.values]
    if odd := next((line for line in rows if len(line.words) > 1), None):
        raise ProblemError(f"line {odd.number}: {quoted(odd.words[-1])} is among the costs, but is no number")
    width, names = len(rows[0].values), [word for line in rows for word in line.words]
    above = [line.words for line in section if line.number <= rows[0].number and not line.values]
    headings = [words[-width:] for words in above if len(words) in (width, width + 1)]
    headings += [words[0].split() for words in above if len(words) == 1 and words[0].split() == demand.names]
    cells, m, n = [line.values for line in rows], len(supply.values), len(demand.values)
    if len(cells) == 1 and width == m * n:  # all the rows in one line
        cells = [cells[0][k : k + n] for k in range(0, width, n)]
    row_names = names if len(names) == len(cells) else []
    return CostRows(cells, row_names, next(iter(headings), []), f"line {section[0].number}")
