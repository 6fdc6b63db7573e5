"""The monge-viz command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TextIO
from urllib.parse import quote

from .algorithms.feasibility_sequence import feasibility_sequence
from .algorithms.generate_b import generate_b
from .algorithms.greedy import greedy
from .algorithms.greedy_rules import RULES
from .algorithms.greedy_star import greedy_star
from .algorithms.hungarian import hungarian
from .algorithms.monge_sequence import monge_sequence
from .algorithms.out_of_kilter import out_of_kilter
from .algorithms.signature_b import signature_b
from .algorithms.signature_tree import signature_tree
from .algorithms.simplex import simplex
from .algorithms.solve import solve
from .algorithms.standard_form import standard_form
from .classroom.lessons import copy_lessons, shipped_lessons
from .classroom.menus import MONGE, NEED_A_SIGNATURE, Algorithm, Call, even_signature, prepare
from .files.results import to_json
from .files.tableau import read
from .model.errors import ProblemError
from .run import trace
from .views.wording import count, num

# Each method's algorithm, and the choice from its menu.
METHODS: dict[str, tuple[Algorithm, str]] = {
    "monge-sequence": (monge_sequence, "auto"),
    "quadruple-graph": (monge_sequence, "quadruple-graph"),
    "fast": (monge_sequence, "fast"),
    "feasibility-sequence": (feasibility_sequence, ""),
    "greedy": (greedy, MONGE),
    **{rule: (greedy, rule) for rule in RULES},
    "generate-b": (generate_b, MONGE),
    "greedy-star": (greedy_star, MONGE),
    "signature-b": (signature_b, MONGE),
    "signature-tree": (signature_tree, ""),
    "simplex": (simplex, "north-west"),
    "hungarian": (hungarian, "minima"),
    "flood": (hungarian, "flood"),
    "standard-form": (standard_form, ""),
    "out-of-kilter": (out_of_kilter, ""),
    "solve": (solve, ""),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Exit with 0 for any answer, and 2 for bad input."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a terminal may lack a name's letters, or our minus sign
    parser = _parser()
    args, args_for_lab = parser.parse_known_args(argv)
    if args_for_lab and args.command is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(args_for_lab)}")
    args.for_lab = args_for_lab
    try:
        args.command(args)
    except ProblemError as error:
        print(f"monge-viz: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"monge-viz: {error.filename or 'error'}: {error.strerror or error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="monge-viz", description="Step through transportation and flow algorithms."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab",
        help="copy the lessons to a folder, and open them in JupyterLab",
        epilog="Other options, such as --no-browser, go to JupyterLab. Write them as --name=value.",
        allow_abbrev=False,
    )
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("monge-viz-lessons"),
        metavar="DIR",
        help="default: %(default)s; a lesson that you changed there is never overwritten",
    )
    lab.add_argument("--port", type=int, help="JupyterLab's port")
    lab.set_defaults(command=_lab)

    export = commands.add_parser(
        "export", help="run notebooks, and write each as one HTML file that works offline"
    )
    export.add_argument(
        "notebooks", nargs="*", type=Path, metavar="NOTEBOOK", help="default: all the lessons"
    )
    export.add_argument("-o", "--output", required=True, type=Path, metavar="DIR")
    export.set_defaults(command=_export)

    solving = commands.add_parser("solve", help="print the answer to your own problem")
    _add_problem_arguments(solving, default_method="solve")
    solving.add_argument("--json", action="store_true", help="print the result's fields as one JSON object")
    solving.set_defaults(command=_solve)

    steps = commands.add_parser("steps", help="write the steps of a method on your own problem")
    _add_problem_arguments(steps, default_method="monge-sequence")
    steps.add_argument("--quiz", action="store_true", help="ask before each decision")
    steps.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.html")
    steps.set_defaults(command=_steps)
    return parser


def _add_problem_arguments(command: argparse.ArgumentParser, default_method: str) -> None:
    command.add_argument(
        "file", type=Path, metavar="FILE", help="a tableau as CSV: names, costs, Supply and Demand"
    )
    command.add_argument(
        "--method",
        choices=METHODS,
        default=default_method,
        metavar="M",
        help="%(choices)s; one that needs a sequence finds it (default: %(default)s)",
    )
    command.add_argument("--maximize", action="store_true", help="the table holds profits")


def _lab(args: argparse.Namespace) -> None:
    from jupyterlab.labapp import LabApp

    for lesson in copy_lessons(args.folder):
        print(f"Keeping your changed {lesson}. Delete it to get a fresh copy.")
    print(f"The lessons are in {args.folder.resolve()}", flush=True)
    options = [
        f"--ServerApp.root_dir={args.folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(shipped_lessons()[0].name)}",
    ]
    if args.port is not None:
        options.append(f"--port={args.port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in args.for_lab:
        options.append("--allow-root")  # as in a container, where JupyterLab would not start otherwise
    LabApp.launch_instance(argv=[*options, *args.for_lab])  # type: ignore[no-untyped-call]


def _export(args: argparse.Namespace) -> None:
    from .classroom.export import export

    pages = export(
        args.notebooks or shipped_lessons(), args.output, lambda line: print(line, file=sys.stderr)
    )
    print(f"Wrote {count(len(pages), 'page')}. Open {pages[-1]}")


def _solve(args: argparse.Namespace) -> None:
    algorithm, (problem, options, _) = _read_call(args, sys.stderr if args.json else sys.stdout)
    result = algorithm(problem, **options)
    print(to_json(result) if args.json else result)


def _steps(args: argparse.Namespace) -> None:
    algorithm, (problem, options, _) = _read_call(args, sys.stdout)
    run = trace(algorithm, problem, **options)
    (run.quiz() if args.quiz else run).save(args.output)
    if not args.quiz:
        print(run.caption(-1))
    print(f"Wrote {count(len(run.steps), 'step')} to {args.output}")


def _read_call(args: argparse.Namespace, log: TextIO) -> tuple[Algorithm, Call]:
    """Says on `log` what was read, and what was done on the user's behalf."""
    problem = read(args.file).replace(maximize=args.maximize)
    supply, demand = problem.supply, problem.demand
    print(
        f"{count(len(supply), 'source')}, {count(len(demand), 'destination')}, "
        f"totals {num(sum(supply))} and {num(sum(demand))}",
        file=log,
    )
    algorithm, choice = METHODS[args.method]
    call = prepare(algorithm, problem, choice) if choice else Call(problem, {}, [])
    if algorithm in NEED_A_SIGNATURE:
        call.options["signature"] = even_signature(call.problem)
    for note in call.notes:
        print(note, file=log)
    return algorithm, call
