"""Carries out a build's plan: papers, the files for the whole class, and last the manifest."""

from importlib.metadata import version as installed_version
from pathlib import Path

from heatexam.commands._issued import changed_answers
from heatexam.commands._pool import Pool, Progress, job_count
from heatexam.commands.build.assignments import Assignment
from heatexam.commands.build.folder import PRINTED, TABLES, paper_files
from heatexam.commands.build.plan import Plan
from heatexam.commands.build.worker import Rendered, Task, render
from heatexam.files.staging import Staging, staged
from heatexam.generator.exam.manifest import Manifest, PaperRecord, problem_records
from heatexam.output.pdf.exam_and_key import paper_label
from heatexam.output.pdf.weasy import warm_up
from heatexam.paper import Paper


def write(plan: Plan, jobs: int | None, progress: Progress) -> tuple[Path, ...]:
    """Gives the files written, and adds to the plan's notes and warnings."""
    warm_up()
    folder = plan.folder
    with staged(folder.path) as staging:
        with Pool(job_count(jobs, len(plan.assignments))) as pool:
            papers = _write_papers(plan, pool, staging, progress)
            if plan.sampler:
                _write_class_files(plan, pool, staging, papers)
        if folder.manifest and not plan.sampler:
            manifest = folder.manifest
            _warn_of_corrections(plan, papers[0])
        else:
            manifest = _manifest(plan, papers)
        current = {name for record in manifest.papers for name in paper_files(record.version)}
        obsolete = [name for name in folder.recorded if name.startswith(("exams/", "keys/")) and name not in current]
        plan.notes += folder.commit(staging, manifest, obsolete=obsolete, archive=plan.replaces)
    return tuple(folder.path / name for name in staging.names)


def _write_papers(plan: Plan, pool: Pool, staging: Staging, progress: Progress) -> list[Paper]:
    """Every paper gives each problem as many pages as any paper needs for it."""

    def task(assignment: Assignment, *, exam: bool, key: bool) -> Task:
        names = zip(paper_files(assignment.version), (exam, key), strict=True)
        files = [staging.path(name) if wanted else None for name, wanted in names]
        student = (assignment.student_id, assignment.name)
        return Task(
            plan.exam, plan.points, plan.find, assignment.in_order, assignment.version, student, plan.pages, *files
        )

    before = plan.pages
    results: list[Rendered] = []
    progress(0, len(plan.assignments))
    tasks = (
        task(assignment, exam=new, key=new)
        for assignment in plan.settled()
        for new in [assignment.version in plan.to_render]
    )
    for result in pool.map(render, tasks):
        results.append(result)
        plan.warnings += result.warnings
        plan.pages = tuple(map(max, plan.pages or result.pages, result.pages or plan.pages))
        progress(len(results), len(plan.assignments))
    if before and before != plan.pages:
        plan.warnings.append("A paper needs more pages than those built before. No paper's numbers have changed.")
    short = [
        assignment
        for assignment, result in zip(plan.assignments, results, strict=True)
        if (result.pages or before) != plan.pages
    ]
    for _ in pool.map(render, (task(assignment, exam=True, key=False) for assignment in short)):
        progress(len(results), len(plan.assignments))
    return [result.paper for result in results]


def _write_class_files(plan: Plan, pool: Pool, staging: Staging, papers: list[Paper]) -> None:
    printed = [paper for paper, assignment in zip(papers, plan.assignments, strict=True) if assignment.is_printed]
    binding = []
    for i, name in enumerate(PRINTED):
        sources = [(paper_label(paper), staging.current(paper_files(paper.version)[i])) for paper in printed]
        binding.append(pool.submit(_bind, (sources, plan.exam.title, staging.path(name))))

    from heatexam.output.pdf.grader_sheet import grader_pdf
    from heatexam.output.tables.answers import answers_csv, answers_xlsx, responses_csv, responses_xlsx

    for name, table in zip(TABLES, (answers_csv, answers_xlsx, grader_pdf), strict=True):
        staging.write(name, table(papers))
    for name, sheet in (("responses.csv", responses_csv), ("responses.xlsx", responses_xlsx)):
        blank = name.replace(".", "-blank.") if plan.folder.in_the_way([name]) else name
        staging.write(blank, sheet(papers))
        if blank != name:
            plan.notes.append(f"{name} has been filled in, and is left alone. The new sheet is {blank}.")
    for name, data in plan.copies.items():
        staging.write(name, data)
    for job in binding:
        job.result()


def _bind(task: tuple[list[tuple[str, Path]], str, Path]) -> None:
    from heatexam.output.pdf.merge import bind

    bind(*task)


def _manifest(plan: Plan, papers: list[Paper]) -> Manifest:
    records = []
    for assignment, paper in zip(plan.assignments, papers, strict=True):
        as_issued = assignment.record if assignment.version not in plan.to_render else None
        problems = as_issued.problems if as_issued else problem_records(paper, assignment.in_order)
        who = {"version": assignment.version, "student_id": assignment.student_id, "name": assignment.name}
        records.append(
            PaperRecord(**who, make_up_for=assignment.make_up_for, listed=assignment.listed, problems=problems)
        )
    return Manifest(
        written_by=f"heatexam {installed_version('heatexam')}",
        exam=plan.exam,
        points=plan.points,
        templates=plan.templates,
        pages=list(plan.pages),
        files={},
        papers=records,
    )


def _warn_of_corrections(plan: Plan, paper: Paper) -> None:
    issued = plan.assignments[0].record
    for number, (record, problem) in enumerate(zip(issued.problems if issued else (), paper.problems, strict=True), 1):
        changes = changed_answers(record, {result.name: result.value for result in problem.results})
        plan.warnings += [f"The key to problem {number} differs from the one issued: {change}." for change in changes]
