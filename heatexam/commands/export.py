"""`export`."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from heatexam.commands._exam import open_exam
from heatexam.commands._pool import Progress
from heatexam.errors import HeatexamError, suggest
from heatexam.files.staging import require_writable, write_files
from heatexam.generator.exam.settings import read_exam
from heatexam.limits import require_versions
from heatexam.output.lms import canvas, moodle
from heatexam.output.lms.bank import Bank
from heatexam.output.lms.gather import Gathered, LeftOut

_SYSTEMS = {"moodle": (moodle.package, ".xml"), "canvas": (canvas.package, ".zip")}
_VERSIONS_DRAWN_TOGETHER = 10


@dataclass(frozen=True)
class Export:
    file: Path
    versions: tuple[str, ...]
    questions: int  # of all versions together
    left_out: tuple[LeftOut, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def export(
    exam: str | os.PathLike[str],
    file: str | os.PathLike[str],
    *,
    to: str,
    versions: int | None = None,
    progress: Progress | None = None,
) -> Export:
    """Writes an exam file's versions as a question bank for "moodle" or "canvas", as `heatexam export` does.

    `progress` is called with the number of versions done and their total.
    """
    source, target = Path(exam), Path(file)
    system = to.lower()
    if system not in _SYSTEMS:
        raise HeatexamError(f"--to cannot be '{to}'. {suggest(to, _SYSTEMS)}")
    require_versions(versions)
    pack, suffix = _SYSTEMS[system]
    warnings = list(_check_target(target, system, suffix))
    notes: list[str] = []
    settings = read_exam(source, notes)
    count = versions or settings.versions
    opened = open_exam(settings, source)
    gathered = Gathered(opened.blueprint, parts_apart=system == "canvas")
    for version, variants in opened.sampler.versions(count):
        gathered.add(version, variants)
        done = len(gathered.versions)
        if done % _VERSIONS_DRAWN_TOGETHER == 0 or done == count:
            gathered.draw_figures()
        if progress:
            progress(done, count)
    if not gathered.problems:
        raise HeatexamError(
            f"{source}: no part asks for a number or a choice, so there is nothing that {system.title()} can mark. "
            "Add a problem, or choose other parts."
        )
    bank = Bank(settings.title, {number: tuple(found) for number, found in sorted(gathered.problems.items())})
    package = pack(bank, gathered.pictures)
    write_files(target.parent, {target.name: package.data})
    left_out = tuple(sorted(gathered.left_out.values(), key=lambda gone: (gone.problem, gone.template)))
    return Export(
        file=target,
        versions=tuple(gathered.versions),
        questions=package.questions,
        left_out=left_out,
        notes=(*notes, *package.notes),
        warnings=(*warnings, *opened.warnings),
    )


def _check_target(target: Path, system: str, suffix: str) -> Iterator[str]:
    """Refuses a name that cannot be written, and warns of one that the system will not take."""
    if os.path.isdir(target):  # noqa: PTH112 - unlike Path's, it does not raise on a name that is too long
        raise HeatexamError(f"{target} is a folder. Name the file to write, such as {target / f'bank{suffix}'}.")
    if target.suffix.lower() != suffix:
        yield f"{system.title()} expects a file whose name ends in {suffix}. Rename {target} before you import it."
    require_writable(target.parent, [target.name])
