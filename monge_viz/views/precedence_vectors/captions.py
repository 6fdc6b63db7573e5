"""The captions of the search by precedence vectors: a headline and a detail for each kind of step."""

from math import comb

from ..monge_sequence.captions import first_free_cells, placing_with
from ..parts.names import capitalized
from ..wording import count, listing, sentences, term, to_caption, verb
from .facts import PrecedenceFacts


def start(facts: PrecedenceFacts, k: int) -> tuple[str, str]:
    pairs = count(comb(len(facts.rows), 2), "pair")
    return f"Instead of every quadruple, look at every pair of rows: here {pairs}.", sentences(
        f"Between two rows, a cell may go first if its {facts.words.cost} minus the one in the other row "
        f"is the {facts.words.least} such difference. That is the Monge inequality, rearranged.",
        "The destinations are fewer, so they are the rows here." if facts.transposed else "",
    )


def sorting(facts: PrecedenceFacts, k: int) -> tuple[str, str]:
    i, vectors = facts.steps[k].data["row"], facts.steps[k].data["precedence"]
    row = capitalized(facts.name_rows(i))
    if not vectors:
        return f"{row} is the only row, so it has no precedence vectors.", "Any order will do."
    r = min(vectors)
    order = listing(
        (f"{facts.name_columns(s)} ({subtraction(facts, i, r, s)})" for s in vectors[r]), 3, "then"
    )
    return (
        f"{row} gets one precedence vector against each other row, {facts.words.least} difference first.",
        f"Against {facts.name_rows(r)}: {order}." if order else "All its routes are forbidden.",
    )


def marking(facts: PrecedenceFacts, k: int) -> tuple[str, str]:
    i, vectors = facts.steps[k].data["row"], facts.steps[k].data["precedence"]
    row, allowed = facts.name_rows(i), facts.allowed_columns(i)
    if not allowed:
        return f"{capitalized(row)} has no route, so its B matrix stays empty.", ""
    totals = listing((str(facts.degree(k)[i][j]) for j in allowed), 8)
    leads = [
        f"{facts.name_columns(*facts.leaders(i, r, vector))} against {facts.name_rows(r)}"
        for r, vector in vectors.items()
    ]
    shown = "; ".join(leads[:3]) + ("; and so on" if len(leads) > 3 else "")
    return (
        f"The marks in {row}'s B matrix add up to its row of DEGREE: {totals}.",
        sentences(
            f"The leaders get a 1: {shown}." if leads else "", f"Row {facts.rows[i]} itself is all 1s."
        ),
    )


def ready(facts: PrecedenceFacts, k: int) -> tuple[str, str]:
    return f"{facts.sign_of_free} means that a cell has a mark from every row.", first_free_cells(facts)


def placing(facts: PrecedenceFacts, k: int) -> tuple[str, str]:
    (i, j), (in_row, in_column) = facts.row_and_column(k), facts.gains(k)
    column, leaders = capitalized(facts.name_columns(j)), capitalized(facts.name_columns(*in_row))
    marked = facts.words.routes((facts.cell(r, j) for r in in_column), 3)
    effects = sentences(
        f"{column} leaves the vectors of {facts.name_rows(i)}." if len(facts.rows) > 1 else "",
        f"{leaders} {verb(in_row, 'becomes a leader', 'become leaders')}." if in_row else "",
        f"{marked} {verb(in_column, 'gets', 'get')} a mark from row {facts.rows[i]}." if in_column else "",
    )
    return placing_with(facts, k, effects)


def subtraction(facts: PrecedenceFacts, i: int, r: int, s: int) -> str:
    """The difference of rows `i` and `r` in column `s`, written out: "7 − 15 = −8", or "7 − M"."""
    own, other = facts.words.value(facts.cell(i, s)), facts.words.value(facts.cell(r, s))
    terms = f"{to_caption(own)} − {term(other)}"
    return terms if facts.words.is_forbidden(facts.cell(r, s)) else f"{terms} = {to_caption(own - other)}"
