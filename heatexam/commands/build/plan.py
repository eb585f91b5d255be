"""Plans a build, or refuses it, before anything is written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from heatexam import catalogue
from heatexam.commands._issued import Finder
from heatexam.commands.build.assignments import (
    Assignment,
    carry_over,
    find_assignment,
    make_up_assignment,
    reserve_issued,
    settle,
)
from heatexam.commands.build.folder import PRINTED, TABLES, Folder, paper_files, template_copies
from heatexam.errors import HeatexamError
from heatexam.generator.exam.compose import given_values
from heatexam.generator.exam.manifest import FILE_NAME, Manifest
from heatexam.generator.exam.sampling import rebuild
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import ExamSampler, Variant

_DIFFERENCES_SHOWN = 8


@dataclass
class Plan:
    folder: Folder
    exam: Exam
    points: list[float | None]
    find: Finder
    templates: dict[str, str]  # where the instructor's own templates are kept
    assignments: list[Assignment]
    to_render: set[str]
    pages: tuple[int, ...]  # that the folder's papers already have
    sampler: ExamSampler | None = None  # None for a reprint
    copies: dict[str, bytes] = field(default_factory=dict)
    replaces: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def settled(self) -> Iterable[Assignment]:
        """The assignments, each drawn only when it is asked for."""
        return settle(self.sampler, self.assignments, len(self.exam.problem)) if self.sampler else self.assignments


def plan_reprint(source: Path, exam: Exam, folder: Folder, old: Manifest, only: str) -> Plan:
    assignments = [Assignment.of(record, record.listed) for record in old.papers]
    assignment = find_assignment(assignments, only, f"in {folder.path / FILE_NAME}")
    find = Finder.of_copies(folder.path, old)
    plan = Plan(folder, old.exam, old.points, find, old.templates, [assignment], {assignment.version}, tuple(old.pages))
    if _exam_differences(old.exam, exam):
        plan.warnings.append(f"{source} has changed since this paper was issued. It is reprinted as issued.")
    return plan


def plan_build(
    source: Path,
    exam: Exam,
    folder: Folder,
    wanted: list[Assignment],
    only: str | None,
    make_up: str | None,
    replace: bool,
) -> Plan:
    own = [reference for entry in exam.problem for reference in entry.template if catalogue.is_path(reference)]
    find = Finder({reference: source.parent / Path(reference).expanduser() for reference in own})
    sampler = ExamSampler(exam, find, source)
    places, copies = template_copies(find.files)
    old, assignments, differences = folder.manifest, wanted, []
    if old:
        edited = [reference for reference, place in places.items() if old.templates.get(reference, place) != place]
        differences = _exam_differences(old.exam, exam) + [f"{reference} has changed" for reference in edited]
        differences += _assignment_differences(old, wanted)
        assignments = carry_over(old, exam, wanted, lambda v: v.template not in edited or _still_fits(v, find))
        assignments = [assignment for assignment in assignments if assignment.listed or not replace]
    if make_up is not None:
        assignments.append(make_up_assignment(assignments, find_assignment(assignments, make_up, "to make up")))
    if replace or not differences:
        differences += reserve_issued(sampler, assignments)
    if only is not None:  # into a new folder: drawn as in the whole build, so the papers before it count
        chosen = find_assignment(assignments, only, "in this exam")
        assignments = [
            next(assignment for assignment in settle(sampler, assignments, len(exam.problem)) if assignment is chosen)
        ]

    to_render = [
        s.version
        for s in assignments
        if replace or not s.record or not all(map(folder.is_ours, paper_files(s.version)))
    ]
    written = [*(name for version in to_render for name in paper_files(version)), *PRINTED, *TABLES]
    foreign = [f"{name} has been edited, or was not written by heatexam" for name in folder.in_the_way(written)]
    if (differences or foreign) and not replace:
        raise _refusal(folder.path, differences + foreign)
    pages = tuple(old.pages) if old and not replace else ()
    plan = Plan(folder, exam, sampler.points, find, places, assignments, set(to_render), pages, sampler, copies)
    plan.replaces = bool(old and (differences or {p.version for p in old.papers} - {s.version for s in assignments}))
    if unlisted := [assignment.version for assignment in assignments if not assignment.listed]:
        plan.notes.append(f"No longer listed, so kept but left out of print/: {', '.join(unlisted)}.")
    return plan


def _still_fits(variant: Variant, find: Finder) -> bool:
    """Whether an edited template takes the same givens, as it does when only its key was corrected."""
    try:
        working = rebuild(find(variant.template), variant.givens)
    except HeatexamError:
        return False
    return {given.name for given in given_values(working)} == variant.givens.keys()


def _exam_differences(old: Exam, new: Exam) -> list[str]:
    before, after = old.model_dump(exclude={"versions"}), new.model_dump(exclude={"versions"})
    found = _changes("", {k: v for k, v in before.items() if k != "problem"}, after)
    if len(old.problem) != len(new.problem):
        return [*found, f"the exam had {len(old.problem)} problems and now has {len(new.problem)}"]
    for number, (was, now) in enumerate(zip(before["problem"], after["problem"], strict=True), 1):
        found += _changes(f"problem {number}: ", was, now)
    return found


def _changes(where: str, before: dict[str, object], after: dict[str, object]) -> list[str]:
    return [
        f"{where}{key} was {value!r} and is now {after[key]!r}" for key, value in before.items() if value != after[key]
    ]


def _assignment_differences(old: Manifest, assignments: Sequence[Assignment]) -> list[str]:
    by_student = bool(old.papers) and bool(old.papers[0].student_id)
    if old.papers and by_student != bool(assignments[0].student_id):
        return [
            f"its papers are {'for a roster, not lettered versions' if by_student else 'lettered, not for a roster'}"
        ]
    issued = {paper.version.casefold(): paper for paper in old.papers}
    pairs = [
        (issued[assignment.version.casefold()], assignment)
        for assignment in assignments
        if assignment.version.casefold() in issued
    ]
    return [
        f"paper {paper.version} was for '{paper.name}' and is now for '{assignment.name}' ({assignment.version})"
        for paper, assignment in pairs
        if (paper.version, paper.name, paper.make_up_for) != (assignment.version, assignment.name, "")
    ]


def _refusal(folder: object, differences: Sequence[str]) -> HeatexamError:
    shown = [f"  - {difference}" for difference in differences[:_DIFFERENCES_SHOWN]]
    if len(differences) > len(shown):
        shown.append(f"  - and {len(differences) - len(shown)} more")
    return HeatexamError(
        "\n".join([f"This build would change what is already in {folder}:", *shown])
        + "\nNothing was written. Build into another folder, or add --replace."
    )
