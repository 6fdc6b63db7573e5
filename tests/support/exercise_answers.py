"""The answers that a lesson's exercises accept."""

import ast

from lesson_cells import LESSONS, lesson, sources


def accepted_answers(number):
    path = next(path for path in LESSONS if int(path.name[:2]) == number)
    calls = (ast.parse(source).body[-1].value for source in sources(path, "code") if "mv.ask(" in source)
    return [eval(ast.unparse(call.args[0]), dict(lesson(number)[1])) for call in calls]
