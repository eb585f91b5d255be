"""Decides which papers a build has, given what is asked for and what its folder already holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from heatexam.generator.errors import HeatexamError, suggest
from heatexam.generator.exam import VERSIONS_KEPT_APART, ExamDrawer, Variant, entry_keys, version_name
from heatexam.generator.exam_file import Exam
from heatexam.generator.manifest import Manifest, PaperRecord

from .issued import changed_answers

_DIFFERENCES_SHOWN = 8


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
    def is_printed(self) -> bool:
        return self.listed and not self.make_up_for

    @property
    def is_kept_apart(self) -> bool:
        return not self.student_id and self.version in map(version_name, range(VERSIONS_KEPT_APART))


def exam_differences(old: Exam, new: Exam) -> list[str]:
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


def seat_differences(old: Manifest, seats: Sequence[Seat]) -> list[str]:
    by_student = bool(old.papers) and bool(old.papers[0].student_id)
    if old.papers and by_student != bool(seats[0].student_id):
        return [
            f"its papers are {'for a roster, not lettered versions' if by_student else 'lettered, not for a roster'}"
        ]
    issued = {paper.version.casefold(): paper for paper in old.papers}
    pairs = [(issued[seat.version.casefold()], seat) for seat in seats if seat.version.casefold() in issued]
    return [
        f"paper {paper.version} was for '{paper.name}' and is now for '{seat.name}' ({seat.version})"
        for paper, seat in pairs
        if (paper.version, paper.name, paper.make_up_for) != (seat.version, seat.name, "")
    ]


def refuse_changes(folder: object, differences: Sequence[str]) -> HeatexamError:
    shown = [f"  - {difference}" for difference in differences[:_DIFFERENCES_SHOWN]]
    if len(differences) > len(shown):
        shown.append(f"  - and {len(differences) - len(shown)} more")
    return HeatexamError(
        "\n".join([f"This build would change what is already in {folder}:", *shown])
        + "\nNothing was written. Build into another folder, or add --replace."
    )


def carry_over(old: Manifest, exam: Exam, wanted: Sequence[Seat], changed_templates: set[str]) -> list[Seat]:
    """The wanted papers, with the numbers that they already have, then the folder's other papers.

    A problem keeps its numbers unless the seed, its own entry or its template's file has changed.
    """
    places = {key: index for index, key in enumerate(entry_keys(old.exam))}
    issued = {paper.version: paper for paper in old.papers}
    names = {seat.version for seat in wanted}
    others = [Seat.of(p, p.make_up_for in names) for p in old.papers if p.version not in names]
    seats = [*wanted, *others]
    for seat in (seat for seat in seats if seat.version in issued):
        seat.record, variants = issued[seat.version], issued[seat.version].variants
        kept = {index: variants[places[key]] for index, key in enumerate(entry_keys(exam)) if key in places}
        seat.variants = {index: v for index, v in kept.items() if v.template not in changed_templates}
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
