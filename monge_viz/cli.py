"""The monge-viz command."""

import argparse
import ast
import io
import os
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO
from urllib.parse import quote

from .algorithms.common.cheapest_paths import as_profits
from .algorithms.sensitivity import sensitivity
from .algorithms.simplex import STARTS, ZEROS, simplex
from .files.ranges import given_ranges
from .files.reading import read_file
from .files.results import result_json, result_text
from .files.shipments import read_shipments_file
from .homework.topics import topics
from .lessons import DEFAULT_FOLDER, copy_lessons, lessons_folder, shipped_lessons
from .methods import by_name, summary
from .model.errors import ProblemError, quoted, require_one_of
from .model.network import Network
from .model.ranges import Sensitivity
from .model.results import Plan
from .model.transportation import Transportation
from .options import STYLES as STYLE_OPTIONS
from .options import Call
from .progress import progress
from .recording import RunTooLong
from .run import trace
from .saving import chosen_steps, format_of
from .views.wording import count, listing

if TYPE_CHECKING:
    from .export.hosting import Hosting
    from .homework.sheets import WorkbenchFiles

MOST_EXERCISES = 500
# By the names that --style has for them. It also takes each value as a bare word.
STYLES = {name.replace("_", "-"): style for name, style in STYLE_OPTIONS.items()}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The exit code is 0 for any answer, and 2 for bad input."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # A terminal may lack a name's letters, or our minus sign. A file or a pipe gets them all.
            stream.reconfigure(errors="replace", encoding=stream.encoding if stream.isatty() else "utf-8")
    parser = _parser()
    args, args_for_lab = parser.parse_known_args(argv)
    if args_for_lab and args.command is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(args_for_lab)}")
    args.for_lab = args_for_lab
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: print(message, file=sys.stderr)
            args.command(args)
    except ProblemError as error:
        print(f"monge-viz: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # such as `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"monge-viz: {error.filename or 'error'}: {error.strerror or error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("monge-viz: stopped", file=sys.stderr)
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
        metavar="DIR",
        help=f"default: {DEFAULT_FOLDER}; a lesson that you changed there is never overwritten",
    )
    lab.add_argument("--port", type=int, help="JupyterLab's port")
    lab.add_argument("--copy-only", action="store_true", help="where JupyterLab is running already")
    lab.set_defaults(command=_lab)

    export = commands.add_parser(
        "export", help="run notebooks, and write each as one HTML file that works offline"
    )
    export.add_argument(
        "notebooks", nargs="*", type=Path, metavar="NOTEBOOK", help="default: all the lessons"
    )
    export.add_argument("-o", "--output", required=True, type=Path, metavar="DIR")
    _add_runtime_arguments(export).add_argument(
        "--embed",
        action="store_true",
        help="put Python inside each page that needs it",
    )
    export.set_defaults(command=_export)

    solving = commands.add_parser("solve", help="print the answer to your own problem")
    _add_problem_arguments(solving, default="solve")
    solving.add_argument("--json", action="store_true", help="print the result's fields as one JSON object")
    solving.add_argument(
        "--ranges",
        action="store_true",
        help="add each cost's range, and say whether the optimum is the only one",
    )
    solving.set_defaults(command=_solve)

    steps = commands.add_parser("steps", help="write the steps of a method on your own problem")
    _add_problem_arguments(steps, default="monge-sequence, or for a network out-of-kilter")
    steps.add_argument("--quiz", action="store_true", help="ask before each decision")
    steps.add_argument("--steps", metavar="LIST", help="only these steps, by index or kind, as in 0,pivot,-1")
    steps.add_argument("--brief", action="store_true", help="one table for each iteration")
    steps.add_argument(
        "--style",
        action="append",
        default=[],
        metavar="STYLE",
        help="textbook, working or u+v-c; or NAME=VALUE, as in hungarian=textbook; repeat it, or use commas",
    )
    steps.add_argument(
        "-o", "--output", required=True, type=Path, metavar="OUT", help=".html, .pdf, .gif, .md or .tex"
    )
    steps.set_defaults(command=_steps)

    homework = commands.add_parser("exercises", help="write a sheet of different problems, and its key")
    homework.add_argument("topic", choices=topics(), metavar="TOPIC", help="%(choices)s")
    homework.add_argument("-n", type=int, default=1, help="how many problems (default: %(default)s)")
    homework.add_argument(
        "--seed", default="1", help="the same seed gives the same files (default: %(default)s)"
    )
    homework.add_argument(
        "--wish",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="as in pivots=3, size=4x4 or ties=true",
    )
    homework.add_argument("-o", "--output", required=True, type=Path, metavar="DIR")
    _add_runtime_arguments(homework)
    homework.set_defaults(command=_exercises, embed=False)
    return parser


def _add_runtime_arguments(command: argparse.ArgumentParser) -> "argparse._MutuallyExclusiveGroup":
    """Add --pyodide and --static. The result takes any option that excludes --static."""
    command.add_argument(
        "--pyodide",
        type=Path,
        metavar="DIR",
        help="a folder with Pyodide (default: the cache, or a download)",
    )
    group = command.add_mutually_exclusive_group()
    group.add_argument(
        "--static", action="store_true", help="leave out Python and the workbench: no editing and no practice"
    )
    return group


def _add_problem_arguments(command: argparse.ArgumentParser, default: str) -> None:
    command.add_argument(
        "file", type=Path, metavar="FILE", help="CSV, TSV, text, Markdown, LaTeX, JSON, XLSX or DIMACS"
    )
    command.add_argument(
        "--method",
        choices=by_name(),
        metavar="M",
        help=f"%(choices)s; one that needs a sequence finds it (default: {default})",
    )
    command.add_argument(
        "--start", metavar="RULE|FILE", help=f"for simplex: {', '.join(STARTS)}, or a file of shipments"
    )
    command.add_argument("--zeros", choices=ZEROS, help="for simplex: where the start's basic zeros go")
    command.add_argument("--maximize", action="store_true", help="the table holds profits")
    command.add_argument("--sheet", metavar="NAME", help="of a workbook in which several hold tables")
    for part, example in ("cost", "B3:E5"), ("supply", "F3:F5"), ("demand", "B6:E6"):
        command.add_argument(
            f"--{part}", metavar="RANGE", help=f"the cells that hold the {part}, as in {example}"
        )


def _lab(args: argparse.Namespace) -> None:
    folder = lessons_folder(args.folder)
    for lesson in copy_lessons(folder):
        print(f"Keeping your changed {lesson}. Delete it to get a fresh copy.")
    print(f"The lessons are in {folder.resolve()}", flush=True)
    if args.copy_only:
        return
    from jupyterlab.labapp import LabApp

    options = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(shipped_lessons()[0].name)}",
    ]
    if args.port is not None:
        options.append(f"--port={args.port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in args.for_lab:
        options.append("--allow-root")  # as in a container, where JupyterLab would not start otherwise
    LabApp.launch_instance(argv=[*options, *args.for_lab])  # type: ignore[no-untyped-call]


def _export(args: argparse.Namespace) -> None:
    from .examples import sunray
    from .export.site import SiteFrames, export
    from .widget import frame_html, standalone_html
    from .workbench import Workbench

    frames = SiteFrames(
        workbench=standalone_html(),
        front=frame_html(Workbench.of(simplex, sunray, {}), "watch", key="home"),
        front_without_python=trace(simplex, sunray)._repr_html_(),
    )
    notebooks = args.notebooks or shipped_lessons()
    pages = export(notebooks, args.output, _report, lambda: _hosting(args), frames)
    print(f"Wrote {count(len(pages), 'page')}. Open {pages[-1]}")


def _report(line: str) -> None:
    print(line, file=sys.stderr)


def _hosting(args: argparse.Namespace) -> "Hosting":
    from .export.hosting import Hosting, find_hosting

    if args.static and args.pyodide:
        raise ProblemError("--static leaves Pyodide out, so it cannot go with --pyodide")
    return Hosting() if args.static else find_hosting(args.pyodide, args.embed, _report)


def _solve(args: argparse.Namespace) -> None:
    algorithm, (problem, options, _) = _read_call(args, sys.stderr if args.json else sys.stdout)
    with progress("Solving"):
        result = algorithm(problem, **options)
        ranges = _ranges(result) if args.ranges else None
        text = result_json(result, problem, ranges) if args.json else result_text(result, problem)
        text += f"\n\n{ranges}" if ranges and not args.json else ""
    print(text)


def _ranges(result: object) -> Sensitivity | None:
    """The ranges of a plan. An infeasible problem is an answer too, and has none."""
    if not isinstance(result, Plan):
        raise ProblemError("--ranges needs a table, and a method that gives an optimal plan, such as solve")
    try:
        return None if result.status == "infeasible" else sensitivity(result)
    except ProblemError as error:
        raise ProblemError(f"--ranges: {str(error).partition(';')[0]}") from None


def _steps(args: argparse.Namespace) -> None:
    if format_of(args.output) != ".html" and args.quiz:
        raise ProblemError("--quiz needs an output that ends in .html")
    if os.path.realpath(args.output) == os.path.realpath(args.file):
        raise ProblemError(f"{args.output} is the problem's own file; choose another name")
    if args.start and os.path.realpath(args.output) == os.path.realpath(args.start):
        raise ProblemError(f"{args.output} is the start's own file; choose another name")
    styles = {word: _meanings(word) for text in args.style for word in map(str.strip, text.split(","))}
    algorithm, (problem, options, _) = _read_call(args, sys.stdout)
    picks = args.steps and [_literal(pick.strip()) for pick in args.steps.split(",")]
    with progress("Recording the steps"):
        try:
            run = trace(algorithm, problem, **options)
        except RunTooLong as error:
            raise ProblemError(f"{error.args[0]}. For the answer alone, use monge-viz solve") from None
    for word, meanings in styles.items():
        run = run.styled(**_style_for(run.steps[0].data, word, meanings))
    with progress(f"Drawing {count(len(run.steps), 'step')}"):
        (run.quiz() if args.quiz else run).save(args.output, picks, args.brief)
    if not args.quiz:
        print(run.caption(-1))
    written = run._shown.places(chosen_steps(run.steps, picks))
    print(f"Wrote {count(len(written), 'step')}{' in brief' if args.brief else ''} to {args.output}")


def _meanings(word: str) -> dict[str, str]:
    """The styles that one word of --style may stand for, each with its value."""
    name, equals, value = (part.strip() for part in word.replace("−", "-").partition("="))
    if equals:
        require_one_of(STYLES, name := name.replace("_", "-"), "the name in --style")
        require_one_of(STYLES[name].labels, value, f"--style {name}")
        return {name: value}
    if meanings := {each: name for each, style in STYLES.items() if name in style.labels}:
        return meanings
    raise ProblemError(
        f"--style takes textbook, working, u+v-c, or NAME=VALUE as in hungarian=textbook, not {quoted(word)}"
    )


def _style_for(start: Mapping[str, Any], word: str, meanings: Mapping[str, str]) -> dict[str, str]:
    """The argument of `Run.styled` that `word` means for the run with this start step."""
    algorithm = start["algorithm"]
    name = next((name for name in meanings if algorithm in STYLES[name].algorithms), None)
    if name is None:
        suited = listing((each for name in meanings for each in STYLES[name].algorithms), 9)
        advice = ". For the textbook's basic zeros, use --zeros textbook"
        raise ProblemError(
            f"--style {word} does not suit {algorithm}; it is for {suited}"
            + (advice if (algorithm, word) == ("simplex", "textbook") else "")
        )
    if meanings[name] == "working" and not start["rule"]:
        raise ProblemError(f"--style {word} shows the working of a rule, but --start is a file")
    return {name.replace("-", "_"): meanings[name]}


def _read_call(args: argparse.Namespace, log: TextIO) -> tuple[Callable[..., Any], Call]:
    """Read the file and prepare the call. Say on `log` what was read, and what was done for the user."""
    for_simplex = [f"--{name}" for name in ("start", "zeros") if getattr(args, name) is not None]
    if for_simplex and args.method not in (None, "simplex"):
        raise ProblemError(f"{for_simplex[0]} is for --method simplex, not for {args.method}")
    with progress("Reading"):
        ranges = given_ranges(args.cost, args.supply, args.demand)
        problem, doubts, notes = read_file(args.file, args.sheet, args.maximize, ranges)
    print(summary(problem), *doubts, *notes, sep="\n", file=log, flush=True)
    if isinstance(problem, Network) and args.maximize:
        problem = as_profits(problem)
    elif not isinstance(problem, Network) and problem.maximize and not args.maximize:
        print("The file says that these are profits, to maximize.", file=log)
    default = "solve" if args.command is _solve or isinstance(problem, Network) else "monge-sequence"
    with progress("Preparing"):
        method, choice = by_name()["simplex" if for_simplex else args.method or default]
        call = method.call(problem, choice)
        if args.start is not None:
            call.options["start"] = _start(args.start, call.problem)
        if args.zeros:
            call.options["zeros"] = args.zeros
    for note in call.notes:
        print(note, file=log, flush=True)
    return method.algorithm, call


def _start(text: str, problem: Transportation) -> Any:
    """The name of a rule, or the shipments in the file of that name."""
    if text in STARTS:
        return text
    if not Path(text).exists():
        rules = listing(STARTS, 5, "or")
        raise ProblemError(f"--start takes {rules}, or a file of shipments; {quoted(text)} is neither")
    return read_shipments_file(Path(text), problem)


def _exercises(args: argparse.Namespace) -> None:
    from .homework.exercise import exercises
    from .homework.sheets import write_homework

    if not 1 <= args.n <= MOST_EXERCISES:
        raise ProblemError(f"-n must be from 1 to {MOST_EXERCISES}, not {args.n}")
    wishes, found = dict(map(_wish, args.wish)), []
    hosting = _hosting(args) if args.pyodide else None  # a wrong folder is named before the long search
    with progress("Searching") as tell:
        for pair in exercises(args.topic, args.seed, args.n, wishes):
            found.append(pair)
            tell(f"{len(found)} of {args.n}")
    workbench = _workbench_for_homework(hosting or _hosting(args))
    with progress("Writing the solutions"):
        messages = write_homework(args.output, args.topic, found, wishes, workbench)
    names = ", ".join(["sheet.html", "key.html", *(workbench.files if workbench else ())])
    print(f"Wrote {names} and {count(args.n, 'problem')} to {args.output}")
    for message in messages:
        _report(message)


def _workbench_for_homework(hosting: "Hosting") -> "WorkbenchFiles | None":
    from .export.outline import WORKBENCH
    from .export.pages import workbench_page
    from .files.checksums import text_with_checksum
    from .homework.sheets import WorkbenchFiles
    from .widget import standalone_html
    from .workbench.links import address_of

    if not hosting.runtime:
        return None
    page = text_with_checksum(workbench_page(standalone_html(), hosting, "sheet.html", "All problems"))
    return WorkbenchFiles(
        {WORKBENCH: page, **hosting.files()},
        lambda *call, **options: WORKBENCH + address_of(*call, **options),
    )


def _wish(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise ProblemError(f"--wish takes NAME=VALUE, as in pivots=3, not {quoted(text)}")
    return name.strip().replace("-", "_"), _literal(value.strip().replace("x", ","))


def _literal(text: str) -> Any:
    """Read a number, a pair, true, false or none. Anything else stays text."""
    try:
        return ast.literal_eval(text.capitalize()[:100])
    except (ValueError, SyntaxError, TypeError):
        return text
