"""A student for the tests of practice: in Python, and in a browser whose frame is wired to a workbench."""

import json
import re

from inspection import LAPTOP, faults_now

import monge_viz as mv
from monge_viz.render.html import page as html_page
from monge_viz.views.tasks import FillIn, PickAmounts, PickMany, PickOne
from monge_viz.widget import _keys, frame_html

STAND_IN = """(key) => {
  const listeners = [];
  const model = {
    on: (name, listener) => listeners.push(listener),
    send: async (message) => {
      const reply = {...JSON.parse(await askWorkbench(JSON.stringify(message))), id: message.id};
      for (const listener of listeners) listener(reply);
    },
  };
  globalThis.mongeVizBridges = new Map([[key, model]]);
  dispatchEvent(new Event("monge-viz-bridge"));
}"""


def go_to(practice, topic):
    """Take the default moves up to the first question with this topic."""
    while practice.question.topic != topic:
        practice.show()
    return practice


def refused(practice, value):
    """Give an answer that must be refused and change nothing. Returns the explanation."""
    before = practice.question, practice.moves, practice.mistakes + 1
    verdict = practice.answer(value)
    assert not verdict, (practice.question, value)
    assert (practice.question, practice.moves, practice.mistakes) == before
    assert "does not allow that move" not in verdict.explanation, (practice.question, value)
    return verdict.explanation


def screen_of(practice):
    return practice._workbench.screen("practice")["practice"]


def check_screen(practice):
    """The workbench can draw the open task, and everything to click or type has its place in the picture."""
    task = practice._now().task
    screen = json.loads(json.dumps(screen_of(practice)))
    for layout in screen["layouts"] if task else ():
        keys = [panel["key"] for panel in layout["panels"]]
        assert set(task.panels) <= set(keys), task.topic
        links = [(e["data-panel"], e["data-link"]) for _, e in layout["elements"] if e.get("data-link")]
        assert {(task.panels[0], t["link"]) for t in screen["targets"] if t["link"]} <= set(links), task.topic
        assert layout["fields"].keys() <= {field["key"] for field in screen["fields"]}, task.topic
        assert len(screen["fields"]) - len(layout["fields"]) <= 1, task.topic  # the frame has one spare field


def wander(practice, random, on_question=lambda practice: None, most=400, draws=True):
    """Make random legal moves to the end, and try wrong answers on the way. After `most`, take the defaults.

    `on_question` is called at each question. If it returns anything but `None`, that is the answer.
    """
    for turn in range(20 * most):
        if not (question := practice.question):
            break
        task = practice._now().task
        assert question.prompt and practice.hint() and task.title and task.summary and task.praise.headline
        if draws:
            check_screen(practice)
        for wrong in _wrong_answers(task, question, practice._now().found, random):
            refused(practice, wrong)
        answer = on_question(practice)
        if answer is None and question.options:
            answer = random.choice(question.options)
        verdict = practice.show() if answer is None or turn > most else practice.answer(answer)
        assert verdict, (question, answer, verdict)
    assert practice.question is None and practice.result is not None
    check_screen(practice)
    run = practice.run
    assert all(run.caption(k) for k in range(len(run.steps)))
    return practice


def _wrong_answers(task, question, found, random):
    if isinstance(task, PickOne):
        illegal = [target.value for target in task.targets if target.value not in question.options]
        yield from illegal
    elif isinstance(task, FillIn):
        entry = random.choice([entry for entry in task.entries if entry.key not in found])
        yield from ({entry.key: x} for x in (entry.answer + 1, -entry.answer, 0) if x != entry.answer)
    elif isinstance(task, PickMany):
        values = [target.value for target in task.targets]
        for _ in range(3):
            some = random.sample(values, random.randint(0, len(values)))
            some = {value: random.randint(1, 3) for value in some} if isinstance(task, PickAmounts) else some
            if not task.decision.allows(some) if task.decision else task.objection(some):
                yield some


def resumed(algorithm, problem, practice, **options):
    """The practice that the moves give after a trip through JSON."""
    again = mv.practice(algorithm, problem, moves=json.loads(json.dumps(practice.moves)), **options)
    assert (again.moves, again.question, again.run.steps) == (
        practice.moves,
        practice.question,
        practice.run.steps,
    )
    return again


def open_frame(visit, path, practice, screen=LAPTOP, **options):
    """Show a practice or an editor, with this process in the place of the kernel. Returns the frame."""
    workbench = practice._workbench
    html = frame_html(workbench, "practice" if isinstance(practice, mv.Practice) else "edit")
    css = "main>.monge-player{margin:auto}"
    path.write_text(html_page("Practice", css, f"<main>{html}</main>"), encoding="utf-8")
    page = visit(path, **screen.options(), **options)
    page.expose_function("askWorkbench", lambda text: json.dumps(workbench.receive(json.loads(text))))
    page.evaluate(STAND_IN, _keys[workbench])
    frame = settled(page.locator(".monge-player"))
    if screen.is_hall:
        frame.get_by_role("button", name="Full screen").click()
        page.wait_for_function("document.fullscreenElement?.firstChild.style.transform")
    return frame


def settled(frame):
    """Wait until the frame has the answers to all its messages."""
    frame.evaluate("""async root => {
      do await new Promise(done => setTimeout(done, 15)); while (root.hasAttribute("aria-busy"));
    }""")
    return frame


def press(frame, name):
    frame.get_by_role("button", name=re.compile(f"^{re.escape(name)}$")).click()
    return settled(frame)


def faults_in_practice(frame, practice, screen, on_screen=lambda topic: None):
    """Press "Show me" to the end, and inspect the first screen of each topic, and the last screen."""
    faults, seen = [], set()
    while True:
        topic = practice.question.topic if practice.question else "end"
        if topic not in seen:
            seen.add(topic)
            faults += [f"{topic}: {fault}" for fault in faults_now(frame, screen)]
            on_screen(topic)
        if topic == "end":
            return faults
        practice.show()
        if not practice.question or practice.question.topic not in seen:
            frame.page.evaluate("mongeVizBridges.forEach(model => model.send({type: 'look'}))")
            frame.page.wait_for_function(
                f"document.querySelector('.monge-player').dataset.turn == {practice._workbench.turn}"
            )
            settled(frame)


PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""
