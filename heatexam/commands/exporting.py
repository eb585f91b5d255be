"""`export`."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from heatexam import catalogue
from heatexam.generator.compose import chosen_parts, compose
from heatexam.generator.errors import HeatexamError, suggest
from heatexam.generator.exam import ExamDrawer, Find, Variant, compose_paper
from heatexam.generator.exam_file import Exam, read_exam
from heatexam.generator.limits import require_versions
from heatexam.generator.paper import Figure, Problem
from heatexam.generator.template import Template
from heatexam.generator.working import Working
from heatexam.output.lms import canvas, moodle
from heatexam.output.lms.bank import Bank, Question
from heatexam.output.lms.pictures import Png, draw_all
from heatexam.output.staging import write_files

from .jobs import Progress

_SYSTEMS = {"moodle": (moodle.package, ".xml"), "canvas": (canvas.package, ".zip")}
_VERSIONS_DRAWN_TOGETHER = 10


@dataclass(frozen=True)
class LeftOut:
    """An answer that is on the paper and not in the bank. `problem` and `part` are as the paper has them."""

    problem: int
    template: str
    part: str
    answer: str
    points: float
    reason: str


@dataclass(frozen=True)
class Export:
    """`questions` counts those of all versions."""

    file: Path
    versions: tuple[str, ...]
    questions: int
    left_out: tuple[LeftOut, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def export(
    exam: str | os.PathLike[str],
    file: str | os.PathLike[str],
    *,
    to: str,
    versions: int | None = None,
    progress: Progress | None = None,
) -> Export:
    """Writes an exam file's versions as a question bank for "moodle" or "canvas", as `heatexam export` does.

    `progress` is called with the number of versions done and their total.
    """
    source, target, system = Path(exam), Path(file), to.lower()
    if system not in _SYSTEMS:
        raise HeatexamError(f"--to cannot be '{to}'. {suggest(to, _SYSTEMS)}")
    require_versions(versions)
    pack, suffix = _SYSTEMS[system]
    warnings = list(_check_target(target, system, suffix))
    notes: list[str] = []
    settings = read_exam(source, notes)
    find, count = cache(partial(catalogue.find, folder=source.parent)), versions or settings.versions
    drawer = ExamDrawer(settings, find, source)
    gathered = _Gathered(settings, find, drawer.points, parts_apart=system == "canvas")
    for version, variants in drawer.versions(count):
        gathered.add(version, variants)
        done = len(gathered.versions)
        if done % _VERSIONS_DRAWN_TOGETHER == 0 or done == count:
            gathered.draw_figures()
        if progress:
            progress(done, count)
    if not gathered.problems:
        raise HeatexamError(
            f"{source}: no part asks for a number or a choice, so there is nothing that {system.title()} can mark. "
            "Add a problem, or choose other parts."
        )
    bank = Bank(settings.title, {number: tuple(found) for number, found in sorted(gathered.problems.items())})
    package = pack(bank, gathered.pictures)
    write_files(target.parent, {target.name: package.data})
    left_out = tuple(sorted(gathered.left_out.values(), key=lambda gone: (gone.problem, gone.template)))
    reports = (*notes, *package.notes), (*warnings, *drawer.warnings)
    return Export(target, tuple(gathered.versions), package.questions, left_out, *reports)


def _check_target(target: Path, system: str, suffix: str) -> Iterator[str]:
    """Refuses to overwrite what cannot be an earlier export, such as the exam file itself."""
    if os.path.isdir(target):  # noqa: PTH112 - unlike Path's, it does not raise on a name that is too long
        raise HeatexamError(f"{target} is a folder. Name the file to write, such as {target / f'bank{suffix}'}.")
    if target.suffix.lower() != suffix:
        if os.path.lexists(target):
            raise HeatexamError(f"{target} already exists, and is left as it is. Give a name that ends in {suffix}.")
        yield f"{system.title()} expects a file whose name ends in {suffix}. Rename {target} before you import it."


class _Gathered:
    """The questions of each version so far. With `parts_apart`, each part is composed as a problem of its own."""

    def __init__(self, exam: Exam, find: Find, points: Sequence[float | None], *, parts_apart: bool) -> None:
        self._exam, self._find, self._points, self._parts_apart = exam, find, points, parts_apart
        self.versions: list[str] = []
        self.problems: dict[int, list[Question]] = {}
        self.left_out: dict[tuple[int, str, str], LeftOut] = {}
        self.pictures: dict[Figure, Png] = {}
        self._undrawn: list[Figure] = []

    def draw_figures(self) -> None:
        self.pictures |= draw_all(figure for figure in self._undrawn if figure not in self.pictures)
        self._undrawn = []

    def add(self, version: str, variants: Sequence[Variant]) -> None:
        self.versions.append(version)
        paper, workings = compose_paper(self._exam, self._points, self._find, variants, version)
        for index, (problem, working) in enumerate(zip(paper.problems, workings, strict=True)):
            points = {answer.name: answer.points for answer in problem.answers}
            for gone in _left_out(index + 1, problem):
                self.left_out.setdefault((index, gone.template, gone.answer), gone)
                del points[gone.answer]
            plans = chosen_parts(working, self._exam.problem[index].parts)
            letters = {
                plan.letter: part.letter
                for plan, part in zip(plans, problem.parts, strict=True)
                if any(answer.name in points for answer in part.answers)
            }
            if letters:
                is_whole = len(letters) == len(plans) and not self._parts_apart
                pieces = [problem] if is_whole else self._pieces(self._find(variants[index].template), working, letters)
                question = Question(version, tuple(pieces), points)
                self.problems.setdefault(index + 1, []).append(question)
                self._undrawn += question.figures()

    def _pieces(self, template: Template, working: Working, letters: Mapping[str, str]) -> Iterator[Problem]:
        """Composed again, so that data and steps of parts that are not there move to those that need them.

        `letters` gives the paper's letter for each of the template's own.
        """
        if not self._parts_apart:
            yield compose(template, working, parts=list(letters), decoys=self._exam.decoys)
            return
        for own, printed in letters.items():
            alone = compose(template, working, parts=[own], decoys=self._exam.decoys)
            yield replace(alone, parts=(replace(alone.parts[0], letter=printed),))


def _left_out(number: int, problem: Problem) -> Iterator[LeftOut]:
    """Neither system has extra credit: a bonus would count against those who skip it, unless it is all there is."""
    has_regular_parts = not all(part.bonus for part in problem.parts)
    for part in problem.parts:
        for answer in part.answers:
            gone = partial(LeftOut, number, problem.template, part.letter, answer.name, answer.points)
            if answer.kind == "derivation":
                yield gone("needs a person to mark it")
            elif part.bonus and has_regular_parts:
                yield gone("a bonus, which would count towards the total")
