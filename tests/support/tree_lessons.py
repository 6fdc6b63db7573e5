"""What the tests of the two lessons on spanning trees share."""

import ast
import re

import numpy as np
from lesson_cells import LESSONS, sources
from oracles import allowed

import monge_viz as mv


def cells(text):
    return [(int(i) - 1, int(j) - 1) for i, j in re.findall(r"S(\d)–D(\d)", text)]


def duals(problem, edges):
    """By linear algebra, not by walking the tree."""
    m, n = len(problem.supply), len(problem.demand)
    unit = np.eye(m + n)
    solution = np.linalg.solve(
        [unit[0], *(unit[i] + unit[m + j] for i, j in edges)], [0, *(problem.cost[i][j] for i, j in edges)]
    )
    values = tuple(round(value) for value in solution)
    return values[:m], values[m:]


def reduced_costs(problem, edges):
    """Of the routes outside the tree."""
    u, v = duals(problem, edges)
    return {(i, j): problem.cost[i][j] - u[i] - v[j] for i, j in allowed(problem) if (i, j) not in edges}


def table_in(prose, marker):
    """The problem in the first Markdown table after `marker`."""
    heading, _, *lines = re.search(r"(^\|.*\n?)+", prose[prose.index(marker) :], re.M)[0].splitlines()
    rows = [line.replace("|", " ").split()[1:] for line in lines]
    if "Supply" not in heading:
        return mv.Transportation(rows)
    return mv.Transportation([row[:-1] for row in rows[:-1]], [row[-1] for row in rows[:-1]], rows[-1])


def answers(number):
    """The answers that a lesson's exercises accept."""
    path = next(path for path in LESSONS if int(path.name[:2]) == number)
    calls = [
        ast.parse(source).body[0].value for source in sources(path, "code") if source.startswith("mv.ask")
    ]
    return [ast.literal_eval(call.args[0]) for call in calls]
