import ast
import subprocess
import sys
from collections import Counter
from importlib.util import resolve_name
from pathlib import Path
from typing import get_args

import monge_viz as mv
from monge_viz.methods import all_views
from monge_viz.render.palette import COLOURS, STYLES
from monge_viz.scene import Role

PACKAGE = Path(mv.__file__).parent
# Each part may import those in the lines above its own.
LAYERS = [
    {"model", "scene"},
    {"algorithms", "files", "render", "examples", "recording", "progress"},
    {"views", "options", "lessons", "export"},
    {"grading"},
    {"methods", "stills"},
    {"saving"},
    {"run", "figures", "answer_field"},
    {"attempt"},
    {"workbench"},
    {"explorer"},
    {"widget"},
    {"homework"},
    {"cli"},
    {"__init__", "__main__"},
]
ONLY = {
    "algorithms": {"model"},
    "files": {"model"},
    "render": {"scene"},
    "views": {"model", "algorithms", "scene"},
}


def imports():
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        tree = ast.parse(path.read_bytes())
        tree.body = [
            node
            for node in tree.body
            if "TYPE_CHECKING" not in ast.unparse(getattr(node, "test", ast.Pass()))
        ]
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.level:
                target = resolve_name(
                    "." * node.level + (node.module or ""), ".".join(("monge_viz", *parts[:-1]))
                )
                yield parts, (target.split(".")[1:] or [node.names[0].name])[0]


def test_imports_run_one_way():
    height = {part: k for k, layer in enumerate(LAYERS) for part in layer}
    against = {
        ("/".join(parts), target)
        for parts, target in imports()
        if target != parts[0]
        and (height[target] >= height[parts[0]] or target not in ONLY.get(parts[0], height))
    }
    assert against == {
        ("model/display", "run"),
        ("attempt", "workbench"),
        ("attempt", "widget"),
    }  # to show themselves


def test_no_two_classes_share_a_name_and_no_module_hides_a_function():
    trees = (ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py"))
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and name != "Highlights"] == []
    assert {path.stem for path in PACKAGE.iterdir()} & set(mv.__all__) == {"examples", "figures"}


def test_every_view_has_the_same_files():
    for view in all_views():
        folder = Path(sys.modules[view.__module__].__file__).parent
        files = {path.stem for path in folder.glob("*.py")}
        of_practice = {"practice", "mistakes", "matching", "working"}
        assert files - of_practice == {"__init__", "facts", "captions", "questions", "picture"}


def test_the_public_names_are_those_of_the_manual():
    manual = (Path(__file__).parents[1] / "docs" / "interface.md").read_text(encoding="utf-8")
    assert dir(mv) == sorted(mv.__all__) and not hasattr(mv, "plot")
    for name in mv.__all__:
        assert getattr(mv, name) and f"`{name}" in manual


def test_the_manual_lists_every_kind_of_step():
    manual = (Path(__file__).parents[1] / "docs" / "steps.md").read_text(encoding="utf-8")
    words = {word for view in all_views() for word in (view.algorithm, *view.kinds)}
    assert [word for word in words if f'`"{word}"`' not in manual] == []


def test_tracing_to_html_loads_no_heavy_library():
    script = """
import sys, monge_viz as mv
p = mv.examples.small
options = {mv.monge_sequence: ["auto", "fast"], mv.greedy: ["vogel"], mv.hungarian: ["minima", "flood"]}
for algorithm, option in [(algorithm, option) for algorithm in options for option in options[algorithm]]:
    run = mv.trace(algorithm, p, option)
    run._repr_html_(), run.quiz()._repr_html_(), run.result._repr_html_(), run.result.verify()
mv.practice(mv.simplex, p)._repr_html_()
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
