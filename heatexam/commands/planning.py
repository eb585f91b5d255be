"""Plans a build, or refuses it, before anything is written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from heatexam import catalogue
from heatexam.generator.compose import given_values
from heatexam.generator.drawing import rebuild
from heatexam.generator.errors import HeatexamError
from heatexam.generator.exam import ExamDrawer, Variant
from heatexam.generator.exam_file import Exam
from heatexam.generator.manifest import FILE_NAME, Manifest

from .folder import PRINTED, TABLES, Folder, paper_files, template_copies
from .issued import Finder
from .seats import Seat, carry_over, find_seat, make_up_seat, reserve_issued, settle

_DIFFERENCES_SHOWN = 8


@dataclass
class Plan:
    folder: Folder
    exam: Exam
    points: list[float | None]
    find: Finder
    templates: dict[str, str]  # where the instructor's own templates are kept
    seats: list[Seat]
    to_render: set[str]
    pages: tuple[int, ...]  # that the folder's papers already have
    drawer: ExamDrawer | None = None  # None for a reprint
    copies: dict[str, bytes] = field(default_factory=dict)
    replaces: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def settled(self) -> Iterable[Seat]:
        """The seats, each drawn only when it is asked for."""
        return settle(self.drawer, self.seats, len(self.exam.problem)) if self.drawer else self.seats


def plan_reprint(source: Path, exam: Exam, folder: Folder, old: Manifest, only: str) -> Plan:
    seats = [Seat.of(record, record.listed) for record in old.papers]
    seat = find_seat(seats, only, f"in {folder.path / FILE_NAME}")
    find = Finder.of_copies(folder.path, old)
    plan = Plan(folder, old.exam, old.points, find, old.templates, [seat], {seat.version}, tuple(old.pages))
    if _exam_differences(old.exam, exam):
        plan.warnings.append(f"{source} has changed since this paper was issued. It is reprinted as issued.")
    return plan


def plan_build(
    source: Path, exam: Exam, folder: Folder, wanted: list[Seat], only: str | None, make_up: str | None, replace: bool
) -> Plan:
    own = [reference for entry in exam.problem for reference in entry.template if catalogue.is_path(reference)]
    find = Finder({reference: source.parent / Path(reference).expanduser() for reference in own})
    drawer = ExamDrawer(exam, find, source)
    places, copies = template_copies(find.files)
    old, seats, differences = folder.manifest, wanted, []
    if old:
        edited = [reference for reference, place in places.items() if old.templates.get(reference, place) != place]
        differences = _exam_differences(old.exam, exam) + [f"{reference} has changed" for reference in edited]
        differences += _seat_differences(old, wanted)
        seats = carry_over(old, exam, wanted, lambda v: v.template not in edited or _still_fits(v, find))
        seats = [seat for seat in seats if seat.listed or not replace]
    if make_up is not None:
        seats.append(make_up_seat(seats, find_seat(seats, make_up, "to make up")))
    if replace or not differences:
        differences += reserve_issued(drawer, seats)
    if only is not None:  # into a new folder: drawn as in the whole build, so the papers before it count
        chosen = find_seat(seats, only, "in this exam")
        seats = [next(seat for seat in settle(drawer, seats, len(exam.problem)) if seat is chosen)]

    to_render = [
        s.version for s in seats if replace or not s.record or not all(map(folder.is_ours, paper_files(s.version)))
    ]
    written = [*(name for version in to_render for name in paper_files(version)), *PRINTED, *TABLES]
    foreign = [f"{name} has been edited, or was not written by heatexam" for name in folder.in_the_way(written)]
    if (differences or foreign) and not replace:
        raise _refusal(folder.path, differences + foreign)
    pages = tuple(old.pages) if old and not replace else ()
    plan = Plan(folder, exam, drawer.points, find, places, seats, set(to_render), pages, drawer, copies)
    plan.replaces = bool(old and (differences or {p.version for p in old.papers} - {s.version for s in seats}))
    if unlisted := [seat.version for seat in seats if not seat.listed]:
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


def _seat_differences(old: Manifest, seats: Sequence[Seat]) -> list[str]:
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


def _refusal(folder: object, differences: Sequence[str]) -> HeatexamError:
    shown = [f"  - {difference}" for difference in differences[:_DIFFERENCES_SHOWN]]
    if len(differences) > len(shown):
        shown.append(f"  - and {len(differences) - len(shown)} more")
    return HeatexamError(
        "\n".join([f"This build would change what is already in {folder}:", *shown])
        + "\nNothing was written. Build into another folder, or add --replace."
    )
