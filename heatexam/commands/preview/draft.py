"""Version A of an exam, in memory. `preview` writes its pages to a file, and the app shows them."""

from pathlib import Path
from typing import Literal

from heatexam.commands._estimate import exam_warnings
from heatexam.commands._exam import open_exam
from heatexam.files.student_ids import loose_id
from heatexam.generator.exam.blueprint import Recipient
from heatexam.generator.exam.settings import Exam
from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
from heatexam.output.pdf.weasy import complaints, page_faults

Document = Literal["exam", "key"]


class Draft:
    """Any mistake in the exam is raised at once. A document is set only when it is asked for."""

    def __init__(self, settings: Exam, source: Path) -> None:
        self.opened = open_exam(settings, source)
        version, variants = next(self.opened.sampler.versions(1))
        is_large = loose_id(version) in map(loose_id, settings.large_print)
        self.paper, _ = self.opened.blueprint.paper(Recipient(version, large_print=is_large), variants)
        self._documents: dict[Document, bytes] = {}
        self._complaints: list[str] = []

    def pdf(self, document: Document) -> bytes:
        if document not in self._documents:
            with complaints() as messages:
                self._documents[document] = exam_pdf(self.paper).data if document == "exam" else key_pdf(self.paper)
            self._complaints += messages
        return self._documents[document]

    def problems_of(self, entry: int) -> list[int]:
        """The indices of those that the file's `[[problem]]` with this index stands for."""
        return [index for index, number in enumerate(self.opened.sampler.written_as) if number == entry + 1]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The exam's, and those of the documents set so far."""
        return (*exam_warnings(self.opened), *page_faults(self._complaints))
