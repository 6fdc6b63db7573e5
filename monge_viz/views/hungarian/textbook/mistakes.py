"""What is wrong with a wrong answer in the Hungarian method, in the numbers of the student's table."""

from collections.abc import Sequence

from ....model.symbolic import Value
from ....model.transportation import Cell, Vertex, endpoints
from ...parts.names import capitalized, cell_link, line_link, vertex_link
from ...tasks import Feedback, Found
from ...wording import to_caption
from ..matching import matching_size
from .facts import LINE, StageFacts


def side_of(vertex: Vertex) -> int:
    return int(vertex.side == "destination")


def wrong_extreme(facts: StageFacts, typed: Value, found: Found) -> Feedback:
    """Object to a number that is not the largest profit, or the smallest cost."""
    words, what = facts.words, "largest profit" if facts.problem.maximize else "smallest cost"
    headline = f"The {what} is not {to_caption(typed)}."
    beyond = [cell for cell, entry in facts.given.items() if words.loss(entry) < words.loss(typed)]
    if not beyond:
        return Feedback(headline, "No allowed cell has that number.")
    cell = max(beyond, key=lambda cell: words.loss(facts.given[cell]))
    return Feedback(headline, f"{words.route(cell)} has {to_caption(facts.given[cell])}.", [cell_link(cell)])


def wrong_minimum(facts: StageFacts, k: int, line: int, typed: Value, found: Found) -> Feedback:
    words, side = facts.words, facts.steps[k].data["side"]
    entries = {cell: entry for cell, entry in facts.table(k - 1).items() if cell[side] == line}
    headline = f"The smallest entry of {words.line_list(side, [line])} is not {to_caption(typed)}."
    given = min(facts.given[cell] for cell in entries)
    if typed == given:
        why = "That is the smallest in the given table. Use the entries as they are now."
        return Feedback(headline, why, [line_link(side, line)])
    if below := [cell for cell, entry in entries.items() if entry < typed]:
        cell = max(below, key=entries.__getitem__)
        why = f"Subtracting that would make {words.route(cell)} negative."
        return Feedback(
            headline, why + (" A zero counts as an entry." if entries[cell] == 0 else ""), [cell_link(cell)]
        )
    return Feedback(
        headline, f"Subtracting that would leave the {LINE[side]} without a zero.", [line_link(side, line)]
    )


def wrong_cover(facts: StageFacts, k: int, lines: Sequence[Vertex]) -> Feedback:
    words, size, zeros = facts.words, facts.trial_size(k), facts.zeros(k, 0, range(facts.m))
    if missed := [cell for cell in zeros if not set(endpoints(cell)) & set(lines)]:
        subject = (
            f"The zero at {words.route(missed[0])} is"
            if len(missed) == 1
            else f"The zeros at {words.routes(missed, 3)} are"
        )
        why = "Every zero needs a line through its row or its column."
        return Feedback(f"{subject} not covered.", why, [*map(cell_link, missed)])
    total = sum(facts.frequencies[side_of(vertex)][vertex.line] for vertex in lines)
    if facts.is_assignment:
        excess = "one line" if total == size + 1 else f"{total - size} lines"
        enough = f"{size} {'is' if size == 1 else 'are'} enough"
        headline = f"Every zero is covered, but with {excess} too many: you drew {total}, and {enough}."
        rule = (
            f"Your matching has {matching_size(facts, size)}. "
            "A smallest cover has one line through each matched zero."
        )
    else:
        enough = f"{to_caption(size)} is enough"
        headline = f"Every zero is covered, but your lines total {to_caption(total)}, and {enough}."
        rule = "A smallest cover has only lines that the matching uses up, and covers each shipment once."
    if idle := next((vertex for vertex in lines if facts.free(k)[side_of(vertex)][vertex.line]), None):
        left = to_caption(facts.free(k)[side_of(idle)][idle.line])
        fault = "has no matched zero" if facts.is_assignment else f"has {left} left"
        return Feedback(headline, f"{rule} {capitalized(words.line(idle))} {fault}.", [vertex_link(idle)])
    twice = next(cell for cell in sorted(facts.trial(k)) if set(endpoints(cell)) <= set(lines))
    marks = [cell_link(twice), *map(vertex_link, endpoints(twice))]
    return Feedback(headline, f"{rule} {words.route(twice)} has two lines.", marks)


def wrong_smallest(facts: StageFacts, k: int, typed: Value, found: Found) -> Feedback:
    words, table = facts.words, facts.table(k)
    headline = f"The smallest uncovered entry is not {to_caption(typed)}."
    uncovered = {cell: entry for cell, entry in table.items() if not facts.lines_through(k, cell)}
    if typed in uncovered.values():
        cell = max((cell for cell, entry in uncovered.items() if entry < typed), key=table.__getitem__)
        return Feedback(headline, f"{words.route(cell)} is uncovered too, and is smaller.", [cell_link(cell)])
    if covered := [cell for cell, entry in table.items() if entry == typed]:
        entry = f"The {to_caption(typed)} at {words.route(covered[0])}"
        why = f"{entry} is covered. Look only where no line passes."
        return Feedback(headline, why, [*map(cell_link, covered)])
    return Feedback(headline, "That number is not in the table. Look at the entries where no line passes.")


def entry_rule(facts: StageFacts, k: int, cell: Cell) -> str:
    """What the adjustment of step `k` does to one entry."""
    old, amount = to_caption(facts.table(k - 1)[cell]), to_caption(facts.steps[k].data["amount"])
    route = facts.words.route(cell)
    return (
        f"No line covers {route}, so subtract {amount} from its old entry, {old}.",
        f"Exactly one line covers {route}, so its entry does not change.",
        f"Two lines cross at {route}, so add {amount} to its old entry, {old}.",
    )[facts.lines_through(k, cell)]


def wrong_entry(facts: StageFacts, k: int, cell: Cell, typed: Value, found: Found) -> Feedback:
    old, amount, lines = facts.table(k - 1)[cell], facts.steps[k].data["amount"], facts.lines_through(k, cell)
    slip = ""
    if lines and typed == old - amount:
        slip = ": you subtracted on a covered line"
    elif lines == 2 and typed == old:
        slip = ": you did not add where lines cross"
    elif lines < 2 and typed == old + amount:
        slip = ": you added where no lines cross"
    headline = f"{facts.words.route(cell)} does not become {to_caption(typed)}{slip}."
    return Feedback(headline, entry_rule(facts, k, cell), [cell_link(cell)])
