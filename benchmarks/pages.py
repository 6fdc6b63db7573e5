"""The player against matplotlib's animation, a long run, the lessons' export, and the import."""

import os
import subprocess
import sys
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from timing import best_time

import monge_viz as mv
from monge_viz.methods import METHODS, Method, method_of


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


def network(nodes: int, arcs: int) -> mv.Network:
    """A ring with random chords, bounds and costs."""
    random = Random(1)
    ring = [(k, (k + 1) % nodes) for k in range(nodes)]
    pairs = ring + [tuple(random.sample(range(nodes), 2)) for _ in range(arcs - nodes)]
    return mv.Network([(a, b, random.choice([0, 0, 1]), 9, random.randint(-5, 9)) for a, b in pairs])


def steps_against_hungarian() -> None:
    """The time to build the player, by step, for every method on the largest classroom problems."""
    table, circulation, random = products(6, 1), network(8, 16), Random(1)
    pairs = random.sample([*combinations(range(8), 2)], 16)
    arcs = [(a, b, 0, None, random.randint(1, 9)) for a, b in pairs]
    acyclic = mv.Network(arcs, {0: 5, 1: 4, 6: -3, 7: -6})

    def step_time(method: Method, problem: mv.Transportation | mv.Network) -> float:
        problem, options, _ = method.call(problem)
        run = mv.trace(method.algorithm, problem, **options)
        # Each run needs a process of its own, since layouts are cached.
        with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
            return min(pool.submit(build_time, run).result() for _ in range(3)) / len(run.steps)

    unit, ratios = step_time(method_of(mv.hungarian), table), {}
    for method in METHODS[1:]:
        for problem in table, acyclic if method.along_paths else circulation:
            if isinstance(problem, method.takes):
                ratios[f"{method.name} on a {type(problem).__name__}"] = step_time(method, problem) / unit
    slowest = ", ".join(f"{name} {ratios[name]:.1f}" for name in sorted(ratios, key=ratios.get)[::-1][:5])
    print(f"A step, as a multiple of a Hungarian step ({unit * 1000:.0f} ms): {slowest}")


def build_time(run: mv.Run) -> float:
    mv.trace(mv.greedy, mv.examples.small, "north-west")._repr_html_()  # loads the modules and the script
    start = perf_counter()
    mv.Run(run.steps, run.result)._repr_html_()
    return perf_counter() - start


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
    steps_against_hungarian()
    export_time()
    import_against_networkx()
