"""How a build would differ from what its folder has issued, in words for a refusal."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from heatexam.commands.build.assignments import Assignment
from heatexam.errors import HeatexamError
from heatexam.generator.exam.manifest import Manifest
from heatexam.generator.exam.settings import Exam

_DIFFERENCES_SHOWN = 8


def exam_differences(old: Exam, new: Exam) -> list[str]:
    apart = {"versions", "problem", "questions"}
    found = _changes("", old.model_dump(exclude=apart), new.model_dump(exclude=apart))
    if len(old.problem) != len(new.problem):
        return [*found, f"the exam had {len(old.problem)} problems and now has {len(new.problem)}"]
    for number, (was, now) in enumerate(zip(old.problem, new.problem, strict=True), 1):
        found += _changes(f"problem {number}: ", was.model_dump(), now.model_dump())
        for before, after in zip(was.template, now.template, strict=False):
            if before in old.questions and after in new.questions:
                typed_before = old.questions[before].model_dump()
                found += _changes(f"problem {number}: ", typed_before, new.questions[after].model_dump())
    return found


def _changes(where: str, before: Mapping[str, object], after: Mapping[str, object]) -> list[str]:
    changed = [key for key in before if before[key] != after[key]]
    return [f"{where}{key} was {before[key]!r} and is now {after[key]!r}" for key in changed]


def assignment_differences(old: Manifest, papers: Sequence[Assignment]) -> list[str]:
    if not old.papers:
        return []
    was_for_roster = bool(old.papers[0].student_id)
    if was_for_roster != bool(papers[0].student_id):
        kind = "for a roster, not lettered versions" if was_for_roster else "lettered, not for a roster"
        return [f"its papers are {kind}"]
    issued = {record.version.casefold(): record for record in old.papers}
    found = []
    for paper in papers:
        record = issued.get(paper.version.casefold())
        if record and (record.version != paper.version or record.name != paper.name or record.make_up_for):
            found.append(
                f"paper {record.version} was for '{record.name}' and is now for '{paper.name}' ({paper.version})"
            )
    return found


class WouldChange(HeatexamError):
    """A build is refused unless it may replace what was issued."""

    def __init__(self, folder: Path, differences: Sequence[str]) -> None:
        super().__init__(folder, differences)
        self.folder = folder
        self.differences = differences

    @property
    def in_brief(self) -> list[str]:
        unshown = len(self.differences) - _DIFFERENCES_SHOWN
        more = [f"and {unshown} more"] if unshown > 0 else []
        return [*self.differences[:_DIFFERENCES_SHOWN], *more]

    def __str__(self) -> str:
        lines = [f"This build would change what is already in {self.folder}:"]
        lines += [f"  - {difference}" for difference in self.in_brief]
        lines.append("Nothing was written. Build into another folder, or add --replace.")
        return "\n".join(lines)
