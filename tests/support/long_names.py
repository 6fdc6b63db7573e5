"""Classroom problems with names that are hard to fit."""

import random

import monge_viz as mv

SOURCES = ["Wolverhampton", "Kingston upon Hull", "Newcastle-under-Lyme", "MÜNCHEN WEST", "Bath", "Щецин"]
DESTINATIONS = [
    f"Distribution centre {city}"
    for city in ("Amsterdam", "Antwerp", "Berlin", "Bremen", "Cologne", "Dresden")
]


def with_long_names(m, n):
    rng = random.Random(m * 10 + n)
    cost = [[None if rng.random() < 0.12 else rng.randint(1, 40) for _ in range(n)] for _ in range(m)]
    plan = [[0 if c is None else rng.randint(0, 4) * 5 for c in row] for row in cost]
    return mv.Transportation(
        cost, map(sum, plan), map(sum, zip(*plan)), sources=SOURCES[:m], destinations=DESTINATIONS[:n]
    )
