"""`manifest.json`: what every issued paper said. Every later release must open every format version."""

import json
from pathlib import Path

from pydantic import BaseModel, ValidationError

from heatexam.errors import HeatexamError
from heatexam.files.text import read_text
from heatexam.generator.exam.settings import StoredExam
from heatexam.generator.exam.versions import Variant
from heatexam.generator.worksheet.template import is_path
from heatexam.paper import Paper, Problem

FORMAT_VERSION = 1
FILE_NAME = "manifest.json"


class GivenRecord(BaseModel):
    value: float | str  # a number in SI units, or a choice
    unit: str
    printed: str  # as the paper has it; the problem is rebuilt by pinning this


class AnswerRecord(BaseModel):
    value: float | str  # a number in SI units, or a choice
    unit: str


class PartRecord(BaseModel):
    letter: str  # as printed
    prompt: str
    points: float
    answers: list[str]  # their names


class ProblemRecord(BaseModel):
    template: str  # as the exam file names it
    givens: dict[str, GivenRecord]
    answers: dict[str, AnswerRecord]
    statement: str
    parts: list[PartRecord]

    @property
    def variant(self) -> Variant:
        return Variant(self.template, {name: given.printed for name, given in self.givens.items()})


class PaperRecord(BaseModel):
    version: str
    student_id: str
    name: str
    make_up_for: str = ""  # the version that this one stands in for
    listed: bool = True  # false once the roster, or the count of versions, leaves it out
    problems: list[ProblemRecord]

    @property
    def variants(self) -> list[Variant]:
        return [problem.variant for problem in self.problems]


class Manifest(BaseModel):
    format_version: int = FORMAT_VERSION
    written_by: str
    exam: StoredExam
    points: list[float | None]  # of each problem; null keeps the template's own
    templates: dict[str, str]  # each of the instructor's own templates, to its copy in the folder
    pages: list[int]  # of the cover and of each problem, on every paper
    files: dict[str, str]  # each file that the build wrote, to its SHA-256
    papers: list[PaperRecord]

    def to_bytes(self) -> bytes:
        return self.model_dump_json(indent=1).encode() + b"\n"


def problem_records(paper: Paper, variants: list[Variant]) -> list[ProblemRecord]:
    return [_record(problem, variant.template) for problem, variant in zip(paper.problems, variants, strict=True)]


def _record(problem: Problem, template: str) -> ProblemRecord:
    return ProblemRecord(
        template=template,
        givens={g.name: GivenRecord(value=g.value, unit=g.unit, printed=g.printed) for g in problem.givens},
        answers={result.name: AnswerRecord(value=result.value, unit=result.unit) for result in problem.results},
        statement=problem.statement,
        parts=[
            PartRecord(letter=p.letter, prompt=p.prompt, points=p.points, answers=[a.name for a in p.answers])
            for p in problem.parts
        ],
    )


def read_manifest(folder: Path) -> Manifest:
    path = folder / FILE_NAME
    if not path.exists():
        raise HeatexamError(f"{folder} has no {FILE_NAME}. Name the folder that 'heatexam build' wrote.")
    try:
        data = json.loads(read_text(path, limit_bytes=2_000_000_000))
        version = data["format_version"]
        if version > FORMAT_VERSION:
            raise HeatexamError(f"{path} has format version {version}, from a later heatexam. Upgrade to open it.")
        manifest = Manifest.model_validate(data)
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        first = error.errors()[0] if isinstance(error, ValidationError) else None
        cause = f"{'.'.join(map(str, first['loc']))}: {first['msg']}" if first else repr(error)
        raise _damaged(path, cause) from None
    for name in (*manifest.files, *manifest.templates.values()):
        if Path(name).anchor or ".." in Path(name).parts:
            raise _damaged(path, f"'{name}' is outside the folder")
    counts = {len(manifest.exam.problem), len(manifest.points), *(len(paper.problems) for paper in manifest.papers)}
    if len(counts) > 1:
        raise _damaged(path, "its papers do not have the exam's number of problems")
    _require_own_templates(manifest, path)
    return manifest


def _require_own_templates(manifest: Manifest, path: Path) -> None:
    """A paper may name only a template of its exam, and a file only by way of its copy in the folder."""
    for index, entry in enumerate(manifest.exam.problem):
        for reference in entry.template:
            if is_path(reference) and reference not in manifest.templates:
                raise _damaged(path, f"'{reference}' is outside the folder, and is not run")
        for paper in manifest.papers:
            if (reference := paper.problems[index].template) not in entry.template:
                raise _damaged(path, f"'{reference}' is outside the folder's exam, and is not run")


def _damaged(path: Path, cause: str) -> HeatexamError:
    return HeatexamError(f"{path} is damaged, or is not heatexam's ({cause}). Restore it, or use another folder.")
