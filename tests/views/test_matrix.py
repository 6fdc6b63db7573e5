"""A matrix keeps within its room."""

import pytest

import monge_viz as mv
from monge_viz.scene import NARROW, WIDE
from monge_viz.views.parts.layout import share_of
from monge_viz.views.parts.matrix import FINGER, HEIGHT_BELOW, HEIGHT_BESIDE, Matrix
from monge_viz.views.parts.names import Names

TOWNS = ["Birmingham", "Bristol", "Manchester", "Newcastle", "Leeds", "Southampton", "Nottingham", "Hull"]


def matrix(size, width):
    problem = mv.Transportation([[1] * size] * size, sources=TOWNS[:size], destinations=TOWNS[:size])
    return Matrix("key", "Title", Names(problem, width), ["#64"], share_of(width, 0.45))


@pytest.mark.parametrize("size", range(1, 9))
def test_rows_close_up_to_fit_but_stay_large_enough_for_a_finger(size):
    wide, narrow = matrix(size, WIDE), matrix(size, NARROW)
    assert wide.grid.height <= HEIGHT_BESIDE
    assert narrow.grid.height <= HEIGHT_BELOW or narrow.extent[1] == FINGER
    assert min(*wide.extent, *narrow.extent) >= FINGER


@pytest.mark.parametrize("size", range(1, 8))
def test_long_names_on_two_levels_stay_within_a_phones_width(size):
    assert matrix(size, NARROW).grid.width <= NARROW + 2
