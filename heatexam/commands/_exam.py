"""Opens an exam for a command: from its file, or as it was issued, from a build's folder alone."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from heatexam import catalogue
from heatexam.commands._trust import vet
from heatexam.errors import HeatexamError
from heatexam.files.ledger import Ledger
from heatexam.files.safe_names import is_inside, within
from heatexam.generator.exam.blueprint import Blueprint, Work, worked
from heatexam.generator.exam.expansion import Expanded, expand
from heatexam.generator.exam.formula_sheet import formula_sheet
from heatexam.generator.exam.manifest import Manifest
from heatexam.generator.exam.own_questions import OwnQuestions
from heatexam.generator.exam.settings import Entry, Exam
from heatexam.generator.exam.trial import typical_problems
from heatexam.generator.exam.versions import ExamSampler
from heatexam.generator.problem.images import read_image
from heatexam.generator.questions.sets import read_set
from heatexam.generator.questions.template import as_template, try_out
from heatexam.generator.worksheet.template import Template, is_path
from heatexam.paper import Problem


@dataclass(frozen=True)
class Finder:
    """Finds an exam's templates. It can be sent to a worker."""

    files: Mapping[str, Path]  # the instructor's own, by the names that the exam file gives them
    questions: Mapping[str, Entry]  # those that were typed

    def __call__(self, reference: str) -> Template:
        if question := self.questions.get(reference):
            return as_template(reference, question, self.files[question.figure] if question.figure else None)
        return catalogue.find(str(self.files.get(reference, reference)))


@dataclass(frozen=True)
class OpenExam:
    blueprint: Blueprint
    sampler: ExamSampler
    files: Mapping[str, Path]  # the instructor's own templates and pictures
    typical: list[Problem]  # one draw of each problem, for its points and minutes
    _warnings: list[str]

    @property
    def warnings(self) -> list[str]:
        """The sampler's grow as papers are drawn."""
        return [*self._warnings, *self.sampler.warnings]


def expand_exam(written: Exam, source: Path, issued: Exam | None) -> Expanded:
    own = OwnQuestions(source.parent, read_set, try_out, issued.questions if issued else {})
    return expand(written, source, catalogue.concepts, own, issued)


def open_exam(written: Exam, source: Path, issued: Exam | None = None, work: Work = worked) -> OpenExam:
    """`source` is the exam's file. Any mistake in the exam is raised here, before a paper is drawn."""
    expanded = expand_exam(written, source, issued)
    exam = expanded.exam
    own = [reference for entry in exam.problem for reference in entry.template if is_path(reference)]
    figures = [question.figure for question in exam.questions.values()]
    files = {name: source.parent / Path(name).expanduser() for name in filter(None, (*own, *figures, exam.logo))}
    logo = files.get(exam.logo)
    if logo:
        try:
            read_image(logo)
        except HeatexamError as error:
            raise HeatexamError(f"{source}: logo: {error}") from None
    find = Finder(files, exam.questions)
    sampler = ExamSampler(exam, find, source, expanded.written_as)
    heading = replace(exam.heading, formula_sheet=formula_sheet(exam, find))
    blueprint = Blueprint(exam=exam, find=find, heading=heading, points=sampler.points, logo=logo, work=work)
    warnings: list[str] = []
    typical = typical_problems(blueprint, sampler, warnings)
    if all(map(_is_only_chosen, typical)):
        blueprint = replace(blueprint, heading=replace(heading, instructions=exam.choice_instructions))
    return OpenExam(blueprint, sampler, files, typical, warnings)


def _is_only_chosen(problem: Problem) -> bool:
    """Whether no working earns points: it has only multiple choices, or ticks that need no calculation."""
    is_calculated = any(step.found for part in problem.parts for step in part.steps)
    return all(answer.lettered or (answer.kind == "choice" and not is_calculated) for answer in problem.answers)


def open_issued(folder: Path, manifest: Manifest) -> Blueprint:
    """It uses the copies that the build kept. Templates are code, from whoever made the folder, so they are vetted."""
    for name in manifest.templates.values():
        _require_as_issued(folder, manifest, name)
    files = {reference: within(folder, name) for reference, name in manifest.templates.items()}
    vet(path for path in files.values() if is_path(path.name))
    return Blueprint(
        exam=manifest.exam,
        find=Finder(files, manifest.exam.questions),
        heading=manifest.heading,
        points=manifest.points,
        logo=files.get(manifest.exam.logo),
    )


def _require_as_issued(folder: Path, manifest: Manifest, copy: str) -> None:
    """Refuses a copy, or a figure beside it, that is not the one which the manifest recorded."""
    ledger = Ledger(folder, manifest.files)
    place = PurePosixPath(copy).parent
    beside = [name for name in manifest.files if PurePosixPath(name).is_relative_to(place)]
    for name in (copy, *beside):
        if not is_inside(folder, name):
            raise HeatexamError(f"{folder / name} leads outside the folder, so it is not run. Restore the copy.")
        if not ledger.is_ours(name):
            raise HeatexamError(
                f"{folder / name} is missing, or is not the copy that was issued, so it is not run. Restore it. "
                "To correct a key, edit your own template and build with --replace."
            )
