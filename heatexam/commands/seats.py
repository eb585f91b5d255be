"""The papers of a build: who gets each, and which of their numbers are already settled."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from heatexam.generator.errors import HeatexamError, suggest
from heatexam.generator.exam import VERSIONS_KEPT_APART, ExamDrawer, Variant, entry_keys, version_name
from heatexam.generator.exam_file import Exam
from heatexam.generator.manifest import Manifest, PaperRecord

from .issued import changed_answers


@dataclass
class Seat:
    """A paper to be: who gets it, and whichever of its problems are already settled."""

    version: str
    student_id: str = ""
    name: str = ""
    make_up_for: str = ""
    listed: bool = True
    record: PaperRecord | None = None  # as issued before, where nothing about it changes
    variants: dict[int, Variant] = field(default_factory=dict)

    @classmethod
    def of(cls, record: PaperRecord, listed: bool) -> "Seat":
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


def carry_over(old: Manifest, exam: Exam, wanted: Sequence[Seat], fits: Callable[[Variant], bool]) -> list[Seat]:
    """The wanted papers, with the numbers that they already have, then the folder's other papers.

    A problem keeps its numbers unless the seed or its own entry has changed, or it no longer `fits` its template.
    """
    places = {key: index for index, key in enumerate(entry_keys(old.exam))}
    issued = {paper.version: paper for paper in old.papers}
    names = {seat.version for seat in wanted}
    others = [Seat.of(p, p.make_up_for in names) for p in old.papers if p.version not in names]
    seats = [*wanted, *others]
    for seat in (seat for seat in seats if seat.version in issued):
        seat.record, variants = issued[seat.version], issued[seat.version].variants
        kept = {index: variants[places[key]] for index, key in enumerate(entry_keys(exam)) if key in places}
        seat.variants = {index: v for index, v in kept.items() if fits(v)}
    return seats


def find_seat(seats: Sequence[Seat], version: str, among: str) -> Seat:
    for seat in seats:
        if seat.version.casefold() == version.strip().casefold():
            return seat
    close = (
        suggest(version, [seat.version for seat in seats]) if len(seats) < 12 else "Check the ID, leading zeros too."
    )
    raise HeatexamError(f"There is no paper '{version}' {among}. {close}")


def make_up_seat(seats: Sequence[Seat], original: Seat) -> Seat:
    base, taken = original.make_up_for or original.version, {seat.version.casefold() for seat in seats}
    names = (f"{base}-makeup" + (f"-{n}" if n > 1 else "") for n in count(1))
    return Seat(next(n for n in names if n.casefold() not in taken), original.student_id, original.name, base)


def reserve_issued(drawer: ExamDrawer, seats: Sequence[Seat]) -> list[str]:
    """Keeps new draws away from settled ones, and tells where a recorded answer no longer holds."""
    made_up = {seat.make_up_for for seat in seats if seat.make_up_for and not seat.variants}
    differences = []
    for seat in seats:
        for index, variant in seat.variants.items():
            apart = (seat.make_up_for or seat.version) in made_up or seat.is_kept_apart
            answers = drawer.reserve(index, variant, apart=apart).answers
            for record in (p for p in seat.record.problems if p.variant == variant) if seat.record else ():
                where = f"paper {seat.version}, problem {index + 1}"
                differences += [f"{where}: {change}" for change in changed_answers(record, answers)]
    return differences


def settle(drawer: ExamDrawer, seats: Sequence[Seat], problems: int) -> Iterator[Seat]:
    """Draws whatever each paper lacks, in order, so that on a collision the later paper redraws."""
    for seat in seats:
        apart = seat.is_kept_apart or bool(seat.make_up_for)
        for index in range(problems):
            if index not in seat.variants:
                seat.variants[index] = drawer.draw(index, seat.version, apart=apart)
        yield seat
