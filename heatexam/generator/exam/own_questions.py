"""Gathers an exam's typed questions, and gives each a name that entries then use as a template's."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from heatexam.generator.exam.set_names import numbers_in_set, set_file
from heatexam.generator.exam.settings import QUESTION_KEYS, Entry

_STAY_WITH_ENTRY = ("space", "tolerance", "answers", "formulas")


@dataclass
class OwnQuestions:
    """A name follows from the givens alone, so that correcting words or a formula keeps each paper's numbers."""

    folder: Path  # the exam file's
    read_set: Callable[[Path], list[Entry]]
    try_out: Callable[[Entry, Path | None], None]
    by_name: dict[str, Entry] = field(default_factory=dict)
    _typed_here: Counter[str] = field(default_factory=Counter)

    def take_from(self, entry: Entry) -> Entry:
        """The entry, with its question's name in place of the question."""
        self.try_out(entry, self.folder / Path(entry.figure).expanduser() if entry.figure else None)
        name = _name("", entry, self._typed_here)
        self.by_name[name] = _without(entry, _STAY_WITH_ENTRY)
        return _without(entry, (*QUESTION_KEYS, "givens", "title")).model_copy(update={"template": [name]})

    def names_in(self, reference: str) -> list[str]:
        """Of the questions that a set has. Any other template is itself."""
        file = set_file(reference)
        if file is None:
            return [reference]
        seen: Counter[str] = Counter()
        names = []
        for question in self.read_set(self.folder / Path(file).expanduser()):
            figure = (PurePath(file).parent / question.figure).as_posix() if question.figure else None
            names.append(_name(file, question, seen))
            self.by_name[names[-1]] = question.model_copy(update={"figure": figure})
        return [names[number - 1] for number in numbers_in_set(reference, len(names))]

    def points_of(self, names: Sequence[str]) -> list[float]:
        stated = [self.by_name[name].points for name in names]
        return [points if isinstance(points, int | float) else 1 for points in stated]

    def with_own_terms(self, entry: Entry) -> Entry:
        """What the exam's entry leaves unsaid, its one question may say."""
        question = self.by_name.get(entry.template[0])
        unsaid = [key for key in _STAY_WITH_ENTRY if key not in entry.model_fields_set]
        return entry.model_copy(update={key: getattr(question, key) for key in unsaid}) if question else entry


def _name(file: str, question: Entry, seen: Counter[str]) -> str:
    """Questions with the same givens are told apart by their order."""
    givens = json.dumps([file, question.givens], sort_keys=True)
    seen[givens] += 1
    digest = hashlib.sha256(f"{givens}#{seen[givens]}".encode()).hexdigest()
    return f"{PurePath(file).stem or 'question'}-{digest[:8]}"


def _without(entry: Entry, keys: Sequence[str]) -> Entry:
    return entry.model_copy(update={key: Entry.model_fields[key].get_default() for key in keys})
