"""`build` and `demo`."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.metadata import version as installed_version
from pathlib import Path

from heatexam import catalogue
from heatexam.generator.errors import HeatexamError
from heatexam.generator.exam import ExamDrawer, version_name
from heatexam.generator.exam_file import read_exam
from heatexam.generator.limits import MAX_PAPERS
from heatexam.generator.manifest import FILE_NAME, Manifest, PaperRecord, problem_records, read_manifest
from heatexam.generator.paper import Paper
from heatexam.output.documents import paper_label
from heatexam.output.engine import warm_up
from heatexam.output.staging import Staging, staged

from . import planning
from .folder import PRINTED_EXAMS, PRINTED_KEYS, Folder, paper_files, template_copies
from .issued import Finder, changed_answers
from .jobs import Pool, Progress, job_count
from .planning import Seat
from .rendering import Rendered, Task, render

_TABLES = ("answers.csv", "answers.xlsx", "grader.pdf")


@dataclass(frozen=True)
class Build:
    """`papers` are the versions or student IDs whose PDFs were written."""

    folder: Path
    papers: tuple[str, ...]
    files: tuple[Path, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def build(
    exam: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    versions: int | None = None,
    roster: str | os.PathLike[str] | None = None,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    encoding: str | None = None,
    only: str | None = None,
    make_up: str | None = None,
    replace: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Build:
    """Builds an exam file's papers, keys and tables into the folder `out`, as `heatexam build` does.

    `progress` is called with the number of papers done and their total.
    """
    if versions is not None and roster is not None:
        raise HeatexamError("Give either --versions or --roster, not both.")
    if only is not None and (make_up is not None or replace):
        raise HeatexamError(
            "--only reprints a paper as it was issued, so it goes with neither --make-up nor --replace."
        )
    if roster is None and (id_column or name_columns or encoding):
        raise HeatexamError("--id-column, --name-column and --encoding describe a roster. Add --roster FILE.")
    if versions is not None and not 1 <= versions <= MAX_PAPERS:
        raise HeatexamError(f"--versions must be from 1 to {MAX_PAPERS}, not {versions}.")
    job_count(jobs, 1)
    run = _Run(Path(exam), Path(out))
    if run.old and (only is not None or (make_up is not None and roster is None and versions is None)):
        wanted = [Seat(p.version, p.student_id, p.name) for p in run.old.papers if p.listed and not p.make_up_for]
    elif roster is not None:
        from heatexam.generator.roster import read_roster

        enrolled = read_roster(Path(roster), id_column=id_column, name_columns=name_columns, encoding=encoding)
        run.notes += enrolled.notes
        wanted = [Seat(student.id, student.id, student.name) for student in enrolled.students]
    else:
        wanted = [Seat(version_name(index)) for index in range(versions or run.exam.versions)]
    if only is not None and run.old:
        run.plan_reprint(run.old, only)
    else:
        run.plan(wanted, only, make_up, replace)
    return run.write(jobs, progress or (lambda done, total: None))


def demo(out: str | os.PathLike[str] = "demo", *, jobs: int | None = None, progress: Progress | None = None) -> Build:
    """Builds three versions of a four-problem exam."""
    exam, manifest = Path(__file__).parents[1] / "examples" / "demo.toml", Path(out) / FILE_NAME
    # An earlier demo may be replaced, but never a real exam.
    is_demo = manifest.exists() and read_manifest(Path(out)).exam.seed == read_exam(exam, []).seed
    return build(exam, out, replace=is_demo, jobs=jobs, progress=progress)


class _Run:
    """One build: first a plan, which may be refused, and only then any writing."""

    def __init__(self, source: Path, out: Path) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.source, self.exam = source, read_exam(source, self.notes)
        self.old = read_manifest(out) if (out / FILE_NAME).is_file() else None
        self.folder = Folder(out, self.old)
        self.pages = tuple(self.old.pages) if self.old else ()
        self.copies: dict[str, bytes] = {}
        self.is_reprint = self.is_replacing = False
        self.drawer: ExamDrawer | None = None

    def plan(self, wanted: list[Seat], only: str | None, make_up: str | None, replace: bool) -> None:
        references = [t for entry in self.exam.problem for t in entry.template if catalogue.is_path(t)]
        self.find = Finder({t: self.source.parent / Path(t).expanduser() for t in references})
        self.drawer = ExamDrawer(self.exam, self.find, self.source)
        self.points = self.drawer.points
        self.places, self.copies = template_copies(self.find.files)
        self.seats, differences = wanted, []
        if self.old:
            changed = {t for t, place in self.places.items() if self.old.templates.get(t, place) != place}
            differences = planning.exam_differences(self.old.exam, self.exam) + [f"{t} has changed" for t in changed]
            differences += planning.seat_differences(self.old, wanted)
            self.seats = planning.carry_over(self.old, self.exam, wanted, changed)
            if replace:
                self.seats, self.pages = [seat for seat in self.seats if seat.listed], ()
        if make_up is not None:
            original = planning.find_seat(self.seats, make_up, "to make up")
            self.seats.append(planning.make_up_seat(self.seats, original))
        if replace or not differences:
            differences += planning.reserve_issued(self.drawer, self.seats)
        self.is_replacing = bool(self.old and replace and (differences or len(self.seats) < len(self.old.papers)))
        if only is not None:  # into a new folder: drawn as in the whole build, so earlier papers count
            chosen = planning.find_seat(self.seats, only, "in this exam")
            list(planning.settle(self.drawer, self.seats[: self.seats.index(chosen) + 1], len(self.exam.problem)))
            self.seats = [chosen]
        self.to_render = {
            seat.version
            for seat in self.seats
            if replace or not seat.record or not all(map(self.folder.is_ours, paper_files(seat.version)))
        }
        written = [*(name for version in self.to_render for name in paper_files(version)), PRINTED_EXAMS, PRINTED_KEYS]
        for name in self.folder.in_the_way([*sorted(written), *_TABLES]):
            differences.append(f"{name} has been edited, or was not written by heatexam")
        if differences and not replace:
            raise planning.refuse_changes(self.folder.path, differences)
        if unlisted := [seat.version for seat in self.seats if not seat.listed]:
            self.notes.append(f"No longer listed, so kept but left out of print/: {', '.join(unlisted)}.")

    def plan_reprint(self, old: Manifest, only: str) -> None:
        if planning.exam_differences(old.exam, self.exam):
            self.warnings.append(f"{self.source} has changed since this paper was issued. It is reprinted as issued.")
        self.exam, self.points, self.places = old.exam, old.points, old.templates
        self.find = Finder.of_copies(self.folder.path, old)
        seats = [Seat.of(record, record.listed) for record in old.papers]
        self.seats = [planning.find_seat(seats, only, f"in {self.folder.path / FILE_NAME}")]
        self.to_render, self.is_reprint = {self.seats[0].version}, True

    def write(self, jobs: int | None, progress: Progress) -> Build:
        warm_up()
        with staged(self.folder.path) as staging:
            with Pool(job_count(jobs, len(self.seats))) as pool:
                papers = self._render(pool, staging, progress)
                if not self.is_reprint:
                    self._write_class_files(pool, staging, papers)
            manifest = self._manifest(papers)
            kept = {name for seat in self.seats for name in paper_files(seat.version)}
            obsolete = (
                [] if self.is_reprint else [n for n in self.folder.recorded if n.endswith(".pdf") and n not in kept]
            )
            self.notes += self.folder.commit(staging, manifest, obsolete=obsolete, archive=self.is_replacing)
        warnings = dict.fromkeys([*(self.drawer.warnings if self.drawer else ()), *self.warnings])
        written = tuple(seat.version for seat in self.seats if seat.version in self.to_render)
        files = tuple(self.folder.path / name for name in staging.names)
        return Build(self.folder.path, written, files, tuple(self.notes), tuple(warnings))

    def _render(self, pool: Pool, staging: Staging, progress: Progress) -> list[Paper]:
        """Every paper gives each problem as many pages as any paper needs for it."""
        seats = planning.settle(self.drawer, self.seats, len(self.exam.problem)) if self.drawer else self.seats
        tasks = (self._task(seat, staging, exam=seat.version in self.to_render) for seat in seats)
        recorded = self.pages
        results: list[Rendered] = []
        progress(0, len(self.seats))
        for result in pool.map(render, tasks):
            results.append(result)
            self.warnings += result.warnings
            self.pages = tuple(map(max, self.pages or result.pages, result.pages or self.pages))
            progress(len(results), len(self.seats))
        short = [seat for seat, r in zip(self.seats, results, strict=True) if (r.pages or recorded) != self.pages]
        if recorded and recorded != self.pages and not self.is_reprint:
            self.warnings.append(
                "A new paper needs more pages, so all papers were padded. Their numbers are unchanged."
            )
        for _ in pool.map(render, (self._task(seat, staging, exam=True, key=False) for seat in short)):
            progress(len(results), len(self.seats))
        return [result.paper for result in results]

    def _task(self, seat: Seat, staging: Staging, *, exam: bool, key: bool = True) -> Task:
        exam_name, key_name = paper_files(seat.version)
        variants = [variant for _, variant in sorted(seat.variants.items())]
        files = (staging.path(exam_name) if exam else None, staging.path(key_name) if exam and key else None)
        student = (seat.student_id, seat.name)
        return Task(self.exam, self.points, self.find, variants, seat.version, student, self.pages, *files)

    def _write_class_files(self, pool: Pool, staging: Staging, papers: list[Paper]) -> None:
        from heatexam.output.answer_tables import answers_csv, answers_xlsx, responses_csv, responses_xlsx
        from heatexam.output.grader import grader_pdf

        printed = [paper for paper, seat in zip(papers, self.seats, strict=True) if seat.is_printed]
        bound = [
            pool.submit(
                _bind,
                (
                    [(paper_label(p), staging.current(paper_files(p.version)[i])) for p in printed],
                    self.exam.title,
                    path,
                ),
            )
            for i, path in enumerate(map(staging.path, (PRINTED_EXAMS, PRINTED_KEYS)))
        ]
        for name, table in zip(_TABLES, (answers_csv, answers_xlsx, grader_pdf), strict=True):
            staging.write(name, table(papers))
        for name, sheet in (("responses.csv", responses_csv), ("responses.xlsx", responses_xlsx)):
            blank = name.replace(".", "-blank.") if self.folder.in_the_way([name]) else name
            staging.write(blank, sheet(papers))
            if blank != name:
                self.notes.append(f"{name} has been filled in, and is left alone. The new sheet is {blank}.")
        for name, data in self.copies.items():
            staging.write(name, data)
        for job in bound:
            job.result()

    def _manifest(self, papers: list[Paper]) -> Manifest:
        if self.is_reprint and self.old:
            self.warnings += self._corrections(papers[0])
            return self.old
        return Manifest(
            written_by=f"heatexam {installed_version('heatexam')}",
            exam=self.exam,
            points=self.points,
            templates=self.places,
            pages=list(self.pages),
            files={},
            papers=[self._record(seat, paper) for seat, paper in zip(self.seats, papers, strict=True)],
        )

    def _record(self, seat: Seat, paper: Paper) -> PaperRecord:
        if seat.record and seat.version not in self.to_render:
            problems = seat.record.problems
        else:
            problems = problem_records(paper, [variant for _, variant in sorted(seat.variants.items())])
        who = {"version": seat.version, "student_id": seat.student_id, "name": seat.name}
        return PaperRecord(**who, make_up_for=seat.make_up_for, listed=seat.listed, problems=problems)

    def _corrections(self, paper: Paper) -> Iterator[str]:
        records = self.seats[0].record.problems if self.seats[0].record else []
        for number, (record, problem) in enumerate(zip(records, paper.problems, strict=True), 1):
            for change in changed_answers(record, {result.name: result.value for result in problem.results}):
                yield f"The key to problem {number} differs from the one issued: {change}."


def _bind(task: tuple[list[tuple[str, Path]], str, Path]) -> None:
    from heatexam.output.binding import bind

    bind(*task)
