"""Plans a build, or refuses it, before anything is written."""

import dataclasses
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from heatexam.commands._exam import OpenExam, expand_exam, open_exam, open_issued
from heatexam.commands._trust import remember
from heatexam.commands.build.assignments import (
    Assignment,
    carry_over,
    find_assignment,
    give_large_print,
    make_up_assignment,
    reserve_issued,
    settle,
    with_issued_ids,
)
from heatexam.commands.build.differences import WouldChange, assignment_differences, exam_differences
from heatexam.commands.build.folder import (
    LARGE_PRINT,
    PRINTED,
    TABLES,
    Folder,
    paper_files,
    solutions_file,
    template_copies,
)
from heatexam.commands.build.identities import of_papers, roster_to_record
from heatexam.errors import HeatexamError
from heatexam.files.student_ids import loose_id
from heatexam.generator.exam.blueprint import Blueprint
from heatexam.generator.exam.issued import doubtful_givens
from heatexam.generator.exam.manifest import FILE_NAME, Manifest, RosterRecord
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import Find, Variant, entry_keys
from heatexam.generator.problem.compose import given_values
from heatexam.generator.problem.sampling import rebuild
from heatexam.generator.problem.terms import Scheme
from heatexam.generator.reversal.form import form_of
from heatexam.generator.worksheet.template import is_path


@dataclass(kw_only=True)
class Plan:
    folder: Folder
    blueprint: Blueprint
    templates: dict[str, str]  # each of the instructor's own templates, to its place in the folder
    assignments: list[Assignment]
    to_render: set[str]  # the versions whose PDFs are to be written
    pages: tuple[int, ...]  # as in `ExamPdf`, which the folder's papers already have
    to_solve: set[str] = field(default_factory=set)  # the versions whose solutions are to be written
    opened: OpenExam | None = None  # None for a reprint
    as_issued: bool = True  # papers that have a record keep its wording; false under --replace
    copies: dict[str, bytes] = field(default_factory=dict)  # of the instructor's templates and their figures
    replaces: bool = False  # an issued paper changes or goes, so the old manifest is kept
    roster: RosterRecord | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def settled(self) -> Iterable[Assignment]:
        """The papers, each drawn only when it is asked for."""
        if self.opened is None:
            return self.assignments
        return settle(self.opened.sampler, self.assignments, len(self.blueprint.exam.problem))


def plan_reprint(source: Path, exam: Exam, folder: Folder, old: Manifest, only: str, *, solutions: bool) -> Plan:
    issued = [Assignment.of(record, record.listed) for record in old.papers]
    paper = find_assignment(issued, only, f"in {folder.path / FILE_NAME}")
    plan = Plan(
        folder=folder,
        blueprint=open_issued(folder.path, old),
        templates=old.templates,
        assignments=[paper],
        to_render=set() if solutions and _is_in_place(paper, folder) else {paper.version},
        to_solve={paper.version} if solutions else set(),
        pages=tuple(old.pages),
        warnings=doubtful_givens([paper.record] if paper.record else []),
    )
    if has_changed(exam, source, old):
        plan.warnings.append(f"{source} has changed since this paper was issued. It is reprinted as issued.")
    return plan


def has_changed(exam: Exam, source: Path, old: Manifest) -> bool:
    try:
        return exam != old.exam and bool(exam_differences(old.exam, expand_exam(exam, source, old.exam).exam))
    except HeatexamError:
        return True


def plan_build(
    source: Path,
    exam: Exam,
    folder: Folder,
    wanted: list[Assignment],
    *,
    only: str | None,
    make_up: str | None,
    replace: bool,
    solutions: bool,
    roster: RosterRecord | None = None,
) -> Plan:
    old = folder.manifest
    opened = open_exam(exam, source, old.exam if old else None)
    exam = opened.blueprint.exam
    sampler, blueprint = opened.sampler, opened.blueprint
    places, copies = template_copies(opened.files)
    remember(path for reference, path in opened.files.items() if is_path(reference))
    notes: list[str] = []
    warnings: list[str] = []
    if old:
        wanted = with_issued_ids(wanted, old, notes)
        warnings += doubtful_givens(old.papers)
    elif only is not None or make_up is not None:
        _require_fresh_start(folder, wanted, only or make_up or "")
        warnings.append(f"{folder.path} had no {FILE_NAME}, so the numbers are drawn afresh, not taken as issued.")
    papers, differences = _with_issued(old, exam, wanted, places, blueprint.find) if old else (wanted, [])
    if old:
        heading = blueprint.heading if replace else old.heading
        blueprint = dataclasses.replace(blueprint, heading=heading, schemes=_schemes_kept(old, exam, places))
    if replace:
        papers = [paper for paper in papers if paper.listed]
    if make_up is not None:
        papers.append(make_up_assignment(papers, find_assignment(papers, make_up, "to make up")))
    give_large_print(papers, exam.large_print, source)
    if replace or not differences:
        differences += reserve_issued(sampler, papers)
    if only is not None:  # into a new folder: drawn as in the whole build, so the papers before it count
        chosen = find_assignment(papers, only, "in this exam")
        papers = [next(paper for paper in settle(sampler, papers, len(exam.problem)) if paper is chosen)]

    to_render = [paper.version for paper in papers if replace or not _is_in_place(paper, folder)]
    to_solve = [paper.version for paper in papers] if solutions else []
    if not replace:
        to_solve = [version for version in to_solve if not folder.ledger.is_ours(solutions_file(version))]
        _require_unchanged(folder, to_render, to_solve, differences)
    plan = Plan(
        folder=folder,
        blueprint=blueprint,
        templates=places,
        assignments=papers,
        to_render=set(to_render),
        to_solve=set(to_solve),
        pages=tuple(old.pages) if old and not replace else (),
        opened=opened,
        as_issued=not replace,
        copies=copies,
        roster=of_papers(roster_to_record(roster, old.roster if old else None, wanted), papers),
        notes=notes,
        warnings=warnings,
    )
    if old:
        dropped = {record.version for record in old.papers} - {paper.version for paper in papers}
        plan.replaces = bool(differences or dropped)
    if unlisted := [paper.version for paper in papers if not paper.listed]:
        plan.notes.append(f"No longer listed, so kept but left out of print/: {', '.join(unlisted)}.")
    return plan


def _require_fresh_start(folder: Folder, wanted: Sequence[Assignment], version: str) -> None:
    """With no manifest, one paper can still be drawn into a new folder. Anything else is a reprint gone wrong."""
    is_in_exam = any(loose_id(paper.version) == loose_id(version) for paper in wanted)
    if not is_in_exam or any(folder.path.glob("exams/*.pdf")):
        raise HeatexamError(
            f"{folder.path / FILE_NAME} is missing, and only it says what paper '{version}' was. "
            "After -o, name the folder that the exam was built into, or restore its manifest."
        )


def _with_issued(
    old: Manifest, exam: Exam, wanted: list[Assignment], places: dict[str, str], find: Find
) -> tuple[list[Assignment], list[str]]:
    """The wanted papers joined to those already issued, and how the two builds differ."""
    edited = [reference for reference, place in places.items() if old.templates.get(reference, place) != place]
    differences = exam_differences(old.exam, exam)
    differences += [f"{reference} has changed" for reference in edited]
    differences += assignment_differences(old, wanted)
    edited += [name for name, question in exam.questions.items() if old.exam.questions.get(name) != question]

    def fits(index: int, variant: Variant) -> bool:
        return variant.template not in edited or _takes_same_givens(variant, find, exam.problem[index].find)

    return carry_over(old, exam, wanted, fits), differences


def _schemes_kept(old: Manifest, exam: Exam, places: dict[str, str]) -> dict[tuple[int, str], Scheme]:
    """A problem keeps the points that it was issued with, unless its entry's points or its template have changed."""
    old_places = {key: index for index, key in enumerate(entry_keys(old.exam))}
    issued = old.schemes()
    kept = {}
    for index, (entry, key) in enumerate(zip(exam.problem, entry_keys(exam), strict=True)):
        place = old_places.get(key)
        if place is not None and old.exam.problem[place].points == entry.points:
            for template in entry.template:
                is_same_file = old.templates.get(template) == places.get(template)
                is_same_question = old.exam.questions.get(template) == exam.questions.get(template)
                if (place, template) in issued and is_same_file and is_same_question:
                    kept[index, template] = issued[place, template]
    return kept


def _takes_same_givens(variant: Variant, find: Find, unknown: str | None) -> bool:
    """True of an edited template when only its key was corrected."""
    try:
        working = rebuild(form_of(find(variant.template), unknown), variant.givens)
    except HeatexamError:
        return False
    return {given.name for given in given_values(working)} == variant.givens.keys()


def _is_in_place(paper: Assignment, folder: Folder) -> bool:
    return paper.record is not None and all(map(folder.ledger.is_ours, paper_files(paper.version)))


def _require_unchanged(
    folder: Folder, to_render: Sequence[str], to_solve: Sequence[str], differences: Sequence[str]
) -> None:
    papers = [name for version in to_render for name in paper_files(version)]
    in_the_way = folder.ledger.in_the_way([*papers, *map(solutions_file, to_solve), *PRINTED, LARGE_PRINT, *TABLES])
    foreign = [f"{name} has been edited, or was not written by heatexam" for name in in_the_way]
    if differences or foreign:
        raise WouldChange(folder.path, [*differences, *foreign])
