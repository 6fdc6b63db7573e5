"""The monge-viz command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from .algorithms.generate_b import generate_b
from .algorithms.greedy import greedy
from .algorithms.greedy_rules import RULES
from .algorithms.greedy_star import greedy_star
from .algorithms.monge_sequence import monge_sequence
from .algorithms.signature_b import signature_b
from .algorithms.signature_tree import signature_tree
from .classroom.lessons import copy_lessons, shipped_lessons
from .classroom.menus import MONGE, NEED_A_SIGNATURE, Algorithm, Call, even_signature, prepare
from .files.tableau import read
from .model.errors import ProblemError
from .model.transportation import Transportation
from .run import Run, trace
from .views.wording import count, num

# Each method's algorithm, and the choice from its menu.
METHODS: dict[str, tuple[Algorithm, str]] = {
    "monge-sequence": (monge_sequence, "auto"),
    "quadruple-graph": (monge_sequence, "quadruple-graph"),
    "fast": (monge_sequence, "fast"),
    "greedy": (greedy, MONGE),
    **{rule: (greedy, rule) for rule in RULES},
    "generate-b": (generate_b, MONGE),
    "greedy-star": (greedy_star, MONGE),
    "signature-b": (signature_b, MONGE),
    "signature-tree": (signature_tree, ""),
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
    parser = argparse.ArgumentParser(prog="monge-viz", description="Step through transportation algorithms.")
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

    steps = commands.add_parser("steps", help="write the steps of a method on your own problem")
    steps.add_argument(
        "file", type=Path, metavar="FILE", help="a tableau as CSV: names, costs, Supply and Demand"
    )
    steps.add_argument(
        "--method",
        choices=METHODS,
        default="monge-sequence",
        metavar="M",
        help="%(choices)s; one that needs a sequence finds it (default: %(default)s)",
    )
    steps.add_argument("--maximize", action="store_true", help="the table holds profits")
    steps.add_argument("--quiz", action="store_true", help="ask before each decision")
    steps.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.html")
    steps.set_defaults(command=_steps)
    return parser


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


def _steps(args: argparse.Namespace) -> None:
    problem = read(args.file).replace(maximize=args.maximize)
    supply, demand = problem.supply, problem.demand
    print(
        f"{count(len(supply), 'source')}, {count(len(demand), 'destination')}, "
        f"totals {num(sum(supply))} and {num(sum(demand))}"
    )
    run = _trace(args.method, problem)
    (run.quiz() if args.quiz else run).save(args.output)
    if not args.quiz:
        print(run.caption(-1))
    print(f"Wrote {count(len(run.steps), 'step')} to {args.output}")


def _trace(method: str, problem: Transportation) -> Run:
    algorithm, choice = METHODS[method]
    problem, options, notes = prepare(algorithm, problem, choice) if choice else Call(problem, {}, [])
    if algorithm in NEED_A_SIGNATURE:
        options["signature"] = even_signature(problem)
    for note in notes:
        print(note)
    return trace(algorithm, problem, **options)
