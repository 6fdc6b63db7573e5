"""The captions of the simplex method: a headline and a detail for each kind of step."""

from ...model.transportation import Vertex
from ..results.plans import dual_bound, leftover, outcome, totals
from ..results.ranges import other_plan
from ..wording import count, least_of, letter, listing, sentences, term, to_caption, verb
from .facts import SimplexFacts
from .working import START_NAMES


def start(facts: SimplexFacts, k: int) -> tuple[str, str]:
    headline, dummy = totals(facts.result.problem)
    basis = f"A basis has {facts.m} + {facts.n} − 1 = {facts.size} cells, and holds all the shipments."
    return headline, sentences(dummy, basis)


def first_plan(facts: SimplexFacts, k: int) -> tuple[str, str]:
    flow, rule, words = facts.steps[k].data["flow"], facts.steps[0].data["rule"], facts.words
    plan = f"{START_NAMES[rule].replace('the ', 'The ')} gives a plan that" if rule else "The starting plan"
    if added := facts.steps[k].data.get("added", ()):
        plan = "The given plan does not add up. Once it is finished, it"
    shape = "a spanning tree" if len(flow) == facts.size else f"a basis needs {facts.size - len(flow)} more"
    zeros = [cell for cell, amount in flow.items() if not amount]
    cells = count(len(flow) - len(zeros), "cell")
    if zeros:
        cells += f", with {verb(zeros, 'a basic zero', 'basic zeros')} on {words.routes(zeros)}"
    forced = [cell for cell in flow if flow[cell] and words.is_forbidden(cell)]
    cause = "What was left had to go on" if rule else "It uses"
    return f"{plan} {words.costs} {to_caption(facts.words.total(flow))}.", sentences(
        f"The north-west corner rule puts the rest on {words.routes(added)}." if added else "",
        _share_of_trial_set(facts, k) if rule == "flood" else "",
        f"{'The plan' if added or rule == 'flood' else 'It'} ships on {cells}: {shape}.",
        f"{cause} the forbidden {words.routes(forced)}." if forced else "",
    )


def _share_of_trial_set(facts: SimplexFacts, k: int) -> str:
    placed, total = sum(facts.steps[k].data["trial"].values()), sum(facts.problem.supply)
    if placed == total:
        return "The trial set is a whole plan."
    return f"The trial set has {to_caption(placed)} of {to_caption(total)}. The least-cost rule takes over."


def basic_zero(facts: SimplexFacts, k: int) -> tuple[str, str]:
    data = facts.steps[k].data
    return (
        f"The plan is degenerate, so {facts.words.route(data['cell'])} joins the basis with a zero.",
        f"It closes no loop. The basis now has {len(data['flow'])} of its {count(facts.size, 'cell')}.",
    )


def duals(facts: SimplexFacts, k: int) -> tuple[str, str]:
    priced, words = facts.priced(k), facts.words

    def worked(vertex: Vertex) -> str:
        forms = priced.dual_subtraction(vertex), to_caption(priced.dual[vertex])  # both may be M − 9
        return " = ".join([letter(vertex), *dict.fromkeys(forms)])

    sums = [f"{worked(vertex)} at {words.line(vertex)}" for vertex in facts.computed(k)]
    working = "; ".join(sums[:3]) + ("; and so on." if len(sums) > 3 else ".")
    if not facts.pivots[k]:
        return (
            f"Put u = 0 at {words.line_list(0, [0])}, and use u + v = c on each basic cell.",
            f"That gives {working}",
        )
    changed = listing(map(words.line, facts.changed(k)), 5)
    return (
        f"The new basis changes the dual {verb(sums, 'variable', 'variables')} at {changed}.",
        f"Now {working}",
    )


def pricing(facts: SimplexFacts, k: int) -> tuple[str, str]:
    reduced, priced, entering = facts.reduced, facts.priced(k), facts.steps[k].data["entering"]
    if not priced.outside:
        return (
            "Every cell is basic, so there is no other plan.",
            f"{reduced.formula} is 0 on all of them.",
        )
    if entering is None:
        closest = priced.tightest()
        tie = ""
        if facts.second_optimum:
            tie = "Here a second plan is optimal too, and the last step shows that plan."
        elif not priced.slack(closest) and not facts.result.bottleneck:
            tie = "That cell's loop has θ = 0 and moves nothing, so this plan is still the only optimum."
        return (
            f"{reduced.formula} is {reduced.bound} on every cell, so none enters.",
            sentences(f"The value nearest to 0 is at {priced.reduced_cost_sum(closest)}.", tie),
        )
    gain = f"{'earns' if facts.problem.maximize else 'saves'} {to_caption(-priced.slack(entering))}"
    has_rivals = len(priced.improving()) > 1
    why = f"the {facts.most_wrong}" if has_rivals else f"the only {facts.wrong_sign}"
    if priced.slack(entering) > min(map(priced.slack, priced.outside)):  # a student's choice
        why = f"a {facts.wrong_sign}"
    return (
        f"{facts.words.route(entering)} enters: it has {why} reduced cost.",
        f"{priced.reduced_cost_sum(entering)}, so each unit sent there {gain}.",
    )


def loop(facts: SimplexFacts, k: int) -> tuple[str, str]:
    loop, words = facts.steps[k].data["loop"], facts.words
    change = sum((words.value(cell) * (-1) ** place for place, cell in enumerate(loop)), start=0)
    terms = "".join(f" {'+−'[place % 2]} {term(words.value(cell))}" for place, cell in enumerate(loop))
    working = f"{terms[3:]} = " if len(loop) <= 8 else ""
    return (
        f"{words.route(loop[0])} closes a loop of {len(loop)} cells with the basis.",
        f"Add θ at each + and subtract θ at each −: every line still adds up. "
        f"For each unit, the {words.cost} changes by {working}{to_caption(change)}.",
    )


def leaving(facts: SimplexFacts, k: int) -> tuple[str, str]:
    data, words = facts.steps[k].data, facts.words
    losing, leaving, theta = data["loop"][1::2], data["leaving"], data["amount"]
    tied = [cell for cell in losing if data["flow"][cell] == theta and cell != leaving]
    amounts = least_of([to_caption(data["flow"][cell]) for cell in losing])
    detail = (
        "Any more would make that shipment negative." if theta else "That cell ships 0, so nothing moves."
    )
    if tied:
        detail += (
            f" {words.routes(tied)} {verb(tied, 'ties', 'tie')} with it, but only one cell may leave: "
            f"{verb(tied, 'the other stays as a basic zero', 'the others stay as basic zeros')}."
        )
    return f"θ = {amounts}{to_caption(theta)}, and {words.route(leaving)} leaves.", detail


def pivot(facts: SimplexFacts, k: int) -> tuple[str, str]:
    data, words = facts.steps[k].data, facts.words
    before, after = facts.words.total(facts.steps[k - 1].data["flow"]), facts.words.total(data["flow"])
    swap = f"{words.route(data['entering'])} takes the place of {words.route(data['leaving'])} in the basis."
    if not data["amount"]:
        return (
            f"A degenerate pivot: the {words.cost} stays at {to_caption(after)}.",
            f"{swap} Only u and v will change.",
        )
    rate = -facts.priced(k - 1).slack(data["entering"])
    moves, sign = ("rises", "+") if facts.problem.maximize else ("falls", "−")
    working = f"{to_caption(before)} {sign} {to_caption(data['amount'])} × {term(rate)} = {to_caption(after)}"
    return (
        f"Move {to_caption(data['amount'])} round the loop. The {words.cost} {moves} to {working}.",
        swap,
    )


def done(facts: SimplexFacts, k: int) -> tuple[str, str]:
    headline, detail = outcome(facts.result)
    if facts.result.bottleneck:
        stuck = facts.words.routes(facts.forbidden_shipments(k))
        return headline, f"{detail} That is why no pivot can empty {stuck}."
    second = facts.second_optimum
    return headline, sentences(
        dual_bound(facts.problem, facts.priced(k - 1).duals),
        leftover(facts.result),
        f"A second plan is optimal too. {other_plan(facts.words, *second)}" if second else "",
    )


def phase(facts: SimplexFacts, k: int) -> str:
    if facts.steps[k].kind in ("start", "plan", "complete"):
        return "Start"
    if facts.pivots[k - 1] == facts.pivots[-1]:
        return "Proof"
    return f"Pivot {facts.pivots[k - 1] + 1}" if facts.pivots[-1] <= 4 else "Pivots"
