"""Problems and results at rest, as tables."""

from collections.abc import Sequence
from functools import partial

from ..model.numbers import Number
from ..model.results import Ordering, Plan, Tree, Violation
from ..model.transportation import Cell, Transportation, routes
from ..scene import Card, Entry, Role
from .greedy.outcome import outcome
from .monge.violation import two_unit_story
from .trees.outcome import tree_outcome
from .wording import Words, count, num, sentences

MOST_LINES = 20


def card_of(thing: object) -> Card:
    match thing:
        case Transportation():
            return _problem(thing)
        case Plan():
            cells = {**dict.fromkeys(thing.basis or (), 0), **thing.flow}
            marks = _marked({cell: num(amount) for cell, amount in cells.items()}, "kept-ring")
            return _with_duals(_card(*outcome(thing), thing.problem, marks, amounts=True), thing.u, thing.v)
        case Tree():
            return _tree(thing)
        case Ordering():
            return _ordering(thing)
        case Violation():
            return _violation(thing)
    raise TypeError(f"no card shows a {type(thing).__name__}")


def _marked(texts: dict[Cell, str], role: Role) -> dict[Cell, tuple[str, Role]]:
    return {cell: (text, role) for cell, text in texts.items()}


def _with_duals(card: Card, u: Sequence[Number] | None, v: Sequence[Number] | None) -> Card:
    """u on the left of the cells, v on top."""
    if u is None or v is None:
        return card
    (header, *rows), blank = card.table, Entry("", "clear")
    left, top = ([Entry(num(dual), "dual") for dual in duals[:MOST_LINES]] for duals in (u, v))
    table = [[header[0], Entry("u"), *header[1:]], [Entry("v"), blank, *top]]
    return card._replace(table=table + [[row[0], dual, *row[1:]] for row, dual in zip(rows, [*left, blank])])


def _tree(tree: Tree) -> Card:
    words, (headline, detail) = Words(tree.problem), tree_outcome(tree)
    marks: dict[Cell, tuple[str, Role]] = {}
    if tree.u is not None and tree.v is not None:
        detail = "● is a tree edge; other cells show c − u − v."
        for i, j in routes(tree.problem):
            reduced = words.value((i, j)) - tree.u[i] - tree.v[j]
            marks[i, j] = num(reduced), "bad" if words.loss(reduced) < 0 else "spent"
    marks |= _marked(dict.fromkeys(tree.edges, "●"), "kept-ring")
    return _with_duals(_card(headline, detail, tree.problem, marks, amounts=False), tree.u, tree.v)


def _problem(problem: Transportation) -> Card:
    words = Words(problem)
    headline = f"{count(len(problem.supply), 'source')} and {count(len(problem.demand), 'destination')}"
    detail = (
        f"Each cell is the {words.cost} of one unit{', to be maximized' if problem.maximize else ''}. "
        f"Supply totals {num(sum(problem.supply))}, demand {num(sum(problem.demand))}."
    )
    return _card(headline, detail, problem, None, amounts=True)


def _ordering(ordering: Ordering) -> Card:
    words = Words(ordering.problem)
    marks = _marked({cell: f"#{k}" for k, cell in enumerate(ordering.sequence, 1)}, "kept")
    marks |= _marked(dict.fromkeys(ordering.obstacle or (), "×"), "bad")
    if ordering.complete:
        headline, detail = (
            f"A Monge sequence of {count(len(ordering), 'cell')}",
            f"{words.routes(ordering, 12)}.",
        )
    else:
        headline = f"No Monge sequence: it sticks after {len(ordering):,} of {len(marks):,} cells"
        detail = "Each cell marked × waits for another that is marked ×."
    return _card(headline, detail if marks else "", ordering.problem, marks, amounts=False)


def _violation(violation: Violation) -> Card:
    words, (first, across, down, opposite) = Words(violation.problem), violation.cells
    position = {cell: f"#{k}" for k, cell in enumerate(violation.sequence, 1)}
    marks = _marked({cell: position.get(cell, "") for cell in (first, opposite)}, "bad")
    marks |= _marked({cell: position.get(cell, "") for cell in (across, down)}, "good")
    headline = f"Not a Monge sequence: {words.route(first)} comes before {words.routes([across, down])}"
    return _card(headline, two_unit_story(words, violation.cells), violation.problem, marks, amounts=True)


def _card(
    headline: str,
    detail: str,
    problem: Transportation,
    marks: dict[Cell, tuple[str, Role]] | None,
    amounts: bool,
) -> Card:
    """With `marks` the costs move to the corners, and the marks fill the cells."""
    words = Words(problem)
    rows, columns = (range(min(len(side), MOST_LINES)) for side in (problem.supply, problem.demand))

    def entry(cell: Cell) -> Entry:
        cost = num(words.value(cell))
        blank: tuple[str, Role] = "", "slot" if words.is_forbidden(cell) else "plain"
        return Entry(cost, blank[1]) if marks is None else Entry(*marks.get(cell, blank), corner=cost)

    quiet = partial(Entry, role="quiet")
    table = [[quiet(""), *(quiet(problem.destinations[j]) for j in columns)]]
    table += [[quiet(problem.sources[i]), *(entry((i, j)) for j in columns)] for i in rows]
    if amounts:
        table[0].append(quiet("supply"))
        for i in rows:
            table[i + 1].append(Entry(num(problem.supply[i]), "clear"))
        table.append(
            [quiet("demand"), *(Entry(num(problem.demand[j]), "clear") for j in columns), Entry("", "clear")]
        )
    is_cut = (len(rows), len(columns)) != (len(problem.supply), len(problem.demand))
    cut = (
        f"The table shows the first {count(len(rows), 'row')} and {count(len(columns), 'column')}."
        if is_cut
        else ""
    )
    return Card(headline, sentences(detail, cut), table)
