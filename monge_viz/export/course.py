"""The lessons that ship with the package, by the names of their pages, and the paths through them."""

from collections.abc import Iterable
from typing import NamedTuple

PAGES = {
    1: "01-transportation-and-greedy.html",
    2: "02-monge-sequences.html",
    3: "03-feasibility-sequences.html",
    4: "04-general-networks.html",
    5: "05-spanning-trees.html",
    6: "06-signatures.html",
    7: "07-simplex.html",
    8: "08-hungarian.html",
    9: "09-floods-code.html",
    10: "10-out-of-kilter.html",
    11: "11-your-own.html",
    12: "12-the-fast-method.html",
    13: "13-monge-matrices.html",
}


class LessonPath(NamedTuple):
    title: str
    summary: str
    numbers: tuple[int, ...]

    @property
    def pages(self) -> list[str]:
        return [PAGES[number] for number in self.numbers]


PATHS = (
    LessonPath("Solve it by hand", "The textbook methods, move by move.", (1, 7, 8, 10, 11)),
    LessonPath("When greedy is optimal", "The tables where one pass finds the best plan.", (1, 2, 3, 5, 13)),
    LessonPath("Deeper", "More theory and more speed, once you know the basics.", (4, 6, 9, 12)),
)


def paths_through(pages: Iterable[str]) -> tuple[LessonPath, ...]:
    """Only the whole course has paths. Whoever picks some lessons has an order of their own in mind."""
    return PATHS if set(PAGES.values()) <= set(pages) else ()
