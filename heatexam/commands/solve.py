"""`solve` and `list`."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from heatexam import catalogue
from heatexam.commands._summaries import summary
from heatexam.errors import HeatexamError
from heatexam.generator.problem.compose import answer_values, compose, given_values
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.reversal.form import form_of
from heatexam.generator.worksheet.pins import fresh_seed
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.limits import require_few, require_short, short_text
from heatexam.notation.numbers import plain_number
from heatexam.paper import Heading, Paper, Problem


@dataclass(frozen=True)
class TemplateInfo:
    id: str
    title: str
    topic: str
    level: int = 1  # from 1, easy, to 3, hard
    minutes: float = 0  # an estimate of a prepared student's time, without any bonus
    points: float = 0  # likewise without any bonus
    find: tuple[str, ...] = ()  # the givens that a reversed problem can ask for
    covers: str = ""  # what can be set with it


@dataclass(frozen=True)
class ConceptInfo(TemplateInfo):
    kind: str = ""  # such as "what if"


@dataclass(frozen=True)
class Amount:
    """A number in SI units, with temperatures in kelvin; or a choice, whose unit is empty."""

    value: float | str
    unit: str


@dataclass(frozen=True)
class Solution:
    template: str
    seed: str
    givens: Mapping[str, Amount]
    answers: Mapping[str, Amount]
    warnings: tuple[str, ...]


def list_templates(*, topic: str | None = None) -> list[TemplateInfo]:
    """The built-in templates, in the order of a course."""
    templates = catalogue.built_in() if topic is None else catalogue.in_topics([topic])
    return [_info(template) for template in templates]


def list_concepts(*, topic: str | None = None) -> list[ConceptInfo]:
    """The concept questions, by topic."""
    questions = catalogue.concepts() if topic is None else catalogue.concepts_in([topic])
    return [ConceptInfo(**asdict(_info(question)), kind=question.kind) for question in questions]


def _info(template: Template) -> TemplateInfo:
    known = summary(template)
    return TemplateInfo(
        template.id,
        template.title,
        template.topic,
        template.level,
        known["minutes"],
        known["points"],
        tuple(known["find"]),
        template.covers,
    )


def solve(
    template: str | os.PathLike[str],
    givens: Mapping[str, str | float] | None = None,
    *,
    seed: str | int | None = None,
    pdf: str | os.PathLike[str] | None = None,
    find: str | None = None,
) -> Solution:
    """Solves one problem. `givens` pins values, as in `{"h": "200 W/m2K"}`; the rest are drawn from `seed`.

    `pdf` names a file for the worked key. With `find`, a result is stated, and that given is asked for.
    """
    return Solver(template, givens or {}, seed, find).solution(pdf)


class Solver:
    def __init__(
        self,
        template: str | os.PathLike[str],
        givens: Mapping[str, str | float],
        seed: str | int | None,
        find: str | None = None,
    ):
        require_few("pins", len(givens))
        for name, pin in givens.items():
            require_short("The name", name)
            if isinstance(pin, str | int):
                short_text(f"The value of {name}", pin)
        self.template: Template = form_of(catalogue.find(os.fspath(template)), find)
        self.seed = fresh_seed() if seed is None else short_text("The seed", seed)
        pins = {name: str(pin) if isinstance(pin, str | bool) else plain_number(pin) for name, pin in givens.items()}
        sampler = lone_sampler(self.template, pins, self.seed)
        self.working: Working = sampler.standard()
        self.warnings = tuple(sampler.warnings)

    def problem(self) -> Problem:
        return compose(self.template, self.working)

    def solution(self, pdf: str | os.PathLike[str] | None) -> Solution:
        if pdf is not None:
            self._write_key(Path(pdf))
        givens = {given.name: Amount(given.value, given.unit) for given in given_values(self.working)}
        givens |= {name: Amount(s.number, s.unit.si.text) for name, s in self.working.pinnable.items()}
        answers = {answer.name: Amount(answer.value, answer.unit) for answer in answer_values(self.working)}
        return Solution(self.template.id, self.seed, givens, answers, self.warnings)

    def _write_key(self, path: Path) -> None:
        from heatexam.files.staging import write_files
        from heatexam.output.pdf.exam_and_key import key_pdf
        from heatexam.output.pdf.weasy import complaints, page_faults

        if path.suffix.lower() != ".pdf":
            raise HeatexamError(f"The key is a PDF, so its file's name must end in .pdf, and '{path}' does not.")
        paper = Paper(Heading(self.template.title), self.seed, (self.problem(),))
        with complaints() as messages:
            key = key_pdf(paper)
        self.warnings += tuple(page_faults(messages))
        write_files(path.parent, {path.name: key})
