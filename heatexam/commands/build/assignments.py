"""The papers of a build: who gets each, and which of their numbers are already settled."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from heatexam.commands._issued import changed_answers
from heatexam.errors import HeatexamError, suggest
from heatexam.generator.exam.manifest import Manifest, PaperRecord
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import VERSIONS_KEPT_APART, ExamSampler, Variant, entry_keys, version_name


@dataclass
class Assignment:
    """A paper to be: who gets it, and whichever of its problems are already settled."""

    version: str
    student_id: str = ""
    name: str = ""
    make_up_for: str = ""
    listed: bool = True
    record: PaperRecord | None = None  # as issued before, where nothing about it changes
    variants: dict[int, Variant] = field(default_factory=dict)

    @classmethod
    def of(cls, record: PaperRecord, listed: bool) -> "Assignment":
        variants = dict(enumerate(record.variants))
        return cls(record.version, record.student_id, record.name, record.make_up_for, listed, record, variants)

    @property
    def in_order(self) -> list[Variant]:
        return [variant for _, variant in sorted(self.variants.items())]

    @property
    def is_printed(self) -> bool:
        return self.listed and not self.make_up_for

    @property
    def is_kept_apart(self) -> bool:
        return not self.student_id and self.version in map(version_name, range(VERSIONS_KEPT_APART))


def carry_over(
    old: Manifest, exam: Exam, wanted: Sequence[Assignment], fits: Callable[[Variant], bool]
) -> list[Assignment]:
    """The wanted papers, with the numbers that they already have, then the folder's other papers.

    A problem keeps its numbers unless the seed or its own entry has changed, or it no longer `fits` its template.
    """
    places = {key: index for index, key in enumerate(entry_keys(old.exam))}
    issued = {paper.version: paper for paper in old.papers}
    names = {assignment.version for assignment in wanted}
    others = [Assignment.of(p, p.make_up_for in names) for p in old.papers if p.version not in names]
    assignments = [*wanted, *others]
    for assignment in (assignment for assignment in assignments if assignment.version in issued):
        assignment.record, variants = issued[assignment.version], issued[assignment.version].variants
        kept = {index: variants[places[key]] for index, key in enumerate(entry_keys(exam)) if key in places}
        assignment.variants = {index: v for index, v in kept.items() if fits(v)}
    return assignments


def find_assignment(assignments: Sequence[Assignment], version: str, among: str) -> Assignment:
    for assignment in assignments:
        if assignment.version.casefold() == version.strip().casefold():
            return assignment
    close = (
        suggest(version, [assignment.version for assignment in assignments])
        if len(assignments) < 12
        else "Check the ID, leading zeros too."
    )
    raise HeatexamError(f"There is no paper '{version}' {among}. {close}")


def make_up_assignment(assignments: Sequence[Assignment], original: Assignment) -> Assignment:
    base, taken = (
        original.make_up_for or original.version,
        {assignment.version.casefold() for assignment in assignments},
    )
    names = (f"{base}-makeup" + (f"-{n}" if n > 1 else "") for n in count(1))
    return Assignment(next(n for n in names if n.casefold() not in taken), original.student_id, original.name, base)


def reserve_issued(sampler: ExamSampler, assignments: Sequence[Assignment]) -> list[str]:
    """Keeps new draws away from settled ones, and tells where a recorded answer no longer holds."""
    made_up = {
        assignment.make_up_for for assignment in assignments if assignment.make_up_for and not assignment.variants
    }
    differences = []
    for assignment in assignments:
        for index, variant in assignment.variants.items():
            apart = (assignment.make_up_for or assignment.version) in made_up or assignment.is_kept_apart
            answers = sampler.reserve(index, variant, apart=apart).answers
            for record in (p for p in assignment.record.problems if p.variant == variant) if assignment.record else ():
                where = f"paper {assignment.version}, problem {index + 1}"
                differences += [f"{where}: {change}" for change in changed_answers(record, answers)]
    return differences


def settle(sampler: ExamSampler, assignments: Sequence[Assignment], problems: int) -> Iterator[Assignment]:
    """Draws whatever each paper lacks, in order, so that on a collision the later paper redraws."""
    for assignment in assignments:
        apart = assignment.is_kept_apart or bool(assignment.make_up_for)
        for index in range(problems):
            if index not in assignment.variants:
                assignment.variants[index] = sampler.draw(index, assignment.version, apart=apart)
        yield assignment
