"""Carries out a build's plan: papers, the files for the whole class, and last the manifest."""

from functools import partial
from importlib.metadata import version as installed_version
from itertools import zip_longest
from pathlib import Path

from heatexam.commands._pool import Pool, Progress, job_count
from heatexam.commands.build.assignments import Assignment
from heatexam.commands.build.folder import LARGE_PRINT, PRINTED, SOLUTIONS, TABLES, paper_files, solutions_file
from heatexam.commands.build.plan import Plan
from heatexam.commands.build.worker import Rendered, Task, render
from heatexam.files.safe_names import within
from heatexam.files.staging import Staging
from heatexam.generator.exam.issued import changed_answers
from heatexam.generator.exam.manifest import FILE_NAME, Manifest, PaperRecord, problem_records
from heatexam.output.markup.handout import paper_label
from heatexam.output.pdf.weasy import warm_up
from heatexam.paper import Paper

_FEW_PAPERS = 20


def write_build(plan: Plan, staging: Staging, jobs: int | None, progress: Progress) -> tuple[Path, ...]:
    """Gives the files written, and adds to the plan's notes and warnings."""
    folder = plan.folder
    manifest = write_files_of(plan, staging, jobs, progress)
    current = {name for record in manifest.papers for name in paper_files(record.version)}
    recorded = [name for name in folder.ledger.checksums if name.startswith(("exams/", "keys/"))]
    obsolete = [name for name in recorded if name not in current]
    if plan.opened:
        obsolete += [name for name in (*PRINTED, LARGE_PRINT) if name in folder.ledger.checksums]  # unless rewritten
    if not plan.as_issued:
        earlier_solutions = [name for name in folder.ledger.checksums if name.startswith(SOLUTIONS)]
        obsolete += earlier_solutions
        if earlier_solutions and not plan.to_solve:
            plan.notes.append("The earlier papers' solutions are removed. Add --solutions to write new ones.")
    written = [*staging.names, FILE_NAME]
    plan.notes += folder.commit(staging, manifest, obsolete=obsolete, archive=plan.replaces)
    return tuple(within(folder.path, name) for name in written)


def write_files_of(plan: Plan, staging: Staging, jobs: int | None, progress: Progress) -> Manifest:
    """Stages all but the manifest, which it gives."""
    warm_up()
    with Pool(job_count(jobs, len(plan.assignments))) as pool:
        papers = _write_papers(plan, pool, staging, progress)
        if plan.opened:
            _write_class_files(plan, pool, staging, papers)
    if plan.folder.manifest and not plan.opened:
        _warn_of_corrections(plan, papers[0])
        return plan.folder.manifest
    return _manifest(plan, papers)


def _write_papers(plan: Plan, pool: Pool, staging: Staging, progress: Progress) -> list[Paper]:
    """Every paper gives each problem as many pages as any paper needs for it. Those in large print stand apart."""

    def task(paper: Assignment, *, exam: bool, key: bool = False, solutions: bool = False) -> Task:
        names = paper_files(paper.version)
        return Task(
            blueprint=plan.blueprint,
            recipient=paper.recipient,
            variants=paper.in_order,
            record=paper.record if plan.as_issued else None,
            least_pages=() if paper.large_print else plan.pages,
            exam_file=staging.path(names.exam) if exam else None,
            key_file=staging.path(names.key) if key else None,
            solutions_file=staging.path(solutions_file(paper.version)) if solutions else None,
        )

    def first_task(paper: Assignment) -> Task:
        is_new = paper.version in plan.to_render
        return task(paper, exam=is_new, key=is_new, solutions=paper.version in plan.to_solve)

    pages_before = plan.pages
    total = len(plan.assignments)
    by_version: dict[str, Rendered] = {}
    alike = [paper for paper in plan.assignments if not paper.large_print]
    progress(0, total)
    tasks = map(first_task, plan.settled())
    padded_to = None  # what the last round of padding aimed at
    while True:
        for result in pool.map(render, tasks):
            by_version[result.paper.version] = result
            plan.warnings += result.warnings
            if not result.paper.large_print:
                plan.pages = tuple(map(max, zip_longest(plan.pages, result.pages, fillvalue=0)))
            progress(len(by_version), total)
        short = [paper for paper in alike if (by_version[paper.version].pages or pages_before) != plan.pages]
        if not short or padded_to == plan.pages:
            break
        padded_to = plan.pages
        tasks = map(partial(task, exam=True), short)
    if pages_before and pages_before != plan.pages:
        plan.warnings.append("A paper needs more pages than those built before. No paper's numbers have changed.")
    return [by_version[paper.version].paper for paper in plan.assignments]


def _write_class_files(plan: Plan, pool: Pool, staging: Staging, papers: list[Paper]) -> None:
    printed = [paper for paper, assignment in zip(papers, plan.assignments, strict=True) if assignment.is_printed]
    bundles: dict[str, list[tuple[str, Path]]] = {}  # each paper's label and file, by the bundle's name
    for paper in printed:
        names = paper_files(paper.version)
        exams = LARGE_PRINT if paper.large_print else PRINTED.exam
        for bundle, name in ((exams, names.exam), (PRINTED.key, names.key)):
            bundles.setdefault(bundle, []).append((paper_label(paper), staging.current(name)))
    title = plan.blueprint.exam.title
    binding = [pool.submit(_bind, (sources, title, staging.path(name))) for name, sources in bundles.items()]
    # Many papers keep the workers busy with binding, and a copy of them all would be large.
    setter = pool if len(papers) <= _FEW_PAPERS else Pool(1)
    grader_sheet = setter.submit(_grader_sheet, papers)

    from heatexam.output.tables.answers import answers_csv, answers_xlsx, responses_csv, responses_xlsx

    tables = [answers_csv(papers), answers_xlsx(papers), grader_sheet.result()]
    for name, data in zip(TABLES, tables, strict=True):
        staging.write(name, data)
    for name, sheet in (("responses.csv", responses_csv), ("responses.xlsx", responses_xlsx)):
        blank = name
        if plan.folder.ledger.in_the_way([name]):
            blank = name.replace(".", "-blank.")
            plan.notes.append(f"{name} has been filled in, and is left alone. The new sheet is {blank}.")
        staging.write(blank, sheet(papers))
    for name, data in plan.copies.items():
        staging.write(name, data)
    for job in binding:
        job.result()


def _grader_sheet(papers: list[Paper]) -> bytes:
    from heatexam.output.pdf.grader_sheet import grader_pdf

    return grader_pdf(papers)


def _bind(task: tuple[list[tuple[str, Path]], str, Path]) -> None:
    from heatexam.output.pdf.merge import bind

    bind(*task)


def _manifest(plan: Plan, papers: list[Paper]) -> Manifest:
    records = []
    for assignment, paper in zip(plan.assignments, papers, strict=True):
        if assignment.record and plan.as_issued:
            problems = assignment.record.problems
        else:
            problems = problem_records(paper, assignment.in_order)
        record = PaperRecord(
            version=assignment.version,
            student_id=assignment.student_id,
            name=assignment.name,
            make_up_for=assignment.make_up_for,
            listed=assignment.listed,
            large_print=paper.large_print,
            order=[index + 1 for index in paper.order],
            problems=problems,
        )
        records.append(record)
    return Manifest(
        written_by=f"heatexam {installed_version('heatexam')}",
        exam=plan.blueprint.exam,
        heading=plan.blueprint.heading,
        points=list(plan.blueprint.points),
        templates=plan.templates,
        pages=list(plan.pages),
        files={},
        papers=records,
        roster=plan.roster,
    )


def _warn_of_corrections(plan: Plan, paper: Paper) -> None:
    issued = plan.assignments[0].record
    assert issued
    for number, (record, problem) in enumerate(zip(issued.problems, paper.problems, strict=True), 1):
        changes = changed_answers(record, {result.name: result.value for result in problem.results})
        plan.warnings += [f"The key to problem {number} differs from the one issued: {change}." for change in changes]
