"""Turns an exam's versions into the questions of a bank, leaving out what a computer cannot mark."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial

from heatexam.generator.exam.blueprint import Blueprint, Recipient
from heatexam.generator.exam.versions import Variant
from heatexam.generator.problem.compose import chosen_parts, compose
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.output.lms.bank import Question, place
from heatexam.output.lms.png import Png, draw_all
from heatexam.paper import Figure, Problem, SheetSection


@dataclass(frozen=True)
class LeftOut:
    """An answer that is on the paper and not in the bank. `problem` and `part` are as the paper has them."""

    problem: int  # its number, from 1
    template: str  # its id
    part: str  # its letter
    answer: str  # its name
    points: float
    reason: str  # in words, for the instructor
    place: str = ""  # the problem and part in words, with no letter where the paper has none


class Form(Enum):
    WHOLE = auto()  # a problem is one question, with its own help
    PARTS_APART = auto()  # each part is composed as a problem of its own
    AS_PRINTED = auto()  # a problem is as its paper has it, and may lean on the formula sheet


class Gathered:
    """The questions of each version so far."""

    def __init__(self, blueprint: Blueprint, form: Form) -> None:
        self._blueprint = replace(blueprint, has_sheet=form is Form.AS_PRINTED)
        self._form = form
        self.sheet: tuple[SheetSection, ...] = ()
        self.versions: list[str] = []
        self.problems: dict[int, list[Question]] = {}  # by their numbers in the exam file
        self.left_out: dict[tuple[int, str, str], LeftOut] = {}  # by problem, template and answer, so each is told once
        self.pictures: dict[Figure, Png] = {}
        self._undrawn: list[Figure] = []

    def draw_figures(self) -> None:
        self.pictures |= draw_all(figure for figure in self._undrawn if figure not in self.pictures)
        self._undrawn = []

    def add(self, version: str, variants: Sequence[Variant]) -> None:
        self.versions.append(version)
        paper, workings = self._blueprint.paper(Recipient(version), variants)
        if self._form is Form.AS_PRINTED:
            self.sheet = paper.heading.formula_sheet
        problems = map(_with_checks_merged, paper.problems)
        for index, (problem, working) in enumerate(zip(problems, workings, strict=True)):
            points = {answer.name: answer.points for answer in problem.answers}
            for gone in _left_out(index + 1, problem):
                self.left_out.setdefault((index, gone.template, gone.answer), gone)
                del points[gone.answer]
            template = self._blueprint.template(index, variants[index].template)
            terms = self._blueprint.terms(index, variants[index].template, version)
            plans = chosen_parts(working, terms.parts)
            letters = {
                plan.letter: part.letter
                for plan, part in zip(plans, problem.parts, strict=True)
                if any(answer.name in points for answer in part.answers)
            }
            if letters:
                if len(letters) == len(plans) and self._form is not Form.PARTS_APART:
                    pieces = [problem]
                elif self._form is Form.AS_PRINTED:
                    pieces = [_up_to(list(letters)[-1], problem, template, working, terms)]
                else:
                    pieces = list(self._pieces(template, working, terms, letters))
                question = Question(version, paper.printed_number(index), tuple(pieces), points)
                self.problems.setdefault(index + 1, []).append(question)
                self._undrawn += question.figures()

    def _pieces(
        self, template: Template, working: Working, terms: Terms, letters: Mapping[str, str]
    ) -> Iterator[Problem]:
        """Composed again, so that data and steps of parts that are not there move to those that need them.

        `letters` gives the paper's letter for each of the template's own.
        """
        if self._form is Form.WHOLE:
            yield _with_checks_merged(compose(template, working, replace(terms, parts=list(letters))))
            return
        for own, printed in letters.items():
            alone = _with_checks_merged(compose(template, working, replace(terms, parts=[own])))
            yield replace(alone, parts=(replace(alone.parts[0], letter=printed),))


def _up_to(last: str, problem: Problem, template: Template, working: Working, terms: Terms) -> Problem:
    """Without the parts after the template's part `last`. The statement takes over any data that only they state."""
    letters = [plan.letter for plan in chosen_parts(working, terms.parts)]
    count = letters.index(last) + 1
    if count == len(letters):
        return problem
    shorter = compose(template, working, replace(terms, parts=letters[:count]))
    return replace(problem, statement=shorter.statement, parts=problem.parts[:count])


def _with_checks_merged(problem: Problem) -> Problem:
    return replace(problem, parts=tuple(part.with_check_merged() for part in problem.parts))


def _left_out(number: int, problem: Problem) -> Iterator[LeftOut]:
    """Neither system has extra credit: a bonus would count against those who skip it, unless it is all there is."""
    has_regular_parts = not all(part.bonus for part in problem.parts)
    for part in problem.parts:
        where = place(number, problem, part)
        for answer in part.answers:
            gone = partial(LeftOut, number, problem.template, part.letter, answer.name, answer.points, place=where)
            if answer.kind == "derivation":
                yield gone("needs a person to mark it")
            elif part.bonus and has_regular_parts:
                yield gone("a bonus, which would count towards the total")
