"""The messages of Edit mode, and the history that Undo walks back."""

from collections.abc import Mapping
from dataclasses import replace
from random import Random
from typing import Any

from ..algorithms.common.cheapest_paths import as_table
from ..algorithms.common.to_network import to_network
from ..files.reading import parse
from ..methods import METHODS, summary
from ..model.errors import ProblemError, quoted, require_one_of
from ..model.network import Network
from ..options import STYLES, Problem, Signature
from .code import as_code
from .edit_screen import edit_screen, starts
from .examples import EXAMPLES
from .fields import capitalized, checked, checked_text
from .links import IN_ADDRESS, state_of
from .network_draft import NetworkDraft
from .random_problems import worth_working
from .settings import Draft, Settings, draft_of, read_options
from .state import EditState
from .table_draft import TableDraft
from .transfers import (
    download,
    file_bytes,
    for_the_editor,
    has_headings,
    save_in_folder,
    sheet_names,
    split_block,
)

MOST_UNDONE, RUNS_KEPT = 200, 3
FIRST, WITH_MONGE = "The starting problem", "Random, with a Monge sequence"
Message = Mapping[str, Any]


class Editor:
    """Each method named `on_…` takes one type of message. It may return more fields for the reply."""

    def __init__(self, state: EditState, in_kernel: bool) -> None:
        self.state = self.first = state
        self.in_kernel = in_kernel  # there, a program may rely on the kind of problem, and files can be saved
        self.random = Random()
        self._past: list[EditState] = []
        self._future: list[EditState] = []
        self._typed_last: list[str] = []  # the field of the last edit, if that edit was typing

    def receive(self, kind: str, message: Message) -> dict[str, Any]:
        """Take in the fields that were typed since the last message, and then act."""
        act = getattr(self, f"on_{kind}")
        typed_last, self._typed_last = self._typed_last, []
        try:
            if typed := checked(message.get("typed", {}), dict, "typed"):
                self._type(typed, continues=message.get("continues") is True and [*typed] == typed_last)
            before, reply = self.state, act(message) or {}
            if self.state.solved is before.solved or kind in ("back", "forward", "restore"):
                return reply
            is_new = self.state.solved.earlier is None
            starts_anew = (
                is_new or kind == "start" or self.state.settings.algorithm is not before.settings.algorithm
            )
            return reply | {"isNewProblem": is_new, "isNewRun": starts_anew}
        except ProblemError as error:
            return {"refusal": f"{capitalized(str(error))}."}

    def screen(self) -> dict[str, Any]:
        first, is_network = self.first.settings, isinstance(self.state.draft, NetworkDraft)
        own = "" if first.method else f"Your function: {getattr(first.algorithm, '__name__', 'unnamed')}"
        examples = [name for name, problem in EXAMPLES.items() if self._may_hold(problem)]
        return edit_screen(self.state, own) | {
            "examples": [FIRST, *([] if is_network else [WITH_MONGE]), *examples],
            "canUndo": bool(self._past),
            "savesInFolder": self.in_kernel,
        }

    def take(self, problem: Problem, said: str) -> None:
        """Replace the problem. If the method cannot run on a problem of the other kind, another steps in."""
        state, draft = self.state, _editable(draft_of(problem))
        new = state.edited(draft, state.settings, said, problem)
        if new.failure and state.settings.method and type(problem) is not type(state.problem):
            method = next(
                m
                for m in METHODS
                if m.name == ("out-of-kilter" if isinstance(problem, Network) else "simplex")
            )
            said += f" {state.settings.method.label} cannot take it, so the method is now {method.label}."
            new = state.edited(draft, Settings(method.algorithm), said, problem)
        self._go(new)

    def _go(self, state: EditState) -> None:
        old = self.state
        if (state.draft, state.failure) != (old.draft, old.failure) or state.solved is not old.solved:
            self._past, self._future = [*self._past[-MOST_UNDONE:], old], []
        for each in self._past[-RUNS_KEPT - 1 : -RUNS_KEPT]:
            if each.solved is not state.solved:
                each.solved.forget_run()
        self.state = state

    def _edit(self, draft: Draft, said: str = "") -> None:
        self._go(self.state.edited(_editable(draft), self.state.settings, said))

    def _type(self, typed: Mapping[str, Any], continues: bool) -> None:
        """The keystrokes of one visit to a field are one edit, for Undo and for "was"."""
        base = self._past[-1] if continues else self.state
        draft, settings = base.draft, base.settings
        for key, text in typed.items():
            text = checked_text(text, f"the field {quoted(key)}")
            if key == "signature" and settings.has(Signature):
                settings = settings.with_signature(text)
            else:
                draft = _editable(draft.typed(key, text))
        if continues:
            self.state = self._past.pop()
        if draft != base.draft or settings is not base.settings:
            self._go(base.edited(draft, settings))
        if self._past and self._past[-1] is base:
            self._typed_last = [*typed]

    def _may_hold(self, problem: Problem) -> bool:
        return not self.in_kernel or type(problem) is type(self.state.problem)

    def _network(self) -> NetworkDraft:
        if not isinstance(self.state.draft, NetworkDraft):
            raise ProblemError("this is a table, so it has no nodes and arcs")
        return self.state.draft

    def on_type(self, message: Message) -> None:
        """Nothing is left to do after the typed fields."""

    def on_back(self, message: Message) -> None:
        if self._past:
            self._future.append(self.state)
            self.state = replace(self._past.pop(), notes=("The last edit was undone.",))

    def on_forward(self, message: Message) -> None:
        if self._future:
            self._past.append(self.state)
            self.state = self._future.pop()

    def on_add(self, message: Message) -> None:
        if "ends" in message and len(ends := checked(message["ends"], list, "ends")) == 2:
            self._edit(*self._network().added("arc", (ends[0], ends[1])))
        else:
            self._edit(*self.state.draft.added(checked(message.get("what"), str, "what")))

    def on_remove(self, message: Message) -> None:
        self._edit(*self.state.draft.removed(checked(message.get("what"), str, "what"), message.get("index")))  # type: ignore[arg-type]

    def on_reverse(self, message: Message) -> None:
        self._edit(*self._network().reversed(checked(message.get("index"), int, "index")))

    def on_move(self, message: Message) -> None:
        self._edit(self._network().moved(checked(message.get("index"), int, "index"), message.get("to")))

    def on_choose(self, message: Message) -> None:
        name, value = (checked(message.get(key), str, key) for key in ("name", "value"))
        draft, settings, problem = self.state.draft, self.state.settings, self.state.problem
        if name == "goal" and isinstance(draft, TableDraft):
            draft = replace(draft, maximize=value == "maximize")
        elif name == "algorithm" and not value:
            settings = self.first.settings
        elif name == "algorithm":
            require_one_of(
                methods := {method.name: method.algorithm for method in METHODS}, value, "the method"
            )
            _, settings = read_options(methods[value], draft_of(problem), problem, {})
        elif style := STYLES.get(name.removeprefix("style.")) if name.startswith("style.") else None:
            require_one_of(style.labels, value, style.label)
            settings = replace(settings, styles={**settings.styles, name.removeprefix("style."): value})
        else:
            settings = settings.chosen(name, value, isinstance(draft, NetworkDraft))
        self._go(self.state.edited(draft, settings))

    def on_start(self, message: Message) -> None:
        """Let the run start from a result. No field but those of the start is touched."""
        state, origin = self.state, message.get("origin")
        results = {name: result for name, _, result in starts(state)}
        if not isinstance(origin, str) or origin not in results:
            raise ProblemError("there is no optimum that this run could start from")
        said = "The run now starts from that optimum. Change a number, and watch what the method must repair."
        if isinstance(state.draft, TableDraft):
            self._go(state.edited(state.draft, state.settings.started_from(results[origin]), said))
        else:
            said = said if results[origin] else "The run now starts from zero flows and prices."
            self._edit(state.draft.started_from(results[origin]), said)

    def on_example(self, message: Message) -> None:
        require_one_of([FIRST, WITH_MONGE, *EXAMPLES], name := message.get("name"), "the example")
        if name == FIRST:
            self._go(replace(self.first, notes=("This is the starting problem again.",)))
        elif name == WITH_MONGE:
            self.on_random({"monge": True})
        else:
            self.take(EXAMPLES[str(name)], f"The example is “{name}”.")

    def on_random(self, message: Message) -> None:
        problem = worth_working(self.state, self.random, monge=message.get("monge") is True)
        self.take(problem, "The numbers are new, and the shape is the same.")

    def on_paste(self, message: Message) -> None:
        """Paste a block into a field. Without a field, the text is a whole problem or a link."""
        text, key, draft = checked(message.get("text"), str, "text"), message.get("field"), self.state.draft
        if link := IN_ADDRESS.search(text):
            return self.on_restore({"link": link[1]})
        block = split_block(text)
        field = draft.fields.get(checked(key, str, "field")) if key is not None else None
        is_table = isinstance(draft, TableDraft)
        if field and field.kind == "name" and "\t" not in text:  # names may hold spaces
            block = [[line.strip()] for line in text.strip().splitlines()]
        if key is not None and not (has_headings(block) and (is_table or block[0][-1].isalpha())):
            return self._edit(*draft.pasted(key, block))
        maximize = isinstance(draft, TableDraft) and draft.maximize
        return self._read(text.encode("utf-8", "replace"), "the pasted text", None, maximize)

    def on_open(self, message: Message) -> dict[str, Any]:
        data, sheet = file_bytes(checked(message.get("content"), str, "content")), message.get("sheet")
        name, sheets = checked_text(message.get("name"), "name"), sheet_names(data)
        try:
            self._read(data, name, None if sheet is None else checked(sheet, str, "sheet"), maximize=False)
        except ProblemError as error:
            is_undecided = sheets and "all hold tables" in str(error)
            return {"sheets": sheets} | ({} if is_undecided else {"refusal": f"{error}."})
        return {"sheets": sheets, "isRead": True}

    def _read(self, data: bytes, name: str, sheet: str | None, maximize: bool) -> None:
        try:
            problem, doubts, notes = parse(data, name, sheet, maximize)
        except ProblemError as error:
            raise ProblemError(for_the_editor(str(error))) from None
        said = " ".join([f"From {name}: {summary(problem)}.", *map(for_the_editor, doubts), *notes])
        if not self._may_hold(problem):
            problem = as_table(problem) if isinstance(problem, Network) else to_network(problem)
        self.take(problem, said)

    def on_restore(self, message: Message) -> None:
        self._go(state_of(checked(message.get("link"), str, "link"), self.state.settings))

    def on_save(self, message: Message) -> dict[str, Any]:
        if self.state.objection and not self.state.holds_problem:
            raise ProblemError(f"nothing was saved. {self.state.objection}")
        name = checked_text(message.get("name"), "the file's name").strip()
        if message.get("inFolder") and self.in_kernel:
            return save_in_folder(self.state.problem, name, message.get("mayReplace") is True)
        return download(self.state.problem, name)

    def on_code(self, message: Message) -> dict[str, Any]:
        if self.state.objection:
            raise ProblemError(f"nothing was copied. {self.state.objection}")
        return {"code": as_code(self.state.solved)}


def _editable(draft: Draft) -> Draft:
    if draft.too_large:
        raise ProblemError(draft.too_large)
    return draft
