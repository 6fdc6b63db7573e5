"""Problems and results at rest, as tables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ...algorithms.common.cheapest_paths import CheapestPaths
from ...model.covers import TrialCover
from ...model.flow import Flow
from ...model.network import Network
from ...model.numbers import Number
from ...model.orderings import FeasibilitySequence, FeasibilitySupersequence, MongeMatrix
from ...model.ranges import Sensitivity
from ...model.results import Ordering, Plan, StandardForm, Tree, Violation
from ...model.transportation import Cell, Quadruple, Transportation, routes
from ...scene import Card, Entry, Role
from ..view import MAX_LINES
from ..wording import Words, count, sentences, term, to_caption
from .cover_card import cover_card
from .form_card import form_card
from .network_card import network_card
from .plans import outcome
from .ranges import range_text, ranges_outcome
from .trees import tree_outcome


def card_of(thing: object) -> Card:
    match thing:
        case Transportation():
            return _problem(thing)
        case Plan():
            cells = {**dict.fromkeys(thing.basis or (), 0), **thing.flow}
            marks = _marked({cell: to_caption(amount) for cell, amount in cells.items()}, "kept-ring")
            return _with_duals(_card(*outcome(thing), thing.problem, marks, amounts=True), thing.u, thing.v)
        case Sensitivity():
            marks = {
                c: (range_text(pair), "kept-ring" if thing.plan.flow.get(c) else "plain")
                for c, pair in thing.ranges.items()
            }
            return _card(*ranges_outcome(thing), thing.problem, marks, amounts=False)
        case Tree():
            return _tree(thing)
        case StandardForm():
            return form_card(thing)
        case TrialCover():
            return cover_card(thing)
        case Network():
            return network_card(thing)
        case Flow():
            return network_card(thing.problem, thing)
        case MongeMatrix():
            return _monge_matrix(thing)
        case Ordering():
            return _ordering(thing)
        case Violation():
            return _violation(thing)
    raise TypeError(f"no card shows a {type(thing).__name__}")


def _marked(texts: dict[Cell, str], role: Role) -> dict[Cell, tuple[str, Role]]:
    return {cell: (text, role) for cell, text in texts.items()}


def _with_duals(card: Card, u: Sequence[Number] | None, v: Sequence[Number] | None) -> Card:
    """Add u to the left of the card's cells, and v above them."""
    if u is None or v is None:
        return card
    (header, *rows), blank = card.table, Entry("", "clear")
    left, top = ([Entry(to_caption(dual), "dual") for dual in duals[:MAX_LINES]] for duals in (u, v))
    table = [[header[0], Entry("u"), *header[1:]], [Entry("v"), blank, *top]]
    return card._replace(table=table + [[row[0], dual, *row[1:]] for row, dual in zip(rows, [*left, blank])])


def _tree(tree: Tree) -> Card:
    words, (headline, detail) = Words(tree.problem), tree_outcome(tree)
    marks: dict[Cell, tuple[str, Role]] = {}
    if tree.u is not None and tree.v is not None:
        detail = "● is a tree edge; other cells show c − u − v."
        for i, j in routes(tree.problem):
            reduced = words.value((i, j)) - tree.u[i] - tree.v[j]
            marks[i, j] = to_caption(reduced), "bad" if words.loss(reduced) < 0 else "spent"
    marks |= _marked(dict.fromkeys(tree.edges, "●"), "kept-ring")
    return _with_duals(_card(headline, detail, tree.problem, marks, amounts=False), tree.u, tree.v)


def _problem(problem: Transportation) -> Card:
    words = Words(problem)
    headline = f"{count(len(problem.supply), 'source')} and {count(len(problem.demand), 'destination')}"
    detail = (
        f"Each cell is the {words.cost} of one unit{', to be maximized' if problem.maximize else ''}. "
        f"Supply totals {to_caption(sum(problem.supply))}, demand {to_caption(sum(problem.demand))}."
    )
    return _card(headline, detail, problem, None, amounts=True)


def _as_table(problem: Transportation | Network) -> tuple[Transportation, Callable[[Any], Cell]]:
    """A network as its table of cheapest paths, with the way from a pair of nodes to a cell."""
    if isinstance(problem, Transportation):
        return problem, lambda cell: cell
    paths = CheapestPaths(problem)
    return paths.table(problem.nodes, problem.nodes), lambda pair: (
        paths.index[pair[0]],
        paths.index[pair[1]],
    )


def _ordering(ordering: Ordering) -> Card:
    (table, cell_of), kind = _as_table(ordering.problem), str(ordering).partition(":")[0].removeprefix("No ")
    words, kind = Words(table), kind if "Monge" in kind else kind.lower()
    noun, sequence = "pair" if "super" in kind else "cell", [*map(cell_of, ordering)]
    marks = _marked({cell: f"#{k}" for k, cell in enumerate(sequence, 1)}, "kept")
    marks |= _marked(dict.fromkeys(map(cell_of, ordering.obstacle or ()), "×"), "bad")
    if ordering.complete:
        headline = f"{'An' if kind[0] == 'o' else 'A'} {kind} of {count(len(ordering), noun)}"
        detail = f"{words.routes(sequence, 12)}."
    elif isinstance(ordering, FeasibilitySequence | FeasibilitySupersequence):
        headline = f"No {kind}"
        detail = f"The {noun}s marked × form a {'crown' if noun == 'pair' else 'chordless cycle'}."
    else:
        headline = f"No {kind}: the search stops after {len(ordering):,} of {len(marks):,} {noun}s"
        detail = f"Each {noun} marked × waits for another that is marked ×."
    return _card(headline, detail if marks else "", table, marks, amounts=False)


def _monge_matrix(order: MongeMatrix) -> Card:
    problem, words = order.problem, Words(order.problem)
    if order.rows is None or order.columns is None:
        marks = _marked({cell: "×" for corners in order.obstacle for cell in corners}, "bad")
        headline, _, chain = str(order).partition(": ")
        detail = f"Putting {chain}. The cells marked × form the quadruples that show it."
        return _card(headline, detail, problem, marks, amounts=False)
    arranged = Transportation(
        [[problem.cost[i][j] for j in order.columns] for i in order.rows],
        sources=[problem.sources[i] for i in order.rows],
        destinations=[problem.destinations[j] for j in order.columns],
    )
    detail = "With the rows and columns in this order, the north-west rule is optimal for all amounts."
    return _card(f"The {words.cost}s as a Monge matrix", detail, arranged, None, amounts=False)


def _violation(violation: Violation) -> Card:
    table, cell_of = _as_table(violation.problem)
    words, (first, across, down, opposite) = Words(table), map(cell_of, violation.cells)
    position = {cell_of(cell): f"#{k}" for k, cell in enumerate(violation.sequence, 1)}
    marks = _marked({cell: position.get(cell, "") for cell in (first, opposite)}, "bad")
    marks |= _marked({cell: position.get(cell, "") for cell in (across, down)}, "good")
    headline = (
        f"{str(violation).partition(':')[0]}: {words.route(first)} comes before "
        f"{words.routes([across, down])}"
    )
    detail = two_unit_counterexample(words, (first, across, down, opposite), table is not violation.problem)
    return _card(headline, detail, table, marks, amounts=table is violation.problem)


def two_unit_counterexample(words: Words, corners: Quadruple, is_network: bool = False) -> str:
    """Describe the problem of two units on which greedy fails if it ships on the first corner first."""
    first, across, down, opposite = corners
    (i, j), (r, s) = first, opposite

    def total(*diagonal: Cell) -> str:
        a, b = map(words.value, diagonal)
        return f"{to_caption(a)} + {term(b)} = {to_caption(a + b)}"

    def at(side: int, *lines: int) -> str:
        return f"nodes {words.lines(side, lines)}" if is_network else words.line_list(side, lines)

    if words.is_forbidden(opposite):
        effect = f"leaves the other unit with no route, as {words.route(opposite)} is forbidden"
    else:
        effect = f"leaves only {words.route(opposite)}, for {total(first, opposite)}"
    return (
        f"Put one unit of supply at {at(0, i, r)}, and one of demand at {at(1, j, s)}. "
        f"Shipping on {words.route(first)} {effect}; the other diagonal {words.costs} {total(across, down)}."
    )


def _card(
    headline: str,
    detail: str,
    problem: Transportation,
    marks: dict[Cell, tuple[str, Role]] | None,
    amounts: bool,
) -> Card:
    """A card with the problem's table. Given `marks`, they fill the cells and the costs go to the corners."""
    words = Words(problem)
    rows, columns = (range(min(len(side), MAX_LINES)) for side in (problem.supply, problem.demand))

    def entry(cell: Cell) -> Entry:
        cost = to_caption(words.value(cell))
        blank: tuple[str, Role] = "", "slot" if words.is_forbidden(cell) else "plain"
        return Entry(cost, blank[1]) if marks is None else Entry(*marks.get(cell, blank), corner=cost)

    quiet = partial(Entry, role="quiet")
    table = [[quiet(""), *(quiet(problem.destinations[j]) for j in columns)]]
    table += [[quiet(problem.sources[i]), *(entry((i, j)) for j in columns)] for i in rows]
    if amounts:
        table[0].append(quiet("supply"))
        for i in rows:
            table[i + 1].append(Entry(to_caption(problem.supply[i]), "clear"))
        table.append(
            [
                quiet("demand"),
                *(Entry(to_caption(problem.demand[j]), "clear") for j in columns),
                Entry("", "clear"),
            ]
        )
    is_cut = (len(rows), len(columns)) != (len(problem.supply), len(problem.demand))
    cut = (
        f"The table shows the first {count(len(rows), 'row')} and {count(len(columns), 'column')}."
        if is_cut
        else ""
    )
    return Card(headline, sentences(detail, cut), table)
