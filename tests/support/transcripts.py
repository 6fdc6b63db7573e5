"""Compare a run's Markdown handout with a copy that has been read and checked."""

import os
from pathlib import Path

from monge_viz.render.markdown import markdown
from monge_viz.render.passages import passages

FOLDER = Path(__file__).parents[1] / "views" / "transcripts"


def assert_transcript(name, run):
    """After a deliberate change, run the tests with UPDATE_TRANSCRIPTS=1, and read the difference."""
    view, path = run._view, FOLDER / f"{name}.md"
    text = markdown(view, [*passages(view, [[k] for k in range(len(view))], view.tables)])
    if os.environ.get("UPDATE_TRANSCRIPTS"):
        path.write_text(text, encoding="utf-8", newline="\n")
    assert text == path.read_text(encoding="utf-8")
