"""A worker's share of a build: one paper's PDFs, from its givens."""

import unicodedata
from dataclasses import dataclass
from pathlib import Path

from heatexam.generator.exam.abridge import abridged
from heatexam.generator.exam.blueprint import Blueprint, Recipient
from heatexam.generator.exam.issued import issued_paper
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.generator.exam.versions import Variant
from heatexam.notation.leniency import lenient
from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf, student_solutions_pdf
from heatexam.output.pdf.weasy import complaints, missing_characters, other_complaints
from heatexam.paper import Paper


@dataclass(frozen=True, kw_only=True)
class Task:
    blueprint: Blueprint
    recipient: Recipient
    variants: list[Variant]
    record: PaperRecord | None  # for a paper that is to be as it was issued
    least_pages: tuple[int, ...]  # counted as in `ExamPdf`
    exam_file: Path | None  # None leaves a file unwritten
    key_file: Path | None
    solutions_file: Path | None


@dataclass(frozen=True)
class Rendered:
    paper: Paper  # abridged
    pages: tuple[int, ...]  # as in `ExamPdf`; empty if the exam was not written
    warnings: list[str]


def render(task: Task) -> Rendered:
    with lenient(task.record is not None):
        return _render(task)


def _render(task: Task) -> Rendered:
    if task.record:
        paper, _ = issued_paper(task.blueprint, task.record)
    else:
        paper, _ = task.blueprint.paper(task.recipient, task.variants)
    pages: tuple[int, ...] = ()
    with complaints() as messages:
        if task.exam_file:
            exam = exam_pdf(paper, task.least_pages)
            task.exam_file.write_bytes(exam.data)
            pages = exam.pages
        if task.key_file:
            task.key_file.write_bytes(key_pdf(paper))
        if task.solutions_file:
            task.solutions_file.write_bytes(student_solutions_pdf(paper))
    return Rendered(abridged(paper), pages, _warnings(paper, messages))


def _warnings(paper: Paper, messages: list[str]) -> list[str]:
    warnings = other_complaints(messages)
    if any("HarfBuzz-Subset" in message for message in messages):
        warnings.append("Building is slower without HarfBuzz-Subset. On Debian or Ubuntu, install libharfbuzz-subset0.")
    missing = missing_characters(messages)
    in_name = [character for character in missing if character in paper.student_name + paper.student_id]
    in_text = [character for character in missing if character not in in_name]
    if in_name:
        warnings.append(_font_advice(in_name, f"the name of {paper.student_name} ({paper.student_id})"))
    if in_text:
        warnings.append(_font_advice(in_text, "the exam's text"))
    return warnings


def _font_advice(characters: list[str], where: str) -> str:
    script = unicodedata.name(characters[0], "these").split()[0]
    font = f"Noto Sans {script if script == 'CJK' else script.title()}"
    return (
        f"No installed font has {' '.join(characters)} (U+{ord(characters[0]):04X}) in {where}, which prints "
        f"with empty boxes. Install a font for that script, such as {font}, and build again with --replace."
    )
