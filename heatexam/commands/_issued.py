"""Papers that a build has issued, rebuilt from its folder alone."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from heatexam import catalogue
from heatexam.commands._trust import vet
from heatexam.errors import HeatexamError
from heatexam.files.ledger import Ledger
from heatexam.files.safe_names import is_inside, within
from heatexam.generator.exam.manifest import Manifest, PaperRecord, ProblemRecord
from heatexam.generator.exam.versions import compose_paper
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.paper import Paper


@dataclass(frozen=True)
class Finder:
    """Finds an exam's templates; `files` says where the instructor's own are. It can be sent to a worker."""

    files: Mapping[str, Path]

    @classmethod
    def of_copies(cls, folder: Path, manifest: Manifest) -> "Finder":
        """The copies that a build kept. They are code, from whoever made the folder, so they are vetted first."""
        for name in manifest.templates.values():
            _require_as_issued(folder, manifest, name)
        files = {reference: within(folder, name) for reference, name in manifest.templates.items()}
        vet(files.values())
        return cls(files)

    def __call__(self, reference: str) -> Template:
        return catalogue.find(str(self.files.get(reference, reference)))


def _require_as_issued(folder: Path, manifest: Manifest, template: str) -> None:
    """Refuses a copy of a template, or of its figure, that is not the one which the manifest recorded."""
    ledger = Ledger(folder, manifest.files)
    place = PurePosixPath(template).parent
    figures = [name for name in manifest.files if PurePosixPath(name).is_relative_to(place)]
    for name in (template, *figures):
        if not is_inside(folder, name):
            raise HeatexamError(f"{folder / name} leads outside the folder, so it is not run. Restore the copy.")
        if not ledger.is_ours(name):
            raise HeatexamError(
                f"{folder / name} is missing, or is not the copy that was issued, so it is not run. Restore it. "
                "To correct a key, edit your own template and build with --replace."
            )


def issued_paper(find: Finder, manifest: Manifest, record: PaperRecord) -> tuple[Paper, list[Working]]:
    """The paper, and the worksheet behind each of its problems."""
    student = (record.student_id, record.name)
    return compose_paper(manifest.exam, manifest.points, find, record.variants, record.version, student)


def changed_answers(record: ProblemRecord, answers: Mapping[str, float | str]) -> Iterator[str]:
    """How today's answers, in SI units, differ from those recorded: a later release may have corrected one."""
    for name, recorded in record.answers.items():
        old = recorded.value
        new = answers.get(name)
        if isinstance(old, str) or not isinstance(new, float | int):
            if old != new:
                yield f"{name} was {old} and is now {new}"
        elif not math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-12):
            yield f"{name} was {old:.6g} and is now {new:.6g} {recorded.unit}".strip()
