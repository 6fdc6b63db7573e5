"""Practice for a method that has no tutor of its own: the questions of its quiz, as tasks."""

from collections.abc import Iterator
from typing import Any

from ..scene import Compute, Pick, Question, Scene
from .targets import Target
from .tasks import Feedback, FillIn, NumberEntry, PickOne, Progress, Task, Tutor
from .wording import to_caption


class QuizTutor(Tutor[Any]):
    def tasks(self) -> Iterator[Task]:
        self._questions: dict[int, Question] = {}
        for k in range(len(self.view)):
            for question in self.view.questions(k):
                task = self._pick(k, question) if isinstance(question, Pick) else self._compute(k, question)
                self._questions[id(task)] = question
                yield task

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        return self.view.picture(width)(task.step, self._questions[id(task)])

    def _common(self, k: int, question: Question) -> dict[str, Any]:
        has_buttons = isinstance(question, Pick) and not question.panel
        line = None if has_buttons else self.view.caption(k).line  # it would tell which button is right
        rule = [] if line is None else [self.view.outline[line]]
        return {
            "topic": question.topic,
            "title": question.topic.replace("-", " ").capitalize(),
            "prompt": question.prompt,
            "hints": [*rule, f"The method: {' '.join(self.view.outline) or self.view.subtitle}"],
            "step": k,
            "panels": self.view.panels(k, question),
            "line": line,
        }

    def _pick(self, k: int, question: Pick) -> PickOne:
        by_name = {choice.name: choice for choice in question.choices}
        right = [choice for choice in question.choices if choice.right]
        taken = next((choice for choice in right if choice.feedback.startswith("Right")), right[0])
        return PickOne(
            **self._common(k, question),
            is_always_asked=True,
            targets=[Target(name, name, choice.link, choice.cells) for name, choice in by_name.items()],
            right=list(dict.fromkeys(choice.name for choice in (taken, *right))),
            objection=lambda name: Feedback(by_name[name].feedback, marks=[by_name[name].link]),
            praise=Feedback(f"This run takes {taken.name}." if question.panel else _reason(taken.feedback)),
            summary=taken.name,
        )

    def _compute(self, k: int, question: Compute) -> FillIn:
        def objection(typed: Any, found: Any) -> Feedback:
            size, why = ("low", question.too_low) if typed < question.answer else ("high", question.too_high)
            return Feedback(f"{to_caption(typed)} is too {size}.", why, [question.subject])

        entry = NumberEntry("number", "Your answer", question.answer, objection)
        return FillIn(
            **self._common(k, question),
            entries=[entry],
            praise=Feedback(f"The answer is {to_caption(question.answer)}."),
            summary=to_caption(question.answer),
        )


def _reason(feedback: str) -> str:
    return feedback.removeprefix("Right.").removeprefix("Right:").strip()
