"""The search for a path or a cover, which is all of `standard_form` and the heart of the Hungarian method."""

from collections.abc import Sequence

from ...model.steps import Step
from ...scene import Caption, DrawStep, Mark, Question
from ..base import TableView
from ..parts.marks import box_mark, disc_mark, forbidden_mark
from ..view import Presentation
from ..wording import count, least_of, listing, sentences, to_caption, verb
from .picture import HungarianPicture
from .questions import questions_before
from .record import Record

SEARCH = (
    "Search from the free rows, layer by layer.",
    "If that meets a free column, exchange along the path and search again.",
)


class SearchView(TableView):
    """By itself, the view of `standard_form`."""

    subtitle = "As many independent zeros as lines in a cover."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, steps[0].data["balanced"])
        self.title, self.record = "Flood's standard form", Record(steps)
        self.is_assignment = self.record.is_assignment
        choose = "Choose trial zeros, " + (
            "no two on one line." if self.is_assignment else "within the frequencies."
        )
        self.outline = (choose, *SEARCH, "If not, read off the cover.")
        self.legend: list[Mark] = [
            disc_mark("kept-solid", "0", "trial zero")
            if self.is_assignment
            else disc_mark("kept-solid", "×3", "trial zero, 3 times"),
            disc_mark("zero", "0", "other zero"),
            box_mark("dual", "", "line of the cover"),
            box_mark("kept", "0", "block with a zero diagonal"),
            box_mark("good-wash", "c", "a zero in every column"),
            box_mark("good-wash", "rc", "in every row and column"),
            box_mark("plain", "+", "no zero"),
            *([forbidden_mark(False)] if self.forbids and "fixed" not in steps[0].data else []),
        ]

    def caption(self, k: int) -> Caption:
        kind = self.steps[k].kind
        tell, line = {
            "start": (self._opening, None),
            "trial": (self._trial, 0),
            "layer": (self._layer, 1),
            "path": (self._path, 2),
            "exchange": (self._exchange, 2),
            "cover": (self._cover, 3),
            "done": (self._ending, None),
        }[kind]
        is_final = not any(step.kind == "exchange" for step in self.steps[k:])
        return Caption(*tell(k), line, "Trial set" if k < 2 else "Cover" if is_final else "Exchanges")

    def _opening(self, k: int) -> tuple[str, str]:
        zeros = count(len(self.record.zeros(k, 0, range(self.m))), "zero")
        if self.is_assignment:
            return (
                f"The matrix has {zeros}.",
                "How many can be chosen with no two on one line? How few lines cover them all?",
            )
        return f"The matrix has {zeros}, and each line counts as often as its frequency.", (
            "How much can be shipped on zeros alone? How light can a set of lines be that covers them all?"
        )

    def progress(self, k: int) -> str:
        return f"{to_caption(self.record.placed(k))} of {to_caption(self.record.size)}"

    def _trial(self, k: int) -> tuple[str, str]:
        rule = "no two on one line" if self.is_assignment else "each as often as its lines allow"
        headline = f"Take zeros in reading order, {rule}: that makes {self.progress(k)}."
        if self.steps[k].data["given"]:
            headline = f"The given trial set has {self.progress(k)}."
        return headline, sentences(
            "They slide to the diagonal." if self.record.trial(k) else "", self.what_is_free(k)
        )

    def what_is_free(self, k: int) -> str:
        sides = self.words.sources, self.words.destinations
        free = [names[line] for side, names in enumerate(sides) for line in self.record.free_lines(k, side)]
        return f"{listing(free, 6)} {verb(free, 'is', 'are')} still free." if free else "No line is free."

    def _layer(self, k: int) -> tuple[str, str]:
        record, words, layers = self.record, self.words, self.record.layers(k)
        *_, front, following = record.fronts(k, layers)
        leads = [cell for cell in record.zeros(k, 0, front) if cell[1] in layers[-1]]
        rows, columns = sorted({i for i, _ in leads}), layers[-1]
        subject = ("" if len(layers) > 1 else verb(rows, "The free row ", "The free rows ")) + words.lines(
            0, rows
        )
        trial = [cell for cell in record.trial(k) if cell[1] in columns]
        mates = record.mates(k, columns)
        return (
            f"{subject} {verb(rows, 'has', 'have')} {verb(leads, 'a zero', 'zeros')} in "
            f"{words.lines(1, columns)}. "
            f"Cover {verb(columns, 'that column', 'those columns')}: layer {len(layers)}."
        ), (
            f"{verb(columns, 'Its', 'Their')} trial {verb(trial, 'zero lies', 'zeros lie')} in "
            f"{words.lines(0, mates)}, "
            + (
                f"so the search goes on from {'there' if following == mates else words.lines(0, following)}."
                if following
                else "where the search has been already."
            )
        )

    def _path(self, k: int) -> tuple[str, str]:
        path, words = self.steps[k].data["path"], self.words
        if len(path) == 1:
            return (
                f"{words.route(path[0])} is a zero, and both its lines are free.",
                "That is a path of one cell.",
            )
        row, column = path[-1]
        return (
            f"{words.sources[row]} has a zero in the free column {words.destinations[column]}, "
            "so a path opens.",
            (
                f"It leads there from the free row {words.sources[path[0][0]]}, through {len(path)} zeros. "
                f"{verb(path[1::2], 'The one marked − is a trial zero', 'Those marked − are trial zeros')}."
            ),
        )

    def limits(self, k: int) -> list[str]:
        """On an exchange: what is free at both ends of its path, and what each − cell holds."""
        path, (rows, columns) = self.steps[k].data["path"], self.record.free(k - 1)
        held = map(self.record.trial(k - 1).__getitem__, path[1::2])
        return [*map(to_caption, (rows[path[0][0]], *held, columns[path[-1][1]]))]

    def _exchange(self, k: int) -> tuple[str, str]:
        path, amount = self.steps[k].data["path"], self.steps[k].data["amount"]
        grown = f"It now has {self.progress(k)}. {self.what_is_free(k)}"
        if len(path) == 1:
            how_often = "" if self.is_assignment else f", ×{to_caption(amount)}"
            return f"{self.words.route(path[0])} joins the trial set{how_often}.", grown
        if self.is_assignment:
            leaving = f"{len(path) // 2} {verb(path[1::2], 'leaves', 'leave')}"
            return (
                f"Exchange along the path: {len(path) // 2 + 1} zeros join the trial set, and {leaving}.",
                grown,
            )
        working = least_of(self.limits(k))
        return f"Each + gains {working}{to_caption(amount)}, and each − loses it.", (
            f"That is all that the two free ends and the − {verb(path[1::2], 'cell', 'cells')} allow. "
            f"The trial set now has {self.progress(k)}."
        )

    def _cover(self, k: int) -> tuple[str, str]:
        (rows, columns), words, size = self.record.cover(k), self.words, to_caption(self.record.placed(k))
        names = [*(words.destinations[j] for j in columns), *(words.sources[i] for i in rows)]
        if not names:
            return "There is no zero, so the cover is empty.", "So is the trial set."
        headline = (
            f"The search meets no free column. {listing(names, 6)} {verb(names, 'covers', 'cover')} "
            "every zero."
        )
        rule = "The cover takes the columns that the search reached, and the rows that it did not."
        if self.is_assignment:
            return headline, f"{rule} Independent zeros need one of these lines each, so {size} is the most."
        weights = [*(self.problem.demand[j] for j in columns), *(self.problem.supply[i] for i in rows)]
        working = f"{' + '.join(map(to_caption, weights))} = " if 1 < len(weights) <= 7 else ""
        return headline, f"{rule} It weighs {working}{size}, so no trial set has more."

    def _ending(self, k: int) -> tuple[str, str]:
        size = self.record.placed(k)
        if self.is_assignment:
            headline = f"{count(int(size), 'independent zero')}, and a cover of {count(int(size), 'line')}."
        else:
            headline = f"The trial set has {to_caption(size)}, and the cover weighs {to_caption(size)}."
        return headline, (
            "No trial set can exceed any cover, so the one is maximum and the other minimum: "
            "König and Egerváry's theorem."
        )

    def ask(self, k: int) -> Sequence[Question]:
        return questions_before(self, k)

    def lay_out(self, room: int) -> DrawStep:
        return HungarianPicture(self.record, self.words, room).draw
