"""The captions of SIGNATURE-B, which eliminates, and of matroid intersection, which adds and exchanges."""

from ...model.transportation import endpoints
from ..generate_b import captions as generate_b
from ..generate_b.captions import EndReason
from ..parts.names import capitalized
from ..results.trees import signature_text, tree_outcome
from ..wording import count, verb
from .facts import SignatureFacts

MATROID_PHASES = generate_b.PHASES | dict.fromkeys(("start", "add", "reach", "exchange"), "Fill the quotas")


def start(facts: SignatureFacts, k: int) -> tuple[str, str]:
    return (
        f"We want a spanning tree with the signature {signature_text(facts.quotas)}.",
        "Each number is a source's quota: how many tree edges it must have.",
    )


def eliminate(facts: SignatureFacts, k: int) -> tuple[str, str]:
    return generate_b.elimination_headline(facts, k), end_reason(facts, k).text


def end_reason(facts: SignatureFacts, k: int) -> EndReason:
    """Explain the rule of SIGNATURE-B, which never leaves a choice."""
    name, (source, destination) = facts.words.line, endpoints(facts.steps[k].data["cell"])
    has, quota = facts.tally(k, source.line)
    now_has = f"{capitalized(name(source))} now has {has}"
    if has > quota:
        return EndReason(f"{now_has} edges, above its quota of {quota}, so this run has failed already.")
    tally = f"{now_has} of its {count(quota, 'edge')}"
    if facts.degree(k, destination) == 1:
        return EndReason(f"{capitalized(name(destination))} is a leaf, and that rule comes first. {tally}.")
    if has == quota:
        return EndReason(f"{tally}, so its quota is full.")
    if facts.degree(k, source) == 1:
        return EndReason(f"{tally}, but is a leaf and can get no more.")
    return EndReason(f"{tally} and is not a leaf, so {name(source)} stays.")


def add(facts: SignatureFacts, k: int) -> tuple[str, str]:
    (cell,) = facts.steps[k].data["added"]
    return f"{facts.words.route(cell)} closes no cycle, so it is added.", f"Now {_tally(facts, k, cell[0])}."


def reach(facts: SignatureFacts, k: int) -> tuple[str, str]:
    data, words = facts.steps[k].data, facts.words
    row, short = data["cell"][0], data["rows"][0]
    why = _tally(facts, k, row) if row == short else f"{words.line_list(0, [row])} would need another edge"
    new = words.line_list(0, data["new"], "or")
    return (
        f"{capitalized(why)}, but {words.route(data['cell'])} would close a cycle.",
        f"The route can enter if one of {words.routes(data['cycle'], 5)} leaves. "
        f"So {new} might exchange an edge.",
    )


def exchange(facts: SignatureFacts, k: int) -> tuple[str, str]:
    words, added, removed = facts.words, facts.steps[k].data["added"], facts.steps[k].data["removed"]
    return (
        f"{words.routes(added)} enter, and {words.routes(removed)} {verb(removed, 'leaves', 'leave')}.",
        f"{words.route(added[-1])} closes no cycle, so the exchange is possible. "
        f"Now {_tally(facts, k, added[0][0])}. The other sources keep their counts.",
    )


def matroid_done(facts: SignatureFacts, k: int) -> tuple[str, str]:
    return tree_outcome(facts.result)


def _tally(facts: SignatureFacts, k: int, i: int) -> str:
    has, quota = facts.tally(k, i)
    return f"{facts.words.line_list(0, [i])} has {has} of its {count(quota, 'edge')}"
