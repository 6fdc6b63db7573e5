"""The lessons' cells, run in this process."""

import ast
import json
from functools import cache

import monge_viz as mv
from monge_viz.lessons import shipped_lessons

LESSONS = shipped_lessons()


def sources(path, kind):
    return [
        "".join(cell["source"])
        for cell in json.loads(path.read_bytes())["cells"]
        if cell["cell_type"] == kind
    ]


def run_cell(source, names):
    """What the cell prints and shows, as text. The value that it shows is added to `names["shown"]`."""
    printed = []
    names["print"] = lambda *values: printed.append(" ".join(map(str, values)))
    body = ast.parse(source).body
    last = body.pop() if isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), "cell", "exec"), names)
    value = last and eval(compile(ast.Expression(last.value), "cell", "eval"), names)
    names["shown"] = (*names.get("shown", ()), value)
    if isinstance(value, mv.Practice):
        printed.append(repr(value))
    value = getattr(value, "run", value)
    if isinstance(value, mv.Run):
        return "\n".join(map(value.caption, range(len(value.steps))))
    return "\n".join(printed) + str(getattr(value, "_solution", value))


@cache
def lesson(number):
    """Its prose, its variables, and each code cell's output."""
    path, names = next(path for path in LESSONS if int(path.name[:2]) == number), {}
    outputs = [run_cell(source, names) for source in sources(path, "code")]
    return "\n".join(sources(path, "markdown")), names, outputs


def assert_borne_out(number, claim, output):
    """The lesson's prose makes the claim, and one of its cells shows this output."""
    prose, _, outputs = lesson(number)
    assert claim in prose
    assert any(output in each for each in outputs)
