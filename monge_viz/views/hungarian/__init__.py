"""The views of the Hungarian method and of `standard_form`: a matrix beside its standard form."""

from collections.abc import Iterable, Sequence

from ...model.steps import Step
from ...scene import Card, DrawStep, Mark, Text
from ..parts.marks import box_mark, disc_mark, forbidden_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import SUBROUTINES, TrialSetFacts
from .practice import StandardFormTutor
from .textbook.practice import HungarianTutor

# The matrix comes first, so that it stays in sight where a large form has no room beside it.
WITH_FORM, WITH_BOUND = ("matrix", "form"), ("matrix", "bound")


def _search_kinds(line: int) -> dict[str, StepKind[TrialSetFacts]]:
    """The kinds of step that both views have. `line` is where the outline chooses the trial zeros."""
    return {
        "trial": StepKind(captions.trial, line=line, panel=WITH_FORM, in_key=True),
        "layer": StepKind(captions.layer, questions.layer, line=line + 1, panel=WITH_FORM),
        "path": StepKind(captions.path, questions.path, line=line + 2, panel=WITH_FORM, on_paper=True),
        "exchange": StepKind(
            captions.exchange, questions.amount, line=line + 2, panel=WITH_FORM, in_key=True
        ),
        "cover": StepKind(captions.cover, questions.cover, line=line + 3, panel=WITH_FORM),
    }


class TrialSetView(MethodView[TrialSetFacts]):
    """What both views share: the picture, and the outline and legend of the search for a path or a cover."""

    facts_type = TrialSetFacts

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts, terms = self.facts, self.facts.terms
        rule = "no two on one line" if facts.is_assignment else "within the supplies and demands"
        self.outline = (
            f"Choose a {terms.matching} of zeros, {rule}.",
            "Search from the free rows, layer by layer.",
            f"If the search meets a free column, {terms.augment} along the path and search again.",
            "If not, read off the cover.",
        )
        name = f"{terms.matched} zero"
        trial_zero = ("0", name) if facts.is_assignment else ("×3", f"{name} that ships 3")
        self.legend: list[Mark] = [
            disc_mark("kept-solid", *trial_zero),
            disc_mark("zero", "0", "other zero"),
            box_mark("dual", "", "line of the cover"),
            box_mark("kept", "0", "block with a zero diagonal"),
            box_mark("good-wash", "c", "a zero in every column"),
            box_mark("good-wash", "rc", "in every row and column"),
            box_mark("plain", "+", "no zero"),
            *([forbidden_mark(maximize=False)] if facts.forbids and not facts.follows_greedy else []),
        ]

    def lay_out(self, width: int) -> DrawStep:
        return picture.HungarianPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)


class StandardFormView(TrialSetView):
    algorithm, start_key = "standard-form", "balanced"
    title = "Flood's standard form"
    subtitle = "A largest matching and a smallest cover have the same size."
    tutor = StandardFormTutor
    kinds = {
        "start": StepKind(captions.form_start, panel="matrix"),
        **_search_kinds(line=0),
        "done": StepKind(captions.form_done, panel="form"),
    }

    def phase(self, k: int) -> str:
        return captions.form_phase(self.facts, k)


class HungarianView(TrialSetView):
    algorithm, start_key = "hungarian", "prepare"
    title = "The Hungarian method"
    subtitle = "Make zeros, until a complete plan uses only zeros."
    tutor = HungarianTutor
    kinds = {
        "start": StepKind(captions.start, panel="matrix"),
        "shift": StepKind(captions.shift, line=0, panel=WITH_BOUND),
        "minima": StepKind(captions.minima, questions.minima, line=0, panel=WITH_BOUND),
        "reduce": StepKind(captions.reduction, questions.reduction, line=0, panel=WITH_FORM),
        "compress": StepKind(
            captions.compression, line=lambda facts, k: 0 if facts.is_reducing(k) else 1, panel="form"
        ),
        **dict.fromkeys(
            SUBROUTINES, StepKind(captions.subroutine, questions.subroutine, line=1, panel="form")
        ),
        **_search_kinds(line=1),
        "least": StepKind(
            captions.least, questions.fuse, line=4, panel=WITH_BOUND, on_paper=True, in_key=True
        ),
        "fuse": StepKind(captions.fuse, line=4, panel=WITH_FORM),
        "done": StepKind(captions.done, panel=WITH_BOUND),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts, (choose, search, exchange, cover) = self.facts, self.outline
        prepare = "Start from entries ≥ 0."
        if facts.prepare in ("minima", "columns"):
            first, second = ("column", "row") if facts.first_side else ("row", "column")
            what = f"each {first} from its largest" if facts.problem.maximize else f"{first} minima"
            prepare = f"Subtract {what}, then {second} minima."
        elif facts.prepare == "flood":
            prepare = "Reduce lines that have too few zeros."
            choose = "Choose trial zeros by Isolation, Shortening or Zero."
            self.legend.append(Mark([Text("mark", 0, 0, "2", 14, "bad", True)], "mass below frequency"))
        fuse = "Change u and v by the smallest uncovered entry."
        self.outline = (prepare, choose, search, exchange, f"{cover} {fuse}")
        smallest = "the fuse" if facts.prepare == "flood" else "smallest uncovered entry"
        self.legend.insert(3, box_mark("now", "1", smallest))
        if facts.fixed:
            self.legend.append(box_mark("kept", "×3", "shipped by greedy"))

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)
