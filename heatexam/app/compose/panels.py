"""The open form, with what was typed in it, and the saving of that."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from heatexam.app.compose import forms
from heatexam.app.compose.desk import HEADING, PROBLEMS, Desk
from heatexam.app.compose.exam_text import ExamText, value_at
from heatexam.app.compose.fields import Field
from heatexam.app.compose.statements import Place
from heatexam.commands.preview.outline import Outline, drafted_outline, usual_outline
from heatexam.errors import HeatexamError

_STILL_TO_TYPE = {
    "calculation": "Type the question, its givens and at least one step.",
    "choice": "Type the question, the right option and at least one wrong one.",
    "truth": "Type the statement, and say whether it is true.",
    "open": "Type the question and its solution.",
}


@dataclass
class Panel:
    desk: Desk
    index: int  # of a problem, or the `HEADING`. One past the last is a question that is not in the file yet
    new_kind: str = ""  # of that question
    typed: dict[str, Any] = field(default_factory=dict)  # by field's key, with the latest last
    unsaved: list[str] = field(default_factory=list)  # keys of those that were refused
    errors: dict[str, str] = field(default_factory=dict)  # by field's key; "" for the whole form

    @property
    def is_new(self) -> bool:
        return self.index == len(self.desk.state.entries)

    @property
    def place(self) -> Place:
        return () if self.index == HEADING else (*PROBLEMS, self.index)

    @property
    def table(self) -> dict[str, Any]:
        return value_at(self.desk.state.tables, self.place) or {}

    @property
    def kind(self) -> str:
        if self.index == HEADING:
            return ""
        return self.new_kind if self.is_new else forms.kind_of(self.table)

    def groups(self) -> list[forms.Group]:
        if self.index == HEADING:
            return forms.heading_form()
        if self.kind:
            return forms.question_form(self.kind)
        # A pin that was refused keeps its field, even if the member now in hand has no such given.
        refused = [key.removeprefix("givens.") for key in self.typed if key.startswith("givens.")]
        givens = self.table.get("givens")
        pinned = dict.fromkeys(refused) | (givens if isinstance(givens, dict) else {})
        return forms.template_form(self.table | {"givens": pinned}, self._outline())

    def value(self, field: Field) -> Any:
        """What was just typed stays as it was typed, even once it is saved."""
        return self.typed.get(field.key, field.shown(value_at(self.table, field.place)))

    def is_used(self, group: forms.Group) -> bool:
        return any(field.key in self.typed or value_at(self.table, field.place) is not None for field in group.fields)

    def save(self) -> None:
        """All at once if it can, since one field may need another. Otherwise each that works by itself."""
        known = {field.key: field for group in self.groups() for field in group.fields}
        changed = [known[key] for key in self.typed if key in known]
        together = self._refusal(changed) if changed else ""
        if not together:
            return
        if self.is_new or len(changed) == 1:
            self.unsaved = [field.key for field in changed]
            self.errors = {"" if self.is_new else changed[0].key: together}
            return
        self.errors = {field.key: refusal for field in changed if (refusal := self._refusal([field]))}
        self.unsaved = list(self.errors)
        if self.kind and self.unsaved:  # a given and the step that uses it are each wrong without the other
            blamed = next((key for key, error in self.errors.items() if error == together), self.unsaved[-1])
            self.errors = {blamed: together}

    def _refusal(self, changed: list[Field]) -> str:
        try:
            values = {each.place: each.read(self.typed[each.key], value_at(self.table, each.place)) for each in changed}
            self.desk.change(lambda text: self._edit(text, values), self.index)
        except HeatexamError as error:
            return self._beside_field(str(error))
        return ""

    def _edit(self, text: ExamText, values: dict[tuple[str, ...], Any]) -> None:
        for name in (value for place, value in values.items() if value and place[0] in forms.FILE_KEYS):
            self.desk.require_inside(name)
        if self.is_new:
            order = [field.key for group in self.groups() for field in group.fields]
            by_key = {place[0]: value for place, value in values.items() if value is not None}
            entry = {key: by_key[key] for key in order if key in by_key}
            if "question" not in entry or forms.kind_of(entry) != self.kind:
                raise HeatexamError(_STILL_TO_TYPE[self.kind])
            return text.insert(PROBLEMS, self.index, entry)
        for place, value in values.items():
            text.assign((*self.place, *place), value)
            if place == ("find",) and value:  # a reversed problem has one part
                text.assign((*self.place, "parts"), None)

    def _outline(self) -> Outline | None:
        state = self.desk.state
        reference = sole_reference(self.table)
        if state.draft:
            first, *others = state.draft.problems_of(self.index)
            has_one_template = not others and len(state.draft.opened.blueprint.exam.problem[first].template) == 1
            is_by_topic = "concepts" in self.table and state.draft.paper.problems[first].template != reference
            return drafted_outline(state.draft, first) if has_one_template and not is_by_topic else None
        with suppress(HeatexamError):
            self.desk.require_inside(reference)
            return usual_outline(reference, state.stored.path.parent)
        return None

    def _beside_field(self, message: str) -> str:
        """There it needs no file's name, no problem's number and no advice on TOML."""
        path = re.escape(str(self.desk.state.stored.path))
        message = message.replace("under [problem.givens]", "to the givens").replace(", without quotes", "")
        return re.sub(rf"^{path}(, line \d+)?: (problem \d+: )?", "", message, flags=re.MULTILINE)


def sole_reference(entry: dict[str, Any]) -> str:
    """The one template, topic or concept question that an entry names. It is empty if there are several."""
    named = entry.get("template", entry.get("concepts"))
    if isinstance(named, list) and len(named) == 1:
        named = named[0]
    return named if isinstance(named, str) else ""
