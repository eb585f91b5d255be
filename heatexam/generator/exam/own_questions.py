"""Gathers an exam's typed questions, and gives each a name that entries then use as a template's."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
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
    issued: Mapping[str, Entry]  # the questions that a folder has already
    by_name: dict[str, Entry] = field(default_factory=dict)

    def name_typed(self, entries: Sequence[Entry]) -> Iterator[str]:
        """A name for each of the entries that is itself a question."""
        return iter(_names("", [entry for entry in entries if entry.question], self.issued))

    def take_from(self, entry: Entry, name: str) -> Entry:
        """The entry, with its question's name in place of the question."""
        self.try_out(entry, self.folder / Path(entry.figure).expanduser() if entry.figure else None)
        self.by_name[name] = _without(entry, _STAY_WITH_ENTRY)
        return _without(entry, (*QUESTION_KEYS, "givens", "title")).model_copy(update={"template": [name]})

    def names_in(self, reference: str) -> list[str]:
        """Of the questions that a set has. Any other template is itself."""
        file = set_file(reference)
        if file is None:
            return [reference]
        questions = self.read_set(self.folder / Path(file).expanduser())
        names = _names(PurePath(file).as_posix(), questions, self.issued)
        for name, question in zip(names, questions, strict=True):
            figure = (PurePath(file).parent / question.figure).as_posix() if question.figure else None
            self.by_name[name] = question.model_copy(update={"figure": figure})
        return [names[number - 1] for number in numbers_in_set(reference, len(names))]

    def points_of(self, names: Sequence[str]) -> list[float]:
        stated = [self.by_name[name].points for name in names]
        return [points if isinstance(points, int | float) else 1 for points in stated]

    def with_own_terms(self, entry: Entry) -> Entry:
        """What the exam's entry leaves unsaid, its one question may say."""
        question = self.by_name.get(entry.template[0])
        unsaid = [key for key in _STAY_WITH_ENTRY if key not in entry.model_fields_set]
        return entry.model_copy(update={key: getattr(question, key) for key in unsaid}) if question else entry


def _names(file: str, questions: Sequence[Entry], issued: Mapping[str, Entry]) -> list[str]:
    """Those with the same givens are told apart by their order, but one that was issued keeps its name."""
    alike: dict[str, list[int]] = {}
    for index, question in enumerate(questions):
        alike.setdefault(json.dumps([file, question.givens], sort_keys=True), []).append(index)
    names = {}
    for givens, indices in alike.items():
        digests = (hashlib.sha256(f"{givens}#{n + 1}".encode()).hexdigest() for n in range(len(indices) + len(issued)))
        free = [f"{PurePath(file).stem or 'question'}-{digest[:8]}" for digest in digests]
        for index in indices:
            same = [name for name in free if name in issued and _reads_the_same(issued[name], questions[index])]
            if same:
                names[index] = same[0]
                free.remove(same[0])
        names |= dict(zip([index for index in indices if index not in names], free, strict=False))
    return [names[index] for index in range(len(questions))]


def _reads_the_same(first: Entry, second: Entry) -> bool:
    return (first.question, first.right, first.wrong) == (second.question, second.right, second.wrong)


def _without(entry: Entry, keys: Sequence[str]) -> Entry:
    return entry.model_copy(update={key: Entry.model_fields[key].get_default() for key in keys})
