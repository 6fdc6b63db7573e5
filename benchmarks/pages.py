"""The player against matplotlib's animation, a long run, the lessons' export, and the import."""

import os
import subprocess
import sys
import tracemalloc
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from timing import best_time

import monge_viz as mv


def products(size: int, seed: int) -> mv.Transportation:
    """Costs x·y, on which the methods take many steps."""
    random = Random(seed)
    xs, ys, supply = (random.sample(range(10, 100), size) for _ in range(3))
    return mv.Transportation([[x * y // 10 for y in ys] for x in xs], supply, random.sample(supply, size))


def sixty_steps() -> mv.Run:
    runs = (mv.trace(mv.hungarian, products(5, seed)) for seed in range(1000))
    return next(run for run in runs if len(run.steps) == 60)


def long_run() -> mv.Run:
    """The longest of a hundred. The Hungarian method moves the most in each step, so its page is largest."""
    runs = (mv.trace(mv.hungarian, products(12, seed), "none") for seed in range(100))
    return max(runs, key=lambda run: len(run.steps))


def as_jshtml(run: mv.Run) -> str:
    figure = Figure(run.figure(0).get_size_inches(), dpi=100)
    image = figure.figimage(np.zeros((1, 1, 4)))

    def show(k: int) -> None:
        canvas = FigureCanvasAgg(run.figure(k))
        canvas.draw()
        image.set_data(np.array(canvas.buffer_rgba()))

    return FuncAnimation(figure, show, len(run.steps)).to_jshtml()


def page_against_jshtml() -> None:
    run = sixty_steps()
    ours, page = best_time(lambda: mv.Run(run.steps, run.result)._repr_html_())
    start, animation = perf_counter(), as_jshtml(run)
    theirs = perf_counter() - start
    assert animation.count("data:image/png") == 60 and 'data-steps="60"' in page
    print(
        f"60 steps as HTML: {len(animation) / len(page):.0f} times as small as to_jshtml "
        f"({len(page) / 1e3:.0f} kB), and {theirs / ours:.0f} times as quick to build"
    )


def size_of_a_long_run() -> None:
    problem = long_run().result.problem
    seconds, page = best_time(lambda: mv.trace(mv.hungarian, problem, "none")._repr_html_(), runs=1)
    tracemalloc.start()
    steps = len((run := mv.trace(mv.hungarian, problem, "none")).steps)
    run._repr_html_()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(
        f"12 x 12, {steps:,} steps: {len(page) / 1e6:.2f} MB, made in {seconds:.0f} s and {peak / 1e6:.0f} MB"
    )


def export_time() -> None:
    with TemporaryDirectory() as folder:
        start = perf_counter()
        subprocess.run(
            [sys.executable, "-m", "monge_viz", "export", "-o", folder], check=True, capture_output=True
        )
        print(f"Exporting all lessons: {perf_counter() - start:.0f} s")


def import_against_networkx() -> None:
    with TemporaryDirectory() as cache:  # both from bytecode, as after an installation
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}

        def seconds(code: str) -> float:
            timed = f"from time import perf_counter as now; start = now(); {code}; print(now() - start)"
            command = [sys.executable, "-c", timed]
            return min(float(subprocess.check_output(command, env=environment)) for _ in range(10))

        theirs = seconds("import networkx")
        for code in "import monge_viz", "from monge_viz import trace":
            print(f"{code}: {theirs / seconds(code):.1f} times as quick as import networkx")


def main() -> None:
    page_against_jshtml()
    size_of_a_long_run()
    export_time()
    import_against_networkx()
