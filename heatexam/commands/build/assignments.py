"""The papers of a build: who gets each, and which of their numbers are already settled."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from heatexam.errors import HeatexamError, suggest
from heatexam.files.student_ids import loose_id
from heatexam.generator.exam.blueprint import Recipient
from heatexam.generator.exam.issued import changed_answers
from heatexam.generator.exam.manifest import Manifest, PaperRecord
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import VERSIONS_KEPT_APART, ExamSampler, Variant, entry_keys, version_name

_MOST_VERSIONS_LISTED = 11
_IDS_SHOWN = 3


@dataclass
class Assignment:
    """A paper to be."""

    version: str  # a letter, a student's ID, or either with "-makeup"
    student_id: str = ""
    name: str = ""
    make_up_for: str = ""  # the version that this one stands in for
    listed: bool = True  # false once the roster, or the count of versions, leaves it out
    large_print: bool = False
    record: PaperRecord | None = None  # as issued before
    variants: dict[int, Variant] = field(default_factory=dict)  # the problems settled so far, by index

    @classmethod
    def of(cls, record: PaperRecord, listed: bool) -> "Assignment":
        variants = dict(enumerate(record.variants))
        return cls(
            record.version,
            record.student_id,
            record.name,
            record.make_up_for,
            listed,
            record.large_print,
            record,
            variants,
        )

    @property
    def recipient(self) -> Recipient:
        return Recipient(self.version, self.student_id, self.name, self.large_print)

    @property
    def in_order(self) -> list[Variant]:
        return [self.variants[index] for index in sorted(self.variants)]

    @property
    def is_printed(self) -> bool:
        return self.listed and not self.make_up_for

    @property
    def is_kept_apart(self) -> bool:
        return not self.student_id and self.version in map(version_name, range(VERSIONS_KEPT_APART))


def with_issued_ids(wanted: Sequence[Assignment], old: Manifest, notes: list[str]) -> list[Assignment]:
    """Gives students back the IDs of their papers, where a spreadsheet has since changed them, as 00412 to 412."""
    enrolled = {paper.student_id for paper in wanted}
    issued = {record.student_id for record in old.papers} - {""}
    unclaimed: dict[str, list[str]] = {}
    for student_id in sorted(issued - enrolled):
        unclaimed.setdefault(loose_id(student_id), []).append(student_id)
    claims = Counter(map(loose_id, enrolled - issued))
    papers = []
    restored = []
    for paper in wanted:
        key = loose_id(paper.student_id)
        candidates = [] if paper.student_id in issued else unclaimed.get(key, [])
        if len(candidates) > 1 or (candidates and claims[key] > 1):
            raise HeatexamError(
                f"The roster's ID '{paper.student_id}' may or may not be the {' or '.join(candidates)} that has a "
                "paper already. Export the roster again, with its IDs as text."
            )
        if candidates:
            restored.append(f"{paper.student_id} for {candidates[0]}")
            paper = Assignment(candidates[0], candidates[0], paper.name)
        papers.append(paper)
    for index, record in _issued_by_name(papers, old).items():
        restored.append(f"{papers[index].student_id} for {record.student_id}")
        papers[index] = Assignment(record.student_id, record.student_id, record.name)
    if restored:
        more = f", and {len(restored) - _IDS_SHOWN} more" if len(restored) > _IDS_SHOWN else ""
        notes.append(f"The roster has {', '.join(restored[:_IDS_SHOWN])}{more}. They keep their IDs and papers.")
    return papers


def _issued_by_name(wanted: Sequence[Assignment], old: Manifest) -> dict[int, PaperRecord]:
    """By place in `wanted`, the papers that were issued under a name, or under IDs from another column."""
    enrolled = {paper.student_id for paper in wanted}
    issued = {record.student_id for record in old.papers}
    has_other_column = enrolled.isdisjoint(issued)
    unclaimed = [record for record in old.papers if record.student_id not in enrolled and not record.make_up_for]
    newcomers = {index: _words(paper.name) for index, paper in enumerate(wanted) if paper.student_id not in issued}
    found: dict[int, PaperRecord] = {}
    for record in unclaimed:
        words = _words(record.name)
        is_named = record.student_id == record.name
        if not words or not (is_named or has_other_column):
            continue
        matches = [index for index, name in newcomers.items() if name == words]
        if not matches and is_named:  # only one column of the name may have been found
            matches = [index for index, name in newcomers.items() if words < name]
        if len(matches) > 1 or not found.keys().isdisjoint(matches):
            ids = " or ".join(wanted[index].student_id for index in matches)
            raise HeatexamError(
                f"The paper issued to '{record.name}' may or may not be that of the roster's {ids}. Name the "
                "column that served as IDs before with --id-column, or build into another folder."
            )
        found |= dict.fromkeys(matches, record)
    return found


def _words(name: str) -> frozenset[str]:
    return frozenset(name.casefold().replace(",", " ").split())


def carry_over(
    old: Manifest, exam: Exam, wanted: Sequence[Assignment], fits: Callable[[int, Variant], bool]
) -> list[Assignment]:
    """The wanted papers, with the numbers that they already have, then the folder's other papers.

    A problem keeps its numbers unless the seed or its own entry has changed, or it no longer `fits` its template.
    """
    old_places = {key: index for index, key in enumerate(entry_keys(old.exam))}
    came_from = {index: old_places[key] for index, key in enumerate(entry_keys(exam)) if key in old_places}
    issued = {record.version: record for record in old.papers}
    versions = {paper.version for paper in wanted}
    papers = list(wanted)
    for record in old.papers:
        if record.version not in versions:
            papers.append(Assignment.of(record, listed=record.make_up_for in versions))
    for paper in papers:
        if paper.version in issued:
            paper.record = issued[paper.version]
            earlier = paper.record.variants
            paper.variants = {
                index: earlier[place] for index, place in came_from.items() if fits(index, earlier[place])
            }
    return papers


def find_assignment(papers: Sequence[Assignment], version: str, among: str) -> Assignment:
    for paper in papers:
        if paper.version.casefold() == version.strip().casefold():
            return paper
    alike = [paper for paper in papers if loose_id(paper.version) == loose_id(version)]
    if len(alike) == 1:
        return alike[0]
    if len(papers) <= _MOST_VERSIONS_LISTED:
        advice = suggest(version, [paper.version for paper in papers])
    else:
        advice = "Check the ID, leading zeros too."
    raise HeatexamError(f"There is no paper '{version}' {among}. {advice}")


def make_up_assignment(papers: Sequence[Assignment], original: Assignment) -> Assignment:
    base = original.make_up_for or original.version
    taken = {paper.version.casefold() for paper in papers}
    version = f"{base}-makeup"
    number = 1
    while version.casefold() in taken:
        number += 1
        version = f"{base}-makeup-{number}"
    return Assignment(version, original.student_id, original.name, make_up_for=base)


def give_large_print(papers: Sequence[Assignment], versions: Sequence[str], source: object) -> None:
    """To these versions or students, and to their make-ups."""
    try:
        chosen = {find_assignment(papers, version, "in this build").version for version in versions}
    except HeatexamError as error:
        raise HeatexamError(f"{source}: large_print: {error}") from None
    for paper in papers:
        paper.large_print = paper.version in chosen or paper.make_up_for in chosen


def reserve_issued(sampler: ExamSampler, papers: Sequence[Assignment]) -> list[str]:
    """Keeps new draws away from settled ones, and tells where a recorded answer no longer holds."""
    being_made_up = {paper.make_up_for for paper in papers if paper.make_up_for and not paper.variants}
    differences = []
    for paper in papers:
        apart = paper.is_kept_apart or (paper.make_up_for or paper.version) in being_made_up
        recorded = paper.record.problems if paper.record else []
        for index, variant in paper.variants.items():
            answers = sampler.reserve(index, variant, apart=apart).answers
            where = f"paper {paper.version}, problem {index + 1}"
            for record in recorded:
                if record.variant == variant:
                    differences += [f"{where}: {change}" for change in changed_answers(record, answers)]
    return differences


def settle(sampler: ExamSampler, papers: Sequence[Assignment], problems: int) -> Iterator[Assignment]:
    """Draws whatever each paper lacks. On a collision the later one redraws, so students go by ID, not by row."""
    for paper in sorted(papers, key=lambda paper: (bool(paper.make_up_for), paper.student_id)):
        apart = paper.is_kept_apart or bool(paper.make_up_for)
        for index in range(problems):
            if index not in paper.variants:
                paper.variants[index] = sampler.draw(
                    index, paper.version, apart=apart, is_student=bool(paper.student_id)
                )
        yield paper
