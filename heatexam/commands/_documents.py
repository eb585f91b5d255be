"""The papers that `export` writes as HTML, Word or LaTeX, and their files."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from heatexam.commands._exam import open_exam, open_issued
from heatexam.commands.build.assignments import Assignment, find_assignment
from heatexam.errors import HeatexamError
from heatexam.files.archive import zipped
from heatexam.files.safe_names import file_stem
from heatexam.files.staging import recover
from heatexam.files.student_ids import loose_id
from heatexam.generator.exam.blueprint import Recipient
from heatexam.generator.exam.issued import changed_answers, issued_paper
from heatexam.generator.exam.manifest import FILE_NAME, read_manifest
from heatexam.generator.exam.settings import read_exam
from heatexam.output.editable.document import exam_blocks, key_blocks
from heatexam.output.editable.latex import Latex
from heatexam.output.editable.word import Word
from heatexam.output.web.papers import papers_html
from heatexam.paper import Paper

SUFFIXES = {"html": ".html", "docx": ".docx", "latex": ".tex"}


@dataclass
class Documents:
    """One export in the making."""

    kind: str  # a key of SUFFIXES
    count: int = 0  # of the papers, known once the first is drawn
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def drawn(self, source: Path, versions: int | None) -> Iterator[Paper]:
        """The lettered versions that a first build of an exam file gives."""
        exam = read_exam(source, self.notes)
        opened = open_exam(exam, source)
        self.count = versions or exam.versions
        large_print = set(map(loose_id, exam.large_print))
        for version, variants in opened.sampler.versions(self.count):
            recipient = Recipient(version, large_print=loose_id(version) in large_print)
            paper, _ = opened.blueprint.paper(recipient, variants)
            yield paper
        self.warnings += opened.warnings

    def issued(self, folder: Path, only: str | None) -> Iterator[Paper]:
        """A build's papers as they were issued: one, or all that are still listed."""
        recover(folder)
        manifest = read_manifest(folder)
        records = [record for record in manifest.papers if record.listed]
        if only is not None:
            everyone = [Assignment.of(record, record.listed) for record in manifest.papers]
            chosen = find_assignment(everyone, only, f"in {folder / FILE_NAME}")
            records = [record for record in manifest.papers if record.version == chosen.version]
        if not records:
            raise HeatexamError(f"{folder / FILE_NAME} lists no paper. Name one with --only.")
        blueprint = open_issued(folder, manifest)
        self.count = len(records)
        for record in records:
            paper, workings = issued_paper(blueprint, record)
            for number, (problem, working) in enumerate(zip(record.problems, workings, strict=True), 1):
                where = f"Since paper {record.version} was issued, an answer to problem {number} has changed"
                self.warnings += [f"{where}: {change}" for change in changed_answers(problem, working.answers)]
            yield paper

    def files(self, papers: Sequence[Paper], name: str) -> dict[str, bytes]:
        """The file of this name, and any pictures that go beside it."""
        if Path(name).suffix.lower() == ".zip":
            self._tell_of_answers(f"{name} holds answers, in keys/. Hand out only the files in exams/.")
            return {name: zipped(self._apart(papers))}
        self._tell_of_answers(f"{name} holds answers: the keys follow the papers. Name a .zip file to have them apart.")
        data, beside = self._document(papers, keys=papers)
        if beside:
            self.notes.append(f"Keep these pictures beside it: {', '.join(beside)}.")
        return {name: data, **beside}

    def _tell_of_answers(self, note: str) -> None:
        if self.kind != "html":
            self.notes.append(note)

    def _apart(self, papers: Sequence[Paper]) -> dict[str, bytes]:
        files = {}
        for paper in papers:
            name = file_stem(paper.version) + SUFFIXES[self.kind]
            documents = {"": self._document([paper], keys=[])}
            if self.kind != "html":
                documents = {"exams/": documents[""], "keys/": self._document([], keys=[paper])}
            for folder, (data, beside) in documents.items():
                files[folder + name] = data
                files |= {folder + picture: contents for picture, contents in beside.items()}
        return files

    def _document(self, papers: Sequence[Paper], keys: Sequence[Paper]) -> tuple[bytes, dict[str, bytes]]:
        """A file, and those that it needs beside it. A web page never has keys."""
        if self.kind == "html":
            return papers_html(papers).encode(), {}
        large = [paper.version for paper in papers if paper.large_print]
        is_large = bool(large) and len(large) == len(papers)
        if large and not is_large:
            self.warnings.append(
                f"One file has one size of type. For large print ({', '.join(large)}), name a .zip file."
            )
        heading = (papers or keys)[0].heading
        medium = Word(heading, large=is_large) if self.kind == "docx" else Latex(heading, large=is_large)
        blocks = [block for paper in papers for block in exam_blocks(medium, paper)]
        blocks += [block for paper in keys for block in key_blocks(medium, paper)]
        data = medium.finish(blocks)
        self.warnings += medium.warnings
        return data, medium.beside
