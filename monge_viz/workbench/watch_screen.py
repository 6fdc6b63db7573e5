"""A run for Watch mode: all its captions at once, and its scenes only when the frame asks for them."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from ..render.player_data import frames_data, heading_data
from ..render.practice_data import PanelSizes, layout_data
from ..scene import NARROW, WIDE
from ..views.view import View
from .fields import checked, checked_index


class WatchScreen:
    def __init__(self, view: View) -> None:
        self.view, self.steps = view, view.shown_steps()
        # The first and the last step of each kind leave room for nearly all that the run shows.
        kinds = [(view.steps[k].kind, k) for k in self.steps]
        samples = sorted({*dict(kinds).values(), *dict(reversed(kinds)).values()})
        samples = samples[:: -(-len(samples) // 24)]  # a user's own function may have a kind for each step
        self._sizes = {
            width: PanelSizes(view.picture(width)(k, None) for k in samples) for width in (WIDE, NARROW)
        }

    def run(self, place: Mapping[str, Any]) -> dict[str, Any]:
        """The run, with the scene of the step that matches `place` in an earlier run."""
        frames = frames_data(self.view, self.steps)
        frame = matching_frame([each["phase"] for each in frames], place)
        return {**heading_data(self.view), "frames": frames, "frame": frame, "layouts": self.scene(frame)}

    def scene(self, frame: Any) -> list[dict[str, Any]]:
        k = self.steps[checked_index(frame, len(self.steps), "step")]
        return [layout_data(self.view.picture(w)(k, None), sizes, ()) for w, sizes in self._sizes.items()]


def matching_frame(phases: list[str], place: Mapping[str, Any]) -> int:
    """Find the step as far into the same phase; or else the same step, if the run goes on after it.

    >>> matching_frame(["start", "start", "start", "pivot 1", "pivot 1"], {"phase": "pivot 1", "into": 1})
    4
    """
    last, step, into = len(phases) - 1, *(checked(place.get(key, 0), int, key) for key in ("step", "into"))
    if place.get("isLast"):
        return last
    stretches = [[k for k, _ in own] for _, own in groupby(enumerate(phases), lambda pair: pair[1])]
    same = [own for own in stretches if place.get("phase") and phases[own[0]] == place["phase"]]
    if not same:
        return step if 0 <= step < last else 0
    nearest = min(same, key=lambda own: abs(own[0] + into - step))  # a phase's name may come several times
    return nearest[max(0, min(into, len(nearest) - 1))]
