"""All that the papers of one exam share. With one paper's givens, it gives that paper."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from heatexam.generator.exam.settings import Entry, Exam
from heatexam.generator.exam.versions import Find, Variant, entry_keys, version_name
from heatexam.generator.problem.choices import relettered
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.images import read_image
from heatexam.generator.problem.respell import respelled
from heatexam.generator.problem.sampling import rebuild
from heatexam.generator.problem.terms import Scheme, Terms
from heatexam.generator.reversal.form import form_of
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.paper import Heading, Paper, Problem


@dataclass(frozen=True)
class Recipient:
    """Who gets a paper, and how it is laid out for them."""

    version: str  # a letter, a student's ID, or either with "-makeup"
    student_id: str = ""
    name: str = ""
    large_print: bool = False
    order: tuple[int, ...] | None = None  # of the problems, as issued; None for a new paper


Work = Callable[[Template, Variant, Terms], tuple[Problem, Working]]


def worked(template: Template, variant: Variant, terms: Terms) -> tuple[Problem, Working]:
    working = rebuild(template, variant.givens)
    working.open_book = terms.formulas == "none"
    if terms.tolerance:
        working = working.with_tolerance(terms.tolerance, template.firm_tolerances)
    return relettered(compose(template, working, terms), working, variant.lettering), working


@dataclass(frozen=True, kw_only=True)
class Blueprint:
    """It is small, so that it can be sent to a worker with every paper."""

    exam: Exam
    find: Find
    heading: Heading  # without its logo, and with its formula sheet as the templates spell it
    points: Sequence[float | None]  # of each problem; None keeps the template's own, or the entry's table
    logo: Path | None = None
    schemes: Mapping[tuple[int, str], Scheme] = field(default_factory=dict)  # by problem index and template
    has_sheet: bool = True  # a question bank has none, so its problems keep their help
    work: Work = worked  # or one that remembers its results

    @cached_property
    def _keys(self) -> list[str]:
        return entry_keys(self.exam)

    def terms(self, index: int, template: str, version: str = "A") -> Terms:
        exam = self.exam
        entry: Entry = exam.problem[index]
        formulas = entry.formulas or exam.formulas
        return Terms(
            parts=entry.parts,
            points=entry.points if isinstance(entry.points, dict) else self.points[index],
            scheme=self.schemes.get((index, template)),
            tolerance=entry.tolerance or exam.tolerance,
            as_choices=entry.answers == "choices",
            shuffle_key=self._keys[index],
            turn=_turn(version, exam.seed),
            decoys=exam.decoys,
            formulas="inline" if formulas == "sheet" and not self.has_sheet else formulas,
            sheet=self.heading.formula_sheet,
            spelling="uk" if template in exam.questions else exam.spelling,  # which leaves typed words as they are
            title=entry.title,
            statement=entry.statement,
            prompts=entry.prompts,
            pinned=[name for name, pin in entry.givens.items() if isinstance(pin, str)],
        )

    def template(self, index: int, reference: str) -> Template:
        """In the form that the problem's entry asks for."""
        return form_of(self.find(reference), self.exam.problem[index].find)

    def problem(self, index: int, variant: Variant, version: str = "A") -> tuple[Problem, Working]:
        """A problem from its givens alone, and the worksheet behind it."""
        template = self.template(index, variant.template)
        return self.work(template, variant, self.terms(index, variant.template, version))

    def paper(self, recipient: Recipient, variants: Sequence[Variant]) -> tuple[Paper, list[Working]]:
        composed = [self.problem(index, variant, recipient.version) for index, variant in enumerate(variants)]
        heading = replace(self.heading, formula_sheet=respelled(self.heading.formula_sheet, self.exam.spelling))
        paper = Paper(
            heading=replace(heading, logo=read_image(self.logo)) if self.logo else heading,
            version=recipient.version,
            problems=tuple(problem for problem, _ in composed),
            student_id=recipient.student_id,
            student_name=recipient.name,
            space=tuple(self.exam.space if entry.space is None else entry.space for entry in self.exam.problem),
            order=self._order(recipient.version) if recipient.order is None else recipient.order,
            large_print=recipient.large_print,
        )
        return paper, [working for _, working in composed]

    def _order(self, version: str) -> tuple[int, ...]:
        """Of as many lettered versions as there are problems, no two have a problem in the same place."""
        if not self.exam.shuffle:
            return ()
        count = len(self.exam.problem)
        rotations = [version_name(number) for number in range(count)]
        turn = rotations.index(version) if version in rotations else 0
        chance = stream("order", self.exam.seed, "" if version in rotations else version)
        order = sorted(range(count), key=lambda _: chance.random())
        return (*order[turn:], *order[:turn])


def _turn(version: str, seed: str) -> int:
    """A lettered version's place from A, so that the first few can be balanced. A student's is drawn."""
    if not re.fullmatch("[A-Z]{1,3}", version):
        return int(stream("turn", seed, version).random() * 2**40)
    turn = 0
    for letter in version:
        turn = 26 * turn + ord(letter) - ord("A") + 1
    return turn - 1
