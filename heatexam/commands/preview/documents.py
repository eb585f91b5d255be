"""A drafted paper's two PDFs."""

from typing import Literal

from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
from heatexam.output.pdf.weasy import complaints
from heatexam.paper import Paper

Document = Literal["exam", "key"]


def set_document(paper: Paper, document: Document) -> tuple[bytes, list[str]]:
    """Its PDF, and what WeasyPrint complained of."""
    with complaints() as messages:
        pdf = exam_pdf(paper).data if document == "exam" else key_pdf(paper)
    return pdf, messages
