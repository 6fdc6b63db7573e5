"""The views that have a tableau: their sizes, and their words for lines that are named by numbers."""

import re

import pytest

import monge_viz as mv
from monge_viz.methods import by_name
from monge_viz.render.player_data import player_data
from monge_viz.scene import NARROW, Pick, Text
from monge_viz.views.parts.tape import Tape

METHODS = [
    "simplex", "greedy", "north-west", "vogel", "russell",
    "generate-b", "greedy-star", "signature-b", "signature-tree",
]  # fmt: skip


def run_of(name, problem):
    method, choice = by_name()[name]
    problem, options, _ = method.call(problem, choice)
    return mv.trace(method.algorithm, problem, **options)


def table(m, n):
    cost = [[abs(3 * i - 2 * j) + 1 for j in range(n)] for i in range(m)]
    return mv.Transportation(cost, [3 * n] * m, [3 * m] * n)


def sizes(run):
    """The width and height of each panel, in the wide layout and in the narrow one."""
    layouts = player_data(run._view, range(len(run.steps)))["layouts"]
    return [[panel["box"][2:] for panel in layout["panels"]] for layout in layouts]


def sentences(run):
    view = run.quiz()._view
    for k in range(len(view)):
        yield from view.caption(k)[:2]
        for asked in view.questions(k):
            yield asked.prompt
            if isinstance(asked, Pick):
                yield from (choice.feedback for choice in asked.choices)
            else:
                yield from (asked.right, asked.too_low, asked.too_high)


@pytest.mark.parametrize("name", METHODS)
def test_a_phone_has_room_for_any_two_panels_of_a_small_table(name):
    _, (main, *others) = sizes(run_of(name, table(4, 5)))
    assert all(width <= 442 for width, _ in (main, *others))
    assert all(main[1] + height <= 425 for _, height in others)


@pytest.mark.parametrize("name", METHODS)
def test_a_hall_has_room_for_any_two_panels_of_seven_rows(name):
    (main, *others), _ = sizes(run_of(name, table(7, 6)))
    assert main[1] <= 343
    assert all(main[0] + width <= 980 and height <= 320 for width, height in others)


def test_a_long_tape_scrolls_to_the_slot_that_matters():
    tape = Tape("tape", "Tape", [("#42", "Birmingham", "Hull")], 42, NARROW)
    assert tape.height - tape.heading <= 150
    assert all(slot in tape.window(slot) for slot in range(42))


def test_a_number_with_an_m_takes_two_lines_on_a_phone():
    problem = table(6, 6)
    cost = [[None if i == j else c + 10.5 for j, c in enumerate(row)] for i, row in enumerate(problem.cost)]
    run = run_of("russell", problem.replace(cost=cost))
    tableau = run._view.picture(NARROW)(1, None).panels[0]
    texts = {shape.key: shape.text for shape in tableau.shapes if isinstance(shape, Text)}
    assert (texts["c0.1:foot1"], texts["c0.1:foot"]) == ("−2M", "+13.5")  # 13.5 − M − M
    assert sizes(run)[1][0][0] <= 442


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize(
    "problem",
    [
        table(3, 3),
        mv.Transportation([[1, 5, 9], [4, 2, 6], [8, 5, 1]], [9, 4, 5], [3, 6, 5]),
        mv.Transportation([[1, None, None], [2, None, None], [3, 4, 5]], [4, 4, 2], [3, 3, 4]),
    ],
)
def test_a_line_that_is_named_by_a_number_is_called_a_row_or_a_column(name, problem):
    named = problem.replace(sources=["701", "702", "703"], destinations=["801", "802", "803"])
    for sentence in sentences(run_of(name, named)):
        assert not re.search(r"(^|\. )(row|column)", sentence)
        rest = re.sub(r"\w+–\w+|(row|column)s?,? [78]0\d((,| and| or) [78]0\d)*", "", sentence.lower())
        assert not re.search(r"[78]0\d", rest), sentence
