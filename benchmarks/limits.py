"""The largest problems that the manual promises: written, read back and solved."""

from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from networks import random_network
from transportation import random_transportation

import monge_viz as mv


def main() -> None:
    problems = {
        "1,000 x 1,000": random_transportation(1000, 1000),
        "100,000 arcs": random_network(0, nodes=12_500, arcs=100_000),
    }
    with TemporaryDirectory() as folder:
        for name, problem in problems.items():
            mv.write(problem, path := Path(folder) / "problem.csv")
            start, again, middle, result = perf_counter(), mv.read(path), perf_counter(), mv.solve(problem)
            print(
                f"{name}: read from CSV in {middle - start:.1f} s, solved in {perf_counter() - middle:.1f} s"
            )
            assert again == problem and result.status == "optimal" and result.verify()
