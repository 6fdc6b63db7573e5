import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path
from typing import get_args

import monge_viz as mv
from monge_viz.render.palette import COLOURS, STYLES
from monge_viz.scene import Role

VIEWS = {}

PACKAGE = Path(mv.__file__).parent
MAY_IMPORT = {
    "model": set(),
    "scene": set(),
    "algorithms": {"model"},
    "files": {"model"},
    "render": {"scene"},
    "views": {"model", "algorithms", "scene"},
    "recording": {"model"},
    "saving": {"model", "views", "scene", "render", "files"},
    "run": {"model", "views", "scene", "render", "files", "saving", "recording"},
}


def test_imports_run_one_way():
    against = set()
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.level and parts[0] in MAY_IMPORT:
                target = resolve_name(
                    "." * node.level + (node.module or ""), ".".join(("monge_viz", *parts[:-1]))
                )
                if target.split(".")[1] not in MAY_IMPORT[parts[0]] | {parts[0]}:
                    against.add(("/".join(parts), target))
    assert against == {("model/display", "monge_viz.run")}  # how a problem shows itself


def test_the_public_names_are_those_of_the_manual():
    manual = (Path(__file__).parents[1] / "docs" / "interface.md").read_text(encoding="utf-8")
    assert dir(mv) == sorted(mv.__all__) and not hasattr(mv, "plot")
    for name in mv.__all__:
        assert getattr(mv, name) and f"`{name}" in manual


def test_the_manual_lists_every_kind_of_step():
    manual = (Path(__file__).parents[1] / "docs" / "interface.md").read_text(encoding="utf-8")
    assert [
        word for name, view in VIEWS.items() for word in (name, *view[2]) if f'`"{word}"`' not in manual
    ] == []


def test_tracing_to_html_loads_no_heavy_library():
    script = """
import sys, monge_viz as mv
p = mv.examples.small
options = {mv.monge_sequence: ["auto", "fast"], mv.greedy: ["vogel"], mv.hungarian: ["minima", "flood"]}
for algorithm, option in [(algorithm, option) for algorithm in options for option in options[algorithm]]:
    run = mv.trace(algorithm, p, option)
    run._repr_html_(), run.quiz()._repr_html_(), run.result._repr_html_(), run.result.verify()
print(*{"numpy", "networkx", "matplotlib", "ipywidgets", "IPython"} & set(sys.modules))
"""
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
        == "\n"
    )


def luminance(colour):
    channels = (int(colour[k : k + 2], 16) / 255 for k in (1, 3, 5))
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear))


def test_every_role_has_a_style_whose_text_is_readable():
    assert set(STYLES) == set(get_args(Role))
    for role, style in STYLES.items():
        for text, ground in zip(COLOURS[style.text], COLOURS[style.fill or "paper"]):
            dark, light = sorted([luminance(text), luminance(ground)])
            assert (light + 0.05) / (dark + 0.05) >= 4.5, role  # WCAG AA
