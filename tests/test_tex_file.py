"""A handout as a .tex file, compiled by a real LaTeX."""

import os
import re
import shutil
import subprocess
import unicodedata

import pytest
from pypdf import PdfReader

import monge_viz as mv
from monge_viz.methods import METHODS

WIDE_TABLE = mv.Transportation(
    [[(i * j) % 13 for j in range(12)] for i in range(12)],
    destinations=[f"Distribution centre {j}" for j in range(12)],
)


@pytest.fixture(params=["pdflatex", "lualatex"])
def compiled(request, tmp_path):
    """Inputs the runs into one document, and gives its text without spaces, and the log."""
    if not shutil.which(request.param):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"compiling needs {request.param} on PATH")

    def compile_runs(*runs, preamble="", **options):
        for k, run in enumerate(runs):
            run.save(tmp_path / f"run{k}.tex", **options)
        inputs = "".join(rf"\input{{run{k}}}" for k in range(len(runs)))
        source = rf"\documentclass{{article}}{preamble}\begin{{document}}{inputs}\end{{document}}"
        (tmp_path / "main.tex").write_text(source)
        arguments = [request.param, "-interaction=nonstopmode", "-halt-on-error", "main"]
        done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-2000:]
        pages = PdfReader(tmp_path / "main.pdf").pages
        text = re.sub(r"\s", "", "".join(page.extract_text() for page in pages))
        return text, (tmp_path / "main.log").read_text(errors="replace")

    return compile_runs


def test_every_method_compiles_without_a_package_or_a_missing_letter(compiled):
    calls = [(method.algorithm, method.call(method.example)) for method in METHODS]
    runs = [mv.trace(algorithm, call.problem, **call.options) for algorithm, call in calls]
    text, log = compiled(*runs, mv.trace(mv.greedy, mv.examples.sunray, "russell"))
    assert "[U+" not in text and "Missing character" not in log and "totalcostof435" in text


def test_names_stay_text(compiled):
    sources = ["R&D 50% #2", r"$x$ \input{a}", "a_b ~^ --", "[1]*<b>|"]
    destinations = ["Zürich Łódź", "Москва", "東京", "Hà Nội Αθήνα ą«€😀"]
    problem = mv.exercise("simplex", 3, size=4).replace(sources=sources, destinations=destinations)
    text, log = compiled(mv.trace(mv.simplex, problem), brief=True)
    assert all(name in text for name in ("R&D50%#2", r"$x$\input{a}", "--", "[1]*<b>|", "rich"))
    assert "Moskva" in text and "[U+6771][U+4EAC]" in text and "Missing character" not in log


def test_no_letter_stops_the_compiler(compiled):
    codes = [*range(0x530), *range(0x1E00, 0x1F20), *range(0x2000, 0x2200, 3), 0xD800, 0xFEFF, 0x10FFFF]
    letters = [chr(code) for code in codes if unicodedata.category(chr(code)) != "Cn" or code > 0xFFFF]
    captions = ["x ".join(letters[k : k + 100]) for k in range(0, len(letters), 100)]
    text, _ = compiled(mv.trace(lambda on_step: [on_step(mv.Step("a", caption=c)) for c in captions]))
    assert f"Step{len(captions)}." in text


def test_large_tables_fit_the_page(compiled):
    arcs = [(k % 16, (k + 1 + k // 16) % 16, 0, 3, 1) for k in range(60)]
    tall = mv.trace(mv.out_of_kilter, mv.Network(arcs, {0: 1, 5: -1}))
    wide = mv.trace(mv.simplex, WIDE_TABLE, "vogel")
    _, log = compiled(tall, wide, steps=-1, preamble=r"\usepackage{graphicx}")
    assert not re.search(r"Overfull \\[hv]box \(\d{2,}", log)
    _, log = compiled(mv.trace(mv.simplex, mv.exercise("simplex", 1, size=7)), steps=-1)
    assert not re.search(r"Overfull \\[hv]box \(\d{2,}", log)


@pytest.mark.filterwarnings("error::UserWarning")
def test_an_unchanged_file_is_replaced(tmp_path):
    run = mv.trace(mv.simplex, mv.examples.sunray)
    for steps in 0, -1:
        run.save(tmp_path / "a.tex", steps)
    assert [path.name for path in tmp_path.iterdir()] == ["a.tex"]
    assert "Step 15." in (tmp_path / "a.tex").read_text(encoding="ascii")
