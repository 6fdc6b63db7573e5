"""The captions of the search for a Monge matrix: a headline and a detail for each kind of step."""

from collections.abc import Iterable

from ...model.numbers import Number
from ..parts.names import capitalized
from ..wording import count, listing, sentences, term, to_caption, verb
from .facts import SIDES, Claim, MatrixFacts

PHASES = {
    "start": "Ends",
    "spread": "Ends",
    "farthest": "Ends",
    "subtract": "Sort",
    "sort": "Sort",
    "check": "Check",
    "force": "Chain",
    "done": "Result",
}
PLACES = "above", "left of"  # by side


def name(facts: MatrixFacts, side: int, *lines: int) -> str:
    return facts.words.line_list(side, lines)


def claim_text(facts: MatrixFacts, claim: Claim, link: str = "is") -> str:
    """A claim in words, with `link` as its verb: "S1 is above S2"."""
    side, first, second = claim
    return sentences(name(facts, side, first), link, PLACES[side], name(facts, side, second))


def block_name(facts: MatrixFacts, k: int) -> str:
    (i, j), _, _, (r, s) = facts.block(k)
    return f"rows {facts.words.lines(0, (i, r))}, columns {facts.words.lines(1, (j, s))}"


def rule(facts: MatrixFacts) -> str:
    """The Monge inequality in words."""
    return f"top left + bottom right {facts.words.at_most} top right + bottom left"


def numbers(values: Iterable[Number]) -> str:
    return listing(map(to_caption, values), 8)


def start(facts: MatrixFacts, k: int) -> tuple[str, str]:
    return (
        f"Can the rows and columns be ordered so that the {facts.words.cost}s form a Monge matrix?",
        f"Any two rows and two columns must then have {rule(facts)}. The amounts play no part.",
    )


def spread(facts: MatrixFacts, k: int) -> tuple[str, str]:
    data, gaps = facts.steps[k].data, facts.differences(k)
    base, row = name(facts, 0, data["base"]), name(facts, 0, data["row"])
    return (
        f"The spread of {row} from {base} is "
        f"{to_caption(max(gaps))} − {term(min(gaps))} = {to_caption(data['spread'])}.",
        f"Subtract {row} from {base}: the differences are {numbers(gaps)}. "
        "The spread is the largest difference minus the smallest.",
    )


def farthest(facts: MatrixFacts, k: int) -> tuple[str, str]:
    data = facts.steps[k].data
    base, row = name(facts, 0, data["base"]), name(facts, 0, data["row"])
    if data["row"] == data["base"]:
        return (
            f"Every spread from {base} is 0, so there is nothing to sort.",
            "Any two rows differ by a constant, so the diagonals of every quadruple are equal.",
        )
    largest = to_caption(facts.spreads(k)[data["row"]])
    headline = capitalized(f"{row} has the largest spread from {base}, {largest}, so it is")
    if k == facts.steps_of("farthest")[0]:
        return (
            f"{headline} an end row.",
            "In a Monge matrix, spreads add up from row to row, as distances do along a road. "
            "So the farthest row is at one end.",
        )
    top, bottom = (name(facts, 0, i) for i in facts.steps[k + 1].data["ends"])
    return (
        f"{headline} the other end row.",
        f"Take {top} as the top and {bottom} as the bottom. The other choice only reverses both orders.",
    )


def direction(facts: MatrixFacts, side: int) -> str:
    """How the differences run in a Monge matrix."""
    way = ("top to bottom", "left to right")[side]
    return f"never {'rise' if facts.problem.maximize else 'fall'} from {way}"


def subtract(facts: MatrixFacts, k: int) -> tuple[str, str]:
    side, gaps = facts.side(k), facts.differences(k)
    first, last = (name(facts, 1 - side, line) for line in facts.steps[k].data["ends"])
    ends = ("the first column minus the last column", "the top row minus the bottom row")[side]
    return (
        f"Subtract {last} from {first}: the differences are {numbers(gaps)}.",
        f"This is {ends}. In a Monge matrix, these differences {direction(facts, side)}.",
    )


def sort(facts: MatrixFacts, k: int) -> tuple[str, str]:
    side, gaps = facts.side(k), facts.differences(k)
    order, lines = facts.order(k, side), SIDES[side]
    names = listing(((facts.words.sources, facts.words.destinations)[side][line] for line in order), 6)
    has_moved = list(order) != sorted(order)
    return (
        f"Slide the {lines} into the order {names}." if has_moved else f"The {lines} are in order already.",
        sentences(
            f"Their differences, {numbers(gaps[line] for line in order)}, {direction(facts, side)}.",
            f"{lines.capitalize()} that tie keep their order." if len(set(gaps)) < len(gaps) else "",
        ),
    )


def check(facts: MatrixFacts, k: int) -> tuple[str, str]:
    data, compared = facts.steps[k].data, facts.words.inequality(facts.block(k))
    if not data["holds"]:
        return (
            f"{compared.terms}, so the block in {block_name(facts, k)} fails.",
            f"A block needs {rule(facts)}. If any order gave a Monge matrix, "
            "the sorting would have found one.",
        )
    progress = f"So far, {len(facts.checked(k)):,} of {count(facts.block_count, 'block')} "
    progress += f"{verb(facts.checked(k), 'has', 'have')} passed."
    if len(blocks := data["blocks"]) == 1:
        return (
            f"{compared.terms}, so the block in {block_name(facts, k)} passes.",
            f"A block needs {rule(facts)}. {progress}",
        )
    (i, _), _, _, (r, _) = blocks[0]
    return (
        f"All {len(blocks):,} blocks in rows {facts.words.lines(0, (i, r))} pass.",
        f"The last of them has {compared.terms}. {progress}",
    )


def force(facts: MatrixFacts, k: int) -> tuple[str, str]:
    *_, given, forced = facts.claims(k)
    opening = "Suppose that" if k == facts.forces[0] else "Now"
    return (
        f"{opening} {claim_text(facts, given)}. Then {claim_text(facts, forced, 'must be')}.",
        sentences(
            why_forced(facts, k),
            "That is the opposite of what was supposed." if k == facts.forces[-1] else "",
        ),
    )


def why_forced(facts: MatrixFacts, k: int) -> str:
    corners = facts.steps[k].data["quadruple"]
    return (
        f"{facts.words.inequality(corners).terms}, so {facts.words.routes([corners[0], corners[3]])} "
        "may not be the top left and the bottom right."
    )


def done(facts: MatrixFacts, k: int) -> tuple[str, str]:
    costs = f"the {facts.words.cost}s"
    if not facts.result.complete:
        supposed = facts.claims(k)[0]
        return (
            f"No order of the rows and columns makes {costs} a Monge matrix.",
            f"If {claim_text(facts, supposed)}, the chain forces the opposite. The same holds with every "
            "claim reversed. A Monge sequence may still exist.",
        )
    if facts.block_count:
        why = "Every block passes, and the inequality of any quadruple is the sum of the blocks within it."
    else:
        why = f"With only one {'row' if facts.m == 1 else 'column'}, there is no block to check."
    return (
        f"In this order, {costs} form a Monge matrix.",
        f"{why} So the north-west rule in this order is optimal for all amounts.",
    )
