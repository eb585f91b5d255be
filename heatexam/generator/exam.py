"""Draws an exam's problems for its papers, and composes papers from recorded givens."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from .compose import chosen_parts, compose, given_values
from .drawing import Drawer, rebuild
from .errors import HeatexamError
from .exam_file import Entry, Exam, as_pin
from .paper import Paper, Step
from .pins import stream
from .template import Template
from .working import Working

VERSIONS_KEPT_APART = 8
Find = Callable[[str], Template]


@dataclass(frozen=True)
class Variant:
    """One paper's problem, as all that is needed to rebuild it."""

    template: str  # as the exam file names it
    givens: Mapping[str, str]  # as printed


def version_name(index: int) -> str:
    """A, B, ... Z, AA, AB, ..."""
    more, last = divmod(index, 26)
    return (version_name(more - 1) if more else "") + chr(ord("A") + last)


def entry_keys(exam: Exam) -> list[str]:
    """What each problem's draws depend on: the seed and its own entry, not its place or its points."""
    seen: Counter[str] = Counter()
    keys = []
    for entry in exam.problem:
        own = json.dumps([exam.seed, entry.template, sorted(entry.parts or ()), entry.givens], sort_keys=True)
        seen[own] += 1
        keys.append(f"{own}#{seen[own]}")
    return keys


class ExamDrawer:
    """Draws paper after paper. `source` names the exam file in messages."""

    def __init__(self, exam: Exam, find: Find, source: object) -> None:
        self._exam, self._source, self._keys = exam, source, entry_keys(exam)
        self._drawers: list[dict[str, Drawer]] = []
        for i, (entry, key) in enumerate(zip(exam.problem, self._keys, strict=True)):
            pins = {name: as_pin(value) for name, value in entry.givens.items()}
            with self._located(i):
                self._drawers.append({t: Drawer(find(t), pins, ("exam", key, t), entry.parts) for t in entry.template})
                for drawer in self._drawers[i].values():
                    drawer.standard()

    @property
    def points(self) -> list[float | None]:
        """Each problem's points. Templates picked from one list are all worth as much as the first."""
        worth = []
        for entry, drawers in zip(self._exam.problem, self._drawers, strict=True):
            parts = chosen_parts(drawers[entry.template[0]].standard(), entry.parts)
            first = sum(part.points for part in parts if not part.bonus) or None
            worth.append(entry.points or (first if len(drawers) > 1 else None))
        return worth

    @property
    def warnings(self) -> list[str]:
        numbered = ((n, drawer) for n, drawers in enumerate(self._drawers, 1) for drawer in drawers.values())
        return [f"Problem {n}, {warning}" for n, drawer in numbered for warning in drawer.warnings]

    def reserve(self, index: int, variant: Variant, *, apart: bool = False) -> Working:
        """Takes account of an issued problem: later papers differ from it, and share its regime."""
        drawer = self._drawers[index][variant.template]
        with self._located(index):
            working = rebuild(drawer.template, variant.givens)
        drawer.follow(working)
        drawer.reserve(working, apart=apart)
        return working

    def draw(self, index: int, paper: str, *, apart: bool = False) -> Variant:
        options = self._exam.problem[index].template
        template = options[int(stream("template", self._keys[index], paper).random() * len(options))]
        with self._located(index):
            working = self._drawers[index][template].draw(paper, apart=apart)
        return Variant(template, {given.name: given.printed for given in given_values(working)})

    def versions(self, count: int) -> Iterator[tuple[str, list[Variant]]]:
        """The lettered versions that a first build gives."""
        for number in range(count):
            name, apart = version_name(number), number < VERSIONS_KEPT_APART
            yield name, [self.draw(index, name, apart=apart) for index in range(len(self._drawers))]

    @contextmanager
    def _located(self, index: int) -> Iterator[None]:
        try:
            yield
        except HeatexamError as error:
            raise type(error)(f"{self._source}: problem {index + 1}: {error}") from None


def compose_paper(
    exam: Exam,
    points: Sequence[float | None],
    find: Find,
    variants: Sequence[Variant],
    version: str,
    student: tuple[str, str] = ("", ""),
) -> tuple[Paper, list[Working]]:
    """A paper from its givens alone, and the worksheet behind each problem. `student` is an ID and a name."""
    templates = [find(variant.template) for variant in variants]
    workings = [rebuild(template, variant.givens) for template, variant in zip(templates, variants, strict=True)]
    problems = tuple(
        compose(template, working, parts=entry.parts, points=worth, decoys=exam.decoys)
        for template, working, entry, worth in zip(templates, workings, exam.problem, points, strict=True)
    )
    return Paper(exam.heading, version, problems, *student, tuple(_space(exam, e) for e in exam.problem)), workings


def _space(exam: Exam, entry: Entry) -> float:
    return exam.space if entry.space is None else entry.space


def answers_only(paper: Paper) -> Paper:
    """The paper without its working, figures and tables: small enough to keep for a whole class."""
    problems = []
    for problem in paper.problems:
        parts = [replace(part, steps=tuple(Step("", answer=a) for a in part.answers)) for part in problem.parts]
        problems.append(replace(problem, figure=None, tables=(), assumptions=(), parts=tuple(parts)))
    return replace(paper, problems=tuple(problems))
