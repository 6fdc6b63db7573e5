"""One problem, typed in the ways that people type it."""

import csv
import io

import monge_viz as mv
from monge_viz.model.numbers import to_text


def grid(problem, *, names=True, amounts="last", words=("Supply", "Demand"), total=False, corner=""):
    costs = [["M" if c is None else to_text(c) for c in row] for row in problem.cost]
    supply, demand = ([*map(to_text, side)] for side in (problem.supply, problem.demand))
    crossing = to_text(sum(problem.supply)) if total else ""
    sources, destinations = [*problem.sources], [*problem.destinations]
    if amounts == "outside":
        body = [[a, name, *row] for a, name, row in zip(supply, sources, costs)]
        return [["", "", *demand], ["", "", *destinations], *body]
    if amounts == "last":
        costs = [*([*row, a] for row, a in zip(costs, supply)), [*demand, crossing]]
        sources, destinations = [*sources, words[1]], [*destinations, words[0]]
    elif amounts == "first":
        costs = [[crossing, *demand], *([a, *row] for row, a in zip(costs, supply))]
        sources, destinations = [words[1], *sources], [words[0], *destinations]
    return [[corner, *destinations], *([name, *row] for name, row in zip(sources, costs))] if names else costs


def route_list(problem, headings=("source", "destination", "cost", "supply", "demand")):
    rows = [
        [source, destination, "M" if c is None else to_text(c), to_text(a), to_text(b)][: len(headings)]
        for source, row, a in zip(problem.sources, problem.cost, problem.supply)
        for destination, c, b in zip(problem.destinations, row, problem.demand)
    ]
    return [list(headings), *rows]


def delimited(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def markdown(rows):
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join([lines[0], "|:--" * len(rows[0]) + "|", *lines[1:]])


def aligned(rows):
    return "\n".join("".join(f"{cell:<20}" for cell in row) for row in rows)


SPELLINGS = {
    "csv": delimited,
    "tsv": lambda rows: delimited(rows, "\t"),
    "german": lambda rows: delimited([[cell.replace(".", ",") for cell in row] for row in rows], ";"),
    "markdown": markdown,
    "aligned": aligned,
}
SURROUNDINGS = {
    "alone": lambda rows: rows,
    "title": lambda rows: [["Homework", "3"], [], ["Shipping plan"], [], *rows],
    "padded": lambda rows: [[], *(["", "", *row, "", ""] for row in rows), ["", "", ""]],
    "notes": lambda rows: [
        *([*row, "", "per ton" * (k == 1)] for k, row in enumerate(rows)),
        [],
        ["See p. 4"],
    ],
}


def unnamed(problem):
    return mv.Transportation(problem.cost, problem.supply, problem.demand)
