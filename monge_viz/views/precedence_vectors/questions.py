"""The search by precedence vectors: what a quiz asks."""

from ...scene import Choice, Compute, Pick, Question
from ..monge_sequence.questions import next_cell
from ..parts.names import capitalized, cell_link
from ..wording import count
from .captions import subtraction
from .facts import PrecedenceFacts

DEGREE_PANELS = "vectors", "degree"  # the vectors come first, since the answer is counted there


def sorting(facts: PrecedenceFacts, k: int) -> list[Question]:
    """Ask which column leads the row's first vector."""
    words, i, vectors = facts.words, facts.steps[k].data["row"], facts.steps[k].data["precedence"]
    if not vectors or len(facts.allowed_columns(i)) < 2:
        return []
    r = min(vectors)
    leaders = facts.leaders(i, r, vectors[r])
    first = leaders[0]

    def has(s: int) -> str:
        return f"{facts.name_columns(s)} has {subtraction(facts, i, r, s)}"

    def choice(s: int) -> Choice:
        if s == first:
            feedback = f"Right: {has(s)}, the {words.least} difference."
        elif s in leaders:
            feedback = f"{facts.name_columns(s)} is also right; it ties with {facts.name_columns(first)}."
        else:
            feedback = f"{has(s)}, but {has(first)}, which is {words.less}."
        cell = facts.cell(i, s)
        return Choice(cell_link(cell), words.route(cell), s in leaders, capitalized(feedback))

    prompt = f"Which cell of {facts.name_rows(i)} leads its precedence vector against {facts.name_rows(r)}?"
    return [Pick("leader", prompt, "costs", [choice(s) for s in facts.allowed_columns(i)])]


def marking(facts: PrecedenceFacts, k: int) -> list[Question]:
    """Ask for the DEGREE of the cell that leads the row's first vector."""
    i, vectors, marks = (facts.steps[k].data[key] for key in ("row", "precedence", "marks"))
    if not vectors or len(facts.allowed_columns(i)) < 2:
        return []
    j = vectors[min(vectors)][0]
    cell, column, answer = facts.cell(i, j), capitalized(facts.name_columns(j)), facts.degree(k)[i][j]
    led = facts.name_rows(*(r for r in vectors if marks[r][j]))
    name = facts.words.route(cell)
    prompt, right = f"What is the DEGREE of {name}?", f"Right: {name} has DEGREE {answer}."
    too_low = f"{column} leads against {led}, and row {facts.rows[i]} itself counts as well."
    too_high = _why_no_higher(facts, k, j)
    return [Compute("degree", prompt, answer, right, too_low, too_high, cell_link(cell), DEGREE_PANELS)]


def _why_no_higher(facts: PrecedenceFacts, k: int, s: int) -> str:
    """The hint for too high a DEGREE in column `s` of the row that step `k` works on."""
    data = facts.steps[k].data
    if lost := [r for r in data["precedence"] if not data["marks"][r][s]]:
        rivals = facts.name_rows(*lost, joiner="or")
        return f"{capitalized(facts.name_columns(s))} does not lead against {rivals}."
    return f"There are only {len(facts.rows)} rows, and each gives at most one mark."


def placing(facts: PrecedenceFacts, k: int) -> list[Question]:
    asked, (in_row, _) = next_cell(facts, k, "degree"), facts.gains(k)
    return [*asked, _new_degree(facts, k, in_row[0])] if in_row else asked


def _new_degree(facts: PrecedenceFacts, k: int, s: int) -> Compute:
    """Ask what the DEGREE in column `s` of the placed cell's row rises to."""
    (i, j), words = facts.row_and_column(k), facts.words
    cell, before, after = facts.cell(i, s), facts.degree(k - 1)[i][s], facts.degree(k)[i][s]
    placed, name = words.route(facts.cell(i, j)), words.route(cell)
    prompt = f"{placed} is placed. {name} had DEGREE {before}. What is its DEGREE now?"
    too_low = (
        f"Remove {facts.name_columns(j)} from each vector. {capitalized(facts.name_columns(s))} then leads "
        f"in {count(after - before, 'vector')} where it had no mark."
    )
    right, too_high = f"Right: {name} rises to {after}.", _why_no_higher(facts, k, s)
    return Compute("gain", prompt, after, right, too_low, too_high, cell_link(cell), DEGREE_PANELS)
