"""The PDFs of a marking, which must never cost the instructor the tables."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.safe_names import file_stem
from heatexam.files.staging import Batch
from heatexam.marking.scores import StudentMarks
from heatexam.notation.numbers import counted
from heatexam.output.pdf.results.report import Outlines, report_pdf
from heatexam.output.pdf.weasy import complaints, page_faults, warm_up
from heatexam.paper import Heading

REPORT = "report.pdf"
FEEDBACK = "feedback"  # a folder


@dataclass
class Documents:
    """They go into the batch as they come, so that none is kept in memory."""

    batch: Batch
    wants_feedback: bool
    can_print: bool = False
    outlines: Outlines = field(default_factory=dict)
    messages: dict[str, None] = field(default_factory=dict)  # the page engine's complaints, as an ordered set
    report: Path | None = None
    feedback: dict[str, Path] = field(default_factory=dict)  # by student ID
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _stems: set[str] = field(default_factory=set)  # in lower case, since some file systems ignore it

    def start(self) -> None:
        """Before any worker is, so that they inherit the fonts."""
        try:
            warm_up()
        except HeatexamError as error:
            missing = f"{REPORT} and the feedback" if self.wants_feedback else REPORT
            self.warnings.append(f"The marks are complete, but {missing} could not be made. {error}")
        else:
            self.can_print = True

    def add_feedback(self, student_id: str, data: bytes) -> None:
        stem = file_stem(student_id)
        if stem.casefold() in self._stems:
            stem = f"{stem}~{len(self._stems)}"
        self._stems.add(stem.casefold())
        self.feedback[student_id] = self.batch.write(f"{FEEDBACK}/{stem}.pdf", data)

    def finish(self, heading: Heading, students: Sequence[StudentMarks], adjustments: Sequence[str]) -> None:
        """Adds the report, and takes away what an earlier marking wrote and this one has not."""
        if self.can_print:
            with complaints() as messages:
                self.report = self.batch.write(REPORT, report_pdf(heading, students, self.outlines, adjustments))
            self.warnings += [fault[:200] for fault in page_faults([*self.messages, *messages])]
        waiting = sum(student.status == "incomplete" for student in students)
        if self.wants_feedback and waiting:
            self.notes.append(f"No feedback is written for {counted(waiting, 'script')} with a query.")
        earlier = [name for name in self.batch.earlier() if name == REPORT or name.startswith(f"{FEEDBACK}/")]
        removed = [name for name in earlier if self.batch.remove(name)]
        if removed:
            advice = "" if self.wants_feedback or not self.can_print else " Add --feedback to write new ones."
            self.notes.append(f"Removed {counted(len(removed), 'PDF')} of an earlier marking.{advice}")
        if edited := sorted(set(earlier) - set(removed)):
            self.warnings.append(
                f"These are from an earlier marking, and are kept only because you edited them: {', '.join(edited)}."
            )
