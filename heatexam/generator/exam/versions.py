"""Draws an exam's problems for its papers."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import Exam, as_pin
from heatexam.generator.problem.compose import chosen_parts, given_values
from heatexam.generator.problem.sampling import Sampler, rebuild
from heatexam.generator.reversal.form import form_of
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template

VERSIONS_KEPT_APART = 8
Find = Callable[[str], Template]


@dataclass(frozen=True)
class Variant:
    """One paper's problem, as all that is needed to rebuild it."""

    template: str  # as the exam file names it
    givens: Mapping[str, str]  # as printed
    # The names of each multiple choice's options, as a paper that was issued has lettered them.
    lettering: Mapping[str, Sequence[str]] = field(default_factory=dict, compare=False)


def version_name(index: int) -> str:
    """A, B, ... Z, AA, AB, ..."""
    more, last = divmod(index, 26)
    return (version_name(more - 1) if more else "") + chr(ord("A") + last)


def entry_keys(exam: Exam) -> list[str]:
    """What each problem's draws depend on: the seed and its own entry, not its place or its points."""
    seen: Counter[str] = Counter()
    keys = []
    for entry in exam.problem:
        settings = [exam.seed, entry.template, sorted(entry.parts or ()), entry.givens]
        if entry.find is not None:
            settings.append({"find": entry.find})
        own = json.dumps(settings, sort_keys=True)
        seen[own] += 1
        keys.append(f"{own}#{seen[own]}")
    return keys


class ExamSampler:
    """Draws paper after paper. Messages name the file, `source`, and the entry that a problem was `written_as`."""

    def __init__(self, exam: Exam, find: Find, source: object, written_as: Sequence[int] = ()) -> None:
        self._exam = exam
        self.written_as = written_as or range(1, len(exam.problem) + 1)
        self._source = source
        self._keys = entry_keys(exam)
        self._samplers: list[dict[str, Sampler]] = []  # for each problem, by the templates that it picks from
        for index, (entry, key) in enumerate(zip(exam.problem, self._keys, strict=True)):
            pins = {name: as_pin(value) for name, value in entry.givens.items()}
            with self.located(index):
                samplers = {
                    name: Sampler(form_of(find(name), entry.find), pins, ("exam", key, name), entry.parts)
                    for name in entry.template
                }
                for sampler in samplers.values():
                    sampler.standard()
            self._samplers.append(samplers)

    @property
    def points(self) -> list[float | None]:
        """Each problem's points, or None to keep its template's. All of a list are worth as much as the first."""
        worth = []
        for entry, samplers in zip(self._exam.problem, self._samplers, strict=True):
            points = None if isinstance(entry.points, dict) else entry.points
            if entry.points is None and len(samplers) > 1:
                parts = chosen_parts(samplers[entry.template[0]].standard(), entry.parts)
                points = sum(part.points for part in parts if not part.bonus) or None
            worth.append(points)
        return worth

    @property
    def warnings(self) -> list[str]:
        found = []
        for number, samplers in enumerate(self._samplers, 1):
            for sampler in samplers.values():
                found += [f"Problem {number}, {warning}" for warning in sampler.warnings]
        return found

    def standards(self, index: int) -> dict[str, Working]:
        """A typical draw of each template that the problem picks from."""
        return {name: sampler.standard() for name, sampler in self._samplers[index].items()}

    def examples(self, index: int, template: str, count: int) -> list[Working]:
        """Draws such as papers will have. They change no paper's."""
        return self._samplers[index][template].examples(count)

    def reserve(self, index: int, variant: Variant, *, apart: bool = False) -> Working:
        """Takes account of an issued problem: later papers differ from it, and share its regime."""
        sampler = self._samplers[index][variant.template]
        with self.located(index):
            working = rebuild(sampler.template, variant.givens)
        sampler.follow(working)
        sampler.reserve(working, apart=apart)
        return working

    def draw(self, index: int, paper: str, *, apart: bool = False, is_student: bool = False) -> Variant:
        options = self._exam.problem[index].template
        chance = stream("template", self._keys[index], paper)
        template = options[int(chance.random() * len(options))]
        with self.located(index):
            working = self._samplers[index][template].draw(paper, apart=apart, is_student=is_student)
        return Variant(template, {given.name: given.printed for given in given_values(working)})

    def versions(self, count: int) -> Iterator[tuple[str, list[Variant]]]:
        """The lettered versions that a first build gives."""
        for number in range(count):
            name = version_name(number)
            apart = number < VERSIONS_KEPT_APART
            yield name, [self.draw(index, name, apart=apart) for index in range(len(self._samplers))]

    @contextmanager
    def located(self, index: int) -> Iterator[None]:
        try:
            yield
        except HeatexamError as error:
            raise type(error)(f"{self._source}: problem {self.written_as[index]}: {error}") from None
