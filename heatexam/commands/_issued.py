"""Papers that a build has issued, rebuilt from its folder alone."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from heatexam import catalogue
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
        return cls({reference: folder / copy for reference, copy in manifest.templates.items()})

    def __call__(self, reference: str) -> Template:
        return catalogue.find(str(self.files.get(reference, reference)))


def issued_paper(folder: Path, manifest: Manifest, record: PaperRecord) -> tuple[Paper, list[Working]]:
    """The paper, and the worksheet behind each of its problems."""
    find = Finder.of_copies(folder, manifest)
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
