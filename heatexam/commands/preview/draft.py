"""Version A of an exam, in memory. `preview` writes its pages to a file, and the app shows them."""

from pathlib import Path
from typing import NamedTuple

from heatexam.commands._estimate import exam_warnings
from heatexam.commands._exam import open_exam
from heatexam.commands.preview.documents import Document, set_document
from heatexam.files.student_ids import loose_id
from heatexam.generator.exam.blueprint import Recipient, worked
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import Variant
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.output.pdf.weasy import page_faults
from heatexam.paper import Problem


class _Worked(NamedTuple):
    inputs: tuple[Template, Variant, Terms]
    problem: Problem
    working: Working


class _Memory:
    """Stands in for `worked`."""

    def __init__(self, earlier: list[_Worked]) -> None:
        self._earlier = earlier
        self.used: list[_Worked] = []

    def __call__(self, template: Template, variant: Variant, terms: Terms) -> tuple[Problem, Working]:
        inputs = (template, variant, terms)
        found = next((each for each in (*self.used, *self._earlier) if each.inputs == inputs), None)
        if found is None or isinstance(template.figure, Path):  # a picture's file may have changed
            found = _Worked(inputs, *worked(*inputs))
        self.used.append(found)
        return found.problem, found.working


class Draft:
    """Any mistake in the exam is raised at once. A document is set only when it is asked for."""

    def __init__(self, settings: Exam, source: Path, earlier: "Draft | None" = None) -> None:
        """Problems that are the same as in an `earlier` draft are not worked again."""
        self._memory: _Memory = _Memory(earlier._memory.used if earlier else [])
        self.opened = open_exam(settings, source, work=self._memory)
        version, variants = next(self.opened.sampler.versions(1))
        is_large = loose_id(version) in map(loose_id, settings.large_print)
        self.paper, _ = self.opened.blueprint.paper(Recipient(version, large_print=is_large), variants)
        self._documents: dict[Document, bytes] = {}
        self._complaints: list[str] = []

    def pdf(self, document: Document) -> bytes:
        if document not in self._documents:
            self._documents[document], messages = set_document(self.paper, document)
            self._complaints += messages
        return self._documents[document]

    def problems_of(self, entry: int) -> list[int]:
        """The indices of those that the file's `[[problem]]` with this index stands for."""
        return [index for index, number in enumerate(self.opened.sampler.written_as) if number == entry + 1]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The exam's, and those of the documents set so far."""
        return (*exam_warnings(self.opened), *page_faults(self._complaints))
